"""The steps of a calculation, with their conditions, tables, figures and verdicts."""

from collections.abc import Iterator
from functools import partial
from itertools import groupby, zip_longest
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
BOUNDS = {"≤": "at most", "≥": "at least"}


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
    """What only leads up to something stays on a page with it."""
    leads: list[Flowable] = [
        Working("", "", partial(_as_before, structure, ids), width)
        for ids in _dozens(passage.recalled)
    ]
    runs = groupby(passage.entries, lambda entry: entry.entry == "condition")
    items: list[Any] = [e for taken, run in runs for e in (_dozens([*run]) if taken else run)]
    for item, following in zip_longest(items, items[1:]):
        if isinstance(item, list):
            words = "Since " if following and not isinstance(following, Figure) else "Here "
            leads.append(Working("", "", partial(_conditions, structure, words, item), width))
            continue
        parts = list(_entry(structure, item, width))
        before_its_check = item.entry == "step" and getattr(following, "entry", "") == "check"
        if item.entry == "remark" or before_its_check:
            leads += parts
            continue
        for lead in reversed(leads):
            parts = list(headed(lead, parts, width))
        yield from parts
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


def _conditions(structure: StructureResult, words: str, conditions: list[Any]) -> list[Row]:
    row: Row = []
    for taken in conditions:
        row.append(Token("operator", "and") if row else Token("word", words))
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
        sides = symbol(c.demand.symbol), c.computed, BOUNDS[c.relation], symbol(c.limit.symbol)
        words = markup("{} = {}; it must be {} {} = {}. ", *sides, c.required)
        used = (
            f"Utilisation {summary.utilisation(check)}. " if check.utilisation is not None else ""
        )
        words = markup("{}{}{}", words, used, f"\n{check.clause}" * bool(check.clause))
    row = [
        anchored(markup("<b>{}</b>", check.label), check_anchor(check)),
        words,
        status_mark(check.status, summary.marks([check])),
    ]
    box = table([], [row], [135, width - 205, 70])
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
