"""The report's gadget for any table of ports: m blockers, and an element transport for each s_i.

The first m columns are cheap, and stand for the sets. The lemmas here only add things up, and none
is a result of the report. So the audit of its steps may use them, as `blockers` and `covers` do.
"""

from functools import partial

from ...logic import sums
from ...logic.counting import ones
from ...logic.kernel.definitions import Record, definition
from ...logic.kernel.notation import Body, Int, Range, Relation, Row, one_if, same
from ...logic.kernel.terms import And, If, Implies, Not, Or, Term
from ...logic.sum_laws import there_is_a_least
from ...logic.tactics import Proof, lemma
from .. import mlo
from ..mlo import Assignment, Vessel, equation_5, lid_overstows, overstows_by
from ..set_cover.problem import ELEMENTS, SETS, Choice, contains, m, n, size
from ..set_cover.reduction import is_first_set
from . import costs, full_holds, loads, summing
from .full_holds import has_hold_cargo


class Gadget(Record):
    """There are P ports. stops(j, p) says that p ∈ O_j, and e_i sails from start(i) to end(i).

    A blocker pays `base` in a cheap column, and `penalty` more in any other. An element pays
    nothing above a set that holds it, and `miss` anywhere else.
    """

    P: Int
    stops: Relation
    start: Row
    end: Row
    base: Int
    penalty: Int
    miss: Int

    def element(self, i: Term) -> tuple[Term, Term]:
        return self.start(i), self.end(i)


def free_cargo(P: Term, G: Gadget, s: Term, e: Term) -> Term:
    """LD"""
    return If(same((s, e), (1, P)), m, one_if(ELEMENTS.some(lambda i: same((s, e), G.element(i)))))


def sail_in_turn(P: Term, G: Gadget) -> Term:
    """The elements sail one after another, and end before the last port."""
    return And(
        ELEMENTS.every(lambda i: And(G.start(i) >= 1, G.start(i) < G.end(i), G.end(i) < P)),
        Range(1, n, ELEMENTS).every(lambda h, i: Implies(h < i, G.end(h) <= G.start(i))),
    )


@definition
def is_laid_out(B: Vessel, G: Gadget) -> Term:
    return And(
        And(has_hold_cargo(B, G.stops), n >= 0, m >= 0, m <= B.L, sail_in_turn(B.P, G)),
        B.voyages.every(lambda s, e: B.ld(s, e) == free_cargo(B.P, G, s, e)),
    )


@lemma
def the_layout(B: Vessel, G: Gadget) -> Proof:
    def has_one_container(i: Term) -> Term:
        s, e = G.element(i)
        return And(B.voyages.has(s, e), s < e, e < B.P, B.ld(s, e) == 1)

    sizes = And(n >= 0, Range(0, B.L).has(m), B.L >= 1, B.P >= 2, B.ld(1, B.P) == m)
    then = And(has_hold_cargo(B, G.stops), sizes, ELEMENTS.every(has_one_container))
    return Proof(given=[is_laid_out(B, G)], then=then, by=[is_laid_out, has_hold_cargo])


@lemma
def the_cost_by_transport(B: Vessel, G: Gadget, alpha: Assignment) -> Proof:
    cost = partial(overstows_by, B, alpha)
    only_free = B.voyages.every(lambda s, e: Implies(B.ld(s, e) == 0, cost(s, e) == 0))
    listed = summing.a_sum_over_listed_voyages(B, cost, n, G.start, G.end)
    return Proof(
        given=[is_laid_out(B, G), equation_5(B, alpha)],
        steps=[Proof(then=only_free, by=[overstows_by, equation_5, the_layout, has_hold_cargo])],
        then=lid_overstows(B, alpha) == cost(1, B.P) + ELEMENTS.sum(lambda i: cost(*G.element(i))),
        by=[is_laid_out, the_layout, costs.the_cost_by_voyages, listed],
    )


def is_spaced(B: Vessel, G: Gadget, alpha: Term) -> list[Term]:
    """It has free cargo only, singly and over deck, and the blocker apart from each element."""

    def is_single(s: Term, e: Term, place: Term) -> Term:
        return Range(0, one_if(place <= B.L)).has(alpha(s, e, place))

    def has_room(i: Term, j: Term) -> Term:
        return Or(alpha(1, B.P, j) == 0, alpha(*G.element(i), j) == 0)

    apart = Range(1, n, B.columns).every(has_room)
    return [equation_5(B, alpha), loads.everywhere(B, is_single), apart]


@lemma
def spaced_cargo_fits(B: Vessel, G: Gadget, alpha: Assignment) -> Proof:
    """No two elements are aboard together."""
    alone = Range(1, B.P, B.locations).every(
        lambda p, place: loads.load(B, alpha, p, place) <= one_if(place <= B.L)
    )
    beside = [loads.loads_add_up(B, alpha), full_holds.the_holds_are_full(B, G.stops)]
    return Proof(
        given=[is_laid_out(B, G), *is_spaced(B, G, alpha)],
        steps=[Proof(then=alone, by=[equation_5, is_laid_out])],
        then=mlo.equation_7(B, alpha),
        by=[loads.equation_7_says_that_all_cargo_fits, beside, is_laid_out, has_hold_cargo],
    )


def has_blocker(B: Vessel, alpha: Term) -> Body:
    return lambda place: alpha(1, B.P, place) != 0


def dear(B: Vessel, alpha: Term) -> Body:
    """1 for each expensive column that carries a blocker: the terms of x."""
    return lambda j: one_if(And(j > m, alpha(1, B.P, j) != 0))


@lemma
def x_counts_the_expensive_columns(B: Vessel, alpha: Assignment) -> Proof:
    there, x = has_blocker(B, alpha), B.columns.sum(dear(B, alpha))
    return Proof(
        given=[Range(0, B.L).has(m)],
        then=And(
            x == Range(m + 1, B.L).count(there), B.columns.count(there) == SETS.count(there) + x
        ),
        by=[sums.split(B.columns, m, f) for f in (dear(B, alpha), ones(there))],
    )


@lemma
def there_is_a_first_set(K: Choice, i: Int) -> Proof:
    def holds(j: Term) -> Term:
        return And(K(j), contains(i, j))

    by = is_first_set, there_is_a_least(1, m, holds)
    return Proof(given=[SETS.some(holds)], then=SETS.some(partial(is_first_set, K, i)), by=by)


def takes_a_blocker(K: Term, j: Term) -> Term:
    """Equation (11)."""
    return Or(And(SETS.has(j), Not(K(j))), Range(m + 1, m + size(K)).has(j))


@lemma
def a_choice_has_at_most_m_sets(K: Choice) -> Proof:
    return Proof(given=[m >= 0], then=Range(0, m).has(size(K)), by=size)


@lemma
def the_blockers_of_a_choice(K: Choice, last: Int, f: Row) -> Proof:
    """Of the locations up to `last`, m - |K| cheap ones take a blocker, and |K| others."""
    others, end = Range(m + 1, last), m + size(K)
    is_equation_11 = Range(1, last).every(lambda j: f(j) == one_if(takes_a_blocker(K, j)))
    return Proof(
        given=[m >= 0, 2 * m <= last, is_equation_11],
        steps=[Proof(then=SETS.sum(f) == SETS.count(lambda j: Not(K(j))))],
        then=And(SETS.sum(f) == m - size(K), others.sum(f) == size(K), Range(1, last).sum(f) == m),
        by=[
            [size, sums.complement(SETS, K), sums.split(Range(1, last), m, f)],
            [sums.split(others, end, f), sums.constant(Range(m + 1, end), f, 1)],
        ],
    )
