from itertools import product
from pathlib import Path

import pytest
import yaml

from analysis.calc.errors import InputError
from analysis.calc.inputs import merged
from analysis.project import read_project
from tests.analysis.studies import DRY, example, records, studied
from tests.builders import changed, project, wall


def dimension(name, low, high, step, unit="ft"):
    ends = {"low": low, "high": high, "step": step}
    return {"input": name, **{key: f"{value} {unit}".strip() for key, value in ends.items()}}


def run(content, data, with_bars=False):
    inputs = read_project(content)
    if with_bars:
        for proposal in inputs.calculate_structure(inputs.read_structure(data)).proposals:
            data = merged(data, proposal.changes)
    return inputs.calculate_structure(inputs.read_structure(data), proposing=False)


def amount(result, name="concrete"):
    return result.value_of[f"{result.id}.quantities.{name}"].value


def test_sizing_equals_brute_force_for_concrete_and_for_cost():
    content = project(wall(foundation={"rock": True}))
    vary = [
        dimension("footing.width", 6, 9, 1.5),
        dimension("stem.thickness", 5, 13, 4, "in"),
        dimension("footing.thickness", 9, 15, 6, "in"),
    ]
    tried = [
        run(
            content,
            changed(
                content["structures"][0],
                {
                    "footing": {"width": f"{b} ft", "thickness": f"{t} in"},
                    "stem": {"thickness": f"{s} in"},
                },
            ),
            with_bars=True,
        )
        for b, s, t in product((6, 7.5, 9), (5, 9, 13), (9, 15))
    ]
    passing = [each for each in tried if each.status == "pass"]
    assert 1 < len(passing) < len(tried)
    (row,) = studied(content, "sizing", vary=vary).rows
    assert row[-2:] == [pytest.approx(min(map(amount, passing))), "yes"]
    prices = {"concrete": 100, "steel": 6}
    (row,) = studied(content, "sizing", vary=vary, least="cost", prices=prices).rows
    assert row[-2] == pytest.approx(min(100 * amount(e) + 6 * amount(e, "steel") for e in passing))


def test_the_smp_11_wall_is_made_to_pass():
    content = example("yankee-wall")
    found = studied(content, **yaml.safe_load(Path("examples/studies/sizing.yaml").read_text()))
    assert run(content, content["structures"][0]).status == "fail"
    assert run(content, found.designs[0]).status == "pass"
    assert "Sliding, level plane (flood)" in [row[0].text for row in found.exhibits[-1].rows]


@pytest.mark.parametrize("id", ["keyed_7ft", "level_10ft", "sloped_8ft"])
def test_no_heavier_than_the_la_center_walls_whose_concrete_passes(id):
    content = example("la-center-walls")
    structure = next(each for each in content["structures"] if each["id"] == id)
    # The source's slopes have no top, which leaves their global stability unchecked.
    structure["global_stability"] = {"slope_top": "15 ft"}
    drawn = run(content, structure, with_bars=True)
    width = drawn.value_of[f"{id}.input.footing.width"].value
    vary = [
        dimension("footing.width", width - 1, width + 1, 0.25),
        dimension("footing.thickness", 15, 21, 3, "in"),
    ]
    found = studied(content, "sizing", structure=id, vary=vary)
    sized = run(content, found.designs[0])
    assert (drawn.status, sized.status) == ("pass", "pass")
    assert amount(sized) <= amount(drawn) + 1e-9


def test_a_schedule_has_a_wall_for_each_height():
    content = project(wall({"headwater": "103 ft"}, foundation={"rock": True}))
    found = studied(
        content, "sizing", vary=[dimension("footing.width", 4, 12, 0.5)], heights=[8, "11 ft", 40]
    )
    low, high = found.designs
    assert [each["id"] for each in found.designs] == ["wall_8ft", "wall_11ft"]
    assert [each["backfill"]["elevation"] for each in found.designs] == ["108 ft", "111 ft"]
    assert [each["load_cases"][0]["headwater"] for each in found.designs] == ["100 ft", "102 ft"]
    assert [run(content, each).status for each in (low, high)] == ["pass", "pass"]
    assert found.rows[0][1] < found.rows[1][1]
    assert "2 of the 3 heights" in found.headline


def test_the_fewest_piles():
    content = example("maple-piles")
    group = content["structures"][0]
    vary = [dimension(f"piles.rows.{n}.count", 2, 30, 4, "") for n in (0, 1)]
    found = studied(content, "sizing", least="piles", vary=vary)

    def with_counts(counts):
        rows = [{**row, "count": n} for row, n in zip(group["piles"]["rows"], counts, strict=False)]
        return changed(group, {"piles": {"rows": rows + group["piles"]["rows"][2:]}})

    passing = [
        c
        for c in product(range(2, 31, 4), repeat=2)
        if run(content, with_counts(c)).status == "pass"
    ]
    assert sum(found.rows[0][:2]) == min(map(sum, passing))


def test_the_fewest_anchors_are_those_that_the_engine_proposes():
    content = example("gravity-dam")
    section = next(each for each in content["structures"] if each["id"] == "overflow")
    inputs = read_project(content)
    (proposal,) = inputs.calculate_structure(inputs.read_structure(section)).proposals
    vary = [dimension("post_tensioned_anchors.0.count", 0, 40, 1, "")]
    found = studied(content, "sizing", structure="overflow", least="anchors", vary=vary)
    assert found.rows[0][0] == int(proposal.bars[0].proposed)


def test_a_spillway_is_not_sized_at_the_cost_of_the_sections_that_take_its_pool():
    content, vary = example("gravity-dam"), [dimension("weirs.0.length", 55, 90, 35)]
    content["structures"][0]["required_freeboard"] = "0.1 ft"
    found = studied(content, "sizing", least="value", value="weirs.0.length", vary=vary)
    assert read_project(content).with_structures(found.designs).calculate().status == "pass"
    assert found.exhibits[-1].rows[0][0].text.startswith(("non_overflow: ", "overflow: "))


def test_nor_is_it_sized_so_that_a_section_that_fails_fails_by_more():
    content, vary = example("gravity-dam"), [dimension("weirs.0.length", 85, 90, 5)]
    content["structures"][0]["required_freeboard"] = "0.1 ft"
    content["structures"][1]["foundation"] |= {"allowable_bearing": "1000 psf"}
    assert read_project(content).calculate().structures[1].status == "fail"
    found = studied(content, "sizing", least="value", value="weirs.0.length", vary=vary)
    assert found.designs[0]["weirs"][0]["length"] == "90 ft"


def test_a_batter_steps_as_it_is_built():
    vary = [
        {
            "input": "non_overflow.downstream_batter",
            "low": "0.5H:1V",
            "high": "0.9H:1V",
            "step": "0.05H:1V",
        }
    ]
    (design,) = studied(
        example("gravity-dam"), "sizing", structure="non_overflow", vary=vary
    ).designs
    assert design["non_overflow"]["downstream_batter"] in {f"{n / 20:g}H:1V" for n in range(10, 19)}


def test_nothing_is_offered_when_nothing_passes_or_the_trials_run_out():
    found = studied(DRY, "sizing", vary=[dimension("footing.width", 4, 5, 0.5)])
    assert (found.designs, found.rows) == ([], [])
    assert found.headline == "No section within these bounds passes."
    thin = [dimension("stem.thickness", 4, 12, 1, "in")]
    found = studied(project(wall(foundation={"rock": True})), "sizing", vary=thin, most_trials=1)
    assert "trials ran out" in found.headline
    assert not any(row["proven least"] == "yes" for row in records(found))


@pytest.mark.parametrize(
    ("question", "words"),
    [
        (
            {"vary": [dimension("soil.sand.friction_angle", 30, 40, 1, "deg")]},
            "0.input: must be one of",
        ),
        ({"vary": [dimension("footing.width", 4, 12, 0)]}, "0.step"),
        ({"least": "piles"}, "least: this structure has no take-off of piles"),
        ({"least": "cost"}, "prices"),
        ({"least": "value", "value": "wall.case.sliding.factor"}, "value: must be"),
    ],
)
def test_what_is_refused(question, words):
    with pytest.raises(InputError, match=words):
        studied(DRY, "sizing", **{"vary": [dimension("footing.width", 4, 12, 1)], **question})
