import pytest

from overstow.solvers import oracles
from overstow.spec import SetCover, corresponding_instance, lid_overstows


def test_a_small_case_is_confirmed_without_any_solver(monkeypatch):
    monkeypatch.setattr(oracles, "solve_mlo", None)
    monkeypatch.setattr(oracles, "solve_set_cover", None)
    problem = SetCover([1, 2], [{1}, {1, 2}])
    instance = corresponding_instance(problem)
    assert oracles.confirmed_minimum_cover(problem) == {2}
    assert lid_overstows(instance, oracles.confirmed_best_assignment(instance)) == 2 * 2 * 2 + 1


def test_a_large_case_goes_to_the_solvers(lines):
    instance = corresponding_instance(lines(2))
    assert lid_overstows(instance, oracles.confirmed_best_assignment(instance)) == 221
    singletons = SetCover(range(40), [{i} for i in range(40)])
    assert len(oracles.confirmed_minimum_cover(singletons)) == 40


def test_a_solver_that_gives_up_is_not_taken_for_infeasible(lines, stop_the_clock):
    stop_the_clock()
    with pytest.raises(oracles.Undecided):
        oracles.solved_minimum_cover(lines(2))
    with pytest.raises(oracles.Undecided):
        oracles.solved_best_assignment(corresponding_instance(lines(2)))
