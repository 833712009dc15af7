"""The statements, evaluated on concrete cases, say what the claims of `spec` say."""

from functools import partial
from itertools import product

import pytest

from overstow import spec
from overstow.proofs.all_sizes.agreement import as_function
from overstow.proofs.all_sizes.catalogue import goals
from overstow.proofs.all_sizes.mlo import ASSIGNMENT
from overstow.proofs.all_sizes.set_cover import statements
from overstow.proofs.all_sizes.set_cover.agreement import model_of
from overstow.proofs.all_sizes.set_cover.problem import A
from overstow.proofs.all_sizes.set_cover.reduction import reduced
from overstow.proofs.logic.kernel.terms import function, substitute
from overstow.spec import Assignment, SetCover
from overstow.spec.claims import CLAIMS, Case
from overstow.spec.enumeration import covers
from overstow.spec.theorems import SUMMARIES
from overstow.spec.variants import VARIANTS

ONE = SetCover([1], [{1}], k=1)
ABOUT_AN_ASSIGNMENT = ["lemma-11", "prop-16.1", "prop-16.2", "prop-16.3", "prop-16.4"]


def truth_of_claims(problem, construction):
    """Which claims hold of this instance, by their statements and by `spec`."""
    B, case = reduced(construction), partial(Case, problem, construction=construction)
    is_instance = CLAIMS["lemma-10"].holds(case())
    legal = list(spec.legal_assignments(case().instance)) if is_instance else []
    columns, ports = construction.column_count(problem.m), range(1, 6 * problem.n + 3)
    assignments = [as_function(a, columns) for a in (*legal, Assignment({}))]
    choices = [
        {j for j, bit in enumerate(bits, start=1) if bit}.__contains__
        for bits in product([0, 1], repeat=problem.m)
    ]
    model = model_of(problem, lambda sort: assignments if sort == ASSIGNMENT else choices)
    places = range(2 * columns + 2)
    domains = {"alpha": assignments, "K": choices, "s": ports, "e": ports, "p": ports}
    domains |= {"at": places, "j": places, "i": range(problem.n + 2)}

    def by_statement(claim):
        formula = goals([claim], construction)[0].statement
        xs = list(formula.variables - set(A.parts))
        if not xs:
            return model(formula)
        holds = model(
            function(
                [x.sort for x in xs],
                lambda *ys: substitute(formula, dict(zip(xs, ys, strict=True))),
            )
        )
        return all(holds(*values) for values in product(*(domains[x.name] for x in xs)))

    def by_spec(claim):
        cases = [case()]
        if claim in ABOUT_AN_ASSIGNMENT:
            cases = [case(assignment=assignment) for assignment in legal]
        if claim == "prop-14":
            cases = [case(cover=cover) for cover in covers(problem)]
        return all(map(CLAIMS[claim].holds, cases))

    assert model(statements.standing_hypothesis(B))
    return {c: by_statement(c) for c in CLAIMS}, {c: by_spec(c) for c in CLAIMS}


def test_every_claim_has_a_statement():
    assert [goal.id for goal in goals(SUMMARIES)] == list(SUMMARIES)


@pytest.mark.slow
def test_statements_are_true_and_false_of_the_same_cases_as_the_claims():
    problems = [(ONE, name) for name in VARIANTS] + [(ONE.with_k(0), "threshold-high")]
    problems += [
        (SetCover([1], [set()], 1), "no-star"),
        (SetCover([1], [{1}, {1}], 1), "roomy-deck"),
    ]
    refuted = set()
    for problem, name in problems:
        ours, theirs = truth_of_claims(problem, VARIANTS[name])
        assert ours == theirs, (name, problem)
        refuted |= {claim for claim, holds in ours.items() if not holds}
    assert refuted == set(CLAIMS)


@pytest.mark.parametrize("k", [0, 1])
def test_statements_are_true_of_an_instance_with_a_useless_set(k):
    ours, _ = truth_of_claims(SetCover([1], [set(), {1}], k), VARIANTS["report"])
    assert all(ours.values())
