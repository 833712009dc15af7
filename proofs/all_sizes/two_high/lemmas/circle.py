"""Arcs alone: how deep they lie, and how those that wrap are numbered."""

from functools import partial

from ....language import And, If, Int, Not, Proof, Range, Row, lemma
from ....logic import counting
from ....logic.tactics import pick
from ..certificates import wrapping_number
from ..problem import (
    ARCS,
    POINTS,
    arcs,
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
from ..reduction import (
    L,
    W,
    depth,
    is_overloaded,
    stacks,
    wrapping_arc,
    wrapping_count,
    wrapping_first,
    wrapping_last,
)

FITS = And(is_circle(), Not(is_overloaded()))


@lemma
def a_coloured_circle_is_not_overloaded(colour: Row) -> Proof:
    [x], _ = pick(is_overloaded())
    few = counting.no_more_than(arcs, colours, colour, partial(lies_on, x))
    return Proof(
        given=[is_circle(), is_colouring(colours, colour)],
        then=Not(is_overloaded()),
        by=[is_circle, is_colouring, is_overloaded, overlap, depth, few],
    )


@lemma
def no_point_is_deeper_than_L(x: Int) -> Proof:
    by = [is_circle, is_overloaded, depth, stacks]
    return Proof(given=[FITS, POINTS.has(x)], then=depth(x) <= L, by=by)


@lemma
def at_most_L_arcs_wrap() -> Proof:
    """They all have the last point."""
    return Proof(
        given=[FITS],
        steps=[depth(points) >= W],
        then=And(W >= 0, W <= L, L >= 1, points >= 1, arcs >= 0),
        by=[is_circle, wrapping_count, depth, lies_on, stacks, no_point_is_deeper_than_L],
    )


@lemma
def a_number_has_an_arc_or_is_padding(i: Int) -> Proof:
    k, a, b = wrapping_arc(i), wrapping_first(i), wrapping_last(i)
    is_arc = And(ARCS.has(k), wrapping_number(k) == i, a == first(k), b == last(k))
    return Proof(
        given=[is_circle(), i >= 1],
        then=If(i <= W, And(is_arc, b >= 1, b < a, a <= points), And(a == points + 1, b == 0)),
        by=[
            [wrapping_first, wrapping_last, wrapping_arc, wrapping_number, wrapping_count],
            [is_circle, counting.the_nth_has_its_rank(arcs, wraps, i)],
        ],
    )


@lemma
def an_arc_that_wraps_has_a_number(k: Int) -> Proof:
    i = wrapping_number(k)
    return Proof(
        given=[is_circle(), ARCS.has(k), wraps(k)],
        then=And(Range(1, W).has(i), wrapping_arc(i) == k),
        by=[
            [wrapping_number, wrapping_count, a_number_has_an_arc_or_is_padding],
            [counting.a_rank_is_in_range(arcs, wraps, k), counting.ranks_differ(wraps)],
        ],
    )
