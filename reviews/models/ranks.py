"""Where each dam comes in a portfolio."""

from django.db import models

from projects.models import Project


class Rank(models.Model):
    """Only for sorting: what a page shows is read from the dam itself. It may be deleted."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="ranks")
    # As it was submitted, or else as it was last run.
    reviewing = models.BooleanField()
    # The project's, before it was read.
    activity = models.PositiveBigIntegerField()
    name = models.TextField()
    hazard = models.PositiveSmallIntegerField()
    verdict = models.PositiveSmallIntegerField()
    utilisation = models.FloatField(null=True)
    due = models.DateField(null=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["project", "reviewing"], name="rank_once")]

    def __str__(self) -> str:
        return self.name
