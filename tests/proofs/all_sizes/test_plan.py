import re
from dataclasses import replace
from functools import cache, partial

import pytest

from overstow.proofs.all_sizes.catalogue import goals
from overstow.proofs.all_sizes.plan import plan
from overstow.proofs.all_sizes.set_cover.reduction import reduced
from overstow.proofs.all_sizes.tables import writing
from overstow.proofs.logic.kernel.terms import Not
from overstow.proofs.logic.obligations import ask
from overstow.spec import SetCover, is_star, legal_assignments
from overstow.spec.claims import CLAIMS, Case
from overstow.spec.counterexamples import ABOUT_LEGAL_ASSIGNMENTS
from overstow.spec.enumeration import covers
from overstow.spec.reduction import DEFINITION_9
from overstow.spec.variants import BROKEN, CORRECT, VARIANTS

BLOCKER = "the blocker passes one port more in an expensive column"
FIRST_OPEN_STEP = {
    "threshold-high": "prop-18",
    "threshold-low": "prop-17",
    "no-penalty-port": f"{BLOCKER}, step 1",
    "no-mirror-ports": f"{BLOCKER}, step 2",
    "inverted-membership": "an element passes ports unless in the set",
    "roomy-deck": "each location takes one container",
    "roomy-hold": "each location takes one container",
    "missing-column": "the cost of a cover",
    "no-star": "prop-18",
}
answer = cache(ask)  # the variants have most of their scripts in common


def first_open_step(construction, claim="prop-19"):
    obligations = plan(*goals([claim], construction)).obligations
    return next((o.name for o in obligations if answer(o.script) != o.expected), None)


@pytest.mark.parametrize("construction", BROKEN, ids=lambda c: c.name)
@pytest.mark.sweep
def test_a_broken_variant_fails_at_the_step_that_it_breaks(construction):
    assert first_open_step(construction) == FIRST_OPEN_STEP[construction.name]
    assert first_open_step(construction, "theorem-20") is not None


@pytest.mark.parametrize("construction", CORRECT, ids=lambda c: c.name)
def test_a_harmless_variant_leaves_no_step_open(construction):
    assert first_open_step(construction, "theorem-20") is None


@pytest.mark.parametrize("claim", ["lemma-10", "prop-14"])
def test_a_roomy_hold_leaves_the_claims_that_need_no_full_one(claim):
    assert first_open_step(VARIANTS["roomy-hold"], claim) is None


def false_claims(problem, construction):
    case = partial(Case, problem, construction=construction)
    plain = case()
    legal = legal_assignments(plain.instance) if plain.is_instance else []
    cases = dict.fromkeys(ABOUT_LEGAL_ASSIGNMENTS, tuple(case(assignment=a) for a in legal))
    cases["prop-14"] = [case(cover=cover) for cover in covers(problem)]
    return {c for c in CLAIMS if not all(map(CLAIMS[c].holds, cases.get(c, [plain])))}


@pytest.mark.parametrize("construction", BROKEN, ids=lambda c: c.name)
@pytest.mark.sweep
def test_no_claim_closes_that_a_small_case_refutes(construction):
    problems = [SetCover([1], [{1}], 0), SetCover([1], [{1}], 1), SetCover([1], [(), ()], 2)]
    problems += [SetCover([1, 2], [{1}, {2}], 1)]
    admitted = [p for p in problems if is_star(p) or not construction.needs_cover]
    refuted = {claim for p in admitted for claim in false_claims(p, construction)}
    assert "prop-19" in refuted
    assert [claim for claim in refuted if first_open_step(construction, claim) is None] == []


def test_a_proof_of_another_statement_proves_nothing(monkeypatch):
    [true] = goals(["prop-17"])
    false, theorem = replace(true, statement=Not(true.statement)), true.theorem()
    monkeypatch.setattr("overstow.proofs.all_sizes.goals.conclude", lambda *_: theorem)
    assert plan(false).fault == "its proof ends in another statement"
    assert plan(true).fault is None


@pytest.mark.parametrize("claim", ["polynomial", "theorem-20"])
def test_timing_definition_9_in_the_place_of_the_whole_map_proves_nothing(claim):
    [goal] = goals([claim])
    part = writing("the map", reduced(DEFINITION_9), goal.reduction.A)
    assert plan(replace(goal, programs=[part])).fault == "the map is not what is timed"
    assert plan(goal).fault is None


def test_what_is_claimed_is_settled_without_any_lemma(root):
    """So nobody has to read the lemmas to know what a verdict means."""
    texts = {f: f.read_text("utf-8") for f in (root / "proofs/all_sizes").rglob("*.py")}
    lemmas = {f for f in texts if f.parent.name == "lemmas" or f.stem in ("lemmas", "certificates")}
    assert lemmas
    assert [f for f in lemmas if re.search(r"\b(Goal|Program)\(", texts[f])] == []
    assert [
        f
        for f in texts.keys() - lemmas
        if re.search(r"(?m)^from [\w.]*(lemmas|certificates)", texts[f])
    ] == []
