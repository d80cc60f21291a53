"""Water under the concrete, with full head wherever the base lifts."""

from dataclasses import dataclass

from analysis.calc.expression import Expr
from analysis.calc.sheet import Sheet
from analysis.mechanics.free_body import FreeBody
from analysis.mechanics.loads import Direction, Load, sum_of
from analysis.mechanics.seepage import (
    Corner,
    Lift,
    Seepage,
    Station,
    end_heads,
    measure_path,
    seep,
    x_along,
)
from analysis.standards import em_2502
from analysis.structures.cantilever_wall.loading import Loading
from analysis.structures.cantilever_wall.wall import ORIGIN, Outline, Wall

# Contact on less of the outline than the rest of this is no equilibrium.
MOST_LIFTED = 0.999


@dataclass(frozen=True)
class LiftOff:
    """The base has lifted from one end as far as `x`. Without a `root`, all of it has."""

    at_heel: bool
    x: Expr
    root: Expr | None


@dataclass(frozen=True)
class Uplift:
    seepage: Seepage
    lift_off: LiftOff | None


def heel_corner(shape: Outline, y: Expr) -> Corner:
    return Corner("heel", "A", "the heel's end (A)", shape.width, y)


def toe_corner(y: Expr) -> Corner:
    return Corner("toe", "F", "the toe (F)", ORIGIN, y)


def key_corner(shape: Outline) -> Corner:
    assert shape.key
    return Corner("key_front", "D", "the key's front corner (D)", shape.key.front, shape.key.bottom)


def _outline(sheet: Sheet, shape: Outline) -> tuple[list[Station], Expr | None]:
    """The underside from heel to toe, and the distance along it to the key's heel-side corner."""
    key = shape.key
    if key is None:
        return measure_path(sheet, [heel_corner(shape, ORIGIN), toe_corner(ORIGIN)]), None
    with sheet.unprinted():
        inside, at_toe = key.back < shape.width, key.front <= 0
    corners = [heel_corner(shape, ORIGIN if inside else key.bottom)]
    if inside:
        corners.append(
            Corner("key_back_top", "B", "the top of the key's back (B)", key.back, ORIGIN)
        )
        corners.append(Corner("key_back", "C", "the key's back corner (C)", key.back, key.bottom))
    corners.append(key_corner(shape))
    if at_toe:
        corners.append(Corner("toe", "F", "the toe (F)", key.front, ORIGIN))
    else:
        corners.append(Corner("key_top", "E", "the top of the key's front (E)", key.front, ORIGIN))
        corners.append(toe_corner(ORIGIN))
    path = measure_path(sheet, corners)
    return path, path[2].distance if inside else None


def unlifted(sheet: Sheet, loading: Loading) -> list[Load]:
    """The water under the wall and in front of it, with all of the base in contact."""
    if loading.water.headwater is None and loading.water.tailwater is None:
        return []
    path, cutoff = _outline(sheet, loading.wall.outline)
    return seep(sheet, path, loading.water, cutoff=cutoff).loads


def find_uplift(sheet: Sheet, loading: Loading) -> Uplift:
    sheet = sheet.topic("uplift", "Uplift")
    shape, water = loading.wall.outline, loading.water
    if water.headwater is None and water.tailwater is None:
        sheet.step("force", "U", "Uplift: both sides are dry", sum_of([]))
        return Uplift(Seepage(), None)
    sheet.assume(
        "No head is lost on the heel side of the wall or its key. From there it is lost evenly "
        "along the concrete"
        + (
            ", and up to the front ground."
            if water.exit_ground
            else ", reaching tailwater at the toe."
        )
        + " Drains and weep holes are not counted."
    )
    path, cutoff = _outline(sheet, shape)
    whole = path[-1].distance

    def lifted(at_heel: bool, length: Expr) -> Lift:
        return Lift(at_heel, length if at_heel else whole - length)

    def body(lift: Lift | None) -> FreeBody:
        under = seep(sheet, path, water, lift=lift, cutoff=cutoff)
        return FreeBody(loading.static_loads + under.loads)

    with sheet.unprinted():
        at_heel = None if loading.wall.piles else _lifting_end(loading, body(None))
    lift, lift_off = None, None
    if at_heel is not None:

        def residual(length: Expr) -> Expr:
            # The triangle of bearing pressure must end just where the lifted length begins.
            trial = lifted(at_heel, length)
            vertical, moment = _about_toe(loading.wall, body(trial))
            x = x_along(path, trial.tip)
            if at_heel:
                return 3 * moment - vertical * x
            return vertical * (2 * shape.width + x) - 3 * moment

        end = "heel" if at_heel else "toe"
        sheet.remark(
            f"The resultant leaves the middle third, so the {end} lifts and takes full head."
        )
        root = sheet.root(residual, ORIGIN, MOST_LIFTED * whole)
        if root is None:
            sheet.remark("No lifted length gives equilibrium. Full head acts under the whole base.")
            lift = lifted(at_heel, whole)
            lift_off = LiftOff(at_heel, ORIGIN if at_heel else shape.width, None)
        else:
            root = sheet.step("lifted", "s_lift", f"Outline under full head, from the {end}", root)
            lift = lifted(at_heel, root)
            with sheet.unprinted():
                x = x_along(path, lift.tip)
            lift_off = LiftOff(
                at_heel, sheet.step("lifted_to", "x_lift", "Lifted as far as", x), root
            )
    seepage = seep(sheet, path, water, lift=lift, cutoff=cutoff)
    sheet.step("force", "U", "Uplift", sum_of(seepage.uplift), clause=em_2502.LINE_OF_CREEP)
    if lift_off and lift_off.root:
        vertical, moment = _about_toe(loading.wall, FreeBody(loading.static_loads + seepage.loads))
        edge = 3 * moment / vertical - (ORIGIN if lift_off.at_heel else 2 * shape.width)
        label = "Residual: the end of contact, less the end of the lifted length"
        sheet.residual(lift_off.root, label, edge - lift_off.x)
    return Uplift(seepage, lift_off)


def _about_toe(wall: Wall, body: FreeBody) -> tuple[Expr, Expr]:
    # Taking moments at the level of the horizontal reaction leaves that reaction out.
    return body.force(Direction.DOWN), body.moment(ORIGIN, wall.soil_bottom / 2)


def _lifting_end(loading: Loading, body: FreeBody) -> bool | None:
    """True if the heel lifts under the higher water, False if the toe does, else None.

    Lifting on the side of the lower water would relieve the uplift, and is not counted on.
    """
    shape, heads = loading.wall.outline, end_heads(loading.water, ORIGIN)
    vertical, moment = _about_toe(loading.wall, body)
    if heads is None or vertical <= 0:
        return None
    heel, toe = heads
    if heel > toe and moment / vertical < shape.width / 3:
        return True
    if toe > heel and moment / vertical > 2 * shape.width / 3:
        return False
    return None
