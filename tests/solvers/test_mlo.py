import ast
import sys
import threading
from dataclasses import replace
from functools import partial
from pathlib import Path

import pytest
from hypothesis import given

from overstow import solvers, spec
from overstow.formats import read_instance, read_set_cover
from overstow.generators.strategies import mlo_instances
from overstow.solvers import MloSolution, WrongResult, decide_mlo, solve_mlo
from overstow.solvers.encoding import Encoding
from overstow.spec import (
    Assignment,
    Instance,
    InvalidInstance,
    Transport,
    corresponding_instance,
    fewest_overstows,
    is_legal,
    is_yes_instance,
    lid_overstows,
    over,
    under,
)
from overstow.spec.examples import EXAMPLE_8
from overstow.workers import Deadline, run_parts

# There is room at each port, but in no one location for the whole voyage.
NO_LEGAL_ASSIGNMENT = Instance(
    ports=3,
    columns=1,
    free={Transport(1, 3): 1},
    preplaced={(Transport(1, 2), over(1)): 1, (Transport(2, 3), under(1)): 1},
    capacity={over(1): 1, under(1): 1},
    allowed_overstows=99,
)


@pytest.mark.parametrize("name", solvers.ENGINES)
@given(instance=mlo_instances())
def test_the_optimum_and_the_answer_are_those_of_enumeration(name, instance):
    solution, fewest = solve_mlo(instance, engine=name), fewest_overstows(instance)
    assert solution.status == ("infeasible" if fewest is None else "optimal")
    assert solution.overstows == solution.lower_bound == fewest
    expected = "yes" if is_yes_instance(instance) else "no"
    assert decide_mlo(instance, engine=name).answer == expected
    assert solution.answer(instance.allowed_overstows) == expected


@pytest.mark.parametrize("engine", solvers.ENGINES)
def test_the_witness_is_optimal_where_every_presolve_rule_is_at_work(enumerated, engine):
    for instance, costs in enumerated:
        solution, fewest = solve_mlo(instance, engine=engine), min(costs.values(), default=None)
        assert solution.overstows == solution.lower_bound == fewest
        assert costs.get(solution.assignment) == fewest


@pytest.mark.parametrize("engine", solvers.ENGINES)
def test_the_answer_is_yes_at_the_optimum_and_no_just_below(enumerated, engine, step):
    costly = [(i, costs) for i, costs in enumerated if min(costs.values(), default=0)]
    assert len(costly) > 50 // step**2
    for instance, costs in costly[:50]:
        fewest = min(costs.values())
        yes = decide_mlo(replace(instance, allowed_overstows=fewest), engine=engine)
        no = decide_mlo(replace(instance, allowed_overstows=fewest - 1), engine=engine)
        assert (yes.answer, costs[yes.assignment]) == ("yes", fewest)
        assert (no.answer, no.assignment) == ("no", None)


def test_an_instance_without_a_legal_assignment_is_infeasible(engine):
    solution = solve_mlo(NO_LEGAL_ASSIGNMENT, engine=engine)
    assert solution == MloSolution("infeasible", None, None, None, engine)
    assert decide_mlo(NO_LEGAL_ASSIGNMENT, engine=engine).answer == "no"


def test_an_empty_vessel_has_the_empty_assignment(engine):
    solution = solve_mlo(Instance(1, 0, {}, {}, {}), engine=engine)
    assert solution == MloSolution("optimal", 0, 0, Assignment({}), engine)


def test_a_huge_k_prime_and_huge_port_numbers_do_no_harm(engine):
    free = {Transport(1, 10**30): 1, Transport(2, 10**40): 1}
    instance = Instance(10**40, 1, free, {}, {over(1): 1, under(1): 1}, 10**50)
    assert decide_mlo(instance, engine=engine).answer == "yes"
    assert solve_mlo(instance, engine=engine).overstows == 1


def test_a_decision_needs_k_prime():
    with pytest.raises(InvalidInstance, match="needs allowed_overstows"):
        decide_mlo(replace(NO_LEGAL_ASSIGNMENT, allowed_overstows=None))


def test_with_no_time_nothing_is_claimed(engine):
    solution = solve_mlo(NO_LEGAL_ASSIGNMENT, engine=engine, timeout=0)
    assert solution == MloSolution("unknown", None, 0, None, "presolve")
    assert decide_mlo(NO_LEGAL_ASSIGNMENT, engine=engine, timeout=0).answer == "unknown"


def test_out_of_time_gives_the_best_found_and_a_bound(lines, engine, stop_the_clock):
    instance = corresponding_instance(lines(3))
    solution = solve_mlo(
        instance, engine=engine, on_progress=lambda so_far: so_far.assignment and stop_the_clock()
    )
    assert solution.status == "feasible"
    assert 2 * 117 * 27 <= solution.lower_bound < 6336 <= solution.overstows
    assert is_legal(instance, solution.assignment)
    assert lid_overstows(instance, solution.assignment) == solution.overstows
    asked = solution.lower_bound - 1, solution.lower_bound, solution.overstows
    assert list(map(solution.answer, asked)) == ["no", "unknown", "yes"]


def test_progress_only_improves_and_comes_in_the_callers_thread(lines, engine):
    reports, threads = [], set()

    def note(so_far):
        reports.append(so_far)
        threads.add(threading.current_thread())

    solve_mlo(corresponding_instance(lines(2)), engine=engine, on_progress=note)
    bounds = [report.lower_bound for report in reports]
    found = [report.overstows for report in reports if report.assignment]
    assert bounds == sorted(bounds)
    assert found == sorted(found, reverse=True)
    assert (bounds[0], bounds[-1], found[-1]) == (216, 221, 221)
    assert threads == {threading.current_thread()}


def test_an_illegal_witness_is_never_returned(lines, monkeypatch):
    monkeypatch.setattr(Encoding, "assignment", lambda *_: Assignment({}))
    with pytest.raises(WrongResult, match="equation 6"):
        solve_mlo(corresponding_instance(lines(2)))


@pytest.mark.parametrize("some", [slice(2, 4), pytest.param(slice(4), marks=pytest.mark.slow)])
def test_the_witness_depends_on_neither_jobs_nor_what_ran_before(beyond_enumeration, engine, some):
    parts = [partial(solve_mlo, instance, engine=engine) for instance in beyond_enumeration[some]]
    backwards = [part() for part in reversed(parts)]
    for jobs in 1, 3:
        assert run_parts("", parts, Deadline(None), jobs) == backwards[::-1]


def test_the_witness_does_not_depend_on_when_progress_is_looked_at(lines, monkeypatch):
    cp_sat_engine = pytest.importorskip("overstow.solvers.cp_sat_engine")
    instance = corresponding_instance(lines(2))
    unwatched = solve_mlo(instance, engine="cp-sat")
    monkeypatch.setattr(cp_sat_engine, "POLL", 0)
    monkeypatch.setattr(cp_sat_engine, "PATIENCE", 0)
    assert solve_mlo(instance, engine="cp-sat") == unwatched


def imported_by(module, found):
    """The project's modules that `module` imports, at any depth and also inside functions."""
    for node in ast.walk(ast.parse(Path(module).read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import | ast.ImportFrom):
            assert not ast.unparse(node).split()[1].startswith("overstow")
        if isinstance(node, ast.ImportFrom) and node.level:
            base = Path(module).parents[node.level - 1]
            for name in [node.module] if node.module else [alias.name for alias in node.names]:
                path = base.joinpath(*name.split("."))
                path = path / "__init__.py" if path.is_dir() else path.with_suffix(".py")
                if path not in found:
                    found.add(path)
                    imported_by(path, found)
    return found


def test_the_solver_imports_nothing_that_knows_of_set_cover_or_the_reduction():
    modules = {path.stem for path in imported_by(solvers.mlo.__file__, set())}
    assert modules >= {"presolve", "branch_and_bound", "z3_engine", "cp_sat_engine", "instance"}
    assert modules.isdisjoint({"set_cover", "reduction", "oracles", "claims", "enumeration"})


@pytest.mark.parametrize("engine", solvers.ENGINES)
def test_the_solver_calls_nothing_that_knows_of_set_cover_or_the_reduction(lines, engine):
    instance, called, before = corresponding_instance(lines(2)), set(), sys.getprofile()
    sys.setprofile(lambda frame, *_: called.add(frame.f_code.co_filename))
    try:
        solve_mlo(instance, engine=engine)
    finally:
        sys.setprofile(before)
    assert solvers.mlo.__file__ in called
    forbidden = solvers.set_cover, spec.set_cover, spec.reduction
    assert called.isdisjoint(module.__file__ for module in forbidden)


@pytest.mark.parametrize(
    ("name", "fewest"),
    [
        ("data.15", 1059),
        ("bremen_subgraph_50.hgr", 7955),
        pytest.param("data.27", 6336, marks=pytest.mark.slow),
    ],
)
def test_reduced_public_files_have_their_known_optima(public_data, name, fewest):
    solution = solve_mlo(corresponding_instance(read_set_cover(public_data / "set-cover" / name)))
    assert (solution.status, solution.overstows) == ("optimal", fewest)


@pytest.mark.parametrize(
    "name", ["S_5_30_80_2.txt", pytest.param("L_10_30_80_2.txt", marks=pytest.mark.slow)]
)
def test_the_public_vessels_need_no_lid_overstow(public_data, name):
    solution = solve_mlo(read_instance(public_data / "vessels" / name, warn=lambda _: None))
    assert (solution.status, solution.overstows) == ("optimal", 0)


def test_a_result_is_true_only_if_it_is_a_yes_or_proved_optimal():
    yes, no = (corresponding_instance(EXAMPLE_8.with_k(k)) for k in (2, 1))
    assert decide_mlo(yes)
    assert solve_mlo(yes)
    assert not decide_mlo(no)
    assert not decide_mlo(yes, timeout=0)
    assert not solve_mlo(yes, timeout=0)
    assert not MloSolution("feasible", 3, 2, Assignment({}), "z3")
    assert not MloSolution("infeasible", None, None, None, "z3")
