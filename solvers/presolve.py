"""An MLO instance with its pre-placed cargo worked in, and its identical columns side by side.

Every rule holds for any instance; docs/solvers.md says why. Transports and columns are sorted by
content, so the result does not depend on the order of rows or on the numbering of columns.
"""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import lru_cache
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from ..spec.cargo import Load, Location, Port, Transport, loads, over, under
from ..spec.instance import Instance
from ..spec.overstows import count_between
from ..workers import Deadline

Cargo = tuple[tuple[Transport, int], ...]
"""Transports with their counts. The free ones are in order, and are known by their index."""
_REMEMBERED = 256
"""Columns and rooms recur, within an instance and from one small instance to the next."""


class Limit(NamedTuple):
    """A row of equation (7): these transports have at most `containers` here between them."""

    transports: tuple[int, ...]
    containers: int


class Room(NamedTuple):
    """All that equation (7) says about the free cargo in one location."""

    most: tuple[int, ...]
    """For each transport, how many of its containers fit. A placement with 0 is dead."""
    limits: tuple[Limit, ...]


class Opening(NamedTuple):
    """A port that joins O_j only if free cargo goes into the hold, and where that has a price."""

    below: tuple[int, ...]
    """The transports that would be loaded or discharged there."""
    above: tuple[int, ...]
    """The transports that may stay on the lid there."""
    preplaced: int
    """The pre-placed containers that stay on the lid there."""


class Column(NamedTuple):
    """All that a column means to the free cargo. Equal columns can swap their cargo."""

    costs: tuple[int, ...]
    """For each transport, the lid overstows of one container over deck, openings aside."""
    deck: Room
    hold: Room
    openings: tuple[Opening, ...]


class Presolved(NamedTuple):
    """#LO is `constant`, plus each container's cost, plus what stays above each opening in use."""

    free: Cargo
    columns: Mapping[Column, list[int]]
    """Each kind of column, with the numbers of the columns of that kind."""
    constant: int
    """The lid overstows of pre-placed cargo on pre-placed cargo."""


def presolve(instance: Instance, deadline: Deadline) -> Presolved:
    """Raises `TimeoutError` once the deadline has passed."""
    free, capacity, constant = tuple(sorted(instance.free.items())), instance.capacity, 0
    cargo: defaultdict[Location, dict[Transport, int]] = defaultdict(dict)
    for (transport, location), count in instance.preplaced.items():
        cargo[location][transport] = count
    columns: defaultdict[Column, list[int]] = defaultdict(list)
    for j in sorted({location.column for location in capacity}):
        require_time(deadline)
        halves = [(capacity[half], tuple(cargo[half].items())) for half in (over(j), under(j))]
        column, overstows = _column(free, *halves)
        columns[column].append(j)
        constant += overstows
    return Presolved(free, dict(sorted(columns.items())), constant)


def require_time(deadline: Deadline) -> None:
    """Give up on building a model that there is no time left to solve."""
    if deadline.passed:
        raise TimeoutError


@lru_cache(_REMEMBERED)
def _column(free: Cargo, above: tuple[int, Cargo], below: tuple[int, Cargo]) -> tuple[Column, int]:
    """From the capacity and the pre-placed cargo of each half. That cargo's own cost comes too."""
    deck, hold = room(free, *above), room(free, *below)
    opened = sorted({port for transport, _ in below[1] for port in transport})
    costs = tuple(most and count_between(opened, free[t][0]) for t, most in enumerate(deck.most))
    movers: defaultdict[Port, list[int]] = defaultdict(list)
    for t, most in enumerate(hold.most):
        for port in set(free[t][0]).difference(opened) if most else ():
            movers[port].append(t)
    openings = []
    for p in sorted(movers):
        staying = tuple(t for t, ((s, e), _) in enumerate(free) if s < p < e and deck.most[t])
        preplaced = sum(count for (s, e), count in above[1] if s < p < e)
        if staying or preplaced:
            openings.append(Opening(tuple(movers[p]), staying, preplaced))
    overstows = sum(count * count_between(opened, transport) for transport, count in above[1])
    return Column(costs, deck, hold, tuple(openings)), overstows


def room(free: Cargo, capacity: int, preplaced: Cargo) -> Room:
    """What is left of a location. It depends only on the pre-placed load, and not on its parts."""
    runs = ([*run] for _, run in groupby(loads(preplaced), key=attrgetter("containers")))
    return _room(free, capacity, tuple(r[0]._replace(last_port=r[-1].last_port) for r in runs))


@lru_cache(_REMEMBERED)
def _room(free: Cargo, capacity: int, preplaced: tuple[Load, ...]) -> Room:
    """One row for each leg between two ports of the free cargo: its tightest."""
    ports = sorted({port for transport, _ in free for port in transport})
    most, spare, on_board = [], [capacity] * len(ports), [list[int]() for _ in ports]
    for first, last, containers in preplaced:
        for leg in range(max(bisect_right(ports, first) - 1, 0), bisect_right(ports, last)):
            spare[leg] = min(spare[leg], capacity - containers)
    for t, ((start, end), count) in enumerate(free):
        legs = slice(bisect_left(ports, start), bisect_left(ports, end))
        most.append(min(count, *spare[legs]))
        for transports in on_board[legs] if most[t] else ():
            transports.append(t)
    rows = map(Limit, map(tuple, on_board), spare)
    binding = (row for row in rows if sum(most[t] for t in row.transports) > row.containers)
    return Room(tuple(most), undominated(binding))


def undominated(rows: Iterable[Limit]) -> tuple[Limit, ...]:
    """The rows, in port order, without those that a neighbour implies."""
    kept: list[Limit] = []
    for row in rows:
        while kept and _implies(row, kept[-1]):
            kept.pop()
        if not (kept and _implies(kept[-1], row)):
            kept.append(row)
    return tuple(kept)


def _implies(row: Limit, other: Limit) -> bool:
    return row.containers <= other.containers and set(other.transports) <= set(row.transports)
