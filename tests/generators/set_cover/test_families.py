from itertools import combinations

import pytest
from hypothesis import Phase, find, given, settings
from hypothesis import strategies as st

from overstow.generators.set_cover.families import FAMILIES, extremes
from overstow.generators.strategies import set_systems
from overstow.spec import has_small_cover, is_star, minimum_cover


def greedy_cover(problem):
    left, chosen = set(problem.elements), []
    while left:
        chosen.append(max(problem.sets, key=lambda subset: len(subset & left)))
        left -= chosen[-1]
    return chosen


@pytest.mark.parametrize("family", FAMILIES)
@given(elements=st.integers(1, 9), sets=st.integers(1, 9), data=st.data())
def test_a_family_keeps_within_its_bounds_and_has_a_cover(family, elements, sets, data):
    system = data.draw(set_systems(elements, sets, family))
    assert 1 <= system.n <= elements
    assert 1 <= system.m <= sets
    assert is_star(system)


@pytest.mark.parametrize("family", sorted(set(FAMILIES) - {"greedy-trap"}))
def test_a_family_shrinks_to_one_element(family):
    unexplained = settings(phases=[Phase.generate, Phase.shrink])
    assert find(set_systems(8, 8, family), lambda _: True, settings=unexplained).n == 1


@given(set_systems(10, 6, "greedy-trap"))
def test_a_greedy_trap_makes_the_greedy_cover_too_large(system):
    assert len(greedy_cover(system)) > len(minimum_cover(system))


@given(set_systems(8, 6, "partition"))
def test_a_partition_needs_all_its_sets(system):
    assert len(minimum_cover(system)) == system.m


@given(set_systems(8, 8, "planted-cover"))
def test_a_planted_cover_has_at_most_four_sets(system):
    assert len(minimum_cover(system)) <= 4


@given(set_systems(6, 6, "equal-and-empty"))
def test_equal_and_empty_sets_have_one_or_the_other(system):
    assert not all(system.sets) or len(set(system.sets)) < system.m


@given(set_systems(8, 6, "vertex-cover"))
def test_in_a_vertex_cover_each_element_is_an_edge_of_its_own(system):
    ends = [tuple(j for j, s in enumerate(system.sets) if edge in s) for edge in system.elements]
    assert {len(pair) for pair in ends} == {2}
    assert len(set(ends)) == system.n


@given(set_systems(7, 7, "dominating-set"))
def test_in_a_dominating_set_membership_is_reflexive_and_symmetric(system):
    assert all(system.contains(v, v) for v in system.elements)
    for u, v in combinations(system.elements, 2):
        assert system.contains(u, v) == system.contains(v, u)


def test_an_unknown_family_lists_the_known_ones():
    with pytest.raises(ValueError, match=r"no family 'dense'.*planted-cover"):
        set_systems(family="dense")


@pytest.mark.parametrize(("n", "m"), [(1, 1), (3, 5), (5, 3), (8, 8)])
def test_the_extremes_reach_both_ends_of_every_quantity_with_both_answers(n, m):
    problems = extremes(n, m)
    assert {(p.n, p.m) for p in problems} == {(n, m)}
    assert [has_small_cover(p) for p in problems] == [False, True] * 4
    assert {len(minimum_cover(p)) for p in problems} == {1, min(n, m)}
    assert {p.k for p in problems} >= {0, m}
    assert {len(subset) for p in problems for subset in p.sets} >= {0 if m > 1 else n, n}
    assert {sum(s in c for c in p.sets) for p in problems for s in p.elements} == {1, m}
