"""CP-SAT on a program: a short local search for a good witness, then a complete search below it.

Each runs on one worker, since several would make the witness depend on their timing.
"""

import math
from concurrent.futures import ThreadPoolExecutor
from queue import Empty, SimpleQueue
from typing import Any

from ortools.sat.python import cp_model

from .errors import WrongResult
from .program import Program
from .search import Search

LOCAL_EFFORT = 3e-5
"""The local search's budget for each variable, in CP-SAT's own time, the same in every run."""


def run(search: Search[Any]) -> None:
    """Search until the question is answered or the time is up."""
    program, ceiling = search.program, search.goal
    model = _model(program)

    effort = LOCAL_EFFORT * len(program.bounds)
    local = _solver(search, use_ls_only=True, cp_model_presolve=False, max_deterministic_time=effort)
    if _solve(search, local, model, ceiling) in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        ceiling = program.cost_of(list(local.response_proto.solution)) - 1
        if search.goal is not None or ceiling < program.constant:
            return
    if search.deadline.passed:
        return

    # Bounds come from the linear relaxation, so it has to include the clauses. Cuts cost more
    # time than they save on every benchmark.
    complete = _solver(search, linearization_level=2, cut_level=0)
    status = _solve(search, complete, model, ceiling, proves=True)
    if status == cp_model.INFEASIBLE:
        search.ruled_out(ceiling)
    else:
        _take_bound(search, complete.best_objective_bound, ceiling)


def _model(program: Program) -> Any:
    """The program without its constant, which may be too large for CP-SAT."""
    model = cp_model.CpModel()
    proto = model.proto
    for bound in program.bounds:
        proto.variables.add().domain.extend((0, bound))
    for clause in program.clauses:
        proto.constraints.add().bool_or.literals.extend(clause)
    for row in program.rows:
        constraint = proto.constraints.add()
        if row.when is not None:
            constraint.enforcement_literal.append(row.when)
        constraint.linear.vars.extend(row.plus + row.minus)
        constraint.linear.coeffs.extend([1] * len(row.plus) + [-1] * len(row.minus))
        constraint.linear.domain.extend((row.limit if row.exactly else cp_model.INT_MIN, row.limit))
    proto.objective.vars.extend(list(program.costs))
    proto.objective.coeffs.extend(list(program.costs.values()))
    return model


def _solver(search: Search[Any], **parameters: float) -> Any:
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.catch_sigint_signal = False
    solver.parameters.stop_after_first_solution = search.goal is not None
    if (left := search.deadline.left()) is not None:
        solver.parameters.max_time_in_seconds = left
    for name, value in parameters.items():
        setattr(solver.parameters, name, value)
    return solver


class _Mailbox(cp_model.CpSolverSolutionCallback):
    """Carries solutions (lists) and bounds (floats) out of the solver's thread."""

    def __init__(self) -> None:
        super().__init__()
        self.news = SimpleQueue[list[int] | float | None]()

    def on_solution_callback(self) -> None:
        self.news.put(list(self.response_proto.solution))

    def collect(self) -> list[list[int] | float | None]:
        """All that has come, after a wait that is short enough for Ctrl-C on any system."""
        try:
            first = self.news.get(timeout=0.2)
        except Empty:
            return []
        return [first, *(self.news.get() for _ in range(self.news.qsize()))]


def _solve(
    search: Search[Any], solver: Any, model: Any, ceiling: int | None, proves: bool = False
) -> Any:
    """Look for solutions up to `ceiling`, pass them on as they come, and return the status.

    The solver has a thread of its own. It does not wait while `spec` confirms a large witness,
    and this thread stays free to take Ctrl-C or an exception and stop it.
    """
    program, mailbox = search.program, _Mailbox()
    if ceiling is not None:
        model.proto.objective.domain.extend((0, min(ceiling - program.constant, program.spread)))
    if proves:
        solver.best_bound_callback = mailbox.news.put
    with ThreadPoolExecutor(1) as pool:
        solving = pool.submit(solver.solve, model, mailbox)
        solving.add_done_callback(lambda _: mailbox.news.put(None))
        try:
            news: list[list[int] | float | None] = []
            while None not in news:
                news = mailbox.collect()
                if solutions := [item for item in news if isinstance(item, list)]:
                    search.found(solutions[-1])
                if bounds := [item for item in news if isinstance(item, float)]:
                    _take_bound(search, max(bounds), ceiling)
        finally:
            while not solving.done():  # a request that comes before the search starts is lost
                solver.stop_search()
                mailbox.collect()
    model.proto.objective.domain.clear()
    if solving.result() == cp_model.MODEL_INVALID:
        raise WrongResult(f"CP-SAT refused the model: {solver.solution_info()}")
    return solving.result()


def _take_bound(search: Search[Any], bound: float, ceiling: int | None) -> None:
    """CP-SAT's bound speaks only of the solutions that it was looking for."""
    if math.isfinite(bound):
        below = search.program.constant + math.floor(bound) - 1
        search.ruled_out(below if ceiling is None else min(below, ceiling))
