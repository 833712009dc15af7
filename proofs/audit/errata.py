"""The flaws that an audit found, grouped by cause and in order of weight."""

from collections import Counter, defaultdict
from dataclasses import dataclass

from ...formats.errors import counted
from ...spec.verdicts import Scope, Status, worst
from .results import AuditResult, FlawKind, StepResult


@dataclass(frozen=True)
class Erratum:
    """One cause, with the steps in which it showed."""

    kind: FlawKind
    title: str
    steps: tuple[StepResult, ...]

    @property
    def is_brief(self) -> bool:
        """A line says all that there is to say of it."""
        return self.steps[0].flaw_class in ("slip", "wording")

    @property
    def repair(self) -> Status:
        """It is "refuted" if there is none, and "unknown" if it was not checked."""
        return worst(step.repaired for step in self.steps)

    @property
    def scope(self) -> Scope:
        scopes = {(step if step.repair is None else step.repair).scope for step in self.steps}
        return "all-sizes" if scopes == {"all-sizes"} else "bounded"


def errata(result: AuditResult) -> list[Erratum]:
    """A flaw that nobody expected comes first."""
    steps = {step.id: step for step in result.steps if step.kind}
    known: defaultdict[str, list[StepResult]] = defaultdict(list)
    for name, title in result.titles.items():
        if name in steps:
            known[title].append(steps[name])
    new = [_unexpected(s) for s in result.steps if s.status == "flawed" and not s.kind]
    return new + [Erratum(own[0].kind or "flaw", title, tuple(own)) for title, own in known.items()]


_UNEXPECTED: dict[bool | None, tuple[FlawKind, str]] = {
    True: ("false statement", "is false"),
    False: ("gap", "does not follow"),
    None: ("flaw", "does not follow, and may be false"),
}


def _unexpected(step: StepResult) -> Erratum:
    kind, fault = _UNEXPECTED[step.is_false]
    return Erratum(kind, f"{step.place}: " * bool(step.place) + f"{step.id} {fault}", (step,))


def headline(result: AuditResult) -> str:
    """Such as "1 gap and 2 slips, all repaired for all sizes"."""
    if not (found := errata(result)):
        return "no flaw found"
    *others, last = (
        f"{counted(count, 'point')} of wording" if kind == "wording" else counted(count, kind)
        for kind, count in Counter(erratum.kind for erratum in found).items()
    )
    kinds = f"{', '.join(others)} and {last}" if others else last
    if all(step.repair is None for erratum in found for step in erratum.steps):
        return kinds
    repaired = [erratum for erratum in found if erratum.repair == "proved"]
    if len(repaired) < len(found):
        return f"{kinds}; {len(found) - len(repaired)} without a proved repair"
    reach = "for all sizes" if all(e.scope == "all-sizes" for e in found) else "within the bounds"
    return f"{kinds}, {'each ' * (len(found) > 1)}repaired {reach}"
