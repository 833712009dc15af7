"""Every small set system: one of each class, where renaming and reordering keep the class.

A system is a 0/1 matrix. Its lines along the shorter side are kept as a sorted tuple of bit masks.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import combinations_with_replacement, permutations, product
from typing import Any, NamedTuple

from ...spec.set_cover import SetCover
from .labels import numbered


class Matrix(NamedTuple):
    n: int
    m: int
    lines: tuple[int, ...]

    def is_least(self) -> bool:
        """Just one of each class is."""
        lines = list(self.lines)
        orders = _reorderings(min(self.n, self.m))
        return all(sorted([moved[line] for line in lines]) >= lines for moved in orders)

    def system(self) -> SetCover:
        def contains(i: int, j: int) -> int:
            return (self.lines[j] >> i if self.n <= self.m else self.lines[i] >> j) & 1

        sets = [[i + 1 for i in range(self.n) if contains(i, j)] for j in range(self.m)]
        return SetCover(range(1, self.n + 1), sets)


def matrices(elements: int, sets: int) -> Iterator[Matrix]:
    """By the sum of their sizes."""
    for n, m in sorted(product(range(1, elements + 1), range(1, sets + 1)), key=sum):
        for lines in combinations_with_replacement(range(2 ** min(n, m)), max(n, m)):
            yield Matrix(n, m, lines)


@cache
def _reorderings(bits: int) -> list[list[int]]:
    """For each order of the bits, what it makes of each mask."""
    return [
        [sum((mask >> old & 1) << new for new, old in enumerate(order)) for mask in range(2**bits)]
        for order in permutations(range(bits))
    ]


def every_order(system: SetCover) -> list[SetCover]:
    """Each system of this one's class on the elements 1 to n, once."""
    found = [system]
    for known in found:  # grows as it goes; trying all n!·m! orders would repeat most of them
        orders = [(order, known.sets) for order in _swaps(known.elements)]
        orders += [(known.elements, order) for order in _swaps(known.sets)]
        others = dict.fromkeys(numbered(SetCover(*order)) for order in orders)
        found += [other for other in others if other not in found]
    return found


def _swaps(items: Sequence[Any]) -> list[Sequence[Any]]:
    """With two neighbours swapped."""
    return [
        [*items[: i - 1], items[i], items[i - 1], *items[i + 1 :]] for i in range(1, len(items))
    ]
