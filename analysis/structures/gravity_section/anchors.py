"""What passive anchors resist, and how many anchors of either kind it takes to pass."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache, reduce

from analysis.calc.book import Book
from analysis.calc.expression import Expr, ceil, cos, maximum, minimum, total
from analysis.calc.result import Proposal, ProposedBars
from analysis.calc.sheet import Sheet
from analysis.calc.units import COUNT, LINE_LOAD
from analysis.structures.gravity_section.inputs import MOST_ANCHORS, AnchorGroup
from analysis.structures.gravity_section.loading import Loading
from analysis.structures.gravity_section.section import Section

NOT_KNOWN = "The forces are not known in every load case."


@dataclass
class Needs:
    """What the load cases ask of each group of passive anchors, by its place in the inputs."""

    counts: dict[int, list[Expr]] = field(default_factory=dict)
    # The planes that some load case leaves with no equilibrium.
    unbalanced: set[str] = field(default_factory=set)


@dataclass(frozen=True)
class _Group:
    index: int
    name: str
    count: Expr
    each: Expr


@dataclass(frozen=True)
class Passive:
    groups: list[_Group]
    sum: Expr

    def count_needed(self, sheet: Sheet, shear: Expr, permitted: list[Expr], needs: Needs) -> None:
        """`shear` is what the anchors leave, and `permitted` what each check allows it to be."""
        if not (self.groups and permitted):
            return
        label = "Most force along the plane that passes"
        most = sheet.step("permitted", "T_max", label, reduce(minimum, permitted))
        for group in self.groups:
            needed = maximum(ceil(group.count + (shear - most) / group.each), 0)
            n, label = group.index + 1, f"{group.name}: number needed, with the others as they are"
            needed = sheet.step(f"anchors_needed_{n}", f"n_req,{n}", label, needed, COUNT)
            needs.counts.setdefault(group.index, []).append(needed)


def passive_resistance(sheet: Sheet, loading: Loading, downstream: bool) -> Passive:
    section, plane, groups = loading.section, loading.plane, list[_Group]()
    sheet, length = sheet.topic("anchors", "Passive anchors"), section.inputs.length
    for index, given in enumerate(section.inputs.anchors):
        if not (length and section.reaches(sheet, given, plane)):
            sheet.remark(f"{given.name}: they do not pass through {plane.name}.")
        elif not downstream:
            sheet.remark(f"{given.name}: they are counted only against sliding downstream.")
        else:
            each = (
                sheet.given(given.area) * sheet.given(given.allowable_stress) / sheet.given(length)
            )
            each = each * cos(sheet.given(given.inclination)) if given.inclination else each
            n, label = index + 1, f"{given.name}: resistance of one, per length"
            each = sheet.step(f"each_{n}", f"r_{n}", label, each)
            groups.append(_Group(index, given.name, sheet.given(given.count), each))
    resistance = total((group.count * group.each for group in groups), LINE_LOAD)
    if groups:
        resistance = sheet.step("resistance", "F_a", "Resistance of the anchors", resistance)
    return Passive(groups, resistance)


def propose_passive(sheet: Sheet, section: Section, needs: Needs, known: bool) -> None:
    """`known` is whether every load case was calculated."""
    sheet = sheet.topic("anchors_needed", "Passive anchors needed")
    for index, counts in needs.counts.items():
        given, name = section.inputs.anchors[index], f"group_{index + 1}"
        label = f"{given.name}: most that any load case needs"
        needed = sheet.step(name, f"n_req,{index + 1}", label, _greatest(counts), COUNT)
        crossed = {plane.id for plane in section.planes if section.reaches(sheet, given, plane)}
        count, note = round(needed.value), "" if known else NOT_KNOWN
        if crossed & needs.unbalanced:
            note = "A load case has no equilibrium, which passive anchors cannot mend."
        found = None if note or count > MOST_ANCHORS else count
        _propose(sheet, section, "anchors", index, found, note, f"{sheet.id}.{name}")


def _greatest(values: list[Expr]) -> Expr:
    """By halves, so that a long list does not nest deeply."""
    half = len(values) // 2
    return maximum(_greatest(values[:half]), _greatest(values[half:])) if half else values[0]


def propose_tendons(
    sheet: Sheet, section: Section, trial: Callable[[Book], None], known: bool
) -> None:
    """`trial` calculates the whole section again in a scratch book."""
    for index, given in enumerate(section.inputs.post_tensioned_anchors):
        crossed = {plane.id for plane in section.planes if section.reaches(sheet, given, plane)}
        if sheet.book.proposing and crossed:
            found, note = (
                _fewest(sheet.book, section, given, crossed, trial) if known else (None, NOT_KNOWN)
            )
            _propose(sheet, section, "post_tensioned_anchors", index, found, note)


def _fewest(
    book: Book,
    section: Section,
    given: AnchorGroup,
    crossed: set[str],
    trial: Callable[[Book], None],
) -> tuple[int | None, str]:
    others = {plane.id for plane in section.planes if plane.id}

    @cache
    def failures(count: int) -> list[bool]:
        """For each failure on the planes that they cross, whether more anchors could mend it."""
        samples = {**book.samples, book.quantities[given.count].id: count}
        trial(scratch := Book(book.id, book.system, book.rulings, samples))
        found = []
        for id, check in scratch.checks.items():
            steps = id.split(".")
            if check.status == "fail" and (steps[2] if steps[2] in others else "") in crossed:
                topic = ".".join(steps[:-1] if steps[-1] != "allowable_coefficient" else steps[:-2])
                lean, push = (
                    scratch.values.get(f"{topic}.resultant.{n}")
                    for n in ("eccentricity", "horizontal")
                )
                upstream = (
                    (push if "sliding" in steps[2:] else lean) if steps[-1] != "flotation" else None
                )
                found.append(upstream is None or upstream.value > 0)
        return found

    low, high = -1, 0
    while any(failures(high)):
        if high == MOST_ANCHORS:
            return None, "No number of these passes."
        low, high = high, min(max(2 * high, 1), MOST_ANCHORS)
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if any(failures(middle)) else (low, middle)
    if failures(high):
        return None, "No number passes: enough to hold it downstream leaves it failing upstream."
    return high, ""


def _propose(
    sheet: Sheet,
    section: Section,
    key: str,
    index: int,
    count: int | None,
    note: str,
    step: str = "",
) -> None:
    groups: list[AnchorGroup] = getattr(section.inputs, key)
    given, typed = groups[index], [group.as_typed() for group in groups]
    typed[index]["count"], provided = count, round(given.count.value)
    needed = "" if count is None else str(count)
    row = ProposedBars(
        place="number",
        provided=str(provided),
        required=needed,
        required_id=step if needed else "",
        proposed=needed,
    )
    changes = {} if count in (None, provided) else {key: typed}
    sheet.book.proposals.append(
        Proposal(
            id=f"{key}_{index + 1}",
            member=given.name,
            bars=[row],
            changes=changes,
            note=note,
            subject="anchors",
        )
    )
