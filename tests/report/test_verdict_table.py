"""What `verify` prints. It is here to share the run of the other tests."""

import re
from dataclasses import replace

import pytest

from overstow.cli import main, terminal
from overstow.cli.verdict_table import run_lines
from overstow.proofs.all_sizes import AllSizesResult
from overstow.report.all_sizes import again_in_coq
from overstow.spec.examples import EXAMPLES
from overstow.spec.theorems import BEYOND_THE_REPORT, SUMMARIES


@pytest.fixture
def printed(capsys):
    def call(run, in_full=False):
        terminal.say(*run_lines(run, in_full))
        return [" ".join(line.split()) for line in capsys.readouterr().out.splitlines() if line]

    return call


def test_it_has_a_row_for_each_claim_and_names_each_example(printed, small_run):
    lines = printed(small_run, in_full=True)
    assert {*SUMMARIES, "audit", "variants"} <= {line.split()[0] for line in lines}
    [examples] = [line for line in lines if line.startswith("examples")]
    assert ", ".join(name.removeprefix("example-") for name in EXAMPLES) in examples
    assert "Φ" not in "".join(lines)


def test_a_lemma_has_a_row_only_if_it_is_not_proved(printed, small_run):
    first, *rest = small_run.proofs["bounded"]
    proofs = small_run.proofs | {"bounded": (replace(first, status="unknown"), *rest)}
    for run, shown in (small_run, set()), (replace(small_run, proofs=proofs), {"lemma-10"}):
        rows = {line.split()[0] for line in printed(run)}
        assert rows & set(SUMMARIES) == {"theorem-20", *BEYOND_THE_REPORT, *shown}


def test_it_says_what_the_lemmas_range_over_and_how_far_the_audit_reaches(printed, small_run):
    text = " ".join(printed(small_run))
    assert "on the vessels that its map makes" in text
    assert "each valid step for all sizes" in text


def test_it_leads_with_theorem_20_and_what_that_rests_on(printed, small_run):
    lines = printed(small_run)
    assert lines[1] == "theorem says scope rests on verdict"
    assert lines[3].startswith("theorem-20 ")
    assert lines[3].endswith("all sizes Z3 [1][2] proved")
    [theorem] = [v for v in small_run.proofs["all-sizes"] if v.claim == "theorem-20"]
    assert all(text in " ".join(lines) for text in (*theorem.assumes, *theorem.note.splitlines()))


def test_it_prints_the_table_that_the_readme_shows(printed, small_run, root):
    readme = (root / "README.md").read_text(encoding="utf-8")
    rows = [" ".join(row.split()) for row in re.findall(r"^\S.*  proved$", readme, re.MULTILINE)]
    assert rows
    assert set(rows) <= set(printed(small_run, in_full=True))


def test_a_missed_variant_leaves_the_whole_undecided_and_is_named(printed, small_run):
    first, *rest = small_run.trials
    missed = replace(first, verdict=replace(first.verdict, status="passed", counterexample=None))
    lines = printed(replace(small_run, trials=(missed, *rest)))
    assert "variants 1 of 2 broken reductions caught 7 trials unknown" in lines
    assert "variant threshold-low, sampled: passed, which is wrong" in lines
    assert lines[-1].startswith("unknown: ")


def test_a_counterexample_to_two_high_is_printed(printed, circles_fail):
    lines = printed(circles_fail)
    assert next(line for line in lines if line.startswith("two-high ")).endswith(" refuted")
    assert any(line.startswith("Counterexample to ") for line in lines)
    assert lines[-1].startswith("refuted: ")


def test_a_run_with_no_time_proves_no_row_and_clears_no_proof(printed, no_time):
    lines = printed(no_time)
    assert not [line for line in lines if line.endswith(" proved") or "no flaw" in line]
    missed = r"variants 0 of \d+ broken reductions caught (\d+) trials, \1 undecided unknown"
    assert any(re.fullmatch(missed, line) for line in lines)


def test_without_coqc_the_run_is_undecided_and_says_how_to_install_it(
    small_run, monkeypatch, capsys, tmp_path
):
    def verify(_, *, coq, **__):
        by_z3 = AllSizesResult(small_run.proofs["all-sizes"])
        more = {"coq": again_in_coq(by_z3, None, 1).verdicts} if coq else {}
        return replace(small_run, proofs=small_run.proofs | more)

    monkeypatch.setattr("overstow.report.verify", verify)
    monkeypatch.setenv("PATH", str(tmp_path))
    assert main.run(["verify", "--quick"]) == 0
    assert main.run(["verify", "--quick", "--coq"]) == 3
    out, err = capsys.readouterr()
    assert "apt install coq" in out
    assert "apt install coq" in err
