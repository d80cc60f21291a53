"""The check of a draft by a second engineer."""

from collections.abc import Collection
from typing import Any

from django.core.exceptions import PermissionDenied
from django.utils import timezone

from analysis.calc.schema import validate
from projects.access import EDITORS, Access, Action
from projects.accounts import full_name
from projects.editing import StateError
from reviews import mail
from reviews.drafts import require_complete, require_draft
from reviews.inputs import SendingBack
from reviews.models import Submittal
from reviews.standing import acting, record


def _hands(draft: Submittal) -> set[int | None]:
    return {*draft.writers, draft.run.revision.author_id}


def wrote(access: Access, draft: Submittal) -> bool:
    return access.user.pk in _hands(draft)


def has_no_second(draft: Submittal, editors: Collection[int] | None = None) -> bool:
    """Every engineer of the project wrote some of it. They are `editors`, if that is known."""
    if editors is None:
        members = draft.review.project.members.filter(role__in=EDITORS)
        editors = list(members.values_list("user", flat=True))
    return _hands(draft).issuperset(editors)


def may_check(access: Access, draft: Submittal, editors: Collection[int] | None = None) -> bool:
    return access.may_edit and (not wrote(access, draft) or has_no_second(draft, editors))


def request_check(access: Access, draft: Submittal) -> None:
    with acting(access, Action.EDIT, draft):
        require_draft(draft)
        require_complete(draft)
        if not draft.check_requested and not draft.checked:
            draft.check_requested, draft.sent_back = True, ""
            draft.save(update_fields=["check_requested", "sent_back"])
            record(access, f"Asked for a check of {str(draft).lower()}", working=True)
            mail.tell(access, EDITORS, f"{draft} is ready to be checked")


def send_back(access: Access, draft: Submittal, data: Any) -> None:
    """A checker who mended it themselves would be one of its writers."""
    with acting(access, Action.EDIT, draft) as access:
        require_draft(draft)
        if wrote(access, draft):
            raise PermissionDenied("You wrote some of it, so you can edit it yourself.")
        note = validate(SendingBack, data).text
        draft.sent_back = f"{full_name(access.user)} sent it back: {note}"
        draft.checked, draft.checker_name = None, ""
        draft.self_checked = draft.check_requested = False
        # So that nobody signs over a note that they have not seen.
        draft.version += 1
        draft.save()
        draft.authors.add(access.user)
        record(access, f"Sent {str(draft).lower()} back to its writers: {note}", working=True)
        mail.tell(access, EDITORS, f"{draft} is sent back by its checker")


def sign_check(access: Access, draft: Submittal, version: int) -> None:
    with acting(access, Action.EDIT, draft) as access:
        require_draft(draft, version)
        if not may_check(access, draft):
            raise PermissionDenied("You wrote some of it, so another engineer must check it.")
        if draft.checked and not (draft.self_checked and not wrote(access, draft)):
            raise StateError(f"{draft.checker_name} has already checked it.")
        require_complete(draft)
        draft.checked, draft.checker_name = timezone.now(), full_name(access.user)
        draft.self_checked, draft.sent_back = wrote(access, draft), ""
        draft.save(update_fields=["checked", "checker_name", "self_checked", "sent_back"])
        draft.authors.add(access.user)
        how = "Self-checked" if draft.self_checked else "Checked"
        record(access, f"{how} {str(draft).lower()}", working=True)
        mail.tell(access, EDITORS, f"{draft} is checked and can be submitted")
