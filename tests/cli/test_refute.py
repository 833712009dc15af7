import json
import shutil
from pathlib import Path

import pytest

from overstow.proofs.logic.obligations import ask

SMALL = "--elements 2 --sets 2"
UNSETTLED = "sum(column(i) for i in elements) >= n"
"""True, but not by the theorems."""


def write(*claims):
    Path("mine.txt").write_text("\n".join(claims), encoding="utf-8")


@pytest.mark.slow
def test_the_first_line_says_how_far_the_verdict_reaches(overstow):
    for line, code, first in [
        (f"'n < 3' {SMALL}", 0, "proved: n < 3 (only for 1 ≤ n ≤ 2, 1 ≤ m ≤ 2)"),
        ("'n < 8'", 1, "refuted: n < 8 (at n = 8, m = 1)"),
        ("'n < 2'", 1, "refuted: n < 2 (at n = 2, m = 1)"),
        ("'n < 2' --timeout 0.000001", 3, "unknown: n < 2 (proved for no size)"),
    ]:
        outcome = overstow(f"refute {line}")
        assert (outcome.code, outcome.out.splitlines()[0]) == (
            code,
            f"{first[:-1]}, of the vessels Φ(A))",
        )
        assert "ranges over only the vessels Φ(A) that Definition 9 makes" in outcome.out


@pytest.mark.slow
def test_the_shipped_conjectures_get_one_table(overstow):
    code, out, _ = overstow("refute --file claims.txt --json")
    claims = {claim["id"]: claim for claim in json.loads(out)["claims"]}
    kinds = [(claim["status"], claim["scope"]) for claim in claims.values()]
    assert (code, kinds.count(("proved", "all-sizes"))) == (1, 9)
    assert [c["smallest"] for c in claims.values() if c["status"] == "refuted"] == ["all-sizes"] * 6
    assert claims["overstows <= 100"]["extent"] == "n = 8, m = 5"
    assert all("Φ(A)" in claim["ranges_over"] for claim in claims.values())
    assert claims["implies(misplaced > n, k == 7)"]["premises_never_met"] == ["misplaced > n"]
    assert {"part": "min_cover", "value": 1} in claims["expensive >= min_cover"]["counterexample"][
        "parts"
    ]


@pytest.mark.slow
def test_with_all_sizes_a_claim_is_refuted_wherever_it_can_be_built(overstow):
    write("overstows <= 100", "n < 20", UNSETTLED)
    line = "refute --file mine.txt --all-sizes --max-bound 12 --elements 1 --sets 1 --json"
    built, too_large, undecided = overstow(line).json["claims"]
    values = built["counterexample"]["values"]
    assert (built["smallest"], values["n"] + values["m"]) == ("all-sizes", 13)
    assert values["overstows"] > 100
    assert (too_large["status"], too_large["expected_to_fail_at"]) == ("unknown", {"n": 20, "m": 1})
    assert (undecided["status"], undecided["scope"]) == ("unknown", "bounded")


def test_a_counterexample_is_called_smallest_only_as_far_as_that_is_shown(overstow):
    out = overstow("refute 'n < 3 and (n < 2 or m < 3)' --elements 2 --sets 3").out
    assert "A smallest counterexample within the bounds has n = 2, m = 3" in out


def test_a_table_gives_each_claim_its_scope_and_its_reasons(overstow):
    write("# two claims", "", "all(cost(i) == 0 for i in elements)  # surely", "k <= m")
    code, out, _ = overstow("refute --file mine.txt --elements 1 --sets 1")
    lines = [" ".join(line.split()) for line in out.splitlines()]
    assert code == 1
    assert "2 k <= m proved only for 1 ≤ n ≤ 1, 1 ≤ m ≤ 1" in lines
    assert "1: i = 1, cost(i) == 0 is false, cost(i) = 2" in lines


@pytest.mark.slow
def test_a_counterexample_among_all_vessels_can_be_saved_drawn_and_scored(overstow):
    line = "refute 'overstows < 2' --any-vessel --save found.json --draw found.svg"
    code, out, _ = overstow(line)
    assert (code, out.splitlines()[0]) == (
        1,
        "refuted: overstows < 2 (at P = 3, L = 1, of any vessel)",
    )
    assert overstow("score found.json found.json --json").json["overstows"] == 2
    assert Path("found.svg").read_text(encoding="utf-8").count("<svg") == 1
    found = overstow(f"{line} --json").json["counterexample"]
    assert ({"instance", "assignment"} <= found.keys(), "set_cover" in found) == (True, False)


def test_find_gives_a_smallest_example_or_says_that_there_is_none(overstow):
    found = overstow("find 'misplaced == 2 and expensive == 1' --json --draw found.svg")
    assert "ounterexample" not in Path("found.svg").read_text(encoding="utf-8")
    assert (found.code, found.json["status"], found.json["extent"]) == (0, "found", "n = 2, m = 2")
    assert (found.json["example"]["values"]["misplaced"], "counterexample" in found.json) == (
        2,
        False,
    )
    for line, code, first in [
        ("'min_overstows == 1' --any-vessel", 0, "found: min_overstows == 1 (at P = 3, L = 1"),
        (f"'misplaced > n' {SMALL}", 1, "none: misplaced > n (only for 1 ≤ n ≤ 2"),
        ("'n == 2' --timeout 0.000001", 3, "unknown: n == 2 (ruled out for no size"),
        (f"'cost(2) == 0' {SMALL}", 2, ""),
    ]:
        outcome = overstow(f"find {line}")
        assert (outcome.code, outcome.out.startswith(first)) == (code, True)


def test_a_second_solver_checks_a_claim_about_any_vessel(overstow):
    pytest.importorskip("cvc5")
    line = "refute 'overstows % 2 <= P' --any-vessel --ports 3 --solver cvc5 --export out --json"
    assert overstow(line).json["status"] == "proved"
    index = json.loads(Path("out/index.json").read_text())["obligations"]
    assert [ask(Path("out", entry["file"]).read_text(encoding="utf-8")) for entry in index] == [
        "unsat"
    ] * 6


def test_a_variant_is_named(overstow):
    code, out, _ = overstow("refute 'allowed == 2*n*m + k' --reduction threshold-high")
    assert (code, "the variant threshold-high" in out) == (1, True)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("", "Give either an EXPRESSION"),
        ("'n > 0' --file mine.txt", "Give either an EXPRESSION"),
        (
            "--file mine.txt",
            "mine.txt: line 3: cost(2): with n = 1 and m = 1 there is no element 2",
        ),
        ("--file mine.txt --max-expression 6", "mine.txt: line 3: 11 characters"),
        ("--file mine.txt --save mine.txt", "not overwritten"),
        ("--file absent.txt", "absent.txt"),
        ("--file example-8.json", "example-8.json: line 1"),
        (f"'n > 0' --solver coq {SMALL}", "add --all-sizes"),
        ("'n > 0' --solver coq --reduction no-star", "leave out --reduction"),
        ("'P > 0' --ports 3", "add --any-vessel"),
        ("'P > 0' --any-vessel --sets 3", "leave out --any-vessel"),
        ("'P > 0' --any-vessel --ports 65", "--max-bound"),
        ("'P > n' --any-vessel", "`n` at character 5 is not allowed: it is of a set cover"),
    ],
)
def test_bad_input_is_refused_with_its_place(overstow, line, message):
    write("n > 0", "", "cost(2) < 3")
    code, out, err = overstow(f"refute {line}")
    assert (code, out, message in err) == (2, "", True), err


@pytest.mark.parametrize(
    "bounds", [pytest.param("", marks=pytest.mark.slow), "--elements 1 --sets 2"]
)
def test_a_second_solver_checks_the_export(overstow, bounds):
    pytest.importorskip("cvc5")
    claim = "implies(optimal, all(cost(i) // 2 == 0 for i in elements))"
    found = overstow(f"refute '{claim}' {bounds} --solver cvc5 --export out --json").json
    assert (found["status"], "cvc5" in found["method"]) == ("proved", True)
    assert found["scope"] == ("bounded" if bounds else "all-sizes")
    index = json.loads(Path("out/index.json").read_text())["obligations"]
    last = [entry for entry in index if entry["expected"] == "unsat"][-1]
    assert last["name"] == (f"1x2 {claim}" if bounds else "claim-1")
    assert ask(Path("out", last["file"]).read_text(encoding="utf-8")) == "unsat"


@pytest.mark.coq
def test_without_coqc_the_files_are_written_and_nothing_is_proved(overstow, monkeypatch):
    monkeypatch.setenv("PATH", "")
    code, out, _ = overstow("refute 'overstows > 2*n*m' --solver coq --export out")
    assert (code, out.startswith("unknown"), "install" in out) == (3, True, True)
    assert "claim_1_statement" in Path("out/Statements.v").read_text(encoding="utf-8")


@pytest.mark.coq
@pytest.mark.skipif(not shutil.which("coqc"), reason="Coq is not installed")
def test_coq_checks_what_follows_from_the_theorems_and_z3_does_not_stand_in(overstow):
    write(
        "implies(optimal, all(member(i, column(i)) for i in elements))",
        "sum(cost(i) // 2 for i in elements) == misplaced",
        "overstows <= 100",
        UNSETTLED,
        "max(cost(i) for i in elements) <= 2",
        "implies(min_cover <= k, some_assignment(abs(overstows) <= allowed))",
        "overstows * overstows >= blocker_overstows * expensive",
        "n*n + m*m >= blocker_overstows - m",
    )
    line = "refute --file mine.txt --solver coq --all-sizes --elements 1 --sets 1 --json"
    first, second, large, bounded, *products = overstow(line).json["claims"]
    assert all(c["status"] == "proved" and "Coq" in c["method"] for c in (first, second, *products))
    assert (large["smallest"], bounded["status"]) == ("all-sizes", "unknown")
