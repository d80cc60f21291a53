"""Silt or backfill against the upstream face. It never reaches below the base."""

from dataclasses import dataclass, replace

from analysis.calc.expression import Expr, greater, lesser, zero
from analysis.calc.sheet import Sheet
from analysis.calc.units import ANGLE, LINE_MOMENT
from analysis.mechanics.earth import Face, at_rest, earth_thrust
from analysis.mechanics.loads import Direction, Load, LoadClass, Name, point_load
from analysis.mechanics.polygons import Edge, compare, part_beyond, summed
from analysis.mechanics.soil import Ground
from analysis.standards import em_2502, ufc_3_220_20
from analysis.structures.gravity_section.load_inputs import GravityLoadCase
from analysis.structures.gravity_section.section import ORIGIN, Plane, Section
from analysis.structures.gravity_section.weights import on_face
from analysis.structures.stability import doubt_coefficient


@dataclass(frozen=True)
class _Deposit:
    """The elevations of the part that pushes on one body, and of the water in it."""

    ground: Ground
    bottom: Expr
    table: Expr
    top: Expr

    def stress(self, y: Expr) -> Expr:
        if y >= self.table:
            return self.ground.moist * (self.top - y)
        dry = self.ground.moist * (self.top - self.table)
        return dry + self.ground.buoyant * (self.table - greater(y, self.bottom))

    def moment(self, y: Expr) -> Expr:
        """Twice the moment, about the top, of the column that stands on y."""
        if y >= self.table:
            return self.ground.moist * (self.top - y) ** 2
        dry = (self.top - self.table) ** 2
        return self.ground.moist * dry + self.ground.buoyant * ((self.top - y) ** 2 - dry)


def _deposit(
    sheet: Sheet, section: Section, plane: Plane, case: GravityLoadCase
) -> _Deposit | None:
    if not (section.silt and section.inputs.silt and case.with_silt):
        return None
    top = sheet.given(section.inputs.silt.elevation)
    bottom = section.base.elevation if plane.id == "seam" else plane.elevation
    with sheet.unprinted():
        table = greater(lesser(sheet.given_or(case.headwater, bottom), top), bottom)
        return _Deposit(section.silt, bottom, table, top) if top > bottom else None


def silt_loads(sheet: Sheet, section: Section, plane: Plane, case: GravityLoadCase) -> list[Load]:
    given, silt = section.inputs.silt, _deposit(sheet, section, plane, case)
    if not (given and silt):
        return []
    sheet, level = sheet.topic("silt", "Silt"), plane.elevation
    if given.coefficient:
        ratio: Expr = sheet.given(given.coefficient)
        doubt_coefficient(sheet, ratio, silt.ground)
    else:
        ratio = at_rest(silt.ground.friction_angle, zero(ANGLE))
        ratio = sheet.step("coefficient", "K_0", "At rest", ratio, clause=em_2502.AT_REST)
    name, face = Name("thrust", "P_s", "Silt"), Face(ORIGIN, silt.bottom - level, Direction.RIGHT)
    surface, water = silt.top - level, silt.table - level
    loads = earth_thrust(
        sheet, name, face, ground=silt.ground, coefficient=ratio, surface=surface, water=water
    )
    buried = part_beyond(sheet, "top", plane.upstream, silt.top, above=False)
    layers = [
        edge
        for id, above in (("wet", False), ("dry", True))
        for edge in part_beyond(sheet, id, buried, silt.table, above)
    ]
    with sheet.unprinted():
        # A ledge at the water table is on neither side of it.
        layers += [
            e for e in buried if not compare(e.a[1], silt.table) and not compare(e.b[1], silt.table)
        ]
        stresses = {y: silt.stress(y) for edge in layers for _, y in (edge.a, edge.b)}
    name = Name("weight", "W_s", "Silt on the face, effective")
    for load in on_face(
        sheet, name, LoadClass.FILL, plane, layers, stresses.__getitem__, upstream=True
    ):
        if case.seismic and load.direction is Direction.DOWN:
            y = silt.top - _depth_of_centroid(sheet, silt, layers, load.force) - level
            load = replace(load, y=sheet.step("height", "y_Ws", "Its centroid above the plane", y))
        loads.append(load)
    return loads


def _depth_of_centroid(sheet: Sheet, silt: _Deposit, face: list[Edge], weight: Expr) -> Expr:
    """Simpson's rule is exact along an edge."""
    with sheet.unprinted():
        terms = [
            (x2 - x1) * (silt.moment(y1) + 4 * silt.moment((y1 + y2) / 2) + silt.moment(y2))
            for (x1, y1), (x2, y2) in ((edge.a, edge.b) for edge in face)
            if x2 > x1
        ]
    label = "Twelve times its moment about the top"
    return summed(sheet, "height", "12M_s", label, terms, LINE_MOMENT) / (12 * weight)


def silt_increment(
    sheet: Sheet, section: Section, plane: Plane, case: GravityLoadCase, kh: Expr
) -> list[Load]:
    """Wood's, on the effective weight: Westergaard's force already has the water in the silt."""
    if (silt := _deposit(sheet, section, plane, case)) is None:
        return []
    ground, height = silt.ground, silt.top - silt.bottom
    weight = ground.moist * height**2
    if silt.table > silt.bottom:
        weight -= (ground.moist - ground.buoyant) * (silt.table - silt.bottom) ** 2
    sheet.remark(f"The silt's increment is Wood's ({ufc_3_220_20.WOOD}), on its effective weight.")
    name = Name("silt_increment", "ΔP_s", "Seismic increment of the silt")
    y, kind = silt.bottom - plane.elevation + 0.6 * height, LoadClass.SEISMIC_EARTH
    return [point_load(sheet, name, kind, Direction.RIGHT, kh * weight, ORIGIN, y)]
