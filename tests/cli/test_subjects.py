"""`--theorem` and `--reduction` on `check`, `reduce` and `draw`."""

import json
from pathlib import Path

import pytest


@pytest.fixture(autouse=True)
def _files(_scratch_folder, root):
    text = (root / "tests/proofs/theorem_files/four_ports.py").read_text(encoding="utf-8")
    Path("mine.py").write_text(text)
    Path("lax.py").write_text(text.replace("allowed=0", "allowed=2"))
    Path("crowded.py").write_text(text.replace("2 * A.target", "9 * A.target"))
    Path("same.py").write_text(
        "from overstow.proofs.language import SET_COVER as S, Theorem\n"
        "THEOREM = Theorem('same', S, S, lambda A: A, lambda A, K: K, lambda A, K: K)"
    )
    Path("yes.json").write_text('{"n": 3, "a": [2, 3, 5], "target": 5}')
    Path("no.json").write_text('{"n": 2, "a": [2, 3], "target": 4}')
    Path("invalid.json").write_text('{"n": 1, "a": [0], "target": 0}')


def test_a_theorem_file_is_sampled(overstow):
    checked = overstow("check --theorem mine.py --examples 6 --size 2 --seed 1 --json")
    assert (checked.code, checked.json["id"], checked.json["no"]) == (0, "four-ports", 3)
    assert all(size["n"] <= 2 for size in checked.json["sizes"])


def test_a_saved_counterexample_is_read_by_every_command(overstow):
    checked = overstow("check --theorem lax.py --exhaustive --size 2 --save a.json --draw a.svg")
    assert checked.code == 1
    assert "n = 1, a = [2], target = 1" in checked.out
    assert overstow("check a.json --theorem lax.py").code == 1
    assert overstow("check a.json --theorem mine.py").code == 0
    assert overstow("score a.json a.json --json").json["within"]


def test_each_file_gets_both_answers(overstow):
    results = overstow("check yes.json no.json --theorem mine.py --json").json["results"]
    assert [(r["status"], r["source_answer"], r["target_answer"]) for r in results] == [
        ("passed", "yes", "yes"),
        ("passed", "no", "no"),
    ]


@pytest.mark.parametrize(
    ("line", "answer"),
    [
        ("yes.json --theorem mine.py", "yes"),
        ("no.json --theorem mine.py", "no"),
        ("example-8.json -k 2 --reduction my_reduction.py", "yes"),
        ("example-8.json -k 1 --reduction my_reduction.py", "no"),
        ("example-8.json -k 1 --reduction threshold-high", "yes"),
        ("five-arcs.json --reduction one-overstow", "yes"),
    ],
)
@pytest.mark.sweep
def test_what_reduce_writes_is_solved_and_drawn(overstow, line, answer):
    assert overstow(f"reduce {line} -o image.json").code == 0
    solved = overstow("solve image.json --json").json
    drawn = overstow(f"draw {line} --optimal -o a.svg --json")
    assert (solved["answer"], drawn.code) == (answer, 0)
    assert drawn.json["overstows"] == solved["overstows"]


def test_a_set_cover_in_any_layout_serves_a_theorem_from_set_cover(overstow):
    image = overstow("reduce fire-stations.txt -k 2 --theorem same.py").json
    assert (image["n"], image["m"], image["k"]) == (6, 5, 2)
    Path("image.json").write_text(json.dumps(image))
    assert overstow("check image.json --theorem same.py").code == 0


def test_a_set_cover_is_drawn_with_a_best_stowage(overstow):
    drawn = overstow("draw fire-stations.txt --optimal -o a.svg --json")
    assert (drawn.code, drawn.json["overstows"], drawn.json["legal"]) == (0, 62, True)
    assert overstow("draw fire-stations.txt --optimal -o a.svg --timeout 0.000001").code == 3


def test_an_image_that_is_no_instance_refutes(overstow):
    reduced = overstow("reduce yes.json --theorem crowded.py --json")
    assert (reduced.code, reduced.json["status"]) == (1, "refuted")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("check --theorem absent.py", "no such file; the built-in ones are"),
        ("check --theorem lemma-10", "no reduction"),
        ("check --theorem my_reduction.py", "must define THEOREM"),
        ("check --reduction mine.py", "give it with --theorem"),
        ("check --theorem mine.py --reduction half", "no variant half"),
        ("check --theorem mine.py --points 3", "give --size"),
        ("check --theorem mine.py --size 100", "--max-bound"),
        ("check invalid.json --theorem mine.py", "is_valid is false"),
        ("reduce example-8.json --theorem mine.py", "the keys are n, a, target"),
        ("reduce yes.json --theorem mine.py -k 1", "-k is for set covers"),
        ("reduce yes.json --theorem mine.py -o mine.py", "not overwritten"),
        ("reduce fire-stations.txt --theorem same.py", "give it with -k"),
        ("reduce fire-stations.txt --reduction my_reduction.py", "give it with -k"),
        ("draw example-8.json --theorem same.py -o a.svg", "nothing to draw"),
        ("draw example-3.json example-3-assignment.json --optimal -o a.svg", "does not go with"),
    ],
)
def test_what_does_not_fit_is_refused_in_one_line(overstow, line, cause):
    code, _, err = overstow(line)
    assert (code, err.count("\n")) == (2, 1)
    assert cause in err


@pytest.mark.parametrize(
    ("file", "code", "status"),
    [pytest.param("same", 0, "proved", marks=pytest.mark.slow), ("lax", 1, "refuted")],
)
def test_verify_takes_one_theorem_alone(overstow, file, code, status):
    run = overstow(f"verify --theorem {file}.py --quick --size 2 --json")
    [claim], [theorem] = run.json["claims"], run.json["theorems"]
    assert (run.code, claim["status"], run.json["audit"]) == (code, status, None)
    assert theorem["checks"]["sampled"]["status"] == status.replace("proved", "passed")


def test_a_variant_is_the_named_theorems_even_if_another_has_one_of_that_name(overstow):
    line = "check --reduction roomy-deck --exhaustive --size 1 --json"
    assert overstow(line).json["id"] == "prop-19"
    assert overstow(f"{line} --theorem three-ports").json["id"] == "three-ports"


def test_an_image_that_is_no_vessel_is_shown_a_table_to_a_line(overstow):
    lines = overstow("check yes.json --theorem crowded.py").out.splitlines()
    assert [line[14:] for line in lines[-4:]] == [
        "P = 4, L = 3, allowed = 0",
        "ld(1, 3) = 45, ld(2, 4) = 10, otherwise 0",
        "pre = 0 throughout",
        "M = [2, 3, 5, 2, 3, 5]",
    ]
