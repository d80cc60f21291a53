"""A stored sheet as pages: one structure's steps, or one value or check opened up."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render

from analysis.calc.result import Reference, Result, StructureResult
from reports import summary


def asks_for_working(request: HttpRequest) -> bool:
    return "value" in request.GET or "check" in request.GET


def working_in(request: HttpRequest, result: Result, context: dict[str, Any]) -> HttpResponse:
    if structure := result.holding(request.GET.get("check") or request.GET.get("value", "")):
        return show_working(request, structure, context)
    raise Http404("This result has no such value or check.")


def show_sheet(
    request: HttpRequest, result: Result, structure_id: str, case: str, context: dict[str, Any]
) -> HttpResponse:
    """The inputs and common steps of one structure, or the steps of one of its load cases."""
    structure = result.holding(structure_id)
    if structure is None or (case and case not in (each.id for each in structure.cases)):
        raise Http404("This result has no such structure or load case.")
    sections = [section for section in structure.sections if section.case == case]
    found = {"structure": structure, "case": case, "sections": sections}
    return render(request, "frontend/sheet.html", context | found)


def show_working(
    request: HttpRequest, structure: StructureResult, context: dict[str, Any]
) -> HttpResponse:
    """A card for the side panel, or the same as a page of its own."""
    check = structure.check_of.get(request.GET.get("check", ""))
    value = structure.value_of.get(request.GET.get("value", ""))
    if check:
        wanted = Reference(entry="check", id=check.id)
    elif value:
        wanted = Reference(entry="step", id=value.id)
    else:
        raise Http404("This result has no such value or check.")
    holding = (
        section
        for section in structure.sections
        for entry in section.entries
        if isinstance(entry, Reference) and entry.id == wanted.id and entry.entry == wanted.entry
    )
    section = next(holding, None)
    titles = {case.id: case.title for case in structure.cases}
    found = {
        "structure": structure,
        "check": check,
        "value": value,
        "section": section,
        "id": wanted.id,
        "alike": summary.under_each_combination(structure, check) if check else [],
        "case_title": titles.get(section.case) if section else None,
        "sources": structure.sources(value.id) if value and value.role == "step" else [],
    }
    card = "HX-Request" in request.headers
    template = "frontend/parts/card.html" if card else "frontend/working.html"
    return render(request, template, {**context, **found})
