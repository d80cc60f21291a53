"""Read a table into a schema's fields: a record to a row, or to a column."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from analysis.calc.encoding import UNREADABLE
from analysis.calc.errors import InputError, Problem
from analysis.calc.inputs import ChoiceReader, FlagReader, IdReader, Inputs, QuantityReader, Reader
from analysis.calc.parsing import BARE_NUMBER, split_heading
from analysis.calc.points import PointsReader
from analysis.calc.schema import fields_of
from analysis.calc.tables import (
    Cells,
    decimal_commas_in,
    find_table,
    place,
    with_decimal_point,
)

BLANK = {"", "-", "–", "—"}
# In place of a number. As a name or a choice, these mean what they say.
NO_NUMBER = {"na", "n/a", "n.a.", "none", "dry"}
FLAGS = dict.fromkeys(("yes", "y", "true"), True) | dict.fromkeys(("no", "n", "false"), False)
# What engineers call some keys.
ALSO = {
    "id": ("case", "load case", "soil", "material"),
    "category": ("load category",),
    "headwater": ("head water", "hw", "pool"),
    "tailwater": ("tail water", "tw"),
    "friction_angle": ("phi", "φ"),
    "cohesion": ("c",),
    "moist_unit_weight": ("unit weight", "moist"),
    "saturated_unit_weight": ("saturated",),
    "x": ("station", "offset", "distance"),
    "y": ("el", "elev", "z"),
    "flow": ("inflow", "discharge", "q"),
}


@dataclass(frozen=True)
class Key:
    label: str
    reader: Reader
    # For points: a bare number is in this unit.
    unit: str = ""


@dataclass
class Records:
    """`rows` and their `places` are by dotted key. `columns` has each heading's key, if any."""

    rows: list[dict[str, Any]] = field(default_factory=list)
    places: list[dict[str, str]] = field(default_factory=list)
    columns: dict[str, str] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)


def keys_of(model: type[Inputs], path: str = "", group: str = "") -> dict[str, Key]:
    """The single values of a schema, within its groups too."""
    found: dict[str, Key] = {}
    for name, spec in fields_of(model).items():
        label = f"{group} {spec.label.lower()}" if group else spec.label.removeprefix("Or ")
        if spec.model and not spec.repeats:
            found |= keys_of(spec.model, f"{path}{name}.", label)
        elif spec.reader and not isinstance(spec.reader, PointsReader):
            found[path + name] = Key(label, spec.reader)
    return found


def _plain(text: str) -> str:
    return " ".join(re.sub(r"[\W_]+", " ", text.casefold()).split())


class _Guesser:
    def __init__(self, keys: Mapping[str, Key], chosen: Mapping[str, str]) -> None:
        self.chosen, self.names = chosen, dict[str, str]()
        for name in keys:
            self.names |= {_plain(words): name for words in ALSO.get(name, ())}
        for name, key in keys.items():
            self.names |= {_plain(key.label): name, _plain(name): name}

    def __call__(self, text: str) -> str:
        if text in self.chosen:
            return self.chosen[text]
        words = _plain(split_heading(text)[0])
        shorter = re.sub(r" (el|elev|elevation)$", "", words)
        return next((self.names[e] for e in (_plain(text), words, shorter) if e in self.names), "")


def _value(text: str, unit: str, key: Key) -> Any:
    reader = key.reader
    if UNREADABLE in text:
        raise ValueError("is in a code page that cannot be told; save the file as CSV UTF-8")
    if isinstance(reader, QuantityReader) and BARE_NUMBER.fullmatch(text):
        text = f"{text} {unit.strip('-') or key.unit}".strip()
    elif isinstance(reader, ChoiceReader):
        named = {_plain(words): id for id, label in reader.options.items() for words in (label, id)}
        text = named.get(_plain(text), text)
    elif type(reader) is IdReader:
        text = re.sub(r"[ .]+", "_", text)
    value = FLAGS.get(text.casefold(), text) if isinstance(reader, FlagReader) else text
    reader.read(value)
    return value


def _lines(cells: Cells, top: int, left: int | None) -> Iterator[list[tuple[str, str]]]:
    """The heading, then each record, as cells with their places. `left` is for records across."""
    width = max(map(len, cells))
    grid = [
        [(row[c] if c < len(row) else "", place(c, r)) for c in range(width)]
        for r, row in enumerate(cells, 1)
    ]
    yield from grid[top:] if left is None else map(list, list(zip(*grid[top:], strict=True))[left:])


def read_records(
    content: bytes | str, keys: Mapping[str, Key], chosen: Mapping[str, str], in_order: bool = False
) -> Records:
    """`chosen` overrides the guess for a heading. Points are `in_order`, and need no heading."""
    guess = _Guesser(keys, chosen)
    if unknown := set(chosen.values()) - {"", *keys}:
        raise InputError(Problem(("columns",), f"'{min(unknown)}' is not one of {', '.join(keys)}"))

    def starts(row: list[str]) -> bool:
        filled = [cell for cell in row if cell]
        return len(filled) > 1 and (
            any(map(guess, filled)) or (in_order and all(_numeric(e) for e in filled[:2]))
        )

    cells, top, mark = find_table(content, starts)
    if top is None:
        wanted = ", ".join(key.label.lower() for key in list(keys.values())[:4])
        raise InputError(Problem((), f"there is no row of headings, such as {wanted}"))
    left = next(c for c, cell in enumerate(cells[top]) if cell)
    down = {guess(row[left]) for row in cells[top:] if row[left:]} - {""}
    across = not in_order and len(down) > len(set(map(guess, cells[top])) - {""})
    if in_order and not any(map(guess, cells[top])):
        above = cells[top - 1] if top and sum(map(bool, cells[top - 1])) > 1 else None
        top -= bool(above)
    heading, *lines = _lines(cells, top, left if across else None)
    if in_order and _numeric(heading[left][0]):
        lines, heading = (
            [heading, *lines],
            [
                (f"Column {at.rstrip('0123456789')}" * (c >= left), at)
                for c, (_, at) in enumerate(heading)
            ],
        )
    comma = decimal_commas_in([[text for text, _ in line] for line in lines], mark)
    found = Records(columns={text: guess(text) for text, _ in heading if text})
    if in_order:
        free = [name for name in keys if name not in found.columns.values()]
        found.columns |= dict(
            zip(
                [t for t, key in found.columns.items() if not key and t not in chosen],
                free,
                strict=False,
            )
        )
    for line in lines:
        if any(text for text, _ in line) and [t for t, _ in line] != [t for t, _ in heading]:
            _read_line(found, heading, line, keys, comma)
    return found


def _numeric(cell: str) -> bool:
    return bool(re.match(r"[-+−–]? ?\.?[0-9]", cell))


def _read_line(
    found: Records,
    heading: list[tuple[str, str]],
    line: list[tuple[str, str]],
    keys: Mapping[str, Key],
    comma: bool,
) -> None:
    row, places = dict[str, Any](), {"": line[0][1]}
    for (title, _), (text, at) in zip(heading, line, strict=True):
        try:
            if text and not title:
                raise ValueError("has no heading; put quotes round a cell that holds a comma")
            if name := found.columns.get(title):
                places.setdefault(name, at)
                number = isinstance(keys[name].reader, QuantityReader)
                if text not in BLANK and not (number and text.casefold() in NO_NUMBER):
                    typed = with_decimal_point(text) if comma and number else text
                    value = _value(typed, split_heading(title)[1], keys[name])
                    if row.setdefault(name, value) != value:
                        raise ValueError(f"is also given in cell {places[name]}, as {row[name]}")
        except ValueError as error:
            found.problems.append(
                Problem((f"cell {at}" + f" ({title})" * bool(title),), str(error))
            )
    found.rows.append(row)
    found.places.append(places)
