"""From a step to the fewest moves with which the kernel's solver closes it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations

import z3

from ..kernel.rules import Fact
from ..kernel.smtlib import script
from ..kernel.terms import Not, Term
from .axioms import Attempt
from .moves import Hint, Task
from .recorded import recalled, record
from .search import moves_made
from .shapes import TermShape, has_shape, shaped

_SIGNS = ("sign", "term", "unfold")
ATTEMPTS = (
    Attempt(),
    Attempt((), 1),
    Attempt(_SIGNS),
    Attempt(("sign", "unfold", "order")),
    Attempt(("unfold", "only one")),
    Attempt(_SIGNS, 1),
    Attempt((), 2),
    Attempt(("unfold", "only two")),
    Attempt((*_SIGNS, "terms")),
    Attempt(("sign", "unfold", "order", "gap", "length")),
    Attempt(("unfold", "order"), 1, depth=20),
    Attempt((*_SIGNS, "terms"), 1),
    Attempt(("unfold", "only two"), 1),
    Attempt((*_SIGNS, "only one", "order", "length"), 2),
)
_EFFORT = 3_000_000


def closing_facts(name: str, step: Task) -> list[Fact]:
    """What was cited in full, and whatever else the attempts find to be needed."""
    hints = [] if step.attempts == 0 else recalled(step)
    if hints is None:
        record(name, step, hints := _found(step))
    return [*step.facts, *map(step.fact, hints)]


def _found(step: Task) -> list[Hint]:
    """There are none if the step needs none, or if no attempt closes it."""
    if _core(step, []) is not None:
        return []
    for attempt in ATTEMPTS[: step.attempts]:
        hints = moves_made(step, attempt)
        if hints is not None and (core := _closing(step, hints)) is not None:
            return core
    return []


def _closing(step: Task, hints: Sequence[Hint]) -> list[Hint] | None:
    hints = list({(move, *map(id, terms)): (move, terms) for move, terms in hints}.values())
    return _core(step, hints) or _core(step, [*hints, *_congruences(step, hints)])


def _congruences(step: Task, hints: Sequence[Hint]) -> Iterator[Hint]:
    """The pairs that Z3 could take for equal, and the kernel's solver cannot."""
    facts = [*step.facts, *map(step.fact, hints)]
    alike: defaultdict[TermShape, dict[Term, None]] = defaultdict(dict)

    def visit(part: Term) -> None:
        if not has_shape(part):
            operands = part.parts
        else:
            shape, operands = shaped(part)
            if part in alike[shape]:
                return
            alike[shape][part] = None
        for operand in operands:
            visit(operand)

    for formula in (step.claim, *(fact.statement for fact in facts)):
        visit(formula)
    for one, other in (pair for terms in alike.values() for pair in combinations(terms, 2)):
        pairs = zip(one.parts, other.parts, strict=True)
        if any(a is not b and not isinstance(a.sort, str) for a, b in pairs):
            yield "congruence", (one, other)


def _core(step: Task, hints: Sequence[Hint]) -> list[Hint] | None:
    """Enough of the hints to close the step, or None if all of them are too few."""
    facts = [*step.facts, *map(step.fact, hints)]
    solver = z3.SimpleSolver(ctx=z3.Context())
    solver.set("rlimit", _EFFORT, "core.minimize", True)
    text = script([Not(step.claim), *(fact.statement for fact in facts)])
    formulas = list(z3.parse_smt2_string(text, ctx=solver.ctx))
    switches = [z3.Bool(f"hint {place}", solver.ctx) for place in range(len(hints))]
    solver.add(formulas[: len(step.facts) + 1])
    solver.add(list(map(z3.Implies, switches, formulas[len(step.facts) + 1 :])))
    if solver.check(switches) != z3.unsat:
        return None
    needed = {switch.get_id() for switch in solver.unsat_core()}
    return [hint for hint, switch in zip(hints, switches, strict=True) if switch.get_id() in needed]
