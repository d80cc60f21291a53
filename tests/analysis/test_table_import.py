import io

import openpyxl
import pytest

from analysis import project_file
from analysis.calc.errors import InputError
from analysis.project import read_project
from analysis.table_import import export_table, import_table, targets_in
from examples import EXAMPLES
from reports.spreadsheet import ENDINGS, as_file
from tests.builders import project, wall

PROJECT = read_project(project(wall()))
CASES = "wall.load_cases"
CLEAN = "id,name,category,headwater\ndry,Été,usual,\nflood,Crue,unusual,108.5 ft\n"
WANTED = [
    {"id": "case"},
    {"id": "dry", "name": "Été", "category": "usual"},
    {"id": "flood", "name": "Crue", "category": "unusual", "headwater": "108.5 ft"},
]


def workbook(*rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


def cases(table, **columns):
    found = import_table(PROJECT, CASES, table, columns)
    assert found.problems == []
    return found.content["structures"][0]["load_cases"]


SAVED = {
    "clean": CLEAN,
    "byte order mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "windows": CLEAN.replace("\n", "\r\n").encode("cp1252"),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "title and blank rows": "Load cases of the wall\n\n" + CLEAN.replace("\n", "\n,,,\n"),
    "case and units": (
        "CASE,Name,Category,Headwater El. (ft)\ndry,Été,USUAL,-\nflood,Crue,Unusual,108.5"
    ),
    "across": (
        "Load case\tdry\tflood\nName\tÉté\tCrue\nCategory\tUsual\tUnusual\nHW [ft]\tN/A\t108.5"
    ),
    "xlsx": workbook(
        ["Wall"],
        [],
        [None, "id", "name", "category", "headwater, ft"],
        [None, "dry", "Été", "usual"],
        [None, "flood", "Crue", "unusual", 108.5],
    ),
}


@pytest.mark.parametrize("name", SAVED)
def test_a_table_as_people_save_it(name):
    assert cases(SAVED[name]) == WANTED


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("id,headwater\na,108", "cell B2 (headwater): needs a unit"),
        ("id,headwater (psf)\na,108", "cell B2 (headwater (psf)): psf measures a pressure"),
        ("id\theadwater (ft)\na\t108.5\nb\t108,5", "cell B3"),
        ("id,headwater (ft)\na,108,5", "cell C2: has no heading"),
        ("id,hw (ft),pool (ft)\na,108,109", "is also given in cell B2"),
        ("id,category\na,rare", "cell B2 (category)"),
        ("id,category\na,usual\na,extreme", "cell A3 (id): 'a' is already used"),
        ("name,category\nFlood,usual", "(id): is required"),
        ("id,name\na,Паводок".encode("cp1251"), "cell B2 (name): is in a code page"),
        (workbook(["id", "headwater (ft)"], ["a", "=100+8"]), "cell B2"),
        ("id,category", "nothing under them"),
    ],
)
def test_what_is_ambiguous_names_its_cell(table, message):
    found = import_table(PROJECT, CASES, table)
    assert found.content is None
    assert message in "; ".join(map(str, found.problems))


@pytest.mark.parametrize("table", ["", "1,2\n3,4", b"PK\x03\x04junk", b"\xd0\xcf\x11\xe0"])
def test_what_is_no_table(table):
    with pytest.raises(InputError):
        import_table(PROJECT, CASES, table)


def test_an_unknown_column_is_reported_and_can_be_given_its_key():
    table = "id,category,Lake (ft)\ncase,usual,104"
    assert import_table(PROJECT, CASES, table).unread == ["Lake (ft)"]
    assert cases(table, **{"Lake (ft)": "headwater"})[0]["headwater"] == "104 ft"


def test_a_row_changes_only_the_columns_that_the_table_has():
    (soil,) = import_table(PROJECT, "soils", "Soil,φ (deg)\nsand,34").content["soils"]
    assert soil == PROJECT.as_typed()["soils"][0] | {"friction_angle": "34 deg"}


def test_a_hydrograph_in_minutes():
    inputs = project_file.load(next(e for e in EXAMPLES if e.stem == "gravity-dam").read_bytes())
    name = next(name for name in targets_in(inputs) if name.endswith(".inflow"))
    found = import_table(inputs, name, "Storm\nQ (cfs);Time (min)\n0;0\n10,5;90\n0;180")
    assert targets_in(read_project(found.content))[name].cells[1] == ["90 min", "10.5 cfs"]


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_what_is_exported_reads_back(path):
    inputs = project_file.load(path.read_bytes())
    for number, (name, target) in enumerate(list(targets_in(inputs).items())[:4]):
        heading, rows = export_table(inputs, target)
        if rows:
            found = import_table(inputs, name, as_file(ENDINGS[number % 3], "Table", heading, rows))
            assert (found.problems, found.unread) == ([], [])
            again = read_project(found.content)
            assert export_table(again, targets_in(again)[name]) == (heading, rows)


@pytest.mark.parametrize("ending", ENDINGS)
def test_text_that_looks_like_a_formula_stays_text_there_and_back(ending):
    saved = as_file(ending, "Table", ["id", "name"], [["case", "=1+1"]])
    if ending == "xlsx":
        assert openpyxl.load_workbook(io.BytesIO(saved)).active["B2"].data_type == "s"
    else:
        assert b"'=1+1" in saved
    assert cases(saved) == [{"id": "case", "name": "=1+1"}]


def test_rows_past_the_limit_are_not_dropped_behind_a_blank_one():
    with pytest.raises(InputError, match="more than 10,000 rows"):
        import_table(PROJECT, CASES, CLEAN + "\n" * 10_050 + "late,Late,usual,\n")
