"""May this user do this to this project? Pages and the API ask here, and nowhere else."""

from collections.abc import Collection
from dataclasses import dataclass
from enum import Enum
from uuid import UUID

from django.contrib.auth.models import AnonymousUser, User
from django.core.exceptions import PermissionDenied
from django.db.models import F, QuerySet
from django.http import Http404

from projects.models import Membership, Project, Role


class Action(Enum):
    ENTER = "open it"
    # A reviewer sees what was submitted, and not the work in hand.
    VIEW = "see its working inputs and runs"
    REVIEW = "review it"
    EDIT = "change or run it"
    MANAGE = "archive it or change its members"


EDITORS = (Role.OWNER, Role.ENGINEER)
_ALLOWED: dict[Action, Collection[Role]] = {
    Action.ENTER: set(Role),
    Action.VIEW: set(Role) - {Role.REVIEWER},
    Action.REVIEW: {Role.REVIEWER},
    Action.EDIT: EDITORS,
    Action.MANAGE: {Role.OWNER},
}


@dataclass(frozen=True)
class Access:
    user: User
    project: Project
    role: str

    def refusal(self, action: Action) -> str:
        if self.role not in _ALLOWED[action]:
            return f"Your role in this project is {self.role}, so you cannot {action.value}."
        if action in (Action.EDIT, Action.REVIEW) and self.project.archived:
            return "This project is archived. Its owner can bring it back."
        return ""

    def require(self, action: Action) -> None:
        if refusal := self.refusal(action):
            raise PermissionDenied(refusal)

    @property
    def may_view(self) -> bool:
        return not self.refusal(Action.VIEW)

    @property
    def may_edit(self) -> bool:
        return not self.refusal(Action.EDIT)

    @property
    def may_manage(self) -> bool:
        return not self.refusal(Action.MANAGE)


def authorise(user: User | AnonymousUser, project: UUID, action: Action) -> Access:
    """An outsider, even a superuser, is not told that the project exists."""
    members = Membership.objects.select_related("project", "user")
    member = members.filter(project=project, user=user).first() if user.is_authenticated else None
    if member is None:
        raise Http404("There is no such project.")
    access = Access(member.user, member.project, member.role)
    access.require(action)
    return access


def projects_of(user: User) -> QuerySet[Project]:
    return Project.objects.filter(members__user=user).annotate(role=F("members__role"))
