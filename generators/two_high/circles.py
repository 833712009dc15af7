"""Circles to test on: random ones with either answer, and all small ones."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations_with_replacement, product

from hypothesis import strategies as st

from ...solvers.colouring import solved_colouring
from ...spec.arcs import Arc, ArcColouring, depth, wraps
from ..draws import between, permuted, size_up_to

LEAST_HARD = 3
"""With fewer points or arcs, only an overloaded point keeps a circle from being coloured."""


@st.composite
def no_circles(draw: st.DrawFn, max_points: int, max_arcs: int) -> ArcColouring:
    """Circles that cannot be coloured. Unless the bounds are tiny, few have an overloaded point."""
    if min(max_points, max_arcs) < LEAST_HARD or draw(between(0, 9)) == 9:
        circle = _scattered(draw, max_points, max_arcs)
        return replace(circle, colours=circle.colours - 1)
    circle = _spiral(draw, max_points, max_arcs)
    for _ in range(draw(between(0, 3))):  # so that not every point has every colour
        if solved_colouring(shorter := _shortened(draw, circle)) is None:
            circle = shorter
    return _reordered(draw, circle)


@st.composite
def yes_circles(draw: st.DrawFn, max_points: int, max_arcs: int) -> ArcColouring:
    """Circles that can be coloured, mostly with no colour to spare."""
    if min(max_points, max_arcs) >= LEAST_HARD and draw(st.booleans()):
        circle = _reordered(draw, _shortened(draw, _spiral(draw, max_points, max_arcs)))
    else:
        circle = _scattered(draw, max_points, max_arcs)
    while solved_colouring(circle) is None:
        circle = replace(circle, colours=circle.colours + 1)
    return replace(circle, colours=circle.colours + max(0, draw(between(-5, 2))))


def _with_tight_colours(points: int, arcs: Sequence[Arc]) -> ArcColouring:
    """With the fewest colours for which no point is overloaded."""
    circle = ArcColouring(points, arcs, 0)
    return replace(circle, colours=max(depth(circle, arc.first) for arc in arcs))


def _scattered(draw: st.DrawFn, max_points: int, max_arcs: int) -> ArcColouring:
    points, arcs = size_up_to(draw, max_points), size_up_to(draw, max_arcs)
    ends = (divmod(draw(between(0, points**2 - 1)), points) for _ in range(arcs))
    return _with_tight_colours(points, [Arc(a + 1, b + 1) for a, b in ends])


def _spiral(draw: st.DrawFn, max_points: int, max_arcs: int) -> ArcColouring:
    """A closed chain of arcs that goes w ≥ 2 times round, each from a point of its own; w colours.

    Every point then has every colour, so each arc must hand its colour on to the next. That gives
    all of them one colour, though they overlap: there is no colouring, and no overloaded point.
    """
    points = 2 + size_up_to(draw, max_points - 2)
    links = 2 + size_up_to(draw, min(points, max_arcs) - 2)
    firsts = permuted(draw, range(1, points + 1))[:links]

    def chain(order: Sequence[int]) -> ArcColouring:
        steps = zip(order, [*order[1:], order[0]], strict=True)
        return _with_tight_colours(points, [Arc(a, b - 1 or points) for a, b in steps])

    return circle if (circle := chain(firsts)).colours > 1 else chain(firsts[::-1])


def _shortened(draw: st.DrawFn, circle: ArcColouring) -> ArcColouring:
    """One arc loses its last point, unless that is its only one."""
    arcs, i = list(circle.arcs), draw(between(0, len(circle.arcs) - 1))
    if arcs[i].first != arcs[i].last:
        arcs[i] = Arc(arcs[i].first, arcs[i].last - 1 or circle.points)
    return replace(circle, arcs=arcs)


def _reordered(draw: st.DrawFn, circle: ArcColouring) -> ArcColouring:
    return replace(circle, arcs=permuted(draw, circle.arcs))


def every_circle(points: int, arcs: int, wrapping: int) -> Iterator[ArcColouring]:
    """All with so many points, arcs and arcs that wrap, with 0 colours up to one for each arc.

    The map numbers the arcs that wrap, so those come in every order. The others come in one.
    """
    every_arc = [Arc(a, b) for a, b in product(range(1, points + 1), repeat=2)]
    for wrapped in product(filter(wraps, every_arc), repeat=wrapping):
        plain = (arc for arc in every_arc if not wraps(arc))
        for others in combinations_with_replacement(plain, arcs - wrapping):
            for colours in range(arcs + 1):
                yield ArcColouring(points, others + wrapped, colours)
