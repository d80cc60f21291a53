"""The face of the dam with each pool and the reach of its waves, and the radials of the fetch."""

import math

from analysis.calc.drafting import Draft
from analysis.calc.expression import Expr
from analysis.calc.figures import Figure, Side
from analysis.calc.sheet import Sheet
from analysis.structures.slope_protection.inputs import SlopeProtection


def face_drawing(sheet: Sheet, inputs: SlopeProtection, reaches: dict[str, float]) -> Figure:
    riprap, run = inputs.riprap, 1 / math.tan(inputs.riprap.slope.value)
    levels = [*(case.pool.value for case in inputs.load_cases), *reaches.values()]
    levels += [riprap.top_elevation.value] if riprap.top_elevation else []
    low, high = min(levels, default=0) - 1.5, max(levels, default=0) + 0.5
    draft = Draft(sheet.book.system, (high - low) * run / 14)

    def face(y: float) -> float:
        return (y - low) * run

    top = riprap.top_elevation.value if riprap.top_elevation else high
    inward = (riprap.thickness.value if riprap.thickness else 0.3) * math.hypot(1, run)
    edge = face(high) + inward + draft.gap
    draft.area([(0, low), (face(high), high), (edge, high), (edge, low)], "soil")
    layer = [(0, low), (face(top), top), (face(top) + inward, top), (inward, low)]
    draft.area(layer, "rock", "riprap.thickness riprap.specific_gravity riprap.median_weight")
    draft.label(
        (face((low + top) / 2) + inward, (low + top) / 2),
        f"Riprap, {riprap.slope.typed}",
        "right",
        "riprap.slope",
    )
    if riprap.top_elevation:
        draft.level((face(top) + inward, top), "right", "riprap.top_elevation", "top")
    draft.water_levels(inputs.load_cases, "pool", -3 * draft.gap, face, (low, high))
    for id, y in reaches.items():
        draft.line([(face(y) - draft.gap, y), (face(y), y)], "plane")
        draft.level((face(y) - draft.gap, y), "left", "", f"reach, {id}")
    return draft.figure("Upstream face")


def radials_drawing(sheet: Sheet, radials: list[tuple[Expr, Expr]]) -> Figure:
    angles = sorted(angle.value for angle, _ in radials)
    draft = Draft(sheet.book.system, 1)
    for angle, length in radials:
        tip = length.value * math.sin(angle.value), length.value * math.cos(angle.value)
        draft.line([(0, 0), tip], "curve")
        if angle.value in (angles[0], angles[len(angles) // 2], angles[-1]):
            side: Side = "left" if angle.value < 0 else "right"
            draft.label(tip, f"{sheet.show(angle)}, {sheet.show(length)}", side)
    draft.label((0, 0), "The dam", "below")
    return draft.figure("Radials", "The wind blows down the page.")
