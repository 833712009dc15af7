"""Set cover and the reduction evaluated on concrete cases, against `spec`."""

from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import suppress
from functools import partial
from itertools import chain, combinations, pairwise
from typing import Any

from .... import spec
from ....spec import reduction as spec_reduction
from ....spec.claims import expensive as spec_expensive
from ....spec.reduction import Construction
from ....spec.set_cover import Element, SetCover
from ...logic.evaluation import Model
from ...logic.kernel.terms import Sort
from .. import mlo
from ..agreement import (
    Values,
    accepts,
    as_function,
    compare_assignment,
    compare_tables,
    entries,
    first_difference,
    location,
)
from . import problem as set_cover
from . import reduction
from .problem import A
from .reduction import Reduced, reduced, whole_map

SAMPLES = (
    SetCover([1], [{1}], k=1),
    SetCover([2, 1], [{2}, {1, 2}], k=1),
    SetCover("cab", ["cb", "a"], k=2),
    SetCover([1, 2], [{2}, set(), {1}], k=0),
    SetCover([0, 1, 2], [{0, 1}, {1, 2}, {0, 2}], k=2),
)
"""Compared in every entry, and with every choice of sets."""

LARGE_SAMPLES = tuple(
    SetCover(range(n), [{i for i in range(n) if (i - j) % m in (0, 2)} for j in range(m)], m // 2)
    for n, m in [(7, 4), (11, 10), (50, 2), (2, 50)]
)
"""Compared on the voyages where either side has cargo, and with a few choices of sets."""

DEGENERATE_SAMPLES = (
    *(SetCover([], [set()] * m, k) for m, k in [(0, 0), (2, 0), (1, 1)]),
    SetCover([1], [], k=0),
    SetCover([1, 2, 3], [{1}, {1, 3}, set()], k=3),
    SetCover([], [set()] * 50, k=0),
    SetCover(range(50), [range(49)] * 50, k=50),
)
"""No elements, no sets or no cover: only the whole map takes these."""

_QUESTIONS = (
    SetCover(range(6), [{0, 1, 3, 4}, {0, 1, 2}, {3, 4, 5}]),
    SetCover(range(7), [{i} for i in range(7)]),
)
"""For Definition 7 alone. The largest set is a bad choice in one, and the other needs every set."""


def first_disagreement(construction: Construction) -> str | None:
    """What differs from `spec` on the samples, if anything does.

    One of them must have a legal assignment, or "every legal assignment" might speak of none.
    """
    B, problems = reduced(construction), (*SAMPLES, *DEGENERATE_SAMPLES, *LARGE_SAMPLES)
    cases = [(p, comparisons(B, p)) for p in problems]
    cases += [(p, _compare_question(p)) for p in _QUESTIONS]
    named = ((f"at n = {p.n}, m = {p.m}", values) for p, values in cases)
    if difference := first_difference(chain([("as it is given", _compare_given())], named)):
        return difference
    for problem in SAMPLES:
        instance = _instance(spec.corresponding_instance, problem, B)
        if instance and spec.is_legal(instance, _packing(problem, instance)):
            return None
    return "no sample assignment is legal, so the claims may be vacuous"


def _compare_given() -> Iterator[Values]:
    """The other comparisons read A out of a `SetCover`, which must keep it as it was given."""
    for size in 3, 50:
        elements: list[Element] = [*range(size, 1, -1), "a"]
        sets = [set(elements[j // 2 :]) for j in range(size - 1)] + [set()]
        kept = SetCover(elements, sets, size, names=[f"C{j}" for j in range(size)])
        yield "a set cover", ((*elements,), (*sets,), size), (kept.elements, kept.sets, kept.k)
        for beyond in 0, size + 1:
            yield "K ⊆ C", False, spec.is_cover(kept, [*range(1, size + 1), beyond])
    for given in ([1, 1], [{1}], 1), ([1], [{1, 2}], 1), ([1], [{1}], -1):
        yield "what is no set cover", False, accepts(SetCover, *given)


def comparisons(B: Reduced, problem: SetCover) -> Iterator[Values]:
    model, sets = model_of(problem), range(1, len(problem.sets) + 1)
    yield "MSC*", model(set_cover.is_star()), spec.is_star(problem)
    if len(sets) <= 4:
        yield from _compare_question(problem)
    if problem in SAMPLES:
        yield from compare_reduction(B, problem, _choices(problem))
    elif problem in LARGE_SAMPLES:
        yield from compare_reduction(B, problem, [sets, sets[1:], sets[:-1]], sparsely=True)
    image = _instance(spec_reduction.whole_reduction, problem, B)
    if problem in (*SAMPLES[:2], *DEGENERATE_SAMPLES):
        yield from _compare_image(model, whole_map(B), image)
    else:
        is_kept = image == _instance(spec.corresponding_instance, problem, B)
        yield "the whole map", model(reduction.is_kept()), is_kept


def model_of(
    problem: SetCover, candidates: Callable[[Sort], Iterable[object]] | None = None
) -> Model:
    """A is this instance."""
    n, m = len(problem.elements), len(problem.sets)

    def contains(i: int, j: int) -> bool:
        return 1 <= i <= n and 1 <= j <= m and problem.elements[i - 1] in problem.sets[j - 1]

    return Model(dict(zip(A.parts, [n, m, problem.k, contains], strict=True)), candidates)


def _choices(problem: SetCover) -> list[tuple[int, ...]]:
    m = len(problem.sets)
    return [c for size in range(m + 1) for c in combinations(range(1, m + 1), size)]


def _compare_question(problem: SetCover) -> Iterator[Values]:
    """Definition 7 with each k, and the minimum cover."""
    choices = [chosen.__contains__ for chosen in _choices(problem)]
    for k in range(problem.m + 1):
        asked = SetCover(problem.elements, problem.sets, k)
        model = model_of(asked, lambda _: choices)
        yield "Definition 7", model(set_cover.set_cover_is_yes()), spec.has_small_cover(asked)
    is_minimum = model.of(set_cover.is_minimum_cover)
    best = spec.minimum_cover(problem)
    holds = any(map(is_minimum, choices)) if best is None else is_minimum(best.__contains__)
    yield "the minimum cover", holds, best is not None


def _instance(make: Callable[..., spec.Instance], problem: SetCover, B: Reduced) -> Any:
    with suppress(spec.InvalidInstance):
        return make(problem, B.construction)


def _compare_image(
    model: Model, B: mlo.Vessel, instance: Any, voyages: Any = None
) -> Iterator[Values]:
    if instance is None:
        yield "conditions (1)-(4)", model(mlo.is_instance(B)), False
    else:
        yield from compare_tables(model, B, instance, voyages)


def compare_reduction(
    B: Reduced, problem: SetCover, choices: Iterable[Collection[int]], sparsely: bool = False
) -> Iterator[Values]:
    """Definitions 9 and 13, and x."""
    model, instance = model_of(problem), _instance(spec.corresponding_instance, problem, B)
    P, L = model(B.P), model(B.L)
    is_planned = model.of(reduction.is_planned, B)
    free = [
        tuple(map(model, ends)) for ends in (B.blocker, *map(B.element, range(1, model(A.n) + 1)))
    ]
    voyages = set(free)
    for j in range(1, L + 1):
        theirs = spec_reduction.planned_ports(problem, j, B.construction)
        ours = [p for p in sorted({*range(-1, P + 3), *theirs}) if is_planned(j, p)]
        voyages.update(pairwise(ours))
        yield f"O_{j}", ours, theirs
    yield from _compare_image(model, B, instance, voyages if sparsely else None)
    if instance is None:
        return
    if P * L <= 60:
        yield "conditions (1)-(4)", model(mlo.is_instance(B)), True
        yield from compare_assignment(model, B, instance, _packing(problem, instance))
    for chosen in choices:
        yield from _compare_cover(model, B, problem, instance, chosen, free)


def _packing(problem: SetCover, instance: spec.Instance) -> spec.Assignment:
    """The blocker in the last columns and each element in the first: legal, if there is room."""
    last, elements = instance.columns, range(1, problem.n + 1)
    blocked = range(max(1, last - problem.m + 1), last + 1)
    return spec.Assignment(
        {(spec.blocker(problem.n), spec.over(j)): 1 for j in blocked}
        | {(spec.element_transport(i), spec.over(1)): 1 for i in elements}
    )


def _compare_cover(
    model: Model,
    B: Reduced,
    problem: SetCover,
    instance: spec.Instance,
    chosen: Collection[int],
    free: Iterable[Any],
) -> Iterator[Values]:
    """Whether the sets are a cover, and if so its assignment."""
    K, L = chosen.__contains__, instance.columns
    is_cover = model.of(set_cover.is_cover)
    yield "being a cover", is_cover(K), spec.is_cover(problem, chosen)
    yield "|K|", model.of(set_cover.size)(K), len(chosen)
    if not is_cover(K):
        return
    # A variant may lack a column that (11) asks for. Its number is then that of a hold.
    theirs = {
        (t, location(place.column, L) if place.deck == "o" else place): count
        for (t, place), count in spec.corresponding_assignment(problem, chosen).items()
        if place.column <= 2 * L
    }
    voyages = {*free, *(t for t, _ in theirs), (1, 2), (2, 4)}
    alpha = partial(model.of(reduction.corresponding_assignment, B), K)
    yield "Definition 13", entries(alpha, instance, voyages), theirs
    below = {(spec.blocker(problem.n), spec.under(L)): 1}
    for assignment in spec.Assignment(theirs | below), _packing(problem, instance):
        ours = model.of(reduction.expensive, B)(as_function(assignment, L))
        yield "x", ours, spec_expensive(problem, assignment)
