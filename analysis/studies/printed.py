"""The values that an applicant printed, read against the results that they stand for."""

import difflib
import re
from dataclasses import dataclass

from analysis.calc.errors import InputError, Problem
from analysis.calc.parsing import UnreadableError, parse_quantity, tidy
from analysis.calc.result import Result, Value
from analysis.calc.tables import read_rows
from analysis.calc.units import FOOT, UNITS, Kind

USUAL_TOLERANCE = "2%"
SAME_ELEVATION = 0.1 * FOOT
VERDICTS = {
    **dict.fromkeys(("pass", "passes", "ok", "o.k.", "okay"), "pass"),
    **dict.fromkeys(("fail", "fails", "ng", "n.g.", "no good"), "fail"),
}
COLUMNS = {name: name for name in ("id", "value", "unit", "tolerance")} | {
    "units": "unit",
    "published": "value",
    "result id": "id",
}
_DIGITS = re.compile(r"[-+−–]? ?[0-9,]*\.?([0-9]*)(?:[eE]([-+]?[0-9]{1,2}))?(?![0-9])")


@dataclass(frozen=True)
class Printed:
    """As it was typed, with its unit. A tolerance is a percentage, or in that unit."""

    id: str
    text: str
    tolerance: str = ""


@dataclass(frozen=True)
class Reading:
    """In base units."""

    value: float
    margin: float
    share: float

    def matches(self, other: float) -> bool:
        return abs(self.value - other) <= max(self.margin, self.share * abs(other)) * (1 + 1e-9)


def share_of(tolerance: str) -> float:
    match = re.fullmatch(r"([0-9]{1,2}(?:\.[0-9]{1,6})?) ?%", tolerance.strip())
    if not match or float(match[1]) > 25:
        raise UnreadableError("must be a percentage from 0% to 25%, like 2%")
    return float(match[1]) / 100


def reading(printed: Printed, value: Value, tolerance: str = USUAL_TOLERANCE) -> Reading:
    kind = Kind(UNITS[value.unit].family, value.unit, value.unit, f"12.5 {value.unit}".strip())
    amount, text = parse_quantity(printed.text, kind), tidy(printed.text)
    digits = _DIGITS.match(text)
    assert digits
    spelling = text[digits.end() :]
    if value.unit == "%" and "%" not in spelling:
        raise UnreadableError("needs its unit, as in 75%")
    # Feet with inches, and fractions, have no last decimal place.
    unit = (
        0
        if re.match(r"""/|[ -]+[0-9]| ?('|f(ee|oo)?t).*[0-9]""", spelling)
        else parse_quantity(f"1{spelling}", kind)
    )
    margin = 0.5 * 10.0 ** (int(digits[2] or 0) - len(digits[1])) * unit
    stated = printed.tolerance or tolerance
    if "%" in stated:
        share = share_of(stated)
        if value.least_figures:
            # An elevation's size depends on its datum, so no share of it means anything.
            return Reading(amount, max(margin, SAME_ELEVATION), 0)
        # A limit is exact as it is printed: 1 is not 1.3.
        return Reading(amount, 0 if value.role == "limit" else margin, share)
    return Reading(amount, max(margin, abs(parse_quantity(f"{stated}{spelling}", kind))), 0)


def fault_in(printed: Printed, result: Result) -> tuple[str, str] | None:
    """The column that is wrong, and why."""
    structure = result.holding(printed.id)
    if structure and printed.id in structure.check_of:
        if printed.text.casefold() in VERDICTS:
            return None
        demand = structure.check_of[printed.id].demand
        return (
            "value",
            "this is a check, so write pass or fail" + f"; its number is {demand}" * bool(demand),
        )
    if structure is None or printed.id not in structure.value_of:
        known = [*structure.value_of, *structure.check_of] if structure else []
        as_input = [id for id in known if id.replace(".input.", ".") == printed.id]
        near = as_input or difflib.get_close_matches(printed.id[:200], known, n=1)
        hint = f"; did you mean {near[0]}?" if near else ""
        return "id", f"there is no result '{printed.id[:200]}'{hint}"
    for column, trial in (("value", Printed(printed.id, printed.text)), ("tolerance", printed)):
        try:
            reading(trial, structure.value_of[printed.id])
        except UnreadableError as error:
            return column, str(error)
    return None


def read_table(content: bytes | str, result: Result) -> list[Printed]:
    """A row with no value is one that the applicant did not print."""
    found: dict[str, Printed] = {}
    problems = []
    for row in read_rows(content, COLUMNS, {"id", "value"}):
        if not row["value"]:
            continue
        text, unit = row.number("value"), row["unit"] if row["unit"] != "-" else ""
        text = text if text.endswith(unit) or text.casefold() in VERDICTS else f"{text} {unit}"
        printed = Printed(row["id"], text, row.number("tolerance"))
        if found.setdefault(printed.id, printed) != printed:
            problems.append(row.problem("id", f"{printed.id} is given twice, differently"))
        elif fault := fault_in(printed, result):
            problems.append(row.problem(*fault))
        if len(problems) == 20:
            break
    if problems or not found:
        raise InputError(*problems or [Problem((), "the table has no values")])
    return list(found.values())
