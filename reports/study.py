"""A study's result as text, and as part of a document."""

import textwrap

from analysis.calc.figures import Figure
from analysis.calc.result import Table
from analysis.calc.studied import StudyResult
from reports import summary
from reports.package import Block, Chart, Grid, Package, Part, heading, items, texts
from reports.plain import for_a_terminal


def _cells(table: Table) -> list[list[str]]:
    return [[cell.text for cell in row] for row in table.rows]


def _widths(table: Table) -> list[int]:
    return [max(map(len, column)) for column in zip(table.columns, *_cells(table), strict=True)]


def as_text(study: StudyResult) -> str:
    lines = [study.title, "", *textwrap.wrap(study.headline, 100)]
    for table in (each for each in study.exhibits if isinstance(each, Table)):
        lines += ["", table.title]
        for row in (table.columns, *_cells(table)):
            cells = enumerate(zip(row, _widths(table), strict=True))
            lines.append(
                "  "
                + "  ".join(
                    t.rjust(w) if n in table.aligned else t.ljust(w) for n, (t, w) in cells
                ).rstrip()
            )
    lines.append("")
    for note in (*study.notes, summary.REVIEW_NOTICE):
        lines += textwrap.wrap(note, 100, initial_indent="- ", subsequent_indent="  ")
    return "\n".join(map(for_a_terminal, lines))


def as_part(study: StudyResult) -> Part:
    blocks: list[Block] = texts(study.headline)
    for each in study.exhibits:
        if isinstance(each, Figure):
            blocks.append(Chart(figure=each))
        else:
            shares: list[float] = [
                min(max(width, 10), 36) if n in each.aligned else min(max(width, 10), 60)
                for n, width in enumerate(_widths(each))
            ]
            grid = Grid(
                columns=each.columns, rows=_cells(each), shares=shares, numeric=each.aligned
            )
            blocks += [heading(each.title), grid]
    return Part(
        title=study.title, blocks=[*blocks, heading("Method and limits"), *items(study.notes)]
    )


def as_package(study: StudyResult, project: str, revision: str, content_hash: str) -> Package:
    facts = {"Revision": revision, "Hash of the inputs (SHA-256)": content_hash}
    return Package(
        kind="Study",
        title=project,
        facts=facts
        | {"Calculated by": f"Headwall {study.engine}", "Notice": summary.REVIEW_NOTICE},
        before=[as_part(study)],
        footer=f"Revision {revision} · " * bool(revision) + f"hash {content_hash[:12]}",
        draft=True,
    )
