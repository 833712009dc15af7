"""Propositions 14, 17 and 18 for any gadget: a cover gives an assignment, and that a cover."""

from functools import partial

from ...logic import sums
from ...logic.counting import ones
from ...logic.kernel.notation import Body, Predicate, Range, one_if, same
from ...logic.kernel.terms import INT, And, If, Not, Or, Term, function
from ...logic.tactics import Facts, Proof, lemma, pick, take
from .. import mlo
from ..mlo import Assignment, Vessel, is_legal, lid_overstows
from ..set_cover.problem import ELEMENTS, SETS, Choice, is_cover, is_star, m, size
from ..set_cover.reduction import is_first_set
from . import blockers, layout, loads
from .blockers import has_its_prices, has_single_decks, misplaced
from .layout import Gadget, dear, is_laid_out, the_layout, there_is_a_first_set

EVERY_SET = function([INT], lambda _: And())


def assignment_of(P: Term, G: Gadget, K: Term, s: Term, e: Term, j: Term) -> Term:
    """Definition 13: an element goes above its first set in K, and blockers above no such set."""
    element = ELEMENTS.some(lambda i: And(same((s, e), G.element(i)), is_first_set(K, i, j)))
    return one_if(Or(element, And(same((s, e), (1, P)), layout.takes_a_blocker(K, j))))


def _follows(B: Vessel, G: Gadget, K: Term, alpha: Term) -> list[Term]:
    """α is the assignment of the cover K, and there are columns enough."""
    is_of_k = loads.everywhere(B, lambda *at: alpha(*at) == assignment_of(B.P, G, K, *at))
    return [is_laid_out(B, G), 2 * m <= B.L, is_cover(K), is_of_k]


@lemma
def the_assignment_of_a_cover_is_legal(B: Vessel, G: Gadget, K: Choice, alpha: Assignment) -> Proof:
    in_full = ELEMENTS.every(lambda i: B.locations.sum(partial(alpha, *G.element(i))) == 1)
    known: Facts = [is_laid_out, the_layout, is_first_set, layout.a_choice_has_at_most_m_sets]

    def alone(i: Term) -> Facts:
        [j], _ = pick(SETS.some(partial(is_first_set, K, i)))
        only = sums.only(B.locations, partial(alpha, *G.element(i)), [[j]])
        return [is_cover, there_is_a_first_set(K, i), only]

    blocked = layout.the_blockers_of_a_choice(K, 2 * B.L, partial(alpha, 1, B.P))
    return Proof(
        given=_follows(B, G, K, alpha),
        steps=[
            *(Proof(then=x, by=[known, mlo.equation_5]) for x in layout.is_spaced(B, G, alpha)),
            Proof(then=in_full, by=[known, take(in_full, alone)]),
        ],
        then=is_legal(B, alpha),
        by=[is_legal, mlo.is_assignment, layout.spaced_cargo_fits, known, mlo.equation_6, blocked],
    )


@lemma
def the_cost_of_a_cover(B: Vessel, G: Gadget, K: Choice, alpha: Assignment) -> Proof:
    counted = layout.the_blockers_of_a_choice(K, B.L, ones(layout.has_blocker(B, alpha)))
    return Proof(
        given=[has_its_prices(B, G), *_follows(B, G, K, alpha)],
        then=And(is_legal(B, alpha), lid_overstows(B, alpha) == G.base * m + G.penalty * size(K)),
        by=[
            [the_assignment_of_a_cover_is_legal, blockers.the_total_cost],
            [the_layout, counted, layout.x_counts_the_expensive_columns],
            [is_cover, is_first_set, there_is_a_first_set(K)],
        ],
    )


def first_sets(wanted: Body) -> Term:
    """The first set that holds s_i, for each i that is wanted."""
    return function(
        [INT], lambda j: ELEMENTS.some(lambda i: And(wanted(i), is_first_set(EVERY_SET, i, j)))
    )


@lemma
def each_element_adds_one_set(wanted: Predicate) -> Proof:
    """Count the pairs of a set and the element that it is first for, both ways."""
    pair = ones(lambda j, i: And(wanted(i), is_first_set(EVERY_SET, i, j)))
    return Proof(
        steps=[
            Proof(then=SETS.count(first_sets(wanted)) <= Range(1, m, ELEMENTS).sum(pair)),
            ELEMENTS.every(lambda i: SETS.sum(lambda j: pair(j, i)) <= one_if(wanted(i))),
        ],
        then=SETS.count(first_sets(wanted)) <= ELEMENTS.count(wanted),
        by=[is_first_set, sums.exchange(SETS, ELEMENTS, pair)],
    )


def cover_of(P: Term, G: Gadget, alpha: Term) -> Term:
    """The sets whose columns the blockers have left, and the first set of each misplaced element.

    So the report's exchange argument on an optimal assignment is not needed.
    """
    return function([INT], lambda j: Or(alpha(1, P, j) == 0, first_sets(misplaced(G, alpha))(j)))


@lemma
def an_assignment_gives_a_cover(B: Vessel, G: Gadget, alpha: Assignment) -> Proof:
    K, strays, there = cover_of(B.P, G, alpha), misplaced(G, alpha), layout.has_blocker(B, alpha)
    left, added = ones(lambda j: Not(there(j))), ones(first_sets(strays))
    holds: Facts = [blockers.DECKS, blockers.where_cargo_can_go, there_is_a_first_set(EVERY_SET)]
    return Proof(
        given=[is_star(), has_single_decks(B, G), is_legal(B, alpha)],
        steps=[Proof(then=is_cover(K), by=[is_cover, is_star, is_first_set, holds])],
        then=And(is_cover(K), size(K) <= B.columns.sum(dear(B, alpha)) + ELEMENTS.count(strays)),
        by=[
            [size, sums.adds(SETS, lambda j: left(j) + added(j), left, added)],
            [blockers.the_blockers_take_m_columns, each_element_adds_one_set(strays)],
        ],
    )


@lemma
def an_assignment_pays_for_a_cover(B: Vessel, G: Gadget, alpha: Assignment) -> Proof:
    K, cost, floor = cover_of(B.P, G, alpha), lid_overstows(B, alpha), G.base * m
    return Proof(
        given=[has_its_prices(B, G), is_legal(B, alpha), G.penalty >= 1, G.miss >= G.penalty],
        steps=[Proof(given=[ELEMENTS.count(misplaced(G, alpha)) == 0], then=is_star(), by=is_star)],
        then=If(is_star(), And(is_cover(K), floor + G.penalty * size(K) <= cost), floor < cost),
        by=[has_its_prices, an_assignment_gives_a_cover, blockers.the_total_cost],
    )
