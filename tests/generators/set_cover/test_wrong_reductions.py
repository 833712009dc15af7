"""Honest mistakes that show only in some orders, labels or sizes. Each must be refuted."""

from dataclasses import replace
from pathlib import Path
from random import Random

import pytest

from overstow.generators import Reduction, check_exhaustive, check_sampled
from overstow.generators.reductions import load_reduction
from overstow.generators.running.parts import run_listed
from overstow.generators.set_cover.examiner import SetCoverExaminer
from overstow.generators.set_cover.families import decided_last
from overstow.spec import (
    SetCover,
    corresponding_instance,
)
from overstow.spec.reduction import DEFINITION_9, element_ports
from overstow.spec.variants import VARIANTS


def image(elements, sets, k):
    """Definition 9 on what a wrong preparation has left."""
    prepared = SetCover(elements, sets, min(k, len(sets)))
    return corresponding_instance(prepared, VARIANTS["no-star"])


def with_sets(sets_of):
    return lambda p: image(p.elements, sets_of(p), p.k)


def by_index(index_of):
    return lambda p: image(range(p.n), [{index_of(s) for s in c} for c in p.sets], p.k)


def drops_the_earlier_of_nested_sets(p):
    nested = [any(c <= d or d <= c for d in p.sets[j + 1 :]) for j, c in enumerate(p.sets)]
    return [c for c, dropped in zip(p.sets, nested, strict=True) if not dropped]


def drops_the_later_of_nested_elements(p):
    holders = [{j for j, c in enumerate(p.sets) if s in c} for s in p.elements]
    nested = [any(h <= g or g <= h for g in holders[:i]) for i, h in enumerate(holders)]
    kept = [s for s, dropped in zip(p.elements, nested, strict=True) if not dropped]
    return image(kept, [c & set(kept) for c in p.sets], p.k)


SMALL = {
    "order of sets": with_sets(drops_the_earlier_of_nested_sets),
    "order of elements": drops_the_later_of_nested_elements,
    "an index for a label": by_index(lambda s: s - 1),
    "labels in order": lambda p: corresponding_instance(p) if p.elements != (2, 1) else None,
    "label 0 is false": with_sets(lambda p: [set(filter(None, c)) for c in p.sets]),
    "a label is a number": lambda p: [*map(int, p.elements)] and corresponding_instance(p),
    "a label is not negative": with_sets(
        lambda p: [{s for s in c if "-" not in str(s)} for c in p.sets]
    ),
    "labels can be sorted": lambda p: sorted(p.elements) and corresponding_instance(p),
    "equal sets drop each other": with_sets(lambda p: [c for c in p.sets if p.sets.count(c) == 1]),
    "no set is empty": lambda p: [next(iter(c)) for c in p.sets] and corresponding_instance(p),
    "k = 0 is false": lambda p: image(p.elements, p.sets, p.k or p.m),
    "k is below m": lambda p: image(p.elements, p.sets, p.k % p.m),
    "k is at most n": lambda p: image(p.elements, p.sets, p.k % (p.n + 1)),
}
LARGE = {
    "32 elements": with_sets(lambda p: [c | set(p.elements[32:]) for c in p.sets]),
    "32 sets": with_sets(lambda p: p.sets[:32]),
    "k below 32": lambda p: image(p.elements, p.sets, p.k * (p.k < 32)),
    "256 memberships": with_sets(lambda p: p.sets if p.n * p.m <= 256 else p.sets[:-1]),
}


@pytest.mark.parametrize("mistake", SMALL)
@pytest.mark.sweep
def test_an_exhaustive_run_refutes(mistake):
    verdict = check_exhaustive(Reduction(SMALL[mistake]), elements=3, sets=3, jobs=1).verdict
    assert verdict.status == "refuted"


@pytest.mark.parametrize("mistake", SMALL)
@pytest.mark.slow
def test_a_random_run_refutes(mistake):
    verdict = check_sampled(Reduction(SMALL[mistake]), seed=1, jobs=1).verdict
    assert verdict.status == "refuted"
    assert verdict.counterexample.set_cover.n <= 3


def test_dropping_the_earlier_of_nested_sets_fails_with_the_larger_set_first():
    found = check_exhaustive(Reduction(SMALL["order of sets"]), jobs=1).verdict.counterexample
    assert found.set_cover == SetCover([1], [{1}, ()], 1)


@pytest.mark.slow
def test_a_counterexample_keeps_its_labels_only_if_it_needs_them():
    found = check_sampled(Reduction(SMALL["label 0 is false"]), seed=1).verdict.counterexample
    assert found.set_cover.elements == (0,)


@pytest.mark.parametrize(
    ("mistake", "size"),
    [
        ("32 elements", (40, 2)),
        ("32 sets", (2, 40)),
        ("k below 32", (2, 40)),
        ("256 memberships", (20, 20)),
    ],
)
def test_a_large_instance_refutes_what_holds_up_to_8_by_8(mistake, size, monkeypatch):
    monkeypatch.setattr(SetCoverExaminer, "smaller", lambda *_: [])
    examiner = SetCoverExaminer("theorem-20", Reduction(LARGE[mistake]))
    failure = run_listed(examiner, decided_last(*size, Random(1))).failure
    assert failure.name == "prop-19"


def test_a_construction_of_ones_own_gets_every_order_too():
    mine = replace(DEFINITION_9, name="mine", element_ports=lambda *given: element_ports(*given))
    assert "in every order" in check_exhaustive(mine, elements=2, sets=1).verdict.extent


@pytest.mark.slow
def test_a_reduction_that_is_wrong_only_where_every_set_is_needed_is_refuted(monkeypatch):
    monkeypatch.setattr(SetCoverExaminer, "smaller", lambda *_: [])
    reduction = load_reduction(Path(__file__).with_name("seven_spare_columns.py"))
    verdict = check_sampled(reduction, examples=50, seed=1, jobs=1).verdict
    assert (verdict.status, verdict.counterexample.values["min_cover"]) == ("refuted", 8)
