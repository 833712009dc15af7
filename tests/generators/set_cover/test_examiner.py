"""Each property can fail: a fault is put in what it checks, and it must name itself."""

from dataclasses import replace

import pytest

from overstow.generators.checks import examiner_of
from overstow.generators.running.examiner import Refuted
from overstow.generators.set_cover import examiner as properties
from overstow.solvers import WrongResult
from overstow.spec import Assignment, SetCover, corresponding_instance
from overstow.spec.claims import CLAIMS, Claim
from overstow.spec.examples import EXAMPLE_8

SMALL = SetCover([1, 2], [{1, 2}, {2}], 1)


def property_names(variant):
    return examiner_of("theorem-20", variant).questions.properties


def failing(problem=SMALL):
    with pytest.raises(Refuted) as caught:
        examiner_of("theorem-20").examine(problem)
    return caught.value.name


def test_an_instance_on_which_all_holds_gives_its_answer():
    examiner = examiner_of("theorem-20")
    assert [examiner.examine(EXAMPLE_8.with_k(k)) for k in range(4)] == [False, False, True, True]
    assert not examiner.examine(SetCover([1], [set()], 1))


@pytest.mark.parametrize("claim", CLAIMS)
def test_each_claim_is_asked(claim, monkeypatch):
    monkeypatch.setitem(CLAIMS, claim, replace(CLAIMS[claim], holds=lambda _: False))
    assert failing() == claim


@pytest.mark.parametrize(
    ("about", "fails"),
    [
        ("instance", lambda case: case.instance),
        ("cover", lambda case: case.cover),
        ("assignment", lambda case: case.legal_assignment),
        ("optima", lambda case: case.best_assignment),
    ],
)
def test_a_new_claim_is_asked_of_what_it_is_about_with_no_edit_here(about, fails, monkeypatch):
    monkeypatch.setitem(CLAIMS, "new", Claim("nothing is", lambda case: not fails(case), about))
    assert failing() == "new"


@pytest.mark.parametrize(
    ("name", "function", "fault"),
    [
        ("msc-to-star", "to_star", lambda problem: problem.with_k(0)),
        ("forward", "corresponding_assignment", lambda *_: Assignment({})),
        ("back", "corresponding_cover", lambda *_: {1, 2}),
        ("size", "reduction_size", lambda *_: (14, 4, 4, 21)),
    ],
)
def test_each_other_property_is_asked(name, function, fault, monkeypatch):
    monkeypatch.setattr(properties, function, fault)
    assert failing() == name
    assert name in property_names(None)


def test_a_wrong_solver_is_a_fault_of_ours_and_no_counterexample(monkeypatch):
    monkeypatch.setattr(properties, "solved_best_assignment", lambda *_, **__: None)
    with pytest.raises(WrongResult):
        examiner_of("theorem-20").examine(SMALL)


def test_the_mlo_solver_is_given_the_instance_and_nothing_else(monkeypatch):
    solve, calls = properties.solved_best_assignment, []

    def spy(*arguments, engine):
        calls.append(arguments)
        return solve(*arguments, engine=engine)

    monkeypatch.setattr(properties, "solved_best_assignment", spy)
    examiner_of("theorem-20").examine(SMALL)
    assert calls == [(corresponding_instance(SMALL),)]


def test_a_variant_owes_the_theorem_but_not_the_reports_costs():
    assert property_names("single-port") == ("prop-19", "msc-to-star")
