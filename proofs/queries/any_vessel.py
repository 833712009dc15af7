"""Decides users' claims for every valid MLO instance with so many ports and columns."""

from collections import Counter
from dataclasses import dataclass
from functools import cache, partial
from itertools import product
from typing import Any

import z3

from ...spec.claims import Case
from ...workers import Deadline
from ..all_sizes import mlo
from ..all_sizes.library.loads import all_cargo, everywhere, fits, is_placed_in_full
from ..all_sizes.samples import Tables
from ..bounded.deciding import Decider, search
from ..bounded.symbolic_case import EncodingMismatch
from ..bounded.terms import Formula, value_of
from ..logic.grounding import GaveUp, least
from ..logic.grounding.circuit import Node
from ..logic.kernel.terms import And, If, Implies, Not, Term, function, variable
from ..sizes import Dimensions, Finding
from . import cases
from .expressions import Expression
from .formulas import Formulas
from .loops import For, every
from .quantities import INDICES, SYMBOLS, B, Key, alpha, best, span, stated
from .questions import Question
from .replay import counterexample, first_disagreement

FEW = 4
"""The most containers, if Z3 cannot settle a claim about all rival assignments of any number."""
SECONDS = 5
"""How long it may try."""


def hypotheses(claim: Expression) -> list[Term]:
    legal, cost, other = SYMBOLS["legal"], SYMBOLS["overstows"], variable("other", alpha.sort)
    is_best = every([For(other, None)], cost(best) <= cost(other))
    return [mlo.is_instance(B), legal(alpha), *[legal(best), is_best] * bool(claim.optima)]


def _is_legal(a: Term) -> Term:
    is_sound = everywhere(B, lambda s, e, at: If(s < e, a(s, e, at) >= 0, a(s, e, at) == 0))
    return And(is_sound, is_placed_in_full(B, a), fits(B, all_cargo(B, a)))


def _cost(a: Term) -> Term:
    return B.voyages.sum(partial(mlo.overstows_by, B, a))


_PLAIN = {"legal": _is_legal, "overstows": _cost, "min_overstows": lambda _: _cost(best)}
"""Without the definitions' tests for being a transport, which Z3 cannot take under a quantifier.
That they say the same is checked at each size where they are used."""


class _Tables(Formulas):
    """A vessel and its assignments, with a variable for each count and capacity."""

    def __init__(self, sizes: Dimensions, is_plain: bool, deadline: Deadline) -> None:
        super().__init__(sizes, deadline)
        plain = {x: function([alpha.sort], f) for x, f in _PLAIN.items() if is_plain}
        self._stated = cache(lambda x: self(plain[x] if x in plain else stated(x, any_vessel=True)))

    def entry(self, assignment: Any, key: Key) -> Any:
        return self._stated(key[0])(assignment, *key[1:])

    def counts(self, assignment: Any) -> list[z3.ExprRef]:
        return [x for x in self.table("placed", assignment).values() if not z3.is_int_value(x)]

    def table(self, name: str, assignment: Any = None) -> dict[Any, z3.ArithRef]:
        points = product(*(span(each, self.sizes) for each in INDICES[name]))
        wires = ((at, self.entry(assignment, (name, *at))) for at in points)
        return {at: z3.Int(x.name) if isinstance(x, Node) else z3.IntVal(x) for at, x in wires}

    def total(self, *names: str) -> z3.ArithRef:
        return z3.Sum([x for name in names for x in self.table(name).values()])

    def case(self, model: z3.ModelRef, assignment: Any, has_limit: bool = False) -> Case:
        def read(name: str) -> Counter[Any]:
            table = self.table(name, assignment)
            return +Counter({at: value_of(model, x) for at, x in table.items()})

        allowed = read("allowed")[()] if has_limit else None
        M = Counter({at: room for (at,), room in read("capacity").items()})
        V = Tables(self.sizes[B.P], self.sizes[B.L], read("free"), read("preplaced"), M, allowed)
        return cases.of_tables(V, read("placed"))


@dataclass(frozen=True)
class AnyVessel:
    """The vessels of one size."""

    question: Question
    decider: Decider
    patience: float | None
    P: int
    L: int

    def decide(self, claim: Expression) -> Finding:
        """The note is what limits the finding."""
        deadline, given, note = Deadline.after(self.patience), [], ""
        V = _Tables(self.question.sizes(self.P, self.L), claim.has_rivals, deadline)
        for wire in map(V, hypotheses(claim)):
            V.circuit.learn(wire)
            given.append(V.formula(wire))
        self._require_agreement(claim, V, given[0])
        facts = [*given, V.formula(V(Not(claim.goal)))]
        facts.append(V.rivals(*(V(a) for a in (alpha, best) if a in V.unknowns)))
        if (model := search(facts, deadline.left())) is not None and V.witnesses:
            facts += V.any_rival()
            try:
                model = search(facts, deadline.left(SECONDS))
            except GaveUp:
                facts.append(V.total("free", "preplaced") <= FEW)
                model, note = search(facts, deadline.left()), f"at most {FEW} containers"
        if model is not None:
            return _refuted(claim, V, facts, model)
        name = f"{self.P}x{self.L} {claim.name[:60]}"
        self.decider.confirm(name, z3.And(facts), False, self.patience)
        met = search(given, deadline.left())
        is_met = met is not None and V.case(met, V(alpha)).is_instance
        return Finding("proved", None, note, tuple(self.decider.kept), is_met)

    def _require_agreement(self, claim: Expression, V: _Tables, is_instance: Formula) -> None:
        """Of the definitions with `spec`, at the size that every proof has; and of `_PLAIN`."""
        names = ["legal", *claim.mentioned]
        if self.P == self.L == 1 and (difference := first_disagreement(names, any_vessel=True)):
            raise EncodingMismatch(difference)
        if claim.has_rivals:
            a = variable("a", alpha.sort)
            same_cost = Implies(_is_legal(a), _cost(a) == mlo.lid_overstows(B, a))
            differs = V.formula(V(Not(And(_is_legal(a) == mlo.is_legal(B, a), same_cost))))
            if search([is_instance, differs], V.deadline.left()) is not None:
                raise EncodingMismatch("the plain form of the definitions says something else")


def _refuted(claim: Expression, V: _Tables, facts: list[Formula], model: z3.ModelRef) -> Finding:
    """With the fewest containers, and then with little room to spare."""

    def smallest(measure: z3.ArithRef, *more: Formula) -> tuple[z3.ModelRef, bool]:
        def within(bound: int) -> z3.ModelRef | None:
            return search([*facts, *more, measure <= bound], V.deadline.left(SECONDS))

        return least(model, partial(value_of, term=measure), within)

    V.circuit.deadline = Deadline(None)  # a counterexample is read out, however late it is
    model, is_least = smallest(cargo := V.total("free", "preplaced"))
    model, _ = smallest(V.total("capacity", "allowed"), cargo == value_of(model, cargo))
    tables = [V.wired(w, alpha.sort) for each in V.witnesses.values() for w in each.values()]
    case = V.case(model, V(alpha), "allowed" in claim.mentioned)
    if not (found := counterexample(claim, case, [V.case(model, w).assignment for w in tables])):
        raise EncodingMismatch("Z3's counterexample does not replay through spec")
    return Finding("refuted", found, note="" if is_least else "there may be fewer containers")
