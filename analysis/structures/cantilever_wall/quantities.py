"""The take-off: concrete, formwork, steel and piles."""

from analysis.calc.expression import Expr, Number, is_zero, sqrt, total
from analysis.calc.result import Cell, Table
from analysis.calc.sheet import Sheet
from analysis.calc.units import (
    AREA,
    COUNT,
    LENGTH,
    LINE_STEEL_WEIGHT,
    LINE_SURFACE,
    LINE_VOLUME,
    STEEL_WEIGHT,
    VOLUME,
    Kind,
)
from analysis.structures.cantilever_wall.bars import Run
from analysis.structures.cantilever_wall.wall import Wall
from analysis.structures.common import note_amounts
from analysis.structures.members import Member

STEEL = Number(490, "pcf")


def take_off(sheet: Sheet, wall: Wall, members: dict[str, Member], runs: list[Run]) -> None:
    sheet, shape, key = sheet.topic("quantities", "Quantities"), wall.outline, wall.outline.key
    sheet.remark(
        "Net quantities, with no waste, splices along the wall, end forms or joints. Any key is "
        "cast against earth. Only the bars that were entered are counted."
    )
    volume = (
        shape.stem_height * (shape.top_thickness + shape.base_thickness) / 2
        + shape.width * shape.footing
    )
    volume += key.width * key.depth if key else 0 * volume
    faces = [
        shape.stem_height * (Number(1) if is_zero(b) else sqrt(1 + b**2))
        for b in (shape.front_batter, shape.back_batter)
    ]
    steel = total((run.layer.bar_area / run.layer.spacing * run.length for run in runs), AREA)
    if shrinkage := wall.bars.shrinkage:
        outline = 2 * (shape.stem_height + shape.width + (key.depth if key else 0 * shape.width))
        steel += sheet.given(shrinkage.bars.area) / sheet.given(shrinkage.bars.spacing) * outline
    stem_top = wall.cutoff or shape.top
    spans = {
        "stem": stem_top - shape.footing,
        "upper_stem": shape.top - stem_top,
        "heel": shape.heel,
        "toe": shape.toe,
        "key": -shape.bottom,
    }
    for member in members.values():
        if legs := member.strip.stirrups:
            steel += (
                legs.leg_area
                / (legs.spacing * legs.across)
                * member.strip.thickness
                * spans[member.id]
            )
    items: list[tuple[str, str, Expr, Kind, Kind]] = [
        ("concrete", "V_c", volume, LINE_VOLUME, VOLUME),
        ("formwork", "A_f", faces[0] + faces[1] + 2 * shape.footing, LINE_SURFACE, AREA),
        ("steel", "W_r", STEEL * steel, LINE_STEEL_WEIGHT, STEEL_WEIGHT),
    ]

    def cell(name: str, symbol: str, label: str, formula: Expr, kind: Kind) -> tuple[Expr, Cell]:
        step = sheet.step(name, symbol, label, formula, kind)
        return step, Cell(text=sheet.show(step), id=f"{sheet.id}.{name}")

    rows = []
    for name, symbol, formula, each, whole in items:
        step, per_length = cell(
            name, symbol, f"{name.capitalize()} per length of wall", formula, each
        )
        rows.append([Cell(text=name.capitalize()), per_length])
        if wall.length:
            rows[-1].append(
                cell(f"total_{name}", f"Σ{symbol}", f"All the {name}", step * wall.length, whole)[1]
            )
    counted = {"piles": wall.piles.count} if wall.piles else {}
    note_amounts(sheet, wall.length, {name: formula for name, _, formula, *_ in items}, **counted)
    if wall.piles and (piles := wall.inputs.foundation.piles):
        rows.append(
            [Cell(text="Piles"), Cell(), cell("piles", "N", "Piles", wall.piles.count, COUNT)[1]]
        )
        if piles.length:
            piling = wall.piles.count * sheet.given(piles.length)
            rows.append(
                [
                    Cell(text="Piling"),
                    Cell(),
                    cell("piling", "ΣL_p", "Length of piling", piling, LENGTH)[1],
                ]
            )
    columns = ["Item", "Per length of wall", *(["Whole wall"] if wall.length else [])]
    sheet.book.take_off = Table(title="Take-off", columns=columns, rows=rows)
