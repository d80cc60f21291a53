"""What the review's API views share."""

from collections.abc import Mapping
from typing import Any
from uuid import UUID

from django.db.models import Model, QuerySet
from django.http import FileResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from analysis.calc.errors import InputError, Problem
from analysis.calc.inputs import Inputs
from analysis.calc.schema import validate
from projects import runs
from projects.access import Action
from projects.api.base import View
from projects.api.history import AnyAccept
from projects.models import Run
from reviews import attachments
from reviews.api import bodies
from reviews.api.representations import AttachmentSerializer, DocumentSerializer
from reviews.models import Document

PDF = {(200, "application/pdf"): OpenApiTypes.BINARY}
FILE = {(200, "application/octet-stream"): OpenApiTypes.BINARY}


def require_valid(model: type[Inputs], body: Mapping[str, Any], key: str) -> None:
    """So that each fault is named from the root of the body."""
    try:
        if key in body:
            validate(model, body[key])
    except InputError as error:
        raise error.under(key) from None


class ReviewView(View):
    """Any member may read what is theirs to see."""

    reading = Action.ENTER

    def list(self, request: Request, **_: Any) -> Response:
        return self.many(self.listed())

    def retrieve(self, request: Request, **_: Any) -> Response:
        return self.one(self.get_object())

    def named(self, rows: QuerySet[Any], body: dict[str, Any], key: str) -> Any:
        """The row that a key of the body names, or None if it has no such key."""
        if key not in body:
            return None
        if row := rows.filter(pk=body[key]).first():
            return row
        raise InputError(Problem((key,), "there is no such thing here"))

    def run_in(self, body: dict[str, Any]) -> Run | None:
        if "run" in body:
            self.access.require(Action.VIEW)
        run: Run | None = self.named(runs.runs_of(self.access.project), body, "run")
        return run

    def as_it_is(self, row: Model, status: int = 200) -> Response:
        return self.one(self.get_queryset().get(pk=row.pk), status)

    def queued(self, document: Document) -> Response:
        data = DocumentSerializer(document, context=self.get_serializer_context()).data
        return Response(data, 202, headers={"Location": data["url"]})


class WithAttachments(ReviewView):
    @extend_schema(request=bodies.Attach, responses={201: AttachmentSerializer})
    @action(["post"], detail=True, url_path="attachments", parser_classes=[MultiPartParser])
    def attach(self, request: Request, **_: Any) -> Response:
        """Attach a file to the draft."""
        holder, body = self.get_object(), self.body(bodies.Attach)
        made = attachments.add(self.access, holder, body.pop("file"), body)
        context = {"holder": request.build_absolute_uri("../")}
        return Response(AttachmentSerializer(made, context=context).data, 201)

    @extend_schema(methods=["GET"], responses=FILE)
    @extend_schema(methods=["DELETE"], responses={204: None})
    @action(
        ["get", "delete"],
        detail=True,
        url_path="attachments/<uuid:attachment_id>",
        content_negotiation_class=AnyAccept,
    )
    def attachment(
        self, request: Request, attachment_id: UUID, **_: Any
    ) -> FileResponse | Response:
        """Download an attachment, or take it off the draft."""
        holder = self.get_object()
        found = get_object_or_404(holder.attachments, pk=attachment_id)
        if request.method != "DELETE":
            return attachments.download(found)
        attachments.remove(self.access, holder, found)
        return Response(status=204)
