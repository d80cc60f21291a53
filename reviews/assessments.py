"""Write a periodic assessment, and issue it."""

from collections.abc import Iterator
from datetime import date
from typing import Any, NamedTuple
from uuid import UUID

from django.db.models import QuerySet
from django.http import FileResponse
from django.utils import timezone

from analysis.calc.errors import InputError, Path, Problem
from analysis.calc.schema import entries, validate
from projects import files
from projects.access import Access, Action
from projects.accounts import full_name
from projects.downloads import download
from projects.editing import ConflictError, StateError
from projects.models import Role
from reports.pdf import render_package
from reviews import documents, mail
from reviews.appraisal import appraise, results_on_offer
from reviews.assessment_wording import package_of
from reviews.checklists import CHECKLISTS
from reviews.models import Assessment, Attachment
from reviews.standing import acting, record


class Latest(NamedTuple):
    id: UUID
    project: UUID
    next_due: date


def latest_issued(projects: QuerySet[Any]) -> list[Latest]:
    """The last of each unit under each checklist, which may be due sooner than an earlier one."""
    issued = Assessment.objects.filter(project__in=projects, issued__isnull=False)
    rows = issued.order_by("data__date", "issued").values_list(
        "pk", "project", "checklist", "data__unit", "next_due"
    )
    latest = {
        (project, checklist, str(unit).casefold()): Latest(id, project, due)
        for id, project, checklist, unit, due in rows
        if due
    }
    return list(latest.values())


def cited(assessment: Assessment, key: str) -> Iterator[tuple[Path, str]]:
    """The `result` or the `attachment` of each piece of evidence that has one."""
    given = validate(CHECKLISTS[assessment.checklist].inputs, assessment.data)
    return ((e.path, e.value) for e in entries(given) if e.path[-1] == key and e.value)


def require_draft(assessment: Assessment, version: int | None = None) -> None:
    if assessment.issued:
        raise StateError("This assessment is issued, so it stays as it is.")
    if version is not None and version != assessment.version:
        raise ConflictError("this assessment", assessment.version)


def require_not_evidence(assessment: Assessment, attachment: Attachment) -> None:
    if any(id == str(attachment.pk) for _, id in cited(assessment, "attachment")):
        raise StateError(f"{attachment} is cited as evidence. Take that out first.")


def _store(assessment: Assessment, data: Any) -> None:
    assessment.data = validate(CHECKLISTS[assessment.checklist].inputs, data).as_typed()
    assessment.save()
    known = {
        "result": set(results_on_offer(assessment.project)),
        "attachment": {str(each.pk) for each in assessment.attachments.all()},
    }
    causes = {
        "result": "must be a finished run's id, a slash, and one of its structures",
        "attachment": "is not one of this assessment's attachments",
    }
    for key, ids in known.items():
        if strange := [path for path, id in cited(assessment, key) if id not in ids]:
            raise InputError(*(Problem(path, causes[key]) for path in strange))


def start(access: Access, checklist: str, data: Any) -> Assessment:
    with acting(access, Action.EDIT):
        _store(assessment := Assessment(project=access.project, checklist=checklist), data)
        record(access, f"Started a draft: {assessment}", working=True)
        return assessment


def edit(access: Access, assessment: Assessment, version: int, data: Any) -> None:
    with acting(access, Action.EDIT, assessment):
        require_draft(assessment, version)
        assessment.version += 1
        _store(assessment, data)


def issue(access: Access, assessment: Assessment, version: int) -> None:
    with acting(access, Action.EDIT, assessment):
        require_draft(assessment, version)
        found = appraise(assessment)
        if found.gaps:
            raise StateError(f"It is not complete. {' '.join(found.gaps)}")
        assessment.issued, assessment.issuer_name = timezone.now(), full_name(access.user)
        assessment.outcome, assessment.next_due = found.model_dump(mode="json"), found.next_due
        assessment.save()
        documents.request(access, "assessment", package_of(assessment), assessment=assessment)
        record(access, f"Issued: {assessment}")
        mail.tell(access, [Role.REVIEWER], f"{assessment} is issued")


def pdf_of(assessment: Assessment) -> FileResponse:
    if document := assessment.documents.first():
        return documents.file_of(document)
    return download(render_package(package_of(assessment), files.read), "draft-assessment.pdf")
