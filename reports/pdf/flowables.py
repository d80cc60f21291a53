"""The pieces that a report's pages are filled with."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from html import escape
from typing import Any

from reportlab.lib.colors import HexColor, white
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import CondPageBreak, Flowable, Paragraph, Table

from analysis.calc.figures import Figure
from reports.notation import Row, split_symbol
from reports.pdf.formulas import Box, set_equation
from reports.pdf.paper import Sketch
from reports.plate import TEXT_SIZE, Plate, Stroke, lay_out
from reports.typeface import BOLD, REGULAR, SUBSCRIPT, printable, text_width

INK, GREY, RULE = HexColor("#1f2933"), HexColor("#52606d"), HexColor("#c3cad1")
SHADE = HexColor("#eef1f3")
FEW_ROWS = 4
# Less than the height of a page, since asking for more would leave one blank.
MOST_KEPT_TOGETHER = 600
STATUS_COLOURS = {"fail": "#a8261c", "not_checked": "#8a5300", "incomplete": "#8a5300"}


def _style(name: str, size: float, **more: Any) -> ParagraphStyle:
    settings: dict[str, Any] = {
        "fontName": REGULAR,
        "textColor": INK,
        "leading": 1.35 * size,
    } | more
    return ParagraphStyle(name, fontSize=size, **settings)


BODY = _style("body", 8.5, spaceAfter=4)
ITEM = _style("item", 8.5, spaceAfter=3, leftIndent=11, bulletFontName=REGULAR)
POINT = _style(
    "point", 7.6, spaceAfter=1.5, leftIndent=10, bulletFontName=REGULAR, bulletFontSize=7.6
)
NOTE = _style("note", 7.2, textColor=GREY, spaceBefore=2, spaceAfter=4)
CAPTION = _style("caption", 7.5, spaceBefore=6, spaceAfter=3)
CELL = _style("cell", 7.2)
NUMBER = _style("number", 7.2, alignment=2)
LEAD = _style("lead", 7.6, fontName=BOLD, textColor=GREY, spaceBefore=4, spaceAfter=2)
TITLE = _style("title", 21, fontName=BOLD, spaceAfter=14)
HEADINGS = [
    _style("h0", 14, fontName=BOLD, spaceAfter=8),
    _style("h1", 11, fontName=BOLD, spaceBefore=14, spaceAfter=5),
    _style("h2", 9, fontName=BOLD, spaceBefore=10, spaceAfter=3),
]
CONTENTS = [
    _style("c0", 9, fontName=BOLD, spaceBefore=6, rightIndent=24),
    _style("c1", 8.5, leftIndent=12, rightIndent=24),
]


class Markup(str):
    """Text that is already safe to hand to a Paragraph."""

    __slots__ = ()


def markup(template: str, *texts: str) -> Markup:
    """Fill a template. All text is escaped, so that a user's `<b>` stays as typed."""
    safe = (t if isinstance(t, Markup) else escape(printable(t), quote=False) for t in texts)
    return Markup(template.format(*safe).replace("\n", "<br/>"))


def symbol(text: str) -> Markup:
    return markup('{}<sub rise="2" size="5.5">{}</sub>', *split_symbol(text))


def linked(text: str, id: str) -> Markup:
    return markup('<a href="#{}">{}</a>', id, text) if id else markup("{}", text)


def anchored(text: str, id: str) -> Markup:
    return markup('<a name="{}"/>{}', id, text)


def _fits(text: str, room: float) -> bool:
    """On one line as it is, which is much quicker to set than a paragraph."""
    plain = not isinstance(text, Markup) and "\n" not in text and printable(text) == text
    return plain and text_width(text, CELL.fontSize) <= room


def paragraph(text: str, style: ParagraphStyle = BODY) -> Paragraph:
    return Paragraph(markup("{}", text), style, bulletText="–" if style in (ITEM, POINT) else None)


class Heading(Paragraph):
    """A heading that goes into the bookmarks and, at the top two levels, the contents."""

    def __init__(self, title: str, level: int, style: ParagraphStyle | None = None) -> None:
        super().__init__(markup("{}", title), style or HEADINGS[level])
        self.title, self.level, self.key = title, level, ""

    def split(self, availWidth: float, availHeight: float) -> list[Flowable]:
        return []


def table(
    columns: Sequence[str],
    rows: Sequence[Sequence[str]],
    widths: Sequence[float],
    numeric: Sequence[int] = (),
    spans: Sequence[tuple[int, int, int]] = (),
) -> Table:
    """`spans` are (row, first column, last column), counting rows without the heading."""
    heading = [[markup("<b>{}</b>", column) for column in columns]] if any(columns) else []
    spanned = {(row + len(heading), first) for row, first, _ in spans}
    # Words stand off from a column of numbers on their left.
    apart = [c for c in range(1, len(widths)) if c not in numeric and c - 1 in numeric]

    def cell(r: int, c: int, text: str) -> str | Paragraph:
        if (r, c) not in spanned and _fits(text, widths[c] - 6 - 6 * (c in apart)):
            return text
        return paragraph(text, NUMBER if c in numeric and (r, c) not in spanned else CELL)

    cells = [
        [cell(r, c, text) for c, text in enumerate(row)] for r, row in enumerate([*heading, *rows])
    ]
    style: list[Any] = [
        ("FONT", (0, 0), (-1, -1), REGULAR, CELL.fontSize, CELL.leading),
        ("TEXTCOLOR", (0, 0), (-1, -1), INK),
        *(("ALIGN", (c, 0), (c, -1), "RIGHT") for c in numeric),
        ("VALIGN", (0, 0), (-1, -1), "TOP"),
        ("LINEBELOW", (0, 0), (-1, -1), 0.3, RULE),
        *((side, (0, 0), (-1, -1), 2) for side in ("TOPPADDING", "BOTTOMPADDING")),
        *((side, (0, 0), (-1, -1), 3) for side in ("LEFTPADDING", "RIGHTPADDING")),
        *(("LEFTPADDING", (c, 0), (c, -1), 9) for c in apart),
        *(("SPAN", (a, r + len(heading)), (b, r + len(heading))) for r, a, b in spans),
        *([("BACKGROUND", (0, 0), (-1, 0), SHADE)] if heading else []),
    ]
    # A row of someone's prose may be taller than a page.
    long = any(len(printable(text)) > 300 or text.count("\n") > 20 for row in rows for text in row)
    if len(rows) <= FEW_ROWS and all(len(text) < 80 for row in rows for text in row):
        style.append(("NOSPLIT", (0, 0), (-1, -1)))
    return Table(
        cells,
        list(widths),
        style=style,
        repeatRows=len(heading),
        spaceAfter=6,
        hAlign="LEFT",
        # The last row does not go over to a page alone.
        rowSplitRange=(1, -2) if len(rows) > FEW_ROWS and not long else None,
        splitInRow=int(long),
    )


class Working(Flowable):
    """A step: what it is and its clause, then its equation.

    It is set when it is needed and not kept, since a long report has tens of thousands.
    """

    def __init__(
        self, label: str, clause: str, sides: Callable[[], list[Row]], width: float, id: str = ""
    ) -> None:
        super().__init__()
        self.label, self.clause, self.sides, self.id, self.width = label, clause, sides, id, width
        self.heading = self._label()[1] if label else 1
        lines = sum(box.above + box.below + 2 for _, box in self._lines())
        self.height = self.heading + lines + (3.5 if label else 1)

    def _label(self) -> tuple[Paragraph | None, float]:
        room = self.width - text_width(self.clause, NOTE.fontSize) - 12
        if _fits(self.label, room):
            return None, NOTE.leading
        wrapped = paragraph(self.label, NOTE)
        return wrapped, wrapped.wrap(room, 1000)[1]

    def _lines(self) -> list[tuple[float, Box]]:
        return set_equation(self.sides(), 8.3 if self.label else 7, self.width - 10)

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        return self.width, self.height

    def draw(self) -> None:
        if isinstance(self.canv, Sketch):
            return
        canvas, y, top = self.canv, self.height - self.heading, self.height - NOTE.fontSize
        if self.id:
            canvas.bookmarkHorizontal(self.id, 0, self.height + 4)
        canvas.setFillColor(GREY)
        if self.label:
            canvas.setFont(REGULAR, NOTE.fontSize)
            if wrapped := self._label()[0]:
                wrapped.drawOn(canvas, 0, y)
            else:
                canvas.drawString(0, top, self.label)
            if self.clause:
                canvas.drawRightString(self.width, top, self.clause)
            canvas.setFillColor(INK)
        canvas.setStrokeColor(INK if self.label else GREY)
        canvas.setLineWidth(0.45)
        for indent, box in self._lines():
            box.draw(canvas, (10 if self.label else 0) + indent, y - box.above - 1)
            y -= box.above + box.below + 2


class Illustration(Flowable):
    """A figure as vector graphics, with its title beneath."""

    def __init__(self, figure: Figure, width: float, height: float, titled: bool = True) -> None:
        super().__init__()
        self.plate: Plate = lay_out(figure, width, height)
        self.box = self.plate.box
        self.shrink = min(width / (self.box.right - self.box.left), 1)
        title = markup("<b>{}.</b> ", figure.title) if titled else ""
        self.caption = paragraph(markup("{}{}", title, figure.caption), NOTE)
        self.below = self.caption.wrap(width, 1000)[1] + 10
        self.width = width
        self.height = self.shrink * (self.box.top - self.box.bottom) + self.below + 6

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        return self.width, self.height

    def draw(self) -> None:
        if isinstance(self.canv, Sketch):
            return
        canvas, box = self.canv, self.box
        self.caption.drawOn(canvas, 0, 6)
        canvas.translate(self.width / 2, self.below)
        canvas.scale(self.shrink, self.shrink)
        canvas.translate(-(box.left + box.right) / 2, -box.bottom)
        canvas.setLineJoin(1)
        for stroke in self.plate.strokes:
            self._stroke(stroke)
        for text in self.plate.lettering:
            left, bottom, right, top = text.box
            canvas.setFillColor(white, alpha=0.7)
            canvas.rect(left, bottom + 0.5, right - left, top - bottom - 1, stroke=0, fill=1)
            canvas.setFillColor(HexColor(text.colour), alpha=1)
            canvas.setFont(REGULAR, TEXT_SIZE)
            canvas.drawString(left, text.baseline, text.text)
            canvas.setFont(REGULAR, TEXT_SIZE * SUBSCRIPT)
            after = left + text_width(text.text, TEXT_SIZE)
            canvas.drawString(after, text.baseline - 1.6, text.subscript)

    def _stroke(self, stroke: Stroke) -> None:
        canvas, ink = self.canv, stroke.ink
        path = canvas.beginPath()
        path.moveTo(*stroke.points[0])
        for point in stroke.points[1:]:
            path.lineTo(*point)
        if stroke.closed:
            path.close()
        canvas.setStrokeColor(HexColor(ink.stroke or "#000000"))
        canvas.setFillColor(HexColor(ink.fill or "#000000"))
        canvas.setLineWidth(ink.width)
        canvas.setDash(list(ink.dash))
        canvas.drawPath(path, stroke=int(bool(ink.stroke)), fill=int(bool(ink.fill)))


def _opening(flowable: Flowable, width: float) -> float:
    """The room that its start needs: all of a short one, and some rows or lines of a long one."""
    if isinstance(flowable, CondPageBreak):
        return float(flowable.height)
    height = flowable.wrap(width, 10_000)[1] + flowable.getSpaceBefore()
    whole = isinstance(flowable, Working | Illustration) or height < 170
    return float(height if whole else 90)


def headed(lead: Flowable, flowables: Iterable[Flowable], width: float) -> Iterator[Flowable]:
    """A heading or a caption, on the same page as the start of what follows it. Or nothing."""
    rest = iter(flowables)
    if (first := next(rest, None)) is not None:
        own = lead.wrap(width, 1000)[1] + lead.getSpaceBefore() + lead.getSpaceAfter()
        yield CondPageBreak(min(own + _opening(first, width) + 6, MOST_KEPT_TOGETHER))
        yield lead
        yield from () if isinstance(first, CondPageBreak) else [first]
        yield from rest
