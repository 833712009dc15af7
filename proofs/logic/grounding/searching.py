"""Putting a circuit to Z3, and replaying its model by concrete evaluation.

A model may take ∃x. A(x) for false only because its own witness is a bad one. Replay looks for a
better one, by grounding A with all else fixed, and the search goes on with that instance added.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache, partial
from itertools import chain, islice
from operator import methodcaller
from typing import Any, TypeVar

import z3

from ....workers import OUT_OF_TIME, Deadline, milliseconds
from ..evaluation import Model
from ..kernel.rules import body_of, mentioned
from ..kernel.terms import BOOL, And, Not, Or, Sort, Term, substitute, term, variable
from ..obligations import Answer
from .circuit import MOST_STEPS, GaveUp, Node, Transcript, Wire
from .expansion import Expansion, Interval, Unknown

Found = TypeVar("Found")

NO_DEADLINE = Deadline(None)
_NONLINEAR_SECONDS = 10.0
"""Z3 may never end on a product of unknowns."""


@dataclass(frozen=True)
class Grounded:
    """Whether formulas can hold together. Only "unsat" proves that they cannot."""

    answer: Answer
    script: str = ""
    """If "unsat", SMT-LIB that any solver should find unsatisfiable."""
    reason: str = ""
    """If "unknown", why."""
    values: Mapping[Term, Any] = field(default_factory=dict)
    """If "sat", the known and the unknown: numbers, truth values and `Entries`."""
    model: Model = field(default_factory=lambda: Model({}))
    """If "sat", it evaluates any term. One with a quantifier over all values may raise `GaveUp`."""
    is_least: bool = True
    """False if a smaller model was neither found nor ruled out."""

    def __bool__(self) -> bool:
        raise TypeError("compare the answer with 'sat' or 'unsat'")


def ground(
    formulas: Sequence[Term],
    known: Mapping[Term, Any],
    within: Mapping[Term, Interval] | None = None,
    *,
    minimise: Sequence[Term] = (),
    deadline: Deadline = NO_DEADLINE,
) -> Grounded:
    """Can the formulas hold together? `Grounding` explains the arguments."""
    return Grounding(known, within, formulas, deadline=deadline).search(minimise=minimise)


class Grounding:
    """Questions at one size, which share what is written out.

    `known` has the sizes, and any other values or tables. `within` confines a number, or every
    entry of a table. `given` is part of each question, and the bounds that it states are used.
    A range whose end has no bound is written out for its first `window` points.
    """

    def __init__(
        self,
        known: Mapping[Term, Any],
        within: Mapping[Term, Interval] | None = None,
        given: Sequence[Term] = (),
        *,
        window: int = 12,
        deadline: Deadline = NO_DEADLINE,
    ) -> None:
        self.expansion = Expansion(known, within or {}, window, deadline)
        # Plain comparisons come first, for they may bound the ranges of the others.
        self.given = sorted(_conjuncts(given), key=lambda f: bool(f.height or mentioned(f)))
        self._facts: list[Wire] = []

    def search(
        self,
        formulas: Sequence[Term] = (),
        *,
        minimise: Sequence[Term] = (),
        prefer: Sequence[Term] = (),
        rounds: int = 200,
        seed: int = 0,
    ) -> Grounded:
        """A model of the formulas and of what is given, or a proof that there is none.

        Each term to `minimise` is in turn made least, though 0 is low enough. Then the model
        meets what it can of `prefer`, most wanted first. At most `rounds` models are rejected
        for a witness that they missed.
        """
        self.expansion.circuit.begin()
        try:
            for formula in self.given[len(self._facts) :]:
                self._facts.append(False not in self._facts and self.expansion(formula))
                self.expansion.circuit.learn(self._facts[-1])
            dialogue = _Dialogue(self.expansion, [*self.given, *formulas], rounds, seed)
            wires = chain(self._facts, map(self.expansion, formulas))
            dialogue.tell([self.expansion.circuit.every(wires)])
            if (model := dialogue.model()) is None:
                return Grounded("unsat", str(dialogue.transcript))
        except GaveUp as why:
            return Grounded("unknown", reason=str(why))
        except RecursionError:
            return Grounded("unknown", reason="the formula is nested too deeply")
        model, is_least = dialogue.least(model, minimise)
        model = dialogue.closest(model, prefer) if prefer and is_least else model
        model.deadline = NO_DEADLINE
        return Grounded("sat", values=model.values, model=model, is_least=is_least)


def least(
    best: Found, measure: Callable[[Found], int], within: Callable[[int], Found | None]
) -> tuple[Found, bool]:
    """One of the least measure, though 0 is low enough. If cut short, the best so far and False.

    `within` finds one whose measure is at most a bound. The bisection leans to low bounds.
    """
    low = 0
    with suppress(GaveUp, RecursionError):
        while low < (high := measure(best)):
            if (lower := within(bound := min((low + high - 1) // 2, 4 * low * low))) is None:
                low = bound + 1
            elif measure(lower) <= bound:
                best = lower
            else:
                break
        return best, low >= high
    return best, False


def _conjuncts(formulas: Iterable[Term]) -> Iterator[Term]:
    for formula in formulas:
        match formula:
            case Term(kind="operator", name="and"):
                yield from _conjuncts(formula.parts)
            case Term(name="not", parts=(Term(kind="operator", name="=>", parts=(a, b)),)):
                yield from _conjuncts([a, Not(b)])
            case _:
                yield formula


class _Dialogue:
    """One question to Z3, with the instances and the bounds that are added on the way."""

    def __init__(self, expansion: Expansion, formulas: list[Term], rounds: int, seed: int) -> None:
        self.expansion, self.formulas, self.rounds = expansion, formulas, rounds
        self.transcript = Transcript()
        self.solver = z3.SimpleSolver()
        self.solver.set(random_seed=seed)
        self._flag = cache(z3.Bool)

    def tell(self, wires: Iterable[Wire]) -> None:
        self.solver.from_string(self.transcript.add(wires))

    def model(self, *assumed: Node) -> "_Replay | None":
        """A model that replay confirms, or None if there is none."""
        fit = self.expansion.ranges_fit
        while (values := self._values(assumed)) is not None:
            if not values.get(fit, True):
                values = self._values([*assumed, fit]) or values
            replay = _Replay(self.expansion, values)
            if all(map(replay, self.formulas)):
                return replay
            if not values.get(fit, True):
                raise GaveUp(f"a range may have more than {self.expansion.window} points")
            if not replay.found:
                raise GaveUp("Z3's model was not confirmed by evaluation")
            self.rounds -= 1
            if self.rounds < 0:
                raise GaveUp("a quantifier over all numbers or all tables was not settled")
            self.tell([w for pair in replay.found for w in self.expansion.instances(*pair)])
        return None

    def _values(self, assumed: Sequence[Node]) -> dict[Node, int] | None:
        deadline = self.expansion.deadline
        seconds = deadline.left(None if self.transcript.is_linear else _NONLINEAR_SECONDS)
        self.solver.set(timeout=2**32 - 1 if seconds is None else milliseconds(seconds))
        answer = self.solver.check(*(self._flag(x.name) for x in assumed))
        if answer == z3.unknown:
            hard = "Z3 gave up" + ("" if self.transcript.is_linear else " on a product of unknowns")
            raise GaveUp(OUT_OF_TIME if deadline.passed else hard)
        if answer == z3.unsat:
            return None
        found = _constants(self.solver.model())
        return {
            x: found.get(x.name, False if x.sort == BOOL else 0) for x in self.transcript.symbols
        }

    def least(self, best: "_Replay", terms: Sequence[Term]) -> tuple["_Replay", bool]:
        with suppress(GaveUp, RecursionError):
            for whole in terms:
                measure = methodcaller("__call__", whole)
                best, is_least = least(best, measure, partial(self._within, whole))
                if not is_least:
                    return best, False
                self.formulas.append(kept := whole <= max(0, measure(best)))
                self.tell([self.expansion(kept)])
            return best, True
        return best, False

    def _within(self, whole: Term, bound: int) -> "_Replay | None":
        flag = self.expansion.circuit.symbol("lower", BOOL)
        self.tell([self.expansion.circuit.implies(flag, self.expansion(whole <= bound))])
        return self.model(flag)

    def closest(self, best: "_Replay", wishes: Sequence[Term]) -> "_Replay":
        """Of wishes that clash, the last is dropped."""
        c = self.expansion.circuit
        flags = {c.symbol("wish", BOOL): wish for wish in wishes}
        try:
            self.tell([c.implies(flag, self.expansion(wish)) for flag, wish in flags.items()])
            while (model := self.model(*flags)) is None:
                core = {x.decl().name() for x in self.solver.unsat_core()}
                del flags[next(flag for flag in reversed(flags) if flag.name in core)]
        except (GaveUp, RecursionError):
            return best
        return model


def _constants(model: z3.ModelRef) -> dict[str, int]:
    """Read from the model's text, which is many times faster than asking for each value."""
    found = re.findall(r"\(define-fun (\S+) \(\) \w+\s+(\(- )?(\w+)", model.sexpr())
    truth = {"true": True, "false": False}
    return {x: truth[v] if v in truth else -int(v) if minus else int(v) for x, minus, v in found}


class _Replay(Model):
    """Z3's model, evaluated without the circuit."""

    def __init__(self, expansion: Expansion, symbols: Mapping[Node, int]) -> None:
        self.expansion, self.symbols, self.deadline = expansion, symbols, expansion.deadline
        self.values = dict(expansion.known)
        self.values |= {x: unknown.in_model(symbols) for x, unknown in expansion.unknowns.items()}
        self.found: list[tuple[Term, Any]] = []
        """Predicates, each with a witness, which the model may lack. The outer ones come first."""
        self._tried: dict[Any, list[Any]] = {}
        self._steps = 0
        super().__init__(self.values)

    def __call__(self, whole: Term) -> Any:
        self._steps = 0
        for x in unknowns_of(whole) - self.values.keys():
            self.values[x] = self._any(x.sort, self.expansion.within.get(x, (None, None)))
            self.let(x, self.values[x])
        return super().__call__(whole)

    def _any(self, sort: Sort, within: Interval = (None, None)) -> Any:
        return Unknown(self.expansion.circuit, "", sort, within).in_model({})

    def span(self, lo: int, hi: int) -> range:
        self._steps += max(0, hi - lo)
        if self._steps > 10 * MOST_STEPS or self.deadline.passed:
            raise GaveUp(OUT_OF_TIME if self.deadline.passed else "a model is too large to replay")
        return range(lo, hi + 1)

    def tried(self, written: Term, predicate: Any) -> list[Any]:
        if predicate not in self._tried:
            witnesses = self.expansion.witnesses.get(written, {}).values()
            own = [witness.in_model(self.symbols) for witness in witnesses]
            found = list(islice(filter(predicate, own), 1)) or self._witness(written, predicate)
            self.found[:0] = [(written, value) for value in found]
            self._tried[predicate] = found or own or [self._any(written.sort[0])]
        return self._tried[predicate]

    def _witness(self, written: Term, predicate: Any) -> list[Any]:
        """One, or none if grounding proves that there is none."""
        known, x = dict(self.values), variable("witness", written.sort[0])

        def as_term(value: Any, sort: Sort) -> Term:
            if isinstance(sort, str):
                return (And() if value else Or()) if sort == BOOL else term(value)
            if origin := self.origin(value):
                return substitute(origin[0], {y: as_term(v, y.sort) for y, v in origin[1].items()})
            known[table := variable("table", sort)] = value
            return table

        question = [as_term(predicate, written.sort)(x)]
        window = self.expansion.window
        found = Grounding(known, None, question, window=window, deadline=self.deadline).search()
        if found.answer == "unsat":
            return []
        if found.answer == "unknown" or not predicate(value := found.model(x)):
            raise GaveUp(found.reason or "a chosen value was not settled")
        return [value]


@cache
def unknowns_of(whole: Term) -> frozenset[Term]:
    """Its variables, and its constants that have no definition."""
    return whole.variables | {c for c in mentioned(whole) if body_of(c) is None}
