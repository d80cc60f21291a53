"""What a reviewer sees first: the cover, and the summary on one page."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from reportlab.lib.colors import white
from reportlab.platypus import CondPageBreak, Flowable, KeepInFrame, Spacer

from analysis.calc.result import Check, Finding, Result, StructureResult
from reports import summary
from reports.notation import amount
from reports.package import Package
from reports.pdf.appendices import Files, picture
from reports.pdf.chapter import check_row
from reports.pdf.flowables import (
    CELL,
    HEADINGS,
    LEAD,
    POINT,
    TITLE,
    Heading,
    headed,
    linked,
    markup,
    paragraph,
    table,
)
from reports.pdf.prose import Signing
from reports.pdf.steps import status_mark

MOST_REVISIONS = 8
# Of the checks that do not pass: all there is room for.
MOST_NAMED = (40, 4)
OVERRIDDEN, UNCONFIRMED = "‡ Overridden limits", "† Unconfirmed limits"
# The summary is set no smaller than this to fit a page. Beyond that it runs on.
SMALLEST = 0.78


@dataclass(frozen=True)
class Stamp:
    """Which inputs a report was made from."""

    revision: str
    content_hash: str
    author: str = ""
    date: str = ""
    reason: str = ""


def titles(package: Package) -> list[Flowable]:
    kind = f"DRAFT · {package.kind}" if package.draft else package.kind
    return [paragraph(kind, HEADINGS[1]), paragraph(package.title, TITLE)]


def cover(
    result: Result, stamp: Stamp, package: Package, files: Files, size: tuple[float, float]
) -> Flowable:
    width, facts = size[0], summary.header_facts(result.project)
    logo = picture(files(package.logo), 170, 56) if package.logo else None
    page: list[Flowable] = [logo] if logo else []
    if firm := facts.pop(summary.HEADER_LABELS["firm"], ""):
        page.append(paragraph(firm, HEADINGS[0]))
    facts = package.facts | facts
    facts["Hash of the inputs (SHA-256)"] = stamp.content_hash
    facts["Calculated by"] = f"Headwall {result.engine}, in {result.units} units"
    marks = summary.all_marks(result)
    rows = [[label, " ".join(text.split())] for label, text in facts.items() if text]
    rows.append(["Verdict", status_mark(result.status, marks)])
    revisions = package.revisions or [
        [stamp.revision or "None", stamp.date, stamp.author, stamp.reason]
    ]
    shown = [[" ".join(text.split()) for text in row] for row in revisions[-MOST_REVISIONS:]]
    signed = {"Prepared by": package.prepared, "Checked by": package.checked}
    page += [
        Spacer(0, 50),
        *titles(package),
        table([], rows, [125, width - 125]),
        paragraph(f"{summary.REVIEW_NOTICE} {summary.marks_explained(marks)}"),
        Spacer(0, 14),
        table(["Revision", "Date", "By", "Description"], shown, [55, 62, 120, width - 237]),
        Signing(
            [
                f"{role}: {name}. Signature and date"
                if name
                else f"{role} (name, signature and date)"
                for role, name in signed.items()
            ],
            True,
            width,
        ),
    ]
    return KeepInFrame(*size, page, mode="shrink")


def _others(structure: StructureResult, governing: Check | None, most: int) -> list[str]:
    """The rest of what keeps it from passing."""
    lines, worst = [], summary.worst_of_each(structure.checks)
    for status, words in (("fail", "Also fails"), ("not_checked", "Not checked")):
        cases: dict[str, list[str]] = defaultdict(list)
        for check in (each for each in worst if each.status == status and each is not governing):
            cases[check.label] += [check.case] if check.case and len(structure.cases) > 1 else []
        names = [label + f" ({', '.join(ids)})" * bool(ids) for label, ids in cases.items()]
        if len(names) > most + 1:
            names[most:] = [f"and {len(names) - most} more"]
        lines += [f"{words}: {'; '.join(names)}."] * bool(names)
    made = [each for each in worst if each.case and each.utilisation is not None]
    if governing and governing.status == "not_checked" and made:
        most_used = max(made, key=lambda each: each.utilisation or 0)
        used = summary.utilisation(most_used)
        lines.append(f"Most used of those made: {most_used.label} ({most_used.case}), {used}.")
    return lines


def _verdicts(result: Result, width: float, full: bool, most: int) -> Flowable:
    rows: list[list[str]] = []
    spans, unruled = [], []
    for structure in result.structures:
        # Findings name it by its id.
        tag = f" [{structure.id}]" * (not structure.title.endswith(f": {structure.id}"))
        name, cells = linked(structure.title + tag, structure.id), ["None was made", "", "", ""]
        if check := summary.governing(structure):
            label, *cells, _ = check_row(structure, check, full)
            cells.insert(0, markup("{}{}", label, f" ({check.case})" * bool(check.case)))
            spans += [] if check.demand else [(len(rows), 2, 4)]
        rows.append([name, *cells, status_mark(structure.status, summary.marks(structure.checks))])
        if others := _others(structure, check, most):
            spans.append((len(rows), 1, 5))
            unruled.append(len(rows))
            rows.append(["", "\n".join(others), "", "", "", ""])
    columns = ["Structure", "Governing check", "Computed", "Required", "Use", "Verdict"]
    left = width - 257
    found = table(columns, rows, [0.45 * left, 0.55 * left, 72, 80, 27, 78], (2, 3, 4), spans)
    found.setStyle([("LINEBELOW", (0, n), (-1, n), 0.5, white) for n in unruled])
    return found


def _notes(result: Result) -> dict[str, list[str]]:
    """By heading. Each once, with the structures that it concerns."""
    found: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for finding in result.findings:
        if finding.id != "load_case_missing":
            found[summary.CONCERNS[finding.concern]][finding.text] = []
    alike: dict[str, list[tuple[str, Finding]]] = defaultdict(list)
    for structure in result.structures:
        for finding in structure.findings:
            everywhere = len(finding.cases) >= len(structure.cases)
            shown = finding.model_copy(update={"cases": []}) if everywhere else finding
            alike[finding.id].append((structure.id, shown))
    for id in sorted(alike, key=lambda each: each == "input_unused"):
        for owner, finding in alike[id]:
            title = OVERRIDDEN if id == "limit_overridden" else summary.CONCERNS[finding.concern]
            found[title][summary.finding_text(finding)].append(owner)
    for structure in result.structures:
        for limit in summary.limits_used(structure):
            if limit.standing == "unconfirmed":
                text = f"{limit.label} = {amount(limit)} ({limit.clause})"
                found[UNCONFIRMED][text].append(structure.id)

    def whose(ids: list[str]) -> str:
        return f" [{', '.join(ids)}]" if 0 < len(ids) < len(result.structures) else ""

    return {
        title: [text + whose(ids) for text, ids in notes.items()] for title, notes in found.items()
    }


def _summary(result: Result, width: float, full: bool, most: int) -> Iterator[Flowable]:
    if result.structures:
        yield _verdicts(result, width, full, most)
    else:
        yield paragraph("There is no structure.")
    notes: dict[str, list[Flowable]] = {
        title: [paragraph(text, POINT) for text in texts] for title, texts in _notes(result).items()
    }
    notes["Findings"] = [
        line
        for title in summary.CONCERNS.values()
        for line in headed(paragraph(title, LEAD), notes.get(title, ()), width)
    ]
    for title in ("Findings", OVERRIDDEN, UNCONFIRMED):
        lines = notes.get(title) or [paragraph("None.", CELL)]
        yield from headed(paragraph(title, HEADINGS[2]), lines, width)


def summary_page(result: Result, size: tuple[float, float], full: bool) -> list[Flowable]:
    width, room = size[0], size[1] - 36

    def height(scale: float, most: int) -> float:
        at = width / scale
        shown = [e for e in _summary(result, at, full, most) if not isinstance(e, CondPageBreak)]
        return scale * float(
            sum(f.wrap(at, 10_000)[1] + f.getSpaceBefore() + f.getSpaceAfter() for f in shown)
        )

    ways = [(scale, most) for most in MOST_NAMED for scale in (1, 0.93, 0.86, SMALLEST)]
    scale, most = next((way for way in ways if height(*way) <= room), ways[0])
    content = list(_summary(result, width / scale, full, most))
    if scale < 1:
        content = [_Reduced([e for e in content if not isinstance(e, CondPageBreak)], width, scale)]
    return [Heading("Summary", 0), *content]


class _Reduced(Flowable):
    def __init__(self, content: list[Flowable], width: float, scale: float) -> None:
        super().__init__()
        self.content, self.scale, self.width = content, scale, width
        self.heights = [each.wrap(width / scale, 10_000)[1] for each in content]
        gaps = sum(each.getSpaceBefore() + each.getSpaceAfter() for each in content)
        self.height = scale * (sum(self.heights) + gaps)

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        return self.width, self.height

    def draw(self) -> None:
        self.canv.scale(self.scale, self.scale)
        y = self.height / self.scale
        for each, height in zip(self.content, self.heights, strict=True):
            y -= each.getSpaceBefore() + height
            each.drawOn(self.canv, 0, y)
            y -= each.getSpaceAfter()
