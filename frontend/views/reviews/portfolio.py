"""All of a user's dams, and re-runs of them."""

from uuid import UUID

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
    found = portfolio.dams_of(user, order)
    context = {
        "page": page_of(request, found),
        "order": order,
        "chart": portfolio.chart(found),
        "reruns": user.reruns.all()[:10],
    }
    return page(request, "portfolio", context, form)


def rerun(request: HttpRequest, rerun_id: UUID) -> HttpResponse:
    found = get_object_or_404(reruns.reruns_of(user_of(request)), pk=rerun_id)
    if request.method == "POST":
        reruns.cancel(found)
        return redirect(request.path)
    state = reruns.progress_of(found)
    if "HX-Request" in request.headers and not state["pending"]:
        return HttpResponse(headers={"HX-Refresh": "true"})
    jobs = [] if state["pending"] else list(reruns.recalculations(found))
    done = [each for each in jobs if (each.outcome or {}).get("tested")]
    changed = [
        each
        for each in done
        if any((each.outcome or {})[part] for part in ("structures", "checks"))
    ]
    context = {
        "rerun": found,
        "state": state,
        "done": len(done),
        "changed": changed,
        "same": [each for each in done if each not in changed],
        "unknown": [each for each in jobs if each not in done],
    }
    return page(request, "rerun", context)
