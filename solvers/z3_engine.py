"""Z3 on a program: halve the gap between the best witness and the best bound until it closes.

Z3's own optimiser has returned wrong optima, so every bound here is an `unsat`, and the last is
one below the optimum. The program goes in as SMT-LIB text, since building terms one call at a
time takes longer than solving a small instance.
"""

import math
import signal
from collections.abc import Iterator, Mapping
from typing import Any

import z3

from .program import Condition, Program, Row, Variable
from .search import Search

LONGEST_TIMEOUT = 2**32 - 1
"""Z3 takes milliseconds as 32 bits, and reads this value as no limit."""


def run(search: Search[Any], effort: int | None) -> None:
    """Search until the question is answered, the time is up or a query takes `effort` steps."""
    program = search.program
    # A context of its own keeps the witness independent of what was solved before.
    context = z3.Context()
    boolean = all(bound == 1 for bound in program.bounds)
    solver = z3.SolverFor("QF_FD", ctx=context) if boolean else z3.SimpleSolver(ctx=context)
    # Z3 would take over Ctrl-C even in a worker that ignores it.
    interruptible = signal.getsignal(signal.SIGINT) is signal.default_int_handler
    solver.set(rlimit=effort or 0, ctrl_c=interruptible)
    solver.from_string("\n".join(_statements(program)))
    while not (search.finished or search.deadline.passed):
        ceiling = _next_ceiling(search)
        solver.push()
        if ceiling is not None:
            spare = ceiling - program.constant
            solver.from_string(f"(assert {_compare(program, program.costs, '<=', spare)})")
        if (left := search.deadline.left()) is not None:
            solver.set(timeout=max(1, math.ceil(min(1000 * left, LONGEST_TIMEOUT))))
        answer = solver.check()
        if answer == z3.sat:
            search.found(_values(solver.model(), len(program.bounds)))
        elif answer == z3.unsat:
            search.ruled_out(ceiling)
        elif "keyboard" in solver.reason_unknown():
            raise KeyboardInterrupt
        else:
            return
        solver.pop()


def _next_ceiling(search: Search[Any]) -> int | None:
    if search.goal is not None or search.cost is None or search.bound is None:
        return search.goal
    return (search.bound + search.cost) // 2


def _statements(program: Program) -> Iterator[str]:
    for v, bound in enumerate(program.bounds):
        if bound == 1:
            yield f"(declare-const v{v} Bool)"
        else:
            yield f"(declare-const v{v} Int) (assert (<= 0 v{v} {bound}))"
    for clause in program.clauses:
        yield f"(assert (or false {' '.join(map(_condition, clause))}))"
    for row in program.rows:
        yield f"(assert {_row(program, row)})"


def _condition(condition: Condition) -> str:
    return f"v{condition}" if condition >= 0 else f"(not v{~condition})"


def _row(program: Program, row: Row) -> str:
    weights = dict.fromkeys(row.plus, 1) | dict.fromkeys(row.minus, -1)
    holds = _compare(program, weights, "=" if row.exactly else "<=", row.limit)
    return holds if row.when is None else f"(=> {_condition(row.when)} {holds})"


def _compare(program: Program, weights: Mapping[Variable, int], relation: str, limit: int) -> str:
    """Σ weight · variable against `limit`, as a pseudo-Boolean constraint where that is one."""
    size = sum(map(abs, weights.values())) + abs(limit)
    if weights and size < 2**30 and all(program.bounds[v] == 1 for v in weights):
        limit -= sum(weight for weight in weights.values() if weight < 0)
        if limit < 0:
            return "false"
        factors = " ".join(str(abs(weight)) for weight in weights.values())
        terms = " ".join(_condition(v if weight > 0 else ~v) for v, weight in weights.items())
        return f"((_ {'pbeq' if relation == '=' else 'pble'} {limit} {factors}) {terms})"
    terms = " ".join(
        f"(ite v{v} {_number(weight)} 0)" if program.bounds[v] == 1 else f"(* {_number(weight)} v{v})"
        for v, weight in weights.items()
    )
    return f"({relation} (+ 0 {terms}) {_number(limit)})"


def _number(value: int) -> str:
    return str(value) if value >= 0 else f"(- {-value})"


def _values(model: Any, count: int) -> list[int]:
    values = [0] * count  # a variable that the model leaves out may have any value
    for declaration in model:
        value = model.get_interp(declaration)
        number = value.as_long() if z3.is_int_value(value) else int(z3.is_true(value))
        values[int(declaration.name()[1:])] = number
    return values
