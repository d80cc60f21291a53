"""What Celery workers are asked to do for reviews."""

from celery import shared_task

from projects import jobs
from reviews import documents, independent, mail, reruns
from reviews.models import Document, IndependentCheck, Recalculation


@shared_task
def render(id: str) -> None:
    jobs.perform(Document, id, documents.write)


@shared_task
def compare(id: str) -> None:
    jobs.perform(IndependentCheck, id, independent.work_out)


@shared_task
def recalculate(id: str) -> None:
    jobs.perform(Recalculation, id, reruns.recalculate)


@shared_task
def send(to: list[str], subject: str, body: str) -> None:
    mail.send(to, subject, body)
