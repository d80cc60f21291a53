"""The parts of a package that are not calculation."""

from collections.abc import Iterator, Sequence

from reportlab.platypus import CondPageBreak, Flowable, PageBreak

from reports.package import Block, Chart, Grid, Part, Signature
from reports.pdf.flowables import (
    BODY,
    GREY,
    HEADINGS,
    ITEM,
    NOTE,
    Heading,
    Illustration,
    headed,
    paragraph,
    table,
)
from reports.typeface import REGULAR

STYLES = {"text": BODY, "heading": HEADINGS[2], "item": ITEM, "note": NOTE}
LINE, SEAL = 40, 160
# A list of no more items stays on one page.
SHORT_LIST = 16


class Signing(Flowable):
    def __init__(self, lines: list[str], seal: bool, width: float) -> None:
        super().__init__()
        self.seal, self.width = seal, width
        self.labels = [paragraph(line, NOTE) for line in lines]
        self.depths = [LINE + each.wrap(width - SEAL - 40, 1000)[1] for each in self.labels]
        self.height = max(sum(self.depths) + 10, (SEAL + 20) * seal)

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        return self.width, self.height

    def draw(self) -> None:
        canvas = self.canv
        canvas.setStrokeColor(GREY)
        canvas.setFillColor(GREY)
        canvas.setLineWidth(0.5)
        canvas.setFont(REGULAR, NOTE.fontSize)
        y = self.height
        for label, depth in zip(self.labels, self.depths, strict=True):
            canvas.line(0, y - LINE + 2, self.width - SEAL - 40, y - LINE + 2)
            label.drawOn(canvas, 0, y := y - depth)
        if self.seal:
            canvas.rect(self.width - SEAL, self.height - SEAL - 14, SEAL, SEAL)
            canvas.drawString(self.width - SEAL + 4, self.height - SEAL - 9, "Seal")


def _blocks(blocks: Sequence[Block], width: float) -> Iterator[Flowable]:
    for number, block in enumerate(blocks):
        if isinstance(block, Grid):
            widths = [width * share / sum(block.shares) for share in block.shares]
            yield table(block.columns, block.rows, widths, block.numeric)
        elif isinstance(block, Chart):
            yield Illustration(block.figure, width, 290)
        elif isinstance(block, Signature):
            yield Signing(block.lines, block.seal, width)
        else:
            if block.block == "heading" and blocks[number + 1 :]:
                yield CondPageBreak(80)
            yield paragraph(block.text, STYLES[block.block])


def prose(parts: Sequence[Part], width: float) -> Iterator[Flowable]:
    for part in parts:
        yield from [PageBreak()] if part.new_page else []
        blocks = list(_blocks(part.blocks, width))
        if 1 < len(blocks) <= SHORT_LIST and all(each.block == "item" for each in part.blocks):
            blocks.insert(0, CondPageBreak(sum(e.wrap(width, 1000)[1] + 3 for e in blocks)))
        yield from headed(Heading(part.title, 0, HEADINGS[1]), blocks, width)
