"""A stowage gives a colouring, in the five steps of docs/two-high.md."""

from functools import partial

from ....language import And, If, Int, Not, Or, Proof, Range, Row, Term, at, definition, lemma
from ....logic import counting
from ....logic.kernel.notation import Body
from ....logic.tactics import Facts, pick
from ..certificates import colour_by_deck, wrapping_number
from ..problem import (
    ARCS,
    POINTS,
    colours,
    first,
    is_circle,
    is_colouring,
    last,
    lies_on,
    overlap,
    points,
    wraps,
)
from ..reduction import ANCHORS, HEADS, TAILS, L, Stacked, depth, is_carried, is_overloaded, stacks
from .circle import an_arc_that_wraps_has_a_number, at_most_L_arcs_wrap
from .containers import NUMBERS, VOYAGES, arc_of, each_number_has_an_anchor, is_anchor
from .stowages import is_stowage


@definition
def column_of(place: Row, c: Int) -> Term:
    return If(place(c) <= L, place(c), place(c) - L)


def _anchor_column(place: Term) -> Body:
    return lambda i: column_of(place, ANCHORS + i)


@definition
def anchor_beside(place: Row, c: Int) -> Term:
    """The number of the anchor in the column of container c."""
    return counting.preimage(L, _anchor_column(place), column_of(place, c))


@lemma
def each_column_has_an_anchor(X: Stacked, place: Row, c: Int) -> Proof:
    """Step 1. Any two anchors cross, so no two share a column."""
    j, column = anchor_beside(place, c), _anchor_column(place)
    cross: Facts = [is_stowage, is_circle, column_of, each_number_has_an_anchor]
    return Proof(
        given=[is_stowage(X, place), X.has(c)],
        then=And(NUMBERS.has(j), column(j) == column_of(place, c)),
        by=[cross, anchor_beside, counting.one_to_one_is_onto(L, column)],
    )


def _is_above(place: Term, c: Term, j: Term) -> Term:
    """Container c is on deck, and anchor j in the hold below."""
    return And(NUMBERS.has(j), NUMBERS.has(place(c)), place(ANCHORS + j) == L + place(c))


@lemma
def all_else_lies_above_an_anchor(X: Stacked, place: Row, c: Int) -> Proof:
    """Step 2. It has an end strictly inside the anchor's voyage, so it cannot lie below."""
    j, middle = anchor_beside(place, c), Range(L + 1, L + points + 1)
    s, e, (start, end) = X.load(c), X.discharge(c), X.anchor(j)
    return Proof(
        given=[is_stowage(X, place), X.has(c), Not(is_anchor(c))],
        steps=[Proof(then=And(s < e, Or(middle.has(s), middle.has(e))), by=VOYAGES)],
        then=And(_is_above(place, c, j), start <= s, e <= end),
        by=[is_stowage, column_of, each_column_has_an_anchor, each_number_has_an_anchor(X, j)],
    )


def _each_above_its_own(X: Stacked, place: Term, i: Term, kind: Term, p: Term, fits: Body) -> Proof:
    """The L containers of a kind all leave port p on board, so they lie above different anchors."""

    def below(h: Term) -> Term:
        return anchor_beside(place, kind + h)

    def is_in_place(h: Term) -> Term:
        c = kind + h
        return And(X.aboard(X.has, p)(c), _is_above(place, c, below(h)), fits(below(h), h))

    return Proof(
        given=[is_stowage(X, place), NUMBERS.has(i)],
        steps=[
            Proof(then=NUMBERS.every(is_in_place), by=[all_else_lies_above_an_anchor, VOYAGES]),
            Proof(then=counting.is_one_to_one(L, L, below), by=is_stowage),
        ],
        then=_is_above(place, kind + i, i),
        by=counting.one_to_one_and_one_way_is_fixed(L, below, i),
    )


@lemma
def a_head_lies_above_its_own_anchor(X: Stacked, place: Row, i: Int) -> Proof:
    """Step 3. Head h fits only above an anchor j ≤ h."""
    return _each_above_its_own(X, place, i, HEADS, L, lambda j, h: j <= h)


@lemma
def a_tail_lies_above_its_own_anchor(X: Stacked, place: Row, i: Int) -> Proof:
    """Step 4. Tail h fits only above an anchor j ≥ h."""
    return _each_above_its_own(X, place, i, TAILS, L + points + 1, lambda j, h: j >= h)


@definition
def piece(k: Int, x: Int) -> Term:
    """The container that stands for arc k at its point x."""
    return If(wraps(k), If(x <= last(k), HEADS, TAILS) + wrapping_number(k), k)


@lemma
def an_arc_is_aboard_at_its_points(X: Stacked, k: Int, x: Int) -> Proof:
    c = piece(k, x)
    return Proof(
        given=[ARCS.has(k), POINTS.has(x), lies_on(x, k)],
        then=And(X.has(c), X.is_aboard(L + x, c), arc_of(c) == k),
        by=[piece, lies_on, arc_of, an_arc_that_wraps_has_a_number, VOYAGES],
    )


@lemma
def an_arc_keeps_to_one_deck(X: Stacked, place: Row, k: Int, x: Int) -> Proof:
    deck = colour_by_deck(place, k)
    return Proof(
        given=[is_stowage(X, place), ARCS.has(k)],
        then=And(NUMBERS.has(deck), place(piece(k, x)) == deck),
        by=[
            [colour_by_deck, piece, is_carried, all_else_lies_above_an_anchor(X, place, k)],
            [an_arc_that_wraps_has_a_number(k), at_most_L_arcs_wrap],
            [a_head_lies_above_its_own_anchor, a_tail_lies_above_its_own_anchor],
        ],
    )


@lemma
def a_stowage_gives_a_colouring(X: Stacked, place: Row) -> Proof:
    """Step 5. Arcs that share a point are on board together, so their decks differ."""
    is_proper = is_colouring(colours, partial(colour_by_deck, place))
    (h, k), _ = pick(is_proper, 2)
    [x], _ = pick(overlap(h, k))
    deep = [is_circle, stacks, depth, lies_on, at(is_overloaded(), first(h))]
    return Proof(
        given=[is_stowage(X, place)],
        steps=[Proof(given=[ARCS.has(h)], then=colours >= L, by=deep)],
        then=is_proper,
        by=[
            [is_colouring, overlap, is_stowage],
            [an_arc_is_aboard_at_its_points(X, arc, x) for arc in (h, k)],
            [an_arc_keeps_to_one_deck(X, place, arc, x) for arc in (h, k)],
        ],
    )
