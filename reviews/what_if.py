"""Try other inputs on a submittal, without touching it."""

import copy
import difflib
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from analysis import ENGINE_VERSION
from analysis.calc.errors import InputError, Path, Problem, dotted
from analysis.calc.inputs import FlagReader, IdReader, Inputs, Reader, TextReader
from analysis.calc.points import PointsReader
from analysis.calc.result import Check, Result
from analysis.calc.schema import fields_of
from analysis.project import read_project
from analysis.project_file import scalar
from analysis.structures.common import criteria_for
from projects.access import Access
from projects.comparison import CheckChange, check_changes
from projects.patience import REQUEST_SECONDS, at_most
from reports import summary
from reviews.models import Submittal, WhatIf
from reviews.standing import require_reviewer
from reviews.targets import check_in_words, marked

MOST_CHANGES, MOST_SHOWN, MOST_QUOTED = 20, 60, 5
ABSENT = "not given"


@dataclass(frozen=True)
class Variable:
    """An input that can be changed. `path` is its place in the project's file."""

    owner: str
    label: str
    now: str
    path: Path
    reader: Reader

    @property
    def title(self) -> str:
        return f"{self.owner}, {self.label[0].lower()}{self.label[1:]}"


def _can_vary(reader: Reader) -> bool:
    return type(reader) is not IdReader and not isinstance(reader, TextReader | PointsReader)


def _walk(model: type[Inputs], data: Any, name: str, at: Variable) -> dict[str, Variable]:
    found: dict[str, Variable] = {}
    for key, spec in fields_of(model).items():
        label = f"{at.label}, {spec.label.lower()}" if at.label else spec.label
        here, given = replace(at, label=label, path=(*at.path, key)), (data or {}).get(key)
        if spec.model and spec.repeats:
            for n, row in enumerate(given or ()):
                id = row.get("id", n + 1)
                one = replace(here, label=f"{label.removesuffix('s')} {id}", path=(*here.path, n))
                found |= _walk(spec.model, row, f"{name}.{key}.{id}", one)
        elif spec.model and (given is not None or key == "seismic"):
            found |= _walk(spec.model, given, f"{name}.{key}", here)
        elif spec.reader and _can_vary(spec.reader):
            now = "" if given is None else str(given)
            found[f"{name}.{key}"] = replace(here, now=now, reader=spec.reader)
    return found


def variables(submittal: Submittal) -> dict[str, Variable]:
    """By name, as in soils.fill.friction_angle or structures.wall.load_cases.flood.headwater."""
    project, found = read_project(submittal.content), dict[str, Variable]()
    for key, parts in (("soils", project.soils), ("structures", project.structures)):
        for index, part in enumerate(parts):
            data = submittal.content[key][index]
            at = Variable(f"{key[:-1].capitalize()} {data['id']}", "", "", (key, index), Reader())
            found |= _walk(type(part), data, f"{key}.{data['id']}", at)
    return found


def criteria_on_offer(submittal: Submittal) -> list[str]:
    project = read_project(submittal.content)
    offered = (criteria_for(type(each), project.own_criteria) for each in project.structures)
    return list(dict.fromkeys(id for each in offered for id in each))


def _calculated(
    submittal: Submittal, changes: Mapping[str, Any], known: Mapping[str, Variable]
) -> Result:
    content = copy.deepcopy(submittal.content)
    for name, typed in changes.items():
        *groups, last = known[name].path
        holder = content
        for step in groups:
            holder = holder[step] if isinstance(step, int) else holder.setdefault(step, {})
        value = scalar(str(typed).strip())
        if isinstance(known[name].reader, FlagReader):
            value = {"true": True, "false": False}.get(str(typed).lower(), value)
        if typed is None or value == "":
            holder.pop(last, None)
        else:
            holder[last] = value
    try:
        return read_project(content).calculate(at_most(REQUEST_SECONDS))
    except InputError as error:
        names = {each.path: name for name, each in known.items()}
        named = (
            Problem((names.get(p.path, dotted(p.path)),), p.cause) if p.path else p
            for p in error.problems
        )
        raise InputError(*named) from None


def _in_words(result: Result, check: Check | None) -> str:
    structure = check and result.holding(check.id)
    return check_in_words(structure, check) if structure and check else "No such check"


def _weight(change: CheckChange) -> tuple[bool, bool, float]:
    failing = bool(change.after and change.after.status == "fail")
    used = change.after.utilisation if change.after else 0
    return change.verdict_changed and bool(change.before and change.after), failing, used or 0


def _hint(name: str, known: Mapping[str, Variable]) -> str:
    near = difflib.get_close_matches(name[:200].replace(".input.", "."), known, n=1)
    return f"; did you mean {near[0]}?" if near else ""


def try_out(access: Access, submittal: Submittal, changes: Mapping[str, Any]) -> WhatIf:
    require_reviewer(access, submittal.review)
    known = variables(submittal)
    if not 0 < len(changes) <= MOST_CHANGES:
        raise InputError(Problem(("changes",), f"give from 1 to {MOST_CHANGES}"))
    if unknown := [name for name in changes if name not in known]:
        raise InputError(
            *(
                Problem((name,), f"is not an input of this submittal{_hint(name, known)}")
                for name in unknown
            )
        )
    after, before, caveat = _calculated(submittal, changes, known), submittal.result, ""
    if before.engine != ENGINE_VERSION:
        before = _calculated(submittal, {}, known)
        caveat = f" Both are by Headwall {ENGINE_VERSION}, and not as submitted."
    moved = sorted(check_changes(before, after), key=_weight, reverse=True)[:MOST_SHOWN]
    checks: list[dict[str, Any]] = [
        {
            "id": change.id,
            "label": next(summary.titled(c) for c in (change.after, change.before) if c),
            "before": _in_words(before, change.before),
            "after": _in_words(after, change.after),
            "statuses": [c.status if c else "" for c in (change.before, change.after)],
            "verdict_changed": _weight(change)[0],
        }
        for change in moved
    ]
    listed = [
        {
            "input": name,
            "label": known[name].title,
            "before": known[name].now or ABSENT,
            "after": ABSENT if typed in (None, "") else str(typed),
        }
        for name, typed in changes.items()
    ]
    supposed = "; ".join(f"{c['label']}: {c['after']} in place of {c['before']}" for c in listed)
    flipped = [check for check in checks if check["verdict_changed"]]
    told = [
        f"{c['label']} in {c['id'].split('.')[0]} would be {c['after']} (it is {c['before']})."
        for c in (flipped or checks[:1])[:MOST_QUOTED]
    ]
    count = f"{len(flipped) or 'No'} verdict{'s' * (len(flipped) > 1)} would change"
    marks = summary.all_marks(after)
    verdict = marked(after.status, marks).lower()
    words = " ".join([f"Tried: {supposed}. {count}, and the whole would be: {verdict}.", *told])
    made: WhatIf = submittal.what_ifs.create(
        author=access.user,
        changes=listed,
        checks=checks,
        verdict=after.status,
        marks=marks,
        summary=f"{words}{caveat} {summary.marks_explained(marks)}".strip(),
    )
    return made
