"""Equation (9) for any table O of ports: a container in hold j from each port of O_j to the next.

Then the holds are always full, free cargo stays on deck, the on/off ports of column j are O_j,
and a container on deck pays for each port of O_j inside its voyage.
"""

from functools import partial

from ...logic import sums
from ...logic.kernel.definitions import definition
from ...logic.kernel.notation import Body, Int, Range, Relation, one_if
from ...logic.kernel.terms import And, If, Implies, Term, Value
from ...logic.sum_laws import none_in, there_is_a_greatest, there_is_a_least
from ...logic.tactics import Proof, lemma
from .. import mlo
from ..mlo import Assignment, Vessel, is_instance, is_legal, is_on_off_port
from . import loads
from .loads import aboard, load


def hold_cargo(L: Value, stops: Body, s: Term, e: Term, place: Term) -> Term:
    """α^pre by equation (9), where stops(j, p) says that p ∈ O_j."""
    here = partial(stops, place - L)
    return one_if(And(place > L, s < e, here(s), here(e), none_in(s + 1, e - 1, here)))


def stops_between(stops: Body, j: Term, s: Value, e: Value) -> Term:
    """|O_j ∩ ]s, e[|"""
    return Range(s + 1, e - 1).count(partial(stops, j))


@definition
def has_hold_cargo(B: Vessel, stops: Relation) -> Term:
    """Each O_j has the first and the last port, and what is pre-placed is equation (9)."""

    def is_cargo(s: Term, e: Term, place: Term) -> Term:
        is_planned = B.pre(s, e, place) == hold_cargo(B.L, stops, s, e, place)
        return And(is_planned, B.ld(s, e) >= 0, Implies(s >= e, B.ld(s, e) == 0))

    def is_column(j: Term) -> Term:
        return And(stops(j, 1), stops(j, B.P), B.M(j) >= 1, B.M(B.L + j) >= 1)

    return And(loads.everywhere(B, is_cargo), B.columns.every(is_column), B.P >= 2, B.L >= 1)


@definition
def has_full_holds(B: Vessel, stops: Relation) -> Term:
    """The holds have room for that cargo only."""
    return And(has_hold_cargo(B, stops), B.columns.every(lambda j: B.M(B.L + j) == 1))


FULL = has_full_holds, has_hold_cargo


@lemma
def a_hold_has_an_occupant(B: Vessel, stops: Relation, p: Int, place: Int) -> Proof:
    """It came at the last port of O_j up to p, and leaves at the first after p."""
    here = partial(stops, place - B.L)
    ends = [there_is_a_greatest(1, p, here), there_is_a_least(p + 1, B.P, here)]
    return Proof(
        given=[has_hold_cargo(B, stops), Range(1, B.P - 1).has(p), B.columns.has(place - B.L)],
        then=B.voyages.some(lambda s, e: And(s <= p, p < e, B.pre(s, e, place) == 1)),
        by=[has_hold_cargo, ends],
    )


@lemma
def the_holds_are_full(B: Vessel, stops: Relation, p: Int, place: Int) -> Proof:
    """Until the last port each hold has one container, and no deck has any that is pre-placed."""
    return Proof(
        given=[has_hold_cargo(B, stops), B.ports.has(p), B.locations.has(place)],
        then=load(B, B.pre, p, place) == one_if(And(place > B.L, p < B.P)),
        by=[has_hold_cargo, a_hold_has_an_occupant(B, stops, p, place)],
    )


@lemma
def full_holds_make_an_instance(B: Vessel, stops: Relation) -> Proof:
    """It is enough that the decks have room for the free cargo."""
    room = B.ports.every(lambda p: aboard(B, p, B.ld) <= B.columns.sum(B.M))
    below = B.columns.sum(lambda j: B.M(B.L + j))
    holds = B.ports.every(lambda p: loads.preplaced_aboard(B, p) <= below)
    capacity = sums.adds(B.columns, loads.in_column(B, B.M), B.M, lambda j: B.M(B.L + j))
    return Proof(
        given=[has_hold_cargo(B, stops), B.allowed >= 0, room],
        steps=[Proof(then=holds, by=[has_hold_cargo, the_holds_are_full])],
        then=is_instance(B),
        by=[loads.how_to_be_an_instance, has_hold_cargo, the_holds_are_full, capacity],
    )


@lemma
def free_cargo_stays_on_deck(
    B: Vessel, stops: Relation, alpha: Assignment, s: Int, e: Int, place: Int
) -> Proof:
    hold = B.columns.has(place - B.L)
    beside = loads.transports_share_the_room(B, alpha, s, place, s, e, s, e)
    return Proof(
        given=[has_full_holds(B, stops), is_legal(B, alpha), B.voyages.has(s, e), hold],
        then=alpha(s, e, place) == 0,
        by=[FULL, loads.only_free_cargo_is_placed, beside, the_holds_are_full],
    )


@lemma
def the_decks_take_all_free_cargo(
    B: Vessel, stops: Relation, alpha: Assignment, s: Int, e: Int
) -> Proof:
    return Proof(
        given=[has_full_holds(B, stops), is_legal(B, alpha), B.voyages.has(s, e)],
        then=B.columns.sum(partial(alpha, s, e)) == B.ld(s, e),
        by=[FULL, loads.all_free_cargo_is_placed(B, alpha), free_cargo_stays_on_deck],
    )


@lemma
def how_to_be_legal_on_deck(B: Vessel, stops: Relation, alpha: Assignment) -> Proof:
    """All free cargo is placed on the decks, and it fits there."""
    on_deck = loads.everywhere(
        B, lambda s, e, place: If(place <= B.L, alpha(s, e, place) >= 0, alpha(s, e, place) == 0)
    )
    in_full = B.voyages.every(lambda s, e: B.columns.sum(partial(alpha, s, e)) == B.ld(s, e))
    it_fits = Range(1, B.P, B.columns).every(lambda p, j: load(B, alpha, p, j) <= B.M(j))
    beside = [loads.loads_add_up(B, alpha), the_holds_are_full(B)]
    return Proof(
        given=[has_hold_cargo(B, stops), on_deck, in_full, it_fits],
        then=is_legal(B, alpha),
        by=[loads.how_to_be_legal, has_hold_cargo, beside],
    )


@lemma
def the_on_off_ports_are_the_stops(
    B: Vessel, stops: Relation, alpha: Assignment, j: Int, p: Int
) -> Proof:
    """At a port of O_j the hold's occupant is loaded, or at the last port discharged."""
    occupant = a_hold_has_an_occupant(B, stops, If(p < B.P, p, p - 1), B.L + j)
    return Proof(
        given=[has_full_holds(B, stops), is_legal(B, alpha), B.columns.has(j), B.ports.has(p)],
        then=is_on_off_port(B, alpha, j, p) == stops(j, p),
        by=[is_on_off_port, FULL, occupant, free_cargo_stays_on_deck],
    )


@lemma
def a_container_pays_for_the_stops_it_passes(
    B: Vessel, stops: Relation, alpha: Assignment, s: Int, e: Int, j: Int
) -> Proof:
    passed = stops_between(stops, j, s, e)
    return Proof(
        given=[has_full_holds(B, stops), is_legal(B, alpha), B.voyages.has(s, e), B.columns.has(j)],
        then=And(mlo.ports_between(B, alpha, j, s, e) == passed, B.pre(s, e, j) == 0),
        by=[mlo.ports_between, FULL, the_on_off_ports_are_the_stops],
    )
