"""Lemma 10 and Proposition 16 for any gadget: where a legal assignment puts cargo, at what cost."""

from functools import partial

from ...logic import sums
from ...logic.counting import ones
from ...logic.kernel.definitions import definition
from ...logic.kernel.notation import Body, Int, one_if, same
from ...logic.kernel.terms import And, If, Implies, Not, Or, Term, term
from ...logic.tactics import Proof, lemma, pick
from .. import mlo
from ..mlo import Assignment, Vessel, is_legal, lid_overstows, overstows_by, overstows_in
from ..set_cover.problem import ELEMENTS, SETS, contains, m
from . import full_holds, layout, loads, summing
from .full_holds import has_full_holds, stops_between, the_decks_take_all_free_cargo
from .layout import Gadget, dear, is_laid_out, the_layout


@definition
def has_single_decks(B: Vessel, G: Gadget) -> Term:
    single = B.columns.every(lambda j: B.M(j) == 1)
    return And(is_laid_out(B, G), has_full_holds(B, G.stops), single)


def prices_hold(P: Term, G: Gadget, j: Term) -> Term:
    """In column j each transport passes as many ports of O_j as the gadget says."""

    def of_element(i: Term) -> Term:
        price = If(And(j <= m, contains(i, j)), 0, G.miss)
        return stops_between(G.stops, j, *G.element(i)) == price

    of_blocker = stops_between(G.stops, j, 1, P) == G.base + If(j > m, G.penalty, 0)
    return And(of_blocker, ELEMENTS.every(of_element))


@definition
def has_its_prices(B: Vessel, G: Gadget) -> Term:
    return And(has_single_decks(B, G), B.columns.every(partial(prices_hold, B.P, G)))


DECKS = has_single_decks, the_layout


@lemma
def the_gadget_is_an_instance(B: Vessel, G: Gadget) -> Proof:
    """At most m + 1 free containers are aboard at once."""
    few = B.ports.every(lambda p: loads.aboard(B, p, B.ld) <= m + 1)
    return Proof(
        given=[is_laid_out(B, G), B.allowed >= 0, B.columns.sum(B.M) > m],
        steps=[Proof(then=few, by=is_laid_out)],
        then=mlo.is_instance(B),
        by=[the_layout, full_holds.full_holds_make_an_instance(B, G.stops)],
    )


@lemma
def where_cargo_can_go(B: Vessel, G: Gadget, alpha: Assignment, s: Int, e: Int, j: Int) -> Proof:
    """Free cargo goes singly and on deck, and none shares a location with a blocker."""
    count, apart = alpha(s, e, j), Or(same((s, e), (1, B.P)), alpha(1, B.P, j) == 0)
    return Proof(
        given=[has_single_decks(B, G), is_legal(B, alpha), B.voyages.has(s, e), B.locations.has(j)],
        then=Or(count == 0, And(count == 1, j <= B.L, B.ld(s, e) != 0, apart)),
        by=[
            [DECKS, full_holds.FULL, loads.only_free_cargo_is_placed],
            full_holds.the_holds_are_full(B, G.stops, s, j),
            loads.transports_share_the_room(B, alpha, s, j, s, e, 1, B.P),
        ],
    )


@lemma
def the_blockers_take_m_columns(B: Vessel, G: Gadget, alpha: Assignment) -> Proof:
    there, x = layout.has_blocker(B, alpha), B.columns.sum(dear(B, alpha))
    all_placed = the_decks_take_all_free_cargo(B, G.stops, alpha, 1, B.P)
    counted = [layout.x_counts_the_expensive_columns(B, alpha), sums.complement(SETS, there)]
    return Proof(
        given=[has_single_decks(B, G), is_legal(B, alpha)],
        then=And(B.columns.count(there) == m, SETS.count(lambda j: Not(there(j))) == x),
        by=[DECKS, all_placed, where_cargo_can_go, counted],
    )


def column_of(B: Vessel, G: Gadget, alpha: Term, i: Term) -> Term:
    [j], _ = pick(B.columns.some(lambda j: alpha(*G.element(i), j) != 0))
    return j


@lemma
def an_element_has_one_column(B: Vessel, G: Gadget, alpha: Assignment, i: Int, j: Int) -> Proof:
    placed, own = partial(alpha, *G.element(i)), column_of(B, G, alpha, i)
    alone = Implies(B.columns.has(j), placed(j) == one_if(j == own))
    return Proof(
        given=[has_single_decks(B, G), is_legal(B, alpha), ELEMENTS.has(i)],
        then=And(B.columns.has(own), placed(own) != 0, alone),
        by=[DECKS, the_decks_take_all_free_cargo(B, G.stops, alpha), where_cargo_can_go],
    )


def misplaced(G: Gadget, alpha: Term) -> Body:
    """e_i is not in the cheap column of a set that holds s_i."""
    return lambda i: Not(SETS.some(lambda j: And(contains(i, j), alpha(*G.element(i), j) != 0)))


@lemma
def the_cost_on_a_deck(B: Vessel, G: Gadget, alpha: Assignment, s: Int, e: Int, j: Int) -> Proof:
    pays = full_holds.a_container_pays_for_the_stops_it_passes(B, G.stops)
    passed = stops_between(G.stops, j, s, e)
    return Proof(
        given=[has_single_decks(B, G), is_legal(B, alpha), B.voyages.has(s, e), B.columns.has(j)],
        then=overstows_in(B, alpha, s, e, j) == If(alpha(s, e, j) == 0, 0, passed),
        by=[DECKS, where_cargo_can_go, pays],
    )


PRICES = has_its_prices, DECKS, overstows_by, the_cost_on_a_deck


@lemma
def the_cost_of_an_element(B: Vessel, G: Gadget, alpha: Assignment, i: Int) -> Proof:
    return Proof(
        given=[has_its_prices(B, G), is_legal(B, alpha), ELEMENTS.has(i)],
        then=overstows_by(B, alpha, *G.element(i)) == If(misplaced(G, alpha)(i), G.miss, 0),
        by=[PRICES, an_element_has_one_column(B, G, alpha, i)],
    )


@lemma
def the_total_cost(B: Vessel, G: Gadget, alpha: Assignment) -> Proof:
    """The blockers pay the penalty x times, and each misplaced element pays too."""
    cost, pays = partial(overstows_by, B, alpha), partial(overstows_in, B, alpha, term(1), B.P)
    there, strays = ones(layout.has_blocker(B, alpha)), ones(misplaced(G, alpha))
    x = dear(B, alpha)
    of_blockers = cost(1, B.P) == G.base * m + G.penalty * B.columns.sum(x)
    by_column = summing.two_prices(1, B.L, pays, G.base, there, G.penalty, x)
    in_all = lid_overstows(B, alpha) == cost(1, B.P) + G.miss * ELEMENTS.sum(strays)
    return Proof(
        given=[has_its_prices(B, G), is_legal(B, alpha)],
        steps=[Proof(then=of_blockers, by=[PRICES, by_column, the_blockers_take_m_columns])],
        then=And(of_blockers, in_all, ELEMENTS.sum(strays) >= 0, B.columns.sum(x) >= 0),
        by=[
            [has_its_prices, DECKS, is_legal, layout.the_cost_by_transport, the_cost_of_an_element],
            sums.multiple(ELEMENTS, lambda i: cost(*G.element(i)), G.miss, strays),
        ],
    )
