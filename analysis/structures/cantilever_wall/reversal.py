"""Wind and an earthquake toward the heel."""

from dataclasses import replace

from analysis.calc.sheet import Sheet
from analysis.mechanics.earth import Face
from analysis.mechanics.free_body import FreeBody
from analysis.mechanics.loads import Direction, Load, LoadClass
from analysis.standards.rules import Combination
from analysis.structures.cantilever_wall.front_fill import front_soil_at_rest
from analysis.structures.cantilever_wall.loading import EITHER_WAY, Loading, reversed_shaking
from analysis.structures.cantilever_wall.wall import ORIGIN, Wall

PASSING = (*EITHER_WAY, LoadClass.LIVE, LoadClass.ICE)


def can_reverse(loading: Loading) -> bool:
    return bool(reversed_shaking(loading.on_stem + loading.inertia))


def matters_under(combination: Combination, loading: Loading) -> bool:
    reversed_ = (e for e in loading.on_stem + loading.inertia if e.load_class in EITHER_WAY)
    return any(combination.factors[each.load_class] != 0 for each in reversed_)


def leans_back(wall: Wall, loads: list[Load]) -> bool:
    """Whether the resultant, without uplift, is nearer to the heel than to the toe."""
    return FreeBody(loads).moment(wall.outline.width / 2, ORIGIN) > 0


def turned(sheet: Sheet, loading: Loading) -> Loading:
    """Without the passing loads on the stem that would then hold the wall."""
    sheet, backing = sheet.topic("loads", "Loads"), loading.backing
    sheet.remark(
        "Wind, inertia and Westergaard's force are reversed, and the front fill drives at rest. "
        "The backfill resists with no more than its static thrust."
    )
    face = Face(ORIGIN, loading.wall.soil_bottom, Direction.RIGHT)

    def other_way(loads: list[Load]) -> list[Load]:
        kept = [
            e for e in loads if e.direction is not Direction.LEFT or e.load_class not in PASSING
        ]
        return kept + reversed_shaking(loads)

    shaking = backing.shaking and replace(backing.shaking, way=Direction.RIGHT)
    return replace(
        loading,
        backing=replace(backing, shaking=shaking),
        driving=replace(loading.driving, seismic=[]),
        downdrag=[e for e in loading.downdrag if e.load_class is not LoadClass.SEISMIC_EARTH],
        on_stem=other_way(loading.on_stem) + front_soil_at_rest(sheet, backing, face),
        inertia=other_way(loading.inertia),
        reversed=True,
    )
