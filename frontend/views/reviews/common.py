"""What the review's pages share."""

from contextlib import suppress
from typing import Any
from uuid import UUID

from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect

from analysis.calc.errors import InputError, Problem
from frontend.forms import Form
from projects.access import Access, Action, authorise
from reviews import attachments, comments
from reviews.inputs import AttachmentDetails, Remark
from reviews.models import Review, Submittal
from reviews.standing import submittals_of, why_not_reviewer


def open_submittal(
    request: HttpRequest, project_id: UUID, submittal_id: UUID, action: Action = Action.ENTER
) -> tuple[Access, Submittal, dict[str, Any]]:
    access = authorise(request.user, project_id, action)
    submittal = get_object_or_404(submittals_of(access), pk=submittal_id)
    review = submittal.review
    context = {
        "access": access,
        "tab": "reviews",
        "submittal": submittal,
        "review": review,
        "latest": review.latest,
        "reviewing": not why_not_reviewer(access, review),
    }
    return access, submittal, context | commenting(request, access, review, submittal)


def commenting(
    request: HttpRequest, access: Access, review: Review, submittal: Submittal | None
) -> dict[str, Any]:
    """What a page needs in order to offer a comment on what it shows."""
    current = submittal == review.latest and comments.takes_comments(review)
    offered = current and not why_not_reviewer(access, review)
    return {"review": review, "remark": Form(request, "remark", Remark) if offered else None}


def chosen(rows: QuerySet[Any], id: str, field: str) -> Any:
    with suppress(ValidationError):
        if row := rows.filter(pk=id).first():
            return row
    raise InputError(Problem((field,), "choose one that is on offer"))


def attaching(
    request: HttpRequest, access: Access, holder: attachments.Holder
) -> tuple[Form, HttpResponse | None]:
    form = Form(request, "attach", AttachmentDetails)
    if form.posted:
        with form.refusable():
            if id := request.POST.get("remove"):
                attachments.remove(access, holder, chosen(holder.attachments.all(), id, "file"))
            else:
                files = request.FILES.getlist("file")
                attachments.add(access, holder, files[0] if files else None, form.data)
            return form, redirect(request.path)
    return form, None
