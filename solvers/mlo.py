"""Exact answers for any MLO instance: the optimum, and Definition 6."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from ..spec.assignment import Assignment, violations
from ..spec.errors import InvalidInstance
from ..spec.instance import Instance
from ..spec.overstows import lid_overstows
from ..workers import Deadline
from .encoding import Encoding
from .engines import Engine, require_engine, run
from .presolve import presolve
from .search import Optimality, Search, WrongResult

YesOrNo = Literal["yes", "no", "unknown"]


@dataclass(frozen=True)
class MloSolution:
    """How far a search got. `spec` has confirmed the assignment and counted its overstows."""

    status: Optimality
    overstows: int | None
    lower_bound: int | None
    """No legal assignment has fewer lid overstows. None if there is no legal assignment."""
    assignment: Assignment | None
    engine: str
    """The last engine that ran, or "presolve" if none did."""

    def __bool__(self) -> bool:
        """True only for an assignment that is proved optimal. `answer` compares it with k'."""
        return self.status == "optimal"

    def answer(self, allowed: int) -> YesOrNo:
        """Definition 6 for k' = `allowed`, as far as the search settles it."""
        if self.overstows is not None and self.overstows <= allowed:
            return "yes"
        if self.status == "infeasible":
            return "no"
        return "no" if self.lower_bound is not None and self.lower_bound > allowed else "unknown"


@dataclass(frozen=True)
class Decision:
    """Definition 6's answer. A "yes" comes with an assignment that `spec` has confirmed."""

    answer: YesOrNo
    assignment: Assignment | None

    def __bool__(self) -> bool:
        """True only for "yes"."""
        return self.answer == "yes"


def solve_mlo(
    instance: Instance,
    *,
    engine: Engine = "auto",
    timeout: float | None = None,
    on_progress: Callable[[MloSolution], None] | None = None,
) -> MloSolution:
    """The fewest lid overstows or, after `timeout` seconds, the best assignment and bound so far.

    `on_progress` is called in the caller's thread whenever either of the two improves.
    """
    return _solve(instance, None, engine, timeout, on_progress)


def decide_mlo(
    instance: Instance, *, engine: Engine = "auto", timeout: float | None = None
) -> Decision:
    """Is there a legal assignment with at most k' lid overstows (Definition 6)?"""
    allowed = instance.allowed_overstows
    if allowed is None:
        raise InvalidInstance("the question needs allowed_overstows (k')")
    solution = _solve(instance, allowed, engine, timeout, None)
    answer = solution.answer(allowed)
    return Decision(answer, solution.assignment if answer == "yes" else None)


def _solve(
    instance: Instance,
    goal: int | None,
    engine: Engine,
    timeout: float | None,
    on_progress: Callable[[MloSolution], None] | None,
) -> MloSolution:
    require_engine(engine)
    deadline = Deadline.after(timeout)
    try:
        encoding = Encoding(presolve(instance, deadline), deadline)
    except TimeoutError:
        return MloSolution("unknown", None, 0, None, "presolve")

    def confirm(values: list[int]) -> tuple[Assignment, int]:
        assignment = encoding.assignment(values)
        if broken := violations(instance, assignment):
            raise WrongResult(f"the solver's assignment is illegal: {broken[0]}")
        return assignment, lid_overstows(instance, assignment)

    def report(search: Search[Assignment]) -> None:
        if on_progress:
            on_progress(_solution(search))

    search = Search(encoding.program, confirm, deadline, goal, report)
    report(search)
    run(search, engine)
    return _solution(search)


def _solution(search: Search[Assignment]) -> MloSolution:
    return MloSolution(search.status, search.cost, search.bound, search.witness, search.engine)
