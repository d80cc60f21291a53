"""What an earthquake adds to the thrust of soil and of water."""

from analysis.calc.expression import Expr, atan, is_zero, maximum, sqrt
from analysis.calc.sheet import Sheet
from analysis.mechanics.earth import coulomb_active
from analysis.mechanics.soil import Ground


def seismic_angle(sheet: Sheet, kh: Expr, kv: Expr) -> Expr:
    return sheet.step("angle", "ψ", "Seismic angle", atan(kh / (1 - kv)))


def mononobe_okabe_increase(
    sheet: Sheet,
    angles: tuple[Expr, Expr, Expr, Expr],
    tilt: Expr,
    kv: Expr,
    label: str,
    static_clause: str = "",
) -> Expr:
    """ΔK. The `angles` are the soil's friction, its slope, the wall's friction and its batter."""
    whole = coulomb_active(*angles, tilt)
    whole = sheet.step("active_coefficient", "K_ae", label, whole, clause="Mononobe-Okabe")
    static, label = coulomb_active(*angles, 0 * tilt), "The same with no earthquake"
    static = sheet.step("static_coefficient", "K_a", label, static, clause=static_clause)
    return sheet.step("added_coefficient", "ΔK", "Increase", maximum((1 - kv) * whole - static, 0))


def stress_integral(ground: Ground, height: Expr, submerged: Expr, *, total: bool) -> Expr:
    """Twice the integral of vertical stress down a plane: total, or effective."""
    moist = ground.moist * height**2
    if is_zero(submerged):
        return moist
    below_water = ground.saturated if total else ground.buoyant
    return moist + (below_water - ground.moist) * submerged**2


def westergaard_force(kh: Expr, unit_weight: Expr, pool: Expr, down_to: Expr | None = None) -> Expr:
    """The `pool`'s whole depth sets the parabola, even if only the part `down_to` a depth acts."""
    spread = pool**2 if down_to is None else down_to * sqrt(pool * down_to)
    return 7 * kh * unit_weight * spread / 12
