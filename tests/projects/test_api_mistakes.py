import json

import pytest
from jsonschema import Draft202012Validator

from tests.cast import do_jobs


def test_a_post_without_its_slash_is_refused_and_a_get_is_sent_on(cast):
    api, soils = cast.api(), f"{cast.routes}soils"
    refused = api.post(soils, {"data": {"id": "clay"}})
    assert (refused.status_code, "slash" in refused.json()["detail"]) == (404, True)
    assert api.get(f"{soils}?page=1")["Location"] == f"{soils}/?page=1"


def test_an_address_by_the_engineers_id_gets_an_error_as_json(cast):
    assert "`id`" in cast.api().get(f"{cast.routes}structures/wall/").json()["detail"]


@pytest.mark.parametrize(
    ("address", "field", "words"),
    [
        ("{}submittals/?state=draft", "state", "page"),
        ("/api/v1/portfolio/?order=x", "order", "due"),
    ],
)
def test_a_filter_that_would_do_nothing_is_refused(cast, address, field, words):
    assert words in cast.api().get(address.format(cast.routes)).data["errors"][field][0]


def test_errors_say_what_is_wanted(cast):
    api, run = cast.api(), f"{cast.routes}runs/{cast.finished_run().pk}/"
    assert "letter, a4" in api.post(f"{run}reports/", {"paper": "A4"}).data["detail"]
    assert "wall.dry.sliding.factor" in api.get(f"{run}values/wall.dry.sliding/").data["detail"]
    assert "application/json" in api.post(f"{run}reports/", {}, format="multipart").data["detail"]
    draft = {"run": run.split("/")[-2], "structures": ["wall"], "narrative": {}}
    assert list(api.post(f"{cast.routes}submittals/", draft).data["errors"]) == ["narrative.title"]


def test_an_invitation_is_accepted_by_its_whole_link(cast):
    link = cast.api().post(f"{cast.routes}invitations/", {"role": "viewer"}).data["link_to_send"]
    joined = cast.api("stranger").post("/api/v1/invitations/accept/", {"secret": link})
    assert joined.data["role"] == "viewer"


def test_responses_fit_the_schema_and_hold_nothing_that_it_leaves_out(cast):
    api, run = cast.api(), f"runs/{cast.finished_run().pk}/"
    do_jobs()
    whole = json.loads(api.get("/api/v1/schema/?format=json").content)
    assert not [name for name in whole["components"]["schemas"] if "__" in name]
    for address in ("runs/", "soils/", "tables/", "members/", run, f"{run}result/"):
        route = "/api/v1/projects/{project_id}/" + address.replace(run, "runs/{id}/")
        described = whole["paths"][route]["get"]["responses"]["200"]["content"]
        schema = described["application/json"]["schema"] | {"components": whole["components"]}
        found = api.get(cast.routes + address).json()
        Draft202012Validator(schema | {"unevaluatedProperties": False}).validate(found)
