import os
import time
from dataclasses import replace
from functools import partial
from itertools import product

import pytest

from overstow import workers
from overstow.proofs import prove
from overstow.proofs.bounded import deciding, one_size
from overstow.proofs.bounded import prover as bounded
from overstow.proofs.bounded.deduction import Lemma
from overstow.proofs.bounded.lemmas import Lemmas
from overstow.proofs.bounded.sizes import Bounds
from overstow.proofs.bounded.statements import about_legal_assignments
from overstow.proofs.bounded.symbolic_assignment import SymbolicAssignment
from overstow.proofs.bounded.terms import FALSE, ZERO
from overstow.spec import (
    SetCover,
    has_small_cover,
    is_legal,
    is_star,
    is_yes_instance,
    lid_overstows,
)
from overstow.spec.claims import CLAIMS, Case
from overstow.spec.reduction import DEFINITION_9, element_ports, expensive_ports
from overstow.spec.variants import BROKEN, CORRECT, VARIANTS

slow = partial(pytest.param, marks=pytest.mark.slow)

SMALL = {"elements": 2, "sets": 2, "jobs": 1}
ONE = {"elements": 1, "sets": 1, "jobs": 1}

forks = pytest.mark.skipif(workers.START_METHOD != "fork", reason="a patch must reach the worker")


def named(construction):
    return construction.name


def verdict_on(claim, **options):
    (verdict,) = prove([claim], **options).verdicts
    return verdict


def outcomes(result):
    return {v.claim: (v.status, v.extent) for v in result.verdicts}


def is_confirmed(claim, construction, found):
    case = Case(found.set_cover, found.cover, found.assignment, construction)
    return not CLAIMS[claim].holds(case)


def test_every_claim_is_proved_from_the_lemmas_with_hypotheses_that_can_be_met():
    result = prove(keep_obligations=True, **SMALL)
    assert outcomes(result) == dict.fromkeys(CLAIMS, ("proved", "1 ≤ n ≤ 2, 1 ≤ m ≤ 2"))
    for verdict in result.verdicts:
        assert verdict.method.endswith(", lemmas")
        assert (verdict.scope, verdict.note, verdict.counterexample) == ("bounded", "", None)
    names = {obligation.name for obligation in result.obligations}
    assert not [name for name in names if "in one query" in name]
    for size in "1x1", "1x2", "2x1", "2x2":
        assert f"{size} prop 18, from the lemmas" in names
        assert f"{size} prop 18: the hypotheses can be met" in names


def test_the_lemmas_reach_the_largest_default_size():
    result = prove(exact=True)
    assert outcomes(result) == dict.fromkeys(CLAIMS, ("proved", "n = 6, m = 6"))
    assert all(verdict.method.endswith(", lemmas") for verdict in result.verdicts)


@pytest.mark.slow
def test_one_query_proves_every_claim_without_lemmas():
    result = prove(one_query=True, keep_obligations=True, elements=2, sets=3, exact=True)
    assert outcomes(result) == dict.fromkeys(CLAIMS, ("proved", "n = 2, m = 3"))
    assert not any("lemmas" in verdict.method for verdict in result.verdicts)
    assert all("in one query" in o.name for o in result.obligations if o.expected == "unsat")


@pytest.mark.slow
@pytest.mark.parametrize("construction", BROKEN + CORRECT, ids=named)
def test_both_encodings_give_a_variant_the_same_verdicts_and_spec_confirms_them(construction):
    size = {"elements": 1, "sets": 2, "exact": True, "reduction": construction}
    by_lemmas, directly = prove(**size), prove(one_query=True, **size)
    assert outcomes(by_lemmas) == outcomes(directly)
    for verdict in by_lemmas.verdicts + directly.verdicts:
        assert verdict.status in ("proved", "refuted")
        if verdict.status == "refuted":
            assert is_confirmed(verdict.claim, construction, verdict.counterexample)


def problems_below(size):
    for n in range(1, size):
        subsets = [{i for i in range(n) if bits >> i & 1} for bits in range(2**n)]
        for m in range(1, size - n):
            for sets, k in product(product(subsets, repeat=m), range(m + 1)):
                yield SetCover(range(n), sets, k)


@pytest.mark.parametrize("construction", BROKEN, ids=named)
@pytest.mark.sweep
def test_a_broken_variant_is_refuted_by_a_smallest_case_that_spec_confirms(construction):
    verdict = verdict_on("prop-19", reduction=construction, elements=3, sets=3, jobs=1)
    assert verdict.status == "refuted"
    found = verdict.counterexample
    case = Case(found.set_cover, construction=construction)
    assert found.instance == (case.instance if case.is_instance else None)
    mlo_is_yes = case.is_instance and is_yes_instance(found.instance)
    assert has_small_cover(found.set_cover) != mlo_is_yes
    if mlo_is_yes:
        assert is_legal(found.instance, found.assignment)
        assert lid_overstows(found.instance, found.assignment) <= found.instance.allowed_overstows
    size = found.set_cover.n + found.set_cover.m
    for problem in problems_below(size):
        if is_star(problem) or not construction.needs_cover:
            assert CLAIMS["prop-19"].holds(Case(problem, construction=construction))


@pytest.mark.parametrize("construction", CORRECT, ids=named)
def test_a_correct_variant_is_proved(construction):
    verdict = verdict_on("prop-19", reduction=construction, elements=3, sets=3, exact=True)
    assert (verdict.status, verdict.note) == ("proved", "")


@pytest.mark.parametrize(
    ("claim", "name"),
    [
        ("lemma-11", "roomy-hold"),
        slow("prop-14", "missing-column"),
        slow("prop-16.1", "roomy-hold"),
        slow("prop-16.1", "roomy-deck"),
        slow("prop-16.2", "roomy-deck"),
        ("prop-16.3", "no-penalty-port"),
        slow("prop-16.4", "inverted-membership"),
        ("prop-17", "threshold-low"),
        ("prop-18", "threshold-high"),
        slow("optimum", "no-mirror-ports"),
        slow("optimum", "no-star"),
    ],
)
def test_each_claim_fails_for_a_variant_that_breaks_it(claim, name):
    verdict = verdict_on(claim, reduction=VARIANTS[name], **SMALL)
    assert verdict.status == "refuted"
    assert is_confirmed(claim, VARIANTS[name], verdict.counterexample)


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        ({"deck_capacity": 0}, "equation 3"),
        ({"deck_capacity": 9, "hold_capacity": 0}, "equation 4"),
        ({"allowed_overstows": lambda n, m, k: k - 1}, "allowed_overstows is -1"),
    ],
)
def test_lemma_10_fails_for_a_construction_that_gives_no_instance(change, fault):
    verdict = verdict_on("lemma-10", reduction=replace(DEFINITION_9, **change), **ONE)
    assert verdict.status == "refuted"
    assert fault in verdict.counterexample.reason


def test_a_claim_whose_lemmas_fail_is_asked_about_itself():
    verdict = verdict_on("prop-17", reduction=VARIANTS["no-penalty-port"], **SMALL)
    assert verdict.status == "proved"
    assert "lemmas" not in verdict.method


def test_a_claim_that_something_exists_survives_the_failure_of_its_usual_witness():
    # Definition 13 needs the missing column for K = C, but a roomy deck has space without it.
    construction = replace(VARIANTS["missing-column"], deck_capacity=2)
    assert verdict_on("prop-14", reduction=construction, **SMALL).status == "refuted"
    assert verdict_on("prop-17", reduction=construction, **SMALL).status == "proved"


def test_a_threshold_that_is_wrong_at_one_k_only_is_refuted():
    def allowed(n, m, k):
        return 2 * n * m + k + (1 if k == 0 else 0)

    construction = replace(DEFINITION_9, allowed_overstows=allowed)
    assert verdict_on("prop-19", reduction=construction, **SMALL).counterexample.set_cover.k == 0


@pytest.mark.parametrize(
    ("change", "note"),
    [
        (
            {"element_ports": lambda n, i, held: element_ports(n, i, held) + ([] if held else [0])},
            "port 0 of O_1 is not in 1..8",
        ),
        ({"expensive_ports": lambda n: [*expensive_ports(n), 9]}, "port 9 of O_2 is not in 1..8"),
        ({"column_count": lambda m: m - 1}, "fewer columns"),
    ],
)
def test_a_construction_that_the_encoding_cannot_express_proves_nothing(change, note):
    for verdict in prove(reduction=replace(DEFINITION_9, **change), **ONE).verdicts:
        assert verdict.status == "unknown"
        assert note in verdict.note


def test_no_time_proves_nothing():
    result = prove(timeout=0)
    assert outcomes(result) == dict.fromkeys(CLAIMS, ("unknown", "no size"))
    assert {verdict.note for verdict in result.verdicts} == {"at 1×1: out of time"}


@forks
def test_a_solver_that_never_answers_is_stopped_and_proves_nothing(monkeypatch):
    monkeypatch.setattr(deciding, "check", lambda *_: time.sleep(600))
    verdict = verdict_on("prop-19", timeout=0.3, **ONE)
    assert (verdict.status, verdict.note) == ("unknown", "at 1×1: out of time")


@forks
@pytest.mark.parametrize("one_query", [False, True])
@pytest.mark.parametrize("answer", ["unknown", "sat"])
def test_only_unsat_proves(monkeypatch, answer, one_query):
    monkeypatch.setattr(deciding.Decider, "can_hold", lambda *_: answer)
    assert {v.status for v in prove(one_query=one_query, **ONE).verdicts} == {"unknown"}


@forks
def test_a_worker_that_dies_limits_the_verdict_to_the_sizes_before_it(monkeypatch):
    def dies_at_2_by_1(*arguments):
        return os._exit(9) if arguments[-2:] == (2, 1) else one_size.ReportsClaims(*arguments)

    monkeypatch.setattr(bounded, "ReportsClaims", dies_at_2_by_1)
    verdict = verdict_on("lemma-10", **SMALL)
    assert (verdict.status, verdict.note) == ("unknown", "at 2×1: a worker died (exit 9)")
    assert verdict.extent == "only n + m ≤ 2 of 1 ≤ n ≤ 2, 1 ≤ m ≤ 2"


@forks
def test_a_false_lemma_does_not_prove_a_false_claim(monkeypatch):
    monkeypatch.setattr(Lemmas, "total_cost", Lemma("anything", [], [FALSE]))
    verdict = verdict_on("prop-18", reduction=VARIANTS["threshold-high"], **ONE)
    assert verdict.status == "refuted"


@forks
def test_an_encoding_in_which_nothing_is_legal_proves_nothing(monkeypatch):
    monkeypatch.setattr(SymbolicAssignment, "legal", FALSE)
    verdict = verdict_on("prop-18", **ONE)
    assert verdict.status == "unknown"
    assert "disagree on legality" in verdict.note


@forks
def test_a_counterexample_that_spec_does_not_confirm_refutes_nothing(monkeypatch):
    monkeypatch.setattr(SymbolicAssignment, "expensive", ZERO)
    verdict = verdict_on("prop-16.3", **ONE)
    assert (verdict.status, verdict.counterexample) == ("unknown", None)


@forks
def test_a_misstated_claim_is_not_refuted(monkeypatch):
    def misstated(world):
        return about_legal_assignments(world, world.assignment.expensive == 0)

    monkeypatch.setitem(one_size.STATEMENTS, "prop-16.3", [misstated])
    verdict = verdict_on("prop-16.3", **ONE)
    assert verdict.status == "unknown"
    assert "does not replay" in verdict.note


@forks
def test_hypotheses_that_the_solver_finds_contradictory_prove_nothing(monkeypatch):
    monkeypatch.setattr(deciding, "ask", lambda *_: "unsat")
    assert verdict_on("prop-18", keep_obligations=True, **ONE).status == "unknown"


def test_hypotheses_that_no_usual_case_meets_are_met_by_one_from_the_solver():
    options = {"elements": 1, "sets": 2, "exact": True, "keep_obligations": True}
    result = prove(["prop-18"], reduction=VARIANTS["inverted-membership"], **options)
    assert [(v.status, v.note) for v in result.verdicts] == [("proved", "")]
    assert result.obligations[-1].expected == "sat"


def test_a_claim_that_holds_for_want_of_a_case_says_so():
    low = VARIANTS["threshold-low"]  # with m = 1, no assignment is within its k'
    nowhere = verdict_on("prop-18", reduction=low, **ONE)
    assert nowhere.status == "unknown"
    somewhere = verdict_on("prop-18", reduction=low, **SMALL)
    assert somewhere.status == "proved"
    assert somewhere.note == "no case was found that meets the hypotheses at 1×1, 2×1"


@pytest.mark.slow
def test_results_do_not_depend_on_jobs():
    def run(jobs):
        name = "threshold-high"  # some claims hold of it, and some do not
        options = SMALL | {"jobs": jobs, "reduction": VARIANTS[name], "keep_obligations": True}
        result = prove(["lemma-11", "prop-19"], **options)
        return [replace(v, seconds=0) for v in result.verdicts], result.obligations

    assert run(1) == run(3)


def test_claims_are_answered_once_each_in_the_order_asked():
    result = prove(["prop-14", "lemma-10", "prop-14"], **ONE)
    assert [verdict.claim for verdict in result.verdicts] == ["prop-14", "lemma-10"]
    assert list(outcomes(prove("lemma-10", **ONE))) == ["lemma-10"]


def test_a_broken_variant_is_refuted_when_asked_about_all_sizes():
    verdict = verdict_on("prop-18", reduction=VARIANTS["threshold-high"], all_sizes=True, **ONE)
    assert (verdict.status, verdict.scope) == ("refuted", "bounded")


def test_a_bounded_proof_does_not_stand_in_for_all_sizes():
    def allowed(n, m, k):
        return 2 * n * m + k + (1 if n > 1 else 0)

    construction = replace(DEFINITION_9, allowed_overstows=allowed)
    verdict = verdict_on("prop-18", reduction=construction, all_sizes=True, **ONE)
    assert verdict.status == "unknown"
    assert verdict.note.startswith("it holds within these bounds, but")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"claims": ["prop-15"]}, "no claim 'prop-15'"),
        ({"elements": 0}, "at least 1"),
        ({"sets": -1}, "at least 1"),
        ({"jobs": 1.5}, "jobs is 1.5"),
        ({"solver": "Z3"}, "no solver 'Z3'"),
        ({"all_sizes": True, "exact": True}, "neither exact nor one_query"),
    ],
)
def test_bad_arguments_are_refused(options, message):
    with pytest.raises(ValueError, match=message):
        prove(**options)


def test_a_variants_name_is_refused_with_the_right_form():
    with pytest.raises(TypeError, match="VARIANTS"):
        prove(reduction="roomy-deck")


@pytest.mark.slow
def test_what_stays_true_with_roomy_holds_still_follows_from_small_queries():
    claims, bounds = ["prop-14", "prop-16.2", "prop-17"], Bounds(4, 6, exact=True)
    result = bounded.prove_bounded(claims, bounds, construction=VARIANTS["roomy-hold"])
    assert all(v.status == "proved" and v.method.endswith("lemmas") for v in result.verdicts)
