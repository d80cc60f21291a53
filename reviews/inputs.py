"""What people write in a review. One schema serves the form and the API."""

from typing import Self

from pydantic import model_validator

from analysis.calc.errors import InputError, Problem
from analysis.calc.inputs import Inputs, choice, day, group, text
from analysis.studies.printed import USUAL_TOLERANCE, share_of
from reports.printing import Printing

LONGEST = 20_000
DISCIPLINES = {
    "structural": "Structural",
    "geotechnical": "Geotechnical",
    "hydraulics": "Hydrology and hydraulics",
    "seismic": "Seismic",
    "civil": "Civil",
    "general": "General",
}
SEVERITIES = {"critical": "Critical", "major": "Major", "minor": "Minor"}
ANSWERS = {
    "concur": "Concur",
    "non_concur": "Non-concur",
    "for_information": "For information",
    "check_and_resolve": "Check and resolve",
}
BACKCHECKS = {"close": "Close", "keep_open": "Keep open"}
OUTCOMES = {
    "approved": "Approve",
    "approved_with_conditions": "Approve with conditions",
    "revisions_requested": "Request revisions",
    "rejected": "Reject",
}
ATTACHMENT_KINDS = {
    "drawing": "Drawing",
    "photo": "Photo",
    "geotechnical": "Geotechnical report",
    "other": "Other",
}


class Narrative(Inputs):
    title: str = text("Title")
    purpose: str | None = text("Purpose", None, longest=LONGEST, help="Needed to submit.")
    site: str | None = text("Site", None, longest=LONGEST, help="Needed to submit.")
    references: str | None = text("References", None, longest=LONGEST)
    limitations: str | None = text("Limitations", None, longest=LONGEST)
    pdf: Printing | None = group("The PDF", None, absent="Full, on Letter paper")


PROSE = ("purpose", "site", "references", "limitations")


class AttachmentDetails(Inputs):
    kind: str = choice("Kind", ATTACHMENT_KINDS, "other")
    description: str | None = text("Description", None)


class Due(Inputs):
    due: str | None = day("Decision due", None)


class SendingBack(Inputs):
    text: str = text("What needs mending", longest=LONGEST)


class Withdrawal(Inputs):
    reason: str = text("Why it is withdrawn", longest=2000)


class Remark(Inputs):
    discipline: str = choice("Discipline", DISCIPLINES)
    severity: str = choice("Severity", SEVERITIES, help="A critical one bars approval.")
    text: str = text("Comment", longest=LONGEST)


class Answer(Inputs):
    status: str = choice("Answer", ANSWERS)
    text: str = text("Explanation", longest=LONGEST)


class Backcheck(Inputs):
    status: str = choice("Backcheck", BACKCHECKS)
    text: str | None = text("Remarks", None, longest=LONGEST, help="Needed to keep it open.")

    @model_validator(mode="after")
    def _says_what_is_left(self) -> Self:
        if self.status == "keep_open" and not (self.text or "").strip():
            raise InputError(Problem(("text",), "say what is still needed"))
        return self


class Decision(Inputs):
    outcome: str = choice("Decision", OUTCOMES)
    due: str | None = day("Resubmittal due", None, help="When revisions are requested.")
    text: str | None = text(
        "Conditions or reasons", None, longest=LONGEST, help="They go into the letter."
    )

    @model_validator(mode="after")
    def _gives_reasons(self) -> Self:
        if self.outcome != "approved" and not (self.text or "").strip():
            raise InputError(Problem(("text",), "is needed for this decision"))
        if self.due and self.outcome != "revisions_requested":
            raise InputError(Problem(("due",), "is only for a request for revisions"))
        return self


class CheckDetails(Inputs):
    title: str = text("The package being checked")
    applicant: str | None = text("Prepared by", None)
    tolerance: str | None = text("Tolerance", None, help=f"{USUAL_TOLERANCE} if it is left blank.")

    @model_validator(mode="after")
    def _is_a_percentage(self) -> Self:
        try:
            share_of(self.tolerance or USUAL_TOLERANCE)
        except ValueError as error:
            raise InputError(Problem(("tolerance",), str(error))) from None
        return self
