"""CP-SAT on a program. Local search finds good witnesses, and two complete searches give bounds.

There is one worker, and effort is counted in CP-SAT's deterministic time, so that the witness is
the same in every run.
"""

import math
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any, Literal, NamedTuple

# The layer below `cp_model`, which imports pandas and so takes twenty times as long to load.
from ortools.sat.python.cp_model_helper import (
    CpModelProto,
    CpSolverStatus,
    SatParameters,
    SolutionCallback,
    SolveWrapper,
)

from .program import IntegerProgram
from .search import Search, WrongResult

POLL = 0.2
"""The fewest seconds between two looks at a running search."""
PATIENCE = 5
"""The search also runs this many times as long as `spec` takes to confirm what a look finds."""
_FEW_VARIABLES = 24
"""With no more than these, a complete search ends sooner than the shortest local one."""
_UNBOUNDED = -(2**63)


class Phase(NamedTuple):
    """One run of CP-SAT. docs/solvers.md says what each method is good for."""

    method: Literal["local", "cores", "linear"]
    effort: float

    @property
    def complete(self) -> bool:
        return self.method != "local"


def stages(program: IntegerProgram) -> list[Phase]:
    """A short round settles most instances. Which method suits the others is not known."""
    short = 3e-5 * len(program.bounds)
    first = [Phase("local", short)] if len(program.bounds) > _FEW_VARIABLES else []
    return [
        *(*first, Phase("cores", 0.2), Phase("linear", 1)),
        *(Phase("local", 1 + short), Phase("linear", 1)),
        *(Phase("cores", 10), Phase("linear", math.inf)),
    ]


def run(search: Search[Any]) -> None:
    """Search until the question is answered or the time is up."""
    program, ceiling = search.program, search.goal
    model = _model(program)
    for seed, stage in enumerate(stages(program), start=1):
        if search.deadline.passed:
            return
        # Told of a ceiling, the search by cores is many times slower.
        told = None if stage.method == "cores" else ceiling
        model.objective.domain.clear()
        if told is not None:
            model.objective.domain.extend((0, min(told - program.constant, program.spread)))
        response = _watch(search, _parameters(search, stage, seed), model, ceiling, stage)
        if response.status == CpSolverStatus.MODEL_INVALID:
            raise WrongResult(f"CP-SAT refused the model: {response.solution_info}")
        if stage.complete and response.status == CpSolverStatus.INFEASIBLE:
            search.ruled_out(told)
            return
        if stage.complete:
            _take_bound(search, response.best_objective_bound, ceiling)
        solved = response.status in (CpSolverStatus.OPTIMAL, CpSolverStatus.FEASIBLE)
        if solved and _take_solution(search, values := list(response.solution), ceiling):
            if search.goal is not None:
                return
            ceiling = program.cost_of(values) - 1
        # Not `search.finished`: that may rest on a witness that `_watch` happened to see.
        if ceiling is not None and search.bound == ceiling + 1:
            return


def _model(program: IntegerProgram) -> Any:
    """The program without its constant, which may be too large for CP-SAT."""
    model: Any = CpModelProto()
    for bound in program.bounds:
        model.variables.add().domain.extend((0, bound))
    for clause in program.clauses:
        model.constraints.add().bool_or.literals.extend(clause)
    for row in program.rows:
        constraint = model.constraints.add()
        if row.when is not None:
            constraint.enforcement_literal.append(row.when)
        constraint.linear.vars.extend(row.plus + row.minus)
        constraint.linear.coeffs.extend([1] * len(row.plus) + [-1] * len(row.minus))
        constraint.linear.domain.extend((row.limit if row.exactly else _UNBOUNDED, row.limit))
    model.objective.vars.extend(list(program.costs))
    model.objective.coeffs.extend(list(program.costs.values()))
    return model


def _parameters(search: Search[Any], stage: Phase, seed: int) -> Any:
    parameters: Any = SatParameters()
    parameters.num_workers = 1
    parameters.random_seed = seed
    parameters.catch_sigint_signal = False
    parameters.max_deterministic_time = stage.effort
    if (left := search.deadline.left()) is not None:
        parameters.max_time_in_seconds = left
    if stage.method == "cores":
        parameters.optimize_with_core = True
        parameters.linearization_level = 0
        return parameters
    parameters.stop_after_first_solution = search.goal is not None
    if stage.method == "linear":
        parameters.linearization_level = 2  # without the clauses, the relaxation gives no bound
        parameters.cut_level = 0  # on the benchmarks, cuts cost more time than they save
    else:
        parameters.use_ls_only = True
        parameters.cp_model_presolve = False
    return parameters


class _Latest(SolutionCallback):  # type: ignore[misc, unused-ignore]
    """The latest solution and bound, as the solver's thread leaves them."""

    response: Any = None
    bound = 0.0

    def OnSolutionCallback(self) -> None:
        self.response = self.Response()  # type: ignore[no-untyped-call, unused-ignore]

    def on_bound(self, bound: float) -> None:
        self.bound = bound


def _watch(
    search: Search[Any], parameters: Any, model: Any, ceiling: int | None, stage: Phase
) -> Any:
    """Solve, pass progress on meanwhile, and return the response.

    The solver has a thread of its own. It does not wait while `spec` confirms a large witness,
    and this thread stays free to take Ctrl-C or an exception and stop it.
    """
    solver, latest, seen = SolveWrapper(), _Latest(), None
    solver.set_parameters(parameters)
    solver.add_solution_callback(latest)
    if stage.complete:
        solver.add_best_bound_callback(latest.on_bound)
    with ThreadPoolExecutor(1) as pool:
        solving = pool.submit(solver.solve, model)
        try:
            while not wait([solving], max(POLL, PATIENCE * search.seconds_to_confirm)).done:
                _take_bound(search, latest.bound, ceiling)
                if latest.response is not seen:
                    seen = latest.response
                    _take_solution(search, list(seen.solution), ceiling)
        finally:
            while not solving.done():  # a request that comes before the search starts is lost
                solver.stop_search()
                wait([solving], POLL)
    return solving.result()


def _take_solution(search: Search[Any], values: list[int], ceiling: int | None) -> bool:
    """Is it within the ceiling? Others are not worth the time that `spec` needs to confirm them."""
    wanted = ceiling is None or search.program.cost_of(values) <= ceiling
    if wanted:
        search.found(values)
    return wanted


def _take_bound(search: Search[Any], bound: float, ceiling: int | None) -> None:
    """CP-SAT's bound speaks only of the solutions that it was looking for."""
    if math.isfinite(bound):
        below = search.program.constant + math.floor(bound) - 1
        search.ruled_out(below if ceiling is None else min(below, ceiling))
