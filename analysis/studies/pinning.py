"""Put an applicant's values in place of ours, so that they reach the formulas downstream.

A total is often printed for the reader while later formulas use its terms, so a value is also
shared out over the steps that it is made of.
"""

import math
from collections.abc import Callable, Mapping, Sequence

from analysis.calc.result import Formula, StructureResult, worked_out
from analysis.calc.units import UNITS

Pins = dict[str, float]


def in_base_units(structure: StructureResult, id: str) -> float:
    value = structure.value_of[id]
    return value.value * UNITS[value.unit].size


def _only_adds(formula: Formula) -> bool:
    return bool(formula[0] == "ref" or (formula[0] == "+" and all(map(_only_adds, formula[1:]))))


def _scale_for(target: float, at: Callable[[float], float]) -> float:
    """By the secant method from 1. NaN if there is none."""
    before, scale = 1.0, 1.01
    for _ in range(30):
        gap, slope = at(scale) - target, at(scale) - at(before)
        if abs(gap) <= 1e-9 * (abs(target) + abs(at(1))):
            return scale
        if not slope or not math.isfinite(gap):
            break
        before, scale = scale, scale - gap * (scale - before) / slope
    return math.nan


class Pinner:
    """`theirs` is in base units."""

    def __init__(self, ours: StructureResult, theirs: Mapping[str, float]) -> None:
        self.ours, self.theirs = ours, theirs
        # Those that could be shared out in more than one way, which tells their side and no more.
        self.guessed: set[str] = set()
        self._checked = {id for check in ours.checks for id in (check.demand, check.limit)}
        for value in reversed(ours.values):
            if value.id in self._checked:
                self._checked.update(value.uses)

    def of(self, ids: Sequence[str], guessing: bool = False) -> Pins:
        pins = {id: self.theirs[id] for id in ids}
        for id in ids:
            self._share_out(id, pins, id if guessing else "")
        return pins

    def _share_out(self, id: str, pins: Pins, guessing_for: str) -> None:
        value, steps = self.ours.value_of[id], self.ours.value_of
        formula = value.formula
        free = [e for e in value.uses if steps[e].role == "step" and e not in {*pins, *self.theirs}]
        if not formula or not free:
            return
        if not _only_adds(formula):
            if id in self._checked or (len(free) > 1 and not guessing_for):
                return
            self.guessed |= {guessing_for} if len(free) > 1 else set()

        def known(other: str) -> float:
            return pins.get(other, self.theirs.get(other, in_base_units(self.ours, other)))

        def at(scale: float) -> float:
            return worked_out(formula, lambda e: known(e) * (scale if e in free else 1))

        if math.isfinite(scale := _scale_for(pins[id], at)):
            pins |= {each: scale * known(each) for each in free}
            for each in free:
                self._share_out(each, pins, guessing_for)
