"""How a lemma is written down: what is given, what follows, and what gives it.

A proof cites lemmas, and the definitions that may be unfolded. The automation finds the points at
which quantifiers are needed. Where it does not, `at`, `pick` and `take` name them.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from inspect import signature
from typing import Any, TypeAlias

from .kernel import rules
from .kernel.definitions import Schema, definition, flat
from .kernel.rules import Fact
from .kernel.terms import (
    BOOL,
    And,
    Implies,
    Rejected,
    Term,
    Value,
    binder,
    substitute,
    subterms,
    term,
)

Cited: TypeAlias = "Fact | Schema | Citation"
"""A schema is a lemma or a definition."""
Facts: TypeAlias = "Cited | Sequence[Facts]"
Why = Callable[..., Facts]
"""The facts that settle a matter at an arbitrary point, given that point."""

EFFORT = 600_000
"""Z3's `rlimit` for one attempt. Unlike a time limit, it gives the same result on every machine."""


@dataclass(frozen=True, kw_only=True)
class Proof:
    """If all that is `given` holds, `then` does."""

    given: Sequence[Term] = ()
    then: Term
    by: Facts = ()
    steps: Sequence["Term | Proof"] = ()
    """What is shown on the way, each from all before it. A `Proof` here has a `by` of its own."""
    induction: tuple[Term, Value] | None = None
    """The variable, and the value up to which the base case reaches."""
    standing: bool = True
    """A lemma about a variant is also given that one's `hypotheses`, unless this is false."""

    def __post_init__(self) -> None:
        if not (isinstance(self.given, list | tuple) and isinstance(self.steps, list | tuple)):
            raise Rejected("given and steps are lists: write given=[...]")
        claims = [*self.given, self.then, *(x for x in self.steps if not isinstance(x, Proof))]
        if any(term(claim).sort != BOOL for claim in claims):
            raise Rejected("given, steps and then are formulas, such as x >= 1")


@dataclass(frozen=True, eq=False)
class Citation:
    """A lemma with only its first arguments."""

    law: "lemma"
    arguments: tuple[Any, ...]


class lemma(Schema):
    """Makes a function that returns a `Proof` a lemma. Calling it gives the lemma for those terms.

    It is proved once, for variables. It may be cited without its last arguments, or without any.
    """

    def __init__(self, source: Callable[..., Proof]) -> None:
        super().__init__(source)
        self.proofs: dict[tuple[Any, ...], tuple[list[Term], Fact] | None] = {}

    def __call__(self, *arguments: Any) -> Fact:
        if len(arguments) < self.selecting + len(self.sorts):
            return Citation(self, arguments)  # type: ignore[return-value]  # good for `by` only
        selection, values = self.split(arguments)
        if selection not in self.proofs:
            self.proofs[selection] = None
            try:
                self.proofs[selection] = self._prove(selection)
            finally:
                if self.proofs[selection] is None:
                    del self.proofs[selection]
        if (proof := self.proofs[selection]) is None:
            raise Rejected(f"the proof of {self.name} is circular")
        xs, theorem = proof
        return rules.instantiate(theorem, dict(zip(xs, values, strict=True)))

    def _prove(self, selection: tuple[Any, ...]) -> tuple[list[Term], Fact]:
        unknowns = self.unknowns()
        proof = self.source(*selection, *unknowns)
        if not isinstance(proof, Proof):
            raise Rejected(f"{self.name} must return Proof(given=[...], then=..., by=[...])")
        given = [h for part in selection if proof.standing for h in part.hypotheses]
        name = self.name.replace("_", " ")
        return flat(unknowns), proved(name, proof, given, [*selection, *unknowns])


def proved(
    name: str,
    proof: Proof,
    given: Sequence[Term] = (),
    context: Sequence[object] = (),
    known: Facts = (),
) -> Fact:
    """The proof's claim, under more hypotheses if there are any."""
    given, shown = [*given, *proof.given], [known]
    for number, step in enumerate(proof.steps, start=1):
        step = step if isinstance(step, Proof) else Proof(then=step, by=proof.by)
        shown.append(proved(f"{name}, step {number}", step, given, context, [*shown]))
    claim, facts = Implies(And(*given), proof.then) if given else proof.then, [proof.by, shown]
    if proof.induction is None:
        return conclude(name, claim, facts, context)
    x, start = proof.induction
    before = substitute(claim, {x: x - 1})
    base = conclude(f"{name}, base case", Implies(x <= start, claim), facts, context)
    onward = conclude(f"{name}, step", Implies(And(x > start, before), claim), facts, context)
    return rules.induction(claim, x, term(start), base, onward)


def conclude(
    name: str,
    claim: Term,
    facts: Facts,
    context: Sequence[object] = (),
    attempts: int | None = None,
    effort: int = EFFORT,
) -> Fact:
    """One solver step, from the facts and those that the automation adds in so many attempts.

    If it finds none that close the step, the step is made all the same, and its obligation fails.
    """
    from .automation.citing import step_of  # the automation's laws are lemmas
    from .automation.replay import closing_facts

    step = step_of(claim, list(_flattened(facts)), context)
    closing = closing_facts(name, replace(step, attempts=attempts, effort=effort))
    return rules.by_solver(name, claim, closing)


def at(formula: Term, *points: Value) -> Facts:
    """What the formula's outermost quantifiers, in turn, have to do with these points."""
    facts: list[Facts] = []
    for point in map(term, points):
        predicate = _outermost(formula, facts)
        facts.append(rules.example(predicate, point))
        formula = predicate(point)
    return facts


def pick(formula: Term, count: int = 1) -> tuple[list[Term], Facts]:
    """Values for the outermost quantifiers: witnesses of an ∃, or counterexamples to a ∀."""
    facts: list[Facts] = []
    points = []
    for _ in range(count):
        predicate = _outermost(formula, facts)
        facts.append(rules.witness(predicate))
        points.append(binder("choose", predicate))
        formula = predicate(points[-1])
    return points, facts


def take(formula: Term, why: Why) -> Facts:
    """Pick as many values as `why` has arguments, and add what it says of them.

    That proves a ∀, and makes use of an ∃.
    """
    points, facts = pick(formula, len(signature(why).parameters))
    return [facts, why(*points)]


def _outermost(formula: Term, facts: list[Facts]) -> Term:
    """The predicate of the first quantifier. A formula that is one call is unfolded to find it."""
    if formula.kind == "application":
        facts.append(unfolded := rules.unfold(formula))
        formula = unfolded.statement.parts[1]
    return next(t for t in subterms(formula, _is_visible) if t.name == "exists").parts[0]


def _is_visible(part: Term) -> bool:
    """Does the solver see into it?"""
    return part.kind != "function"


def _flattened(facts: Facts) -> Iterator[Cited]:
    if isinstance(facts, list | tuple):
        for fact in facts:
            yield from _flattened(fact)
    elif isinstance(facts, Fact | definition | lemma | Citation):
        yield facts
    else:
        raise Rejected("a step can cite only theorems and definitions; a formula goes in `steps`")
