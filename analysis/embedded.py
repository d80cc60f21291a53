"""A report carries its project file and its results, so that anyone can recompute it."""

import io
import json
import logging
import math
from dataclasses import dataclass
from typing import Any

from analysis.calc.errors import InputError, Problem
from analysis.calc.result import RANKS, Check, Result

PROJECT, RESULTS = "project.yaml", "results.json"
LARGEST_REPORT = 100_000_000
# A search in single precision may end a little elsewhere on another machine.
CLOSE = 1e-3

logging.getLogger("pypdf").setLevel(logging.ERROR)


def is_report(content: bytes) -> bool:
    return content.startswith(b"%PDF-")


def _record(result: Result) -> dict[str, Any]:
    return {
        "engine": result.engine,
        "status": result.status,
        "values": {v.id: v.value for each in result.structures for v in each.values},
        "checks": result.statuses,
        "combinations": {c.id: c.combination for c in result.checks if c.combination},
        "cases": [f"{each.id}.{case.id}" for each in result.structures for case in each.cases],
    }


def files_for(project_file: bytes, result: Result) -> dict[str, bytes]:
    return {PROJECT: project_file, RESULTS: json.dumps(_record(result), indent=0).encode()}


@dataclass(frozen=True)
class Report:
    project_file: bytes
    record: dict[str, Any]
    first_page: str

    @property
    def checks(self) -> list[Check]:
        """As far as the record has them: no labels, numbers or limits."""
        cases, combinations = set(self.record["cases"]), self.record["combinations"]

        def case_of(id: str) -> str:
            start = ".".join(id.split(".")[:2])
            return start.partition(".")[2] if start in cases else ""

        return [
            Check(id=id, label="", case=case_of(id), status=s, combination=combinations.get(id, ""))
            for id, s in self.record["checks"].items()
        ]


def read_report(content: bytes) -> Report:
    from pypdf import PdfReader

    if len(content) > LARGEST_REPORT:
        raise InputError(Problem((), f"the PDF is larger than {LARGEST_REPORT // 10**6} MB"))
    try:
        reader = PdfReader(io.BytesIO(content))
        (project,), (results,) = reader.attachments[PROJECT], reader.attachments[RESULTS]
        record = json.loads(results)
        record["values"] = {str(id): float(value) for id, value in record["values"].items()}
        record["checks"] = {str(id): str(status) for id, status in record["checks"].items()}
        record["combinations"] = {id: str(e) for id, e in record.get("combinations", {}).items()}
        record["cases"] = list(map(str, record.get("cases", ())))
        if not set(record["checks"].values()) <= RANKS.keys():
            raise ValueError
        return Report(project, record, reader.pages[0].extract_text())
    except Exception:
        # pypdf has no one error for a damaged file.
        cause = "this PDF is damaged, or holds no Headwall project. Printing to PDF strips it"
        raise InputError(Problem((), cause)) from None


def differences(report: Report, result: Result, content_hash: str) -> list[str]:
    """Between what a report holds and what its project gives now. Verdicts come first."""
    then, now, found = report.record, _record(result), []
    if content_hash[:12] not in report.first_page:
        found.append("The hash on its cover is not that of the project file within it.")
    for id in then["checks"] | now["checks"]:
        if (old := then["checks"].get(id)) != (new := now["checks"].get(id)):
            found.append(f"{id} was {old or 'absent'}, and is now {new or 'absent'}.")
    for id in then["values"] | now["values"]:
        old, new = (side["values"].get(id, math.nan) for side in (then, now))
        if not math.isclose(old, new, rel_tol=CLOSE, abs_tol=1e-6):
            found.append(f"{id} was {old:.6g}, and is now {new:.6g}.".replace(" nan", " absent"))
    return found


def in_words(report: Report, found: list[str]) -> str:
    made = f"The report was made by Headwall {str(report.record.get('engine'))[:20]}."
    if found:
        return (
            f"{made} Recomputed, it DOES NOT MATCH, in {len(found)} place{'s' * (len(found) > 1)}."
        )
    return f"{made} Recomputed, its results still match. That does not prove its pages unaltered."
