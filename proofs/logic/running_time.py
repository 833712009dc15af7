"""Bounds the running time of nested loops by a polynomial, or refuses them.

A sum or a quantifier over a range is a loop. A step is one turn of a loop, one operator, or one
look-up in an input table. The length of a loop may depend on the sizes, which are written in
unary, and on no other input number, for those are written in binary. The bound on the numbers
that arise is a polynomial too, so they are short and each step takes polynomial time.
`coq/Polynomial.v` makes the same check, and proves it right.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, reduce
from operator import add

from .kernel.terms import INT, Term
from .loops import LOOPS, Code, NotPolynomial, as_loops

__all__ = ["NotPolynomial", "Program", "RunningTime", "running_time"]

BINARY = "X"
"""Stands for the largest absolute value of an input number that is no size."""

Polynomial = Counter[tuple[str, ...]]
"""The coefficient, never negative, of each product of names."""


@dataclass(frozen=True, eq=False)
class Program:
    """Computes each of the outputs from the inputs. The sizes are inputs that are at least 0.

    An input is a variable for a number or a table. A table is finite, and 0 or false elsewhere.
    """

    name: str
    outputs: Sequence[Term]
    inputs: Sequence[Term]
    sizes: Sequence[Term]


@dataclass(frozen=True)
class RunningTime:
    steps: Polynomial
    numbers: Polynomial
    """No number that arises is larger than this in absolute value."""
    sizes: tuple[str, ...]

    def __str__(self) -> str:
        return (
            f"at most {_rounded_up(self.steps)} steps, on numbers up to "
            f"{_rounded_up(self.numbers)}, where N = max({', '.join([*self.sizes, '1'])}) and "
            f"{BINARY} ≥ 1 bounds the other input numbers"
        )


@cache
def running_time(program: Program) -> RunningTime:
    outputs = [as_loops(output, program.inputs) for output in program.outputs]
    names = {x.name for x in program.sizes if x.sort == INT and x in set(program.inputs)}
    if len(names - {BINARY}) < len(program.sizes):
        raise NotPolynomial("each size must be an input number with a name of its own")
    reader = _Reader(set(program.sizes))
    steps = reduce(add, (reader.read(code, {}).steps for code in outputs))
    return RunningTime(steps, reader.numbers, tuple(x.name for x in program.sizes))


def _rounded_up(polynomial: Polynomial) -> str:
    """One term that is at least the polynomial."""
    binary = max((names.count(BINARY) for names in polynomial), default=0)
    unary = max((len(names) - names.count(BINARY) for names in polynomial), default=0)
    powers = [f"{x}^{d}" if d > 1 else x for x, d in (("N", unary), (BINARY, binary)) if d]
    return "·".join([f"{polynomial.total():,}", *powers])


def _number(value: int) -> Polynomial:
    return Counter({(): value} if value > 0 else {})


def _times(one: Polynomial, other: Polynomial) -> Polynomial:
    product: Polynomial = Counter()
    for names, c in one.items():
        product.update({tuple(sorted(names + more)): c * d for more, d in other.items()})
    return product


def _is_unary(polynomial: Polynomial) -> bool:
    return all(BINARY not in names for names in polynomial)


_ZERO, _ONE = _number(0), _number(1)


@dataclass(frozen=True)
class _Bounds:
    """A term takes at most `steps`, and if it is a number it lies from -`below` to `above`."""

    steps: Polynomial
    below: Polynomial
    above: Polynomial


class _Reader:
    def __init__(self, sizes: set[Term]) -> None:
        self.sizes, self.numbers = sizes, _ONE

    def read(self, code: Code, counters: Mapping[int, _Bounds]) -> _Bounds:
        if code.head == "counter":
            return counters[code.label]
        if code.head in LOOPS:
            found = self._loop(code, counters)
        elif code.head == "read" and code.label in self.sizes:
            found = _Bounds(_ZERO, _ZERO, Counter({(code.label.name,): 1}))
        else:
            found = _operation(code, [self.read(part, counters) for part in code.parts])
        self.numbers = self.numbers | found.below | found.above
        return found

    def _loop(self, loop: Code, counters: Mapping[int, _Bounds]) -> _Bounds:
        lo, hi, body = loop.parts
        first, last = self.read(lo, counters), self.read(hi, counters)
        from_one = lo.head == "constant" and lo.label >= 1
        turns = last.above if from_one else last.above + first.below + _ONE
        if not _is_unary(turns):
            names = ", ".join(dict.fromkeys([*self._numbers_in(lo), *self._numbers_in(hi)]))
            raise NotPolynomial(
                f"the length of {loop.where} depends on a number written in binary"
                + (names and f" ({names})")
            )
        each = self.read(body, {**counters, loop.label: _Bounds(_ZERO, first.below, last.above)})
        steps = first.steps + last.steps + _times(turns, each.steps + _ONE)
        return _Bounds(steps, _times(turns, each.below), _times(turns, each.above))

    def _numbers_in(self, code: Code) -> Iterator[str]:
        if code.head == "read" and code.label not in self.sizes:
            yield code.label.name
        for part in code.parts:
            yield from self._numbers_in(part)


def _operation(code: Code, parts: Sequence[_Bounds]) -> _Bounds:
    steps = reduce(add, (part.steps for part in parts), _ONE) if parts else _ZERO
    match code.head, parts:
        case "constant", _:
            return _Bounds(steps, _number(-code.label), _number(code.label))
        case "read", _:
            return _Bounds(steps, Counter({(BINARY,): 1}), Counter({(BINARY,): 1}))
        case "choice" | "cases", [test, a, b]:
            steps = test.steps + (a.steps | b.steps) + _ONE
            return _Bounds(steps, a.below | b.below, a.above | b.above)
        case "least", [a, b]:
            return _Bounds(steps, a.below | b.below, a.above if _is_unary(a.above) else b.above)
        case "greatest", [a, b]:
            return _Bounds(steps, a.below if _is_unary(a.below) else b.below, a.above | b.above)
        case "plus", [a, b]:
            return _Bounds(steps, a.below + b.below, a.above + b.above)
        case "minus", [a, b]:
            return _Bounds(steps, a.below + b.above, a.above + b.below)
        case "product", [a, b]:
            below = _times(a.below, b.above) | _times(a.above, b.below)
            return _Bounds(steps, below, _times(a.above, b.above) | _times(a.below, b.below))
    return _Bounds(steps, _ZERO, _ZERO)
