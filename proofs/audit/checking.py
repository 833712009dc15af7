"""Puts every step to a solver at one size."""

import time
from dataclasses import dataclass, replace
from typing import Literal

from ...solvers.workers import checkpoint
from ...spec.reduction import Construction
from .. import steps
from ..obligations import Answer, Obligation, SolverName
from ..sizes import Size
from ..terms import FALSE, Formula
from .argument import Step
from .outline import Outline
from .queries import Queries
from .vocabulary import Vocabulary

Version = Literal["written", "mended"]


@dataclass(frozen=True)
class Check:
    """What came of one step at one size."""

    answer: Answer
    """To whether the premises can hold and the step fail. Only "unsat" is good."""
    hypotheses_met: bool
    """Its premises and its own "if" can hold together. A case may need a larger size."""
    premises_agree: bool
    """Its premises alone can hold together, as they must at every size."""
    seconds: float
    obligations: tuple[Obligation, ...]


Checks = dict[tuple[Version, str], Check]


def applies(step: Step, version: Version, size: Size) -> bool:
    """The report's steps are for all n. The mended proof takes n = 0 apart."""
    return step.says is not None and (
        version == "written" or step.only_for_empty_s == (size[0] == 0)
    )


def check_size(
    outline: Outline, size: Size, construction: Construction, solver: SolverName, keep: bool
) -> Checks:
    """Both versions of the proof. A query that they share is asked once."""
    vocabulary, checker = Vocabulary(*size, construction), steps.Checker("audit", solver)
    proofs: dict[Version, Queries] = {
        "written": Queries(vocabulary, outline.written),
        "mended": Queries(vocabulary, outline.mended),
    }
    checks: Checks = {}
    for name in outline.mended:
        for version, queries in proofs.items():
            step = queries.proof.get(name)
            if step and applies(step, version, size):
                title = f"{size[0]}x{size[1]} {name}" + " repaired" * (version == "mended")
                check = _check(step, title, queries, checker)
                checks[version, name] = check if keep else replace(check, obligations=())
        if not keep:  # or else each checkpoint would send all the scripts again
            checkpoint(checks)
    return checks


def _check(step: Step, title: str, queries: Queries, checker: steps.Checker) -> Check:
    started, says, obligations = time.monotonic(), queries.says(step.id), []

    def ask(what: str, facts: list[Formula], goal: Formula = FALSE) -> Answer:
        answer, obligation = checker.ask(steps.Step(what, facts, [goal]))
        if answer != "unknown":
            obligations.append(replace(obligation, expected=answer))
        return answer

    answers = (
        ask(
            f"{title}, column {j}" if j else title, [*queries.facts(premises, j), *says.given], goal
        )
        for premises in queries.grounds(step)
        for j, goal in says.goals.items()
    )
    answer: Answer = next((answer for answer in answers if answer != "unsat"), "unsat")
    facts = queries.facts(step.uses)
    met = ask(f"{title}: can the hypotheses be met", [*facts, *says.given]) == "sat"
    agree = met or ask(f"{title}: can the premises be met", facts) == "sat"
    return Check(answer, met, agree, time.monotonic() - started, tuple(obligations))
