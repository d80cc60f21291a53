"""Loads on a unit length of structure, or on the whole of one. x runs to the right and y upward."""

from __future__ import annotations

from dataclasses import dataclass, replace
from enum import Enum

from analysis.calc.expression import (
    Expr,
    Named,
    exceeds,
    greater,
    is_zero,
    lesser,
    maximum,
    minimum,
    only_if,
    total,
)
from analysis.calc.sheet import Sheet
from analysis.calc.units import FORCE, LINE_LOAD, Kind


class LoadClass(Enum):
    """What a load is, which decides its load factor."""

    DEAD = "Dead"
    WATER = "Water"
    FILL = "Soil weight"
    EARTH = "Earth pressure"
    RELIEVING_EARTH = "Relieving earth pressure"
    SURCHARGE = "Surcharge weight"
    SURCHARGE_THRUST = "Surcharge pressure"
    LIVE = "Live"
    WIND = "Wind"
    ICE = "Ice"
    SEISMIC_EARTH = "Seismic earth pressure"
    INERTIA = "Inertia"
    HYDRODYNAMIC = "Hydrodynamic"
    PRESTRESS = "Anchor"
    REACTION = "Reaction"


class Direction(Enum):
    DOWN = (0, -1)
    UP = (0, 1)
    LEFT = (-1, 0)
    RIGHT = (1, 0)

    @property
    def vertical(self) -> bool:
        return self.value[0] == 0

    @property
    def opposite(self) -> Direction:
        return Direction((-self.value[0], -self.value[1]))


@dataclass(frozen=True)
class Name:
    """What a load is called in result ids, in formulas and in words."""

    id: str
    symbol: str
    label: str

    def numbered(self, number: int, words: str = "") -> Name:
        label = f"{self.label}, {words}" if words else self.label
        return Name(f"{self.id}_{number}", f"{self.symbol}{number}", label)


@dataclass(frozen=True)
class Spread:
    """A pressure that varies linearly along x for a vertical load, or y for a horizontal one."""

    start: Expr
    end: Expr
    first: Expr
    last: Expr

    def at(self, position: Expr) -> Expr:
        if position is self.start or self.first is self.last:
            return self.first
        if position is self.end:
            return self.last
        return self.first + (self.last - self.first) * (position - self.start) / (
            self.end - self.start
        )


@dataclass(frozen=True)
class Load:
    name: Name
    load_class: LoadClass
    direction: Direction
    force: Expr
    x: Expr
    y: Expr
    spread: Spread | None = None

    def toward(self, direction: Direction) -> Expr | None:
        """The force's signed component in a direction, or None if it acts across it."""
        if direction.vertical != self.direction.vertical:
            return None
        return self.force if direction is self.direction else -self.force

    def moment(self, x: Expr, y: Expr) -> Expr:
        """Clockwise about a point."""
        moment = self.force * (self.x - x if self.direction.vertical else self.y - y)
        return moment if self.direction in (Direction.DOWN, Direction.RIGHT) else -moment

    def reversed(self) -> Load:
        """The same contact force, as the body on its other side feels it."""
        name = replace(self.name, label=f"{self.name.label}, reversed")
        return replace(self, name=name, direction=self.direction.opposite)

    def between(self, sheet: Sheet, low: Expr | None, high: Expr | None) -> list[Load]:
        """The part of a load between two cuts, with a point load on a cut. None is an open end."""
        whole = self.spread
        with sheet.unprinted():
            if whole is None:
                place = self.x if self.direction.vertical else self.y
                inside = (low is None or place >= low) and (high is None or place <= high)
                return [self] if inside else []
            start = whole.start if low is None else greater(whole.start, low)
            end = whole.end if high is None else lesser(whole.end, high)
            if start.unsolved or end.unsolved:
                start, end = lesser(start, whole.end), greater(end, whole.start)
            elif end <= start:
                return []
        if start is whole.start and end is whole.end:
            return [self]
        name = Name(self.name.id, self.name.symbol.replace("_", "′_", 1), self.name.label)

        def pressure(position: Expr, side: str) -> Expr:
            value = whole.at(position)
            if value is whole.first or value is whole.last:
                return value
            symbol = f"p_{_subscript(name)}{side[0]}"
            return sheet.load_step(f"{name.id}_{side}", symbol, f"{name.label}: at the cut", value)

        part = Spread(start, end, pressure(start, "start"), pressure(end, "end"))
        across = self.y if self.direction.vertical else self.x
        return spread_load(sheet, name, self.load_class, self.direction, part, across)


def force_kind(force: Expr) -> Kind:
    return FORCE if force.dimension == FORCE.dimension else LINE_LOAD


def _subscript(name: Name) -> str:
    return name.symbol.replace("_", "")


def point_load(
    sheet: Sheet,
    name: Name,
    load_class: LoadClass,
    direction: Direction,
    force: Expr,
    x: Expr,
    y: Expr,
) -> Load:
    """Write a force and its line of action on the sheet."""
    force = sheet.load_step(name.id, name.symbol, name.label, force, force_kind(force))
    axis, line = ("x", x) if direction.vertical else ("y", y)
    if not (isinstance(line, Named) or is_zero(line)):
        symbol = f"{axis}_{_subscript(name)}"
        line = sheet.load_step(f"{name.id}_arm", symbol, f"{name.label}: line of action", line)
    x, y = (line, y) if direction.vertical else (x, line)
    return Load(name, load_class, direction, force, x, y)


def spread_load(
    sheet: Sheet,
    name: Name,
    load_class: LoadClass,
    direction: Direction,
    spread: Spread,
    across: Expr,
) -> list[Load]:
    """Write the resultant of a pressure on the sheet. No pressure gives no load."""
    start, first, last = spread.start, spread.first, spread.last
    length = spread.end - start
    if length.unsolved or first.unsolved or last.unsolved:
        # As two triangles, because a trapezoid of no area has no centroid.
        parts = [(first * length / 2, length / 3), (last * length / 2, 2 * length / 3)]
    else:
        with sheet.unprinted():
            if length <= 0 or first + last <= 0:
                return []
        parts = [_resultant(first, last, length)]
    loads = []
    for force, offset in parts:
        middle = (start + spread.end) / 2 if first is last else start + offset
        x, y = (middle, across) if direction.vertical else (across, middle)
        load = point_load(sheet, name, load_class, direction, force, x, y)
        loads.append(replace(load, spread=spread))
    return loads


def layer(
    sheet: Sheet,
    name: Name,
    load_class: LoadClass,
    pressure: Expr,
    span: tuple[Expr, Expr],
    y: Expr,
) -> list[Load]:
    spread = Spread(*span, pressure, pressure)
    return spread_load(sheet, name, load_class, Direction.DOWN, spread, y)


def _resultant(first: Expr, last: Expr, length: Expr) -> tuple[Expr, Expr]:
    if first is last:
        return first * length, length / 2
    if is_zero(first):
        return last * length / 2, 2 * length / 3
    if is_zero(last):
        return first * length / 2, length / 3
    return (first + last) * length / 2, length * (first + 2 * last) / (3 * (first + last))


def linear_load(
    sheet: Sheet,
    name: Name,
    load_class: LoadClass,
    direction: Direction,
    force: Expr,
    *,
    x: Expr,
    span: tuple[Expr, Expr],
    share: Expr,
) -> Load:
    """A horizontal force that varies linearly over a height, and acts at `share` of the way up."""
    bottom, top = span
    height = top - bottom
    load = point_load(sheet, name, load_class, direction, force, x, bottom + share * height)
    mean = load.force / height
    return replace(load, spread=Spread(bottom, top, mean * (4 - 6 * share), mean * (6 * share - 2)))


def inertia_of(sheet: Sheet, masses: list[Load], coefficient: Expr, way: Direction) -> list[Load]:
    words, letter = ("upward ", "J") if way.vertical else ("", "I")
    loads = []
    for mass in [] if is_zero(coefficient) else masses:
        id, label = f"{words.replace(' ', '_')}inertia_{mass.name.id}", mass.name.label
        name = Name(id, letter + mass.name.symbol[1:], f"{label}: {words}inertia")
        force = coefficient * mass.force
        loads.append(point_load(sheet, name, LoadClass.INERTIA, way, force, mass.x, mass.y))
    return loads


def sum_of(loads: list[Load], kind: Kind = LINE_LOAD) -> Expr:
    return total((load.force for load in loads), kind)


def cut(sheet: Sheet, loads: list[Load], low: Expr | None, high: Expr | None) -> list[Load]:
    return [part for load in loads for part in load.between(sheet, low, high)]


def cut_for_forces(
    sheet: Sheet, loads: list[Load], low: Expr | None, high: Expr | None
) -> list[Load]:
    """Like `cut`, for a caller that only sums the parts: in a study, one of them may be nothing."""
    parts = []
    for load in loads:
        whole = load.spread
        if whole and any(e and e.sampled for e in (whole.start, whole.end, low, high)):
            parts.append(_part_or_nothing(load, whole, low, high))
        else:
            parts += load.between(sheet, low, high)
    return parts


def _part_or_nothing(load: Load, whole: Spread, low: Expr | None, high: Expr | None) -> Load:
    start = whole.start if low is None else maximum(whole.start, low)
    end = whole.end if high is None else minimum(whole.end, high)
    part = Spread(start, end, whole.at(start), whole.at(end))
    there = exceeds(end, start) * exceeds(part.first + part.last, 0)
    force, offset = (only_if(there, e) for e in _resultant(part.first, part.last, end - start))
    place = {"x" if load.direction.vertical else "y": start + offset}
    return replace(load, force=force, spread=part, **place)  # type: ignore[arg-type]
