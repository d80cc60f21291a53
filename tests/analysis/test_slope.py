import math

import pytest

from analysis.calc.errors import CancelledError, InputError
from analysis.calc.result import Table
from analysis.mechanics.slopes.search import Tally
from analysis.project import read_project
from tests.analysis.slopes import CIRCLE, CLAY, GROUND, SLOPE, random_slope, slope
from tests.builders import Calculated

SAND = {"cohesion": "0 psf", "friction_angle": "35 deg"}
# A plane from the toe at 4H:1V to the level top: the wedge is 80 ft wide there and 40 ft high.
WEDGE = {"surfaces": [{"id": "w", "points": [[-20, 60], [140, 20]]}]}
WEIGHT, LENGTH = 120 * 80 * 40 / 2, math.hypot(160, 40)
SIN, COS, TAN = 40 / LENGTH, 160 / LENGTH, math.tan(math.radians(25))


def test_a_plane_wedge():
    expected = (300 * LENGTH + WEIGHT * COS * TAN) / (WEIGHT * SIN)
    assert slope(WEDGE)["case.w.factor"] == pytest.approx(expected, rel=1e-6)


def test_a_wedge_under_a_surcharge_and_an_earthquake_with_its_yield_coefficient():
    loads = {"surcharges": [{"pressure": "500 psf", "between": [-60, 30]}]}
    found = slope({**WEDGE, **loads, "seismic": {"horizontal": 0.1}, "yield_coefficient": True})
    down, across = WEIGHT + 500 * 50, 0.1 * WEIGHT
    expected = (300 * LENGTH + (down * COS - across * SIN) * TAN) / (down * SIN + across * COS)
    assert found["case.w.factor"] == pytest.approx(expected, rel=1e-6)
    yields = (300 * LENGTH + down * (COS * TAN - SIN)) / (WEIGHT * (COS + SIN * TAN))
    assert found["case.w.yield_coefficient"] == pytest.approx(yields, rel=1e-4)


def test_a_wedge_behind_a_crack_full_of_water():
    found = slope({**WEDGE, "tension_crack": {"depth": "10 ft", "water_depth": "10 ft"}})
    weight, push = WEIGHT - 120 * 40 * 10 / 2, 62.4 * 10**2 / 2
    strength = 300 * 0.75 * LENGTH + (weight * COS - push * SIN) * TAN
    assert found["case.w.factor"] == pytest.approx(strength / (weight * SIN + push * COS), rel=1e-6)


def test_the_search_finds_taylors_stability_number():
    """For a vertical cut in clay with φ = 0, c / (F γ H) = 0.261."""
    cut = [{"soil": "clay", "points": [[-80, 30], [60, 30], [60, 20], [260, 20]]}]
    found = slope({"method": "bishop"}, {"friction_angle": "0 deg"}, profiles=cut)
    assert found["case.critical.factor"] == pytest.approx(300 / (0.261 * 120 * 10), rel=0.01)


def test_in_sand_the_circle_walks_out_to_the_infinite_slope():
    found, limit = slope({"method": "bishop"}, SAND), 2 * math.tan(math.radians(35))
    assert found["case.infinite_slope.factor"] == pytest.approx(limit)
    assert found["case.critical.factor"] == pytest.approx(limit, rel=0.005)
    assert found.status("case.critical") == "fail"


def test_a_least_depth_that_hides_a_low_factor_says_so():
    found = slope({"search": {"minimum_depth": "20 ft"}}, SAND)
    assert found["case.critical.depth"] == pytest.approx(20, rel=0.01)
    assert {"shallow_slides", "on_the_edge"} <= found.findings


def test_the_search_finds_a_seam_six_inches_thick():
    weak = {**CLAY, "id": "seam", "cohesion": "0 psf", "friction_angle": "4 deg"}
    layers = [("clay", GROUND), ("seam", [[-80, 9], [260, 9]]), ("clay", [[-80, 8.5], [260, 8.5]])]
    profiles = [{"soil": soil, "points": points} for soil, points in layers]
    cases = [{"id": "case", "condition": "steady_seepage"}]
    found = Calculated({**SLOPE, "profiles": profiles, "load_cases": cases}, soils=[CLAY, weak])
    lowest = found["case.critical.center_y"] - found["case.critical.radius"]
    assert lowest == pytest.approx(8.5, abs=0.05)
    assert found["case.critical.factor"] < slope()["case.critical.factor"]
    assert [f.text.split()[1] for f in found.structure.findings if f.id == "weak_layer"] == ["seam"]


def test_bounds_are_kept_and_a_minimum_at_one_is_a_finding():
    free, bound = slope(), slope({"search": {"entry": [-40, 0], "exit": [170, 200]}})
    assert "on_the_edge" not in free.findings
    assert "on_the_edge" in bound.findings
    assert (bound["case.critical.entry"], bound["case.critical.exit"]) == pytest.approx((0, 170))


def test_every_circle_of_a_grid_is_counted():
    grid = {"x": [60, 200], "elevation": [40, 200], "count": 9, "tangent_elevations": [-5, 5, 30]}
    found = slope({"slides_toward": "right", "search": {"grid": grid}})
    entries = (e for section in found.structure.sections for e in section.entries)
    tally = next(e for e in entries if isinstance(e, Table) and e.columns[0] == "Outcome")
    assert sum(int(row[1].text) for row in tally.rows) == 9 * 9 * 3


def test_a_surface_with_a_bad_base_angle_does_not_pass():
    steep = {"id": "c", "center": [150, 30], "tangent_elevation": 1}
    soil = {"cohesion": "0 psf", "friction_angle": "45 deg"}
    case = {"method": "bishop", "circles": [steep], "seismic": {"horizontal": 0.45}}
    check = slope({**case, "condition": "earthquake", "required_factor": 1}, soil).check("case.c")
    assert (check.status, "too steeply" in check.reason) == ("not_checked", True)


def test_nothing_passes_on_the_side_that_does_not_slide():
    assert slope({"slides_toward": "left"}).result.status == "incomplete"
    assert slope({"slides_toward": "left", "circles": [CIRCLE]}).result.status == "incomplete"


def test_the_worst_partial_pool_is_no_higher_than_any_level():
    worst = slope({"circles": [CIRCLE], "partial_pool": [0, 60]})
    levels = [slope({"circles": [CIRCLE], "water_level": f"{y} ft"}) for y in range(0, 61, 6)]
    lowest = min(each["case.c.factor"] for each in levels)
    assert 0.995 * lowest < worst["case.c.factor"] <= lowest
    assert 10 < worst["case.c.pool"] < 50


@pytest.mark.parametrize("procedure", ["corps_1970", "three_stage"])
def test_a_drawdown_is_worse_with_a_weaker_undrained_envelope(procedure):
    case = {"circles": [CIRCLE], "water_level": "55 ft", "condition": "rapid_drawdown"}
    case |= {"drawdown_to": "25 ft", "drawdown_procedure": procedure}
    envelopes = [{"cohesion": "300 psf", "friction_angle": f"{angle} deg"} for angle in (8, 14)]
    weak, strong = (slope(case, {"r_envelope": each})["case.c.factor"] for each in envelopes)
    free = slope(case)
    assert weak < strong < free["case.c.factor"]
    assert ("no_r_envelope" in free.findings, free.result.status != "pass") == (True, True)


@pytest.mark.parametrize(
    ("criteria", "condition", "required"),
    [
        ("em-1902-1970", "partial_pool", 1.5),
        ("em-1902-2003", "end_of_construction", 1.3),
        ("40-cfr-257", "surcharge_pool", 1.4),
        ("40-cfr-257", "liquefaction", 1.2),
    ],
)
def test_required_factors(criteria, condition, required):
    found = slope({"condition": condition, "circles": [CIRCLE]}, criteria=criteria)
    assert found.check("case.c").utilisation == pytest.approx(required / found["case.c.factor"])


def test_a_condition_with_no_factor_is_not_checked():
    assert slope({"condition": "liquefaction", **WEDGE}).status("case.w") == "not_checked"


@pytest.mark.parametrize(
    ("case", "field"),
    [
        ({"circles": [{**CIRCLE, "tangent_elevation": -5}]}, "circles.0.tangent_elevation"),
        ({"circles": [{**CIRCLE, "tangent_elevation": 80}]}, "circles.0.tangent_elevation"),
        ({"circles": [{**CIRCLE, "id": "critical"}]}, "circles.0.id"),
        ({"surfaces": [{"id": "w", "points": [[0, 40], [140, 20]]}]}, "surfaces.0.points"),
        ({"water_level": "30 ft", "pore_pressure_ratio": 0.2}, "pore_pressure_ratio"),
        ({"piezometric_line": [[10, 30], [0, 30]]}, "piezometric_line"),
        ({"condition": "rapid_drawdown"}, "drawdown_to"),
        ({"condition": "earthquake"}, "seismic.horizontal"),
        ({"required_factor": 1.1}, "required_factor"),
        ({"surcharges": [{"pressure": "1 ksf", "between": [300, 400]}]}, "surcharges.0.between"),
    ],
)
def test_refusals_name_the_field(case, field):
    with pytest.raises(InputError) as refused:
        slope(case)
    assert ".".join(map(str, refused.value.problems[0].path)).endswith(f"load_cases.0.{field}")


def test_a_search_tells_its_progress_and_can_be_stopped():
    project, shares = read_project(random_slope(1)), []
    project.calculate(lambda share, id: shares.append(share))
    assert (shares[0], shares[-1], len(shares) > 10) == (0, 1, True)
    assert shares == sorted(shares)

    def stop(share, id):
        if share > 0.3:
            raise CancelledError

    with pytest.raises(CancelledError):
        project.calculate(stop)


def test_a_steep_fall_of_the_water_does_not_mislead_the_search():
    case = {"method": "bishop", "slides_toward": "right"}
    case["piezometric_line"] = [[0, 55], [70, 55], [70.5, 20], [260, 20]]
    grid = {"x": [80, 140], "elevation": [60, 130], "count": 30}
    grid["tangent_elevations"] = list(range(2, 40, 2))
    on_grid = slope({**case, "search": {"grid": grid}})["case.critical.factor"]
    assert slope(case)["case.critical.factor"] <= 1.005 * on_grid


def test_a_crack_does_not_hide_the_slides_that_are_shallower_than_it():
    cracked = slope({"tension_crack": {"depth": "12 ft"}}, SAND)
    assert cracked["case.critical.factor"] == pytest.approx(slope({}, SAND)["case.critical.factor"])
    assert "uncracked" in cracked.findings


def test_a_thin_loose_cover_fails_though_the_circles_pass():
    cover = {**CLAY, "id": "cover", "cohesion": "0 psf", "friction_angle": "22 deg"}
    profiles = [{"soil": "cover", "points": [[x, y + 0.05] for x, y in GROUND]}, *SLOPE["profiles"]]
    cases = [{"id": "case", "condition": "end_of_construction"}]
    found = Calculated({**SLOPE, "profiles": profiles, "load_cases": cases}, soils=[CLAY, cover])
    assert (found.status("case.critical"), found.status("case.infinite_slope")) == ("pass", "fail")


def test_what_the_section_leaves_out_is_no_pass():
    case, strong = {"condition": "end_of_construction"}, {"cohesion": "900 psf"}
    assert slope(case, strong).result.status == "pass"
    narrow = [{"soil": "clay", "points": [[58, 60], [60, 60], [140, 20]]}]
    assert slope(case, strong, profiles=narrow).status("case.search.extent") == "not_checked"
    buried = [{"soil": "clay", "points": [[-80, 10], [260, 10]]}, *SLOPE["profiles"]]
    assert slope(case, strong, profiles=buried).status("layers") == "not_checked"
    with pytest.raises(InputError, match="stops short"):
        slope(firm_base=[[-80, 40], [0, 40]])


def test_water_that_is_probably_a_slip_is_no_pass():
    dam = [{"soil": "clay", "points": [[-200, 20], [-80, 20], [40, 60], *GROUND[1:]]}]
    case = {"circles": [CIRCLE], "water_level": "54 ft"}
    assert slope(case, profiles=dam).status("case.requirement.tailwater") == "not_checked"
    pools = {"circles": [CIRCLE], "partial_pool": [50, 54]}
    assert slope(pools, profiles=dam).status("case.requirement.tailwater") == "not_checked"
    low = slope({"circles": [CIRCLE], "piezometric_line": [[0, -25], [90, -30]]})
    assert (low.status("case.c"), low.result.status) == ("pass", "incomplete")


def test_a_factor_that_was_not_borne_out_outlives_the_search_that_lost():
    winner, loser = Tally(), Tally(unconfirmed=1.35)
    winner.absorb(loser)
    assert winner.unconfirmed == 1.35
