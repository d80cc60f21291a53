"""The steps of a calculation, with their conditions, tables, figures and verdicts."""

from collections.abc import Iterator
from functools import partial
from itertools import groupby
from typing import Any

from reportlab.platypus import Flowable

from analysis.calc.figures import Figure
from analysis.calc.result import Check, Entry, Remark, StructureResult, Table
from reports import summary
from reports.notation import Row, Token, amount, condition_row, working
from reports.pdf.arrangement import Passage
from reports.pdf.flowables import (
    CAPTION,
    NOTE,
    SHADE,
    STATUS_COLOURS,
    Heading,
    Illustration,
    Markup,
    Working,
    anchored,
    headed,
    markup,
    paragraph,
    symbol,
    table,
)
from reports.typeface import BOLD, text_width

FIGURE_HEIGHT = 270


def check_anchor(check: Check) -> str:
    """A check may have the id of a value."""
    return f"{check.id}..check"


def status_mark(status: str, marks: str) -> Markup:
    words = f"{summary.STATUS_WORDS[status]} {marks}".strip()
    if colour := STATUS_COLOURS.get(status):
        return markup('<font color="{}"><b>{}</b></font>', colour, words.upper())
    return markup("{}", words)


def steps(structure: StructureResult, passages: list[Passage], width: float) -> Iterator[Flowable]:
    for passage in passages:
        yield from headed(Heading(passage.title, 2), _entries(structure, passage, width), width)


def _entries(structure: StructureResult, passage: Passage, width: float) -> Iterator[Flowable]:
    for ids in _dozens(passage.recalled):
        yield Working("", "", partial(_as_before, structure, ids), width)
    leads: list[Flowable] = []
    for conditions, run in groupby(passage.entries, lambda e: e.entry == "condition"):
        if conditions:
            leads = [Working("", "", partial(_since, structure, c), width) for c in _dozens([*run])]
        else:
            parts = (part for entry in run for part in _entry(structure, entry, width))
            # A condition is of what follows it.
            yield from leads[:-1]
            yield from headed(leads[-1], parts, width) if leads else parts
            leads = []
    yield from leads


def _dozens(items: list[Any]) -> list[list[Any]]:
    """So that no run of them is taller than a page."""
    return [items[n : n + 12] for n in range(0, len(items), 12)]


def _as_before(structure: StructureResult, ids: list[str]) -> list[Row]:
    row: Row = []
    for value in map(structure.value_of.__getitem__, ids):
        row.append(Token("operator", "and") if row else Token("word", "As in every load case, "))
        row += [Token("symbol", value.symbol, value.id), Token("word", f" = {amount(value)}")]
    return [row]


def _since(structure: StructureResult, conditions: list[Any]) -> list[Row]:
    row: Row = []
    for taken in conditions:
        row.append(Token("operator", "and") if row else Token("word", "Since "))
        row += condition_row(taken, structure.value_of)
    return [row]


def _entry(structure: StructureResult, entry: Entry, width: float) -> Iterator[Flowable]:
    values = structure.value_of
    if isinstance(entry, Figure):
        yield Illustration(entry, width, FIGURE_HEIGHT)
    elif isinstance(entry, Remark):
        yield paragraph(entry.text, CAPTION)
    elif isinstance(entry, Table):
        yield from headed(paragraph(entry.title, NOTE), [sheet_table(entry, width)], width)
    elif entry.entry == "step":
        value = values[entry.id]
        yield Working(value.label, value.clause, partial(working, value, values), width, value.id)
    elif entry.entry == "check":
        yield _verdict(structure, structure.check_of[entry.id], width)


def _verdict(structure: StructureResult, check: Check, width: float) -> Flowable:
    words: str = check.reason
    if c := summary.comparison(structure, check):
        sides = symbol(c.demand.symbol), c.computed, c.relation, symbol(c.limit.symbol), c.required
        words = markup("{} = {}; required {} {} = {}. ", *sides)
        used = (
            f"Utilisation {summary.utilisation(check)}. " if check.utilisation is not None else ""
        )
        words = markup("{}{}{}", words, used, f"\n{check.clause}" * bool(check.clause))
    row = [
        anchored(markup("<b>{}</b>", check.label), check_anchor(check)),
        words,
        status_mark(check.status, summary.marks([check])),
    ]
    box = table([], [row], [150, width - 225, 75])
    box.setStyle([("BACKGROUND", (0, 0), (-1, -1), SHADE)])
    box.spaceBefore = 2
    return box


def sheet_table(entry: Table, width: float) -> Flowable:
    """Columns of numbers are as wide as they need; the columns of words share the rest."""
    rows = [[symbol(c.symbol) if c.symbol else c.text for c in row] for row in entry.rows]
    columns = list(zip(*entry.rows, strict=True))
    widths = [
        (14 if len(columns) < 10 else 7)
        + max(
            text_width(text, 7.2, BOLD)
            for text in [*title.split(), *(c.text + c.symbol for c in cells)]
        )
        for title, cells in zip(entry.columns, columns, strict=True)
    ]
    words = sum(each for c, each in enumerate(widths) if c not in entry.numeric)
    if words and 90 < (left := width - sum(widths) + words) < 1.5 * words:
        widths = [w if c in entry.numeric else w * left / words for c, w in enumerate(widths)]
    # A narrow table is not stretched so far that the eye loses its rows.
    widths = [each * min(width / sum(widths), 1.8) for each in widths]
    return table(entry.columns, rows, widths, entry.numeric)
