"""Find room for a label: never on another, and off the lines of the figure where it can be."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from analysis.calc.figures import Point

# In points: the side of a cell of the map of lines, and the space between labels side by side.
CELL, GAP = 1.0, 3.0
MOST_CELLS = 1500
# A label moves about this far to get off a line, and further from many.
WORTH_MOVING = 9.0
_SHIFTS = np.array([(4 * x, 2.5 * y) for x in range(-12, 13) for y in range(20, -21, -1)], float)
# The letters do not fill the height of their box.
_LETTERS = np.array([0.0, 1, 0, -1])


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    def meets(self, other: "Box") -> bool:
        apart = self.right <= other.left or other.right <= self.left
        return not (apart or self.top <= other.bottom or other.top <= self.bottom)


def bounds(points: list[Point], margin: float = 0) -> Box:
    xs, ys = zip(*points, strict=True)
    return Box(min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin)


class Inked:
    """Where a figure's lines run, as running sums over a grid of cells."""

    def __init__(self, lines: Sequence[list[Point]]) -> None:
        paths = [np.array(line) for line in lines if len(line) > 1] or [np.zeros((2, 2))]
        starts = np.concatenate([path[:-1] for path in paths])
        runs = np.concatenate([np.diff(path, axis=0) for path in paths])
        corners = np.concatenate(paths)
        origin = corners.min(axis=0)
        self.cell = max(CELL, np.ptp(corners, axis=0).max() / MOST_CELLS)
        counts = (abs(runs).max(axis=1) / self.cell).astype(int) + 1
        owner = np.repeat(np.arange(len(runs)), counts)
        along = (np.arange(len(owner)) - (counts.cumsum() - counts)[owner]) / counts[owner]
        points = starts[owner] + along[:, None] * runs[owner]
        cells = ((points - origin) / self.cell).astype(int) + 1
        inked = np.zeros(cells.max(axis=0) + 1, np.int32)
        inked[tuple(cells.T)] = 1
        self.sums = inked.cumsum(0, np.int32).cumsum(1, np.int32)
        self.origins, self.last = np.tile(origin, 2), np.tile(inked.shape, 2) - 1

    def length_within(self, boxes: NDArray[np.float64]) -> NDArray[np.float64]:
        cells = np.rint((boxes - self.origins) / self.cell).astype(int)
        left, bottom, right, top = np.minimum(np.maximum(cells, 0), self.last).T
        sums = self.sums
        count = sums[right, top] - sums[left, top] - sums[right, bottom] + sums[left, bottom]
        return np.asarray(count * self.cell, float)


def clearest(natural: Box, taken: Sequence[Box], labels: Sequence[Box], lines: Inked | None) -> Box:
    """The best place for a label, near its natural one. It stands off from other `labels`."""
    spaced = natural._replace(left=natural.left - GAP, right=natural.right + GAP)
    crowded = any(map(natural.meets, taken)) or any(map(spaced.meets, labels))
    if not crowded and not (lines and lines.length_within(np.array([natural]) + _LETTERS).any()):
        return natural
    places = np.array(natural) + np.tile(_SHIFTS, 2)
    cost = np.hypot(*_SHIFTS.T)
    if lines:
        crossed = lines.length_within(places + _LETTERS)
        cost += WORTH_MOVING * (crossed > 0) + np.minimum(0.15 * crossed, WORTH_MOVING)
    reach = Box(*places[:, :2].min(axis=0) - GAP, *places[:, 2:].max(axis=0) + GAP)
    left, bottom, right, top = places.T
    for other in filter(reach.meets, taken):
        level = (bottom < other.top) & (other.bottom < top)
        cost += 1000 * (level & (left < other.right) & (other.left < right))
        cost += (
            6
            * (other in labels)
            * (level & (left < other.right + GAP) & (other.left - GAP < right))
        )
    return Box(*map(float, places[cost.argmin()]))
