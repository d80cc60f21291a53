"""Put a report together: its order, its contents, and what stands on every page."""

import gc
import io
import threading
from collections.abc import Mapping
from typing import Any

from reportlab.lib.pagesizes import A4, LETTER
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import (
    BaseDocTemplate,
    CondPageBreak,
    Flowable,
    Frame,
    PageBreak,
    PageTemplate,
    Spacer,
    TableStyle,
)
from reportlab.platypus.doctemplate import ActionFlowable
from reportlab.platypus.tableofcontents import TableOfContents

from analysis.calc.collector import uncollected
from analysis.calc.result import Result
from reports.package import Package, Part, items
from reports.pdf.appendices import Appendices, Files
from reports.pdf.chapter import chapter
from reports.pdf.flowables import (
    CONTENTS,
    GREY,
    INK,
    RULE,
    Heading,
    markup,
    table,
)
from reports.pdf.front import Stamp, cover, summary_page, titles
from reports.pdf.paper import Paper, Sketch
from reports.pdf.prose import prose
from reports.typeface import BOLD, REGULAR, printable, text_width

MARGIN = 54
PAPERS = {"letter": LETTER, "a4": A4}
CONTENTS_TITLE = "Contents"
_BREAKS = (PageBreak, CondPageBreak, ActionFlowable)
# ReportLab's fonts keep state while a document is written, and are shared by all threads.
_ONE_AT_A_TIME = threading.Lock()


class _Document(BaseDocTemplate):
    def __init__(self, output: io.BytesIO, package: Package, footer: str, author: str = "") -> None:
        self.package, self.footer, paper = package, footer, PAPERS[package.printing.paper]
        super().__init__(
            output,
            pagesize=paper,
            title=package.title,
            author=author,
            creator="Headwall",
            invariant=True,
            initialFontName=REGULAR,
        )
        self.room = paper[0] - 2 * MARGIN, paper[1] - 2 * MARGIN - 6
        frame = Frame(MARGIN, MARGIN, *self.room, 0, 0, 0, 0)
        self.addPageTemplates(PageTemplate(frames=[frame], onPageEnd=self._margins))
        self.pages = self.last_page = 0
        self.trail: list[str] = []
        self.place: list[str] | None = None

    def beforeDocument(self) -> None:
        # The contents need a second pass anyway, and the one before has counted the pages.
        self.pages, self.trail, self.place = self.last_page, [], None

    def afterFlowable(self, flowable: Flowable) -> None:
        if isinstance(flowable, Heading):
            key, level = flowable.key, flowable.level
            self.canv.bookmarkHorizontalAbsolute(key, self.frame._y + 30)  # type: ignore[attr-defined]
            self.canv.addOutlineEntry(flowable.title, key, level, closed=level > 0)
            self.trail = [*self.trail[:level], flowable.title]
            if level < 2 and flowable.title != CONTENTS_TITLE:
                self.notify("TOCEntry", (level, markup("{}", flowable.title), self.page, key))
        elif self.place is None and not isinstance(flowable, _BREAKS):
            # The running head names what the page opens with.
            self.place = self.trail

    def _margins(self, canvas: Canvas, _: Any) -> None:
        # Only what this page left is looked at, so that time stays in proportion to the pages.
        gc.collect(1)
        width, top = self.room[0], MARGIN + self.room[1] + 12
        left, right, self.last_page = MARGIN, MARGIN + width, self.page
        canvas.setFont(REGULAR, 7)
        canvas.setFillColor(GREY)
        canvas.setStrokeColor(RULE)
        canvas.setLineWidth(0.4)
        part, *within = (self.trail if self.place is None else self.place) or [""]
        self.place = None
        canvas.drawString(left, top + 9, _shortened(self.package.title, width / 2 - 26))
        canvas.drawRightString(right, top + 9, _shortened(part, width / 2 - 26))
        canvas.drawRightString(right, top, _shortened(" · ".join(within), width))
        canvas.line(left, top - 4, right, top - 4)
        canvas.line(left, MARGIN - 10, right, MARGIN - 10)
        canvas.drawString(left, MARGIN - 20, _shortened(self.footer, width - 80))
        canvas.drawRightString(
            right, MARGIN - 20, f"Page {self.page} of {max(self.pages, self.page)}"
        )
        if self.package.draft:
            canvas.setFont(BOLD, 9)
            canvas.setFillColor(INK)
            canvas.drawCentredString(left + width / 2, top + 9, "DRAFT")


def _shortened(text: str, room: float) -> str:
    text = printable(" ".join(text.split()))[:200]
    while text_width(text, 7) > room:
        text = text[:-2] + "…"
    return text


def _no_files(key: str) -> bytes:
    raise KeyError(key)


def _contents(story: list[Flowable]) -> TableOfContents:
    """It starts with all its lines, so that the first pass already has the right page numbers."""
    sides = ("LEFT", "RIGHT", "TOP", "BOTTOM")
    style = TableStyle([(f"{side}PADDING", (0, 0), (-1, -1), 0) for side in sides])
    contents = TableOfContents(levelStyles=list(CONTENTS), dotsMinLevel=0, tableStyle=style)
    row, last = 0, 1
    for number, heading in enumerate(each for each in story if isinstance(each, Heading)):
        heading.key = f"heading {number}"
        if heading.level < 2 and heading.title != CONTENTS_TITLE:
            contents.addEntry(heading.level, markup("{}", heading.title), 0, heading.key)
            if heading.level > last:
                # A chapter's line stays with its first section's.
                style.add("NOSPLIT", (0, row - 1), (0, row))
            # The space above a chapter's line is a row too.
            row, last = row + (1 if heading.level else 2), heading.level
    return contents


def render_pdf(
    result: Result,
    stamp: Stamp,
    package: Package | None = None,
    files: Files = _no_files,
    embedded: Mapping[str, bytes] | None = None,
) -> bytes:
    """The calculation, within a package if one is given. With none it is a draft."""
    package, output = package or plain_package(result), io.BytesIO()
    marks = (
        package.footer,
        stamp.revision and f"Revision {stamp.revision}",
        f"hash {stamp.content_hash[:12]}",
    )
    footer = " · ".join(filter(None, (*marks, f"Headwall {result.engine}")))
    cited = sorted({title for each in result.structures for title in each.references})
    references = Part(title="Standards and sources cited", blocks=items(cited))
    homes, full = dict[str, str](), package.printing.detail == "full"
    with _ONE_AT_A_TIME, uncollected():
        document = _Document(output, package, footer, stamp.author)
        size, width = document.room, document.room[0]
        appendices = Appendices(package.appendices, files, size)
        front = [
            cover(result, stamp, package, files, size),
            PageBreak(),
            *summary_page(result, size, full),
        ]
        story = list(prose([*package.before, references], width))
        for number, structure in enumerate(result.structures, 1):
            story += [PageBreak(), *chapter(structure, number, width, full, homes)]
        story += [*prose(package.after, width), *appendices.flowables()]
        front += [PageBreak(), Heading(CONTENTS_TITLE, 0)]
        front += [_contents(front + story), Spacer(0, 10)]

        def canvas(*args: Any, **settings: Any) -> Canvas:
            if not document.last_page:
                return Sketch(*args, **settings)
            paper = Paper(*args, **settings)
            paper.homes = homes
            if embedded:
                paper.embed(embedded)
            return paper

        document.multiBuild(front + story, canvasmaker=canvas)
    return appendices.appended_to(output.getvalue())


def plain_package(result: Result, **more: Any) -> Package:
    kind = "Stability and strength calculations"
    return Package(kind=kind, title=result.project["name"], draft=True, **more)


def render_package(package: Package, files: Files = _no_files) -> bytes:
    """A document with no calculation in it."""
    pages = 0
    with _ONE_AT_A_TIME:
        # The first pass counts the pages.
        for _ in range(2):
            document = _Document(output := io.BytesIO(), package, package.footer)
            width, appendices = (
                document.room[0],
                Appendices(package.appendices, files, document.room),
            )
            facts = [[label, text] for label, text in package.facts.items() if text]
            story = [
                Spacer(0, 20),
                *titles(package),
                *([table([], facts, [125, width - 125])] if facts else []),
            ]
            story += [*prose([*package.before, *package.after], width), *appendices.flowables()]
            _contents(story)
            document.last_page = pages
            document.beforeDocument()
            document.build(story)
            pages = document.last_page
    return appendices.appended_to(output.getvalue())
