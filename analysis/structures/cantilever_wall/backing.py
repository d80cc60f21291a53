"""The soil behind the wall: its coefficients, and its thrust on any vertical plane."""

from dataclasses import dataclass, field, replace

from analysis.calc.expression import Expr, atan, is_zero, tan, zero
from analysis.calc.limits import Limit
from analysis.calc.sheet import Sheet
from analysis.calc.units import ANGLE, RATIO
from analysis.mechanics.earth import (
    Face,
    at_rest,
    coulomb_active,
    earth_thrust,
    horizontal_part,
    rankine_active,
)
from analysis.mechanics.loads import Load, LoadClass, Name, Spread
from analysis.mechanics.seepage import Water
from analysis.mechanics.surface_loads import SurfaceLoad
from analysis.mechanics.wedge import critical_wedge
from analysis.standards import em_2100, em_2502
from analysis.structures.cantilever_wall.earthquake import Shaking
from analysis.structures.cantilever_wall.wall import Wall
from analysis.structures.stability import doubt_coefficient


@dataclass(frozen=True)
class Thrust:
    """Horizontal loads on a plane, by what causes them."""

    soil: list[Load]
    surcharge: list[Load] = field(default_factory=list)
    seismic: list[Load] = field(default_factory=list)
    from_surface: list[Load] = field(default_factory=list)
    water: list[Load] = field(default_factory=list)

    @property
    def through_soil(self) -> list[Load]:
        return self.soil + self.surcharge + self.seismic + self.from_surface

    @property
    def loads(self) -> list[Load]:
        return self.through_soil + self.water

    def holding_back(self) -> "Thrust":
        """With no seismic increment, where the wall is pushed into the backfill."""
        soil, surcharge, from_surface = map(
            relieving, (self.soil, self.surcharge, self.from_surface)
        )
        return Thrust(soil, surcharge, [], from_surface, self.water)


def relieving(loads: list[Load]) -> list[Load]:
    """A lasting thrust that holds the wall takes its least factor."""
    lasting = (LoadClass.EARTH, LoadClass.SURCHARGE_THRUST)
    least = LoadClass.RELIEVING_EARTH
    return [replace(e, load_class=least) if e.load_class in lasting else e for e in loads]


@dataclass(frozen=True)
class Backing:
    """What stands behind the wall."""

    wall: Wall
    water: Water
    # Horizontal pressure over vertical effective pressure, above water and below it.
    coefficients: tuple[Expr, Expr]
    surcharge: Expr | None
    surcharge_class: LoadClass
    surface_loads: list[SurfaceLoad]
    shaking: Shaking | None
    holds_back: bool = False

    def static_thrust(self, sheet: Sheet, face: Face, surface: Expr, mark: str, on: str) -> Thrust:
        soil = earth_thrust(
            sheet,
            Name("soil", f"P_{mark}e", f"Soil{on}"),
            face,
            ground=self.wall.backfill.ground,
            coefficient=self.coefficients[0],
            submerged_coefficient=self.coefficients[1],
            surface=surface,
            water=self.water.headwater,
        )
        surcharge = []
        if self.surcharge:
            name = Name("surcharge", f"P_{mark}q", f"Surcharge{on}")
            pressure = self.coefficients[0] * self.surcharge
            spread = Spread(face.bottom, surface, pressure, pressure)
            surcharge = face.load(sheet, name, self.surcharge_class, spread)
        return Thrust(soil, surcharge, [], self.surface_thrust(sheet, face, surface, mark, on))

    def surface_thrust(
        self, sheet: Sheet, face: Face, surface: Expr, mark: str, on: str
    ) -> list[Load]:
        return [
            t for each in self.surface_loads for t in each.thrust(sheet, face, surface, mark, on)
        ]

    def soil_thrust(self, sheet: Sheet, face: Face, surface: Expr, mark: str, on: str) -> Thrust:
        static = self.static_thrust(sheet, face, surface, mark, on)
        if self.holds_back:
            return static.holding_back()
        if self.shaking is None:
            return static
        return replace(
            static, seismic=self.shaking.increments(sheet, face, surface, self.surcharge, mark, on)
        )


def active_coefficients(
    sheet: Sheet, wall: Wall, water: Water, shaking: Shaking | None, mobilised: Limit | None
) -> tuple[Expr, Expr]:
    method, fill = wall.inputs.earth_pressure, wall.backfill
    label, clause, wedge = "Active coefficient", "", None
    if method.coefficient:
        formula: Expr = sheet.given(method.coefficient)
        label = "Earth pressure coefficient, as given"
        doubt_coefficient(sheet, formula, fill.ground)
        sheet.assume("The given earth pressure coefficient is taken as horizontal.")
    elif method.theory == "at_rest":
        formula, label = at_rest(fill.ground.friction_angle, fill.slope), "At-rest coefficient"
        clause = em_2502.AT_REST if is_zero(fill.slope) else em_2502.AT_REST_ON_A_SLOPE
        sheet.assume("At-rest pressure is horizontal, and has no allowance for compaction.")
    else:
        sheet.assume("The wall can move enough for active pressure.")
        friction = fill.ground.friction_angle
        if mobilised:
            friction, words = (
                atan(sheet.limit(mobilised) * tan(friction)),
                "Developed friction angle",
            )
            friction = sheet.step(
                "developed_friction", "φ_d", words, friction, clause=mobilised.clause
            )
        if method.theory == "rankine":
            formula, clause = rankine_active(friction, fill.slope), "Rankine"
        elif method.theory == "coulomb":
            sheet.assume(
                "Coulomb's coefficient has the stem's back batter in it, and its thrust is "
                "inclined at the wall friction on the vertical plane through the heel's end."
            )
            with sheet.unprinted():
                helped = wall.thrust_inclination > fill.slope
            if helped:
                sheet.finding(
                    "friction_on_heel_plane",
                    "The thrust leans more than the backfill slopes, and its downward part holds "
                    "the wall at the heel's end. Behind a long heel it is parallel to the surface.",
                    "reliance",
                )
            shape = (friction, fill.slope, wall.thrust_inclination, wall.coulomb_batter)
            formula, clause = coulomb_active(*shape, zero(ANGLE)), "Coulomb"
        else:
            clause = em_2100.WEDGE
            # Under LRFD the static combinations share this, so it is not the shaken wedge.
            wedge = shaking.wedge if shaking and not wall.criteria.factored else None
            wedge = wedge or critical_wedge(sheet, friction, fill.slope, zero(RATIO), clause)
            formula = (
                wedge.level_active if is_zero(fill.slope) else wedge.level_active * wedge.widening
            )
    coefficient = sheet.step("active_coefficient", "K", label, formula, clause=clause)
    if not is_zero(wall.thrust_inclination):
        horizontal = horizontal_part(coefficient, wall.thrust_inclination)
        coefficient = sheet.step("horizontal_coefficient", "K_h", "Its horizontal part", horizontal)
    if is_zero(fill.slope) or water.headwater is None or water.headwater <= wall.soil_bottom:
        return coefficient, coefficient
    if wedge is None:
        sheet.finding(
            "slope_over_water",
            "The backfill slopes and holds water. Its coefficient is applied to the buoyant weight "
            "below a level water table; the wedge theory, with more moist soil further up the "
            "slope, gives a larger thrust.",
            "simplification",
        )
        return coefficient, coefficient
    below = wedge.level_active * (
        1 + (wedge.widening - 1) * fill.ground.moist / fill.ground.buoyant
    )
    return coefficient, sheet.step(
        "submerged_coefficient", "K_b", "Below water", below, clause=clause
    )
