"""What an audit returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

from ...spec.assignment import Assignment
from ...spec.verdicts import Counterexample, Scope, Status
from ..logic.obligations import Obligation

if TYPE_CHECKING:
    import networkx as nx

StepStatus = Literal["valid", "flawed", "not-mechanised", "unknown"]
"""A valid step follows from its premises. Whether those hold is for `rests_on_flaws` to say."""
FlawClass = Literal["false statement", "gap", "slip", "wording"]
FlawKind = FlawClass | Literal["missing hypothesis", "minor gap", "flaw"]
"""The last is for an unexpected one of which it is undecided whether its statement is false."""


@dataclass(frozen=True)
class RepairResult:
    """It is proved if the amended steps follow, and so does each step that uses one of them."""

    statement: str
    status: Status
    depends_on: tuple[str, ...]
    extent: str
    after: Assignment | None = None
    """What the repaired step makes of the counterexample, on the same instance."""
    note: str = ""
    scope: Scope = "bounded"
    theorems: tuple[str, ...] = ()
    """The goals that say for all sizes what the repair says."""

    def __bool__(self) -> bool:
        return self.status == "proved"


@dataclass(frozen=True)
class StepResult:
    """One step of a proof, and what came of checking it."""

    id: str
    claim: str
    """The result in whose proof the step is."""
    place: str
    statement: str
    status: StepStatus
    depends_on: tuple[str, ...] = ()
    """The steps that it uses."""
    definitions: tuple[str, ...] = ()
    """The definitions that it cites, in words."""
    forward_references: tuple[str, ...] = ()
    """The steps that it or its repair uses and that come later in the report."""
    extent: str = ""
    note: str = ""
    rests_on_flaws: tuple[str, ...] = ()
    """The flawed steps that it rests on and whose repair is not proved."""
    rests_on_repairs: tuple[str, ...] = ()
    """The other flawed steps that it rests on. What it says is established with their repairs."""
    seconds: float = 0.0
    flaw_class: FlawClass | None = None
    """Of a known flaw. A step that is not mechanised may have one too."""
    explanation: str = ""
    counterexample: Counterexample | None = None
    broken: Assignment | None = None
    """The illegal assignment that the report's step makes of the counterexample's."""
    repair: RepairResult | None = None
    scope: Scope | None = None
    """None if it is not mechanised."""
    theorems: tuple[str, ...] = ()
    """For a step about running time, the claims for all sizes that give it its verdict."""
    assumes: tuple[str, ...] = ()
    """The facts from the literature that its verdict rests on."""
    kind: FlawKind | None = None
    """That of its erratum, which says more than `flaw_class` does, such as "minor gap"."""
    is_false: bool | None = None
    """Of a flawed step: its statement is false. If not, the statement only does not follow."""

    def __bool__(self) -> bool:
        """A flawed step is false, whatever its repair."""
        return self.status == "valid"

    @property
    def repaired(self) -> Status:
        """Whether it stands, with its repair if it needs one."""
        if self.status == "flawed":
            return "refuted" if self.repair is None else self.repair.status
        return "proved" if self.status == "valid" else "unknown"


@dataclass(frozen=True)
class AuditResult:
    """The steps in the report's order."""

    steps: tuple[StepResult, ...]
    extent: str
    """The sizes at which counterexamples are looked for."""
    status: Status
    """It is "proved" if each flaw has a proved repair and nothing is undecided."""
    seconds: float
    obligations: tuple[Obligation, ...]
    """The queries that were decided, if they were to be kept."""
    graph: "nx.DiGraph[str] | None" = None
    """An edge runs from a step to one that uses it. It has the flags `forward` and `repair`."""
    titles: Mapping[str, str] = field(default_factory=dict, repr=False)
    """Of the known flaws, by step and heaviest first."""
    coq_files: Mapping[str, str] = field(default_factory=dict, repr=False)
    """The text of each, by its name, if Coq was asked for."""

    @property
    def scope(self) -> Scope:
        """It is all sizes if every step that is not flawed, and every repair, reaches so far."""
        parts = [step if step.repair is None else step.repair for step in self.steps]
        reached = all(part.scope == "all-sizes" for part in parts if part.scope)
        return "all-sizes" if reached and self.status == "proved" else "bounded"

    @property
    def reach(self) -> str:
        """How far its valid steps are shown to follow."""
        scopes = [step.scope for step in self.steps if step.status == "valid"]
        if not (bounded := scopes.count("bounded")):
            return "each valid step for all sizes" if scopes else "no valid step"
        wide = len(scopes) - bounded
        return f"{wide} of the valid steps for all sizes, and {bounded} only for {self.extent}"

    @property
    def assumes(self) -> tuple[str, ...]:
        """The facts from the literature that its steps cite."""
        return tuple(dict.fromkeys(fact for step in self.steps for fact in step.assumes))

    def __bool__(self) -> bool:
        return self.status == "proved"
