import json

import pytest
from django.urls import reverse

from analysis.calc.errors import InputError
from analysis.project import read_project
from projects import editing
from tests.analysis.test_gravity_section import dam
from tests.analysis.test_spillway_capacity import pond
from tests.builders import project
from tests.frontend.forms import fields_on

OUTLINE = "regions.0.outline"


@pytest.fixture
def works(cast):
    flooded = dam(load_cases=[{"id": "case", "headwater_from": "pond.flood"}])
    return editing.import_project(cast.owner, json.dumps(project(flooded, pond())).encode())


def page_of(works, key):
    row = next(each for each in works.structures.all() if each.key == key)
    return f"/projects/{works.pk}/structures/{row.pk}/"


def values(works):
    structures = read_project(works.content()).calculate().structures
    return {value.id: value.value for each in structures for value in each.values}


def test_pasted_points_are_stored_as_a_list(cast, works):
    client, page = cast.browser(), page_of(works, "dam")
    form = fields_on(client.get(page)) | {OUTLINE: "x\tEl.\r\n0\t0\r\n0\t110\r\n99.50\t0\r\n"}
    assert client.post(page, form).status_code == 302
    stored = works.content()["structures"][0]["regions"][0]["outline"]
    assert stored == [["x", "El."], [0, 0], [0, 110], ["99.50", 0]]


@pytest.mark.parametrize(
    ("typed", "shown"),
    [("0, 0\r\n10, 10\r\n10, 0\r\n0, 10", "Here: x = 5 ft"), ("0\t0\r\n<b>\t1", "point 2, x")],
)
def test_refused_points_come_back(cast, works, typed, shown):
    client, page = cast.browser(), page_of(works, "dam")
    response = client.post(page, fields_on(client.get(page)) | {OUTLINE: typed})
    assert (response.status_code, fields_on(response)[OUTLINE]) == (400, typed)
    assert shown in response.text
    assert "<b>" not in response.text


def test_the_form_offers_the_floods_and_only_criteria_that_fit(cast, works):
    text = cast.browser().get(page_of(works, "dam")).text
    assert '<option value="pond.flood" selected>' in text
    assert ('value="ferc"' in text, 'value="aashto-9"' in text) == (True, False)


def test_a_flood_that_is_in_use_cannot_be_archived(cast, works):
    with pytest.raises(InputError, match="This would break structure dam"):
        editing.archive_part(editing.Change(works, cast.owner), works.structures.last(), True)


def test_new_units_leave_bare_points_where_they_were(cast, works):
    change, spillway, before = (
        editing.Change(works, cast.owner),
        works.structures.last(),
        values(works),
    )
    spare = editing.duplicate_part(change, spillway.load_cases.get())
    editing.archive_part(change, spare, True)
    editing.save_header(change, {**works.data, "units": "SI"}, works.version)
    editing.archive_part(change, spare, False)
    after = values(works)
    assert after["dam.case.sliding.factor"] == pytest.approx(before["dam.case.sliding.factor"])
    assert after["pond.flood_2.routing.peak_pool"] == pytest.approx(
        0.3048 * before["pond.flood.routing.peak_pool"]
    )


def test_a_new_gravity_section_is_asked_for_its_shape_from_the_start(cast):
    page = cast.browser("engineer").get(
        reverse("structure", args=[cast.project.pk, "gravity_section"])
    )
    assert "A shape: a template, or regions" in page.text


@pytest.mark.parametrize("restoring", [False, True])
def test_what_a_replacement_archives_keeps_its_units(cast, restoring):
    metric = b"format: 1\nproject: {name: Other, units: SI}"
    works = editing.import_project(cast.owner, metric)
    change = editing.Change(works, cast.owner)
    editing.replace_from_file(change, json.dumps(project(pond())).encode())
    peak = "pond.flood.routing.peak_pool"
    before = values(works)[peak]
    if restoring:
        editing.restore(change, works.revisions.get(number=1))
    else:
        editing.replace_from_file(change, metric)
    editing.archive_part(change, works.structures.get(), False)
    assert values(works)[peak] == pytest.approx(0.3048 * before)
    editing.restore(change, first := works.revisions.get(number=2))
    assert works.content() == first.content


def test_the_api_previews_the_posted_structure_alone(cast, works):
    for data in works.content()["structures"]:
        found = cast.api().post(f"/api/v1/projects/{works.pk}/structures/preview/", {"data": data})
        assert list(found.data["structures"]) == [data["id"]]


def test_a_load_case_verdict_carries_its_marks(cast):
    page = cast.browser().get(f"{cast.pages}structures/{cast.wall.pk}/").text
    cases = page.partition('<p class="bar cases">')[2].partition("</p>")[0]
    assert "†" in cases.partition("<span>wet")[0]
