"""Studies through Celery, PostgreSQL and Redis, on one worker and on two."""

import time
from pathlib import Path
from typing import Any

from benchmarks.team import installation, running

ROUNDS = 3
WORKERS = {"one": 1, "two": 2}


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
    """The best of some rounds. Each is a new study, of which the workers know nothing."""
    found: dict[str, dict[str, list[Any]]] = {name: {w: [] for w in WORKERS} for name in questions}
    with installation():
        from projects import accounts, editing

        user = accounts.account("engineer")
        revision = editing.import_project(user, project.read_bytes()).revisions.get()
        for _ in range(ROUNDS):
            for workers, count in WORKERS.items():
                with running("worker", "--only", "studies", "--concurrency", str(count)):
                    for name, question in questions.items():
                        # A small one first, so that the workers have started.
                        _timed(revision, user, question | {"samples": 100})
                        found[name][workers].append(_timed(revision, user, question))
    return {name: _compared(**each) for name, each in found.items()}


def _compared(one: list[Any], two: list[Any]) -> dict[str, Any]:
    alone, shared = (min(seconds for seconds, _ in each) for each in (one, two))
    agree = all(rows == one[0][1] for _, rows in one + two)
    return {"one": alone, "two": shared, "ratio": round(alone / shared, 2), "agree": agree}
