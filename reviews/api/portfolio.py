"""A user's dams, and re-runs of them all."""

from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import CharField, SerializerMethodField

from projects.api.base import View
from projects.api.bodies import inputs_field
from projects.api.representations import Row
from reviews import portfolio, reruns
from reviews.api.schema import body_of
from reviews.models import Recalculation, Rerun


class DamSerializer(serializers.Serializer[Any]):
    project = serializers.UUIDField()
    name = CharField()
    hazard_class = CharField()
    verdict = CharField(help_text="Empty if nothing has been run, or for a reviewer, submitted.")
    marks = CharField()
    covers = CharField(help_text="Empty, unless only some of its structures were submitted.")
    stale = serializers.BooleanField(help_text="The inputs have changed since the run.")
    utilisation = serializers.FloatField(allow_null=True)
    governing = serializers.DictField(allow_null=True)
    due = serializers.DateField(allow_null=True, help_text="Of its next assessment.")


class RecalculationSerializer(serializers.ModelSerializer[Recalculation]):
    name = CharField(source="project")
    structures = serializers.ListField(
        child=CharField(), help_text="If empty, all of its source's."
    )
    stale = serializers.BooleanField(help_text="The inputs have changed since its run.")
    outcome = inputs_field("RecheckReview", allow_null=True)

    class Meta:
        model = Recalculation
        fields = ["project", "name", "source", "structures", "stale", "status", "error", "outcome"]


class RerunSerializer(Row):
    state = SerializerMethodField(help_text="`progress` from 0 to 1, and how many are `pending`.")

    class Meta:
        model = Rerun
        fields = ["id", "url", "criteria", "created", "state"]

    def route(self, row: Rerun) -> tuple[Any, ...]:
        return "rerun", row.pk

    @extend_schema_field(serializers.DictField())
    def get_state(self, row: Rerun) -> Any:
        return reruns.progress_of(row)


@extend_schema(tags=["Portfolio"])
class Dams(View):
    serializer_class = DamSerializer

    @extend_schema(parameters=[OpenApiParameter("order", enum=list(portfolio.ORDERS))])
    def list(self, request: Request) -> Response:
        """Your dams, with their hazard class, worst check and next assessment."""
        dams: Any = portfolio.dams_of(self.user, request.query_params.get("order", ""))
        return self.many(dams)


@extend_schema(tags=["Portfolio"])
class Reruns(View):
    queryset = Rerun.objects.none()
    serializer_class = RerunSerializer

    def get_queryset(self) -> QuerySet[Rerun]:
        return reruns.reruns_of(self.user)

    def list(self, request: Request) -> Response:
        """Yours, the newest first."""
        return self.many(self.get_queryset())

    @extend_schema(request=body_of(reruns.RerunChoice), responses={202: RerunSerializer})
    def create(self, request: Request) -> Response:
        """Calculate all your dams again. Poll its `url` until none is pending."""
        made = reruns.start_rerun(self.user, request.data)
        return self.one(self.get_queryset().get(pk=made.pk), 202)

    def retrieve(self, request: Request, **_: Any) -> Response:
        """Its progress."""
        return self.one(self.get_object())

    @extend_schema(responses=RecalculationSerializer(many=True))
    @action(["get"], detail=True, serializer_class=RecalculationSerializer)
    def results(self, request: Request, **_: Any) -> Response:
        """For each dam, the verdicts that change."""
        return self.many(reruns.recalculations(self.get_object()))

    @extend_schema(request=None)
    @action(["post"], detail=True)
    def cancel(self, request: Request, **_: Any) -> Response:
        """Stop those that are not done."""
        reruns.cancel(self.get_object())
        return self.one(self.get_object())
