"""A review, the submittals that it is of, and their attachments."""

import uuid
from functools import cached_property, lru_cache
from typing import Any

from django.contrib.auth.models import User
from django.db import models

from analysis.calc.result import Result
from projects.models import AppendOnly, Project, Run, Study
from projects.runs import result_of, unpacked


class Review(models.Model):
    """One thread of comments: on a submittal and its resubmittals, or on an outside package."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    project = models.ForeignKey(Project, models.PROTECT, related_name="reviews")
    number = models.PositiveIntegerField()
    # Who is checking an outside package. Such a review has no submittal and no decision.
    checker = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ["-number"]
        constraints = [models.UniqueConstraint(fields=["project", "number"], name="review_once")]

    def __str__(self) -> str:
        return f"Review {self.number}"

    @property
    def latest(self) -> "Submittal | None":
        """The last that was submitted."""
        return next((each for each in self.submittals.all() if each.submitted), None)


class Attachment(AppendOnly):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    project = models.ForeignKey(Project, models.PROTECT, related_name="attachments")
    name = models.TextField()
    kind = models.CharField(max_length=20)
    description = models.TextField(blank=True)
    file = models.FileField(upload_to="attachments")
    size = models.PositiveBigIntegerField()
    sha256 = models.CharField(max_length=64)

    class Meta:
        ordering = ["created"]

    def __str__(self) -> str:
        return self.name


class State(models.TextChoices):
    DRAFT = "draft", "Draft"
    SUBMITTED = "submitted", "Submitted"
    IN_REVIEW = "in_review", "In review"
    REVISIONS_REQUESTED = "revisions_requested", "Revisions requested"
    APPROVED = "approved", "Approved"
    APPROVED_WITH_CONDITIONS = "approved_with_conditions", "Approved with conditions"
    REJECTED = "rejected", "Rejected"
    WITHDRAWN = "withdrawn", "Withdrawn"


class Submittals(models.Manager["Submittal"]):
    def get_queryset(self) -> models.QuerySet["Submittal"]:
        return super().get_queryset().select_related("review__project").defer("sheet", "content")


class Submittal(models.Model):
    MOVING = frozenset(("state", "due", "decided", "decider_name", "decision"))

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    review = models.ForeignKey(Review, models.PROTECT, related_name="submittals")
    number = models.PositiveIntegerField()
    state = models.CharField(max_length=30, choices=State, default=State.DRAFT, db_index=True)
    # Goes up with each change to the draft, so that what is checked is what is submitted.
    version = models.PositiveIntegerField(default=1)
    created = models.DateTimeField(auto_now_add=True)

    narrative = models.JSONField()
    # By the id of a failing or unchecked check.
    justifications = models.JSONField(default=dict)
    attachments = models.ManyToManyField(Attachment, related_name="submittals")
    studies = models.ManyToManyField(Study, related_name="+")
    run = models.ForeignKey(Run, models.PROTECT, related_name="+")
    structures = models.JSONField()
    # The run's inputs and stored sheet, for those structures alone.
    content = models.JSONField()
    content_hash = models.CharField(max_length=64)
    sheet = models.BinaryField()
    verdict = models.CharField(max_length=10)
    marks = models.CharField(max_length=4, blank=True)

    # Who started it. Those who wrote the draft are `writers`, by id; with its checkers and
    # whoever submitted it, they are its authors.
    preparer = models.ForeignKey(User, models.PROTECT, related_name="+")
    preparer_name = models.TextField()
    writers = models.JSONField(default=list)
    authors = models.ManyToManyField(User, related_name="+")
    check_requested = models.BooleanField(default=False)
    # What its checker wants mended, until a check is asked for again or signed.
    sent_back = models.TextField(blank=True)
    checker_name = models.TextField(blank=True)
    checked = models.DateTimeField(null=True)
    self_checked = models.BooleanField(default=False)
    submitted = models.DateTimeField(null=True)

    # Of the decision, or after a request for revisions, of the resubmittal.
    due = models.DateField(null=True)
    decided = models.DateTimeField(null=True)
    decider_name = models.TextField(blank=True)
    decision = models.TextField(blank=True)

    objects = Submittals()

    class Meta:
        ordering = ["-review__number", "-number", "-created"]

    def __str__(self) -> str:
        given_up = self.state == State.WITHDRAWN and not self.submitted
        return f"Submittal {self.review.number}.{self.number}{' (draft given up)' * given_up}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        frozen = Submittal.objects.filter(pk=self.pk, submitted__isnull=False).exists()
        if frozen and not set(kwargs.get("update_fields") or ["all"]) <= self.MOVING:
            raise TypeError("What was submitted cannot be changed")
        super().save(*args, **kwargs)

    @property
    def title(self) -> str:
        return str(self.narrative["title"])

    @property
    def result(self) -> Result:
        try:
            return _stored(self.pk, self.run_id, tuple(self.structures))
        except Submittal.DoesNotExist:
            # The draft has been edited since it was read, so its sheet is not kept under this key.
            return _sheet(pk=self.pk)

    @cached_property
    def previous(self) -> "Submittal | None":
        return self.review.submittals.filter(
            submitted__isnull=False, number=self.number - 1
        ).first()


@lru_cache(maxsize=2)
def _stored(id: uuid.UUID, run: uuid.UUID, structures: tuple[str, ...]) -> Result:
    return _sheet(pk=id, run=run, structures=list(structures))


def _sheet(**which: Any) -> Result:
    return unpacked(Submittal.objects.values_list("sheet", flat=True).get(**which))


def calculation_of(run: Run, submittal: Submittal | None) -> tuple[dict[str, Any], Result]:
    """The inputs and the result: of the submittal if there is one, and otherwise of the run."""
    if submittal:
        return submittal.content, submittal.result
    return run.revision.content, result_of(run)
