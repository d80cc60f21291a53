"""Turn what a form posted into the nested data of a project file, keeping all that was typed."""

import re
from collections.abc import Mapping
from typing import Any

from analysis.calc.errors import Path, dotted
from analysis.calc.inputs import FlagReader, Inputs, QuantityReader
from analysis.calc.points import PointsReader, as_lines
from analysis.calc.schema import FieldSpec, fields_of, spec_at
from analysis.project_file import scalar
from projects.editing import unused_id

# A row carries the id that it is stored under, so that a new id is a renaming.
FORMER_ID = "_was"
Data = dict[str, Any]


def as_text(value: Any) -> str:
    if isinstance(value, list):
        return as_lines(value)
    return "" if value is None else str(value).lower() if isinstance(value, bool) else str(value)


def read_form(model: type[Inputs], posted: Mapping[str, Any], stored: Any, path: Path = ()) -> Data:
    """An empty field is left out, and so is an optional group whose fields are all empty."""
    data: Data = {}
    stored = stored or {}
    for name, spec in fields_of(model).items():
        here, before = (*path, name), stored.get(name)
        if spec.model and spec.repeats:
            rows = _read_rows(spec.model, posted, before or [], here)
            if rows or before == []:
                data[name] = rows
        elif spec.model:
            group = read_form(spec.model, posted, before, here)
            if _filled(group) or spec.required or before == {}:
                data[name] = group
        elif text := posted.get(dotted(here), "").replace("\r\n", "\n").strip():
            data[name] = before if text == as_text(before).strip() else _value(spec, text)
    return data


def _filled(value: Any) -> bool:
    """A required group within an optional one does not make it present."""
    return any(map(_filled, value.values())) if isinstance(value, dict) else value != []


def _value(spec: FieldSpec, text: str) -> Any:
    if isinstance(spec.reader, FlagReader):
        return {"true": True, "false": False}.get(text, text)
    if isinstance(spec.reader, PointsReader):
        return _points(spec.reader, text)
    return scalar(text) if isinstance(spec.reader, QuantityReader) else text


def _points(reader: PointsReader, text: str) -> Any:
    """A list, which reads better in a file. Text that is refused stays as it was typed."""
    try:
        reader.read(text)
    except ValueError:
        return text
    rows = [list(map(scalar, row)) for row in reader.cells_of(text)]
    flat = [cell for row in rows for cell in row]
    return rows if reader.form == "table" else flat[0] if len(flat) == 1 else flat


def _read_rows(
    model: type[Inputs], posted: Mapping[str, Any], stored: list[Data], path: Path
) -> list[Data]:
    pattern = re.compile(re.escape(dotted(path)) + r"\.([0-9]{1,4})\.")
    rows = []
    for index in sorted({int(found[1]) for name in posted if (found := pattern.match(name))}):
        former = posted.get(dotted((*path, index, FORMER_ID)), "")
        by_place = stored[index] if index < len(stored) else None
        before = next((row for row in stored if row.get("id") == former), by_place)
        row = read_form(model, posted, before, (*path, index))
        rows.append({**row, FORMER_ID: former} if former else row)
    return rows


def with_former_ids(stored: Data) -> Data:
    cases = [{**case, FORMER_ID: case["id"]} for case in stored.get("load_cases", [])]
    return {**stored, "load_cases": cases} if cases else stored


def without_former_ids(data: Data) -> tuple[Data, dict[str, str]]:
    """The data to validate, and the former id of each load case by its present one."""
    cases = data.get("load_cases", [])
    renamed = {case.get("id", ""): case[FORMER_ID] for case in cases if FORMER_ID in case}
    clean = [{k: v for k, v in case.items() if k != FORMER_ID} for case in cases]
    return ({**data, "load_cases": clean} if cases else data), renamed


def change_rows(model: type[Inputs], data: Data, command: str) -> str:
    """Carry out `add PATH`, `copy PATH.N` or `remove PATH.N`, and return the place to focus.

    Any other command only shows the form again.
    """
    verb, _, place = command.partition(" ")
    path: Path = tuple(int(s) if re.fullmatch("[0-9]{1,4}", s) else s for s in place.split("."))
    path, index = (path, None) if verb == "add" else (path[:-1], path[-1])
    spec = spec_at(model, path)
    if spec is None or not spec.repeats:
        return ""
    holder: Any = data
    try:
        for step in path[:-1]:
            holder = holder[step] if isinstance(step, int) else holder.setdefault(step, {})
        rows = holder.setdefault(path[-1], [])
        if verb == "remove":
            del rows[index]
            return dotted(path)
        row = {} if verb == "add" else {k: v for k, v in rows[index].items() if k != FORMER_ID}
    except (IndexError, KeyError, TypeError, AttributeError):
        return ""
    if "id" in row:
        row["id"] = unused_id(row["id"], (each.get("id", "") for each in rows))
    rows.append(row)
    return dotted((*path, len(rows) - 1))


def three_way(base: Any, mine: Any, theirs: Any) -> Any:
    """My edits on top of theirs. Where both changed one value, mine stays."""
    if mine == base or theirs == base:
        return theirs if mine == base else mine
    if all(isinstance(each, dict) for each in (base, mine, theirs)):
        values = {k: three_way(base.get(k), mine.get(k), theirs.get(k)) for k in mine | theirs}
        return {name: value for name, value in values.items() if value is not None}
    if all(isinstance(each, list) for each in (base, mine, theirs)):
        rows = [
            {row.get(FORMER_ID) or n: row for n, row in enumerate(each)}
            for each in (base, mine, theirs)
        ]
        return list(three_way(*rows).values())
    return mine
