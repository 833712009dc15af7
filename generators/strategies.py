"""Hypothesis strategies for the report's objects. All build valid values without filtering."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

from hypothesis import strategies as st

from ..spec.assignment import Assignment
from ..spec.cargo import (
    Location,
    Placement,
    Transport,
    by_location,
    by_transport,
    loads,
    over,
    under,
)
from ..spec.errors import InvalidSetCover
from ..spec.instance import Instance
from ..spec.set_cover import Cover, SetCover, is_star
from .draws import pick
from .set_cover.examiner import any_cover
from .set_cover.families import FAMILIES
from .vessels import packing

if TYPE_CHECKING:
    from ..proofs.all_sizes.problem import Problem

__all__ = [
    "covers",
    "illegal_cases",
    "instances",
    "legal_cases",
    "mlo_instances",
    "packings",
    "set_covers",
    "set_systems",
    "star_set_covers",
]


def set_systems(
    max_elements: int = 6, max_sets: int = 6, family: str | None = None
) -> st.SearchStrategy[SetCover]:
    """Set systems that have a cover, without k, from one of `FAMILIES` or from all."""
    if family is not None and family not in FAMILIES:
        raise ValueError(f"no family {family!r}; there are {', '.join(FAMILIES)}")
    names = FAMILIES if family is None else [family]
    return st.one_of([FAMILIES[name](max_elements, max_sets) for name in names])


@st.composite
def star_set_covers(draw: st.DrawFn, max_elements: int = 6, max_sets: int = 6) -> SetCover:
    """MSC* instances with at least one element, and any k."""
    system = draw(set_systems(max_elements, max_sets))
    return system.with_k(draw(st.integers(0, system.m)))


@st.composite
def set_covers(draw: st.DrawFn, max_elements: int = 6, max_sets: int = 6) -> SetCover:
    """MSC instances. They may have no cover, no elements or no sets."""
    n = draw(st.integers(0, max_elements))
    subsets = st.frozensets(st.integers(1, n)) if n else st.just(frozenset[int]())
    sets = draw(st.lists(subsets, max_size=max_sets))
    return SetCover(range(1, n + 1), sets, draw(st.integers(0, len(sets))))


@st.composite
def covers(draw: st.DrawFn, problem: SetCover) -> Cover:
    """Any cover of an MSC* instance, small or not."""
    if not is_star(problem):
        raise InvalidSetCover("the sets leave an element out, so there is no cover to draw")
    return any_cover(problem, partial(pick, draw))


@st.composite
def instances(
    draw: st.DrawFn, problem: "Problem", size: int = 4, answer: bool | None = None
) -> dict[str, Any]:
    """Valid instances of any problem as JSON, with no `Size` above `size`.

    Half have each answer. With `answer` all have that one, unless none is found that has.
    """
    from .records.instances import draw_instance

    bounds = (size,) * len(problem.instance.size_names)
    wanted = draw(st.booleans()) if answer is None else answer
    return draw_instance(problem, bounds, wanted, draw)


def _peak(cargo: Iterable[tuple[Transport, int]]) -> int:
    return max((load.containers for load in loads(cargo)), default=0)


@st.composite
def _stowages(
    draw: st.DrawFn, ports: int, locations: list[Location], max_rows: int, max_count: int
) -> Counter[Placement]:
    stowage: Counter[Placement] = Counter()
    voyages = [Transport(s, e) for e in range(2, ports + 1) for s in range(1, e)]
    rows = st.tuples(
        st.sampled_from(voyages), st.sampled_from(locations), st.integers(1, max_count)
    )
    for _ in range(draw(st.sampled_from(range(max_rows + 1)))):
        transport, location, count = draw(rows)
        stowage[transport, location] += count
    return stowage


@st.composite
def legal_cases(
    draw: st.DrawFn, max_ports: int = 6, max_columns: int = 2, max_rows: int = 3, max_count: int = 2
) -> tuple[Instance, Assignment]:
    """A general MLO instance and a legal assignment for it.

    The cargo is stowed first, in up to `max_rows` free rows and twice as many pre-placed ones.
    The vessel is then built around it, with little room to spare.
    """
    ports = draw(st.sampled_from(range(2, max_ports + 1)))
    columns = draw(st.integers(1, max_columns))
    locations = [half(j) for half in (over, under) for j in range(1, columns + 1)]
    preplaced = draw(_stowages(ports, locations, 2 * max_rows, max_count))
    placed = draw(_stowages(ports, locations, max_rows, max_count))
    cargo = by_location(preplaced, placed)
    capacity = {
        location: _peak(cargo.get(location, Counter()).items()) + draw(st.integers(0, 1))
        for location in locations
    }
    allowed = draw(st.integers(0, 3 * max_count))
    instance = Instance(ports, columns, by_transport(placed), preplaced, capacity, allowed)
    return instance, Assignment(placed)


@st.composite
def mlo_instances(
    draw: st.DrawFn, max_ports: int = 6, max_columns: int = 2, max_rows: int = 3, max_count: int = 2
) -> Instance:
    """General MLO instances. Some have only the room that (3) and (4) ask: maybe too little."""
    instance, _ = draw(legal_cases(max_ports, max_columns, max_rows, max_count))
    if not draw(st.booleans()):
        return instance
    fixed = by_location(instance.preplaced)
    capacity = Counter({location: _peak(cargo.items()) for location, cargo in fixed.items()})
    needed = _peak([*instance.free.items(), *by_transport(instance.preplaced).items()])
    for _ in range(needed - capacity.total()):
        capacity[draw(st.sampled_from(instance.locations))] += 1
    return replace(instance, capacity=capacity)


@st.composite
def illegal_cases(
    draw: st.DrawFn, max_ports: int = 6, max_columns: int = 2, max_rows: int = 3, max_count: int = 2
) -> tuple[Instance, Assignment]:
    """A general MLO instance and an assignment that breaks equation (5), (6) or (7)."""
    instance, legal = draw(legal_cases(max_ports, max_columns, max_rows, max_count))
    counts = Counter(dict(legal))
    location = draw(st.sampled_from(instance.locations))
    fault = draw(st.sampled_from(["stray", "miscount", "overflow"] if legal else ["stray"]))
    if fault == "stray":
        ports = range(1, instance.ports + 1)
        others = [t for s in ports for e in ports if (t := Transport(s, e)) not in instance.free]
        counts[draw(st.sampled_from(others)), location] += 1
    elif fault == "miscount":
        counts[draw(st.sampled_from(sorted(legal)))] += draw(st.sampled_from([-1, 1]))
    else:  # more cargo than `location` holds, and a roomy new column so that (3) still holds
        transport = draw(st.sampled_from(sorted(instance.free)))
        extra, columns = instance.capacity[location] + 1, instance.columns + 1
        counts[transport, location] += extra
        capacity = {**instance.capacity, over(columns): extra}
        instance = replace(instance, columns=columns, capacity=capacity, free=by_transport(counts))
    return instance, Assignment(counts)


@st.composite
def packings(draw: st.DrawFn, instance: Instance) -> Assignment:
    """Each container, those of the longest voyages first, put in any location that has room.

    Every legal assignment can be drawn, and for Definition 9's instances every draw is legal.
    In other instances a container may find no room, and is then left out.
    """
    return packing(instance, partial(pick, draw))
