import json
import re
import sys
from itertools import combinations

import pytest
import z3

from overstow.proofs import prove
from overstow.proofs.logic.obligations import (
    Obligation,
    SolverMissing,
    ask,
    export,
    milliseconds,
    script_of,
)
from overstow.spec.claims import CLAIMS
from overstow.spec.variants import BROKEN, VARIANTS

both_solvers = pytest.mark.parametrize(
    "solver", ["z3", pytest.param("cvc5", marks=pytest.mark.cvc5)]
)


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    """Each entry of the index, with its file's text."""
    size = {"elements": 2, "sets": 2, "exact": True, "keep_obligations": True}
    results = [
        prove(**size),
        prove(one_query=True, **size),
        prove(["prop-17"], reduction=VARIANTS["no-penalty-port"], **size),
    ]
    assert {v.status for result in results for v in result.verdicts} == {"proved"}
    obligations = [o for result in results for o in result.obligations]
    folder = tmp_path_factory.mktemp("export") / "new" / "folder"
    export(obligations, folder)
    index = json.loads((folder / "index.json").read_text("utf-8"))
    assert index["version"] == 1
    entries = index["obligations"]
    assert [(e["name"], e["expected"]) for e in entries] == [
        (o.name, o.expected) for o in obligations
    ]
    assert sorted(path.name for path in folder.glob("*.smt2")) == [e["file"] for e in entries]
    return [(entry, (folder / entry["file"]).read_text("ascii")) for entry in entries]


@pytest.mark.slow
def test_an_exported_file_states_its_version_logic_and_status_and_asks_once(exported):
    for entry, text in exported:
        assert text.splitlines()[:4] == [
            f"; {entry['name']}",
            "(set-info :smt-lib-version 2.6)",
            "(set-logic QF_LIA)",
            f"(set-info :status {entry['expected']})",
        ]
        assert text.endswith("(check-sat)\n")
        assert text.count("check-sat") == 1


@both_solvers
@pytest.mark.slow
def test_a_solver_gives_each_exported_file_its_expected_status(exported, solver):
    assert {entry["expected"] for entry, _ in exported} == {"sat", "unsat"}
    for entry, text in exported:
        assert ask(text, solver) == entry["expected"], entry


@pytest.mark.cvc5
def test_cvc5_proves_every_claim_from_the_same_scripts_as_z3():
    size = {"elements": 2, "sets": 3, "exact": True, "keep_obligations": True}
    ours, theirs = prove(**size), prove(solver="cvc5", **size)
    assert {v.claim: v.status for v in theirs.verdicts} == dict.fromkeys(CLAIMS, "proved")
    assert all(re.fullmatch(r"cvc5 \S+, lemmas", v.method) for v in theirs.verdicts)
    assert ours.obligations == theirs.obligations


@pytest.mark.cvc5
@pytest.mark.parametrize("construction", BROKEN, ids=lambda construction: construction.name)
def test_cvc5_proves_no_broken_variant(construction):
    result = prove(["prop-19"], elements=3, sets=3, reduction=construction, solver="cvc5", jobs=1)
    assert result.verdicts[0].status == "refuted"


@both_solvers
def test_a_solver_tells_sat_from_unsat(solver):
    x = z3.Int("x")
    assert ask(script_of([x > 0, x < 2], "QF_LIA"), solver) == "sat"
    assert ask(script_of([x > 0, x < 1], "QF_LIA"), solver) == "unsat"


@both_solvers
def test_a_solver_that_is_out_of_time_answers_unknown(solver):
    # Twenty pigeons in nineteen holes are beyond resolution.
    sits = [[z3.Bool(f"p{pigeon}_{hole}") for hole in range(19)] for pigeon in range(20)]
    facts = [z3.Or(row) for row in sits]
    for hole in zip(*sits, strict=True):
        facts += [z3.Not(z3.And(a, b)) for a, b in combinations(hole, 2)]
    assert ask(script_of(facts, "QF_LIA"), solver, timeout=0) == "unknown"


def test_a_time_limit_never_rounds_to_no_limit():
    assert [milliseconds(s) for s in (0, 0.0004, 1.5, 1e12)] == [1, 1, 1500, 2**31 - 1]


def test_a_missing_cvc5_is_an_error_that_says_how_to_install_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "cvc5", None)
    with pytest.raises(SolverMissing, match="pip install"):
        prove(solver="cvc5")


def test_obligations_with_one_name_get_a_file_each(tmp_path):
    script = script_of([z3.BoolVal(False)], "QF_LIA")
    export([Obligation("1x1 a/b: |K|", script)] * 2, tmp_path)
    files = ["00001-1x1-a-b-K.smt2", "00002-1x1-a-b-K.smt2", "index.json"]
    assert sorted(path.name for path in tmp_path.iterdir()) == files


def test_z3_forgets_each_script_even_one_that_it_cannot_read():
    false = "(set-logic QF_UFLIA)\n(declare-fun x () Int)\n(assert (< x x))\n"
    true = "(set-logic QF_UFLIA)\n(declare-fun x () Bool)\n(assert x)\n(check-sat)\n"
    assert [ask(f"{false}(check-sat)\n"), ask(true)] == ["unsat", "sat"]
    for mistake in "(assert y)\n", "(assert (and\n":
        with pytest.raises(z3.Z3Exception):
            ask(f"{false}{mistake}(check-sat)\n")
        assert ask(true) == "sat"
