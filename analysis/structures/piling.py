"""The loads on a foundation of piles, and their checks."""

from dataclasses import dataclass
from functools import reduce

from analysis.calc.expression import Expr, cos, is_zero, maximum, minimum, sin, tan, total, zero
from analysis.calc.inputs import Quantity
from analysis.calc.sheet import Sheet
from analysis.calc.units import ANGLE, FORCE
from analysis.mechanics.piles import Group, Row, pile_group, vertical_loads
from analysis.standards.em_2906 import PILE_FACTORS
from analysis.structures.pile_inputs import Capacity, PileRow, Piles


@dataclass(frozen=True)
class Resultants:
    """On the whole cap, at the level of the pile heads. Across is toward the toe."""

    down: Expr
    across: Expr
    about_toe: Expr


def set_out_piles(sheet: Sheet, piles: Piles) -> Group:
    def row(given: PileRow) -> Row:
        batter = sheet.given_or(given.batter, zero(ANGLE))
        if given.batter and not given.tips_toward:
            sheet.require(lambda: batter <= 0, given.batter, "a battered row needs toe or heel")
        batter = -batter if given.tips_toward == "heel" else batter
        return Row(sheet.given(given.position), sheet.given(given.count), batter)

    sheet.assume(
        "The pile cap is rigid, the piles are alike and pinned to it, and the soil under it "
        "carries nothing."
    )
    sheet.finding(
        "piles_not_covered",
        "The piles' own strength, settlement, downdrag, group effects on axial capacity, punching "
        "through the cap and anchorage in it are not checked.",
        "omission",
    )
    if "verification" not in piles.model_fields_set:
        sheet.finding(
            "load_test_assumed",
            "How the piles' capacity is verified was not entered, so a load test is taken for "
            "granted. Without one, the factors of safety must be higher.",
            "reliance",
        )
    return pile_group(sheet, [row(each) for each in piles.rows])


def batter_thrust(row: Row, vertical: Expr) -> Expr:
    """What a battered pile's axial load resists across."""
    return 0 * vertical if is_zero(row.batter) else vertical * tan(row.batter)


def _doubt_the_load_test(
    sheet: Sheet, capacity: Capacity, category: str, most: Expr, least: Expr
) -> None:
    """No pass may rest on a test that nobody said was made."""

    def rests_on_it(sense: str, load: Expr, ultimate: Quantity | None) -> bool:
        if ultimate is None:
            return False
        untested, tested = (
            sheet.given(ultimate) / sheet.limit(PILE_FACTORS[how, sense, category])
            for how in ("none", "load_test")
        )
        return untested < load <= tested

    with sheet.unprinted():
        rests = rests_on_it("compression", most, capacity.compression)
        rests = rests or rests_on_it("tension", -least, capacity.tension)
    if rests:
        reason = "The piles pass only if they are tested. Enter how their capacity is verified."
        sheet.not_checked("verification", "Piles: verification", reason)


def check_piles(
    sheet: Sheet, piles: Piles, group: Group, on_cap: Resultants, capacity: Capacity, category: str
) -> list[Expr]:
    """Returns the vertical load on one pile of each row."""
    loads = vertical_loads(sheet, group, on_cap.down, on_cap.about_toe)
    pairs = list(zip(group.rows, loads, strict=True))
    raked = total((row.count * batter_thrust(row, load) for row, load in pairs), FORCE)
    if not is_zero(raked):
        raked = sheet.step("batter_resistance", "H_b", "Resisted by the batter", raked, FORCE)
    axial, share = [], (on_cap.across - raked) / group.count
    for row, load in pairs:
        if is_zero(row.batter):
            axial.append(load)
        else:
            # The horizontal force that the batters leave may or may not go down this axis.
            axial += [load / cos(row.batter), load / cos(row.batter) + share * sin(row.batter)]
    most = sheet.step("max_load", "P_max", "Greatest axial load", reduce(maximum, axial), FORCE)
    least = sheet.step("min_load", "P_min", "Least axial load", reduce(minimum, axial), FORCE)

    def allowable(sense: str, ultimate: Quantity) -> Expr:
        factor = sheet.limit(PILE_FACTORS[piles.verification, sense, category])
        load, label = sheet.given(ultimate) / factor, f"Allowable load in {sense}"
        return sheet.step(f"allowable_{sense}", f"P_a{sense[0]}", label, load, FORCE, factor.clause)

    limit = allowable("compression", capacity.compression)
    sheet.check("compression", "Piles: compression", most, at_most=limit)
    limit_in_tension = allowable("tension", capacity.tension) if capacity.tension else None
    if least >= 0:
        sheet.not_applicable("tension", "Piles: tension", "No pile is in tension.")
    elif limit_in_tension is None:
        sheet.not_checked(
            "tension", "Piles: tension", "A pile is in tension, and no capacity is given."
        )
    else:
        pull = sheet.step("max_tension", "T_max", "Greatest tension", -least, FORCE)
        sheet.check("tension", "Piles: tension", pull, at_most=limit_in_tension)
    if "verification" not in piles.model_fields_set:
        _doubt_the_load_test(sheet, capacity, category, most, least)
    label = "Horizontal load that the piles take in bending"
    shear = sheet.step("lateral_load", "H_p", label, abs(on_cap.across - raked), FORCE)
    if (each := getattr(capacity.lateral, category, None)) is None:
        sheet.not_checked(
            "lateral", "Piles: lateral", f"No lateral capacity is given for {category} loads."
        )
    else:
        whole = sheet.given(piles.lateral_efficiency) * group.count * sheet.given(each)
        whole = sheet.step(
            "lateral_capacity", "H_g", "Allowable lateral load on the group", whole, FORCE
        )
        sheet.check("lateral", "Piles: lateral", shear, at_most=whole)
    return loads
