"""The editable rows. `data` holds what was typed, as in the project file."""

import uuid
from typing import Any

from django.db import models


class Editable(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    data = models.JSONField()
    # Goes up with each change. A save must name the version that it started from.
    version = models.PositiveIntegerField(default=1)
    archived = models.BooleanField(default=False)

    class Meta:
        abstract = True


class Project(Editable):
    limits = models.JSONField(default=list)
    criteria = models.JSONField(default=list)
    example = models.CharField(max_length=80, blank=True)
    # The stored file's name. One that is replaced stays, since reports may name it.
    logo = models.CharField(max_length=100, blank=True)
    updated = models.DateTimeField(auto_now=True)
    # Goes up with each revision, result and step of a review, so that a summary can tell its age.
    activity = models.PositiveBigIntegerField(default=0)

    class Meta:
        ordering = ["-updated", "id"]

    def __str__(self) -> str:
        return str(self.data["name"])

    @classmethod
    def note_activity(cls, id: uuid.UUID) -> None:
        cls.objects.filter(pk=id).update(activity=models.F("activity") + 1)

    def content(self) -> dict[str, Any]:
        """The project file's content, without what is archived."""
        structures = self.structures.filter(archived=False).prefetch_related("load_cases")
        parts = {
            "limits": self.limits,
            "criteria": self.criteria,
            "soils": [soil.content() for soil in self.soils.filter(archived=False)],
            "structures": [structure.content() for structure in structures],
        }
        return {"format": 1, "project": self.data, **{k: v for k, v in parts.items() if v}}


class Part(Editable):
    position = models.PositiveIntegerField()

    class Meta:
        abstract = True
        ordering = ["position", "id"]

    def __str__(self) -> str:
        return f"{self._meta.verbose_name} {self.key}"

    @property
    def key(self) -> str:
        """The id that the engineer gave it."""
        return str(self.data["id"])

    def content(self) -> dict[str, Any]:
        return dict(self.data)


class Soil(Part):
    project = models.ForeignKey(Project, models.PROTECT, related_name="soils")


class Structure(Part):
    """Its version also covers its load cases, since one form edits them all."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="structures")

    def content(self) -> dict[str, Any]:
        cases = [case.content() for case in self.load_cases.all() if not case.archived]
        return {**self.data, **({"load_cases": cases} if cases else {})}


class LoadCase(Part):
    structure = models.ForeignKey(Structure, models.PROTECT, related_name="load_cases")
