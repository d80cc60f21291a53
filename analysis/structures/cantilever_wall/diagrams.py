"""Diagrams of free bodies, pressure, shear and moment, from the loads that the sheet summed."""

from analysis.calc.expression import Expr
from analysis.calc.figures import Figure, Label, Outline, Shape
from analysis.calc.sheet import Sheet
from analysis.calc.units import LINE_LOAD, LINE_MOMENT
from analysis.mechanics.concrete import Actions, SectionForces
from analysis.mechanics.load_figures import (
    NOT_TO_SCALE,
    arrows,
    force_diagram,
    pressure_scale,
    pressure_shapes,
)
from analysis.mechanics.loads import Load
from analysis.mechanics.seepage import Corner, Seepage
from analysis.structures.cantilever_wall.drawing import concrete, face_x, ground, scale_of
from analysis.structures.cantilever_wall.loading import Loading
from analysis.structures.cantilever_wall.wall import Wall


def _body(loading: Loading) -> list[Shape]:
    wall, water = loading.wall, loading.water
    width, top = wall.outline.width.value, wall.outline.top.value
    shapes = ground(wall, 0, width, 0)
    for level, edge in ((water.headwater, width), (water.tailwater, 0.0)):
        if level is not None and wall.outline.footing.value < level.value <= 2 * top:
            line = [(face_x(wall, level.value, edge > 0), level.value), (edge, level.value)]
            shapes.append(Outline(points=line, style="water_line", closed=False))
    return [*shapes, concrete(wall)]


def _letters(corners: list[Corner]) -> list[Shape]:
    return [Label(at=(c.x.value, c.y.value), text=c.letter, side="below") for c in corners]


def free_body_diagram(
    loading: Loading, title: str, loads: list[Load], plane: list[Corner] | None = None
) -> Figure:
    shapes = _body(loading)
    if plane:
        points = [(corner.x.value, corner.y.value) for corner in plane]
        shapes.insert(0, Outline(points=[(points[0][0], 0), *points, (0, 0)], style="soil"))
        shapes += [Outline(points=points, style="plane", closed=False), *_letters(plane)]
    return Figure(title=title, shapes=shapes + arrows(loads), caption=NOT_TO_SCALE)


def pressure_diagram(
    sheet: Sheet, loading: Loading, seepage: Seepage, bearing: list[Load]
) -> Figure:
    shape, driving, gap = loading.wall.outline, loading.driving, scale_of(loading.wall)
    groups = [
        ("Soil", driving.soil),
        ("Surcharge", driving.surcharge),
        ("Seismic", driving.seismic),
        ("Headwater", driving.water),
        ("Tailwater", seepage.in_front),
        ("Uplift", seepage.uplift),
        ("Bearing", bearing),
    ]
    scale = pressure_scale([load for _, loads in groups for load in loads], 4 * gap)
    shapes = _body(loading) + _letters(seepage.corners)
    right, left, below = shape.width.value + gap, -gap, shape.bottom.value - 1.6 * gap
    for name, loads in groups:
        if not loads:
            continue
        if loads[0].direction.vertical:
            drawn, depth = pressure_shapes(sheet, loads, below, scale)
            shapes += [*drawn, Label(at=(shape.width.value / 2, below), text=name, side="above")]
            below -= depth + 2.2 * gap
        else:
            edge = left if name == "Tailwater" else right
            drawn, depth = pressure_shapes(sheet, loads, edge, scale)
            top = max(load.spread.end.value for load in loads if load.spread)
            shapes += [*drawn, Label(at=(edge, top), text=name, side="above")]
            right += 0 if name == "Tailwater" else depth + 4.6 * gap
    effective = "Soil and bearing pressures" if bearing else "Soil pressures"
    caption = f"All pressures are drawn to one scale. {effective} are effective."
    return Figure(title="Pressures", shapes=shapes, caption=caption)


_EFFECTS = (("Shear", "shear", LINE_LOAD), ("Moment", "moment", LINE_MOMENT))


def stem_diagrams(
    sheet: Sheet, wall: Wall, heights: list[Expr], forces: list[SectionForces]
) -> Figure:
    shape, shapes = wall.outline, list[Shape]([concrete(wall)])
    depth = shape.stem_height.value / 2.5
    for number, (title, effect, kind) in enumerate(_EFFECTS):
        found = sorted(
            (y.value, getattr(each.leading, effect).value)
            for y, each in zip(heights, forces, strict=True)
        )
        # Above the last cut the curve is continued to the top of the stem.
        (low, before), (high, last) = found[-2:]
        slope = (last - before) / (high - low) if high - low > 1e-6 else 0
        found.append((shape.top.value, max(last + slope * (shape.top.value - high), 0)))
        axis = shape.width.value + depth * (0.3 + 2.2 * number)
        shapes += force_diagram(sheet, title, found, kind, axis, depth, True)
    level = "Factored" if forces[0].factored else "Service"
    return Figure(
        title="Up the stem", shapes=shapes, caption=f"{level} forces from the loads on its back."
    )


def footing_diagrams(
    sheet: Sheet, wall: Wall, ordinates: dict[str, list[tuple[Expr, Actions]]], service: bool
) -> Figure:
    shape, shapes = wall.outline, list[Shape]()
    width, depth = shape.width.value, shape.width.value / 7
    for number, (title, effect, kind) in enumerate(_EFFECTS):
        found = [
            (0.0, 0.0),
            (width, 0.0),
            (shape.toe.value + 1e-9, 0.0),
            (shape.stem_back.value - 1e-9, 0.0),
        ]
        for name, cuts in ordinates.items():
            sign = 1 if name == "heel" else -1
            found += [(x.value, sign * getattr(actions, effect).value) for x, actions in cuts]
        shapes += force_diagram(
            sheet, title, sorted(found), kind, -(1.6 + 2.8 * number) * depth, depth, False
        )
    footing, toe, back = shape.footing.value, shape.toe.value, shape.stem_back.value
    stub = [
        (toe, footing),
        (toe, footing + depth / 2),
        (back, footing + depth / 2),
        (back, footing),
    ]
    outline = [(0, 0), (0, footing), *stub, (width, footing), (width, 0)]
    if key := shape.key:
        # Only a stub of it, like the stem's.
        rear, front, low = key.back.value, key.front.value, -min(key.depth.value, depth / 3)
        outline += [(rear, 0), (rear, low), (front, low), (front, 0)]
    shapes.append(Outline(points=outline, style="concrete"))
    caption = (
        f"{'Service' if service else 'Factored'} forces, with the support from below, and the "
        f"horizontal reaction {'on the key' if shape.key else 'left out'}. A check may take a "
        "worse arrangement. A moment is drawn on the side in tension; a shear is up when the "
        "loads beyond the cut press down."
    )
    return Figure(title="Along the footing", shapes=shapes, caption=caption)
