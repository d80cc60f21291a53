"""The wall's members: what each is made of, and where its bars can develop."""

from dataclasses import replace

from analysis.calc.expression import Expr, maximum, minimum
from analysis.calc.sheet import Sheet
from analysis.calc.units import SIZE
from analysis.standards import detailing
from analysis.standards.catalogue import CONCRETE_CODES
from analysis.structures.anchorage import finish_member, full_length
from analysis.structures.cantilever_wall.wall import Wall
from analysis.structures.members import (
    AGAINST_EARTH,
    Anchorage,
    Member,
    Side,
    check_shrinkage,
    rate_member,
    strip_of,
)
from analysis.structures.proposals import propose_bars, propose_shrinkage

UPRIGHT = ("back face", "front face")


def rate_members(sheet: Sheet, wall: Wall) -> dict[str, Member]:
    shape, members = wall.outline, dict[str, Member]()

    def add(
        id: str,
        thickness: Expr,
        faces: tuple[str, str],
        ends: list[Anchorage],
        breadth: Expr,
        span: Expr | None = None,
    ) -> None:
        name = id.replace("_", " ")
        page = sheet.topic(id, f"Strength of the {name}")
        least = thickness
        if id.endswith("stem"):
            least = wall.structural_thickness(
                shape.top if id == "upper_stem" else wall.cutoff or shape.top
            )
            if thickness is not shape.base_thickness:
                thickness = page.step("thickness", "h", "Structural thickness", thickness, SIZE)
        strip = replace(
            strip_of(page, wall.inputs.concrete, thickness), breadth=breadth, footing_span=span
        )
        sides, code = (
            (Side(faces[0], False), Side(faces[1], True)),
            CONCRETE_CODES[wall.inputs.concrete.code],
        )
        bars, path = getattr(wall.bars, id), ("reinforcement", id)
        members[id] = Member(id, name.capitalize(), code, strip, sides, bars, path, least, ends)
        rate_member(page, members[id])
        if id != "upper_stem":
            check_shrinkage(page, members[id], wall.bars.shrinkage)

    into_footing = Anchorage(
        "root", "in the footing", shape.footing, AGAINST_EARTH, discontinuous=True
    )
    if wall.cutoff:
        # The lower bars go on past the cut-off by a lap, which is never shorter than this.
        room = wall.cutoff - shape.footing + detailing.SHORTEST_STRAIGHT
        up = Anchorage("tip", "up the stem", room, 0 * room, hookable=False)
    else:
        up = Anchorage("tip", "up the stem", shape.stem_height)
    add(
        "stem",
        wall.structural_thickness(shape.footing),
        UPRIGHT,
        [into_footing, up],
        shape.stem_height,
    )
    if wall.cutoff:
        up = Anchorage("tip", "up the stem", shape.top - wall.cutoff)
        add("upper_stem", wall.structural_thickness(wall.cutoff), UPRIGHT, [up], shape.stem_height)
    for id, length, faces in (
        ("heel", shape.heel, ("top", "bottom")),
        ("toe", shape.toe, ("bottom", "top")),
    ):
        with sheet.unprinted():
            present = length > 0
        if present:
            ends = [
                Anchorage("root", "past the stem's face", shape.width - length),
                Anchorage("tip", f"along the {id}", length),
            ]
            ends += _beyond_the_key(sheet, wall, id == "heel")
            add(id, shape.footing, faces, ends, shape.width, length)
    if key := shape.key:
        ends = [
            replace(into_footing, end_cover=None),
            Anchorage("tip", "down the key", key.depth, AGAINST_EARTH),
        ]
        add("key", key.width, UPRIGHT[::-1], ends, key.depth, key.depth)
    return members


def _beyond_the_key(sheet: Sheet, wall: Wall, heel: bool) -> list[Anchorage]:
    """A key bends a slab against its main bars, so the others work hardest beside the key."""
    shape, key = wall.outline, wall.outline.key
    with sheet.unprinted():
        if key is None or (key.front <= shape.stem_back if heel else key.back >= shape.toe):
            return []
    side, room = ("front", shape.width - key.front) if heel else ("back", key.back)
    return [Anchorage("key", f"past the key's {side}", room, opposite_only=True)]


def finish_members(
    sheet: Sheet, wall: Wall, members: dict[str, Member], unknown: set[str]
) -> Expr | None:
    """Anchorage and proposals. Returns the height at which the lower stem bars end, if they do."""
    for member in members.values():
        finish_member(sheet, member)
        propose_bars(sheet, member, member.id not in unknown)
    whole = [member for member in members.values() if member.id != "upper_stem"]
    propose_shrinkage(sheet, whole, wall.bars.shrinkage, ("reinforcement", "shrinkage"))
    if wall.cutoff is None:
        return None
    upper, page = members["upper_stem"], sheet.topic("cutoff", "The bar cut-off")
    lower_face, upper_face = members["stem"].sides[0].face, upper.sides[0].face
    assert lower_face and upper_face
    lap = page.limit(detailing.LAP) * full_length(page, upper, upper.sides[0], upper_face)
    lap = page.step("lap", "l_st", "Lap with the upper bars", lap, SIZE)
    past = maximum(upper.code.cutoff_extension(page, lower_face), lap)
    end = page.step(
        "bars_end", "y_stop", "The lower bars end at", minimum(wall.cutoff + past, wall.outline.top)
    )
    page.finding(
        "cutoff",
        "The upper bars alone are checked from the cut-off, and must start there or below. "
        "The lower "
        f"bars must go on to {page.show(end - wall.outline.footing)} above the footing.",
        "reliance",
    )
    return end
