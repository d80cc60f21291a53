"""All of a user's dams in order, of which only those on the page are read."""

import heapq
from collections.abc import Iterable, Mapping
from typing import Any
from uuid import UUID

from django.contrib.auth.models import User
from django.db.models import BigIntegerField, F, FilteredRelation, Q, TextField
from django.db.models.functions import Cast, Coalesce
from django.db.models.lookups import Exact

from analysis.calc.figures import Figure
from analysis.calc.plots import DARK, LIGHT, MIDDLE, Bar, bar_chart
from projects.models import Membership, Project, Role
from reviews.dams import Dam, in_portfolio, read_dams
from reviews.models import Rank

# A dam with no class might be of any.
HAZARDS = ("high", "", "significant", "low")
VERDICTS = ("fail", "incomplete", "pass", "")
# A failure with no number is worse than any with one.
_BY_USE = ("rank__verdict", F("rank__utilisation").desc(nulls_first=True), "rank__name", "rank__pk")
ORDERS: dict[str, tuple[Any, ...]] = {
    "hazard": ("rank__hazard", *_BY_USE),
    "utilisation": _BY_USE,
    "due": (F("rank__due").asc(nulls_last=True), "rank__hazard", *_BY_USE),
}
SHADES = {"pass": LIGHT, "incomplete": MIDDLE, "fail": DARK}
MOST_DRAWN, LONGEST_BAR = 15, 3
# SQLite limits the parameters of a query.
READ_AT_ONCE = 10_000


def ranked(user: User, order: str = "hazard") -> dict[str, float | None]:
    """The worst utilisation by project id, in order. Ids are text, which is quicker to read."""
    own_side = Q(project__ranks__reviewing=Exact(F("role"), Role.REVIEWER.value))
    behind = ~Exact(
        Coalesce("rank__activity", -1, output_field=BigIntegerField()), F("project__activity")
    )
    rows = (
        Membership.objects.filter(user=user, project__archived=False)
        .annotate(rank=FilteredRelation("project__ranks", condition=own_side))
        .order_by(*ORDERS.get(order, ORDERS["hazard"]))
        .values_list(Cast("project", TextField()), "rank__utilisation", behind)
    )
    if outdated := [id for id, _, is_behind in rows if is_behind]:
        for start in range(0, len(outdated := sorted(outdated)), READ_AT_ONCE):
            _rank(user, outdated[start : start + READ_AT_ONCE])
        rows = rows.all()
    return {id: used for id, used, _ in rows}


def _rank(user: User, ids: list[str]) -> None:
    """The activity is read first, so a change that comes meanwhile is ranked the next time."""
    activity = dict(Project.objects.filter(pk__in=ids).values_list("pk", "activity"))
    ranks = [
        Rank(
            project_id=dam.project,
            reviewing=dam.reviewing,
            activity=activity[dam.project],
            name=dam.name,
            hazard=HAZARDS.index(dam.hazard_class),
            verdict=VERDICTS.index(dam.verdict),
            utilisation=dam.utilisation,
            due=dam.due,
        )
        # In one order, so that two who rank at once cannot deadlock.
        for dam in dams_at(user, ids)
    ]
    Rank.objects.bulk_create(
        ranks,
        update_conflicts=True,
        unique_fields=["project", "reviewing"],
        update_fields=["activity", "name", "hazard", "verdict", "utilisation", "due"],
    )


def dams_at(user: User, ids: Iterable[str]) -> list[Dam]:
    wanted, dams = list(map(UUID, ids)), dict[UUID, Dam]()
    for start in range(0, len(wanted), READ_AT_ONCE):
        dams |= read_dams(in_portfolio(user).filter(pk__in=wanted[start : start + READ_AT_ONCE]))
    return [dams[id] for id in wanted if id in dams]


def most_used(ranks: Mapping[str, float | None]) -> list[str]:
    rated = {id: used for id, used in ranks.items() if used is not None}
    return heapq.nlargest(MOST_DRAWN, rated, rated.__getitem__)


def chart(dams: list[Dam]) -> Figure | None:
    def bar(dam: Dam) -> Bar:
        note = f"{dam.utilisation_shown}, {dam.hazard_class or 'no class'}"
        return Bar(0, min(dam.utilisation or 0, LONGEST_BAR), SHADES[dam.verdict], note)

    rows = [(each.name, [bar(each)]) for each in dams if each.utilisation is not None]
    caption = (
        f"Up to {MOST_DRAWN} dams, drawn as far as {LONGEST_BAR}. One that is governed by a check "
        "with no number is in the table only."
    )
    return bar_chart("Worst utilisation", "Utilisation", rows, caption, limit=1) if rows else None
