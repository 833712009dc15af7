"""Each property can fail: a fault is put in what it checks, and it must name itself."""

from dataclasses import replace
from functools import partial

import pytest

from overstow.generators.running.examiner import Refuted
from overstow.generators.two_high import examiner
from overstow.generators.two_high.examiner import CircleExaminer
from overstow.solvers import WrongResult, colouring, oracles
from overstow.spec import Assignment, Location
from overstow.spec.arcs import ArcColouring
from overstow.spec.two_high import two_high_assignment, two_high_instance

TRIANGLE = ArcColouring(3, [[1, 2], [2, 3], [3, 1]], 2)
YES = replace(TRIANGLE, colours=3)


def examine(circle):
    return CircleExaminer("two-high").examine(circle)


def upside_down(*arguments):
    placed = two_high_assignment(*arguments)
    return Assignment({(t, Location("ou"[x.deck == "o"], x.column)): 1 for t, x in placed})


@pytest.mark.parametrize("engine", ["auto", "z3"])
def test_a_circle_on_which_all_holds_gives_its_answer(engine):
    answer = CircleExaminer("two-high", None, engine).examine
    answers = [answer(replace(TRIANGLE, colours=c)) for c in (0, 1, 2, 3, 10**9)]
    assert answers == [False, False, False, True, True]


@pytest.mark.parametrize(
    ("name", "function", "fault", "reason"),
    [
        ("two-high", "two_high_instance", lambda *_: two_high_instance(TRIANGLE), "MLO's is no"),
        (
            "shape",
            "two_high_instance",
            lambda *given: replace(two_high_instance(*given), allowed_overstows=1),
            "k' above 0",
        ),
        ("forward", "two_high_assignment", lambda *_: Assignment({}), "illegal"),
        ("forward", "two_high_assignment", upside_down, "lid overstows, where 0"),
        ("forward", "two_high_assignment", lambda c, _: two_high_assignment(c, ()), "NotAColo"),
        ("back", "two_high_colouring", lambda *_: (1, 1, 2), "not a colouring"),
    ],
)
def test_each_property_is_asked(name, function, fault, reason, monkeypatch):
    monkeypatch.setattr(examiner, function, fault)
    with pytest.raises(Refuted) as caught:
        examine(YES)
    assert caught.value.name == name
    assert reason in caught.value.counterexample.reason
    assert name in CircleExaminer("two-high").questions.properties


@pytest.mark.parametrize(
    ("solver", "fault"),
    [
        ("colour_graph", lambda *_: ("no", {})),
        ("colour_graph", lambda graph, *_: ("yes", dict.fromkeys(graph, 1))),
        ("clean_stowages", lambda _: iter([])),
        ("clean_stowages", lambda _: iter([Assignment({})])),
    ],
)
@pytest.mark.parametrize(
    "circle", [ArcColouring(1, [[1, 1]] * 2, 2), ArcColouring(3, [[1, 1], [2, 2], [3, 3]] * 3, 3)]
)
def test_a_wrong_solver_is_a_fault_of_ours_and_no_counterexample(
    circle, solver, fault, monkeypatch
):
    home = colouring if hasattr(colouring, solver) else oracles
    right = getattr(home, solver)
    monkeypatch.setattr(home, solver, lambda *a: (right if a[-1] == "z3" else fault)(*a))
    with pytest.raises(WrongResult):
        examine(circle)


def test_an_engine_takes_over_where_the_plain_search_gives_up(monkeypatch):
    monkeypatch.setattr(oracles, "clean_stowages", partial(oracles.clean_stowages, steps=1))
    assert [examine(ArcColouring(1, [[1, 1]], colours)) for colours in (0, 1)] == [False, True]


def test_each_solver_is_given_its_own_side_and_nothing_else(monkeypatch):
    calls = []
    for name in ("solved_colouring", "stowage_within"):
        solve = getattr(examiner, name)
        monkeypatch.setattr(examiner, name, lambda *a, f=solve: calls.append(a) or f(*a))
    examine(YES)
    assert calls == [(YES, "auto"), (two_high_instance(YES), "auto")]


def test_the_graph_of_overlaps_of_five_arcs_in_a_ring_is_a_cycle():
    graph = colouring.overlaps(ArcColouring(5, [[1, 2], [2, 3], [3, 4], [4, 5], [5, 1]], 2))
    assert sorted(graph.edges) == [(0, 1), (0, 4), (1, 2), (2, 3), (3, 4)]
