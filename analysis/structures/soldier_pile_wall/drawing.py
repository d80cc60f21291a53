"""The section, and the diagrams of pressure, shear and moment down the pile."""

import numpy as np

from analysis.calc.drafting import Draft
from analysis.calc.expression import Expr, Number, detached
from analysis.calc.figures import Figure, Label, Measure, Outline, Point, Shape, Side
from analysis.calc.inputs import Quantity
from analysis.calc.sheet import Sheet
from analysis.calc.units import FORCE, MOMENT, PRESSURE
from analysis.mechanics.free_body import FreeBody
from analysis.mechanics.load_figures import force_diagram
from analysis.mechanics.loads import Direction, cut
from analysis.structures.soldier_pile_wall.pressures import GRADE, Wall
from analysis.structures.soldier_pile_wall.tieback import wedge_gradient


def section_drawing(sheet: Sheet, wall: Wall) -> Figure:
    inputs, anchor = wall.inputs, wall.inputs.anchor
    height, depth = wall.height.value, inputs.embedment.value
    hole, half, gap = (
        inputs.pile.hole_diameter.value / 2,
        inputs.pile.depth.value / 2,
        (height + depth) / 14,
    )
    left, right, floor = (
        -5 * gap,
        (anchor.length.value if anchor else height / 2) + 3 * gap,
        -depth - gap,
    )
    surface = [(left, 0.0), (0, 0), (0, height), (right, height)]
    draft = Draft(sheet.book.system, gap)
    draft.area([(left, floor), *surface, (right, floor)], "soil")
    draft.line(surface, "ground")
    draft.box((-hole, -depth), (hole, 0), "concrete", "pile.hole_diameter")
    draft.box((-half, -depth), (half, height), "load", "pile.depth")

    def measure(
        size: Quantity, start: Point, end: Point, side: Side, at: float, field: str
    ) -> None:
        text = sheet.show(sheet.given(size))
        draft.shapes.append(Measure(start=start, end=end, side=side, at=at, text=text, field=field))

    edge = -max(hole, half)
    measure(inputs.height, (edge, 0), (-half, height), "left", edge - 3 * gap, "height")
    measure(inputs.embedment, (edge, -depth), (edge, 0), "left", edge - 3 * gap, "embedment")
    measure(
        inputs.pile.hole_diameter,
        (-hole, -depth),
        (hole, -depth),
        "below",
        floor - gap / 2,
        "pile.hole_diameter",
    )
    named = f"{inputs.pile.name or 'Piles'} at {inputs.pile.spacing.typed}"
    draft.shapes.append(
        Label(at=(hole, -depth / 2), text=named, side="right", field="pile.spacing pile.name")
    )
    if anchor and wall.anchor_height:
        y, x = wall.anchor_height.value, anchor.length.value
        draft.line([(-half, y), (x, y)], "steel", "anchor.strands")
        measure(anchor.depth, (-half, y), (-half, height), "left", -half - gap / 2, "anchor.depth")
        measure(anchor.length, (0, height), (x, y), "above", height + gap, "anchor.length")
        if deadman := anchor.deadman:
            low, high = y - deadman.height.value / 2, y + deadman.height.value / 2
            gradient = wedge_gradient(wall).value
            reach = min((height - low) / gradient, x)
            draft.line([(0, 0), (height * gradient, height)], "plane")
            draft.line([(x, low), (x - reach, low + reach * gradient)], "plane")
            draft.box((x, low), (x + gap / 2, high), "concrete", "anchor.deadman.width")
            measure(deadman.height, (x, low), (x, high), "right", x + gap, "anchor.deadman.height")
    caption = (
        "The chain lines are the active and passive planes." if anchor and anchor.deadman else ""
    )
    return draft.figure("Section", caption)


def pile_diagrams(
    sheet: Sheet, wall: Wall, body: FreeBody, depth: Expr, levels: list[Expr]
) -> Figure:
    loads, height, spacing = detached(body.loads), wall.height.value, wall.spacing.value
    breaks = [
        e.value
        for load in loads
        for e in ((load.spread.start, load.spread.end) if load.spread else (load.y,))
    ]
    near = [y + step for y in breaks for step in (-1e-6, 1e-6)] + [each.value for each in levels]
    heights = sorted(
        y
        for y in (*np.linspace(-depth.value, height, 30)[1:-1], *near)
        if -depth.value < y < height
    )
    pressures, shears, moments = [], [], []
    with sheet.unprinted():
        for y in map(float, heights):
            level = Number(y, "m")
            above = FreeBody(cut(sheet, loads, level, None))
            acting = [
                load.spread.at(level).value * -load.direction.value[0]
                for load in loads
                if load.spread and load.spread.start.value <= y < load.spread.end.value
            ]
            pressures.append((y, sum(acting)))
            shears.append((y, above.force(Direction.LEFT).value * spacing))
            moments.append((y, above.moment(GRADE, level).value * spacing))
    width = (height + depth.value) / 5
    shapes: list[Shape] = [
        Outline(points=[(-1.5 * width, 0), (8.5 * width, 0)], style="ground", closed=False)
    ]
    for number, (title, ordinates, kind) in enumerate(
        (
            ("Net pressure", pressures, PRESSURE),
            ("Shear", shears, FORCE),
            ("Moment", moments, MOMENT),
        )
    ):
        shapes += force_diagram(sheet, title, ordinates, kind, 3.5 * width * number, width, True)
    caption = (
        "Pressure is spread over the pile spacing; shear and moment are for one pile. The line "
        "is grade."
    )
    return Figure(title="Down the pile", shapes=shapes, caption=caption)
