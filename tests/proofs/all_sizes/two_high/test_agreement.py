"""The definitions of the proof mean what `spec` means, and an edit to `spec` is noticed."""

from collections import Counter
from dataclasses import replace
from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from overstow.proofs.all_sizes import agreement as general
from overstow.proofs.all_sizes.samples import Tables
from overstow.proofs.all_sizes.tables import writing
from overstow.proofs.all_sizes.two_high import agreement, problem, statements
from overstow.proofs.all_sizes.two_high.reduction import stacked
from overstow.proofs.logic.evaluation import Model
from overstow.proofs.logic.running_time import NotPolynomial, running_time
from overstow.proofs.theorems.two_high import THEOREM
from overstow.spec import Transport, arcs, two_high
from overstow.spec.arcs import ArcColouring
from overstow.spec.two_high import STACKINGS, TWO_HIGH


@st.composite
def circles(draw):
    point = st.integers(1, points := draw(st.integers(1, 6)))
    ends = draw(st.lists(st.tuples(point, point), max_size=4))
    return ArcColouring(points, ends, draw(st.integers(0, 3)))


@settings(max_examples=40)
@given(circles(), st.sampled_from([s for s in STACKINGS.values() if s.name != "long-arcs"]))
def test_the_problem_and_its_map_agree_with_spec(circle, stacking):
    found = agreement.comparisons(stacked(stacking), circle)
    assert [values for values in found if values[1] != values[2]] == []


def test_the_samples_of_every_run_have_each_kind_of_circle():
    kinds = {(arcs.is_overloaded(p), arcs.is_colourable(p)) for p in agreement.SAMPLES}
    assert kinds == {(True, False), (False, False), (False, True)}
    assert {arcs.is_overloaded(p) for p in agreement.LARGE_SAMPLES} == {True, False}


@pytest.mark.parametrize(
    ("module", "name", "edit", "what"),
    [
        (arcs, "wraps", lambda arc: arc.first >= arc.last, "the points of"),
        (arcs, "overlap", lambda a, b: arcs.lies_on(a.first, b), "what overlaps"),
        (arcs, "is_overloaded", lambda _: False, "being overloaded"),
        (arcs, "combinations", lambda *_: [], "being a colouring"),
        (arcs, "is_colourable", lambda p: not arcs.is_overloaded(p), "the question"),
        (arcs, "combinations", lambda k, two: combinations(k[:30], two), "being a colouring"),
        (arcs, "_arcs", lambda _, pairs: sorted(pairs), "a circle"),
        (two_high, "stack_count", lambda p: max(1, min(p.colours, len(p.arcs), 30)), "L"),
        (two_high, "filter", lambda f, xs: sorted(filter(f, xs)), "LD"),
        (two_high, "Counter", lambda cargo: Counter(set(cargo)), "LD"),
        (two_high, "CROSSING_PAIR", two_high.stacks_two_high(4, 1, [Transport(1, 3)], 0), "LD"),
    ],
)
@pytest.mark.sweep
def test_an_edit_to_spec_is_noticed(monkeypatch, module, name, edit, what):
    monkeypatch.setattr(module, name, edit, raising=False)
    assert f"differ from spec on {what}" in agreement.first_disagreement(TWO_HIGH)


def test_an_image_that_spec_refuses_is_a_difference():
    assert "spec refuses" in agreement.first_disagreement(STACKINGS["long-arcs"])


@pytest.mark.parametrize(
    "change", [{}, {"allowed": 1}, {"M": Counter([1, 2, 2])}, {"pre": Counter([(2, 3, 2)])}]
)
def test_each_of_three_things_keeps_an_instance_from_being_two_high(change):
    tables = replace(Tables(3, 1, Counter([(1, 3)]), Counter(), Counter([1, 2])), **change)
    assert general.model_of(tables)(statements.is_two_high(general.ANY)) == (not change)


@pytest.mark.parametrize(
    "parts", [(0, 0, 1, 1, 1), (3, -1, 1, 1, 1), (3, 1, -1, 1, 1), (3, 1, 1, 0, 1), (3, 1, 1, 1, 4)]
)
def test_what_spec_would_refuse_is_no_circle(parts):
    *numbers, first, last = parts
    values = [*numbers, lambda _: first, lambda _: last]
    assert not Model(dict(zip(problem.CIRCLE.parts, values, strict=True)))(problem.is_circle())


def test_with_a_column_for_every_colour_the_map_would_not_be_polynomial():
    image, [the_map, _] = THEOREM.image, THEOREM.programs
    assert problem.colours not in set(the_map.sizes)
    uncapped = type(image)(image.P, problem.colours, *image.parts[2:])
    with pytest.raises(NotPolynomial, match="binary"):
        running_time(writing("the map", uncapped, problem.CIRCLE))
