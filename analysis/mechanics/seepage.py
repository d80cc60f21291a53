"""Water pressure along a path under a structure, by the line of creep.

The path runs from the heel's end, on the right, to the toe, on the left. Head is lost evenly
along it, except where the base has lifted: there it is the full head of the lifted end.
"""

from dataclasses import dataclass, field
from itertools import pairwise

from analysis.calc.expression import Expr, greater, lesser, maximum, minimum, sqrt, zero
from analysis.calc.sheet import Sheet
from analysis.calc.units import LENGTH, PRESSURE
from analysis.mechanics.earth import Face, water_thrust
from analysis.mechanics.loads import Direction, Load, LoadClass, Name, Spread, spread_load


@dataclass(frozen=True)
class Corner:
    id: str
    letter: str
    words: str
    x: Expr
    y: Expr


@dataclass(frozen=True)
class Station:
    corner: Corner
    distance: Expr


@dataclass(frozen=True)
class Lift:
    """Where the base has lifted: from one end up to `tip`, a distance along the path."""

    at_heel: bool
    tip: Expr


@dataclass(frozen=True)
class Water:
    """The water on both sides, as heights. None is dry."""

    unit_weight: Expr
    headwater: Expr | None
    tailwater: Expr | None
    crest: Expr
    # The front ground, up to which seepage rises beyond the toe. None omits that leg.
    exit_ground: Expr | None


@dataclass
class Seepage:
    uplift: list[Load] = field(default_factory=list)
    # Horizontal water on the path's rising legs, and on the vertical plane above the toe.
    on_rising_legs: list[Load] = field(default_factory=list)
    in_front: list[Load] = field(default_factory=list)
    corners: list[Corner] = field(default_factory=list)
    head_lost: Expr | None = None
    length: Expr | None = None

    @property
    def loads(self) -> list[Load]:
        return [*self.uplift, *self.on_rising_legs, *self.in_front]


def measure_path(sheet: Sheet, corners: list[Corner]) -> list[Station]:
    stations = [Station(corners[0], zero(LENGTH))]
    for a, b in pairwise(corners):
        if a.y is b.y:
            leg = a.x - b.x
        elif a.x is b.x:
            with sheet.unprinted():
                leg = b.y - a.y if b.y > a.y else a.y - b.y
        else:
            leg = sqrt((a.x - b.x) ** 2 + (b.y - a.y) ** 2)
        label = f"Seepage path to {b.words}"
        distance = stations[-1].distance + leg
        stations.append(Station(b, sheet.step(f"{b.id}_path", f"s_{b.letter}", label, distance)))
    return stations


def x_along(path: list[Station], distance: Expr) -> Expr:
    """Where a distance along the path lies. Fit for the unknown of a root."""
    x = path[0].corner.x
    for a, b in pairwise(path):
        if a.corner.x is not b.corner.x:
            x = x - (a.corner.x - _point(a, b, _within(distance, a, b)).corner.x)
    return x


def distance_to(path: list[Station], x: Expr) -> Expr:
    """The distance along the path at which it first reaches x."""
    for a, b in pairwise(path):
        if a.corner.x is not b.corner.x and x >= b.corner.x:
            run = a.corner.x - x
            if a.corner.y is not b.corner.y:
                run = run * (b.distance - a.distance) / (a.corner.x - b.corner.x)
            return a.distance + run
    return path[-1].distance


def _within(distance: Expr, a: Station, b: Station) -> Expr:
    return lesser(greater(distance, a.distance), b.distance)


def _point(a: Station, b: Station, distance: Expr) -> Station:
    if distance is a.distance or distance is b.distance:
        return a if distance is a.distance else b
    start, end, along = a.corner, b.corner, distance - a.distance
    if start.y is end.y:
        x, y = start.x - along, start.y
    else:
        share = along / (b.distance - a.distance)
        x, y = start.x + (end.x - start.x) * share, start.y + (end.y - start.y) * share
    return Station(Corner("tip", "T", "the end of the lifted length", x, y), distance)


def end_heads(water: Water, floor: Expr) -> tuple[Expr, Expr] | None:
    """Head at the heel and at the toe. Water that seeps to a dry side leaves at `floor`."""
    levels = [level for level in (water.headwater, water.tailwater) if level is not None]
    if not levels:
        return None
    lowest = lesser(greater(levels[0], levels[-1]), floor)
    heel = lowest if water.headwater is None else greater(water.headwater, lowest)
    toe = lowest if water.tailwater is None else greater(water.tailwater, lowest)
    return heel, toe


@dataclass(frozen=True)
class _HeadLine:
    """Head falls from `heel` to `toe` between two distances along the path."""

    heel: Expr
    toe: Expr
    lost: Expr
    start: Expr
    end: Expr
    lifted_at_toe: bool = False

    def at(self, distance: Expr) -> Expr:
        share = (distance - self.start) / (self.end - self.start)
        if share.unsolved or self.end.unsolved or self.start.unsolved:
            return self.heel - self.lost * minimum(maximum(share, 0), 1)
        if distance <= self.start and not (self.lifted_at_toe and distance >= self.end):
            return self.heel
        if distance >= self.end:
            return self.toe
        return self.heel - self.lost * (distance - self.start) / (self.end - self.start)


def seep(
    sheet: Sheet,
    path: list[Station],
    water: Water,
    *,
    lift: Lift | None = None,
    cutoff: Expr | None = None,
) -> Seepage:
    """The water loads on a path. Going toward the toe, no head is lost before `cutoff`."""
    toe = path[-1]
    with sheet.unprinted():
        heads = end_heads(water, toe.corner.y)
    if heads is None:
        return Seepage()
    heel_head, toe_head = heads
    with sheet.unprinted():
        flowing = heel_head > toe_head or heel_head < toe_head
        outlet = toe.corner.y
        # No head is lost on the side of the higher water.
        if water.exit_ground is not None and heel_head > toe_head:
            outlet = greater(outlet, lesser(toe_head, water.exit_ground))
    line = _head_line(sheet, path, heads, outlet, lift, cutoff) if flowing else None
    known: dict[Station, Expr] = {}

    def pressure(station: Station) -> Expr:
        if station not in known:
            corner = station.corner
            with sheet.unprinted():
                head = line.at(station.distance) if line else heel_head
                value = water.unit_weight * (head - corner.y)
                if not value.unsolved and value < 0:
                    value = zero(PRESSURE)
            label = f"Water pressure at {corner.words}"
            known[station] = sheet.step(f"{corner.id}_pressure", f"u_{corner.letter}", label, value)
        return known[station]

    seepage = Seepage(head_lost=line.lost, length=line.end - line.start) if line else Seepage()
    for a, b in pairwise(path):
        with sheet.unprinted():
            rises = b.corner.y > a.corner.y
            stops = _stops(a, b, lift, None if flowing else heel_head)
        stops = [stop if stop in (a, b) else _named(sheet, stop, a) for stop in stops]
        for near, far in pairwise(stops):
            p, q, u, v = near.corner, far.corner, pressure(near), pressure(far)
            letters, words = p.letter + q.letter, f"from {p.letter} to {q.letter}"
            if a.corner.x is not b.corner.x:
                name = Name(f"uplift_{letters.lower()}", f"U_{letters}", f"Uplift {words}")
                seepage.uplift += spread_load(
                    sheet, name, LoadClass.WATER, Direction.UP, Spread(q.x, p.x, v, u), p.y
                )
            if rises:
                name = Name(f"water_{letters.lower()}", f"P_{letters}", f"Water {words}")
                seepage.on_rising_legs += spread_load(
                    sheet, name, LoadClass.WATER, Direction.RIGHT, Spread(p.y, q.y, u, v), p.x
                )
    seepage.in_front = _in_front(sheet, toe.corner, pressure(toe), outlet, toe_head, water)
    seepage.corners = [station.corner for station in known]
    return seepage


def _head_line(
    sheet: Sheet,
    path: list[Station],
    heads: tuple[Expr, Expr],
    outlet: Expr,
    lift: Lift | None,
    cutoff: Expr | None,
) -> _HeadLine:
    heel, toe = heads
    lost = sheet.step("head_lost", "Δh", "Head lost from heel to toe", heel - toe)
    start = cutoff if cutoff is not None and lost > 0 else zero(LENGTH)
    if lift and not lift.at_heel:
        return _HeadLine(heel, toe, lost, start, lift.tip, lifted_at_toe=True)
    whole = path[-1].distance + (outlet - path[-1].corner.y)
    end = sheet.step("path", "L_c", "Whole seepage path, with any rise beyond the toe", whole)
    return _HeadLine(heel, toe, lost, greater(start, lift.tip) if lift else start, end)


def _stops(a: Station, b: Station, lift: Lift | None, still: Expr | None) -> list[Station]:
    """A leg's ends, and the point between them where the pressure diagram bends."""
    if still is not None and a.corner.y < still < b.corner.y:
        rise = (still - a.corner.y) / (b.corner.y - a.corner.y)
        x = a.corner.x + (b.corner.x - a.corner.x) * rise
        distance = a.distance + (b.distance - a.distance) * rise
        return [a, Station(Corner("surface", "W", "the water level", x, still), distance), b]
    if lift and (lift.tip.unsolved or a.distance < lift.tip < b.distance):
        return [a, _point(a, b, _within(lift.tip, a, b)), b]
    return [a, b]


def _named(sheet: Sheet, station: Station, leg: Station) -> Station:
    corner = station.corner
    x, y = corner.x, corner.y
    if x is not leg.corner.x:
        x = sheet.step(f"{corner.id}_x", f"x_{corner.letter}", f"Position of {corner.words}", x)
    if y is not leg.corner.y:
        y = sheet.step(f"{corner.id}_y", f"y_{corner.letter}", f"Height of {corner.words}", y)
    return Station(Corner(corner.id, corner.letter, corner.words, x, y), station.distance)


def _in_front(
    sheet: Sheet, toe: Corner, at_toe: Expr, outlet: Expr, level: Expr, water: Water
) -> list[Load]:
    loads = []
    if outlet is not toe.y:
        name = Name("front_water", "P_fw", "Seeping water in front of the toe")
        spread = Spread(toe.y, outlet, at_toe, water.unit_weight * (level - outlet))
        loads += Face(toe.x, toe.y, Direction.RIGHT).load(sheet, name, LoadClass.WATER, spread)
    return loads + water_thrust(
        sheet,
        Name("tailwater", "P_tw", "Tailwater"),
        Face(toe.x, outlet, Direction.RIGHT),
        unit_weight=water.unit_weight,
        level=level,
        crest=water.crest,
    )
