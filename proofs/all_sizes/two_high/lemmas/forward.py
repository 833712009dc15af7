"""A colouring gives a stowage: anchor i in hold i, and the rest on the deck of its colour."""

from functools import partial

from ....language import And, If, Int, Proof, Range, Row, at, lemma
from ....logic import counting
from ....logic.tactics import Facts
from ..certificates import deck_of, place_by_colour, plain_colour, wrapping_colour
from ..problem import colours, is_circle, is_colouring, lies_on, overlap
from ..reduction import ANCHORS, L, Stacked, W, number, stacks, wrapping_arc
from .circle import FITS, a_number_has_an_arc_or_is_padding, at_most_L_arcs_wrap
from .containers import (
    NUMBERS,
    VOYAGES,
    arc_of,
    deck_cargo_covers_its_arc,
    each_number_has_an_anchor,
    is_anchor,
    is_deck_cargo,
    the_containers_sail_forward,
)
from .stowages import is_shipment, is_stowage


@lemma
def the_colours_can_follow_the_numbers(colour: Row) -> Proof:
    """The arcs that wrap have different colours, which can be renamed."""
    deck, wrapping = partial(deck_of, colour), (W, L, wrapping_colour(colour))
    are_few = is_colouring(L, partial(plain_colour, colour))
    differ: Facts = [is_colouring, overlap, lies_on, is_circle, a_number_has_an_arc_or_is_padding]
    renamed = counting.renumbering_is_one_to_one(*wrapping)
    return Proof(
        given=[FITS, is_colouring(colours, colour)],
        steps=[
            Proof(then=are_few, by=[is_colouring, plain_colour, stacks]),
            Proof(then=counting.is_one_to_one(*wrapping), by=differ),
        ],
        then=And(is_colouring(L, deck), Range(1, W).every(lambda i: deck(wrapping_arc(i)) == i)),
        by=[is_colouring, deck_of, at_most_L_arcs_wrap, renamed],
    )


@lemma
def deck_cargo_sails_within_its_anchor(X: Stacked, colour: Row, c: Int) -> Proof:
    j = place_by_colour(colour, c)
    start, end = X.anchor(j)
    is_within = And(NUMBERS.has(j), start <= X.load(c), X.discharge(c) <= end)
    return Proof(
        given=[is_colouring(colours, colour), X.has(c)],
        then=If(is_anchor(c), j == L + c - ANCHORS, is_within),
        by=[place_by_colour, is_colouring, the_colours_can_follow_the_numbers, VOYAGES],
    )


@lemma
def no_deck_is_shared(X: Stacked, colour: Row, c: Int, d: Int) -> Proof:
    p = If(X.load(c) < X.load(d), X.load(d), X.load(c))
    return Proof(
        given=[is_colouring(colours, colour), is_deck_cargo(X, c, p), is_deck_cargo(X, d, p)],
        then=(place_by_colour(colour, c) == place_by_colour(colour, d)) == (c == d),
        by=[
            [place_by_colour, arc_of, number, is_colouring, the_colours_can_follow_the_numbers],
            [deck_cargo_covers_its_arc(X, c, p), deck_cargo_covers_its_arc(X, d, p)],
            [at_most_L_arcs_wrap, at(overlap(arc_of(c), arc_of(d)), p - L)],
        ],
    )


@lemma
def a_colouring_gives_a_stowage(X: Stacked, colour: Row) -> Proof:
    return Proof(
        given=[is_colouring(colours, colour)],
        then=is_stowage(X, partial(place_by_colour, colour)),
        by=[
            [is_stowage, deck_cargo_sails_within_its_anchor, no_deck_is_shared],
            [each_number_has_an_anchor, is_shipment, the_containers_sail_forward],
        ],
    )
