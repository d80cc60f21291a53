"""The strands and the deadman."""

from dataclasses import dataclass

from analysis.calc.expression import Expr, Number, cos, maximum, minimum, tan
from analysis.calc.sheet import Sheet
from analysis.calc.units import FORCE
from analysis.mechanics.earth import HALF_RIGHT_ANGLE
from analysis.standards import anchored_walls as limits
from analysis.structures.soldier_pile_wall.inputs import Anchor, Deadman
from analysis.structures.soldier_pile_wall.pressures import Wall, coefficient


@dataclass(frozen=True)
class Tieback:
    inputs: Anchor
    capacity: Expr
    proof_capacity: Expr
    deadman: Expr | None


def rate_tieback(sheet: Sheet, wall: Wall, anchor: Anchor) -> Tieback:
    page = sheet.topic("anchor", "Strength of the tieback")
    strength = (
        page.given(anchor.strands) * page.given(anchor.strand_area) * page.given(anchor.strength)
    )
    strength = page.step("strength", "P_u", "Breaking load", strength, FORCE)
    working, proof = (
        page.limit(each) * strength for each in (limits.WORKING_STRESS, limits.PROOF_STRESS)
    )
    working = page.step("capacity", "P_all", "Allowable load", working, FORCE)
    proof = page.step("proof_capacity", "P_test", "Greatest load in a proof test", proof, FORCE)
    deadman = _rate_deadman(sheet, wall, anchor, anchor.deadman) if anchor.deadman else None
    return Tieback(anchor, working, proof, deadman)


def wedge_gradient(wall: Wall) -> Expr:
    """The active plane's run per unit of rise, which is the passive plane's rise per run."""
    return tan(HALF_RIGHT_ANGLE - wall.backfill.friction_angle / 2)


def _rate_deadman(sheet: Sheet, wall: Wall, anchor: Anchor, deadman: Deadman) -> Expr:
    sheet = sheet.topic("deadman", "The deadman")
    sheet.assume(
        "The deadman is centred at the tieback's depth, and the active wedge rises from the "
        "design grade."
    )
    length, size, depth = map(sheet.given, (anchor.length, deadman.height, anchor.depth))
    gradient = sheet.step(
        "gradient", "t", "Run of the active plane per unit of rise", wedge_gradient(wall)
    )
    bottom = sheet.step("bottom", "h", "Depth to its bottom", depth + size / 2)
    label, reach = (
        "Reach of the active wedge at its top",
        (wall.height - depth + size / 2) * gradient,
    )
    reach = sheet.step("active_reach", "x_a", label, reach)
    sheet.check("position", "Deadman: behind the active wedge", length, at_least=reach)
    crossing = (bottom - (length - wall.height * gradient) * gradient) / (1 + gradient**2)
    label = "Depth at which its passive wedge meets the active wedge"
    lost = sheet.step("crossing", "h_2", label, minimum(maximum(crossing, 0), bottom))
    if lost > 0:
        text = (
            "The deadman's passive wedge overlaps the wall's active wedge, so its resistance is "
            "reduced."
        )
        sheet.finding("wedges_overlap", text)
    if size < bottom / 2:
        sheet.remark("It is less than half as tall as it is deep, so only its own face resists.")
        lost = sheet.step(
            "ignored_depth", "h_0", "Depth that gives no resistance", maximum(lost, bottom - size)
        )
    passive = coefficient(sheet, deadman.passive_coefficient, wall.backfill, "backfill", False)
    net = (passive - wall.active) * wall.backfill.moist * (bottom**2 - lost**2) / 2
    net = sheet.step("resistance", "P_d", "Passive less active thrust", net)
    allowable = sheet.given(deadman.width) * net / sheet.limit(limits.DEADMAN)
    return sheet.step("allowable_load", "A_d", "Allowable load", allowable, FORCE)


def check_tieback(sheet: Sheet, tieback: Tieback, across: Expr) -> None:
    """`across` is the horizontal force on one pile's tieback."""
    page = sheet.topic("anchor", "Tieback")
    across = page.step("horizontal_force", "T_h", "Horizontal force on one tieback", across, FORCE)
    inclination = page.given(tieback.inputs.inclination)
    force = page.step("force", "T", "Force in the tendon", across / cos(inclination), FORCE)
    page.check("", "Tieback: strands", force, at_most=tieback.capacity)
    proof = page.step(
        "proof_load", "T_p", "Proof load", page.limit(limits.PROOF_LOAD) * force, FORCE
    )
    page.check("proof", "Tieback: proof load", proof, at_most=tieback.proof_capacity)
    if inclination > Number(0, "deg"):
        page.step(
            "vertical_force", "T_v", "Downward force on the pile", across * tan(inclination), FORCE
        )
        text = (
            "The inclined tieback pushes the pile down and lifts its anchorage. Neither is checked."
        )
        page.finding("vertical_anchor_force", text, "omission")
    page = sheet.topic("deadman", "Anchorage of the tieback")
    if tieback.deadman is None:
        page.not_checked(
            "", "Deadman", "No deadman is given, and a grouted anchor's bond is not checked."
        )
    else:
        page.check("", "Deadman", across, at_most=tieback.deadman)
