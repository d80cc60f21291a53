"""A chart of curves on two axes, made of the drawing primitives."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from analysis.calc.figures import Figure, Label, Outline, Point, Shape, Side, Style
from analysis.calc.units import Kind, System, figures, printed_unit

WIDTH, HEIGHT = 1.5, 1.0
MOST_POINTS = 300
DOT = 0.008
BARS, ROW = 0.9, 0.06
# They differ in black and white too.
LIGHT, MIDDLE, DARK = "#dcebdf", "#d9ad55", "#8f2a22"


@dataclass(frozen=True)
class Series:
    """`named_at` is how far along the curve its name stands; by default, at its highest."""

    name: str
    points: Sequence[Point]
    style: Style
    named_at: float | None = None
    field: str = ""
    marked: bool = False
    colour: str = ""
    # Its name stands off its end, clear of the other curves.
    named_beyond: bool = False
    # Its name stands under it, where it is the lowest of curves that run close together.
    named_under: bool = False


class Patch(NamedTuple):
    low: Point
    high: Point
    colour: str


class Bar(NamedTuple):
    """`note` stands at its right end."""

    start: float
    end: float
    colour: str
    note: str = ""


def _filled(low: Point, high: Point, colour: str) -> Outline:
    corners = [low, (high[0], low[1]), high, (low[0], high[1])]
    return Outline(points=corners, style="soil", colour=colour)


def _ticks(values: list[float]) -> list[float]:
    low, high = min(values), max(values)
    span = max(high - low, 1e-3 * abs(high), 1e-6)
    power = 10 ** math.floor(math.log10(span / 6))
    step = next(power * n for n in (1, 2, 5, 10) if span / (power * n) <= 6)
    first = math.floor(low / step + 1e-6)
    return [n * step for n in range(first, max(math.ceil(high / step - 1e-6), first + 1) + 1)]


def _thinned(points: list[Point]) -> list[Point]:
    """Fewer points, among them the highest of each stretch, so that no peak is lost."""
    size = math.ceil(len(points) / MOST_POINTS)
    stretches = (points[n : n + size] for n in range(0, len(points), size))
    return [points[0], *(max(each, key=lambda p: p[1]) for each in stretches), points[-1]]


def plot(
    title: str,
    axes: tuple[tuple[str, Kind], tuple[str, Kind]],
    series: Sequence[Series],
    system: System,
    caption: str = "",
    marks: Mapping[float, str] | None = None,
    patches: Sequence[Patch] = (),
) -> Figure:
    """The points are in base units. `marks` are the ticks across, where the scale is not even."""
    units = [kind.unit(system) for _, kind in axes]
    reached = [p for s in series for p in s.points] + [p for e in patches for p in (e.low, e.high)]
    xs, ys = (_ticks([p[n] / units[n].size for p in reached]) for n in (0, 1))
    xs = sorted(marks) if marks else xs

    def place(x: float, y: float) -> Point:
        return WIDTH * (x - xs[0]) / (xs[-1] - xs[0]), HEIGHT * (y - ys[0]) / (ys[-1] - ys[0])

    def at_value(point: Point) -> Point:
        return place(point[0] / units[0].size, point[1] / units[1].size)

    shapes: list[Shape] = [_filled(at_value(e.low), at_value(e.high), e.colour) for e in patches]
    for x in xs:
        ends = [place(x, ys[0]), place(x, ys[-1])]
        shapes.append(Outline(points=ends, style="grid", closed=False))
        text = marks[x] if marks else figures(x, 7)
        shapes.append(Label(at=(ends[0][0], -0.015), text=text, side="below"))
    for y in ys:
        ends = [place(xs[0], y), place(xs[-1], y)]
        shapes.append(Outline(points=ends, style="grid", closed=False))
        shapes.append(Label(at=(-0.015, ends[0][1]), text=figures(y, 7), side="left"))
    across, up = (
        f"{name} ({printed_unit(unit.name)})".removesuffix(" ()")
        for (name, _), unit in zip(axes, units, strict=True)
    )
    shapes.append(Label(at=(WIDTH / 2, -0.09), text=across, side="below"))
    shapes.append(Label(at=(-0.08, HEIGHT + 0.08), text=up, side="right"))
    for each in series:
        curve = _thinned(list(map(at_value, each.points)))
        shapes.append(
            Outline(
                points=curve, style=each.style, closed=False, field=each.field, colour=each.colour
            )
        )
        for x, y in curve[1:-1] if each.marked else ():
            dot = [(x - DOT, y), (x, y + DOT), (x + DOT, y), (x, y - DOT)]
            shapes.append(Outline(points=dot, style="void"))
        at = max(curve, key=lambda point: point[1])
        if each.named_at is not None:
            at = curve[round(each.named_at * (len(curve) - 1))]
        if each.name and each.named_beyond:
            shapes.append(
                Label(at=(curve[-1][0] + 0.01, curve[-1][1]), text=each.name, side="right")
            )
        elif each.name and each.named_under:
            under = (at[0], at[1] - 0.03)
            shapes.append(Label(at=under, text=each.name, side="right", field=each.field))
        elif each.name:
            inside = (at[0], min(at[1] + 0.03, HEIGHT + 0.02))
            rising = each.named_at and at[0] > 0.25 * WIDTH and curve[-1][1] > at[1]
            side: Side = "left" if rising or at[0] >= 0.7 * WIDTH else "right"
            shapes.append(Label(at=inside, text=each.name, side=side, field=each.field))
    return Figure(title=title, shapes=shapes, caption=caption)


def bar_chart(
    title: str,
    axis: str,
    rows: Sequence[tuple[str, Sequence[Bar]]],
    caption: str = "",
    limit: float | None = None,
) -> Figure:
    """Named rows of plain numbers, from the top down."""
    ends = [x for _, bars in rows for bar in bars for x in (bar.start, bar.end)]
    xs, depth = _ticks(ends + ([] if limit is None else [limit])), ROW * len(rows)

    def place(x: float) -> float:
        return BARS * (x - xs[0]) / (xs[-1] - xs[0])

    def upright(x: float, style: Style) -> Outline:
        return Outline(points=[(place(x), 0), (place(x), -depth)], style=style, closed=False)

    shapes: list[Shape] = [upright(x, "grid") for x in xs]
    shapes += [Label(at=(place(x), -depth - 0.01), text=figures(x, 7), side="below") for x in xs]
    shapes.append(Label(at=(BARS / 2, -depth - 0.07), text=axis, side="below"))
    for number, (name, bars) in enumerate(rows):
        y = -ROW * (number + 0.5)
        shapes.append(Label(at=(-0.01, y), text=_short(name), side="left"))
        for start, end, colour, note in bars:
            shapes.append(_filled((place(start), y - ROW / 3), (place(end), y + ROW / 3), colour))
            shapes += [Label(at=(BARS + 0.01, y), text=note, side="right")] if note else []
    # The names are lettered at one size, so the chart keeps its scale however few its rows.
    shapes.append(Outline(points=[(-0.75, 0), (BARS + 0.35, 0)], style="grid", closed=False))
    shapes += [] if limit is None else [upright(limit, "plane")]
    return Figure(title=title, shapes=shapes, caption=caption)


def _short(name: str) -> str:
    return name if len(name) <= 52 else f"{name[:28]}…{name[-23:]}"
