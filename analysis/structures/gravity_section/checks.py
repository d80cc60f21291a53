"""The checks on one plane: resultant, bearing and flotation, and the strength for sliding."""

from dataclasses import replace

from analysis.calc.expression import Expr, greater, zero
from analysis.calc.sheet import Sheet
from analysis.calc.units import LENGTH, LINE_MOMENT, PRESSURE
from analysis.mechanics.bearing import Contact, Resultant, linear_contact
from analysis.mechanics.free_body import FreeBody, force_table
from analysis.mechanics.loads import Direction, Load, LoadClass, Spread
from analysis.standards import em_2200
from analysis.standards.rules import Situation, StabilityLimits
from analysis.structures.gravity_section.anchors import Needs
from analysis.structures.gravity_section.diagrams import free_body_diagram, pressure_diagram
from analysis.structures.gravity_section.inputs import Foundation, Seam
from analysis.structures.gravity_section.loading import Loading
from analysis.structures.gravity_section.section import ORIGIN
from analysis.structures.gravity_section.sliding import check_sliding
from analysis.structures.gravity_section.uplift import Cracks, Uplift
from analysis.structures.stability import check_bearing, check_location, check_uplift, note_criteria

UPSTREAM = ("upstream", "earthquake upstream")


def check_plane(sheet: Sheet, loading: Loading, uplift: Uplift, needs: Needs) -> Cracks:
    """Returns the cracks that the load case leaves."""
    static, width = loading.static + uplift.loads, loading.plane.width
    forward = FreeBody(static + loading.seismic)
    opened = [_check_body(sheet, loading, uplift, forward, needs)]
    back = FreeBody(static + [e if e.direction.vertical else e.reversed() for e in loading.seismic])
    if loading.seismic and uplift.cracks and _may_govern(sheet, width, back, forward):
        opened.append(_check_body(sheet.part(*UPSTREAM), loading, uplift, back, needs))
    if not loading.plane.is_joint:
        weights = [load for load in loading.static if load.direction.vertical]
        with sheet.unprinted():
            # An upward added load lifts. Taken off the weight, it would flatter the factor.
            pulls = [e for e in weights if e.load_class is LoadClass.DEAD and e.force < 0]
        weights = [load for load in weights if not any(load is each for each in pulls)]
        lifting = uplift.loads + [replace(e, direction=Direction.UP, force=-e.force) for e in pulls]
        required = loading.section.criteria.flotation[loading.case.category]
        check_uplift(sheet.topic("flotation", "Flotation"), weights, lifting, required)
    with sheet.unprinted():
        first, last = opened[0], opened[-1]
        return Cracks(greater(first.heel, last.heel), greater(first.toe, last.toe))


def _may_govern(sheet: Sheet, width: Expr, back: FreeBody, forward: FreeBody) -> bool:
    """Shaking upstream is checked if it lifts the toe, or turns or pushes the body the harder."""
    with sheet.unprinted():
        turns = abs(back.moment(width / 2, ORIGIN)) > abs(forward.moment(width / 2, ORIGIN))
        pushes = back.force(Direction.LEFT) > 0
        return turns or pushes or back.moment(width / 3, ORIGIN) < 0


def _limits(sheet: Sheet, loading: Loading, cohesion: Expr) -> StabilityLimits:
    case = loading.case
    with sheet.unprinted():
        situation = Situation(
            case.category,
            loading.section.inputs.site_information,
            rock=True,
            earthquake=case.seismic is not None,
            site_specific=bool(case.seismic and case.seismic.site_specific),
            cohesion=cohesion > 0,
            after_earthquake=bool(case.after_earthquake),
            maximum_flood=case.maximum_flood,
        )
    limits = loading.section.criteria.stability(situation)
    assert isinstance(limits, StabilityLimits)
    note_criteria(sheet, limits)
    return limits


def _strength(sheet: Sheet, loading: Loading) -> tuple[Expr | None, Expr]:
    given = loading.plane.strength
    if loading.case.after_earthquake and given.residual_friction_coefficient:
        return sheet.given(given.residual_friction_coefficient), zero(PRESSURE)
    if loading.case.after_earthquake:
        sheet.finding(
            "peak_strength_after_earthquake",
            f"No residual friction is given for {loading.plane.name}, so it keeps its peak "
            "friction after the earthquake, and its cohesion where it did not open.",
            "simplification",
        )
    friction = sheet.given(given.friction_coefficient) if given.friction_coefficient else None
    return friction, sheet.given_or(given.cohesion, zero(PRESSURE))


def _check_body(
    sheet: Sheet, loading: Loading, uplift: Uplift, body: FreeBody, needs: Needs
) -> Cracks:
    page, plane = sheet.topic("resultant", "Resultant"), loading.plane
    friction, cohesion = _strength(page, loading)
    limits = _limits(page, loading, cohesion)
    if uplift.cracks is None:
        page.remark("These forces are those before cracking, since no others balance.")
    vertical = page.step("vertical", "ΣV", "Net downward force", body.force(Direction.DOWN))
    push = page.step("horizontal", "ΣH", "Net force downstream", body.force(Direction.RIGHT))
    moment = page.step(
        "moment", "ΣM", "Moment about the heel", body.moment(ORIGIN, ORIGIN), LINE_MOMENT
    )
    title = (
        f"Forces above {plane.name}. Across is downstream; a moment about the heel turns that way."
    )
    force_table(
        page,
        title,
        body,
        (ORIGIN, ORIGIN),
        totals=(vertical, push, moment),
        forward=Direction.RIGHT,
    )
    resultant = _locate(page, plane.width, vertical, moment, uplift.cracks is not None)
    if isinstance(resultant, str) or uplift.cracks is None:
        page.exhibit(free_body_diagram(loading, body.loads))
        page.fail("", "Resultant location", str(resultant))
        sheet.topic("bearing", "Bearing").fail("", "Bearing pressure", str(resultant))
        sheet.topic("sliding", "Sliding").fail("", "Sliding", str(resultant))
        needs.unbalanced.add(plane.id)
        return Cracks(plane.width, plane.width)
    check_location(page, plane.width, resultant, limits)
    bearing = sheet.topic("bearing", "Bearing")
    bearing.remark("Here x is measured from the toe.")
    contact = linear_contact(bearing, resultant, plane.width)
    _check_pressure(bearing, loading, contact, limits)
    reaction = [_from_the_heel(load, plane.width) for load in contact.loads]
    page.exhibit(free_body_diagram(loading, body.loads + reaction))
    bearing.exhibit(pressure_diagram(bearing, loading, uplift.loads, reaction))
    with sheet.unprinted():
        lifted = Cracks(plane.width - contact.pressure.end, contact.pressure.start)
        cracks = Cracks(
            greater(lifted.heel, uplift.cracks.heel), greater(lifted.toe, uplift.cracks.toe)
        )
        open_at = [end for end, length in vars(cracks).items() if length > 0]
    for end in open_at:
        length, width = (sheet.show(each, LENGTH) for each in (getattr(cracks, end), plane.width))
        text = f"Of the {width} of {plane.name}, {length} at the {end} is not in compression."
        sheet.finding("cracked", text)
    check_sliding(sheet, loading, limits, (vertical, push), (friction, cohesion), cracks, needs)
    return cracks


def _locate(
    sheet: Sheet, width: Expr, vertical: Expr, moment: Expr, balanced: bool
) -> Resultant | str:
    if vertical <= 0:
        return "There is no equilibrium: uplift is at least the weight, so the section floats."
    if not balanced:
        return "There is no equilibrium: the crack runs through, and the section overturns."
    position = sheet.step("position", "x_R", "Resultant, from the heel", moment / vertical)
    eccentricity = sheet.step(
        "eccentricity", "e", "Eccentricity toward the toe", position - width / 2
    )
    if not 0 < position < width:
        return "There is no equilibrium: the resultant falls outside the plane."
    return Resultant(vertical, width - position, eccentricity)


def _from_the_heel(load: Load, width: Expr) -> Load:
    """Bearing pressure is worked out from the toe."""
    spread = load.spread
    assert spread
    turned = Spread(width - spread.end, width - spread.start, spread.last, spread.first)
    return replace(load, x=width - load.x, spread=turned)


def _check_pressure(
    sheet: Sheet, loading: Loading, contact: Contact, limits: StabilityLimits
) -> None:
    inputs, given = loading.section.inputs, loading.plane.strength
    greatest = sheet.step("max_pressure", "q_max", "Greatest bearing pressure", contact.greatest)
    if isinstance(given, Foundation | Seam):
        if allowable := given.allowable_bearing or inputs.foundation.allowable_bearing:
            return check_bearing(sheet, greatest, sheet.given(allowable), limits)
        return sheet.not_checked("", "Bearing pressure", "No allowable bearing pressure is given.")
    if inputs.concrete_strength is None:
        return sheet.not_checked("", "Bearing pressure", "The concrete's strength is not given.")
    share = sheet.limit(em_2200.COMPRESSION[loading.case.category])
    stress, label = (
        share * sheet.given(inputs.concrete_strength),
        "Allowable stress in the concrete",
    )
    stress = sheet.step("allowable", "q_allow", label, stress, clause=share.clause)
    return sheet.check("", "Bearing pressure", greatest, at_most=stress)
