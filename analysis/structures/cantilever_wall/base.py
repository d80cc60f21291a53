"""Equilibrium under unfactored loads: the resultant and the bearing pressure, or the piles."""

from analysis.calc.expression import Expr
from analysis.calc.sheet import Sheet
from analysis.mechanics.bearing import effective_width, linear_contact
from analysis.mechanics.free_body import FreeBody, force_table
from analysis.mechanics.loads import Direction
from analysis.standards.rules import StabilityLimits
from analysis.structures.cantilever_wall.bearing_capacity import nominal_bearing
from analysis.structures.cantilever_wall.diagrams import free_body_diagram, pressure_diagram
from analysis.structures.cantilever_wall.load_inputs import WallLoadCase
from analysis.structures.cantilever_wall.loading import Loading
from analysis.structures.cantilever_wall.support import (
    Sums,
    Support,
    locate,
    on_whole_cap,
    pile_support,
    sum_loads,
)
from analysis.structures.cantilever_wall.uplift import Uplift
from analysis.structures.cantilever_wall.wall import ORIGIN
from analysis.structures.piling import check_piles
from analysis.structures.stability import (
    NO_CAPACITY,
    check_bearing,
    check_capacity,
    check_location,
    fail_beyond_ultimate,
    note_generous_allowable,
)

NO_EQUILIBRIUM = (
    "There is no equilibrium: as the base lifts, uplift grows until the wall overturns."
)


def sum_and_list(sheet: Sheet, loading: Loading, body: FreeBody, on_key: bool = True) -> Sums:
    wall = loading.wall
    if wall.outline.key and on_key:
        sheet.assume("For the resultant, the key takes all of the net horizontal force.")
    if wall.front_fill:
        sheet.assume("For the resultant, soil in front of the wall gives weight only.")
    sums = sum_loads(sheet, wall.outline, body, on_key=on_key)
    totals = (sums.vertical, 0 * sums.vertical, sums.moment)
    title = (
        "Forces on the wall. Across is toward the toe; a positive moment about the toe restores."
    )
    force_table(
        sheet,
        title,
        body.plus(sums.reaction),
        (ORIGIN, ORIGIN),
        totals=totals,
        forward=Direction.LEFT,
    )
    return sums


def check_on_piles(sheet: Sheet, loading: Loading, uplift: Uplift, case: WallLoadCase) -> Support:
    wall, given = loading.wall, loading.wall.inputs.foundation.piles
    assert given and wall.piles and wall.length
    page, body = (
        sheet.topic("resultant", "Resultant"),
        FreeBody(loading.loads + uplift.seepage.loads),
    )
    sums = sum_and_list(page, loading, body)
    piles = sheet.topic("piles", "Loads on the piles")
    on_cap, capacity = (
        on_whole_cap(piles, wall.length, sums),
        given.capacity_in(case.pile_condition, ()),
    )
    loads = check_piles(piles, given, wall.piles, on_cap, capacity, case.category)
    support = pile_support(piles, wall, sums, loads)
    page.exhibit(
        free_body_diagram(
            loading, "Free body of the wall", [*body.loads, sums.reaction, *support.upward]
        )
    )
    page.exhibit(pressure_diagram(page, loading, uplift.seepage, []))
    return support


def check_base(
    sheet: Sheet, loading: Loading, uplift: Uplift, limits: StabilityLimits
) -> Support | None:
    """Check the resultant and the bearing pressure. None when there is no equilibrium."""
    shape, body = loading.wall.outline, FreeBody(loading.loads + uplift.seepage.loads)
    page = sheet.topic("resultant", "Resultant")
    sums = sum_and_list(page, loading, body)
    resultant, loads = locate(page, shape.width, sums), [*body.loads, sums.reaction]
    if uplift.lift_off and uplift.lift_off.root is None:
        resultant = NO_EQUILIBRIUM
    if isinstance(resultant, str):
        page.exhibit(free_body_diagram(loading, "Free body of the wall", loads))
        page.fail("", "Resultant location", resultant)
        sheet.topic("bearing", "Bearing").fail("", "Bearing pressure", resultant)
        return None
    offset = check_location(page, shape.width, resultant, limits)
    bearing = sheet.topic("bearing", "Bearing")
    contact = linear_contact(bearing, resultant, shape.width)
    greatest = bearing.step("max_pressure", "q_max", "Greatest bearing pressure", contact.greatest)
    _check_bearing(bearing, loading, sums, offset, greatest, limits)
    page.exhibit(free_body_diagram(loading, "Free body of the wall", loads + contact.loads))
    bearing.exhibit(pressure_diagram(bearing, loading, uplift.seepage, contact.loads))
    return Support(contact.loads, sums.reaction)


def _doubt_the_allowable(
    sheet: Sheet, loading: Loading, sums: Sums, offset: Expr, allowable: Expr
) -> None:
    """No allowable pressure excuses a mean that is more than the foundation can carry."""
    given = loading.wall.inputs.foundation
    if given.rock and not given.nominal_bearing:
        return
    with sheet.unprinted():
        width = effective_width(sheet, loading.wall.outline.width, offset)
        if (ultimate := nominal_bearing(sheet, loading, sums, width)) is None:
            return
        generous, beyond = allowable > ultimate, sums.vertical / width > ultimate
    if generous:
        note_generous_allowable(sheet)
    if generous and given.nominal_bearing:
        reason = "The allowable pressure that was entered is more than the ultimate one."
        sheet.not_checked("capacities", "Bearing: the two pressures entered", reason)
    if not beyond:
        return
    width = effective_width(sheet, loading.wall.outline.width, offset)
    if ultimate := nominal_bearing(sheet, loading, sums, width):
        fail_beyond_ultimate(sheet, sums.vertical / width, ultimate)


def _check_bearing(
    sheet: Sheet,
    loading: Loading,
    sums: Sums,
    offset: Expr,
    greatest: Expr,
    limits: StabilityLimits,
) -> None:
    if given := loading.wall.inputs.foundation.allowable_bearing:
        check_bearing(sheet, greatest, sheet.given(given), limits)
        return _doubt_the_allowable(sheet, loading, sums, offset, sheet.given(given))
    width = effective_width(sheet, loading.wall.outline.width, offset)
    if (nominal := nominal_bearing(sheet, loading, sums, width)) is None:
        return sheet.not_checked("", "Bearing pressure", NO_CAPACITY)
    return check_capacity(sheet, sums.vertical / width, nominal, limits)
