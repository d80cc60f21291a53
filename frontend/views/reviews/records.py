"""A project's reviews, its documents and audit trail; the inbox; and telling a PDF's origin."""

from uuid import UUID

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render

from frontend.views.common import page_of, user_of
from projects.access import Action, authorise
from reviews import documents, recognition, standing
from reviews.checklists import CHECKLISTS
from reviews.inbox import waiting_for


def overview(request: HttpRequest, project_id: UUID) -> HttpResponse:
    access = authorise(request.user, project_id, Action.ENTER)
    context = {
        "access": access,
        "tab": "reviews",
        "submittals": standing.submittals_of(access).exclude(state="withdrawn", submitted=None),
        "checks": standing.checks_of(access).defer("outcome"),
        "assessments": standing.assessments_of(access),
        "checklists": CHECKLISTS,
        "has_reviewer": access.project.members.filter(role="reviewer").exists(),
    }
    return render(request, "frontend/reviews/overview.html", context)


def document(request: HttpRequest, project_id: UUID, document_id: UUID) -> HttpResponseBase:
    """The file; for htmx, the button that leads to it."""
    access = authorise(request.user, project_id, Action.ENTER)
    found = get_object_or_404(standing.documents_of(access), pk=document_id)
    if request.method == "POST":
        documents.retried(found)
    if "HX-Request" in request.headers:
        return render(request, "frontend/reviews/parts/document.html", {"document": found})
    return redirect("reviews", project_id) if request.method == "POST" else documents.file_of(found)


def audit(request: HttpRequest, project_id: UUID) -> HttpResponse:
    access = authorise(request.user, project_id, Action.ENTER)
    context = {
        "access": access,
        "tab": "audit",
        "page": page_of(request, standing.events_of(access)),
    }
    return render(request, "frontend/reviews/audit.html", context)


def inbox(request: HttpRequest) -> HttpResponse:
    page = page_of(request, waiting_for(user_of(request)))
    return render(request, "frontend/reviews/inbox.html", {"page": page})


def recognise(request: HttpRequest) -> HttpResponse:
    files = request.FILES.getlist("file")
    found = recognition.recognise(user_of(request), files[0]) if files else None
    return render(
        request,
        "frontend/reviews/recognise.html",
        {"found": found, "name": files and files[0].name},
    )
