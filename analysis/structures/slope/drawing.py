"""The section with its soils and water, and the surfaces in it coloured by their factors."""

from collections.abc import Iterable
from string import ascii_uppercase

import numpy as np

from analysis.calc.drafting import Draft
from analysis.calc.figures import Figure, Outline, Point
from analysis.calc.sheet import Sheet
from analysis.calc.units import LENGTH, PRESSURE, figures, show
from analysis.mechanics.slopes.circles import Arcs
from analysis.mechanics.slopes.procedures import Standing
from analysis.mechanics.slopes.strata import Line, height, level, line_crossings
from analysis.structures.slope.inputs import SlopeLoadCase
from analysis.structures.slope.model import Model
from analysis.structures.slope.problem import Pair, Problem
from analysis.structures.slope.study import Study

SOILS = ("#f1e9d8", "#dfe6cf", "#ead6c2", "#d9dee6", "#efe3b5", "#e3d5dc", "#d2e3df", "#dcd2c0")
# From the lowest factor up, and from dark to light, so that they hold in black and white.
BANDS = {1.05: "#a8261c", 1.15: "#d9731a", 1.3: "#c9a227", np.inf: "#8fb3cc"}
DRAWN_IN_A_BAND = 7
# No soil can have this name.
CONCRETE = "the wall"


def _points(line: Line) -> list[Point]:
    return [(x, y) for x, y in line.tolist()]


def arc_points(model: Model, arc: Arcs) -> Line:
    angles = np.linspace(arc.angle_at(arc.start), arc.angle_at(arc.end), 25)
    return model.shown(
        np.c_[arc.x + arc.radius * np.sin(angles), arc.y - arc.radius * np.cos(angles)]
    )


class View:
    """The part of a section that holds these lines, and its faces that fall these `ways`."""

    def __init__(
        self, sheet: Sheet, model: Model, lines: Iterable[Line], ways: Iterable[int] = (1, -1)
    ) -> None:
        self.way = model.way
        self.model = model = Model(model.problem, 1)
        ground = self.ground = model.shown(model.strata.ground)
        faces = [np.flatnonzero(way * np.diff(ground[:, 1]) < -1e-6) for way in ways]
        held = [*lines, *(ground[np.r_[each, each + 1]] for each in faces if len(each))]
        points = np.concatenate(held or [ground])
        (left, low), (right, high) = points.min(axis=0), points.max(axis=0)
        margin = max(0.12 * (right - left), 0.5 * (high - low))
        self.left, self.right = max(left - margin, ground[0, 0]), min(right + margin, ground[-1, 0])
        self.floor = min(low, self.within(ground)[:, 1].min()) - max(
            0.45 * (high - low), 0.05 * (right - left)
        )
        self.draft = Draft(sheet.book.system, (self.right - self.left) / 28)
        self._soils()

    def within(self, line: Line) -> Line:
        inner = line[(self.left < line[:, 0]) & (line[:, 0] < self.right)]
        ends = [
            [(x, float(height(line, x + nudge)))]
            for x, nudge in ((self.left, 1e-6), (self.right, -1e-6))
        ]
        return np.concatenate([ends[0], inner, ends[1]])

    def _under(self, line: Line) -> list[Point]:
        """What is between a line and the foot of the drawing, and not above the ground."""
        line = self.within(line)
        limits = (self.ground, level(self.floor))
        xs = np.unique(
            np.concatenate(
                [
                    line[:, 0],
                    self.within(self.ground)[:, 0],
                    *(line_crossings(line, each) for each in limits),
                ]
            )
        )
        xs = np.clip(np.add.outer(xs, (-1e-6, 1e-6)).ravel(), self.left + 1e-6, self.right - 1e-6)
        ys = np.maximum(np.minimum(height(line, xs), height(self.ground, xs)), self.floor)
        return [(self.left, self.floor), *_points(np.c_[xs, ys]), (self.right, self.floor)]

    def _soils(self) -> None:
        model, draft = self.model, self.draft
        layers = model.problem.layers
        lines = [model.shown(line) for line in model.strata.boundaries]
        base = [model.shown(model.strata.firm_base)] if model.problem.firm_base else []
        names = list(dict.fromkeys(layer.name for layer in layers if layer.name != CONCRETE))
        for index, (layer, line) in enumerate(zip(layers, lines, strict=True)):
            points, field = self._under(line), f"profiles.{index}.points profiles.{index}.soil"
            if layer.name == CONCRETE:
                draft.area(points, "concrete")
            else:
                fill = SOILS[names.index(layer.name) % len(SOILS)]
                draft.shapes.append(
                    Outline(points=points, style="stratum", field=field, colour=fill)
                )
        for line in base:
            draft.area(self._under(line), "rock", "firm_base")
        draft.line(_points(self.within(self.ground)), "ground")
        xs = np.linspace(self.left, self.right, 24)[2:-2]
        tops = np.minimum([height(line, xs) for line in (*lines, *base)], height(self.ground, xs))
        beneath = np.r_[tops[1:], [0 * xs + self.floor]]
        bottoms = np.maximum.accumulate(beneath[::-1])[::-1].clip(self.floor)
        for layer, top, bottom in zip(layers, tops, bottoms, strict=False):
            # Off the middle, where the surfaces are.
            thick = (top - bottom) * np.linspace(1, 0.8, len(xs))
            if thick.max() > 1e-3 and layer.name != CONCRETE:
                n, number = thick.argmax(), names.index(layer.name) + 1
                draft.label((xs[n], (top[n] + bottom[n]) / 2), str(number), "right")
        self.key = f"Soils: {', '.join(f'{n} {name}' for n, name in enumerate(names, 1))}."

    def water(self, line: Line, words: str, field: str = "") -> None:
        points = _points(self.within(line if line[0, 0] <= line[-1, 0] else line[::-1]))
        highest = self.ground[:, 1].max()
        if self.floor < line[:, 1].max() < 2 * highest - self.floor:
            self.draft.line(points, "water_line", field)
            left = self._wetter_left(points)
            self.draft.level(
                points[0 if left else -1], "right" if left else "left", field, words, wet=True
            )

    def _wetter_left(self, water: list[Point]) -> bool:
        """A line is labelled at its higher end, and a level on the side that slides."""
        fall = water[0][1] - water[-1][1]
        return fall > 0 if abs(fall) > 1e-6 else self.way < 0

    def surcharge(self, start: float, end: float, pressure: float, field: str = "") -> None:
        start, end = np.clip(sorted((start, end)), self.left, self.right)
        xs = np.linspace(start, end, 12)
        ys, rise = height(self.ground, xs), self.draft.gap / 3
        if end > start:
            self.draft.area(
                _points(np.c_[np.r_[xs, xs[::-1]], np.r_[ys, ys[::-1] + rise]]), "load", field
            )
            self.draft.label(
                (xs[6], ys[6] + rise), show(pressure, PRESSURE, self.draft.system), "above", field
            )

    def figure(self, title: str, caption: str = "") -> Figure:
        draft, ground = self.draft, self.within(self.ground)
        for x in (self.left, self.right):
            at, text = (x, self.floor - draft.gap / 2), f"x = {show(x, LENGTH, draft.system)}"
            draft.label(at, text, "right" if x == self.left else "left")
        # At corners, since the water is labelled at the ends.
        corners = ground[1:-1] if len(ground) > 2 else ground[:1]
        for x, y in corners[[corners[:, 1].argmax(), corners[:, 1].argmin()]]:
            # On the side where the ground is lower, and the label is in the air.
            left, right = (height(ground, x + way * draft.gap) for way in (-1, 1))
            leftward = left < right - 1e-6 and x > self.left + 5 * draft.gap
            draft.level(
                (x, y), "left" if leftward or x > self.right - 5 * draft.gap else "right", ""
            )
        return draft.figure(title, f"{self.key} {caption}".strip())


def given_surfaces(models: list[Model], index: int, circles: int) -> dict[str, Line]:
    """Those of load case `index`, by the fields that place them. Its `circles` come first."""
    lines = {}
    for n, given in enumerate(models[0].problem.given):
        model, shape = next((m, s) for m in models if not isinstance(s := m.shape(given), str))
        name = f"circles.{n}" if given.centre else f"surfaces.{n - circles}"
        keys = ("center", "tangent_elevation", "points", "id")
        fields = " ".join(f"load_cases.{index}.{name}.{key}" for key in keys)
        lines[fields] = arc_points(model, shape) if isinstance(shape, Arcs) else model.shown(shape)
    return lines


def section_drawing(
    sheet: Sheet,
    model: Model,
    cases: list[tuple[SlopeLoadCase, Problem]],
    given: dict[str, Line],
    governing: dict[str, Line],
) -> Figure:
    """`given` is as `given_surfaces` has it, and `governing` is by the words for the caption."""
    view = View(sheet, model, [*given.values(), *governing.values()])
    waters: dict[tuple[Pair, ...], list[str]] = {}
    for index, (case, problem) in enumerate(cases):
        plain, name = problem.in_numbers(), f"load_cases.{index}"
        for key in ("water_level", "drawdown_to"):
            if water := getattr(case, key):
                waters.setdefault(((0, water.value),), []).append(f"{name}.{key}")
        if case.piezometric_line:
            waters.setdefault(tuple(plain.water), []).append(f"{name}.piezometric_line")
        for n, each in enumerate(plain.surcharges):
            view.surcharge(*each, f"{name}.surcharges.{n}.between {name}.surcharges.{n}.pressure")
    for points, fields in waters.items():
        view.water(np.array(points), "", " ".join(fields))
    for field, line in given.items():
        view.draft.line(line.tolist(), "trial", field)
    alike: dict[bytes, tuple[Line, list[str]]] = {}
    for words, line in governing.items():
        alike.setdefault(line[[0, -1]].round(2).tobytes(), (line, []))[1].append(words)
    listed = []
    for number, (line, names) in enumerate(alike.values()):
        letter = ascii_uppercase[number % 26] * (number // 26 + 1)
        view.draft.line(line.tolist(), "slip")
        view.draft.label(line[-1].tolist(), letter, "above")
        listed.append(f"{letter} {', '.join(names)}")
    caption = f"Governing surfaces: {'; '.join(listed)}." * bool(listed)
    return view.figure("Section", caption)


def surfaces_figure(sheet: Sheet, study: Study, governing: str) -> Figure:
    slide = study.slides[governing]
    model, surface, lowest = slide.model, slide.surface, slide.surface.factor
    points, bands = model.shown(surface.points), dict[float, list[Line]]()
    wall = model.problem.search and model.problem.search.beneath
    tried = [(m, found.others) for m, found in study.searches if found.others]
    others = [(float(f), m, arcs, n) for m, (arcs, factors) in tried for n, f in enumerate(factors)]
    # The wide circles would shrink a wall to nothing.
    others = [each for each in others if not wall or each[0] <= 1.15 * lowest]
    for most, before in zip(BANDS, (0, *BANDS), strict=False):
        own = sorted(
            (each for each in others if before < each[0] / lowest <= most), key=lambda e: e[0]
        )
        bands[most] = [
            arc_points(m, arcs[[n]]) for _, m, arcs, n in own[:: len(own) // DRAWN_IN_A_BAND + 1]
        ]
    given = {
        id: each
        for id, each in study.slides.items()
        if id != governing and each.surface.standing is Standing.SOUND
    }
    lines = {id: each.model.shown(each.surface.points) for id, each in given.items()}
    drawn = [points, *lines.values(), *(line for each in bands.values() for line in each)]
    view = View(sheet, model, drawn, () if wall else (model.way,))
    draft, loading = view.draft, surface.loading
    if loading.water is not None:
        view.water(model.shown(loading.water), "before" if loading.procedure else "")
    if loading.drawn_down_to is not None:
        view.water(model.shown(level(loading.drawn_down_to)), "after")
    for each in model.problem.surcharges:
        view.surcharge(*each)

    def trace(line: Line, share: float) -> None:
        colour = next(colour for most, colour in BANDS.items() if share <= most)
        draft.shapes.append(
            Outline(points=_points(line), style="trial", closed=False, colour=colour)
        )

    for most in reversed(bands):
        for line in bands[most]:
            trace(line, most)
    for id, line in lines.items():
        trace(line, given[id].surface.factor / lowest)
        text = f"{id}: {figures(given[id].surface.factor, 3)}"
        draft.label(_points(line)[len(line) // 2], text, "below")
    for x, y in _points(points):
        draft.line([(x, y), (x, max(y, float(height(view.ground, x))))], "slice")
    top = (points[0, 0], points[0, 1] + loading.crack_depth)
    draft.line([top, *_points(points)], "slip")
    draft.label(_points(points)[len(points) // 2], f"{governing}: FS = {figures(lowest)}", "below")
    for n, (most, colour) in enumerate(BANDS.items() if others or lines else ()):
        x, y = view.left + 7 * n * draft.gap, view.floor - 1.6 * draft.gap
        draft.shapes.append(
            Outline(points=[(x, y), (x + draft.gap, y)], style="slip", closed=False, colour=colour)
        )
        draft.label(
            (x + draft.gap, y),
            f"to {figures(most * lowest, 3)}" if np.isfinite(most) else "higher",
            "right",
        )
    return view.figure(
        "The governing surface and its slices",
        "Other surfaces are coloured by their factors." * bool(others or lines),
    )
