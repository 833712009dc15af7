"""The terms that a user's claim is given, if it is a Python function."""

from collections.abc import Callable, Iterable
from typing import Any

import z3

from ...spec.cargo import Location, Transport, over, under
from ...spec.reduction import free_transports
from ..bounded.terms import Formula, Number
from ..sizes import Dimensions
from .arithmetic import undefined
from .guards import variables
from .quantities import INDICES, TRUTHS, Lookup, selected, span


def _given(name: str) -> Any:
    """Read-only, since setting one would leave the others as they are."""
    return property(lambda symbols: symbols._lookup((name,)))


class Symbols:
    """An MSC* instance of one size with a legal assignment of its MLO instance, as Z3 terms."""

    k: Number = _given("k")
    allowed: Number = _given("allowed")
    overstows: Number = _given("overstows")
    blocker_overstows: Number = _given("blocker_overstows")
    expensive: Number = _given("expensive")
    misplaced: Number = _given("misplaced")
    min_cover: Number = _given("min_cover")
    min_overstows: Number = _given("min_overstows")

    def __init__(self, sizes: Dimensions, lookup: Lookup) -> None:
        self._sizes, self._lookup = sizes, lookup
        self.elements, self.sets = span("elements", sizes), span("sets", sizes)
        self.columns = span("columns", sizes)
        self.n, self.m = len(self.elements), len(self.sets)

    @property
    def optimal(self) -> Formula:
        """The assignment has the fewest lid overstows."""
        return self.overstows == self.min_overstows

    def member(self, i: int | Number, j: int | Number) -> Formula:
        """s_i ∈ C_j. It is false for an expensive column j."""
        return self._at("member", i, j)

    def column(self, i: int | Number) -> Number:
        """The column that carries e_i."""
        return self._at("column", i)

    def cost(self, i: int | Number) -> Number:
        """The lid overstows of e_i."""
        return self._at("cost", i)

    def blocked(self, j: int | Number) -> Formula:
        """Column j carries a container of the blocker."""
        return self._at("blocked", j)

    def on_off(self, j: int | Number, port: int | Number) -> Formula:
        """port ∈ O_j (Definition 4)."""
        return self._at("on_off", j, port)

    def count(self, transport: Transport, location: Location) -> Number:
        """α^free(t)_l, for a free transport."""
        voyage, places = self._free(transport), [f(j) for f in (over, under) for j in self.columns]
        at = places.index(self._among(places, location, "location")) + 1
        return self._lookup(("placed", *voyage, at))

    def caused(self, transport: Transport) -> Number:
        """#LO(t) (equation 8), for a free transport."""
        return self._lookup(("caused", *self._free(transport)))

    def _free(self, transport: Transport) -> Any:
        return self._among(free_transports(self.n, self.m), transport, "free transport")

    def _among(self, known: Iterable[Any], wanted: Any, what: str) -> Any:
        for item in known:
            if item == wanted:
                return item
        raise ValueError(f"with n = {self.n} and m = {self.m} there is no {what} {wanted}")

    def _at(self, name: str, *given: Any) -> Any:
        indices, spans = [], [span(each, self._sizes) for each in INDICES[name]]
        for index, known, what in zip(given, spans, INDICES[name], strict=True):
            is_open = z3.is_arith(index) and any(True for _ in variables(index))
            indices.append(index if is_open else self._among(known, index, what[:-1]))
        outside = undefined(sort_of(name)) if any(map(z3.is_expr, indices)) else None
        key = name, *indices
        return selected(self._lookup, key, spans, lambda i, x, *ab: z3.If(i == x, *ab), outside)


UserClaim = Callable[[Symbols], Formula | bool]


def sort_of(name: str) -> z3.SortRef:
    return z3.BoolSort() if name in TRUTHS else z3.IntSort()
