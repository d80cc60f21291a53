"""The counts of a Monte Carlo study, and what they say in words, tables and figures."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from analysis.calc.figures import Figure
from analysis.calc.plots import DARK, MIDDLE, Bar, Series, bar_chart, plot
from analysis.calc.program import Floats
from analysis.calc.result import Table
from analysis.calc.studied import Datum, table_of
from analysis.calc.units import RATIO
from analysis.studies import questions
from analysis.studies.chance import Distribution
from analysis.studies.estimates import Estimate
from analysis.studies.outcomes import NO_FAILURE_POINT
from analysis.studies.subject import Input

ANY = "any"
STATES = MISSES, FAILS = "does_not_pass", "fails"
HELD = "held"


class Tally:
    """Whole counts, so that pieces add up to the same in any order."""

    def __init__(self, samples: int, answers: Sequence[Any] = ()) -> None:
        self.samples, self.counts = samples, Counter[tuple[int, str, str]]()
        self.titles, self.can_fail = {ANY: "Any check"}, set[str]()
        for answer in answers:
            self.counts.update({(level, id, state): n for level, id, state, n in answer["counts"]})
            self.titles |= answer["titles"]
            self.can_fail.update(answer["can_fail"])

    def as_json(self) -> dict[str, Any]:
        counts = [[*key, n] for key, n in self.counts.items() if n]
        return {"counts": counts, "titles": self.titles, "can_fail": sorted(self.can_fail)}

    def estimate(self, level: int, id: str, state: str) -> Estimate:
        return Estimate(self.counts[level, id, state], self.samples)

    def total(self, id: str, state: str) -> int:
        return sum(n for key, n in self.counts.items() if key[1:] == (id, state))

    def ids(self) -> list[str]:
        """The likeliest first."""
        return sorted(self.titles, key=lambda id: (id != ANY, -self.total(id, MISSES), id))


@dataclass(frozen=True)
class Account:
    """With the `levels` of a fragility curve, the last of the `inputs` takes them."""

    question: questions.Reliability
    inputs: Sequence[Input]
    variables: Sequence[Distribution]
    levels: Floats | None

    def of(self, tally: Tally) -> dict[str, Any]:
        """The fields of the result."""
        headline = self._headline(tally)
        exhibits: list[Table | Figure] = (
            [self._by_check(tally), self._chart(tally)]
            if self.levels is None
            else [self._curves(tally, self.levels), self._by_level(tally, self.levels)]
        )
        level = [] if self.levels is None else [self.inputs[-1].heading]
        return {
            "headline": headline,
            "exhibits": [*exhibits, self._variables(tally)],
            "notes": self._notes(tally),
            "columns": [
                *level,
                "check",
                "state",
                "count",
                "samples",
                "probability",
                "low",
                "high",
                "index",
            ],
            "rows": list(self._rows(tally)),
        }

    def _headline(self, tally: Tally) -> str:
        def chance(state: str) -> str:
            if self.levels is None:
                probability, index = tally.estimate(0, ANY, state).in_words()
                return probability + f", a reliability index of {index}" * (state == FAILS)
            ends = (
                (tally.estimate(n, ANY, state).in_words()[0], self.inputs[-1].show(self.levels[n]))
                for n in (0, len(self.levels) - 1)
            )
            return ", and ".join(" at ".join(each) for each in ends)

        missed = f"The probability that some check does not pass is {chance(MISSES)}."
        if ANY not in tally.can_fail:
            return f"{missed} That of failure is not known: no check here has a point of failure."
        doubtful = [
            id for id in tally.titles if id not in tally.can_fail and tally.total(id, MISSES)
        ]
        unknown = (
            f" It leaves out {len(doubtful)} of the checks that do not always pass, whose point "
            "of failure is not known."
        )
        return f"{missed} That of failure is {chance(FAILS)}." + unknown * bool(doubtful)

    def _notes(self, tally: Tally) -> list[str]:
        pairs = [
            f"{e.first} with {e.second}, {e.coefficient.typed}" for e in self.question.correlations
        ]
        unknown = len(tally.titles.keys() - {ANY, *tally.can_fail})
        weights = any(
            each.name.endswith(("moist_unit_weight", "saturated_unit_weight"))
            for each in self.inputs
        )
        return [
            (
                f"{tally.samples:,} samples, from seed {self.question.seed.typed}. Intervals and "
                "bounds are at 95% confidence, and cover the sampling alone: not the "
                "distributions, the method, or how often the load case occurs."
            ),
            (
                f"The underlying normals are correlated: {'; '.join(pairs)}. Other inputs are "
                "independent."
            )
            if pairs
            else "The inputs are independent.",
            NO_FAILURE_POINT
            + f" The probability of failure leaves out {unknown} of the checks for that reason."
            * bool(unknown),
            (
                "A sample with no equilibrium, or whose inputs do not fit together, counts as a "
                "failure."
            ),
            *["A sample of a soil may be heavier moist than saturated, unless they are correlated."]
            * weights,
        ]

    def _cells(self, tally: Tally, level: int, id: str) -> list[str]:
        failure = (
            tally.estimate(level, id, FAILS).in_words()
            if id in tally.can_fail
            else ("not known", "")
        )
        return [tally.estimate(level, id, MISSES).in_words()[0], *failure]

    def _by_check(self, tally: Tally) -> Table:
        ids = [id for id in tally.ids() if id == ANY or tally.total(id, MISSES)]
        rows = [[tally.titles[id], *self._cells(tally, 0, id)] for id in ids]
        title = (
            f"Probabilities. {len(tally.titles) - len(ids)} other checks passed, or did not "
            "apply, in every sample"
        )
        return table_of(
            title, ["Check", "Does not pass", "Fails", "Reliability index"], rows, (1, 2, 3)
        )

    def _by_level(self, tally: Tally, levels: Floats) -> Table:
        rows = [
            [self.inputs[-1].show(x), *self._cells(tally, n, ANY)] for n, x in enumerate(levels)
        ]
        columns = [self.inputs[-1].label, "Some check does not pass", "Fails", "Reliability index"]
        return table_of("Probabilities", columns, rows, (1, 2, 3))

    def _chart(self, tally: Tally) -> Figure:
        ids = [id for id in tally.ids()[:12] if id == ANY or tally.total(id, MISSES)]

        def bars(id: str) -> list[Bar]:
            shown = zip(STATES[: 1 + (id in tally.can_fail)], (MIDDLE, DARK), strict=False)
            return [
                Bar(0, tally.estimate(0, id, state).probability, colour) for state, colour in shown
            ]

        rows = [(tally.titles[id], bars(id)) for id in ids]
        return bar_chart(
            "The likeliest", "Probability", rows, "Light does not pass, and dark fails."
        )

    def _curves(self, tally: Tally, levels: Floats) -> Figure:
        def curve(state: str, pick: Any) -> list[tuple[float, float]]:
            return [(x, pick(tally.estimate(n, ANY, state))) for n, x in enumerate(levels)]

        series = [
            Series(
                "Some check does not pass",
                curve(MISSES, lambda e: e.probability),
                "water_line",
                0.3,
            ),
        ]
        if ANY in tally.can_fail:
            series += [
                Series("", curve(FAILS, lambda e: e.interval[0]), "trial"),
                Series("", curve(FAILS, lambda e: e.interval[1]), "trial"),
                Series("Failure", curve(FAILS, lambda e: e.probability), "slip", marked=True),
            ]
        axes = (self.inputs[-1].label, self.inputs[-1].entered.kind), ("Probability", RATIO)
        return plot(
            "Fragility",
            axes,
            series,
            self.inputs[-1].system,
            "Thin lines are the 95% interval of failure.",
        )

    def _variables(self, tally: Tally) -> Table:
        rows = []
        for each in self.variables:
            show, shape = each.varied.show, questions.DISTRIBUTIONS[each.shape]
            ends = (show(end) if np.isfinite(end) else "any" for end in (each.low, each.high))
            spread, held = (
                show(each.deviation) if each.deviation else "",
                tally.counts[0, each.varied.id, HELD],
            )
            rows.append(
                [each.varied.label, shape, show(each.mean), spread, " to ".join(ends), f"{held:,}"]
            )
        columns = [
            "Input",
            "Distribution",
            "Mean or mode",
            "Deviation",
            "Range",
            "Samples held in it",
        ]
        return table_of("Uncertain inputs", columns, rows, (2, 3, 5))

    def _rows(self, tally: Tally) -> Iterator[list[Datum]]:
        places = [[]] if self.levels is None else [[self.inputs[-1].number(x)] for x in self.levels]
        for id in tally.ids():
            for state in STATES[: 1 + (id in tally.can_fail)]:
                for level, place in enumerate(places):
                    found = tally.estimate(level, id, state)
                    yield [
                        *place,
                        id,
                        state,
                        found.count,
                        found.samples,
                        found.probability,
                        *found.interval,
                        found.index,
                    ]
