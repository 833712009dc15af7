"""All that holds of the totals of a legal assignment, of the optima, and of each element."""

from dataclasses import replace
from functools import partial

from ....logic import sums
from ....logic.kernel.notation import Int, Predicate, Range, Row
from ....logic.kernel.rules import unfold
from ....logic.kernel.terms import INT, And, If, Implies, Not, Term, function
from ....logic.tactics import Facts, Proof, at, lemma, pick
from ...library import blockers, covers, layout
from ...mlo import Assignment, is_legal, lid_overstows, overstows_by
from .. import totals
from ..problem import ELEMENTS, SETS, Choice, is_cover, is_minimum_cover, is_star, m, n, size
from ..reduction import Reduced, expensive, is_first_set
from ..totals import column, element_cost, is_blocked, is_optimal, member
from . import gadget as phi
from .gadget import base_cost, cover_of, of_cargo, of_costs
from .layout import gadget, weight


@lemma
def the_ends_of_a_count(lo: Int, hi: Int, holds: Predicate) -> Proof:
    """It is 0 just if nothing counts, and the length of the range just if everything does."""
    span, length = Range(lo, hi), hi - lo + 1
    count, fails = span.count(holds), span.some(lambda x: Not(holds(x)))
    return Proof(
        given=[length >= 0],
        then=And(
            Range(0, length).has(count), (count > 0) == span.some(holds), (count < length) == fails
        ),
        by=sums.complement(span, holds),
    )


@lemma
def a_sum_of_two_values(lo: Int, hi: Int, f: Row, holds: Predicate, a: Int, b: Int) -> Proof:
    span = Range(lo, hi)
    return Proof(
        given=[span.every(lambda x: f(x) == If(holds(x), a, b)), hi - lo + 1 >= 0],
        then=span.sum(f) == b * (hi - lo + 1) + (a - b) * span.count(holds),
        induction=(hi, lo - 1),
        by=[unfold(span.sum(f)), unfold(span.count(holds))],
    )


def is_misplaced(B: Reduced, alpha: Term, i: Term) -> Term:
    return blockers.misplaced(gadget(B), alpha)(i)


def _on_deck(B: Reduced, alpha: Term) -> Facts:
    """So a column is blocked just if its deck is."""
    return [is_blocked, of_cargo(blockers.where_cargo_can_go, B, alpha)]


@lemma
def the_blocked_columns(B: Reduced, alpha: Assignment) -> Proof:
    blocked, x = partial(is_blocked, B, alpha), expensive(B, alpha)
    return Proof(
        given=[is_legal(B, alpha)],
        then=And(SETS.count(blocked) == m - x, Range(m + 1, B.L).count(blocked) == x),
        by=[
            of_cargo(blockers.the_blockers_take_m_columns, B, alpha),
            [_on_deck(B, alpha), expensive, layout.x_counts_the_expensive_columns(B, alpha)],
        ],
    )


@lemma
def an_element_has_its_column(B: Reduced, alpha: Assignment, i: Int) -> Proof:
    j, strays = column(B, alpha, i), is_misplaced(B, alpha, i)
    there = of_cargo(blockers.an_element_has_one_column, B, alpha, i)
    pays = of_costs(blockers.the_cost_of_an_element, B, alpha, i)
    return Proof(
        given=[is_legal(B, alpha), ELEMENTS.has(i)],
        then=And(
            And(B.columns.has(j), Not(is_blocked(B, alpha, j)), member(i, j) == Not(strays)),
            element_cost(B, alpha, i) == If(strays, weight(B), 0),
        ),
        by=[column, member, element_cost, there, _on_deck(B, alpha), pays],
    )


def the_totals_stated(B: Reduced, alpha: Term) -> Proof:
    """Any x and number of misplaced elements that meet these can occur."""
    x, misplaced = expensive(B, alpha), totals.misplaced_elements(B, alpha)
    return Proof(
        given=[is_star(), is_legal(B, alpha)],
        then=And(
            overstows_by(B, alpha, *B.blocker) == base_cost(B) + x,
            lid_overstows(B, alpha) == base_cost(B) + x + weight(B) * misplaced,
            And(Range(0, m).has(x), Range(0, n).has(misplaced)),
            Implies(x == 0, misplaced == n),
            Implies(And(m == 1, x == 1), misplaced == 0),
        ),
    )


@lemma
def the_totals(B: Reduced, alpha: Assignment) -> Proof:
    """It is stated apart for a search that needs no proof, since that is slow to build."""
    blocked, strays = partial(is_blocked, B, alpha), partial(is_misplaced, B, alpha)
    return replace(
        the_totals_stated(B, alpha),
        by=[
            [of_costs(blockers.the_total_cost, B, alpha), expensive, the_blocked_columns],
            [the_ends_of_a_count(1, m, blocked), the_ends_of_a_count(m + 1, B.L, blocked)],
            [totals.misplaced_elements, the_ends_of_a_count(1, n, strays)],
            [an_element_has_its_column, member, is_star],
        ],
    )


@lemma
def the_range_of_the_minimum_cover(B: Reduced, alpha: Assignment, K: Choice) -> Proof:
    """The first set of each element will do, and so will the cover of the assignment."""
    most = expensive(B, alpha) + totals.misplaced_elements(B, alpha)
    J, is_first = covers.first_sets(covers.EVERY_SET), layout.there_is_a_first_set(covers.EVERY_SET)
    return Proof(
        given=[is_star(), is_legal(B, alpha), is_minimum_cover(K)],
        steps=[
            Proof(then=Range(1, m).has(size(K)), by=[is_minimum_cover, at(is_cover(K), 1), size]),
            Proof(then=is_cover(J), by=[is_cover, is_star, is_first_set, is_first]),
            Proof(then=size(J) <= n, by=[size, covers.each_element_adds_one_set(covers.EVERY_SET)]),
        ],
        then=And(size(K) >= 1, size(K) <= m, size(K) <= n, size(K) <= most),
        by=[
            [of_cargo(covers.an_assignment_gives_a_cover, B, alpha), expensive],
            [at(is_minimum_cover(K), other) for other in (J, cover_of(B, alpha))],
            totals.misplaced_elements,
        ],
    )


@lemma
def the_two_optima(B: Reduced, best: Assignment, K: Choice) -> Proof:
    return Proof(
        given=[is_star(), is_optimal(B, best), is_minimum_cover(K)],
        then=lid_overstows(B, best) == base_cost(B) + size(K),
        by=[
            phi.the_cost_of_a_cover(B, K),
            at(is_optimal(B, best), phi.assignment_of(B, K)),
            phi.an_assignment_pays_for_a_cover(B, best),
            at(is_minimum_cover(K), cover_of(B, best)),
        ],
    )


@lemma
def one_set_is_enough_if_it_holds_all(K: Choice) -> Proof:
    is_whole = SETS.some(lambda j: ELEMENTS.every(lambda i: member(i, j)))
    [whole], _ = pick(is_whole)
    alone = function([INT], lambda j: j == whole)
    return Proof(
        given=[n >= 1, is_minimum_cover(K)],
        steps=[
            Proof(then=SETS.some(K), by=[is_minimum_cover, at(is_cover(K), 1)]),
            Proof(
                then=Implies(size(K) <= 1, is_whole), by=[is_minimum_cover, is_cover, size, member]
            ),
        ],
        then=(size(K) == 1) == is_whole,
        by=[at(is_minimum_cover(K), alone), is_cover, member, size],
    )
