"""Gravity sections against a model-written recomputation, on seeded random sections.

It was written from the method page without sight of the engine's code, and no licensed engineer
has checked it. It sums level slices where the page sums pressures, and walks each crack along.
"""

import copy
import re
from functools import cache

import pytest

from analysis.project import read_project
from reports.plain import as_json
from tests.verification.comparison import calculate, differences
from tests.verification.gravity_loads import planes, reaches
from tests.verification.gravity_model import recompute
from tests.verification.gravity_random import SETS, SILT, random_section, with_units

SOILS = [with_units(SILT)]


@cache
def expected(seed):
    return recompute(*random_section(seed))


# The later seeds stop a crack short of the drains, or open one at the toe.
SEEDS = (*range(30), 40, 44, 54, 71, 75)


def failures(seed, kind, group, count):
    """The checks that the recomputation fails with another number of anchors."""
    section, regions = copy.deepcopy(random_section(seed))
    section[kind][group]["count"] = count
    verdicts = recompute(section, regions).verdicts
    return [name for name, verdict in verdicts.items() if verdict == "fail"]


def failures_across_tendons(seed, count):
    """Tendons can mend only the planes that they cross."""
    section, regions = random_section(seed)
    tendons = section["post_tensioned_anchors"][0]
    crossed = {plane.name for plane in planes(section, regions) if reaches(tendons, plane)}
    return [
        name
        for name in failures(seed, "post_tensioned_anchors", 0, count)
        if "".join(re.findall(r"\.seam|\.joint_\d", name)) in crossed
    ]


def proposed_tendons(seed):
    structure = {"id": "it", **with_units(random_section(seed)[0])}
    project = {"name": "Recomputation", "units": "US"}
    document = {"format": 1, "project": project, "soils": SOILS, "structures": [structure]}
    proposals = as_json(read_project(document).calculate())["structures"]["it"]["proposals"]
    proposal = next(p for p in proposals if p["id"] == "post_tensioned_anchors_1")
    return int(number) if (number := proposal["bars"][0]["proposed"]) else None


@pytest.mark.parametrize("seed", SEEDS)
def test_random_section_agrees(seed):
    assert differences(expected(seed), with_units(random_section(seed)[0]), SOILS) == []


@pytest.mark.parametrize("seed", [5, 8, 14, 27])
def test_the_passive_anchors_needed_pass_and_one_fewer_fails(seed):
    values, _, _ = calculate(with_units(random_section(seed)[0]), SOILS)
    needs = [
        (found[1], int(found[2]) - 1, int(number))
        for name, number in values.items()
        if number
        and "no_ice" not in name
        and (found := re.fullmatch(r"(.*\.sliding)\.anchors_needed_(\d)", name))
    ]
    assert needs
    for check, group, number in needs:
        for count in (number, number - 1):
            failed = any(n.startswith(check) for n in failures(seed, "anchors", group, count))
            assert failed == (count < number), (check, group, count)


@pytest.mark.parametrize("seed", [86, 239, 293])
def test_the_tendons_proposed_pass_and_one_fewer_fails(seed):
    number = proposed_tendons(seed)
    assert failures_across_tendons(seed, number) == []
    assert failures_across_tendons(seed, number - 1) != []


def test_the_sections_reach_every_branch_and_criteria_set():
    reached = set().union(*(expected(seed).branches for seed in SEEDS))
    assert {"short of drains", "past drains", "no equilibrium", "upstream"} <= reached
    assert {random_section(seed)[0]["criteria"] for seed in SEEDS} == set(SETS)
