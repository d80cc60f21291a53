"""Read a table as people save it: CSV in any usual dialect, an Excel workbook, or a paste."""

import csv
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from itertools import islice
from typing import Any

from analysis.calc.encoding import decoded
from analysis.calc.errors import InputError, Problem
from analysis.calc.parsing import UnreadableError

LARGEST_TABLE = 2_000_000
LARGEST_UNZIPPED = 20_000_000
MOST_ROWS, MOST_COLUMNS, MOST_CELLS = 10_000, 200, 200_000
# How far down the heading may be, under titles and notes.
LOWEST_HEADING = 30
Cells = list[list[str]]


@dataclass(frozen=True)
class Row:
    """`cells` and their `places`, like C7, are by the name of their column."""

    cells: dict[str, str]
    places: dict[str, str]
    decimal_comma: bool = False

    def __getitem__(self, column: str) -> str:
        return self.cells.get(column, "")

    def number(self, column: str) -> str:
        """With a decimal point, if the table has decimal commas."""
        return with_decimal_point(self[column]) if self.decimal_comma else self[column]

    def problem(self, column: str, cause: str) -> Problem:
        return Problem((f"cell {self.places[column]} ({column})",), cause)


def _refuse(cause: str) -> InputError:
    return InputError(Problem((), cause))


def read_rows(content: bytes | str, columns: Mapping[str, str], needed: set[str]) -> list[Row]:
    """`columns` has each column's name by the headings that it may have. Others are passed over."""

    def heading_of(row: list[str]) -> list[str]:
        return [
            columns.get(re.sub(r"[\s_]+", " ", cell.casefold()).strip(" :*"), "") for cell in row
        ]

    cells, top, mark = find_table(content, lambda row: needed <= set(heading_of(row)))
    if top is None:
        raise _refuse(f"there is no heading row with the columns {' and '.join(sorted(needed))}")
    names = heading_of(cells[top])
    if twice := next((name for name in names if name and names.count(name) > 1), None):
        raise _refuse(f"row {top + 1} has two columns for {twice}")
    width, comma = len(names), decimal_commas_in(cells[top + 1 :], mark)
    rows = []
    for number, row in enumerate(cells[top + 1 :], top + 2):
        if any(row[width:]):
            raise _refuse(
                f"row {number} has more cells than the heading; put quotes round one with a comma"
            )
        own = {name: cell for name, cell in zip(names, row, strict=False) if name}
        if any(own.values()) and row != cells[top]:
            places = {name: place(n, number) for n, name in enumerate(names)}
            rows.append(Row(own, places, comma))
    return rows


def place(column: int, row: int) -> str:
    letters = chr(64 + column // 26) * (column > 25) + chr(65 + column % 26)
    return f"{letters}{row}"


def with_decimal_point(cell: str) -> str:
    return re.sub(r"(?<=[0-9]),(?=[0-9])", ".", cell) if re.match("[-+−]?[0-9]", cell) else cell


def has_decimal_commas(cells: Cells, mark: str) -> bool:
    """Only when some number cannot be read in any other way, and none has a decimal point."""
    numbers = [
        m[0] for row in cells for cell in row if (m := re.match(r"[-+−]?[0-9][0-9.,]*", cell))
    ]
    grouped = re.compile(r"[-+−]?[1-9][0-9]{0,2}(,[0-9]{3})+")
    commas = [n for n in numbers if n.count(",") == 1 and "." not in n]
    if not commas or any("." in each for each in numbers):
        return False
    plain = any(not grouped.fullmatch(each) for each in commas)
    if mark == ";" and not plain:
        # Semicolons hint at decimal commas, and three digits after each at thousands.
        raise UnreadableError(
            f"the comma in {commas[0]} may mark thousands or decimals; leave it out, or use a point"
        )
    return plain


def decimal_commas_in(cells: Cells, mark: str) -> bool:
    """The same, for a whole table, which is refused if it cannot be told."""
    try:
        return has_decimal_commas(cells, mark)
    except UnreadableError as error:
        raise _refuse(str(error)) from None


def find_table(
    content: bytes | str, is_heading: Callable[[list[str]], bool]
) -> tuple[Cells, int | None, str]:
    """The cells, the index of their heading row if there is one, and what parted them."""
    if len(content) > LARGEST_TABLE:
        raise _refuse(f"the table is larger than {LARGEST_TABLE // 10**6} MB")
    found = [
        (cells, top, mark)
        for cells, mark in _readings(content)
        if (top := next((n for n, r in enumerate(cells[:LOWEST_HEADING]) if is_heading(r)), -1))
        >= 0
    ]
    if len(found) > 1 and not found[0][2]:
        raise _refuse("more than one sheet of the workbook has such a table; keep one")
    return found[0] if found else ([], None, "")


def _readings(content: bytes | str) -> Iterator[tuple[Cells, str]]:
    if isinstance(content, bytes) and content.startswith(b"\xd0\xcf\x11\xe0"):
        raise _refuse("this is an old or a locked Excel file; save it as .xlsx or .csv")
    if isinstance(content, bytes) and content.startswith(b"PK\x03\x04"):
        yield from ((cells, "") for cells in _sheets(content))
        return
    text = content if isinstance(content, str) else decoded(content)
    for mark in "\t;,|":
        reader = csv.reader(
            io.StringIO(text, newline=""), delimiter=mark, skipinitialspace=mark != "\t"
        )
        try:
            yield _tidied(reader), mark
        except csv.Error:
            raise _refuse(
                f"line {reader.line_num} cannot be read; a quote may be left open"
            ) from None


def _tidied(rows: Any) -> Cells:
    cells, count = [], 0
    rows = iter(rows)
    for row in islice(rows, MOST_ROWS):
        if any(row[MOST_COLUMNS:]) or (count := count + sum(map(bool, row))) > MOST_CELLS:
            raise _refuse(
                f"the table has more than {MOST_COLUMNS} columns, or {MOST_CELLS:,} cells"
            )
        cells.append(list(map(_text, row[:MOST_COLUMNS])))
    # A sheet may be formatted far below its table, so only so many more rows are looked at.
    if any(_text(cell) for row in islice(rows, 5 * MOST_ROWS) for cell in row):
        raise _refuse(f"the table has more than {MOST_ROWS:,} rows")
    return cells


def _text(cell: object) -> str:
    text = "" if cell is None else f"{cell:.12g}" if isinstance(cell, float) else str(cell)
    # An export puts a quote before what a spreadsheet would take for a formula.
    text = re.sub(r"^'(?= *[-=+@])", "", text)
    wide = re.sub("[\uff01-\uff5e]", lambda m: unicodedata.normalize("NFKC", m[0]), text)
    return " ".join(re.sub("[\x00-\x08\x0e-\x1b\u200b-\u200f\ufeff]", "", wide).split())


def _sheets(content: bytes) -> list[Cells]:
    import openpyxl

    def shown(cell: Any, written: Any) -> object:
        # A program that does not calculate leaves a formula with no value, which is not a blank.
        if cell.value is None and written.data_type == "f" and cell.data_type == "n":
            return written.value if isinstance(written.value, str) else "="
        percent = isinstance(cell.value, int | float) and "%" in (cell.number_format or "")
        return f"{100 * cell.value:.12g}%" if percent else cell.value

    def opened(data_only: bool) -> list[Any]:
        book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=data_only)
        for sheet in book.worksheets:
            # Some programs record a size that is too small.
            sheet.reset_dimensions()
        return book.worksheets

    def cells_of(values: Any, formulas: Any) -> Cells:
        rows = zip(values.rows, formulas.rows, strict=True)
        return _tidied(list(map(shown, row[: MOST_COLUMNS + 1], written)) for row, written in rows)

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(each.file_size for each in archive.infolist()) > LARGEST_UNZIPPED:
                raise _refuse(f"the workbook unpacks to over {LARGEST_UNZIPPED // 10**6} MB")
            # Counted first, since parsing is the slow part.
            if sum(archive.read(each).count(b"</v>") for each in archive.infolist()) > MOST_CELLS:
                raise _refuse(f"the workbook has more than {MOST_CELLS:,} cells")
        with warnings.catch_warnings(action="ignore"):
            return list(map(cells_of, opened(True), opened(False)))
    except InputError:
        raise
    except Exception:
        # openpyxl has no one error for a damaged file.
        raise _refuse("this is not an Excel workbook, or it is damaged") from None
