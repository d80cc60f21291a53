import pytest

from analysis.calc.points import Column, PointsReader, as_lines, split_cells
from analysis.calc.units import DURATION, FLOW, FOOT

READER = PointsReader((Column("time", "Time", "t", DURATION), Column("flow", "Flow", "I", FLOW)), 5)


def read(typed, system="US"):
    return [cell.value for row in READER.read(typed).rows(system) for cell in row]


@pytest.mark.parametrize(
    "typed",
    [
        [[0, 5], [1.5, 1200]],
        [["0 s", "5 cfs"], ["90 min", "1,200 ft³/s"]],
        "0\t5\r\n1.5\t1,200\r\n",
        "\ufeffTime\tFlow\t\t\n0\t5\t\t\n\n1.5\t1200\t\t",
        "Time (min), Flow [cfs]\n0, 5\n90, 1.2e3",
        '"0";"5"\r"1.5";"1200"',
        "0;5\n1,5;1200",
        "(0, 5),\n[1.5, 1200]",
        "  0   5\n1.5\xa01200",
    ],
)
def test_ways_to_write_one_table(typed):
    assert read(typed) == pytest.approx([0, 5 * FOOT**3, 5400, 1200 * FOOT**3])
    cells = typed if isinstance(typed, list) else split_cells(typed)
    assert read(as_lines(cells)) == read(typed)


def test_bare_numbers_are_in_the_projects_units():
    assert read([[1, 2], [2, "2 cfs"]], "SI") == pytest.approx([3600, 2, 7200, 2 * FOOT**3])


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("0.5\t5\n1,5\t7", "point 2, time: the comma in 1,5 is ambiguous"),
        ("0, 5\n1, 2, 3", "point 2 has 3 values"),
        ("0\t5\n\t7", "point 2, time"),
        ("0, 5\nTime, Flow", "point 2, time"),
        ("0, 5 ft", "point 1, flow: ft measures a length"),
        ("Time (weeks), Flow\n0, 5", "point 1, time: 'weeks' is not a known unit"),
        ("Flow, Time\n5, 0", "heading"),
        ("NaN, NaN\n0, 5", "point 1, time"),
        ([[0, float("inf")]], "point 1, flow"),
        ([[None, True], [0, 5]], "point 1, time"),
        ([0, 5], "must be a list of points"),
        ([[0, 5]] * 6, "has 6 points"),
        ("Time, Flow", "has 0 points"),
    ],
)
def test_what_is_refused(typed, words):
    with pytest.raises(ValueError, match=words):
        READER.read(typed)


@pytest.mark.parametrize(
    "heading", ["Time, min\tFlow, m3/s", "Time min\tFlow in m³/s", "time_min\tflow_cms"]
)
def test_a_unit_in_a_heading_needs_no_brackets(heading):
    assert read(f"{heading}\n90\t2") == pytest.approx([5400, 2])


def test_commas_that_may_be_thousands_or_decimals_are_refused():
    with pytest.raises(ValueError, match="thousands or decimals"):
        read("0; 0\n2; 1,200\n4; 2,500")
