"""The weight of the concrete, and of the soil and water that rest on it."""

from dataclasses import dataclass, field, replace

from analysis.calc.expression import Expr, greater, is_zero, lesser, tan, total, zero
from analysis.calc.sheet import Sheet
from analysis.calc.units import LINE_LOAD, PRESSURE
from analysis.mechanics.loads import (
    Direction,
    Load,
    LoadClass,
    Name,
    Spread,
    layer,
    point_load,
    spread_load,
)
from analysis.mechanics.seepage import Water
from analysis.structures.cantilever_wall.wall import ORIGIN, Fill, Outline, Wall


@dataclass
class Weights:
    """Downward loads, by the member that carries them. Those on the footing can be cut."""

    on_stem: list[Load] = field(default_factory=list)
    on_footing: list[Load] = field(default_factory=list)

    def __add__(self, other: "Weights") -> "Weights":
        return Weights(self.on_stem + other.on_stem, self.on_footing + other.on_footing)

    @property
    def loads(self) -> list[Load]:
        return self.on_stem + self.on_footing

    @property
    def sum(self) -> Expr:
        return total((load.force for load in self.loads), LINE_LOAD)


def concrete_weights(sheet: Sheet, wall: Wall) -> Weights:
    sheet = sheet.topic("concrete", "Weight of the concrete")
    shape, unit_weight = wall.outline, sheet.given(wall.inputs.concrete.unit_weight)
    height, base = shape.stem_height, shape.footing
    front, back = shape.front_batter * height, shape.back_batter * height
    parts = [
        ("stem", "W_s", shape.top_thickness, shape.toe + front + shape.top_thickness / 2, 2),
        ("front_batter", "W_sf", front / 2, shape.toe + 2 * front / 3, 3),
        ("back_batter", "W_sb", back / 2, shape.stem_back - 2 * back / 3, 3),
    ]
    weights = Weights()
    for id, symbol, thickness, x, share in parts:
        if not is_zero(thickness):
            name = Name(id, symbol, id.replace("_", " ").capitalize())
            force, y = unit_weight * height * thickness, base + height / share
            load = point_load(sheet, name, LoadClass.DEAD, Direction.DOWN, force, x, y)
            weights.on_stem.append(load)
    name, span = Name("footing", "W_f", "Footing"), (ORIGIN, shape.width)
    weights.on_footing += layer(sheet, name, LoadClass.DEAD, unit_weight * base, span, base / 2)
    if key := shape.key:
        name, span, pressure = (
            Name("key", "W_k", "Key"),
            (key.front, key.back),
            unit_weight * key.depth,
        )
        weights.on_footing += layer(sheet, name, LoadClass.DEAD, pressure, span, key.bottom / 2)
    sheet.step("weight", "W_c", "Weight of the concrete", weights.sum)
    if fence := wall.inputs.fence:
        name, force, y = (
            Name("fence", "W_fe", "Fence"),
            sheet.given(fence.weight),
            (shape.top + wall.fence_top) / 2,
        )
        weights.on_stem.append(
            point_load(sheet, name, LoadClass.DEAD, Direction.DOWN, force, parts[0][3], y)
        )
    return weights


@dataclass(frozen=True)
class _Side:
    name: str
    fill: Fill | None
    level: Expr | None
    span: tuple[Expr, Expr]
    batter: Expr
    # The foot of the stem's face, and +1 or −1 for the way in which that face leans.
    foot: Expr
    lean: int

    def named(self, id: str, symbol: str, words: str) -> Name:
        return Name(id, f"{symbol}{self.name[0]}", words.format(self.name))


def _sides(wall: Wall, water: Water) -> list[_Side]:
    shape = wall.outline
    heel, toe = (shape.stem_back, shape.width), (ORIGIN, shape.toe)
    return [
        _Side("heel", wall.backfill, water.headwater, heel, shape.back_batter, shape.stem_back, -1),
        _Side("toe", wall.front_fill, water.tailwater, toe, shape.front_batter, shape.toe, 1),
    ]


def soil_masses(sheet: Sheet, wall: Wall, water: Water) -> Weights:
    """The soil over the footing at its total weight: as if moist, and the water that it holds."""
    masses, base = Weights(), wall.outline.footing
    for side in _sides(wall, water):
        if side.fill is None:
            continue
        fill, own = side.fill, _soil(sheet, wall.outline, replace(side, level=None))
        if side.level is not None and side.level > base and fill.height > base:
            wet, held = (
                lesser(side.level, fill.height) - base,
                fill.ground.saturated - fill.ground.moist,
            )
            name = side.named("wet", "W_p", "More for saturation over the {}")
            own.on_footing += layer(
                sheet, name, LoadClass.FILL, held * wet, side.span, base + wet / 2
            )
            if not is_zero(side.batter):
                name = side.named(
                    "batter_wet", "W_pb", "More for saturation on the batter, {} side"
                )
                own.on_stem.append(
                    _wedge(sheet, wall.outline, side, name, LoadClass.FILL, held, wet)
                )
        if side.level is not None and not is_zero(fill.slope):
            own.on_footing += _slope_saturation(sheet, wall.outline, fill, side.level)
        masses += _of_side(own, side)
    return masses


def _slope_saturation(sheet: Sheet, shape: Outline, fill: Fill, level: Expr) -> list[Load]:
    """The water held by the sloping soil: a triangle up to the shore, and a layer beyond it."""
    if level <= fill.height:
        return []
    wet = lesser(level, fill.height_at_end) - fill.height
    shore = fill.start + wet / tan(fill.slope)
    pressure = (fill.ground.saturated - fill.ground.moist) * wet
    name = Name("slope_wet", "W_ps", "More for saturation of the sloping soil")
    rising = Spread(fill.start, shore, zero(PRESSURE), pressure)
    y = fill.height + wet / 3
    loads = spread_load(sheet, name.numbered(1), LoadClass.FILL, Direction.DOWN, rising, y)
    span, y = (shore, shape.width), fill.height + wet / 2
    return loads + layer(sheet, name.numbered(2), LoadClass.FILL, pressure, span, y)


def _of_side(weights: Weights, side: _Side) -> Weights:
    """With ids that stay apart when both sides' loads are cut or shaken together."""

    def renamed(loads: list[Load]) -> list[Load]:
        return [
            replace(each, name=replace(each.name, id=f"{side.name}_{each.name.id}"))
            for each in loads
        ]

    return Weights(renamed(weights.on_stem), renamed(weights.on_footing))


def fill_weights(sheet: Sheet, wall: Wall, water: Water) -> Weights:
    """Soil below water is buoyant, and the water in it counts with the free water."""
    shape, weights = wall.outline, Weights()
    for side in _sides(wall, water):
        page = sheet.topic(f"{side.name}_load", f"Soil and water over the {side.name}")
        own = _soil(page, shape, side) + _water(page, shape, side, water)
        label = f"Soil and water over the {side.name}"
        page.step("vertical", f"W_{side.name}", label, own.sum)
        weights += _of_side(own, side)
    if water.headwater is not None and water.tailwater is not None:
        lower = lesser(water.headwater, water.tailwater)
        if lower > shape.top:
            page = sheet.topic("crest_load", "Water over the stem")
            force = water.unit_weight * (lower - shape.top) * shape.top_thickness
            x = shape.toe + shape.front_batter * shape.stem_height + shape.top_thickness / 2
            name = Name("water", "W_wc", "Water over the stem")
            load = point_load(page, name, LoadClass.WATER, Direction.DOWN, force, x, shape.top)
            weights.on_stem.append(load)
    return weights


def _wedge(
    sheet: Sheet,
    shape: Outline,
    side: _Side,
    name: Name,
    load_class: LoadClass,
    weight: Expr,
    height: Expr,
) -> Load:
    """The triangle between a battered face and the vertical through its foot."""
    run = side.batter * height
    x = side.foot + run / 3 if side.lean > 0 else side.foot - run / 3
    y = shape.footing + 2 * height / 3
    return point_load(sheet, name, load_class, Direction.DOWN, weight * run * height / 2, x, y)


def _soil(sheet: Sheet, shape: Outline, side: _Side) -> Weights:
    weights, fill, base = Weights(), side.fill, shape.footing
    if fill is None:
        return weights
    ground, letter = fill.ground, side.name[0]
    if fill.height > base:
        table = base if side.level is None else greater(lesser(side.level, fill.height), base)
        pressure, wet = zero(PRESSURE), None
        if fill.height > table:
            dry = sheet.step("moist_depth", f"h_m{letter}", "Soil above water", fill.height - table)
            pressure += ground.moist * dry
        if table > base:
            wet = sheet.step("submerged_depth", f"h_b{letter}", "Soil below water", table - base)
            pressure += ground.buoyant * wet
        name, y = side.named("soil", "W_e", "Soil over the {}"), (base + fill.height) / 2
        weights.on_footing += layer(sheet, name, LoadClass.FILL, pressure, side.span, y)
        if not is_zero(side.batter):
            name = side.named("batter_soil", "W_eb", "Soil on the batter, {} side, as if moist")
            wedges = [(name, ground.moist, fill.height - base)]
            if wet is not None:
                name = side.named("batter_buoyancy", "W_ub", "Buoyancy of that soil, {} side")
                wedges.append((name, ground.buoyant - ground.moist, wet))
            for name, weight, height in wedges:
                wedge = _wedge(sheet, shape, side, name, LoadClass.FILL, weight, height)
                weights.on_stem.append(wedge)
    if not is_zero(fill.slope):
        weights.on_footing += _slope(sheet, shape, fill, side.level)
    return weights


def _slope(sheet: Sheet, shape: Outline, fill: Fill, level: Expr | None) -> list[Load]:
    """The triangle of soil above the level at which the backfill meets the stem."""

    def triangle(name: Name, weight: Expr, start: Expr, foot: Expr) -> list[Load]:
        rise = fill.height_at_end - foot
        spread = Spread(start, shape.width, zero(PRESSURE), weight * rise)
        return spread_load(sheet, name, LoadClass.FILL, Direction.DOWN, spread, foot + rise / 3)

    ground, name = fill.ground, Name("slope", "W_sl", "Sloping soil over the heel")
    if level is None or level <= fill.height:
        return triangle(name, ground.moist, fill.start, fill.height)
    loads = triangle(name.numbered(1, "as if buoyant"), ground.buoyant, fill.start, fill.height)
    if level < fill.height_at_end:
        shore = fill.start + (level - fill.height) / tan(fill.slope)
        shore = sheet.step("shore", "x_w", "Water meets the slope at", shore)
        name = name.numbered(2, "more for the part above water")
        loads += triangle(name, ground.moist - ground.buoyant, shore, level)
    return loads


def _water(sheet: Sheet, shape: Outline, side: _Side, water: Water) -> Weights:
    level, base = side.level, shape.footing
    if level is None or level <= base:
        return Weights()
    name, pressure = (
        side.named("water", "W_w", "Water over the {}"),
        water.unit_weight * (level - base),
    )
    weights = Weights(
        [], layer(sheet, name, LoadClass.WATER, pressure, side.span, (base + level) / 2)
    )
    if not is_zero(side.batter):
        name = side.named("batter_water", "W_wb", "Water on the batter, {} side")
        depth = lesser(level, shape.top) - base
        wedge = _wedge(sheet, shape, side, name, LoadClass.WATER, water.unit_weight, depth)
        weights.on_stem.append(wedge)
        if level > shape.top:
            name = side.named("overflow", "W_wo", "Water above the batter, {} side")
            run = side.batter * shape.stem_height
            x = side.foot + run / 2 if side.lean > 0 else side.foot - run / 2
            force = water.unit_weight * (level - shape.top) * run
            load = point_load(sheet, name, LoadClass.WATER, Direction.DOWN, force, x, shape.top)
            weights.on_stem.append(load)
    return weights
