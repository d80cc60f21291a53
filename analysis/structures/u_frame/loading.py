"""The loads of one load case on a U-frame."""

from dataclasses import dataclass, replace

from analysis.calc.expression import Expr, greater, zero
from analysis.calc.sheet import Sheet
from analysis.calc.units import ANGLE
from analysis.mechanics.earth import Face, at_rest, earth_thrust, rankine_active, water_thrust
from analysis.mechanics.loads import (
    Direction,
    Load,
    LoadClass,
    Name,
    Spread,
    layer,
    spread_load,
    sum_of,
)
from analysis.standards import em_2502
from analysis.structures.stability import doubt_coefficient, doubt_low_water
from analysis.structures.u_frame.frame import ORIGIN, Frame
from analysis.structures.u_frame.inputs import FrameLoadCase


@dataclass(frozen=True)
class Loading:
    """The vertical loads are on the whole frame, and the horizontal ones on its left side."""

    frame: Frame
    pool: Expr | None
    weights: list[Load]
    inside: list[Load]
    uplift: list[Load]
    inward: list[Load]
    outward: list[Load]

    @property
    def vertical(self) -> list[Load]:
        return self.weights + self.inside + self.uplift

    def lateral(self, relieving: bool) -> list[Load]:
        """Where the soil is `relieving` it takes its least factor, and no live load helps."""
        if not relieving:
            return self.inward + self.outward
        lasting = [load for load in self.inward if load.load_class is not LoadClass.LIVE]
        least = {LoadClass.EARTH: LoadClass.RELIEVING_EARTH}
        return self.outward + [
            replace(e, load_class=least.get(e.load_class, e.load_class)) for e in lasting
        ]


def _over_walls(
    sheet: Sheet, frame: Frame, name: Name, kind: LoadClass, pressure: Expr, y: Expr
) -> list[Load]:
    spans = {"left": (ORIGIN, frame.wall), "right": (frame.width - frame.wall, frame.width)}
    return [
        load
        for n, (side, span) in enumerate(spans.items(), 1)
        for load in layer(sheet, name.numbered(n, side), kind, pressure, span, y)
    ]


def concrete_weights(sheet: Sheet, frame: Frame) -> list[Load]:
    sheet = sheet.topic("body", "Weight of the frame")
    concrete, name = sheet.given(frame.inputs.concrete.unit_weight), Name("slab", "W_s", "Slab")
    loads = layer(
        sheet, name, LoadClass.DEAD, concrete * frame.slab, (ORIGIN, frame.width), frame.slab / 2
    )
    pressure, y = concrete * (frame.top - frame.slab), (frame.slab + frame.top) / 2
    loads += _over_walls(sheet, frame, Name("wall", "W_w", "Wall"), LoadClass.DEAD, pressure, y)
    sheet.step("weight", "W", "Weight of the frame", sum_of(loads))
    return loads


def earth_coefficient(sheet: Sheet, frame: Frame) -> Expr | None:
    given, level = frame.inputs.earth_pressure, zero(ANGLE)
    if frame.fill is None:
        return None
    if given and given.coefficient:
        doubt_coefficient(sheet, sheet.given(given.coefficient), frame.fill)
        return sheet.given(given.coefficient)
    formula, clause = at_rest(frame.fill.friction_angle, level), em_2502.AT_REST
    if given and given.theory == "rankine":
        formula, clause = rankine_active(frame.fill.friction_angle, level), "Rankine"
        text = "Active pressure is used, but the walls of a frame may be too stiff to reach it."
        sheet.finding("active_on_a_frame", text)
    return sheet.topic("earth", "Earth pressure").step(
        "coefficient", "K", "Coefficient", formula, clause=clause
    )


def load_frame(
    sheet: Sheet, frame: Frame, case: FrameLoadCase, concrete: list[Load], ratio: Expr | None
) -> Loading:
    page, pool, weights, uplift = sheet.topic("water", "Water"), None, list(concrete), list[Load]()
    outside, inner = (
        Face(ORIGIN, ORIGIN, Direction.RIGHT),
        Face(frame.wall, frame.slab, Direction.LEFT),
    )
    inward, outward, inside = list[Load](), list[Load](), list[Load]()
    if case.headwater:
        pool = page.step(
            "headwater",
            "y_w",
            "Water over the base",
            page.given(case.headwater) - frame.base_elevation,
        )
        doubt_low_water(page.part("level"), "headwater", pool, frame.top + frame.width)
        water, name = page.given(frame.water), Name("outside", "P_w", "Water outside")
        inward += water_thrust(page, name, outside, unit_weight=water, level=pool, crest=frame.top)
        if pool > frame.top:
            name, pressure = Name("above", "W_G", "Water over the wall"), water * (pool - frame.top)
            weights += _over_walls(page, frame, name, LoadClass.WATER, pressure, frame.top)
            if case.inside == "empty" or case.inside_level:
                page.finding(
                    "overtopped", "The water outside is above the walls, but the frame is not full."
                )
    if case.inside == "full":
        water, level = (
            page.given(frame.water),
            frame.top if pool is None else greater(frame.top, pool),
        )
        level = page.given(case.inside_level) - frame.base_elevation if case.inside_level else level
        name, span = Name("inside", "W_C", "Water inside"), (frame.wall, frame.width - frame.wall)
        inside = layer(
            page,
            name,
            LoadClass.WATER,
            water * (level - frame.slab),
            span,
            (frame.slab + level) / 2,
        )
        name = Name("inside_thrust", "P_i", "Thrust of the water inside")
        outward = water_thrust(page, name, inner, unit_weight=water, level=level, crest=frame.top)
    if pool is not None:
        page, pressure = sheet.topic("uplift", "Uplift"), sheet.given(frame.water) * pool
        spread = Spread(ORIGIN, frame.width, pressure, pressure)
        uplift = spread_load(
            page, Name("force", "U", "Uplift"), LoadClass.WATER, Direction.UP, spread, ORIGIN
        )
    if frame.fill and ratio:
        page, name = sheet.topic("soil", "Soil"), Name("thrust", "P_e", "Soil")
        inward += earth_thrust(
            page,
            name,
            outside,
            ground=frame.fill,
            coefficient=ratio,
            surface=frame.ground,
            water=pool,
        )
        if case.surcharge:
            pressure, name = (
                ratio * page.given(case.surcharge),
                Name("surcharge", "P_q", "Surcharge"),
            )
            inward += outside.load(
                page, name, LoadClass.LIVE, Spread(ORIGIN, frame.ground, pressure, pressure)
            )
    return Loading(frame, pool, weights, inside, uplift, inward, outward)
