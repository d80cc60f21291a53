"""Where along one input each check stops passing, and where it gives way."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from analysis.calc.program import Floats
from analysis.calc.studied import Datum, StudyResult, table_of
from analysis.calc.units import COUNT
from analysis.project import Project
from analysis.studies import questions
from analysis.studies.curves import stretches, utilisation_curves
from analysis.studies.outcomes import NO_FAILURE_POINT, Flags, Outcomes, from_json, joined
from analysis.studies.study import SampledStudy, Watch, share

HALVINGS = 10


def _changes(flags: Flags) -> Flags:
    changed: Flags = flags[1:] != flags[:-1]
    return changed


class Threshold(SampledStudy[questions.Threshold]):
    noun, model = "Threshold", questions.Threshold
    purpose = "The pool, earthquake or friction at which each check stops passing, and fails."

    def __init__(self, project: Project, question: questions.Threshold) -> None:
        super().__init__(project, question)
        self.scan, self.varied = self._steps(question.vary, "vary"), self.inputs[0]

    def pieces(self) -> int:
        return min(
            self._pieces_for(4 * len(self.scan), 1000, ("vary", "points")), len(self.scan) - 1
        )

    def _work(self, piece: int, pieces: int, watch: Watch) -> Any:
        """Halve every step of the scan across which anything changes."""
        first, last = share(len(self.scan) - 1, piece, pieces)
        found = self.sampler(self.scan[None, first : last + 1])
        for done in range(HALVINGS):
            watch((done + 1) / (HALVINGS + 1))
            xs, split = found.inputs[0], _changes(found.verdicts == "pass")
            for course in found.checks.values():
                split |= _changes(course.misses) | _changes(course.gives_way)
            middles = (xs[1:] + xs[:-1])[split] / 2
            middles = np.setdiff1d(
                middles.round() if self.varied.entered.kind is COUNT else middles, xs
            )
            if len(middles):
                found = joined([found, self.sampler(middles[None])], in_order=True)
        return found.as_json()

    def _ranges(self, xs: Floats, flags: Flags) -> list[tuple[float, float]]:
        """Each reaches the nearest point that is clear of it, so as to err on the safe side."""
        reach = int(self.varied.entered.kind is not COUNT)
        return [
            (xs[max(a - reach, 0)], xs[min(b + reach, len(xs) - 1)]) for a, b in stretches(flags)
        ]

    def _in_words(self, ranges: list[tuple[float, float]]) -> str:
        def words(low: float, high: float) -> str:
            start, end, show = low == self.scan[0], high == self.scan[-1], self.varied.show
            if start:
                return "everywhere in the range" if end else f"up to {show(high)}"
            return f"from {show(low)} " + ("up" if end else f"to {show(high)}")

        return ", and ".join(words(*each) for each in ranges) or "nowhere in the range"

    def conclude(self, answers: Sequence[Any]) -> StudyResult:
        found = joined(list(map(from_json, answers)), in_order=True)
        xs, varied, rows = found.inputs[0], self.varied, []
        for course in sorted(found.checks.values(), key=lambda c: self._order(xs, c.misses)):
            if (misses := found.own_misses(course)).any():
                fails = self._in_words(self._ranges(xs, course.gives_way & found.possible))
                fails = fails if course.has_failure else "no such point is known"
                fails = "–" if course is found.misfit else fails
                rows.append([course.title, self._in_words(self._ranges(xs, misses)), fails])
        step = varied.entered.kind.unit(self.system)
        method = (
            f"{len(self.scan)} even points from {varied.show(xs[0])} to "
            f"{varied.show(xs[-1])} were scanned, and each change was halved {HALVINGS} "
            f"times. A stretch narrower than {(self.scan[1] - self.scan[0]) / step.size:.3g} "
            f"{step.name}"
        ).strip() + " may be missed."
        title = f"{len(rows)} of {len(found.checks)} checks do not pass somewhere"
        points = list(self._headline(found))
        return self._result(
            " ".join(points),
            points=points,
            exhibits=[
                *[table_of(title, ["Check", "Does not pass", "Gives way"], rows)] * bool(rows),
                utilisation_curves(found, varied),
            ],
            notes=[method, NO_FAILURE_POINT, *self._scope()],
            columns=["check", "state", f"from {varied.heading}", f"to {varied.heading}"],
            rows=list(self._rows(found)),
        )

    def _headline(self, found: Outcomes) -> Iterator[str]:
        xs, varied = found.inputs[0], self.varied
        entered = varied.show(varied.entered.value)
        yield (
            f"{varied.label}, entered as {entered}, was varied from {varied.show(xs[0])} to "
            f"{varied.show(xs[-1])}."
        )
        misfit, possible = found.misfit, found.possible
        if not possible.all():
            yield f"The inputs do not fit together {self._in_words(self._ranges(xs, ~possible))}."
        if not possible.any():
            return
        checks = [each for each in found.checks.values() if each is not misfit]
        # A check that never passes would hide where the others stop.
        never = [each.title for each in checks if each.misses[possible].all()]
        if changing := [e for e in checks if e.title not in never and e.misses[possible].any()]:
            first = max(changing, key=lambda e: np.gradient(xs)[e.misses & possible].sum())
            ranges = self._in_words(self._ranges(xs, first.misses & possible))
            yield (
                f"{first.title} does not pass {ranges}"
                + f", nor {len(changing) - 1} more at some values" * (len(changing) > 1)
                + "."
            )
        if never:
            yield (
                f"Not passing at any value: {never[0]}"
                + f" and {len(never) - 1} more" * (len(never) > 1)
                + "."
            )
        elif not changing:
            yield "No check stops passing there."
        if any(each.has_failure for each in checks):
            failed = self._ranges(xs, found.any(lambda c: c.gives_way) & possible)
            start = "The" if possible.all() else "Where the inputs fit, the"
            yield f"{start} structure gives way {self._in_words(failed)}."
            if unknown := sum(not e.has_failure and e.misses[possible].any() for e in checks):
                yield (
                    f"That leaves out {unknown} of the checks that do not always pass, whose "
                    "point of failure is not known."
                )

    def _order(self, xs: Floats, misses: Flags) -> float:
        """Those that change nearest to the entered value come first."""
        changes = xs[1:][_changes(misses)]
        return float(np.abs(changes - self.varied.entered.value).min(initial=np.inf))

    def _rows(self, found: Outcomes) -> Iterator[list[Datum]]:
        for id, course in found.checks.items():
            states = {
                "does_not_pass": course.misses,
                "fails": course.gives_way & course.has_failure,
            }
            for state, flags in states.items():
                for ends in self._ranges(found.inputs[0], flags):
                    yield [id, state, *map(self.varied.number, ends)]
