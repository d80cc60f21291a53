"""The soil in front of the wall: passive where it is relied on, and at rest where it drives."""

from dataclasses import dataclass

from analysis.calc.expression import Expr, Number, minimum, tan
from analysis.calc.limits import Limit
from analysis.calc.sheet import Sheet
from analysis.calc.units import PERCENT
from analysis.mechanics.earth import Face, at_rest, earth_thrust, rankine_passive
from analysis.mechanics.loads import Direction, Load, LoadClass, Name, point_load
from analysis.mechanics.wedge import Wedge, critical_wedge
from analysis.standards import em_2100, em_2502
from analysis.structures.cantilever_wall.backing import Backing
from analysis.structures.cantilever_wall.earthquake import Shaking
from analysis.structures.cantilever_wall.wall import ORIGIN, Wall


@dataclass(frozen=True)
class Passive:
    """The front fill, where it is relied on."""

    fraction: Expr
    coefficient: Expr
    surface: Expr
    shaken: Wedge | None


def passive_soil(
    sheet: Sheet, wall: Wall, shaking: Shaking | None, most: Limit | None
) -> Passive | None:
    fill, given, wedge = wall.front_fill, wall.inputs.front_fill, None
    if fill is None or given is None:
        return None
    fraction = sheet.given_or(given.passive_fraction, Number(1 if given.passive_pressure else 0))
    if given.passive_pressure:
        full, clause = (
            sheet.given(given.passive_pressure) / fill.ground.moist,
            "From the pressure given",
        )
    elif shaking and fraction > 0:
        clause = em_2100.WEDGE
        wedge = critical_wedge(
            sheet, fill.ground.friction_angle, fill.slope, shaking.horizontal, clause, True
        )
        full = wedge.passive
    else:
        full, clause = rankine_passive(fill.ground.friction_angle), "Rankine"
    full = sheet.step("passive_coefficient", "K_p", "Passive coefficient", full, clause=clause)
    if fraction <= 0:
        return None
    if most and fraction > sheet.limit(most):
        fraction = sheet.limit(most)
        sheet.finding(
            "passive_capped",
            f"The criteria count no more than {sheet.show(fraction, PERCENT)} of passive pressure.",
            "simplification",
        )
    elif most:
        # The limit stays in the formula, so that a verdict shows if it was overridden.
        fraction = minimum(fraction, sheet.limit(most))
    sheet.finding(
        "passive_relied_on",
        f"Sliding relies on {sheet.show(fraction, PERCENT)} of the passive pressure of the front "
        "fill, with no loss for upward seepage. That soil must never be scoured or dug away.",
        "reliance",
    )
    if shaking and given.passive_pressure:
        sheet.finding(
            "passive_not_shaken",
            "The given passive pressure is not reduced for the earthquake.",
            "simplification",
        )
    return Passive(fraction, full, wall.trusted_front, wedge)


def passive_loads(
    sheet: Sheet, backing: Backing, passive: Passive | None, bottom: Expr
) -> list[Load]:
    """Toward the heel, less what an earthquake takes off."""
    fill, level, shaking = backing.wall.front_fill, backing.water.tailwater, backing.shaking
    if passive is None or fill is None or passive.surface <= bottom:
        return []
    face, ground = Face(ORIGIN, bottom, Direction.RIGHT), fill.ground
    name, share = Name("passive", "P_p", "Passive soil"), passive.fraction * passive.coefficient
    loads = earth_thrust(
        sheet, name, face, ground=ground, coefficient=share, surface=passive.surface, water=level
    )
    if shaking and passive.shaken:
        height = passive.surface - bottom
        weight = shaking.total_weight(sheet, fill, level, bottom, passive.surface)
        lost = passive.fraction * shaking.horizontal * weight / (2 * tan(passive.shaken.angle))
        name, y = (
            Name("passive_lost", "ΔP_p", "Passive resistance lost in the earthquake"),
            bottom + 2 * height / 3,
        )
        loads.append(
            point_load(sheet, name, LoadClass.SEISMIC_EARTH, Direction.LEFT, lost, ORIGIN, y)
        )
    return loads


def front_soil_at_rest(sheet: Sheet, backing: Backing, face: Face) -> list[Load]:
    """The front fill, where the wall is pushed away from it."""
    fill = backing.wall.front_fill
    if fill is None or fill.height <= face.bottom:
        return []
    ratio, label = (
        at_rest(fill.ground.friction_angle, fill.slope),
        "At-rest coefficient of the front fill",
    )
    ratio = sheet.step("front_coefficient", "K_0", label, ratio, clause=em_2502.AT_REST)
    name, level = Name("front_soil", "P_f", "Front fill"), backing.water.tailwater
    return earth_thrust(
        sheet, name, face, ground=fill.ground, coefficient=ratio, surface=fill.height, water=level
    )
