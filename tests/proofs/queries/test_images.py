from functools import partial
from random import Random

import pytest

from overstow.proofs.bounded import deciding
from overstow.proofs.bounded.deciding import Decider
from overstow.proofs.bounded.symbolic_assignment import SymbolicAssignment
from overstow.proofs.bounded.terms import FALSE, ONE
from overstow.proofs.logic.kernel.terms import Or
from overstow.proofs.queries import images
from overstow.proofs.queries.expressions import Expression
from overstow.proofs.queries.parsing import ExpressionError
from overstow.proofs.queries.questions import Question
from overstow.proofs.sizes import Sweep
from overstow.spec.claims import Case
from overstow.spec.variants import VARIANTS

slow = partial(pytest.param, marks=pytest.mark.slow)


def decide(text, n=1, m=1, variant="report", keep=False):
    at_size = partial(images.Images, Question(reduction=VARIANTS[variant]), Decider("z3", keep), 20)
    return Sweep(at_size, sum)._in_turn({0: Expression(text)}, [(n, m)])[0][n, m]


@pytest.mark.parametrize(
    ("n", "m", "variant", "count"),
    [
        (2, 1, "report", 4),
        slow(2, 1, "report", 15),
        (1, 2, "roomy-hold", 1),
        slow(2, 2, "report", 8),
        pytest.param(2, 2, "report", 60, marks=pytest.mark.slow),
        slow(1, 2, "roomy-hold", 5),
        slow(1, 2, "no-penalty-port", 5),
        slow(2, 1, "single-port", 5),
    ],
)
@pytest.mark.sweep
def test_a_random_expression_gets_the_verdict_of_brute_force(brute, n, m, variant, count):
    random = Random(f"{n}{m}{variant}")
    for true, false in (brute.tight(random, brute.cases(n, m, variant)) for _ in range(count)):
        assert brute.decide(Expression(true), n, m, variant).status == "proved", true
        found = brute.decide(Expression(false), n, m, variant).counterexample
        assert found, false
        case = Case(found.set_cover, None, found.assignment, VARIANTS[variant])
        assert not brute.says(false, brute.plain(case)), false


@pytest.mark.parametrize(
    "text",
    [
        "overstows >= 2*n*m + expensive",
        slow("all(cost(i) == 0 or cost(i) == 2 for i in elements)"),
        slow("implies(optimal, all(member(i, column(i)) for i in elements))"),
        slow("min_overstows == 2*n*m + min_cover"),
        "implies(min_cover <= k, some_assignment(overstows <= allowed))",
    ],
)
@pytest.mark.sweep
def test_the_reports_statements_are_settled_by_the_lemmas_at_4_by_4(brute, text):
    finding = brute.decide(Expression(text), 4, 4)
    assert (finding.status, finding.by_lemmas, finding.hypotheses_met) == ("proved", True, True)


@pytest.mark.parametrize("variant", ["roomy-deck", "no-mirror-ports", "inverted-membership"])
def test_the_optima_of_a_broken_variant_are_not_taken_to_agree(variant):
    assert decide("min_overstows == 2*n*m + min_cover", 2, 2, variant).status == "refuted"


def test_covers_are_learnt_where_there_are_too_many_to_list():
    assert decide("min_cover == 1", 1, 7).status == "proved"
    assert decide("min_cover == 1", 2, 7).counterexample.values["min_cover"] == 2


def test_nothing_is_said_of_a_minimum_cover_where_there_may_be_no_cover():
    finding = decide("min_cover >= 1", variant="no-star")
    assert (finding.status, "no cover" in finding.note) == ("unknown", True)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "cost(0) == cost(0)",
            r"^cost\(0\): with n = 1 and m = 1 there is no element 0; .* from 1",
        ),
        ("all(cost(i + 1) >= 0 for i in elements)", r"no element 2; .*\(i \+ 1 in elements"),
        ("cost(column(1)) >= 0", "no element 2"),
        ("all(member(j, i) or n > 0 for i in elements for j in columns)", "no element 2"),
        ("blocked(k) or n > 0", "no column 0"),
        ("cost(sum(2 for i in elements)) >= 0", "no element 2"),
        ("min(cost(i) for i in elements if i > 1) >= 0", "may be of no numbers"),
    ],
)
def test_what_does_not_exist_is_an_error_and_no_verdict(text, message):
    with pytest.raises(ExpressionError, match=message):
        decide(text)


@pytest.mark.parametrize(
    "text",
    [
        "implies(n >= 2, cost(2) >= 0)",
        "k == 0 or cost(k) >= 0",
        "(cost(k) if k in elements else 0) >= 0",
        "all(cost(i + 1) >= 0 for i in elements if i < n)",
    ],
)
def test_an_index_may_be_guarded_as_in_python(text):
    assert decide(text).status == "proved"


def test_kept_obligations_end_in_the_claim():
    finding = decide("implies(optimal, overstows % 2 == 1)", keep=True)
    assert finding.obligations[-1].name == "1x1 implies(optimal, overstows % 2 == 1)"
    assert "1x1 the optima agree" in [obligation.name for obligation in finding.obligations]


def test_a_solver_that_gives_up_proves_nothing(monkeypatch):
    monkeypatch.setattr(deciding, "check", lambda *_: "unknown")
    assert (decide("n > 0").status, decide("n > 0").note) == ("unknown", "Z3 gave up")


def test_an_encoding_in_which_nothing_is_legal_proves_nothing(monkeypatch):
    monkeypatch.setattr(SymbolicAssignment, "legal", FALSE)
    finding = decide("misplaced == 0")
    assert (finding.status, "disagree on legality" in finding.note) == ("unknown", True)


def test_a_wrongly_encoded_quantity_proves_nothing(monkeypatch):
    monkeypatch.setattr(images, "encoded", lambda *_: ONE)
    finding = decide("cost(1) == 1")
    assert (finding.status, "disagree on cost" in finding.note) == ("unknown", True)


def test_a_counterexample_of_which_the_claim_is_true_refutes_nothing(monkeypatch):
    monkeypatch.setattr(Expression, "goal", Or())
    assert (decide("n > 0").status, decide("n > 0").counterexample) == ("unknown", None)
