"""Every check over a range of one input, or a grid of two."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from analysis.calc.figures import Figure
from analysis.calc.plots import LIGHT, Patch, Series, plot
from analysis.calc.result import Table
from analysis.calc.studied import Datum, StudyResult, table_of
from analysis.project import Project
from analysis.studies import questions
from analysis.studies.curves import highest, stretches, utilisation_curves
from analysis.studies.outcomes import STATUSES, Outcomes, from_json, joined
from analysis.studies.study import SampledStudy, Watch, share
from analysis.studies.subject import refuse

MOST_POINTS = 101 * 101
SHADES = {"pass": LIGHT, "incomplete": "#f0d58a", "fail": "#cf7a70"}


def known(value: float) -> float | None:
    return float(f"{value:.10g}") if np.isfinite(value) else None


class Sweep(SampledStudy[questions.Sweep]):
    noun, model = "Sweep", questions.Sweep
    purpose = "Utilisation against one input, or a map of pass and fail against two."

    def __init__(self, project: Project, question: questions.Sweep) -> None:
        super().__init__(project, question)
        self.axes = [self._steps(question.vary, "vary")]
        self.axes += [self._steps(question.against, "against")] if question.against else []
        self.grid = np.array([each.ravel() for each in np.meshgrid(*self.axes)])
        if self.grid.shape[1] > MOST_POINTS:
            raise refuse(f"the grid may have {MOST_POINTS:,} points at most", "against", "points")

    def pieces(self) -> int:
        return self._pieces_for(self.grid.shape[1], 1000, ("vary", "points"))

    def _work(self, piece: int, pieces: int, watch: Watch) -> Any:
        return self.sampler(
            self.grid[:, slice(*share(self.grid.shape[1], piece, pieces))]
        ).as_json()

    def conclude(self, answers: Sequence[Any]) -> StudyResult:
        found = joined(list(map(from_json, answers)))
        passing, names = int((found.verdicts == "pass").sum()), [e.heading for e in self.inputs]
        single = len(self.inputs) == 1
        figure = utilisation_curves(found, self.inputs[0]) if single else self._map(found)
        return self._result(
            f"Every check that is studied passes at {passing:,} of the {len(found):,} points.",
            exhibits=[figure, self._misses(found)],
            notes=["Nothing is known of what lies between the points.", *self._scope()],
            columns=[*names, "verdict", "check", "status", "utilisation"],
            rows=list(self._rows(found, every_check=single)),
        )

    def _rows(self, found: Outcomes, every_check: bool) -> Iterator[list[Datum]]:
        for row, verdict in enumerate(found.verdicts.tolist()):
            place = [
                each.number(x) for each, x in zip(self.inputs, found.inputs[:, row], strict=True)
            ]
            for id in found.checks if every_check else [found.governing(row)]:
                if status := found.checks[id].status[row]:
                    yield [*place, verdict, id, STATUSES[status], known(found.checks[id].used[row])]

    def _misses(self, found: Outcomes) -> Table:
        counted = [(int(found.own_misses(each).sum()), each) for each in found.checks.values()]
        counted.sort(key=lambda pair: (-pair[0], -highest(pair[1])))
        rows = [
            [each.title, f"{count:,}", f"{highest(each):.2f}" if highest(each) else "–"]
            for number, (count, each) in enumerate(counted)
            if number < 5 or count
        ]
        columns = ["Check", "Points where it does not pass", "Highest utilisation"]
        return table_of("What governs", columns, rows, (1, 2))

    def _map(self, found: Outcomes) -> Figure:
        xs, ys = (np.r_[a[0], (a[1:] + a[:-1]) / 2, a[-1]] for a in self.axes)
        # Each row reaches under the next, so that no seam shows.
        patches = [
            Patch((xs[first], ys[row]), (xs[last + 1], ys[min(row + 2, len(ys) - 1)]), colour)
            for row, line in enumerate(found.verdicts.reshape(len(ys) - 1, -1))
            for verdict, colour in SHADES.items()
            for first, last in stretches(line == verdict)
        ]
        x, y = (each.entered.value for each in self.inputs)
        inside = xs[0] <= x <= xs[-1] and ys[0] <= y <= ys[-1]
        entered = [Series("As entered", [(x, y)], "trial", marked=True)] * bool(inside)
        first, second = ((each.label, each.entered.kind) for each in self.inputs)
        caption = "Light passes and dark fails. The shade between them is incomplete."
        return plot(
            "Pass and fail", (first, second), entered, self.system, caption, patches=patches
        )
