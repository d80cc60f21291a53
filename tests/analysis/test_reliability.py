import math
from statistics import NormalDist

import numpy as np
import pytest

from analysis.calc.errors import InputError
from analysis.studies.catalogue import carry_out
from analysis.studies.estimates import Estimate
from tests.analysis.studies import (
    DRY,
    FRICTION,
    STABILITY,
    THRUST,
    WEIGHT,
    asked,
    records,
    single_run,
    studied,
)
from tests.builders import project, wall

BELOW = NormalDist().cdf
ICE = project(
    wall(
        {
            "line_loads": [
                {
                    "name": "Push",
                    "load_class": "dead",
                    "horizontal": "1.5 kip/ft",
                    "elevation": "102 ft",
                }
            ]
        }
    )
)
PUSH = "case.line_loads.0.horizontal"


def estimates(found, check):
    return {row["state"]: row for row in records(found) if row["check"] == check}


@pytest.mark.parametrize("correlation", [0, 0.6, -0.6, 1])
def test_a_linear_limit_state_has_its_closed_form(correlation):
    found = studied(
        ICE,
        "reliability",
        samples=200_000,
        variables=[
            {"input": FRICTION, "mean": 0.4, "deviation": 0.04},
            {"input": PUSH, "deviation": "0.2 kip/ft"},
        ],
        correlations=[{"first": FRICTION, "second": PUSH, "coefficient": correlation}],
        **STABILITY,
    )
    for state, factor in (("fails", 1), ("does_not_pass", 1.5)):
        # The margin is μ W − FS (P + Q).
        holding, pushing = 0.04 * WEIGHT, factor * 0.2
        spread = math.sqrt(holding**2 + pushing**2 - 2 * correlation * holding * pushing)
        exact = BELOW(-(0.4 * WEIGHT - factor * (THRUST + 1.5)) / spread)
        row = estimates(found, "wall.case.sliding")[state]
        assert (
            abs(row["probability"] - exact) <= 4 * math.sqrt(exact * (1 - exact) / 200_000) + 1e-9
        )
        assert row["index"] is None or BELOW(-row["index"]) == pytest.approx(row["probability"])


@pytest.mark.parametrize(
    ("given", "mean", "deviation", "skew"),
    [
        ({"distribution": "normal", "variation": 0.1}, 0.5, 0.05, 0),
        # 3V + V³
        ({"distribution": "lognormal", "variation": 0.2}, 0.5, 0.1, 0.608),
        ({"distribution": "gumbel", "deviation": 0.05}, 0.5, 0.05, 1.14),
        ({"distribution": "uniform", "low": 0.3, "high": 0.6}, 0.45, 0.3 / math.sqrt(12), 0),
        ({"distribution": "triangular", "low": 0.5, "high": 0.8}, 0.6, 0.3 / math.sqrt(18), 0.566),
    ],
)
def test_each_distribution_has_its_moments(given, mean, deviation, skew):
    (drawn,), _ = asked(DRY, "reliability", variables=[{"input": FRICTION, **given}]).draw(
        0, 200_000
    )
    assert (drawn.mean(), drawn.std()) == pytest.approx((mean, deviation), rel=0.01)
    assert np.mean(((drawn - mean) / deviation) ** 3) == pytest.approx(skew, abs=0.06)


def test_the_counts_are_those_of_single_runs_and_no_equilibrium_is_a_failure():
    content = project(
        wall({"headwater": "109 ft"}, footing={"width": "5 ft"}, foundation={"rock": True})
    )
    pool = {"input": "case.headwater", "distribution": "uniform", "low": "100 ft", "high": "112 ft"}
    study = asked(content, "reliability", samples=12, variables=[pool])
    runs = [
        single_run(content, study.subject, {study.inputs[0].id: x}) for x in study.draw(0, 12)[0][0]
    ]
    resultants, found = [run.check_of["wall.case.resultant"] for run in runs], carry_out(study)
    lost = sum(each.utilisation is None for each in resultants)
    assert 0 < lost < 12
    counts = {state: row["count"] for state, row in estimates(found, "wall.case.resultant").items()}
    assert counts == {"fails": lost, "does_not_pass": sum(c.status == "fail" for c in resultants)}
    assert estimates(found, "any")["does_not_pass"]["count"] == sum(
        r.status != "pass" for r in runs
    )
    assert estimates(found, "wall.case.heel.flexure")["does_not_pass"]["count"] >= lost
    assert {row["samples"] for row in records(found)} == {12}


def test_no_failure_is_a_bound_and_never_zero():
    found = studied(
        DRY,
        "reliability",
        samples=1000,
        variables=[{"input": FRICTION, "deviation": 0.01}],
        **STABILITY,
    )
    # The rule of three.
    assert estimates(found, "any")["fails"]["high"] == pytest.approx(3 / 1000, rel=0.01)
    assert "That of failure is under 0.003" in found.headline
    assert "index of over 2.75" in found.headline


def test_checks_with_no_point_of_failure_give_no_probability_of_it():
    variables = [{"input": "concrete.strength", "variation": 0.05}]
    found = studied(
        DRY, "reliability", samples=50, variables=variables, checks="stem", global_stability=False
    )
    assert "That of failure is not known" in found.headline
    assert {row["state"] for row in records(found)} == {"does_not_pass"}


def test_the_interval_covers_the_truth_nineteen_times_in_twenty():
    counts = np.random.default_rng(1).binomial(2000, 0.02, 4000).tolist()
    covered = [low <= 0.02 <= high for low, high in (Estimate(n, 2000).interval for n in counts)]
    assert np.mean(covered) == pytest.approx(0.95, abs=0.012)


def test_a_fragility_curve_follows_its_closed_form_and_its_seed():
    question = {
        "samples": 20_000,
        "variables": [{"input": FRICTION, "deviation": 0.06}],
        "fragility": {"input": PUSH, "low": "2 kip/ft", "high": "5 kip/ft", "points": 4},
        **STABILITY,
    }
    found = studied(ICE, "reliability", **question)
    curve = [(row[0], row[5]) for row in found.rows if row[1:3] == ["wall.case.sliding", "fails"]]
    assert [push for push, _ in curve] == [2, 3, 4, 5]
    for push, probability in curve:
        assert probability == pytest.approx(
            BELOW(((THRUST + push) / WEIGHT - 0.5) / 0.06), abs=0.012
        )
    assert found.rows != studied(ICE, "reliability", seed=2, **question).rows


def test_a_sample_beyond_its_field_is_held_and_counted():
    found = studied(
        DRY,
        "reliability",
        samples=4000,
        variables=[{"input": FRICTION, "deviation": 0.1, "high": 0.5}],
        **STABILITY,
    )
    assert int(found.exhibits[-1].rows[0][-1].text.replace(",", "")) == pytest.approx(2000, abs=130)


THREE = [FRICTION, "footing.toe", "footing.width"]


@pytest.mark.parametrize(
    ("question", "words"),
    [
        ({"variables": []}, "variables: give at least one"),
        ({"variables": [{"input": FRICTION}]}, "0.deviation: give either"),
        (
            {"variables": [{"input": FRICTION, "deviation": -1}]},
            "0.deviation: must be more than zero",
        ),
        (
            {"variables": [{"input": FRICTION, "distribution": "uniform", "low": 0.2}]},
            "0.high: .* needs",
        ),
        (
            {"variables": [{"input": "backfill.elevation", "variation": 0.1}]},
            "0.variation: .* datum",
        ),
        (
            {
                "variables": [{"input": name, "variation": 0.1} for name in THREE],
                "correlations": [
                    {"first": THREE[n], "second": THREE[n - 1], "coefficient": -0.9}
                    for n in range(3)
                ],
            },
            "correlations: .* cannot all hold",
        ),
        (
            {"variables": [{"input": "footing.toe", "variation": 0.1}], "samples": 10**6},
            "samples: .* search",
        ),
    ],
)
def test_what_is_refused(question, words):
    with pytest.raises(InputError, match=words):
        studied(DRY, "reliability", **question)
