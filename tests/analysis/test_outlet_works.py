"""Risers, U-frames and conduits against hand calculations, in pounds and feet."""

import math

import pytest

from analysis.calc.errors import InputError
from tests.builders import SAND, WALL, Calculated, changed

RISER = {
    "id": "riser",
    "type": "riser",
    "criteria": "usace-normal",
    "concrete": WALL["concrete"],
    "footing": {
        "bottom_elevation": "0 ft",
        "thickness": "2 ft",
        "width": "12 ft",
        "length": "12 ft",
    },
    "segments": [{"shape": "round", "inside_width": "4 ft", "wall": "6 in", "height": "10 ft"}],
    "foundation": {"friction_coefficient": 0.5, "allowable_bearing": "4 ksf"},
}
FRAME = {
    "id": "frame",
    "type": "u_frame",
    "criteria": "usace-normal",
    "concrete": WALL["concrete"],
    "clear_width": "20 ft",
    "walls": {"top_elevation": "12 ft", "thickness": "18 in"},
    "slab": {"bottom_elevation": "0 ft", "thickness": "24 in"},
    "foundation": {"allowable_bearing": "4 ksf"},
    "reinforcement": {name: {"bars": "#8 @ 6 in", "cover": "2 in"} for name in ("wall", "slab")},
}
PIPE = {
    "id": "pipe",
    "type": "conduit",
    "inside_diameter": "36 in",
    "wall": "4 in",
    "fill": {"soil": "light", "cover": "10 ft"},
}
LIGHT = {**SAND, "id": "light", "moist_unit_weight": "100 pcf", "saturated_unit_weight": "100 pcf"}
RING = math.pi / 4 * (25 - 16)


def under(structure, case, **changes):
    return Calculated(
        changed(structure, {"load_cases": [{"id": "case", **case}], **changes}), soils=[LIGHT]
    )


def test_a_flooded_riser_weighs_its_buoyant_concrete():
    found = under(RISER, {"headwater": "30 ft", "inside": "pool"})
    assert found["case.resultant.vertical"] == pytest.approx(0.0876 * (288 + 10 * RING))
    assert found["case.segment_1.tipping.normal"] == pytest.approx(0.0876 * 10 * RING)


def test_a_flooded_joint_has_the_buoyancy_of_the_concrete_above_it_whatever_the_ledges():
    box = {"shape": "square", "inside_width": "3 ft", "wall": "18 in", "height": "4 ft"}
    found = under(
        RISER, {"headwater": "30 ft", "inside": "full"}, segments=[box, *RISER["segments"]]
    )
    assert found["case.segment_1.tipping.buoyancy"] == pytest.approx(0.0624 * (27 * 4 + 10 * RING))


def test_a_round_riser_carries_its_own_volume_of_water_in_an_earthquake():
    found = under(RISER, {"headwater": "12 ft", "inside": "full", "seismic": {"horizontal": 0.2}})
    weight = 10 * (0.15 * RING + 0.0624 * math.pi / 4 * (25 + 16))
    assert found["case.segment_1.tipping.moment"] == pytest.approx(0.2 * weight * 5)


def test_an_unconnected_joint_must_stay_closed_under_usual_loads():
    kern = (5**2 + 4**2) / (8 * 5)
    limit = 0.15 * 10 * RING * kern / (5 * 8)
    for share, status in ((0.99, "pass"), (1.01, "fail")):
        found = under(RISER, {"ice": {"load": f"{share * limit} kip/ft", "elevation": "10 ft"}})
        assert found.status("case.segment_1.tipping") == status


def test_an_oblong_footing_is_checked_both_ways():
    found = under(
        RISER, {"ice": {"load": "1 kip/ft", "elevation": "10 ft"}}, footing={"length": "6 ft"}
    )
    assert (found.status("case.resultant"), found.status("case.along_length.resultant")) == (
        "pass",
        "fail",
    )


def test_a_full_frame_needs_bars_inside_and_pulls_its_slab():
    found = under(FRAME, {"inside": "full"})
    assert found["case.wall.service_moment"] == pytest.approx(-0.0624 * 10**3 / 6)
    assert found["case.slab.service_tension"] == pytest.approx(0.0624 * 10**2 / 2)
    assert found.status("case.wall.flexure") == "not_checked"


def test_a_wide_slab_hogs_under_its_walls():
    bars = {"slab": {"opposite_bars": "#5 @ 12 in", "opposite_cover": "2 in"}}
    # Each wall's 2.25 kip/ft stands 10.75 ft from the middle, and half the bearing 5.75 ft.
    assert under(FRAME, {}, reinforcement=bars)[
        "case.slab_reverse.service_moment"
    ] == pytest.approx(-2.25 * 5)


def test_a_frame_that_floats_fails_and_its_slab_is_not_checked():
    found = under(FRAME, {"headwater": "12 ft"})
    assert found["case.flotation.factor"] == pytest.approx(0.15 * (46 + 30) / (0.0624 * 12 * 23))
    assert [found.status(f"case.{id}") for id in ("bearing", "slab.flexure")] == [
        "fail",
        "not_checked",
    ]


def test_d_load_against_the_class():
    concrete = {"material": "concrete", "strength": "4 ksi", "fill": {"installation": "type_2"}}
    earth, fluid, live = 1.4 * 1000 * 44 / 12, 62.4 * math.pi * 9 / 4, 0.8 * 144 * 44 / 12
    for name, status in (("I", "pass"), (None, "not_checked")):
        found = under(PIPE, {"traffic": "h20_unpaved"}, **concrete, pipe_class=name)
        assert found["case.d_load.required"] == pytest.approx(
            ((earth + fluid) / 2.9 + live / 2.2) / 3
        )
        assert found.status("case.d_load") == status
    assert (
        under(PIPE, {"water_above_pipe": "10 ft"}, **concrete, pipe_class="I").status("case.d_load")
        == "fail"
    )
    assert "not_a_ring_analysis" in found.findings


def test_polyethylene_deflection_and_crushing():
    fill = {"soil_modulus": "1000 psi"}
    found = under(PIPE, {}, material="polyethylene", modulus="30 ksi", fill=fill)
    assert found["case.deflection.ratio"] == pytest.approx(100 * 0.15 * 1000 / 144 / (20 + 61))
    assert found["case.crushing.stress"] == pytest.approx(1000 / 144 * 11 / 2)
    shallow = under(
        PIPE,
        {"traffic": "h20_unpaved"},
        material="polyethylene",
        modulus="30 ksi",
        fill={**fill, "cover": "1 ft"},
    )
    assert shallow.structure.status == "incomplete"


@pytest.mark.parametrize(
    ("cover", "status"), [("6 in", "fail"), ("5 ft", "pass"), ("31 ft", "fail")]
)
def test_metal_pipe_is_held_to_its_cover(cover, status):
    limits = {"minimum_cover": "1 ft", "maximum_cover": "30 ft"}
    assert (
        under(
            PIPE, {}, material="corrugated_metal", fill={"cover": cover}, **limits
        ).structure.status
        == status
    )


def test_a_key_of_another_material_is_refused():
    with pytest.raises(InputError, match="modulus: does not apply to a concrete pipe"):
        under(PIPE, {}, material="concrete", strength="4 ksi", modulus="30 ksi")


def test_a_wide_segment_tips_about_the_edge_of_a_narrow_one_and_has_no_seat_on_it():
    stack = [{**RISER["segments"][0], "inside_width": f"{bore} ft"} for bore in (2, 6)]
    wind = {"speed": "100 mph", "exposure_coefficient": 1, "force_coefficient": 1}
    found = under(RISER, {"wind": wind}, segments=stack)
    weight = 0.15 * 10 * math.pi / 4 * (49 - 36)
    assert found["case.segment_2.tipping.resisting_moment"] == pytest.approx(1.5 * weight)
    assert "no_seat_2" in found.findings


def test_an_attachment_does_not_lessen_the_water_that_moves_with_the_barrel():
    case = {"category": "extreme", "headwater": "12 ft", "seismic": {"horizontal": 0.2}}
    box = [{**RISER["segments"][0], "shape": "square"}]
    rack = {"name": "Rack", "weight": "0 kip", "width": "5.1 ft"}
    rack |= {"bottom_elevation": "2 ft", "top_elevation": "12 ft"}
    bare, hung = (under(RISER, case, segments=box, attachments=each) for each in ([], [rack]))
    assert hung["case.resultant.horizontal"] >= bare["case.resultant.horizontal"]


def test_limits_on_cover_do_not_pass_a_metal_pipe_under_a_surcharge():
    limits = {"minimum_cover": "1 ft", "maximum_cover": "20 ft"}
    found = under(PIPE, {"surcharge": "10 ksf"}, material="corrugated_metal", **limits)
    assert found.structure.status == "incomplete"


def test_a_riser_slides_through_a_soil_that_is_weaker_than_its_base():
    shaken = {"seismic": {"horizontal": 0.1}, "inside": "empty"}
    found = under(RISER, shaken, foundation={"friction_coefficient": 0.7, "soil": "light"})
    assert found["case.sliding_in_soil.factor"] == pytest.approx(
        found["case.sliding.factor"] * math.tan(math.radians(30)) / 0.7
    )


def test_a_pressure_over_the_ultimate_fails_whatever_is_allowed():
    weak = {**LIGHT, "friction_angle": "5 deg"}
    riser = changed(RISER, {"load_cases": [{"id": "case", "inside": "empty"}]})
    found = Calculated(changed(riser, {"foundation": {"soil": "light"}}), soils=[weak])
    assert found.status("case.bearing") == "pass"
    assert found.status("case.bearing.within_ultimate") == "fail"


def test_a_frame_is_asked_for_an_empty_case_at_the_highest_water():
    cases = [{"id": "dry", "inside": "empty"}, {"id": "wet", "inside": "full", "headwater": "9 ft"}]
    assert "not_empty_in_the_flood" in Calculated(FRAME | {"load_cases": cases}).findings
    cases[0]["headwater"] = "9 ft"
    assert "not_empty_in_the_flood" not in Calculated(FRAME | {"load_cases": cases}).findings
