"""The rules of ACI 318 for bars, stirrups and plain concrete, which the other codes lean on."""

from analysis.calc.expression import Expr, Number, exceeds, maximum, minimum, sqrt
from analysis.calc.limits import Standard
from analysis.calc.sheet import Sheet
from analysis.calc.units import CONCRETE_STRESS, LINE_MOMENT, SIZE
from analysis.mechanics.concrete import Actions, Layer, Strip

ACI_318 = Standard("aci-318-19", "ACI 318-19")
OLDER_ACI_318 = Standard("aci-318-05", "ACI 318-05")

BEAM_MINIMUM = OLDER_ACI_318.clause("10.5.1")
MINIMUM_STEEL_WAIVER = OLDER_ACI_318.limit(
    "minimum_steel_waiver",
    "k_s",
    "Steel provided over steel required, at which the minimum is waived",
    1.333,
    "10.5.3",
    confirmed=True,
)
MOST_STIRRUP_SHEAR = OLDER_ACI_318.limit(
    "stirrups.most", "k_vs", "Most shear on stirrups, over √f′c b d", 8, "11.5", confirmed=True
)
STIRRUP_SPACING = OLDER_ACI_318.limit(
    "stirrups.spacing", "k_sv", "Widest stirrup spacing over d", 0.5, "11.5.5", confirmed=True
)
LEAST_STIRRUPS = OLDER_ACI_318.limit(
    "stirrups.least",
    "v_min",
    "Least stirrup strength over the plan area",
    "50 psi",
    "11.5.6",
    confirmed=False,
    kind=CONCRETE_STRESS,
)
TENSION_THAT_LEAVES_NO_SHEAR = OLDER_ACI_318.limit(
    "shear_in_tension",
    "f_N",
    "Direct tension at which the concrete carries no shear",
    "500 psi",
    "11.3.2.3",
    confirmed=False,
    kind=CONCRETE_STRESS,
)
OLDER_HOOK = OLDER_ACI_318.limit(
    "development.hook",
    "k_dh",
    "Hooked length over db fy / √f′c, with 0.7 for cover",
    0.014,
    "12.5",
    confirmed=False,
)
STRAIGHT = ACI_318.limit(
    "development.straight",
    "k_d",
    "Constant of the development length",
    0.075,
    "25.4.2.4",
    confirmed=False,
)
HOOK = ACI_318.limit(
    "development.hook", "k_dh", "Divisor of the hooked length", 55, "25.4.3.1", confirmed=True
)
TOP_BARS = ACI_318.limit(
    "development.top_bars", "ψ_t", "Factor for top bars", 1.3, "Table 25.4.2.5", confirmed=True
)
LAP = ACI_318.limit(
    "development.lap", "k_lap", "Lap over development length", 1.3, "25.5.2", confirmed=False
)
CUTOFF = ACI_318.limit(
    "development.cutoff", "n_ext", "Bar diameters past a cut-off", 12, "7.7.3.3", confirmed=False
)
PLAIN_CONCRETE = ACI_318.limit(
    "phi.plain", "φ_pc", "Strength reduction, plain concrete", 0.6, "Table 21.2.1", confirmed=True
)
PLAIN_STRENGTH = ACI_318.clause("14.5")
SHORTEST_STRAIGHT = Number(12, "in")


def check_stirrups(sheet: Sheet, title: str, strip: Strip, depth: Expr, close: bool) -> None:
    legs = strip.stirrups
    assert legs
    share = 0.5 if close else 1
    widest = minimum(sheet.limit(STIRRUP_SPACING) * depth, Number(24, "in")) * share
    widest = sheet.step("widest_stirrups", "s_v,max", "Widest stirrup spacing", widest, SIZE)
    sheet.check("stirrup_spacing", f"{title}: stirrup spacing", legs.spacing, at_most=widest)
    across, clause = (
        minimum(depth, Number(24, "in")) * share,
        ACI_318.clause("Table 9.7.6.2.2", confirmed=False),
    )
    across = sheet.step(
        "widest_legs", "s_w,max", "Widest spacing of legs across", across, SIZE, clause
    )
    sheet.check("leg_spacing", f"{title}: spacing of legs across", legs.across, at_most=across)
    least = maximum(strip.root_strength, sheet.limit(LEAST_STIRRUPS)) / minimum(
        strip.steel_yield, Number(60, "ksi")
    )
    least = sheet.step("least_stirrup_ratio", "ρ_v,min", "Least stirrup ratio", least)
    ratio = sheet.step(
        "stirrup_ratio", "ρ_v", "Stirrup ratio", legs.leg_area / (legs.spacing * legs.across)
    )
    sheet.check("minimum_stirrups", f"{title}: minimum stirrups", ratio, at_least=least)


def confinement(layer: Layer) -> Expr:
    """The lesser of cover to the bar's centre and half the spacing, in diameters."""
    reach = minimum(layer.cover + layer.diameter / 2, layer.spacing / 2)
    return minimum(reach / layer.diameter, 2.5)


def straight_length(sheet: Sheet, strip: Strip, layer: Layer, top_bars: bool) -> Expr:
    """Uncoated bars in normal-weight concrete, with no credit for ties."""
    length = sheet.limit(STRAIGHT) * strip.steel_yield * layer.diameter
    if top_bars:
        length *= sheet.limit(TOP_BARS)
    if layer.diameter <= Number(0.75, "in"):
        length *= 0.8
    high = exceeds(strip.steel_yield, Number(61, "ksi"))
    length *= sheet.either(high, lambda: Number(1.15), lambda: Number(1))
    if not strip.tabulated_development:
        return length / (strip.root_strength * confinement(layer))
    # Table 25.4.2.3 is the same equation with the confinement fixed at 1.5, or at 1 when crowded.
    roomy = layer.cover >= layer.diameter and layer.spacing >= 3 * layer.diameter
    return length / (strip.root_strength * (1.5 if roomy else 1))


def older_hooked_length(sheet: Sheet, strip: Strip, layer: Layer) -> Expr:
    return sheet.limit(OLDER_HOOK) * strip.steel_yield * layer.diameter / strip.root_strength


def hooked_length(sheet: Sheet, strip: Strip, layer: Layer) -> Expr:
    concrete = minimum(strip.strength / Number(15000, "psi") + 0.6, 1)
    size = layer.diameter * sqrt(layer.diameter / Number(1, "in"))
    length = strip.steel_yield * concrete * size / (sheet.limit(HOOK) * strip.root_strength)
    return length if layer.spacing >= 6 * layer.diameter else 1.6 * length


def not_pulled(strip: Strip, forces: Actions) -> bool:
    """Plain concrete is not rated in direct tension. A tenth of its flexural stress is let by."""
    return forces.tension <= 0.3 * strip.root_strength * strip.thickness


def plain_strength(sheet: Sheet, strip: Strip, factored: Actions) -> tuple[Expr, Expr, Expr]:
    """For a face with no bars: the moment on it, and its capacities in moment and in shear."""
    clause, thickness = PLAIN_STRENGTH, strip.thickness
    if strip.footing_span:
        label = "Thickness, less 2 in for concrete cast on soil"
        thickness = sheet.step(
            "plain_thickness", "h_p", label, thickness - Number(2, "in"), SIZE, clause
        )
    demand = factored.moment + maximum(factored.tension, 0) * thickness / 6
    label = "Moment, with direct tension as the moment that gives the same stress"
    demand = sheet.step("plain_moment", "M_u,p", label, demand, LINE_MOMENT)
    stress = sheet.limit(PLAIN_CONCRETE) * strip.root_strength
    label, moment = "Moment capacity of plain concrete", 5 * stress * thickness**2 / 6
    moment = sheet.step("plain_capacity", "φM_n,p", label, moment, LINE_MOMENT, clause)
    label, shear = "Shear capacity of plain concrete", 4 * stress * thickness / 3
    return demand, moment, sheet.step("plain_shear", "φV_n,p", label, shear, clause=clause)
