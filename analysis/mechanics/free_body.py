"""One free body sums the loads, factored or not, and fills the force table."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from analysis.calc.expression import Expr, Named, total
from analysis.calc.result import Cell, Table
from analysis.calc.sheet import Sheet
from analysis.calc.units import (
    FORCE,
    LENGTH,
    LINE_LOAD,
    LINE_MOMENT,
    MOMENT,
    RATIO,
    Kind,
    figures,
    printed_unit,
)
from analysis.mechanics.loads import Direction, Load, LoadClass, force_kind

Factors = Mapping[LoadClass, Expr]


@dataclass(frozen=True)
class FreeBody:
    """With `factors`, every class of load needs one; a reaction is taken as it is given."""

    loads: list[Load]
    factors: Factors | None = None

    @property
    def kinds(self) -> tuple[Kind, Kind]:
        """Of its forces and of its moments."""
        whole = self.loads and force_kind(self.loads[0].force) is FORCE
        return (FORCE, MOMENT) if whole else (LINE_LOAD, LINE_MOMENT)

    def plus(self, *loads: Load) -> FreeBody:
        return FreeBody([*self.loads, *loads], self.factors)

    def force(self, direction: Direction) -> Expr:
        return self._sum(lambda load: load.toward(direction), self.kinds[0])

    def moment(self, x: Expr, y: Expr, clockwise: bool = True) -> Expr:
        if clockwise:
            return self._sum(lambda load: load.moment(x, y), self.kinds[1])
        return self._sum(lambda load: -load.moment(x, y), self.kinds[1])

    def _sum(self, effect: Callable[[Load], Expr | None], kind: Kind) -> Expr:
        groups: dict[Expr | None, list[Expr]] = {}
        for load in self.loads:
            if (term := effect(load)) is not None:
                groups.setdefault(self.factor(load), []).append(term)
        sums = (
            total(terms, kind) if factor is None else factor * total(terms, kind)
            for factor, terms in groups.items()
        )
        return total(sums, kind)

    def factor(self, load: Load) -> Expr | None:
        if self.factors is None or load.load_class is LoadClass.REACTION:
            return None
        return self.factors[load.load_class]


def force_table(
    sheet: Sheet,
    title: str,
    body: FreeBody,
    pivot: tuple[Expr, Expr],
    *,
    totals: tuple[Expr, Expr, Expr],
    forward: Direction,
) -> None:
    """List a body's loads above its `totals`: downward force, forward force, clockwise moment."""
    system, (of_force, of_moment) = sheet.book.system, body.kinds

    def number(value: Expr | None, kind: Kind, source: Expr) -> Cell:
        if value is None:
            return Cell()
        text = figures(value.value / kind.unit(system).size)
        return Cell(text=text, id=source.id if isinstance(source, Named) else "")

    def heading(words: str, kind: Kind) -> str:
        return f"{words} ({printed_unit(kind.unit(system).name)})"

    down, across, moment = totals
    rows = []
    for load in body.loads:
        line, factor = load.x if load.direction.vertical else load.y, body.factor(load)
        alone = FreeBody([load], body.factors)
        forces = [
            number(alone.force(way) if load.toward(way) else None, of_force, load.force)
            for way in (Direction.DOWN, forward)
        ]
        names = [Cell(symbol=load.name.symbol), Cell(text=load.name.label)]
        names.append(Cell(text=load.load_class.value))
        if body.factors:
            names.append(number(factor, RATIO, factor or line))
        arm = [number(line, LENGTH, line), number(alone.moment(*pivot), of_moment, moment)]
        rows.append([*names, *forces, *arm])
    columns = ["", "Load", "Class", *(["Factor"] if body.factors else [])]
    sums = [number(down, of_force, down), number(across, of_force, across), Cell()]
    blank = [Cell() for _ in columns[2:]]
    rows.append([Cell(), Cell(text="Sum"), *blank, *sums, number(moment, of_moment, moment)])
    numbers = list(range(3, len(rows[0])))
    columns += [heading("Down", of_force), heading("Across", of_force)]
    columns += [heading("x or y", LENGTH), heading("Moment", of_moment)]
    sheet.exhibit(Table(title=title, columns=columns, rows=rows, aligned=numbers))
