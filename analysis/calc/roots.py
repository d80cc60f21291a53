"""Nodes that are found numerically, by the same search for one value and for arrays."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from analysis.calc.expression import Expr, in_order
from analysis.calc.operations import OPERATIONS
from analysis.calc.units import Dimension

INTERVALS = 64
HALVINGS = 40


class Steps(NamedTuple):
    """A curve as plain data. Values are numbered: the unknown, what is known, then each step."""

    operations: list[tuple[str, list[int]]]
    result: int

    def at(self, trial: Any, known: Sequence[Any]) -> Any:
        values = [trial, *known]
        with np.errstate(all="ignore"):
            for operation, operands in self.operations:
                values.append(OPERATIONS[operation].array(*(values[n] for n in operands)))
        return values[self.result]

    def solve(self, *operands: Any) -> Any:
        """The value of a `Root` with this residual."""
        low, high, *known = operands
        shape = np.broadcast_shapes(*{np.shape(each) for each in operands})
        width = np.broadcast_to((high - low) / INTERVALS, shape)
        # A scan first: the residual need not be monotonic, and a crack stops at the first root.
        trials = low + np.multiply.outer(np.arange(INTERVALS + 1), width)
        scan = np.broadcast_to(self.at(trials, known) >= 0, trials.shape)
        first = scan.argmax(axis=0)
        above, below = low + first * width, low + np.maximum(first - 1, 0) * width
        for _ in range(HALVINGS):
            middle = (above + below) / 2
            there = self.at(middle, known) >= 0
            above, below = np.where(there, middle, above), np.where(there, below, middle)
        return np.where(scan.any(axis=0), above, np.nan)


class Curve:
    """A formula in one unknown, which a search can try many values of."""

    def __init__(self, formula: Callable[[Expr], Expr], dimension: Dimension) -> None:
        self.unknown = Expr("unknown", (), np.nan, dimension)
        self.unknown.unsolved = True
        self.result = formula(self.unknown)
        nodes = in_order([self.result], lambda node: node.unsolved)
        self.moving = [node for node in nodes if node.unsolved and node is not self.unknown]
        self.known = [node for node in nodes if not node.unsolved]
        number = {node: n for n, node in enumerate([self.unknown, *self.known, *self.moving])}
        operations = [(node.operation, [number[o] for o in node.operands]) for node in self.moving]
        self.steps = Steps(operations, number[self.result])

    def at(self, trial: Any, known: Sequence[Any] | None = None) -> Any:
        """`known` has other values for what the formula takes as known."""
        return self.steps.at(trial, [node.value for node in self.known] if known is None else known)


class Solved(Expr):
    """A node whose value `solve` finds from those of its operands."""

    __slots__ = ()

    def solve(self, *operands: Any) -> Any:
        raise NotImplementedError


class Root(Solved):
    """The least value from `low` to `high` at which the residual is no longer negative.

    NaN when there is none. The operands are the bounds and all that the residual takes as known.
    """

    __slots__ = ("residual",)

    def __init__(self, residual: Callable[[Expr], Expr], low: Expr, high: Expr) -> None:
        self.residual = Curve(residual, low.dimension)
        operands = (low, high, *self.residual.known)
        value = float(self.solve(*(operand.value for operand in operands)))
        super().__init__("root", operands, value, low.dimension)

    def solve(self, *operands: Any) -> Any:
        return self.residual.steps.solve(*operands)


class Kernel(Solved):
    """The result of a numerical method, which takes its operands' values one sample at a time."""

    __slots__ = ("method",)

    def __init__(
        self,
        method: Callable[[tuple[float, ...]], float],
        operands: Sequence[Expr],
        dimension: Dimension,
    ) -> None:
        self.method = method
        value = method(tuple(operand.value for operand in operands))
        super().__init__("kernel", tuple(operands), value, dimension)

    def solve(self, *operands: Any) -> Any:
        count = max(np.size(each) for each in operands)
        samples = np.column_stack([np.broadcast_to(each, count) for each in operands])
        return np.array([self.method(tuple(sample)) for sample in samples.tolist()])
