"""All of a user's dams in order, of which only those on the page are read."""

from collections.abc import Iterable
from typing import Any
from uuid import UUID

from django.contrib.auth.models import User
from django.db.models import Exists, F, OuterRef, Q, QuerySet

from analysis.calc.figures import Figure
from analysis.calc.plots import DARK, LIGHT, MIDDLE, Bar, bar_chart
from projects.models import Role
from reviews.dams import Dam, in_portfolio, read_dams
from reviews.models import Rank

# A dam with no class might be of any.
HAZARDS = ("high", "", "significant", "low")
VERDICTS = ("fail", "incomplete", "pass", "")
# A failure with no number is worse than any with one.
_BY_USE = ("verdict", F("utilisation").desc(nulls_first=True), "name", "project_id")
ORDERS: dict[str, tuple[Any, ...]] = {
    "hazard": ("hazard", *_BY_USE),
    "utilisation": _BY_USE,
    "due": (F("due").asc(nulls_last=True), "hazard", *_BY_USE),
}
SHADES = {"pass": LIGHT, "incomplete": MIDDLE, "fail": DARK}
MOST_DRAWN, LONGEST_BAR = 15, 3
# SQLite limits the parameters of a query.
READ_AT_ONCE = 10_000


def ranked(user: User, order: str = "hazard") -> QuerySet[Rank, Any]:
    """The ids of the user's projects."""
    _rank_what_has_changed(user)
    reviews, member = Q(project__members__role=Role.REVIEWER), Q(project__members__user=user)
    works = Q(project__members__role__in=set(Role) - {Role.REVIEWER})
    seen = member & (reviews & Q(reviewing=True) | works & Q(reviewing=False))
    ranks = Rank.objects.filter(seen, project__archived=False)
    return ranks.order_by(*ORDERS.get(order, ORDERS["hazard"])).values_list("project", flat=True)


def _rank_what_has_changed(user: User) -> None:
    """The activity is read first, so a change that comes meanwhile is ranked the next time."""
    projects: Any = in_portfolio(user).order_by()
    current = Rank.objects.filter(project=OuterRef("pk"), activity=OuterRef("activity"))
    sides = (
        projects.filter(~Exists(current.filter(reviewing=True)), role=Role.REVIEWER),
        projects.filter(~Exists(current.filter(reviewing=False))).exclude(role=Role.REVIEWER),
    )
    first, second = (each.values_list("pk", "activity") for each in sides)
    if not (activity := dict(first.union(second, all=True))):
        return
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
        for dam in dams_at(user, sorted(activity))
    ]
    Rank.objects.bulk_create(
        ranks,
        update_conflicts=True,
        unique_fields=["project", "reviewing"],
        update_fields=["activity", "name", "hazard", "verdict", "utilisation", "due"],
    )


def dams_at(user: User, ids: Iterable[UUID]) -> list[Dam]:
    wanted, dams = list(ids), dict[UUID, Dam]()
    for start in range(0, len(wanted), READ_AT_ONCE):
        dams |= read_dams(in_portfolio(user).filter(pk__in=wanted[start : start + READ_AT_ONCE]))
    return [dams[id] for id in wanted if id in dams]


def most_used(ids: QuerySet[Rank, Any]) -> list[UUID]:
    rated = ids.filter(utilisation__isnull=False)
    return list(rated.order_by("-utilisation", "name", "project_id")[:MOST_DRAWN])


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
