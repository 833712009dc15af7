"""What each claim says at one size. This file and the encoding are all that a reader must trust.

A claim that something exists is stated of an explicit witness, which says more than the claim.
"""

from collections.abc import Callable
from dataclasses import dataclass

from ...spec.cargo import over, under
from ...spec.claims import Case
from ...spec.reduction import blocker, element_transport
from .symbolic_assignment import SymbolicAssignment
from .symbolic_case import SymbolicCase
from .symbolic_instance import SymbolicCover
from .terms import FALSE, Formula, all_of, any_of, how_many, implies, negation, number, when


@dataclass(frozen=True)
class Statement:
    """`given` implies `goal`, whatever values the variables have."""

    given: list[Formula]
    goal: Formula
    rivals: Callable[[Case], list[Formula]] = lambda _: []
    """If the goal says that something exists: that a solved case's optimum is no witness either."""


State = Callable[[SymbolicCase], Statement]

STATEMENTS: dict[str, list[State]] = {}
"""A claim holds if each of its statements does."""


def states(*claims: str) -> Callable[[State], State]:
    def register(state: State) -> State:
        for claim in claims:
            STATEMENTS.setdefault(claim, []).append(state)
        return state

    return register


def about_legal_assignments(world: SymbolicCase, goal: Formula) -> Statement:
    return Statement([world.instance.is_valid, world.assignment.legal], goal)


@states("lemma-10")
def lemma_10(world: SymbolicCase) -> Statement:
    return Statement([world.instance.is_valid], world.instance.is_instance)


def ports_agree(world: SymbolicCase, j: int) -> Formula:
    """Definition 4's O_j is Definition 9's."""
    planned, on_off = world.instance.planned[j], world.assignment.on_off[j]
    return all_of(on_off[p] == planned[p] for p in world.instance.ports)


@states("lemma-11")
def lemma_11(world: SymbolicCase) -> Statement:
    instance = world.instance
    both = (instance.is_preplaced(t, at) for t in instance.free for at in instance.locations)
    agree = (ports_agree(world, j) for j in instance.columns)
    return about_legal_assignments(world, all_of([negation(any_of(both)), *agree]))


@states("prop-14")
def prop_14(world: SymbolicCase) -> Statement:
    given = [world.instance.is_valid, world.cover.is_cover, world.corresponds]
    return Statement(given, world.assignment.legal)


def on_deck_and_apart(world: SymbolicCase, j: int) -> Formula:
    """Column j has no free cargo under deck, and nothing in one location with the blocker."""
    instance, present, b = world.instance, world.assignment.present, blocker(world.instance.n)
    in_hold = any_of(present[t, under(j)] for t in instance.free)
    others = [present[t, over(j)] for t in instance.free if t != b]
    others += [instance.is_preplaced(t, over(j)) for t in instance.preplaced[over(j)].counts]
    return all_of([negation(in_hold), implies(present[b, over(j)], negation(any_of(others)))])


@states("prop-16.1")
def prop_16_1(world: SymbolicCase) -> Statement:
    goal = all_of(on_deck_and_apart(world, j) for j in world.instance.columns)
    return about_legal_assignments(world, goal)


def in_one_location(world: SymbolicCase, i: int) -> Formula:
    """e_i is placed in exactly one location."""
    present = world.assignment.present
    return how_many(present[element_transport(i), at] for at in world.instance.locations) == 1


@states("prop-16.2")
def prop_16_2(world: SymbolicCase) -> Statement:
    instance, alpha, b = world.instance, world.assignment, blocker(world.instance.n)
    goals = [in_one_location(world, i) for i in instance.elements]
    goals += [how_many(alpha.present[b, at] for at in instance.locations) == instance.m]
    goals += [implies(alpha.present[b, at], alpha.count[b, at] == 1) for at in instance.locations]
    return about_legal_assignments(world, all_of(goals))


@states("prop-16.3")
def prop_16_3(world: SymbolicCase) -> Statement:
    n, m, alpha = world.instance.n, world.instance.m, world.assignment
    cost = 2 * m * n + alpha.expensive
    goal = all_of([alpha.caused[blocker(n)] == cost, alpha.overstows >= cost])
    return about_legal_assignments(world, goal)


def costs_0_or_2(world: SymbolicCase, i: int) -> Formula:
    """In l_j^o, e_i causes 0 lid overstows if j ≤ m and s_i ∈ C_j, and otherwise 2."""
    instance, alpha, e = world.instance, world.assignment, element_transport(i)
    return all_of(
        implies(
            alpha.present[e, over(j)],
            alpha.caused[e] == when(negation(instance.member.get((i, j), FALSE)), number(2)),
        )
        for j in instance.columns
    )


@states("prop-16.4")
def prop_16_4(world: SymbolicCase) -> Statement:
    goal = all_of(costs_0_or_2(world, i) for i in world.instance.elements)
    return about_legal_assignments(world, goal)


def _some_assignment(world: SymbolicCase, given: list[Formula], limit: object) -> Statement:
    """For any cover there is a legal assignment within `limit`: the one of Definition 13."""

    def is_good(alpha: SymbolicAssignment) -> Formula:
        return all_of([alpha.legal, alpha.overstows <= limit])

    def rivals(case: Case) -> list[Formula]:
        return [negation(is_good(world.best_of(case)))]

    return Statement([*prop_14(world).given, *given], is_good(world.assignment), rivals)


def _some_cover(world: SymbolicCase, given: list[Formula], limit: object) -> Statement:
    """For any legal assignment there is a cover within `limit`: the one of the way back."""

    def is_good(cover: SymbolicCover) -> Formula:
        return all_of([cover.is_cover, cover.size <= limit])

    def rivals(case: Case) -> list[Formula]:
        return [negation(is_good(world.chosen(case.minimum_cover or ())))]

    given = [world.instance.is_valid, world.assignment.legal, *given]
    return Statement(given, is_good(world.assignment.cover), rivals)


@states("prop-17", "prop-19")
def prop_17(world: SymbolicCase) -> Statement:
    return _some_assignment(world, [world.cover.size <= world.instance.k], world.instance.allowed)


@states("prop-18", "prop-19")
def prop_18(world: SymbolicCase) -> Statement:
    instance = world.instance
    return _some_cover(world, [world.assignment.overstows <= instance.allowed], instance.k)


@states("optimum")
def optimum_at_most(world: SymbolicCase) -> Statement:
    return _some_assignment(world, [], 2 * world.instance.m * world.instance.n + world.cover.size)


@states("optimum")
def optimum_at_least(world: SymbolicCase) -> Statement:
    base = 2 * world.instance.m * world.instance.n
    return _some_cover(world, [], world.assignment.overstows - base)
