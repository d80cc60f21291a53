"""A project whose riprap is quick to calculate, and fails, with the steps of its review."""

import io
import json

from django.core.files.uploadedfile import SimpleUploadedFile
from pypdf import PdfReader

from projects import editing, studies
from reviews import attachments, checking, comments, drafts, states
from tests.analysis.test_slope_protection import RIPRAP
from tests.builders import changed, project
from tests.cast import Cast, do_jobs

NARRATIVE = {"title": "Riprap", "purpose": "A permit.", "site": "A pond."}
REMARK = {"discipline": "civil", "severity": "critical", "text": "Too light."}
STONE = "it.case.riprap.stone"
BUILT = {"top_elevation": "496 ft", "thickness": "18 in", "median_weight": "20 lb"}


def text_of(response):
    pages = PdfReader(io.BytesIO(b"".join(response.streaming_content))).pages
    return " ".join(" ".join(page.extract_text().split()) for page in pages)


class Scene(Cast):
    def __init__(self):
        super().__init__()
        self.build(BUILT)

    def build(self, riprap):
        content = project(changed(RIPRAP, {"riprap": riprap}), {**RIPRAP, "id": "secret"})
        editing.replace_from_file(self.change(), json.dumps(content).encode())
        self.run = self.finished_run()

    def study(self, structure="it"):
        vary = {"input": "riprap.slope", "low": "4H:1V", "high": "2H:1V"}
        study = studies.start(
            self.revision, self.owner, {"kind": "threshold", "structure": structure, "vary": vary}
        )
        do_jobs()
        return study

    def justify(self, draft):
        reasons = {check.id: "Known." for check in drafts.wanting(draft.result)}
        drafts.edit(self.access(), draft, draft.version, justifications=reasons)
        return draft

    def draft(self):
        return self.justify(drafts.start(self.access(), self.run, ["it"], NARRATIVE))

    def attach(self, holder, name="plan.pdf", content=b"%PDF plan"):
        return attachments.add(self.access(), holder, SimpleUploadedFile(name, content), {})

    def submit(self, draft=None):
        draft = draft or self.draft()
        checking.sign_check(self.access("engineer"), draft, draft.version)
        states.submit(self.access(), draft, draft.version)
        return draft

    def in_review(self, draft=None):
        submittal = self.submit(draft)
        states.start_review(self.access("reviewer"), submittal, {})
        return submittal

    def comment(self, submittal, target=STONE, issue=True, **remark):
        made = comments.write(self.access("reviewer"), submittal.review, target, REMARK | remark)
        return (
            comments.issue(self.access("reviewer"), submittal.review, [made.pk])[0]
            if issue
            else made
        )

    def decide(self, submittal, outcome):
        states.decide(self.access("reviewer"), submittal, {"outcome": outcome, "text": "Because."})

    def at(self, submittal):
        return f"{self.routes}submittals/{submittal.pk}/"

    def thread(self, comment):
        return f"{self.routes}reviews/{comment.review_id}/comments/{comment.pk}/"
