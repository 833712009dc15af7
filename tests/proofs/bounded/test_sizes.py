from itertools import pairwise

from overstow.proofs.bounded.sizes import Bounds


def shares(bounds):
    return [lists for _, lists in bounds.rounds]


def test_the_rounds_have_each_size_once_and_go_by_growing_n_plus_m():
    assert shares(Bounds(2, 3)) == [[[(1, 1), (1, 2), (2, 1), (1, 3), (2, 2), (2, 3)]]]
    assert shares(Bounds(2, 3, exact=True)) == [[[(2, 3)]]]
    assert shares(Bounds(9, 9, exact=True)) == [[[(9, 9)]]]
    bounds = Bounds(8, 7)
    rounds = [[size for sizes in lists for size in sizes] for lists in shares(bounds)]
    assert sorted(size for sizes in rounds for size in sizes) == sorted(bounds.sizes)
    assert all(max(map(sum, a)) < min(map(sum, b)) for a, b in pairwise(rounds))
    assert all(sizes == sorted(sizes, key=sum) for lists in shares(bounds) for sizes in lists)


def test_an_extent_names_no_size_that_was_not_done():
    bounds = Bounds(2, 2)
    assert bounds.extent(bounds.sizes) == "1 ≤ n ≤ 2, 1 ≤ m ≤ 2"
    assert bounds.extent([(1, 1), (1, 2), (2, 2)]) == "only n + m ≤ 2 of 1 ≤ n ≤ 2, 1 ≤ m ≤ 2"
    assert bounds.extent([(1, 2), (2, 1), (2, 2)]) == "no size"


def test_an_exact_extent_is_one_size_or_none():
    assert Bounds(2, 3, exact=True).extent([(2, 3)]) == "n = 2, m = 3"
    assert Bounds(2, 3, exact=True).extent([]) == "no size"
