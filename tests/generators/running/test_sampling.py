from itertools import count

import pytest

from overstow.generators import check_sampled
from overstow.generators.running import runs
from overstow.generators.set_cover import examiner
from overstow.solvers import WrongResult
from overstow.solvers.oracles import Undecided
from overstow.spec import has_small_cover, is_yes_instance
from overstow.spec.claims import CLAIMS
from overstow.spec.variants import BROKEN, CORRECT, VARIANTS
from overstow.workers import Unfinished

SMALL = {"elements": 3, "sets": 3, "seed": 1}


def outcome(result):
    return result.examples, result.distinct, result.yes, result.sizes, result.verdict.counterexample


def test_a_run_passes_with_its_scope_and_an_even_split():
    result = check_sampled(examples=60, elements=5, sets=4, seed=7)
    verdict = result.verdict
    assert (verdict.status, verdict.scope) == ("passed", "sampled")
    assert verdict.extent == "60 instances: n ≤ 5, m ≤ 4, seed 7"
    assert (result.yes, result.no, sum(result.sizes.values())) == (30, 30, 60)
    assert 45 <= result.distinct <= 60
    assert tuple(map(max, zip(*result.sizes, strict=True))) == (5, 4)
    assert set(result.properties) > set(CLAIMS)


@pytest.mark.parametrize("examples", [1, 2, 27])
def test_tiny_bounds_repeat_instances_and_say_so(examples):
    result = check_sampled(examples=examples, elements=1, sets=1, seed=0)
    assert result.examples == examples
    assert result.distinct <= min(examples, 3)


@pytest.mark.slow
def test_a_seed_replays_its_run_whatever_the_jobs():
    first = check_sampled(examples=60, elements=2, sets=3, jobs=1)
    again = check_sampled(examples=60, elements=2, sets=3, jobs=2, seed=first.seed)
    assert outcome(first) == outcome(again)


def test_a_seed_replays_its_run_whatever_is_loaded(monkeypatch):
    """Hypothesis takes literals from the modules that are loaded, unless that is switched off."""
    from hypothesis.internal.conjecture import providers

    monkeypatch.setattr(providers, "_get_local_constants", lambda: pytest.exit("they are read"))
    assert check_sampled(examples=4, **SMALL).verdict.status == "passed"


def test_another_seed_gives_another_run():
    first, other = (check_sampled(examples=20, elements=4, sets=4, seed=seed) for seed in (1, 2))
    assert first.sizes != other.sizes


@pytest.mark.parametrize("variant", BROKEN, ids=lambda variant: variant.name)
@pytest.mark.slow
def test_a_broken_variant_gets_a_shrunk_counterexample_that_enumeration_confirms(variant):
    verdict = check_sampled(variant, **SMALL).verdict
    found = verdict.counterexample
    assert (verdict.status, verdict.claim) == ("refuted", "prop-19")
    mlo_is_yes = found.instance is not None and is_yes_instance(found.instance)
    assert has_small_cover(found.set_cover) != mlo_is_yes
    assert found.set_cover.n + found.set_cover.m <= 5


@pytest.mark.parametrize("variant", CORRECT, ids=lambda variant: variant.name)
@pytest.mark.slow
def test_a_correct_variant_passes(variant):
    assert check_sampled(variant, examples=30, **SMALL).verdict.status == "passed"


@pytest.mark.slow
def test_a_default_run_has_a_few_large_instances_and_says_so():
    result = check_sampled(examples=50, seed=1)
    large = {size: count for size, count in result.sizes.items() if max(size) > 8}
    assert large == {(40, 2): 4, (2, 40): 4, (20, 20): 4}
    scope = "n ≤ 8, m ≤ 8, and 4 each of 40×2, 2×40, 20×20, seed 1"
    assert (result.verdict.extent, result.yes) == (f"50 instances: {scope}", 25)


def test_instances_without_a_cover_are_counted_apart():
    result = check_sampled(examples=60, elements=1, sets=2, seed=1)
    assert (result.examples, result.replaced > 0) == (60, True)
    assert result.distinct <= 11  # the systems with a cover, each with each k


def test_a_run_out_of_time_is_undecided():
    verdict = check_sampled(timeout=0, seed=1).verdict
    assert (verdict.status, verdict.note) == ("unknown", "out of time")
    assert verdict.extent == "stopped after 0 instances"


def test_a_solver_that_gives_up_leaves_the_run_undecided(monkeypatch):
    def giving_up(*_, **__):
        raise Undecided("the MLO solver gave up")

    monkeypatch.setattr(examiner, "solved_best_assignment", giving_up)
    verdict = check_sampled(examples=4, **SMALL).verdict
    assert (verdict.status, verdict.note) == ("unknown", "the MLO solver gave up")


@pytest.mark.parametrize("stage", ["drawn", "entry", "examine"])
@pytest.mark.parametrize("error", [WrongResult, KeyError])
def test_an_error_at_a_single_instance_is_not_lost(monkeypatch, stage, error):
    usual, calls = getattr(examiner.SetCoverExaminer, stage), count()

    def once(*arguments):
        if next(calls) == 3:
            raise error("just here")
        return usual(*arguments)

    monkeypatch.setattr(examiner.SetCoverExaminer, stage, once)
    with pytest.raises(error, match="just here"):
        check_sampled(examples=6, **SMALL)


def test_a_run_of_no_examples_is_refused():
    with pytest.raises(ValueError, match="at least 1"):
        check_sampled(examples=0)


@pytest.mark.parametrize("seed", [5, 17])
def test_a_reduction_that_takes_instances_without_a_cover_is_given_many(seed):
    result = check_sampled(VARIANTS["no-star"], examples=250, elements=3, sets=3, seed=seed)
    assert result.verdict.status == "refuted"


def test_a_result_is_true_only_if_it_has_passed():
    assert check_sampled(examples=2, **SMALL)
    assert not check_sampled(VARIANTS["threshold-low"], **SMALL)
    assert not check_sampled(timeout=0)


def test_a_run_reaches_every_minimum_cover_and_counts_them():
    result = check_sampled(examples=80, elements=4, sets=5, seed=1)
    assert sorted(result.min_covers) == [1, 2, 3, 4]
    assert sum(result.min_covers.values()) == 80


def test_a_run_of_any_length_lists_only_one_wave_of_parts(monkeypatch):
    waves = []

    def out_of_time(_, wave, *__):
        waves.append(len(wave))
        return [Unfinished("out of time")]

    monkeypatch.setattr(runs, "run_parts", out_of_time)
    assert check_sampled(examples=10**15, jobs=2).verdict.note == "out of time"
    assert len(waves) == 1
    assert waves[0] < 300


def test_a_run_of_several_waves_has_all_its_examples(monkeypatch):
    monkeypatch.setattr(runs, "_WAVE", 1)
    assert check_sampled(examples=60, elements=1, sets=2, seed=1, jobs=1).examples == 60


def test_a_verdict_says_that_it_is_not_about_every_vessel():
    assert "only the vessels" in check_sampled(timeout=0).verdict.ranges_over
