import os
import time
from functools import partial

import pytest

from overstow.report import stages
from overstow.report.stages import Stage, run_stages
from overstow.workers import Deadline

NEVER = Deadline(None)
prepared_in = []


def now(**_):
    return time.monotonic()


def limits(**given):
    return given


def prepare():
    prepared_in.append(os.getpid())


def preparations(**_):
    return prepared_in


def meet(mine, theirs, **_):
    mine.touch()
    patience = Deadline.after(60)
    while not (theirs.exists() or patience.passed):
        time.sleep(0.01)
    return theirs.exists()


def test_the_first_stage_starts_first_and_then_the_longest():
    given = [Stage(cost, now) for cost in (1, 2, 9, 5)]
    started = run_stages(given, NEVER, 1)
    assert [stage.cost for stage in sorted(given, key=started.get)] == [1, 9, 5, 2]


def test_stages_run_side_by_side(tmp_path):
    a, b = tmp_path / "a", tmp_path / "b"
    both = [Stage(1, partial(meet, a, b)), Stage(1, partial(meet, b, a))]
    assert list(run_stages(both, NEVER, 2).values()) == [True, True]


@pytest.mark.parametrize(("jobs", "shares"), [(1, [1, 1, 1]), (2, [1, 1, 1]), (10, [6, 3, 1])])
def test_cores_are_shared_by_cost(jobs, shares):
    found = run_stages([Stage(cost, limits) for cost in (6, 3, 1)], NEVER, jobs)
    assert [given["jobs"] for given in found.values()] == shares


def test_a_shared_preparation_happens_once_and_for_its_own_stages_only():
    given = [Stage(1, preparations, prepare), Stage(1, preparations, prepare)]
    one, other, apart = run_stages([*given, Stage(1, preparations)], NEVER, 2).values()
    assert (len(one), one, apart, prepared_in) == (1, other, [], [])


def until_the_deadline(timeout, jobs):
    time.sleep(timeout)
    return "so far" if timeout else "nothing"


@pytest.mark.slow
def test_a_stage_that_is_cut_short_says_how_far_it_got(monkeypatch):
    monkeypatch.setattr(stages, "_GRACE", 60)
    both = [Stage(1, until_the_deadline), Stage(1, until_the_deadline)]
    assert list(run_stages(both, Deadline.after(2), 1).values()) == ["so far", "nothing"]


def test_a_stage_that_overruns_is_stopped(monkeypatch):
    monkeypatch.setattr(stages, "_GRACE", 0)
    stuck = [Stage(1, limits, prepare) for prepare in [partial(time.sleep, 600)] * 2]
    found = run_stages(stuck, Deadline.after(0.1), 1)
    assert [given["timeout"] for given in found.values()] == [0, 0]


def die_unless_in(process, **_):
    return os.getpid() == process or os._exit(1)


def test_a_stage_whose_worker_dies_is_run_again():
    stage = Stage(1, partial(die_unless_in, os.getpid()))
    assert run_stages([stage], NEVER, 1) == {stage: True}
