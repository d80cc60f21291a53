"""Where the bars run: in the drawing, and in the take-off."""

from collections.abc import Iterator
from dataclasses import dataclass

from analysis.calc.expression import Expr, Number
from analysis.calc.figures import Figure, Label, Outline, Point, Shape, Side
from analysis.mechanics.concrete import Layer
from analysis.structures.cantilever_wall.drawing import concrete, face_x
from analysis.structures.cantilever_wall.wall import ORIGIN, Wall
from analysis.structures.members import Member

HOOK_DIAMETERS = 12


@dataclass(frozen=True)
class Run:
    """One layer of bars, from their anchored end to their tip."""

    member: Member
    opposite: bool
    layer: Layer
    length: Expr
    points: list[Point]

    @property
    def field(self) -> str:
        return f"reinforcement.{self.member.id}.{'opposite_' if self.opposite else ''}bars"

    @property
    def text(self) -> str:
        bars = self.member.bars
        assert bars
        return (bars.opposite_bars or bars.bars).typed if self.opposite else bars.bars.typed


def bar_runs(wall: Wall, members: dict[str, Member], lower_end: Expr | None) -> Iterator[Run]:
    """Each bar runs from its member's tip to as far past the root as its anchorage needs."""
    shape = wall.outline
    for member in members.values():
        for side in member.sides:
            if side.face is None:
                continue
            layer, upright = side.face.layer, member.id not in ("heel", "toe")
            past = side.anchored or Number(12, "in")
            ends = {
                "stem": (shape.footing - past, lower_end or shape.top - layer.cover),
                "upper_stem": (wall.cutoff or ORIGIN, shape.top - layer.cover),
                "heel": (shape.stem_back - past, shape.width - layer.cover),
                "toe": (shape.toe + past, layer.cover),
                "key": (past, shape.bottom + Number(3, "in")),
            }[member.id]
            inset, hook = (layer.cover + layer.diameter / 2).value, HOOK_DIAMETERS * layer.diameter
            first, inward = (
                side.name in ("back face", "top"),
                -1 if side.name in ("back face", "top") else 1,
            )
            points = [_place(wall, member.id, end.value, first, inward * inset) for end in ends]
            for id, at in (("root", 0), ("key" if "key" in side.hooks else "tip", -1)):
                if id in side.hooks:
                    (x, y), reach = (
                        points[at],
                        inward * min(hook.value, 0.6 * member.least_thickness.value),
                    )
                    points.insert(
                        len(points) if at else 0, (x + reach, y) if upright else (x, y + reach)
                    )
            yield Run(
                member,
                side.opposite,
                layer,
                abs(ends[1] - ends[0]) + len(side.hooks) * hook,
                points,
            )


def _place(wall: Wall, member: str, along: float, back_or_top: bool, inset: float) -> Point:
    shape = wall.outline
    if member in ("heel", "toe"):
        return along, (shape.footing.value if back_or_top else 0) + inset
    if shape.key and member == "key":
        return (shape.key.back if back_or_top else shape.key.front).value + inset, along
    facing = 0 if back_or_top else wall.facing.value
    return face_x(wall, max(along, shape.footing.value), back_or_top) + facing + inset, along


def bar_lines(runs: list[Run]) -> list[Shape]:
    return [
        Outline(points=run.points, style="steel", closed=False, field=run.field) for run in runs
    ]


def bar_drawing(wall: Wall, runs: list[Run]) -> Figure:
    labels: list[Shape] = []
    for run in runs:
        name = run.member.sides[run.opposite].name
        side: Side = (
            "right"
            if name == "back face"
            else "left"
            if name == "front face"
            else "above"
            if name == "top"
            else "below"
        )
        near, far = run.points[0], run.points[-1]
        x, y = (0.3 * a + 0.7 * b for a, b in zip(near, far, strict=True))
        clear = (run.layer.cover + run.layer.diameter).value
        dx, dy = {"right": (1, 0), "left": (-1, 0), "above": (0, 1), "below": (0, -1)}[side]
        labels.append(
            Label(at=(x + dx * clear, y + dy * clear), text=run.text, side=side, field=run.field)
        )
    caption = "A straight bar is drawn to the least length that anchors it."
    if shrinkage := wall.bars.shrinkage:
        caption += f" Along the wall, at each face: {shrinkage.bars.typed}."
    return Figure(
        title="Reinforcement", shapes=[concrete(wall), *bar_lines(runs), *labels], caption=caption
    )
