"""How often the pool reaches each stage, from its annual peaks."""

from collections.abc import Sequence
from statistics import NormalDist

from analysis.calc.errors import InputError, Problem
from analysis.calc.expression import Expr, Number, interpolated
from analysis.calc.plots import Series, plot
from analysis.calc.points import Points
from analysis.calc.result import Cell, Table
from analysis.calc.sheet import Sheet
from analysis.calc.units import ELEVATION, RATIO, figures
from analysis.mechanics.polygons import in_order

RETURN_PERIODS = (2, 5, 10, 25, 50, 100, 200)
PERCENTS = (99, 90, 50, 20, 10, 4, 1, 0.2)


def _deviate(chance: float) -> float:
    """The place of a chance of exceedance on normal probability paper."""
    return -NormalDist().inv_cdf(chance)


def read_peaks(sheet: Sheet, peaks: Points) -> Sequence[tuple[float, Expr]]:
    rows = [(year.value, sheet.given(pool)) for year, pool in peaks.rows(sheet.book.typed_in)]
    years = [year for year, _ in rows]
    for number, year in enumerate(years, 1):
        if year in years[: number - 1] or year % 1:
            raise InputError(
                Problem(
                    ("annual_peaks",), f"point {number}: each year is a whole number, given once"
                )
            )
    if len(rows) < 5:
        raise InputError(Problem(("annual_peaks",), "needs at least five years"))
    return rows


def stage_frequency(sheet: Sheet, peaks: Points) -> None:
    sheet, rows = sheet.topic("frequency", "Pool stage-frequency"), read_peaks(sheet, peaks)
    sheet.assume(
        "Annual peaks take median plotting positions, (m − 0.3) / (n + 0.4), and are not "
        "extrapolated."
    )
    with sheet.unprinted():
        ranked = sorted(rows, key=lambda row: in_order(row[1]), reverse=True)
    chances = [(rank - 0.3) / (len(ranked) + 0.4) for rank in range(1, len(ranked) + 1)]
    curve = [(_deviate(chance), pool) for chance, (_, pool) in zip(chances, ranked, strict=True)][
        ::-1
    ]
    ticks = {
        _deviate(percent / 100): f"{percent:g}"
        for percent in PERCENTS
        if percent > 0.2 or chances[0] < 0.01
    }
    series = [Series("", [(z, pool.value) for z, pool in curve], "curve", marked=True)]
    axes = (("Chance of being passed in a year (%)", RATIO), ("Pool", ELEVATION))
    sheet.exhibit(
        plot(
            "Stage-frequency",
            axes,
            series,
            sheet.book.system,
            "On normal probability paper.",
            ticks,
        )
    )
    cells = [
        [
            Cell(text=text)
            for text in (
                str(rank),
                f"{year:.0f}",
                sheet.show(pool),
                figures(100 * chance, 3),
                figures(1 / chance, 3),
                figures(round(_deviate(chance), 4)),
            )
        ]
        for rank, ((year, pool), chance) in enumerate(zip(ranked, chances, strict=True), 1)
    ]
    columns = ["Rank", "Year", "Pool", "Chance (%)", "Return period (years)", "Normal deviate"]
    sheet.exhibit(Table(title="Annual peaks", columns=columns, rows=cells, aligned=list(range(6))))
    for years in (each for each in RETURN_PERIODS if 1 / each >= chances[0]):
        pool = interpolated(
            Number(round(_deviate(1 / years), 4)), [(Number(round(z, 4)), y) for z, y in curve]
        )
        sheet.step(
            f"pool_{years}",
            f"EL_T{years}",
            f"The {years}-year pool, between its neighbours by their normal deviates",
            pool,
            ELEVATION,
        )
