"""What a study found, as plain data that outlives the engine."""

from collections.abc import Iterable, Sequence
from typing import Annotated, Any, Literal

from pydantic import BaseModel, Field

from analysis.calc.figures import Figure
from analysis.calc.result import Cell, Table

Datum = str | float | None


class StudyResult(BaseModel):
    format: Literal[1] = 1
    engine: str
    kind: str
    structure: str
    title: str
    # The answer, in a sentence or two.
    headline: str
    # The sentences of a long headline, for a page to list.
    points: list[str] = []
    exhibits: list[Annotated[Table | Figure, Field(discriminator="entry")]] = []
    # Its method, and all that it assumed or left out.
    notes: list[str] = []
    # Its numbers, in the project's units, for other programs.
    columns: list[str] = []
    rows: list[list[Datum]] = []
    # From sizing: the structures that pass, as a project file has them.
    designs: list[dict[str, Any]] = []


def table_of(
    title: str, columns: Sequence[str], rows: Iterable[Sequence[str]], numeric: Sequence[int] = ()
) -> Table:
    cells = [[Cell(text=text) for text in row] for row in rows]
    return Table(title=title, columns=list(columns), rows=cells, aligned=list(numeric))
