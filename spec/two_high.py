"""From arc colouring to MLO with every capacity 1, nothing pre-placed, and k' = 0.

The circle is cut between N and 1, and point x becomes the leg from port L + x. Each of the L
columns has a long voyage in its hold, its anchor, and the decks are the colours. An arc that wraps
is cut into a head and a tail, which only the anchor with their number can both lie under.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from .arcs import Arc, ArcColouring, Colouring, NotAColouring, is_colouring, is_overloaded, wraps
from .assignment import Assignment, is_legal
from .cargo import Transport, over, under
from .errors import InvalidAssignment
from .instance import Instance
from .overstows import lid_overstows


def stack_count(problem: ArcColouring) -> int:
    """L. A colour for each arc is enough, and the cap keeps L polynomial if colours are binary.

    A vessel has at least one column, even for a circle with no arcs.
    """
    return max(1, min(problem.colours, len(problem.arcs)))


def last_port(stacks: int, points: int) -> int:
    """P = 2L + N + 1"""
    return 2 * stacks + points + 1


def anchor(stacks: int, points: int, i: int) -> Transport:
    """The anchor of i. Any two cross, so no column can take both without a lid overstow."""
    return Transport(i, stacks + points + 1 + i)


def head(stacks: int, i: int, last: int) -> Transport:
    """The points 1 to b of wrapping arc i. It fits above the anchors j ≤ i."""
    return Transport(i, stacks + last + 1)


def tail(stacks: int, points: int, i: int, first: int) -> Transport:
    """The points a to N of wrapping arc i. It fits above the anchors j ≥ i."""
    return Transport(stacks + first, stacks + points + 1 + i)


def body(stacks: int, first: int, last: int) -> Transport:
    """An arc [a, b] that does not wrap. It fits above any anchor."""
    return Transport(stacks + first, stacks + last + 1)


@dataclass(frozen=True)
class Stacking:
    """The choices that the map makes, as plain arithmetic that the proofs can read too."""

    name: str
    summary: str
    last_port: Callable[[int, int], int] = last_port
    anchor: Callable[[int, int, int], Transport] = anchor
    head: Callable[[int, int, int], Transport] = head
    tail: Callable[[int, int, int, int], Transport] = tail
    body: Callable[[int, int, int], Transport] = body
    padded: bool = True
    allowed_overstows: int = 0


TWO_HIGH = Stacking("two-high", "the map from arc colouring")


def stacks_two_high(ports: int, stacks: int, cargo: Sequence[Transport], allowed: int) -> Instance:
    """The instance with these free containers, none pre-placed, and every capacity 1."""
    capacity = {half(j): 1 for half in (over, under) for j in range(1, stacks + 1)}
    return Instance(ports, stacks, Counter(cargo), {}, capacity, allowed)


CROSSING_PAIR = stacks_two_high(4, 1, [Transport(1, 3), Transport(2, 4)], 0)
"""The fixed no-instance. It stands in where a point is overloaded, as (3) would fail there."""


def wrapping_arcs(problem: ArcColouring, stacking: Stacking = TWO_HIGH) -> dict[int, Arc]:
    """[a_i, b_i]: the arcs that wrap, numbered in order, and then empty ones [N + 1, 0] up to L.

    All that wrap have the point N, so there are at most L unless it is overloaded.
    """
    arcs = list(filter(wraps, problem.arcs))
    if stacking.padded:
        arcs += [Arc(problem.points + 1, 0)] * (stack_count(problem) - len(arcs))
    return dict(enumerate(arcs, start=1))


def two_high_instance(problem: ArcColouring, stacking: Stacking = TWO_HIGH) -> Instance:
    """The map. Its image has a stowage with no lid overstow just if the arcs can be coloured."""
    if is_overloaded(problem):
        return CROSSING_PAIR
    stacks, points = stack_count(problem), problem.points
    cargo = [stacking.anchor(stacks, points, i) for i in range(1, stacks + 1)]
    for i, arc in wrapping_arcs(problem, stacking).items():
        cargo += [stacking.head(stacks, i, arc.last), stacking.tail(stacks, points, i, arc.first)]
    cargo += [stacking.body(stacks, *arc) for arc in problem.arcs if not wraps(arc)]
    ports = stacking.last_port(stacks, points)
    return stacks_two_high(ports, stacks, cargo, stacking.allowed_overstows)


def two_high_assignment(problem: ArcColouring, colouring: Sequence[int]) -> Assignment:
    """From a colouring to a legal assignment with no lid overstow.

    The colour of wrapping arc i becomes column i, and the other colours in use follow.
    """
    if not is_colouring(problem, colouring):
        raise NotAColouring(f"{list(colouring)} is not a colouring of the arcs")
    stacks, points = stack_count(problem), problem.points
    coloured = [(arc, colouring[index]) for index, arc in enumerate(problem.arcs)]
    in_use = dict.fromkeys([*(colour for arc, colour in coloured if wraps(arc)), *colouring])
    deck = {colour: over(j) for j, colour in enumerate(in_use, start=1)}
    placed = [(body(stacks, *arc), deck[colour]) for arc, colour in coloured if not wraps(arc)]
    for i, arc in wrapping_arcs(problem).items():
        placed += [
            (anchor(stacks, points, i), under(i)),
            (head(stacks, i, arc.last), over(i)),
            (tail(stacks, points, i, arc.first), over(i)),
        ]
    return Assignment(Counter(placed))


def two_high_colouring(problem: ArcColouring, assignment: Assignment) -> Colouring:
    """The way back: an arc's colour is the column of its head or its body.

    Equal arcs that do not wrap are containers of one transport, and share out its columns.
    """
    instance = two_high_instance(problem)
    if not is_legal(instance, assignment) or lid_overstows(instance, assignment):
        raise InvalidAssignment("the way back needs a legal assignment with no lid overstow")
    stacks = stack_count(problem)
    heads = (head(stacks, i, arc.last) for i, arc in wrapping_arcs(problem).items())
    places = {transport: iter(assignment.locations_of(transport)) for transport in instance.free}
    transports = (next(heads) if wraps(arc) else body(stacks, *arc) for arc in problem.arcs)
    return tuple(next(places[transport]).column for transport in transports)


def cargo_names(problem: ArcColouring) -> dict[Transport, str]:
    """A container is called after its arc, or else as `GLOSSARY` says."""
    stacks, points = stack_count(problem), problem.points
    names = {body(stacks, *arc): str(arc) for arc in problem.arcs if not wraps(arc)}
    for i, arc in wrapping_arcs(problem).items():
        names[anchor(stacks, points, i)] = f"A{i}"
        for part in head(stacks, i, arc.last), tail(stacks, points, i, arc.first):
            names[part] = str(arc) if arc.last else "pad"
    return names


GLOSSARY = {"A1": "the anchor of 1", "pad": "an empty wrapping arc"}

BROKEN_STACKINGS = (
    Stacking(
        "nested-anchors",
        "the anchors nest and do not cross",
        anchor=lambda stacks, points, i: Transport(i, last_port(stacks, points) + 1 - i),
    ),
    Stacking("no-padding", "only the arcs that wrap have a head and a tail", padded=False),
    Stacking(
        "late-heads",
        "every head is loaded at port L",
        head=lambda stacks, _, last: head(stacks, stacks, last),
    ),
    Stacking(
        "long-arcs",
        "an arc that does not wrap stays on board one port longer",
        body=lambda stacks, first, last: body(stacks, first, last + 1),
    ),
    Stacking("one-overstow", "k' is 1", allowed_overstows=1),
)
"""The map with one thing changed, to show that the checks can fail."""

CORRECT_STACKINGS = (
    Stacking(
        "spare-port",
        "one more port, where nothing happens",
        last_port=lambda stacks, points: last_port(stacks, points) + 1,
    ),
)

STACKINGS = {s.name: s for s in (TWO_HIGH, *BROKEN_STACKINGS, *CORRECT_STACKINGS)}
