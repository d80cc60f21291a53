"""A printed formula, parsed back, gives the printed result."""

import math
import operator
import random

import pytest

from analysis import project_file
from analysis.calc.expression import atan, cos, maximum, minimum, sin, sqrt
from analysis.calc.storing import store
from examples import EXAMPLES
from reports.mathml import mathml
from reports.notation import as_text, working
from tests.analysis.sheets import open_sheet
from tests.reports.read_back import from_mathml, from_text

BINARY = [operator.add, operator.sub, operator.mul, operator.truediv] * 2 + [minimum, maximum]
UNARY = [
    operator.neg,
    operator.neg,
    abs,
    lambda x: x**2,
    lambda x: sqrt(abs(x)),
    lambda x: sin(atan(x)) ** 2,
    lambda x: 2 - x,
    lambda x: -1.5 * x,
]


def assert_reads_back(step, values):
    *_, numbers, result = working(step, values)
    printed = pytest.approx(from_text(as_text(result)), rel=2e-3, abs=1e-4)
    assert from_text(as_text(numbers)) == printed, f"{step.id}: {as_text(numbers)}"
    assert from_mathml(mathml(numbers, str)) == printed, step.id


def test_random_formulas():
    chance, tried = random.Random(1), 0
    for _ in range(1500):
        sheet, beam = open_sheet(ratio="-0.7", depth="-30 in", span="7 ft")
        span, depth = sheet.given(beam.span), sheet.given(beam.depth)
        pool = [sheet.given(beam.ratio), span / depth, cos(sheet.given(beam.angle))]
        pool += [depth**2 / (span * span), (span - depth) / -span]
        # Plain arithmetic beside the graph shows that its tidying of signs changes no value.
        for _ in range(chance.randint(1, 6)):
            if chance.random() < 0.35:
                pool.append(chance.choice(UNARY)(pool[-1]))
            else:
                pair, combine = [pool[-1], chance.choice(pool[:-1])], chance.choice(BINARY)
                chance.shuffle(pair)
                pool.append(combine(*pair))
                if (
                    combine in BINARY[:4]
                    and abs(pair[1].value) > 1e-6
                    and math.isfinite(pair[0].value)
                ):
                    assert pool[-1].value == pytest.approx(combine(*(each.value for each in pair)))
        if all(1e-3 < abs(each.value) < 1e6 for each in pool) and pool[-1].operands:
            sheet.step("result", "y", "Result", pool[-1])
            values = store(sheet.book, "beam", "Beam").value_of
            assert_reads_back(values["beam.work.result"], values)
            tried += 1
    assert tried > 1000


def steps_with_numbers(structure):
    steps = (each for each in structure.values if each.uses and not each.id.endswith("_residual"))
    return [each for each in steps if each.formula[0] not in ("ref", "root", "kernel")]


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_every_step_of_the_examples(path):
    structures = project_file.load(path.read_bytes()).calculate().structures
    assert any(map(steps_with_numbers, structures))
    for structure in structures:
        for step in steps_with_numbers(structure):
            assert_reads_back(step, structure.value_of)


def test_values_with_one_symbol_are_told_apart_and_a_greatest_of_many_is_flat():
    sheet, beam = open_sheet()
    parts = [sheet.part(name).step("x", "M", "Part", sheet.given(beam.span)) for name in "abc"]
    sheet.step("most", "M", "Most", maximum(maximum(parts[0], parts[1]), parts[2]))
    values = store(sheet.book, "beam", "Beam").value_of
    assert as_text(working(values["beam.work.most"], values)[1]) == "max(M_a, M_b, M_c)"
