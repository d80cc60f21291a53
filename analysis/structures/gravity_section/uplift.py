"""Uplift on a plane, with drains, and the crack that opens under the higher water."""

from dataclasses import dataclass
from itertools import pairwise

from analysis.calc.expression import Expr, greater, is_zero, lesser, zero
from analysis.calc.sheet import Sheet
from analysis.calc.units import LINE_MOMENT, PRESSURE
from analysis.mechanics.free_body import FreeBody
from analysis.mechanics.loads import Direction, Load, LoadClass, Name, Spread, spread_load, sum_of
from analysis.standards import em_2200
from analysis.structures.gravity_section.loading import Loading
from analysis.structures.gravity_section.section import ORIGIN


@dataclass(frozen=True)
class Cracks:
    """How far the plane has opened from each end."""

    heel: Expr = ORIGIN
    toe: Expr = ORIGIN


@dataclass(frozen=True)
class Uplift:
    """Without `cracks` there is no equilibrium, and the loads are those before cracking."""

    loads: list[Load]
    cracks: Cracks | None


@dataclass(frozen=True)
class _Heads:
    """Distances run from the end under the higher water."""

    loading: Loading
    from_heel: bool
    high: Expr
    low: Expr
    # Where the drains are, their effectiveness, and the pressure at which they discharge.
    drains: tuple[Expr, Expr, Expr] | None

    def loads(self, sheet: Sheet, crack: Expr, drained: bool) -> list[Load]:
        width, corners = (
            self.loading.plane.width,
            [(ORIGIN, self.high, ""), (crack, self.high, "in the crack")],
        )
        if drained and self.drains:
            place, effectiveness, outlet = self.drains
            share = (width - place) / (width - crack)
            head = outlet + (1 - effectiveness) * (self.high - outlet) * share
            if outlet is not self.low:
                head = lesser(head, self.low + (self.high - self.low) * share)
            head = sheet.step(
                "at_drains", "u_d", "Pressure at the drains", head, clause=em_2200.DRAINS
            )
            corners += [(place, head, "up to the drains"), (width, self.low, "past the drains")]
        else:
            corners.append((width, self.low, ""))
        loads = []
        for number, ((start, first, _), (end, last, words)) in enumerate(pairwise(corners), 1):
            spread = Spread(start, end, first, last)
            if not self.from_heel:
                spread = Spread(width - end, width - start, last, first)
            if start is not end:
                name = Name("part", "U_", "Uplift").numbered(number, words)
                loads += spread_load(sheet, name, LoadClass.WATER, Direction.UP, spread, ORIGIN)
        return loads

    def closing(self, uplift: list[Load], crack: Expr) -> Expr:
        """The moment that closes the crack, about the kern point of what remains."""
        width, body = self.loading.plane.width, FreeBody(self.loading.static + uplift)
        kern = width - (width - crack) / 3 if self.from_heel else (width - crack) / 3
        return body.moment(kern, ORIGIN, clockwise=not self.from_heel)


def _heads(sheet: Sheet, loading: Loading) -> _Heads:
    section, plane = loading.section, loading.plane

    def pressure(depth: Expr | None, end: str) -> Expr:
        if depth is None:
            return zero(PRESSURE)
        return sheet.step(
            end, f"u_{end}", f"Water pressure at the {end}", sheet.given(section.water) * depth
        )

    heel, toe = pressure(loading.headwater, "heel"), pressure(loading.tailwater, "toe")
    with sheet.unprinted():
        if toe > heel:
            return _Heads(loading, False, toe, heel, None)
    given, drains = section.inputs.drains, None
    if given and loading.case.drains_work and not is_zero(heel):
        place, outlet = sheet.given(given.position) - plane.heel, toe
        with sheet.unprinted():
            crosses = section.reaches(sheet, given, plane) and 0 < place < plane.width
            if given.gallery_elevation:
                rise = sheet.given(given.gallery_elevation) - plane.elevation
                outlet = greater(toe, sheet.given(section.water) * rise)
        if crosses:
            place = sheet.step("drains", "X_d", "Drains, from the heel", place)
            drains = place, sheet.given(given.effectiveness), outlet
        else:
            sheet.remark(f"The drains do not pass through {plane.name}.")
    return _Heads(loading, True, heel, toe, drains)


def find_uplift(sheet: Sheet, loading: Loading, before: Cracks) -> Uplift:
    """`before` is what an earthquake has left. An earthquake in this load case changes nothing."""
    page, width = sheet.topic("uncracked", "Before any crack"), loading.plane.width
    heads = _heads(page, loading)
    if loading.case.after_earthquake:
        page.assume("After an earthquake, water fills the cracks that it left at the wetter end.")
    start = before.heel if heads.from_heel else before.toe
    with sheet.unprinted():
        drained = heads.drains is not None and start <= heads.drains[0]
        opens = heads.closing(heads.loads(page, start, drained), start) < 0
    uplift = heads.loads(page, ORIGIN, True)
    body = FreeBody(loading.static + uplift)
    vertical = page.step(
        "vertical", "ΣV_0", "Net downward static force", body.force(Direction.DOWN)
    )
    if vertical > 0:
        moment = page.step(
            "moment", "ΣM_0", "Moment about the heel", body.moment(ORIGIN, ORIGIN), LINE_MOMENT
        )
        page.step(
            "eccentricity", "e_0", "Eccentricity toward the toe", moment / vertical - width / 2
        )
    page, crack = sheet.topic("crack", "Crack"), start
    if opens:
        found, drained = _tip(page, heads, start, drained)
        if found is None:
            page.remark("At no length of crack is the resultant on the kern of what remains.")
            return Uplift(uplift, None)
        crack = found
    end = "heel" if heads.from_heel else "toe"
    named = page.step(
        "length", "T", f"Crack from the {end}, open to water", crack, clause=em_2200.UPLIFT
    )
    page = sheet.topic("uplift", "Uplift")
    if not is_zero(crack):
        uplift = heads.loads(page, named, drained)
        if heads.drains and not drained:
            page.finding("crack_past_drains", "A crack passes the drains, so they get no credit.")
    page.step("force", "U", "Uplift", sum_of(uplift))
    if opens:
        label = "Moment about the kern point of what remains"
        page.residual(named, label, heads.closing(uplift, named), LINE_MOMENT)
    reach = ORIGIN if is_zero(crack) else named
    return Uplift(
        uplift, Cracks(reach, before.toe) if heads.from_heel else Cracks(before.heel, reach)
    )


def _tip(sheet: Sheet, heads: _Heads, start: Expr, drained: bool) -> tuple[Expr | None, bool]:
    """Uplift jumps as the crack passes the drains, so each side of them is searched by itself."""
    if drained and heads.drains:
        place = heads.drains[0]
        if tip := sheet.root(lambda t: heads.closing(heads.loads(sheet, t, True), t), start, place):
            return tip, True
        start = place
    width = heads.loading.plane.width
    return sheet.root(lambda t: heads.closing(heads.loads(sheet, t, False), t), start, width), False
