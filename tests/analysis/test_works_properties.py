"""What must hold for any gravity section, riser, U-frame, conduit and spillway."""

import numpy as np
import pytest

from analysis.calc.inputs import merged
from analysis.calc.result import Table
from analysis.calc.units import FOOT
from analysis.project import read_project
from tests.analysis.properties import assert_prints, calculated, in_base_units, in_si, statuses
from tests.analysis.random_works import MAKERS, random_works

each_kind = pytest.mark.parametrize("kind", MAKERS)


@each_kind
def test_us_and_si_give_the_same_finite_values_and_verdicts(kind):
    for seed in range(14):
        us, si = calculated(random_works(kind, seed)), calculated(in_si(random_works(kind, seed)))
        assert statuses(si) == statuses(us), seed
        assert all(np.isfinite([value.value for value in us.values]))
        assert all(check.utilisation is None or check.utilisation >= 0 for check in us.checks)
        assert in_base_units(si) == pytest.approx(in_base_units(us), rel=1e-5, abs=1e-3), seed


@each_kind
def test_every_step_reads_back_and_every_figure_draws(kind):
    for seed in range(14, 18):
        assert_prints(calculated(random_works(kind, seed)))


@pytest.mark.parametrize(
    ("kind", "field", "low", "high"),
    [
        ("gravity_section", "headwater", 95, 180),
        ("riser", "headwater", 95, 135),
        ("u_frame", "headwater", 95, 122),
        ("conduit", "water_above_pipe", 0, 40),
        ("spillway_capacity", "tailwater", 95, 109),
    ],
)
def test_arrays_equal_one_at_a_time_across_branches(kind, field, low, high):
    for seed in (20, 21):
        content, singles = random_works(kind, seed), []
        # In pairs, so that samples share a branch as well as leave it.
        levels = np.random.default_rng(seed).uniform(low, high, 3).repeat(2) + np.tile([0, 1e-4], 3)
        for level in levels:
            content["structures"][0]["load_cases"][0][field] = f"{level} ft"
            singles.append(calculated(content))
        project = read_project(content)
        found = project.evaluate(project.structures[0], {f"it.case.input.{field}": levels * FOOT})
        assert found.traces < len(singles)
        for index, single in enumerate(singles):
            values = {id: v[index] for id, v in found.values.items() if np.isfinite(v[index])}
            assert values == pytest.approx(in_base_units(single), rel=1e-6, abs=1e-3)
            assert {i: s[index] for i, s in found.statuses.items() if s[index]} == statuses(single)


@pytest.mark.parametrize("kind", ["gravity_section", "riser"])
def test_the_bearing_pressure_balances_the_force_table(kind):
    balanced = 0
    for seed in range(22, 50):
        structure = calculated(random_works(kind, seed))
        for section in structure.sections:
            for table in (
                e for e in section.entries if isinstance(e, Table) and "Class" in e.columns
            ):
                for column in (-4, -3, -1):
                    *loads, total = (
                        float(r[column].text.replace("−", "-") or 0) for r in table.rows
                    )
                    assert sum(loads) == pytest.approx(total, abs=1e-3 * sum(map(abs, loads)))
        found = in_base_units(structure)
        if "it.case.bearing.reaction" in found:
            width = found.get("it.plane.width") or found["it.input.footing.width"]
            length = found.get("it.input.footing.length", 1)
            force, pivot = (
                length * found["it.case.bearing.reaction"],
                width if length == 1 else width / 2,
            )
            assert force == pytest.approx(found["it.case.resultant.vertical"])
            moment = force * (pivot - found["it.case.bearing.reaction_arm"])
            assert moment == pytest.approx(found["it.case.resultant.moment"], rel=1e-6, abs=1e-2)
            balanced += 1
    assert balanced > 10


def test_a_frames_corner_is_in_equilibrium():
    """Cut on both sides, the corner takes only the water on its end and the loads through it."""
    for seed in range(50, 70):
        content = random_works("u_frame", seed)
        frame = content["structures"][0]
        frame.pop("backfill", None)
        frame["concrete"]["code"] = "aci-350"
        frame["load_cases"] = [{"id": "case", "headwater": "104 ft"}]
        found = in_base_units(calculated(content))
        if "it.case.slab.service_moment" not in found:
            continue
        wall, slab = found["it.input.walls.thickness"], found["it.input.slab.thickness"]
        concrete, water = (
            found["it.input.concrete.unit_weight"],
            found["it.input.water_unit_weight"],
        )
        net = (
            concrete * wall * found["it.outline.height"]
            - found["it.body.weight"] * wall / found["it.outline.width"]
        )
        from_wall = (
            found["it.case.wall.service_moment"] + found["it.case.wall.service_shear"] * slab / 2
        )
        corner = from_wall - water * slab**3 / 12 - net * wall / 2
        assert found["it.case.slab.service_moment"] == pytest.approx(corner, abs=1e-3)
        assert found["it.case.slab.service_shear"] == pytest.approx(net)


def test_proposed_frame_bars_pass_when_they_are_adopted():
    adopted = 0
    for seed in range(70, 78):
        project = random_works("u_frame", seed)
        proposals = [each for each in calculated(project, True).proposals if each.bars[0].proposed]
        for proposal in proposals:
            project["structures"][0] = merged(project["structures"][0], proposal.changes)
        members = {each.id for each in proposals} - {"shrinkage"}
        for check in calculated(project).checks:
            if check.kind[:4] in members:
                assert check.status in ("pass", "not_applicable"), (seed, check.id)
                adopted += 1
    assert adopted > 100
