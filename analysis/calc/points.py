"""A table of points as an input: a list in a file, or text pasted from a spreadsheet."""

import re
from dataclasses import dataclass, field
from typing import Any, Literal

from analysis.calc.inputs import REQUIRED, Quantity, Reader, declare_field
from analysis.calc.parsing import BARE_NUMBER, UnreadableError, parse_quantity, split_heading
from analysis.calc.tables import has_decimal_commas, with_decimal_point
from analysis.calc.units import UNITS, Kind, System

Cells = list[Any]
# A table has a row to a point. One row, or one column, is written as a flat list.
Form = Literal["table", "row", "column"]
LONGEST_PASTE = 200_000


@dataclass(frozen=True)
class Column:
    id: str
    label: str
    symbol: str
    kind: Kind

    def is_named_by(self, heading: str) -> bool:
        first = re.split(r"[^a-z]", heading.lower())[0]
        return bool(first) and any(n.lower().startswith(first) for n in (self.id, self.label))


@dataclass(frozen=True, eq=False)
class Points:
    """A bare number is in the unit that its heading names, or else in the project's."""

    typed: str | float | Cells
    columns: tuple[Column, ...]
    texts: list[list[str]]
    form: Form = "table"
    _read: dict[System, list[list[Quantity]]] = field(default_factory=dict)

    def with_units(self, system: System) -> list[list[str]]:
        units = [column.kind.unit(system).name for column in self.columns]
        return [list(map(_with_unit, row, units)) for row in self.texts]

    def pinned(self, system: System) -> Cells:
        """As an input that means the same in either system."""
        rows = self.with_units(system)
        return rows if self.form == "table" else [cell for row in rows for cell in row]

    def rows(self, system: System) -> list[list[Quantity]]:
        if system not in self._read:
            self._read[system] = [
                [_quantity(number, *each) for each in zip(row, self.columns, strict=True)]
                for number, row in enumerate(self.with_units(system), 1)
            ]
        return self._read[system]


def _with_unit(text: str, unit: str) -> str:
    return f"{text} {unit}".strip() if BARE_NUMBER.fullmatch(text) else text


def _quantity(row: int, text: str, column: Column) -> Quantity:
    try:
        return Quantity(text, parse_quantity(text, column.kind), column.kind, column.symbol)
    except UnreadableError as error:
        raise UnreadableError(f"point {row}, {column.label.lower()}: {error}") from None


def split_cells(pasted: str) -> list[list[str]]:
    """A row to a line. Tabs part the cells, or else semicolons, commas or spaces do."""
    rows = []
    for line in pasted.replace("\ufeff", "").splitlines():
        text = re.sub(r"^ *[(\[]([^()\[\]]*)[)\]],? *$", r"\1", line).rstrip()
        mark = next((each for each in "\t;," if each in text), None)
        cells = [re.sub(r'^"(.*)"$', r"\1", cell.strip()) for cell in text.split(mark)]
        while cells and not cells[-1]:
            cells.pop()
        rows += [cells] if cells else []
    return rows


def _as_pasted(text: str) -> list[list[str]]:
    """Without any title above it, and with decimal points for decimal commas."""
    rows = split_cells(text)
    if len(rows) > 1 and len(rows[0]) == 1 < len(rows[1]) and rows[0][0][:1].isalpha():
        rows = rows[1:]
    if has_decimal_commas(rows, ";" if ";" in text else "\t"):
        rows = [[with_decimal_point(cell) for cell in row] for row in rows]
    return rows


def as_lines(cells: Cells) -> str:
    """Text that `split_cells` reads back."""
    cells = cells if any(isinstance(row, list) for row in cells) else [cells]
    rows = [list(map(str, row)) if isinstance(row, list) else [str(row)] for row in cells]
    mark = "\t" if any(re.search("[,;]", cell) for row in rows for cell in row) else ", "
    return "\n".join(map(mark.join, rows))


@dataclass(frozen=True)
class PointsReader(Reader):
    columns: tuple[Column, ...]
    most: int
    form: Form = "table"

    @property
    def example(self) -> str:
        return ", ".join(column.label.lower() for column in self.columns)

    def read(self, typed: Any) -> Points:
        if isinstance(typed, str) and len(typed) > LONGEST_PASTE:
            raise ValueError(f"is longer than {LONGEST_PASTE} characters")
        cells = self.cells_of(typed)
        if not isinstance(cells, list) or not all(isinstance(row, list) for row in cells):
            raise ValueError(f"must be a list of points, each like [{self.example}]")
        rows = [[" ".join(str(cell).split()) for cell in row] for row in cells]
        if any(re.search("[\x00-\x08\x0e-\x1b\ud800-\udfff]", c) for row in rows for c in row):
            raise ValueError("holds a control character")
        units = [""] * len(self.columns)
        if (
            self.form == "table"
            and rows
            and all(cell[:1].isalpha() for cell in rows[0])
            and _is_heading(cells[0])
        ):
            units = self._units_of(rows.pop(0))
        if not 0 < len(rows) <= self.most:
            raise ValueError(f"has {len(rows)} points; give from 1 to {self.most}")
        for number, row in enumerate(rows, 1):
            # Spaces part cells too, so 570 ft looks like two.
            count = 1 if len(row) == 2 and row[1] and row[1] in UNITS else len(row)
            if len(self.columns) != count or len(row) != count:
                found = f"{count} value{'s' * (count != 1)}"
                raise ValueError(f"point {number} has {found}; give {self.example}")
        points = Points(
            typed, self.columns, [list(map(_with_unit, row, units)) for row in rows], self.form
        )
        points.rows("US")
        return points

    def cells_of(self, typed: Any) -> Any:
        if self.form == "table":
            return _as_pasted(typed) if isinstance(typed, str) else typed
        flat = typed if isinstance(typed, list) else [typed]
        if isinstance(typed, str):
            bare = all(BARE_NUMBER.fullmatch(word) for word in typed.split())
            flat = (
                [c for row in split_cells(typed) for c in row]
                if bare or re.search("[,;\t]", typed)
                else typed.splitlines()
            )
        return [flat] if self.form == "row" else [[cell] for cell in flat]

    def _units_of(self, heading: list[str]) -> list[str]:
        if len(heading) != len(self.columns):
            raise ValueError(f"its heading has {len(heading)} columns; give {self.example}")
        for cell, own in zip(heading, self.columns, strict=True):
            if not own.is_named_by(cell) and any(each.is_named_by(cell) for each in self.columns):
                raise ValueError(f"its heading has the columns out of order; give {self.example}")
        return [split_heading(cell)[1] for cell in heading]

    def _validate(self, typed: Any) -> Any:
        return self.read(typed) if isinstance(typed, list | dict) else super()._validate(typed)

    def json_schema(self) -> dict[str, Any]:
        cell = {"anyOf": [{"type": "number"}, {"type": "string"}]}
        rows = {"type": "array", "items": {"type": "array", "items": cell}}
        if self.form != "table":
            return {"anyOf": [rows["items"], *cell["anyOf"]]}
        return {"anyOf": [rows, {"type": "string"}]}


def _is_heading(row: list[Any]) -> bool:
    """Not a row of values that could not be read, which must never be dropped."""
    not_a_number = ("nan", "inf", "infinity")
    return bool(row) and all(isinstance(c, str) and c.lower() not in not_a_number for c in row)


def points(
    label: str,
    *columns: Column,
    most: int = 1,
    form: Form = "table",
    default: None = REQUIRED,
    help: str = "",
) -> Any:
    reader = PointsReader(columns, most, form, optional=default is None)
    return declare_field(reader, label, default, help)
