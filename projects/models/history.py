"""What is written once: revisions, and the runs and reports made from them."""

import uuid
from typing import Any, ClassVar

from django.contrib.auth.models import User
from django.db import models
from django.utils import timezone

from projects.models.inputs import Project


class Revision(models.Model):
    project = models.ForeignKey(Project, models.PROTECT, related_name="revisions")
    number = models.PositiveIntegerField()
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    # As it was then, since an account can be renamed.
    author_name = models.TextField()
    summary = models.TextField()
    reason = models.TextField(blank=True)
    content = models.JSONField()
    content_hash = models.CharField(max_length=64)
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-number"]
        get_latest_by = "number"
        constraints = [models.UniqueConstraint(fields=["project", "number"], name="numbered_once")]

    def __str__(self) -> str:
        return f"Revision {self.number}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise TypeError("A revision cannot be changed")
        super().save(*args, **kwargs)


class Status(models.TextChoices):
    QUEUED = "queued"
    RUNNING = "running"
    # A study, while workers have its pieces.
    SPLIT = "split"
    FINISHED = "finished"
    # The job could not be done. A run that finds a failing wall is FINISHED.
    ERROR = "error"
    CANCELLED = "cancelled"


PENDING = (Status.QUEUED, Status.RUNNING)
UNDER_WAY = (*PENDING, Status.SPLIT)


class Job(models.Model):
    """The row is the truth; a message on the queue only says to look at it."""

    # The name of the Celery task that does it.
    task: ClassVar[str]
    # Long work has a queue of its own, so that it cannot hold up runs and reports.
    long: ClassVar[bool] = False

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    status = models.CharField(max_length=10, choices=Status, default=Status.QUEUED, db_index=True)
    requested_by = models.TextField()
    created = models.DateTimeField(auto_now_add=True)
    finished = models.DateTimeField(null=True)
    # When it was last put on the queue, or its worker last showed that it is alive.
    touched = models.DateTimeField(default=timezone.now)
    # Also tells the worker that holds the job from one that was given up for dead.
    attempts = models.PositiveIntegerField(default=0)
    # The attempts whose worker stopped, since it was last started over.
    lost = models.PositiveIntegerField(default=0)
    error = models.TextField(blank=True)
    # The share that is done, and what is in hand.
    progress = models.FloatField(default=0)
    doing = models.TextField(blank=True)

    class Meta:
        abstract = True
        ordering = ["-created"]

    @property
    def pending(self) -> bool:
        return self.status in UNDER_WAY

    def ended(self) -> None:
        """Called in the transaction that stores its outcome."""


class Runs(models.Manager["Run"]):
    def get_queryset(self) -> models.QuerySet["Run"]:
        return super().get_queryset().select_related("revision").defer("sheet", "revision__content")


class Run(Job):
    task = "projects.tasks.calculate"

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="runs")
    engine = models.CharField(max_length=40, blank=True)
    verdict = models.CharField(max_length=10, blank=True)
    # The verdict of each structure by its id, for lists.
    verdicts = models.JSONField(default=dict)
    # † and ‡, for unconfirmed and overridden limits: by structure, and under "" for them all.
    marks = models.JSONField(default=dict)
    # The label, status and utilisation of each structure's governing check.
    governing = models.JSONField(default=dict)
    # The structures that lack a load case which their criteria expect.
    lacking = models.JSONField(default=list)
    # The whole stored sheet, as zlib-compressed JSON.
    sheet = models.BinaryField(null=True)

    objects = Runs()

    def __str__(self) -> str:
        return f"Run of revision {self.revision.number}"

    def ended(self) -> None:
        Project.note_activity(self.revision.project_id)


class Report(Job):
    task = "projects.tasks.report"

    run = models.ForeignKey(Run, models.PROTECT, related_name="reports")
    # pdf, or xlsx for the workbook.
    form = models.CharField(max_length=4, default="pdf")
    # The detail, paper and units that were asked for, and the logo as it was then.
    printing = models.JSONField(default=dict)
    logo = models.CharField(max_length=100, blank=True)
    file = models.FileField(upload_to="reports", blank=True)
    sha256 = models.CharField(max_length=64, blank=True, db_index=True)

    def __str__(self) -> str:
        return f"Report of revision {self.run.revision.number}"

    @property
    def noun(self) -> str:
        return "PDF" if self.form == "pdf" else "workbook"

    @property
    def options(self) -> str:
        """Those that are not the usual ones, in brackets."""
        words = {"summary": "summary", "a4": "A4"} if self.form == "pdf" else {}
        named = (words | {"US": "US", "SI": "SI"}).items()
        chosen = ", ".join(word for key, word in named if key in self.printing.values())
        return f" ({chosen})" if chosen else ""
