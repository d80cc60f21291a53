"""What a reviewer should know about a search and its governing surface that is not a verdict."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from analysis.calc.sheet import Sheet
from analysis.calc.units import LENGTH, show
from analysis.mechanics.slopes.circles import Arcs
from analysis.mechanics.slopes.strata import height
from analysis.structures.slope.study import CRITICAL, Slide, Study

NEAR = 0.01
WEAK = 0.7


def about_the_surface(sheet: Sheet, slide: Slide, searched: bool) -> None:
    slices, stage = slide.surface.slices, slide.surface.outcome.stages[0]
    pulled = stage.balance.normal[:, 0] < 0
    if pulled[0] and stage.strength.cohesion[0, 0] > 0 and not slide.model.problem.crack:
        depth = show(float(slices.height[int(pulled.argmin()), 0]), LENGTH, sheet.book.system)
        sheet.finding(
            "tension_at_the_crest",
            f"The top of the governing surface is in tension, to about {depth} deep. A tension "
            "crack, with water in it, would lower the factor.",
        )
    if not searched and not slide.model.problem.search:
        sheet.finding(
            "no_search", "Only the given surfaces are checked. Another may be worse.", "omission"
        )


def about_the_search(sheet: Sheet, study: Study) -> None:
    slide = study.slides.get(CRITICAL)
    if slide and study.lowest_set_aside() < 0.99 * slide.surface.factor:
        text = "Some circles that were set aside are lower than the minimum. See the search."
        sheet.finding("lower_set_aside", text)
    if slide and slide.model.trial.loading.crack_depth and not slide.surface.loading.crack_depth:
        sheet.finding("uncracked", "The critical circle is one that does not start at the crack.")
    given = [
        each.surface.rank for each in study.slides.values() if isinstance(each.surface.shape, Arcs)
    ]
    if slide and min(given) < 0.99 * slide.surface.rank:
        sheet.finding(
            "search_beaten", "A given circle is lower than any within the search's bounds."
        )
    blocks = slide and any(each.points for each in slide.model.problem.given)
    walled = slide and slide.model.bounds.beneath.size
    for name in _weak_layers(slide) if slide and not blocks and not walled else ():
        sheet.finding(
            "weak_layer",
            f"Soil {name} is much weaker than the one above it. A block that slides along it can "
            "be far lower than any circle: give such a surface as well.",
        )
    if slide and (edges := _edges(slide)):
        text = (
            f"The critical circle is on the edge of the search: {'; '.join(edges)}. A lower one "
            "may lie beyond."
        )
        sheet.finding("on_the_edge", text)


def _weak_layers(slide: Slide) -> Iterator[str]:
    """Those that the search can reach, by their strength a little way into them."""
    strata, layers = slide.model.strata, slide.model.problem.layers
    x = np.linspace(slide.surface.points[0, 0], slide.surface.points[-1, 0], 9)
    ground, *tops = (height(line, x) for line in (*strata.boundaries, strata.firm_base))
    soils = strata.materials
    for n, (top, bottom) in enumerate(pairwise(tops), 1):
        floor = np.maximum(bottom, tops[-1])
        stress = soils[n - 1].moist * (ground - top) + soils[n].moist * (top - floor).clip(0, 3) / 2
        above, own = (each.cohesion + stress * each.friction for each in soils[n - 1 : n + 1])
        if ((top > floor + 1e-3) & (own < WEAK * above)).any():
            yield layers[n].name


def cut_short(slide: Slide) -> bool:
    """Whether the surface comes near an end of the section, where there is soil to go on into."""
    strata, ends = slide.model.strata, slide.surface.points[[0, -1], 0]
    x, y = strata.ground[[0, -1]].T
    near, deep = abs(ends - x) < 5 * NEAR * np.ptp(ends), y - height(strata.firm_base, x)
    return bool((near & (deep > NEAR * np.ptp(ends))).any())


def _edges(slide: Slide) -> list[str]:
    model, arc, wanted = slide.model, slide.surface.shape, slide.model.problem.search
    assert wanted and isinstance(arc, Arcs)
    bounds, ground, (start, end) = model.bounds, model.strata.ground, (arc.start[0], arc.end[0])
    depth, near = arc.depth_under(ground)[0], NEAR * (end - start)
    ranges = ((start, bounds.entry), (end, bounds.exit))
    bottomed, firm = arc.depth_under(model.strata.firm_base)[0] > -near, model.problem.firm_base
    found = {
        "it reaches the end of the section": cut_short(slide),
        "an end is at its bound": not wanted.beneath
        and any(abs(x - each) < near for x, ends in ranges for each in ends),
        "it is as shallow as is allowed": depth < (1 + 5 * NEAR) * bounds.least_depth,
        "it is as deep as is allowed": depth > (1 - NEAR) * bounds.most_depth,
        "it is as deep as the search goes with no firm base": bottomed and not firm,
    }
    if wanted.grid:
        across, up, _, tangents = wanted.grid
        x, y = model.shown(np.c_[arc.x, arc.y])[0]
        rims = [(x, across), (y, up)]
        found["its centre is on the rim of the grid"] = any(
            math.isclose(v, e, abs_tol=1e-6) for v, ends in rims for e in ends
        )
        found["it has the highest or the lowest tangent"] = (
            not min(tangents) + 1e-6 < y - arc.radius[0] < max(tangents) - 1e-6
        )
    return [words for words, met in found.items() if met]
