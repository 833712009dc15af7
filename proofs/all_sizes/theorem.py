"""A reduction, stated once: its three obligations, and the theorem that follows from them."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, fields, replace
from functools import cached_property, partial
from inspect import isfunction
from typing import Any

from ...spec.verdicts import Verdict
from ..logic.kernel.definitions import NAMES, Record
from ..logic.kernel.rules import Fact, instantiate
from ..logic.kernel.terms import BOOL, And, Implies, Term, substitute
from ..logic.running_time import Program
from ..logic.tactics import Facts, at, pick
from .goals import Comparison, Goal, Lemmas, Mistake, by_lemmas, listed_facts
from .problem import Problem, traced
from .tables import writing


class Variant:
    """A theorem with some of its fields changed. Every method must catch a broken one.

    A built-in one may instead `make` the whole theorem, and bring a faster way to `prove` it, which
    takes a scope, `timeout` and `jobs`.
    """

    def __init__(
        self,
        name: str,
        summary: str,
        *,
        broken: bool = True,
        make: Callable[[], "Theorem"] | None = None,
        prove: Callable[..., Verdict] | None = None,
        **changes: Any,
    ) -> None:
        self.name, self.summary, self.broken = name, summary, broken
        self.make, self.prove, self.changes = make, prove, changes


@dataclass(frozen=True, eq=False)
class Theorem:
    """`reduce(A)` is a valid instance of the target, with the answer that A has.

    `forward(A, K)` turns a certificate of A into one of the image, and `back(A, certificate)` one
    of the image into one of A.
    """

    id: str
    source: Problem
    target: Problem
    reduce: Callable[..., Record]
    forward: Callable[..., Record]
    back: Callable[..., Record]
    lemmas: Lemmas = ()
    restriction: Callable[..., Any] | None = None
    """A formula of the target's instance, which every image meets."""
    _: KW_ONLY
    summary: str = ""
    idea: Sequence[str] = ()
    """How the map works, in a few plain paragraphs."""
    example: Mapping[str, Any] | None = None
    """An instance of the source, as JSON."""
    where: str = ""
    """The restriction in words."""
    steps: Sequence[Any] | Callable[[], Any] = ()
    """The written proof, for the audit."""
    variants: Sequence[Variant] = ()
    claims: Sequence[Goal] = ()
    """Results of its own. One with the theorem's id says how the theorem is to be stated."""
    comparisons: Sequence[Comparison] = ()
    origin: Callable[[], "Theorem"] | None = field(default=None, init=False, repr=False)
    """Makes it again in a worker that is no fork."""

    def __post_init__(self) -> None:
        if not (isinstance(self.id, str) and re.fullmatch(r"[A-Za-z][\w.-]*", self.id, re.ASCII)):
            raise Mistake('a theorem begins with an id of letters, digits and -, such as "my-map"')
        if not (isinstance(self.source, Problem) and isinstance(self.target, Problem)):
            raise Mistake("the source and the target of a theorem must each be a Problem")
        self.obligations  # noqa: B018  (a mistake shows where the theorem is stated)

    def __reduce__(self) -> tuple[Any, ...]:
        given = {each.name: getattr(self, each.name) for each in fields(self) if each.init}
        return (self.origin, ()) if self.origin else (lambda: Theorem(**given), ())

    def made_by(self, origin: Callable[[], "Theorem"]) -> "Theorem":
        object.__setattr__(self, "origin", origin)
        return self

    def variant(self, name: str) -> "Theorem":
        [variant] = [each for each in self.variants if each.name == name]
        made = variant.make() if variant.make else replace(self, variants=(), **variant.changes)
        return made.made_by(partial(self.variant, name))

    @property
    def A(self) -> Record:
        """The unknown instance of the source."""
        unknown: Record = self.source.A
        return unknown

    @cached_property
    def image(self) -> Record:
        image: Record = traced("reduce", self.reduce, self.target.instance, self.A)
        if image.parts not in NAMES:
            says = (isfunction(self.reduce) and self.reduce.__doc__) or f"The map of {self.id}."
            image.named(re.sub(r"\W", "_", f"{self.id}_image"), says)
        return image

    @cached_property
    def forwarded(self) -> Record:
        """The image's certificate, from the unknown `source.K`."""
        wanted = self.target.certificate
        record: Record = traced("forward", self.forward, wanted, self.A, self.source.K)
        return record

    @cached_property
    def recovered(self) -> Record:
        """The source's certificate, from the unknown `target.K`."""
        record: Record = traced("back", self.back, self.source.certificate, self.A, self.target.K)
        return record

    @cached_property
    def restricted(self) -> list[Term]:
        """The restriction, if there is one, of the unknown `target.A`."""
        given = self.restriction
        return [traced("restriction", given, BOOL, self.target.A)] if given else []

    def _restrictions(self, B: Record) -> list[Term]:
        return [substitute(each, self.target.A.taken_as(B)) for each in self.restricted]

    def fitness(self, B: Record) -> list[Term]:
        """What the obligation `image` asks of an image."""
        return [*self.target.conditions(B), *self._restrictions(B)]

    @cached_property
    def obligations(self) -> Mapping[str, Term]:
        source, target, A, B = self.source, self.target, self.A, self.image
        valid, fit = source.conditions(A), self.fitness(B)
        return {
            "image": Implies(And(*valid), And(*fit)),
            "forward": Implies(
                And(*valid, *fit, source.solves(A, source.K)), target.solves(B, self.forwarded)
            ),
            "back": Implies(
                And(*valid, *fit, target.solves(B, target.K)), source.solves(A, self.recovered)
            ),
        }

    @cached_property
    def tables(self) -> list[Goal]:
        """That no entry beyond a table bears on either problem, or on the restriction."""
        more = [self.target.only_tables("restriction", each) for each in self.restricted]
        return list(dict.fromkeys([*self.source.tables, *self.target.tables, *more]))

    @cached_property
    def programs(self) -> list[Program]:
        """They are made of the terms that the obligations are about."""
        B = self.target.A
        test = Program("the restriction", self.restricted, B.parts, list(B.sizes.values()))
        return [writing("the map", self.image, self.A), *([test] if self.restricted else [])]

    @cached_property
    def reduces(self) -> Goal:
        """That the image is valid, and has the same answer."""
        source, target, A, B = self.source, self.target, self.A, self.image
        alike = source.solvable(A) == target.solvable(B)
        claim = Implies(source.valid(A), And(target.valid(B), *self._restrictions(B), alike))
        says = "Every instance maps to an instance with the same answer."
        return Goal(f"{self.id} keeps the answer", claim, says, "all sizes", self._facts, ())

    @cached_property
    def goal(self) -> Goal:
        """All that has to hold before the reduction is called proved."""
        parts = [self.reduces, *self.tables]
        goal = Goal(
            self.id,
            And(*(part.statement for part in parts)),
            f"{self.reduces.says} No entry beyond a table bears on that.",
            "all sizes",
            lambda: [listed_facts(self.lemmas), [part.theorem() for part in parts]],
            [*self.source.comparisons, *self.target.comparisons, *self.comparisons],
            self.programs,
            [self.source.hard] if self.source.hard else [],
            reduction=self,
        )
        return goal.with_all_of(self.source.hard_by) if self.source.hard_by else goal

    def claim(self, id: str) -> Goal:
        """What a built-in id stands for. The theorem's own includes the target's being in NP."""
        stated = {goal.id: goal for goal in self.claims}
        own = stated.get(id)
        if own and id != self.id:
            return replace(own, reduction=self) if own.programs and not own.member else own
        whole = self.goal
        if own:
            whole = (replace(whole, programs=()) if own.programs else whole).with_all_of(own)
            whole = replace(whole, statement=own.statement, says=own.says, extent=own.extent)
        member = self.target.membership
        return replace(whole.with_all_of(member), member=self.target) if member else whole

    @cached_property
    def restricted_target(self) -> Problem:
        """The target with the restriction as part of its validity. This theorem shows it hard.

        So a theorem that starts from it cites what this one does, and is proved only with this one.
        """
        target = self.target

        def is_valid(B: Record) -> Term:
            return And(target.is_valid(B), *self._restrictions(B))

        problem = Problem(
            target.instance,
            target.certificate,
            is_valid,
            target.solves,
            self.source.hard,
            name=self.id,
            comparisons=target.comparisons,
        )
        programs = [replace(each, name=f"{each.name} of {self.id}") for each in self.goal.programs]
        problem.hard_by = replace(self.goal, programs=programs, cites=[])
        problem.functions["is_valid"] = self.restriction or target.functions["is_valid"]
        return problem

    @cached_property
    def proofs(self) -> Mapping[str, Fact]:
        """Each obligation as a fact, whether or not its steps close."""
        certificates = {
            "forward": [self.source.K, self.forwarded],
            "back": [self.target.K, self.recovered],
        }
        return {
            name: by_lemmas(
                name, claim, self.lemmas, [self.A, self.image, *certificates.get(name, ())]
            )
            for name, claim in self.obligations.items()
        }

    def _facts(self) -> Facts:
        source, target, A, B = self.source, self.target, self.A, self.image

        def carried(name: str, one: Term, K: Record, other: Term, made: Record) -> Facts:
            found, solves = pick(one, len(K.parts))
            values = dict(zip(K.parts, found, strict=True))
            shown = at(other, *(substitute(part, values) for part in made.parts))
            return [solves, instantiate(self.proofs[name], values), shown]

        before, after = source.solvable(A), target.solvable(B)
        return [
            [source.valid, source.accepts, target.valid, target.accepts, self.proofs["image"]],
            carried("forward", before, source.K, after, self.forwarded),
            carried("back", after, target.K, before, self.recovered),
        ]
