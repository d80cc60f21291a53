"""The independent check of an applicant's printed values."""

from collections.abc import Callable
from typing import Any
from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from analysis.studies.printed import Printed, read_table
from frontend.forms import Form, page
from frontend.uploads import table_in
from frontend.views.reviews.common import chosen, commenting
from frontend.working import asks_for_working, show_sheet, working_in
from projects.access import Access, Action, authorise
from projects.runs import finished_runs
from reports import comparison
from reviews import independent
from reviews.inputs import CheckDetails
from reviews.models import IndependentCheck
from reviews.standing import checks_of, comments_of


def new(request: HttpRequest, project_id: UUID) -> HttpResponse:
    access = authorise(request.user, project_id, Action.EDIT)
    form, offered = Form(request, "details", CheckDetails), finished_runs(access.project)
    if form.posted:
        with form.refusable():
            run = chosen(offered, request.POST.get("run", ""), "run")
            return redirect("independent", project_id, independent.start(access, run, form.data).pk)
    return page(
        request, "new_check", {"access": access, "tab": "reviews", "offered": offered[:20]}, form
    )


def _open(
    request: HttpRequest, project_id: UUID, check_id: UUID
) -> tuple[Access, IndependentCheck, dict[str, Any]]:
    access = authorise(request.user, project_id, Action.ENTER)
    check = get_object_or_404(checks_of(access), pk=check_id)
    found = check.comparison
    context = {
        "access": access,
        "tab": "reviews",
        "independent": check,
        "submittal": check.submittal,
        "latest": check.review.latest,
        "reviewing": True,
        "entering": independent.may_change(access, check),
        "base": reverse("independent-results", args=[project_id, check_id]),
        "source": "Independent check",
        "comparison": found,
        "compared": {each.id: each for each in found.values} if found else {},
        "comments": comments_of(access, check.review),
    }
    return access, check, context | commenting(request, access, check.review, check.submittal)


def check(request: HttpRequest, project_id: UUID, check_id: UUID) -> HttpResponse:
    access, found, context = _open(request, project_id, check_id)
    if "HX-Request" in request.headers:
        return HttpResponse(status=204, headers={} if found.pending else {"HX-Refresh": "true"})
    posted, (table, context["carried"]), preview = (
        request.POST,
        table_in(request),
        Form(request, "preview"),
    )
    if preview.posted:
        with preview.refusable():
            context["previewed"] = read_table(table, found.result)
    details = Form(request, "details", CheckDetails, found.details)
    newest = None if found.submittal_id else finished_runs(access.project).first()
    acts: dict[str, Callable[[], object]] = {
        "value": lambda: independent.enter(
            access,
            found,
            [Printed(posted.get("id", "").strip(), posted.get("printed", "").strip())],
        ),
        "table": lambda: independent.enter_table(access, found, table),
        "details": lambda: independent.edit(access, found, details.data),
        "newest": lambda: independent.edit(access, found, run=newest),
        "again": lambda: independent.edit(access, found),
        "comment": lambda: independent.draft_comment(access, found, posted.get("id", "")),
        "pdf": lambda: independent.request_pdf(access, found),
    }
    forms = [details if name == "details" else Form(request, name) for name in acts]
    for form in (each for each in forms if each.posted):
        with form.refusable():
            acts[form.name]()
            return redirect(
                f"{request.path}#{posted.get('id', '')}" if form.name == "comment" else request.path
            )
    context |= {
        "newest": newest if newest and newest.pk != found.run_id else None,
        "strays": independent.strays(found),
        "pdf": independent.current_pdf(found),
        "key": comparison.KEY,
        "commented": {each.target: each for each in context["comments"]},
    }
    return page(request, "check", context, *forms, preview)


def results(
    request: HttpRequest, project_id: UUID, check_id: UUID, structure_id: str = "", case: str = ""
) -> HttpResponse:
    """Our calculation, with a box beside each result for the applicant's value."""
    access, found, context = _open(request, project_id, check_id)
    if asks_for_working(request):
        return working_in(request, found.result, context)
    if not structure_id:
        return render(request, "frontend/reviews/results.html", context | {"result": found.result})
    had = {id: entry["text"] for id, entry in found.printed.items()}
    typed = {
        name.removeprefix("printed:"): request.POST.get(name, "").strip()
        for name in request.POST
        if name.startswith("printed:")
    }
    # Only what was changed on this page is saved, so that it undoes nothing from another tab.
    shown = {id: request.POST.get(f"was:{id}", "") for id in typed}
    if (form := Form(request, "values")).posted:
        with form.refusable():
            independent.enter(
                access,
                found,
                [Printed(id, text) for id, text in typed.items() if text != shown.get(id, "")],
            )
            return redirect("independent", project_id, check_id)
    context |= {
        "beside": context["entering"],
        "printed": had | typed,
        "shown": shown or had,
        "wrong": [each.path[0] for each in form.problems if each.path],
        "refused": form.refused and form,
    }
    response = show_sheet(request, found.result, structure_id, case, context)
    response.status_code = form.refused or 200
    return response
