"""Decides claims for every instance of one size."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cached_property, partial

import z3

from ...spec.claims import Case
from ...spec.counterexamples import counterexample_to
from ...spec.reduction import Construction, corresponding_assignment
from ...spec.set_cover import SetCover
from ...spec.verdicts import Counterexample
from ...workers import Deadline
from ..logic.grounding import GaveUp
from ..sizes import Finding
from .deciding import Decider, search
from .deduction import Lemma, with_all_they_use
from .lemmas import Lemmas
from .statements import STATEMENTS, State
from .symbolic_case import SymbolicCase
from .terms import Formula, all_of, is_true

_WITNESS_SECONDS = 2
"""A case turns up at once. To show that there is none can take long, and would prove nothing."""


class DoesNotReplay(GaveUp):
    """`spec` finds the claim true of the solver's counterexample."""


class OneSize:
    """The encoding at one size, with its lemmas and the means to find cases in it."""

    def __init__(self, construction: Construction, decider: Decider, n: int, m: int) -> None:
        self.world, self.decider = SymbolicCase(n, m, construction), decider
        self.lemmas, self.prefix = Lemmas(self.world), f"{n}x{m} "

    @cached_property
    def _usual_cases(self) -> list[tuple[Case, z3.ModelRef]]:
        """The encoding is compared with `spec` on each."""
        world, instance = self.world, self.world.instance
        sets = [
            {i for i in instance.elements if j == instance.m or (i + j) % 3} for j in instance.sets
        ]
        problem, cases = SetCover(instance.elements, sets, instance.m), []
        for cover in dict.fromkeys([frozenset({instance.m}), frozenset(instance.sets)]):
            assignment = corresponding_assignment(problem, cover)
            if all(placement in world.assignment.count for placement in assignment):
                cases.append(Case(problem, cover, assignment, instance.construction))
        cases = cases or [Case(problem, construction=instance.construction)]
        return [(case, world.require_agreement(case)) for case in cases]

    def witness(self, hypotheses: Formula) -> Case | None:
        """A case that meets them, so that nothing is proved for want of one."""
        for case, model in self._usual_cases:
            if is_true(model, hypotheses):
                return case
        try:
            model = search([hypotheses], _WITNESS_SECONDS)
        except GaveUp:
            return None
        if model is None:
            return None
        case = self.world.case_of(model)
        return case if is_true(self.world.require_agreement(case), hypotheses) else None

    def tried(
        self,
        lemma: Lemma,
        replay: Callable[[Case], Counterexample | None],
        rivals: Callable[[Case], Iterable[Formula]],
        deadline: Deadline,
    ) -> Counterexample | Lemma:
        """A counterexample, or else the lemma as Z3 has proved it.

        A model may break the lemma only because it overlooks a better cover or assignment. The
        `rivals` of its case say so, and are then given too.
        """
        while (model := search([lemma.query], deadline.left())) is not None:
            self.world.require_agreement(case := self.world.case_of(model))
            if found := replay(case):
                return found
            if not (unheeded := [rival for rival in rivals(case) if not is_true(model, rival)]):
                raise DoesNotReplay("the solver's counterexample does not replay through spec")
            lemma = replace(lemma, given=[*lemma.given, *unheeded])
        return lemma


class ReportsClaims(OneSize):
    def __init__(
        self, construction: Construction, decider: Decider, patience: float | None, n: int, m: int
    ) -> None:
        """A claim whose lemmas fail has `patience` seconds. A `large` decider gets no lemmas."""
        super().__init__(construction, decider, n, m)
        self.patience, self._proved = patience, dict[State, Finding]()

    def decide(self, claim: str) -> Finding:
        parts = []
        for state in STATEMENTS[claim]:
            try:
                parts.append(finding := self._proved.get(state) or self._decide(claim, state))
            except GaveUp as reason:  # another statement may still refute the claim
                parts.append(finding := Finding("unknown", note=str(reason)))
            if finding.status == "refuted":
                return finding
        return next((part for part in parts if part.status != "proved"), None) or Finding(
            "proved",
            obligations=tuple(self.decider.kept),
            hypotheses_met=all(part.hypotheses_met for part in parts),
            by_lemmas=all(part.by_lemmas for part in parts),
        )

    def _decide(self, claim: str, state: State) -> Finding:
        statement, name = state(self.world), self.prefix + state.__name__.replace("_", " ")
        if not self.decider.large:
            lemma = self.lemmas.proof_of(state, statement)
            if lemma.is_proved(self.decider, self.prefix, Deadline.after(self.patience)):
                return self._holds(name, state, with_all_they_use([lemma]))
        # A lemma that fails says nothing about the claim.
        whole = Lemma(f"{name}, in one query", statement.given, [statement.goal])
        deadline = Deadline.after(self.patience)
        if self.decider.can_hold(whole.name, whole.query, deadline.left()) != "unsat":
            found = self.tried(whole, partial(counterexample_to, claim), statement.rivals, deadline)
            if isinstance(found, Counterexample):
                return Finding("refuted", found)
            if self.decider.can_hold(whole.name, found.query, deadline.left()) != "unsat":
                raise GaveUp(f"{self.decider.solver} gave no usable answer")
        return self._holds(name, state, [whole])

    def _holds(self, name: str, state: State, proof: Sequence[Lemma]) -> Finding:
        hypotheses = all_of({id(f): f for lemma in proof for f in lemma.given}.values())
        if (case := self.witness(hypotheses)) and self.decider.writes:
            pinned = all_of([hypotheses, *(x == value for x, value in self.world.values(case))])
            self.decider.confirm(f"{name}: the hypotheses can be met", pinned, True, None)
        finding = Finding("proved", hypotheses_met=case is not None, by_lemmas=len(proof) > 1)
        return self._proved.setdefault(state, finding)
