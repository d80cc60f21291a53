"""The riser as it is set out: its tiers, its outline and its weights."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import reduce
from itertools import pairwise

from analysis.calc.errors import InputError, Problem
from analysis.calc.expression import Expr, greater, lesser, zero
from analysis.calc.inputs import Quantity
from analysis.calc.sheet import Sheet
from analysis.calc.units import AREA, FORCE, LENGTH
from analysis.mechanics.free_body import FreeBody
from analysis.mechanics.loads import Direction, Load, LoadClass, Name, point_load
from analysis.mechanics.polygons import compare, in_order
from analysis.mechanics.soil import Ground
from analysis.standards.rules import Criteria
from analysis.structures.common import Site, note_amounts
from analysis.structures.riser.inputs import Opening, Riser, Segment

ORIGIN = zero(LENGTH)


@dataclass(frozen=True)
class Tier:
    """The footing, which is number 0, or a segment. `along` is its size the way that loads push."""

    number: int
    round: bool
    bottom: Expr
    top: Expr
    along: Expr
    across: Expr
    wall: Expr
    outer_area: Expr
    inner_area: Expr

    def between(self, low: Expr, high: Expr | None) -> tuple[Expr, Expr] | None:
        start = greater(self.bottom, low)
        end = self.top if high is None else lesser(self.top, high)
        return (start, end) if end > start else None


@dataclass(frozen=True)
class Hung:
    """An attachment."""

    bottom: Expr
    top: Expr
    width: Expr


@dataclass(frozen=True)
class Band:
    """A stretch of the outline. Without a `tier` it is above the barrel."""

    bottom: Expr
    top: Expr
    width: Expr
    tier: Tier | None
    attached: bool


@dataclass(frozen=True)
class Tower:
    inputs: Riser
    criteria: Criteria
    water: Quantity
    base_elevation: Expr
    tiers: list[Tier]
    attachments: list[Hung]
    fill: Ground | None
    subsoil: Ground | None
    # The top of the backfill, or else of the footing.
    ground: Expr

    @property
    def footing(self) -> Tier:
        return self.tiers[0]

    @property
    def top(self) -> Expr:
        return self.tiers[-1].top

    @property
    def is_oblong(self) -> bool:
        return any(compare(tier.along, tier.across) for tier in self.tiers)

    def turned(self) -> "Tower":
        """As loads along its length find it."""
        return replace(self, tiers=[replace(t, along=t.across, across=t.along) for t in self.tiers])

    def outline(self, floor: Expr, barrel: Expr | None = None) -> list[Band]:
        """What a flow meets above `floor`. `barrel` replaces the width of every segment."""
        parts: list[Tier | Hung] = [*self.tiers, *self.attachments]
        ends = (y for part in parts for y in (part.bottom, part.top))
        levels, bands = [floor], list[Band]()
        for y in sorted(ends, key=in_order):
            levels += [y] if y > levels[-1] else []
        for low, high in pairwise(levels):
            tier = next((each for each in self.tiers if each.top > low), None)
            own = ORIGIN if tier is None else barrel if barrel and tier.number else tier.across
            hung = [each.width for each in self.attachments if each.bottom <= low < each.top]
            width = reduce(greater, hung, own)
            if width is not ORIGIN:
                bands.append(Band(low, high, width, tier, width is not own))
        return bands


def set_out(sheet: Sheet, inputs: Riser, site: Site) -> Tower:
    grounds, criteria = site.declare(sheet, inputs), site.criteria_of(sheet, inputs)
    page, given = sheet.topic("outline", "Outline"), inputs.footing
    base, thickness = page.given(given.bottom_elevation), page.given(given.thickness)
    width, length = page.given(given.width), page.given(given.length)
    area = page.step("footing_area", "A_f", "Plan area of the footing", width * length)
    tiers = [Tier(0, False, ORIGIN, thickness, width, length, ORIGIN, area, zero(AREA))]
    for segment in inputs.segments:
        tiers.append(_tier(page, segment, tiers[-1], tiers[0]))
    top = tiers[-1].top

    def height(
        elevation: Quantity, name: str, symbol: str, label: str, low: Expr, high: Expr
    ) -> Expr:
        y = page.step(name, symbol, f"{label}, over the base", page.given(elevation) - base)
        page.require(lambda: low <= y <= high, elevation, "is not within the height of the riser")
        return y

    attachments = [_hung(page, inputs, n, height, top) for n in range(len(inputs.attachments))]
    for opening in inputs.openings:
        _check_opening(page, opening, tiers, base)
    fill, ground = None, tiers[0].top
    if backfill := inputs.backfill:
        fill = grounds[backfill.soil]
        ground = height(backfill.elevation, "ground", "y_g", "Ground", ORIGIN, top)
    subsoil = grounds[inputs.foundation.soil] if inputs.foundation.soil else None
    tower = Tower(
        inputs, criteria, site.water.value, base, tiers, attachments, fill, subsoil, ground
    )
    _check_cases(tower)
    return tower


def _tier(sheet: Sheet, segment: Segment, below: Tier, footing: Tier) -> Tier:
    n, wall, inside = below.number + 1, sheet.given(segment.wall), sheet.given(segment.inside_width)

    def step(name: str, symbol: str, label: str, formula: Expr) -> Expr:
        return sheet.step(f"segment_{n}_{name}", f"{symbol}{n}", f"Segment {n}: {label}", formula)

    top = step("top", "y_", "top, over the base", below.top + sheet.given(segment.height))
    along = across = step("width", "b_", "outside width", inside + 2 * wall)
    outer, inner = along**2, inside**2
    if segment.inside_length:
        length = sheet.given(segment.inside_length)
        across = step("length", "l_", "outside length", length + 2 * wall)
        outer, inner = along * across, inside * length
    elif segment.shape == "round":
        outer, inner = math.pi * outer / 4, math.pi * inner / 4
    cause = "makes the segment wider than the footing"
    sheet.require(lambda: along <= footing.along, segment.inside_width, cause)
    sheet.require(
        lambda: across <= footing.across, segment.inside_length or segment.inside_width, cause
    )
    areas = (
        step("outer_area", "A_o", "area overall", outer),
        step("inner_area", "A_i", "area inside", inner),
    )
    return Tier(n, segment.shape == "round", below.top, top, along, across, wall, *areas)


def _hung(sheet: Sheet, inputs: Riser, index: int, height: Callable[..., Expr], top: Expr) -> Hung:
    given, n = inputs.attachments[index], index + 1
    low = height(
        given.bottom_elevation,
        f"attachment_{n}_bottom",
        f"y_a{n}",
        f"{given.name}: bottom",
        ORIGIN,
        2 * top,
    )
    sheet.require(
        lambda: sheet.given(given.top_elevation) > sheet.given(given.bottom_elevation),
        given.top_elevation,
        "must be above its bottom",
    )
    high = height(
        given.top_elevation, f"attachment_{n}_top", f"y_at{n}", f"{given.name}: top", low, 4 * top
    )
    return Hung(low, high, sheet.given(given.width))


def _holder(sheet: Sheet, opening: Opening, tiers: list[Tier], base: Expr) -> Tier:
    """Without an elevation an opening is in the thickest wall, where it takes most weight away."""
    with sheet.unprinted():
        if opening.elevation is None:
            return max(tiers[1:], key=lambda tier: in_order(tier.wall))
        y = sheet.given(opening.elevation) - base
        return next((tier for tier in tiers[1:] if y <= tier.top), tiers[-1])


def _check_opening(sheet: Sheet, opening: Opening, tiers: list[Tier], base: Expr) -> None:
    if level := opening.elevation:
        cause = "is not within the height of the barrel"
        sheet.require(
            lambda: tiers[0].top < sheet.given(level) - base <= tiers[-1].top, level, cause
        )
    size = opening.diameter or opening.width
    assert size
    with sheet.unprinted():
        widest = reduce(greater, (side for t in tiers[1:] for side in (t.along, t.across)))
    sheet.require(lambda: sheet.given(size) < widest, size, "is wider than the barrel")


def _check_cases(tower: Tower) -> None:
    cases = tower.inputs.load_cases
    wet = any(case.headwater or case.headwater_from for case in cases)
    shaken = any(case.seismic and case.seismic.method != "wood" for case in cases)
    for ground, friction in ((tower.fill, shaken), (tower.subsoil, True)):
        if ground:
            ground.require(wet=wet, friction=friction)
    for index, case in enumerate(cases):
        if case.ice and not (case.ice.elevation or case.headwater or case.headwater_from):
            path = ("load_cases", index, "ice", "elevation")
            raise InputError(Problem(path, "is needed, since there is no headwater"))


@dataclass(frozen=True)
class Mass:
    """A weight, and the heights up to which a joint is sure to carry it and might carry it."""

    load: Load
    rests_at: Expr
    reaches: Expr


def own_weights(sheet: Sheet, tower: Tower) -> list[Mass]:
    sheet, inputs = sheet.topic("body", "Weight of the riser"), tower.inputs
    concrete, masses = sheet.given(inputs.concrete.unit_weight), list[Mass]()

    def add(
        name: Name, force: Expr, y: Expr, span: tuple[Expr, Expr], way: Direction = Direction.DOWN
    ) -> None:
        masses.append(Mass(point_load(sheet, name, LoadClass.DEAD, way, force, ORIGIN, y), *span))

    for tier in tower.tiers:
        n = tier.number
        name = (
            Name(f"segment_{n}", f"W_{n}", f"Segment {n}")
            if n
            else Name("footing", "W_f", "Footing")
        )
        force = concrete * (tier.outer_area - tier.inner_area) * (tier.top - tier.bottom)
        add(name, force, (tier.bottom + tier.top) / 2, (tier.bottom, tier.top))
    for n, opening in enumerate(inputs.openings, 1):
        tier = _holder(sheet, opening, tower.tiers, tower.base_elevation)
        if opening.width and opening.height:
            area = sheet.given(opening.width) * sheet.given(opening.height)
        else:
            assert opening.diameter
            area = math.pi * sheet.given(opening.diameter) ** 2 / 4
        # With no elevation, it lightens every joint but takes inertia only off the barrel's foot.
        y, span = tower.footing.top, (tower.top, tower.footing.top)
        if opening.elevation:
            y, span = sheet.given(opening.elevation) - tower.base_elevation, (tier.bottom, tier.top)
        add(
            Name(f"opening_{n}", f"W_o{n}", f"Less opening {n}"),
            concrete * tier.wall * area,
            y,
            span,
            Direction.UP,
        )
    volume = FreeBody([mass.load for mass in masses]).force(Direction.DOWN) / concrete
    note_amounts(sheet, None, {}, concrete=volume)
    for n, (given, hung) in enumerate(zip(inputs.attachments, tower.attachments, strict=True), 1):
        name, y = Name(f"attachment_{n}", f"W_a{n}", given.name), (hung.bottom + hung.top) / 2
        add(name, sheet.given(given.weight), y, (hung.bottom, hung.top))
    weight = FreeBody([mass.load for mass in masses]).force(Direction.DOWN)
    sheet.step("weight", "W", "Weight of the riser and its attachments", weight, FORCE)
    return masses
