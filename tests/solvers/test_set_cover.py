import threading

import pytest
from hypothesis import given

from overstow.generators.strategies import set_covers, set_systems
from overstow.solvers import ENGINES, CoverSolution, WrongResult, set_cover, solve_set_cover
from overstow.solvers.program import IntegerProgram
from overstow.spec import SetCover, is_cover, minimum_cover


@pytest.mark.parametrize("name", ENGINES)
@given(problem=set_covers() | set_systems(8, 8))
def test_the_cover_is_as_small_as_enumerations(name, problem):
    solution, smallest = solve_set_cover(problem, engine=name), minimum_cover(problem)
    if smallest is None:
        assert solution == CoverSolution("infeasible", None, None)
    else:
        assert solution.status == "optimal"
        assert is_cover(problem, solution.cover)
        assert len(solution.cover) == solution.lower_bound == len(smallest)


def test_an_element_in_no_set_makes_it_infeasible(engine):
    problem = SetCover(["a", "b"], [{"a"}])
    assert solve_set_cover(problem, engine=engine) == CoverSolution("infeasible", None, None)


def test_no_elements_need_no_sets(engine):
    solution = solve_set_cover(SetCover([], [set()]), engine=engine)
    assert solution == CoverSolution("optimal", frozenset(), 0)


def test_k_does_not_limit_the_search(lines):
    assert len(solve_set_cover(lines(2).with_k(1)).cover) == 5


def test_out_of_time_gives_the_best_found_and_a_bound(lines, engine, stop_the_clock):
    problem = lines(4)
    solution = solve_set_cover(
        problem, engine=engine, on_progress=lambda so_far: so_far.cover and stop_the_clock()
    )
    assert solution.status == "feasible"
    assert is_cover(problem, solution.cover)
    assert solution.lower_bound < 61 <= len(solution.cover)


@pytest.mark.slow
def test_an_engine_that_is_cut_off_in_mid_search_proves_nothing(lines, engine):
    solution = solve_set_cover(lines(4), engine=engine, timeout=0.4)
    assert solution.status in ("feasible", "unknown")
    assert solution.lower_bound < 61


def test_an_interrupt_stops_the_engine_and_leaves_no_thread(lines, or_tools):
    def interrupt(so_far):
        if so_far.lower_bound:  # only the complete search gives bounds, and it is still running
            raise KeyboardInterrupt

    threads = set(threading.enumerate())
    with pytest.raises(KeyboardInterrupt):
        solve_set_cover(lines(4), engine="cp-sat", on_progress=interrupt)
    assert set(threading.enumerate()) == threads


def test_sets_that_do_not_cover_are_never_returned(lines, monkeypatch):
    monkeypatch.setattr(set_cover, "cover_program", lambda _: IntegerProgram())
    with pytest.raises(WrongResult, match="not a cover"):
        solve_set_cover(lines(2))


def test_a_solution_is_true_only_if_its_cover_is_proved_smallest():
    assert solve_set_cover(SetCover("a", [{"a"}]))
    assert not solve_set_cover(SetCover("ab", [{"a"}]))
    assert not CoverSolution("feasible", frozenset({1, 2}), 1)
