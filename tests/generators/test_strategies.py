import pytest
from hypothesis import Phase, find, given, settings
from hypothesis import strategies as st

from overstow.generators import strategies
from overstow.spec import (
    InvalidSetCover,
    SetCover,
    best_assignment,
    corresponding_instance,
    is_cover,
    is_legal,
    is_star,
    legal_assignments,
    lid_overstows,
    minimum_cover,
    violations,
)

PATIENT = settings(max_examples=2000, phases=[Phase.generate, Phase.shrink])


@given(strategies.star_set_covers(5, 4))
def test_star_set_covers_have_a_cover_and_a_k(problem):
    assert is_star(problem)
    assert 0 <= problem.k <= problem.m <= 4


def test_set_covers_include_those_with_no_cover_no_elements_or_no_sets():
    problems = strategies.set_covers()
    assert find(problems, lambda p: not is_star(p), settings=PATIENT) == SetCover([1], [], 0)
    assert find(problems, lambda p: p.m and not p.n, settings=PATIENT) == SetCover([], [set()], 0)


def test_star_set_covers_shrink_to_the_smallest_that_needs_two_sets():
    found = find(
        strategies.star_set_covers(), lambda p: len(minimum_cover(p)) > 1, settings=PATIENT
    )
    assert (found.n, found.m, found.k) == (2, 2, 0)


@given(strategies.star_set_covers(), st.data())
def test_covers_cover(problem, data):
    assert is_cover(problem, data.draw(strategies.covers(problem)))


def test_no_cover_is_drawn_for_sets_that_leave_an_element_out():
    with pytest.raises(InvalidSetCover, match="no cover to draw"):
        find(strategies.covers(SetCover([1], [set()])), lambda _: True)


@given(strategies.legal_cases())
def test_legal_cases_are_legal(case):
    assert is_legal(*case)


@given(strategies.illegal_cases())
def test_illegal_cases_are_illegal(case):
    assert not is_legal(*case)


@pytest.mark.parametrize("equation", [5, 6, 7])
def test_illegal_cases_break_each_equation_alone(equation):
    def broken(case):
        return {violation.equation for violation in violations(*case)}

    case = find(strategies.illegal_cases(), lambda c: broken(c) == {equation}, settings=PATIENT)
    assert case[0].ports == 2


@pytest.mark.parametrize(
    "feature",
    [
        lambda b, alpha: lid_overstows(b, alpha) > 0,
        lambda b, _: any(location.deck == "o" for _, location in b.preplaced),
        lambda b, _: any(transport in b.free for transport, _ in b.preplaced),
        lambda b, _: any(b.capacity[location] == 0 for location in b.locations),
        lambda _, alpha: any(location.deck == "u" for _, location in alpha),
    ],
    ids=["overstows", "pre-placed on deck", "free and pre-placed", "no room", "free in a hold"],
)
@pytest.mark.sweep
def test_legal_cases_have_what_the_reduction_never_makes(feature):
    case = find(strategies.legal_cases(), lambda case: feature(*case), settings=PATIENT)
    assert case[0].ports <= 3


@pytest.mark.slow
def test_mlo_instances_include_infeasible_ones():
    instances = strategies.mlo_instances(4, 1, 2, 1)
    unshrunk = settings(PATIENT, phases=[Phase.generate])
    assert find(instances, lambda b: best_assignment(b) is None, settings=unshrunk).free


@given(strategies.star_set_covers(4, 4), st.data())
def test_packings_of_a_corresponding_instance_are_legal(problem, data):
    instance = corresponding_instance(problem)
    assert is_legal(instance, data.draw(strategies.packings(instance)))


def test_packings_reach_every_legal_assignment():
    instance, seen = corresponding_instance(SetCover([1, 2], [{1}, {2}])), set()

    @PATIENT
    @given(strategies.packings(instance))
    def collect(assignment):
        seen.add(assignment)

    collect()
    assert seen == set(legal_assignments(instance))
