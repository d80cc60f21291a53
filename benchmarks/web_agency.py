"""The projects and users of the web benchmark: copies of two real ones, each with its run."""

import copy
import json
import uuid
from collections import defaultdict
from typing import Any

import yaml
from django.conf import settings
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

from examples import EXAMPLES
from projects import accounts, editing, jobs, runs
from projects.models import ApiToken, LoadCase, Membership, Revision, Role, Run, Status
from reviews.models import Review, State, Submittal

FIRMS, WAITING_ONE_IN = 20, 200


class Agency:
    """The first `walls` projects are the SMP-11 wall. The rest are a pile group, which is quick."""

    def __init__(self, walls: int) -> None:
        self.users = [accounts.account(f"firm{n}") for n in range(FIRMS)]
        self.named = {name: accounts.account(name) for name in ("agency", "reviewer")}
        self.clients = {name: Client(headers={"Host": "localhost"}) for name in self.named}
        self.cookies = {}
        for name, client in self.clients.items():
            client.force_login(self.named[name])
            self.cookies[name] = {
                "Cookie": f"{settings.SESSION_COOKIE_NAME}={client.session.session_key}"
            }
        self.firms: list[tuple[dict[str, str], list[str]]] = [
            ({"Authorization": f"Bearer {ApiToken.issue(user=each)[1]}"}, []) for each in self.users
        ]
        self.wall_count, self.count, self.walls = walls, 0, list[dict[str, object]]()
        self.originals = [self._original(name) for name in ("maple-piles", "yankee-wall")]

    def _original(self, name: str) -> list[Any]:
        content = yaml.safe_load(next(e for e in EXAMPLES if e.stem == name).read_bytes())
        file = json.dumps(content | {"structures": content["structures"][:1]}).encode()
        project = editing.import_project(accounts.account("author"), file)
        run = project.revisions.get().runs.create()
        jobs.perform(Run, str(run.pk), runs.calculate)
        parts = [
            *project.soils.all(),
            *project.structures.all(),
            *LoadCase.objects.filter(structure__project=project),
        ]
        return [project, *parts, project.revisions.get(), Run._base_manager.get(pk=run.pk)]

    def grow_to(self, size: int) -> None:
        made: dict[Any, list[Any]] = defaultdict(list)
        for number in range(self.count, size):
            wall, ids = number <= self.wall_count, dict[str, Any]()
            for row in map(copy.copy, self.originals[wall]):
                row.pk = 1000 + number if isinstance(row, Revision) else uuid.uuid4()
                vars(row).update({name: id for name, id in ids.items() if name in vars(row)})
                ids[f"{row._meta.model_name}_id"] = row.pk
                made[type(row)].append(row)
            roles = {self.users[number % FIRMS]: Role.OWNER, self.named["agency"]: Role.VIEWER}
            made[Membership] += [
                Membership(project_id=ids["project_id"], user=user, role=role)
                for user, role in roles.items()
            ]
            for row in self._under_review(ids, self.originals[wall], number % WAITING_ONE_IN == 0):
                made[type(row)].append(row)
            if wall:
                self.walls.append({"project": ids["project_id"], "run": ids["run_id"]})
            else:
                self.firms[number % FIRMS][1].append(str(ids["project_id"]))
        for model, rows in made.items():
            model._base_manager.bulk_create(rows, 500)
        self.count = size
        connection.cursor().execute("ANALYZE")

    def _under_review(self, ids: dict[str, Any], rows: list[Any], waiting: bool) -> list[Any]:
        (*_, revision, run), review = rows, Review(project_id=ids["project_id"], number=1)
        submittal = Submittal(
            review=review,
            number=1,
            state=State.IN_REVIEW if waiting else State.APPROVED,
            submitted=run.finished,
            run_id=ids["run_id"],
            preparer=self.users[0],
            narrative={"title": "Submittal"},
            structures=list(run.verdicts),
            content=revision.content,
            sheet=run.sheet,
        )
        user = self.named["reviewer"]
        return [
            Membership(project_id=review.project_id, user=user, role=Role.REVIEWER),
            review,
            submittal,
        ]

    def queries(self, user: str, address: str) -> int:
        runs._stored.cache_clear()
        with CaptureQueriesContext(connection) as made:
            self.clients[user].get(address)
        return len(made)

    def finished_once(self, ids: set[str]) -> int:
        return Run.objects.filter(pk__in=ids, status=Status.FINISHED, attempts=1).count()
