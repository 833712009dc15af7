"""Tests `zero-shift` on vessels two high. A record filled at random is hardly ever one.

Grounding takes long over the rules of a stack, so a few containers are stacked by a plain search.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, product
from random import Random
from typing import ClassVar

from hypothesis.strategies import DrawFn

from ..proofs.all_sizes.concrete import as_record, concretely
from ..proofs.all_sizes.mlo_problem import MLO
from ..proofs.logic.records import Cell, Json, Shape, entries
from ..solvers import WrongResult
from ..spec import Transport
from ..spec.two_high import stacks_two_high
from .draws import SEEDS, size_up_to
from .records.examiner import RecordExaminer
from .running.examiner import Amount, Side, Sizes

_TRIES, _MOST_STACKED = 20, 24
_LEAST_HARD = 4
"""With fewer ports, no two voyages cross."""


def _fits(cargo: Sequence[Transport], stacks: int) -> bool:
    aboard = Counter(port for t in cargo for port in range(t.start, t.end))
    return max(aboard.values(), default=0) <= 2 * stacks


def _voyages(ports: int) -> list[Transport]:
    return [Transport(*ends) for ends in combinations(range(1, ports + 1), 2)]


def _vessel(ports: int, stacks: int, cargo: Sequence[Transport]) -> Json:
    return as_record(stacks_two_high(ports, stacks, cargo, 0))


def _every_vessel(ports: int, stacks: int) -> Iterator[Json]:
    def loaded(cargo: list[Transport], voyages: list[Transport]) -> Iterator[Json]:
        yield _vessel(ports, stacks, cargo)
        for i, voyage in enumerate(voyages):
            if _fits(more := [*cargo, voyage], stacks):
                yield from loaded(more, voyages[i:])

    return loaded([], _voyages(ports))


def _slots(cargo: Sequence[Sequence[int]], stacks: Sequence[tuple[int, ...]]) -> list[Cell] | None:
    """For containers in the order of loading. A stack is the last ports of those that are in it."""
    if not cargo:
        return []
    start, end = cargo[0]
    stacks = [tuple(port for port in stack if port > start) for stack in stacks]
    for stack in dict.fromkeys(stacks):
        if len(stack) < 2 and all(port >= end for port in stack):
            j = stacks.index(stack)
            rest = _slots(cargo[1:], [*stacks[:j], (*stack, end), *stacks[j + 1 :]])
            if rest is not None:
                return [("top" if stack else "bottom", (start, end, j + 1)), *rest]
    return None


class StackExaminer(RecordExaminer):
    small_by = "exhaustive"
    amounts: ClassVar[Mapping[str, Amount]] = {
        "full": Amount(20, 4, 4),
        "quick": Amount(4, 4, 2),
        "variants": Amount(50, 4, 4),
    }

    @property
    def source(self) -> Side:
        """By the MLO solver, whose answer `spec` confirms."""
        return super().source._replace(certificate=concretely(MLO, self.engine).certificate)

    @property
    def target(self) -> Side:
        return super().target._replace(certificate=self._stacked)

    def _stacked(self, route: Json) -> Json | None:
        derived, problem = super().target, self.stated.target
        counts = Counter(entries(route["cargo"]))
        if self.engine != "auto" or counts.total() > _MOST_STACKED:
            return derived.certificate(route)  # type: ignore[no-any-return]
        cargo = sorted(counts.elements(), key=lambda voyage: (voyage[0], -voyage[1]))
        if (slots := _slots(cargo, [()] * route["stacks"])) is None:
            return None
        tiers = Shape(problem.certificate, route, problem.instance).of_cells(Counter(slots))
        if derived.fault(route, tiers):
            raise WrongResult("the search's stacks do not solve the route")
        return tiers

    def drawn(self, bounds: Sizes, answer: bool, draw: DrawFn) -> Json:
        ports, stacks = (size_up_to(draw, max(bound, 1)) for bound in bounds)
        if not answer:  # it takes a crossing, and few stacks
            ports = max(ports, min(bounds[0], _LEAST_HARD))
            stacks = min(stacks, max((ports - 1) // 2, 1))
        voyages = [t for t in _voyages(ports) if answer or t.end > t.start + 1]  # others cross none
        chance = Random(draw(SEEDS))
        for _ in range(_TRIES):
            cargo: list[Transport] = []
            for voyage in voyages and chance.choices(
                voyages, k=chance.randint(1, 2 * ports * stacks)
            ):
                cargo += [voyage] * _fits([*cargo, voyage], stacks)
            vessel = _vessel(ports, stacks, cargo)
            if (self.source.certificate(vessel) is not None) == answer:
                break
        return vessel

    def candidates(self, bounds: Sizes) -> Iterator[Json]:
        for P, L in sorted(product(*(range(1, bound + 1) for bound in bounds)), key=sum):
            yield from _every_vessel(P, L) if L == 1 or 2 * L < P else ()

    def default_bound(self, exhaustive: bool) -> int:
        return 4 if exhaustive else 5

    def in_words(self, bounds: Sizes, exhaustive: bool) -> str:
        some = "vessels two high with P ≤ {}, L ≤ {}".format(*bounds)
        return f"all {some}, and L = 1 or L < P/2" if exhaustive else some
