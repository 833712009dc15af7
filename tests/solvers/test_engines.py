import math
import subprocess
import sys
from dataclasses import replace
from functools import partial
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from overstow.solvers import (
    EngineError,
    branch_and_bound,
    decide_mlo,
    engines,
    solve_mlo,
    solve_set_cover,
    z3_engine,
)
from overstow.solvers.search import Search
from overstow.spec import Instance, Transport, corresponding_instance, over, under
from overstow.workers import Deadline

cp_sat_engine = pytest.importorskip("overstow.solvers.cp_sat_engine")
Phase = cp_sat_engine.Phase


def each_way_alone(patch):
    """Every search that can give a bound, with nothing before it but perhaps a witness."""
    yield partial(branch_and_bound.run, effort=10**6)
    yield partial(engines.run, engine="z3")
    patch.setattr(z3_engine, "UNARY", 0)
    yield partial(engines.run, engine="z3")
    for method, before in product(["cores", "linear"], [[], [Phase("local", 1e-4)]]):
        only = [*before, Phase(method, math.inf)]
        patch.setattr(cp_sat_engine, "stages", lambda _, only=only: only)
        yield cp_sat_engine.run


def searching(program, legal, goal=None):
    def confirm(values):
        assert values in legal
        return values, program.cost_of(values)

    return Search(program, confirm, Deadline(None), goal)


@settings(max_examples=80)
@given(data=st.data())
def test_an_engine_finds_the_optimum_of_any_program(programs, solutions, data):
    program = data.draw(programs)
    legal = solutions(program)
    with pytest.MonkeyPatch.context() as patch:
        for run in each_way_alone(patch):
            run(search := searching(program, legal))
            assert search.cost == search.bound == min(map(program.cost_of, legal), default=None)


@settings(max_examples=30)
@given(data=st.data())
def test_an_engine_meets_a_goal_just_if_some_solution_does(programs, solutions, data):
    program = data.draw(programs)
    legal, goal = solutions(program), program.constant + data.draw(st.integers(0, 3))
    least = min(map(program.cost_of, legal), default=math.inf)
    with pytest.MonkeyPatch.context() as patch:
        for run in each_way_alone(patch):
            run(search := searching(program, legal, goal))
            assert search.finished
            assert (search.cost is not None and search.cost <= goal) == (least <= goal)
            assert (math.inf if search.bound is None else search.bound) <= least


@given(data=st.data())
def test_branch_and_bound_that_is_cut_off_claims_nothing_false(programs, solutions, data):
    program = data.draw(programs)
    legal = solutions(program)
    least = min(map(program.cost_of, legal), default=None)
    for effort in range(0, 40, 3):
        branch_and_bound.run(search := searching(program, legal), effort)
        assert (search.cost, search.bound) in [(None, program.constant), (least, least)]


@pytest.mark.slow
def test_the_engines_agree_beyond_enumeration(beyond_enumeration, step):
    optima = set()
    for instance in beyond_enumeration[:: 2 * step - 1]:
        first, second = (solve_mlo(instance, engine=name) for name in ("z3", "cp-sat"))
        assert first.status in ("optimal", "infeasible")
        assert (first.status, first.overstows) == (second.status, second.overstows)
        optima.add(first.overstows)
    assert len(optima) > 10 // step


def test_auto_chooses_by_the_size_of_the_program():
    def engine_for(columns):
        decks = {over(j): j for j in range(1, columns + 1)}
        return solve_mlo(Instance(2, columns, {Transport(1, 2): columns}, {}, decks)).engine

    sizes = 3, engines.TINY + 1, engines.SMALL + 1
    assert list(map(engine_for, sizes)) == ["branch-and-bound", "z3", "cp-sat"]


def test_z3_takes_over_where_branch_and_bound_runs_out_of_effort(lines, monkeypatch):
    monkeypatch.setattr(engines, "TINY_EFFORT", 50)
    solution = solve_mlo(corresponding_instance(lines(2)))
    assert (solution.engine, solution.status, solution.overstows) == ("z3", "optimal", 221)


def test_cp_sat_takes_over_where_z3_runs_out_of_effort(lines, monkeypatch):
    monkeypatch.setattr(engines, "TINY", 0)
    monkeypatch.setattr(engines, "Z3_EFFORT", 1000)
    solution = solve_mlo(corresponding_instance(lines(2)))
    assert (solution.engine, solution.status, solution.overstows) == ("cp-sat", "optimal", 221)


def test_no_engine_runs_if_the_presolve_has_the_answer(lines):
    instance = replace(corresponding_instance(lines(2)), allowed_overstows=0)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("overstow.solvers.branch_and_bound.run", None)
        patch.setattr("overstow.solvers.z3_engine.run", None)
        patch.setattr("overstow.solvers.cp_sat_engine.run", None)
        assert decide_mlo(instance).answer == "no"


def one_must_overstow(count):
    free = {Transport(1, 3): count, Transport(2, 4): count + 1}
    return Instance(4, 1, free, {}, {over(1): count + 1, under(1): count + 1})


@pytest.mark.parametrize("count", [pytest.param(63, marks=pytest.mark.slow), 64, 2**31, 2**49])
def test_large_counts_are_exact(engine, count):
    assert solve_mlo(one_must_overstow(count), engine=engine).overstows == count


def test_counts_beyond_a_float_go_to_z3_and_are_refused_by_cp_sat():
    instance = one_must_overstow(10**20 + 1)
    solution = solve_mlo(instance)
    assert (solution.engine, solution.status, solution.overstows) == ("z3", "optimal", 10**20 + 1)
    with pytest.raises(EngineError, match="too large for cp-sat"):
        solve_mlo(instance, engine="cp-sat")


def test_an_unknown_engine_is_refused_by_name(lines):
    with pytest.raises(EngineError, match="'highs' is not one of auto, z3, cp-sat"):
        solve_mlo(one_must_overstow(1), engine="highs")
    with pytest.raises(EngineError, match="'highs' is not one of"):
        solve_set_cover(lines(2), engine="highs")


def test_an_engine_is_imported_only_when_it_is_used():
    script = """
import sys
from overstow.solvers import solve_mlo
from overstow.spec import Instance, Transport, over

instance = Instance(2, 1, {Transport(1, 2): 2}, {}, {over(1): 2})
for engine in None, "auto", "z3", "cp-sat":
    if engine:
        solve_mlo(instance, engine=engine)
    print([name for name in ("z3", "ortools", "pandas") if name in sys.modules])
"""
    output = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert output.splitlines() == ["[]", "[]", "['z3']", "['z3', 'ortools']"]
