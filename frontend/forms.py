"""A small form from a schema. A page may have several, and says which was posted by `do`."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from analysis.calc.errors import InputError, Problem
from analysis.calc.inputs import Inputs
from analysis.calc.schema import fields_of
from frontend.fields import Group, Layout
from frontend.posted import Data, read_form
from projects.editing import ConflictError, StateError


@dataclass
class Form:
    request: HttpRequest
    name: str
    model: type[Inputs] = Inputs
    stored: Mapping[str, Any] = field(default_factory=dict)
    problems: tuple[Problem, ...] = ()
    refused: int = 0
    # After a conflict, what was posted with someone else's changes in it.
    merged: Data | None = None

    @property
    def posted(self) -> bool:
        return self.request.method == "POST" and self.request.POST.get("do") == self.name

    @property
    def data(self) -> Data:
        if self.merged is not None:
            return self.merged
        if self.posted:
            return read_form(self.model, self.request.POST, self.stored, (self.name,))
        return dict(self.stored)

    @property
    def group(self) -> Group:
        marked = [
            replace(each, path=(self.name, *each.path)) for each in self.problems if each.path
        ]
        return Layout(marked).group(self.model, self.data, (self.name,))

    @property
    def complaints(self) -> list[str]:
        fields = fields_of(self.model)

        def worded(problem: Problem) -> str:
            spec = fields.get(str(problem.path[0])) if problem.path else None
            return f"{spec.label}: {problem.cause}" if spec else str(problem)

        return list(map(worded, self.problems))

    @contextmanager
    def refusable(self) -> Iterator[None]:
        """What follows the block runs only if the post was refused."""
        try:
            yield
        except InputError as error:
            self.problems, self.refused = error.problems, 400
        except (StateError, ConflictError) as error:
            self.problems, self.refused = (Problem((), str(error)),), 409

    def submit(self, act: Callable[[Data], HttpResponse]) -> HttpResponse | None:
        if self.posted:
            with self.refusable():
                return act(self.data)
        return None


def number_in(request: HttpRequest, name: str) -> int:
    text = request.POST.get(name, "")
    return int(text) if text.isascii() and text.isdecimal() and len(text) < 10 else 0


def page(
    request: HttpRequest, template: str, context: dict[str, Any], *forms: Form
) -> HttpResponse:
    refused = next((form for form in forms if form.refused), None)
    shown = {"forms": {form.name: form for form in forms}, "refused": refused, **context}
    return render(
        request,
        f"frontend/reviews/{template}.html",
        shown,
        status=refused.refused if refused else 200,
    )
