"""The order in which a slope is checked."""

from dataclasses import dataclass

import numpy as np

from analysis.calc.errors import InputError
from analysis.calc.errors import Problem as Fault
from analysis.calc.expression import Number
from analysis.calc.result import Cell, Table
from analysis.calc.sheet import Sheet
from analysis.mechanics.slopes.critical import part_of
from analysis.mechanics.slopes.strata import Line
from analysis.standards.rules import SLOPE_CONDITIONS, SlopeCriteria
from analysis.structures.common import Site, failure_stated
from analysis.structures.load_cases import open_load_case, require_a_load_case
from analysis.structures.slope.checks import Required, check_surfaces
from analysis.structures.slope.drawing import given_surfaces, section_drawing
from analysis.structures.slope.infinite import write_infinite_slope
from analysis.structures.slope.inputs import Slope, SlopeLoadCase
from analysis.structures.slope.model import CLOSE, Model
from analysis.structures.slope.problem import Problem
from analysis.structures.slope.section import (
    bare_section,
    check_places,
    check_section,
    is_wet,
    loaded,
)
from analysis.structures.slope.study import Solver
from analysis.structures.slope.water import check_water


@dataclass(frozen=True)
class SetOut:
    criteria: SlopeCriteria
    model: Model
    cases: list[tuple[Sheet, SlopeLoadCase, Problem]]
    # The given surfaces, by the fields that place them.
    surfaces: dict[str, Line]


def draw(sheet: Sheet, inputs: Slope, site: Site) -> SetOut:
    grounds, criteria = site.declare(sheet, inputs), site.slope_criteria_of(sheet, inputs)
    page = sheet.topic("section", "The section")
    found = SetOut(criteria, check_section(page, bare_section(page, inputs, grounds)), [], {})
    for number, profile in enumerate(inputs.profiles, 1):
        page.list_points(f"Profile {number}, over {profile.soil}", profile.points)
    if inputs.firm_base:
        page.list_points("Firm base", inputs.firm_base)
    for index, case in enumerate(inputs.load_cases):
        page = open_load_case(sheet, index, case, SLOPE_CONDITIONS[case.condition].lower())
        path = ("load_cases", index)
        if case.surcharges:
            text = "Every surcharge is taken to stay. One near the toe holds the slope, so a live"
            page.finding("surcharge_stays", f"{text} one needs a load case without it.", "reliance")
        if case.required_factor and (limit := criteria.required.get(case.condition)):
            cause = f"the criteria require {limit.text}; change that under Limits, with a reason"
            raise InputError(Fault((*path, "required_factor"), cause))
        bare = bare_section(page, inputs, grounds, is_wet(case), bool(case.drawdown_to))
        problem = loaded(page, bare, case, site.water.value, path)
        models = check_places(problem, path, len(case.circles))
        found.surfaces.update(given_surfaces(models, index, len(case.circles)))
        found.cases.append((page, case, problem))
    _draw_section(sheet, found, {})
    return found


def _draw_section(sheet: Sheet, found: SetOut, governing: dict[str, Line]) -> None:
    cases = [(case, problem) for _, case, problem in found.cases]
    sheet.book.drawing = section_drawing(sheet, found.model, cases, found.surfaces, governing)


def calculate(sheet: Sheet, inputs: Slope, site: Site) -> None:
    found, governing = draw(sheet, inputs, site), {}
    sheet.assume(
        "The slope is long. Soil is saturated below the water and moist above it. Pore pressure is "
        "the depth below the water, with no suction, and side forces are effective."
    )
    sheet.finding(
        "not_covered",
        "Seepage, settlement, liquefaction and surfaces that are neither circular nor given "
        "are not checked.",
        "omission",
    )
    _expect_conditions(sheet, inputs, found.criteria)
    _note_what_is_left_out(sheet, inputs, found.model)
    require_a_load_case(sheet, inputs)
    for index, (page, case, problem) in enumerate(found.cases):
        with failure_stated(page):
            solver = Solver(
                problem, part_of(sheet.book.watch, index, len(found.cases)), sheet.book.searched
            )
            _check_case(page, found, case, solver)
            slide = min(solver.study.slides.values(), key=lambda e: e.surface.rank, default=None)
            if slide and np.isfinite(slide.surface.rank):
                governing[f"{case.id} ({slide.surface.factor:.3f})"] = slide.model.shown(
                    slide.surface.points
                )
    _draw_section(sheet, found, governing)
    _list_factors(sheet, inputs)


def _list_factors(sheet: Sheet, inputs: Slope) -> None:
    rows = []
    for case in inputs.load_cases:
        for id in (
            *(each.id for each in case.circles),
            *(each.id for each in case.surfaces),
            "critical",
            "infinite_slope",
        ):
            if factor := sheet.book.values.get(f"{sheet.id}.{case.id}.{id}.factor"):
                check = sheet.book.checks.get(f"{sheet.id}.{case.id}.{id}")
                numbers = (
                    Cell(text=sheet.show(e), id=e.id) if e else Cell(text="Not judged")
                    for e in (factor, check and check.lower)
                )
                name = "shallow slide on the face" if id == "infinite_slope" else id
                rows.append([Cell(text=case.id), Cell(text=name), *numbers])
    columns = ["Load case", "Surface", "Factor", "Required"]
    sheet.book.headline = (
        Table(title="Factors of safety", columns=columns, rows=rows) if rows else None
    )


def _expect_conditions(sheet: Sheet, inputs: Slope, criteria: SlopeCriteria) -> None:
    """Conditions that share a limit are one condition by two names."""
    covered = [criteria.required.get(case.condition) for case in inputs.load_cases]
    absent = []
    for name, limit in criteria.required.items():
        if limit not in covered:
            absent.append(SLOPE_CONDITIONS[name].lower())
            covered.append(limit)
    if absent:
        text = f"No load case has these conditions of the criteria: {', '.join(absent)}."
        sheet.finding("load_case_missing", text, "omission")


def _note_what_is_left_out(sheet: Sheet, inputs: Slope, model: Model) -> None:
    strata, asked = model.strata, {case.slides_toward for case in inputs.load_cases}
    rises = np.diff(strata.ground[:, 1])
    for side, face in (("right", -rises), ("left", rises)):
        if asked and not asked & {side, "either"} and face.max() > CLOSE:
            sheet.finding(
                "other_face", f"No load case checks the face that falls to the {side}.", "omission"
            )
    tops = strata.intercepts + strata.slopes * (strata.xs[1:] + strata.xs[:-1]) / 2
    depths = -np.diff(tops, axis=0).min(axis=1, initial=0)
    if gone := [str(n) for n, depth in enumerate(depths, 1) if depth < 1e-6]:
        reason = (
            f"Later profiles cover all of profile {', '.join(gone)}. List them from the top down."
        )
        sheet.topic("layers", "Layers").not_checked("", "A soil with no depth", reason)


def _check_case(sheet: Sheet, found: SetOut, case: SlopeLoadCase, solver: Solver) -> None:
    page, problem = sheet.topic("requirement", "Water and surfaces as given"), solver.problem
    limit = found.criteria.required.get(case.condition)
    required: Required = "The criteria set no factor for this condition. Give the required one."
    if limit or case.required_factor:
        required = page.limit(limit) if limit else page.given_or(case.required_factor, Number(1))
    lines = {
        "Piezometric line": case.piezometric_line,
        **{f"Surface {e.id}": e.points for e in case.surfaces},
    }
    for title, line in lines.items():
        if line:
            page.list_points(title, line)
    check_water(page, case, problem, found.model)
    if case.method == "modified_swedish" and not case.side_forces:
        page.assume(
            "In the Modified Swedish method, side forces are parallel to the surface's chord."
        )
    elif case.method != "modified_swedish" and case.side_forces:
        page.finding("side_forces_unused", "The given side forces serve only Modified Swedish.")
    check_surfaces(sheet, solver, required, "Slope")
    write_infinite_slope(sheet, solver, required)
