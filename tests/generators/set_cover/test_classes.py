from itertools import permutations, product

import pytest

from overstow.generators import Reduction, check_exhaustive
from overstow.generators.set_cover.classes import every_order, matrices
from overstow.spec import SetCover, corresponding_instance
from overstow.spec.variants import VARIANTS


def canonical(rows):
    """The least of a 0-1 matrix's forms under renaming elements and reordering sets."""
    columns = list(zip(*rows, strict=True))
    return min(tuple(sorted(zip(*order, strict=True))) for order in permutations(columns))


def classes(n, m):
    return {canonical(rows) for rows in product(product([False, True], repeat=n), repeat=m)}


def listed(n, m):
    return [each.system() for each in matrices(n, m) if each[:2] == (n, m) and each.is_least()]


@pytest.mark.parametrize(("n", "m"), [(1, 3), (2, 2), (3, 3), (4, 2), (3, 4)])
def test_each_class_of_set_systems_is_listed_once(n, m):
    forms = [canonical([[s in c for s in p.elements] for c in p.sets]) for p in listed(n, m)]
    assert sorted(forms) == sorted(classes(n, m))


@pytest.mark.parametrize(("elements", "sets"), [(1, 1), (1, 2), (3, 2)])
def test_a_run_takes_every_class_with_every_k(elements, sets):
    result = check_exhaustive(elements=elements, sets=sets)
    sizes = product(range(1, elements + 1), range(1, sets + 1))
    every = {(n, m): classes(n, m) for n, m in sizes}
    with_a_cover = {
        (n, m): sum(all(map(any, zip(*rows, strict=True))) for rows in every[n, m]) * (m + 1)
        for n, m in every
    }
    assert result.sizes == with_a_cover
    assert result.examples + result.replaced == sum(len(every[n, m]) * (m + 1) for n, m in every)
    bounds = f"1 ≤ n ≤ {elements}, 1 ≤ m ≤ {sets}, every k"
    whole = f"{result.examples} instances: all with a cover up to isomorphism, {bounds}"
    assert result.verdict.extent == whole
    assert result.distinct == result.examples
    assert (result.verdict.status, result.verdict.scope) == ("passed", "exhaustive")


@pytest.mark.parametrize(
    ("variant", "smallest"),
    [
        ("threshold-high", SetCover([1], [{1}], 0)),
        ("threshold-low", SetCover([1], [{1}], 1)),
        ("no-star", SetCover([1], [set(), set()], 2)),
    ],
)
def test_a_counterexample_is_a_smallest_one(variant, smallest):
    verdict = check_exhaustive(VARIANTS[variant]).verdict
    assert (verdict.status, verdict.counterexample.set_cover) == ("refuted", smallest)


def test_there_are_as_many_classes_as_the_literature_counts():
    assert [len(listed(n, n)) for n in (1, 2, 3, 4)] == [2, 7, 36, 317]  # OEIS A002724


@pytest.mark.parametrize(("n", "m"), [(1, 7), (7, 1), (2, 4), (3, 3)])
def test_the_orders_of_all_classes_are_all_set_systems_once(n, m):
    systems = [order for system in listed(n, m) for order in every_order(system)]
    assert len(systems) == len(set(systems)) == 2 ** (n * m)
    assert {system.elements for system in systems} == {tuple(range(1, n + 1))}


def test_a_users_reduction_gets_every_system_with_a_cover_and_every_k():
    result = check_exhaustive(Reduction(corresponding_instance), elements=2, sets=2)
    distinct = sum((2**m - 1) ** n * (m + 1) for n in (1, 2) for m in (1, 2))
    assert (result.distinct, result.examples) == (distinct, 6 * distinct)
    whole = "all with a cover in every order, 1 ≤ n ≤ 2, 1 ≤ m ≤ 2, every k, each also relabelled"
    assert result.verdict.extent == f"240 instances: {whole}"


@pytest.mark.slow
def test_the_scope_says_where_not_every_order_was_taken():
    result = check_exhaustive(Reduction(corresponding_instance), elements=10, sets=1)
    assert "up to isomorphism" in result.verdict.extent
    assert "in every order where nm ≤ 9, and also in two random orders" in result.verdict.extent
    assert result.sizes[10, 1] == 3 * 2


def test_a_run_out_of_time_is_undecided():
    assert check_exhaustive(timeout=0).verdict.status == "unknown"
