from dataclasses import replace
from functools import partial

import pytest
import z3

from overstow import workers
from overstow.proofs import ExpressionError, refute
from overstow.proofs.all_sizes import prover
from overstow.proofs.queries import replay
from overstow.proofs.queries.expressions import Expression
from overstow.proofs.queries.theorems import Draft, goals
from overstow.spec import corresponding_instance, is_legal, lid_overstows
from overstow.spec.claims import Case, quantities
from overstow.spec.variants import VARIANTS

slow = partial(pytest.param, marks=pytest.mark.slow)

SMALL = {"elements": 2, "sets": 2, "jobs": 1}
BEYOND_ONE = {"elements": 1, "sets": 1, "all_sizes": True}

forks = pytest.mark.skipif(workers.START_METHOD != "fork", reason="a patch must reach the worker")


@pytest.fixture(scope="module", autouse=True)
def _lemmas_built_once():
    """Forked workers inherit them."""
    goals({"warm": (Expression("n > 0"), Draft(((),)))})[0].theorem()


@pytest.mark.parametrize(
    "text",
    [
        slow("misplaced == 0"),
        slow("overstows <= allowed"),
        slow("expensive <= 1"),
        "misplaced <= 1",
        slow("expensive + misplaced < 4"),
        slow("overstows * k != 22"),
        slow("implies(expensive == m, misplaced == 0)"),
        slow("implies(n == 2 and m == 2 and expensive == 1, misplaced > 0)"),
        # True of every case, but not of all values that the lemmas on totals leave open:
        "implies(m == 1 and expensive == 1, misplaced == 0)",
        # Not linear:
        slow("overstows * overstows >= blocker_overstows * expensive"),
    ],
)
def test_the_verdict_and_the_least_size_are_those_of_enumeration(brute, text):
    verdict, sizes = refute(text, **SMALL), [(1, 1), (1, 2), (2, 1), (2, 2)]
    failing = [s for size in sizes for s in brute.cases(*size) if not brute.says(text, s)]
    assert verdict.status == ("refuted" if failing else "proved")
    if failing:
        found = verdict.counterexample
        assert found.instance == corresponding_instance(found.set_cover)
        assert is_legal(found.instance, found.assignment)
        assert found.values == quantities(Case(found.set_cover, assignment=found.assignment))
        assert any(found.values.items() <= vars(s).items() for s in failing)
        assert found.set_cover.n + found.set_cover.m == min(s.n + s.m for s in failing)


def test_a_counterexample_that_needs_a_larger_size_is_found_there():
    verdict = refute("expensive < 3", jobs=1)
    assert (verdict.status, verdict.extent) == ("refuted", "n = 1, m = 3")


@pytest.mark.parametrize(
    "text",
    [
        "overstows >= 2*n*m + expensive",
        slow("overstows == blocker_overstows + 2*misplaced and allowed == 2*n*m + k"),
        slow("implies(overstows <= allowed, expensive + 2*misplaced <= k) and overstows > 2*n*m"),
    ],
)
def test_a_true_linear_claim_is_settled_by_the_lemmas(text):
    verdict = refute(text, **SMALL)
    assert (verdict.status, verdict.extent) == ("proved", "1 ≤ n ≤ 2, 1 ≤ m ≤ 2")
    assert verdict.method.endswith(", lemmas")


@pytest.mark.slow
def test_the_counterexample_depends_neither_on_jobs_nor_on_earlier_use_of_z3():
    verdicts, kept = [], []
    for jobs in 1, 2, 3:
        verdicts.append(replace(refute("expensive + misplaced < 3", sets=6, jobs=jobs), seconds=0))
        kept += [z3.Int(f"v{jobs}") + i for i in range(999)][:: jobs + 1]
    assert verdicts[0].status == "refuted"
    assert verdicts == verdicts[:1] * 3


def test_only_a_proved_claim_is_true():
    assert refute("overstows > 0", **SMALL)
    assert not refute("overstows == 0")
    assert not refute("overstows > 0", timeout=0)


@pytest.mark.slow
def test_with_no_bounds_given_a_claim_that_fails_beyond_the_default_ones_is_refuted():
    verdict = refute("overstows <= 100")
    assert (verdict.status, verdict.counterexample.values["overstows"] > 100) == ("refuted", True)
    assert refute("overstows <= 100", **SMALL).status == "proved"


@pytest.mark.slow
def test_a_claim_that_is_expected_to_fail_at_a_size_too_large_to_build_is_not_proved():
    verdict = refute("n < 1000")
    assert (verdict.status, "expected to fail at n = 1000" in verdict.note) == ("unknown", True)


@pytest.mark.parametrize("claim", [slow("min_overstows > 0"), "n < 0", lambda s: s.k >= 0])
def test_every_verdict_says_what_it_ranges_over(claim):
    verdict = refute(claim, **SMALL)
    assert "only the vessels Φ(A) that Definition 9 makes" in verdict.ranges_over
    assert ("about the formula that was returned" in verdict.note) is callable(claim)


def test_a_malformed_claim_is_refused():
    with pytest.raises(ExpressionError):
        refute("overstow > 0")


def test_no_time_proves_nothing():
    verdict = refute("n > 0", timeout=0)
    assert (verdict.status, verdict.extent) == ("unknown", "no size")


def test_nested_loops_that_would_blow_up_are_refused_before_any_work():
    loops = " ".join(f"for j{depth} in columns" for depth in range(8))
    with pytest.raises(ExpressionError, match=r"too large.*lower --elements"):
        refute(f"all(j0 > 0 {loops})", timeout=0)


def test_a_variant_shows_which_property_it_breaks():
    text = "all(not blocked(column(i)) for i in elements)"
    assert refute(text, reduction=VARIANTS["roomy-deck"], **SMALL).status == "refuted"
    assert refute(text, reduction=VARIANTS["threshold-high"], **SMALL).status == "proved"


def test_the_theorems_about_definition_9_are_not_used_for_a_variant():
    verdict = refute("allowed == 2*n*m + k", reduction=VARIANTS["threshold-high"])
    assert (verdict.status, verdict.counterexample.values["allowed"] > 2) == ("refuted", True)


@pytest.mark.parametrize(
    ("claim", "premise"),
    [
        slow("implies(misplaced > n, k == 7)", "misplaced > n"),
        ("n > 0 and implies(k == 1, implies(k == 0, n < 0))", "k == 0"),
        slow("all(implies(cost(i) == 1, k == 7) for i in elements)", "cost(i) == 1"),
        slow("all(k == 7 for i in elements if i > 2)", "i > 2"),
        (lambda s: z3.Implies(s.misplaced > s.n, s.k == 7), "of z3.Implies"),
        ("implies(min_cover == 2 and optimal and k == 2, n > 1)", None),
        slow(lambda s: z3.Implies(s.misplaced == 2, s.n == 2), None),
    ],
)
@pytest.mark.sweep
def test_a_premise_that_is_never_met_is_named(claim, premise):
    verdict = refute(claim, **SMALL)
    note = f"the premise {premise} is never met within these bounds" if premise else ""
    note = note or "it is about the formula that was returned" * callable(claim)
    assert (verdict.status, verdict.note.rpartition("; ")[2].partition(",")[0]) == ("proved", note)


def test_a_function_is_not_proved_for_all_sizes():
    verdict = refute(lambda s: s.n < 3, all_sizes=True, **SMALL)
    assert (verdict.status, verdict.scope) == ("unknown", "bounded")


@pytest.mark.slow
def test_a_large_counterexample_is_the_smallest_and_is_replayed():
    found = refute("overstows <= 1000", all_sizes=True).counterexample
    assert found.set_cover.n + found.set_cover.m == 44
    assert found.instance == corresponding_instance(found.set_cover)
    assert is_legal(found.instance, found.assignment)
    assert lid_overstows(found.instance, found.assignment) > 1000


@forks
def test_definitions_that_differ_from_spec_prove_nothing_for_all_sizes(monkeypatch):
    monkeypatch.setattr(replay, "first_disagreement", lambda *_: "they differ")
    verdict = refute("overstows > 0", **BEYOND_ONE)
    assert (verdict.status, verdict.scope) == ("unknown", "bounded")
    assert verdict.note.endswith("they differ")


@pytest.mark.slow
@forks
def test_a_counterexample_is_not_called_smallest_if_a_step_does_not_close(monkeypatch):
    monkeypatch.setattr(prover, "answer", lambda *_, **__: "unknown")
    verdict = refute("n < 8", **BEYOND_ONE)
    assert (verdict.status, verdict.extent) == ("refuted", "n = 8, m = 1")
    assert verdict.note.endswith("there may be a smaller counterexample")
