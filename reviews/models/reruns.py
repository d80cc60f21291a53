"""A user's dams, calculated again."""

import uuid

from django.contrib.auth.models import User
from django.db import models

from analysis.standards.catalogue import ALL_CRITERIA
from projects.models import Job, Project, Run
from reviews.models.submittals import Submittal


class Rerun(models.Model):
    """Only its user sees it. It changes nothing in any project."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    user = models.ForeignKey(User, models.PROTECT, related_name="reruns")
    # A built-in set, or none for each structure's own.
    criteria = models.CharField(max_length=40, blank=True)
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-created"]

    def __str__(self) -> str:
        found = ALL_CRITERIA.get(self.criteria)
        return f"Re-run under {found.name if found else self.criteria or 'their own criteria'}"


class Recalculation(Job):
    """Of a submittal if it has one, and otherwise of the whole run."""

    task, long = "reviews.tasks.recalculate", True

    rerun = models.ForeignKey(Rerun, models.CASCADE, related_name="recalculations")
    project = models.ForeignKey(Project, models.PROTECT, related_name="+")
    run = models.ForeignKey(Run, models.PROTECT, related_name="+")
    submittal = models.ForeignKey(Submittal, models.PROTECT, null=True, related_name="+")
    source = models.TextField()
    # Those for which no later submittal stood. With none, it is of them all.
    structures = models.JSONField(default=list)
    outcome = models.JSONField(null=True)

    def __str__(self) -> str:
        return self.source

    @property
    def tested(self) -> bool:
        return bool(self.outcome and self.outcome["tested"])

    @property
    def changes(self) -> list[dict[str, str]]:
        return [*self.outcome["structures"], *self.outcome["checks"]] if self.outcome else []
