"""Which inputs move each governing check the most, one at a time."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from analysis.calc.figures import Figure
from analysis.calc.plots import Bar, bar_chart
from analysis.calc.studied import Datum, StudyResult
from analysis.calc.units import COUNT, ELEVATION, FOOT
from analysis.project import Project
from analysis.studies import questions
from analysis.studies.outcomes import FAIL, STATUSES, Course, Outcomes, from_json, joined
from analysis.studies.study import SampledStudy, Watch, share
from analysis.studies.subject import Input
from analysis.studies.sweep import known

MOST_CHARTS, MOST_BARS = 8, 12
LOW, HIGH = "#9cc3e0", "#17466b"


def _usual_ends(varied: Input) -> tuple[float, float]:
    value, kind = varied.entered.value, varied.entered.kind
    change = FOOT if kind is ELEVATION else abs(value) / 10
    change = max(round(change), 1) if kind is COUNT else change
    return max(value - change, varied.allowed[0]), min(value + change, varied.allowed[1])


class Sensitivity(SampledStudy[questions.Sensitivity]):
    noun, model = "Sensitivity", questions.Sensitivity
    purpose = "A tornado chart for each governing check."

    def __init__(self, project: Project, question: questions.Sensitivity) -> None:
        super().__init__(project, question)
        self.ends = [
            self._take(each.input, "inputs", n, "input").between(each.low, each.high, ("inputs", n))
            for n, each in enumerate(question.inputs)
        ]
        if not self.ends:
            own = self.subject.inputs.values()
            self.inputs = [each for each in own if len(set(_usual_ends(each))) == 2]
            self.ends = list(map(_usual_ends, self.inputs))

    def pieces(self) -> int:
        return max(
            min(self._pieces_for(8 * len(self.inputs), 64, ("inputs",)), len(self.inputs)), 1
        )

    def _work(self, piece: int, pieces: int, watch: Watch) -> Any:
        """The structure as entered, then each input at its low and its high value."""
        first, last = share(len(self.inputs), piece, pieces)
        samples = np.tile([[each.entered.value] for each in self.inputs], 1 + 2 * len(self.inputs))
        for n, ends in enumerate(self.ends):
            samples[n, 1 + 2 * n : 3 + 2 * n] = ends
        return self.sampler(samples[:, (1 + 2 * first) * bool(piece) : 1 + 2 * last]).as_json()

    def _governing(self, found: Outcomes) -> list[Course]:
        """The most used check of each load case, and then the others that fail."""
        rated = [each for each in found.checks.values() if np.isfinite(each.used[0])]
        rated.sort(key=lambda each: -each.used[0])
        leaders = {each.case: each for each in reversed(rated)}.values()
        first = [each for each in rated if any(each is leader for leader in leaders)]
        named = bool(self.question.checks)
        rest = [e for e in rated if (named or e.misses[0]) and not any(e is f for f in first)]
        return first + rest

    def _swings(self, found: Outcomes, course: Course) -> list[tuple[float, int]]:
        """By size. An end with no equilibrium ranks above all, and an impossible one not at all."""
        lost = (course.status == FAIL) & found.possible
        ends = np.where(np.isnan(course.used), np.where(lost, np.inf, course.used[0]), course.used)
        sizes = np.abs(ends[1:] - ends[0]).reshape(-1, 2).sum(axis=1)
        return sorted(
            ((s, n) for n, s in enumerate(sizes.tolist()) if s > 1e-9), key=lambda e: -e[0]
        )

    def _tornado(self, found: Outcomes, course: Course) -> Figure:
        refused, rows = ~found.possible, []
        for _, n in self._swings(found, course)[:MOST_BARS]:
            bars, words = [], []
            for row, value, colour in zip(
                (1 + 2 * n, 2 + 2 * n), self.ends[n], (LOW, HIGH), strict=True
            ):
                rated = np.isfinite(course.used[row])
                why = "impossible" if refused[row] else STATUSES[course.status[row]]
                words.append(
                    self.inputs[n].show(value) + ("" if rated else f" ({why.replace('_', ' ')})")
                )
                bars.append(Bar(course.used[0], course.used[row if rated else 0], colour))
            bars.sort(key=lambda bar: -abs(bar.end - bar.start))
            rows.append((self.inputs[n].name, [bars[0]._replace(note=" to ".join(words)), bars[1]]))
        caption = (
            f"Its utilisation as entered is {course.used[0]:.2f}. Light is the low value, and "
            "dark the high one."
        )
        rows = rows or [("No input moves it", [Bar(course.used[0], course.used[0], LOW)])]
        return bar_chart(course.title, "Utilisation", rows, caption, limit=1)

    def conclude(self, answers: Sequence[Any]) -> StudyResult:
        found = joined(list(map(from_json, answers)))
        governing, headline = self._governing(found), "No check has a utilisation to compare."
        if governing:
            movers = [n for _, n in self._swings(found, governing[0])]
            names = ", ".join(self.inputs[n].name for n in movers[:3]) or "none of these inputs"
            over = ", which does not pass" * bool(governing[0].misses[0])
            first = governing[0]
            headline = (
                f"{first.title} is the most used, at {first.used[0]:.2f}{over}. "
                f"It moves most with {names}."
            )
        # With no equilibrium there is no utilisation, and that is worse than any.
        if lost := [
            e.title
            for e in found.checks.values()
            if e.status[0] == FAIL and not np.isfinite(e.used[0])
        ]:
            more = f", as do {len(lost) - 1} more" * (len(lost) > 1)
            headline = f"{lost[0]} fails as entered with no utilisation to chart{more}. {headline}"
        uncharted = "; ".join(each.title for each in governing[MOST_CHARTS:])
        usual = (
            "Each input moved by 10%, an elevation by 1 ft, within the range of its field. That "
            "is no measure of how uncertain it is. Bars, tables of points and inputs that "
            "are zero did not move."
        )
        return self._result(
            headline,
            exhibits=[self._tornado(found, each) for each in governing[:MOST_CHARTS]],
            notes=[
                *[usual] * (not self.question.inputs),
                *[f"These are in the table, and have no chart: {uncharted}."] * bool(uncharted),
                "Inputs move one at a time, so what they do together is not shown.",
                *self._scope(),
            ],
            columns=["check", "input", "value", "status", "utilisation", "utilisation as entered"],
            rows=list(self._rows(found)),
        )

    def _rows(self, found: Outcomes) -> Iterator[list[Datum]]:
        for id, course in found.checks.items():
            for _, n in self._swings(found, course) if np.isfinite(course.used[0]) else ():
                for row, value in zip((1 + 2 * n, 2 + 2 * n), self.ends[n], strict=True):
                    varied, used = self.inputs[n], (known(course.used[each]) for each in (row, 0))
                    yield [
                        id,
                        varied.heading,
                        varied.number(value),
                        STATUSES[course.status[row]],
                        *used,
                    ]
