"""Water that is probably not what the engineer meant, and soils that a drawdown needs more of."""

from functools import reduce

import numpy as np

from analysis.calc.expression import Expr, Number, greater
from analysis.calc.sheet import Sheet
from analysis.structures.slope.inputs import SlopeLoadCase
from analysis.structures.slope.model import Model
from analysis.structures.slope.problem import Problem
from analysis.structures.stability import doubt_low_water

SEEPAGE = ("steady_seepage", "surcharge_pool")
# Of a dam's height: more tailwater than this was probably meant for the pool alone.
MOST_TAILWATER = 0.25


def check_water(sheet: Sheet, case: SlopeLoadCase, problem: Problem, model: Model) -> None:
    levels = [*(y for _, y in problem.water), *(problem.pools or ())]
    if levels:
        with sheet.unprinted():
            highest = reduce(greater, levels)
        _check_level(sheet, case, highest, model)
    elif case.condition in (*SEEPAGE, "partial_pool") and not case.pore_pressure_ratio:
        sheet.finding("no_water", "The condition is one of seepage, but the slope is dry.")
    if case.drawdown_to:
        _check_envelopes(sheet, problem)


def _check_level(sheet: Sheet, case: SlopeLoadCase, highest: Expr, model: Model) -> None:
    ground = model.shown(model.strata.ground)[:, 1]
    toe, crest, end = (
        Number(float(y), "m") for y in (ground.min(), ground.max(), max(ground[[0, -1]]))
    )
    doubt_low_water(sheet, "water", highest - toe, Number(max(np.ptp(ground), 3), "m"))
    with sheet.unprinted():
        over = highest > crest
        flooded = (case.water_level or case.partial_pool) and crest > end and highest > end
        deep = flooded and highest - end > MOST_TAILWATER * (crest - end)
    if over:
        sheet.finding(
            "submerged", "The water is above the crest. Overtopping is not checked.", "omission"
        )
    if flooded:
        sheet.finding("water_on_both_sides", "The water level stands against both faces.")
    if deep and case.condition in SEEPAGE:
        reason = (
            "A water level holds up the downstream face as well. Give the pool and the tailwater "
            "as a piezometric line, even if it is level."
        )
        sheet.not_checked("tailwater", "Water on both sides", reason)


def _check_envelopes(sheet: Sheet, problem: Problem) -> None:
    free = [layer for layer in problem.layers if layer.r_envelope is None]
    if names := ", ".join(sorted({layer.name for layer in free})):
        text = f"These soils have no R envelope, so they keep their drained strength: {names}."
        sheet.finding("no_r_envelope", text, "simplification")
    with sheet.unprinted():
        cohesive = len(free) == len(problem.layers) and any(each.cohesion > 0 for each in free)
    if cohesive:
        reason = "No soil has an R envelope, though some have cohesion and would not drain freely."
        sheet.not_checked("undrained", "Undrained strength", reason)
