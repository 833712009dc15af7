"""A term written out as a circuit, given the values of some of its unknowns.

A table has a symbol for each entry that is read. Two things cannot be written out, and become
unknowns: the far part of a range whose end has no bound, and the witness of a quantifier that has
no range. Every true model gives those a value, so no model is lost.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache, partial
from itertools import repeat
from math import inf, prod
from operator import itemgetter
from typing import Any

from ....workers import Deadline
from ..kernel.notation import SUM, loop_of
from ..kernel.rules import body_of
from ..kernel.terms import BOOL, INT, Sort, Term
from .circuit import Circuit, GaveUp, Node, Wire, interval, settled

Interval = tuple[int | None, int | None]
Scope = dict[Term, Any]
"""The wires, and the functions on wires, that bound variables stand for."""

_WIDEST = 128
"""The most values of an unknown index, or of an unknown end of a range, that are gone through."""
_loop_of = cache(loop_of)


@dataclass(eq=False)
class Entries:
    """A table in a model: some entries, and one value everywhere else."""

    entries: dict[tuple[int, ...], int]
    default: int = 0

    def __call__(self, *index: int) -> int:
        return self.entries.get(index, self.default)


@dataclass(eq=False)
class Unknown:
    """A number, a truth value or a table, as symbols: one for each index at which it is read."""

    circuit: Circuit
    name: str
    sort: Sort
    within: Interval = (None, None)
    reads: dict[tuple[Wire, ...], tuple[tuple[Wire, ...], Node]] = field(default_factory=dict)
    """For each index, the same as numerals and symbols, and the entry."""
    _function: Node | None = None
    """Ties entries together. It is slow, so it is made only once an index is unknown."""

    def __call__(self, *index: Wire) -> Wire:
        if index not in self.reads:
            lo, hi = self.within
            ends = -inf if lo is None else lo, inf if hi is None else hi
            entry = self.circuit.symbol(self.name, _value_sort(self.sort), *ends)
            self.reads[index] = tuple(map(self._named, index)), entry
            untied = [self.reads[index]]
            if self._function is None and any(isinstance(i, Node) for i in index):
                self._function = self.circuit.symbol(self.name, self.sort)
                untied = list(self.reads.values())
            for place, x in untied if self._function else []:
                call = self.circuit.node("", x.sort, self._function, *place)
                x.ties.append(self.circuit.equal(x, call))
        return settled(self.reads[index][1])

    def _named(self, i: Wire) -> Wire:
        if not isinstance(i, Node) or not i.parts:
            return i
        x = self.circuit.symbol("index", i.sort)
        x.ties.append(self.circuit.equal(x, i))
        return x

    def in_model(self, values: Mapping[Node, int]) -> Any:
        lo, hi = self.within
        default = max(lo or 0, 0) if hi is None or hi >= 0 else hi
        table = Entries({}, False if _value_sort(self.sort) == BOOL else default)
        for place, entry in self.reads.values():
            if entry in values:
                index = tuple(values[i] if isinstance(i, Node) else i for i in place)
                table.entries[index] = values[entry]
        return table() if isinstance(self.sort, str) else table


def _value_sort(sort: Sort) -> Sort:
    return sort if isinstance(sort, str) else sort[-1]


class Expansion:
    def __init__(
        self,
        known: Mapping[Term, Any],
        within: Mapping[Term, Interval],
        window: int,
        deadline: Deadline,
    ) -> None:
        self.known, self.within, self.window, self.deadline = known, within, window, deadline
        self.circuit = Circuit(deadline)
        self.unknowns: dict[Term, Unknown] = {}
        self.witnesses: dict[Term, dict[Any, Unknown]] = {}
        """For each predicate without a range, and each meaning that it has had, its witness."""
        self.ranges_fit = self.circuit.symbol("fit", BOOL)
        """If true, no range goes beyond its window."""
        self._meanings: dict[Term, Callable[[Scope], Any]] = {}
        self._tables: dict[Any, Any] = {}

    def __call__(self, whole: Term) -> Any:
        self.circuit.begin()
        return self._meaning(whole)({x: self._free(x) for x in _variables(whole)})

    def wired(self, value: Any, sort: Sort) -> Any:
        """A value or an `Unknown` as a wire, or as a function on wires if it is a table."""
        if isinstance(sort, str):
            if isinstance(value, Unknown):
                return value()
            return bool(value) if sort == BOOL else int(value)
        if value not in self._tables:
            self._tables[value] = cache(partial(self._read, value, sort[-1]))
        return self._tables[value]

    def _free(self, x: Term) -> Any:
        if x not in self.known and x not in self.unknowns:
            self.unknowns[x] = self._unknown(x.name, x.sort, self.within.get(x, (None, None)))
        return self.wired(self.known[x] if x in self.known else self.unknowns[x], x.sort)

    def _unknown(self, name: str, sort: Sort, within: Interval = (None, None)) -> Unknown:
        if not all(isinstance(part, str) for part in sort):
            raise GaveUp(f"{name} is a function of functions")
        return Unknown(self.circuit, name, sort, within)

    def _meaning(self, whole: Term) -> Callable[[Scope], Any]:
        """The term as a function of its variables, which remembers its values."""
        if whole in self._meanings:
            return self._meanings[whole]
        if whole.kind == "variable":
            return itemgetter(whole)
        if whole.kind == "numeral":
            number = int(whole.name)
            return lambda _: number
        work, done = self._work(whole), dict[Any, Any]()
        key_of = itemgetter(*_variables(whole)) if whole.variables else lambda _: ()

        def meaning(scope: Scope) -> Any:
            if (value := done.get(key := key_of(scope))) is None:
                value = done[key] = work(scope)
            return value

        return self._meanings.setdefault(whole, meaning)

    def _work(self, whole: Term) -> Callable[[Scope], Any]:
        if whole is SUM:
            return lambda _: cache(self._sum)
        if whole.kind == "constant":
            body = body_of(whole)
            return lambda _: self._free(whole) if body is None else self._meaning(body)({})
        if whole.kind == "function":
            return partial(self._function, whole.parts[:-1], self._meaning(whole.parts[-1]))
        if whole.name in ("exists", "choose"):
            return self._binder(whole)
        first, *rest = parts = [self._meaning(part) for part in whole.parts]
        if whole.kind == "application":
            return lambda scope: first(scope)(*[part(scope) for part in rest])
        c, last = self.circuit, parts[-1]
        works: dict[str, Callable[[Scope], Any]] = {
            "and": lambda s: c.every(part(s) for part in parts),
            "or": lambda s: c.some(part(s) for part in parts),
            "not": lambda s: c.negation(first(s)),
            "=>": lambda s: first(s) is False or c.implies(first(s), last(s)),
            "=": lambda s: c.equal(first(s), last(s)),
            "<=": lambda s: c.at_most(first(s), last(s)),
            "<": lambda s: c.negation(c.at_most(last(s), first(s))),
            "+": lambda s: c.total([first(s), last(s)]),
            "-": lambda s: c.total([first(s), c.times(-1, last(s))]),
            "*": lambda s: 0 if first(s) == 0 else c.times(first(s), last(s)),
            "ite": lambda s: (
                c.choice(test, rest[0](s), last(s), whole.sort)
                if isinstance(test := first(s), Node)
                else (rest[0] if test else last)(s)
            ),
        }
        return works[whole.name]

    @staticmethod
    def _function(bound: tuple[Term, ...], body: Callable[[Scope], Any], scope: Scope) -> Any:
        if len(bound) == 1:  # as for every summand
            return lambda value: body({**scope, bound[0]: value})
        return lambda *values: body({**scope, **dict(zip(bound, values, strict=True))})

    def _sum(self, f: Callable[[Wire], Wire], lo: Wire, hi: Wire) -> Wire:
        c, (points, goes_on) = self.circuit, self._points(lo, hi)
        terms = [f(x) if inside is True else c.choice(inside, f(x), 0) for x, inside in points]
        return c.total([*terms, c.choice(goes_on, self._rest(goes_on, INT), 0)])

    def _some(self, f: Callable[[Wire], Wire], lo: Wire, hi: Wire) -> Wire:
        c, (points, goes_on) = self.circuit, self._points(lo, hi)
        found = c.some(f(x) if inside is True else c.every([inside, f(x)]) for x, inside in points)
        return c.some([found, c.every([goes_on, self._rest(goes_on, BOOL)])])

    def _points(self, lo: Wire, hi: Wire) -> tuple[Iterator[tuple[Wire, Wire]], Wire]:
        """Points, each with whether it is in the range; and whether the range goes beyond them."""
        if not isinstance(lo, Node) and not isinstance(hi, Node):
            self.circuit.spend(max(1, hi - lo))
            return zip(range(lo, hi + 1), repeat(True)), False
        c, (least, latest), (earliest, most) = self.circuit, interval(lo), interval(hi)
        start = int(least) if latest - least < _WIDEST else lo
        if isinstance(start, Node) or most - max(earliest, least) >= _WIDEST:
            length = self.window
        else:
            length = max(0, int(most - least) + 1)
        c.spend(max(1, length))

        def points() -> Iterator[tuple[Wire, Wire]]:
            for i in range(length):
                x = c.total([start, i]) if isinstance(start, Node) else start + i
                inside = c.every([isinstance(start, Node) or c.at_most(lo, x), c.at_most(x, hi)])
                if inside is not False:
                    yield x, inside

        return points(), c.every([c.at_most(c.total([start, length]), hi), c.at_most(lo, hi)])

    def _rest(self, goes_on: Wire, sort: Sort) -> Wire:
        """What the part of a range beyond its window comes to."""
        if goes_on is False:
            return 0
        rest = self.circuit.symbol("rest", sort)
        rest.ties.append(self.circuit.negation(self.circuit.every([self.ranges_fit, goes_on])))
        return rest

    def _binder(self, whole: Term) -> Callable[[Scope], Any]:
        [written] = whole.parts
        if whole.name == "exists" and (loop := _loop_of(written)):
            x, lo, hi, body = loop[0], *map(self._meaning, loop[1:])
            return lambda s: self._some(lambda at: body({**s, x: at}), lo(s), hi(s))
        meaning, witnesses = self._meaning(written), self.witnesses.setdefault(written, {})

        def work(scope: Scope) -> Any:
            if (predicate := meaning(scope)) not in witnesses:
                witnesses[predicate] = self._unknown("witness", written.sort[0])
            witness = self.wired(witnesses[predicate], written.sort[0])
            return witness if whole.name == "choose" else predicate(witness)

        return work

    def instances(self, written: Term, value: Any) -> list[Wire]:
        """If the value satisfies the predicate then so does its witness."""
        self.circuit.begin()
        wired = partial(self.wired, sort=written.sort[0])
        return [
            self.circuit.implies(predicate(wired(value)), predicate(wired(witness)))
            for predicate, witness in list(self.witnesses.get(written, {}).items())
        ]

    def _read(self, table: Any, sort: Sort, *index: Wire) -> Wire:
        """An entry. An index that has few values is split on them."""
        c, index = self.circuit, tuple(map(settled, index))
        unsure = [(place, i) for place, i in enumerate(index) if isinstance(i, Node)]
        if not unsure:
            return table(*index) if isinstance(table, Unknown) else self.wired(table(*index), sort)
        cases: list[tuple[Wire, Wire]]
        if prod(max(1, i.hi - i.lo + 1) for _, i in unsure) <= _WIDEST:
            (place, i), read = unsure[0], self._tables[table]
            cases = [
                (c.equal(i, v), read(*index[:place], v, *index[place + 1 :]))
                for v in range(int(i.lo), int(max(i.lo, i.hi)) + 1)
            ]
        elif isinstance(table, Unknown):
            return table(*index)
        elif isinstance(table, Entries):
            cases = [(c.every(map(c.equal, index, at)), v) for at, v in table.entries.items()]
            cases.append((True, table.default))
        else:
            raise GaveUp("a given table is read at an index that has no bound")
        c.spend(len(cases))
        value = cases.pop()[1]
        for test, entry in cases:
            value = c.choice(test, entry, value, sort)
        return value


@cache
def _variables(whole: Term) -> tuple[Term, ...]:
    """The free ones, in an order that does not depend on where they lie in memory."""
    if whole.kind == "variable":
        return (whole,)
    found = dict.fromkeys(x for part in whole.parts for x in _variables(part))
    return tuple(x for x in found if x in whole.variables)
