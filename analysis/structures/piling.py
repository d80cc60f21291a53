"""A foundation of piles: what is entered, its checks and its plan."""

from dataclasses import dataclass
from functools import reduce
from typing import Self

from pydantic import model_validator

from analysis.calc.errors import InputError, Path, Problem
from analysis.calc.expression import Expr, cos, is_zero, maximum, minimum, sin, tan, total, zero
from analysis.calc.figures import Figure, Label, Measure, Outline, Shape
from analysis.calc.inputs import Inputs, Quantity, choice, group, quantity, rows, text
from analysis.calc.sheet import Sheet
from analysis.calc.units import ANGLE, BATTER, COUNT, FORCE, LENGTH, RATIO
from analysis.mechanics.piles import Group, Row, pile_group, vertical_loads
from analysis.standards.em_2906 import PILE_FACTORS, VERIFICATION

CONDITIONS = {"undrained": "Undrained", "drained": "Drained"}
MOST_DRAWN = 30


class PileRow(Inputs):
    position: Quantity = quantity("Position", "x", LENGTH, at_least="0 ft", help="From the toe.")
    count: Quantity = quantity("Number of piles", "n", COUNT, at_least="1", at_most="10000")
    batter: Quantity | None = quantity(
        "Batter", "θ", BATTER, None, at_least="0 deg", at_most="1H:1V", absent="Plumb"
    )
    tips_toward: str | None = choice(
        "Tips lie toward", {"toe": "The toe", "heel": "The heel"}, None, help="For a batter."
    )

    @model_validator(mode="after")
    def _batter_has_a_side(self) -> Self:
        if self.batter and self.batter.value > 0 and self.tips_toward is None:
            raise InputError(Problem(("tips_toward",), "a battered row needs toe or heel"))
        return self


class LateralCapacity(Inputs):
    usual: Quantity | None = quantity("Usual", "H_a", FORCE, None, at_least="0 kip")
    unusual: Quantity | None = quantity("Unusual", "H_a", FORCE, None, at_least="0 kip")
    extreme: Quantity | None = quantity("Extreme", "H_a", FORCE, None, at_least="0 kip")


class Capacity(Inputs):
    compression: Quantity = quantity("Ultimate in compression", "Q_c", FORCE, above="0 kip")
    tension: Quantity | None = quantity("Ultimate in tension", "Q_t", FORCE, None, at_least="0 kip")
    lateral: LateralCapacity | None = group("Allowable lateral load on one pile", None)


class Capacities(Inputs):
    undrained: Capacity | None = group("Undrained", None)
    drained: Capacity | None = group("Drained", None)


class Piles(Inputs):
    name: str | None = text("Section", None)
    length: Quantity | None = quantity(
        "Length of a pile", "L_p", LENGTH, None, above="0 ft", help="For the take-off."
    )
    verification: str = choice("Capacity is verified by", VERIFICATION, "load_test")
    lateral_efficiency: Quantity = quantity(
        "Lateral group efficiency", "η", RATIO, "1", above="0", at_most="1"
    )
    rows: list[PileRow] = rows("Rows", most=30, absent="Needed: two or more")
    capacity: Capacities = group(
        "Capacity of one pile", help="Give the undrained, the drained, or both."
    )

    @model_validator(mode="after")
    def _can_stand(self) -> Self:
        if len({round(row.position.value, 3) for row in self.rows}) < 2:
            raise InputError(Problem(("rows",), "need two or more positions, to resist moment"))
        if not (self.capacity.drained or self.capacity.undrained):
            raise InputError(Problem(("capacity",), "give the undrained or the drained capacity"))
        return self

    def capacity_in(self, condition: str | None, path: Path) -> Capacity:
        """`path` is the load case's, for the error."""
        given = {name: each for name in CONDITIONS if (each := getattr(self.capacity, name))}
        if condition is None and len(given) > 1:
            raise InputError(Problem((*path, "pile_condition"), "choose drained or undrained"))
        if condition and condition not in given:
            raise InputError(
                Problem((*path, "pile_condition"), f"no {condition} capacity is given")
            )
        capacity: Capacity = given[condition or next(iter(given))]
        return capacity


@dataclass(frozen=True)
class Resultants:
    """On the whole cap, at the level of the pile heads. Across is toward the toe."""

    down: Expr
    across: Expr
    about_toe: Expr


def set_out_piles(sheet: Sheet, piles: Piles) -> Group:
    def row(given: PileRow) -> Row:
        batter = sheet.given_or(given.batter, zero(ANGLE))
        if given.batter and not given.tips_toward:
            sheet.require(lambda: batter <= 0, given.batter, "a battered row needs toe or heel")
        batter = -batter if given.tips_toward == "heel" else batter
        return Row(sheet.given(given.position), sheet.given(given.count), batter)

    sheet.assume(
        "The pile cap is rigid, the piles are alike and pinned to it, and the soil under it "
        "carries nothing."
    )
    sheet.finding(
        "piles_not_covered",
        "The piles' own strength, settlement, downdrag, group effects on axial capacity, punching "
        "through the cap and anchorage in it are not checked.",
        "omission",
    )
    if "verification" not in piles.model_fields_set:
        sheet.finding(
            "load_test_assumed",
            "How the piles' capacity is verified was not entered, so a load test is taken for "
            "granted. Without one, the factors of safety must be higher.",
            "reliance",
        )
    return pile_group(sheet, [row(each) for each in piles.rows])


def batter_thrust(row: Row, vertical: Expr) -> Expr:
    """What a battered pile's axial load resists across."""
    return 0 * vertical if is_zero(row.batter) else vertical * tan(row.batter)


def check_piles(
    sheet: Sheet, piles: Piles, group: Group, on_cap: Resultants, capacity: Capacity, category: str
) -> list[Expr]:
    """Returns the vertical load on one pile of each row."""
    loads = vertical_loads(sheet, group, on_cap.down, on_cap.about_toe)
    pairs = list(zip(group.rows, loads, strict=True))
    raked = total((row.count * batter_thrust(row, load) for row, load in pairs), FORCE)
    if not is_zero(raked):
        raked = sheet.step("batter_resistance", "H_b", "Resisted by the batter", raked, FORCE)
    axial, share = [], (on_cap.across - raked) / group.count
    for row, load in pairs:
        if is_zero(row.batter):
            axial.append(load)
        else:
            # The horizontal force that the batters leave may or may not go down this axis.
            axial += [load / cos(row.batter), load / cos(row.batter) + share * sin(row.batter)]
    most = sheet.step("max_load", "P_max", "Greatest axial load", reduce(maximum, axial), FORCE)
    least = sheet.step("min_load", "P_min", "Least axial load", reduce(minimum, axial), FORCE)

    def allowable(sense: str, ultimate: Quantity) -> Expr:
        factor = sheet.limit(PILE_FACTORS[piles.verification, sense, category])
        load, label = sheet.given(ultimate) / factor, f"Allowable load in {sense}"
        return sheet.step(f"allowable_{sense}", f"P_a{sense[0]}", label, load, FORCE, factor.clause)

    limit = allowable("compression", capacity.compression)
    sheet.check("compression", "Piles: compression", most, at_most=limit)
    limit_in_tension = allowable("tension", capacity.tension) if capacity.tension else None
    if least >= 0:
        sheet.not_applicable("tension", "Piles: tension", "No pile is in tension.")
    elif limit_in_tension is None:
        sheet.not_checked(
            "tension", "Piles: tension", "A pile is in tension, and no capacity is given."
        )
    else:
        pull = sheet.step("max_tension", "T_max", "Greatest tension", -least, FORCE)
        sheet.check("tension", "Piles: tension", pull, at_most=limit_in_tension)
    label = "Horizontal load that the piles take in bending"
    shear = sheet.step("lateral_load", "H_p", label, abs(on_cap.across - raked), FORCE)
    if (each := getattr(capacity.lateral, category, None)) is None:
        sheet.not_checked(
            "lateral", "Piles: lateral", f"No lateral capacity is given for {category} loads."
        )
    else:
        whole = sheet.given(piles.lateral_efficiency) * group.count * sheet.given(each)
        whole = sheet.step(
            "lateral_capacity", "H_g", "Allowable lateral load on the group", whole, FORCE
        )
        sheet.check("lateral", "Piles: lateral", shear, at_most=whole)
    return loads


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
