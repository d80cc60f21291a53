"""The loads of one load case on the body above one plane, other than uplift."""

from dataclasses import dataclass

from analysis.calc.expression import Expr, cos, is_zero, sin, tan, zero
from analysis.calc.sheet import Sheet
from analysis.calc.units import ANGLE
from analysis.mechanics.earth import Face, water_thrust
from analysis.mechanics.loads import (
    Direction,
    Load,
    LoadClass,
    Name,
    inertia_of,
    point_load,
    sum_of,
)
from analysis.mechanics.polygons import part_beyond
from analysis.mechanics.seismic import westergaard_force
from analysis.standards import ufc_3_220_20
from analysis.structures.gravity_section.load_inputs import GravityLoadCase, GravitySeismic
from analysis.structures.gravity_section.section import ORIGIN, Plane, Section
from analysis.structures.gravity_section.silt import silt_increment, silt_loads
from analysis.structures.gravity_section.weights import on_face


@dataclass(frozen=True)
class Loading:
    section: Section
    plane: Plane
    case: GravityLoadCase
    # Above the plane. None where the water does not reach it.
    headwater: Expr | None
    tailwater: Expr | None
    static: list[Load]
    seismic: list[Load]


def load_plane(
    sheet: Sheet, section: Section, plane: Plane, case: GravityLoadCase, weights: list[Load]
) -> Loading:
    page = sheet.topic("water", "Water")
    (headwater, upstream), (tailwater, downstream) = (
        _water(page, section, plane, case, side) for side in ("headwater", "tailwater")
    )
    silt = silt_loads(sheet, section, plane, case)
    added, masses = _added(sheet, plane, case)
    static = [*weights, *upstream, *downstream, *silt, *_ice(sheet, plane, case), *added]
    loading = Loading(section, plane, case, headwater, tailwater, static, [])
    loading.static.extend(_tendons(sheet, section, plane))
    if case.seismic:
        masses += [load for load in silt if load.direction is Direction.DOWN]
        loading.seismic.extend(_shaking(sheet, loading, case.seismic, weights + masses))
    return loading


def _water(
    sheet: Sheet, section: Section, plane: Plane, case: GravityLoadCase, side: str
) -> tuple[Expr | None, list[Load]]:
    given, upstream, letter = getattr(case, side), side == "headwater", side[0]
    if given is None:
        return None, []
    surface, unit_weight = sheet.given(given), sheet.given(section.water)
    if surface <= plane.elevation:
        return None, []
    label = f"{side.capitalize()} above {plane.name}"
    depth = sheet.step(f"{side}_depth", f"h_{letter}w", label, surface - plane.elevation)
    face = (
        Face(ORIGIN, ORIGIN, Direction.RIGHT)
        if upstream
        else Face(plane.width, ORIGIN, Direction.LEFT)
    )
    name, crest = Name(side, f"P_{letter}w", side.capitalize()), section.crest - plane.elevation
    loads = water_thrust(sheet, name, face, unit_weight=unit_weight, level=depth, crest=crest)
    name = Name(f"{side}_weight", f"W_{letter}w", f"{side.capitalize()} on the face")
    edges = plane.upstream if upstream else plane.downstream
    if not section.inputs.water_weight_on_faces:
        # Only the weight can be switched off, and not the lift under an overhang.
        with sheet.unprinted():
            edges = [e for e in edges if (e.b[0] < e.a[0] if upstream else e.b[0] > e.a[0])]

    def pressure(y: Expr) -> Expr:
        return unit_weight * (surface - y)

    wetted = part_beyond(sheet, side, edges, surface, above=False)
    return depth, loads + on_face(
        sheet, name, LoadClass.WATER, plane, wetted, pressure, upstream=upstream
    )


def _ice(sheet: Sheet, plane: Plane, case: GravityLoadCase) -> list[Load]:
    if not (case.ice and (level := case.ice.elevation or case.headwater)):
        return []
    sheet = sheet.topic("ice", "Ice")
    y, force = sheet.given(level) - plane.elevation, sheet.given(case.ice.load)
    if y < 0:
        sheet.remark(f"The ice is below {plane.name}, and does not load it.")
        return []
    name = Name("force", "P_I", "Ice")
    return [point_load(sheet, name, LoadClass.ICE, Direction.RIGHT, force, ORIGIN, y)]


def _added(sheet: Sheet, plane: Plane, case: GravityLoadCase) -> tuple[list[Load], list[Load]]:
    """The loads, and those of them that an earthquake shakes."""
    sheet, loads, masses = sheet.topic("added", "Added loads"), list[Load](), list[Load]()
    for n, each in enumerate(case.loads, 1):
        y = sheet.given(each.elevation) - plane.elevation if each.elevation else ORIGIN
        x = sheet.given(each.x) - plane.heel if each.x else ORIGIN
        with sheet.unprinted():
            below = y < 0
        if below:
            sheet.remark(f"{each.name} is below {plane.name}, and does not load it.")
            continue
        for force, way, mark in (
            (each.vertical, Direction.DOWN, "v"),
            (each.horizontal, Direction.RIGHT, "h"),
        ):
            if force:
                name = Name(f"load_{n}_{mark}", f"F_{mark}{n}", each.name)
                loads.append(point_load(sheet, name, LoadClass.DEAD, way, sheet.given(force), x, y))
                masses += loads[-1:] if each.shaken and way.vertical else []
    return loads, masses


def _tendons(sheet: Sheet, section: Section, plane: Plane) -> list[Load]:
    inputs, sheet = section.inputs, sheet.topic("post_tensioning", "Post-tensioned anchors")
    loads = []
    for n, each in enumerate(inputs.post_tensioned_anchors, 1):
        if not (inputs.length and section.reaches(sheet, each, plane)):
            sheet.remark(f"{each.name} does not pass through {plane.name}.")
            continue
        pull = sheet.given(each.count) * sheet.given(each.force) / sheet.given(inputs.length)
        x, lean = sheet.given(each.x) - plane.heel, sheet.given_or(each.lean, zero(ANGLE))
        parts = [("v", Direction.DOWN, pull)]
        if not is_zero(lean):
            x += (plane.elevation - section.base.elevation) * tan(lean)
            parts = [
                ("v", Direction.DOWN, pull * cos(lean)),
                ("h", Direction.LEFT, pull * sin(lean)),
            ]
        with sheet.unprinted():
            outside = plane.is_joint and not 0 < x < plane.width
        if outside:
            text = (
                f"{each.name} would cross {plane.name} outside the concrete, so it is not counted "
                "there."
            )
            sheet.finding("anchor_outside", text)
            continue
        for mark, way, force in parts:
            name = Name(f"group_{n}_{mark}", f"T_{mark}{n}", each.name)
            loads.append(point_load(sheet, name, LoadClass.PRESTRESS, way, force, x, ORIGIN))
    return loads


def _shaking(
    sheet: Sheet, loading: Loading, given: GravitySeismic, masses: list[Load]
) -> list[Load]:
    """Downstream."""
    sheet, section, plane = sheet.topic("seismic", "Earthquake"), loading.section, loading.plane
    kh = sheet.given(given.horizontal)
    loads = inertia_of(sheet, masses, kh, Direction.RIGHT)
    sheet.step("inertia", "ΣI", "Horizontal inertia", sum_of(loads))
    if given.vertical:
        loads += inertia_of(sheet, masses, sheet.given(given.vertical), Direction.UP)
    sides = [("hydrodynamic", "h", "headwater", loading.headwater, ORIGIN)]
    if given.tailwater_hydrodynamic:
        sides.append(("tailwater_hydrodynamic", "t", "tailwater", loading.tailwater, plane.width))
    floor = section.base.elevation - plane.elevation
    for id, letter, side, depth, x in sides:
        if depth is None or depth <= floor:
            continue
        upper_part, bottom = (depth, ORIGIN) if plane.is_joint else (None, floor)
        force = westergaard_force(kh, sheet.given(section.water), depth - floor, upper_part)
        y = bottom + 0.4 * (depth - bottom)
        name = Name(id, f"P_E{letter}", f"Westergaard's force, {side}")
        sheet.remark(f"Westergaard's force follows {ufc_3_220_20.WESTERGAARD}.")
        loads.append(point_load(sheet, name, LoadClass.HYDRODYNAMIC, Direction.RIGHT, force, x, y))
    return loads + silt_increment(sheet, section, plane, loading.case, kh)
