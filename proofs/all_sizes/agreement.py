"""The definitions of MLO evaluated on concrete cases, one by one, against `spec`.

This ties the theorems to the rest of the suite. It runs beside every proof, so that a change to
`spec` which the definitions do not follow leaves the claims unproved.
"""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import product, starmap
from random import Random
from typing import Any

from ... import spec
from ...spec.cargo import Location, Placement, Transport
from ..logic.evaluation import Model
from ..logic.kernel.definitions import definition
from . import mlo, samples
from .mlo import Vessel
from .samples import Pick, Stowage, Tables

Values = tuple[str, object, object]
"""What is compared, its value by the definitions, and its value by `spec`."""

ANY = Vessel.unknown("B")
_SMALL = [(P, L, lots, 3) for P in (2, 3, 5, 6) for L in (1, 2) for lots in (1, 2, 4)]
_LARGE = [(24, 1, 14, 2), (3, 40, 30, 2), (9, 5, 25, 10**12)]
_ENUMERATED = [(P, L, 5 - L, 1) for P in (3, 4, 5) for L in (1, 1, 2)] + [(4, 1, 2, 3)] * 3
_ENUMERATED += [(3, 3, 2, 1), (8, 1, 5, 1)]
"""P, L, how many lots of free and of pre-placed cargo, and the most containers in a lot."""
_FAR = (3, 40), (33, 1)
"""P and L, where each rule is broken at the last port and in the last column."""


def first_disagreement() -> str | None:
    """What differs from `spec` on general instances, if anything does."""
    return first_difference(("on a general instance", values) for values in comparisons())


def first_difference(cases: Iterable[tuple[str, Iterable[Values]]]) -> str | None:
    """Each case is where it is, in words, and the values there."""
    where = "on a sample"
    try:
        for where, values in cases:
            for what, ours, theirs in values:
                if ours != theirs:
                    return f"the definitions differ from spec on {what} {where}"
    except spec.SpecError as error:
        return f"spec refuses what the definitions accept {where}: {error}"
    except (Exception, SystemExit) as error:
        return f"the comparison with spec failed {where}: {error!r}"
    return None


def accepts(function: Callable[..., object], *arguments: object) -> bool:
    """Does this function of `spec` take these arguments?"""
    try:
        function(*arguments)
    except spec.SpecError:
        return False
    return True


def comparisons() -> Iterator[Iterator[Values]]:
    random = Random(2008)
    yield _compare_case(samples.IN_PORT, Counter())
    yield _compare_ranges(samples.NO_ROOM)
    for size in (*_SMALL, *_LARGE):
        yield from _compare_near(random, random.choice, *samples.packed(random, *size))
    for size in _ENUMERATED:
        B, _ = samples.packed(random, *size)
        yield _compare_question(B)
    yield _compare_question(samples.NO_ROOM)
    for P, L in _FAR:
        yield from _compare_near(random, max, *samples.far(P, L))


def _compare_near(
    random: Random, pick: Pick, B: Tables, legal: Stowage
) -> Iterator[Iterator[Values]]:
    yield from starmap(_compare_case, samples.near_assignments(random, pick, B, legal))
    yield from map(_compare_conditions, samples.near_instances(pick, B))


def model_of(B: Tables) -> Model:
    """`ANY` is this instance, and a quantifier over assignments tries every placing."""
    parts = [B.P, B.L, _lookup(B.ld), _lookup(B.pre), B.M.__getitem__, B.allowed]
    return Model(
        dict(zip(ANY.parts, parts, strict=True)), lambda _: map(_lookup, samples.placings(B))
    )


def _lookup(table: Mapping[Any, int]) -> Callable[..., int]:
    return lambda *key: table.get(key, 0)


def location(number: int, columns: int) -> Location:
    return Location("o", number) if number <= columns else Location("u", number - columns)


def number_of(place: Location, columns: int) -> int:
    return place.column + columns * (place.deck == "u")


def placements(stowage: Mapping[Any, int], columns: int) -> dict[Placement, int]:
    return {(Transport(s, e), location(at, columns)): c for (s, e, at), c in stowage.items()}


def as_function(assignment: Mapping[Placement, int], columns: int) -> Callable[..., int]:
    """α^free with the locations numbered 1 to 2L."""
    return _lookup({(*t, number_of(at, columns)): c for (t, at), c in assignment.items()})


def instance_of(B: Tables) -> spec.Instance:
    free = {Transport(*voyage): count for voyage, count in B.ld.items()}
    capacity = {location(at, B.L): room for at, room in B.M.items()}
    return spec.Instance(B.P, B.L, free, placements(B.pre, B.L), capacity, B.allowed)


def assignment_of(B: Tables, alpha: Stowage) -> spec.Assignment:
    return spec.Assignment(placements(alpha, B.L))


def _compare_ranges(B: Tables) -> Iterator[Values]:
    """No definition looks beyond the ports and locations of B, so `spec` must refuse that."""
    roomy = replace(B, M=B.M + B.M)
    for stray in samples.outside(B):
        [(s, e, at)] = stray
        more: dict[str, Any]
        more = {"ld": B.ld + Counter([(s, e)])} if at == 1 else {"M": B.M + Counter([at])}
        for change in more, {"pre": stray}:
            yield "cargo out of range", False, accepts(instance_of, replace(roomy, **change))
        for question in spec.is_legal, spec.lid_overstows:
            yield "Definition 1", False, accepts(question, instance_of(B), assignment_of(B, stray))
    is_assignment = model_of(B).of(mlo.is_assignment, ANY)
    for alpha in (Counter({(1, 2, 1): count}) for count in (-1, 0, 1)):
        yield "Definition 1", is_assignment(_lookup(alpha)), accepts(assignment_of, B, alpha)


def _compare_conditions(B: Tables) -> Iterator[Values]:
    model = model_of(B)
    try:
        instance_of(B)
    except spec.InvalidInstance as error:
        rules = [mlo.condition_1, mlo.condition_2, mlo.condition_3, mlo.condition_4]
        for number, rule in enumerate(rules, start=1):
            if f"(equation {number})" in str(error):
                yield f"condition ({number})", model(rule(ANY)), False
                return
        yield "the ranges of the numbers", model(mlo.in_naturals(ANY)), False
    else:
        yield "conditions (1)-(4)", model(mlo.is_instance(ANY)), True


def _compare_case(B: Tables, alpha: Stowage) -> Iterator[Values]:
    model = model_of(B)
    try:
        instance = instance_of(B)
    except spec.InvalidInstance:
        yield "conditions (1)-(4)", model(mlo.is_instance(ANY)), False
        return
    yield from compare_tables(model, ANY, instance)
    assignment = assignment_of(B, alpha)
    yield "Definition 1", placements(+alpha, B.L), dict(assignment)
    yield from compare_assignment(model, ANY, instance, assignment)


def _compare_question(B: Tables) -> Iterator[Values]:
    """Definition 6, just below the optimum and at it."""
    model = model_of(B)
    if not model(mlo.is_instance(ANY)):
        return
    is_legal, cost = model.of(mlo.is_legal, ANY), model.of(mlo.lid_overstows, ANY)
    legal = {
        frozenset(placements(alpha, B.L).items()): cost(_lookup(alpha))
        for alpha in samples.placings(B)
        if is_legal(_lookup(alpha))
    }
    theirs = Counter(frozenset(a.items()) for a in spec.legal_assignments(instance_of(B)))
    yield "the legal assignments", Counter(legal.keys()), theirs
    fewest = min(legal.values(), default=None)
    yield "the optimum", fewest, spec.fewest_overstows(instance_of(B))
    for allowed in {max(0, (fewest or 0) - 1), fewest or 0, (fewest or 0) + 1}:
        asked = replace(B, allowed=allowed)
        ours = model_of(asked)(mlo.mlo_is_yes(ANY))
        yield "Definition 6", ours, spec.is_yes_instance(instance_of(asked))


def entries(
    table: Callable[..., int], instance: spec.Instance, voyages: Iterable[tuple[int, int]]
) -> dict[Placement, int]:
    """Those that are not 0."""
    return {
        (Transport(s, e), location(at, instance.columns)): count
        for s, e in voyages
        for at in range(1, 2 * instance.columns + 1)
        if (count := table(s, e, at))
    }


def compare_tables(
    model: Model,
    B: Vessel,
    instance: spec.Instance,
    voyages: Collection[tuple[int, int]] | None = None,
) -> Iterator[Values]:
    """Each part of B. With `voyages`, its tables are read only there and where `spec` has cargo."""
    P, L, ld, pre, M, allowed = map(model, B.parts)
    numbers = instance.ports, instance.columns, instance.allowed_overstows
    yield "P, L and k'", (P, L, allowed), numbers
    everywhere = product(range(1, P + 1), repeat=2)
    voyages = {*(everywhere if voyages is None else voyages), *instance.transports}
    yield "LD", {t: ld(*t) for t in voyages if ld(*t)}, dict(instance.free)
    yield "LD", [ld(*t) for t in voyages], [instance.free[Transport(*t)] for t in voyages]
    yield "T^free", sum(ld(*t) != 0 for t in voyages), len(instance.free)
    yield "the pre-placed cargo", entries(pre, instance, voyages), dict(instance.preplaced)
    capacities = [(location(at, L), M(at)) for at in range(1, 2 * L + 1)]
    yield "the capacities", capacities, [(at, instance.capacity[at]) for at in instance.locations]
    is_transport, is_preplaced = model.of(mlo.is_transport, B), model.of(mlo.is_preplaced, B)
    yield "T", {t for t in voyages if is_transport(*t)}, instance.transports
    yield "T^pre", {t for t in voyages if is_preplaced(*t)}, instance.preplaced_transports


def compare_assignment(
    model: Model, B: Vessel, instance: spec.Instance, assignment: spec.Assignment
) -> Iterator[Values]:
    """Definitions 2 and 4, on an assignment that need not be legal."""
    alpha = as_function(assignment, instance.columns)

    def ours(defined: definition, *numbers: int) -> Any:
        return model.of(defined, B)(alpha, *numbers)

    broken = {violation.equation for violation in spec.violations(instance, assignment)}
    for number, holds in (5, mlo.equation_5), (6, mlo.equation_6), (7, mlo.equation_7):
        yield f"equation ({number})", ours(holds), number not in broken
    yield "legality", ours(mlo.is_legal), spec.is_legal(instance, assignment)
    ports, columns = range(1, instance.ports + 1), range(1, instance.columns + 1)
    found = {j: [p for p in ports if ours(mlo.is_on_off_port, j, p)] for j in columns}
    yield "O_j of Definition 4", found, spec.on_off_ports(instance, assignment)
    caused = spec.overstows_by_transport(instance, assignment)
    for transport in instance.transports:
        yield f"#LO{transport}", ours(mlo.overstows_by, *transport), caused[transport]
    yield "#LO", ours(mlo.lid_overstows), spec.lid_overstows(instance, assignment)
