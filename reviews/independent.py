"""An independent check: keep an applicant's printed values, and have them compared with ours."""

from collections.abc import Iterable
from typing import Any

from django.core.exceptions import PermissionDenied

from analysis import ENGINE_VERSION
from analysis.calc.errors import InputError, Problem
from analysis.calc.schema import validate
from analysis.project import read_project
from analysis.studies.independent import compare
from analysis.studies.printed import USUAL_TOLERANCE, Printed, fault_in, read_table
from projects import jobs
from projects.access import Access, Action
from projects.accounts import full_name
from projects.editing import StateError
from projects.models import Run, Status
from reports import comparison
from reports.package import Package, Part, items
from reviews import comments, documents, drafts, wording
from reviews.inputs import CheckDetails
from reviews.models import Comment, Document, IndependentCheck, Submittal
from reviews.models.submittals import calculation_of
from reviews.standing import acting, record, require_reviewer

MOST_VALUES = 2000


def _require_finished(run: Run) -> None:
    if run.status != Status.FINISHED:
        raise InputError(Problem(("run",), "has not finished"))


def start(access: Access, of: Run | Submittal, data: Any) -> IndependentCheck:
    """A run stands for an outside package, whose inputs the checker has entered."""
    with acting(access, Action.EDIT if isinstance(of, Run) else Action.REVIEW) as access:
        details = validate(CheckDetails, data).as_typed()
        if isinstance(of, Run):
            _require_finished(of)
            review = drafts.new_review(access.project, checker=access.user)
            source: dict[str, Any] = {"run": of}
            record(access, f"Started an independent check of {details['title']}", working=True)
        else:
            require_reviewer(access, of.review)
            review, source = of.review, {"run": of.run, "submittal": of}
        return review.checks.create(
            author=access.user,
            requested_by=full_name(access.user),
            details=details,
            status=Status.FINISHED,
            **source,
        )


def may_change(access: Access, check: IndependentCheck) -> bool:
    action = Action.REVIEW if check.submittal_id else Action.EDIT
    return check.author_id == access.user.pk and not access.refusal(action)


def require_author(access: Access, check: IndependentCheck) -> None:
    if not may_change(access, check):
        raise PermissionDenied("Only the one who makes this check can change it.")


def _save(check: IndependentCheck) -> None:
    check.save(update_fields=["details", "run", "printed"])
    jobs.again(check)


def edit(access: Access, check: IndependentCheck, data: Any = None, run: Run | None = None) -> None:
    with acting(access, Action.ENTER, check) as access:
        require_author(access, check)
        if data is not None:
            check.details = validate(CheckDetails, data).as_typed()
        if run:
            if check.submittal_id:
                raise InputError(Problem(("run",), "a check of a submittal stays with it"))
            _require_finished(run)
            check.run = run
        _save(check)


def enter(access: Access, check: IndependentCheck, values: Iterable[Printed]) -> None:
    """Add or replace values. One with no text is removed."""
    with acting(access, Action.ENTER, check) as access:
        require_author(access, check)
        for each in values:
            if not each.text:
                check.printed.pop(each.id, None)
            elif fault := fault_in(each, check.result):
                raise InputError(Problem((each.id[:200], fault[0]), fault[1]))
            else:
                check.printed[each.id] = {"text": each.text, "tolerance": each.tolerance}
        if len(check.printed) > MOST_VALUES:
            raise InputError(Problem((), f"a check holds up to {MOST_VALUES:,} values"))
        _save(check)


def enter_table(access: Access, check: IndependentCheck, table: bytes | str) -> None:
    require_author(access, check)
    enter(access, check, read_table(table, check.result))


def _printed(check: IndependentCheck) -> list[Printed]:
    return [Printed(id, **entry) for id, entry in sorted(check.printed.items())]


def strays(check: IndependentCheck) -> list[str]:
    """Values that a later run has no result for. They are kept, and not compared."""
    return [each.id for each in _printed(check) if fault_in(each, check.result)]


def work_out(check: IndependentCheck) -> dict[str, Any]:
    content, result = calculation_of(check.run, check.submittal)
    watch, project = jobs.watching(check), read_project(content)
    if result.engine != ENGINE_VERSION:
        result = project.calculate(watch)
    printed = [each for each in _printed(check) if not fault_in(each, result)]
    tolerance = check.details.get("tolerance") or USUAL_TOLERANCE
    found = compare(project, result, printed, tolerance, lambda share: watch(share, ""))
    return {"outcome": found.model_dump(mode="json") if printed else None}


def draft_comment(access: Access, check: IndependentCheck, id: str) -> Comment:
    require_author(access, check)
    if check.submittal != check.review.latest:
        raise StateError("A later submittal has taken the place of the one that was checked.")
    value = next(
        (e for e in (check.comparison.values if check.comparison else ()) if e.id == id), None
    )
    if value is None:
        raise InputError(Problem(("id",), "has not been compared"))
    structure = check.result.holding(id)
    kind = structure.type if structure else ""
    severity = (
        "minor" if value.side != "unsafe" else "critical" if value.changes_verdict else "major"
    )
    discipline = {"slope": "geotechnical", "spillway_capacity": "hydraulics"}.get(
        kind, "structural"
    )
    remark = {"discipline": discipline, "severity": severity, "text": comparison.as_comment(value)}
    return comments.write(access, check.review, id, remark)


def _package(check: IndependentCheck) -> Package | None:
    if (found := check.comparison) is None:
        return None
    parts = [comparison.chapter(found)]
    if lost := strays(check):
        parts.append(Part(title="Printed values that have no result", blocks=items(lost)))
    if not check.submittal_id:
        parts.append(wording.log_part(check.review, None))
    return Package(
        kind="Independent check",
        title=str(check),
        facts={
            "Package prepared by": check.details.get("applicant") or "",
            "Checked by": check.requested_by,
        },
        before=parts,
        footer="Independent check",
    )


def request_pdf(access: Access, check: IndependentCheck) -> Document:
    if (package := _package(check)) is None:
        raise StateError("Nothing has been compared yet.")
    of = {"independent_check": check, "run": check.run, "submittal": check.submittal}
    return documents.request(access, "comparison", package, **of)


def current_pdf(check: IndependentCheck) -> Document | None:
    if (package := _package(check)) is None:
        return None
    return check.documents.filter(run=check.run, package=package.model_dump_json()).first()
