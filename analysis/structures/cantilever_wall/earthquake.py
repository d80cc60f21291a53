"""What an earthquake adds: to the soil's thrust, as inertia, and in free water."""

from dataclasses import dataclass

from analysis.calc.expression import Expr, Number, greater, is_zero, lesser, tan, zero
from analysis.calc.sheet import Sheet
from analysis.calc.units import LENGTH, RATIO
from analysis.mechanics.earth import Face, horizontal_part
from analysis.mechanics.loads import Direction, Load, LoadClass, Name, inertia_of, linear_load
from analysis.mechanics.seepage import Water
from analysis.mechanics.seismic import (
    mononobe_okabe_increase,
    seismic_angle,
    stress_integral,
    westergaard_force,
)
from analysis.mechanics.wedge import Wedge, critical_wedge
from analysis.standards import em_2100, ufc_3_220_20
from analysis.structures.cantilever_wall.load_inputs import NO_VERTICAL_WEDGE, Seismic
from analysis.structures.cantilever_wall.wall import ORIGIN, Fill, Wall
from analysis.structures.load_cases import note_vertical_shaking

CLOSE_TO_FAILURE = Number(3, "deg")


@dataclass(frozen=True)
class Shaking:
    """With a `wedge` or an `added_coefficient` the wall yields; with neither it is Wood's."""

    inputs: Seismic
    wall: Wall
    water: Water
    horizontal: Expr
    vertical: Expr
    share: Expr
    wedge: Wedge | None = None
    added_coefficient: Expr | None = None
    # Of its inertia.
    way: Direction = Direction.LEFT

    def increments(
        self, sheet: Sheet, face: Face, surface: Expr, surcharge: Expr | None, mark: str, on: str
    ) -> list[Load]:
        """The horizontal increments of the soil, and after them that of the surcharge."""
        bottom, ground, kh = (
            _bottom(self.inputs, self.wall, face.bottom),
            self.wall.backfill.ground,
            self.horizontal,
        )
        with sheet.unprinted():
            if surface <= bottom:
                return []
            wet = _submerged(self.water.headwater, bottom, surface)
        height, name = (
            surface - bottom,
            Name("increment", f"ΔP_{mark}e", f"Seismic soil increment{on}"),
        )
        heavier = 0 * ground.moist if is_zero(wet) else ground.saturated - ground.moist
        if wedge := self.wedge:
            rate = kh / (tan(wedge.angle) - wedge.gradient)
            parts = [(name, rate * ground.moist * height**2 / 2, surface)]
            with sheet.unprinted():
                more = not is_zero(heavier) and abs(heavier) > 0
            if more:
                extra = kh * heavier * wet**2 / (2 * tan(wedge.angle))
                parts.append((name.numbered(2, "more below water"), extra, bottom + wet))
        elif self.added_coefficient:
            rate = horizontal_part(self.added_coefficient, self.wall.thrust_inclination)
            parts = [(name, rate * stress_integral(ground, height, wet, total=False) / 2, surface)]
        else:
            rate = 2 * kh
            parts = [(name, kh * stress_integral(ground, height, wet, total=True), surface)]
        loads = []
        for part, force, top in parts:
            loads.append(self._load(sheet, part, force, face, (bottom, top), self.share))
        if surcharge:
            name = Name("surcharge_increment", f"ΔP_{mark}q", f"Seismic surcharge increment{on}")
            loads.append(
                self._load(
                    sheet, name, rate * surcharge * height, face, (bottom, surface), Number(0.5)
                )
            )
        return loads

    def _load(
        self,
        sheet: Sheet,
        name: Name,
        force: Expr,
        face: Face,
        span: tuple[Expr, Expr],
        share: Expr,
    ) -> Load:
        kind = LoadClass.SEISMIC_EARTH
        return linear_load(
            sheet, name, kind, face.direction, force, x=face.x, span=span, share=share
        )

    def total_weight(
        self, sheet: Sheet, fill: Fill, level: Expr | None, bottom: Expr, surface: Expr
    ) -> Expr:
        with sheet.unprinted():
            wet = _submerged(level, bottom, surface)
            return stress_integral(fill.ground, surface - bottom, wet, total=True)

    def inertia(self, sheet: Sheet, masses: list[Load]) -> list[Load]:
        if not self.inputs.inertia:
            return []
        across = inertia_of(sheet, masses, self.horizontal, self.way)
        return across + inertia_of(sheet, masses, self.vertical, Direction.UP)

    def free_water(self, sheet: Sheet) -> list[Load]:
        """Westergaard's force: a push from the headwater, and a pull from the tailwater."""
        wall, loads = self.wall, []
        sides = [
            ("headwater", self.water.headwater, wall.backfill),
            ("tailwater", self.water.tailwater, wall.front_fill),
        ]
        for side, level, fill in sides:
            with sheet.unprinted():
                floor = greater(fill.height if fill else ORIGIN, wall.outline.footing)
                if level is None or level <= floor:
                    continue
            force = westergaard_force(self.horizontal, self.water.unit_weight, level - floor)
            name = Name(f"{side}_westergaard", f"P_E{side[0]}", f"Westergaard's force, {side}")
            x, span = wall.outline.stem_back, (floor, level)
            loads.append(
                linear_load(
                    sheet,
                    name,
                    LoadClass.HYDRODYNAMIC,
                    Direction.LEFT,
                    force,
                    x=x,
                    span=span,
                    share=Number(0.4),
                )
            )
            sheet.remark(f"Westergaard's force follows {ufc_3_220_20.WESTERGAARD}.")
        return loads


def _bottom(given: Seismic, wall: Wall, bottom: Expr) -> Expr:
    return wall.outline.footing if given.measured_from == "footing_top" else bottom


def _submerged(level: Expr | None, bottom: Expr, surface: Expr) -> Expr:
    return zero(LENGTH) if level is None or level <= bottom else lesser(level, surface) - bottom


def shake(sheet: Sheet, wall: Wall, water: Water, given: Seismic) -> Shaking:
    sheet = sheet.topic("seismic", "Earthquake")
    sheet.assume("The earthquake leaves uplift unchanged. Water in the soil moves with it.")
    kh, kv = sheet.given(given.horizontal), sheet.given_or(given.vertical, zero(RATIO))
    share = sheet.given_or(
        given.increment_height, Number(2) / 3 if given.method == "wedge" else Number(0.6)
    )
    note_vertical_shaking(sheet, given.vertical)
    if not given.inertia:
        sheet.finding(
            "inertia_off",
            "The inertia of the wall and of the soil on it is switched off.",
            "simplification",
        )
    if given.measured_from == "footing_top":
        sheet.finding(
            "increment_above_footing",
            "The soil below the top of the footing adds no seismic thrust.",
            "simplification",
        )
    if given.method != "wood" and wall.inputs.earth_pressure.theory == "at_rest":
        text = (
            "At-rest pressure is for a wall that cannot yield, but the seismic method is for one "
            "that can."
        )
        sheet.finding("yielding_method", text)
    fill = wall.backfill
    if given.method == "wedge":
        if given.vertical:
            sheet.require(lambda: abs(kv) <= 0, given.vertical, NO_VERTICAL_WEDGE)
        wedge = critical_wedge(sheet, fill.ground.friction_angle, fill.slope, kh, em_2100.WEDGE)
        return Shaking(given, wall, water, kh, kv, share, wedge=wedge)
    if given.method == "wood":
        sheet.remark(f"The increment is Wood's, kh γ H² ({ufc_3_220_20.WOOD}).")
        if not is_zero(fill.slope):
            sheet.finding(
                "wood_on_a_slope",
                "Wood's increment is for level ground. A slope adds to it.",
                "simplification",
            )
        return Shaking(given, wall, water, kh, kv, share)
    added = _mononobe_okabe(sheet, wall, water, given, kh, kv)
    return Shaking(given, wall, water, kh, kv, share, added_coefficient=added)


def _mononobe_okabe(
    sheet: Sheet, wall: Wall, water: Water, given: Seismic, kh: Expr, kv: Expr
) -> Expr:
    fill = wall.backfill
    bottom, friction = _bottom(given, wall, wall.soil_bottom), fill.ground.friction_angle
    with sheet.unprinted():
        wet = _submerged(water.headwater, bottom, fill.height_at_end)
        soaked = wet > 0
    if soaked:
        height = fill.height_at_end - bottom
        shaken = stress_integral(fill.ground, height, wet, total=True)
        ratio = shaken / stress_integral(fill.ground, height, wet, total=False)
        label = "Coefficient on the wedge's effective weight, since its total weight is shaken"
        kh = sheet.step("effective_coefficient", "k_he", label, kh * ratio)
    tilt = seismic_angle(sheet, kh, kv)
    angles = (friction, fill.slope, wall.thrust_inclination, wall.coulomb_batter)
    label = "Active coefficient in the earthquake"
    added = mononobe_okabe_increase(sheet, angles, tilt, kv, label, "Coulomb")
    with sheet.unprinted():
        spare = friction - fill.slope - tilt
        close = spare < CLOSE_TO_FAILURE
    if close:
        sheet.finding(
            "near_no_solution",
            f"Mononobe-Okabe is within {sheet.show(spare)} of having no solution, so the thrust is "
            "very sensitive to the friction angle and the slope is barely stable.",
        )
    return added
