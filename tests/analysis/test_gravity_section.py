"""A triangular dam with water to its apex has closed forms, in kips and feet."""

import math

import pytest

from analysis.calc.errors import InputError
from analysis.calc.inputs import merged
from analysis.project import read_project
from tests.analysis.test_spillway_capacity import pond
from tests.builders import SAND, Calculated, changed, project

WATER, CONCRETE, HEIGHT = 0.0624, 0.150, 100
GRAVITY = CONCRETE / WATER


def region(*outline, weight="150 pcf"):
    return {"unit_weight": weight, "outline": [list(point) for point in outline]}


def dam(width=90, case=None, **changes):
    plain = {
        "id": "dam",
        "type": "gravity_section",
        "criteria": "usace-normal",
        "regions": [region((0, 0), (0, HEIGHT), (width, 0))],
        "foundation": {"friction_coefficient": 1, "allowable_bearing": "60 ksf"},
        "load_cases": [{"id": "case", "headwater": f"{HEIGHT} ft", **(case or {})}],
    }
    return changed(plain, changes)


def refusal(structure):
    with pytest.raises(InputError) as raised:
        read_project(project(structure))
    return raised.value.problems[0]


@pytest.mark.parametrize("width", [85, 90, 140])
def test_uncracked_triangle(width):
    found, steepness = Calculated(dam(width)), (HEIGHT / width) ** 2
    assert found["case.crack.length"] == 0
    assert "cracked" not in found.findings
    assert found["case.bearing.toe_pressure"] == pytest.approx(62.4 * HEIGHT * steepness)
    assert found["case.bearing.heel_pressure"] == pytest.approx(
        62.4 * HEIGHT * (GRAVITY - 1 - steepness)
    )
    assert found["case.sliding.factor"] == pytest.approx((GRAVITY - 1) * width / HEIGHT)
    assert found.status("case.resultant") == "pass"


@pytest.mark.parametrize("width", [75, 80, 84])
def test_cracked_triangle(width):
    """Uplift and bearing together are the full head everywhere, and a triangle at the toe."""
    found, steepness = Calculated(dam(width)), (HEIGHT / width) ** 2
    contact = width * (2 * GRAVITY - 3 - steepness) / (GRAVITY - 2)
    assert found["case.crack.length"] == pytest.approx(width - contact)
    assert "cracked" in found.findings
    assert found["case.resultant.base_in_compression"] == pytest.approx(100 * contact / width)
    assert found["case.uplift.force"] == pytest.approx(WATER * HEIGHT * (width - contact / 2))
    assert found.status("case.resultant") == "fail"


def test_past_the_last_crack_that_stops_there_is_no_equilibrium():
    last = HEIGHT / math.sqrt(2 * GRAVITY - 3)
    assert Calculated(dam(last + 0.01))["case.crack.length"] < last
    found = Calculated(dam(last - 0.01))
    for name in ("resultant", "bearing", "sliding"):
        assert found.status(f"case.{name}") == "fail"
        assert "no equilibrium" in found.check(f"case.{name}").reason


def test_a_lift_joint_carries_a_similar_dam():
    found = Calculated(dam(80, lift_joints=[{"elevation": "60 ft", "friction_coefficient": 1}]))
    assert found["case.joint_1.crack.length"] == pytest.approx(0.4 * found["case.crack.length"])
    assert found["case.joint_1.sliding.factor"] == pytest.approx(found["case.sliding.factor"])
    assert found.status("case.joint_1.bearing") == "not_checked"


def test_a_seam_is_the_base_of_the_section_and_its_rock():
    seam = {
        "elevation": "-10 ft",
        "unit_weight": "165 pcf",
        "toe": "99 ft",
        "friction_coefficient": 1,
    }
    rock = region((0, -10), (99, -10), (90, 0), (0, 0), weight="165 pcf")
    case = {"tailwater": "12 ft"}
    on_seam = Calculated(dam(case=case, seam=seam))
    drawn = Calculated(dam(case=case, regions=[*dam()["regions"], rock]))
    for name in ("resultant.vertical", "resultant.eccentricity", "sliding.factor"):
        assert on_seam[f"case.seam.{name}"] == pytest.approx(drawn[f"case.{name}"])


def test_a_crack_past_the_drains_ends_their_credit():
    drained = Calculated(dam(76, drains={"position": "1 ft", "effectiveness": 0.1}))
    assert drained["case.crack.length"] == pytest.approx(Calculated(dam(76))["case.crack.length"])
    assert "crack_past_drains" in drained.findings


def test_a_mirrored_dam_under_tailwater_cracks_at_its_toe():
    case = {"headwater": "0 ft", "tailwater": f"{HEIGHT} ft"}
    mirrored = Calculated(dam(case=case, regions=[region((0, 0), (80, HEIGHT), (80, 0))]))
    plain = Calculated(dam(80))
    for name in ("crack.length", "sliding.factor", "bearing.max_pressure"):
        assert mirrored[f"case.{name}"] == pytest.approx(plain[f"case.{name}"])


def test_an_empty_dam_is_checked_for_an_earthquake_upstream():
    found = Calculated(dam(case={"headwater": "0 ft", "seismic": {"horizontal": 0.1}}))
    assert found.status("case.resultant") == "pass"
    assert found["case.upstream.resultant.eccentricity"] == pytest.approx(-15 - 0.1 * HEIGHT / 3)
    assert found.status("case.upstream.resultant") == "fail"


def test_after_an_earthquake_its_crack_holds_water_and_no_cohesion():
    pool = {"headwater": f"{HEIGHT} ft"}
    cases = [
        {"id": "quake", "seismic": {"horizontal": 0.1}, **pool},
        {"id": "after", "after_earthquake": "quake", **pool},
    ]
    found = Calculated(dam(criteria="ferc", load_cases=cases, foundation={"cohesion": "10 psi"}))
    crack = 90 * (1 - found["quake.resultant.base_in_compression"] / 100)
    assert crack > 5
    assert found["after.uplift.force"] == pytest.approx(WATER * HEIGHT * (90 + crack) / 2)
    assert found["after.sliding.bonded"] == pytest.approx(90 - crack)
    assert found.status("quake.sliding") == "not_applicable"
    assert (
        Calculated(dam(criteria="ferc", load_cases=cases[:1])).status("quake.sliding")
        == "not_checked"
    )


@pytest.mark.parametrize(
    ("criteria", "cohesion", "required"),
    [
        ("em-2200", "0 psi", 1.7),
        ("ferc", "0 psi", 1.5),
        ("ferc", "5 psi", 2),
        ("ferc-low", "5 psi", 1.25),
        ("nysdec", "5 psi", 2),
    ],
)
def test_required_sliding_factor_in_a_flood(criteria, cohesion, required):
    found = Calculated(
        dam(case={"category": "unusual"}, criteria=criteria, foundation={"cohesion": cohesion})
    )
    assert found.structure.value_of[found.check("case.sliding").limit].value == required


def test_a_dry_case_after_the_earthquake_does_not_stand_for_its_pool():
    quake = {"id": "quake", "seismic": {"horizontal": 0.1}, "headwater": "90 ft"}
    cases = [quake, {"id": "after", "after_earthquake": "quake"}]
    assert (
        Calculated(dam(criteria="ferc", load_cases=cases)).status("quake.sliding") == "not_checked"
    )


def test_backfill_on_a_ledge_is_shaken_at_its_centroid():
    wall = region((0, 0), (0, 2), (8, 2), (8, 20), (10, 20), (14, 0))
    case, silt = (
        {"headwater": "0 ft", "seismic": {"horizontal": 0.2}},
        {"soil": SAND["id"], "elevation": "20 ft"},
    )
    assert Calculated(dam(case=case, regions=[wall], silt=silt))[
        "case.silt.height"
    ] == pytest.approx(11)


def test_friction_is_never_taken_for_an_allowable_coefficient():
    assert Calculated(dam(criteria="sliding-coefficient")).status("case.sliding") == "not_checked"


def test_passive_anchors_needed():
    # H = 312 and V = 394.2, so a factor of 1.5 leaves 49.2 kip/ft; each anchor gives 2 kip/ft.
    anchors = [{"name": "Bars", "count": 3, "area": "4 in2", "allowable_stress": "20 ksi"}]
    found = Calculated(dam(length="40 ft", anchors=anchors))
    assert (found["case.sliding.anchors_needed_1"], found.status("case.sliding")) == (25, "fail")
    assert found.structure.proposals[0].changes["anchors"][0]["count"] == 25


def test_post_tensioned_anchors_needed_pass_when_adopted():
    # The heel closes when P × (2B/3 − x) makes up γ_w H³/6 − (γ_c − γ_w) H B²/6.
    tendons = [{"name": "Tendons", "count": 0, "force": "200 kip", "x": "4 ft"}]
    weak = dam(
        80, length="40 ft", post_tensioned_anchors=tendons, foundation={"friction_coefficient": 1.6}
    )
    short = WATER * HEIGHT**3 / 6 - (CONCRETE - WATER) * HEIGHT * 80**2 / 6
    proposal = Calculated(weak).structure.proposals[0]
    assert proposal.bars[0].proposed == str(math.ceil(short / (2 * 80 / 3 - 4) / 5))
    assert Calculated(merged(weak, proposal.changes)).structure.status == "pass"


def test_the_ogee_is_a_little_lighter_than_its_curve():
    levels = {"unit_weight": "150 pcf", "base_elevation": "0 ft", "crest_elevation": "5 ft"}
    ogee = {**levels, "design_head": "10 ft", "downstream_batter": "0.7H:1V"}
    # The curve falls half a design head in one, so it meets the base before the batter.
    exact = 10 * 5 * 1.85 / 2.85 + 2.82 * (5 - 1.26) + math.pi / 4 * 2.82 * 1.26
    assert 0.99 * exact < Calculated(dam(regions=None, ogee=ogee))["body.region_1_area"] < exact


@pytest.mark.parametrize(
    ("regions", "words"),
    [
        ([region((0, 0), (10, 10), (10, 0), (0, 10))], "crosses itself at x = 5 ft, El. 5 ft"),
        (
            [region((0, 0), (10, 0), (10, 10), (5, 0), (0, 10))],
            "crosses itself at x = 5 ft, El. 0 ft",
        ),
        ([region((0, 0), (0, 10))], "is open: it ends at x = 0 ft, El. 10 ft"),
        ([region((0, 0), (0, 50), (40, 0), (0.02, 0))], "is open: it ends at x = 0.02 ft"),
        ([region((0, 0), (0, 50), (40, 3))], "it has no level base"),
        ([region((0, 0), (0, 9), (9, 0)), region((0, 0), (0, 9), (9, 0))], "overlaps 'Region 1'"),
        ([region((0, 0), (0, 9), (9, 0)), region((0, 20), (0, 29), (9, 20))], "shares no edge"),
    ],
)
def test_a_bad_outline_is_refused_with_its_place_marked(regions, words):
    problem = refusal(dam(regions=regions))
    assert words in problem.cause
    assert problem.path == ("structures", 0, "regions", len(regions) - 1, "outline")
    assert any(getattr(shape, "text", "").startswith("Here") for shape in problem.figure.shapes)


def test_an_outline_may_repeat_its_first_point_and_run_either_way():
    turned = Calculated(dam(regions=[region((0, 0), (90, 0), (0, HEIGHT), (0, 0))]))
    assert turned["body.weight"] == pytest.approx(CONCRETE * 90 * HEIGHT / 2)


def test_criteria_for_walls_are_refused():
    assert refusal(dam(criteria="aashto-9")).path == ("structures", 0, "criteria")


def test_a_headwater_typed_as_a_depth_is_no_pass():
    raised = {"regions": [{"outline": [[0, 100], [0, 140], [40, 100]], "unit_weight": "150 pcf"}]}
    found = Calculated(dam(load_cases=[{"id": "case", "headwater": "38 ft"}]) | raised)
    assert found.status("case.levels.headwater") == "not_checked"


def test_an_upward_load_counts_as_uplift_in_flotation():
    found = Calculated(
        dam(case={"loads": [{"name": "Suction", "vertical": "-90 kip/ft", "x": "45 ft"}]})
    )
    weight, uplift = CONCRETE * 90 * HEIGHT / 2, WATER * 90 * HEIGHT / 2
    # The crack that it opens adds to the uplift.
    lifted = found["case.uplift.force"]
    assert lifted >= uplift
    assert found["case.flotation.factor"] == pytest.approx(weight / (lifted + 90))


def test_no_number_of_anchors_is_proposed_while_a_load_case_has_no_pool():
    anchors = [{"name": "Bars", "count": 30, "area": "4 in2", "allowable_stress": "20 ksi"}]
    section = dam(length="40 ft", anchors=anchors)
    section["load_cases"].append({"id": "flood", "headwater_from": "pond.flood"})
    still_rising = pond(case={"inflow": [[0, 0], [2, 900]]})
    (proposal,) = read_project(project(section, still_rising)).calculate().structures[0].proposals
    assert proposal.changes == {}
    assert "not known" in proposal.note
