"""The bars in the wall's section."""

from analysis.calc.figures import Figure, Label, Outline, Point, Shape, Side
from analysis.structures.cantilever_wall.bars import Run
from analysis.structures.cantilever_wall.drawing import concrete, face_x
from analysis.structures.cantilever_wall.wall import Wall

# By face: the side that its label stands on, and the way out of the concrete.
_OUTWARD: dict[str, tuple[Side, Point]] = {
    "back face": ("right", (1, 0)),
    "front face": ("left", (-1, 0)),
    "top": ("above", (0, 1)),
    "bottom": ("below", (0, -1)),
}


def bar_lines(wall: Wall, runs: list[Run]) -> list[Shape]:
    return [
        Outline(points=_points(wall, run), style="steel", closed=False, field=_field(run))
        for run in runs
    ]


def bar_drawing(wall: Wall, runs: list[Run]) -> Figure:
    shapes = [concrete(wall), *bar_lines(wall, runs), *(_label(wall, run) for run in runs)]
    caption = "A straight bar is drawn to the least length that anchors it."
    if shrinkage := wall.bars.shrinkage:
        caption += f" Along the wall, at each face: {shrinkage.bars.typed}."
    return Figure(title="Reinforcement", shapes=shapes, caption=caption)


def _field(run: Run) -> str:
    return f"reinforcement.{run.member.id}.{'opposite_' if run.side.opposite else ''}bars"


def _label(wall: Wall, run: Run) -> Label:
    given, points = run.member.bars, _points(wall, run)
    assert given
    bars = (given.opposite_bars or given.bars) if run.side.opposite else given.bars
    x, y = (0.3 * near + 0.7 * far for near, far in zip(points[0], points[-1], strict=True))
    (side, (dx, dy)), clear = _OUTWARD[run.side.name], (run.layer.cover + run.layer.diameter).value
    return Label(at=(x + dx * clear, y + dy * clear), text=bars.typed, side=side, field=_field(run))


def _points(wall: Wall, run: Run) -> list[Point]:
    """From the anchored end to the tip, with any hooks turned into the concrete."""
    member, hooks = run.member, run.side.hooks
    back_or_top = run.side.name in ("back face", "top")
    inward = -1 if back_or_top else 1
    inset = inward * (run.layer.cover + run.layer.diameter / 2).value
    reach = inward * min(run.hook.value, 0.6 * member.least_thickness.value)

    def hooked(x: float, y: float) -> Point:
        return (x, y + reach) if member.id in ("heel", "toe") else (x + reach, y)

    root, tip = (_place(wall, member.id, end.value, back_or_top, inset) for end in run.ends)
    before = [hooked(*root)] if "root" in hooks else []
    after = [hooked(*tip)] if hooks & {"key", "tip"} else []
    return [*before, root, tip, *after]


def _place(wall: Wall, member: str, along: float, back_or_top: bool, inset: float) -> Point:
    shape = wall.outline
    if member in ("heel", "toe"):
        return along, (shape.footing.value if back_or_top else 0) + inset
    if shape.key and member == "key":
        return (shape.key.back if back_or_top else shape.key.front).value + inset, along
    facing = 0 if back_or_top else wall.facing.value
    return face_x(wall, max(along, shape.footing.value), back_or_top) + facing + inset, along
