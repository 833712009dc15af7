"""Gives Z3 a step with its axioms, and reads from its proof the moves that it made."""

from collections.abc import Iterator, Sequence
from functools import reduce
from typing import Any

import z3

from ..kernel.notation import Range
from ..kernel.terms import (
    INT,
    And,
    Not,
    Or,
    Rejected,
    Term,
    compound,
    substitute,
    subterms,
    term,
    variable,
)
from .axioms import Attempt, Axiom, axioms
from .moves import Hint, Task
from .shapes import TermShape, polynomial, shaped
from .triggers import SMALL, WITHIN, Trigger, as_call

_WRITTEN_OUT = 6
"""A range whose ends are known to be numerals up to this is taken member by member."""


def _operation(name: str, operands: Sequence[Term]) -> Term:
    """One of Z3's, in the kernel's terms."""
    if name in ("true", "false"):
        return And() if name == "true" else Or()
    if name in ("+", "-", "*"):
        terms = [term(0), *operands] if len(operands) == 1 else operands
        return reduce(lambda *pair: compound(name, pair), terms)
    if name in (">", ">="):
        return compound(name.replace(">", "<"), operands[::-1])
    return compound("ite" if name == "if" else name, operands)


def moves_made(step: Task, attempt: Attempt) -> list[Hint] | None:
    """None if Z3 finds no proof."""
    question = _Question(step, axioms(step, attempt))
    solver = z3.SimpleSolver(ctx=z3.Context(proof=True))
    solver.set("auto_config", False, "mbqi", False, "rlimit", step.effort)
    solver.set("qi.eager_threshold", attempt.depth - 4.0, "qi.lazy_threshold", attempt.depth + 0.0)
    solver.from_string(question.script)
    if solver.check() != z3.unsat:
        return None
    return [hint for found in _instances(solver.proof()) for hint in question.hint(*found)]


def _instances(proof: z3.ExprRef) -> Iterator[tuple[str, dict[str, z3.ExprRef]]]:
    """The name of each axiom that the proof uses, with the values of its variables."""
    context, seen, waiting = proof.ctx.ref(), set(), [proof.ast]
    while waiting:  # z3py's own calls are ten times slower
        node = waiting.pop()
        if node.value in seen or z3.Z3_get_ast_kind(context, node) != z3.Z3_APP_AST:
            continue
        seen.add(node.value)
        rule = z3.Z3_get_decl_kind(context, z3.Z3_get_app_decl(context, node))
        if rule == z3.Z3_OP_PR_QUANT_INST:
            inference = z3.ExprRef(node, proof.ctx)
            axiom = inference.arg(0).arg(0).arg(0)
            names = map(axiom.var_name, range(axiom.num_vars()))
            yield axiom.qid(), dict(zip(names, inference.decl().params(), strict=True))
        premises = range(z3.Z3_get_app_num_args(context, node) - 1)
        waiting += [z3.Z3_get_app_arg(context, node, place) for place in premises]


def _points(claim: Term) -> Iterator[Term]:
    """The numbers that it names: its variables, and what it looks up in a table."""
    for part in subterms(claim):
        is_lookup = part.kind == "application" and part.parts[0].kind == "variable"
        for x in part.parts[1:] if is_lookup else [part] if part.kind == "variable" else []:
            if x.sort == INT and x.variables <= claim.variables:
                yield x


class _Question:
    def __init__(self, step: Task, axioms: Sequence[Axiom]) -> None:
        self._names: dict[TermShape | Term, str] = {}
        self._texts: dict[Term, str] = {}
        self._axioms: list[tuple[Axiom, Trigger]] = []
        self._terms: dict[int, Term] = {}
        self._numbers: dict[object, Term] = {}
        ground = [Not(step.claim), *(fact.statement for fact in step.facts)]
        marks = [SMALL(number) for number in range(_WRITTEN_OUT + 1)]
        marks += [WITHIN(x, x, x) for x in _points(step.claim)]
        lines = [f"(assert {self._text(formula)})" for formula in ground + marks]
        self._fixed = step.fixed
        within = self._text(WITHIN(*(xs := [variable(name) for name in "abx"])))
        lo, hi, x = map(self._text, xs)
        lines.append(
            f"(assert (forall (({lo} Int) ({hi} Int) ({x} Int)) "
            f"(! (= {within} (and (<= {lo} {x}) (<= {x} {hi}))) "
            f":pattern ({within}) :weight 0 :qid range)))"
        )
        unique = {(id(a.statement), a.hint[0]): a for a in axioms}.values()
        lines += [self._quantified(axiom, way) for axiom in unique for way in axiom.triggers]
        self._meanings: dict[str, Any] = {name: symbol for symbol, name in self._names.items()}
        self.script = "\n".join([*map(self._declaration, self._names), *lines])
        for formula in ground:
            self._note(formula)

    def _name(self, symbol: TermShape | Term) -> str:
        return self._names.setdefault(symbol, f"s{len(self._names)}")

    def _declaration(self, symbol: TermShape | Term) -> str:
        count, whole = (
            (len(symbol.holes), symbol.template) if isinstance(symbol, TermShape) else (0, symbol)
        )
        return f"(declare-fun {self._name(symbol)} ({' Int' * count}) {whole.sort})"

    def _call(self, shape: TermShape, arguments: Sequence[Term]) -> str:
        name = self._name(shape)
        return f"({name} {' '.join(map(self._text, arguments))})" if arguments else name

    def _text(self, part: Term) -> str:
        if part not in self._texts:
            if (call := as_call(part)) is not None:
                text = self._call(*shaped(call))
            elif part.kind == "operator":
                text = f"({part.name} {' '.join(map(self._text, part.parts))})"
            else:
                text = part.name if part.kind == "numeral" else self._name(part)
            self._texts[part] = text
        return self._texts[part]

    def _quantified(self, axiom: Axiom, trigger: Trigger) -> str:
        body = self._text(axiom.statement)
        for x, value in trigger.solved:
            body = f"(let (({self._text(x)} {self._text(value)})) {body})"
        arguments = dict.fromkeys(a for _, each in trigger.calls for a in each)
        bound = [x for x in arguments if x.kind == "variable" and x not in self._fixed]
        binders = " ".join(f"({self._text(x)} Int)" for x in bound)
        pattern = " ".join(self._call(*call) for call in trigger.calls if call[1])
        if not bound:  # a variable that Z3 is to match keeps the move among its instances
            binders, pattern = "(z Int)", f"({self._name(shaped(SMALL(0))[0])} z)"
        self._axioms.append((axiom, trigger))
        weight = max(trigger.weight, int(axiom.hint[0] != "unfold"))
        notes = f":pattern ({pattern}) :weight {weight} :qid a{len(self._axioms) - 1}"
        return f"(assert (forall ({binders}) (! {body} {notes})))"

    def hint(self, name: str, found: dict[str, z3.ExprRef]) -> Iterator[Hint]:
        """The move, unless it is Z3's own business or uses a symbol that Z3 made up."""
        if name[0] != "a":
            return
        axiom, trigger = self._axioms[int(name[1:])]
        try:
            values = {
                self._meanings[x]: self._term(value) for x, value in found.items() if x != "z"
            }
        except (KeyError, Rejected):
            return
        values |= {x: self._usual(substitute(value, values)) for x, value in trigger.solved}
        move, terms = axiom.hint
        self._note(substitute(axiom.statement, values))
        yield move, tuple(substitute(part, values) for part in terms)

    def _term(self, value: z3.ExprRef) -> Term:
        if (key := value.get_id()) not in self._terms:
            name, operands = value.decl().name(), [self._term(x) for x in value.children()]
            if value.decl().kind() == z3.Z3_OP_ANUM:
                found = term(int(z3.Z3_get_numeral_string(value.ctx_ref(), value.ast)))
            elif (symbol := self._meanings.get(name)) is None:
                found = _operation(name, operands)
            else:
                found = symbol.filled(operands) if isinstance(symbol, TermShape) else symbol
            if found.parts and found.parts[0] is WITHIN:
                found = Range(found.parts[1], found.parts[2]).has(found.parts[3])
            self._terms[key] = self._usual(found)
        return self._terms[key]

    def _note(self, formula: Term) -> None:
        for part in subterms(formula, lambda part: part.name != "choose"):
            self._usual(part)

    def _usual(self, number: Term) -> Term:
        """Z3 writes e - 1 as -1 + e. The way that was seen first saves a congruence."""
        if number.sort != INT or number.kind == "numeral":
            return number
        if number.kind == "operator" and number.name in ("+", "-", "*"):
            for part in number.parts:  # L + j - L is j
                self._usual(part)
        return self._numbers.setdefault(polynomial(number), number)
