"""Ask for the PDFs of a review, and make them."""

import hashlib
from dataclasses import replace
from typing import Any

from django.http import FileResponse, Http404
from django.utils import timezone
from django.utils.text import slugify

from analysis import project_file
from analysis.project import read_project
from projects import files, jobs, printing, runs
from projects.access import Access
from projects.accounts import full_name
from projects.downloads import download, stored_file
from projects.models import Status
from projects.patience import REQUEST_SECONDS, at_most
from reports.package import Package
from reports.pdf import render_package
from reports.spreadsheet import as_workbook
from reviews import wording
from reviews.models import Document, Review, Submittal
from reviews.models.submittals import calculation_of


def request(access: Access, kind: str, package: Package, **of: Any) -> Document:
    """The same package gives the same document, and one that ended in an error is tried again."""
    stored = package.model_dump_json()
    if document := access.project.documents.filter(kind=kind, package=stored, **of).first():
        return retried(document)
    document = access.project.documents.create(
        kind=kind,
        title=f"{package.kind}: {package.title}",
        package=stored,
        requested_by=full_name(access.user),
        **of,
    )
    jobs.enqueue(document)
    return document


def retried(document: Document) -> Document:
    if document.status == Status.ERROR:
        jobs.again(document)
    return document


def of_submittal(access: Access, submittal: Submittal) -> Document:
    """Once it is submitted there is one, for good."""
    if final := submittal.documents.filter(kind="submittal").first():
        return retried(final)
    kind, package = (
        "submittal" if submittal.submitted else "draft",
        wording.submittal_package(submittal),
    )
    return request(access, kind, package, submittal=submittal, run=submittal.run)


def current_pdf(submittal: Submittal) -> Document | None:
    made = submittal.documents.all()
    if submittal.submitted or not made:
        return next((each for each in made if each.kind == "submittal"), None)
    return made.filter(package=wording.submittal_package(submittal).model_dump_json()).first()


def letter(access: Access, submittal: Submittal) -> Document:
    return request(access, "letter", wording.letter_package(submittal), submittal=submittal)


def write(document: Document) -> dict[str, Any]:
    package, submittal = Package.model_validate_json(document.package), document.submittal
    if document.run is None:
        return printing.stored(document, render_package(package, files.read))
    revision = document.run.revision
    stamp = replace(printing.stamp_of(revision), content_hash=(submittal or revision).content_hash)
    content, result = calculation_of(document.run, submittal)
    if submittal:
        # Who revised the working inputs, and why, was not submitted.
        stamp = replace(stamp, author=submittal.preparer_name, reason="")
    return printing.stored(document, printing.calculation_pdf(content, result, stamp, package))


def _name(title: str, ending: str) -> str:
    return f"{slugify(title.replace('.', '-'))[:100]}.{ending}"


def file_of(document: Document) -> FileResponse:
    runs.require_finished(document)
    if not document.file:
        raise Http404("A comment log is made anew each time. Download it from its review.")
    return stored_file(document.file, _name(document.title, "pdf"))


def inputs_file(submittal: Submittal) -> FileResponse:
    return download(
        project_file.dump(read_project(submittal.content)), _name(str(submittal), "yaml")
    )


def workbook_file(submittal: Submittal) -> FileResponse:
    made = printing.workbook(
        submittal.content, submittal.result, submittal.content_hash, watch=at_most(REQUEST_SECONDS)
    )
    return download(made, _name(str(submittal), "xlsx"))


def log_file(access: Access, review: Review, ending: str) -> FileResponse:
    name = _name(f"{review} comments", ending)
    package = wording.log_package(review)
    if ending not in ("pdf", "xlsx"):
        raise Http404("The log comes as pdf or xlsx.")
    log = (
        render_package(package)
        if ending == "pdf"
        else as_workbook("Comments", wording.LOG_COLUMNS, wording.log_rows(review))
    )
    # Only its hash is kept, so that a copy can be told from a forgery.
    if not review.documents.filter(sha256=(digest := hashlib.sha256(log).hexdigest())).exists():
        review.documents.create(
            project=review.project,
            kind="log",
            title=f"{package.kind}: {package.title}",
            package="",
            sha256=digest,
            status=Status.FINISHED,
            finished=timezone.now(),
            requested_by=full_name(access.user),
        )
    return download(log, name)
