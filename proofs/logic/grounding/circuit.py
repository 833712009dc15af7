"""Quantifier-free formulas with shared nodes, folded as they are built, and their SMT-LIB text.

Z3's own constructors are slow, and other solvers need a script in any case.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import count, groupby
from math import inf
from typing import Any, TypeAlias

from ....workers import OUT_OF_TIME, Deadline
from ..kernel.terms import BOOL, INT, Sort

MOST_STEPS, MOST_NODES, MOST_SECONDS = 5_000_000, 500_000, 60
"""For one formula, whatever the deadline."""
_HUGE = 10**100
"""Intervals are widened to stay within this, since a larger integer may not be added to `inf`."""
_FEW = 16
"""A product is split on the values of a factor that has no more than these."""


class GaveUp(Exception):
    """The question is left undecided, and the message says why."""


@dataclass(eq=False, slots=True)
class Node:
    """A symbol, or an operator on parts. A number lies from `lo` to `hi`."""

    name: str
    sort: Sort
    head: str = ""
    parts: tuple[Any, ...] = ()
    lo: float = -inf
    hi: float = inf
    depth: int = 0
    is_count: bool = False
    """It is made of numerals, by sums and choices, so that a product with it can be linear."""
    ties: list["Wire"] = field(default_factory=list)
    """What a script that has this symbol must assert."""


Wire: TypeAlias = Node | int
"""A node, or a number or a truth value that is known."""


def interval(a: Wire) -> tuple[float, float]:
    return (a.lo, a.hi) if isinstance(a, Node) else _widened(a, a)


def settled(a: Wire) -> Wire:
    """The number itself, if its interval leaves no choice."""
    return int(a.lo) if isinstance(a, Node) and a.lo == a.hi else a


def _widened(lo: float, hi: float) -> tuple[float, float]:
    return (-inf if lo < -_HUGE else min(lo, _HUGE)), (inf if hi > _HUGE else max(hi, -_HUGE))


class Circuit:
    def __init__(self, deadline: Deadline) -> None:
        self._nodes: dict[tuple[Any, ...], Node] = {}
        self._products: dict[tuple[Wire, Wire], Wire] = {}
        self._numbers, self.deadline = count(1), deadline
        self.begin()

    def begin(self) -> None:
        """Each formula has its own allowance of steps and of time."""
        self._steps = self._next_look = 0
        self._until = Deadline.after(self.deadline.left(MOST_SECONDS))

    def spend(self, steps: int = 1) -> None:
        """Raises `GaveUp` once an allowance is used up."""
        self._steps += steps
        if self._steps >= self._next_look:
            self._next_look = self._steps + 1000
            if self.deadline.passed:
                raise GaveUp(OUT_OF_TIME)
            if self._steps > MOST_STEPS or len(self._nodes) > MOST_NODES or self._until.passed:
                raise GaveUp("the formula is too large to write out at this size")

    def symbol(self, stem: str, sort: Sort, lo: float = -inf, hi: float = inf) -> Node:
        """A new unknown. The number keeps its name apart from all others."""
        name = f"{re.sub('^(?![A-Za-z])|[^A-Za-z0-9]', '_', stem)}.{next(self._numbers)}"
        x = Node(name, sort)
        x.ties += [self.node("<=", BOOL, lo, x)] if lo > -inf else []
        x.ties += [self.node("<=", BOOL, x, hi)] if hi < inf else []
        x.lo, x.hi = _widened(lo, hi)
        return x

    def node(self, head: str, sort: Sort, *parts: Any) -> Node:
        """The operator on the parts, with nothing folded."""
        if (made := self._nodes.get(key := (head, *parts))) is None:
            self.spend()
            depth = 1 + max(part.depth if isinstance(part, Node) else 0 for part in parts)
            made = Node(f"t{next(self._numbers)}", sort, head, parts, depth=depth)
            self._nodes[key] = made
        return made

    def _number(self, head: str, parts: tuple[Wire, ...], lo: float, hi: float) -> Wire:
        made, (lo, hi) = self.node(head, INT, *parts), _widened(lo, hi)
        made.lo, made.hi = max(lo, made.lo), min(hi, made.hi)
        made.is_count = all(p.is_count for p in parts if isinstance(p, Node) and p.sort == INT)
        return settled(made)

    def negation(self, a: Wire) -> Wire:
        if not isinstance(a, Node):
            return not a
        return a.parts[0] if a.head == "not" else self.node("not", BOOL, a)

    def every(self, formulas: Iterable[Wire]) -> Wire:
        """It stops at the first that is false."""
        parts: dict[Node, None] = {}
        for formula in formulas:
            if isinstance(formula, Node):
                parts[formula] = None
            elif not formula:
                return False
        return self.node("and", BOOL, *parts) if len(parts) > 1 else next(iter(parts), True)

    def some(self, formulas: Iterable[Wire]) -> Wire:
        return self.negation(self.every(map(self.negation, formulas)))

    def implies(self, a: Wire, b: Wire) -> Wire:
        return self.some([self.negation(a), b])

    def at_most(self, a: Wire, b: Wire) -> Wire:
        if not isinstance(a, Node) and not isinstance(b, Node):
            return a <= b
        (a_lo, a_hi), (b_lo, b_hi) = interval(a), interval(b)
        if a is b or a_hi <= b_lo:
            return True
        return False if a_lo > b_hi else self.node("<=", BOOL, a, b)

    def equal(self, a: Wire, b: Wire) -> Wire:
        if not isinstance(a, Node):
            return self.equal(b, a) if isinstance(b, Node) else a == b
        if a is b:
            return True
        if a.sort == BOOL and not isinstance(b, Node):
            return a if b else self.negation(a)
        lo, hi = interval(b)
        return False if a.hi < lo or hi < a.lo else self.node("=", BOOL, a, b)

    def choice(self, test: Wire, a: Wire, b: Wire, sort: Sort = INT) -> Wire:
        if not isinstance(test, Node) or a == b:
            return a if test else b
        if test.head == "not":
            return self.choice(test.parts[0], b, a, sort)
        if sort == BOOL:
            return self.every([self.implies(test, a), self.some([test, b])])
        (a_lo, a_hi), (b_lo, b_hi) = interval(a), interval(b)
        lo, hi = min(a_lo, b_lo), max(a_hi, b_hi)
        if test.head == "<=" and test.parts == (a, b):  # the lesser of two
            hi = min(a_hi, b_hi)
        if test.head == "<=" and test.parts == (b, a):  # the greater
            lo = max(a_lo, b_lo)
        return self._number("ite", (test, a, b), lo, hi)

    def total(self, numbers: Iterable[Wire]) -> Wire:
        known = 0
        parts: list[Wire] = []
        for number in numbers:
            if isinstance(number, Node):
                parts.append(number)
            else:
                known += number
        parts += [known] if known or not parts else []
        if len(parts) == 1:
            return parts[0]
        los, his = zip(*map(interval, parts), strict=True)
        return self._number("+", tuple(parts), sum(los), sum(his))

    def times(self, a: Wire, b: Wire) -> Wire:
        if not isinstance(a, Node) and not isinstance(b, Node):
            return a * b
        if (a, b) not in self._products:
            self.spend()
            self._products[a, b] = self._product(*sorted((a, b), key=_difficulty))
        return self._products[a, b]

    def _product(self, a: Wire, b: Wire) -> Wire:
        """Linear if it can be. The first factor is the easier one to take apart."""
        if not isinstance(a, Node):
            if a in (0, 1):
                return b if a else 0
        elif a.is_count and a.head == "ite":
            test, one, other = a.parts
            return self.choice(test, self.times(one, b), self.times(other, b))
        elif a.is_count and a.head == "+":
            return self.total([self.times(part, b) for part in a.parts])
        elif a.is_count and not isinstance(a.parts[0], Node):
            return self.times(a.parts[0], self.times(a.parts[1], b))
        elif a.hi - a.lo < _FEW:
            values = range(int(a.lo), int(a.hi) + 1)
            return self.total(self.choice(self.equal(a, v), self.times(v, b), 0) for v in values)
        ends = [x * y if x and y else 0 for x in interval(a) for y in interval(b)]
        return self._number("*", (a, b), min(ends), max(ends))

    def learn(self, fact: Wire) -> None:
        """Narrows intervals by a formula that every script will assert."""
        match fact:
            case Node(head="and"):
                for part in fact.parts:
                    self.learn(part)
            case Node(head="<=", parts=(a, b)):
                _order(a, b, 0)
            case Node(head="not", parts=(Node(head="<=", parts=(b, a)),)):
                _order(a, b, 1)
            case Node(head="=", parts=(Node(sort="Int") as a, b)):
                _order(a, b, 0)
                _order(b, a, 0)


def _order(a: Wire, b: Wire, gap: int) -> None:
    """a + gap ≤ b"""
    if isinstance(a, Node):
        a.hi = min(a.hi, interval(b)[1] - gap)
    if isinstance(b, Node):
        b.lo = max(b.lo, interval(a)[0] + gap)


def _difficulty(a: Wire) -> tuple[int, float]:
    return (2 - a.is_count, a.hi - a.lo) if isinstance(a, Node) else (0, 0)


class Transcript:
    """A script that grows. It has only the nodes that its assertions reach."""

    def __init__(self) -> None:
        self.symbols: dict[Node, int] = {}
        """Those declared, each with the number of its ties that are asserted."""
        self.is_linear = True
        self._text = ""

    def __str__(self) -> str:
        logic = "QF_UFLIA" if self.is_linear else "QF_UFNIA"
        return f"(set-logic {logic})\n{self._text}(check-sat)\n"

    def add(self, formulas: Iterable[Wire]) -> str:
        """Asserts the formulas and the ties of their symbols, and returns the new text."""
        asserted, lines = list(formulas), []
        reached: dict[Node, None] = {}
        waiting = [*asserted, *self.symbols]
        while waiting:
            if not isinstance(x := waiting.pop(), Node) or x in reached:
                continue
            reached[x] = None
            waiting += x.parts
            if not x.parts:
                if x not in self.symbols:
                    *arguments, value = (x.sort,) if isinstance(x.sort, str) else x.sort
                    sorts = " ".join(map(str, arguments))
                    lines.append(f"(declare-fun {x.name} ({sorts}) {value})")
                ties, self.symbols[x] = x.ties[self.symbols.get(x, 0) :], len(x.ties)
                asserted += ties
                waiting += ties
            elif x.head == "*" and isinstance(x.parts[0], Node):
                self.is_linear = False
        inner = sorted((x for x in reached if x.parts), key=lambda x: x.depth)
        layers = [" ".join(map(_binding, layer)) for _, layer in groupby(inner, lambda x: x.depth)]
        lines += ["(assert", *(f"(let ({layer})" for layer in layers)]
        lines.append(f"(and true true {' '.join(map(_text, asserted))}){')' * len(layers)})\n")
        self._text += (text := "\n".join(lines))
        return text


def _binding(x: Node) -> str:
    return f"({x.name} ({' '.join([x.head, *map(_text, x.parts)]).lstrip()}))"


def _text(a: Wire) -> str:
    if isinstance(a, Node):
        return a.name
    return str(a).lower() if a >= 0 else f"(- {-a})"
