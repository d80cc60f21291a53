"""All of a user's dams, and re-runs of them."""

from typing import Any
from uuid import UUID

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect

from frontend.forms import Form, page
from frontend.views.common import page_of, user_of
from reviews import portfolio, reruns


def dams(request: HttpRequest) -> HttpResponse:
    user, form = user_of(request), Form(request, "rerun", reruns.RerunChoice)
    if response := form.submit(lambda data: redirect("rerun", reruns.start_rerun(user, data).pk)):
        return response
    order = request.GET.get("order", "hazard")
    ranks = portfolio.ranked(user, order)
    shown, drawn = page_of(request, list(ranks)), portfolio.most_used(ranks)
    read = {each.project: each for each in portfolio.dams_at(user, {*shown, *drawn})}
    listed, charted = ([read[id] for id in map(UUID, ids) if id in read] for ids in (shown, drawn))
    context = {
        "page": shown,
        "dams": listed,
        "order": order,
        "chart": portfolio.chart(charted),
        "reruns": user.reruns.all()[:10],
    }
    return page(request, "portfolio", context, form)


def rerun(request: HttpRequest, rerun_id: UUID) -> HttpResponse:
    found: Any = get_object_or_404(reruns.reruns_of(user_of(request)), pk=rerun_id)
    if request.method == "POST":
        reruns.cancel(found)
        return redirect(request.path)
    if "HX-Request" in request.headers and not found.pending:
        return HttpResponse(headers={"HX-Refresh": "true"})
    jobs = [] if found.pending else list(reruns.recalculations(found))
    done = [each for each in jobs if each.tested]
    changed = [each for each in done if each.changes]
    context = {
        "rerun": found,
        "done": len(done),
        "changed": changed,
        "same": [each for each in done if not each.changes],
        "left_out": Paginator(reruns.left_out(found), 50).page(1),
        "unknown": [each for each in jobs if not each.tested],
    }
    return page(request, "rerun", context)
