"""The report's steps are checked on real cases, from their premises, and can fail."""

import json
import subprocess
import sys
from dataclasses import replace

import pytest

from overstow.proofs.all_sizes import AllSizesResult, library, prove_goals
from overstow.proofs.all_sizes.library import blockers, covers
from overstow.proofs.all_sizes.plan import plan
from overstow.proofs.all_sizes.set_cover.goals import goal
from overstow.proofs.all_sizes.set_cover.problem import m, n
from overstow.proofs.all_sizes.set_cover.reduction import reduced
from overstow.proofs.audit import audit, auditor
from overstow.proofs.audit.auditor import the_report, within
from overstow.proofs.audit.goals import all_goals
from overstow.proofs.audit.inferences import Stated
from overstow.proofs.audit.searching import Searcher
from overstow.proofs.audit.steps import showing
from overstow.proofs.logic.grounding import ground
from overstow.proofs.logic.kernel.rules import derivation
from overstow.proofs.logic.kernel.terms import Not
from overstow.proofs.logic.obligations import ask, export
from overstow.spec.reduction import DEFINITION_9
from overstow.spec.verdicts import Verdict
from overstow.workers import Deadline


def searcher(elements=1, sets=1):
    return Searcher(within(elements, sets), "z3", False, Deadline(None))


def rewritten(outline, stated, **changes):
    """The step with other premises, or another proof."""
    says = lambda: replace(stated.says, **changes)  # noqa: E731
    proof = outline.mended if stated.is_mended else outline.written
    steps = {other.step: other for other in proof.values()}
    other = Stated(replace(stated.step, says=says), outline.argument, steps, stated.is_mended)
    other.arguments, other.standing = stated.arguments, stated.standing
    return other


def test_each_repair_has_summaries_and_each_summary_a_repair(outline):
    used = {name: f.repair.theorems for name, f in outline.flaws.items() if name in outline.written}
    assert all(name in theorems for name, theorems in used.items())
    assert {name for theorems in used.values() for name in theorems} == {
        *outline.argument.summaries
    }


def test_no_step_rests_on_a_result_and_our_own_proof_of_one_would_be_refused(outline):
    assert [s.name for s in outline.to_prove(outline.selection()) if s.misuse] == []
    for claim in "lemma-10", "lemma-11", "prop-14", "prop-16.3", "prop-18":
        result = goal(claim, reduced(DEFINITION_9)).theorem()
        cheat = rewritten(
            outline,
            outline.written["lemma-10.deck"],
            by=[result, outline.written["lemma-10.deck"].says.by],
        )
        assert cheat.misuse
        assert result not in derivation(cheat.facts[0])


def test_nor_may_a_step_rest_on_the_librarys_general_form_of_a_result(outline):
    stated = outline.written["lemma-10.deck"]
    for law in (
        blockers.the_total_cost,
        covers.the_cost_of_a_cover,
        library.free_cargo_stays_on_deck,
    ):
        assert rewritten(outline, stated, by=[law(*law.unknowns()), stated.says.by]).misuse


def test_proposition_18_rests_on_both_exchanges_and_not_on_our_own_argument(outline):
    steps = {o.name for o in plan(all_goals(the_report)["definition-6.question"]).obligations}
    assert {"prop-18.first-exchange", "prop-18.second-exchange-repaired", "prop-18.result"} <= steps
    assert not steps & {"prop-18", "an assignment pays for a cover"}
    ours = {o.name for o in plan(goal("prop-18", reduced(DEFINITION_9))).obligations}
    assert "an assignment pays for a cover" in ours


def test_lemma_11s_repair_fails_without_proposition_16_1(outline):
    lacking = rewritten(outline, outline.mended["lemma-11.only-planned"], uses=[])
    assert searcher().search(lacking).status == "refuted"


def test_without_msc_star_no_set_need_hold_an_element(outline):
    holder = outline.written["prop-18.holder"]
    claims = [s.claims[0] for s in (holder, rewritten(outline, holder, given=holder.given[1:]))]
    assert [ground([Not(claim)], {n: 1, m: 1}).answer for claim in claims] == ["unsat", "sat"]


def test_a_step_about_time_is_undecided_without_its_claim(monkeypatch):
    def verdict(id):
        return Verdict(id, "unknown" if id == "polynomial" else "proved", "all-sizes", "all", "")

    monkeypatch.setattr(
        auditor, "prove_goals", lambda ids, *_, **__: AllSizesResult(tuple(map(verdict, ids)))
    )
    result = audit(steps=["theorem-20.counting-time", "msc-star.result"], graph=False)
    assert (result.status, [step.status for step in result.steps]) == (
        "unknown",
        ["unknown", "valid"],
    )


def test_a_model_that_spec_does_not_confirm_is_no_counterexample(outline, monkeypatch):
    monkeypatch.setattr(showing, "lid_overstows", lambda *_: -1)
    name = "prop-16.3.expensive"
    found = searcher().search(outline.written[name], outline.flaws[name])
    assert (found.status, found.counterexample) == ("unknown", None)
    assert found.note.endswith("disagree on #LO")


@pytest.mark.parametrize("solver", ["z3", pytest.param("cvc5", marks=pytest.mark.cvc5)])
@pytest.mark.slow
def test_each_exported_file_has_the_status_that_its_index_expects(tmp_path, solver):
    result = audit(steps=["lemma-11.not-free"], keep_obligations=True, graph=False, solver=solver)
    export(result.obligations, tmp_path)
    index = json.loads((tmp_path / "index.json").read_text())["obligations"]
    for entry in index:
        assert ask((tmp_path / entry["file"]).read_text("utf-8"), solver) == entry["expected"]
    expected = {entry["name"]: entry["expected"] for entry in index}
    assert (result.status, expected["lemma-11.not-free-repaired"]) == ("proved", "unsat")
    assert expected["lemma-11.not-free-repaired: hypotheses can be met"] == "sat"


@pytest.mark.slow
@pytest.mark.cvc5
def test_cvc5_proves_every_step_and_every_repair_and_none_cites_anything():
    goals = all_goals(the_report)
    verdicts = prove_goals([*goals], goals.values, solver="cvc5").verdicts
    assert {(v.status, v.scope, v.assumes) for v in verdicts} == {("proved", "all-sizes", ())}


def test_as_written_only_the_users_of_two_slips_have_premises_that_no_case_meets(outline):
    changed = [s for s in outline.to_prove(outline.selection()) if not s.is_mended]
    changed = [s for s in changed if outline.repaired(s.step.id) is not s]
    unmet = [s.name for s in changed if searcher().vacuity(s)]
    assert unmet == ["lemma-10.vessel", "prop-16.1.apart"]


@pytest.mark.slow
def test_grounding_finds_no_case_against_a_step_that_is_proved(outline):
    proved = outline.to_prove(outline.selection())
    assert {searcher().search(stated).status for stated in proved} == {"proved"}


@pytest.mark.slow
def test_a_step_about_any_assignment_fails_without_its_premises(outline):
    steps = [s for s in map(outline.repaired, outline.mended) if s.setting]
    bare = [rewritten(outline, stated, uses=[]) for stated in steps]
    sizes = [{n: 1, m: 1}, {n: 1, m: 2}]
    holding = [
        stated.step.id
        for stated in bare
        if not any(ground([Not(stated.claims[0])], at).answer == "sat" for at in sizes)
    ]
    assert holding == ["prop-18.blocked", "prop-18.cover"]  # these are about a best one


@pytest.mark.slow
def test_no_guess_hides_a_smaller_example(outline):
    for name, flaw in outline.flaws.items():
        if flaw.guess:
            both = (replace(flaw, guess=guess) for guess in (flaw.guess, {}))
            one, other = (searcher(2, 2).search(outline.written[name], each) for each in both)
            assert (one.status, one.extent) == ("refuted", other.extent)


_WITH_A_VARIANT = """
import sys
from overstow.proofs.all_sizes.set_cover import reduction
from overstow.proofs.logic.automation import replay
from overstow.spec.variants import VARIANTS

variant = reduction.Reduced(VARIANTS[sys.argv[1]])
reduction.reduced, replay.ATTEMPTS = (lambda _: variant), ()

from overstow.proofs.audit.auditor import the_report
from overstow.proofs.audit.outline import outline_of
from overstow.proofs.logic.grounding import ground
from overstow.proofs.logic.kernel.terms import Not

stated = outline_of(the_report).mended[sys.argv[2]]
print(ground([Not(stated.claims[0])], {reduction.n: 1, reduction.m: 1}).answer)
"""


@pytest.mark.slow
@pytest.mark.parametrize(
    ("variant", "name"),
    [
        ("threshold-high", "prop-18.mu"),
        ("threshold-low", "prop-17.result"),
        ("no-penalty-port", "prop-16.3.expensive"),
        ("no-mirror-ports", "prop-16.3.cheap"),
        ("inverted-membership", "prop-16.4.in-set"),
        ("roomy-deck", "prop-16.1.capacity"),
        ("roomy-hold", "prop-16.1.no-room"),
        ("missing-column", "prop-14.blocker-parts"),
    ],
)
def test_a_broken_reduction_fails_at_the_step_that_it_breaks(variant, name):
    command = [sys.executable, "-c", _WITH_A_VARIANT, variant, name]
    assert subprocess.run(command, capture_output=True, text=True, check=True).stdout == "sat\n"


def test_an_audit_with_no_time_reaches_no_size():
    result = audit(timeout=0, graph=False)
    assert (result.status, result.extent) == ("unknown", "no size")
