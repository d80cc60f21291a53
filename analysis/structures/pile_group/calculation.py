"""The order in which a pile group is checked."""

from analysis.calc.errors import InputError, Problem
from analysis.calc.sheet import Sheet
from analysis.mechanics.piles import Group
from analysis.structures.common import Site, note_amounts
from analysis.structures.load_cases import open_load_case, require_a_load_case
from analysis.structures.pile_group.inputs import PileGroup
from analysis.structures.pile_plan import pile_plan
from analysis.structures.piling import Resultants, check_piles, set_out_piles


def set_out(sheet: Sheet, inputs: PileGroup, site: Site) -> Group:
    site.declare(sheet, inputs)
    if site.criteria_of(sheet, inputs).factored:
        raise InputError(
            Problem(("criteria",), "piles are checked by allowable loads, not by LRFD")
        )
    for index, case in enumerate(inputs.load_cases):
        inputs.piles.capacity_in(case.pile_condition, ("load_cases", index))
    page = sheet.topic("piles", "The pile group")
    page.assume("The factors of safety on piles are the same under every set of criteria.")
    piles = set_out_piles(page, inputs.piles)
    positions = [row.position.value for row in piles.rows]
    width = max(positions) + max(min(positions), max(positions) / 15)
    length = sheet.given(inputs.length) if inputs.length else None
    sheet.book.drawing = pile_plan(sheet, piles, width, length, "piles")
    if inputs.piles.length:
        page.step(
            "total_length",
            "ΣL_p",
            "Length of piling",
            piles.count * page.given(inputs.piles.length),
        )
    return piles


def calculate(sheet: Sheet, inputs: PileGroup, site: Site) -> None:
    piles = set_out(sheet, inputs, site)
    note_amounts(sheet, None, {}, piles=piles.count)
    require_a_load_case(sheet, inputs)
    for index, case in enumerate(inputs.load_cases):
        page = open_load_case(sheet, index, case, case.category).topic(
            "piles", "Loads on the piles"
        )
        on_cap = Resultants(
            *map(page.given, (case.vertical, case.horizontal, case.moment_about_toe))
        )
        capacity = inputs.piles.capacity_in(case.pile_condition, ())
        check_piles(page, inputs.piles, piles, on_cap, capacity, case.category)
