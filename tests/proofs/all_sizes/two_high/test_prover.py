import sys
from dataclasses import replace
from functools import cache, partial

import pytest

from overstow.proofs import prove
from overstow.proofs.all_sizes import prove_all_sizes, prove_goals, prover
from overstow.proofs.all_sizes.plan import plan
from overstow.proofs.logic.obligations import ask
from overstow.proofs.theorems.two_high import with_stacking
from overstow.spec import two_high
from overstow.spec.two_high import BROKEN_STACKINGS, CORRECT_STACKINGS, STACKINGS, TWO_HIGH
from overstow.spec.variants import VARIANTS

FIRST_OPEN_STEP = {
    "nested-anchors": "deck cargo sails within its anchor",
    "no-padding": "a head lies above its own anchor, step 1",
    "late-heads": "a head lies above its own anchor, step 1",
    "long-arcs": "deck cargo covers its arc",
    "one-overstow": "the containers sail forward",
}
answer = cache(ask)  # the variants have most of their scripts in common


def goals(stacking):
    return [with_stacking(stacking).claim("two-high")]


def prove_two_high(stacking=TWO_HIGH, **settings):
    return prove_goals(["two-high"], partial(goals, stacking), **settings)


def obligations(stacking=TWO_HIGH):
    return plan(*goals(stacking)).obligations


@pytest.fixture(scope="module", autouse=True)
def built_once():
    """Forked workers inherit the lemmas."""
    obligations()


def first_open_step(stacking):
    return next(o.name for o in obligations(stacking) if answer(o.script) != o.expected)


@pytest.mark.slow
def test_two_high_is_proved_with_its_running_times_and_two_cited_facts():
    result = prove(["two-high"])
    [verdict] = result.verdicts
    assert (verdict.status, verdict.scope) == ("proved", "all-sizes")
    assert [fact.split()[0] for fact in verdict.assumes] == ["Colouring", "Nested"]
    programs = [line.partition(" takes at most")[0] for line in verdict.note.splitlines()]
    assert programs == ["the map", "the restriction", "the verifier"]
    assert "max(points, arcs, 1)" in verdict.note
    assert "is_cover" not in result.rests_on["definitions"]
    assert "in-np" in {o.name for o in result.obligations}


@pytest.mark.slow
@pytest.mark.parametrize("stacking", BROKEN_STACKINGS, ids=lambda s: s.name)
def test_a_broken_map_fails_at_the_step_that_it_breaks(stacking):
    assert first_open_step(stacking) == FIRST_OPEN_STEP[stacking.name]


@pytest.mark.slow
@pytest.mark.parametrize("stacking", CORRECT_STACKINGS, ids=lambda s: s.name)
def test_a_harmless_change_is_proved(stacking):
    assert prove_two_high(stacking).verdicts[0].status == "proved"


@pytest.mark.slow
def test_the_verdict_on_a_broken_map_names_the_step():
    [verdict] = prove_two_high(STACKINGS["late-heads"], jobs=1).verdicts
    assert verdict.status == "unknown"
    assert FIRST_OPEN_STEP["late-heads"] in verdict.note


def test_a_map_that_goes_wrong_only_when_large_is_not_expressible():
    late = replace(TWO_HIGH, last_port=lambda L, N: two_high.last_port(L, N) - (N > 777))
    [verdict] = prove_two_high(late).verdicts
    assert (verdict.status, "cannot express" in verdict.note) == ("unknown", True)


def test_it_is_not_proved_of_a_variant_of_definition_9():
    [verdict] = prove_all_sizes(["two-high"], construction=VARIANTS["threshold-high"]).verdicts
    assert verdict.status == "unknown"
    assert "two-high has a map of its own" in verdict.note


@pytest.mark.skipif(sys.platform != "linux", reason="only forked workers see a patch")
@pytest.mark.slow
def test_an_edit_to_spec_leaves_the_claim_unproved(monkeypatch):
    monkeypatch.setattr(prover, "_compared", prover._compared.__wrapped__)  # the run has compared
    monkeypatch.setattr(two_high, "stack_count", lambda problem: len(problem.arcs) + 1)
    [verdict] = prove_two_high().verdicts
    assert verdict.status == "unknown"
    assert "differ from spec on L" in verdict.note


@pytest.mark.cvc5
def test_cvc5_confirms_every_step():
    pytest.importorskip("cvc5")
    assert [o.name for o in obligations() if ask(o.script, "cvc5", 30) != o.expected] == []
