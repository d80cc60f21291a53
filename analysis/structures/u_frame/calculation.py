"""The order in which a U-frame is checked."""

from analysis.calc.sheet import Sheet
from analysis.calc.units import LINE_MOMENT
from analysis.mechanics.free_body import FreeBody, force_table
from analysis.mechanics.loads import Direction, sum_of
from analysis.standards.rules import Situation, StabilityLimits
from analysis.structures.anchorage import finish_member
from analysis.structures.common import STRENGTH, Site, failure_stated, note_amounts
from analysis.structures.factoring import Factoring
from analysis.structures.load_cases import pool_cases, require_a_load_case
from analysis.structures.members import Member, factors_of, leave_unchecked
from analysis.structures.proposals import propose_bars, propose_shrinkage
from analysis.structures.stability import check_uplift, expect_empty_in_the_flood
from analysis.structures.subsoil import Footprint, check_subsoil
from analysis.structures.u_frame.drawing import force_diagrams, free_body_diagram, section_drawing
from analysis.structures.u_frame.frame import ORIGIN, Frame, set_out
from analysis.structures.u_frame.frame_members import check_member, rate_members
from analysis.structures.u_frame.inputs import FrameLoadCase, UFrame
from analysis.structures.u_frame.loading import (
    Loading,
    concrete_weights,
    earth_coefficient,
    load_frame,
)

FLOATS = "Uplift is at least the weight: the frame floats."


def draw(sheet: Sheet, inputs: UFrame, site: Site) -> Frame:
    frame = set_out(sheet, inputs, site)
    sheet.book.drawing = section_drawing(sheet, frame)
    return frame


def calculate(sheet: Sheet, inputs: UFrame, site: Site) -> None:
    frame = draw(sheet, inputs, site)
    sheet.assume(
        "The frame is long and is loaded alike on both sides, so it neither slides nor leans. Its "
        "walls are cantilevers, bearing pressure is uniform, and no side friction holds it down."
    )
    sheet.finding(
        "not_covered",
        "Earthquake, ice, end walls, the forces of flowing water and the corners' own strength are "
        "not checked. The outside bars must be continuous round each corner.",
        "omission",
    )
    expect_empty_in_the_flood(sheet, inputs.load_cases)
    for inside in ("empty", "full"):
        if all(case.inside != inside for case in inputs.load_cases):
            sheet.finding(f"never_{inside}", f"No load case has the frame {inside}.", "omission")
    concrete, ratio = concrete_weights(sheet, frame), earth_coefficient(sheet, frame)
    volume = sum_of(concrete) / sheet.given(inputs.concrete.unit_weight)
    note_amounts(sheet, None, {"concrete": volume})
    members, balanced = [] if sheet.leaves_out(STRENGTH) else rate_members(sheet, frame), 0
    require_a_load_case(sheet, inputs)
    for page, case in pool_cases(sheet, inputs.load_cases):
        with failure_stated(page):
            balanced += _check_case(
                page, load_frame(page, frame, case, concrete, ratio), case, members
            )
    for member in members:
        finish_member(sheet, member)
        propose_bars(sheet, member, balanced == len(inputs.load_cases))
    if members:
        propose_shrinkage(sheet, members, frame.bars.shrinkage, ("reinforcement", "shrinkage"))


def _check_case(sheet: Sheet, loading: Loading, case: FrameLoadCase, members: list[Member]) -> bool:
    """Returns whether the frame stays down."""
    frame, given = loading.frame, loading.frame.inputs.earth_pressure
    situation = Situation(case.category, at_rest=given is None or given.theory == "at_rest")
    page, required = sheet.topic("flotation", "Flotation"), frame.criteria.flotation[case.category]
    check_uplift(page, loading.weights, loading.uplift, required, loading.inside)
    bears = _check_bearing(sheet, loading, situation)
    for each in members[0].code.combinations(sheet, situation) if members else ():
        page = sheet.combined(each.id, each.title)
        factoring = Factoring(each, factors_of(page, each), situation)
        ordinates = [check_member(page, loading, m, factoring) for m in members[: 1 + bears]]
        if not bears:
            leave_unchecked(page.topic("slab", "Slab"), "Slab", FLOATS)
        elif all(ordinates):
            page.topic("frame", "Moments round the frame").exhibit(
                force_diagrams(page, frame, *ordinates)
            )
    return bears


def _check_bearing(sheet: Sheet, loading: Loading, situation: Situation) -> bool:
    page, frame, body = (
        sheet.topic("resultant", "Vertical forces"),
        loading.frame,
        FreeBody(loading.vertical),
    )
    vertical = page.step("vertical", "ΣV", "Net downward force", body.force(Direction.DOWN))
    moment = page.step(
        "moment", "ΣM", "Moment about the left edge", body.moment(ORIGIN, ORIGIN), LINE_MOMENT
    )
    title = "Vertical forces on the frame. The horizontal ones balance from side to side."
    force_table(
        page,
        title,
        body,
        (ORIGIN, ORIGIN),
        totals=(vertical, 0 * vertical, moment),
        forward=Direction.RIGHT,
    )
    page.exhibit(free_body_diagram(page, loading))
    page = sheet.topic("bearing", "Bearing")
    if vertical <= 0:
        page.fail("", "Bearing pressure", FLOATS)
        return False
    pressure = page.step("max_pressure", "q_max", "Bearing pressure", vertical / frame.width)
    limits = frame.criteria.stability(situation)
    assert isinstance(limits, StabilityLimits)
    base = Footprint(
        frame.width, None, vertical, 0 * vertical, ORIGIN, loading.pool, frame.ground, frame.fill
    )
    check_subsoil(page, frame.inputs.foundation, frame.subsoil, base, pressure, limits)
    return True
