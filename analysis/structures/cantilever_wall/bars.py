"""Where the bars start and end, for the drawing and the take-off."""

from collections.abc import Iterator
from dataclasses import dataclass

from analysis.calc.expression import Expr, Number
from analysis.mechanics.concrete import Layer
from analysis.structures.cantilever_wall.wall import ORIGIN, Wall
from analysis.structures.members import AGAINST_EARTH, Member, Side

HOOK_DIAMETERS = 12


@dataclass(frozen=True)
class Run:
    """One layer of bars."""

    member: Member
    side: Side
    layer: Layer
    # The anchored end and the tip: x in the heel and the toe, and y elsewhere.
    ends: tuple[Expr, Expr]

    @property
    def hook(self) -> Expr:
        return HOOK_DIAMETERS * self.layer.diameter

    @property
    def length(self) -> Expr:
        return abs(self.ends[1] - self.ends[0]) + len(self.side.hooks) * self.hook


def bar_runs(wall: Wall, members: dict[str, Member], lower_end: Expr | None) -> Iterator[Run]:
    """Each bar runs from its member's tip to as far past the root as its anchorage needs."""
    shape = wall.outline
    for member in members.values():
        for side in member.sides:
            if side.face is None:
                continue
            layer, past = side.face.layer, side.anchored or Number(12, "in")
            ends = {
                "stem": (shape.footing - past, lower_end or shape.top - layer.cover),
                "upper_stem": (wall.cutoff or ORIGIN, shape.top - layer.cover),
                "heel": (shape.stem_back - past, shape.width - layer.cover),
                "toe": (shape.toe + past, layer.cover),
                "key": (past, shape.bottom + AGAINST_EARTH),
            }[member.id]
            yield Run(member, side, layer, ends)
