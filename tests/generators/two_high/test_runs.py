from functools import partial

import pytest

from overstow.generators.running.runs import check
from overstow.generators.two_high.examiner import CircleExaminer
from overstow.spec import InvalidInstance, is_legal, is_yes_instance, lid_overstows
from overstow.spec.arcs import ArcColouring, is_colourable
from overstow.spec.two_high import BROKEN_STACKINGS, CORRECT_STACKINGS, two_high_instance


def check_circles(stacking=None, *, examples=None, seed=None, timeout=None, jobs=None, **bounds):
    examiner = CircleExaminer("two-high", stacking and stacking.name)
    return check(examiner, bounds, examples, seed=seed, timeout=timeout, jobs=jobs)


METHODS = {
    "sampled": partial(check_circles, examples=50, points=5, arcs=4, seed=1, jobs=1),
    "exhaustive": partial(check_circles, points=3, arcs=3, jobs=1),
}


def test_half_of_a_random_run_are_no_instances_with_no_overloaded_point():
    result = check_circles(examples=60, seed=7)
    verdict = result.verdict
    assert (verdict.claim, verdict.status, verdict.scope) == ("two-high", "passed", "sampled")
    assert verdict.extent == "60 instances: circles of ≤ 8 points and ≤ 8 arcs, seed 7"
    assert (result.yes, result.no) == (30, 30)
    assert result.properties == ("two-high", "shape", "forward", "back")


def test_a_seed_replays_its_run_whatever_the_jobs():
    first = check_circles(examples=10, jobs=1)
    assert check_circles(examples=10, jobs=2, seed=first.seed).sizes == first.sizes


def test_bounds_too_small_for_a_hard_no_instance_still_end():
    result = check_circles(examples=10, points=2, arcs=1, seed=1)
    assert (result.verdict.status, result.yes) == ("passed", 10)


def test_an_exhaustive_run_takes_every_circle_and_finds_the_triangle_the_one_hard_no():
    result = METHODS["exhaustive"]()
    lists = {0: 1 + 1 + 1, 1: 1 + 4 + 9, 2: 1 + 10 + 48, 3: 1 + 20 + 200}  # on 1, 2 and 3 points
    assert result.examples + result.replaced == sum((a + 1) * lists[a] for a in lists)
    assert (result.verdict.status, result.verdict.scope, result.no) == ("passed", "exhaustive", 1)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("stacking", BROKEN_STACKINGS, ids=lambda stacking: stacking.name)
@pytest.mark.slow
def test_a_broken_stacking_gets_a_small_counterexample_that_spec_confirms(stacking, method):
    verdict = METHODS[method](stacking).verdict
    found = verdict.counterexample
    circle = ArcColouring(*map(found.records["circle"].get, ("points", "arcs", "colours")))
    assert (verdict.status, verdict.claim) == ("refuted", "two-high")
    assert max(circle.points, len(circle.arcs)) <= 3
    if found.instance is None:
        with pytest.raises(InvalidInstance):
            two_high_instance(circle, stacking)
    elif is_colourable(circle):
        assert not is_yes_instance(two_high_instance(circle, stacking))
    else:
        instance = two_high_instance(circle, stacking)
        assert is_legal(instance, found.assignment)
        assert lid_overstows(instance, found.assignment) <= instance.allowed_overstows


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("stacking", CORRECT_STACKINGS, ids=lambda stacking: stacking.name)
@pytest.mark.slow
def test_a_correct_stacking_passes(stacking, method):
    result = METHODS[method](stacking)
    assert (result.verdict.status, result.properties) == ("passed", ("two-high",))


@pytest.mark.parametrize("method", METHODS)
def test_a_run_out_of_time_is_undecided_and_one_of_no_arcs_is_refused(method):
    assert METHODS[method](timeout=0).verdict.status == "unknown"
    with pytest.raises(ValueError, match="at least 1"):
        METHODS[method](arcs=0)
