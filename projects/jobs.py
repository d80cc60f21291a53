"""The life of a job: queued on commit, claimed once, written once, and requeued if abandoned."""

import logging
import math
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import timedelta
from typing import Any, TypeVar

from celery import current_app
from django.apps import apps
from django.conf import settings
from django.db import DatabaseError, InterfaceError, connection, transaction
from django.db.models import F, QuerySet
from django.utils import timezone
from kombu.exceptions import OperationalError

from analysis.calc.errors import CancelledError, InputError, Problem
from projects.models import PENDING, UNDER_WAY, Job, Status

LEASE = timedelta(seconds=settings.LEASE_SECONDS)
HEARTBEAT_SECONDS = settings.LEASE_SECONDS / 6
MOST_ATTEMPTS = 3
PROGRESS_SECONDS = 0.5

AnyJob = TypeVar("AnyJob", bound=Job)
log = logging.getLogger(__name__)


def enqueue(job: Job) -> None:
    transaction.on_commit(lambda: nudge(type(job), job.pk))


def nudge(kind: type[Job], id: object) -> None:
    try:
        current_app.send_task(
            kind.task, [str(id)], queue=settings.QUEUES["studies" if kind.long else "runs"]
        )
    except (OperationalError, OSError) as error:
        log.warning("The queue cannot be reached, so job %s waits for a sweep: %s", id, error)


def perform(kind: type[AnyJob], id: str, work: Callable[[AnyJob], dict[str, Any]]) -> None:
    """Claim a job, do it outside any transaction, and store the fields that `work` returns."""
    job = kind._default_manager.filter(pk=id, status=Status.QUEUED).first()
    if job is None:
        return
    waiting = kind._default_manager.filter(pk=id, status=Status.QUEUED, attempts=job.attempts)
    job.attempts += 1
    if not waiting.update(status=Status.RUNNING, attempts=job.attempts, touched=timezone.now()):
        return
    ours, start = claim(job), time.monotonic()
    try:
        with _heartbeat(ours):
            outcome = {"status": Status.FINISHED, "progress": 1, "doing": "", **work(job)}
    except CancelledError:
        return
    except InputError as error:
        outcome = {"status": Status.ERROR, "error": f"The inputs cannot be calculated. {error}"}
    except (DatabaseError, InterfaceError) as error:
        log.warning("Job %s lost the database, and waits for a sweep: %s", id, error)
        return
    except OSError as error:
        log.error("Job %s could not use a file: %s", id, error)
        cause = (
            f"A file could not be read or written ({error.strerror}). Try it again once that is "
            "mended."
        )
        outcome = {"status": Status.ERROR, "error": cause}
    except Exception as error:
        log.exception("Job %s stopped", id)
        cause = f"Headwall stopped on a {type(error).__name__}. The server's log has the details."
        outcome = {"status": Status.ERROR, "error": cause}
    if _reconnecting(lambda: _end(job, outcome)):
        facts = {"job": id, "kind": kind.__name__, "status": outcome["status"]}
        log.info("job", extra={"facts": facts | {"seconds": round(time.monotonic() - start, 2)}})


@transaction.atomic
def _end(job: Job, outcome: dict[str, Any]) -> int:
    if stored := claim(job).update(finished=timezone.now(), **outcome):
        job.ended()
    return stored


def _reconnecting(update: Callable[[], int]) -> int:
    """A connection that was dropped during a calculation is opened again, once."""
    try:
        return update()
    except (DatabaseError, InterfaceError):
        connection.close()
        return update()


def claim(job: Job) -> QuerySet[Any]:
    """The job's row, for as long as this attempt holds it."""
    rows = type(job)._default_manager
    return rows.filter(pk=job.pk, status=Status.RUNNING, attempts=job.attempts)


def _too_long() -> str:
    return f"It was stopped after {settings.JOB_MINUTES:g} minutes. Ask for less at once."


def watching(job: Job, also: Callable[[], None] = lambda: None) -> Callable[[float, str], None]:
    """Records progress, and stops the work once the job is cancelled or another worker has it."""
    last, deadline = -math.inf, time.monotonic() + 60 * settings.JOB_MINUTES

    def watch(share: float, doing: str) -> None:
        nonlocal last
        if time.monotonic() - last >= PROGRESS_SECONDS:
            last = time.monotonic()
            if last > deadline:
                raise InputError(Problem((), _too_long()))
            if not _reconnecting(lambda: claim(job).update(progress=share, doing=doing)):
                raise CancelledError
            also()

    return watch


def again(job: Job) -> None:
    """Start over. A worker that has it in hand loses its claim."""
    fresh = {"status": Status.QUEUED, "error": "", "progress": 0, "lost": 0}
    type(job)._default_manager.filter(pk=job.pk).update(touched=timezone.now(), **fresh)
    job.refresh_from_db()
    enqueue(job)


def cancel(job: Job, by: str) -> None:
    """One that has ended stays as it is."""
    pending = type(job)._default_manager.filter(pk=job.pk, status__in=UNDER_WAY)
    pending.update(status=Status.CANCELLED, error=f"{by} cancelled it.", finished=timezone.now())
    job.refresh_from_db()


@contextmanager
def _heartbeat(row: QuerySet[Any]) -> Iterator[None]:
    """Keeps the claim until its time is up, so that work with no `watch` has a limit too."""
    done, deadline = threading.Event(), time.monotonic() + 60 * settings.JOB_MINUTES

    def beat() -> None:
        while not done.wait(HEARTBEAT_SECONDS):
            try:
                if time.monotonic() > deadline:
                    row.update(status=Status.ERROR, error=_too_long(), finished=timezone.now())
                    return
                row.update(touched=timezone.now())
            except DatabaseError as error:
                log.warning("A heartbeat was missed: %s", error)
            finally:
                connection.close()

    thread = threading.Thread(target=beat, name="heartbeat", daemon=True)
    thread.start()
    try:
        yield
    finally:
        done.set()
        thread.join()


def kinds() -> list[type[Job]]:
    return [model for model in apps.get_models() if issubclass(model, Job)]


def sweep() -> None:
    now = timezone.now()
    for kind in kinds():
        pending = kind._default_manager.filter(status__in=PENDING)
        abandoned = pending.filter(touched__lt=now - LEASE)
        cause = f"A worker stopped on this job {MOST_ATTEMPTS} times. Try it again."
        # One that only waits in the queue has lost no worker.
        stopped = abandoned.filter(status=Status.RUNNING)
        stopped.filter(lost__gte=MOST_ATTEMPTS - 1).update(
            status=Status.ERROR, error=cause, finished=now
        )
        stopped.update(status=Status.QUEUED, lost=F("lost") + 1)
        waiting = abandoned.filter(status=Status.QUEUED)
        for id in list(waiting.values_list("pk", flat=True)):
            if waiting.filter(pk=id).update(touched=now):
                nudge(kind, id)
