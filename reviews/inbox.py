"""What waits for one user, in all their projects."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any
from uuid import UUID

from django.contrib.auth.models import User
from django.db.models import BooleanField, ExpressionWrapper, OuterRef, Q, QuerySet, Subquery
from django.utils import timezone

from projects.access import EDITORS, Access
from projects.models import Membership, Project
from reviews import assessments, checking
from reviews.models import Assessment, Comment, Reply, Review, State, Submittal
from reviews.models.comments import status_after
from reviews.standing import had_a_hand, may_answer, why_not_reviewer

MOVING = (State.DRAFT, State.SUBMITTED, State.IN_REVIEW, State.REVISIONS_REQUESTED)
ASSESSMENT_NOTICE = timedelta(days=180)


@dataclass(frozen=True)
class Waiting:
    project: Project
    task: str
    subject: Submittal | Review | Assessment
    due: date | None = None

    @property
    def overdue(self) -> bool:
        return bool(self.due and self.due < timezone.localdate())

    @property
    def kind(self) -> str:
        return str(self.subject._meta.model_name)


@dataclass
class _Thread:
    """All that the inbox needs to know of one review."""

    review: Review
    access: Access
    own_work: bool
    comments: Counter[str]
    editors: list[int]
    latest: Submittal | None = None
    draft: Submittal | None = None


def waiting_for(user: User) -> list[Waiting]:
    """The soonest due first. It takes the same few queries, however many projects there are."""
    members = Membership.objects.filter(user=user, project__archived=False)
    found = [
        Waiting(thread.access.project, *task)
        for thread in _threads(user, members)
        for task in _in_review(thread)
    ]
    found += _assessments(members.filter(role__in=EDITORS))
    return sorted(found, key=lambda each: each.due or date.max)


def _unclosed(user: User, members: QuerySet[Membership]) -> QuerySet[Any]:
    last = Reply.objects.filter(comment=OuterRef("pk")).order_by("-id").values("status")[:1]
    seen = Q(issued__isnull=False) | Q(author=user)
    comments = Comment.objects.filter(seen, review__project__in=members.values("project"))
    return comments.annotate(last=Subquery(last)).filter(Q(last__isnull=True) | ~Q(last="close"))


def _threads(user: User, members: QuerySet[Membership]) -> Iterable[_Thread]:
    """The reviews that may want something of anyone."""
    comments, counts = _unclosed(user, members), defaultdict[UUID, Counter[str]](Counter)
    for id, issued, last in comments.values_list("review", "issued", "last"):
        counts[id][status_after(bool(issued), last)] += 1
    moving = Submittal.objects.filter(
        state__in=MOVING, review__project__in=members.values("project")
    )
    # As a list, since the planner would take a subquery for most of the reviews, and scan them all.
    live = Review.objects.filter(pk__in={*moving.values_list("review", flat=True), *counts})
    editors = defaultdict[UUID, list[int]](list)
    staff = Membership.objects.filter(project__in=live.values("project"), role__in=EDITORS)
    for project, editor in staff.values_list("project", "user"):
        editors[project].append(editor)
    reviews = live.select_related("project").annotate(
        role=Subquery(members.filter(project=OuterRef("project")).values("role")),
        own_work=ExpressionWrapper(had_a_hand(user, OuterRef("project")), BooleanField()),
    )
    threads = {
        each.pk: _Thread(
            each,
            Access(user, each.project, each.role),
            each.own_work,
            counts[each.pk],
            editors[each.project_id],
        )
        for each in reviews.order_by("-project__updated", "-number")
    }
    submittals = Submittal.objects.filter(review__in=live).select_related("run__revision")
    for each in submittals.defer("run__sheet", "run__revision__content", "narrative"):
        # One may have begun since the reviews were read.
        if (thread := threads.get(each.review_id)) and each.submitted:
            thread.latest = thread.latest or each
        elif thread and each.state == State.DRAFT:
            thread.draft = each
    return threads.values()


def _in_review(thread: _Thread) -> Iterator[tuple[str, Submittal | Review, date | None]]:
    access, review, latest, draft = thread.access, thread.review, thread.latest, thread.draft
    state, due = (latest.state, latest.due) if latest else ("", None)
    tasks = {}
    if not why_not_reviewer(access, review, thread.own_work):
        tasks = {"draft": "Issue or delete {}", "answered": "Backcheck {}"}
        if latest and state in (State.SUBMITTED, State.IN_REVIEW):
            yield "Start the review" if state == State.SUBMITTED else "Decide", latest, due
    elif may_answer(access, review) and state != State.WITHDRAWN:
        tasks = {"open": "Answer {}"}
    if access.may_edit and draft:
        if draft.checked:
            yield "Submit", draft, due
        elif draft.check_requested and checking.may_check(access, draft, thread.editors):
            yield "Check the draft", draft, due
        elif not draft.check_requested and access.user.pk in draft.writers:
            yield "Finish the draft", draft, due
    elif access.may_edit and latest and state == State.REVISIONS_REQUESTED:
        yield "Revise and resubmit", latest, due
    for status, task in tasks.items():
        if count := thread.comments[status]:
            yield task.format(f"{count} comment{'s' * (count > 1)}"), review, due


def _assessments(editing: QuerySet[Membership]) -> Iterator[Waiting]:
    horizon = timezone.localdate() + ASSESSMENT_NOTICE
    latest = assessments.latest_issued(editing.values("project"))
    due = Assessment.objects.filter(pk__in=[each.id for each in latest if each.next_due <= horizon])
    for each in due.select_related("project").defer("outcome"):
        yield Waiting(each.project, "Assess it again", each, each.next_due)
