"""Eccentricity, bearing and sliding under one LRFD combination."""

from dataclasses import dataclass

from analysis.calc.expression import Expr, greater, lesser, tan
from analysis.calc.sheet import Sheet
from analysis.calc.units import LINE_MOMENT
from analysis.mechanics.bearing import effective_width, linear_contact
from analysis.mechanics.free_body import Factors, FreeBody
from analysis.mechanics.loads import Direction, LoadClass
from analysis.standards.rules import Resistances
from analysis.structures.cantilever_wall.base import NO_EQUILIBRIUM, sum_and_list
from analysis.structures.cantilever_wall.bearing_capacity import nominal_bearing
from analysis.structures.cantilever_wall.diagrams import free_body_diagram, pressure_diagram
from analysis.structures.cantilever_wall.front_fill import passive_loads
from analysis.structures.cantilever_wall.loading import Loading
from analysis.structures.cantilever_wall.sliding import push_toward_heel, slides_back
from analysis.structures.cantilever_wall.support import Sums, locate
from analysis.structures.cantilever_wall.uplift import Uplift
from analysis.structures.cantilever_wall.wall import ORIGIN
from analysis.structures.stability import NO_CAPACITY, resultant_offset


@dataclass(frozen=True)
class Contact:
    """Uniform pressure from `start`, over the effective `width`."""

    start: Expr
    width: Expr


def nominal_passive(sheet: Sheet, loading: Loading, uplift: Uplift) -> Expr:
    """What the combinations share: the loads before factoring, and the passive resistance."""
    sheet = sheet.topic("sliding", "Unfactored loads and passive resistance")
    sheet.assume(
        "Under LRFD the backfill pushes down to the bottom of the footing, the horizontal force is "
        "reacted at that level, and passive pressure acts down to the bottom of any key."
    )
    sheet.exhibit(
        free_body_diagram(loading, "Loads on the wall", loading.loads + uplift.seepage.loads)
    )
    sheet.exhibit(pressure_diagram(sheet, loading, uplift.seepage, []))
    loads = passive_loads(sheet, loading.backing, loading.passive, loading.wall.outline.bottom)
    return sheet.step(
        "passive", "R_ep", "Nominal passive resistance", FreeBody(loads).force(Direction.RIGHT)
    )


def check_combination(
    sheet: Sheet,
    loading: Loading,
    uplift: Uplift,
    factors: Factors,
    held_to: Resistances,
    passive: Expr | None,
) -> None:
    """With no `passive`, the loads are reversed, and sliding is left to `sliding_back`."""
    shape, body = loading.wall.outline, FreeBody(loading.loads + uplift.seepage.loads, factors)
    page = sheet.topic("resultant", "Resultant")
    sums = sum_and_list(page, loading, body, on_key=False)
    resultant = locate(page, shape.width, sums)
    if uplift.lift_off and uplift.lift_off.root is None:
        resultant = NO_EQUILIBRIUM
    if isinstance(resultant, str):
        page.fail("", "Resultant location", resultant)
        sheet.topic("bearing", "Bearing pressure").fail("", "Bearing pressure", resultant)
        if passive:
            sheet.topic("sliding", "Sliding").fail("", "Sliding", resultant)
        return
    offset = resultant_offset(page, resultant)
    _check_location(page, shape.width, offset, factors, held_to)
    if held_to.overturning_factor and not loading.reversed:
        _check_overturning(page, body, sums, page.limit(held_to.overturning_factor))
    page = sheet.topic("bearing", "Bearing")
    width = effective_width(page, shape.width, offset)
    rock = loading.wall.inputs.foundation.rock
    greatest = (
        linear_contact(page, resultant, shape.width).greatest if rock else sums.vertical / width
    )
    label = "Greatest bearing pressure, linear on rock" if rock else "Uniform bearing pressure"
    _check_bearing(
        page, loading, sums, width, page.step("max_pressure", "q_max", label, greatest), held_to
    )
    if passive and (held_to.bearing or held_to.sliding_factor):
        with page.unprinted():
            start = ORIGIN if resultant.eccentricity >= 0 else shape.width - width
        _check_sliding(
            sheet, loading, uplift, sums, Contact(start, width), factors, held_to, passive
        )


def _check_location(
    sheet: Sheet, width: Expr, offset: Expr, factors: Factors, held_to: Resistances
) -> None:
    if held_to.eccentricity is None:
        return
    share: Expr = sheet.limit(held_to.eccentricity)
    if held_to.eccentricity_with_live_load:
        share += (sheet.limit(held_to.eccentricity_with_live_load) - share) * factors[
            LoadClass.LIVE
        ]
    label, clause = "Greatest eccentricity", held_to.eccentricity.clause
    allowed = sheet.step("allowable_eccentricity", "e_max", label, share * width, clause=clause)
    sheet.check("", "Resultant location", offset, at_most=allowed)


def _check_overturning(sheet: Sheet, body: FreeBody, sums: Sums, required: Expr) -> None:
    down = FreeBody([load for load in body.loads if load.direction is Direction.DOWN], body.factors)
    restoring, label = down.moment(ORIGIN, ORIGIN), "Moment of the downward loads"
    restoring = sheet.step("restoring_moment", "M_R", label, restoring, LINE_MOMENT)
    tipping = sheet.step(
        "overturning_moment", "M_O", "Moment of the others", restoring - sums.moment, LINE_MOMENT
    )
    if tipping <= 0:
        return sheet.not_applicable(
            "overturning", "Overturning", "Nothing tips the wall over its toe."
        )
    factor = sheet.step("overturning_factor", "FS", "Overturning factor", restoring / tipping)
    return sheet.check("overturning", "Overturning", factor, at_least=required)


def _check_bearing(
    sheet: Sheet, loading: Loading, sums: Sums, width: Expr, pressure: Expr, held_to: Resistances
) -> None:
    if held_to.bearing is None:
        if allowable := loading.wall.inputs.foundation.allowable_bearing:
            sheet.check("", "Bearing pressure", pressure, at_most=sheet.given(allowable))
    elif (nominal := nominal_bearing(sheet, loading, sums, width)) is None:
        sheet.not_checked(
            "", "Bearing pressure", NO_CAPACITY.replace("a bearing", "a nominal bearing")
        )
    else:
        resistance, label = sheet.limit(held_to.bearing) * nominal, "Factored bearing resistance"
        resistance = sheet.step(
            "resistance", "q_R", label, resistance, clause=held_to.bearing.clause
        )
        sheet.check("", "Bearing pressure", pressure, at_most=resistance)


def _check_sliding(
    sheet: Sheet,
    loading: Loading,
    uplift: Uplift,
    sums: Sums,
    contact: Contact,
    factors: Factors,
    held_to: Resistances,
    passive: Expr,
) -> None:
    wall, page = loading.wall, sheet.topic("sliding", "Sliding")
    shear = page.step("shear", "T", "Net force toward the toe", sums.reaction.force)
    coefficient, in_soil = wall.friction(page), tan(wall.foundation.friction_angle)
    ahead = soil = 0 * sums.vertical
    if (key := wall.outline.key) and key.front > 0:
        with page.unprinted():
            reach = greater(lesser(key.front - contact.start, contact.width), ORIGIN)
            levels = (loading.water.headwater, loading.water.tailwater)
            wet = any(level is not None and level > key.bottom for level in levels)
        ahead = page.step(
            "ahead", "N_k", "Normal force ahead of the key", sums.vertical * reach / contact.width
        )
        soil = factors[LoadClass.FILL] * (wall.foundation.buoyant if wet else wall.foundation.moist)
        soil = page.step(
            "trapped_soil", "W_ts", "Soil ahead of the key", soil * key.front * key.depth
        )

    def friction(page: Sheet, coefficient: Expr) -> Expr:
        on_soil = page.factor(held_to.on_soil) * in_soil * (ahead + soil)
        on_concrete = page.factor(held_to.on_concrete) * coefficient * (sums.vertical - ahead)
        return page.step(
            "friction", "R_τ", "Friction, with its resistance factors", on_soil + on_concrete
        )

    resisting = page.factor(held_to.passive) * passive
    _verdict(page, "Sliding", shear, friction(page, coefficient) + resisting, held_to)
    with page.unprinted():
        soil_is_weaker = in_soil < coefficient
        pushed_back = slides_back(page, loading, uplift.seepage, factors)
    if soil_is_weaker:
        page, coefficient = (
            sheet.topic("sliding_in_soil", "Sliding through the foundation soil"),
            in_soil,
        )
        _verdict(
            page,
            "Sliding through the soil",
            shear,
            friction(page, coefficient) + resisting,
            held_to,
        )
    if pushed_back:
        page = sheet.topic("sliding_back", "Sliding toward the heel")
        push = push_toward_heel(page, loading, uplift.seepage, factors)
        resisting = page.factor(held_to.on_concrete) * coefficient * sums.vertical
        _verdict(page, "Sliding toward the heel", push, resisting, held_to)


def _verdict(sheet: Sheet, label: str, shear: Expr, resistance: Expr, held_to: Resistances) -> None:
    if shear <= 0:
        return sheet.not_applicable("", label, "No net force drives the wall this way.")
    resistance = sheet.step("resistance", "R_R", "Sliding resistance", resistance)
    if held_to.sliding_factor is None:
        return sheet.check("", label, shear, at_most=resistance)
    factor = sheet.step("factor", "FS", "Sliding factor", resistance / shear)
    return sheet.check("", label, factor, at_least=sheet.limit(held_to.sliding_factor))
