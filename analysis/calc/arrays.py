"""Evaluate a sheet for many sets of inputs at once.

The sheet is traced for one sample. Its graph then gives the answer for every sample that meets
the conditions recorded on the way. Those that first leave it at the same condition go on together
to another trace, so the traces make a tree, which later samples and other workers reuse.
"""

from collections import defaultdict, deque
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from hashlib import sha256
from typing import Any, NamedTuple, Protocol

import numpy as np
from numpy.typing import ArrayLike, NDArray

from analysis.calc.book import Book
from analysis.calc.branch import Branch, branch_of, packed, unpacked
from analysis.calc.collector import uncollected
from analysis.calc.operations import holds
from analysis.calc.program import STAYED, Floats
from analysis.calc.units import NOISE

Trace = Callable[[Mapping[str, float]], Book]
Rows = NDArray[np.intp]
# Beyond this many, a new branch serves its samples and is not kept.
MOST_BRANCHES = 600
FIRST = "first"


class Shelf(Protocol):
    """Where the workers on one study leave each other the branches that they trace."""

    def reserve(self, key: str) -> bool:
        """True for the first who asks, who is then to `put` it."""

    def put(self, key: str, data: bytes) -> None: ...

    def take(self, key: str, waiting: bool) -> bytes | None:
        """None while it is being traced. With `waiting`, None means that it is overdue."""


class _Fork(NamedTuple):
    """Samples that leave a branch at one condition. `key` names that place on the shelf."""

    onward: dict[int, Branch]
    place: int
    key: str | None
    rows: Rows
    waiting: bool = False


class Evaluator:
    def __init__(
        self,
        trace: Trace,
        sampled: Sequence[str],
        values: Collection[str] | None = (),
        pinning: bool = False,
        shelf: Shelf | None = None,
    ) -> None:
        self.trace, self.sampled, self.values, self.pinning = trace, sampled, values, pinning
        self.traces, self._kept, self._shelf = 0, 0, shelf
        self._first: dict[int, Branch] = {}
        # A place means nothing without its branch, so only what follows a shared one is shared.
        self._keys: dict[Branch, str] = {}

    @uncollected()
    def _traced(self, sample: Sequence[float]) -> Branch:
        pairs = zip(self.sampled, sample, strict=True)
        book = self.trace({id: float(value) for id, value in pairs if not np.isnan(value)})
        self.traces += 1
        unknown = set(self.sampled) - {each.id for each in book.quantities.values()}
        if unknown and not (self.pinning or book.refusal):
            raise KeyError(f"No such input: {', '.join(sorted(unknown))}")
        branch = branch_of(book, self.sampled, self.values, self.pinning)
        book.discard()
        return branch

    def _reach(self, fork: _Fork, sample: Sequence[float]) -> Branch | None:
        """The branch of a fork that is new here, or None while another worker traces it."""
        if self._kept >= MOST_BRANCHES:
            return self._traced(sample)
        data: bytes | None = b""
        if self._shelf is None or not fork.key:
            branch = self._traced(sample)
        elif not fork.waiting and self._shelf.reserve(fork.key):
            try:
                data = packed(branch := self._traced(sample))
            finally:
                self._shelf.put(fork.key, data or b"")
        elif (data := self._shelf.take(fork.key, fork.waiting)) is None and not fork.waiting:
            return None
        elif taken := unpacked(data or b""):
            branch = taken
        else:
            branch, data = self._traced(sample), None
        if data and fork.key:
            self._keys[branch] = fork.key
        fork.onward[fork.place], self._kept = branch, self._kept + 1
        return branch

    def _fork(self, branch: Branch, place: int, rows: Rows) -> _Fork:
        key = self._keys.get(branch)
        return _Fork(
            branch.onward, place, key and sha256(f"{key} {place}".encode()).hexdigest(), rows
        )

    def start_at(self, sample: Sequence[float]) -> Branch:
        """The first trace, which is best made where most samples will be."""
        fork = _Fork(self._first, 0, FIRST, np.arange(0))
        while not self._first:
            self._reach(fork, sample)
            fork = fork._replace(waiting=True)
        return self._first[0]

    def sort(self, columns: Sequence[Floats]) -> Iterator[tuple[Branch, Rows, list[Any]]]:
        """Each branch that samples are on, with their rows and its results for them."""
        forks = deque([_Fork(self._first, 0, FIRST, np.arange(len(columns[0])))])
        while forks:
            fork, traces = forks.pop(), self.traces
            rows, own = fork.rows, [column[fork.rows] for column in columns]
            branch = fork.onward.get(fork.place) or self._reach(fork, [each[0] for each in own])
            if branch is None:
                forks.appendleft(fork._replace(waiting=True))
                continue
            traced_here = self.traces > traces
            left_at, found = branch.program.run(own, first_stays=traced_here)
            if branch.for_one_sample:
                left_at[int(traced_here) :] = 0
            if (stayed := left_at == STAYED).all():
                yield branch, rows, found
                continue
            if stayed.any():
                kept = [each[stayed] if isinstance(each, np.ndarray) else each for each in found]
                yield branch, rows[stayed], kept
            # The most samples go first: they lead to the most traces, which others may wait for.
            places, counts = np.unique(left_at[~stayed], return_counts=True)
            for place in places[counts.argsort(kind="stable")].tolist():
                forks.append(self._fork(branch, place, rows[left_at == place]))


def utilisation(demand: Any, capacity: Any) -> Any:
    """NaN where there is no capacity."""
    return np.maximum(demand / np.where(capacity > NOISE, capacity, np.nan), 0)


@dataclass(frozen=True)
class Evaluation:
    """One entry per sample, in base units. NaN or "" where a sample's branch has no such id."""

    values: dict[str, Floats]
    statuses: dict[str, NDArray[np.str_]]
    traces: int
    utilisations: dict[str, Floats] = field(default_factory=dict)


def evaluate(
    trace: Trace, samples: Mapping[str, ArrayLike], inputs_only: bool = True
) -> Evaluation:
    """Every value and check. `trace` writes the sheet with some values replaced, by id."""
    columns = np.broadcast_arrays(*(np.atleast_1d(np.asarray(s, float)) for s in samples.values()))
    count, evaluator = len(columns[0]), Evaluator(trace, list(samples), None, not inputs_only)
    values: dict[str, Floats] = defaultdict(lambda: np.full(count, np.nan))
    statuses: dict[str, NDArray[np.str_]] = defaultdict(lambda: np.full(count, "", "U14"))
    used: dict[str, Floats] = defaultdict(lambda: np.full(count, np.nan))
    for branch, rows, found in evaluator.sort(columns):
        for id, place in branch.values.items():
            values[id][rows] = found[place]
        for check in branch.checks:
            statuses[check.id][rows] = check.status
            if sides := [found[place] for place in check.places[:2]]:
                statuses[check.id][rows] = np.where(holds("<=", *sides), "pass", "fail")
                used[check.id][rows] = utilisation(*sides)
    return Evaluation(dict(values), dict(statuses), evaluator.traces, dict(used))
