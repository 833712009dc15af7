"""CP-SAT on a program. Local search finds good witnesses, and a complete search looks below them.

There is one worker, and effort is counted in CP-SAT's deterministic time, so that the witness is
the same in every run. Bounds are taken from the complete search alone.
"""

import math
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any, NamedTuple

from ortools.sat.python import cp_model

from .errors import WrongResult
from .program import Program
from .search import Search

POLL = 0.2
"""The fewest seconds between two looks at a running search."""
PATIENCE = 5
"""The search also runs this many times as long as `spec` takes to confirm what a look finds."""


class Stage(NamedTuple):
    """One run of CP-SAT."""

    complete: bool
    effort: float


def stages(program: Program) -> list[Stage]:
    """A short round settles most instances. The others are worth a long local search."""
    short = 3e-5 * len(program.bounds)
    return [Stage(False, short), Stage(True, 1), Stage(False, 1 + short), Stage(True, math.inf)]


def run(search: Search[Any]) -> None:
    """Search until the question is answered or the time is up."""
    program, ceiling = search.program, search.goal
    model = _model(program)
    for seed, stage in enumerate(stages(program), start=1):
        if search.deadline.passed:
            return
        if ceiling is not None:
            domain = model.proto.objective.domain
            domain.clear()
            domain.extend((0, min(ceiling - program.constant, program.spread)))
        solver = _solver(search, stage, seed)
        status = _watch(search, solver, model, ceiling, stage)
        if status == cp_model.MODEL_INVALID:
            raise WrongResult(f"CP-SAT refused the model: {solver.solution_info()}")
        if stage.complete and status == cp_model.INFEASIBLE:
            search.ruled_out(ceiling)
            return
        if stage.complete:
            _take_bound(search, solver.best_objective_bound, ceiling)
        if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            values = list(solver.response_proto.solution)
            search.found(values)
            ceiling = program.cost_of(values) - 1
            # Not `search.finished`: that may rest on a witness that `_watch` happened to see.
            if search.goal is not None or search.bound == ceiling + 1:
                return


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


def _solver(search: Search[Any], stage: Stage, seed: int) -> Any:
    solver = cp_model.CpSolver()
    parameters = solver.parameters
    parameters.num_workers = 1
    parameters.random_seed = seed
    parameters.catch_sigint_signal = False
    parameters.stop_after_first_solution = search.goal is not None
    parameters.max_deterministic_time = stage.effort
    if (left := search.deadline.left()) is not None:
        parameters.max_time_in_seconds = left
    if stage.complete:
        parameters.linearization_level = 2  # without the clauses, the relaxation gives no bound
        parameters.cut_level = 0  # on the benchmarks, cuts cost more time than they save
    else:
        parameters.use_ls_only = True
        parameters.cp_model_presolve = False
    return solver


class _Latest(cp_model.CpSolverSolutionCallback):
    """The latest solution and bound, as the solver's thread leaves them."""

    response: Any = None
    bound = 0.0

    def on_solution_callback(self) -> None:
        self.response = self.response_proto

    def on_bound(self, bound: float) -> None:
        self.bound = bound


def _watch(search: Search[Any], solver: Any, model: Any, ceiling: int | None, stage: Stage) -> Any:
    """Solve, pass progress on meanwhile, and return the status.

    The solver has a thread of its own. It does not wait while `spec` confirms a large witness,
    and this thread stays free to take Ctrl-C or an exception and stop it.
    """
    latest, seen = _Latest(), None
    if stage.complete:
        solver.best_bound_callback = latest.on_bound
    with ThreadPoolExecutor(1) as pool:
        solving = pool.submit(solver.solve, model, latest)
        try:
            while not wait([solving], max(POLL, PATIENCE * search.seconds_to_confirm)).done:
                _take_bound(search, latest.bound, ceiling)
                if latest.response is not seen:
                    seen = latest.response
                    search.found(list(seen.solution))
        finally:
            while not solving.done():  # a request that comes before the search starts is lost
                solver.stop_search()
                wait([solving], POLL)
    return solving.result()


def _take_bound(search: Search[Any], bound: float, ceiling: int | None) -> None:
    """CP-SAT's bound speaks only of the solutions that it was looking for."""
    if math.isfinite(bound):
        below = search.program.constant + math.floor(bound) - 1
        search.ruled_out(below if ceiling is None else min(below, ceiling))
