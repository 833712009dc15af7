"""What the theorems for all sizes say of a claim. Nothing found here is a verdict yet.

A proof has still to be checked, with all that it rests on. A model of the last step is only a
candidate, so its instance is built and replayed through `spec`.
"""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, partial
from itertools import chain

import z3

from ...solvers.oracles import Undecided
from ...spec.reduction import DEFINITION_9
from ...spec.verdicts import Counterexample
from ...workers import checkpoint
from ..all_sizes.goals import Comparison, Goal
from ..all_sizes.mlo_problem import MLO
from ..all_sizes.set_cover import agreement as reduction_agreement
from ..all_sizes.set_cover.problem import m, n
from ..all_sizes.shape import Inexpressible
from ..bounded.deciding import Decider
from ..bounded.sizes import Bounds
from ..logic.grounding import GaveUp, least
from ..logic.kernel.smtlib import script
from ..logic.kernel.terms import And, Implies, Not, Term, variable
from ..logic.obligations import ask, check
from ..logic.tactics import Facts, conclude
from ..sizes import Sizes
from . import cases, replay
from .any_vessel import AnyVessel
from .expressions import MAX_WORK, Expression
from .facts import is_about_totals, statement, step
from .quantities import SYMBOLS, K, alpha, stated
from .questions import Explained, Question

SECONDS = 3
"""For one query. One that is of use takes milliseconds."""
MAX_DEPTH, MAX_OPERATIONS = 60, 6000
"""The kernel works by recursion, and writes its terms out in full."""
LESSONS = 3
"""How often a candidate that is no counterexample is ruled out, before the search is given up."""
_SMALLEST = [(1, 1, k, x, 1 - x) for k in (0, 1) for x in (0, 1)]
_TOTALS = ("k", "expensive", "misplaced", "min_cover")


@dataclass(frozen=True)
class Draft:
    """A proof or a counterexample, or both, as far as they seem to be there."""

    lessons: tuple[Sizes, ...] | None = None
    """If there is a proof, it takes the facts that `step` finds for each of these."""
    bounds: Bounds | None = None
    below: int | None = None
    """The proof is of the sizes within `bounds`, or with n + m below this. With neither, of all."""
    found: Counterexample | None = None
    expected_at: Sizes | None = None
    """Where a counterexample is expected that is too large to build."""

    @property
    def is_general(self) -> bool:
        return self.lessons is not None and not (self.bounds or self.below)

    def rows(self) -> dict[int, int]:
        """Each m, with the largest n that goes with it, if the proof is not of all sizes."""
        if self.bounds:
            return dict.fromkeys(range(1, self.bounds.sets + 1), self.bounds.elements)
        return {sets: (self.below or 0) - 1 - sets for sets in range(1, (self.below or 0) - 1)}


def drafts(claims: Sequence[Expression], question: Question) -> list[Draft]:
    found = []
    for claim in claims:
        found.append(draft(claim, question))
        checkpoint(found)
    return found


@cache
def _measures(whole: Term) -> tuple[int, int]:
    """Its depth and its operations."""
    depths, counts = zip((0, 0), *map(_measures, whole.parts), strict=True)
    return 1 + max(depths), 1 + sum(counts)


def draft(claim: Expression, question: Question) -> Draft:
    depth, operations = _measures(And(claim.goal, *claim.parsed.laws))
    if depth > MAX_DEPTH or operations > MAX_OPERATIONS:
        return Draft()
    try:
        statement(claim)
    except Inexpressible:
        return Draft()
    # Most false claims fail at a small size, which is quicker to try than the lemmas are.
    if claim.any_vessel:
        with suppress(GaveUp, Undecided):
            if found := AnyVessel(question, Decider(), SECONDS, 4, 1).decide(claim).counterexample:
                return Draft(found=found)
    for totals in [] if claim.any_vessel else _SMALLEST:
        if found := replay.counterexample(claim, cases.with_totals(*totals)):
            return Draft(below=2, found=found)
    if _closes(claim, ()):
        return Draft(((),))
    return Draft() if claim.any_vessel else _from_candidates(claim, question)


def _closes(claim: Expression, size: Sizes) -> bool:
    last = step(claim, size, True).obligation
    return last is not None and ask(last.script, "z3", SECONDS) == "unsat"


def _from_candidates(claim: Expression, question: Question) -> Draft:
    """If the least is no counterexample, the facts that rule it out may rule out many more."""
    bounds, most = question.bounds, question.max_bound
    built = Bounds(max(most, bounds.elements), max(most, bounds.sets))
    lessons: list[Sizes] = [()]
    candidates, expected_at = _Candidates(claim, lessons), None
    with suppress(GaveUp):
        while far := candidates.least(built):
            if found := _built(claim, far, question):
                return Draft(tuple(lessons), below=far[0] + far[1], found=found)
            if len(lessons) > LESSONS or not (lesson := _lesson(claim, far[:2], bounds)):
                break
            lessons.append(lesson)
            candidates = _Candidates(claim, lessons)
        if not far and is_about_totals(claim) and (beyond := candidates.least(None)):
            expected_at = beyond[:2]
    with suppress(GaveUp):
        if not candidates.within(bounds):
            return Draft(tuple(lessons), bounds, expected_at=expected_at)
    return Draft(expected_at=expected_at)


def _lesson(claim: Expression, size: Sizes, bounds: Bounds) -> Sizes | None:
    """Sizes that include this one, up to which the claim is proved. A failure takes seconds."""
    if is_about_totals(claim) or "legal" in claim.mentioned:
        return None
    wide = max(3, size[0]), max(3, size[1])  # a proof for smaller ones has little use beyond them
    tried = [wide] if wide in bounds.sizes else [wide, size]
    return next((each for each in tried if _closes(claim, each)), None)


def _built(claim: Expression, totals: Sequence[int], question: Question) -> Explained | None:
    """The totals settle a claim about them. One about single elements may need some luck."""
    n, m = totals[:2]
    if claim.work(question.sizes(n, m)) <= MAX_WORK:
        lucky = cases.samples(n, m, DEFINITION_9, min(30, 500 // (n * m)))
        with suppress(Undecided):
            for case in chain([cases.with_totals(*totals)], lucky):
                if found := replay.counterexample(claim, case):
                    return found
    return None


class _Candidates:
    """The totals in the models of a claim's last step: n, m and `_TOTALS`."""

    def __init__(self, claim: Expression, lessons: Sequence[Sizes]) -> None:
        facts = [fact.statement for each in lessons for fact in step(claim, each, True).premises]
        denial = Not(step(claim, (), True).statement)
        names = _TOTALS if K in denial.variables else _TOTALS[:-1]
        terms = [n, m, *(stated(name, any_vessel=False)(alpha) for name in names)]
        # A script numbers its symbols as they come, so these are total.1, total.2 and so on.
        probes = [variable("total") for _ in terms]
        first = [probe >= 0 for probe in probes]
        links = [probe == value for probe, value in zip(probes, terms, strict=True)]
        self.solver = z3.SimpleSolver(ctx=(context := z3.Context()))
        self.solver.from_string(script([*first, *links, *facts, denial]))
        self.totals = [z3.Int(f"total.{place + 1}", context) for place in range(len(terms))]

    def _with(self, *conditions: z3.BoolRef) -> Sizes | None:
        with self.solver:  # it forgets the conditions afterwards
            self.solver.add(*conditions)
            if (answer := check(self.solver, SECONDS)) == "unknown":
                raise GaveUp
            model = self.solver.model() if answer == "sat" else None
        return None if model is None else tuple(model.eval(x, True).as_long() for x in self.totals)

    def within(self, bounds: Bounds | None, most: int | None = None) -> Sizes | None:
        """With n + m at most this. In bounds it takes one m at a time, which makes nm linear."""
        n, m = self.totals[:2]
        small = [] if most is None else [n + m <= most]
        if bounds is None:
            return self._with(*small)
        rows = range(1, bounds.sets + 1)[:most]
        found = (self._with(m == x, n <= bounds.elements, *small) for x in rows)
        return next(filter(None, found), None)

    def least(self, bounds: Bounds | None) -> Sizes | None:
        found = self.within(bounds)
        return found and least(found, lambda x: x[0] + x[1], partial(self.within, bounds))[0]


def goals(wanted: Mapping[str, tuple[Expression, Draft]]) -> list[Goal]:
    """For each id, that the claim holds where its draft says so. All are of one kind of vessel."""
    claims = [claim for claim, _ in wanted.values()]
    names = tuple(name for name in SYMBOLS if any(name in claim.mentioned for claim in claims))
    compared: list[Comparison] = [(replay.first_disagreement, names, claims[0].any_vessel)]
    if not claims[0].any_vessel:
        compared.append((reduction_agreement.first_disagreement, DEFINITION_9))
    return [_goal(name, *each, [*compared, *MLO.comparisons]) for name, each in wanted.items()]


def _goal(name: str, claim: Expression, found: Draft, compared: Sequence[Comparison]) -> Goal:
    extent = "all P ≥ 1 and L ≥ 1" if claim.any_vessel else "all n ≥ 1 and m ≥ 1"
    (given, conclusion), limits = statement(claim), []
    if bounds := found.bounds:
        extent, limits = bounds.extent(bounds.sizes), [n <= bounds.elements, m <= bounds.sets]
    elif found.below:
        extent, limits = f"{extent} with n + m < {found.below}", [n + m < found.below]

    def facts() -> Facts:
        known = [step(claim, lesson, False).premises for lesson in found.lessons or ()]
        # Each step knows of m only its value, so that nm is linear to any checker.
        rows = {s: And(*given, m == s, n <= most) for s, most in found.rows().items()}
        steps = {f"{name}, m = {s}": Implies(rows[s], conclusion) for s in rows}
        return [conclude(*each, known, attempts=0) for each in steps.items()] or known

    says = f"For {extent}: {'never ' * claim.denied}{claim.name}"
    return Goal(name, Implies(And(*given, *limits), conclusion), says, extent, facts, compared)
