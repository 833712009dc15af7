"""Tests `two-high` on circles, with the map and the certificate maps of `spec`."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache
from itertools import product
from typing import Any, ClassVar

from hypothesis.strategies import DrawFn

from ...formats import assignment_rows, require_reducible, to_document
from ...formats.results import present
from ...formats.source import Source
from ...formats.writing import Document
from ...solvers.backtracking import has_unit_capacities
from ...solvers.colouring import solved_colouring
from ...solvers.oracles import stowage_within
from ...spec import Counterexample, Instance, InvalidInstance
from ...spec.arcs import Arc, ArcColouring, Colouring, is_colourable, is_colouring, is_overloaded
from ...spec.two_high import (
    STACKINGS,
    TWO_HIGH,
    two_high_assignment,
    two_high_colouring,
    two_high_instance,
)
from ..reductions import call
from ..running.examiner import MAPS, Amount, Counted, Examiner, Questions, Refuted, Side, Sizes
from ..vessels import mlo_side
from .circles import LEAST_HARD, every_circle, no_circles, yes_circles

THEOREM = TWO_HIGH.name
_OVERLOADED = (
    "a point lies on more arcs than there are colours; the map gives the fixed no-instance, with "
    "one column and the transports (1, 3) and (2, 4)"
)
_ENUMERABLE_ARCS = 8


class CircleExaminer(Examiner[ArcColouring]):
    """A variant owes the same answer, but the certificate maps are not made for it."""

    noun, reads, stand_in = "circles of arcs", ArcColouring, ("overloaded", "the fixed no-instance")
    variants = tuple(name for name in STACKINGS if name != THEOREM)
    amounts: ClassVar[Mapping[str, Amount]] = {
        "full": Amount(200, 8, 3),
        "quick": Amount(20, 6, 2),
        "variants": Amount(100, 5, 3),
    }

    @cached_property
    def questions(self) -> Questions:
        more = ("shape", *MAPS) if self.variant is None else ()
        kind = f"{self.noun}, and only the vessels that the reduction makes of them"
        return Questions(THEOREM, (THEOREM, *more), ("points", "arcs"), kind)

    @property
    def source(self) -> Side:
        engine = self.engine
        return Side(
            "the arc colouring", lambda c: solved_colouring(c, engine), _has_no_colouring, _fault
        )

    @cached_property
    def target(self) -> Side:
        """Most small circles share their image with one just before them."""
        return mlo_side(lru_cache(8)(lambda vessel: stowage_within(vessel, self.engine)))

    def image(self, problem: ArcColouring) -> Instance:
        try:
            image = two_high_instance(problem, STACKINGS[self.variant or THEOREM])
        except InvalidInstance as error:
            reason = f"the reduction gives no MLO instance: {error}"
            raise self.failure(THEOREM, reason, problem, None, None, None) from None
        if self.variant is None and (
            not has_unit_capacities(image) or image.allowed_overstows != 0
        ):
            reason = "the instance has pre-placed cargo, a capacity other than 1, or k' above 0"
            raise self.failure("shape", reason, problem, image, None, None)
        return image

    def carried(self, name: str, problem: ArcColouring, certificate: Any) -> Any:
        carry = two_high_assignment if name == "forward" else two_high_colouring
        return call(carry, problem, certificate)

    def trips(
        self, problem: ArcColouring, image: Any, K: Any, J: Any, seed: int | None
    ) -> Iterator[tuple[str, Any]]:
        if self.variant is None:
            yield from (("forward", K), ("back", J))
            if (other := two_high_colouring(problem, J)) != K:
                yield "forward", other

    def failure(
        self, name: str, reason: str, problem: ArcColouring, image: Any, K: Any, J: Any
    ) -> Refuted:
        circle = to_document(problem)
        circle["arcs"] = circle.pop("arcs")  # the longest part is shown last
        records = present(circle=circle, colouring=K and list(K))
        found = Counterexample(None, reason, image, J, records=records)
        return Refuted(name, found, name not in MAPS)

    def default_bound(self, exhaustive: bool) -> int:
        return 4 if exhaustive else 8

    def in_words(self, bounds: Sizes, exhaustive: bool) -> str:
        some = "circles of ≤ {} points and ≤ {} arcs".format(*bounds)
        every = f"all {some}, those that wrap in every order, with up to a colour for each arc"
        return every if exhaustive else some

    def drawn(self, bounds: Sizes, answer: bool, draw: DrawFn) -> ArcColouring:
        return draw((yes_circles if answer or min(bounds) < LEAST_HARD else no_circles)(*bounds))

    def candidates(self, bounds: Sizes) -> Iterator[ArcColouring]:
        for points, arcs in sorted(product(range(1, bounds[0] + 1), range(bounds[1] + 1)), key=sum):
            for wrapping in range(arcs + 1):
                yield from every_circle(points, arcs, wrapping)

    def entry(self, problem: ArcColouring) -> Counted | None:
        size = problem.points, len(problem.arcs)
        return None if is_overloaded(problem) else Counted(repr(problem), size)

    def smaller(self, problem: ArcColouring) -> Iterator[ArcColouring]:
        """Without one arc, one colour or both, or with two neighbouring points as one."""
        arcs, fewer = problem.arcs, max(problem.colours - 1, 0)
        for i in range(len(arcs)):
            for colours in (fewer, problem.colours):
                yield ArcColouring(problem.points, [*arcs[:i], *arcs[i + 1 :]], colours)
        if problem.colours:
            yield replace(problem, colours=fewer)
        for gone in range(2, problem.points + 1):
            moved = [Arc(*(point - (point >= gone) for point in arc)) for arc in arcs]
            yield ArcColouring(problem.points - 1, moved, problem.colours)

    def accepted(self, problem: Any, source: Source, k: int | None) -> ArcColouring:
        if not isinstance(problem, ArcColouring):
            raise source.error("", "this is a set cover, and the reduction is for circles")
        if k is not None:
            raise source.error("", '-k is for set covers; a circle has "colours"')
        require_reducible(problem, source.name, source.limits)
        if is_overloaded(problem):
            source.warn("", _OVERLOADED)
        return problem

    def facts(self, problem: ArcColouring, answers: Sequence[str], K: Any, J: Any) -> Document:
        return present(
            n=problem.points,
            m=len(problem.arcs),
            points=problem.points,
            arcs=len(problem.arcs),
            colours=problem.colours,
            overloaded=is_overloaded(problem),
            colourable=answers[0],
            stowable=answers[1],
            colouring=None if K is None else list(K),
            assignment=None if J is None else assignment_rows(J),
        )


def _has_no_colouring(circle: ArcColouring) -> bool:
    is_small = len(circle.arcs) <= _ENUMERABLE_ARCS
    return not is_colourable(circle) if is_small else solved_colouring(circle, "z3") is None


def _fault(circle: ArcColouring, made: Colouring) -> str | None:
    return None if is_colouring(circle, made) else f"gave {list(made)}, which is not a colouring"
