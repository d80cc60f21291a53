"""Write a problem's surfaces on the sheet, and hold each to the required factor."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from analysis.calc.expression import Expr
from analysis.calc.sheet import Sheet
from analysis.calc.units import ANGLE, ELEVATION, LENGTH, LINE_LOAD, RATIO, Kind
from analysis.mechanics.slopes.circles import Arcs
from analysis.mechanics.slopes.methods import driving
from analysis.mechanics.slopes.procedures import Standing
from analysis.structures.slope import findings
from analysis.structures.slope.drawing import surfaces_figure
from analysis.structures.slope.inputs import METHOD_NAMES
from analysis.structures.slope.study import CRITICAL, Slide, Solver
from analysis.structures.slope.tables import FAULTS, base_strength, slice_tables, tally_table

# A required factor, or why there is none.
Required = Expr | str
Finder = Callable[[str, str, str, Callable[[Slide], float], Kind], Expr]


def check_surfaces(
    sheet: Sheet, solver: Solver, required: Required, label: str, decisive: bool = True
) -> None:
    """Unless it is `decisive`, a low factor leaves the check open and does not fail it."""
    problem, slides = solver.problem, solver.study.slides
    ids = [given.id for given in problem.given] + [CRITICAL] * bool(problem.search)
    with sheet.unprinted():
        place = solver.node(lambda found: _governing(ids, found.slides))
        governs = next((id for n, id in enumerate(ids) if n - 0.5 < place < n + 0.5), "")
    for id in ids:
        name = "critical circle" if id == CRITICAL else f"surface {id}"
        page = sheet.topic(id, f"{label}: {name}")
        factor = _check_one(page, solver, id, required, f"{label}: {name}", decisive)
        if id == CRITICAL:
            _check_search(
                sheet.topic("search", f"{label}: the search"), solver, required, factor, label
            )
    if governs:
        page = sheet.topic("governing", f"{label}: the governing surface, {governs}")
        _show_governing(page, solver, governs)
        findings.about_the_surface(page, slides[governs], governs == CRITICAL)


def _governing(ids: list[str], slides: dict[str, Slide]) -> int:
    ranks = [slides[id].surface.rank if id in slides else math.inf for id in ids]
    return ranks.index(min(ranks)) if math.isfinite(min(ranks)) else -1


def _finder(sheet: Sheet, solver: Solver, id: str) -> Finder:
    def found(
        name: str, symbol: str, label: str, pick: Callable[[Slide], float], kind: Kind
    ) -> Expr:
        return sheet.step(name, symbol, label, solver.of(id, pick, kind), kind)

    return found


def _check_one(
    sheet: Sheet, solver: Solver, id: str, required: Required, label: str, decisive: bool
) -> Expr | None:
    with sheet.unprinted():
        code = solver.node(
            lambda s: s.slides[id].surface.standing if id in s.slides else Standing.MISSES
        )
        standing = next(each for each in Standing if code < each + 0.5)
    if standing is Standing.NOT_CONVERGED:
        sheet.fail("", label, "The method finds no equilibrium on this surface.")
        return None
    if standing in (Standing.MISSES, Standing.NOT_DRIVEN):
        nothing = "The search found no sound circle within its bounds."
        sheet.not_checked("", label, nothing if id == CRITICAL else "It does not slide that way.")
        return None
    factor = _write_surface(sheet, solver, id)
    with sheet.unprinted():
        low = not isinstance(required, str) and factor < required
    if isinstance(required, str):
        sheet.not_checked("", label, required)
    elif standing is not Standing.SOUND and not low:
        sheet.not_checked("", label, f"{FAULTS[standing]}, so its factor cannot be trusted.")
    elif low and not decisive:
        reason = f"The factor is {sheet.show(factor)} without the piles, which are not counted."
        sheet.not_checked("", label, reason)
        sheet.finding(
            "piles_hold_the_slope",
            f"Global stability has a factor of {sheet.show(factor)} without the piles, short of "
            f"{sheet.show(required)}. They must carry the rest, and are not checked for it.",
        )
    else:
        sheet.check_factor("", label, factor, required)
    return factor


def _write_surface(sheet: Sheet, solver: Solver, id: str) -> Expr:
    found, problem = _finder(sheet, solver, id), solver.problem
    surface = solver.study.slides[id].surface

    def centre(axis: int, slide: Slide) -> float:
        arc = slide.surface.shape
        assert isinstance(arc, Arcs)
        return float([*slide.model.shown(np.c_[arc.x, arc.y])[0], arc.radius[0]][axis])

    def end(index: int, slide: Slide) -> float:
        return float(slide.model.shown(slide.surface.points)[index, 0])

    if id == CRITICAL:
        found("center_x", "x_c", "Centre: x", partial(centre, 0), LENGTH)
        found("center_y", "y_c", "Centre: elevation", partial(centre, 1), ELEVATION)
        found("radius", "R", "Radius", partial(centre, 2), LENGTH)
    found("entry", "x_in", "Upper end", partial(end, 0), LENGTH)
    found("exit", "x_out", "Lower end", partial(end, -1), LENGTH)
    found("depth", "d", "Greatest depth", lambda slide: slide.surface.depth, LENGTH)
    if problem.pools:
        found("pool", "EL_w", "Worst pool", _pool, ELEVATION)
    if problem.procedure == "three_stage":
        for n, words in enumerate(("before the drawdown", "undrained", "with the lower strengths")):
            found(
                f"stage_{n + 1}", f"FS_{n + 1}", f"Factor {words}", partial(_stage_factor, n), RATIO
            )
    if problem.procedure == "corps_1970" or (surface.method == "bishop" and not problem.procedure):
        strength = found("resisting", "ΣS", "Strength along the surface", _resisting, LINE_LOAD)
        formula = strength / found(
            "driving", "ΣT", "Driving moment over the radius", _driving, LINE_LOAD
        )
    else:
        formula = solver.of(id, lambda slide: slide.surface.factor)
    factor = sheet.step(
        "factor", "FS", "Factor of safety", formula, clause=METHOD_NAMES[surface.method]
    )
    if problem.with_yield:
        with sheet.unprinted():
            yields = solver.of(id, lambda slide: slide.yields_at) >= 0
        if yields:
            words = "on any circle" if id == CRITICAL else "on this surface"
            found(
                "yield_coefficient",
                "k_y",
                f"Seismic coefficient that brings the factor to 1 {words}",
                lambda s: s.yields_at,
                RATIO,
            )
        else:
            sheet.finding("no_yield_coefficient", f"No yield coefficient was found for {id}.")
    return factor


def _pool(slide: Slide) -> float:
    water = slide.surface.loading.water
    return math.nan if water is None else float(slide.model.shown(water)[0, 1])


def _stage_factor(stage: int, slide: Slide) -> float:
    return float(slide.surface.outcome.stages[stage].balance.factor[0])


def _resisting(slide: Slide) -> float:
    surface, after = slide.surface, slide.surface.outcome.after
    return float((after[0] if after else base_strength(surface, surface.outcome.stages[0])).sum())


def _driving(slide: Slide) -> float:
    outcome = slide.surface.outcome
    forces = outcome.after[1] if outcome.after else outcome.stages[0].forces
    return float(driving(slide.surface.slices, forces).sum())


def _check_search(
    sheet: Sheet, solver: Solver, required: Required, factor: Expr | None, label: str
) -> None:
    sheet.exhibit(tally_table(sheet, solver.study))
    findings.about_the_search(sheet, solver.study)
    if isinstance(required, str) or factor is None:
        return
    with sheet.unprinted():
        lowest = solver.node(lambda found: min(found.lowest_set_aside(), 1e6))
        doubtful = lowest < required <= factor
        short = solver.of(CRITICAL, findings.cut_short) > 0.5 and required <= factor
    if short:
        reason = (
            "The critical circle is at an end of the section. Draw the ground further out; or "
            "behind a wall, say where the backfill levels off."
        )
        sheet.not_checked("extent", f"{label}: ground beyond the section", reason)
    if doubtful:
        reason = (
            f"A circle that was set aside has a factor of about {sheet.show(lowest)}. Add a "
            "tension crack, try another method, or bound the search."
        )
        sheet.not_checked("", f"{label}: circles set aside", reason)


def _show_governing(sheet: Sheet, solver: Solver, id: str) -> None:
    slide, found = solver.study.slides[id], _finder(sheet, solver, id)
    sheet.exhibit(surfaces_figure(sheet, solver.study, id))
    for part in slice_tables(sheet, slide):
        if isinstance(part, str):
            sheet.remark(part)
        else:
            sheet.exhibit(part)
    if slide.surface.method == "spencer" and not solver.problem.procedure:
        found("side_angle", "θ", "Inclination of the side forces", _side_angle, ANGLE)
    for method, name in METHOD_NAMES.items():
        if method != "bishop" or isinstance(slide.surface.shape, Arcs):
            with sheet.unprinted():
                other = solver.of(id, partial(_by_method, method))
                sound = other > 0
            if sound:
                sheet.step(method, f"FS_{name.split()[-1][:2]}", f"Factor by {name}", other)
            else:
                sheet.remark(f"{name} gives no sound factor on this surface.")


def _side_angle(slide: Slide) -> float:
    slope = slide.surface.outcome.stages[0].balance.side_slope
    return math.nan if slope is None else math.atan(slope[0])


def _by_method(method: str, slide: Slide) -> float:
    rank = (
        slide.surface if method == slide.surface.method else replace(slide.surface, method=method)
    ).rank
    return rank if math.isfinite(rank) else 0
