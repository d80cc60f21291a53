"""A submittal: its page, its draft, its results and what changed in it."""

import json
from collections.abc import Callable
from contextlib import suppress
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from analysis.calc.errors import InputError
from analysis.calc.inputs import Inputs
from frontend.forms import Form, number_in, page
from frontend.posted import Data, three_way
from frontend.views.common import refusals_shown
from frontend.views.reviews.common import attaching, chosen, open_submittal
from frontend.working import asks_for_working, show_sheet, working_in
from projects import downloads, runs, studies
from projects.access import Action, authorise
from projects.comparison import check_changes, input_changes, value_changes
from reviews import attachments, documents, drafts, independent, inputs, states, targets, wording
from reviews.models import State, Submittal
from reviews.standing import comments_of, why_not_reviewer


def new(request: HttpRequest, project_id: UUID) -> HttpResponse:
    access = authorise(request.user, project_id, Action.EDIT)
    form = Form(request, "narrative", inputs.Narrative, {"title": str(access.project)})
    offered, asked = (
        runs.finished_runs(access.project),
        request.POST.get("run") or request.GET.get("run"),
    )
    run, picked = offered.first(), request.POST.getlist("structures")
    with form.refusable():
        run = chosen(offered, asked, "run") if asked else run
        if form.posted and run:
            return redirect(
                "submittal",
                project_id,
                drafts.start(access, run, picked, form.data, request.POST.getlist("studies")).pk,
            )
    context = {
        "access": access,
        "tab": "reviews",
        "run": run,
        "newer": run and runs.superseded_by(run),
        "offered": offered[:20],
        "picked": picked if form.posted else run and run.verdicts,
        "studies": run and drafts.studies_for(run),
        "with_studies": request.POST.getlist("studies"),
    }
    return page(request, "draft", context, form)


def _as_shown(draft: Submittal) -> Data:
    """What its form starts with, in a shape that `three_way` can merge."""
    words = (draft.previous.justifications if draft.previous else {}) | draft.justifications
    return {
        "narrative": draft.narrative,
        "justifications": _tidied(
            {c.id: words.get(c.id, "") for c in drafts.wanting(draft.result)}
        ),
        "run": str(draft.run_id),
        "structures": " ".join(draft.structures),
        "studies": " ".join(sorted(str(each.pk) for each in draft.studies.all())),
    }


def _as_posted(form: Form) -> Data:
    posted = form.request.POST
    typed = {id.removeprefix("why:"): str(posted[id]) for id in posted if id.startswith("why:")}
    return {
        "narrative": form.data,
        "justifications": _tidied(typed),
        "run": posted.get("run", ""),
        "structures": " ".join(posted.getlist("structures")),
        "studies": " ".join(sorted(posted.getlist("studies"))),
    }


def _tidied(words: dict[str, str]) -> dict[str, str]:
    return {id: text.replace("\r\n", "\n").strip() for id, text in words.items() if text.strip()}


def _opened_with(request: HttpRequest) -> Any:
    with suppress(ValueError, RecursionError):
        return json.loads(request.POST.get("base", ""))
    return {}


def edit(request: HttpRequest, project_id: UUID, submittal_id: UUID) -> HttpResponse:
    access, draft, context = open_submittal(request, project_id, submittal_id, Action.EDIT)
    form = Form(request, "narrative", inputs.Narrative, draft.narrative)
    offered, version = runs.finished_runs(access.project), draft.version
    shown = base = _as_shown(draft)
    if form.posted:
        shown, base, version = (
            _as_posted(form),
            _opened_with(request),
            number_in(request, "version"),
        )
        with form.refusable():
            typed = shown["justifications"]
            # One reason may serve all of a structure's checks that have none of their own.
            reasons = {
                c.id: typed.get(c.id) or typed.get(c.id.split(".")[0], "")
                for c in drafts.wanting(draft.result)
            }
            had = set(draft.justifications)
            drafts.edit(
                access,
                draft,
                version,
                form.data,
                chosen(offered, shown["run"], "run"),
                shown["structures"].split(),
                reasons,
                shown["studies"].split(),
            )
            wanted = (c for c in drafts.wanting(draft.result) if c.id not in draft.justifications)
            for check in (c for c in wanted if c.id in had and reasons.get(c.id)):
                text = f"{check.label} has new numbers, so its justification was cleared. It was"
                messages.warning(request, f"{text}: {reasons[check.id]}")
            return redirect("submittal", project_id, draft.pk)
        if form.refused == 409:
            # Saving again is meant, once their changes are in the form and have been seen.
            theirs = _as_shown(draft)
            context["their_changes"] = input_changes(base, theirs)
            shown, base, version = three_way(base, shown, theirs), theirs, draft.version
            form.merged = shown["narrative"]
    elif draft.state != State.DRAFT:
        return redirect("submittal", project_id, draft.pk)
    run, wanting = draft.run, drafts.wanting(draft.result)
    with suppress(InputError):
        run = chosen(offered, shown["run"], "run")
    context |= {
        "run": run,
        "newer": runs.superseded_by(run),
        "offered": offered[:20],
        "picked": shown["structures"].split(),
        "studies": drafts.studies_for(run),
        "with_studies": shown["studies"].split(),
        "version": version,
        "base_inputs": json.dumps(base),
        "words": shown["justifications"],
        "wanting": [
            (each, [(c, targets.check_in_words(each, c)) for c in wanting if c.id in each.check_of])
            for each in draft.result.structures
        ],
    }
    return page(request, "draft", context, form)


def submittal(request: HttpRequest, project_id: UUID, submittal_id: UUID) -> HttpResponse:
    access, found, context = open_submittal(request, project_id, submittal_id)
    version = number_in(request, "version")
    acts: dict[str, tuple[type[Inputs], Callable[..., object], str]] = {
        "request_check": (
            Inputs,
            lambda _: drafts.request_check(access, found),
            "The other engineers are asked to check it.",
        ),
        "check": (Inputs, lambda _: drafts.sign_check(access, found, version), "It is checked."),
        "submit": (
            Inputs,
            lambda _: states.submit(access, found, version),
            "It is submitted, and can no longer be changed.",
        ),
        "withdraw": (
            inputs.Withdrawal,
            lambda data: states.withdraw(access, found, data),
            "It is withdrawn.",
        ),
        "start": (
            inputs.Due,
            lambda data: states.start_review(access, found, data),
            "The review has started.",
        ),
        "decide": (
            inputs.Decision,
            lambda data: states.decide(access, found, data),
            "The decision is recorded.",
        ),
        "pdf": (Inputs, lambda _: documents.of_submittal(access, found), "The PDF is being made."),
    }
    forms = [Form(request, name, model) for name, (model, *_) in acts.items()]
    for form in (each for each in forms if each.posted):
        with form.refusable():
            _, act, done = acts[form.name]
            act(form.data)
            messages.success(request, done)
            return redirect(request.path)
    following, checking = Form(request, "resubmit"), Form(request, "independent")
    attach, response = attaching(request, access, found)
    details = {"title": f"{found}: {found.title}"[:200]}
    if response := (
        response
        or following.submit(
            lambda _: redirect("submittal-edit", project_id, drafts.resubmit(access, found).pk)
        )
        or checking.submit(
            lambda _: redirect(
                "independent",
                project_id,
                (
                    found.checks.filter(author=access.user).first()
                    or independent.start(access, found, details)
                ).pk,
            )
        )
    ):
        return response
    access, found, context = open_submittal(request, project_id, submittal_id)
    is_draft, result = found.state == State.DRAFT, found.result
    context |= {
        "base": reverse("submittal-results", args=[project_id, submittal_id]),
        "result": result,
        "changeable": is_draft and access.may_edit,
        "missing": drafts.missing(found) if is_draft else [],
        "newer": is_draft and runs.superseded_by(found.run),
        "may_check": drafts.may_check(access, found),
        "alone": drafts.has_no_second(found),
        "checked_by": wording.checked_by(found),
        "may_withdraw": access.may_edit and states.may_become(found, State.WITHDRAWN),
        "may_resubmit": access.may_edit and not drafts.why_not_resubmittable(found),
        "why_not": "" if access.may_view else why_not_reviewer(access, found.review),
        "bars": states.bars_to_approval(found) if context["reviewing"] else [],
        "narrative": [(name.capitalize(), found.narrative.get(name)) for name in inputs.PROSE],
        "justified": [(c, found.justifications.get(c.id)) for c in drafts.wanting(result)],
        "statuses": [each.status for each in comments_of(access, found.review)],
        "pdf": documents.current_pdf(found),
        "letter": found.documents.filter(kind="letter").first(),
    }
    return page(request, "submittal", context, *forms, following, checking, attach)


def study(
    request: HttpRequest, project_id: UUID, submittal_id: UUID, study_id: UUID, ending: str = ""
) -> HttpResponseBase:
    _, submittal, context = open_submittal(request, project_id, submittal_id)
    found = get_object_or_404(submittal.studies, pk=study_id)
    if ending:
        return studies.file_of(found, ending)
    return render(
        request,
        "frontend/study.html",
        {**context, "study": found, "found": studies.result_of(found)},
    )


def results(
    request: HttpRequest,
    project_id: UUID,
    submittal_id: UUID,
    structure_id: str = "",
    case: str = "",
) -> HttpResponse:
    access, found, context = open_submittal(request, project_id, submittal_id)
    base = reverse("submittal-results", args=[project_id, submittal_id])
    context |= {"base": base, "source": str(found), "comments": comments_of(access, found.review)}
    if asks_for_working(request):
        return working_in(request, found.result, context)
    if structure_id:
        return show_sheet(request, found.result, structure_id, case, context)
    return render(request, "frontend/reviews/results.html", context | {"result": found.result})


def changes(request: HttpRequest, project_id: UUID, submittal_id: UUID) -> HttpResponse:
    _, new, context = open_submittal(request, project_id, submittal_id)
    if (old := new.previous) is None:
        raise Http404("This is the first submittal of its review.")
    moved = check_changes(old.result, new.result)
    files = [{each.pk: each for each in side.attachments.all()} for side in (old, new)]
    context |= {
        "base": reverse("submittal-results", args=[project_id, submittal_id]),
        "inputs": input_changes(old.content, new.content),
        "prose": input_changes(
            *({**s.narrative, "justifications": s.justifications} for s in (old, new))
        ),
        "added": [each for id, each in files[1].items() if id not in files[0]],
        "removed": [each for id, each in files[0].items() if id not in files[1]],
        "groups": [
            ("Verdicts that changed", [each for each in moved if each.verdict_changed]),
            ("Other checks that moved", [each for each in moved if not each.verdict_changed]),
        ],
        "values": value_changes(old.result, new.result),
        "engines": {side.result.engine for side in (old, new)},
    }
    return render(request, "frontend/reviews/changes.html", context)


def inputs_file(request: HttpRequest, project_id: UUID, submittal_id: UUID) -> HttpResponseBase:
    return documents.inputs_file(open_submittal(request, project_id, submittal_id)[1])


def attachment(
    request: HttpRequest, project_id: UUID, submittal_id: UUID, attachment_id: UUID
) -> HttpResponseBase:
    found = open_submittal(request, project_id, submittal_id)[1]
    return attachments.download(get_object_or_404(found.attachments, pk=attachment_id))


def workbook(request: HttpRequest, project_id: UUID, submittal_id: UUID) -> HttpResponseBase:
    found = open_submittal(request, project_id, submittal_id)[1]
    with refusals_shown(request):
        return documents.workbook_file(found)
    return redirect("submittal", project_id, submittal_id)


def table(
    request: HttpRequest, project_id: UUID, submittal_id: UUID, ending: str
) -> HttpResponseBase:
    return downloads.results_table(
        open_submittal(request, project_id, submittal_id)[1].result, ending
    )
