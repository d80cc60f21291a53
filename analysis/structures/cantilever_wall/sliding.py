"""Sliding under unfactored loads: on the level plane, and on the sloping planes past a key."""

from dataclasses import dataclass, replace

from analysis.calc.expression import Expr, atan, cos, greater, lesser, maximum, sin, tan
from analysis.calc.limits import Limit
from analysis.calc.sheet import Sheet
from analysis.mechanics.earth import Face
from analysis.mechanics.free_body import Factors, FreeBody
from analysis.mechanics.loads import Direction, Load, LoadClass, Name, cut, point_load, sum_of
from analysis.mechanics.seepage import Corner, Lift, Seepage, distance_to, measure_path, seep
from analysis.standards import em_2502
from analysis.structures.cantilever_wall.diagrams import free_body_diagram
from analysis.structures.cantilever_wall.front_fill import front_soil_at_rest, passive_loads
from analysis.structures.cantilever_wall.loading import Loading, reversed_shaking
from analysis.structures.cantilever_wall.reversal import can_reverse
from analysis.structures.cantilever_wall.uplift import LiftOff, heel_corner, key_corner, toe_corner
from analysis.structures.cantilever_wall.wall import ORIGIN
from analysis.structures.stability import check_sliding_factor

LEVEL = "Sliding, level plane"
INCLINED = "Sliding, inclined plane"


@dataclass(frozen=True)
class _Block:
    """The wall with the soil above a slip plane, summed. `horizontal` is net of `passive`."""

    seepage: Seepage
    vertical: Expr
    horizontal: Expr
    passive: Expr


@dataclass(frozen=True)
class _Trial:
    loading: Loading
    lift_off: LiftOff | None
    required: Limit | str


def check_sliding(
    sheet: Sheet, loading: Loading, lift_off: LiftOff | None, required: Limit | str
) -> list[Seepage]:
    """Returns the seepage along the inclined plane, which is the shortest way past a key."""
    shape, trial = loading.wall.outline, _Trial(loading, lift_off, required)
    page = sheet.topic("sliding", "Sliding on the level plane")
    corners = [heel_corner(shape, shape.bottom), toe_corner(shape.bottom)]
    block = _block(page, trial, corners)
    normal = page.step("normal", "N", "Force normal to the plane", block.vertical)
    shear = page.step("shear", "T", "Net force along the plane", block.horizontal)
    friction = loading.wall.friction(page)
    _verdict(page, LEVEL, trial, friction * normal, normal, shear, block.passive)
    with sheet.unprinted():
        in_soil = tan(loading.wall.foundation.friction_angle)
        soil_is_weaker, pushed_back = in_soil < friction, slides_back(sheet, loading, block.seepage)
    if soil_is_weaker:
        page, friction = (
            sheet.topic("sliding_in_soil", "Sliding through the foundation soil"),
            in_soil,
        )
        page.remark(
            "The friction coefficient exceeds tan φ of the foundation soil, so that is tried."
        )
        _verdict(
            page, "Sliding through the soil", trial, friction * normal, normal, shear, block.passive
        )
    if pushed_back:
        page = sheet.topic("sliding_back", "Sliding toward the heel")
        push = push_toward_heel(page, loading, block.seepage)
        _verdict(page, "Sliding toward the heel", trial, friction * normal, normal, push, 0 * push)
    key = shape.key
    with sheet.unprinted():
        forward = key is not None and key.front + key.back < shape.width
    if key and forward:
        page = sheet.topic("dipping_sliding", "Sliding on the plane that dips to the toe")
        page.remark(
            "The key is in the front half, so the soil can shear from the heel's end down to "
            "its depth."
        )
        angle = page.step("angle", "α", "Rise of the plane", -atan(key.depth / shape.width))
        block = _block(page, trial, [heel_corner(shape, ORIGIN), corners[1]])
        _on_a_slope(page, "Sliding, dipping plane", trial, block, angle, in_soil)
    page = sheet.topic("inclined_sliding", "Sliding on the inclined plane")
    if key is None or key.front <= 0:
        page.not_applicable(
            "", INCLINED, "There is no key." if key is None else "The key is at the toe."
        )
        return []
    angle = page.step("angle", "α", "Rise of the plane", atan(key.depth / key.front))
    block = _block(page, trial, [corners[0], key_corner(shape), toe_corner(ORIGIN)])
    _on_a_slope(page, INCLINED, trial, block, angle, friction)
    return [block.seepage]


def _on_a_slope(
    sheet: Sheet, label: str, trial: _Trial, block: _Block, angle: Expr, friction: Expr
) -> None:
    down = sheet.step("vertical", "ΣV", "Net downward force", block.vertical)
    across = sheet.step("horizontal", "ΣH", "Net force toward the toe", block.horizontal)
    normal, shear = down * cos(angle) + across * sin(angle), across * cos(angle) - down * sin(angle)
    clause = em_2502.INCLINED_PLANE
    normal = sheet.step("normal", "N", "Force normal to the plane", normal, clause=clause)
    shear = sheet.step("shear", "T", "Net force along the plane", shear, clause=clause)
    _verdict(sheet, label, trial, friction * normal, normal, shear, block.passive * cos(angle))


def _verdict(
    sheet: Sheet,
    label: str,
    trial: _Trial,
    friction: Expr,
    normal: Expr,
    shear: Expr,
    passive: Expr,
) -> None:
    if normal <= 0:
        sheet.fail("", label, "Uplift leaves no force normal to the plane, so no friction.")
        return
    idle = "No net force drives the wall along this plane."
    check_sliding_factor(sheet, friction, shear, trial.required, idle, label)
    relied_on = trial.loading.passive
    if isinstance(trial.required, str) or relied_on is None:
        return
    required = sheet.limit(trial.required)
    with sheet.unprinted():
        needs_a_factor = passive > 0 and relied_on.fraction * required > 1 and shear + passive > 0
    if needs_a_factor:
        sheet.remark(
            "So much passive pressure is counted that it must carry the factor of safety too."
        )
        whole = (friction + passive / relied_on.fraction) / (shear + passive)
        whole = sheet.step(
            "total_factor",
            "FS_t",
            "Friction and all passive pressure over the driving force",
            whole,
        )
        sheet.check_factor("total", f"{label}, on all resistance", whole, required)


def inclined_seepage(sheet: Sheet, loading: Loading, lift_off: LiftOff | None) -> list[Seepage]:
    """The shortest way past a key, for a wall whose sliding is not checked along it."""
    shape = loading.wall.outline
    with sheet.unprinted():
        if shape.key is None or shape.key.front <= 0:
            return []
    page = sheet.topic("inclined_seepage", "Seepage from the key straight to the toe")
    corners = [heel_corner(shape, shape.bottom), key_corner(shape), toe_corner(ORIGIN)]
    return [_seepage(page, loading, lift_off, corners)]


def _seepage(
    sheet: Sheet, loading: Loading, lift_off: LiftOff | None, corners: list[Corner]
) -> Seepage:
    water = loading.water
    if water.headwater is None and water.tailwater is None:
        return Seepage()
    path, lift = measure_path(sheet, corners), None
    if lift_off:
        with sheet.unprinted():
            tip = distance_to(path, lift_off.x)
        tip = sheet.step("lifted", "s_T", "Seepage path to the end of the lifted length", tip)
        lift = Lift(lift_off.at_heel, tip)
    return seep(sheet, path, water, lift=lift)


def _block(sheet: Sheet, trial: _Trial, corners: list[Corner]) -> _Block:
    loading, shaking = trial.loading, trial.loading.backing.shaking
    seepage = _seepage(sheet, loading, trial.lift_off, corners)
    uplift = sheet.step("uplift", "U", "Uplift on the plane", sum_of(seepage.uplift))
    resisting = sum_of(seepage.on_rising_legs + seepage.in_front)
    sheet.step("resisting_water", "H_rw", "Water that resists sliding", resisting)
    loads, key, width = loading.loads, loading.wall.outline.key, loading.wall.outline.width
    dipping = key is not None and corners[0].y is ORIGIN
    if key and dipping:
        spread = [load for load in loading.driving.loads if load.spread]
        loads = [load for load in loads if not any(load is each for each in spread)]
        loads += cut(sheet.part("above"), spread, ORIGIN, None)
        name, push = (
            Name("dipping_water", "P_dw", "Water on the dipping plane"),
            uplift * key.depth / width,
        )
        if seepage.uplift:
            loads.append(
                point_load(
                    sheet, name, LoadClass.WATER, Direction.LEFT, push, width / 2, key.bottom / 2
                )
            )
    trapped = _trapped_soil(sheet, loading, len(corners) > 2, dipping)
    trapped += shaking.inertia(sheet, trapped) if shaking else []
    in_front = passive_loads(sheet, loading.backing, loading.passive, corners[-1].y)
    passive = sheet.step(
        "passive", "H_p", "Passive resistance relied on", FreeBody(in_front).force(Direction.RIGHT)
    )
    body = FreeBody(loads + trapped + seepage.loads + in_front)
    if key or loading.wall.front_fill:
        sheet.exhibit(free_body_diagram(loading, "Free body above the plane", body.loads, corners))
    return _Block(seepage, body.force(Direction.DOWN), body.force(Direction.LEFT), passive)


def _trapped_soil(sheet: Sheet, loading: Loading, inclined: bool, dipping: bool) -> list[Load]:
    """The soil between the footing and the plane, at its total weight."""
    wall, key = loading.wall, loading.wall.outline.key
    if key is None:
        return []

    def area_below(depth: Expr) -> Expr:
        """From the plane's lowest level up by `depth`."""
        if dipping:
            # The key stands in for part of the triangle, and is taken off in proportion.
            return maximum(wall.outline.width / 2 - key.width, 0) * depth**2 / key.depth
        if not inclined:
            return (wall.outline.width - key.width) * depth
        wedge = key.front * depth / 2
        wedge = wedge if depth is key.depth else wedge * depth / key.depth
        return wedge + (wall.outline.width - key.back) * depth

    levels = [y for y in (loading.water.headwater, loading.water.tailwater) if y is not None]
    highest = greater(levels[0], levels[-1]) if levels else key.bottom
    soil, whole = wall.foundation, area_below(key.depth)
    if highest >= 0:
        weight = soil.saturated * whole
    elif highest <= key.bottom:
        weight = soil.moist * whole
    else:
        wet = area_below(lesser(highest, ORIGIN) - key.bottom)
        weight = soil.moist * whole + (soil.saturated - soil.moist) * wet
    name = Name("trapped_soil", "W_ts", "Soil between the footing and the plane")
    force = sheet.step(name.id, name.symbol, name.label, weight)
    # Sliding takes no moments, so the position only places the arrow on the diagram.
    with sheet.unprinted():
        x = greater(key.front * (2 / 3), (key.back + wall.outline.width) / 2 - key.front)
        level = not (inclined or dipping) and key.width < wall.outline.width
        if level:
            width = wall.outline.width
            x = (width**2 - key.width * (key.front + key.back)) / (2 * (width - key.width))
    return [Load(name, LoadClass.FILL, Direction.DOWN, force, x, key.bottom / (2 if level else 3))]


def slides_back(
    sheet: Sheet, loading: Loading, seepage: Seepage, factors: Factors | None = None
) -> bool:
    if loading.pushed_from_the_front:
        return True
    return can_reverse(loading) and push_toward_heel(sheet, loading, seepage, factors) > 0


def push_toward_heel(
    sheet: Sheet, loading: Loading, seepage: Seepage, factors: Factors | None = None
) -> Expr:
    sheet.remark("The backfill resists with no more than it drives. Wind and inertia are reversed.")
    face, driving = Face(ORIGIN, loading.wall.outline.bottom, Direction.RIGHT), loading.driving
    loads = (
        seepage.in_front + front_soil_at_rest(sheet, loading.backing, face) + loading.toward_heel
    )
    loads += seepage.on_rising_legs if loading.wall.criteria.factored else []
    relief = [replace(load, load_class=LoadClass.RELIEVING_EARTH) for load in driving.soil]
    loads += reversed_shaking(loading.on_stem + loading.inertia) + relief + driving.water
    push = FreeBody(loads, factors).force(Direction.RIGHT)
    return sheet.step("shear", "T", "Net force toward the heel", push)
