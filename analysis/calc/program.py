"""The array operations of one traced branch of a sheet, and running them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from analysis.calc.operations import OPERATIONS, OPPOSITE, holds
from analysis.calc.roots import Kernel, Steps
from analysis.calc.units import NOISE

Floats = NDArray[np.float64]
STAYED = -1
# Samples at a time, so that the arrays in use stay in the cache. A root scans 65 trials of each.
BLOCK, ROOT_BLOCK, SEARCH_BLOCK = 8192, 256, 32

_FUNCTIONS: dict[str, Callable[..., Any]] = {
    **{name: operation.array for name, operation in OPERATIONS.items()},
    "ceil": lambda value, _: OPERATIONS["ceil"].array(value),
    "by_constant": np.divide,
    "pin": lambda given, own: np.where(np.isnan(given), own, given),
}
CODES = {name: code for code, name in enumerate(_FUNCTIONS)}
SOLVE, TEST = -1, -2
_RISING = {("<=", True), (">", False), ("<", True), (">=", False)}
_WEAK = {("<=", True), (">", False), (">=", True), ("<", False)}
TESTS = [(relation, outcome) for relation in ("finite", *OPPOSITE) for outcome in (True, False)]


def _of_two(function: Callable[..., Any]) -> Callable[[Any, Any], Any]:
    return (lambda only, _: function(only)) if getattr(function, "nin", 2) == 1 else function


_OF_TWO = [_of_two(function) for function in _FUNCTIONS.values()]


def _met(relation: str, outcome: bool, left: Any, right: Any) -> Any:
    """None if every sample meets the condition, as most do. That is tried the quick way first."""
    if relation == "finite":
        met = np.isfinite(left) if outcome else ~np.isfinite(left)
        return None if met.all() else met
    low, high = (left, right) if (relation, outcome) in _RISING else (right, left)
    if (relation, outcome) in _WEAK:
        sure = low <= high
    elif type(high) is float:
        sure = low < high - 2 * NOISE * (1 + abs(high))
    else:
        sure = high > low + 2 * NOISE * (1 + abs(low))
    if np.count_nonzero(sure) == len(sure):
        return None
    return holds(relation, left, right) == outcome


@dataclass(frozen=True, eq=False)
class Program:
    """Values are held in slots: the sampled columns first, and the constants from −1 down."""

    # A code, the slot of the result or the place of the condition, and two slots to read.
    # An array, since a study may hold hundreds of programs.
    rows: NDArray[np.int32]
    constants: Floats
    slots: int
    results: list[int]
    # What is found numerically, each with the slots of its operands.
    solved: Sequence[tuple[Kernel | Steps, list[int]]] = ()

    @property
    def searches(self) -> bool:
        return any(isinstance(node, Kernel) for node, _ in self.solved)

    def run(
        self, columns: Sequence[Floats], first_stays: bool = False
    ) -> tuple[NDArray[np.intp], list[Any]]:
        """For each sample, the first condition that it does not meet, or STAYED; and the results.

        A result is a float where no sample changes it. `first_stays` is for the sample that was
        traced, which is on its own branch even if NumPy rounds a last digit differently.
        """
        rows, count = self.rows.tolist(), len(columns[0])
        spare = [None] * (self.slots - len(columns)) + self.constants.tolist()
        size = SEARCH_BLOCK if self.searches else ROOT_BLOCK if self.solved else BLOCK
        left_at = np.full(count, STAYED)
        found = [np.empty(count) if slot >= 0 else spare[slot] for slot in self.results]
        with np.errstate(all="ignore"):
            for start in range(0, count, size):
                block = slice(start, start + size)
                held = [column[block] for column in columns] + spare
                if self._run_block(rows, held, left_at[block], first_stays and not start):
                    for slot, result in zip(self.results, found, strict=True):
                        if slot >= 0:
                            result[block] = held[slot]
        return left_at, found

    def _run_block(
        self, rows: list[list[int]], held: list[Any], left_at: Any, first_stays: bool
    ) -> bool:
        """Whether any sample stayed."""
        here = np.ones(len(left_at), bool)
        for code, target, a, b in rows:
            if code >= 0:
                held[target] = _OF_TWO[code](held[a], held[b])
            elif code == SOLVE:
                node, operands = self.solved[a]
                given = (
                    e[here] if isinstance(e, np.ndarray) else e
                    for e in map(held.__getitem__, operands)
                )
                solved = np.full(len(here), np.nan)
                solved[here] = node.solve(*given)
                held[target] = solved
            elif (met := _met(*TESTS[TEST - code], held[a], held[b])) is not None:
                met[0] |= first_stays
                left_at[here & ~met] = target
                here &= met
                if not here.any():
                    return False
        return True
