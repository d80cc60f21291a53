import pytest

from analysis.project import read_project
from tests.analysis.test_gravity_section import dam
from tests.analysis.test_outlet_works import RISER
from tests.builders import Calculated, changed, project, wall


def findings(*structures):
    result = read_project(project(*structures)).calculate()
    return {finding.id: finding.text for finding in result.findings}


def section(id, criteria="usace-normal", **case):
    cases = [{"id": "flood", "category": "unusual", "headwater": "90 ft", **case}]
    return dam(id=id, criteria=criteria, load_cases=cases)


def test_structures_that_agree_have_only_their_missing_cases():
    assert findings(section("a"), section("b")).keys() == {"load_case_missing"}
    assert findings(section("a"), section("b"))["load_case_missing"].startswith("a, b:")


def test_different_criteria_are_named_with_their_sliding_factors():
    text = findings(section("a"), section("b", "nysdec"))["criteria_differ"]
    assert ("1.3 when unusual" in text, "1.5 when unusual" in text) == (True, True)
    assert "criteria_differ" in findings(
        section("a"), section("b") | {"site_information": "limited"}
    )


def test_one_flood_at_two_elevations():
    text = findings(section("a"), section("b", headwater="90.5 ft"))["flood_levels_differ"]
    assert "90 ft in a.flood, 90.5 ft in b.flood" in text
    assert "flood_levels_differ" not in findings(section("a"), section("b", headwater="27.432 m"))
    renamed = section("b", headwater="91 ft") | {}
    renamed["load_cases"][0] |= {"id": "un1", "return_period": 100}
    assert "flood_levels_differ" not in findings(section("a"), renamed)
    assert "flood_levels_differ" in findings(section("a", name="100-year storm"), renamed)


@pytest.mark.parametrize(
    ("years", "category", "words"),
    [
        (10, "unusual", "limits are lower"),
        (300, "extreme", "limits are lower"),
        (301, "unusual", "are stricter"),
        (11, "unusual", None),
    ],
)
def test_a_return_period_against_its_category(years, category, words):
    found = findings(section("a", return_period=years, category=category))
    assert words in found["return_period"] if words else "return_period" not in found


def test_an_override_holds_for_a_structure_that_nothing_drives_to_slide():
    still = changed(RISER, {"load_cases": [{"id": "case", "inside": "empty"}]})
    limit = Calculated(wall()).check("case.sliding").limit.split(".limit.")[1]
    limits = [{"limit": limit, "value": 1.4, "reason": "Agreed."}]
    found = read_project(project(wall(), still, limits=limits)).calculate()
    assert "criteria_differ" not in {each.id for each in found.findings}
