"""The moves: each gives one fact of the kernel about some terms."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, partial

from ..kernel import rules
from ..kernel.notation import same
from ..kernel.rules import Fact
from ..kernel.terms import INT, Implies, Sort, Term, function, variable
from ..tactics import EFFORT, lemma
from . import laws
from .shapes import shaped

Hint = tuple[str, tuple[Term, ...]]
"""The name of a move, and the terms that it is made at."""


@dataclass(frozen=True, eq=False)
class Task:
    """A step of a proof: its claim, and all that its author allows."""

    claim: Term
    facts: Sequence[Fact]
    general: Sequence[tuple[Fact, Sequence[Term]]]
    """Lemmas, each with the variables for which Z3 is to find values."""
    may_unfold: Callable[[Term], bool]
    tables: Sequence[Term] = ()
    """Those at which a quantifier over tables is tried."""
    attempts: int | None = None
    """How many of the attempts may be made, if not all."""
    effort: int = EFFORT

    @property
    def formulas(self) -> list[Term]:
        lemmas = (fact for fact, _ in self.general)
        return [self.claim, *(fact.statement for fact in (*self.facts, *lemmas)), *self.tables]

    @cached_property
    def fixed(self) -> set[Term]:
        """The variables that stand for one value throughout."""
        open = {x for _, variables in self.general for x in variables}
        return {x for formula in self.formulas for x in formula.variables} - open

    def fact(self, hint: Hint) -> Fact:
        """The move of a general lemma is named by its place."""
        move, terms = hint
        if move in MOVES:
            return MOVES[move](*terms)
        fact, variables = self.general[int(move)]
        return rules.instantiate(fact, dict(zip(variables, terms, strict=True)))


def _of_a_sum(law: lemma, total: Term, *points: Term) -> Fact:
    _, f, lo, hi = total.parts
    return law(lo, hi, f, *points)


def _of_two_sums(law: lemma, one: Term, other: Term, *points: Term) -> Fact:
    return _of_a_sum(law, one, other.parts[1], *points)


def _congruence(one: Term, other: Term) -> Fact:
    """Two terms of one shape are equal if their arguments are. The kernel's script hides that."""
    (shape, ours), (_, theirs) = shaped(one), shaped(other)
    differences = list(dict.fromkeys(p for p in zip(ours, theirs, strict=True) if p[0] is not p[1]))

    def between(*xs: Term) -> Term:
        values = {(id(a), id(b)): x for (a, b), x in zip(differences, xs, strict=True)}
        return shape.filled(
            [values.get((id(a), id(b)), a) for a, b in zip(ours, theirs, strict=True)]
        )

    variables, law = _equal_arguments(len(differences), one.sort)
    values = [function([INT] * len(differences), between)]
    values += [x for side in zip(*differences, strict=True) for x in side]
    return rules.instantiate(law, dict(zip(variables, values, strict=True)))


@cache
def _equal_arguments(count: int, sort: Sort) -> tuple[list[Term], Fact]:
    f = variable("f", (*[INT] * count, sort))
    xs, ys = ([variable(name) for _ in range(count)] for name in "xy")
    claim = Implies(same(xs, ys), f(*xs) == f(*ys))
    return [f, *xs, *ys], rules.by_solver("equal arguments give equal values", claim, [])


MOVES: dict[str, Callable[..., Fact]] = {
    "unfold": rules.unfold,
    "witness": lambda some: rules.witness(some.parts[0]),
    "example": lambda some, x: rules.example(some.parts[0], x),
    "congruence": _congruence,
    "sign": partial(_of_a_sum, laws.sign_of_a_sum),
    "length": partial(_of_a_sum, laws.a_sum_beside_its_length),
    "term": partial(_of_a_sum, laws.a_sum_is_at_least_a_term),
    "terms": partial(_of_a_sum, laws.a_sum_is_at_least_two_terms),
    "only one": partial(_of_a_sum, laws.a_sum_of_one_term),
    "only two": partial(_of_a_sum, laws.a_sum_of_two_terms),
    "order": partial(_of_two_sums, laws.ordered_terms_give_ordered_sums),
    "gap": partial(_of_two_sums, laws.ordered_sums_differ_as_much_as_a_term),
}
