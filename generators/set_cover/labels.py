"""Set covers near a given one: written down in another way, or one step simpler."""

from collections.abc import Callable, Iterator, Sequence
from random import Random

from ...spec.set_cover import Element, SetCover

_FEW_SETS = 8
"""Up to so many, shrinking tries every k."""

Labelling = Callable[[int, int], Element]
"""From i and n to the label of s_i."""

OTHER_LABELS: Sequence[Labelling] = (
    lambda i, _: i - 1,
    lambda i, n: i % n + 1,
    lambda i, n: f"x{n - i}",
    lambda i, _: 7 * i - 10,
    lambda i, _: f"x{i}" if i % 2 else i,
)
"""From 0; out of order; strings, in falling order; negative and with gaps; strings and numbers.
A reduction's code may wrongly notice any of these."""


def relabelled(problem: SetCover, labelling: Labelling) -> SetCover:
    """Only the labels change: s_i ∈ C_j holds for the same i and j."""
    label = {s: labelling(i, problem.n) for i, s in enumerate(problem.elements, start=1)}
    sets = [[label[s] for s in subset] for subset in problem.sets]
    return SetCover(list(label.values()), sets, problem.k)


def numbered(problem: SetCover) -> SetCover:
    """With the labels 1 to n."""
    if problem.elements == tuple(range(1, problem.n + 1)):
        return problem
    return relabelled(problem, lambda i, _: i)


def shuffled(problem: SetCover, chance: Random) -> SetCover:
    """With its elements and its sets in any order, and the labels 1 to n."""
    elements = chance.sample(problem.elements, problem.n)
    return numbered(SetCover(elements, chance.sample(problem.sets, problem.m), problem.k))


def simpler(problem: SetCover) -> Iterator[SetCover]:
    """With plain labels, without one set, element or membership, or with two sets as one."""
    if not (is_plain := numbered(problem) == problem):
        yield numbered(problem)
    elements, sets, k = problem.elements, list(map(set, problem.sets)), problem.required_k
    systems = [(elements, sets[:j] + sets[j + 1 :]) for j in range(problem.m)]
    for j in range(1, problem.m):
        systems.append((elements, [*sets[: j - 1], sets[j - 1] | sets[j], *sets[j + 1 :]]))
    for gone in elements:
        systems.append(([s for s in elements if s != gone], [c - {gone} for c in sets]))
    for j, subset in enumerate(sets):
        for gone in (s for s in elements if s in subset):
            systems.append((elements, [*sets[:j], subset - {gone}, *sets[j + 1 :]]))
    for universe, subsets in systems:
        if universe and subsets:
            system, m = SetCover(universe, subsets), len(subsets)
            system = numbered(system) if is_plain else system
            near = range(max(k - 1, 0), min(k, m) + 1)
            yield from map(system.with_k, range(m + 1) if m <= _FEW_SETS else near)
