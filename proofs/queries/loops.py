"""The `for` and `if` clauses under which a part of a claim stands, as terms of the logic."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from ..logic.kernel.notation import Range, exists
from ..logic.kernel.terms import INT, And, If, Implies, Not, Term, function, substitute, variable
from .quantities import SYMBOLS, largest


@dataclass(frozen=True, eq=False)
class For:
    """`for x in span`. With no range, x is any legal assignment, and there is one."""

    x: Term
    span: Range | None
    among: str = ""
    """The name of the range, if it has one."""

    def bound(self, body: Term) -> Callable[[Term], Term]:
        return lambda x: substitute(body, {self.x: x})


Clauses = Sequence[For | Term]
"""A term is a condition."""


def every(clauses: Clauses, body: Term) -> Term:
    for clause in reversed(clauses):
        if not isinstance(clause, For):
            body = Implies(clause, body)
        elif clause.span:
            body = clause.span.every(clause.bound(body))
        elif clause.x in body.variables:
            body = Not(some([clause], Not(body)))
    return body


def some(clauses: Clauses, body: Term) -> Term:
    for clause in reversed(clauses):
        if not isinstance(clause, For):
            body = And(clause, body)
        elif clause.span:
            body = clause.span.some(clause.bound(body))
        else:
            body = exists(clause.x.sort, clause.bound(And(SYMBOLS["legal"](clause.x), body)))
    return body


def total(clauses: Sequence[Any], body: Term) -> Term:
    for x in reversed(clauses):
        body = x.span.sum(x.bound(body)) if isinstance(x, For) and x.span else If(x, body, 0)
    return body


def greatest(clauses: Clauses, body: Term) -> Term:
    for place, clause in reversed(list(enumerate(clauses))):
        if isinstance(clause, For) and clause.span:
            test, f = some(clauses[place + 1 :], And()), body
            parts = (function([INT], clause.bound(part)) for part in (test, f))
            body = largest(*parts, clause.span.lo, clause.span.hi)
    return body


def distinct(loop: For, tests: Sequence[Term], body: Term) -> Term:
    """How many different values the body takes."""
    y, passes = variable("y"), And(*tests)
    earlier: Clauses = [For(y, loop.span), y < loop.x, loop.bound(passes)(y)]
    return total([loop, passes], If(some(earlier, loop.bound(body)(y) == body), 0, 1))
