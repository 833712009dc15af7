"""A user's claim as text, such as `overstows >= 2*n*m + expensive`."""

import ast
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import astuple, dataclass, replace
from functools import cache, cached_property, partial
from itertools import islice
from math import prod
from typing import Any

from ..logic.evaluation import Model
from ..logic.kernel.terms import BOOL, INT, And, Not, Or, Term, Value, function, substitute, term
from ..sizes import Dimensions
from . import cases
from .parsing import ExpressionError, Parsed, Phrase, outside
from .quantities import OPTIMA, SIZES, SYMBOLS, Observed, in_words

MAX_WORK = 200_000
"""Operations at one size."""

Reasons = tuple[tuple[str, Any], ...]
"""Pieces of a claim's text, each with its value in a counterexample."""

_parsed = cache(Parsed)


@dataclass(frozen=True)
class Expression:
    """A well-formed claim. It has its text alone, since a term cannot leave its process."""

    text: str
    any_vessel: bool = False
    denied: bool = False
    """The claim is that the text is never true."""
    premise: int | None = None
    """The claim is that this premise of the text is never met."""

    def __post_init__(self) -> None:
        self.require_room(dict.fromkeys(SIZES.values(), 1))

    def __reduce__(self) -> tuple[Any, ...]:
        return Expression, astuple(self)

    @property
    def parsed(self) -> Parsed:
        return _parsed(" ".join(self.text.split()), self.any_vessel)

    @property
    def name(self) -> str:
        if self.premise is None:
            return " ".join(self.text.split())
        return self.parsed.premises[self.premise][0]

    @property
    def _claim(self) -> Term:
        if self.premise is not None:
            return self.parsed.premises[self.premise][1]
        return Not(self.parsed.whole.term) if self.denied else self.parsed.whole.term

    @cached_property
    def goal(self) -> Term:
        """What is put to a solver, so that nothing is proved of an element that does not exist."""
        whole = And(*(need.formula for need in self.parsed.needs), self._claim)
        return substitute(whole, {outside: function([INT], lambda _: Or())})

    @property
    def mentioned(self) -> list[str]:
        return [name for name, symbol in SYMBOLS.items() if symbol in self.goal.variables]

    @property
    def optima(self) -> list[str]:
        return [name for name in OPTIMA if name in self.mentioned]

    @property
    def has_rivals(self) -> bool:
        """It speaks of other assignments than the given one."""
        return not {"min_overstows", "legal"}.isdisjoint(self.mentioned)

    def work(self, sizes: Dimensions) -> int:
        return _work(self.parsed.whole, sizes)

    def require_room(self, sizes: Dimensions) -> None:
        if self.work(sizes) > MAX_WORK:
            bounds = "--ports and --columns" if self.any_vessel else "--elements and --sets"
            advice = "loop less" + (f", or lower {bounds}" if max(sizes.values()) > 1 else "")
            raise ExpressionError(
                f"written out for {in_words(sizes, self.any_vessel)} it is too large, "
                f"with over {MAX_WORK:,} operations: {advice}",
                self.name,
            )

    def premises(self) -> list["Expression"]:
        """For each premise, and under its name, the claim that it is never met."""
        count = 0 if self.denied else len(self.parsed.premises)
        return [replace(self, premise=place) for place in range(count)]

    def failure(self, seen: Observed, witnesses: Sequence[Any] = ()) -> Reasons | None:
        """Why the claim is false of a concrete case, if it is."""
        strays: list[int] = []
        most = min(20_000, 20 * MAX_WORK // self.work(seen.sizes))
        values = seen.values() | {outside: strays.append}
        model = _OverAssignments(values, partial(cases.assignments, seen.case, witnesses, most))
        for need in self.parsed.needs:
            if not model(need.formula):
                size, index = in_words(seen.sizes, self.any_vessel), "".join(map(str, strays))
                fault = f"{need.text}: with {size} {need.fault}{index}; {need.advice}"
                raise ExpressionError(fault, self.name)
        if model(self._claim):
            return None
        _, *reasons = _reasons(self.parsed.whole, model, {})
        return tuple(dict.fromkeys(pair for pair in reasons if pair[0].strip("-0123456789")))


class _OverAssignments(Model):
    """It looks for each witness of `some_assignment` once."""

    def __init__(self, values: Mapping[Term, Any], others: Callable[[], Iterator[Any]]) -> None:
        super().__init__(values)
        self._witnesses = cache(lambda holds: list(islice(filter(holds, others()), 1)))

    def tried(self, written: Term, predicate: Any) -> list[Any]:
        return self._witnesses(predicate)


def _work(phrase: Phrase, most: Mapping[Term, int]) -> int:
    """How many operations it takes to write the phrase out, with each loop at its longest."""

    @cache
    def reach(number: Term) -> int:
        if not number.parts:
            return abs(int(number.name)) if number.kind == "numeral" else most[number]
        reaches = [reach(part) for part in number.parts if part.sort in (INT, BOOL)]
        return prod(reaches) if number.name == "*" else sum(reaches)

    total = times = 1
    for part in phrase.parts:
        if part.span:
            length = reach(term(part.span.hi) + part.span.lo) - (term(part.span.lo) is term(1))
            most, times = {**most, part.term: length}, times * max(1, length)
        else:
            total += times * _work(part, most)
    return total


def _reasons(phrase: Phrase, model: Model, bound: dict[Term, Term]) -> Iterator[tuple[str, Any]]:
    """The phrase with its value, and the parts that give it that value.

    Of a loop those are the parts at the first value of the variable that settles it.
    """

    def value(whole: Value, there: dict[Term, Term] = bound) -> Any:
        return model(substitute(term(whole), there))

    def settling(parts: Sequence[Phrase], there: dict[Term, Term]) -> Iterator[dict[Term, Term]]:
        first, *rest = parts
        if first.span:
            for x in range(value(first.span.lo, there), value(first.span.hi, there) + 1):
                yield from settling(rest, {**there, first.term: term(x)})
        elif rest and value(first.term, there) is not False:
            yield from settling(rest, there)
        elif not rest and value(first.term, there) is whole:
            yield there

    yield phrase.text, (whole := value(phrase.term))
    parts = list(phrase.parts)
    match phrase.node:
        case ast.Call(ast.Name("all" | "any" as name)) if whole is (name == "any"):
            bound = next(settling(parts, bound))
        case ast.Call(ast.Name("some_assignment")):
            parts = []
        case _ if any(part.span for part in parts):
            parts = []
        case ast.BoolOp(op) if whole is isinstance(op, ast.Or):
            parts = [next(part for part in parts if value(part.term) is whole)]
        case ast.Call(ast.Name("implies")) if whole:
            parts = [parts[value(parts[0].term)]]
        case ast.IfExp():
            del parts[2 if value(parts[0].term) else 1]
    for part in parts:
        yield from _reasons(part, model, bound)
