import io
import json

import pytest
from openpyxl import Workbook

from analysis.calc.errors import InputError
from analysis.project import read_project
from analysis.studies.independent import compare
from analysis.studies.printed import Printed, read_table
from headwall.cli import main
from tests.analysis.test_gravity_section import dam
from tests.analysis.test_slope_protection import RIPRAP
from tests.builders import Calculated, changed, project, wall

CONTENT = project(changed(RIPRAP, {"riprap": {"median_weight": "26.8 lb"}}))
PROJECT = read_project(CONTENT)
RESULT = PROJECT.calculate()
# 5.12 × 2.6² = 34.611 ft, and 26.96 lb.
LENGTH, MEDIAN = "it.case.wave.length", "it.case.riprap.median_weight"


def compared(values, of=PROJECT, **options):
    found = compare(of, of.calculate(), [Printed(*each) for each in values.items()], **options)
    return {each.id: each for each in found.values}


@pytest.mark.parametrize(
    ("printed", "tolerance", "status"),
    [
        ("35.3 ft", "2%", "agrees"),
        ("35.4 ft", "2%", "differs"),
        ("35 ft", "0%", "agrees"),
        ("35.0 ft", "0%", "differs"),
        ("10.55 m", "0%", "agrees"),
        ("34'-7\"", "0.1%", "agrees"),
        ("34'-11\"", "0.1%", "differs"),
    ],
)
def test_precision_and_tolerance(printed, tolerance, status):
    assert compared({LENGTH: printed}, tolerance=tolerance)[LENGTH].status == status


def test_a_value_that_agrees_can_still_change_a_verdict():
    found = compare(PROJECT, RESULT, [Printed(LENGTH, "40 ft"), Printed(MEDIAN, "26.7 lb")])
    first = found.values[0]
    assert (first.id, first.status, first.side, first.changes_verdict) == (
        MEDIAN,
        "agrees",
        "unsafe",
        True,
    )


def test_the_side_follows_the_check():
    assert [compared({MEDIAN: text})[MEDIAN].side for text in ("20 lb", "40 lb")] == [
        "unsafe",
        "safe",
    ]


def test_a_wrong_input_is_the_one_difference_and_all_else_is_carried():
    """Their base cracks and ours does not, so their values come by other formulas."""
    ours, theirs = (dam(78, {"headwater": f"{level} ft"}) for level in (60, 97))
    mine, other = Calculated(ours).structure, Calculated(theirs).structure
    assert other.value_of["dam.case.resultant.base_in_compression"].value < 100
    shared = (v for v in other.values if v.id in mine.value_of and v.role != "limit")
    printed = {
        v.id: f"{v.value:.6f} {v.unit}"
        for v in shared
        if v.id.endswith(("headwater", "factor", "vertical", "max_pressure"))
    }
    found = compared(printed, read_project(project(ours)))
    assert [id for id, each in found.items() if each.status == "differs"] == [
        "dam.case.input.headwater"
    ]
    factor = found["dam.case.sliding.factor"]
    assert (factor.status, factor.carried_from) == ("carried", ["dam.case.input.headwater"])


def test_a_lower_limit_and_an_input_that_cannot_be():
    limit = "wall.limit.em-2100.sliding.normal.ordinary.usual"
    values = {limit: "1.1", "wall.case.sliding": "OK", "wall.input.footing.toe": "30 ft"}
    found = compared(values, read_project(project(wall({"headwater": "106 ft"}))))
    assert (found[limit].side, found["wall.input.footing.toe"].incalculable) == ("unsafe", True)


def workbook(*rows):
    book = Workbook()
    for row in rows:
        book.active.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


@pytest.mark.parametrize(
    "table",
    [
        f"\ufeffID,Value,Unit\r\n{LENGTH},34.6,ft\r\n,,\r\n{MEDIAN},,lb".encode(),
        f"Résumé\n\nid;value;unit\n{LENGTH};34,6;ft".encode("cp1252"),
        f"unit\tid\tvalue\tnote\nft\t{LENGTH}\t34.6\tp. 4".encode("utf-16"),
        f'id, value\n{LENGTH}, "34.6 ft"',
        workbook(["Printed values"], [], [None, "Id", "Value", "Unit"], [None, LENGTH, 34.6, "ft"]),
    ],
    ids=["marked", "semicolons", "tabs", "pasted", "workbook"],
)
def test_a_table_as_people_save_it(table):
    assert read_table(table, RESULT) == [Printed(LENGTH, "34.6 ft")]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("it.case.wave.lenght,35,ft", f"A2.*did you mean {LENGTH}"),
        (f"{LENGTH},35,", "B2.*needs a unit"),
        (f"{LENGTH},35,psf", "B2.*pressure"),
        (f"{LENGTH},34,6,ft", "row 2 has more cells"),
        (f"{LENGTH},nan,ft", "B2"),
        (f"{LENGTH},35,ft\n{LENGTH},36,ft", "A3.*twice"),
        ("it.case.riprap.stone,27,lb", "pass or fail"),
        ("", "no values"),
    ],
)
def test_a_bad_table_names_the_cell(rows, message):
    with pytest.raises(InputError, match=message):
        read_table(f"id,value,unit\n{rows}", RESULT)


@pytest.mark.parametrize(("value", "code"), [("35", 0), ("40", 1), ("x", 2)])
def test_the_command(tmp_path, capsys, value, code):
    (file := tmp_path / "p.json").write_text(json.dumps(CONTENT))
    (table := tmp_path / "v.csv").write_text(f"id,value,unit\n{LENGTH},{value},ft")
    assert main(["compare", str(file), str(table), "--json"]) == code
    out, error = capsys.readouterr()
    if code == 2:
        assert "v.csv: cell B2" in error
    else:
        assert json.loads(out)["comparisons"][LENGTH]["status"] == ["agrees", "differs"][code]


def test_an_elevation_has_no_percentage():
    pool = "it.case.input.pool"
    assert [compared({pool: text})[pool].status for text in ("490.05 ft", "489 ft")] == [
        "agrees",
        "differs",
    ]


@pytest.mark.parametrize("printed", ["34′-2″", "34 feet 2 in", "34¼ ft"])
def test_feet_and_inches_and_fractions_have_no_last_decimal_place(printed):
    # 34.611 ft is over 1% away, but within half a foot.
    assert compared({LENGTH: printed}, tolerance="1%")[LENGTH].status != "agrees"
    assert compared({LENGTH: "34′-7″"}, tolerance="1%")[LENGTH].status == "agrees"
