"""One shape for every error: `detail`, and for bad input `errors` by dotted field."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse, HttpResponsePermanentRedirect, JsonResponse
from django.views.decorators.csrf import csrf_exempt
from rest_framework import status
from rest_framework.exceptions import UnsupportedMediaType, ValidationError
from rest_framework.permissions import SAFE_METHODS
from rest_framework.response import Response
from rest_framework.views import exception_handler

from analysis.calc.errors import InputError, Path, Problem, dotted
from projects.editing import ConflictError, StateError

WHOLE = "non_field_errors"


def _problems(detail: Any, path: Path = ()) -> Iterator[Problem]:
    if isinstance(detail, dict):
        for name, inner in detail.items():
            yield from _problems(inner, path if name == WHOLE else (*path, name))
    elif isinstance(detail, list):
        for inner in detail:
            yield from _problems(inner, path)
    else:
        yield Problem(path, str(detail))


def explain_error(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, ValidationError):
        error = InputError(*_problems(error.detail))
    if isinstance(error, InputError):
        errors: dict[str, list[str]] = defaultdict(list)
        for problem in error.problems:
            line = f" (line {problem.line})" if problem.line else ""
            errors[dotted(problem.path) or WHOLE].append(problem.cause + line)
        return Response({"detail": str(error), "errors": errors}, status.HTTP_400_BAD_REQUEST)
    if isinstance(error, ConflictError):
        return Response({"detail": str(error), "version": error.version}, status.HTTP_409_CONFLICT)
    if isinstance(error, StateError):
        return Response({"detail": str(error)}, status.HTTP_409_CONFLICT)
    if isinstance(error, UnsupportedMediaType):
        wanted = " or ".join(each.media_type for each in context["request"].parsers)
        error = UnsupportedMediaType("", f"Send the body with the Content-Type {wanted}.")
    return exception_handler(error, context)


@csrf_exempt
@login_not_required
def no_route(request: HttpRequest, rest: str) -> HttpResponse:
    """A redirect would turn a POST into a GET, which then looks like a success."""
    if rest.endswith("/"):
        cause = (
            "There is no such route. An address takes the `id` of a row, not that in its `data`."
        )
    elif request.method in SAFE_METHODS:
        return HttpResponsePermanentRedirect(request.get_full_path(force_append_slash=True))
    else:
        cause = "Nothing was done. An address ends in a slash."
    return JsonResponse({"detail": cause}, status=status.HTTP_404_NOT_FOUND)
