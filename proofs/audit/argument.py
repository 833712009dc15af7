"""A written proof as the audit takes it: its steps, its known flaws, and their repairs."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from ...spec.assignment import Assignment
from ...spec.verdicts import Counterexample
from ..all_sizes.goals import Comparison
from ..logic.evaluation import Model
from ..logic.kernel import definitions
from ..logic.kernel.definitions import Record
from ..logic.kernel.rules import Fact
from ..logic.kernel.terms import Rejected, Term
from ..logic.written import Step
from .results import FlawClass, FlawKind

Arguments = Mapping[str, Any]
"""The unknowns of a step, by name: records and terms."""


class BadOutline(Rejected, ValueError):
    """The steps are no proof, whatever a solver says of each."""

    def __init__(self, message: str, step: Step | None = None) -> None:
        super().__init__(message)
        self.code_at_fault = getattr(step and step.says, "__code__", None)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self.args


class Unconfirmed(Exception):
    """The plain reading of the problem does not bear a solver's case out."""


unknown: Callable[[str, Any], Any] = cache(definitions.unknown)
"""Arguments of one name and sort are one unknown, in all steps."""


@dataclass(frozen=True)
class Shown:
    """How a known flaw shows in a case, as `spec` computes it."""

    reason: str
    values: Mapping[str, int | str | None] = field(default_factory=dict)
    broken: Assignment | None = None
    after: Assignment | None = None


@dataclass(frozen=True)
class Repair:
    statement: str
    theorems: Sequence[str] = ()
    """The summaries that together say what the repair says, and no less."""
    changes: Sequence[Step] = ()
    """The steps that it changes or adds, besides the flawed one."""


@dataclass(frozen=True)
class Flaw:
    """What to say if the solver finds that a step fails. It does not make the step fail."""

    title: str
    """Flaws that have one cause have one title."""
    flaw_class: FlawClass
    explanation: str
    repair: Repair
    show: Callable[[Counterexample, Model], Shown | None] = lambda *_: None
    """None if the case fails for some other reason."""
    kind: FlawKind | None = None
    """How much it weighs, if its class does not say: a "minor gap"."""
    wishes: Sequence[Term] = ()
    """What makes its example easy to read, the most important first."""
    guess: Mapping[Term, Any] = field(default_factory=dict)
    """Values that are tried first, which shortens the search."""
    outright: bool = False
    """The step may follow from a flawed one, so it is asked whether it is true."""
    needs_zero: bool = False
    """Sizes of 0 are tried first. For any other flaw they go last, lest it be put down to them."""


@dataclass(frozen=True)
class Summary:
    """A theorem that says what some repaired steps do, and has no premises."""

    says: str
    steps: Sequence[Step]
    extent: str = ""


@dataclass(frozen=True, eq=False)
class Argument:
    steps: Sequence[Step]
    standing: Callable[[Record, bool], Sequence[Term]]
    """What every step may assume of a record: as written, or with True as repaired."""
    replay: Callable[[Arguments, Model, Sequence[Term]], Counterexample]
    """A model of these formulas as a counterexample. It may raise `Unconfirmed`."""
    results: Callable[[Step], Iterable[Fact]] = lambda _: ()
    """The lemmas that give what a step is part of, or what comes later. It may rest on none."""
    extents: tuple[str, str] = ("all sizes", "all sizes")
    """How far `standing` lets a step reach: as written, and as repaired."""
    context: Sequence[Record] = ()
    """The records that steps speak of without having them as arguments."""
    wishes: Sequence[Term] = ()
    """What every counterexample should meet, if it can."""
    examples: Callable[[], Iterable[Model]] = tuple
    """Small cases of the context, with candidates for each sort. They spare most searches."""
    comparisons: Sequence[Comparison] = ()
    flaws: Mapping[Step, Flaw] = field(default_factory=dict)
    """Heaviest first."""
    summaries: Mapping[str, Summary] = field(default_factory=dict)


Source = Callable[[], Argument]
"""Makes the argument. It is sent to each worker, since a term cannot leave its process."""
