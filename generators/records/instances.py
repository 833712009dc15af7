"""Instances of any `Problem`: random ones with the answer that is asked for, and simpler ones.

A record is first filled at random. If that gives no instance, or the other answer, the solver
changes as little of it as it must.
"""

from collections.abc import Iterator, Mapping
from copy import deepcopy
from functools import cache, lru_cache
from itertools import chain, islice, product
from random import Random

from hypothesis.strategies import DrawFn

from ...proofs.all_sizes.concrete import concretely
from ...proofs.all_sizes.problem import Problem
from ...proofs.logic.grounding import Grounding
from ...proofs.logic.kernel.terms import Not, Term
from ...proofs.logic.records import Cell, Json, Shape, cells_of, written
from ...solvers.oracles import Undecided
from ..draws import SEEDS, between, pick
from ..running.examiner import Sizes

_LARGEST_NUMBERS = (2, 3, 4, 6, 10, 30)
_BY_CHANCE, _SOLVED = 20, 3
"""Random records that are tried before the solver is, and how many valid ones among them."""
_RESIZED = 12
"""Other sizes at which chance is to give a no-instance."""
_ROUNDS = 30
"""Certificates that the solver rules out in search of a no-instance, before it gives up."""


def shape_of(problem: Problem, sizes: Sizes) -> Shape:
    return Shape(problem.instance, dict(zip(problem.instance.size_names, sizes, strict=True)))


def sizes_within(bounds: Sizes) -> list[Sizes]:
    """Smallest first."""
    return sorted(product(*(range(bound + 1) for bound in bounds)), key=sum)


def draw_instance(problem: Problem, bounds: Sizes, answer: bool, draw: DrawFn) -> Json:
    """It has the other answer only if none was found with this one. Raises `Undecided`."""
    sizes = tuple(max(draw(between(0, most)), draw(between(0, most))) for most in bounds)
    largest, seed = pick(draw, _LARGEST_NUMBERS), draw(SEEDS)
    chance = Random(seed)  # a no takes room, so large sizes mostly go first
    others = sorted(sizes_within(bounds), key=lambda each: chance.uniform(0, 2) - sum(each))
    again = [tuple(chance.randint(most // 2, most) for most in bounds) for _ in range(_RESIZED)]
    for wanted in answer, not answer:
        lucky = (
            _by_chance(problem, s, wanted, largest, seed + i) for i, s in enumerate([sizes, *again])
        )
        forced = (_by_solver(problem, s, wanted, largest, seed) for s in (sizes, *others))
        # To force a no, the solver has to rule out one certificate after another.
        if found := next(filter(None, chain(islice(lucky, 1 if wanted else None), forced)), None):
            return deepcopy(found)
    raise Undecided("no valid instance was found within the bounds")


def _by_chance(
    problem: Problem, sizes: Sizes, answer: bool, largest: int, seed: int
) -> Json | None:
    side, shape, chance = concretely(problem), shape_of(problem, sizes), Random(seed)
    tries = (shape.of_cells(_random(shape, largest, chance)) for _ in range(_BY_CHANCE))
    valid = [*islice((record for record in tries if not side.fault(record)), _SOLVED)]
    if not (valid or answer):
        valid = [*filter(None, [_by_solver(problem, sizes, None, largest, seed)])]
    return next((A for A in valid if (side.certificate(A) is not None) == answer), None)


@lru_cache(4096)  # Hypothesis must get the same record again, which Z3 does not promise
def _by_solver(
    problem: Problem, sizes: Sizes, answer: bool | None, largest: int, seed: int
) -> Json | None:
    if (grounding := _grounding(problem, sizes, answer)) is None:
        return None
    shape, chance = shape_of(problem, sizes), Random(seed)
    cells = _random(shape, largest, chance)
    order = sorted(chance.sample(list(cells), len(cells)), key=lambda cell: not cells[cell])
    wishes = [_is(problem, shape, cell, cells[cell]) for cell in order]
    found = grounding.search(prefer=wishes, rounds=_ROUNDS, seed=seed)
    if found.answer != "sat":
        return None
    record = written(problem.A, found.model)
    return None if concretely(problem).fault(record) else record


@cache
def _grounding(problem: Problem, sizes: Sizes, answer: bool | None) -> Grounding | None:
    """None if no instance of these sizes is found with that answer."""
    A = problem.A
    wanted = {None: [], True: [problem.solves(A, problem.K)], False: [Not(problem.solvable(A))]}
    known = dict(zip(A.sizes.values(), sizes, strict=True))
    grounding = Grounding(known, given=[*problem.conditions(A), *wanted[answer]])
    return grounding if grounding.search(rounds=_ROUNDS).answer == "sat" else None


def _random(shape: Shape, largest: int, chance: Random) -> dict[Cell, int]:
    """Each part has a density of its own. Now and then its numbers may be negative."""
    density = {name: chance.choice([0.2, 0.5, 0.8, 1]) for name in shape.lengths}
    least = {name: chance.choice([1, 1, 1, 1, -largest]) for name in shape.lengths}

    def entry(name: str, index: Sizes) -> int:
        if shape.is_truth(name):
            return chance.random() < 0.9 * density[name]
        if not index:
            return chance.randint(min(0, least[name]), chance.choice([2, largest, 2 * largest]))
        return chance.randint(least[name], largest) * (chance.random() < density[name])

    return {cell: entry(*cell) for cell in shape.cells()}


def _is(problem: Problem, shape: Shape, cell: Cell, value: int) -> Term:
    name, index = cell
    part: Term = getattr(problem.A, name)
    entry = part(*index) if index else part
    if shape.is_truth(name):
        return entry if value else Not(entry)
    return entry == value


def simpler(problem: Problem, record: Json) -> Iterator[Json]:
    """Without one value of a size, or with one entry nearer to 0. Not all of them are valid."""
    kind = problem.instance
    cells = {cell: x for cell, x in cells_of(record).items() if cell[0] not in kind.size_names}
    for size in kind.size_names:
        shape = Shape(kind, record | {size: record[size] - 1})
        for gone in range(record[size], 0, -1):
            left = {c: cells.get(_before(c, kind.extents, size, gone), 0) for c in shape.cells()}
            yield shape.of_cells(left)
    for cell, value in cells.items():
        for less in dict.fromkeys([0, value // 2, value - 1] if value > 0 else [0, value + 1]):
            yield Shape(kind, record).of_cells(cells | {cell: less})


def _before(cell: Cell, extents: Mapping[str, tuple[str, ...]], size: str, gone: int) -> Cell:
    """Where the cell was until the index `gone` was taken out of each axis of that size."""
    name, index = cell
    axes = zip(index, extents.get(name, ()), strict=True)
    return name, tuple(i + (axis == size and i >= gone) for i, axis in axes)
