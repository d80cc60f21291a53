"""Earthquake, LRFD and piles on the round-numbered wall of `builders`, in kips and feet."""

import math

import pytest
from pytest import approx

from analysis.calc.errors import InputError
from reports import summary
from tests.analysis.test_wall_stability import RESTORING, THRUST, WATER, WEIGHT
from tests.builders import Calculated, wall

LRFD = {"concrete": {"code": "aashto-9"}, "foundation": {"nominal_bearing": "8 ksf"}}
CAPACITY = {"compression": "200 kip", "tension": "20 kip", "lateral": {"usual": "10 kip"}}
ROWS = [{"position": "1 ft", "count": 10}, {"position": "9 ft", "count": 10}]
ON_PILES = {
    "length": "50 ft",
    "foundation": {"piles": {"rows": ROWS, "capacity": {"drained": CAPACITY}}},
}


def quake(method, **more):
    return {"category": "extreme", "seismic": {"method": method, "horizontal": 0.1, **more}}


def test_woods_increment_and_inertia():
    found = Calculated(wall(quake("wood", vertical=0.05), earth_pressure={"theory": "at_rest"}))
    increment = 0.1 * 0.120 * 12**2
    assert found["case.seismic.soil_increment"] == approx(increment)
    assert found["case.sliding.factor"] == approx(
        0.5 * 0.95 * WEIGHT / (1.5 * THRUST + increment + 0.1 * WEIGHT)
    )
    static = 0.5 * 0.120 * 10**3 / 6
    assert found["case.stem.service_moment"] == approx(
        static + 0.1 * 0.120 * 10**2 * 6 + 0.1 * 1.5 * 5
    )


def test_free_water_on_both_sides_adds_westergaards_force():
    case = quake("wedge") | {"headwater": "111 ft", "tailwater": "105 ft"}
    found = Calculated(wall(case, backfill={"elevation": "103 ft"}))
    assert found["case.seismic.headwater_westergaard"] == approx(7 / 12 * 0.1 * WATER * 8**2)
    assert found["case.seismic.headwater_westergaard_arm"] == approx(3 + 0.4 * 8)
    assert found["case.seismic.tailwater_westergaard"] == approx(7 / 12 * 0.1 * WATER * 3**2)


def test_an_earthquake_leaves_uplift_as_it_was():
    water = {"headwater": "108 ft", "tailwater": "100 ft"}
    shaken = Calculated(wall(water | quake("wood")))
    assert shaken["case.resultant.base_in_compression"] < 100
    assert shaken["case.uplift.force"] == approx(WATER * 8 * 10 / 2)


@pytest.mark.parametrize(
    ("criteria", "check"), [("usace-normal", "solution"), ("aashto-9", "seismic")]
)
def test_no_seismic_solution_is_a_failure(criteria, check):
    found = Calculated(
        wall(quake("mononobe_okabe"), criteria=criteria, backfill={"slope": "26 deg"})
    )
    assert found.structure.status == "fail"
    assert "Mononobe-Okabe has no solution" in found.check(f"case.{check}").reason


@pytest.mark.parametrize(
    ("criteria", "more", "required"),
    [
        ("nysdec", {}, 1.25),
        ("usace-critical", {}, 1.3),
        ("usace-critical", {"site_specific": True}, 1.1),
        ("em-2502-1989", {}, 1.1),
    ],
)
def test_seismic_sliding_limits(criteria, more, required):
    found = Calculated(wall(quake("wedge", **more), criteria=criteria))
    assert found.structure.value_of[found.check("case.sliding").limit].value == required


def test_em_2502_develops_two_thirds_of_the_friction():
    developed = math.atan(2 / 3 / math.sqrt(3))
    found = Calculated(wall(criteria="em-2502-1989"))
    assert found["case.earth.active_coefficient"] == approx(
        math.tan(math.pi / 4 - developed / 2) ** 2
    )


def test_aashto_strength_and_its_governing_combination():
    found = Calculated(
        wall(
            {"wind": {"pressure": "50 psf"}},
            criteria="aashto-9",
            fence={"height": "6 ft", "weight": "0 plf"},
            **LRFD,
        )
    )
    vertical, moment = 0.9 * 4.5 + 8.4, 0.9 * 18.75 + 54.6 - 1.5 * THRUST * 4
    assert found["case.strength_min.resultant.position"] == approx(moment / vertical)
    assert found["case.wind_min.resultant.position"] == approx((moment - 0.3 * 15) / vertical)
    assert found.check("case.wind_min.sliding").utilisation == approx(
        (1.5 * THRUST + 0.3) / (0.5 * vertical)
    )
    assert found["case.strength_max.bearing.resistance"] == approx(0.55 * 8000)
    governing = {
        check.kind: check.combination for check in summary.worst_of_each(found.structure.checks)
    }
    assert (governing["sliding"], governing["bearing"]) == ("wind_min", "wind_max")


def test_aashto_takes_half_the_inertia_or_half_the_thrust():
    found = Calculated(wall(quake("wood"), criteria="aashto-9", **LRFD))
    increment, inertia = 0.1 * 0.120 * 12**2, 0.1 * WEIGHT
    assert found["case.extreme_thrust.sliding.shear"] == approx(THRUST + increment + inertia / 2)
    assert found["case.extreme_inertia.sliding.shear"] == approx(THRUST + inertia)


def test_bearing_capacity_from_the_soil():
    found = Calculated(wall(foundation={"soil": "sand", "allowable_bearing": None}))
    width, lean = 2 * (RESTORING - 4 * THRUST) / WEIGHT, math.degrees(math.atan(THRUST / WEIGHT))
    # Meyerhof's factor for 30° is tabulated as 15.67.
    ultimate = 0.5 * 120 * width * 15.67 * (1 - lean / 30) ** 2
    assert found["case.bearing.ultimate"] == approx(ultimate, rel=1e-3)
    assert found.check("case.bearing").utilisation == approx(
        3000 * WEIGHT / width / ultimate, rel=1e-3
    )


def test_a_live_load_that_holds_the_wall_against_its_tailwater_is_also_left_off():
    shape = {"footing": {"toe": "8 ft"}, "backfill": {"elevation": "105 ft"}}
    found = Calculated(wall({"tailwater": "109 ft", "surcharge": "400 psf"}, **shape))
    assert found["case.no_live_load.resultant.position"] > found["case.resultant.position"]


def test_passive_pressure_that_cancels_the_thrust_still_needs_the_factor():
    front = {"soil": "sand", "elevation": "104.1 ft", "passive_fraction": 1}
    found = Calculated(wall(front_fill=front, foundation={"friction_coefficient": 0.05}))
    resistance = 0.05 * (WEIGHT + 0.120 * 2.1 * 2) + 3 * 0.120 * 4.1**2 / 2
    assert found.status("case.sliding") == "not_applicable"
    assert found["case.sliding.total_factor"] == approx(resistance / THRUST)
    assert found.status("case.sliding.total") == "fail"


def test_the_toe_of_a_wall_on_piles_takes_the_row_beyond_its_cut():
    found = Calculated(wall(**ON_PILES))
    front_row = (WEIGHT * 9 - (RESTORING - 4 * THRUST)) / 8
    assert found["case.piles.max_load"] == approx(front_row * 50 / 10)
    assert found["case.toe.service_moment"] == approx(front_row * 1 - 0.3 * 2**2 / 2)
    assert found.check("case.piles.lateral").utilisation == approx(THRUST * 50 / 200)


def test_a_cut_off_is_checked_in_an_earthquake():
    upper = {"bars": "#4 @ 12 in", "cover": "2 in", "above": "2 ft"}
    shape = {"criteria": "wsdot-2019", "reinforcement": {"upper_stem": upper}, **LRFD}
    found = Calculated(wall(quake("wood", horizontal=0.2), **shape))
    assert found["case.strength_max.upper_stem.factored_moment"] == approx(1.5 * 0.040 * 8**3 / 6)
    statuses = [
        found.status(f"case.{each}_max.upper_stem.flexure") for each in ("strength", "extreme")
    ]
    assert statuses == ["pass", "fail"]


def test_a_bar_with_no_room_needs_its_hook():
    bars = {"bars": "#8 @ 12 in"}
    shape = {
        "footing": {"thickness": "18 in"},
        "stem": {"top_elevation": "114 ft"},
        "backfill": {"elevation": "114 ft"},
    }
    hooked = Calculated(wall(reinforcement={"stem": bars}, **shape))
    straight = Calculated(wall(reinforcement={"stem": bars | {"hooks": "none"}}, **shape))
    assert hooked["stem_bars.development_length"] == approx(0.075 * 60000 / math.sqrt(4000) / 2.5)
    assert (hooked.status("stem_bars.root"), straight.status("stem_bars.root")) == ("pass", "fail")
    assert "hook_relied_on" in hooked.findings


def test_the_take_off():
    found = Calculated(wall(**ON_PILES))
    assert found["quantities.total_concrete"] == approx(30 * 50 / 27)
    assert found["quantities.total_formwork"] == approx(24 * 50)
    assert found["quantities.piles"] == 20
    # #6 at 10 in round 40 ft of faces, at 1.502 lb/ft.
    only_shrinkage = Calculated(wall(reinforcement=dict.fromkeys(["stem", "heel", "toe"])))
    assert only_shrinkage["quantities.steel"] == approx(1.502 * 1.2 * 40, rel=0.01)


def test_a_projects_own_criteria_change_only_the_structures_that_choose_them():
    ruling = {"limit": "em-2100.sliding.normal.ordinary.usual", "value": 2.5, "reason": "Ours"}
    own = [{"id": "strict", "name": "Strict", "based_on": "usace-normal", "limits": [ruling]}]
    found = [Calculated(wall(criteria=id), criteria=own) for id in ("usace-normal", "strict")]
    assert [each.status("case.sliding") for each in found] == ["pass", "fail"]
    assert "limit_overridden" in found[1].findings
    with pytest.raises(InputError, match="is not a limit of nysdec"):
        Calculated(wall(), criteria=[own[0] | {"based_on": "nysdec"}])


@pytest.mark.parametrize(
    ("structure", "message"),
    [
        (wall(criteria="usace"), "criteria: 'usace' is not one of"),
        (wall({"ice": {"load": "1 kip/ft"}}), "ice.elevation: is needed"),
        (wall(quake("wedge", vertical=0.1)), "seismic.vertical: the wedge has no"),
        (wall(earth_pressure={"theory": "coulomb"}), "wall_friction: is required"),
        (wall({"pile_condition": "undrained"}, **ON_PILES), "no undrained capacity"),
        (wall(**ON_PILES | {"length": None}), "length: is needed"),
        (wall(criteria="aashto-9", **ON_PILES), "not by LRFD"),
        (
            wall({"line_loads": [{"name": "A", "load_class": "dead", "vertical": "1 klf"}]}),
            "position",
        ),
    ],
)
def test_refuses_what_does_not_fit(structure, message):
    with pytest.raises(InputError, match=message):
        Calculated(structure)


def test_the_bottom_bars_of_a_heel_are_anchored_past_the_key():
    def keyed(width):
        bars = {"heel": {"opposite_bars": "#8 @ 8 in", "opposite_cover": "3 in", "hooks": "none"}}
        bars["key"] = {"bars": "#6 @ 8 in", "cover": "2 in"}
        return Calculated(wall(key={"width": width, "depth": "3 ft"}, reinforcement=bars))

    # No straight bar develops in under 12 in, and the cover takes 3 in of the key's width.
    assert keyed("14 in")["heel_bars.opposite.key_room"] == approx(11)
    assert keyed("14 in").status("heel_bars.opposite.key") == "fail"
    assert keyed("30 in").status("heel_bars.opposite.key") == "pass"


def test_a_bare_face_that_plain_concrete_cannot_carry_is_a_warning():
    bars = {"key": {"bars": "#6 @ 8 in", "cover": "2 in"}}
    shape = {"key": {"width": "2 ft", "depth": "5 ft"}, "footing": {"thickness": "12 in"}}
    found = Calculated(wall(reinforcement=bars, **shape))
    reasons = [each.reason for each in found.structure.checks if each.status == "not_checked"]
    assert any("Plain concrete would carry" in each for each in reasons)
    assert "bars_needed" in found.findings


@pytest.mark.parametrize("shape", [{"criteria": "aashto-9", **LRFD}, {}])
def test_the_exit_gradient_takes_the_shortest_way_past_a_key(shape):
    water = {"headwater": "108 ft", "tailwater": "100 ft"}
    found = Calculated(wall(water, key={"width": "1 ft", "depth": "4 ft"}, **shape))
    assert found["case.exit_gradient.path"] == approx(1 + math.hypot(9, 4))


def test_criteria_that_allow_no_sliding_factor_fail_a_wall_that_nothing_drives():
    shape = {"criteria": "usace-critical", "site_information": "limited"}
    buried = {"soil": "sand", "elevation": "111 ft", "passive_fraction": 1}
    assert Calculated(wall(front_fill=buried)).status("case.sliding") == "not_applicable"
    assert Calculated(wall(front_fill=buried, **shape)).status("case.sliding") == "fail"


def test_a_pressure_that_the_foundation_cannot_carry_fails_whatever_is_allowed():
    weak, strong = (Calculated(wall(foundation={"nominal_bearing": f"{n} ksf"})) for n in (1, 9))
    assert (weak.status("case.bearing"), weak.status("case.bearing.within_ultimate")) == (
        "pass",
        "fail",
    )
    assert "wall.case.bearing.within_ultimate" not in strong.structure.check_of
