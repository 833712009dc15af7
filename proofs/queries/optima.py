"""Ties the variables `min_cover` and `min_overstows` to an instance of one size.

An optimum is what some witness reaches, and no rival beats. Rivals are added as they are met, so
the facts are always true, and in the end enough.
"""

from collections.abc import Collection, Iterator
from itertools import combinations

from ...spec.claims import Case
from ..bounded.symbolic_assignment import SymbolicAssignment, corresponding_assignment
from ..bounded.symbolic_case import SymbolicCase
from ..bounded.symbolic_instance import SymbolicCover
from ..bounded.terms import Formula, all_of, implies, integer
from .quantities import OPTIMA

MIN_COVER, MIN_OVERSTOWS = map(integer, OPTIMA)
ALL_RIVALS = 6
"""Up to this many sets, every choice of sets is a rival from the start."""


def _no_smaller(cover: SymbolicCover) -> Formula:
    return implies(cover.is_cover, cover.size >= MIN_COVER)


def _no_better(alpha: SymbolicAssignment) -> Formula:
    return implies(alpha.legal, alpha.overstows >= MIN_OVERSTOWS)


def of_covers(world: SymbolicCase) -> Iterator[Formula]:
    instance = world.instance
    smallest = SymbolicCover.unknown(instance, "smallest")
    yield implies(instance.is_star, all_of([smallest.is_cover, smallest.size == MIN_COVER]))
    yield _no_smaller(world.assignment.cover)
    for size in range(1, instance.m) if instance.m <= ALL_RIVALS else ():
        yield from (_no_smaller(world.chosen(sets)) for sets in combinations(instance.sets, size))


def is_best(alpha: SymbolicAssignment) -> Formula:
    return all_of([alpha.legal, alpha.overstows == MIN_OVERSTOWS])


def of_assignments(world: SymbolicCase) -> Iterator[Formula]:
    instance = world.instance
    yield is_best(SymbolicAssignment.unknown(instance, "best"))
    yield _no_better(world.assignment)
    yield _no_better(
        corresponding_assignment(instance, SymbolicCover.unknown(instance, "smallest"))
    )


def rivals(world: SymbolicCase, optima: Collection[str], case: Case) -> Iterator[Formula]:
    """That each optimum is no worse than this case's best, wherever that is allowed."""
    if "min_cover" in optima:
        yield _no_smaller(world.chosen(case.minimum_cover or ()))
    if "min_overstows" in optima:
        yield _no_better(world.best_of(case))
