"""The branches of a study's sheet, which its workers trace once and share through the database."""

import time
from uuid import UUID

from projects.models import StudyBranch

# A worker that has not put its branch by then has probably stopped.
PATIENCE_SECONDS = 5.0
POLL_SECONDS = 0.02


class StoredShelf:
    def __init__(self, study: UUID) -> None:
        self.study, self._branches = study, StudyBranch.objects.filter(study=study)

    def reserve(self, key: str) -> bool:
        return StudyBranch.objects.defer("data").get_or_create(study_id=self.study, key=key)[1]

    def put(self, key: str, data: bytes) -> None:
        self._branches.filter(key=key).update(data=data)

    def take(self, key: str, waiting: bool) -> bytes | None:
        stored = self._branches.filter(key=key).values_list("data", flat=True)
        deadline = time.monotonic() + PATIENCE_SECONDS * waiting
        while (data := stored.first()) is None and time.monotonic() < deadline:
            time.sleep(POLL_SECONDS)
        return None if data is None else bytes(data)
