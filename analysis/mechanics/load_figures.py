"""Draw loads: as arrows on a free body, or as diagrams of pressure."""

from collections import defaultdict

from analysis.calc.expression import Expr
from analysis.calc.figures import Arrow, Label, Outline, Point, Shape, Side, Style
from analysis.calc.sheet import Sheet
from analysis.calc.units import PRESSURE, Kind, show
from analysis.mechanics.loads import Direction, Load, LoadClass

NOT_TO_SCALE = "Each arrow is on its load's line of action; its length is not to scale."
_STYLES: dict[LoadClass, Style] = {
    LoadClass.WATER: "water_load",
    LoadClass.FILL: "earth_load",
    LoadClass.EARTH: "earth_load",
    LoadClass.SEISMIC_EARTH: "earth_load",
    LoadClass.HYDRODYNAMIC: "water_load",
    LoadClass.REACTION: "reaction",
}
_BEHIND: dict[Direction, Side] = {
    Direction.LEFT: "right",
    Direction.RIGHT: "left",
    Direction.UP: "below",
    Direction.DOWN: "above",
}


def arrows(loads: list[Load]) -> list[Shape]:
    return [
        Arrow(
            tip=(load.x.value, load.y.value),
            toward=(load.direction if load.force.value > 0 else load.direction.opposite).value,
            symbol=load.name.symbol,
            style=_STYLES.get(load.load_class, "load"),
        )
        for load in loads
        if abs(load.force.value) > 1e-6
    ]


def pressure_scale(loads: list[Load], deepest: float) -> float:
    """The length per unit of pressure that draws the greatest pressure so deep."""
    ends = (p.value for load in loads if load.spread for p in (load.spread.first, load.spread.last))
    return deepest / max(*ends, 1e-6, 1e-6)


def pressure_shapes(
    sheet: Sheet, loads: list[Load], edge: float, scale: float
) -> tuple[list[Shape], float]:
    """Diagrams of loads that push one way, standing on the line `edge`; and their depth."""
    direction = loads[0].direction
    outward = -sum(direction.value)

    def point(along: float, pressure: float) -> Point:
        across = edge + outward * pressure * scale
        return (along, across) if direction.vertical else (across, along)

    shapes: list[Shape] = []
    # Each pressure by its place, with the side on which its own load lies.
    ordinates: dict[float, list[tuple[Expr, Side]]] = defaultdict(list)
    for load in loads:
        if spread := load.spread:
            start, end = spread.start.value, spread.end.value
            tips = [point(start, spread.first.value), point(end, spread.last.value)]
            style = _STYLES.get(load.load_class, "load")
            shapes.append(Outline(points=[*tips, point(end, 0), point(start, 0)], style=style))
            ordinates[round(start, 6)].append((spread.first, "right"))
            ordinates[round(end, 6)].append((spread.last, "left"))
    # Under a base, the end pressures stand beside the diagram and leave room for the others.
    beside: dict[float, Side] = {
        min(ordinates, default=0): "left",
        max(ordinates, default=0): "right",
    }
    for along, found in ordinates.items():
        greatest = max(pressure.value for pressure, _ in found)
        for text, (pressure, own) in {sheet.show(e[0], PRESSURE): e for e in found}.items():
            side = _BEHIND[direction]
            if direction.vertical:
                side = beside.get(along, own if pressure.value < 0.999 * greatest else side)
            if pressure.value > 1e-3:
                shapes.append(Label(at=point(along, pressure.value), text=text, side=side))
    return shapes, scale * max((p.value for e in ordinates.values() for p, _ in e), default=0)


def force_diagram(
    sheet: Sheet,
    title: str,
    ordinates: list[tuple[float, float]],
    kind: Kind,
    axis: float,
    depth: float,
    upright: bool,
) -> list[Shape]:
    """Values against position, drawn from the line `axis` and labelled at both extremes."""
    scale = depth / max(max(abs(value) for _, value in ordinates), 1e-6)

    def point(along: float, value: float) -> Point:
        return (axis + value * scale, along) if upright else (along, axis + value * scale)

    first, last = ordinates[0][0], ordinates[-1][0]
    curve = [point(first, 0), *(point(*each) for each in ordinates), point(last, 0)]
    heading = point(max(first, last), 0) if upright else point(min(first, last), 0)
    shapes: list[Shape] = [Outline(points=curve, style="load")]
    if title:
        shapes.append(Label(at=heading, text=title, side="above" if upright else "left"))
    sides: tuple[Side, Side] = ("right", "left") if upright else ("above", "below")
    for sign, side in zip((1, -1), sides, strict=True):
        along, value = max(ordinates, key=lambda each: sign * each[1])
        if sign * value * scale > depth / 100:
            text = show(value, kind, sheet.book.system)
            shapes.append(Label(at=point(along, value), text=text, side=side))
    return shapes
