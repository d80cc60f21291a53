"""Evaluate a sheet for many sets of inputs at once.

The sheet is traced for one sample. Its graph then gives the answer for every sample that meets
the conditions recorded on the way. Those that first leave it at the same condition go on together
to another trace, so the traces make a tree, which later samples reuse.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from analysis.calc.book import Book
from analysis.calc.collector import uncollected
from analysis.calc.expression import Expr
from analysis.calc.operations import holds
from analysis.calc.program import STAYED, Floats, Program
from analysis.calc.units import NOISE

Trace = Callable[[Mapping[str, float]], Book]
Rows = NDArray[np.intp]
# Beyond this many, a new branch serves its samples and is not kept.
MOST_BRANCHES = 600


class Compared(NamedTuple):
    """A check on one branch, with the places of its numbers among the branch's results."""

    id: str
    label: str
    case: str
    status: str
    reason: str
    # It passes while the first is at most the second, and the third is at most the fourth until
    # the structure itself gives way.
    places: tuple[int, ...]


class Branch:
    """`values` are the ids that are wanted beside the checks, or None for all."""

    def __init__(
        self, book: Book, sampled: Sequence[str], values: Collection[str] | None, pinning: bool
    ) -> None:
        results: dict[Expr, int] = {}

        def place(node: Expr) -> int:
            return results.setdefault(node, len(results))

        named: dict[str, Expr] = {**book.values, **book.amounts}
        wanted = book.values if values is None else values
        self.values = {id: place(named[id]) for id in wanted if id in named}
        self.checks = [
            Compared(c.id, c.name, c.case, c.status, c.reason, tuple(map(place, c.compared)))
            for c in book.checks.values()
        ]
        self.refusal, self.left_out = book.refusal, book.left_out
        self.unconfirmed = sum(
            not (e.confirmed or e.id in book.rulings) for e in book.limits.values()
        )
        self.program = Program(book.conditions, list(results), sampled, pinning)
        self.for_one_sample = book.for_one_sample
        self.onward: dict[int, Branch] = {}


class Evaluator:
    def __init__(
        self,
        trace: Trace,
        sampled: Sequence[str],
        values: Collection[str] | None = (),
        pinning: bool = False,
    ) -> None:
        self.trace, self.sampled, self.values, self.pinning = trace, sampled, values, pinning
        self.traces = 0
        self._first: dict[int, Branch] = {}

    @uncollected()
    def _branch(self, sample: Sequence[float]) -> Branch:
        pairs = zip(self.sampled, sample, strict=True)
        book = self.trace({id: float(value) for id, value in pairs if not np.isnan(value)})
        self.traces += 1
        unknown = set(self.sampled) - {each.id for each in book.quantities.values()}
        if unknown and not (self.pinning or book.refusal):
            raise KeyError(f"No such input: {', '.join(sorted(unknown))}")
        branch = Branch(book, self.sampled, self.values, self.pinning)
        book.discard()
        return branch

    def start_at(self, sample: Sequence[float]) -> Branch:
        """The first trace, which is best made where most samples will be."""
        if not self._first:
            self._first[0] = self._branch(sample)
        return self._first[0]

    def sort(self, columns: Sequence[Floats]) -> Iterator[tuple[Branch, Rows, list[Any]]]:
        """Each branch that samples are on, with their rows and its results for them."""
        waiting = [(self._first, 0, np.arange(len(columns[0])))]
        while waiting:
            known, key, rows = waiting.pop()
            own = [column[rows] for column in columns]
            branch = known.get(key) or self._branch([column[0] for column in own])
            left_at, found = branch.program.run(own, first_stays=key not in known)
            if branch.for_one_sample:
                left_at[int(key not in known) :] = 0
            if self.traces <= MOST_BRANCHES:
                known[key] = branch
            if (stayed := left_at == STAYED).all():
                yield branch, rows, found
                continue
            if stayed.any():
                kept = [each[stayed] if isinstance(each, np.ndarray) else each for each in found]
                yield branch, rows[stayed], kept
            for place in np.unique(left_at[~stayed]).tolist():
                waiting.append((branch.onward, place, rows[left_at == place]))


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
