"""Definitions 6 and 7 decided by trying everything: the oracle for small cases."""

from collections import Counter
from collections.abc import Iterator
from itertools import combinations, combinations_with_replacement

from .assignment import Assignment, overflows
from .cargo import Transport
from .errors import InvalidInstance
from .instance import Instance
from .overstows import lid_overstows
from .set_cover import Cover, SetCover, is_cover


def legal_assignments(instance: Instance) -> Iterator[Assignment]:
    """Every legal assignment, once.

    Transports are placed one by one and in full, so (5) and (6) hold. More cargo never mends
    an overflow, so a branch ends where (7) first fails.
    """

    def complete(partial: Assignment, unplaced: list[Transport]) -> Iterator[Assignment]:
        if any(overflows(instance, partial)):
            return
        if not unplaced:
            yield partial
            return
        transport, *rest = unplaced
        for spread in combinations_with_replacement(instance.locations, instance.free[transport]):
            placed = Counter((transport, location) for location in spread)
            yield from complete(Assignment({**partial, **placed}), rest)

    return complete(Assignment({}), sorted(instance.free, key=lambda t: -instance.free[t]))


def best_assignment(instance: Instance) -> Assignment | None:
    """A legal assignment with the fewest lid overstows, or None if none is legal."""
    return min(legal_assignments(instance), key=lambda a: lid_overstows(instance, a), default=None)


def fewest_overstows(instance: Instance) -> int | None:
    """The optimum, or None if the instance is infeasible."""
    best = best_assignment(instance)
    return None if best is None else lid_overstows(instance, best)


def is_yes_instance(instance: Instance) -> bool:
    """Definition 6, where "an assignment" is read as "a legal assignment"."""
    allowed = instance.allowed_overstows
    if allowed is None:
        raise InvalidInstance("the question needs allowed_overstows (k')")
    return any(lid_overstows(instance, a) <= allowed for a in legal_assignments(instance))


def covers(problem: SetCover) -> Iterator[Cover]:
    """Every cover, the smallest first."""
    for size in range(problem.m + 1):
        for chosen in combinations(range(1, problem.m + 1), size):
            if is_cover(problem, chosen):
                yield frozenset(chosen)


def minimum_cover(problem: SetCover) -> Cover | None:
    """A smallest cover, or None if there is no cover."""
    return next(covers(problem), None)


def has_small_cover(problem: SetCover) -> bool:
    """Definition 7: is there a cover of at most k sets?"""
    cover = minimum_cover(problem)
    return cover is not None and len(cover) <= problem.required_k
