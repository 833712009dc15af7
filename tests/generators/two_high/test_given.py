import signal
from dataclasses import replace

import pytest

from overstow.generators.running.runs import compare
from overstow.generators.two_high import examiner
from overstow.generators.two_high.examiner import CircleExaminer
from overstow.spec.arcs import ArcColouring, is_colouring

RING = ArcColouring(5, [[1, 2], [2, 3], [3, 4], [4, 5], [5, 1]], 2)


def compare_circles(circles, *variant, **settings):
    return compare([(CircleExaminer("two-high", *variant), each) for each in circles], **settings)


def answers(result):
    return result.status, result.facts["colourable"], result.facts["stowable"]


def test_five_arcs_in_a_ring_need_three_colours_on_both_sides():
    rings = [replace(RING, colours=colours) for colours in (1, 2, 3)]
    results = compare_circles(rings)
    assert [*map(answers, results)] == [("passed", "no", "no")] * 2 + [("passed", "yes", "yes")]
    documents = [result.document for result in results]
    assert [document["overloaded"] for document in documents] == [True, False, False]
    assert ["assignment" in document for document in documents] == [False, False, True]
    assert is_colouring(rings[2], documents[2]["colouring"])


def test_a_circle_with_no_arcs_and_one_with_a_billion_points_pass():
    results = compare_circles([ArcColouring(1, [], 0), ArcColouring(10**9, [[7, 3], [2, 9]], 2)])
    assert [*map(answers, results)] == [("passed", "yes", "yes")] * 2


@pytest.mark.parametrize(("name", "reason"), [("one-overstow", "is yes"), ("long-arcs", "no MLO")])
def test_a_broken_stacking_is_refuted(name, reason):
    [result] = compare_circles([RING], name, "z3")
    assert result.status == "refuted"
    assert reason in result.counterexample.reason


def test_a_side_that_does_not_end_leaves_the_other_its_answer_and_gives_no_verdict(monkeypatch):
    monkeypatch.setattr(examiner, "stowage_within", lambda *_: signal.raise_signal(signal.SIGKILL))
    [result] = compare_circles([RING])
    assert answers(result) == ("unknown", "no", "unknown")
    assert "died" in result.note


def test_out_of_time_is_undecided():
    [result] = compare_circles([RING], timeout=0)
    assert (*answers(result), result.note) == ("unknown", "unknown", "unknown", "out of time")
