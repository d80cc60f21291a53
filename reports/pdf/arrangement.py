"""Where each of a structure's values is printed: once, and not at all if it is nothing."""

from collections import defaultdict
from typing import Any, NamedTuple

from analysis.calc.result import Entry, Formula, Section, StructureResult
from reports.summary import case_heading, cited_outside_steps


class Passage(NamedTuple):
    """What is printed of a section. `recalled` are its steps that were printed before."""

    title: str
    entries: list[Entry]
    recalled: list[str]


def _without_case(id: str, cases: set[str]) -> tuple[str, str]:
    """The load case of an id, and what is left of it."""
    _, case, *rest = id.split(".")
    return (case, ".".join(rest)) if case in cases and rest else ("", id)


def _repeated(structure: StructureResult) -> dict[str, str]:
    """For each value that is the same in every load case, from the same values: the first."""
    cases = {case.id for case in structure.cases}
    groups: dict[Any, list[str]] = defaultdict(list)
    key_of: dict[str, Any] = {}
    numbers: dict[Any, int] = {}

    def shape(formula: Formula) -> Any:
        if formula[0] == "ref":
            return key_of[formula[1]]
        return tuple(formula) if formula[0] == "num" else (formula[0], *map(shape, formula[1:]))

    for value in structure.values:
        case, rest = _without_case(value.id, cases)
        key = rest, value.value, value.label, value.symbol, value.formula and shape(value.formula)
        key_of[value.id] = numbers.setdefault(key, len(numbers))
        groups[key_of[value.id]] += [value.id] if case and value.role == "step" else []
    return {id: ids[0] for ids in groups.values() if len(ids) == len(cases) > 1 for id in ids}


def _absent(structure: StructureResult) -> set[str]:
    """Steps that are nothing, and those of loads, where nothing that is printed uses them."""
    cases = {case.id for case in structure.cases}
    drawn = {
        (section.case, shape.symbol)
        for section in structure.sections
        for entry in section.entries
        if entry.entry == "figure"
        for shape in entry.shapes
        if shape.shape == "arrow"
    }
    cited, absent = cited_outside_steps(structure), set[str]()
    # Backward, since a step uses only those before it.
    for value in reversed(structure.values):
        nothing = value.formula and value.formula[:2] == ["num", 0]
        spare = value.of_a_load and (_without_case(value.id, cases)[0], value.symbol) not in drawn
        if (nothing or spare) and value.id not in cited:
            absent.add(value.id)
        else:
            cited.update(value.uses)
    return absent


class Arrangement:
    def __init__(self, structure: StructureResult) -> None:
        self.structure, self.first_of = structure, _repeated(structure)
        self.absent = _absent(structure)

    def parts(self) -> list[tuple[str, list[Passage]]]:
        """In the order in which each draws on the one before."""
        cases, sections = self.structure.cases, self.structure.sections
        start = next((n for n, each in enumerate(sections) if each.case), len(sections))
        opening, rest = sections[:start], sections[start:]
        first = cases[0].id if self.first_of else None
        parts = [
            ("Steps that need no load", [self._part(each, False) for each in opening]),
            (
                "Steps common to all load cases",
                [self._part(each, True) for each in rest if each.case == first],
            ),
            *(
                (case_heading(case), [self._part(e, False) for e in rest if e.case == case.id])
                for case in cases
            ),
            (
                "Steps that draw on all load cases",
                [self._part(e, False) for e in rest if not e.case],
            ),
        ]
        return [
            (title, [s for s in found if any(entry.entry != "condition" for entry in s.entries)])
            for title, found in parts
        ]

    def _part(self, section: Section, repeated: bool) -> Passage:
        def belongs(entry: Any) -> bool:
            if entry.entry != "step":
                return not repeated
            return entry.id not in self.absent and (entry.id in self.first_of) == repeated

        ids = (entry.id for entry in section.entries if entry.entry == "step" and not repeated)
        recalled = [id for id in ids if id in self.first_of and id not in self.absent]
        return Passage(section.title, list(filter(belongs, section.entries)), recalled)

    def homes(self, limits: set[str]) -> dict[str, str]:
        """By id, the anchor of each value. `limits` are those that have a row of their own."""
        structure, found = self.structure, {}
        rows = {row.path for row in structure.inputs if row.value or not row.default}
        for value in structure.values:
            steps = value.id.split(".")
            if value.role == "step":
                found[value.id] = self.first_of.get(value.id, value.id)
            elif value.id in limits:
                found[value.id] = value.id
            else:
                # A point or a bar is part of a longer input.
                within = (".".join(steps[:n]) for n in range(len(steps), 2, -1))
                found[value.id] = next((id for id in within if id in rows), "")
        return {id: home for id, home in found.items() if home and id not in self.absent}
