"""Studies through Celery, PostgreSQL and Redis, on one worker and on two."""

import time
from pathlib import Path
from statistics import median
from typing import Any

from benchmarks.team import installation, running

ROUNDS = 5


def _timed(revision: Any, user: Any, question: dict[str, Any]) -> tuple[float, Any]:
    """From the request to the stored result."""
    from projects import studies

    study = studies.start(revision, user, question)
    start = time.monotonic()
    while study.pending and time.monotonic() < start + 900:
        time.sleep(0.05)
        study.refresh_from_db(fields=["status"])
    return time.monotonic() - start, studies.result_of(study).rows


def run(project: Path, questions: dict[str, dict[str, Any]]) -> dict[str, Any]:
    """Each round is a new study, of which the workers know nothing."""
    with installation():
        from projects import accounts, editing

        user = accounts.account("engineer")
        revision = editing.import_project(user, project.read_bytes()).revisions.get()

        def on(workers: int, question: dict[str, Any]) -> tuple[float, Any]:
            with running("worker", "--only", "studies", "--concurrency", str(workers)):
                # A small one first, so that the workers have started.
                _timed(revision, user, question | {"samples": 100})
                return _timed(revision, user, question)

        return {
            name: _compared([(on(1, question), on(2, question)) for _ in range(ROUNDS)])
            for name, question in questions.items()
        }


def _compared(rounds: list[Any]) -> dict[str, Any]:
    """Round by round, since a shared machine's speed drifts from one minute to the next."""
    ratios = [round(one[0] / two[0], 2) for one, two in rounds]
    one, two = (median(seconds for seconds, _ in side) for side in zip(*rounds, strict=True))
    agree = all(rows == rounds[0][0][1] for pair in rounds for _, rows in pair)
    return {"one": one, "two": two, "ratio": median(ratios), "ratios": ratios, "agree": agree}
