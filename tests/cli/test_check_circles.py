"""`check` on random circles and on all small ones."""

import json
from pathlib import Path

import pytest


@pytest.mark.parametrize("way", ["--theorem two-high", "--points 8", "--reduction two-high"])
def test_any_option_for_circles_chooses_the_theorem(overstow, way):
    checked = overstow(f"check {way} --examples 4 --seed 1 --json")
    assert (checked.code, checked.json["id"], checked.json["no"]) == (0, "two-high", 2)
    assert set(checked.json["sizes"][0]) == {"points", "arcs", "examples"}


def test_an_exhaustive_run_counts_overloaded_circles_apart(overstow):
    checked = overstow("check --exhaustive --points 1 --arcs 1")
    assert "passed: 2 instances: all circles" in checked.out
    assert "overloaded  1 more" in checked.out


@pytest.mark.slow
def test_a_counterexample_shows_the_circle_and_the_stowage(overstow):
    checked = overstow("check --reduction no-padding --seed 1 --save found.json --draw found.svg")
    assert checked.code == 1
    assert "the arc colouring's answer is no, and MLO's is yes" in checked.out
    assert all(part in checked.out for part in ("points = 3, colours = 2", "[3, 1]", "1 in u1"))
    assert json.loads(Path("found.json").read_text(encoding="utf-8"))["instance"]["columns"] == 2
    assert "<svg" in Path("found.svg").read_text(encoding="utf-8")
    found = overstow("check --reduction long-arcs --exhaustive --json").json["counterexample"]
    assert found["circle"] == {"version": 1, "points": 1, "arcs": [[1, 1]], "colours": 1}


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--theorem two-high --sets 3", "--sets does not go with --theorem two-high, which is for"),
        ("--arcs 3 --reduction my_reduction.py", "my_reduction.py does not go with --arcs"),
        ("--theorem set-cover --reduction no-padding", "no variant no-padding; it has"),
        ("--theorem two-high --reduction no-pading", "no-padding"),
        ("--points 100000", "--max-bound"),
        ("--arcs 3 example-8.json", "--arcs does not go with a FILE"),
    ],
)
def test_options_that_do_not_fit_are_refused(overstow, options, message):
    checked = overstow(f"check {options}")
    assert checked.code == 2
    assert message in " ".join(checked.err.split())
