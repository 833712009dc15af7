"""CP-SAT on a program."""

from typing import Any

from ortools.sat.python import cp_model

from .errors import WrongResult
from .program import Program
from .search import Search


def run(search: Search[Any]) -> None:
    program = search.program
    model = _model(program, search.goal)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.linearization_level = 2
    solver.parameters.stop_after_first_solution = search.goal is not None
    if (left := search.deadline.left()) is not None:
        solver.parameters.max_time_in_seconds = left
    status = solver.solve(model)
    if status == cp_model.MODEL_INVALID:
        raise WrongResult(model.validate())
    if status == cp_model.INFEASIBLE:
        search.ruled_out(search.goal)
    elif status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        search.found(list(solver.response_proto.solution))
        search.ruled_out(program.constant + int(solver.best_objective_bound) - 1)


def _model(program: Program, goal: int | None) -> Any:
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
    if goal is not None:
        proto.objective.domain.extend((0, min(goal - program.constant, 2**53)))
    return model
