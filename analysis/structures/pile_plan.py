"""A foundation of piles, seen from above."""

from analysis.calc.expression import Expr
from analysis.calc.figures import Figure, Label, Measure, Outline, Shape
from analysis.calc.sheet import Sheet
from analysis.mechanics.piles import Group

MOST_DRAWN = 30


def pile_plan(sheet: Sheet, group: Group, width: float, length: Expr | None, field: str) -> Figure:
    """Seen from above, with the toe on the left."""
    most = max(row.count.value for row in group.rows)
    whole = length.value if length else most * width / 5
    shown = min(whole, 1.2 * width, whole * MOST_DRAWN / most)
    half = min(width / 50, whole / most / 3)
    cap = [(0.0, 0.0), (width, 0), (width, shown), (0, shown)]
    shapes: list[Shape] = [Outline(points=cap, style="concrete")]
    shapes.append(Label(at=(0, shown / 2), text="Toe", side="left"))
    for index, row in enumerate(group.rows):
        x, pitch, name = row.position.value, whole / row.count.value, f"{field}.rows.{index}"
        for y in ((n + 0.5) * pitch for n in range(int(shown / pitch + 0.3))):
            corners = [
                (x - half, y - half),
                (x + half, y - half),
                (x + half, y + half),
                (x - half, y + half),
            ]
            shapes.append(Outline(points=corners, style="reaction", field=f"{name}.count"))
            if row.batter.value:
                lean = [(x, y), (x - (3 if row.batter.value > 0 else -3) * half, y)]
                shapes.append(
                    Outline(points=lean, style="reaction", closed=False, field=f"{name}.batter")
                )
        count = f"{row.count.value:g} piles"
        shapes.append(Label(at=(x, shown), text=count, side="above", field=f"{name}.count"))
        if x > 0:
            at, size = -width / 14 * (index + 1), sheet.show(row.position)
            shapes.append(
                Measure(
                    start=(0, 0),
                    end=(x, 0),
                    side="below",
                    at=at,
                    text=size,
                    field=f"{name}.position",
                )
            )
    caption = "Piles are drawn evenly spaced along each row; a tail shows a batter."
    caption += " Only part of the length is shown." if shown < whole else ""
    caption += "" if length else " No length is given, so that direction is not to scale."
    return Figure(title="Pile plan", shapes=shapes, caption=caption)
