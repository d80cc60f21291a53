"""A review in progress, so that a new user can see one from both sides."""

import json
from pathlib import Path

from django.contrib.auth.models import User
from django.db import transaction

from analysis import project_file
from projects import accounts, editing, jobs, runs
from projects.access import Action, authorise
from projects.accounts import full_name
from projects.models import Project, Role, Run
from reviews import checking, comments, drafts, independent, states

EXAMPLE = "review"
REVIEWER = "example-reviewer"
NARRATIVE = {
    "title": "Pond SMP-11 wall and riser",
    "purpose": "To show a review in progress. The wall and the riser are checked for a dam permit.",
    "site": "A stormwater pond of low hazard. The inputs were read from a scanned calculation.",
    "limitations": "The results concern that reading only, and no built structure.",
}
REMARKS = [
    (
        "wall.flood.sliding",
        "structural",
        "critical",
        "The wall slides in the flood. Deepen the key or widen the base, and resubmit.",
    ),
    (
        "wall.input.soil.fill.friction_angle",
        "geotechnical",
        "major",
        "Which tests support this friction angle?",
    ),
    (
        "wall.input.criteria",
        "general",
        "minor",
        "The wall and the riser are held to different criteria. Say why, or use one set.",
    ),
]


def _file(folder: Path) -> bytes:
    wall, works = (
        project_file.load((folder / f"yankee-{name}.yaml").read_bytes()).as_typed()
        for name in ("wall", "spillways")
    )
    # Each file has a soil called fill, and they differ.
    renamed = json.loads(json.dumps(works).replace('"fill"', '"riser_fill"'))
    wall["project"]["name"] = "Pond SMP-11 under review"
    wall["soils"].append(renamed["soils"][0])
    wall["structures"].append(renamed["structures"][0])
    return json.dumps(wall).encode()


def reviewer_of_the_example() -> User | None:
    """Not once that account has joined a real project, since its link is printed at every start."""
    user = User.objects.filter(username=REVIEWER, memberships__project__example=EXAMPLE).first()
    return user if user and user.memberships.count() == 1 else None


@transaction.atomic
def load(owner: User, folder: Path) -> None:
    if (
        Project.objects.filter(example=EXAMPLE).exists()
        or User.objects.filter(username=REVIEWER).exists()
    ):
        return
    project = editing.import_project(owner, _file(folder), example=EXAMPLE)
    member = project.members.create(user=accounts.account(REVIEWER), role=Role.REVIEWER)
    engineer, reviewer = (
        authorise(user, project.pk, Action.ENTER) for user in (owner, member.user)
    )
    run = Run.objects.create(revision=project.revisions.latest(), requested_by=full_name(owner))
    jobs.perform(Run, str(run.pk), runs.calculate)
    run.refresh_from_db()

    draft = drafts.start(engineer, run, list(run.verdicts), NARRATIVE)
    reason = "Left as the scanned calculation has it, so that the example has something to review."
    reasons = {check.id: reason for check in drafts.wanting(draft.result)}
    drafts.edit(engineer, draft, draft.version, justifications=reasons)
    checking.sign_check(engineer, draft, draft.version)
    states.submit(engineer, draft, draft.version)

    for target, discipline, severity, text in REMARKS:
        comments.write(
            reviewer,
            draft.review,
            target,
            {"discipline": discipline, "severity": severity, "text": text},
        )
    issued = comments.issue(reviewer, draft.review)
    answer = "It is the value in the geotechnical report. The test sheets will be attached."
    comments.answer(engineer, issued[1], {"status": "check_and_resolve", "text": answer})
    check = independent.start(reviewer, draft, {"title": "The wall's original calculation"})
    heading, *rows = (folder / "yankee-wall-printed.csv").read_text().splitlines()
    # Sliding alone is quick, so that the worker is soon free for the user's first run.
    sliding = [row for row in rows if ".sliding" in row or ".driving" in row]
    independent.enter_table(reviewer, check, "\n".join([heading, *sliding]))
