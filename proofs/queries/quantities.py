"""What a claim may mention, and what that is in the logic and in `spec`.

A claim is a term over a variable for each quantity, whose first argument is an assignment. To read
the claim is to give those variables values.
"""

from collections.abc import Callable, Sequence
from functools import cached_property, partial
from typing import Any

from ...spec.cargo import Transport, over, under
from ...spec.claims import Case, quantities
from ...spec.overstows import on_off_ports
from ...spec.reduction import DEFINITION_9, blocker, element_transport
from ..all_sizes import mlo
from ..all_sizes.agreement import location
from ..all_sizes.mlo import ASSIGNMENT, Vessel
from ..all_sizes.set_cover import totals
from ..all_sizes.set_cover.problem import CHOICE, ELEMENTS, SETS, k, m, n, size
from ..all_sizes.set_cover.reduction import expensive, reduced
from ..logic.evaluation import Model
from ..logic.kernel.terms import BOOL, INT, Term, function, variable
from ..sizes import Dimensions

B, alpha = Vessel.unknown("B"), variable("alpha", ASSIGNMENT)
best, K = variable("best", ASSIGNMENT), variable("K", CHOICE)
"""An optimal assignment, and a minimum cover."""

SIZES = {"n": n, "m": m, "P": B.P, "L": B.L}
RANGES = {"elements": ELEMENTS, "sets": SETS}
RANGES |= {"ports": B.ports, "columns": B.columns, "locations": B.locations}

OF_SET_COVERS: dict[str, tuple[str, ...]] = {
    **dict.fromkeys(["k", "blocker_overstows", "expensive", "misplaced", "min_cover"], ()),
    "member": ("elements", "columns"),
    "column": ("elements",),
    "cost": ("elements",),
    "blocked": ("columns",),
}
INDICES = {
    **dict.fromkeys(["allowed", "overstows", "min_overstows", "legal"], ()),
    **OF_SET_COVERS,
    "capacity": ("locations",),
    **dict.fromkeys(["free", "caused"], ("ports", "ports")),
    **dict.fromkeys(["preplaced", "placed"], ("ports", "ports", "locations")),
    "on_off": ("columns", "ports"),
}
"""Each quantity, with the range of each index. Only `some_assignment` mentions "legal"."""
TRUTHS, OPTIMA = ("legal", "member", "blocked", "on_off"), ("min_cover", "min_overstows")
SYMBOLS = {
    name: variable(name, (ASSIGNMENT, *[INT] * len(spans), BOOL if name in TRUTHS else INT))
    for name, spans in INDICES.items()
}

quotient = variable("quotient", (INT, INT, INT))
largest = variable("largest", ((INT, BOOL), (INT, INT), INT, INT, INT))
"""The logic has neither a // d, nor the largest f(x) of the x from lo to hi that pass a test."""

Key = tuple[Any, ...]
"""A quantity's name, and then its indices."""
Lookup = Callable[[Key], Any]


def span(name: str, sizes: Dimensions) -> range:
    return range(1, Model(sizes)(RANGES[name].hi) + 1)  # type: ignore[arg-type]


def in_words(sizes: Dimensions, any_vessel: bool) -> str:
    return " and ".join(f"{name} = {sizes[SIZES[name]]}" for name in ("PL" if any_vessel else "nm"))


def selected(lookup: Lookup, key: Key, spans: Sequence[range], choose: Any, outside: Any) -> Any:
    """The quantity at indices that may be unknown, and `outside` where one is out of range.

    `choose(index, x, then, otherwise)` is `then` if the index is x.
    """
    for place, (index, known) in enumerate(zip(key[1:], spans, strict=True), start=1):
        if not isinstance(index, int):
            found = outside
            for x in known:
                there = selected(
                    lookup, (*key[:place], x, *key[place + 1 :]), spans, choose, outside
                )
                found = choose(index, x, there, found)
            return found
        if index not in known:
            return outside
    return lookup(key)


def stated(name: str, any_vessel: bool) -> Term:
    """The quantity in the logic: of B, or else of Φ(A)."""
    V: Any = B if any_vessel else reduced(DEFINITION_9)
    meanings: dict[str, Callable[..., Term]] = {
        "allowed": lambda _: V.allowed,
        "overstows": partial(mlo.lid_overstows, V),
        "min_overstows": lambda _: mlo.lid_overstows(V, best),
        "legal": partial(mlo.is_legal, V),
        "capacity": lambda _, at: V.M(at),
        "free": lambda _, *at: V.ld(*at),
        "caused": partial(mlo.overstows_by, V),
        "preplaced": lambda _, *at: V.pre(*at),
        "placed": lambda a, *at: a(*at),
        "on_off": partial(mlo.is_on_off_port, V),
        "k": lambda _: k,
        "blocker_overstows": lambda a: mlo.overstows_by(V, a, *V.blocker),
        "expensive": partial(expensive, V),
        "misplaced": partial(totals.misplaced_elements, V),
        "min_cover": lambda _: size(K),
        "member": lambda _, *at: totals.member(*at),
        "column": partial(totals.column, V),
        "cost": partial(totals.element_cost, V),
        "blocked": partial(totals.is_blocked, V),
    }
    return function(SYMBOLS[name].sort[:-1], meanings[name])


class Observed:
    """The quantities of a concrete case, as `spec` computes them."""

    def __init__(self, case: Case, optima: Case | None = None) -> None:
        """`optima` is a case of the same vessel, which may know them already."""
        self.case, self._optima = case, optima or case
        problem, instance = case.problem, case.instance
        self.sizes = {n: problem.n, m: problem.m, B.P: instance.ports, B.L: instance.columns}

    @cached_property
    def _ports(self) -> dict[int, list[int]]:
        return on_off_ports(self.case.instance, self.case.legal_assignment)

    def __call__(self, key: Key) -> Any:
        case, problem, instance = self.case, self.case.problem, self.case.instance
        placed = case.legal_assignment
        match key:
            case ["legal"]:  # or else `legal_assignment` would have raised an error
                return True
            case ["allowed"]:
                return case.allowed
            case ["overstows"]:
                return case.caused.total()
            case ["min_overstows"]:
                return self._optima.fewest_overstows
            case ["min_cover"]:
                return len(self._optima.minimum_cover or ())
            case "capacity", at:
                return instance.capacity[location(at, instance.columns)]
            case "free" | "caused" as name, s, e:
                return (instance.free if name == "free" else case.caused)[Transport(s, e)]
            case "preplaced" | "placed" as name, s, e, at:
                counts = placed if name == "placed" else instance.preplaced
                return counts[Transport(s, e), location(at, instance.columns)]
            case "on_off", j, port:
                return port in self._ports[j]
            case "member", i, j:
                return j <= problem.m and problem.contains(i, j)
            case "column", i:
                [place] = placed.locations_of(element_transport(i))
                return place.column
            case "cost", i:
                return case.caused[element_transport(i)]
            case "blocked", j:
                return any(placed[blocker(problem.n), at] for at in (over(j), under(j)))
        return quantities(case)[key[0]]

    def values(self) -> dict[Term, Any]:
        """For a `Model`, in which an assignment is one of these."""

        def greatest(passes: Any, f: Any, lo: int, hi: int) -> Any:
            return max(f(x) for x in range(lo, hi + 1) if passes(x))

        found = {x: lambda seen, *at, name=name: seen((name, *at)) for name, x in SYMBOLS.items()}
        return {**found, **self.sizes, alpha: self, quotient: int.__floordiv__, largest: greatest}
