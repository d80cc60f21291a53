"""The checks on a rigid base that walls, gravity sections, risers and frames share."""

from collections.abc import Sequence
from typing import Any

from analysis.calc.expression import Expr, minimum, zero
from analysis.calc.limits import Limit
from analysis.calc.sheet import Sheet
from analysis.calc.units import ANGLE, LENGTH, PERCENT
from analysis.mechanics.bearing import Resultant
from analysis.mechanics.earth import rankine_active
from analysis.mechanics.free_body import FreeBody
from analysis.mechanics.loads import Direction, Load, LoadClass, sum_of
from analysis.mechanics.soil import Ground
from analysis.standards import em_2100, em_2502
from analysis.standards.rules import StabilityLimits

NO_CAPACITY = (
    "Give a bearing pressure, or name the foundation soil so that its capacity can be found."
)


def note_criteria(sheet: Sheet, limits: StabilityLimits) -> None:
    if limits.note:
        sheet.finding("criteria", limits.note, "simplification")


def resultant_offset(sheet: Sheet, resultant: Resultant) -> Expr:
    return sheet.step("offset", "e_abs", "Distance from the middle", abs(resultant.eccentricity))


def check_location(
    sheet: Sheet, width: Expr, resultant: Resultant, limits: StabilityLimits
) -> Expr:
    """Returns the resultant's distance from the middle."""
    offset = resultant_offset(sheet, resultant)
    share = minimum(3 * (width / 2 - offset) / width, 1)
    label, clause = "Share of the base in compression", em_2502.BASE_IN_COMPRESSION
    sheet.step("base_in_compression", "f_c", label, share, PERCENT, clause)
    required = sheet.limit(limits.base_in_compression)
    label = "Greatest eccentricity that leaves the required share in compression"
    allowed = width / 2 - required * width / 3
    allowed = sheet.step("allowable_eccentricity", "e_max", label, allowed, clause=required.clause)
    sheet.check("", "Resultant location", offset, at_most=allowed, fails_at=width / 2)
    return offset


def check_bearing(
    sheet: Sheet,
    demand: Expr,
    allowable: Expr,
    limits: StabilityLimits,
    clause: str = "",
    ultimate: Expr | None = None,
) -> None:
    if limits.bearing_increase:
        increase = sheet.limit(limits.bearing_increase)
        with sheet.unprinted():
            relied_on = allowable < demand <= increase * allowable
        if relied_on:
            text = "Bearing passes only by the increase that the criteria allow for this category."
            sheet.finding("bearing_increase", text, "reliance")
        allowable, clause = increase * allowable, increase.clause
    label = "Allowable pressure for this load category"
    allowable = sheet.step("allowable", "q_allow", label, allowable, clause=clause)
    sheet.check("", "Bearing pressure", demand, at_most=allowable, fails_at=ultimate)


def check_capacity(sheet: Sheet, mean: Expr, ultimate: Expr, limits: StabilityLimits) -> None:
    """`mean` is the pressure on the effective width."""
    demand = sheet.step("mean_pressure", "q′", "Pressure on the effective width", mean)
    factor = sheet.limit(limits.bearing_factor)
    check_bearing(sheet, demand, ultimate / factor, limits, factor.clause, ultimate)


def note_generous_allowable(sheet: Sheet) -> None:
    text = "The allowable pressure that was given is more than the soil's ultimate capacity."
    sheet.finding("allowable_over_capacity", text)


def fail_beyond_ultimate(sheet: Sheet, mean: Expr, ultimate: Expr) -> None:
    """For a base that is held to an allowable pressure, and whose `mean` is past its capacity."""
    mean = sheet.step("mean_pressure", "q′", "Pressure on the effective width", mean)
    label = "Bearing, against the ultimate capacity"
    sheet.check("within_ultimate", label, mean, at_most=ultimate, fails_at=ultimate)


def check_sliding_factor(
    sheet: Sheet,
    resistance: Expr,
    shear: Expr,
    required: Limit | str,
    idle: str,
    label: str = "Sliding",
) -> None:
    """`required` may be why the criteria allow no factor. `idle` is for when nothing drives it."""
    if shear > 0:
        clause = em_2100.SLIDING_EQUATION
        factor = sheet.step("factor", "FS", "Sliding factor", resistance / shear, clause=clause)
        if isinstance(required, Limit):
            return sheet.check_factor("", label, factor, sheet.limit(required))
    if isinstance(required, str):
        return sheet.fail("", label, required)
    return sheet.not_applicable("", label, idle)


def check_uplift(
    sheet: Sheet,
    weights: list[Load],
    uplift: list[Load],
    required: Limit,
    inside: list[Load] | None = None,
) -> None:
    """Flotation. Water among the `weights` is above the structure, and not held `inside` it."""
    if not uplift:
        return sheet.not_applicable("", "Flotation", "There is no uplift.")
    kind, _ = FreeBody(uplift).kinds
    solid = FreeBody([load for load in weights if load.load_class is not LoadClass.WATER])
    label = "Structure, and all else but water that holds it down (soil is buoyant)"
    held = sheet.step("weight", "W_S", label, solid.force(Direction.DOWN), kind)
    if inside:
        held += sheet.step("water_inside", "W_C", "Water inside", sum_of(inside, kind), kind)
    wet = [load for load in weights if load.load_class is LoadClass.WATER]
    water = FreeBody(wet).force(Direction.DOWN) if wet else 0 * held
    water = sheet.step("water_above", "W_G", "Water above the structure", water, kind)
    lift = sheet.step("uplift", "U", "Uplift", sum_of(uplift, kind), kind)
    label = "All that weighs down over uplift, for comparison"
    sheet.step("gross_factor", "FS_gross", label, (held + water) / lift)
    if lift <= water:
        reason = "The water above the structure outweighs the uplift."
        return sheet.not_applicable("", "Flotation", reason)
    factor, clause = held / (lift - water), em_2100.FLOTATION_EQUATION
    factor = sheet.step("factor", "FS", "Flotation factor", factor, clause=clause)
    return sheet.check_factor("", "Flotation", factor, sheet.limit(required))


def doubt_low_water(sheet: Sheet, name: str, level: Expr, reach: Expr) -> None:
    """`level` is over the base. More than `reach` below it, it is likely a slip."""
    with sheet.unprinted():
        far_below = level < -reach
    if far_below:
        reason = (
            f"The {name} is {sheet.show(-level, LENGTH)} below the base. Give its elevation, "
            "or leave it out for dry."
        )
        sheet.not_checked(name, f"{name.capitalize()} level", reason)


def doubt_coefficient(sheet: Sheet, given: Expr, ground: Ground) -> None:
    """No soil pushes much less than its active pressure."""
    if ground.soil.friction_angle is None:
        return
    with sheet.unprinted():
        friction = sheet.peek(ground.soil.friction_angle)
        low = given * 1.1 < rankine_active(friction, zero(ANGLE))
    if low:
        text = f"The given coefficient is well below Rankine's for soil {ground.soil.id}."
        sheet.finding("low_coefficient", text)


def expect_empty_in_the_flood(sheet: Sheet, cases: Sequence[Any]) -> None:
    """An empty structure floats most readily under the highest water."""
    levels = [(case.headwater.value, case.inside) for case in cases if case.headwater]
    highest = max((level for level, _ in levels), default=None)
    emptied = any(case.inside == "empty" for case in cases)
    if emptied and levels and (highest, "empty") not in levels:
        text = "No load case is empty at the highest water, which is worst for flotation."
        sheet.finding("not_empty_in_the_flood", text, "omission")
