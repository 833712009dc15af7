"""`reduce`, `solve`, `score`, `draw` and `check FILE`."""

import io
import json
from pathlib import Path
from xml.etree import ElementTree

import pytest

from overstow.solvers import MloSolution

INFEASIBLE = {
    "ports": 4,
    "columns": 1,
    "capacity": {"over": [1], "under": [1]},
    "free": [{"from": 1, "to": 3, "count": 1}],
    "preplaced": [
        {"from": 1, "to": 2, "location": "o1", "count": 1},
        {"from": 2, "to": 3, "location": "u1", "count": 1},
    ],
    "allowed_overstows": 9,
}
OVERFLOWING = {"assignment": [{"from": 1, "to": 3, "location": "o1", "count": 1}]}


def write(name, document):
    Path(name).write_text(json.dumps(document))
    return name


@pytest.mark.parametrize(("k", "allowed", "answer"), [(2, 32, "yes"), (1, 31, "no"), (0, 30, "no")])
def test_reduce_pipes_into_solve(overstow, monkeypatch, k, allowed, answer):
    reduced = overstow(f"reduce example-8.json -k {k}")
    assert [reduced.json[key] for key in ("ports", "columns", "allowed_overstows")] == [
        32,
        6,
        allowed,
    ]
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(reduced.out.encode())))
    solved = overstow("solve - --json")
    expected = {"status": "optimal", "overstows": 32, "lower_bound": 32, "answer": answer}
    assert solved.code == 0
    assert expected.items() <= solved.json.items()


@pytest.mark.parametrize("engine", ["auto", "z3", "cp-sat"])
def test_what_solve_prints_is_an_assignment_that_score_reads(overstow, engine):
    assert overstow("reduce example-8.json -o instance.json") == (0, "", "")
    assert overstow("reduce example-8.json -o again.json --json").json["output"] == "again.json"
    Path("plan.json").write_text(overstow(f"solve instance.json --json --engine {engine}").out)
    scored = overstow("score instance.json plan.json --json").json
    assert (scored["legal"], scored["overstows"], scored["violations"]) == (True, 32, [])


def test_there_is_no_answer_without_a_threshold(overstow):
    assert "answer" not in overstow("solve feeder.vessel --json").json


def test_infeasible_is_an_answer(overstow):
    solved = overstow("solve --json", write("tight.json", INFEASIBLE))
    assert (solved.code, solved.json["status"], solved.json["answer"]) == (0, "infeasible", "no")
    assert solved.json["assignment"] is solved.json["overstows"] is None


def test_score_counts_example_5(overstow):
    code, out, _ = overstow("score example-3.json example-3-assignment.json")
    assert (code, out.splitlines()[0]) == (0, "legal: 10 lid overstows, within the 10 allowed")


@pytest.mark.parametrize(("allowed", "within"), [(10, True), (9, False), (None, None)])
def test_score_says_whether_the_plan_is_within_what_is_allowed(overstow, allowed, within):
    instance = json.loads(Path("example-3.json").read_text()) | {"allowed_overstows": allowed}
    write("vessel.json", {key: value for key, value in instance.items() if value is not None})
    scored = overstow("score vessel.json example-3-assignment.json --json").json
    assert (scored["allowed"], scored["within"]) == (allowed, within)


def test_score_names_each_broken_equation(overstow):
    scored = overstow("score --json", write("tight.json", INFEASIBLE), write("a.json", OVERFLOWING))
    assert (scored.code, scored.json["legal"], scored.json["overstows"]) == (1, False, None)
    [broken] = scored.json["violations"]
    assert (broken["equation"], broken["location"], broken["port"]) == (7, "o1", 1)


def marks(file, kind):
    return [e for e in ElementTree.parse(file).iter() if kind in e.get("class", "").split()]


def test_draw_marks_the_ten_of_example_5(overstow):
    assert overstow("draw example-3.json example-3-assignment.json -o out.svg").code == 0
    assert sum(int(mark.get("data-overstows")) for mark in marks("out.svg", "overstow")) == 10


def test_an_illegal_assignment_is_drawn_and_is_exit_1(overstow):
    drawn = overstow(
        "draw -o out.svg", write("tight.json", INFEASIBLE), write("a.json", OVERFLOWING)
    )
    assert drawn.code == 1
    assert {mark.get("data-equation") for mark in marks("out.svg", "violation")} == {"7"}


def optima(outcome):
    return [(r["status"], r["min_cover"], r["min_overstows"]) for r in outcome.json["results"]]


def test_check_reads_every_set_cover_format(overstow):
    files = "example-8.json example-8.orlib example-8.rail fano-plane.steiner petersen.hgr"
    checked = overstow(f"check {files} --json")
    assert [result["file"] for result in checked.json["results"]] == files.split()
    assert optima(checked) == [("passed", 2, 32)] * 3 + [("passed", 3, 101), ("passed", 6, 306)]
    assert [(r["format"], r["n"], r["m"]) for r in checked.json["results"]] == [
        *((format, 5, 3) for format in ("json", "orlib", "rail")),
        ("steiner", 7, 7),
        ("pace", 15, 10),
    ]


@pytest.mark.parametrize("command", ["check", "check --json", "reduce", "draw -o out.svg"])
def test_each_command_says_how_it_read_a_set_cover(overstow, command):
    code, out, err = overstow(f"{command} example-8.rail")
    assert code == 0
    assert "rail (a cost, a size and elements for each set)" in out + err
    assert "n = 5, m = 3" in out + err


@pytest.mark.slow
def test_check_confirms_the_published_optima(overstow, public_data):
    names = ["data.9", "bremen_subgraph_20.hgr", "data.15"]
    checked = overstow("check --json", *(public_data / "set-cover" / name for name in names))
    assert checked.code == 0
    assert optima(checked) == [("passed", 5, 221), ("passed", 9, 1993), ("passed", 9, 1059)]


@pytest.mark.slow
def test_a_reduction_past_the_limit_is_refused_with_its_size(overstow, public_data):
    code, _, err = overstow("reduce", public_data / "set-cover" / "rail516.txt")
    assert (code, err.count("\n")) == (2, 1)
    assert "97,791,837" in err
    assert "--max-reduction" in err


def test_a_set_cover_without_a_cover_is_mapped_and_that_is_said(overstow):
    write("none.json", {"elements": [1, 2, 3], "sets": [[1], [2]], "k": 2})
    assert "MSC*" in overstow("check none.json").out
    reduced = overstow("reduce none.json")
    assert "MSC*" in reduced.err
    assert (reduced.json["ports"], reduced.json["allowed_overstows"]) == (14, 9)


@pytest.mark.parametrize("sets", [[[]], []])
def test_no_elements_is_valid_input(overstow, sets):
    write("empty.json", {"elements": [], "sets": sets, "k": 0})
    assert optima(overstow("check empty.json --json")) == [("passed", 0, 0)]
    assert overstow("draw empty.json -o out.svg").code == 0


def test_check_says_whether_unfinished_ranges_agree(overstow, monkeypatch):
    so_far = MloSolution("feasible", 34, 30, None, "z3")
    monkeypatch.setattr("overstow.generators.set_cover.optima._mlo", lambda *_: so_far)
    code, out, _ = overstow("check example-8.json")
    expected = "ranges agree: by the set cover, in MLO the optimum is at least 32, at most 32"
    assert (code, expected in " ".join(out.split())) == (3, True)


def test_a_broken_variant_fails_on_a_file(overstow):
    checked = overstow("check example-8.json --reduction threshold-high --json")
    assert checked.code == 1
    assert checked.json["results"][0]["counterexample"]["set_cover"]["k"] == 1


def test_names_stay_text_in_the_terminal_and_in_pictures(overstow):
    Path("names.txt").write_text('"[bold]A[/bold]": x "<script>"\nB: x\n')
    assert "{[bold]A[/bold]}" in overstow("check names.txt --format list").out
    assert overstow("draw names.txt --format list -o out.svg").code == 0
    picture = ElementTree.parse("out.svg").getroot()
    assert "<script>" in "".join(picture.itertext())
    assert not [e for e in picture.iter() if e.tag.endswith("script")]


@pytest.fixture
def three_colours():
    return write("three.json", json.loads(Path("five-arcs.json").read_text()) | {"colours": 3})


def test_a_circle_reduces_to_an_instance_with_its_answer(overstow, three_colours):
    for file, answer in ("five-arcs.json", "no"), (three_colours, "yes"):
        assert overstow("reduce -o image.json", file) == (0, "", "")
        solved = overstow("solve image.json --json")
        assert solved.json["answer"] == answer
        drawn = overstow("draw -o out.svg", file, write("plan.json", solved.json))
        assert (drawn.code, len(marks("out.svg", "arc"))) == (0, 5)
        assert len(marks("out.svg", "overstow")) == solved.json["overstows"]


def test_check_takes_circles_among_set_covers(overstow, three_colours):
    checked = overstow("check --json five-arcs.json example-8.json", three_colours)
    assert [(r["status"], r["n"], r["m"], r.get("stowable")) for r in checked.json["results"]] == [
        ("passed", 5, 5, "no"),
        ("passed", 5, 3, None),
        ("passed", 5, 5, "yes"),
    ]


def test_a_broken_stacking_fails_on_a_circle_that_is_saved_and_drawn(overstow):
    checked = overstow("check five-arcs.json --reduction one-overstow --save a.json --draw a.svg")
    assert (checked.code, len(marks("a.svg", "arc"))) == (1, 5)
    assert overstow("score a.json a.json --json").json["overstows"] == 1
    assert overstow("reduce a.json") == overstow("reduce five-arcs.json")


def test_an_overloaded_circle_is_mapped_and_that_is_said(overstow):
    reduced = overstow("reduce", write("full.json", {"points": 1, "arcs": [[1, 1]], "colours": 0}))
    assert (reduced.json["ports"], "fixed no-instance" in reduced.err) == (4, True)


@pytest.mark.parametrize(
    ("line", "fault"),
    [
        ("solve five-arcs.json", "not an MLO instance; run overstow reduce first"),
        ("score five-arcs.json example-3-assignment.json", "run overstow reduce first"),
        ("reduce five-arcs.json -k 2", "-k is for set covers"),
        ("check five-arcs.json --reduction threshold-high", "the reduction is for set covers"),
        ("check example-8.json --reduction no-padding", "the reduction is for circles"),
    ],
)
def test_what_does_not_go_with_a_circle_is_refused(overstow, line, fault):
    code, _, err = overstow(line)
    assert (code, fault in err) == (2, True)
