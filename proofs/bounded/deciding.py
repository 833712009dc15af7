"""Puts the queries of a bounded proof to a solver."""

from collections.abc import Sequence
from functools import cached_property

import z3

from ..logic.grounding import GaveUp
from ..logic.obligations import Answer, Obligation, SolverName, ask, check, script_of
from .terms import Formula

_QUICKEST = ("arith.solver", 2, "arith.propagate_eqs", False, "relevancy", 0)
"""Of the settings tried on these queries, which are linear and have small coefficients."""
_FOR_LARGE = ("simplify", "propagate-values", "propagate-ineqs", "solve-eqs", "lia2card", "smt")


def search(facts: Sequence[Formula], timeout: float | None) -> z3.ModelRef | None:
    """A model of any formulas, or None if there is proved to be none. Raises `GaveUp`."""
    # In a shared context, which model comes out depends on what terms were made before.
    solver = z3.Solver(ctx=z3.Context())
    solver.add(z3.And(facts).translate(solver.ctx))
    if (answer := check(solver, timeout)) == "unknown":
        raise GaveUp("Z3 gave up")
    return None if answer == "unsat" else solver.model().translate(z3.main_ctx())


class Decider:
    """Decides each different query once.

    Z3 takes a query as it is. Writing it out costs more than deciding it, so a script is made only
    to be kept or for another solver, and then it is the script that is decided.
    """

    def __init__(self, solver: SolverName = "z3", keep: bool = False, large: bool = False) -> None:
        """It pays to simplify a `large` query first, such as a whole claim."""
        self.solver, self.writes, self.large = solver, keep or solver != "z3", large
        self.kept: list[Obligation] = []
        """The scripts that got the answer which a proof needs."""
        # The queries are held on to, because Z3 gives a freed term's id to another.
        self._decided: dict[int, tuple[Formula, Answer]] = {}

    @cached_property
    def _z3(self) -> z3.Solver:
        """Made on first use, so that until then the decider can be sent to a worker."""
        solver = z3.Then(*_FOR_LARGE).solver() if self.large else z3.SimpleSolver()
        solver.set(*_QUICKEST)
        return solver

    def can_hold(self, name: str, query: Formula, timeout: float | None = None) -> Answer:
        if (key := query.get_id()) not in self._decided:
            if self.writes:
                answer = self._ask(Obligation(name, script_of([query], "QF_LIA")), timeout)
            else:
                with self._z3:  # it forgets the query afterwards
                    self._z3.add(query)
                    answer = check(self._z3, timeout)
            self._decided[key] = query, answer
        return self._decided[key][1]

    def confirm(self, name: str, query: Formula, can_hold: bool, timeout: float | None) -> None:
        """Where scripts are made, one for an answer that is known. Raises `GaveUp`."""
        if self.writes:
            script = script_of([query], "QF_LIA" if can_hold else "ALL")
            obligation = Obligation(name, script, "sat" if can_hold else "unsat")
            if self._ask(obligation, timeout) != obligation.expected:
                raise GaveUp(f"{self.solver} did not confirm: {name}")

    def _ask(self, obligation: Obligation, timeout: float | None) -> Answer:
        if (answer := ask(obligation.script, self.solver, timeout)) == obligation.expected:
            self.kept.append(obligation)
        return answer
