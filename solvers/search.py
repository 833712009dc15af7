"""What is known so far in one search. Engines report here, and `spec` has the last word."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, Literal, TypeVar

from ..workers import Deadline
from .program import IntegerProgram

Witness = TypeVar("Witness")
Optimality = Literal["optimal", "feasible", "infeasible", "unknown"]


class WrongResult(RuntimeError):
    """`spec` contradicts a solver. That is a fault here or in the engine, not in the input."""


@dataclass
class Search(Generic[Witness]):
    """A search for the optimum or, given a `goal`, for any solution that costs no more."""

    program: IntegerProgram
    confirm: Callable[[list[int]], tuple[Witness, int]]
    """The witness that a solution stands for, and its cost by `spec`. Raises if it is none."""
    deadline: Deadline
    goal: int | None = None
    on_change: Callable[["Search[Witness]"], object] = lambda _: None

    def __post_init__(self) -> None:
        self.engine = "presolve"
        self.witness: Witness | None = None
        self.cost: int | None = None
        self.bound: int | None = self.program.constant
        """No solution costs less. None means that there is no solution."""
        self.seconds_to_confirm = 0.0
        """How long `spec` took over the last witness. On a large instance that rivals solving."""
        self._last: list[int] | None = None

    @property
    def status(self) -> Optimality:
        if self.bound is None:
            return "infeasible"
        if self.cost is None:
            return "unknown"
        return "optimal" if self.cost == self.bound else "feasible"

    @property
    def finished(self) -> bool:
        """Is the question answered?"""
        if self.bound is None or self.cost == self.bound:
            return True
        if self.goal is None:
            return False
        return self.bound > self.goal or (self.cost is not None and self.cost <= self.goal)

    @property
    def goes_on(self) -> bool:
        return not (self.finished or self.deadline.passed)

    def found(self, values: list[int]) -> None:
        """Take a solution. Of two equally good ones the later is kept."""
        if values == self._last:
            return
        started = time.thread_time()
        witness, cost = self.confirm(values)
        self._last, self.seconds_to_confirm = values, time.thread_time() - started
        # A solution that is not optimal may pay for more than its witness costs, never for less.
        if cost > (paid := self.program.cost_of(values)):
            raise WrongResult(f"the solver counts {paid} for a witness that costs {cost}")
        if self.cost is None or cost <= self.cost:
            improved = cost != self.cost
            self.witness, self.cost = witness, cost
            if improved:
                self._changed()

    def ruled_out(self, up_to: int | None) -> None:
        """Take a proof that no solution costs `up_to` or less, or with None that there is none."""
        if self.bound is not None and (up_to is None or up_to >= self.bound):
            self.bound = None if up_to is None else up_to + 1
            self._changed()

    def _changed(self) -> None:
        if self.cost is not None and (self.bound is None or self.cost < self.bound):
            raise WrongResult(f"the solver ruled out a witness that costs {self.cost}")
        self.on_change(self)
