"""A claim for all sizes, with all that has to hold before it is called proved."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from inspect import isfunction
from typing import TYPE_CHECKING, Any, TypeAlias

from ..logic.kernel.definitions import DEFINED, Record, Schema
from ..logic.kernel.notation import SUM, spelling
from ..logic.kernel.rules import Fact, mentioned
from ..logic.kernel.terms import Rejected, Term
from ..logic.obligations import Answer, Obligation, SolverName, ask
from ..logic.running_time import Program
from ..logic.tactics import Citation, Facts, conclude, lemma

if TYPE_CHECKING:
    from .problem import Problem
    from .theorem import Theorem

Lemmas: TypeAlias = "Sequence[Any] | Mapping[str, Any] | Callable[[], Lemmas]"
"""What a proof may cite: one list for every obligation, or a list for each by its name. A function
that gives either is called only when a proof is built."""

STEP_SECONDS = 10
"""A step takes milliseconds. One that takes this long is given up, so that no run can hang."""
_ATTEMPTS, _DEEPEST = 7, 3
"""How hard a step is tried with everything unfolded. In deeper loops a long search only fails."""

Comparison = tuple[Any, ...]
"""A function and its arguments. It says how the definitions differ from `spec`, or gives None."""

LOOPS_ARE_POLYNOMIAL = (
    "Nested loops of polynomial length over numbers of polynomial length run in polynomial time "
    "(Immerman, Descriptive Complexity, chapter 3)."
)


class Mistake(Rejected):
    """A function that an author wrote does not do what its place asks."""

    def __init__(self, message: str, function: object = None) -> None:
        super().__init__(message)
        self.code_at_fault = getattr(getattr(function, "source", function), "__code__", None)


@dataclass(frozen=True, eq=False)
class Goal:
    id: str
    statement: Term
    """It holds for all values of its variables."""
    says: str
    """The statement in words."""
    extent: str
    facts: Callable[[], Facts]
    """Those from which the statement follows in one solver step."""
    comparisons: Sequence[Comparison]
    programs: Sequence[Program] = ()
    """Each must run in polynomial time."""
    cites: Sequence[str] = ()
    reduction: "Theorem | None" = None
    member: "Problem | None" = None
    """The reduction that it proves, and the problem that it proves to be in NP, if any."""
    needs: Sequence["Goal"] = ()
    """Other goals that are proved with it."""

    @property
    def assumes(self) -> tuple[str, ...]:
        """The facts from the literature that a verdict rests on."""
        return (*self.cites, *([LOOPS_ARE_POLYNOMIAL] if self.programs else []))

    def with_all_of(self, other: "Goal") -> "Goal":
        """The same statement, which is not called proved unless the other is."""
        return replace(
            self,
            facts=lambda: [self.facts(), other.theorem()],
            comparisons=list(dict.fromkeys([*self.comparisons, *other.comparisons])),
            needs=[*self.needs, other],
            programs=[*self.programs, *other.programs],
            cites=list(dict.fromkeys([*self.cites, *other.cites])),
        )

    def theorem(self) -> Fact:
        """The statement as a theorem, subject to its obligations."""
        if self not in _THEOREMS:
            _THEOREMS[self] = conclude(self.id, self.statement, self.facts())
        return _THEOREMS[self]


_THEOREMS: dict[Goal, Fact] = {}


@cache
def answer(obligation: Obligation, *, solver: SolverName, seed: int) -> Answer:
    """Goals share most of their steps, and so do a theorem's variants."""
    return ask(obligation.script, solver, STEP_SECONDS, seed)


def settled(name: str, claim: Term, facts: Facts, context: Sequence[Record] = ()) -> Fact:
    """A step from the facts, or if they are not enough, with every definition unfolded too."""
    if facts:
        fact = conclude(name, claim, facts, context)
        if fact.obligation and answer(fact.obligation, solver="z3", seed=0) == "unsat":
            return fact
    used = mentioned(claim)
    definitions = [each.owner for f, each in DEFINED.items() if f in used]
    attempts = _ATTEMPTS if _depth(claim) <= _DEEPEST else 1
    return conclude(name, claim, [facts, definitions], context, attempts)


@cache
def _depth(whole: Term) -> int:
    """How deeply sums and quantifiers nest in it, or in a definition that it calls."""
    inside = [DEFINED[whole].body] if whole in DEFINED else whole.parts
    is_loop = whole.name == "exists" or any(part is SUM for part in whole.parts)
    return is_loop + max(map(_depth, inside), default=0)


def _by_obligation(lemmas: Any) -> Mapping[str | None, Any]:
    if callable(lemmas) and not isinstance(lemmas, Schema) and not spelling(lemmas):
        lemmas = lemmas()
    if not isinstance(lemmas, Mapping):
        return {None: lemmas}
    if strays := lemmas.keys() - {"image", "forward", "back", "short"}:
        raise Rejected(f"lemmas are for image, forward and back, and not for {min(strays)!r}")
    return lemmas


def by_lemmas(name: str, claim: Term, lemmas: Lemmas, context: Sequence[Record]) -> Fact:
    """The obligation of this name, from those of the lemmas that are meant for it."""
    meant = _by_obligation(lemmas)
    return settled(name, claim, meant.get(name, meant.get(None, ())), context)


def listed_facts(lemmas: Lemmas) -> list[Fact]:
    """Each lemma that is listed. A false one stops the proof, even if no step needs it."""

    def within(item: Any) -> list[Fact]:
        if isinstance(item, list | tuple):
            return [fact for each in item for fact in within(each)]
        if isfunction(item):
            raise Mistake(f"put @lemma above {item.__name__}", item)
        law, chosen = (item.law, item.arguments) if isinstance(item, Citation) else (item, ())
        if not isinstance(law, lemma) or len(chosen) < law.selecting:
            return []
        return [law(*chosen[: law.selecting], *law.unknowns())]

    return within(list(_by_obligation(lemmas).values()))


Build = Callable[[], Sequence[Goal]]
"""Makes the goals. It is sent to each worker, since a term cannot leave its process."""
