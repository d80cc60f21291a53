"""What a comment is attached to, and how that stands in a result."""

from collections.abc import Iterable
from dataclasses import dataclass

from django.db.models import prefetch_related_objects

from analysis.calc.result import Check, Result, StructureResult
from reports import summary
from reports.notation import amount
from reviews.models import Attachment, Comment, Submittal


@dataclass(frozen=True)
class Target:
    about: str
    label: str
    quote: str


def marked(status: str, marks: str) -> str:
    return f"{summary.STATUS_WORDS[status]} {marks}".strip()


def check_in_words(structure: StructureResult, check: Check) -> str:
    status = marked(check.status, summary.marks([check]))
    if compared := summary.comparison(structure, check):
        return f"{status}: {compared.computed}, required {compared.relation} {compared.required}"
    return f"{status}: {check.reason}"


def find(id: str, result: Result, attachments: Iterable[Attachment] = ()) -> Target | None:
    if not id:
        return Target(
            "whole", "The whole package", marked(result.status, summary.all_marks(result))
        )
    if attachment := next((each for each in attachments if str(each.pk) == id), None):
        return Target("attachment", attachment.name, f"SHA-256 {attachment.sha256[:12]}")
    if (structure := result.holding(id)) is None:
        return None
    if check := structure.check_of.get(id):
        return Target("check", summary.named(check), check_in_words(structure, check))
    if value := structure.value_of.get(id):
        if value.role == "input":
            return Target("input", value.label, value.typed)
        return Target("value", value.label, amount(value))
    if row := next((each for each in structure.inputs if each.path == id), None):
        return Target("input", ": ".join(filter(None, (row.group, row.label))), row.text)
    return None


def now(comment: Comment, latest: Submittal | None) -> str:
    """How it stands in a later submittal. Empty if there is none."""
    if latest is None or comment.submittal_id == latest.pk:
        return ""
    # Read once for all the comments of a list.
    prefetch_related_objects([latest], "attachments")
    attachments = list(latest.attachments.all())
    renewed = (a for a in attachments if comment.about == "attachment" and a.name == comment.label)
    found = find(next((str(a.pk) for a in renewed), comment.target), latest.result, attachments)
    return found.quote if found else "No longer there"
