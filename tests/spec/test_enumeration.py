from dataclasses import replace

import pytest

from overstow import spec
from overstow.spec import Assignment, Instance, SetCover, Transport, over, under
from overstow.spec.enumeration import covers
from overstow.spec.examples import EXAMPLE_8

LONG = Transport(1, 4)
HOLDS = {(Transport(2, 3), under(1)): 1, (Transport(1, 2), under(2)): 1}
TWO_PRICES = Instance(
    4, 2, {LONG: 1}, HOLDS, {half(j): 1 for half in (over, under) for j in (1, 2)}
)


def test_the_best_assignment_passes_the_fewest_open_lids():
    assert spec.best_assignment(TWO_PRICES) == Assignment({(LONG, over(2)): 1})
    assert spec.fewest_overstows(TWO_PRICES) == 1


@pytest.mark.parametrize(("allowed", "answer"), [(0, False), (1, True), (2, True)])
def test_the_answer_is_yes_from_the_optimum_up(allowed, answer):
    assert spec.is_yes_instance(replace(TWO_PRICES, allowed_overstows=allowed)) is answer


def test_the_question_needs_a_threshold():
    with pytest.raises(
        spec.InvalidInstance, match=r"^the question needs allowed_overstows \(k'\)$"
    ):
        spec.is_yes_instance(TWO_PRICES)


def test_conditions_3_and_4_do_not_promise_a_legal_assignment():
    in_turn = {(Transport(1, 2), over(1)): 1, (Transport(2, 3), under(1)): 1}
    instance = Instance(3, 1, {Transport(1, 3): 1}, in_turn, {over(1): 1, under(1): 1}, 99)
    assert list(spec.legal_assignments(instance)) == []
    assert spec.best_assignment(instance) is spec.fewest_overstows(instance) is None
    assert not spec.is_yes_instance(instance)


def test_without_free_cargo_the_empty_assignment_is_the_legal_one():
    assert list(spec.legal_assignments(replace(TWO_PRICES, free={}))) == [Assignment({})]


def test_the_largest_transport_is_placed_first_so_that_dead_ends_come_early():
    short = Transport(1, 2)
    instance = Instance(4, 1, {short: 1, LONG: 2}, {}, {over(1): 3})
    [assignment] = spec.legal_assignments(instance)
    assert [transport for transport, _ in assignment] == [LONG, short]


def test_covers_come_smallest_first():
    assert list(covers(EXAMPLE_8)) == [{1, 3}, {1, 2, 3}]
    assert spec.minimum_cover(EXAMPLE_8) == {1, 3}


def test_a_small_cover_has_at_most_k_sets():
    answers = [spec.has_small_cover(EXAMPLE_8.with_k(k)) for k in range(4)]
    assert answers == [False, False, True, True]


def test_an_element_in_no_set_leaves_no_cover():
    problem = SetCover([1, 2], [{1}], k=1)
    assert (spec.minimum_cover(problem), spec.has_small_cover(problem)) == (None, False)


def test_no_sets_cover_no_elements():
    problem = SetCover([], [set()], k=0)
    assert (spec.minimum_cover(problem), spec.has_small_cover(problem)) == (frozenset(), True)
