import signal
import time
from dataclasses import replace

import pytest

from overstow import workers
from overstow.generators.checks import examiner_of
from overstow.generators.running.runs import compare
from overstow.generators.set_cover import optima as given
from overstow.solvers import CoverSolution, MloSolution, WrongResult
from overstow.spec import SetCover
from overstow.spec.examples import EXAMPLE_8
from overstow.workers import checkpoint


def document(problem, variant=None, **settings):
    [outcome] = compare([(examiner_of("theorem-20", variant), problem)], **settings)
    return outcome.document


def optima(document):
    return document["status"], document["min_cover"], document["min_overstows"]


def test_example_8_has_the_optima_2_and_32():
    assert optima(document(EXAMPLE_8)) == ("passed", 2, 32)


def test_an_empty_s_passes():
    assert optima(document(SetCover([], [set()], 1))) == ("passed", 0, 0)
    assert optima(document(SetCover([], [], 0))) == ("passed", 0, 0)


def test_the_optima_of_the_fixed_no_instance_are_not_given_as_those_of_a_problem_with_no_cover():
    result = document(SetCover([1, 2, 3], [{1}]))
    assert optima(result) == ("passed", None, None)
    assert result["mapped_to_star"]["min_overstows"] == 10


def test_a_side_that_is_not_proved_optimal_gives_bounds_and_no_verdict(monkeypatch):
    def stuck(*_):
        checkpoint(MloSolution("feasible", 34, 30, None, "z3"))
        signal.raise_signal(signal.SIGKILL)

    monkeypatch.setattr(given, "_mlo", stuck)
    result = document(EXAMPLE_8)
    assert optima(result) == ("unknown", 2, None)
    assert result["overstows_bounds"] == [30, 34]
    assert (result["predicted_bounds"], result["ranges_agree"]) == ([32, 32], True)


def dies_with(so_far):
    return lambda *_: checkpoint(so_far) or signal.raise_signal(signal.SIGKILL)


@pytest.mark.parametrize(
    ("cover", "overstows", "agree"),
    [
        ((2, {1, 2, 3}), (33, 40), True),
        ((2, {1, 2, 3}), (34, 40), False),
        ((2, {1, 2, 3}), (30, 32), True),
        ((2, {1, 2, 3}), (30, 31), False),
        ((2, {1, 2, 3}), (34, None), False),
        ((2, None), (30, 31), False),
        ((2, None), (40, None), None),
        ((None, None), (None, None), None),
    ],
)
def test_ranges_that_miss_each_other_refute_and_others_decide_nothing(
    monkeypatch, cover, overstows, agree
):
    (least, chosen), (bound, best) = cover, overstows
    sets = CoverSolution("feasible", frozenset(chosen or ()), least)
    sets = sets if chosen else CoverSolution("unknown", None, least)
    monkeypatch.setattr(given, "_cover", dies_with(sets))
    status = "feasible" if best else "unknown"
    monkeypatch.setattr(given, "_mlo", dies_with(MloSolution(status, best, bound, None, "z3")))
    result = document(EXAMPLE_8)
    assert result["ranges_agree"] is agree
    assert result["status"] == ("refuted" if agree is False else "unknown")
    assert ("counterexample" in result) == (agree is False)


def test_with_one_job_a_side_that_does_not_end_leaves_the_other_its_share(monkeypatch, tmp_path):
    solve, solved = given._mlo, tmp_path / "solved"

    def slow(*_):
        while not solved.exists():
            time.sleep(0.01)
        return CoverSolution("unknown", None, 1)

    monkeypatch.setattr(workers, "_TURN", 0.05)
    monkeypatch.setattr(given, "_cover", slow)
    monkeypatch.setattr(given, "_mlo", lambda *a: (solve(*a), solved.touch())[0])
    result = document(EXAMPLE_8, timeout=60, jobs=1)
    assert (result["status"], result["min_overstows"]) == ("unknown", 32)
    assert (result["predicted_bounds"], result["ranges_agree"]) == ([31, None], True)


def test_a_wrong_k_prime_is_not_passed_because_the_optima_agree(monkeypatch):
    monkeypatch.setattr(given, "allowed_overstows", lambda n, m, k: 2 * n * m + k + 1)
    with pytest.raises(WrongResult, match="did not come back on replay"):
        document(EXAMPLE_8)


def test_optima_that_disagree_are_a_counterexample(monkeypatch):
    solve = given._cover
    monkeypatch.setattr(given, "_cover", lambda *a: replace(solve(*a), cover=frozenset({1, 2, 3})))
    assert document(EXAMPLE_8)["status"] == "refuted"


def test_a_variant_is_asked_at_the_boundary_whatever_the_files_k():
    problem = SetCover([1, 2], [{1}, {2}], 2)
    refuted = document(problem, "threshold-high")
    assert (refuted["status"], refuted["counterexample"]["set_cover"]["k"]) == ("refuted", 1)
    passed = document(problem, "single-port")
    assert (passed["status"], passed["note"]) == ("passed", "for k = 1, 2")
