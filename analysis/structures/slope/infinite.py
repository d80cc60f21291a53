"""The factor of a shallow slide parallel to a cohesionless face, which a search walks out to."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from analysis.calc.expression import Expr, cos, sin, tan
from analysis.calc.sheet import Sheet
from analysis.calc.units import ANGLE
from analysis.mechanics.polygons import in_order
from analysis.mechanics.slopes.strata import height, line_crossings
from analysis.structures.slope.model import Model
from analysis.structures.slope.problem import Wanted
from analysis.structures.slope.study import Solver, Study


@dataclass(frozen=True)
class _Stretch:
    """Of the face. `gradient` is that of the water in it, and NaN if it is dry."""

    layer: int
    angle: float
    gradient: float


def _stretches(model: Model) -> Iterator[_Stretch]:
    strata, loading = model.strata, model.trial.loading
    waters = [] if loading.water is None else [loading.water]
    xs = np.unique(np.concatenate([strata.xs, *(line_crossings(w, strata.ground) for w in waters)]))
    for start, end in pairwise(xs):
        x = np.array([(start + end) / 2])
        intercepts, slopes = (each[:, 0] for each in strata.lines_at(x))
        tops, fall = intercepts + slopes * x, -float(slopes[0])
        layer = int((tops > tops[0] - 1e-6).sum()) - 1
        if fall > 1e-6 and strata.materials[layer].cohesion == 0:
            water, gradient = loading.water, math.nan
            if water is not None and height(water, x)[0] >= tops[0] - 1e-6:
                lost = float(height(water, start) - height(water, end))
                gradient = fall if loading.procedure else lost / (end - start)
            yield _Stretch(layer, math.atan(fall), gradient)
            if model.problem.pools and model.y(max(model.problem.pools)) > tops[0]:
                yield _Stretch(layer, math.atan(fall), 0)


def _all(study: Study) -> list[_Stretch]:
    return [each for model, _ in study.searches for each in _stretches(model)]


def write_infinite_slope(sheet: Sheet, solver: Solver, required: Expr | str) -> None:
    found = _all(solver.study)
    if not found:
        return
    sheet = sheet.topic("infinite_slope", "Infinite slope, on the worst cohesionless face")
    with sheet.unprinted():
        trials = [_factor(sheet, solver, n, each) for n, each in enumerate(found)]
        worst = trials.index(min(trials, key=in_order))
    if solver.problem.procedure and not math.isnan(found[worst].gradient):
        sheet.remark("After the drawdown, water is taken to seep down the face.")
    factor = _factor(sheet, solver, worst, found[worst])
    if isinstance(required, str):
        return
    if solver.problem.search == Wanted() and not solver.problem.procedure:
        sheet.check_factor("", "Slope: shallow slide on the face", factor, required)
        return
    with sheet.unprinted():
        low = factor < required
    if low:
        sheet.finding(
            "shallow_slides",
            f"A shallow slide on the face has a factor of {sheet.show(factor)}. It is not checked, "
            "since the search is bounded or the case is a drawdown.",
            "omission",
        )


def _factor(sheet: Sheet, solver: Solver, index: int, stretch: _Stretch) -> Expr:
    problem, layer = solver.problem, solver.problem.layers[stretch.layer]

    def same(study: Study) -> _Stretch:
        """In another sample, the stretch is the same one only if the face is made up alike."""
        others = _all(study)
        alike = index < len(others) and others[index].layer == stretch.layer
        return (
            others[index]
            if alike and math.isnan(others[index].gradient) == math.isnan(stretch.gradient)
            else _Stretch(0, math.nan, math.nan)
        )

    angle = sheet.step(
        "angle",
        "β",
        f"Slope of the face in {layer.name}",
        solver.node(lambda s: same(s).angle, ANGLE),
    )
    total = down = layer.moist
    across = 0 * down
    if not math.isnan(stretch.gradient):
        gradient = sheet.step(
            "gradient",
            "i",
            "Fall of the water along it, per run",
            solver.node(lambda s: same(s).gradient),
        )
        total, down, across = (
            layer.saturated,
            layer.saturated - problem.water_weight,
            problem.water_weight * gradient,
        )
    across = across + problem.seismic * total if problem.seismic else across
    normal = down * cos(angle) - across * sin(angle)
    normal = normal - problem.pore_ratio * total / cos(angle) if problem.pore_ratio else normal
    factor = normal * tan(layer.friction_angle) / (down * sin(angle) + across * cos(angle))
    return sheet.step("factor", "FS_∞", "Factor of a shallow slide", factor)
