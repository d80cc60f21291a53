"""EM 1110-2-2104, Strength Design for Reinforced Concrete Hydraulic Structures: 2003 and 2023."""

from analysis.calc.expression import Expr, Number, minimum
from analysis.calc.limits import Limit, Standard
from analysis.calc.sheet import Sheet
from analysis.calc.units import SIZE, STEEL_AREA, STEEL_STRESS
from analysis.mechanics.concrete import (
    CRUSHING_STRAIN,
    STEEL_MODULUS,
    Actions,
    Strip,
    cracked_stress,
)
from analysis.mechanics.loads import LoadClass
from analysis.standards import aci_318, detailing
from analysis.standards.rules import CATEGORIES, Combination, Situation, load_factors
from analysis.standards.strength_design import ConcreteCode, Demand, Face, Shrinkage

OF_2003 = Standard("em-2104-2003", "EM 1110-2-2104 (2003)")
OF_2023 = Standard("em-2104-2023", "EM 1110-2-2104 (2023)")


class _Manual(ConcreteCode):
    most_steel: Limit
    most_shrinkage_steel: Limit

    def check_ductility(self, sheet: Sheet, title: str, face: Face) -> None:
        strip, at_crushing = face.strip, CRUSHING_STRAIN * STEEL_MODULUS
        balanced = 0.85 * face.more["block_ratio"] * strip.strength / strip.steel_yield
        balanced = balanced * at_crushing / (at_crushing + strip.steel_yield)
        balanced = sheet.step("balanced_ratio", "ρ_b", "Balanced steel ratio", balanced)
        share = sheet.limit(self.most_steel)
        most, label = share * balanced * face.bending.depth, "Most steel"
        most = sheet.step("most_steel", "A_s,max", label, most, STEEL_AREA, share.clause)
        sheet.check("ductility", f"{title}: ductility", face.bending.steel_area, at_most=most)

    def half_at_each_face(self, sheet: Sheet, strip: Strip, ratio: Limit) -> tuple[Expr, str]:
        most = sheet.limit(self.most_shrinkage_steel)
        return minimum(sheet.limit(ratio) * strip.thickness / 2, most), ratio.clause


def _most_shrinkage_steel(standard: Standard, reference: str) -> Limit:
    label = "Most shrinkage steel that a face needs"
    return standard.limit(
        "shrinkage.most", "A_sh,max", label, "1 in2/ft", reference, confirmed=True, kind=STEEL_AREA
    )


def _single_factor(tension: bool, usual: bool) -> Limit:
    hydraulic, relief = 1.65 if tension else 1.3, 1 if usual else 0.75
    name = f"factor.{'direct_tension' if tension else 'flexure'}.{'usual' if usual else 'other'}"
    label = f"Load factor 1.7 × hydraulic factor {hydraulic}"
    label += "" if usual else " × 0.75 for unusual and extreme loads"
    return OF_2003.limit(
        name, "γ", label, round(1.7 * hydraulic * relief, 5), "3-3", confirmed=True
    )


SINGLE_FACTORS = {(t, u): _single_factor(t, u) for t in (False, True) for u in (True, False)}
SHRINKAGE_2003 = OF_2003.limit(
    "shrinkage", "ρ_sh", "Shrinkage steel ratio", 0.0028, "2-8", confirmed=True
)


class _Of2003(_Manual):
    id, name = OF_2003.id, OF_2003.name
    shear_reduction = detailing.OLDER_ACI_318.limit(
        "phi.shear", "φ_v", "Strength reduction for shear", 0.75, "9.3.2.3", confirmed=True
    )
    widest_spacing = OF_2003.limit(
        "widest_spacing",
        "s_max",
        "Widest bar spacing",
        "18 in",
        "ch. 2",
        confirmed=False,
        kind=SIZE,
    )
    most_steel = OF_2003.limit(
        "most_steel",
        "k_b",
        "Most steel over balanced, with no special study",
        0.375,
        "",
        confirmed=True,
    )
    most_shrinkage_steel = _most_shrinkage_steel(OF_2003, "2-8")
    flexure_clause = OF_2003.clause("Eq. 3.3")
    shear_clause = detailing.OLDER_ACI_318.clause("11.3.1.1")
    reduction_clause = detailing.OLDER_ACI_318.clause("9.3.2.1")

    def combinations(self, sheet: Sheet, situation: Situation) -> list[Combination]:
        factor = SINGLE_FACTORS[situation.direct_tension, situation.category == "usual"]
        return [Combination("", "", dict.fromkeys(LoadClass, factor), with_service=True)]

    def with_stirrups(
        self, sheet: Sheet, face: Face, demand: Demand, concrete: Expr, steel: Expr
    ) -> Expr:
        sheet.remark(
            f"The hydraulic factor acts on the stirrups' share only ({OF_2003.clause('Eq. 3.1')})."
        )
        return 1.3 * concrete + steel

    def shrinkage_steel(self, sheet: Sheet, strip: Strip, bars: Shrinkage) -> tuple[Expr, str]:
        return self.half_at_each_face(sheet, strip, SHRINKAGE_2003)


def _factor(name: str, symbol: str, value: float, reference: str = "Table 3-2") -> Limit:
    label = f"Load factor on {name.replace('_', ' ').replace('.', ', ')}"
    return OF_2023.limit(f"factor.{name}", symbol, label, value, reference, confirmed=True)


DEAD = _factor("dead_load.most", "γ_D", 1.2), _factor("dead_load.least", "γ_D", 0.9)
FILL = _factor("soil_weight.most", "γ_EV", 1.35), _factor("soil_weight.least", "γ_EV", 1.0)
ACTIVE, AT_REST = _factor("earth.active", "γ_EH", 1.5), _factor("earth.at_rest", "γ_EH", 1.35)
RELIEVING = _factor("earth.relieving", "γ_EHr", 0.9)
WATER = {
    name: _factor(f"water.{name}", "γ_Hs", factor)
    for name, factor in zip(CATEGORIES, (1.5, 1.4, 1.3), strict=True)
}
LIVE = _factor("surcharge_and_live_load", "γ_ES", 1.6)
EXTREME_LIVE = _factor("surcharge_and_live_load.extreme", "γ_ES", 1.3)
ICE, WIND = _factor("ice", "γ_IX", 1.3), _factor("wind", "γ_W", 1.0)
OPERATING_EARTHQUAKE = _factor("earthquake.operating_basis", "γ_EQ", 1.5, "Eq. 3-3")
DESIGN_EARTHQUAKE = _factor("earthquake.maximum_design", "γ_EQ", 1.25, "Eq. 3-4")
SERVICE_STRESS = {
    (category, tension): OF_2023.limit(
        f"service_stress.{'direct_tension' if tension else 'flexure'}.{category}",
        "f_s,max",
        f"Most steel stress in service: {'direct tension' if tension else 'flexure'}, "
        f"{category} load",
        f"{stress} ksi",
        "Table 3-3",
        confirmed=True,
        kind=STEEL_STRESS,
    )
    for category, pair in (("usual", (25, 20)), ("unusual", (35, 27.5)))
    for tension, stress in zip((False, True), pair, strict=True)
}
SHRINKAGE_2023 = [
    OF_2023.limit(
        f"shrinkage.{name}",
        "ρ_sh",
        f"Shrinkage steel ratio: {words}",
        ratio,
        "Table 2-3",
        confirmed=True,
    )
    for name, words, ratio in (
        ("under_30_ft", "joints under 30 ft apart", 0.003),
        ("to_40_ft", "joints 30 to 40 ft apart", 0.004),
        ("long", "joints over 40 ft apart, or none", 0.005),
    )
]


class _Of2023(_Manual):
    id, name = OF_2023.id, OF_2023.name
    limits_service_stress = True
    dead_load_alone = _factor("dead_load.alone", "γ_D", 1.4)
    shear_reduction = aci_318.CODE.shear_reduction
    widest_spacing = OF_2023.limit(
        "widest_spacing", "s_max", "Widest bar spacing", "12 in", "2-6", confirmed=True, kind=SIZE
    )
    most_steel = OF_2023.limit(
        "most_steel", "k_b", "Most steel over balanced", 0.5, "3-6", confirmed=True
    )
    most_shrinkage_steel = _most_shrinkage_steel(OF_2023, "2-9")
    flexure_clause = OF_2023.clause("Eq. 3-1")
    shear_clause = OF_2023.clause("Eq. 5-1")
    reduction_clause = aci_318.CODE.reduction_clause

    def combinations(self, sheet: Sheet, situation: Situation) -> list[Combination]:
        sheet.assume(
            "Every passing load in a load case is factored as its principal load, except beside an "
            "earthquake, when the others are companions at 1.0."
        )
        sheet.finding(
            "em_2104_detailing",
            f"The least cover and wall thickness of {self.name}, and its bars at both faces of a "
            "wall, are not checked.",
            "omission",
        )
        extreme, quake = situation.category == "extreme", situation.earthquake
        if quake and extreme and situation.site_specific:
            return [Combination("", "", dict.fromkeys(LoadClass, 1), with_service=True)]

        def factors(least: bool) -> dict[LoadClass, Limit | float]:
            live = 1 if quake else EXTREME_LIVE if extreme else LIVE
            return load_factors(
                dead=DEAD[least],
                fill=FILL[least],
                earth=AT_REST if situation.at_rest else ACTIVE,
                relieving=RELIEVING,
                water=1 if quake else WATER[situation.category],
                live=live,
                ice=1 if quake else ICE,
                wind=WIND,
                earthquake=DESIGN_EARTHQUAKE if extreme else OPERATING_EARTHQUAKE,
            )

        return [
            Combination("", "", factors(False), with_service=True),
            Combination("least_weight", "Least weight", factors(True)),
        ]

    def tension_controlled(self, steel_yield: Expr) -> Expr:
        return aci_318.CODE.tension_controlled(steel_yield)

    def check_service(self, sheet: Sheet, face: Face, demand: Demand, service: Actions) -> None:
        limit = SERVICE_STRESS.get((demand.situation.category, demand.situation.direct_tension))
        if limit is None:
            sheet.remark("An extreme load has no limit on service stress.")
            return
        stress = cracked_stress(
            sheet, face.strip, face.bending, service, 57000 * face.strip.root_strength
        )
        label = f"{demand.title}: service stress"
        sheet.check("stress_in_service", label, stress, at_most=sheet.limit(limit))

    def concrete_shear(self, sheet: Sheet, face: Face, factored: Actions) -> Expr:
        return aci_318.in_tension(sheet, self, face, factored)

    def with_stirrups(
        self, sheet: Sheet, face: Face, demand: Demand, concrete: Expr, steel: Expr
    ) -> Expr:
        sheet.finding(
            "stirrup_stress", "The service stress in stirrups is not checked.", "omission"
        )
        return concrete + steel

    def shrinkage_steel(self, sheet: Sheet, strip: Strip, bars: Shrinkage) -> tuple[Expr, str]:
        joints = bars.joint_spacing
        row = 2 if joints is None or joints > Number(40, "ft") else int(joints >= Number(30, "ft"))
        return self.half_at_each_face(sheet, strip, SHRINKAGE_2023[row])

    def hooked_length(self, sheet: Sheet, face: Face, used: Expr) -> Expr:
        return detailing.hooked_length(sheet, face.strip, face.layer)


CODE_OF_2003, CODE_OF_2023 = _Of2003(), _Of2023()
