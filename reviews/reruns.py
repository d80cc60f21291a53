"""What changes when all of a user's dams are calculated again."""

from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import (
    Avg,
    BooleanField,
    Count,
    ExpressionWrapper,
    OuterRef,
    Q,
    QuerySet,
    Subquery,
)

from analysis.calc.inputs import Inputs, choice
from analysis.calc.schema import validate
from analysis.project import read_project
from analysis.standards.catalogue import ALL_CRITERIA
from analysis.studies.recheck import recheck
from projects import jobs
from projects.access import projects_of
from projects.accounts import full_name
from projects.editing import StateError
from projects.models import PENDING, Project, Revision, Role
from reviews import portfolio
from reviews.dams import in_portfolio
from reviews.models import Recalculation, Rerun
from reviews.models.submittals import calculation_of


class RerunChoice(Inputs):
    criteria: str | None = choice(
        "Criteria",
        {id: e.name for id, e in ALL_CRITERIA.items()},
        None,
        absent="Their own, by today's engine",
    )


@transaction.atomic
def start_rerun(user: User, data: Any) -> Rerun:
    criteria = validate(RerunChoice, data).criteria or ""
    if Recalculation.objects.filter(rerun__user=user, status__in=PENDING).exists():
        raise StateError("A re-run of yours is under way. Wait for it, or cancel it.")
    dams = portfolio.dams_at(user, portfolio.ranked(user))
    sources = [(dam.project, source) for dam in dams for source in dam.sources]
    if not sources:
        raise StateError("None of your dams has a result yet.")
    rerun = user.reruns.create(criteria=criteria)
    made = (
        Recalculation(
            rerun=rerun,
            project_id=project,
            run_id=e.run.id,
            submittal_id=e.submittal,
            source=e.name,
            structures=e.structures,
            requested_by=full_name(user),
        )
        for project, e in sources
    )
    for each in Recalculation.objects.bulk_create(made):
        jobs.enqueue(each)
    return rerun


def recalculate(job: Recalculation) -> dict[str, Any]:
    content, before = calculation_of(job.run, job.submittal)
    project = read_project(content)
    if job.structures:
        project = project.only([each for each in project.structures if each.id in job.structures])
    found = recheck(project, before.checks, job.rerun.criteria, jobs.watching(job))
    marks = "†" * found.unconfirmed + "‡" * found.overridden
    return {"outcome": found.model_dump() | {"stored_by": before.engine, "marks": marks}}


def recalculations(rerun: Rerun) -> QuerySet[Recalculation]:
    """Those that its user may still see. One is `stale` if its run's inputs have changed."""
    own = projects_of(rerun.user)
    seen = Q(project__in=own.values("pk"), submittal__isnull=False)
    seen |= Q(project__in=own.exclude(role=Role.REVIEWER).values("pk"))  # type: ignore[misc]
    current = Revision.objects.filter(project=OuterRef("project")).values("content_hash")[:1]
    stale = Q(submittal__isnull=True) & ~Q(run__revision__content_hash=Subquery(current))
    found = rerun.recalculations.filter(seen).select_related("project").order_by("created", "pk")
    return found.annotate(stale=ExpressionWrapper(stale, BooleanField()))


def left_out(rerun: Rerun) -> QuerySet[Project]:
    """Its user's dams that had no result when it began."""
    return in_portfolio(rerun.user).exclude(pk__in=rerun.recalculations.values("project"))


def reruns_of(user: User) -> QuerySet[Rerun]:
    """Each with its `progress`, and how many dams are `pending`."""
    pending = Count("recalculations", filter=Q(recalculations__status__in=PENDING))
    found = user.reruns.annotate(progress=Avg("recalculations__progress"), pending=pending)
    return found.order_by("-created")


def cancel(rerun: Rerun) -> None:
    for each in rerun.recalculations.filter(status__in=PENDING):
        jobs.cancel(each, full_name(rerun.user))
