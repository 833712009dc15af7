"""Beyond the report, and for two-high only: colouring circular arcs."""

from typing import Annotated

from ...logic.kernel.definitions import Record, definition
from ...logic.kernel.notation import Int, Range, Row, Size, exists
from ...logic.kernel.terms import INT, And, If, Implies, Or, Term
from ..problem import Problem


class Circle(Record, shown_as="ArcColouring"):
    """A circle of so many points, arcs and colours. Arc k goes from first(k) to last(k)."""

    points: Size
    arcs: Size
    colours: Int
    first: Annotated[Row, "arcs"]
    last: Annotated[Row, "arcs"]


class Colours(Record):
    """A colour for each arc."""

    colour: Annotated[Row, "arcs"]


CIRCLE = Circle.ambient("circle")
points, arcs, colours, first, last = CIRCLE.parts

POINTS, ARCS = Range(1, points), Range(1, arcs)

COLOURING = (INT, INT)
Colouring = Annotated[Term, COLOURING]
"""Any function from the number of an arc to the integers."""


@definition
def is_circle() -> Term:
    """There is a point, and every arc begins and ends at one."""
    ends_at_points = ARCS.every(lambda k: And(POINTS.has(first(k)), POINTS.has(last(k))))
    return And(ends_at_points, points >= 1, arcs >= 0, colours >= 0)


def wraps(k: Term) -> Term:
    """Arc k goes on from the last point to point 1."""
    return first(k) > last(k)


@definition
def lies_on(x: Int, k: Int) -> Term:
    """The point x is on arc k, which goes on from the last point to 1 if first(k) > last(k)."""
    return If(wraps(k), Or(first(k) <= x, x <= last(k)), And(first(k) <= x, x <= last(k)))


@definition
def overlap(h: Int, k: Int) -> Term:
    """Arcs h and k have a point in common."""
    return POINTS.some(lambda x: And(lies_on(x, h), lies_on(x, k)))


@definition
def is_colouring(choices: Int, colour: Colouring) -> Term:
    """Each arc has a colour from 1 to `choices`, and another than every arc that it overlaps."""

    def differs(h: Term, k: Term) -> Term:
        return Implies(And(h != k, overlap(h, k)), colour(h) != colour(k))

    return ARCS.every(
        lambda h: And(Range(1, choices).has(colour(h)), ARCS.every(lambda k: differs(h, k)))
    )


@definition
def is_colourable() -> Term:
    """The arcs can be coloured with the colours that there are."""
    return exists(COLOURING, lambda colour: is_colouring(colours, colour))


ARC_COLOURING = Problem(
    Circle,
    Colours,
    lambda _: is_circle(),
    lambda _, K: is_colouring(colours, K.colour),
    "Colouring circular arcs is NP-hard when the number of colours is part of the input (Garey, "
    "Johnson, Miller and Papadimitriou, The complexity of coloring circular arcs and chords, "
    "1980). The points count in unary, which loses nothing: only the order of the arcs' ends "
    "matters, so two points for each arc are enough.",
    name="arc colouring",
)
