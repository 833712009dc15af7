"""The definitions of the repairs evaluated on concrete cases, against plain Python."""

from collections.abc import Iterator
from functools import partial
from itertools import product

from .... import spec
from ....spec.assignment import Assignment
from ....spec.cargo import Transport, over
from ....spec.reduction import blocker, element_transport, well_placed_in
from ....spec.set_cover import SetCover
from ...logic.kernel.definitions import definition
from ..agreement import Values, as_function, entries, first_difference
from ..set_cover.agreement import compare_reduction, model_of
from ..set_cover.totals import is_optimal
from . import definitions
from .shorthand import B

SAMPLES = SetCover([1, 2], [{1, 2}], 1), SetCover([1, 2], [{2}, {1, 2}], 1)
"""Compared on each of their legal assignments."""
EMPTY_SAMPLES = SetCover([], [set()], 1), SetCover([], [set()] * 3, 0)


def moved(beta: Assignment, transports: set[Transport], j: int) -> Assignment:
    """These element transports go to l_j^o."""
    others = {(t, at): count for (t, at), count in beta.items() if t not in transports}
    return Assignment(others | {(t, over(j)): 1 for t in transports})


def last_without_blocker(problem: SetCover, beta: Assignment) -> int:
    return max(r for r in range(1, 2 * problem.m + 1) if not beta[blocker(problem.n), over(r)])


def exchanges(problem: SetCover, beta: Assignment, i: int, j: int) -> dict[definition, Assignment]:
    """What each exchange makes of a legal β."""
    b, last = blocker(problem.n), over(last_without_blocker(problem, beta))
    first = moved(beta, {element_transport(i)}, j)
    second = Assignment({**first, (b, over(j)): 0, (b, last): 1})
    return {
        definitions.first_exchange: first,
        definitions.second_exchange: second,
        definitions.repaired_exchange: moved(second, {t for t, at in beta if at == last}, j),
    }


def first_disagreement() -> str | None:
    """What differs on the samples, if anything does."""
    cases = [(problem, _comparisons(problem)) for problem in SAMPLES]
    cases += [(problem, compare_reduction(B, problem, [(), (1,)])) for problem in EMPTY_SAMPLES]
    return first_difference((f"at n = {p.n}, m = {p.m}", values) for p, values in cases)


def _comparisons(problem: SetCover) -> Iterator[Values]:
    instance = spec.corresponding_instance(problem)
    legal = {a: as_function(a, instance.columns) for a in spec.legal_assignments(instance)}
    model = model_of(problem, lambda _: legal.values())
    elements, columns = range(1, problem.n + 1), range(1, instance.columns + 1)
    yield "whether there is a legal assignment", True, bool(legal)

    in_cases = model.of(definitions.in_three_cases, B)
    for s, e in product(range(1, (P := instance.ports) + 1), repeat=2):
        theirs = (s == 1 and e % 3 == 2 and e < P) or (s, e) == (P - 1, P) or s % 3 != 1
        yield "Lemma 11's cases", in_cases(s, e), theirs

    for beta, table in legal.items():

        def where(defined: definition, numbers: range, table: object = table) -> list[int]:
            return [x for x in numbers if model.of(defined, B)(table, x)]

        misplaced = [i for i in elements if not well_placed_in(problem, beta, i)]
        yield "the misplaced elements", where(definitions.is_out_of_place, elements), misplaced
        r = last_without_blocker(problem, beta)
        yield "the last location", where(definitions.is_last_without_blocker, columns), [r]
        in_use = sorted({at.column for t, at in beta if t != blocker(problem.n)})
        yield "the sets in use", where(definitions.carries_an_element, columns), in_use
        for i, j in product(misplaced, range(1, problem.m + 1)):
            for defined, after in exchanges(problem, beta, i, j).items():
                numbers = (i, j) if defined is definitions.first_exchange else (i, j, r)
                ours = partial(model.of(defined, B), table, *numbers)
                found = entries(ours, instance, [*instance.free, (1, 2)])
                yield f"the {defined.name.replace('_', ' ')}", found, dict(after)
        if problem.m == 1:  # it tries every legal assignment, at P² voyages each
            is_best = spec.lid_overstows(instance, beta) == spec.fewest_overstows(instance)
            yield "the best assignments", model.of(is_optimal, B)(table), is_best
