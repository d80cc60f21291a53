"""Runs, their stored results and their PDFs."""

from typing import Any
from uuid import UUID

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from frontend.forms import Form
from frontend.views.common import refusals_shown
from frontend.working import asks_for_working, show_sheet, working_in
from projects import downloads, printing, runs
from projects.access import Action, authorise
from projects.models import Run, Status
from reports.printing import Printing


@require_POST
def start(request: HttpRequest, project_id: UUID, number: int | None = None) -> HttpResponse:
    access = authorise(request.user, project_id, Action.EDIT)
    revisions = access.project.revisions
    revision = revisions.latest() if number is None else get_object_or_404(revisions, number=number)
    return redirect("run", project_id, runs.start_run(revision, access.user).pk)


@require_POST
def cancel(request: HttpRequest, project_id: UUID, run_id: UUID) -> HttpResponse:
    access = authorise(request.user, project_id, Action.EDIT)
    runs.cancel_run(get_object_or_404(runs.runs_of(access.project), pk=run_id), access.user)
    return redirect("run", project_id, run_id)


def _open(request: HttpRequest, project_id: UUID, run_id: UUID) -> tuple[Run, dict[str, Any]]:
    access = authorise(request.user, project_id, Action.VIEW)
    run = get_object_or_404(runs.runs_of(access.project), pk=run_id)
    return run, {
        "access": access,
        "run": run,
        "source": str(run),
        "newer": runs.superseded_by(run),
        "reports": run.reports.all(),
        "printing": Form(request, "printing", Printing),
        "base": reverse("run", args=[project_id, run_id]),
    }


def run(request: HttpRequest, project_id: UUID, run_id: UUID) -> HttpResponse:
    found, context = _open(request, project_id, run_id)
    if asks_for_working(request):
        return working_in(request, runs.result_of(found), context)
    if "HX-Request" in request.headers:
        if not found.pending:
            return HttpResponse(headers={"HX-Refresh": "true"})
        return render(request, "frontend/parts/progress.html", context)
    finished = found.status == Status.FINISHED
    result = runs.result_without(found, "sections", "values") if finished else None
    rows = {row.key: row for row in context["access"].project.structures.filter(archived=False)}
    return render(request, "frontend/run.html", {**context, "result": result, "rows": rows})


def sheet(
    request: HttpRequest, project_id: UUID, run_id: UUID, structure_id: str, case: str = ""
) -> HttpResponse:
    found, context = _open(request, project_id, run_id)
    return show_sheet(request, runs.result_of(found), structure_id, case, context)


def report(request: HttpRequest, project_id: UUID, run_id: UUID) -> HttpResponse:
    found, context = _open(request, project_id, run_id)
    if request.method == "POST":
        form = "xlsx" if "workbook" in request.POST else "pdf"
        with refusals_shown(request):
            printing.start_report(found, context["access"].user, context["printing"].data, form)
    if "HX-Request" not in request.headers:
        return redirect("run", project_id, run_id)
    return render(request, "frontend/parts/reports.html", context)


def table(request: HttpRequest, project_id: UUID, run_id: UUID, ending: str) -> HttpResponseBase:
    return downloads.results_table(runs.result_of(_open(request, project_id, run_id)[0]), ending)


def pdf(request: HttpRequest, project_id: UUID, run_id: UUID, report_id: UUID) -> HttpResponseBase:
    found, _ = _open(request, project_id, run_id)
    return downloads.report_file(get_object_or_404(found.reports, pk=report_id))
