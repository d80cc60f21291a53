"""Pages at 1,000 and 10,000 projects, and 1,000 runs from 20 users, on PostgreSQL and Redis."""

import json
import random
import statistics
import time
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection
from typing import Any

from benchmarks.team import installation, running
from headwall.probes import listening_at

SIZES, RUNS, REQUESTS = (1000, 10_000), 1000, 100
# `agency` can see every project, and `reviewer` has been sent a submittal of each.
PAGES = {
    "projects": ("agency", "/"),
    "projects, last page": ("agency", "/?page=999"),
    "projects, API": ("agency", "/api/v1/projects/"),
    "portfolio": ("agency", "/portfolio/"),
    "portfolio, reviewer": ("reviewer", "/portfolio/"),
    "inbox": ("reviewer", "/inbox/"),
    "project": ("agency", "/projects/{project}/"),
    "run": ("agency", "/projects/{project}/runs/{run}/"),
    "working": ("agency", "/projects/{project}/runs/{run}/?check=wall.flood.sliding"),
    "result, API": ("agency", "/api/v1/projects/{project}/runs/{run}/result/"),
}


def _ask(method: str, address: str, headers: dict[str, str]) -> tuple[float, bytes]:
    start, server = time.perf_counter(), HTTPConnection(*listening_at(), timeout=60)
    server.request(method, address, headers=headers)
    response = server.getresponse()
    body = response.read()
    if response.status not in (200, 202):
        raise OSError(f"{method} {address} gave {response.status}")
    return 1000 * (time.perf_counter() - start), body


def _wait_for_the_server() -> None:
    for _ in range(120):
        try:
            _ask("GET", "/ready/", {})
            return
        except OSError:
            time.sleep(0.5)
    raise SystemExit("The server did not start.")


def _percentile(times: list[float]) -> int:
    return round(statistics.quantiles(times, n=20, method="inclusive")[-1])


def _pages(agency: Any) -> dict[str, Any]:
    """Each request is for another wall, so that no result is found in the server's memory."""
    found = {}
    for name, (user, pattern) in PAGES.items():
        addresses = [pattern.format(**each) for each in agency.walls[:REQUESTS]]
        times = [_ask("GET", each, agency.cookies[user])[0] for each in addresses]
        found[name] = {"p95_ms": _percentile(times), "queries": agency.queries(user, addresses[0])}
    return found


def _runs(agency: Any) -> dict[str, Any]:
    def queue(firm: tuple[dict[str, str], list[str]]) -> list[tuple[float, bytes]]:
        token, projects = firm
        chosen = random.Random(1).sample(projects, RUNS // len(agency.firms))
        return [_ask("POST", f"/api/v1/projects/{id}/runs/", token) for id in chosen]

    with running("worker", "--only", "runs"), ThreadPoolExecutor(len(agency.firms)) as users:
        start = time.monotonic()
        answers = [each for own in users.map(queue, agency.firms) for each in own]
        ids = {json.loads(body)["id"] for _, body in answers}
        while agency.finished_once(ids) < len(ids) and time.monotonic() < start + 600:
            time.sleep(1)
        seconds = time.monotonic() - start
    done = agency.finished_once(ids)
    return {
        "accepted": len(ids),
        "finished_once": done,
        "seconds": round(seconds),
        "p95_ms": _percentile([ms for ms, _ in answers]),
    }


def run() -> dict[str, Any]:
    with installation(), running("web"):
        from benchmarks.web_agency import Agency
        from reviews.models import Rank

        agency, pages = Agency(REQUESTS), {}
        for size in SIZES:
            agency.grow_to(size)
            _wait_for_the_server()
            for user, pattern in PAGES.values():
                # A process compiles each template on its first use, and new dams are ranked.
                _ask("GET", pattern.format(**agency.walls[-1]), agency.cookies[user])
            pages[size] = _pages(agency)
        Rank.objects.all().delete()
        whole = round(_ask("GET", "/portfolio/", agency.cookies["reviewer"])[0])
        runs = _runs(agency)
    constant = len({tuple(e["queries"] for e in each.values()) for each in pages.values()}) == 1
    return {
        "pages": pages,
        "ranking_all_ms": whole,
        "runs": runs,
        "agree": constant and runs["finished_once"] == RUNS,
    }


def as_text(found: dict[str, Any]) -> str:
    lines = [f"{'95th percentile':20}" + "".join(f"{size:>14,} projects" for size in SIZES)]
    for name in PAGES:
        each = (found["pages"][size][name] for size in SIZES)
        lines.append(
            f"{name:20}" + "".join("{p95_ms:8} ms {queries:3} queries".format(**e) for e in each)
        )
    lines.append(f"Ranking all {SIZES[-1]:,} afresh takes {found['ranking_all_ms']} ms.")
    lines.append(
        (
            "{accepted} runs were accepted, in {p95_ms} ms at the 95th percentile, and "
            "{finished_once} finished exactly once, in {seconds} s."
        ).format(**found["runs"])
    )
    return "\n".join(lines + ["A run was lost, or a page's queries grew."] * (not found["agree"]))
