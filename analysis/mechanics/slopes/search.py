"""Find the critical circle: unaided, or on a grid."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import product

import numpy as np

from analysis.mechanics.slopes.chords import Chords
from analysis.mechanics.slopes.circles import TOUCH, Arcs, Trial
from analysis.mechanics.slopes.procedures import Standing
from analysis.mechanics.slopes.strata import Array, Line, Strata

Watch = Callable[[float], None]
FLATTEST = np.radians(2)
ANYWHERE = (-np.inf, np.inf)
DEPTHS = (0.0, 0.12, 0.28, 0.46, 0.66, 0.85, 1.0)
# For each round of refinement: how many of the best are followed, and the trials round each.
ROUNDS = [(16, 40)] * 3 + [(8, 60)] * 3 + [(4, 90)] * 7
KEPT = 300
GRAZE = 0.002
GRID_CHUNK = 50_000


@dataclass(frozen=True)
class Bounds:
    entry: tuple[float, float] = ANYWHERE
    exit: tuple[float, float] = ANYWHERE
    least_depth: float = 0
    most_depth: float = np.inf
    # Points that every surface must pass beneath, such as a wall's corners.
    beneath: Line = field(default_factory=lambda: np.empty((0, 2)))


@dataclass
class Tally:
    """How many circles had each standing, and the lowest of each."""

    counts: Counter[Standing] = field(default_factory=Counter)
    lowest: dict[Standing, tuple[Arcs, Array]] = field(default_factory=dict)
    # The least factor that thinner slices did not bear out, in this or a search that lost to it.
    unconfirmed: float = np.inf

    def add(self, arcs: Arcs, factor: Array, standing: Array) -> None:
        for kind in map(Standing, np.flatnonzero(np.bincount(standing)).tolist()):
            self.counts[kind] += int(np.count_nonzero(standing == kind))
            own = np.flatnonzero((standing == kind) & (factor > 0) & (factor < np.inf))
            if len(own) and kind is not Standing.NOT_DRIVEN:
                self._keep(kind, arcs[own], factor[own])

    def absorb(self, other: "Tally") -> None:
        self.counts.update(other.counts)
        self.unconfirmed = min(self.unconfirmed, other.unconfirmed)
        for kind, lowest in other.lowest.items():
            if kind is not Standing.SOUND:
                self._keep(kind, *lowest)

    def _keep(self, kind: Standing, arcs: Arcs, factors: Array) -> None:
        if kind in self.lowest:
            before, earlier = self.lowest[kind]
            arcs, factors = Arcs.joined([before, arcs]), np.concatenate([earlier, factors])
        best = np.argsort(factors)[: KEPT if kind is Standing.SOUND else 1]
        self.lowest[kind] = arcs[best], factors[best]


@dataclass(frozen=True)
class Found:
    tally: Tally
    # The best of each valley that was followed, and a spread of others to draw.
    candidates: Arcs | None
    others: tuple[Arcs, Array] | None


class _Family:
    """Circles by how far along the ground their ends are, and how deep they go.

    A depth runs from 0 to 1 between the shallowest and the deepest arc that is allowed. A circle
    that follows a boundary has none: it just touches it, as one through a weak layer does.
    """

    def __init__(self, trial: Trial, bounds: Bounds) -> None:
        self.trial, self.bounds, self.tally = trial, bounds, Tally()
        self.ground = ground = trial.strata.ground
        self.along = np.r_[0, np.hypot(*np.diff(ground, axis=0).T).cumsum()]
        ends = [np.interp(x, ground[:, 0], self.along) for x in (bounds.entry, bounds.exit)]
        self.low, self.high = np.array([*ends, (0, 1)]).T

    def _points(self, along: Array) -> list[Array]:
        return [np.interp(along, self.along, each) for each in self.ground.T]

    def tried(self, places: Array, follows: Array) -> tuple[Arcs, Array]:
        """The arcs, and their factors: infinite for those that are not sound."""
        strata, bounds, (x1, y1) = self.trial.strata, self.bounds, self._points(places[:, 0])
        with np.errstate(all="ignore"):
            chords = Chords(x1, y1 - self.trial.loading.crack_depth, *self._points(places[:, 1]))
            least = np.maximum(chords.under(np.r_[self.ground, bounds.beneath]), FLATTEST)
            least = np.maximum(least, chords.touching(self.ground - (0, bounds.least_depth)))
            most = np.minimum(chords.widest, chords.touching(strata.firm_base))
            if np.isfinite(bounds.most_depth):
                most = np.minimum(most, chords.touching(self.ground - (0, bounds.most_depth)))
            angle = least + places[:, 2] * (most - least)
            possible = (least <= most) & (chords.x2 > x1 + TOUCH)
            for k in np.unique(follows[follows > 0]):
                own = np.flatnonzero(follows == k)
                following = Chords(x1[own], chords.y1[own], chords.x2[own], chords.y2[own])
                angle[own] = touch = following.touching(strata.boundaries[k])
                possible[own] &= (least[own] <= touch) & (touch <= most[own])
                depth = (touch - least[own]) / (most[own] - least[own])
                places[own, 2] = np.nan_to_num(depth).clip(0, 1)
            arcs, kept = chords.arcs(angle), np.flatnonzero(possible)
        factor, standing = self.trial.factors(arcs[kept])
        self.tally.add(arcs[kept], factor, standing)
        factors = np.full(len(places), np.inf)
        factors[kept] = np.where(standing == Standing.SOUND, factor, np.inf)
        return arcs, factors

    @cached_property
    def marks(self) -> Array:
        """How far along the ground it bends, changes its soil, or takes a load."""
        loaded = [x for start, stop, _ in self.trial.loading.surcharges for x in (start, stop)]
        changes = np.r_[loaded, _outcrops(self.trial.strata)]
        marks = np.r_[self.along[1:-1], np.interp(changes, self.ground[:, 0], self.along)]
        found: Array = np.unique(marks) if len(marks) else self.along[[0, -1]]
        return found

    def small(self) -> tuple[Array, Array, Array]:
        """The best circles within one stretch between marks, with their factors and reach.

        The net is too coarse for a low bank, or for a lens where it shows in the face.
        """
        shares = np.array(list(product((-0.3, 0, 0.1), (0.75, 0.9, 1), (0, 0.25))))
        lengths = np.diff(self.marks).repeat(len(shares))
        places = np.tile(shares, (len(self.marks) - 1, 1))
        places[:, :2] *= lengths[:, None]
        places[:, :2] += self.marks[:-1].repeat(len(shares))[:, None]
        places = places.clip(self.low, self.high)
        factors = self.tried(places, np.zeros(len(places), int))[1]
        best = factors.reshape(-1, len(shares)).argmin(axis=1)
        best += len(shares) * np.arange(len(best))
        best = best[np.argsort(factors[best])[:2]]
        return (
            places[best],
            factors[best],
            np.c_[np.outer(lengths[best], (0.3, 0.3)), 0 * best + 0.2],
        )

    def stations(self, end: int) -> Array:
        """Spread over all the ground that is allowed, and closer where something happens."""
        marks, low, high = self.marks, self.low[end], self.high[end]
        reach = max(np.ptp(self.ground[:, 1]), np.ptp(marks) / 4)
        first, last = np.clip([marks[0] - reach, marks[-1] + reach], low, high)
        marks = marks[np.unique(np.linspace(0, len(marks) - 1, 20).round().astype(int))]
        between = np.add.outer(marks, np.array([-0.15, 0.15]) * reach).ravel()
        between = between if len(marks) < 8 else (marks[1:] + marks[:-1]) / 2
        even = np.r_[np.linspace(low, high, 9), np.linspace(first, last, 17)]
        found = np.unique(np.r_[even, marks, between].clip(low, high))
        apart: Array = found[np.r_[True, np.diff(found) > 1e-3 * reach]]
        return apart


def _outcrops(strata: Strata) -> Array:
    """Where the soil at the surface changes."""
    middles = (strata.xs[1:] + strata.xs[:-1]) / 2
    tops = strata.intercepts + strata.slopes * middles
    showing = (tops > tops[0] - 1e-6).sum(axis=0)
    changes: Array = strata.xs[1:-1][np.diff(showing) != 0]
    return changes


def search(trial: Trial, bounds: Bounds, watch: Watch) -> Found:
    """Try a coarse net of circles, and then close in on the best of each valley at once."""
    family, layers = _Family(trial, bounds), len(trial.strata.boundaries)
    entries, exits = family.stations(0), family.stations(1)
    kinds = [(depth, 0) for depth in DEPTHS] + [(0.5, k) for k in range(1, layers)]
    net = np.indices((len(entries), len(exits), len(kinds))).reshape(3, -1)
    net = net[:, entries[net[0]] < exits[net[1]]]
    depth, follows = np.array(kinds)[net[2]].T
    places, follows = np.c_[entries[net[0]], exits[net[1]], depth], follows.astype(int)
    arcs, factors = family.tried(places, follows)
    if not np.isfinite(factors).any():
        return Found(family.tally, None, None)
    lowest = np.argsort(factors)[: min(np.isfinite(factors).sum(), KEPT)]
    others = arcs[lowest], factors[lowest]
    best = _valleys(net, factors, (len(entries), len(exits), len(kinds)))[: ROUNDS[0][0] - 2]
    gaps = [
        np.maximum(np.diff(s, prepend=s[0]), np.diff(s, append=s[-1]))[n[best]]
        for s, n in zip((entries, exits), net, strict=False)
    ]
    reach = np.c_[gaps[0], gaps[1], np.full(len(best), 0.2)]
    seeds = zip((places[best], factors[best], reach), family.small(), strict=True)
    places, factors, reach = map(np.concatenate, seeds)
    follows = np.r_[follows[best], np.zeros(len(places) - len(best), int)]
    refined = _refined(family, places, follows, factors, reach, watch)
    return Found(family.tally, refined, others)


def _valleys(net: Array, factors: Array, shape: tuple[int, int, int]) -> Array:
    """The points of the net that are no higher than their neighbours, the lowest first."""
    grid = np.full(np.add(shape, 2), np.inf)
    entry, exit, kind = net + 1
    grid[entry, exit, kind] = factors
    free, lowest = kind <= len(DEPTHS), np.isfinite(factors)
    for a, b in ((1, 0), (-1, 0), (0, 1), (0, -1)):
        lowest &= factors <= grid[entry + a, exit + b, kind]
    lowest &= ~free | (factors <= grid[entry, exit, kind - 1])
    lowest &= ~free | (kind == len(DEPTHS)) | (factors <= grid[entry, exit, kind + 1])
    order = np.flatnonzero(lowest)[np.argsort(factors[lowest], kind="stable")]
    # The best on each boundary goes first, since a thin layer's valley is too narrow for the net.
    _, first = np.unique(np.where(free[order], 0, kind[order]), return_index=True)
    ranked: Array = np.r_[order[np.sort(first)], np.delete(order, first)]
    return ranked


def _refined(
    family: _Family, places: Array, follows: Array, factors: Array, reach: Array, watch: Watch
) -> Arcs:
    chance, finished = np.random.default_rng(0), []
    for number, (count, trials) in enumerate(ROUNDS):
        watch((number + 1) / len(ROUNDS))
        order = np.argsort(factors, kind="stable")
        finished.append((places[order[count:]], follows[order[count:]]))
        places, follows, factors, reach = (
            each[order[:count]] for each in (places, follows, factors, reach)
        )
        # Some trials keep one end or the depth, so that they can follow a corner or a limit.
        moves = chance.uniform(-1, 1, (trials, 3)) * (chance.random((trials, 3)) < 0.8)
        cloud = places[:, None] + moves * reach[:, None]
        cloud = cloud.clip(family.low, family.high).reshape(-1, 3)
        kinds = np.where(np.arange(trials) % 5 > 0, follows[:, None], 0).ravel()
        found = family.tried(cloud, kinds)[1].reshape(len(places), trials)
        pick, rows = found.argmin(axis=1), np.arange(len(places))
        better, chosen = found[rows, pick] < factors, rows * trials + pick
        places = np.where(better[:, None], cloud[chosen], places)
        follows = np.where(better, kinds[chosen], follows)
        reach = reach * np.where(better[:, None], 0.5 + 0.8 * abs(moves[pick]), 0.5)
        factors = np.minimum(factors, found[rows, pick])
    ends = [(places, follows), *reversed(finished)]
    places, follows = map(np.concatenate, zip(*ends, strict=True))
    arcs, factors = family.tried(places, follows)
    order = np.argsort(factors, kind="stable")
    return Arcs.joined([*_lifted(family, places[order[:2]], arcs[order[:2]]), arcs[order]])


def _lifted(family: _Family, places: Array, arcs: Arcs) -> Iterator[Arcs]:
    """These arcs, raised to just touch a boundary that they graze.

    A slice's base is a chord, so the search does not see an arc dip a little into a strong soil.
    """
    for k, boundary in enumerate(family.trial.strata.boundaries[1:], 1):
        dip = arcs.depth_under(boundary)
        grazing = np.flatnonzero((dip > TOUCH) & (dip < GRAZE * arcs.radius))
        if len(grazing):
            lifted, factors = family.tried(places[grazing], np.full(len(grazing), k))
            yield lifted[np.isfinite(factors)]


def grid_search(
    trial: Trial, bounds: Bounds, centres: tuple[Array, Array], tangents: Array, watch: Watch
) -> Found:
    ground, tally = trial.strata.ground, Tally()
    shape = len(centres[0]), len(centres[1]), len(tangents)

    def within(arcs: Arcs) -> Array:
        depth = arcs.depth_under(ground)
        ranges = (
            (arcs.start, bounds.entry),
            (arcs.end, bounds.exit),
            (depth, (bounds.least_depth, bounds.most_depth)),
        )
        inside: Array = np.all(
            [(low - TOUCH <= x) & (x <= high + TOUCH) for x, (low, high) in ranges], axis=0
        )
        return inside

    count = int(np.prod(shape))
    for first in range(0, count, GRID_CHUNK):
        watch(first / count)
        i, j, k = np.unravel_index(np.arange(first, min(first + GRID_CHUNK, count)), shape)
        radius = centres[1][j] - tangents[k]
        radius = np.where(radius > 0, radius, np.nan)
        tally.add(*trial.circles(centres[0][i], centres[1][j], radius, within))
    lowest = tally.lowest.get(Standing.SOUND)
    return Found(tally, lowest[0][:10] if lowest else None, lowest)
