"""Z3 on a program: halve the gap between the best witness and the best bound until it closes.

Z3's own optimiser has returned wrong optima, so every bound here is an `unsat`, and the last is
one below the optimum. The program goes to Z3 as text, which it reads faster than Python can build
terms.
"""

import re
from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import Any

import z3

from ..workers import milliseconds
from ..workers.interrupts import takes_ctrl_c
from .program import Condition, IntegerProgram, Variable
from .search import Search

UNARY = 64
"""The greatest bound for which a variable is written as that many Booleans."""
_NONZERO = re.compile(r"\(define-fun v\d+_(\d+) \(\) \w+\s+(true|\d+)\)")

# Each context allocates 16 MB, and glibc returns that to the system every time, which can take
# longer than solving. Once it has freed one larger block it keeps the memory (see mallopt(3)).
bytes(24 << 20)


def run(search: Search[Any], effort: int | None) -> None:
    """Search until the question is answered, the time is up or a query takes `effort` steps."""
    text = SmtLib(search.program)
    # A context of its own keeps the witness independent of what was solved before.
    context = z3.Context()
    solver = z3.SolverFor("QF_FD", ctx=context) if text.boolean else z3.SimpleSolver(ctx=context)
    solver.set(rlimit=effort or 0, ctrl_c=takes_ctrl_c())
    solver.from_string("\n".join(text.statements()))
    while search.goes_on:
        ceiling = search.goal
        if ceiling is None and search.cost is not None and search.bound is not None:
            ceiling = (search.bound + search.cost) // 2
        solver.push()
        if ceiling is not None:
            solver.from_string(text.ceiling(ceiling))
        if (left := search.deadline.left()) is not None:
            solver.set(timeout=milliseconds(left))
        answer = solver.check()
        if answer == z3.sat:
            search.found(text.values(solver.model()))
        elif answer == z3.unsat:
            search.ruled_out(ceiling)
        elif "keyboard" in solver.reason_unknown():
            raise KeyboardInterrupt
        else:
            return
        solver.pop()


class SmtLib:
    """Variable v is the sum of its digits v0_v, v1_v and so on.

    In a program of small numbers they are all Booleans, true ones first, and sums are
    pseudo-Boolean constraints. Otherwise a variable above 1 is a single integer digit.
    """

    def __init__(self, program: IntegerProgram) -> None:
        self._program = program
        self.boolean = max(program.bounds, default=1) <= UNARY and program.spread < 2**30

    def statements(self) -> Iterator[str]:
        """The declarations and the constraints, without the objective."""
        program = self._program
        for v, bound in enumerate(program.bounds):
            if self.boolean or bound == 1:
                digits = self._digits(v)
                yield from (f"(declare-const {digit} Bool)" for digit in digits)
                yield from (f"(assert (=> {later} {first}))" for first, later in pairwise(digits))
            else:
                yield f"(declare-const v0_{v} Int) (assert (<= 0 v0_{v} {bound}))"
        for clause in program.clauses:
            yield f"(assert (or false {' '.join(map(_condition, clause))}))"
        for plus, minus, limit, exactly, when in program.rows:
            weights = dict.fromkeys(plus, 1) | dict.fromkeys(minus, -1)
            holds = self._compare(weights, "=" if exactly else "<=", limit)
            yield f"(assert {holds if when is None else f'(=> {_condition(when)} {holds})'})"

    def ceiling(self, cost: int) -> str:
        """The assertion that a solution costs at most `cost`."""
        program = self._program
        spare = min(cost - program.constant, program.spread)
        return f"(assert {self._compare(program.costs, '<=', spare)})"

    def values(self, model: Any) -> list[int]:
        """A digit that the model leaves out may have any value."""
        values = [0] * len(self._program.bounds)
        for v, digit in _NONZERO.findall(model.sexpr()):
            values[int(v)] += 1 if digit == "true" else int(digit)
        return values

    def _digits(self, v: Variable) -> list[str]:
        return [f"v{place}_{v}" for place in range(self._program.bounds[v])]

    def _compare(self, weights: Mapping[Variable, int], relation: str, limit: int) -> str:
        """Σ weight · variable against `limit`."""
        if not (self.boolean and weights):
            terms = " ".join(self._term(v, weight) for v, weight in weights.items())
            return f"({relation} (+ 0 {terms}) {_number(limit)})"
        factors, literals = [], []
        for v, weight in weights.items():
            for digit in self._digits(v):
                # Z3 wants positive factors, and -w · x = w · (not x) - w.
                factors.append(abs(weight))
                literals.append(digit if weight > 0 else f"(not {digit})")
                limit -= min(weight, 0)
        if limit < 0:
            return "false"
        if limit > sum(factors):  # and perhaps beyond the 32 bits that Z3 reads
            return "false" if relation == "=" else "true"
        head = " ".join(map(str, ["pbeq" if relation == "=" else "pble", limit, *factors]))
        return f"((_ {head}) {' '.join(literals)})"

    def _term(self, v: Variable, weight: int) -> str:
        if self._program.bounds[v] == 1:
            return f"(ite v0_{v} {_number(weight)} 0)"
        return f"(* {_number(weight)} v0_{v})"


def _condition(condition: Condition) -> str:
    return f"v0_{condition}" if condition >= 0 else f"(not v0_{~condition})"


def _number(value: int) -> str:
    return str(value) if value >= 0 else f"(- {-value})"
