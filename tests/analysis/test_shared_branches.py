import numpy as np
import pytest

from analysis.calc import branch
from analysis.calc.errors import CancelledError
from analysis.project import read_project
from analysis.studies.outcomes import Sampler, joined
from analysis.studies.subject import subject_of
from tests.analysis.studies import FRICTION
from tests.builders import project, wall

WET = read_project(project(wall({"headwater": "104 ft"})))
POOLS = np.random.default_rng(3).uniform((99 * 0.3048, 0.2), (113 * 0.3048, 0.7), (60, 2)).T


class Shelf(dict):
    waits = 0

    def reserve(self, key):
        return key not in self and not self.setdefault(key)

    put = dict.__setitem__

    def take(self, key, waiting):
        self.waits += waiting and self[key] is None
        return self[key]


def worker(shelf=None):
    subject = subject_of(WET, "wall")
    subject.unwanted = ["strength", "global_stability"]
    return Sampler(subject, [subject.input("case.headwater"), subject.input(FRICTION)], (), shelf)


def answer(sampler, samples=POOLS):
    return repr(joined([sampler(samples)]).as_json())


def traces(sampler):
    return sampler._evaluator.traces


def test_a_second_worker_traces_nothing_that_the_first_has():
    first, second = worker(shelf := Shelf()), worker(shelf)
    assert answer(first) == answer(second) == answer(worker())
    assert traces(first) > 5
    assert traces(second) == 0


def test_workers_that_take_turns_give_the_answers_of_one():
    workers = worker(shelf := Shelf()), worker(shelf)
    for n, samples in enumerate(np.split(POOLS, 6, axis=1)):
        assert answer(workers[n % 2], samples) == answer(worker(), samples)
    assert sum(map(traces, workers)) == len(shelf)


@pytest.mark.parametrize("lost", [0, 1, 3])
def test_a_branch_whose_worker_stopped_is_traced_again_with_all_that_follows_it(lost):
    answer(worker(shelf := Shelf()), POOLS[:, ::-1])
    shelf[list(shelf)[lost]] = None
    assert answer(worker(shelf)) == answer(worker())
    assert shelf.waits == 1


def test_another_engines_branches_are_not_used(monkeypatch):
    answer(first := worker(shelf := Shelf()))
    monkeypatch.setattr(branch, "_STAMP", "another")
    answer(second := worker(shelf))
    assert traces(second) == traces(first)


def test_nobody_waits_for_a_trace_that_was_given_up():
    def cancel():
        raise CancelledError

    (first := worker(shelf := Shelf())).subject.pulse = cancel
    with pytest.raises(CancelledError):
        first(POOLS)
    assert answer(worker(shelf)) == answer(worker())
    assert shelf.waits == 0
