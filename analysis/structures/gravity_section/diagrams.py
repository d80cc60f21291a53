"""Free-body and pressure diagrams of the body above a plane, from the loads that were summed."""

from analysis.calc.figures import Figure, Label, Outline, Shape
from analysis.calc.sheet import Sheet
from analysis.mechanics.load_figures import NOT_TO_SCALE, arrows, pressure_scale, pressure_shapes
from analysis.mechanics.loads import Direction, Load, LoadClass
from analysis.structures.gravity_section.drawing import face_x, points_of
from analysis.structures.gravity_section.loading import Loading


def _body(loading: Loading) -> tuple[list[Shape], float, float, float]:
    """The shapes, how far they reach to the left and the right, and a length to space things by."""
    plane = loading.plane
    upstream, downstream = (
        [(x - plane.heel.value, y - plane.elevation.value) for x, y in points_of(face)]
        for face in (plane.upstream, plane.downstream)
    )
    left, right = min(x for x, _ in upstream), max(x for x, _ in downstream)
    top = upstream[-1][1]
    gap = max(right - left, top) / 14
    shapes: list[Shape] = [Outline(points=upstream + downstream[::-1], style="concrete")]
    sides = (
        (loading.headwater, upstream, left - gap),
        (loading.tailwater, downstream, right + gap),
    )
    for level, face, edge in sides:
        if level is not None and level.value < 2 * top:
            line = [(edge, level.value), (face_x(face, level.value), level.value)]
            shapes.append(Outline(points=line, style="water_line", closed=False))
    return shapes, left, right, gap


def free_body_diagram(loading: Loading, loads: list[Load]) -> Figure:
    title = f"Free body above {loading.plane.name}"
    return Figure(title=title, shapes=_body(loading)[0] + arrows(loads), caption=NOT_TO_SCALE)


def pressure_diagram(
    sheet: Sheet, loading: Loading, uplift: list[Load], bearing: list[Load]
) -> Figure:
    shapes, left, right, gap = _body(loading)
    pressures = [load for load in loading.static if load.spread]

    def of(load_class: LoadClass, way: Direction) -> list[Load]:
        return [
            each for each in pressures if (each.load_class, each.direction) == (load_class, way)
        ]

    scale = pressure_scale(pressures + uplift + bearing, 4 * gap)
    edges = {Direction.RIGHT: left - gap, Direction.LEFT: right + gap, Direction.UP: -1.6 * gap}
    for name, loads in (
        ("Headwater", of(LoadClass.WATER, Direction.RIGHT)),
        ("Silt", of(LoadClass.EARTH, Direction.RIGHT)),
        ("Tailwater", of(LoadClass.WATER, Direction.LEFT)),
        ("Uplift", uplift),
        ("Bearing", bearing),
    ):
        if loads:
            way = loads[0].direction
            drawn, depth = pressure_shapes(sheet, loads, edges[way], scale)
            top = max(load.spread.end.value for load in loads if load.spread)
            at = (loading.plane.width.value / 2, edges[way]) if way.vertical else (edges[way], top)
            shapes += [*drawn, Label(at=at, text=name, side="above")]
            edges[way] -= depth + (2 if way.vertical else 5) * gap
    caption = "All pressures are drawn to one scale. Silt and bearing pressures are effective."
    return Figure(title=f"Pressures above {loading.plane.name}", shapes=shapes, caption=caption)
