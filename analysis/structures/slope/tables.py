"""The slices of a surface, and what became of the circles that a search tried."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from analysis.calc.drafting import shortened
from analysis.calc.result import Cell, Table
from analysis.calc.sheet import Sheet
from analysis.calc.units import (
    ANGLE,
    ELEVATION,
    LENGTH,
    LINE_LOAD,
    PRESSURE,
    Kind,
    figures,
    printed_unit,
    show,
)
from analysis.mechanics.slopes.methods import driving, is_block
from analysis.mechanics.slopes.procedures import LEAST_DIVISOR, MOST_TENSION, Stage, Standing
from analysis.mechanics.slopes.strata import Array, height, level
from analysis.mechanics.slopes.surfaces import Surface
from analysis.structures.slope.study import Slide, Study

FAULTS = {
    Standing.SOUND: "Sound",
    Standing.MISSES: "Does not cut the ground",
    Standing.IN_FIRM_BASE: "Goes below the firm base",
    Standing.OUT_OF_BOUNDS: "Outside the bounds",
    Standing.NOT_DRIVEN: "Does not slide this way",
    Standing.NOT_CONVERGED: "Did not converge",
    Standing.BAD_ANGLE: f"A base rises too steeply (mα under {LEAST_DIVISOR})",
    Standing.TENSION: f"Tension on its base is over {MOST_TENSION:.0%} of the compression",
}
_KEY = (
    "α is positive where a base dips the way of the slide. W is total weight. V is W with any "
    "surcharge, less buoyancy. H is the horizontal load, at h over the base: inertia, seepage, "
    "water in a crack, applied forces. N′ is the effective normal force, and "
    "S = c b / cos α + N′ tan φ. The water's pressure on the base, uw, is already in V and H."
)
_BISHOP = (
    "N′ = (V − u b − c b tan α / FS) / mα, where mα = cos α + sin α tan φ / FS and u is the pore "
    "pressure from a ratio. T = V sin α + H (cos α − h / R). The method gives FS = ΣS / ΣT."
)
_BY_FORCES = (
    "Z is the effective force on a slice's lower side, and θ its dip. With Z₀ on its upper side, "
    "N′ = V cos α − H sin α − u b / cos α + Z sin(α − θ) − Z₀ sin(α − θ₀), where u is the "
    "pore pressure from a ratio, and S / FS = V sin α + H cos α − Z cos(α − θ) + Z₀ cos(α − θ₀). "
    "The last Z is zero."
)
_MOMENTS = (
    "θ also balances moments: Σ (Z − Z₀)(x sin θ + El. cos θ) + Σ H h = 0, with x measured the "
    "way of the slide."
)
_STAGES = ("before the drawdown", "after it, undrained", "after it, with the lower strengths")
Columns = dict[str, tuple[Array, Kind]]


def base_strength(surface: Surface, stage: Stage) -> Array:
    found: Array = (
        stage.strength.cohesion * surface.slices.length
        + stage.balance.normal * stage.strength.friction
    )
    return found


def slice_tables(sheet: Sheet, slide: Slide) -> Iterator[Table | str]:
    surface, outcome = slide.surface, slide.surface.outcome
    yield _KEY
    yield _BISHOP if surface.method == "bishop" else _BY_FORCES
    if is_block(surface.slices, outcome.stages[0].strength)[0]:
        yield "On one plane, the factor is that of a rigid block, whatever θ is."
    elif surface.method == "spencer":
        yield _MOMENTS
    for stage, words in zip(outcome.stages, _STAGES, strict=False):
        title = f"Slices {words}" if surface.loading.procedure else "Slices"
        factor = f"FS = {figures(float(stage.balance.factor[0]))}"
        yield _table(
            sheet, slide, f"{title}, from the upper end down, at {factor}", _columns(surface, stage)
        )
    if outcome.after:
        strength, forces = outcome.after
        columns = {"V": forces.vertical, "T": driving(surface.slices, forces), "S": strength}
        title = "After the drawdown: S is the lower of the drained and the R envelope under that N′"
        yield _table(
            sheet, slide, title, {name: (each, LINE_LOAD) for name, each in columns.items()}
        )


def _columns(surface: Surface, stage: Stage) -> Columns:
    slices, forces, balance = surface.slices, stage.forces, stage.balance
    water, lowered = surface.loading.water, surface.loading.drawn_down_to
    water = water if lowered is None or stage is surface.outcome.stages[0] else level(lowered)
    columns = {
        "b": (slices.width, LENGTH),
        "α": (np.arcsin(slices.sin), ANGLE),
        "c": (stage.strength.cohesion, PRESSURE),
        "φ": (np.arctan(stage.strength.friction), ANGLE),
        "W": (forces.weight, LINE_LOAD),
        "V": (forces.vertical, LINE_LOAD),
    }
    if water is not None:
        head = np.maximum(height(water, slices.x) - slices.y, 0)
        columns["uw"] = surface.loading.water_weight * head, PRESSURE
    if forces.excess is not None:
        columns["u"] = forces.excess, PRESSURE
    if forces.horizontal is not None and forces.turning is not None:
        arm = np.divide(
            forces.turning, forces.horizontal, out=0 * slices.x, where=forces.horizontal != 0
        )
        columns |= {"H": (forces.horizontal, LINE_LOAD), "h": (arm, LENGTH)}
    columns |= {"N′": (balance.normal, LINE_LOAD), "S": (base_strength(surface, stage), LINE_LOAD)}
    if balance.side_force is None or balance.side_slope is None:
        return columns | {"T": (driving(slices, forces), LINE_LOAD)}
    side = np.where(abs(balance.side_force) > 1e-7 * forces.weight.sum(), balance.side_force, 0)
    return columns | {
        "Z": (side, LINE_LOAD),
        "θ": (np.arctan(balance.side_slope) + 0 * side, ANGLE),
    }


def _table(sheet: Sheet, slide: Slide, title: str, columns: Columns) -> Table:
    system, slices, layers = sheet.book.system, slide.surface.slices, slide.model.problem.layers
    x, y = slide.model.shown(np.c_[slices.x, slices.y]).T
    columns = {"x": (x, LENGTH), "El.": (y, ELEVATION), **columns}
    values = {name: each.ravel() / kind.unit(system).size for name, (each, kind) in columns.items()}
    # To the same place down a column, which its largest value sets.
    places = {
        name: max(3 - int(np.log10(max(abs(each).max(), 1e-2)) // 1), 0) if each.any() else 0
        for name, each in values.items()
    }
    places |= {"x": 2, "El.": 2, "α": 2, "θ": 2, "φ": 1}

    def number(name: str, value: float) -> str:
        return f"{round(value, places[name]) + 0.0:.{places[name]}f}".replace("-", "−")

    rows = [
        [
            shortened(layers[material].name, 11),
            *(number(name, each[n]) for name, each in values.items()),
        ]
        for n, material in enumerate(slices.material.ravel())
    ]
    summed = ("W", "V", "H", "S", "T")
    rows.append(
        ["Sum", *(number(n, each.sum()) if n in summed else "" for n, each in values.items())]
    )
    units = ", ".join(
        f"{words} in {printed_unit(kind.unit(system).name)}"
        for words, kind in (
            ("lengths", LENGTH),
            ("angles", ANGLE),
            ("stresses", PRESSURE),
            ("forces", LINE_LOAD),
        )
    )
    cells = [[Cell(text=text) for text in row] for row in rows]
    return Table(
        title=f"{title}; {units}.",
        columns=["Soil", *values],
        rows=cells,
        aligned=list(range(1, len(values) + 1)),
    )


def tally_table(sheet: Sheet, study: Study) -> Table:
    counts: Counter[Standing] = sum((found.tally.counts for _, found in study.searches), Counter())
    always, rows = (Standing.SOUND, *list(Standing)[-3:]), []
    for kind in (each for each in Standing if counts[each] or each in always):
        lowest = [
            (found.tally.lowest[kind], model)
            for model, found in study.searches
            if kind in found.tally.lowest
        ]
        texts = [FAULTS[kind], f"{counts[kind]:,}", "", ""]
        if lowest:
            (arcs, factors), model = min(lowest, key=lambda each: each[0][1][0])
            x, y = model.shown(np.c_[arcs.x, arcs.y])[0]
            centre = (show(each, LENGTH, sheet.book.system) for each in (x, y, arcs.radius[0]))
            texts[2:] = figures(float(factors[0]), 3), "{}, {}; radius {}".format(*centre)
        rows.append([Cell(text=text) for text in texts])
    title = (
        "The circles that were tried, before the best were refined with more slices. Only a sound "
        "one can govern. One that did not converge shows Bishop's factor."
    )
    return Table(
        title=title,
        columns=["Outcome", "Circles", "Lowest factor", "Its centre"],
        rows=rows,
        aligned=[1, 2],
    )
