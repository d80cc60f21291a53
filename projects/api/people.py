"""Members and invitations."""

from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from projects import accounts
from projects.access import Action
from projects.api import bodies
from projects.api.base import View
from projects.api.representations import InvitationSerializer, MemberSerializer
from projects.models import Invitation, Membership


@extend_schema(tags=["Members"])
class Members(View):
    queryset = Membership.objects.none()
    serializer_class = MemberSerializer
    needs = dict.fromkeys(("partial_update", "destroy"), Action.MANAGE)
    reading = Action.ENTER

    def get_queryset(self) -> QuerySet[Membership]:
        return self.access.project.members.select_related("user")

    def list(self, request: Request, **_: Any) -> Response:
        """The project's members and their roles."""
        return self.many(self.get_queryset())

    def retrieve(self, request: Request, **_: Any) -> Response:
        """One member."""
        return self.one(self.get_object())

    @extend_schema(request=bodies.RoleChoice)
    def partial_update(self, request: Request, **_: Any) -> Response:
        """Change a member's role."""
        member = self.get_object()
        accounts.set_role(member, self.body(bodies.RoleChoice)["role"], self.user)
        return self.one(member)

    def destroy(self, request: Request, **_: Any) -> Response:
        """Remove a member. What they did stays in the history."""
        accounts.set_role(self.get_object(), None, self.user)
        return Response(status=204)


@extend_schema(tags=["Members"])
class Invitations(View):
    queryset = Invitation.objects.none()
    serializer_class = InvitationSerializer
    needs = dict.fromkeys(("list", "create", "retrieve", "destroy"), Action.MANAGE)

    def get_queryset(self) -> QuerySet[Invitation]:
        return accounts.open_invitations().filter(project=self.access.project)

    def list(self, request: Request, **_: Any) -> Response:
        """The invitations that are still open."""
        return self.many(self.get_queryset())

    @extend_schema(request=bodies.RoleChoice, responses={201: InvitationSerializer})
    def create(self, request: Request, **_: Any) -> Response:
        """Make a link that lets one person join."""
        role = self.body(bodies.RoleChoice)["role"]
        invitation, secret = accounts.invite(self.access.project, self.user, role)
        vars(invitation)["secret"] = secret
        return self.one(invitation, 201)

    def retrieve(self, request: Request, **_: Any) -> Response:
        """One open invitation."""
        return self.one(self.get_object())

    def destroy(self, request: Request, **_: Any) -> Response:
        """Withdraw an invitation."""
        self.get_object().delete()
        return Response(status=204)


@extend_schema(tags=["Members"])
class Joining(View):
    serializer_class = MemberSerializer

    @extend_schema(request=bodies.Accept)
    @action(["post"], detail=False)
    def accept(self, request: Request) -> Response:
        """Join the project that an invitation is for."""
        link = self.body(bodies.Accept)["secret"]
        invitation = accounts.find_invitation(link.rstrip("/").rpartition("/")[2])
        return self.one(accounts.accept(invitation, self.user))
