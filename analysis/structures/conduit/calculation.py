"""The order in which a conduit is checked."""

from collections.abc import Callable
from typing import Any

from analysis.calc.expression import Expr
from analysis.calc.sheet import Sheet
from analysis.structures.common import Site
from analysis.structures.conduit.drawing import load_diagram, section_drawing
from analysis.structures.conduit.flexible import check_metal, check_polyethylene, rate_polyethylene
from analysis.structures.conduit.inputs import Conduit
from analysis.structures.conduit.pipe import Pipe, crown_pressures, set_out
from analysis.structures.conduit.rigid import check_concrete, rate_concrete
from analysis.structures.load_cases import open_load_case, require_a_load_case

METHODS: dict[str, tuple[Callable[[Sheet, Pipe], Any], Callable[..., dict[str, Expr]]]] = {
    "concrete": (rate_concrete, check_concrete),
    "polyethylene": (rate_polyethylene, check_polyethylene),
}


def draw(sheet: Sheet, inputs: Conduit, site: Site) -> Pipe:
    pipe = set_out(sheet, inputs, site)
    sheet.book.drawing = section_drawing(sheet, pipe)
    return pipe


def calculate(sheet: Sheet, inputs: Conduit, site: Site) -> None:
    pipe = draw(sheet, inputs, site)
    sheet.finding(
        "not_covered",
        "Internal pressure, joints, settlement, flotation and seepage along the pipe are not "
        "checked.",
        "omission",
    )
    if inputs.material not in METHODS:
        check_metal(sheet, pipe)
        for index, case in enumerate(inputs.load_cases):
            page = open_load_case(sheet, index, case, case.category).topic("load", "Loads")
            if case.surcharge:
                page.not_checked("", "Loads", "Limits on cover do not allow for a surcharge.")
            else:
                page.not_applicable("", "Loads", "A metal pipe is checked by its cover alone.")
        return
    rate, check = METHODS[inputs.material]
    rating = rate(sheet, pipe)
    sheet.assume("Every load category is held to the same limits.")
    require_a_load_case(sheet, inputs)
    for index, case in enumerate(inputs.load_cases):
        case_sheet = open_load_case(sheet, index, case, case.category)
        page = case_sheet.topic("load", "Loads")
        crown = crown_pressures(page, pipe, case)
        if crown.live is None:
            page.not_checked("", "Loads", "The traffic table needs at least 1.5 ft of cover.")
        else:
            page.exhibit(
                load_diagram(page, pipe, check(case_sheet, page, pipe, rating, crown, case))
            )
