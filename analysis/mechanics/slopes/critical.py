"""From a search to its governing surface, over a range of pools or up to the yield coefficient."""

import math
from collections.abc import Callable
from dataclasses import replace
from itertools import islice

import numpy as np

from analysis.mechanics.slopes.circles import Trial
from analysis.mechanics.slopes.procedures import Standing
from analysis.mechanics.slopes.search import Bounds, Found, Watch, search
from analysis.mechanics.slopes.strata import level
from analysis.mechanics.slopes.surfaces import Surface

Searcher = Callable[[Trial, Bounds, Watch], Found]
Searched = tuple[Surface | None, Found]
FINALISTS = 6
POOLS = 7
MOST_APART = 0.02


def part_of(watch: Watch, number: int, count: int) -> Watch:
    """For one of several equal pieces of work."""
    return lambda done: watch((number + done) / count)


def critical_surface(
    trial: Trial, bounds: Bounds, watch: Watch = lambda _: None, searcher: Searcher = search
) -> Searched:
    """A crack rules out the slides that are shallower than itself, so they are sought without."""
    if not trial.loading.crack_depth:
        return _resolved(trial, bounds, watch, searcher)
    whole = replace(trial, loading=replace(trial.loading, crack_depth=0, crack_water=0))
    cracked = _resolved(trial, bounds, part_of(watch, 0, 2), searcher)
    uncracked = _resolved(whole, bounds, part_of(watch, 1, 2), searcher)
    if _rank(cracked) <= _rank(uncracked):
        tally = cracked[1].tally
        tally.unconfirmed = min(tally.unconfirmed, uncracked[1].tally.unconfirmed)
        return cracked
    uncracked[1].tally.absorb(cracked[1].tally)
    return uncracked


def _resolved(trial: Trial, bounds: Bounds, watch: Watch, searcher: Searcher) -> Searched:
    """Search again with thinner slices if the first ones misled it."""
    first = _best_of(trial, searcher(trial, bounds, watch))
    if unconfirmed_factor(*first) == math.inf:
        return first
    finer = replace(trial, slices=5 * trial.slices)
    surface, found = _best_of(finer, searcher(finer, bounds, lambda _: watch(1)))
    best = min((surface, found), (first[0], found), key=_rank)
    found.tally.unconfirmed = unconfirmed_factor(*best)
    return best


def unconfirmed_factor(surface: Surface | None, found: Found) -> float:
    """The search's own lowest, if it is well under that of the surface that came of it."""
    if surface is None or Standing.SOUND not in found.tally.lowest:
        return math.inf
    lowest = float(found.tally.lowest[Standing.SOUND][1][0])
    return lowest if lowest < (1 - MOST_APART) * surface.factor else math.inf


def _best_of(trial: Trial, found: Found) -> Searched:
    """The search's best are sliced again at every boundary, and the lowest of them governs."""
    surfaces = (
        Surface(trial.strata, trial.loading, trial.method, found.candidates[[n]])
        for n in range(len(found.candidates) if found.candidates else 0)
        if found.candidates
    )
    sound = list(islice((each for each in surfaces if math.isfinite(each.rank)), FINALISTS))
    return min(sound, key=lambda each: each.rank, default=None), found


def _rank(searched: Searched) -> float:
    return searched[0].rank if searched[0] else math.inf


def over_pools(
    trial: Trial, bounds: Bounds, watch: Watch, searcher: Searcher, pools: tuple[float, float]
) -> Searched:
    """Search at even levels, and once more at the level that is worst for the best of those."""

    def at(number: int, pool: float) -> Searched:
        flooded = replace(trial, loading=replace(trial.loading, water=level(pool)))
        return critical_surface(flooded, bounds, part_of(watch, number, POOLS + 1), searcher)

    tried = [at(*each) for each in enumerate(np.linspace(*pools, POOLS).tolist())]
    surface, found = min(tried, key=_rank)
    if surface:
        worst = surface.at_worst_pool(*pools)
        assert worst.loading.water is not None
        tried += [(worst, found), at(POOLS, worst.loading.water[0, 1])]
    surface, found = min(tried, key=_rank)
    # A circle that was set aside at any level must still be shown.
    for other in {id(each): each for _, each in tried if each is not found}.values():
        found.tally.absorb(other.tally)
    return surface, found


def least_yield(
    trial: Trial, bounds: Bounds, watch: Watch, searcher: Searcher, start: Surface
) -> float:
    """The critical circle moves as the coefficient grows, so the search is run again at each."""
    least = start.yield_coefficient()
    for _ in range(5):
        if not least > 0:
            break
        shaken = replace(trial, loading=replace(trial.loading, seismic=least))
        surface, _found = critical_surface(shaken, bounds, lambda _: watch(1), searcher)
        if surface is None or not (lower := surface.yield_coefficient()) < least - 1e-4:
            break
        least = lower
    return least
