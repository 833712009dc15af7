"""Each statement for the solver, pinned to concrete cases, against the same claim in `spec`."""

from dataclasses import replace
from itertools import combinations, islice

import pytest
import z3

from overstow.proofs.bounded.statements import STATEMENTS
from overstow.proofs.bounded.symbolic_case import SymbolicCase
from overstow.proofs.bounded.terms import is_true
from overstow.spec import (
    SetCover,
    corresponding_assignment,
    is_cover,
    legal_assignments,
    lid_overstows,
)
from overstow.spec.claims import CLAIMS, Case
from overstow.spec.counterexamples import ABOUT_LEGAL_ASSIGNMENTS
from overstow.spec.variants import VARIANTS

PROBLEM = SetCover([1, 2], [{1}, {1, 2}], k=1)


def meets(model, statement):
    return is_true(model, z3.And(statement.given))


def test_every_claim_has_a_statement():
    assert set(STATEMENTS) == set(CLAIMS)
    assert all(STATEMENTS.values())


def test_a_claim_about_legal_assignments_is_true_of_just_those_of_which_spec_finds_it_true():
    outcomes = set()
    for construction in VARIANTS.values():
        world, case = SymbolicCase(2, 2, construction), Case(PROBLEM, construction=construction)
        statements = {claim: STATEMENTS[claim][0](world) for claim in ABOUT_LEGAL_ASSIGNMENTS}
        every = list(legal_assignments(case.instance))
        for assignment in islice(every, 0, None, len(every) // 30 + 1):
            placed = replace(case, assignment=assignment)
            model = world.model_of(placed)
            for claim, statement in statements.items():
                assert meets(model, statement)
                holds = CLAIMS[claim].holds(placed)
                assert is_true(model, statement.goal) == holds, (construction.name, claim)
                outcomes.add((claim, holds))
    assert outcomes == {(c, holds) for c in ABOUT_LEGAL_ASSIGNMENTS for holds in (True, False)}


@pytest.mark.parametrize("k", [0, 1, 2])
def test_the_forward_statements_speak_of_every_cover_and_17_of_those_within_k(k):
    world, problem = SymbolicCase(2, 2), PROBLEM.with_k(k)
    prop_14, prop_17, at_most = (STATEMENTS[c][0](world) for c in ("prop-14", "prop-17", "optimum"))
    for chosen in (frozenset(c) for size in range(3) for c in combinations([1, 2], size)):
        covers = is_cover(problem, chosen)
        assignment = corresponding_assignment(problem, chosen if covers else {2})
        model = world.model_of(Case(problem, chosen, assignment))
        assert meets(model, prop_14) == meets(model, at_most) == covers
        assert meets(model, prop_17) == (covers and len(chosen) <= k)


@pytest.mark.parametrize("k", [0, 1, 2])
def test_the_backward_statements_speak_of_every_legal_assignment_and_18_of_those_within_k(k):
    world, case = SymbolicCase(2, 2), Case(PROBLEM.with_k(k))
    prop_18, at_least = STATEMENTS["prop-18"][0](world), STATEMENTS["optimum"][1](world)
    for assignment in legal_assignments(case.instance):
        model = world.model_of(replace(case, assignment=assignment))
        assert meets(model, at_least)
        assert meets(model, prop_18) == (lid_overstows(case.instance, assignment) <= 8 + k)
