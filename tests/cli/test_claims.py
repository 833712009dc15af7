"""`prove`, `check`, `refute` and `audit`: their documents, exit codes and files."""

import json
from pathlib import Path

import pytest

from overstow.formats import set_cover_from_document
from overstow.spec import corresponding_instance, has_small_cover, is_yes_instance
from overstow.spec.claims import CLAIMS
from overstow.spec.variants import VARIANTS

FAULTS = ["threshold-high", "threshold-low", "no-penalty-port", "no-mirror-ports"]


def test_prove_gives_each_claim_a_status_and_a_scope(overstow):
    proved = overstow("prove --elements 2 --sets 2 --json")
    claims = [(c["id"], c["status"], c["scope"], c["extent"]) for c in proved.json["claims"]]
    assert claims == [(claim, "proved", "bounded", "1 ≤ n ≤ 2, 1 ≤ m ≤ 2") for claim in CLAIMS]
    assert (proved.code, proved.err) == (0, "")


@pytest.mark.slow
def test_prove_for_all_sizes_says_what_it_rests_on(overstow):
    code, out, _ = overstow("prove --all-sizes lemma-10")
    assert code == 0
    assert all(word in out for word in ("all n ≥ 1 and m ≥ 1", "definitions", "rules", "Z3"))


def test_prove_exports_what_its_index_lists(overstow):
    assert overstow("prove prop-18 --exact --elements 1 --sets 1 --export out").code == 0
    index, files = Path("out/index.json").read_text(), list(Path("out").rglob("*.smt2"))
    assert files
    assert all(file.name in index for file in files)
    assert "older scripts" in overstow("prove lemma-10 --elements 1 --sets 1 --export out").err


@pytest.mark.parametrize("command", ["prove prop-19", "check --seed 1"])
@pytest.mark.parametrize("fault", FAULTS)
@pytest.mark.slow
def test_each_fault_in_definition_9_is_caught_by_prove_and_by_check(overstow, command, fault):
    outcome = overstow(f"{command} --reduction {fault} --json")
    [verdict] = outcome.json.get("claims", [outcome.json])
    assert (outcome.code, verdict["status"]) == (1, "refuted")
    problem = set_cover_from_document(verdict["counterexample"]["set_cover"])
    instance = corresponding_instance(problem, VARIANTS[fault])
    assert has_small_cover(problem) != is_yes_instance(instance)


def test_check_gives_the_split_and_a_seed_that_replays_it(overstow):
    first = overstow("check --examples 12 --elements 4 --sets 4 --json").json
    assert [first[key] for key in ("status", "examples", "yes", "no")] == ["passed", 12, 6, 6]
    again = overstow("check --examples 12 --elements 4 --sets 4 --json --seed", first["seed"]).json
    assert again | {"seconds": 0} == first | {"seconds": 0}


def test_check_leaves_no_files_behind(overstow):
    before = set(Path().iterdir())
    assert overstow("check --examples 4 --seed 1").code == 0
    assert set(Path().iterdir()) == before


def test_a_users_wrong_reduction_gives_a_file_that_solve_and_score_read(overstow):
    source = Path("my_reduction.py").read_text()
    Path("wrong.py").write_text(source.replace("n * m + problem.k", "n * m + problem.k + 1"))
    checked = overstow("check --reduction wrong.py --seed 1 --save found.json --draw found.svg")
    assert checked.code == 1
    assert "the set cover's answer is no, and MLO's is yes" in checked.out
    assert json.loads(Path("found.json").read_text())["set_cover"]["sets"] == [[1]]
    assert overstow("solve found.json --json").json["answer"] == "yes"
    assert overstow("score found.json found.json --json").json["overstows"] == 2
    assert Path("found.svg").read_text().startswith("<svg")


def test_what_a_users_reduction_prints_stays_out_of_the_json(overstow):
    Path("loud.py").write_text("def reduce(problem):\n    print('hello')\n    return 1 // 0\n")
    checked = overstow("check --reduction loud.py --seed 1 --json")
    assert "ZeroDivisionError at loud.py:3" in checked.json["counterexample"]["reason"]


def test_refute_shows_a_smallest_counterexample_and_each_value(overstow):
    refuted = overstow("refute 'misplaced == 0' --json --draw found.svg")
    found = refuted.json["counterexample"]
    assert (refuted.code, refuted.json["status"]) == (1, "refuted")
    assert (found["set_cover"]["sets"], found["values"]["misplaced"]) == ([[1]], 1)
    assert {"from": 1, "to": 4, "location": "o2", "count": 1} in found["assignment"]
    assert Path("found.svg").exists()


def test_refute_states_the_bounds_of_what_it_proves(overstow):
    code, out, err = overstow("refute '-overstows <= 0' --elements 2 --sets 2 --save found.json")
    assert code == 0
    assert "no counterexample with 1 ≤ n ≤ 2, 1 ≤ m ≤ 2" in out
    assert "found.json was not written" in err


@pytest.mark.slow
def test_audit_gives_each_flaw_a_counterexample_and_a_repair(overstow):
    audited = overstow("audit --elements 2 --sets 2 --json --draw flaws")
    steps = audited.json["steps"]
    flawed = [step for step in steps if step["status"] == "flawed"]
    assert audited.code == 0
    assert all({"id", "claim", "status", "depends_on"} <= step.keys() for step in steps)
    assert {"lemma-10", "lemma-11", "prop-18"} <= {step["claim"] for step in flawed}
    assert all(step["counterexample"] and step["repair"]["status"] == "proved" for step in flawed)
    [total] = (step for step in steps if step["id"] == "prop-16.3.sum")
    assert "prop-16.3.expensive" in total["rests_on_repairs"]
    assert list(Path("flaws").glob("prop-18*.svg"))


@pytest.mark.slow
def test_audit_of_one_step_names_the_others_that_leave_it_undecided(overstow):
    code, out, _ = overstow("audit prop-18.cover --elements 1 --sets 1")
    assert code == 3
    assert "Undecided among the steps that this rests on: prop-18.second-exchange." in out
    code, out, _ = overstow("audit prop-16.1.apart --timeout 0.000001")
    assert code == 3
    assert "Undecided among the steps that this rests on: prop-16.1.capacity." in out


@pytest.mark.slow
def test_without_coqc_the_files_are_written_and_nothing_is_proved(overstow, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    result = overstow("prove", "in-np", "--solver", "coq", "--export", tmp_path / "coq")
    assert result.code == 3
    assert "apt install coq" in result.out
    assert "Theorem in_np : Statements.in_np_statement" in (tmp_path / "coq/Theorems.v").read_text(
        "utf-8"
    )


@pytest.mark.parametrize(
    ("line", "advice"),
    [("--solver coq", "add --all-sizes"), ("two-high --reduction no-star", "a map of its own")],
)
def test_prove_refuses_options_that_do_not_go_together(overstow, line, advice):
    result = overstow(f"prove {line}")
    assert (result.code, advice in result.err) == (2, True)
