"""Solve a problem's surfaces, and put what is found on the sheet as nodes of its graph."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from analysis.calc.expression import Expr
from analysis.calc.roots import Kernel
from analysis.calc.units import RATIO, Kind
from analysis.mechanics.slopes.circles import Arcs, Trial
from analysis.mechanics.slopes.critical import (
    Searcher,
    critical_surface,
    least_yield,
    over_pools,
    part_of,
    unconfirmed_factor,
)
from analysis.mechanics.slopes.procedures import Standing
from analysis.mechanics.slopes.search import Bounds, Found, Watch, grid_search, search
from analysis.mechanics.slopes.surfaces import Surface
from analysis.structures.slope.model import Model
from analysis.structures.slope.problem import Given, Problem

CRITICAL = "critical"
MOST_KNOWN = 256


@dataclass(frozen=True)
class Slide:
    model: Model
    surface: Surface
    yields_at: float = math.nan


@dataclass(frozen=True)
class Study:
    """A surface that cannot be placed in the section, or a search that finds none, has no slide."""

    slides: dict[str, Slide]
    searches: list[tuple[Model, Found]]

    def lowest_set_aside(self) -> float:
        """Of the circles that are unsound, or whose factor thinner slices did not bear out."""
        lowest = (each for _, found in self.searches for each in found.tally.lowest.items())
        factors = [float(f[0]) for kind, (_, f) in lowest if kind is not Standing.SOUND]
        factors += [found.tally.unconfirmed for _, found in self.searches]
        if slide := self.slides.get(CRITICAL):
            factors += [unconfirmed_factor(slide.surface, found) for _, found in self.searches]
        return min(factors, default=math.inf)


def _worst(slides: list[Slide]) -> Slide:
    """Of the two directions."""

    def rank(slide: Slide) -> tuple[bool, float]:
        surface = slide.surface
        return surface.standing is Standing.NOT_DRIVEN, surface.factor if surface.factor > 0 else 0

    return min(slides, key=rank)


def _pools(model: Model) -> tuple[float, float] | None:
    pools = model.problem.pools
    return (model.y(min(pools)), model.y(max(pools))) if pools else None


def _solved(model: Model, given: Given) -> Slide | None:
    if isinstance(shape := model.shape(given), str):
        return None
    method = model.trial.method if isinstance(shape, Arcs) else "spencer"
    surface, pools = Surface(model.strata, model.trial.loading, method, shape), _pools(model)
    surface = surface.at_worst_pool(*pools) if pools else surface
    return Slide(
        model, surface, surface.yield_coefficient() if model.problem.with_yield else math.nan
    )


def _searcher(model: Model) -> Searcher:
    assert model.problem.search
    if (grid := model.problem.search.grid) is None:
        return search
    across, up, count, tangents = grid
    (left, right), (low, high) = model.span(across), map(model.y, up)
    centres = np.linspace(left, right, round(count)), np.linspace(low, high, round(count))

    def on_the_grid(trial: Trial, bounds: Bounds, watch: Watch) -> Found:
        return grid_search(trial, bounds, centres, np.array([model.y(y) for y in tangents]), watch)

    return on_the_grid


def _searched(model: Model, watch: Watch) -> tuple[Slide | None, Found]:
    how, pools = (model.trial, model.bounds, watch, _searcher(model)), _pools(model)
    surface, found = over_pools(*how, pools) if pools else critical_surface(*how)
    if surface is None:
        return None, found
    if not model.problem.with_yield:
        return Slide(model, surface), found
    at_its_pool = replace(
        model.trial, loading=replace(model.trial.loading, water=surface.loading.water)
    )
    return Slide(model, surface, least_yield(at_its_pool, *how[1:], surface)), found


def study(problem: Problem, watch: Watch) -> Study:
    models, slides, searches = [Model(problem, way) for way in problem.ways], {}, []
    for given in problem.given:
        if solved := [slide for model in models if (slide := _solved(model, given))]:
            slides[given.id] = _worst(solved)
    best = []
    for number, model in enumerate(models if problem.search else []):
        slide, found = _searched(model, part_of(watch, number, len(models)))
        best += [slide] if slide else []
        searches.append((model, found))
    watch(1)
    return Study(slides | ({CRITICAL: _worst(best)} if best else {}), searches)


class Solver:
    """Gives nodes that solve the problem again, once, for each other sample of its inputs."""

    def __init__(self, problem: Problem, watch: Watch, known: dict[str, Study]) -> None:
        """`known` may be shared by the traces of a study."""
        self.problem, self.operands = problem, problem.operands
        self._watch, self._known = watch, known
        self.study = self._solved(tuple(each.value for each in self.operands))

    def _solved(self, values: tuple[float, ...]) -> Study:
        numbers = dict(zip(self.operands, map(float, values), strict=True))
        problem = self.problem.in_numbers(numbers.__getitem__)
        if (key := repr(problem)) not in self._known:
            if len(self._known) == MOST_KNOWN:
                del self._known[next(iter(self._known))]
            self._known[key] = study(problem, self._watch)
        return self._known[key]

    def node(self, pick: Callable[[Study], float], kind: Kind = RATIO) -> Expr:
        return Kernel(
            lambda values: float(pick(self._solved(values))), self.operands, kind.dimension
        )

    def of(self, id: str, pick: Callable[[Slide], float], kind: Kind = RATIO) -> Expr:
        return self.node(
            lambda found: pick(found.slides[id]) if id in found.slides else math.nan, kind
        )
