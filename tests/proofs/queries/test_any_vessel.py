from functools import partial
from random import Random

import pytest
import z3

from overstow import spec
from overstow.proofs import ExpressionError, refute
from overstow.proofs.bounded.symbolic_case import EncodingMismatch
from overstow.proofs.logic.grounding import GaveUp
from overstow.proofs.logic.kernel.terms import And
from overstow.proofs.queries import any_vessel
from overstow.proofs.queries.expressions import Expression
from overstow.proofs.queries.questions import Question
from overstow.proofs.queries.theorems import draft
from overstow.workers import Deadline

slow = partial(pytest.param, marks=pytest.mark.slow)

EVERYWHERE = "for s in ports for e in ports for l in locations"
NOTHING_PREPLACED = f"all(preplaced(s, e, l) == 0 {EVERYWHERE})"
CONTAINERS = f"sum(preplaced(s, e, l) + placed(s, e, l) {EVERYWHERE})"
ENUMERATED = f"{CONTAINERS} <= 2 and all(capacity(l) <= 2 for l in locations) and "


def containers(found):
    return sum(found.instance.free.values()) + sum(found.instance.preplaced.values())


@pytest.mark.parametrize(
    ("P", "L", "count"),
    [
        (3, 1, 2),
        slow(2, 2, 1),
        *(pytest.param(*x, marks=pytest.mark.slow) for x in [(3, 1, 40), (4, 1, 20), (3, 2, 5)]),
    ],
)
def test_a_random_expression_gets_the_verdict_and_the_fewest_containers_of_enumeration(
    brute, P, L, count
):
    random, vessels = Random(f"{P}{L}"), brute.vessels(P, L)
    for true, false in (brute.tight(random, vessels, "vessels", ENUMERATED) for _ in range(count)):
        assert brute.decide_of_any_vessel(true, P, L).status == "proved", true
        found = brute.decide_of_any_vessel(false, P, L).counterexample
        assert spec.is_legal(found.instance, found.assignment), false
        assert not brute.says(false, brute.of_vessel(found.instance, found.assignment)), false
        fewest = next(s for s in vessels if not brute.says(false, s))
        assert containers(found) == brute.says(CONTAINERS, fewest), false


@pytest.mark.slow
def test_with_nothing_preplaced_the_optimum_is_0_with_three_ports_and_not_with_four():
    claim = f"implies({NOTHING_PREPLACED}, min_overstows == 0)"
    proved = refute(claim, any_vessel=True, ports=3, columns=1)
    assert (proved.status, proved.extent) == ("proved", "1 ≤ P ≤ 3, 1 ≤ L ≤ 1")
    refuted = refute(claim, any_vessel=True, ports=4, columns=1)
    assert (refuted.extent, containers(found := refuted.counterexample)) == ("P = 4, L = 1", 2)
    assert (found.set_cover, spec.fewest_overstows(found.instance)) == (None, 1)


@pytest.mark.slow
def test_counts_have_no_bound():
    verdict = refute("overstows != 1000003", any_vessel=True)
    found = verdict.counterexample
    assert (verdict.extent, containers(found)) == ("P = 3, L = 1", 1000004)
    assert spec.lid_overstows(found.instance, found.assignment) == 1000003
    assert verdict.ranges_over.startswith("every valid MLO instance")


def test_with_all_sizes_a_counterexample_just_beyond_the_bounds_refutes():
    verdict = refute("P < 4", any_vessel=True, ports=2, all_sizes=True)
    assert (verdict.status, verdict.extent) == ("refuted", "P = 4, L = 1")


def test_fewer_ports_come_before_fewer_columns():
    verdict = refute("P < 3 and (P < 2 or L < 4)", any_vessel=True, ports=3, columns=4)
    assert verdict.extent == "P = 2, L = 4"


@pytest.mark.slow
def test_a_witness_is_replayed_where_there_are_too_many_assignments_to_list(brute):
    claim = "not (some_assignment(placed(1, P, 1) == 777) and placed(1, P, 1) == 0)"
    assert containers(brute.decide_of_any_vessel(claim, 2, 1).counterexample) == 777


@pytest.mark.slow
def test_a_bound_on_the_counts_is_stated_where_it_was_needed(monkeypatch):
    def search(facts, seconds):
        if z3.is_quantifier(facts[-1]):
            raise GaveUp
        return real(facts, seconds)

    real = any_vessel.search
    monkeypatch.setattr(any_vessel, "search", search)
    claim = f"implies({NOTHING_PREPLACED}, min_overstows == 0)"
    verdict = refute(claim, any_vessel=True, ports=3, columns=1)
    assert verdict.extent == "1 ≤ P ≤ 3, 1 ≤ L ≤ 1, with at most 4 containers"
    assert "smaller counterexample" in refute(claim, any_vessel=True, ports=4, columns=1).note


@pytest.mark.parametrize(
    "text",
    [
        slow("0 <= min_overstows <= overstows and P >= 1"),
        f"all(0 <= placed(s, e, l) <= free(s, e) {EVERYWHERE})",
        slow(f"implies(P == 3 and {NOTHING_PREPLACED}, min_overstows == 0)"),
        "implies(P <= 2, overstows == 0)",
        slow("implies(not any(on_off(j, p) for j in columns for p in ports), overstows == 0)"),
        "some_assignment(optimal)",
    ],
)
def test_what_follows_from_the_library_is_proved_for_all_sizes(text):
    assert draft(Expression(text, any_vessel=True), Question(any_vessel=True)).is_general


@pytest.mark.slow
def test_a_verdict_for_all_sizes_and_one_within_bounds_say_which_they_are():
    general = refute("overstows >= 0", any_vessel=True)
    assert (general.status, general.scope, general.extent) == (
        "proved",
        "all-sizes",
        "all P ≥ 1 and L ≥ 1",
    )
    bounded = refute("implies(P > 9, L == 7)", any_vessel=True, ports=2, all_sizes=False)
    assert (bounded.scope, "P > 9 is never met within" in bounded.note) == ("bounded", True)


def test_definitions_that_differ_from_spec_prove_nothing(monkeypatch):
    monkeypatch.setattr(any_vessel, "first_disagreement", lambda *_, **__: "they differ")
    verdict = refute("overstows >= 0", any_vessel=True, ports=2)
    assert (verdict.status, verdict.note.endswith("they differ")) == ("unknown", True)


def test_a_plain_form_that_differs_from_the_definitions_proves_nothing(brute, monkeypatch):
    monkeypatch.setattr(any_vessel, "fits", lambda *_: And())
    with pytest.raises(EncodingMismatch, match="plain form"):
        brute.decide_of_any_vessel("min_overstows >= 0", 3, 1)


def test_a_counterexample_is_kept_if_time_runs_out_while_it_is_made_smaller(brute, monkeypatch):
    def cut_short(model, *_):
        monkeypatch.setattr(Deadline, "passed", property(lambda self: self.moment is not None))
        return model, False

    monkeypatch.setattr(any_vessel, "least", cut_short)
    found = brute.decide_of_any_vessel("placed(1, P, 1) == 0", 2, 1)
    assert (found.status, found.note) == ("refuted", "there may be fewer containers")


def test_a_port_that_a_vessel_lacks_is_an_error():
    with pytest.raises(ExpressionError, match="with P = 1 and L = 1 there is no port 3"):
        refute("free(1, 3) >= 0", any_vessel=True, ports=3)


@pytest.mark.parametrize(
    ("claim", "options", "error"),
    [
        ("P > 0", {"any_vessel": True, "sets": 2}, ValueError),
        ("P > 0", {"ports": 2}, ValueError),
        ("P > 0", {"any_vessel": True, "ports": 0}, ValueError),
        (lambda s: True, {"any_vessel": True}, TypeError),
    ],
)
def test_options_that_do_not_go_together_are_refused(claim, options, error):
    with pytest.raises(error):
        refute(claim, **options)
