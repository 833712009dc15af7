import json
import os
import sys
from dataclasses import replace
from functools import cache

import pytest

from overstow import workers
from overstow.proofs.all_sizes import prove_all_sizes, prover
from overstow.proofs.all_sizes.set_cover.agreement import first_disagreement
from overstow.proofs.logic.obligations import ask, export, solver_version
from overstow.spec import Transport, reduction
from overstow.spec.claims import CLAIMS
from overstow.spec.reduction import DEFINITION_9
from overstow.spec.variants import VARIANTS

DEFINITIONS = """
    condition_1 condition_2 condition_3 condition_4 corresponding_assignment equation_5 equation_6
    equation_7 equation_9 expensive free_containers in_naturals is_assignment is_cover is_first_set
    is_instance is_kept is_legal is_minimum_cover is_next_planned is_on_off_port is_planned
    is_preplaced is_short is_star is_transport lid_overstows mlo_is_valid mlo_is_yes mlo_solves
    overstows_by ports_between
    same_tables set_cover_is_yes size stands_for sum verifier_accepts
"""
OF_THE_REPORT = [*CLAIMS, "msc-to-mlo", "polynomial", "in-np", "theorem-20"]


@cache
def whole_proof():
    return prove_all_sizes(OF_THE_REPORT)


def proved(result):
    return {verdict.claim for verdict in result.verdicts if verdict.status == "proved"}


def why_not(claim, **options):
    [verdict] = prove_all_sizes([claim], **options).verdicts
    assert verdict.status == "unknown"
    assert verdict.note.startswith("not proved")
    return verdict.note


@pytest.mark.slow
def test_every_claim_is_proved_for_all_sizes():
    found = [(v.claim, v.status, v.scope) for v in whole_proof().verdicts]
    assert found == [(claim, "proved", "all-sizes") for claim in OF_THE_REPORT]


def test_only_the_claims_about_running_time_cite_anything_and_they_show_their_bounds():
    verdicts = {v.claim: v for v in whole_proof().verdicts if v.assumes}
    assert {claim: len(v.assumes) for claim, v in verdicts.items()} == {
        "polynomial": 1,
        "in-np": 1,
        "theorem-20": 2,
    }
    assert verdicts["theorem-20"].assumes[0].startswith("Set cover is NP-hard")
    assert "the map takes at most" in verdicts["polynomial"].note
    assert "the verifier takes at most" in verdicts["in-np"].note
    assert verdicts["theorem-20"].note == "\n".join(
        verdicts[c].note for c in ("polynomial", "in-np")
    )


def test_the_proof_rests_on_these_and_no_more():
    assert whole_proof().rests_on == {
        "definitions": tuple(DEFINITIONS.split()),
        "rules": ("example", "induction", "instantiation", "solver", "unfolding", "witness"),
        "solver": (solver_version("z3"),),
    }


def test_a_result_is_true_only_if_it_has_verdicts_and_all_are_proved():
    assert whole_proof()
    assert not prove_all_sizes([])
    assert not prove_all_sizes(["lemma-10"], timeout=0)


@pytest.mark.slow
def test_a_claim_rests_only_on_what_its_proof_uses():
    result = prove_all_sizes(["lemma-10"])
    assert proved(result) == {"lemma-10"}
    assert "equation_9" in result.rests_on["definitions"]
    assert "lid_overstows" not in result.rests_on["definitions"]
    assert set(result.obligations) < set(whole_proof().obligations)


def test_each_step_comes_with_a_check_that_its_hypotheses_can_be_met():
    obligations = whole_proof().obligations
    steps = [o.name for o in obligations if o.expected == "unsat"]
    checks = [o.name for o in obligations if o.expected == "sat"]
    assert set(checks) == {f"{step}: hypotheses can be met" for step in steps}
    assert set(CLAIMS) <= set(steps)


@pytest.mark.slow
@pytest.mark.parametrize("seed", [1, 2, 3])
def test_the_steps_close_under_other_seeds(seed):
    steps = [o for o in whole_proof().obligations if o.expected == "unsat"]
    assert {ask(o.script, "z3", seed=seed) for o in steps} == {"unsat"}


@pytest.mark.cvc5
@pytest.mark.slow
@pytest.mark.parametrize("seed", [0, 1, 2])
def test_cvc5_confirms_every_exported_file(seed, tmp_path):
    pytest.importorskip("cvc5")
    export(whole_proof().obligations, tmp_path)
    index = json.loads((tmp_path / "index.json").read_text())["obligations"]
    assert len(index) == len(whole_proof().obligations)
    for entry in index:
        script = (tmp_path / entry["file"]).read_text(encoding="utf-8")
        assert ask(script, "cvc5", 30, seed) == entry["expected"], entry["name"]


@pytest.mark.cvc5
def test_cvc5_can_be_the_solver():
    pytest.importorskip("cvc5")
    result = prove_all_sizes(["lemma-10"], solver="cvc5")
    assert proved(result) == {"lemma-10"}
    assert result.rests_on["solver"] == (solver_version("cvc5"),)


@pytest.mark.slow
def test_a_failing_step_takes_down_only_the_claims_that_rest_on_it():
    result = prove_all_sizes(OF_THE_REPORT, construction=VARIANTS["threshold-high"])
    assert set(OF_THE_REPORT) - proved(result) == {"prop-18", "prop-19", "msc-to-mlo", "theorem-20"}
    notes = {verdict.note for verdict in result.verdicts if verdict.status != "proved"}
    assert notes == {f"not proved: the step '{x}' did not close (sat)" for x in ("prop-18", "back")}
    assert {fault.kind for fault in result.faults.values()} == {"false-step"}
    assert {verdict.doubt for verdict in result.verdicts if not verdict} == {"false-step"}
    assert not result


@pytest.mark.parametrize(
    "change",
    [
        {"allowed_overstows": lambda n, m, k: 2 * m * n + k + (n == 777)},
        {"allowed_overstows": lambda n, m, k: 2 * m * n + k + (1 if n > 777 else 0)},
        {"allowed_overstows": lambda n, m, k: 2 * m * n + k + {777: 1}.get(n, 0)},
        {"allowed_overstows": lambda n, m, k: 2 * m * n + k + n // 777},
        {"expensive_ports": lambda n: reduction.expensive_ports(min(n, 777))},
    ],
)
def test_a_construction_that_goes_wrong_only_when_large_is_not_expressible(change):
    construction = replace(DEFINITION_9, name="late", **change)
    assert "cannot express the reduction" in why_not("prop-19", construction=construction)


@pytest.mark.skipif(sys.platform != "linux", reason="only forked workers see a patch")
class TestPatched:
    @pytest.mark.parametrize(
        ("name", "edit", "fault"),
        [
            pytest.param(
                "element_transport",
                lambda i: Transport(3 * i - 2, 3 * i),
                "did not close",
                marks=pytest.mark.slow,  # no moves are recorded for its steps
            ),
            ("free_transports", lambda n, m: {reduction.blocker(n): m}, "differ from spec on LD"),
            ("pairwise", lambda ports: [ports[:2]], "differ from spec on the pre-placed cargo"),
            ("range", lambda lo, hi: range(lo, min(hi, 30)), "differ from spec on O_1 at n = 50"),
        ],
    )
    @pytest.mark.sweep
    def test_an_edit_to_spec_leaves_the_claim_unproved(self, monkeypatch, name, edit, fault):
        monkeypatch.setattr(reduction, name, edit, raising=False)
        claim = "prop-16.4" if name == "element_transport" else "lemma-10"
        assert fault in why_not(claim, construction=replace(DEFINITION_9, name="read anew"))

    def test_a_solver_that_gives_up_proves_nothing(self, monkeypatch):
        monkeypatch.setattr(prover, "answer", lambda *_, **__: "unknown")
        assert "did not close (unknown)" in why_not("lemma-10")

    def test_a_solver_that_always_says_unsat_proves_nothing(self, monkeypatch):
        monkeypatch.setattr(prover, "answer", lambda *_, **__: "unsat")
        assert "hypotheses can be met" in why_not("lemma-10")

    def test_a_claim_that_was_never_checked_is_not_proved(self, monkeypatch):
        monkeypatch.setattr(prover, "goals", lambda *_: [])
        why_not("lemma-10")

    @pytest.mark.slow
    def test_a_dead_worker_proves_nothing(self, monkeypatch):
        monkeypatch.setattr(prover, "answer", lambda *_, **__: os._exit(9))
        assert "a worker died" in why_not("lemma-10")


def test_no_time_proves_nothing():
    assert "out of time" in why_not("prop-19", timeout=0)


def test_an_unknown_claim_is_refused():
    with pytest.raises(ValueError, match="no claim 'prop-15'"):
        prove_all_sizes(["prop-15"])


@pytest.mark.parametrize("jobs", [0, -2])
def test_no_workers_are_refused(jobs):
    with pytest.raises(ValueError, match="jobs"):
        prove_all_sizes(jobs=jobs)


@pytest.mark.parametrize("change", [{"deck_capacity": 0}, {"column_count": lambda m: m}])
@pytest.mark.slow
def test_nothing_is_proved_of_legal_assignments_where_there_are_none(change):
    construction = replace(DEFINITION_9, **change)
    assert "vacuous" in first_disagreement(construction)
    why_not("prop-16.1", construction=construction)


@pytest.mark.slow
def test_spawned_workers_can_express_a_variant(monkeypatch):
    monkeypatch.setattr(workers, "START_METHOD", "spawn")
    result = prove_all_sizes(["lemma-10"], construction=VARIANTS["single-port"])
    assert proved(result) == {"lemma-10"}
