"""Builds the proofs in a worker, has a solver check their steps, and gives the verdicts."""

import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, partial
from typing import Any, Literal

from ...spec.reduction import DEFINITION_9, Construction
from ...spec.theorems import SUMMARIES
from ...spec.verdicts import Doubt, Verdict
from ...workers import Deadline, Unfinished, checkpoint, run_parts
from ..logic.obligations import Answer, Obligation, SolverName, solver_version
from . import repairs
from .catalogue import goals
from .goals import Build, Goal, answer
from .plan import Plan, plan
from .results import AllSizesResult, Fault, OpenStep, unproved
from .shape import Inexpressible

Checker = SolverName | Literal["coq"]
Explain = Callable[[Goal, Mapping[Obligation, Answer]], Iterable[OpenStep]]
"""Says what is open, given the scripts that got a wrong answer."""


def solver_for(checker: Checker) -> SolverName:
    """Coq takes only proofs for all sizes, and only those that Z3 has closed."""
    return "z3" if checker == "coq" else checker


def prove_all_sizes(
    claims: Sequence[str] = tuple(SUMMARIES),
    *,
    construction: Construction = DEFINITION_9,
    **settings: Any,
) -> AllSizesResult:
    """Prove claims of the catalogue. The settings are those of `prove_goals`."""
    for claim in claims:
        if claim not in SUMMARIES and claim not in repairs.ids():
            raise ValueError(f"there is no claim {claim!r}: choose from {', '.join(SUMMARIES)}")
    return prove_goals(claims, partial(goals, claims, construction), **settings)


def prove_goals(
    ids: Sequence[str],
    build: Build,
    *,
    solver: Checker = "z3",
    seed: int = 0,
    timeout: float | None = None,
    jobs: int | None = None,
    explain: Explain | None = None,
) -> AllSizesResult:
    """A verdict for each goal that `build` makes. One whose proof does not close is "unknown".

    If Coq is asked, it has the last word.
    """
    asked = solver_for(solver)
    version, started, deadline = solver_version(asked), time.monotonic(), Deadline.after(timeout)
    parts: list[Any] = [
        partial(checked_steps, build, asked, seed, explain),
        partial(disagreements, build),
    ]
    try:
        found = run_parts("the proof for all sizes", parts, deadline, jobs, _nothing_closed)
        checked, faults = _faults(ids, *found)
    except Inexpressible as reason:
        fault = Fault("plan", f"the definitions cannot express the reduction: {reason}")
        checked, faults = {}, dict.fromkeys(ids, fault)
    # The goals share their lemmas, so each verdict gets an equal share of the time.
    method, seconds = f"induction, {version}", (time.monotonic() - started) / max(1, len(ids))

    def verdict(claim: str) -> Verdict:
        assumes = checked[claim].assumes if claim in checked else ()
        if fault := faults.get(claim):
            doubt: Doubt | None = "false-step" if fault.kind == "false-step" else None
            return unproved(claim, method, seconds, fault.words, assumes, doubt)
        extent, note = checked[claim].extent, checked[claim].plan.running_times
        return Verdict(claim, "proved", "all-sizes", extent, method, seconds, None, note, assumes)

    plans = [each.plan for each in checked.values()]
    rests_on = {
        "definitions": tuple(sorted({name for p in plans for name in p.definitions})),
        "rules": tuple(sorted({rule for p in plans for rule in p.rules})),
        "solver": (version,),
    }
    obligations = tuple(dict.fromkeys(o for p in plans for o in p.obligations))
    result = AllSizesResult(tuple(map(verdict, ids)), obligations, rests_on)
    if solver == "coq":
        from .in_coq import checked_by_coq  # few runs need it, and it is slow to load

        result = checked_by_coq(result, build, deadline, jobs)
    return replace(result, faults=faults)


@dataclass(frozen=True)
class _Checked:
    plan: Plan = field(repr=False)
    extent: str
    assumes: tuple[str, ...]
    fault: Fault | None
    """The first thing that went wrong, or None if every obligation got the expected answer."""


def _faults(
    ids: Sequence[str], steps: Any, differences: Any = None
) -> tuple[dict[str, _Checked], dict[str, Fault]]:
    """What was checked, and a fault for each claim unless both workers cleared it."""
    checked: dict[str, _Checked]
    checked, stopped = steps, ""
    if isinstance(steps, Unfinished):
        checked, stopped = steps.so_far or {}, steps.reason

    def fault(claim: str) -> Fault | None:
        if claim not in checked:
            return Fault("stopped", f"{stopped} before its steps closed")
        if found := checked[claim].fault:
            return found
        if isinstance(differences, Unfinished):
            words = f"{differences.reason} while comparing the definitions with spec"
            return Fault("stopped", words)
        return Fault("differs", words) if (words := differences[claim]) else None

    return checked, {claim: found for claim in ids if (found := fault(claim))}


def checked_steps(
    build: Build, solver: SolverName = "z3", seed: int = 0, explain: Explain | None = None
) -> dict[str, _Checked]:
    """For a worker, which remembers the answers."""
    found, next_due, asked = {}, 0.0, partial(answer, solver=solver, seed=seed)
    for goal in build():
        steps = plan(goal)
        wrong = (each for each in steps.obligations if asked(each) != each.expected)
        fault = Fault("plan", steps.fault) if steps.fault else None
        if not fault and (first := next(wrong, None)):
            words = f"the step '{first.name}' did not close ({asked(first)})"
            told = explain(goal, {each: asked(each) for each in (first, *wrong)}) if explain else ()
            fault = Fault("false-step" if asked(first) == "sat" else "open-step", words, (*told,))
        found[goal.id] = _Checked(steps, goal.extent, goal.assumes, fault)
        if (now := time.monotonic()) >= next_due:
            checkpoint(found)
            # It sends every script so far, so a long one has to wait its turn.
            next_due = now + 40 * max(0.0, time.monotonic() - now - 0.003)
    return found


def _nothing_closed(result: Mapping[object, object]) -> bool:
    """Then the comparison with `spec` can change no verdict."""
    return all(isinstance(found, _Checked) and found.fault for found in result.values())


def disagreements(build: Build) -> dict[str, str | None]:
    """For a worker, which remembers them. A caller might change `spec` between two proofs."""
    return {
        goal.id: next(filter(None, (_compared(*each) for each in goal.comparisons)), None)
        for goal in build()
    }


@cache
def _compared(function: Callable[..., str | None], *arguments: object) -> str | None:
    return function(*arguments)
