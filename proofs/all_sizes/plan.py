"""What has to be asked of a solver, and what then follows: the theorems without their terms."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from ..logic.kernel.rules import Fact, body_of, derivation, mentioned
from ..logic.kernel.smtlib import script
from ..logic.kernel.terms import Term
from ..logic.obligations import Obligation
from ..logic.running_time import NotPolynomial, Program, running_time
from .goals import Goal


@dataclass(frozen=True)
class Plan:
    """A claim is proved if it has no `fault`, and each obligation gets the expected answer."""

    obligations: tuple[Obligation, ...]
    """Each comes after those of the lemmas that it cites."""
    definitions: frozenset[str]
    rules: frozenset[str]
    running_times: str
    fault: str | None


@cache
def plan(goal: Goal) -> Plan:
    steps = derivation(goal.theorem())
    constants = mentioned(
        *(each.statement for each in (goal, *goal.needs) if each is goal or each.reduction),
        *(x for program in goal.programs for x in program.outputs),
    )
    times, fault = [], None
    if steps[-1].statement is not goal.statement:
        fault = "its proof ends in another statement"
    timed = {_ids(x, program) for program in goal.programs for x in program.outputs}
    for program in goal.reduction.programs if goal.reduction else ():
        if not timed.issuperset(_ids(x, program) for x in program.outputs):
            fault = f"{program.name} is not what is timed"
    for program in goal.programs:
        try:
            times.append(f"{program.name} takes {running_time(program)}")
        except NotPolynomial as reason:
            fault = f"{program.name} has no polynomial bound: {reason}"
    return Plan(
        tuple(obligation for step in steps for obligation in obligations_of(step)),
        frozenset(f.name for f in constants if body_of(f) is not None),
        frozenset(step.rule for step in steps),
        "\n".join(times),
        fault,
    )


def _ids(output: Term, program: Program) -> tuple[int, ...]:
    return tuple(map(id, (output, *program.sizes)))


@cache
def obligations_of(step: Fact) -> Sequence[Obligation]:
    """A solver step, and the check that it does not hold merely because its hypotheses clash."""
    if step.obligation is None:
        return []
    hypotheses, claim = [premise.statement for premise in step.premises], step.statement
    while claim.name == "=>":
        hypothesis, claim = claim.parts
        hypotheses.append(hypothesis)
    name = f"{step.obligation.name}: hypotheses can be met"
    return [step.obligation, Obligation(name, script(hypotheses), "sat")]
