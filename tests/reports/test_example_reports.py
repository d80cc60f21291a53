"""What must hold on every page of every example."""

import re
from itertools import combinations

import pytest

from analysis import project_file
from analysis.calc.figures import Figure
from examples import EXAMPLES
from reports.pdf import Stamp, render_pdf
from reports.pdf.arrangement import Arrangement
from reports.pdf.chapter import DRAWING_HEIGHT
from reports.pdf.document import MARGIN
from reports.pdf.steps import FIGURE_HEIGHT
from reports.plate import lay_out
from tests.reports.printed import Printed


def overlapping_labels(result):
    for structure in result.structures:
        entries = [entry for section in structure.sections for entry in section.entries]
        for figure in (e for e in (structure.drawing, *entries) if isinstance(e, Figure)):
            plate = lay_out(
                figure, 504, DRAWING_HEIGHT if figure is structure.drawing else FIGURE_HEIGHT
            )
            pairs = combinations(plate.lettering, 2)
            yield from ((a.text, b.text) for a, b in pairs if a.box.meets(b.box))


def stranded_headings(pdf):
    for title, page, _ in pdf.bookmarks():
        body = [w for w in pdf.words[page] if MARGIN - 2 < w.top < pdf.height - MARGIN]
        lowest = max(w.bottom for w in body)
        if [w.text for w in body if w.bottom > lowest - 2] == title.split():
            yield title, page + 1


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_the_pages_of_an_example(path):
    result = project_file.load(path.read_bytes()).calculate()
    pdf = Printed(render_pdf(result, Stamp("1", "0" * 64)))
    assert len(pdf.words) == len(pdf.reader.pages) > 4
    assert pdf.outside_the_margins() == []
    assert re.findall(r".{0,20}(?:[\0\ufffd■]|\[U\+)", pdf.text) == []
    assert list(stranded_headings(pdf)) == []
    assert list(overlapping_labels(result)) == []
    assert pdf.pages[2].startswith("Contents"), "The summary is longer than a page"


@pytest.mark.parametrize("name", ["training-wall", "gravity-dam"])
def test_whatever_a_printed_step_uses_is_printed_too(name):
    path = next(each for each in EXAMPLES if each.stem == name)
    for structure in project_file.load(path.read_bytes()).calculate().structures:
        absent = Arrangement(structure).absent
        printed = [value for value in structure.values if value.id not in absent]
        assert not absent & {id for value in printed for id in value.uses}
        assert absent or structure.type != "cantilever_wall"
