"""The containers of a circle, and that the vessel has room for them."""

from functools import partial

from ....language import And, If, Int, Not, Proof, Range, Row, Term, definition, lemma
from ....logic import counting
from ....logic.tactics import Facts
from ..certificates import wrapping_number
from ..problem import ARCS, POINTS, arcs, is_circle, last, lies_on, wraps
from ..reduction import (
    ANCHORS,
    HEADS,
    TAILS,
    L,
    Stacked,
    W,
    depth,
    discharge_port,
    is_carried,
    is_overloaded,
    load_port,
    number,
    wrapping_arc,
)
from .circle import (
    a_number_has_an_arc_or_is_padding,
    at_most_L_arcs_wrap,
    no_point_is_deeper_than_L,
)
from .stowages import has_room, is_shipment, is_stowage

NUMBERS = Range(1, L)
_MAP: list[Facts] = [is_carried, load_port, discharge_port, number]
VOYAGES: Facts = [_MAP, is_circle, at_most_L_arcs_wrap, a_number_has_an_arc_or_is_padding]
"""All that is known of each container's two ports."""


def is_anchor(c: Term) -> Term:
    return And(c > ANCHORS, c <= HEADS)


def is_deck_cargo(X: Stacked, c: Term, p: Term) -> Term:
    return And(X.has(c), Not(is_anchor(c)), X.is_aboard(p, c))


@lemma
def the_fixed_instance_has_room_but_no_stowage(X: Stacked, place: Row) -> Proof:
    return Proof(
        given=[is_overloaded()],
        standing=False,
        then=And(is_shipment(X), has_room(X), Not(is_stowage(X, place))),
        by=[is_shipment, is_stowage, _MAP],
    )


@lemma
def the_containers_sail_forward(X: Stacked) -> Proof:
    return Proof(then=is_shipment(X), by=[is_shipment, VOYAGES])


@lemma
def each_number_has_an_anchor(X: Stacked, i: Int) -> Proof:
    return Proof(given=[NUMBERS.has(i)], then=X.sails(ANCHORS + i, *X.anchor(i)), by=VOYAGES)


@definition
def arc_of(c: Int) -> Term:
    """The arc that container c stands for, unless it is an anchor or padding."""
    return If(c <= ANCHORS, c, wrapping_arc(number(c)))


@lemma
def deck_cargo_covers_its_arc(X: Stacked, c: Int, p: Int) -> Proof:
    """Before the first point only heads are on board, and after the last only tails."""
    x, k, i = p - L, arc_of(c), number(c)
    is_piece = And(wraps(k), i <= W, wrapping_number(k) == i, (c <= TAILS) == (x <= last(k)))
    covers = And(ARCS.has(k), lies_on(x, k), If(c <= ANCHORS, Not(wraps(k)), is_piece))
    return Proof(
        given=[is_deck_cargo(X, c, p)],
        then=If(POINTS.has(x), covers, And(c > HEADS, (c <= TAILS) == (x < 1))),
        by=[arc_of, lies_on, VOYAGES],
    )


@definition
def berth(p: Int, c: Int) -> Term:
    """A location for container c at port p alone: a hold for an anchor, or else a deck."""
    deck = If(POINTS.has(p - L), counting.rank(partial(lies_on, p - L), arc_of(c)), number(c))
    return If(is_anchor(c), L + number(c), deck)


@lemma
def the_vessel_has_room(X: Stacked, p: Int) -> Proof:
    """No two containers on board have the same berth."""
    here, on_point = X.aboard(X.carried, p), partial(lies_on, p - L)
    berths = X.listed, 2 * L, partial(berth, p), here
    ranks = [counting.ranks_differ(on_point), counting.a_rank_is_in_range(arcs, on_point)]
    return Proof(
        then=X.containers.count(here) <= 2 * L,
        by=[
            [berth, number, arc_of, deck_cargo_covers_its_arc, ranks, at_most_L_arcs_wrap],
            [depth, no_point_is_deeper_than_L(p - L), counting.no_more_than(*berths)],
        ],
    )
