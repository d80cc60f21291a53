"""Who sees what in a review, and who may act as its reviewer."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db import models, transaction
from django.db.models import Exists, Q, QuerySet

from projects.access import Access, Action, authorise
from projects.accounts import full_name
from projects.models import Event, Project, Revision
from reviews.models import Assessment, Comment, Document, IndependentCheck, Review, Submittal
from reviews.models.comments import with_threads


@contextmanager
def acting(access: Access, action: Action, *rows: models.Model) -> Iterator[Access]:
    """One change at a time in a project, on the role and the rows as they are by then."""
    with transaction.atomic():
        Project.objects.select_for_update().only("id").get(pk=access.project.pk)
        current = authorise(access.user, access.project.pk, action)
        for row in rows:
            row.refresh_from_db()
        yield current
        Project.note_activity(access.project.pk)


def record(access: Access, text: str, working: bool = False) -> None:
    access.project.events.create(actor=full_name(access.user), text=text, working=working)


def had_a_hand(user: User, project: Any) -> Q:
    """A change of role does not make someone a stranger to their own work."""
    revised = Revision.objects.filter(project=project, author=user)
    submitted = Submittal.objects.filter(review__project=project, authors=user)
    return Q(Exists(revised)) | Q(Exists(submitted))


def why_not_reviewer(access: Access, review: Review, own_work: bool | None = None) -> str:
    """`own_work` is `had_a_hand`, for a caller that has asked it of many reviews at once."""
    if review.checker_id:
        own = review.checker_id == access.user.pk
        return access.refusal(Action.EDIT) if own else "Only the one who checks this package can."
    if refusal := access.refusal(Action.REVIEW):
        return refusal
    if own_work is None:
        involved = had_a_hand(access.user, access.project)
        own_work = Review.objects.filter(involved, pk=review.pk).exists()
    return "You had a hand in this work, so you cannot review it." if own_work else ""


def require_reviewer(access: Access, review: Review) -> None:
    if refusal := why_not_reviewer(access, review):
        raise PermissionDenied(refusal)


def may_answer(access: Access, review: Review) -> bool:
    return access.may_edit and review.checker_id != access.user.pk


def submittals_of(access: Access) -> QuerySet[Submittal]:
    found = Submittal.objects.filter(review__project=access.project)
    return found if access.may_view else found.filter(submitted__isnull=False)


def reviews_of(access: Access) -> QuerySet[Review]:
    found = access.project.reviews.all()
    return found if access.may_view else found.filter(pk__in=submittals_of(access).values("review"))


def comments_of(access: Access, review: Review) -> QuerySet[Comment]:
    return with_threads(review.comments.filter(Q(issued__isnull=False) | Q(author=access.user)))


def checks_of(access: Access) -> QuerySet[IndependentCheck]:
    """One on a submittal is its reviewer's own working."""
    seen = Q(submittal__isnull=False, author=access.user)
    seen |= Q(submittal__isnull=True) if access.may_view else Q()
    return IndependentCheck.objects.filter(seen, review__project=access.project)


def assessments_of(access: Access) -> QuerySet[Assessment]:
    found = access.project.assessments.all()
    return found if access.may_view else found.filter(issued__isnull=False)


def documents_of(access: Access) -> QuerySet[Document]:
    seen = Q(kind__in=("submittal", "letter", "assessment"))
    seen |= Q(kind="comparison", independent_check__in=checks_of(access))
    seen |= Q(kind="log", review__in=reviews_of(access))
    seen |= Q(kind="draft") if access.may_view else Q()
    return access.project.documents.filter(seen).defer("package")


def events_of(access: Access) -> QuerySet[Event]:
    found = access.project.events.all()
    return found if access.may_view else found.filter(working=False)
