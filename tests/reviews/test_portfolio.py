import json
from datetime import date

import pytest

from analysis.calc.errors import InputError
from projects import editing, runs
from projects.models import Run
from reviews import documents, drafts, portfolio, reruns, states
from reviews.inbox import waiting_for
from reviews.models import Assessment
from tests.analysis.studies import THRUST, WEIGHT
from tests.analysis.test_gravity_section import dam as gravity_dam
from tests.analysis.test_spillway_capacity import pond
from tests.builders import project, wall
from tests.cast import do_jobs
from tests.reviews.scene import BUILT, NARRATIVE, text_of


def dams_of(user, order="hazard"):
    return portfolio.dams_at(user, portfolio.ranked(user, order))


def add_dam(user, name, hazard, friction):
    content = project(wall(foundation={"friction_coefficient": friction, "rock": True}))
    content["project"] |= {"name": name, "hazard_class": hazard}
    made = editing.import_project(user, json.dumps(content).encode())
    runs.start_run(made.revisions.get(), user)
    do_jobs()
    return made


def test_dams_are_listed_by_hazard_utilisation_or_due_date(cast, django_assert_max_num_queries):
    user = cast.users["stranger"]
    low, _, high = (
        add_dam(user, *each) for each in (("A", "low", 0.2), ("B", "high", 0.5), ("C", "high", 0.3))
    )
    for made, year in ((low, 2031), (low, 2036), (high, 2033)):
        Assessment.objects.create(
            project=made,
            data={"unit": "Pond", "date": f"{year - 15}-01-01"},
            issued=made.updated,
            next_due=date(year, 1, 1),
        )
    dams_of(user)
    with django_assert_max_num_queries(5):
        dams = dams_of(user)
    assert [(e.name, e.verdict) for e in dams] == [
        ("C", "fail"),
        ("B", "pass"),
        ("A", "fail"),
    ]
    assert dams[0].utilisation == pytest.approx(1.5 * THRUST / (0.3 * WEIGHT))
    for order, names in (("utilisation", "ACB"), ("due", "CAB")):
        found = cast.api("stranger").get(f"/api/v1/portfolio/?order={order}").data["results"]
        assert "".join(each["name"] for each in found) == names
    assert "2036-01-01" in cast.browser("stranger").get("/portfolio/").text


def test_a_reviewer_has_only_what_was_submitted(scene):
    reviewer = scene.users["reviewer"]
    assert dams_of(reviewer)[0].verdict == ""
    submittal = scene.submit()
    scene.build(BUILT | {"median_weight": "2000 lb", "thickness": "60 in"})
    (dam,) = dams_of(reviewer)
    assert (dam.verdict, dam.governing["structure"]) == ("fail", "it")
    assert dam.covers == "1 of its 2 structures"
    assert [each.structures for each in dam.sources] == [["it"]]
    states.withdraw(scene.access(), submittal, {"reason": "No"})
    assert dams_of(reviewer)[0].sources == []


def test_other_criteria_change_a_verdict_and_no_project(cast):
    api, user = cast.api("stranger"), cast.users["stranger"]
    # A sliding factor of 1.79 is enough for a normal structure, and not for a critical one.
    made = add_dam(user, "A", "high", 0.4)
    url = api.post("/api/v1/reruns/", {"criteria": "usace-critical"})["Location"]
    assert api.post("/api/v1/reruns/", {}).status_code == 409
    do_jobs()
    (found,) = (each["outcome"] for each in api.get(f"{url}results/").data["results"])
    assert (found["before"], found["after"]) == ("pass", "fail")
    assert [each["id"] for each in found["checks"]] == ["wall.case.sliding"]
    page = f"/portfolio/{user.reruns.get().pk}/"
    assert "Verdicts change in 1 of the 1" in cast.browser("stranger").get(page).text
    assert made.revisions.count() == Run.objects.count() == 1
    assert cast.api().get(url).status_code == cast.browser().get(page).status_code == 404
    made.members.update(role="reviewer")
    assert api.get(f"{url}results/").data["results"] == []


def test_a_newer_engine_is_compared_with_what_was_stored(cast):
    user = cast.users["stranger"]
    add_dam(user, "A", "high", 0.2)
    stored = runs.unpacked(Run.objects.get().sheet)
    stored.structures[0].check_of["wall.case.sliding"].status = "pass"
    Run.objects.update(sheet=runs.packed(stored))
    rerun = reruns.start_rerun(user, {})
    do_jobs()
    (changed,) = rerun.recalculations.get().outcome["structures"]
    assert (changed["before"], changed["after"]) == ("pass", "fail")


def test_a_study_goes_into_a_submittal_of_the_same_inputs(scene):
    study, secret, owner = scene.study(), scene.study("secret"), scene.access()
    with pytest.raises(InputError, match="studies"):
        drafts.start(owner, scene.run, ["it"], NARRATIVE, [secret.pk])
    draft = scene.justify(drafts.start(owner, scene.run, ["it"], NARRATIVE, [study.pk]))
    first_run = scene.run
    scene.build(BUILT | {"thickness": "20 in"})
    with pytest.raises(InputError, match="studies"):
        drafts.edit(owner, draft, draft.version, run=scene.run)
    assert draft.run == first_run
    submittal, reviewer = scene.submit(draft), scene.api("reviewer")
    do_jobs()
    assert "Threshold of it" in text_of(documents.file_of(documents.current_pdf(submittal)))
    assert reviewer.get(f"{scene.at(submittal)}studies/{study.pk}/").data["kind"] == "threshold"
    assert reviewer.get(f"{scene.at(submittal)}studies/{secret.pk}/").status_code == 404


def test_a_later_assessment_that_is_due_sooner_is_not_hidden(cast):
    for day, due in (("2021-01-01", date(2022, 1, 1)), ("2020-01-01", date(2099, 1, 1))):
        cast.project.assessments.create(
            data={"unit": "Pond", "date": day}, issued=cast.project.updated, next_due=due
        )
    assert dams_of(cast.owner)[0].due == date(2022, 1, 1)
    assert [each.due for each in waiting_for(cast.owner)] == [date(2022, 1, 1)]


def test_a_failure_is_not_rounded_down_to_its_limit(cast):
    user = cast.users["stranger"]
    add_dam(user, "A", "high", 1.5 * THRUST / WEIGHT / 1.004)
    assert dams_of(user)[0].utilisation == pytest.approx(1.004)
    page = cast.browser("stranger").get("/portfolio/").text
    assert ">1.01</td>" in page and "1.01, high" in page


def test_a_rerun_says_when_its_inputs_are_superseded(cast):
    cast.finished_run()
    rerun = reruns.start_rerun(cast.owner, {})
    do_jobs()
    page, results = f"/portfolio/{rerun.pk}/", f"/api/v1/reruns/{rerun.pk}/results/"
    assert "Out of date" not in cast.browser().get(page).text
    cast.raise_the_water()
    shown = cast.browser().get(page).text
    assert "Out of date" in shown and "Run of revision 1" in shown
    assert cast.api().get(results).data["results"][0]["stale"] is True


def test_a_rerun_leaves_out_what_a_later_submittal_replaced(scene):
    flooded = gravity_dam(load_cases=[{"id": "case", "headwater_from": "pond.flood"}])
    editing.replace_from_file(scene.change(), json.dumps(project(flooded, pond())).encode())
    run = scene.finished_run()
    for picked in (["dam", "pond"], ["pond"]):
        scene.submit(scene.justify(drafts.start(scene.access(), run, picked, NARRATIVE)))
    rerun = reruns.start_rerun(scene.users["reviewer"], {})
    do_jobs()
    found = sorted(
        (e.structures, e.outcome["tested"], e.outcome["checks"], e.stale)
        for e in reruns.recalculations(rerun)
    )
    assert found == [(["dam"], 1, [], False), (["pond"], 1, [], False)]


def test_the_order_follows_each_edit_run_and_submittal(scene):
    owner, reviewer = scene.users["owner"], scene.users["reviewer"]

    def names(user, order):
        return [each.name for each in dams_of(user, order)]

    own, other = str(scene.project), add_dam(owner, "A", "low", 0.05)
    other.members.create(user=reviewer, role="reviewer")
    assert names(owner, "utilisation") == ["A", own]
    assert names(owner, "hazard") == [own, "A"]
    editing.save_header(
        editing.Change(other, owner), other.data | {"hazard_class": "high"}, other.version
    )
    assert names(owner, "hazard") == ["A", own]
    scene.build(BUILT | {"median_weight": "0.1 lb"})
    assert names(owner, "utilisation") == [own, "A"]
    assert names(reviewer, "utilisation") == ["A", own]
    submittal = scene.submit()
    assert names(reviewer, "utilisation") == [own, "A"]
    states.withdraw(scene.access(), submittal, {"reason": "No"})
    assert names(reviewer, "utilisation") == ["A", own]


def test_a_result_that_comes_after_the_page_was_seen_is_ranked(cast):
    runs.start_run(cast.revision, cast.owner)
    assert portfolio.most_used(portfolio.ranked(cast.owner)) == []
    do_jobs()
    (drawn,) = portfolio.dams_at(cast.owner, portfolio.most_used(portfolio.ranked(cast.owner)))
    assert drawn.project == cast.project.pk


def test_a_pass_without_the_load_cases_of_its_criteria_says_so(cast):
    add_dam(user := cast.users["stranger"], "A", "high", 0.5)
    assert (dams_of(user)[0].verdict, dams_of(user)[0].lacking) == ("pass", ["wall"])
    assert "Load cases missing" in cast.browser("stranger").get("/portfolio/").text


def test_a_rerun_under_lrfd_sets_the_worst_combination_against_the_old_check(cast):
    # A factor of 1.55 passes. Strength I sets less than the weight against 1.5 times the thrust.
    add_dam(user := cast.users["stranger"], "A", "high", 1.55 * THRUST / WEIGHT)
    editing.create_project(user, {"name": "Never run", "units": "US"})
    rerun = reruns.start_rerun(user, {"criteria": "aashto-9"})
    do_jobs()
    changed = rerun.recalculations.get().outcome["checks"]
    (sliding,) = (each for each in changed if each["id"].endswith(".sliding"))
    assert (sliding["before"], sliding["after"]) == ("pass", "fail")
    assert "Never run</a>" in cast.browser("stranger").get(f"/portfolio/{rerun.pk}/").text
