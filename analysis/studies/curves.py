"""What a sweep and a threshold both show of one input."""

from collections.abc import Iterator
from itertools import groupby

import numpy as np

from analysis.calc.figures import Figure
from analysis.calc.plots import Patch, Series, plot
from analysis.calc.units import RATIO
from analysis.studies.outcomes import Course, Flags, Outcomes
from analysis.studies.subject import Input

COLOURS = ("#1c6aa3", "#1f2933", "#2f6b45", "#8a5300", "#6b3fa0", "#7b8794")
HIGHEST_SHOWN = 3
SHADE, DARK_SHADE = "#f6e3e0", "#e2b3ac"


def stretches(flags: Flags) -> Iterator[tuple[int, int]]:
    """The first and the last place of each run of true flags."""
    for flag, run in groupby(range(len(flags)), flags.tolist().__getitem__):
        if flag:
            places = list(run)
            yield places[0], places[-1]


def highest(course: Course) -> float:
    return float(np.nan_to_num(course.used).max())


def varies(course: Course) -> bool:
    known = course.used[np.isfinite(course.used)]
    return len(known) > 1 and float(np.ptp(known)) > 1e-6


def utilisation_curves(found: Outcomes, varied: Input) -> Figure:
    xs, entered = found.inputs[0], varied.entered.value

    def weight(course: Course) -> tuple[float, float]:
        """Over how much of the range it stops passing, since those set the shade."""
        misses = found.own_misses(course)
        return 0 if misses.all() else float(np.gradient(xs)[misses].sum()), highest(course)

    moving = sorted(filter(varies, found.checks.values()), key=weight, reverse=True)
    top = min(max([1.2, *map(highest, moving)]), HIGHEST_SHOWN)
    series = [Series("Limit", [(xs[0], 1), (xs[-1], 1)], "plane", 0)]
    if xs[0] <= entered <= xs[-1]:
        series.append(Series("As entered", [(entered, 0), (entered, top)], "trial", 0))
    for course, colour in zip(moving, COLOURS, strict=False):
        parts = list(stretches(course.used <= top))
        for first, last in parts:
            points = list(zip(xs[first : last + 1], course.used[first : last + 1], strict=True))
            name = course.title if (first, last) == parts[-1] else ""
            series.append(Series(name, points, "curve", colour=colour, named_beyond=True))
    # The shade reaches the passing point on each side, since the change is somewhere between.
    stopped = found.any(lambda c: c.misses & ~c.misses.all())
    failed = found.any(lambda c: c.gives_way) & found.possible
    shaded = [
        Patch((xs[max(first - 1, 0)], 0), (xs[min(last + 1, len(xs) - 1)], top), colour)
        for flags, colour in ((stopped, SHADE), (failed, DARK_SHADE))
        for first, last in stretches(flags)
    ]
    caption = (
        f"Up to {len(COLOURS)} of the checks that change, those that stop passing first, as far "
        f"as a utilisation of {HIGHEST_SHOWN}. In the shade, some check has stopped passing."
    ) + " In the darker shade, the structure gives way." * bool(failed.any())
    axes = (varied.label, varied.entered.kind), ("Utilisation", RATIO)
    series.append(Series("", [(xs[0], 0), (xs[-1], 0)], "grid"))
    return plot("Utilisation", axes, series, varied.system, caption, patches=shaded)
