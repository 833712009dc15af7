from functools import partial
from random import Random

import pytest

from overstow.proofs.all_sizes.agreement import as_function
from overstow.proofs.all_sizes.set_cover import totals
from overstow.proofs.all_sizes.set_cover.agreement import model_of
from overstow.proofs.all_sizes.set_cover.lemmas.totals import the_totals
from overstow.proofs.all_sizes.set_cover.reduction import reduced
from overstow.proofs.logic.obligations import ask
from overstow.proofs.queries import cases
from overstow.proofs.queries.expressions import Expression
from overstow.proofs.queries.facts import statement, unproved_totals
from overstow.proofs.queries.quantities import K, Observed, alpha, best
from overstow.proofs.queries.questions import Question
from overstow.proofs.queries.theorems import draft
from overstow.spec import legal_assignments
from overstow.spec.reduction import DEFINITION_9

slow = partial(pytest.param, marks=pytest.mark.slow)

SIZES = [(1, 1), (1, 2), (2, 1), (2, 2)]


def size_of(found):
    return found.set_cover.n, found.set_cover.m


def test_an_expression_says_in_the_kernels_logic_what_it_says_in_python(brute):
    def model(case):
        def tables(assignments):
            return [as_function(each, case.instance.columns) for each in assignments]

        found = model_of(case.problem, lambda _: tables(legal_assignments(case.instance)))
        values = [*tables([case.assignment, case.best_assignment]), case.minimum_cover.__contains__]
        for x, value in (
            Observed(case).values() | dict(zip((alpha, best, K), values, strict=True))
        ).items():
            found.let(x, value)
        return found

    found = [case for size in ((2, 1), (1, 2)) for case in cases.samples(*size, DEFINITION_9, 2)]
    random, pairs = Random(3), [(model(c), brute.plain(c)) for c in found]
    for text in (brute.expression(random) for _ in range(50)):
        given, conclusion = statement(claim := Expression(text))
        assert [ours(conclusion) for ours, _ in pairs] == [brute.says(text, s) for _, s in pairs]
        laws = given[len(given) - len(claim.parsed.laws) :]
        assert all(ours(law) for ours, _ in pairs for law in laws), text


def test_a_claim_assumes_of_the_optima_only_what_it_mentions():
    plain, _ = statement(Expression("overstows > 0"))
    with_optimum, _ = statement(Expression("optimal"))
    assert not any(best in hypothesis.variables for hypothesis in plain)
    assert with_optimum[-1] is totals.is_optimal(reduced(DEFINITION_9), best)


@pytest.mark.parametrize("about", ["totals", slow("images")])
def test_a_random_claim_holds_by_brute_force_wherever_the_theorems_say_so(brute, about):
    """Of the totals they say all that is true, so there the smallest counterexample is found."""
    random, kinds = Random(5), set()
    for _ in range(12 if about == "totals" else 6):
        fitted = [s for size in SIZES[: random.randint(2, 4)] for s in brute.cases(*size)]
        for text in brute.tight(random, fitted, about):
            found = draft(Expression(text), Question(2, 2, max_bound=2))
            failing = [z for z in SIZES if not all(brute.says(text, s) for s in brute.cases(*z))]
            if found.below:
                assert found.below == sum(failing[0]), text
                assert size_of(found.found) in failing, text
            elif found.lessons is not None:
                assert not failing, text
            else:
                assert about != "totals", text
            kinds.add(found.below)
    assert kinds >= {None, 2, 3}


@pytest.mark.parametrize(
    "text",
    [
        "overstows % 2 == expensive % 2",
        "(min_overstows <= allowed) == (min_cover <= k)",
        "overstows < 2 * min_overstows",
        "all(cost(i) == 0 or cost(i) == 2 for i in elements)",
        "implies(optimal, all(member(i, column(i)) for i in elements))",
        "all(not blocked(column(i)) for i in elements)",
        "all(any(member(i, j) for j in sets) for i in elements)",
        "sum(cost(i) for i in elements) == 2 * misplaced",
        "expensive == sum(blocked(j) for j in columns if j > m)",
        "any(not member(1, j) for j in range(1, L + 1))",
        "cost(1) == 0 or not optimal",
        "max(cost(i) for i in elements) <= 2",
        "min(column(i) for i in range(1, n + 1)) >= 1",
        "implies(min_cover == 1, any(all(member(i, j) for i in elements) for j in sets))",
        "iff(min_cover <= k, some_assignment(overstows <= allowed))",
        "some_assignment(all(cost(i) == 0 for i in elements))",
        "all((min_cover - 3) % 1 not in sets for j in columns for h in columns)",
        "len([j for j in columns if blocked(j)]) == m",
        "sum(cost(i) // 2 for i in elements) == misplaced",
    ],
)
@pytest.mark.sweep
def test_the_reports_statements_follow_from_the_theorems(text):
    assert draft(Expression(text), Question()).is_general


@pytest.mark.parametrize(
    ("text", "size"),
    [
        ("min_cover <= 8", (9, 9)),
        ("all(column(i) <= 20 for i in elements)", (1, 11)),
        ("implies(n > 3, all(column(i) <= 20 for i in elements))", (4, 11)),
        ("max(column(i) for i in elements) <= 12", (1, 7)),
        ("all(any(member(i, j) for j in sets) for i in elements) and n < 8", (8, 1)),
    ],
)
@pytest.mark.sweep
def test_a_failure_beyond_the_bounds_is_built(text, size):
    found = draft(Expression(text), Question())
    assert (found.below, size_of(found.found)) == (sum(size), size)


def test_a_failure_beyond_the_largest_bound_is_only_expected():
    found = draft(Expression("n < 9 or m < 2"), Question(all_sizes=True, max_bound=8))
    assert (found.found, found.expected_at) == (None, (9, 2))


def test_what_is_too_deep_for_the_kernel_is_left_to_the_bounded_search():
    assert draft(Expression("not " * 100 + "n > 0"), Question()).lessons is None


def test_what_a_draft_takes_for_the_totals_says_the_same_and_proves_nothing():
    taken = unproved_totals(B := reduced(DEFINITION_9), alpha)
    assert taken.statement is the_totals(B, alpha).statement
    assert ask(taken.obligation.script) == "sat"
