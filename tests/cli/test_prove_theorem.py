import json
from pathlib import Path

import pytest


@pytest.fixture
def edited(root):
    def write(old="", new=""):
        text = (root / "tests/proofs/theorem_files/colours.py").read_text(encoding="utf-8")
        assert old in text
        Path("mine.py").write_text(text.replace(old, new, 1), encoding="utf-8")
        return "prove --theorem mine.py --size 2"

    return write


@pytest.mark.parametrize(
    ("change", "code", "status", "scope", "key"),
    [
        ((), 0, "proved", "all-sizes", "conclusion"),
        (("n=G.n + 1", "n=If(G.n < 3, G.n + 1, -1)"), 0, "proved", "bounded", "open"),
        (("n=G.n + 1", "n=G.n - 1"), 1, "refuted", "bounded", "counterexample"),
        (("K.colour(G.n + 1)", "1"), 3, "unknown", "bounded", "open"),
    ],
)
@pytest.mark.sweep
def test_each_verdict_has_its_exit_code_and_keys(
    overstow, edited, change, code, status, scope, key
):
    done = overstow(edited(*change), "--json")
    [claim] = done.json["claims"]
    assert (done.code, done.json["status"], claim["scope"]) == (code, status, scope)
    assert claim[key]
    assert claim["is_valid"].startswith("def is_valid")


@pytest.mark.slow
def test_a_proof_for_all_sizes_says_what_it_is_about_and_rests_on(overstow, edited):
    out = overstow(edited()).out
    assert all(word in out for word in ("def is_valid", "all sizes", "definitions", "rules", "Z3"))


def test_a_false_map_is_shown_and_saved(overstow, edited):
    done = overstow(edited("K.colour(G.n + 1)", "1"), "--save", "found.json")
    assert "Open: back:" in done.out
    assert json.loads(Path("found.json").read_text(encoding="utf-8"))["source"]["n"] == 2


def test_a_mistake_exits_with_2_and_what_the_file_prints_stays_out_of_the_json(overstow, edited):
    done = overstow(edited("THEOREM =", "print('hello'); 1 / 0; THEOREM ="), "--json")
    assert (done.code, done.json["status"]) == (2, "error")
    assert "ZeroDivisionError" in done.json["message"]


@pytest.mark.cvc5
def test_cvc5_checks_a_bounded_proof_and_it_is_exported(overstow, edited):
    pytest.importorskip("cvc5")
    line = edited("n=G.n + 1", "n=If(G.n < 3, G.n + 1, -1)")
    done = overstow(line, "--solver=cvc5", "--export=out", "--json")
    assert "cvc5" in done.json["claims"][0]["method"]
    assert len(list(Path("out").glob("*.smt2"))) == 9


@pytest.mark.parametrize("more", ["prop-19", "--elements 2", "--exact", "--reduction no-star"])
def test_the_options_of_a_claim_are_refused(overstow, edited, more):
    done = overstow(f"{edited()} {more}")
    assert done.code == 2
    assert "does not go with --theorem" in done.err
