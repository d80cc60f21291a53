"""The effective fetch: as given, or from radials to the shore."""

import math
from itertools import pairwise

from analysis.calc.errors import InputError, Problem
from analysis.calc.expression import Expr, cos
from analysis.calc.sheet import Sheet
from analysis.calc.units import DISTANCE, LENGTH, RATIO
from analysis.mechanics.polygons import summed
from analysis.standards import waves
from analysis.structures.slope_protection.drawing import radials_drawing
from analysis.structures.slope_protection.inputs import SlopeProtection

WIDEST = math.radians(45.01)
SHORTEST = 30


def effective_fetch(sheet: Sheet, inputs: SlopeProtection) -> Expr:
    if inputs.effective_fetch:
        return sheet.given(inputs.effective_fetch)
    assert inputs.radials
    sheet, radials = sheet.topic("fetch", "Effective fetch"), sheet.given_points(inputs.radials)
    for number, (angle, length) in enumerate(radials, 1):
        if abs(angle.value) > WIDEST or length.value < 0:
            cause = f"point {number}: the angle must be within 45°, and the length not negative"
            raise InputError(Problem(("radials",), cause))
    if max(length.value for _, length in radials) < SHORTEST:
        cause = "are all under 100 ft (30 m); for miles or kilometres, write the unit"
        raise InputError(Problem(("radials",), cause))
    angles = sorted(angle.value for angle, _ in radials)
    gaps = [b - a for a, b in pairwise(angles)]
    if not gaps or max(gaps) - min(gaps) > 0.01 or min(-angles[0], angles[-1]) + gaps[0] < 0.78:
        text = (
            "The radials are not evenly spaced to 45° on each side, as the method takes them to be."
        )
        sheet.finding("uneven_radials", text)
    sheet.list_points("Radials", inputs.radials)
    sheet.exhibit(radials_drawing(sheet, radials))
    reach = summed(sheet, "reach", "ΣX", "Radials", [x * cos(a) ** 2 for a, x in radials], LENGTH)
    weight = summed(sheet, "weight", "Σc", "Cosines", [cos(a) for a, _ in radials], RATIO)
    return sheet.step("effective", "F_e", "Effective fetch", reach / weight, DISTANCE, waves.FETCH)
