"""The order in which slope protection is checked."""

from analysis.calc.expression import Expr, Number, maximum, sqrt, tan
from analysis.calc.inputs import Quantity
from analysis.calc.result import Cell, Table
from analysis.calc.sheet import Sheet
from analysis.calc.units import ELEVATION, PERIOD, SIZE, STONE_WEIGHT
from analysis.mechanics.hydraulics import GRAVITY
from analysis.standards import waves
from analysis.structures.common import Site
from analysis.structures.load_cases import headline, open_load_case, require_a_load_case
from analysis.structures.slope_protection.drawing import face_drawing
from analysis.structures.slope_protection.fetch import effective_fetch
from analysis.structures.slope_protection.frequency import read_peaks, stage_frequency
from analysis.structures.slope_protection.inputs import Riprap, SlopeProtection, WaveCase

FOOT = Number(1, "ft")
HEADLINE = {
    "Wave": "wave.height",
    "Top of protection": "protection.top_elevation",
    "Median stone": "riprap.median_weight",
    "Thickness": "riprap.thickness",
}


def draw(sheet: Sheet, inputs: SlopeProtection, site: Site) -> Expr:
    site.declare(sheet, inputs)
    if inputs.annual_peaks:
        read_peaks(sheet, inputs.annual_peaks)
    sheet.book.drawing = face_drawing(sheet, inputs, {})
    return effective_fetch(sheet, inputs)


def calculate(sheet: Sheet, inputs: SlopeProtection, site: Site) -> None:
    fetch, reaches = draw(sheet, inputs, site), {}
    sheet.assume("Waves are those of deep water, and meet a face of dumped riprap head on.")
    sheet.finding(
        "not_covered",
        "The filter, the stone's durability, ice and the foot of the riprap are not checked.",
        "omission",
    )
    with sheet.unprinted():
        flatter = sheet.given(inputs.runup_slope) < sheet.given(inputs.riprap.slope)
    if flatter:
        sheet.finding(
            "flatter_runup",
            "The slope for run-up is flatter than the riprap's, which lowers the run-up.",
        )
    if inputs.annual_peaks:
        stage_frequency(sheet, inputs.annual_peaks)
    require_a_load_case(sheet, inputs)
    for index, case in enumerate(inputs.load_cases):
        page = open_load_case(sheet, index, case)
        height, runup = _waves(page.topic("wave", "Waves"), inputs, case, fetch)
        reaches[case.id] = _check_top(page, inputs.riprap, case, fetch, runup).value
        _check_stone(
            page.topic("riprap", "Riprap"), inputs.riprap, height, page.given(site.water.value)
        )
    sheet.book.drawing = face_drawing(sheet, inputs, reaches)
    headline(sheet, inputs, "What the waves need", HEADLINE)


def _waves(sheet: Sheet, inputs: SlopeProtection, case: WaveCase, fetch: Expr) -> tuple[Expr, Expr]:
    """The significant height, and the greatest run-up."""
    wind = sheet.given(case.wind_speed)
    reach = GRAVITY * fetch / wind**2
    if case.wave_height:
        height: Expr = sheet.given(case.wave_height)
    else:
        height = sheet.limit(waves.HEIGHT_GROWTH) * reach**0.47 * wind**2 / GRAVITY
    if case.wave_period:
        period: Expr = sheet.given(case.wave_period)
    else:
        period = sheet.limit(waves.PERIOD_GROWTH) * reach**0.28 * wind / GRAVITY
    if bool(case.wave_height) != bool(case.wave_period):
        sheet.finding(
            "wave_partly_given",
            "Only one of the wave's height and period is given. The other is from the wind and the "
            "fetch, and may not belong with it: too short a period lowers the run-up.",
        )
    height = sheet.step("height", "H_s", "Significant wave height", height)
    period = sheet.step("period", "T", "Wave period", period, PERIOD)
    length = sheet.step(
        "length", "L", "Wave length in deep water", Number(5.12, "ft/s2") * period**2
    )
    with sheet.unprinted():
        shallow = sheet.given(case.mean_depth) < length / 2
    if shallow:
        sheet.finding(
            "not_deep_water",
            "The mean depth is less than half the wave length, so the water is not deep.",
        )
    runup = height / (0.4 + sqrt(height / length) / tan(sheet.given(inputs.runup_slope)))
    runup = sheet.step("runup", "R_s", "Run-up of the significant wave", runup, clause=waves.RUNUP)
    return height, sheet.step(
        "max_runup", "R_m", "Greatest run-up", sheet.limit(waves.HIGHER_WAVES) * runup
    )


def _as_built(sheet: Sheet, name: str, label: str, built: Quantity | None, needed: Expr) -> None:
    if built:
        sheet.check(name, label, sheet.given(built), at_least=needed)
    else:
        sheet.not_checked(
            name, label, f"It needs {sheet.show(needed)}. What is built is not given."
        )


def _check_top(sheet: Sheet, riprap: Riprap, case: WaveCase, fetch: Expr, runup: Expr) -> Expr:
    page = sheet.topic("wind", "Wind set-up")
    speed, miles = page.given(case.wind_speed) / Number(1, "mph"), 2 * fetch / Number(1, "mi")
    setup = speed**2 * miles / (1400 * (page.given(case.mean_depth) / FOOT)) * FOOT
    setup = page.step(
        "setup", "S", "Set-up, over twice the effective fetch", setup, clause=waves.SETUP
    )
    page = sheet.topic("protection", "Top of the protection")
    rise = page.step("rise", "h_req", "Height needed over the pool", setup + runup)
    top = page.step(
        "top_elevation", "EL_top", "Top that is needed", page.given(case.pool) + rise, ELEVATION
    )
    label = "Top of the protection"
    if riprap.top_elevation:
        built = page.given(riprap.top_elevation) - page.given(case.pool)
        with page.unprinted():
            far_below = built > page.given(case.mean_depth) + 50 * FOOT
        if far_below:
            text = f"The pool is {page.show(built)} below the top. It is an elevation, not a depth."
            page.finding("pool_far_below", text)
        page.check(
            "", label, page.step("height", "h_r", "Riprap over the pool", built), at_least=rise
        )
    else:
        _as_built(page, "", label, None, top)
    return top


def _check_stone(sheet: Sheet, riprap: Riprap, height: Expr, water: Expr) -> None:
    gravity = sheet.given(riprap.specific_gravity)
    stone = sheet.step("unit_weight", "γ_r", "Unit weight of the stone", gravity * water)
    median = stone * height**3 * tan(sheet.given(riprap.slope)) / (4.37 * (gravity - 1) ** 3)
    median = sheet.step("median_weight", "W_50", "Median stone", median, STONE_WEIGHT, waves.STONE)
    sheet.step(
        "max_weight",
        "W_max",
        "Heaviest stone for these waves alone",
        4 * median,
        STONE_WEIGHT,
        waves.STONE,
    )
    sheet.step(
        "min_weight",
        "W_min",
        "Lightest stone for these waves alone",
        median / 8,
        STONE_WEIGHT,
        waves.STONE,
    )
    # A layer must hold the stone that is in it, which may be heavier than the waves need.
    heavier = maximum(median, sheet.given(riprap.median_weight)) if riprap.median_weight else median
    layer = Number(20, "in") * (heavier / (stone * FOOT**3)) ** (1 / 3)
    layer = maximum(layer, sheet.limit(waves.THINNEST_LAYER))
    layer = sheet.step("thickness", "T_req", "Thickness of the layer", layer, SIZE, waves.STONE)
    _as_built(sheet, "stone", "Median stone", riprap.median_weight, median)
    _as_built(sheet, "layer", "Thickness of the layer", riprap.thickness, layer)
    scale = (layer / Number(12, "in")) ** 3 * stone / Number(165, "pcf")
    least = maximum(scale, median / Number(waves.BANDS[50][1], "lb"))
    scale = sheet.step(
        "band_scale",
        "k_b",
        "Scale of the gradation: for that layer, and that median at least",
        least,
        clause=waves.GRADATION,
    )
    rows = []
    for percent, weights in waves.BANDS.items():
        cells = [Cell(text=f"{percent}%")]
        for words, weight in zip(("most", "least"), weights, strict=True):
            name, label = f"band_{percent}_{words}", f"{percent}% lighter: the {words}"
            step = sheet.step(
                name, f"W_{percent},{words}", label, scale * Number(weight, "lb"), STONE_WEIGHT
            )
            cells.append(Cell(text=sheet.show(step), id=f"{sheet.id}.{name}"))
        rows.append(cells)
    sheet.exhibit(
        Table(
            title="Gradation that the layer needs, by another rule than that of the waves above",
            columns=["Lighter by weight", "At most", "At least"],
            rows=rows,
        )
    )
