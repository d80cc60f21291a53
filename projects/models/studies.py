"""A study of one revision, and the pieces that workers make of it."""

from django.db import models

from projects.models.history import Job, Revision


class Studies(models.Manager["Study"]):
    def get_queryset(self) -> models.QuerySet["Study"]:
        return (
            super().get_queryset().select_related("revision").defer("result", "revision__content")
        )


class Study(Job):
    task, long = "projects.tasks.study", True

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="studies")
    question = models.JSONField()
    title = models.TextField()
    piece_count = models.PositiveIntegerField(default=0)
    headline = models.TextField(blank=True)
    # As zlib-compressed JSON.
    result = models.BinaryField(null=True)

    objects = Studies()

    def __str__(self) -> str:
        return self.title

    @property
    def structure(self) -> str:
        return str(self.question["structure"])


class StudyPiece(Job):
    """It is kept only until its study has ended."""

    task, long = "projects.tasks.study_piece", True

    study = models.ForeignKey(Study, models.CASCADE, related_name="pieces")
    number = models.PositiveIntegerField()
    answer = models.BinaryField(null=True)

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["study", "number"], name="piece_once")]

    def __str__(self) -> str:
        return f"Piece {self.number}"


class StudyBranch(models.Model):
    """A trace that one worker made for the others. It is kept only until its study has ended."""

    study = models.ForeignKey(Study, models.CASCADE, related_name="branches")
    key = models.CharField(max_length=64)
    # Null while it is being traced.
    data = models.BinaryField(null=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["study", "key"], name="branch_once")]

    def __str__(self) -> str:
        return self.key
