"""Ask for runs and reports, make them, and read them back."""

import zlib
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import Any, Literal
from uuid import UUID

from django.contrib.auth.models import User
from django.db.models import OuterRef, QuerySet, Subquery
from django.http import Http404
from pydantic import Field, create_model

from analysis.calc.collector import uncollected
from analysis.calc.result import Result, StructureResult
from analysis.project import read_project
from projects import jobs
from projects.accounts import full_name
from projects.models import PENDING, Job, Project, Revision, Run, Status, Study
from reports.summary import all_marks, governing, marks


def runs_of(project: Project) -> QuerySet[Run]:
    return Run.objects.filter(revision__project=project)


def finished_runs(project: Project | OuterRef) -> QuerySet[Run]:
    """The newest first."""
    finished = Run.objects.filter(revision__project=project, status=Status.FINISHED)
    return finished.order_by("-revision__number", "-created")


def latest_result(project: Project) -> Run | None:
    return finished_runs(project).first()


def with_latest(projects: QuerySet[Project]) -> QuerySet[Project]:
    """Each with the `hash` of its revision, and the id of its `last_run`."""
    revision = Revision.objects.filter(project=OuterRef("pk"))[:1]
    return projects.annotate(
        hash=Subquery(revision.values("content_hash")),
        last_run=Subquery(finished_runs(OuterRef("pk")).values("pk")[:1]),
    )


def latest_results(projects: Sequence[Project]) -> list[tuple[Project, Run | None, bool]]:
    """Each with its latest result, and whether that is stale. Two queries, however many."""
    listed: Any = with_latest(Project.objects.filter(pk__in=[each.pk for each in projects]))
    latest = {id: pair for id, *pair in listed.values_list("pk", "last_run", "hash")}
    found = Run.objects.in_bulk([id for id, _ in latest.values() if id])
    pairs = ((each, found.get(latest[each.pk][0])) for each in projects)
    return [
        (each, run, bool(run and run.revision.content_hash != latest[each.pk][1]))
        for each, run in pairs
    ]


def superseded_by(run: Run | Study) -> Revision | None:
    """The project's current revision, with its `last_run`, if its inputs are not those run."""
    finished = Run.objects.filter(revision=OuterRef("pk"), status=Status.FINISHED)
    revisions = Revision.objects.filter(project=run.revision.project_id).defer("content")
    current = revisions.annotate(last_run=Subquery(finished.values("pk")[:1])).latest()
    return current if current.content_hash != run.revision.content_hash else None


def start_run(revision: Revision, user: User) -> Run:
    run = revision.runs.filter(status__in=PENDING).first()
    if run is None:
        run = Run.objects.create(revision=revision, requested_by=full_name(user))
        jobs.enqueue(run)
    return run


def cancel_run(run: Run, user: User) -> None:
    jobs.cancel(run, full_name(user))


def require_finished(job: Job) -> None:
    if job.status != Status.FINISHED:
        raise Http404(job.error or f"This {job._meta.verbose_name} has not finished.")


def calculate(run: Run) -> dict[str, Any]:
    result = read_project(run.revision.content).calculate(jobs.watching(run))
    return {
        "engine": result.engine,
        "verdict": result.status,
        "verdicts": {structure.id: structure.status for structure in result.structures},
        "marks": {"": all_marks(result), **{s.id: marks(s.checks) for s in result.structures}},
        "governing": {
            each.id: check.model_dump(include={"label", "case", "status", "utilisation"})
            for each in result.structures
            if (check := governing(each))
        },
        "lacking": [
            each.id
            for each in result.structures
            if any(finding.id == "load_case_missing" for finding in each.findings)
        ],
        "sheet": packed(result),
    }


def packed(result: Result) -> bytes:
    return zlib.compress(result.model_dump_json().encode())


def unpacked(sheet: bytes | memoryview | None, model: type[Result] = Result) -> Result:
    with uncollected():
        return model.model_validate_json(zlib.decompress(sheet or b""))


def result_of(run: Run) -> Result:
    require_finished(run)
    return _stored(run.pk)


def result_without(run: Run, *parts: Literal["sections", "values"]) -> Result:
    """For a page that shows none of those parts, which are most of the time that reading takes."""
    require_finished(run)
    return unpacked(_sheet(run.pk), _skipping(parts))


@cache
def _skipping(parts: tuple[str, ...]) -> type[Result]:
    # Each is looked for under a key that no sheet has.
    unread: Any = {part: (list[Any], Field([], validation_alias="unread")) for part in parts}
    structure: Any = create_model("PartOfStructure", __base__=StructureResult, **unread)
    return create_model("PartOfResult", __base__=Result, structures=(list[structure], ...))


def _sheet(id: UUID) -> bytes | memoryview | None:
    return Run.objects.values_list("sheet", flat=True).get(pk=id)


@lru_cache(maxsize=2)
def _stored(id: UUID) -> Result:
    return unpacked(_sheet(id))
