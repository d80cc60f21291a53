"""Every route under a project, with every role and an outsider. New ones are found unaided."""

import re

import pytest
from django.apps import apps
from django.db import transaction
from django.test import Client
from django.urls import get_resolver

from projects import accounts, editing, printing
from reviews import assessments, documents, drafts, independent, what_if
from tests.cast import do_jobs
from tests.reviews.scene import STONE
from tests.reviews.test_assessments import POND
from tests.reviews.test_independent import TABLE

METHODS = ("get", "post", "put", "patch", "delete")
# What a reviewer may open. All else is work in hand.
SUBMITTED = r"/(submittals|reviews|documents|members|audit|events|independent-checks|assessments)/"
# What only editors, or only reviewers, may even open.
FORMS = r"/(new|edit|import|new-criteria|new-assessment|restore)/|/limits/."
TRIALS = r"what-if|comments/new"
VERBS = [
    "check",
    "request_check",
    "send_back",
    "submit",
    "withdraw",
    "start",
    "decide",
    "resubmit",
    "attach",
]
VERBS += ["remark", "issue", "answer", "backcheck", "delete", "value", "table", "comment", "newest"]
FORM = {
    "send_back.text": "No",
    "version": 2, "role": "owner", "withdraw.reason": "No", "decide.outcome": "rejected",
    "decide.text": "No", "answer.status": "concur", "answer.text": "Yes", "pasted": TABLE,
    "backcheck.status": "close", "remark.discipline": "civil", "remark.severity": "minor",
    "remark.text": "Hm", "id": STONE, "printed": "pass",
}  # fmt: skip
BODIES = {
    "send-back": {"text": "No"},
    "withdraw": {"reason": "No"},
    "decide": {"outcome": "rejected", "text": "No"},
    "answer": {"status": "concur", "text": "Yes"},
    "backcheck": {"status": "close"},
}


def patterns(resolver, prefix=""):
    for each in resolver.url_patterns:
        route = prefix + str(each.pattern)
        yield from patterns(each, route) if hasattr(each, "url_patterns") else [route]


@pytest.fixture
def addresses(scene):
    scene.attach(draft := scene.draft())
    first, owner, reviewer = scene.in_review(draft), scene.access(), scene.access("reviewer")
    comment = scene.comment(first)
    scene.decide(first, "revisions_requested")
    study, second = scene.study(), drafts.resubmit(owner, first)
    drafts.edit(owner, second, second.version, studies=[study.pk])
    submittal = scene.in_review(scene.justify(second))
    trial = what_if.try_out(reviewer, submittal, {"structures.it.runup_slope": "2H:1V"})
    check = independent.start(owner, scene.run, {"title": "Theirs"})
    independent.enter_table(owner, check, TABLE)
    assessment = assessments.start(owner, "ccr", POND)
    assessment.attachments.set(submittal.attachments.all())
    editing.save_criteria(
        scene.change(), [{"id": "own", "name": "Own", "based_on": "nysdec"}], scene.project.version
    )
    structure, report = (
        scene.project.structures.filter(archived=False).first(),
        printing.start_report(scene.run, scene.owner),
    )
    do_jobs()
    rows = {
        "projects": scene.project, "soils": scene.soil, "structures": structure,
        "structure": structure, "load-cases": structure.load_cases.first(), "runs": scene.run,
        "members": scene.project.members.get(role="engineer"), "reports": report, "report": report,
        "invitations": accounts.invite(scene.project, scene.owner, "viewer")[0],
        "submittals": submittal, "reviews": submittal.review, "comments": comment,
        "what-ifs": trial, "attachments": submittal.attachments.get(), "assessments": assessment,
        "independent-checks": check, "documents": documents.current_pdf(submittal),
        "studies": study,
    }  # fmt: skip
    after = {folder: row.pk for folder, row in rows.items()} | {
        "history": 2, "revisions": 2, "sheet": "it", "it": "case", "parts": "structure",
        str(structure.pk): "duplicate", "new": "slope_protection", "criteria": "own",
        "limits": "em-2100.flotation.usual", "values": "it.case.wave.length", "log": "xlsx",
        "table": "csv", "tables": "csv", "file": "csv",
        "new-assessment": "state",
    }  # fmt: skip

    def filled(route):
        steps = [""]
        for step in route.split("/"):
            steps.append(str(after[steps[-1]]) if step.startswith("<") else step)
        return "/".join(steps)

    return [filled(route) for route in patterns(get_resolver()) if "project_id" in route]


def everything():
    """All that is stored, but for PDFs, which any reader may ask for, and counts of activity."""
    models = (m for m in apps.get_models(True) if m._meta.app_label in ("projects", "reviews"))
    kept = (m for m in models if m.__name__ not in ("Report", "Document", "ApiToken"))
    return {m.__name__: [row | {"activity": 0} for row in m._base_manager.values()] for m in kept}


def attempts(client, address):
    """Each way of writing to an address, with a body that would do for someone who may."""
    if address.startswith("/api/"):
        body = BODIES.get(address.split("/")[-2], {})
        return [
            lambda m=m: getattr(client, m)(address, body, "application/json") for m in METHODS[1:]
        ]
    verbs = VERBS if re.search(SUBMITTED, address) else ["", "cancel", "adopt"]
    return [lambda verb=verb: client.post(address, FORM | {"do": verb}) for verb in verbs]


def changes_made(scene, name, addresses):
    client, before, made = scene.browser(name), everything(), set()
    for address in addresses:
        for attempt in attempts(client, address):
            with transaction.atomic():
                if attempt().status_code < 400:
                    made |= {model for model, rows in everything().items() if rows != before[model]}
                transaction.set_rollback(True)
    return made


def test_an_outsider_finds_nothing_even_as_a_superuser(scene, addresses):
    client, before = scene.browser("stranger"), everything()
    assert len(addresses) > 120
    for address in addresses:
        codes = {getattr(client, method)(address).status_code for method in METHODS}
        assert codes - {405} == {404}, address
        assert {getattr(Client(), m)(address).status_code for m in METHODS} <= {302, 401}, address
    assert everything() == before


@pytest.mark.parametrize("role", ["owner", "engineer", "reviewer", "viewer"])
def test_each_role_opens_what_is_its_own_and_no_more(scene, addresses, role):
    client = scene.browser(role)
    for address in addresses:
        ends = {"against": 2} if address.startswith("/api/") else {"from": 2, "to": 2}
        query = ends if "compare" in address else {}
        code = client.get(address, query, follow=True).status_code
        if re.search(TRIALS, address):
            allowed = role == "reviewer"
        elif "/invitations/" in address and address.startswith("/api/"):
            allowed = role == "owner"
        elif re.search(FORMS, address) and not re.search("^/api/|/preview/", address):
            allowed = role in ("owner", "engineer")
        elif role == "reviewer":
            drafted = re.search(r"/(independent-checks|assessments)/.", address)
            allowed = address.endswith(f"/{scene.project.pk}/") or (
                re.search(SUBMITTED, address) and not drafted
            )
        else:
            allowed = True
        assert code in ((200, 405) if allowed else (403, 404, 405)), address


def test_a_viewer_changes_nothing(scene, addresses):
    assert changes_made(scene, "viewer", addresses) == set()


def test_a_reviewer_changes_only_the_review(scene, addresses):
    assert changes_made(scene, "reviewer", addresses) == {"Submittal", "Comment", "Reply", "Event"}


@pytest.mark.parametrize("role", ["owner", "engineer"])
def test_an_editor_neither_comments_nor_decides(scene, addresses, role):
    reviewing = [each for each in addresses if re.search("/(submittals|reviews)/", each)]
    client, submittal = scene.browser(role), scene.project.reviews.last().latest
    for address in reviewing:
        for attempt in attempts(client, address):
            with transaction.atomic():
                attempt()
                submittal.refresh_from_db()
                assert submittal.state in ("in_review", "withdrawn"), address
                assert [c.is_open for c in submittal.review.comments.all()] == [True], address
                transaction.set_rollback(True)
