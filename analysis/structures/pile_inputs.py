"""What is entered of a foundation of piles."""

from typing import Self

from pydantic import model_validator

from analysis.calc.errors import InputError, Path, Problem
from analysis.calc.inputs import Inputs, Quantity, choice, group, quantity, rows, text
from analysis.calc.units import BATTER, COUNT, FORCE, LENGTH, RATIO
from analysis.standards.em_2906 import VERIFICATION

CONDITIONS = {"undrained": "Undrained", "drained": "Drained"}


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
