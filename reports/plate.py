"""Lay a figure out on a page, in points with y upward, keeping its labels clear of each other."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

from analysis.calc.figures import Arrow, Figure, Label, Measure, Outline, Point, Side
from reports.clearance import Box, Inked, bounds, clearest
from reports.notation import split_symbol
from reports.typeface import SUBSCRIPT, printable, text_width

TEXT_SIZE = 7.5
ARROW_LENGTH = 22


class Ink(NamedTuple):
    stroke: str | None
    fill: str | None = None
    width: float = 0.6
    dash: tuple[float, ...] = ()


INKS = {
    "concrete": Ink("#1f2933", "#d5d9dd", 1.1),
    "soil": Ink(None, "#f1e9d8"),
    "water": Ink(None, "#dcebf5"),
    "ground": Ink("#7a5f2c", None, 1.1),
    "water_line": Ink("#1c6aa3", None, 0.9, (5, 2)),
    "plane": Ink("#a8261c", None, 1.3, (6, 2, 1, 2)),
    "earth_load": Ink("#7a5f2c", "#eadcbc", 0.8),
    "water_load": Ink("#1c6aa3", "#d3e6f4", 0.8),
    "reaction": Ink("#2f6b45", "#d9ebdf", 0.8),
    "load": Ink("#1f2933", "#e4e7ea", 0.8),
    "steel": Ink("#a8261c", "#a8261c", 1.0),
    "rock": Ink("#6b6257", "#e2ddd3", 0.8),
    "void": Ink("#1f2933", "#ffffff", 0.7),
    "grid": Ink("#c3cad1", None, 0.4),
    "curve": Ink("#1c6aa3", None, 1.6),
    "stratum": Ink("#9a8f7a", "#f1e9d8", 0.4),
    "trial": Ink("#52606d", None, 0.6),
    "slip": Ink("#6e120b", None, 1.7),
    "slice": Ink("#7b8794", None, 0.25),
    "dimension": Ink("#52606d", None, 0.5),
}
TEXT_COLOUR = "#1f2933"


@dataclass(frozen=True)
class Stroke:
    points: list[Point]
    ink: Ink
    closed: bool = False
    field: str = ""


@dataclass(frozen=True)
class Lettering:
    box: Box
    text: str
    subscript: str
    colour: str
    field: str

    @property
    def baseline(self) -> float:
        return self.box.bottom + 0.3 * TEXT_SIZE


@dataclass
class Plate:
    strokes: list[Stroke] = field(default_factory=list)
    lettering: list[Lettering] = field(default_factory=list)
    taken: list[Box] = field(default_factory=list)
    lanes: list[Box] = field(default_factory=list)

    @property
    def box(self) -> Box:
        corners = [c for t in self.lettering for c in (t.box[:2], t.box[2:])]
        return bounds([point for stroke in self.strokes for point in stroke.points] + corners, 3)

    def line(self, points: list[Point], ink: Ink, field: str = "", solid: bool = False) -> None:
        self.strokes.append(
            Stroke(points, ink._replace(fill=ink.stroke if solid else None), solid, field)
        )

    def letter(
        self,
        inked: Inked | None,
        at: Point,
        side: Side,
        text: str,
        field: str = "",
        subscript: str = "",
        colour: str = "",
    ) -> None:
        text = printable(text)
        width = text_width(text, TEXT_SIZE) + text_width(subscript, TEXT_SIZE * SUBSCRIPT)
        # A lone letter or figure names the very place where it stands.
        lines = inked if len(text + subscript) > 2 else None
        natural = _natural(at, side, width, 1.25 * TEXT_SIZE)
        box = clearest(natural, self.taken, [each.box for each in self.lettering], lines)
        nearest = (min(max(at[0], box.left), box.right), min(max(at[1], box.bottom), box.top))
        if math.dist(at, nearest) > 9:
            self.line([at, nearest], INKS["dimension"]._replace(width=0.3), field)
        self.taken.append(box)
        self.lettering.append(Lettering(box, text, subscript, colour or TEXT_COLOUR, field))


def _natural(at: Point, side: Side, width: float, height: float) -> Box:
    left = at[0] + {"left": -width - 3, "right": 3}.get(side, -width / 2)
    bottom = at[1] + {"above": 1, "below": -height - 1}.get(side, -height / 2)
    return Box(left, bottom, left + width, bottom + height)


def lay_out(figure: Figure, width: float, height: float) -> Plate:
    """Fit the figure, to one scale in both directions, within about this width and height."""
    extent = bounds([point for shape in figure.shapes for point in _extent(shape)])
    spans = max(extent.right - extent.left, 1e-6), max(extent.top - extent.bottom, 1e-6)
    scale = min(width / spans[0], height / spans[1])
    plate = _draw(figure, scale, last=False)
    box = plate.box
    # Lettering does not scale, so take off what it was found to need.
    spare = box.right - box.left - scale * spans[0], box.top - box.bottom - scale * spans[1]
    fitted = min((width - spare[0]) / spans[0], (height - spare[1]) / spans[1])
    return _draw(figure, max(fitted, scale / 2))


def _extent(shape: Outline | Measure | Arrow | Label) -> list[Point]:
    if isinstance(shape, Outline):
        return shape.points
    if isinstance(shape, Measure):
        return list(_dimension_line(shape))
    return [shape.tip if isinstance(shape, Arrow) else shape.at]


def _dimension_line(measure: Measure) -> tuple[Point, Point]:
    if measure.side in ("above", "below"):
        return (measure.start[0], measure.at), (measure.end[0], measure.at)
    return (measure.at, measure.start[1]), (measure.at, measure.end[1])


def _ink(outline: Outline) -> Ink:
    ink = INKS[outline.style]
    if outline.closed:
        return ink._replace(fill=outline.colour or ink.fill)
    return ink._replace(stroke=outline.colour or ink.stroke, fill=None)


def _draw(figure: Figure, scale: float, last: bool = True) -> Plate:
    """Only the `last` time are labels kept off lines, which hardly changes the room taken."""
    plate = Plate()
    labels: list[tuple[Point, Side, str, str, str, str]] = []

    def page(point: Point) -> Point:
        return point[0] * scale, point[1] * scale

    for shape in figure.shapes:
        if isinstance(shape, Outline):
            plate.strokes.append(
                Stroke(list(map(page, shape.points)), _ink(shape), shape.closed, shape.field)
            )
        elif isinstance(shape, Measure):
            a, b = map(page, _dimension_line(shape))
            _dimension(plate, (page(shape.start), page(shape.end)), (a, b), shape.field)
            side: Side = "above" if shape.side == "below" else shape.side
            labels.append(
                (((a[0] + b[0]) / 2, (a[1] + b[1]) / 2), side, shape.text, shape.field, "", "")
            )
        elif isinstance(shape, Arrow):
            tail, side = _arrow(plate, page(shape.tip), shape.toward, INKS[shape.style])
            letters, subscript = split_symbol(shape.symbol)
            labels.append((tail, side, letters, "", subscript, INKS[shape.style].stroke or ""))
        else:
            labels.append(_marked(plate, page(shape.at), shape))
    bold = (s for s in plate.strokes if s.ink.stroke and s.ink.width > INKS["grid"].width)
    inked = Inked([[*s.points, *s.points[: s.closed]] for s in bold]) if last else None
    for label in labels:
        plate.letter(inked, *label)
    return plate


def _dimension(
    plate: Plate, ends: tuple[Point, Point], line: tuple[Point, Point], field: str
) -> None:
    ink = INKS["dimension"]
    plate.line(list(line), ink, field)
    for source, (x, y) in zip(ends, line, strict=True):
        plate.line([source, (x, y)], ink._replace(width=0.25), field)
        plate.line([(x - 2, y - 2), (x + 2, y + 2)], ink._replace(width=0.9), field)


def _arrow(plate: Plate, tip: Point, toward: Point, ink: Ink) -> tuple[Point, Side]:
    """Slide back along the line of action until it is clear of the other arrows."""
    dx, dy = toward
    # The lane goes on past the tail, so that its symbol is not at the head of the next arrow.
    lane = ARROW_LENGTH + (11 if dy else 20)
    for back in range(0, 200, 4):
        x, y = tip[0] - back * dx, tip[1] - back * dy
        box = bounds([(x, y), (x - lane * dx, y - lane * dy)], 2.5)
        if not any(map(box.meets, plate.lanes)):
            break
    tail = (x - ARROW_LENGTH * dx, y - ARROW_LENGTH * dy)
    plate.lanes.append(box)
    plate.taken.append(bounds([(x, y), tail], 2.5))
    neck = (x - 6 * dx, y - 6 * dy)
    plate.line([tail, neck], ink._replace(width=1.2))
    barbs = [(neck[0] - s * 2.4 * dy, neck[1] + s * 2.4 * dx) for s in (1, -1)]
    plate.line([(x, y), *barbs], ink, solid=True)
    side: Side = "left" if dx > 0 else "right" if dx < 0 else "below" if dy > 0 else "above"
    return (tail[0] - 2 * dx, tail[1] - 2 * dy), side


def _marked(plate: Plate, at: Point, label: Label) -> tuple[Point, Side, str, str, str, str]:
    if not label.marker:
        return at, label.side, label.text, label.field, "", ""
    ink = INKS["water_load" if label.marker == "water" else "dimension"]
    x, y = at
    triangle = [(x, y), (x - 3, y + 5), (x + 3, y + 5)]
    plate.line(triangle, ink, label.field, solid=True)
    plate.line([(x - 6, y), (x + 6, y)], ink, label.field)
    plate.taken.append(bounds(triangle))
    beside = (x + (3 if label.side == "right" else -3), y + 5.5)
    colour = ink.stroke if label.marker == "water" else None
    return beside, label.side, label.text, label.field, "", colour or ""
