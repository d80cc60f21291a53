import io
import re

import pytest
from PIL import Image
from pypdf import PdfWriter

from analysis import embedded, project_file
from analysis.issuing import for_printing
from analysis.project import content_hash, read_project
from reports.package import Grid, Part, texts
from reports.pdf import Stamp, plain_package, render_pdf
from reports.pdf.document import MARGIN
from reports.printing import Printing
from tests.builders import SAND, project, wall
from tests.reports.printed import Printed

NAME = "Dam <b>&amp; {0} Ωé</para>"
STAMP = Stamp("7", "0123456789abcdef" * 4, "<i>owner", "2030-01-02", "<font>why")
CASES = [{"id": "dry"}, {"id": "case", "headwater": "109 ft", "name": "<u>Flood"}]
RULING = {"limit": "em-1901.exit_gradient", "value": 4, "reason": "The state asks for more"}


@pytest.fixture(scope="module")
def inputs():
    content = project(wall(name="<img src='x'/>", load_cases=CASES), limits=[RULING])
    content["project"] |= {"name": NAME, "firm": "Büro Šťastný"}
    return read_project(content)


@pytest.fixture(scope="module")
def result(inputs):
    return inputs.calculate()


@pytest.fixture(scope="module")
def pdf(result):
    return Printed(render_pdf(result, STAMP))


def brief(result, files=(), **package):
    package = plain_package(result, printing=Printing(detail="summary"), **package)
    return Printed(render_pdf(result, STAMP, package, dict(files).__getitem__))


def photo():
    Image.new("RGB", (300, 200), "gray").save(file := io.BytesIO(), "PNG")
    return file.getvalue()


def test_every_page_has_its_number_revision_and_hash_and_says_draft(pdf):
    for number, page in enumerate(pdf.pages, 1):
        assert f"Page {number} of {len(pdf.pages)}" in page
        assert "Revision 7 · hash 0123456789ab" in page
        assert "DRAFT" in page


def test_the_cover(pdf):
    for words in (NAME, "Büro Šťastný", "Prepared by", "Checked by", "Seal", STAMP.content_hash):
        assert words in pdf.pages[0]
    assert "7 2030-01-02 <i>owner <font>why" in pdf.pages[0]


def test_the_summary_is_one_page_with_all_that_qualifies_the_verdict(result, pdf):
    structure, page = result.structures[0], pdf.pages[1]
    worst = max(structure.checks, key=lambda check: check.utilisation or 0)
    doubted = {structure.value_of[id].label for c in structure.checks for id in c.unconfirmed}
    assert doubted
    for words in (worst.label, RULING["reason"], *doubted, *(f.text for f in structure.findings)):
        assert words in page
    assert pdf.pages[2].startswith("Contents")


def test_the_contents_and_the_bookmarks_point_at_their_headings(pdf):
    marks = list(pdf.bookmarks())
    assert [page for _, page, _ in marks] == sorted(page for _, page, _ in marks)
    numbered = [(" ".join(title.split()), page) for title, page, _ in marks if title[0].isdigit()]
    assert len(numbered) > 8
    for title, page in numbered:
        assert title in pdf.pages[page]
    listed = {words: page for words, page, _ in pdf.links(2)}
    for title, page in numbered:
        assert page in (at for words, at in listed.items() if words.startswith(title))


def test_a_summary_row_leads_to_its_check_and_a_symbol_to_its_step(pdf):
    start = next(page for title, page, _ in pdf.bookmarks() if "Summary of checks" in title)
    _, page, top = next(link for link in pdf.links(start) if link[0].startswith("Sliding"))
    assert "Utilisation" in pdf.below(page, top - 10)
    targets = [pdf.below(*link[1:]) for link in pdf.links(page) if link[0] == "N"]
    assert targets
    assert all("normal to the plane" in each for each in targets)


def test_every_step_and_check_is_printed_with_its_clause(result, pdf):
    structure = result.structures[0]
    steps = [v for v in structure.values if v.role == "step" and v.value and not v.of_a_load]
    for item in (*steps, *structure.checks):
        assert item.label in pdf.text
        assert item.clause in pdf.text
    for caption in ("Free body of the wall", "Pressures", "licensed professional engineer"):
        assert caption in pdf.text


def test_what_is_common_is_printed_once_and_what_is_absent_not_at_all(result, pdf):
    values = result.structures[0].value_of
    steps = pdf.text[pdf.text.index("Steps that need no load Geometry") :]
    assert values["wall.dry.earth.active_coefficient"].value == pytest.approx(1 / 3)
    assert values["wall.case.toe_load.vertical"].label not in steps
    assert len(re.findall(r"K ?a? ?= ?(tan|1 −)", pdf.text)) == 1


def test_only_the_standards_that_were_used_are_cited(pdf):
    assert "Stability Analysis of Concrete Structures" in pdf.text
    assert "AASHTO" not in pdf.text


def test_users_text_stays_text(pdf):
    assert "<u>Flood" in pdf.text
    assert "<img src='x'/>" in pdf.text


def test_the_same_run_gives_the_same_bytes(inputs):
    def again():
        shown, within = for_printing(inputs, inputs.calculate(), None)
        PdfWriter(io.BytesIO(brief(shown).content)).write(attached := io.BytesIO())
        files = {"a": attached.getvalue(), "b": photo()}
        listed = [{"key": key, "name": key} for key in files]
        package = plain_package(shown, logo="b", appendices=listed)
        return render_pdf(shown, STAMP, package, files.__getitem__, within)

    assert again() == again()


def test_a_summary_on_a4_in_si(inputs, result):
    shown, _ = for_printing(inputs, result, "SI")
    package = plain_package(shown, printing=Printing(detail="summary", paper="a4"))
    pdf = Printed(render_pdf(shown, STAMP, package))
    assert (round(pdf.width), round(pdf.height)) == (595, 842)
    assert "191.5 kPa" in pdf.text  # The allowable 4,000 psf
    assert "Steps that" not in pdf.text
    assert pdf.outside_the_margins() == []


def test_attachments_are_shown_or_said_not_to_be(result):
    alone = brief(result)
    files = {"site.png": photo(), "soils.pdf": alone.content, "bad.pdf": b"%PDF-1.4 cut short"}
    pdf = brief(result, files, appendices=[{"key": key, "name": key} for key in files])
    own = len(alone.pages) + 1
    assert pdf.pages[own:] == alone.pages
    assert len(pdf.reader.pages[own - 1].images) == 1
    assert "bad.pdf Not shown" in pdf.pages[own - 1]


def test_a_long_table_repeats_its_heading(result):
    rows = [[f"row {n}"] for n in range(200)]
    log = Part(title="Log", blocks=[Grid(columns=["Remark"], rows=rows, shares=[1])])
    pages = [page for page in brief(result, after=[log]).pages if re.search(r"row \d", page)]
    assert len(pages) > 3
    assert all("Remark row" in page for page in pages)


@pytest.mark.parametrize(
    "word", ["W" * 200, "Ünï ς " * 33, "三峡大坝🌊" * 40], ids=["wide", "many", "cjk"]
)
def test_long_names_stay_within_the_margins_and_lose_no_letter(word):
    word, id = word.strip(), "W" * 40
    load = {
        "name": word[:60],
        "load_class": "live",
        "horizontal": "0.1 kip/ft",
        "elevation": "111 ft",
    }
    case = {"id": id, "name": word, "headwater": "109 ft", "line_loads": [load]}
    structure = wall(id=id, name=word, load_cases=[case], backfill={"soil": id})
    content = project(structure, soils=[SAND | {"id": id, "name": word}])
    content["project"] |= dict.fromkeys(("name", "firm", "owner", "dam_name", "notes"), word)
    result = read_project(content).calculate()
    package = plain_package(result, prepared=word, before=[Part(title=word, blocks=texts(word))])
    pdf = Printed(render_pdf(result, Stamp("1", "0" * 64, word, "", word), package))
    assert pdf.outside_the_margins() == []
    assert not re.search("[\0\ufffd■]", pdf.text)
    assert (word[:3] if word[0] != "三" else "[U+4E09][U+5CE1]") in pdf.pages[0]


def test_the_embedded_project_is_recomputed_and_compared(inputs, result):
    hash = content_hash(inputs.as_typed())

    def found(within, stamped=hash):
        package = plain_package(result, printing=Printing(detail="summary"))
        content = render_pdf(result, Stamp("1", stamped), package, embedded=within)
        again = project_file.load(content)
        report = embedded.read_report(content)
        return embedded.differences(report, again.calculate(), content_hash(again.as_typed()))

    within = for_printing(inputs, result, None)[1]
    assert found(within) == []
    assert "hash on its cover" in found(within, "f" * 64)[0]
    weaker = within["project.yaml"].replace(b"coefficient: 0.5", b"coefficient: 0.1")
    assert "wall.dry.sliding was pass, and is now fail." in found(within | {"project.yaml": weaker})


def test_findings_are_grouped_by_what_they_tell(result, pdf):
    order = ["Findings", "Left unchecked", "Settlement", "Overridden limits"]
    places = [pdf.pages[1].index(words) for words in order]
    assert places == sorted(places)
    assert {f.concern for f in result.structures[0].findings if f.id == "not_covered"} == {
        "omission"
    }


def test_the_summary_names_every_failure_and_not_just_the_worst():
    weak = wall(foundation={"friction_coefficient": 0.1, "allowable_bearing": "500 psf"})
    page = brief(read_project(project(weak)).calculate()).pages[1]
    assert "Also fails" in page
    assert "Sliding" in page
    assert "Bearing pressure" in page


def test_the_running_head_names_what_each_page_opens_with(pdf):
    marks = list(pdf.bookmarks())
    for number, words in list(enumerate(pdf.words))[1:]:
        head = " ".join(word.text for word in words if word.bottom < MARGIN - 3)
        opening = [t for t, page, top in marks if (page, top) < (number, MARGIN + 10)]
        numbered = [title for title in opening if re.match(r"1\.\d", title)]
        assert " ".join((numbered or opening)[-1].split()) in head


def test_a_step_that_was_printed_once_is_recalled_in_each_load_case(pdf):
    start = next(page for title, page, _ in pdf.bookmarks() if "Load case case" in title)
    assert "As in every load case" in " ".join(pdf.pages[start:])


@pytest.mark.parametrize("lines_before", range(29, 34))
def test_a_chapter_is_not_the_last_line_of_a_page_of_contents(result, lines_before):
    # One of these puts the chapter's line at the very foot.
    parts = [Part(title=f"Part {n}", blocks=texts("Text")) for n in range(lines_before)]
    parts[0].title = "A title of two lines " * 7
    pages = brief(result, before=parts).pages[2:4]
    title = result.structures[0].title
    assert any(f"1 {title}" in page and "1.1 Section" in page for page in pages)
