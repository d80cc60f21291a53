"""The dimensioned section of a U-frame, its free body and its moments."""

from analysis.calc.drafting import Draft
from analysis.calc.expression import Expr
from analysis.calc.figures import Figure
from analysis.calc.sheet import Sheet
from analysis.calc.units import LINE_MOMENT, SIZE
from analysis.mechanics.concrete import SectionForces
from analysis.mechanics.load_figures import (
    NOT_TO_SCALE,
    arrows,
    force_diagram,
    pressure_scale,
    pressure_shapes,
)
from analysis.structures.u_frame.frame import Frame
from analysis.structures.u_frame.loading import Loading

Ordinates = list[tuple[Expr, SectionForces]]


def _body(sheet: Sheet, frame: Frame, base: float, soil: float = 0) -> Draft:
    width, wall, floor, top = (
        frame.width.value,
        frame.wall.value,
        base + frame.slab.value,
        base + frame.top.value,
    )
    draft = Draft(sheet.book.system, max(width, frame.top.value) / 14)
    for near, far in (
        ((0, -soil * draft.gap), (width, width + soil * draft.gap)) if soil and frame.fill else ()
    ):
        ground = base + frame.ground.value
        draft.box((near, base), (far, ground), "soil")
        draft.line([(near, ground), (far, ground)], "ground", "backfill.elevation")
    left = [(wall, floor), (wall, top), (0, top), (0, base)]
    draft.area(left + [(width - x, y) for x, y in reversed(left)], "concrete")
    return draft


def section_drawing(sheet: Sheet, frame: Frame) -> Figure:
    base, width, wall = frame.base_elevation.value, frame.width.value, frame.wall.value
    draft, floor, top = (
        _body(sheet, frame, base, 5),
        base + frame.slab.value,
        base + frame.top.value,
    )
    gap = draft.gap
    _bars(draft, frame, base)
    draft.measure((0, top), (wall, top), "above", top + gap, "walls.thickness", SIZE)
    draft.measure((wall, top), (width - wall, top), "above", top + gap, "clear_width")
    draft.measure((0, base), (width, base), "below", base - 1.5 * gap, "")
    draft.measure((width, base), (width, floor), "right", width + gap, "slab.thickness", SIZE)
    draft.level((width + gap / 2, top), "right", "walls.top_elevation")
    draft.level((-gap / 2, base), "left", "slab.bottom_elevation")
    if frame.fill:
        draft.level((width + 5 * gap, base + frame.ground.value), "right", "backfill.elevation")
    between, cases = (base - gap, 2 * top - base), frame.inputs.load_cases
    draft.water_levels(cases, "headwater", -5 * gap, lambda _: 0, between)
    draft.water_levels(cases, "inside_level", wall, lambda _: width - wall, between)
    return draft.figure("Section")


def _bars(draft: Draft, frame: Frame, base: float) -> None:
    width, wall, slab, top = (
        frame.width.value,
        frame.wall.value,
        frame.slab.value,
        base + frame.top.value,
    )
    for id, bars in (("wall", frame.bars.wall), ("slab", frame.bars.slab)):
        layers = (
            [("", bars.bars, bars.cover), ("opposite_", bars.opposite_bars, bars.opposite_cover)]
            if bars
            else []
        )
        for prefix, layer, cover in layers:
            if not (layer and cover):
                continue
            inset, field = (
                cover.value + layer.diameter.value / 2,
                f"reinforcement.{id}.{prefix}bars",
            )
            if id == "wall":
                x = wall - inset if prefix else inset
                for at in (x, width - x):
                    draft.line([(at, base + inset), (at, top - inset)], "steel", field)
                y = base + slab + (0.3 if prefix else 0.5) * (top - base - slab)
                draft.label(
                    (width - wall if prefix else width, y),
                    layer.typed,
                    "left" if prefix else "right",
                    field,
                )
            else:
                y = base + (slab - inset if prefix else inset)
                draft.line([(inset, y), (width - inset, y)], "steel", field)
                draft.label(
                    (width / 2, base + slab if prefix else base),
                    layer.typed,
                    "above" if prefix else "below",
                    field,
                )


def free_body_diagram(sheet: Sheet, loading: Loading) -> Figure:
    draft, lateral = _body(sheet, loading.frame, 0), loading.inward + loading.outward
    gap, scale = draft.gap, pressure_scale(lateral + loading.uplift, 3 * draft.gap)
    draft.shapes += arrows(loading.vertical + lateral)
    edge = -6.5 * gap
    for kind in dict.fromkeys(load.load_class for load in loading.inward):
        loads = [load for load in loading.inward if load.load_class is kind]
        shapes, depth = pressure_shapes(sheet, loads, edge, scale)
        draft.shapes += shapes
        draft.label((edge, max(e.spread.end.value for e in loads if e.spread)), kind.value, "above")
        edge -= depth + 3.5 * gap
    return draft.figure(
        "Free body of the frame", f"{NOT_TO_SCALE} The right wall's loads mirror the left's."
    )


def force_diagrams(sheet: Sheet, frame: Frame, wall: Ordinates, slab: Ordinates) -> Figure:
    draft, width = _body(sheet, frame, 0), frame.width.value
    up = [(y.value, forces.leading.moment.value) for y, forces in wall] + [(frame.top.value, 0)]
    half = [(x.value, forces.leading.moment.value) for x, forces in slab]
    along = half + [(width - x, moment) for x, moment in reversed(half)]
    for name, ordinates, upright in (("Wall", up, True), ("Slab", along, False)):
        draft.shapes += force_diagram(
            sheet,
            name,
            ordinates,
            LINE_MOMENT,
            -(8 if upright else 4.5) * draft.gap,
            3 * draft.gap,
            upright,
        )
    level = "Factored" if wall[0][1].factored else "Service"
    return draft.figure("Moments", f"{level}. A positive moment puts the outside in tension.")
