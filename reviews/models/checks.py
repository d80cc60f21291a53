"""What is worked out beside a submittal, and the PDFs that are made of any of them."""

import uuid

from django.contrib.auth.models import User
from django.db import models

from analysis.calc.compared import Comparison
from analysis.calc.result import Result
from projects.models import AppendOnly, Job, Project, Run, Status
from projects.runs import result_of
from reviews.models.submittals import Attachment, Review, Submittal


class WhatIf(AppendOnly):
    """Only its author sees it, until a comment quotes it."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    submittal = models.ForeignKey(Submittal, models.PROTECT, related_name="what_ifs")
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    changes = models.JSONField()
    checks = models.JSONField()
    verdict = models.CharField(max_length=10)
    marks = models.CharField(max_length=4, blank=True)
    summary = models.TextField()

    class Meta:
        ordering = ["-created"]

    def __str__(self) -> str:
        return self.summary


class IndependentCheck(Job):
    """An applicant's printed values, beside those of a run or of a submittal."""

    task = "reviews.tasks.compare"

    review = models.ForeignKey(Review, models.PROTECT, related_name="checks")
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    run = models.ForeignKey(Run, models.PROTECT, related_name="+")
    submittal = models.ForeignKey(Submittal, models.PROTECT, null=True, related_name="checks")
    details = models.JSONField()
    # By result id: the text, and its own tolerance if it has one.
    printed = models.JSONField(default=dict)
    outcome = models.JSONField(null=True)

    def __str__(self) -> str:
        return str(self.details["title"])

    @property
    def result(self) -> Result:
        return self.submittal.result if self.submittal else result_of(self.run)

    @property
    def comparison(self) -> Comparison | None:
        ready = self.status == Status.FINISHED and self.outcome
        return Comparison.model_validate(self.outcome) if ready else None


class Assessment(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    project = models.ForeignKey(Project, models.PROTECT, related_name="assessments")
    checklist = models.CharField(max_length=20)
    data = models.JSONField()
    version = models.PositiveIntegerField(default=1)
    attachments = models.ManyToManyField(Attachment, related_name="assessments")
    created = models.DateTimeField(auto_now_add=True)
    # Set when it is issued, after which nothing changes.
    issued = models.DateTimeField(null=True)
    issuer_name = models.TextField(blank=True)
    outcome = models.JSONField(null=True)
    next_due = models.DateField(null=True)

    class Meta:
        ordering = ["-created"]

    def __str__(self) -> str:
        kind = "CCR" if self.checklist == "ccr" else "State"
        return f"{kind} assessment of {self.data['unit']}, {self.data['date']}"


class Document(Job):
    """A PDF. `package` is all its prose as it stood, so that it does not matter when it is made."""

    task = "reviews.tasks.render"

    project = models.ForeignKey(Project, models.PROTECT, related_name="documents")
    # draft, submittal, letter, log, comparison or assessment.
    kind = models.CharField(max_length=12)
    title = models.TextField()
    # JSON as text, since PostgreSQL would reorder its keys.
    package = models.TextField()
    review = models.ForeignKey(Review, models.PROTECT, null=True, related_name="documents")
    submittal = models.ForeignKey(Submittal, models.PROTECT, null=True, related_name="documents")
    independent_check = models.ForeignKey(
        IndependentCheck, models.PROTECT, null=True, related_name="documents"
    )
    assessment = models.ForeignKey(Assessment, models.PROTECT, null=True, related_name="documents")
    # The calculation that it holds: a submittal's, or else this run's.
    run = models.ForeignKey(Run, models.PROTECT, null=True, related_name="+")
    file = models.FileField(upload_to="reports", blank=True)
    sha256 = models.CharField(max_length=64, blank=True, db_index=True)

    def __str__(self) -> str:
        return self.title
