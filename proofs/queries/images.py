"""Decides users' claims for every vessel Φ(A) of one size, in the fast encoding of `bounded`."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, partial
from typing import Any

import z3

from ...spec.cargo import Transport, over, under
from ...spec.claims import Case
from ...spec.reduction import blocker, element_transport
from ...spec.verdicts import Counterexample
from ...workers import Deadline
from ..all_sizes.agreement import location
from ..bounded.deciding import Decider, search
from ..bounded.deduction import Lemma
from ..bounded.one_size import DoesNotReplay, OneSize
from ..bounded.symbolic_assignment import SymbolicAssignment
from ..bounded.symbolic_case import EncodingMismatch
from ..bounded.terms import FALSE, ZERO, Formula, any_of, integer, is_true, number, replaced, total
from ..logic.grounding import GaveUp
from ..logic.grounding.circuit import Node
from ..logic.grounding.expansion import Unknown
from ..sizes import Dimensions, Finding
from . import cases, optima, quantities
from .formulas import Formulas
from .functions import Function
from .quantities import INDICES, OPTIMA, SYMBOLS, Key, Observed
from .questions import Question
from .replay import Claim, counterexample
from .symbols import sort_of

TOTALS_SECONDS = 2
SAMPLES = 60
"""Cases whose values a function is called with, times nm."""


def encoded(alpha: SymbolicAssignment, key: Key) -> z3.ExprRef:
    """The quantity's term. The optima are variables, which `optima.py` ties to the instance."""
    instance, L = alpha.instance, len(alpha.instance.columns)
    match key:
        case "member", i, j:
            return instance.member.get((i, j), FALSE)
        case "column", i:  # a legal assignment has one count of 1 here, and the others are 0
            places = instance.locations
            return total(at.column * alpha.count[element_transport(i), at] for at in places)
        case "cost", i:
            return alpha.caused[element_transport(i)]
        case "blocked", j:
            return any_of(alpha.present[blocker(instance.n), at] for at in (over(j), under(j)))
        case "capacity", at:
            return number(instance.capacity[location(at, L)])
        case "free", s, e:
            return number(instance.free.get(Transport(s, e), 0))
        case "caused", s, e:  # nothing is pre-placed over deck
            return alpha.caused.get(Transport(s, e), ZERO)
        case "preplaced", s, e, at:
            return instance.preplaced[location(at, L)].counts.get(Transport(s, e), ZERO)
        case "placed", s, e, at:
            return alpha.count.get((Transport(s, e), location(at, L)), ZERO)
        case "on_off", j, port:
            return alpha.on_off[j][port]
        case ["blocker_overstows"]:
            return alpha.caused[blocker(instance.n)]
        case ["min_cover" | "min_overstows" as name]:
            return integer(name)
    return getattr(instance if key[0] in ("k", "allowed") else alpha, key[0])


class _Encoded(Formulas):
    """Each quantity is a symbol, until its term takes the symbol's place."""

    def __init__(self, sizes: Dimensions, alpha: SymbolicAssignment, deadline: Deadline) -> None:
        super().__init__({**sizes, quantities.alpha: alpha}, deadline)
        self.symbols: dict[tuple[Any, Key], Node] = {}
        self._instance, self._others = alpha.instance, dict[Unknown, SymbolicAssignment]()

    def wired(self, value: Any, sort: Any) -> Any:
        if isinstance(value, Unknown) and value not in self._others:
            name = f"other{len(self._others)}"
            self._others[value] = SymbolicAssignment.unknown(self._instance, name)
        return self._others[value] if isinstance(value, Unknown) else value

    def entry(self, assignment: Any, key: Key) -> Node:
        if (assignment, key) not in self.symbols:
            self.symbols[assignment, key] = self.circuit.symbol(key[0], SYMBOLS[key[0]].sort[-1])
        return self.symbols[assignment, key]

    def counts(self, assignment: Any) -> list[z3.ExprRef]:
        return list(assignment.count.values())

    def formula(self, wire: Any) -> Formula:
        symbols = self.symbols.items()
        pairs = [(z3.Const(x.name, sort_of(at[1][0])), encoded(*at)) for at, x in symbols]
        return replaced(super().formula(wire), pairs)


class Images(OneSize):
    """The vessels that a reduction makes of the set covers of one size. Claims share the lemmas."""

    def __init__(
        self, question: Question, decider: Decider, patience: float | None, n: int, m: int
    ) -> None:
        super().__init__(question.reduction, decider, n, m)
        self.sizes, self.patience = question.sizes(n, m), patience
        self.given = [self.world.instance.is_valid, self.world.assignment.legal]
        self.a_case = self.witness(z3.And(self.given))

    @cached_property
    def samples(self) -> list[Observed]:
        A = self.world.instance
        count = max(4, SAMPLES // (A.n * A.m))
        return list(map(Observed, cases.samples(A.n, A.m, A.construction, count)))

    def decide(self, claim: Claim) -> Finding:
        """The note of a proof is a warning."""
        alpha, rivals, warning = self.world.assignment, list[Formula](), ""
        if isinstance(claim, Function):
            terms: dict[Key, z3.ExprRef] = {}
            goal = claim.formula(self.sizes, lambda key: terms.setdefault(key, encoded(alpha, key)))
            claim.require_same_on_values(self.samples)
            names, warning = {key[0] for key in terms}, claim.warning
        else:
            formulas = _Encoded(self.sizes, alpha, Deadline.after(self.patience))
            goal, names = formulas.formula(formulas(claim.goal)), set(claim.mentioned)
            if formulas.witnesses:
                names.add("min_overstows")
                best = SymbolicAssignment.unknown(alpha.instance, "best")
                goal = z3.Implies(z3.And(optima.is_best(best), formulas.rivals(alpha, best)), goal)
                rivals += formulas.any_rival()
            terms = {key: encoded(a, key) for a, key in formulas.symbols if a is alpha}
        if "min_cover" in names and not alpha.instance.construction.needs_cover:
            raise GaveUp("min_cover has no value where there is no cover")
        if self.a_case:
            self._require_agreement(terms, self.a_case)
        found = self._settled(claim, goal, names, rivals, partial(self._replay, claim, terms))
        if isinstance(found, Counterexample):
            return Finding("refuted", found)
        self.decider.confirm(self.prefix + claim.name[:60], found.query, False, self.patience)
        kept = tuple(self.decider.kept)
        return Finding("proved", None, warning, kept, bool(self.a_case), bool(found.opaque))

    def _proved(self, *steps: Lemma) -> list[Lemma]:
        return [step for step in steps if step.is_proved(self.decider, self.prefix)]

    def _settled(
        self, claim: Claim, goal: Formula, names: set[str], rivals: list[Formula], replay: Any
    ) -> Counterexample | Lemma:
        """From the totals alone; or the counts, with the costs from lemmas; or else everything.

        To hide terms can lose a proof, but make none.
        """
        world, lemmas, given = self.world, self.lemmas, [*self.given]
        steps = self._proved(lemmas.total_cost, lemmas.x_is_needed)
        if names & set(OPTIMA):
            steps += self._proved(lemmas.way_back)
            given += optima.of_covers(world)
            if self._proved(lemmas.optima_agree):
                given.append(lemmas.base_cost + optima.MIN_COVER == optima.MIN_OVERSTOWS)
            elif "min_overstows" in names:
                given += optima.of_assignments(world)
        deadline = Deadline.after(self.patience)
        if not any(INDICES[name] for name in names):
            coarse = Lemma("the claim", given, [goal], steps, {**lemmas.outline, **lemmas.back})
            with suppress(GaveUp):
                if search([coarse.query], deadline.left(TOTALS_SECONDS)) is None:
                    return coarse
        details = [c.tidy_if_fits for c in lemmas.columns]
        details += [step for e in lemmas.elements for step in (e.costs_0_or_2, e.pays_if_misplaced)]
        hidden = {f"fits_{c.j}": c.fits for c in lemmas.columns} | dict(lemmas.caused)
        for c in lemmas.columns if "on_off" in names else ():
            details.append(c.ports_agree)
            hidden |= {f"{name}_{c.j}": stop for name, stop in c.stops.items()}
        whole = Lemma("the claim", given, [goal], [*steps, *self._proved(*details)])
        better = partial(optima.rivals, world, claim.optima)
        attempt = partial(self.tried, replay=replay, rivals=better, deadline=deadline)
        if {lemmas.total_cost, *details} <= {*whole.uses}:
            with suppress(DoesNotReplay):
                return attempt(replace(whole, opaque=hidden))
        if rivals:  # they have a quantifier, and are often needless
            with suppress(DoesNotReplay):
                return attempt(whole)
        return attempt(replace(whole, given=given + rivals))

    def _replay(self, claim: Claim, terms: Mapping[Key, Any], case: Case) -> Counterexample | None:
        self._require_agreement(terms, case)
        return counterexample(claim, case)

    def _require_agreement(self, terms: Mapping[Key, z3.ExprRef], case: Case) -> None:
        """The world compares its own terms with `spec`. These are the ones that a claim adds."""
        model, values = self.world.model_of(case), Observed(case)
        for key, term in terms.items():
            if key[1:] and not is_true(model, term == values(key)):
                raise EncodingMismatch(f"the encoding and spec disagree on {key[0]}")
