"""Earth and hydrostatic pressure on a vertical plane."""

from dataclasses import dataclass

from analysis.calc.errors import NoSolutionError
from analysis.calc.expression import (
    Expr,
    Number,
    cos,
    greater,
    is_zero,
    lesser,
    sin,
    sqrt,
    tan,
    zero,
)
from analysis.calc.sheet import Sheet
from analysis.calc.units import PRESSURE
from analysis.mechanics.loads import Direction, Load, LoadClass, Name, Spread, spread_load
from analysis.mechanics.soil import Ground

HALF_RIGHT_ANGLE = Number(45, "deg")


def rankine_active(friction: Expr, slope: Expr) -> Expr:
    """The thrust is parallel to the surface."""
    if is_zero(slope):
        return tan(HALF_RIGHT_ANGLE - friction / 2) ** 2
    if slope > friction:
        raise NoSolutionError(
            "The backfill slopes more steeply than its friction angle, so it cannot stand and "
            "Rankine's theory has no solution."
        )
    root = sqrt(abs(cos(slope) ** 2 - cos(friction) ** 2))
    return cos(slope) * (cos(slope) - root) / (cos(slope) + root)


def coulomb_active(
    friction: Expr, slope: Expr, wall_friction: Expr, batter: Expr, tilt: Expr
) -> Expr:
    """Coulomb's wedge; with gravity turned by `tilt`, the Mononobe-Okabe coefficient."""
    if slope + tilt > friction:
        cause = "The backfill's slope" + ("" if is_zero(tilt) else ", with the seismic angle,")
        theory = "Coulomb's theory" if is_zero(tilt) else "Mononobe-Okabe"
        raise NoSolutionError(
            f"{cause} exceeds its friction angle, so the slope cannot stand and {theory} has no "
            "solution."
        )
    leaning = _cos(wall_friction + batter + tilt)
    if not is_zero(wall_friction + batter + tilt) and leaning <= 0:
        raise NoSolutionError("Wall friction, batter and the seismic angle together pass 90°.")
    spare = sin(friction + wall_friction) * sin(friction - slope - tilt)
    root = sqrt(abs(spare) / (leaning * _cos(batter - slope)))
    face = Number(1) if is_zero(batter) else cos(batter) ** 2
    return cos(friction - tilt - batter) ** 2 / (_cos(tilt) * face * leaning * (1 + root) ** 2)


def _cos(angle: Expr) -> Expr:
    return Number(1) if is_zero(angle) else cos(angle)


def horizontal_part(force: Expr, inclination: Expr) -> Expr:
    return force * _cos(inclination)


def rankine_passive(friction: Expr) -> Expr:
    return tan(HALF_RIGHT_ANGLE + friction / 2) ** 2


def at_rest(friction: Expr, slope: Expr) -> Expr:
    level = 1 - sin(friction)
    return level if is_zero(slope) else level * (1 + sin(slope))


@dataclass(frozen=True)
class Face:
    """A vertical plane at `x`, from `bottom` up, and the way in which pressure pushes on it."""

    x: Expr
    bottom: Expr
    direction: Direction

    def load(self, sheet: Sheet, name: Name, load_class: LoadClass, pressure: Spread) -> list[Load]:
        return spread_load(sheet, name, load_class, self.direction, pressure, self.x)


def earth_thrust(
    sheet: Sheet,
    name: Name,
    face: Face,
    *,
    ground: Ground,
    coefficient: Expr,
    surface: Expr,
    water: Expr | None,
    submerged_coefficient: Expr | None = None,
) -> list[Load]:
    """Effective pressure: moist soil above the water level and buoyant soil below it."""
    table = face.bottom if water is None else greater(lesser(water, surface), face.bottom)
    layers = [(surface, table, "above water"), (table, face.bottom, "below water")]
    loads, above = [], zero(PRESSURE)
    for number, (top, bottom, words) in enumerate(layers, 1):
        if top > bottom:
            layer = name.numbered(number, words)
            weight = ground.moist if number == 1 else ground.buoyant
            ratio = coefficient if number == 1 else submerged_coefficient or coefficient
            below = sheet.load_step(
                f"{layer.id}_pressure",
                "p" + layer.symbol[1:],
                f"{layer.label}: pressure at the bottom",
                above + ratio * weight * (top - bottom),
            )
            loads += face.load(sheet, layer, LoadClass.EARTH, Spread(bottom, top, below, above))
            above = below
    return loads


def water_thrust(
    sheet: Sheet, name: Name, face: Face, *, unit_weight: Expr, level: Expr | None, crest: Expr
) -> list[Load]:
    """Hydrostatic pressure. Water above the crest raises the pressure but has nothing to push."""
    if level is None or level <= face.bottom:
        return []

    def pressure(height: Expr, where: str) -> Expr:
        symbol, label = f"p{name.symbol[1:]},{where[0]}", f"{name.label}: pressure at the {where}"
        return sheet.load_step(f"{name.id}_{where}", symbol, label, unit_weight * (level - height))

    top = lesser(level, crest)
    at_top = zero(PRESSURE) if top is level else pressure(top, "top")
    spread = Spread(face.bottom, top, pressure(face.bottom, "bottom"), at_top)
    return face.load(sheet, name, LoadClass.WATER, spread)
