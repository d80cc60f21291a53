"""How each of a user's dams stands.

A reviewer's is as it was submitted. Anyone else's is as it was last run.
"""

from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import Any, NamedTuple
from uuid import UUID

from django.contrib.auth.models import User
from django.db.models import QuerySet
from django.utils import timezone

from analysis.calc.result import RANKS, Check, verdict
from projects import runs
from projects.access import projects_of
from projects.models import Project, Role, Run
from reports import summary
from reviews import assessments
from reviews.models import State, Submittal


class Outcome(NamedTuple):
    """What a list needs of a run. A portfolio has thousands, so they are not read as rows."""

    id: UUID
    verdicts: dict[str, str]
    marks: dict[str, str]
    governing: dict[str, dict[str, Any]]
    lacking: list[str]
    revision: int
    content_hash: str


def _outcomes(made: QuerySet[Run]) -> dict[UUID, Outcome]:
    fields = (*Outcome._fields[:-2], "revision__number", "revision__content_hash")
    return {row[0]: Outcome(*row) for row in made.order_by().values_list(*fields)}


class Source(NamedTuple):
    """`structures` are those for which nothing newer stands."""

    name: str
    run: Outcome
    submittal: UUID | None
    structures: list[str]


@dataclass
class Dam:
    project: UUID
    name: str
    reviewing: bool
    header: dict[str, Any] = field(default_factory=dict)
    sources: list[Source] = field(default_factory=list)
    stale: bool = False
    due: date | None = None

    @property
    def hazard_class(self) -> str:
        return str(self.header.get("hazard_class") or "")

    @cached_property
    def verdict(self) -> str:
        found = [each.run.verdicts[id] for each in self.sources for id in each.structures]
        return verdict(found) if found else ""

    @property
    def covers(self) -> str:
        """In words, if it is not the whole project that was submitted."""
        shown, whole = (
            sum(len(e.structures) for e in self.sources),
            len({id for e in self.sources for id in e.run.verdicts}),
        )
        return f"{shown} of its {whole} structures" * (shown < whole)

    @property
    def lacking(self) -> list[str]:
        """The structures that lack a load case which their criteria expect."""
        return [id for each in self.sources for id in each.structures if id in each.run.lacking]

    @property
    def marks(self) -> str:
        return "".join(
            sorted(
                {m for e in self.sources for id in e.structures for m in e.run.marks.get(id, "")}
            )
        )

    @cached_property
    def governing(self) -> dict[str, Any] | None:
        """A failure with no number is worse than any with one."""
        checks = [
            {**e.run.governing[id], "structure": id}
            for e in self.sources
            for id in e.structures
            if id in e.run.governing
        ]
        return max(
            checks,
            key=lambda c: (RANKS[c["status"]], c["utilisation"] is None, c["utilisation"] or 0),
            default=None,
        )

    @property
    def utilisation(self) -> float | None:
        return (self.governing or {}).get("utilisation")

    @property
    def utilisation_shown(self) -> str:
        return (
            summary.utilisation(Check.model_construct(**self.governing)) if self.governing else ""
        )

    @property
    def overdue(self) -> bool:
        return bool(self.due and self.due < timezone.localdate())


def in_portfolio(user: User) -> QuerySet[Project]:
    return projects_of(user).filter(archived=False)


def read_dams(projects: QuerySet[Project]) -> dict[UUID, Dam]:
    """`projects` are some of those `in_portfolio`. A few queries, however many they are."""
    listed: Any = runs.with_latest(projects).order_by()
    rows = list(listed.values_list("pk", "data", "role", "hash", "last_run"))
    own = [row for row in rows if row[2] != Role.REVIEWER]
    dams = {id: Dam(id, str(data["name"]), role == Role.REVIEWER) for id, data, role, *_ in rows}
    last_runs = _outcomes(Run.objects.filter(pk__in=[row[-1] for row in own if row[-1]]))
    for id, header, _, hash, last_run in own:
        dam = dams[id]
        dam.header = header
        if run := last_runs.get(last_run):
            dam.sources = [Source(f"Run of revision {run.revision}", run, None, list(run.verdicts))]
            dam.stale = run.content_hash != hash
    if len(own) < len(rows):
        _add_submittals(dams, projects.filter(role=Role.REVIEWER))  # type: ignore[misc]
    for latest in assessments.latest_issued(projects.values("pk")):
        dam = dams[latest.project]
        dam.due = min(dam.due or date.max, latest.next_due)
    return dams


def _add_submittals(dams: dict[UUID, Dam], projects: QuerySet[Project]) -> None:
    standing = Submittal.objects.filter(
        review__project__in=projects.values("pk"), submitted__isnull=False
    ).exclude(state=State.WITHDRAWN)
    made_from = _outcomes(Run.objects.filter(pk__in=standing.values("run")))
    fields = ("pk", "review__project", "review__number", "number", "state", "run", "structures")
    rows = standing.order_by("-submitted").values_list(*fields, "content__project")
    for id, project, review, number, state, run, structures, header in rows:
        dam = dams[project]
        seen = {key for source in dam.sources for key in source.structures}
        if new := [key for key in structures if key not in seen]:
            dam.header = dam.header or header
            name = f"Submittal {review}.{number}, {State(state).label.lower()}"
            dam.sources.append(Source(name, made_from[run], id, new))
