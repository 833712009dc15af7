"""Proposition 16: where a legal assignment puts the free cargo, and what that costs."""

from functools import partial

from ...all_sizes.library import layout
from ...all_sizes.mlo import (
    ASSIGNMENT,
    Assignment,
    equation_5,
    equation_6,
    equation_7,
    is_assignment,
    is_legal,
    lid_overstows,
    overstows_by,
    overstows_in,
    ports_between,
    total,
)
from ...all_sizes.repairs.lemmas import (
    both_are_aboard,
    loads_add_up,
    the_blocker_by_location,
    the_blocker_sets_a_floor,
    the_preplaced_load,
)
from ...all_sizes.repairs.shorthand import (
    B,
    aboard,
    all_preplaced,
    blocker_cost,
    cost_of,
    has_blocker,
    is_in_one_location,
    load_in,
)
from ...all_sizes.set_cover.lemmas import layout as ports
from ...all_sizes.set_cover.problem import ELEMENTS, SETS, contains, m, n
from ...all_sizes.set_cover.reduction import equation_9, expensive, free_containers
from ...language import And, If, Inference, Int, Not, Or, Proof, Range, Term, library, step
from ...logic.counting import ones
from ...logic.kernel.notation import one_if, same
from ..argument import unknown
from . import lemma_10, lemma_11

of_legal = partial(Inference, setting=[is_legal(B, unknown("alpha", ASSIGNMENT))])
"""The proposition has fixed a legal α."""


@step("prop-16.1.full-hold", "Proposition 16(1), the transport (s', e')")
def full_hold(i: Int, j: Int) -> Inference:
    """On leaving port 3i, each hold has a pre-placed container."""
    return Inference(
        given=[ELEMENTS.has(i), B.columns.has(j)],
        then=load_in(B.pre, 3 * i, B.L + j) >= 1,
        by=the_preplaced_load(3 * i, B.L + j),
    )


@step("prop-16.1.no-room", "Proposition 16(1), first display")
def no_room(alpha: Assignment, i: Int, j: Int) -> Inference:
    """For each i, equation (7) at port 3i leaves no room under deck for e_i or the blocker."""
    hold = B.L + j
    return of_legal(
        uses=[is_assignment(B, alpha), equation_7(B, alpha), full_hold(i, j)],
        given=[ELEMENTS.has(i), B.columns.has(j)],
        then=And(alpha(*B.element(i), hold) == 0, alpha(*B.blocker, hold) == 0),
        by=[
            [is_assignment, equation_7, loads_add_up(alpha, 3 * i, hold)],
            both_are_aboard(alpha, 3 * i, i, hold),
        ],
    )


@step("prop-16.1.on-deck", "Proposition 16(1), after the first display")
def on_deck(alpha: Assignment, s: Int, e: Int, j: Int) -> Inference:
    """No free transport is under deck."""
    return of_legal(
        uses=[equation_5(B, alpha), no_room],
        given=[B.voyages.has(s, e), B.columns.has(j)],
        then=alpha(s, e, B.L + j) == 0,
        by=[equation_5, free_containers, no_room(alpha, 1, j)],
    )


@step("prop-16.1.capacity", "Proposition 16(1), second display, and again in 16(2)")
def within_capacity(repaired: bool, alpha: Assignment, p: Int, at: Int) -> Inference:
    """By equation (7), the free cargo in l and the pre-placed cargo of all locations are together
    at most 1, and so the free cargo is.
    """
    both = aboard(p, lambda s, e: alpha(s, e, at) + all_preplaced(s, e))
    both = load_in(partial(total, B, alpha), p, at) if repaired else both
    return of_legal(
        uses=[equation_7(B, alpha), lemma_10.nothing_on_deck, lemma_10.one_at_a_time(p, at)],
        given=[B.ports.has(p), B.locations.has(at)],
        then=And(both <= 1, load_in(alpha, p, at) <= both),
        by=[equation_7, loads_add_up(alpha, p, at)],
    )


@step("prop-16.1.apart", "Proposition 16(1), second display")
def apart(alpha: Assignment, i: Int, j: Int) -> Inference:
    """Both are on board at port 3i, so e_i is in no location that has a part of the blocker."""
    return of_legal(
        uses=[is_assignment(B, alpha), within_capacity(alpha, 3 * i, j)],
        given=[ELEMENTS.has(i), B.columns.has(j)],
        then=Not(And(alpha(*B.blocker, j) != 0, alpha(*B.element(i), j) != 0)),
        by=[is_assignment, both_are_aboard(alpha, 3 * i, i, j)],
    )


@step("prop-16.1.result", "Proposition 16(1)")
def on_deck_and_apart(alpha: Assignment, s: Int, e: Int, at: Int) -> Inference:
    """Free cargo is over deck, and nothing shares a location with the blocker."""
    alone = Or(alpha(*B.blocker, at) == 0, same((s, e), B.blocker))
    return of_legal(
        uses=[equation_5(B, alpha), on_deck(alpha, s, e, at - B.L), apart],
        given=[B.voyages.has(s, e), B.locations.has(at), alpha(s, e, at) != 0],
        then=And(at <= B.L, alone),
        by=[equation_5, free_containers],
    )


@step("prop-16.2.elements", "Proposition 16(2), first display")
def one_location_each(alpha: Assignment, i: Int) -> Inference:
    """By equation (6), each element transport has one container in one location."""
    return of_legal(
        uses=[is_assignment(B, alpha), equation_6(B, alpha)],
        given=[ELEMENTS.has(i)],
        steps=[B.locations.sum(partial(alpha, *B.element(i))) == 1],
        then=is_in_one_location(alpha, i),
        by=[is_assignment, equation_6, free_containers],
    )


@step("prop-16.2.port-2", "Proposition 16(2), second display, its first inequality")
def room_at_port_2(alpha: Assignment, at: Int) -> Inference:
    """On leaving port 2, no location has more than one free container. No count is negative."""
    return of_legal(
        uses=[is_assignment(B, alpha), within_capacity(alpha, 2, at)],
        given=[B.locations.has(at)],
        then=And(load_in(alpha, 2, at) <= 1, is_assignment(B, alpha)),
    )


@step("prop-16.2.one-blocker", "Proposition 16(2), second display")
def one_blocker_each(alpha: Assignment, at: Int) -> Inference:
    """The blocker is on board then, so no location has more than one of its containers."""
    count = alpha(*B.blocker, at)
    return of_legal(
        uses=[room_at_port_2(alpha, at)],
        given=[B.locations.has(at)],
        then=Or(count == 0, count == 1),
        by=[is_assignment, both_are_aboard(alpha, 2, 1, at)],
    )


@step("prop-16.2.blocker", "Proposition 16(2), third display")
def blocker_in_m_locations(alpha: Assignment) -> Inference:
    """By equation (6), the blocker is then in exactly m locations."""
    return of_legal(
        uses=[equation_6(B, alpha), one_blocker_each],
        then=B.locations.count(has_blocker(alpha)) == m,
        by=[equation_6, free_containers],
    )


@step("prop-16.2.result", "Proposition 16(2)")
def locations(alpha: Assignment) -> Inference:
    """Each e_i is in one location, and the blocker is in m, with one container in each."""
    return of_legal(
        uses=[one_location_each, one_blocker_each, blocker_in_m_locations],
        then=And(
            ELEMENTS.every(partial(is_in_one_location, alpha)),
            B.locations.count(has_blocker(alpha)) == m,
            B.locations.every(lambda at: Range(0, 1).has(alpha(*B.blocker, at))),
        ),
    )


def _blocker_passes(alpha: Term, j: Term, given: list[Term], count: Term) -> Inference:
    return of_legal(
        uses=[lemma_11.same_ports(alpha, j)],
        given=given,
        then=ports_between(B, alpha, j, *B.blocker) == count,
        by=[ports_between, ports.the_blocker_passes_one_port_more_in_an_expensive_column(B, j)],
    )


@step("prop-16.3.expensive", "Proposition 16(3), j > m")
def expensive_price(alpha: Assignment, j: Int) -> Inference:
    """A blocker container in an expensive location passes 2n + 1 ports of O_j."""
    return _blocker_passes(alpha, j, [B.columns.has(j), j > m], 2 * n + 1)


@step("prop-16.3.cheap", "Proposition 16(3), j ≤ m")
def cheap_price(alpha: Assignment, j: Int) -> Inference:
    """A blocker container in a cheap location passes 2n ports of O_j, whatever C_j is."""
    return _blocker_passes(alpha, j, [SETS.has(j)], 2 * n)


@step("prop-16.3.sum", "Proposition 16(3), last display")
def blocker_sum(alpha: Assignment) -> Inference:
    """The blocker causes x(2n + 1) + (m - x)·2n = 2nm + x lid overstows."""
    there, (s, e) = has_blocker(alpha), B.blocker
    pays = partial(overstows_in, B, alpha, s, e)
    by_column = B.columns.every(lambda j: pays(j) == If(there(j), 2 * n + one_if(j > m), 0))
    added_up = library.two_prices(1, B.L, pays, 2 * n, ones(there), 1, layout.dear(B, alpha))
    return of_legal(
        uses=[on_deck(alpha, *B.blocker), locations, expensive_price, cheap_price],
        steps=[Proof(then=by_column, by=equation_9)],
        then=blocker_cost(alpha) == 2 * m * n + expensive(B, alpha),
        by=[overstows_by, expensive, the_blocker_by_location(alpha), added_up],
    )


@step(
    "prop-16.3.result",
    "Proposition 16(3), last sentence",
    note='The report says "any assignment", under a heading that has fixed a legal one.',
)
def lower_bound(alpha: Assignment) -> Inference:
    """So there are at least 2nm + x lid overstows in all."""
    cost = 2 * m * n + expensive(B, alpha)
    return of_legal(
        uses=[is_assignment(B, alpha), lemma_10.nothing_on_deck, one_location_each, blocker_sum],
        then=And(blocker_cost(alpha) == cost, lid_overstows(B, alpha) >= cost),
        by=the_blocker_sets_a_floor(alpha),
    )


def _element_passes(alpha: Term, i: Term, j: Term, given: list[Term], count: int) -> Inference:
    return of_legal(
        uses=[lemma_11.same_ports(alpha, j)],
        given=[ELEMENTS.has(i), *given],
        then=ports_between(B, alpha, j, *B.element(i)) == count,
        by=[ports_between, ports.an_element_passes_ports_unless_in_the_set(B, i, j)],
    )


@step("prop-16.4.in-set", "Proposition 16(4), j ≤ m and s_i ∈ C_j")
def in_set(alpha: Assignment, i: Int, j: Int) -> Inference:
    """Above a set that holds s_i, e_i passes no port of O_j."""
    return _element_passes(alpha, i, j, [SETS.has(j), contains(i, j)], 0)


@step("prop-16.4.not-in-set", "Proposition 16(4), j ≤ m and s_i ∉ C_j")
def not_in_set(alpha: Assignment, i: Int, j: Int) -> Inference:
    """Above any other set, e_i passes the ports 3i - 1 and 3i of O_j."""
    return _element_passes(alpha, i, j, [SETS.has(j), Not(contains(i, j))], 2)


@step("prop-16.4.expensive", "Proposition 16(4), j > m")
def in_expensive(alpha: Assignment, i: Int, j: Int) -> Inference:
    """In an expensive location, e_i passes the ports 3i - 1 and 3i of O_j."""
    return _element_passes(alpha, i, j, [B.columns.has(j), j > m], 2)


@step("prop-16.4.result", "Proposition 16(4)")
def element_cost(alpha: Assignment, i: Int, j: Int) -> Inference:
    """e_i causes 0 lid overstows above a set that holds s_i, and 2 anywhere else over deck."""
    cases = (case(alpha, i, j) for case in (in_set, not_in_set, in_expensive))
    return of_legal(
        uses=[one_location_each(alpha, i), *cases],
        given=[ELEMENTS.has(i), B.columns.has(j), alpha(*B.element(i), j) != 0],
        then=cost_of(alpha, i) == If(And(j <= m, contains(i, j)), 0, 2),
        by=[overstows_by, equation_9],
    )
