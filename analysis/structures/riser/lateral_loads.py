"""Wind, current, ice and earthquake on the part of a riser above some height."""

import math
from dataclasses import dataclass, replace
from functools import reduce

from analysis.calc.expression import Expr, Number, greater, is_zero, lesser, maximum, sqrt, zero
from analysis.calc.sheet import Sheet
from analysis.calc.units import ANGLE, AREA, CUBIC, FORCE, LENGTH, MOMENT, RATIO
from analysis.mechanics.free_body import FreeBody
from analysis.mechanics.hydraulics import GRAVITY
from analysis.mechanics.loads import Direction, Load, LoadClass, Name, inertia_of, point_load
from analysis.mechanics.polygons import summed
from analysis.mechanics.seismic import mononobe_okabe_increase, seismic_angle, stress_integral
from analysis.standards import outlet_works
from analysis.structures.riser.gravity_loads import Standing
from analysis.structures.riser.inputs import RiserLoadCase
from analysis.structures.riser.tower import ORIGIN, Band, Mass, Tower


@dataclass(frozen=True)
class Intensities:
    """What a load case presses with, whatever the direction or the height."""

    wind: Expr | None
    current: Expr | None
    # The increase in the soil's coefficient, and the share of the height at which it acts.
    soil: tuple[Expr, Expr] | None


def intensities(sheet: Sheet, tower: Tower, case: RiserLoadCase, pool: Expr) -> Intensities:
    wind = current = None
    soil: tuple[Expr, Expr] | None = None
    if given := case.wind:
        page, speed = (
            sheet.topic("wind", "Wind pressure"),
            sheet.given(given.speed) / Number(1, "mph"),
        )
        page.assume("Wind acts from the ground to the top, with Kzt, Kd and Ke all 1.")
        pressure = Number(0.00256, "psf") * page.given(given.exposure_coefficient) * speed**2
        pressure = page.step(
            "velocity_pressure", "q_z", "Velocity pressure", pressure, clause=outlet_works.WIND
        )
        wind = pressure * page.given(given.gust_factor) * page.given(given.force_coefficient)
        wind = page.step("pressure", "p_W", "Wind pressure", wind)
    if flow := case.current:
        page = sheet.topic("current", "Pressure of the current")
        page.assume("A current acts on the whole outline, whatever the water and the ground.")
        head = page.given(flow.velocity) ** 2 / (2 * GRAVITY)
        current = page.given(flow.drag_coefficient) * page.given(tower.water) * head
        current = page.step("pressure", "p_C", "Drag pressure", current)
    if case.seismic and tower.fill:
        page, kh = (
            sheet.topic("seismic", "Seismic soil pressure"),
            sheet.given(case.seismic.horizontal),
        )
        page.assume("Static soil pressure balances round the riser, and no passive soil resists.")
        soil = 2 * kh, Number(0.6)
        if case.seismic.method != "wood":
            kv, level = page.given_or(case.seismic.vertical, zero(RATIO)), zero(ANGLE)
            tilt = seismic_angle(page, kh, kv)
            angles = (tower.fill.friction_angle, level, level, level)
            added = mononobe_okabe_increase(page, angles, tilt, kv, "Active coefficient")
            soil = _under_water(page, tower, pool, (kh, kv), added), Number(2) / 3
    return Intensities(wind, current, soil)


def _under_water(
    sheet: Sheet, tower: Tower, pool: Expr, shaking: tuple[Expr, Expr], dry: Expr
) -> Expr:
    """ΔK on the total weight, which is shaken while only the effective weight gives friction."""
    assert tower.fill
    with sheet.unprinted():
        if pool <= 0:
            return dry
        wet = lesser(pool, tower.ground)
    (kh, kv), sheet, level = shaking, sheet.part("submerged"), zero(ANGLE)
    total, effective = (
        stress_integral(tower.fill, tower.ground, wet, total=each) for each in (True, False)
    )
    ratio = sheet.step("ratio", "r_w", "Total weight over effective weight", total / effective)
    angles = (tower.fill.friction_angle, level, level, level)
    tilt = seismic_angle(sheet, ratio * kh, kv)
    added = mononobe_okabe_increase(sheet, angles, tilt, kv, "Active coefficient, under water")
    label = "Increase, on the total weight"
    return sheet.step("on_total", "ΔK_t", label, maximum(added / ratio, dry))


@dataclass(frozen=True)
class Exposure:
    """One load case on a riser that is turned one way."""

    tower: Tower
    case: RiserLoadCase
    masses: list[Mass]
    standing: Standing
    pressing: Intensities

    def above(self, sheet: Sheet, floor: Expr) -> list[Load]:
        tower, case, loads = self.tower, self.case, list[Load]()
        if self.pressing.wind and case.wind:
            with sheet.unprinted():
                width = sheet.given(case.wind.width) if case.wind.width else None
                bands = tower.outline(greater(floor, tower.ground), width)
            loads += _on_outline(sheet, "wind", LoadClass.WIND, self.pressing.wind, bands, floor)
        if self.pressing.current:
            with sheet.unprinted():
                bands = tower.outline(floor)
            loads += _on_outline(
                sheet, "current", LoadClass.WATER, self.pressing.current, bands, floor
            )
        loads += self._ice(sheet.topic("ice", "Ice"), floor)
        if case.seismic:
            page, kh = sheet.topic("seismic", "Earthquake"), sheet.given(case.seismic.horizontal)
            loads += self._inertia(page, kh, floor) + self._added_mass(page, kh, floor)
            loads += self._soil_increment(page, floor)
        return loads

    def _ice(self, sheet: Sheet, floor: Expr) -> list[Load]:
        ice, tower = self.case.ice, self.tower
        if not (ice and (level := ice.elevation or self.case.headwater)):
            return []
        y = sheet.given(level) - tower.base_elevation
        with sheet.unprinted():
            widths = [band.width for band in tower.outline(floor) if band.bottom <= y <= band.top]
            width = reduce(greater, widths) if widths else None
        if width is None:
            sheet.remark("The ice does not touch this part of the riser.")
            return []
        return [
            _push(
                sheet, Name("force", "P_I", "Ice"), LoadClass.ICE, sheet.given(ice.load) * width, y
            )
        ]

    def _inertia(self, sheet: Sheet, kh: Expr, floor: Expr) -> list[Load]:
        assert self.case.seismic
        standing = self.standing
        with sheet.unprinted():
            own = [
                replace(m.load, y=greater(m.load.y, floor))
                for m in self.masses
                if m.reaches > floor
            ]
            held = [load for load in standing.inside if load.y > floor]
        solid = [e if e.direction is Direction.DOWN else replace(e, force=-e.force) for e in own]
        loads = inertia_of(sheet, solid, kh, Direction.RIGHT)
        sheet.step(
            "body_inertia",
            "ΣI",
            "Inertia of the riser",
            FreeBody(loads).force(Direction.RIGHT),
            FORCE,
        )
        soil = standing.soil_masses if is_zero(floor) else []
        loads += inertia_of(sheet, held + soil, kh, Direction.RIGHT)
        if vertical := self.case.seismic.vertical:
            lifted = solid + (held + soil if is_zero(floor) else [])
            loads += inertia_of(sheet, lifted, sheet.given(vertical), Direction.UP)
        return loads

    def _added_mass(self, sheet: Sheet, kh: Expr, floor: Expr) -> list[Load]:
        tower, pool, loads = self.tower, self.standing.pool, list[Load]()
        with sheet.unprinted():
            bed = greater(floor, tower.ground) if tower.fill else floor
            wet = [
                (band, lesser(band.top, pool)) for band in tower.outline(bed) if band.bottom < pool
            ]
        for n, (band, top) in enumerate(wet, 1):
            sheet.assume(
                "The added mass of water is that of an endless prism, with no loss near the "
                "surface."
            )
            name = Name(f"added_mass_{n}", f"P_E{n}", f"Added mass of the water outside, band {n}")
            force = kh * sheet.given(tower.water) * _moved_area(sheet, band) * (top - band.bottom)
            loads.append(_push(sheet, name, LoadClass.HYDRODYNAMIC, force, (band.bottom + top) / 2))
        return loads

    def _soil_increment(self, sheet: Sheet, floor: Expr) -> list[Load]:
        tower, pool = self.tower, self.standing.pool
        with sheet.unprinted():
            buried = [tier.across for tier in tower.tiers if tier.between(floor, tower.ground)]
            if not (self.pressing.soil and tower.fill and buried):
                return []
            width, table = reduce(greater, buried), greater(lesser(pool, tower.ground), floor)
            wet = table - floor if table > floor else zero(LENGTH)
        (added, share), height = self.pressing.soil, tower.ground - floor
        weight = stress_integral(tower.fill, height, wet, total=True)
        name, force = (
            Name("soil_increment", "ΔP_e", "Seismic soil increment"),
            added * weight / 2 * width,
        )
        return [_push(sheet, name, LoadClass.SEISMIC_EARTH, force, floor + share * height)]


def _moved_area(sheet: Sheet, band: Band) -> Expr:
    """The plan area of the water outside that moves with a band."""
    circle, tier = math.pi * band.width**2 / 4, band.tier
    if tier is None:
        return 2 * circle
    bare = math.pi * tier.across**2 / 4
    if not tier.round:
        excess = sheet.limit(outlet_works.SQUARE_ADDED_MASS) - 1
        bare *= 1 + excess * sqrt(tier.along / tier.across)
    if not band.attached:
        return bare
    # An attachment also carries the water that it encloses, and never lessens the barrel's.
    return greater(2 * circle - lesser(tier.outer_area, circle), bare)


def _push(sheet: Sheet, name: Name, load_class: LoadClass, force: Expr, y: Expr) -> Load:
    return point_load(sheet, name, load_class, Direction.RIGHT, force, ORIGIN, y)


def _on_outline(
    sheet: Sheet, id: str, load_class: LoadClass, pressure: Expr, bands: list[Band], floor: Expr
) -> list[Load]:
    if not bands:
        return []
    sheet, letter = sheet.topic(id, id.capitalize()), id[0].upper()
    terms = [band.width * (band.top - band.bottom) for band in bands]
    label = "Area of the outline"
    area = sheet.step(
        "area", f"A_{letter}", label, summed(sheet, "area", f"A_{letter}", label, terms, AREA)
    )
    terms = [band.width * (band.top**2 - band.bottom**2) for band in bands]
    y = summed(sheet, "centroid", f"2Q_{letter}", "Twice its first moment", terms, CUBIC) / (
        2 * area
    )
    load = _push(
        sheet, Name("force", f"P_{letter}", id.capitalize()), load_class, pressure * area, y
    )
    sheet.step(
        "moment", f"M_{letter}", "Its moment at this level", load.moment(ORIGIN, floor), MOMENT
    )
    return [load]
