"""Arc colouring and its map evaluated on concrete cases, against `spec`."""

from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain, product
from typing import Any

from ....spec import arcs as spec_arcs
from ....spec import two_high as spec_map
from ....spec.arcs import Arc, ArcColouring, Colouring
from ....spec.two_high import Stacking
from ...logic.evaluation import Model
from ...logic.kernel.terms import Term
from ..agreement import Values, accepts, compare_tables, first_difference
from . import problem as arc_colouring
from . import reduction
from .problem import CIRCLE, COLOURING
from .reduction import Stacked, stacked
from .statements import is_two_high


def _circle(points: int, ends: Sequence[tuple[int, int]], colours: int) -> ArcColouring:
    return ArcColouring(points, [Arc(*pair) for pair in ends], colours)


_RING = [(1, 2), (2, 3), (3, 4), (4, 5), (5, 1)]
_EVERY_ARC = [(a, b) for a in range(1, 5) for b in range(1, 5)]

SAMPLES = (
    *(_circle(5, _RING, colours) for colours in (1, 2, 3)),
    _circle(4, [(4, 2), (2, 3), (3, 1)], 2),
    _circle(3, [(1, 1), (3, 2), (1, 1), (2, 3)], 3),
    _circle(3, [(3, 1), (2, 2), (3, 1)], 2),
    _circle(2, [(2, 1), (1, 2)], 1),
    _circle(2, [(1, 1), (2, 1), (1, 2), (1, 1)], 4),
    *(_circle(1, [(1, 1)] * arcs, colours) for arcs, colours in product((0, 1), (0, 1, 2))),
)
"""Compared in every entry and with every choice of colours. Some have no arcs, or no colours."""

LARGE_SAMPLES = (
    _circle(4, _EVERY_ARC, 10**30),
    _circle(4, _EVERY_ARC, 9),
    _circle(300, [(290, 7), (1, 300), (8, 289), (150, 149), (300, 300)], 4),
    _circle(60, [(a % 60 + 1, (a + 4) % 60 + 1) for a in range(0, 420, 7)], 5),
    _circle(3, [(3, 1), (2, 2), (2, 1)] * 14, 40),
)
"""Compared on the voyages where either side has cargo."""


def first_disagreement(stacking: Stacking) -> str | None:
    """What differs from `spec` on the samples, if anything does."""
    X = stacked(stacking)
    cases = (
        (f"on a circle of {p.points} points and {len(p.arcs)} arcs", comparisons(X, p))
        for p in (*SAMPLES, *LARGE_SAMPLES)
    )
    return first_difference(chain([("as it is given", _compare_given())], cases))


def _compare_given() -> Iterator[Values]:
    """The other comparisons read the circle out of an `ArcColouring`, which must keep it."""
    for points, ends, colours in (4, _EVERY_ARC[::-1] * 4, 10**30), (300, [(300, 299)], 0):
        kept = _circle(points, ends, colours)
        yield "a circle", (points, tuple(ends), colours), (kept.points, kept.arcs, kept.colours)
    beyond = [(2, [ends], 1) for ends in [(0, 1), (1, 0), (3, 1), (1, 3)]]
    for given in (0, [], 1), (1, [], -1), *beyond:
        ours = Model(_bound(*given))(arc_colouring.is_circle())
        yield "being a circle", ours, accepts(_circle, *given)


def model_of(problem: ArcColouring, assignments: Sequence[object] = ()) -> Model:
    """The circle is this one. A quantifier over colourings tries each colour, and two more."""
    circle = _bound(problem.points, problem.arcs, problem.colours)
    return Model(
        circle, lambda sort: map(_row, _tries(problem)) if sort == COLOURING else assignments
    )


def _bound(points: int, ends: Sequence[tuple[int, int]], colours: int) -> dict[Term, Any]:
    first, last = (_row([arc[end] for arc in ends]) for end in (0, 1))
    return dict(zip(CIRCLE.parts, [points, len(ends), colours, first, last], strict=True))


def _row(values: Sequence[int]) -> Callable[[int], int]:
    return lambda k: values[k - 1] if 1 <= k <= len(values) else 0


def _tries(problem: ArcColouring) -> Iterator[tuple[int, ...]]:
    return product(range(problem.colours + 2), repeat=len(problem.arcs))


def comparisons(X: Stacked, problem: ArcColouring) -> Iterator[Values]:
    model, is_small = model_of(problem), problem not in LARGE_SAMPLES
    yield from _compare_arcs(model, problem)
    if is_small:
        ours = yield from _compare_colourings(problem, _tries(problem))
        yield "the colourings", ours, sorted(spec_arcs.colourings(problem))
        yield "the question", model(arc_colouring.is_colourable()), spec_arcs.is_colourable(problem)
    else:  # each arc has a colour of its own, but the last may have any
        n = len(problem.arcs)
        tries = ((*range(1, n), last) for last in (1, n - 1, n, n + 1))
        yield from _compare_colourings(replace(problem, colours=n), tries)
    yield "L", model(reduction.stacks()), spec_map.stack_count(problem)
    instance = spec_map.two_high_instance(problem, X.stacking)
    carried, load, discharge = map(model, [X.carried, X.load, X.discharge])
    voyages = {(load(c), discharge(c)) for c in range(1, model(X.listed) + 1) if carried(c)}
    yield from compare_tables(model, X.instance, instance, None if is_small else voyages)
    if is_small:
        yield "being two high", model(is_two_high(X.instance)), instance.allowed_overstows == 0


def _compare_arcs(model: Model, problem: ArcColouring) -> Iterator[Values]:
    yield "being a circle", model(arc_colouring.is_circle()), True
    lies_on, overlap = model.of(arc_colouring.lies_on), model.of(arc_colouring.overlap)
    depth = model.of(reduction.depth)
    points, arcs = range(1, problem.points + 1), list(enumerate(problem.arcs, start=1))
    for k, arc in arcs:
        theirs = [x for x in points if spec_arcs.lies_on(x, arc)]
        yield f"the points of {arc}", [x for x in points if lies_on(x, k)], theirs
        theirs = [h for h, other in arcs if spec_arcs.overlap(other, arc)]
        yield f"what overlaps {arc}", [h for h, _ in arcs if overlap(h, k)], theirs
    yield "the depths", list(map(depth, points)), [spec_arcs.depth(problem, x) for x in points]
    yield "being overloaded", model(reduction.is_overloaded()), spec_arcs.is_overloaded(problem)


def _compare_colourings(
    problem: ArcColouring, tries: Iterable[Colouring]
) -> Generator[Values, None, list[Colouring]]:
    is_colouring, tries = model_of(problem).of(arc_colouring.is_colouring), list(tries)
    ours = [colours for colours in tries if is_colouring(problem.colours, _row(colours))]
    yield "being a colouring", ours, list(filter(partial(spec_arcs.is_colouring, problem), tries))
    return ours
