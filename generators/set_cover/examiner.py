"""Tests Definition 9, a variant of it, or a user's reduction in plain Python.

A user's code need not treat isomorphic systems alike, so it gets them in other orders and with
other labels too.
"""

from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, partial
from random import Random
from typing import TYPE_CHECKING, Any, ClassVar

from ...formats import require_reducible
from ...formats.source import Source
from ...solvers import WrongResult
from ...solvers.oracles import (
    Undecided,
    confirmed_best_assignment,
    confirmed_minimum_cover,
    solved_best_assignment,
    solved_minimum_cover,
)
from ...spec import Assignment, Counterexample, Instance, InvalidInstance, InvalidSetCover
from ...spec.claims import CLAIMS, Case, claims_about
from ...spec.counterexamples import counterexample_to
from ...spec.reduction import (
    DEFINITION_9,
    Construction,
    corresponding_assignment,
    corresponding_cover,
    corresponding_instance,
    reduction_size,
)
from ...spec.set_cover import Cover, SetCover, is_cover, is_star, to_star
from ...spec.variants import VARIANTS
from ...spec.verdicts import IMAGES
from ...workers import Deadline
from ..reductions import NEEDS_K, Reduction, UserCodeFailed, call, mapped
from ..running.examiner import MAPS, Amount, Counted, Examiner, Questions, Refuted, Side, Sizes
from ..running.results import Outcome
from ..vessels import Pick, mlo_side, one_move_from, packing, stowage_fault, within
from . import optima
from .classes import Matrix, every_order, matrices
from .labels import OTHER_LABELS, numbered, relabelled, shuffled, simpler

if TYPE_CHECKING:
    from hypothesis.strategies import DrawFn

Subject = Construction | Reduction

_NO_COVER = (
    "the sets leave an element out, so there is no cover; the map from MSC to MSC* gives the "
    "fixed no-instance S = {1, 2}, C = {{1}, {2}}, k = 1"
)
_MOST_NEARBY = 128
"""Enough for Definition 9's instances up to 4×4. Each costs a pass over the whole instance."""
_LARGE = ((40, 2), (2, 40), (20, 20))
_ENOUGH_TO_CHOOSE = 50
"""With fewer examples the chosen ones would take most of the time."""
_EVERY_ORDER = 9
"""Up to this n·m. Beyond it there are too many: 4×4 has 50,625 systems with a cover."""
_EVERY_LABELLING = 4
"""Up to this n·m. Larger systems get one other labelling."""


class SetCoverExaminer(Examiner[SetCover]):
    """A variant or a user's reduction owes the theorem, but not the report's way to it."""

    variant: Subject
    noun, reads, stand_in = "set covers", SetCover, ("no cover", "the map to MSC*")
    bound_names = "elements", "sets"
    variants = tuple(VARIANTS)
    amounts: ClassVar[Mapping[str, Amount]] = {
        "full": Amount(500, None, 4),
        "quick": Amount(50, 6, 2),
        "variants": Amount(250, 3, 3),
    }

    @property
    def needs_cover(self) -> bool:
        """Is a set cover mapped to MSC* before this reduction gets it?"""
        return isinstance(self.variant, Reduction) or self.variant.needs_cover

    @cached_property
    def questions(self) -> Questions:
        maps = [name for name in MAPS if getattr(self.variant, name, None)]
        names = ["prop-19", *["msc-to-star"] * self.needs_cover, *maps]
        if self.variant == DEFINITION_9:
            names = [*CLAIMS, "msc-to-star", *MAPS, "size"]
        return Questions("theorem", tuple(names), ("n", "m"), IMAGES)

    @cached_property
    def _optima(self) -> dict[Hashable, Any]:
        """An optimum does not depend on the threshold, so one answer serves every k."""
        return {}

    def least(self, problem: SetCover) -> Cover | None:
        if (key := (problem.elements, problem.sets)) not in self._optima:
            self._optima[key] = solved_minimum_cover(problem.with_k(None), engine=self.engine)
        return self._optima[key]  # type: ignore[no-any-return]

    def best(self, vessel: Instance) -> Assignment | None:
        key = vessel.ports, vessel.columns, vessel.free, vessel.preplaced, vessel.capacity
        if key not in self._optima:
            self._optima[key] = solved_best_assignment(vessel, engine=self.engine)
        return self._optima[key]  # type: ignore[no-any-return]

    @cached_property
    def source(self) -> Side:
        """Neither side confirms a no, since `failure` has `spec` solve both again."""

        def small_cover(problem: SetCover) -> Cover | None:
            cover = self.least(problem)
            return cover if cover is not None and len(cover) <= problem.required_k else None

        return Side(
            "the set cover",
            small_cover,
            lambda _: True,
            lambda problem, made: _cover_fault(problem, problem.k, made),
        )

    @cached_property
    def target(self) -> Side:
        side = mlo_side(lambda vessel: within(vessel, self.best(vessel)))
        return side._replace(confirms_no=lambda _: True)

    def image(self, problem: SetCover) -> Instance | None:
        """None if a variant makes no instance. As in the proofs, that is a no."""
        try:
            return self._image(problem)
        except UserCodeFailed as error:
            raise Refuted("reduce", Counterexample(problem, f"reduce {error}")) from None
        except InvalidInstance:
            return None

    def _image(self, problem: SetCover) -> Instance:
        if isinstance(self.variant, Reduction):
            return mapped(self.variant, problem)
        return corresponding_instance(problem, self.variant)

    def carried(self, name: str, problem: SetCover, certificate: Any) -> Any:
        ours = corresponding_assignment if name == "forward" else corresponding_cover
        return call(getattr(self.variant, name, ours), problem, certificate)

    def failure(
        self, name: str, reason: str, problem: SetCover, image: Any, K: Any, J: Any
    ) -> Refuted:
        if name not in MAPS:
            return self._replayed("prop-19", Case(problem, given_instance=image))
        cover = K if name == "forward" else None  # what back has made may name no sets
        return Refuted(name, Counterexample(problem, reason, image, J, cover))

    def _replayed(self, claim: str, case: Case) -> Refuted:
        """As `spec` tells it, with its own optima wherever that is feasible."""
        if not isinstance(self.variant, Reduction):
            case = replace(case, construction=self.variant)
        case = replace(case, find_minimum_cover=confirmed_minimum_cover)
        found = counterexample_to(
            claim, replace(case, find_best_assignment=confirmed_best_assignment)
        )
        if found is None:
            raise WrongResult("a failure did not come back on replay")
        return Refuted(claim, found)

    def examine(self, problem: SetCover, seed: int | None = None) -> bool:
        if self.needs_cover and ((star := to_star(problem)) != problem or not is_star(star)):
            cases = (Case(x, find_minimum_cover=confirmed_minimum_cover) for x in (problem, star))
            answers = {case.set_cover_is_yes for case in cases}
            if not is_star(star) or len(answers) > 1:
                reason = "the map to MSC* changes the answer"
                raise Refuted("msc-to-star", Counterexample(problem, reason))
            return answers.pop()
        try:
            return super().examine(problem, seed)
        except Refuted:
            if not isinstance(self.variant, Reduction):
                raise
        super().examine(problem, seed)
        raise Undecided("a failure did not come back on replay; is the reduction random?")

    def trips(
        self, problem: SetCover, image: Any, K: Any, J: Any, seed: int | None
    ) -> Iterator[tuple[str, Any]]:
        """A map is easily wrong on certificates that are not optimal, so those near one go too."""
        if getattr(self.variant, "forward", None):
            larger = [K | {j} for j in range(1, problem.m + 1) if j not in K]
            nearby = larger if problem.n * problem.m <= _MOST_NEARBY else []
            covers = [K, *nearby, *_drawn(any_cover, problem, seed)]
            yield from (("forward", c) for c in covers if not self.source.fault(problem, c))
        if getattr(self.variant, "back", None):
            moved = one_move_from(image, J) if len(J) * 2 * image.columns <= _MOST_NEARBY else []
            stowages = [J, *moved, *_drawn(packing, image, seed)]
            yield from (("back", s) for s in stowages if not self.target.fault(image, s))

    def judge(self, problem: SetCover, image: Any, K: Any, J: Any, seed: int | None = None) -> None:
        """Definition 9 also owes each claim of the report, its maps at any cost, and its size."""
        super().judge(problem, image, K, J, seed)
        if self.variant != DEFINITION_9:
            return
        case = Case(problem, None, None, DEFINITION_9, self.least, self.best, image)
        self._require([*claims_about("instance"), *claims_about("optima")], case)
        if (system := ("judged", problem.elements, problem.sets, seed)) in self._optima:
            return  # k has no bearing on the rest
        size = image.ports, image.columns, sum(image.free.values()), len(image.preplaced)
        if size != reduction_size(problem.n, problem.m):
            reason = f"its size is {size}, against the formula"
            raise Refuted("size", Counterexample(problem, reason, image))
        base = 2 * problem.n * problem.m
        for cover in case.minimum_cover or frozenset(), *_drawn(any_cover, problem, seed):
            self._require(claims_about("cover"), replace(case, cover=cover))
            fault = partial(stowage_fault, image, base + len(cover))
            self.try_map("forward", problem, image, cover, fault)
        for stowage in case.best_assignment, *_drawn(packing, image, seed):
            self._require(claims_about("assignment"), placed := replace(case, assignment=stowage))
            fault = partial(_cover_fault, problem, placed.caused.total() - base)
            self.try_map("back", problem, image, stowage, fault)
        self._optima[system] = True

    def _require(self, claims: Iterable[str], case: Case) -> None:
        for claim in claims:
            if not CLAIMS[claim].holds(case):
                raise self._replayed(claim, case)

    def default_bound(self, exhaustive: bool) -> int:
        return 4 if exhaustive else 8

    def in_words(self, bounds: Sizes, exhaustive: bool) -> str:
        if not exhaustive:
            return "n ≤ {}, m ≤ {}".format(*bounds)
        which = "all with a cover" if self.needs_cover else "all"
        sizes = "1 ≤ n ≤ {}, 1 ≤ m ≤ {}, every k".format(*bounds)
        if self.variant in VARIANTS.values():
            return f"{which} up to isomorphism, {sizes}"
        if bounds[0] * bounds[1] <= _EVERY_ORDER:
            return f"{which} in every order, {sizes}, each also relabelled"
        return (
            f"{which} up to isomorphism, {sizes}; in every order where nm ≤ {_EVERY_ORDER}, "
            "and also in two random orders elsewhere; each class also relabelled"
        )

    def drawn(self, bounds: Sizes, answer: bool, draw: "DrawFn") -> SetCover:
        """k is mostly at the boundary of yes and no. One draw decides all but the system."""
        from ..draws import SEEDS  # Hypothesis is slow to load
        from .families import mixed

        system, chance = draw(mixed(*bounds)), Random(draw(SEEDS))
        system = shuffled(system, chance)
        if (labels := chance.randrange(-3, len(OTHER_LABELS))) >= 0:
            system = relabelled(system, OTHER_LABELS[labels])
        # No cover at all. Where these test the map to MSC* alone, a few will do.
        if not answer and chance.randrange(8 if self.needs_cover else 2) == 0:
            lost = chance.choice(system.elements)
            return SetCover(system.elements, [set(s) - {lost} for s in system.sets], system.m)
        least = len(self.least(system) or ())
        ks = range(least, system.m + 1) if answer else range(least - 1, -1, -1)
        return system.with_k(chance.choice([*[ks[0]] * 6, ks[-1], chance.choice(ks)]))

    def chosen(
        self, bounds: Sizes, examples: int, chance: Random, by_default: bool
    ) -> tuple[Sequence[SetCover], str]:
        """The extremes within the bounds and, unless a bound is given, a few far beyond them."""
        from .families import decided_last, extremes

        if examples < _ENOUGH_TO_CHOOSE:
            return (), ""
        large = [p for size in _LARGE if by_default for p in decided_last(*size, chance)]
        words = f", and 4 each of {', '.join(f'{n}×{m}' for n, m in _LARGE)}"
        return [*extremes(*bounds), *large], words * by_default

    def candidates(self, bounds: Sizes) -> Iterator[Matrix]:
        return matrices(*bounds)

    def cases(self, candidate: Matrix) -> Iterator[SetCover]:
        for system in self._written(candidate.system()) if candidate.is_least() else ():
            yield from map(system.with_k, range(system.m + 1))

    def _written(self, system: SetCover) -> Iterator[SetCover]:
        if self.variant in VARIANTS.values() or (self.needs_cover and not is_star(system)):
            yield system
            return
        chance, cells = Random(repr(system)), system.n * system.m
        if cells > _EVERY_ORDER:
            other = relabelled(shuffled(system, chance), chance.choice(OTHER_LABELS))
            yield from (system, shuffled(system, chance), other)
            return
        for order in every_order(system):
            yield order
            kinds = OTHER_LABELS if cells <= _EVERY_LABELLING else [chance.choice(OTHER_LABELS)]
            yield from (relabelled(order, labelling) for labelling in kinds)

    def entry(self, problem: SetCover) -> Counted | None:
        if self.needs_cover and not is_star(problem):
            return None
        key = problem.n, problem.k, [sorted(subset) for subset in numbered(problem).sets]
        least = self.least(problem)
        return Counted(repr(key), (problem.n, problem.m), None if least is None else len(least))

    def smaller(self, problem: SetCover) -> Iterator[SetCover]:
        return simpler(problem)

    def accepted(self, problem: Any, source: Source, k: int | None) -> SetCover:
        """Refuses a reduction past the limit, and warns if a fixed no-instance takes its place."""
        if not isinstance(problem, SetCover):
            raise source.error("", "the reduction is for set covers, and this is none")
        require_reducible(to_star(problem), source.name, source.limits)
        if self.needs_cover and not is_star(problem):
            source.warn("", _NO_COVER)
        try:
            return problem if k is None else problem.with_k(k)
        except InvalidSetCover as error:
            raise source.error("", str(error)) from None

    def shown_image(self, problem: SetCover) -> Instance:
        """Raises `UserCodeFailed`."""
        if isinstance(self.variant, Reduction) and problem.k is None:
            raise UserCodeFailed(NEEDS_K)
        return self._image(self._star(problem))

    def _star(self, problem: SetCover) -> SetCover:
        return to_star(problem) if self.needs_cover else problem

    def apart(self, problem: SetCover) -> Sequence[Callable[[], Any]]:
        return optima.searches(self, self._star(problem))

    def compared(self, problem: SetCover, found: Sequence[Any], deadline: Deadline) -> Outcome:
        return optima.compared(problem, self._star(problem), *found)


def any_cover(problem: SetCover, pick: Pick) -> Cover:
    """Small or not. The problem must be in MSC*."""
    numbers = range(1, problem.m + 1)
    chosen = {j for j in numbers if pick([False, True])}
    for i in range(1, problem.n + 1):
        if chosen.isdisjoint(holders := [j for j in numbers if problem.contains(i, j)]):
            chosen.add(pick(holders))
    return frozenset(chosen)


def _drawn(draw: Callable[[Any, Pick], Any], instance: Any, seed: int | None) -> list[Any]:
    return [] if seed is None else [draw(instance, Random(seed).choice)]


def _cover_fault(problem: SetCover, limit: int, made: object) -> str | None:
    """Why it is no cover of at most `limit` sets."""
    if not isinstance(made, Collection):
        return f"returned {type(made).__name__}, not the numbers of some sets"
    if not is_cover(problem, made):
        return f"gave {list(made)}, which is not a cover (sets count from 1)"
    if len(set(made)) > limit:
        return f"gave the sets {sorted(made)}, where {limit} are allowed"
    return None
