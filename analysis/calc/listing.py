"""Cut one traced branch of a sheet down to the program that some results need.

What no sampled value reaches is a constant, what is written twice is done once, and what neither
a result nor a condition uses is dropped.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from analysis.calc.expression import Condition, Expr, Named
from analysis.calc.program import CODES, SOLVE, TEST, TESTS, Program
from analysis.calc.roots import Kernel, Root, Solved, Steps

# Only these can make something that is not finite out of what is.
_DOUBTFUL = {"/", "^", "sqrt", "exp", "tan"}
# Its operation, the number of its result, and those of its operands.
_Line = tuple[int, int, tuple[int, ...]]
# The place of the condition on the sheet, its relation and its outcome.
_Test = tuple[int, str, bool]


class _Listing:
    """Numbers the values of a graph: the columns from 0, and constants from −1 down."""

    def __init__(self, sampled: Sequence[str], pinning: bool) -> None:
        self.column_of, self.pinning = {id: n for n, id in enumerate(sampled)}, pinning
        self.lines: list[_Line] = []
        self.extras: dict[int, Solved | _Test] = {}
        self.constants: dict[float, int] = {}
        self._numbers: dict[Expr, int | None] = {}
        self._known: dict[object, int] = {}
        self._doubtful: set[int] = set()

    def number(self, node: Expr) -> int:
        waiting, numbers = [node], self._numbers
        while waiting:
            if waiting[-1] in numbers:
                waiting.pop()
            elif missing := [each for each in waiting[-1].operands if each not in numbers]:
                waiting += missing
            else:
                last = waiting.pop()
                numbers[last] = self._varying(last)
        return self._or_constant(node)

    def _or_constant(self, node: Expr) -> int:
        if (number := self._numbers[node]) is not None:
            return number
        return self.constants.setdefault(float(node.value), -1 - len(self.constants))

    def _varying(self, node: Expr) -> int | None:
        if isinstance(node, Named) and node.id in self.column_of:
            if not self.pinning:
                return self.column_of[node.id]
            self._numbers[node] = None
            own = self._or_constant(node.operands[0] if node.operands else node)
            return self._line("pin", (self.column_of[node.id], own))
        if all(self._numbers[each] is None for each in node.operands):
            return None
        operands = tuple(map(self._or_constant, node.operands))
        if node.operation == "step":
            return operands[0]
        if isinstance(node, Solved):
            self._doubtful.add(number := self._add(SOLVE, operands))
            self.extras[number] = node
            return number
        by_constant = node.operation == "/" and operands[1] < 0 and node.operands[1].value != 0
        return self._line("by_constant" if by_constant else node.operation, operands)

    def _add(self, code: int, operands: tuple[int, ...]) -> int:
        self.lines.append((code, number := len(self.column_of) + len(self.lines), operands))
        return number

    def _line(self, name: str, operands: tuple[int, ...]) -> int:
        if (name, operands) not in self._known:
            self._known[name, operands] = number = self._add(CODES[name], operands)
            if name in _DOUBTFUL or self.pinning or not self._doubtful.isdisjoint(operands):
                self._doubtful.add(number)
        return self._known[name, operands]

    def test(self, place: int, condition: Condition) -> None:
        relation, left, right, outcome = condition
        sides = self.number(left), self.number(right)
        if max(sides) < 0 or (relation, sides) in self._known:
            return
        if relation == "finite" and outcome:
            if sides[0] not in self._doubtful:
                return
            self._doubtful.remove(sides[0])
        self._known[relation, sides] = number = self._add(TEST, sides)
        self.extras[number] = place, relation, outcome


def program_for(
    conditions: Sequence[Condition], results: Sequence[Expr], sampled: Sequence[str], pinning: bool
) -> Program:
    """With `pinning`, steps may be sampled too, and NaN leaves one to its own formula."""
    listing = _Listing(sampled, pinning)
    for place, condition in enumerate(conditions):
        listing.test(place, condition)
    return _allotted(listing, [listing.number(each) for each in results], len(sampled))


def _allotted(listing: _Listing, wanted: list[int], columns: int) -> Program:
    """Backward from the results, so that a slot is free once its last reader has passed."""
    slots, free, count = {n: n for n in range(columns)}, list[int](), columns

    def slot(number: int) -> int:
        nonlocal count
        if number >= 0 and number not in slots:
            slots[number], count = (free.pop(), count) if free else (count, count + 1)
        return slots.get(number, number)

    results, rows = [slot(each) for each in wanted], []
    solved: list[tuple[Kernel | Steps, list[int]]] = []
    for code, number, operands in reversed(listing.lines):
        if code != TEST and number not in slots:
            continue
        target = 0 if code == TEST else slots.pop(number)
        free += [target] * (code != TEST)
        read = [slot(each) for each in operands]
        extra: Any = listing.extras.get(number)
        if code == TEST:
            rows.append((TEST - TESTS.index(extra[1:]), extra[0], *read))
        elif code == SOLVE:
            rows.append((code, target, len(solved), 0))
            solved.append((extra.residual.steps if isinstance(extra, Root) else extra, read))
        else:
            rows.append((code, target, read[0], read[-1]))
    constants = np.array(list(listing.constants)[::-1])
    return Program(np.array(rows[::-1], np.int32), constants, count, results, solved)
