"""Presolve for one location: dead placements, and repeated and dominated capacity rows."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from ..spec.cargo import Port, Transport, loads

Free = Sequence[tuple[Transport, int]]
"""The free transports in order, with their counts. From here on a transport is its index."""


class Profile(NamedTuple):
    """A load that is `containers[i]` from `ports[i]` up to the next port. It starts at port 0."""

    ports: tuple[Port, ...]
    containers: tuple[int, ...]

    def peak(self, start: Port, end: Port) -> int:
        """The greatest load on leaving a port p with start ≤ p < end."""
        first, last = bisect_right(self.ports, start) - 1, bisect_left(self.ports, end)
        return max(self.containers[first:last])


def profile(cargo: Iterable[tuple[Transport, int]]) -> Profile:
    """The load of `cargo`, with an entry only where it changes."""
    ports, containers, end = [0], [0], 0
    for load in loads(cargo):
        end = load.last_port + 1
        if load.containers != containers[-1]:
            ports.append(load.port)
            containers.append(load.containers)
    return Profile((*ports, end), (*containers, 0)) if end else Profile((0,), (0,))


class Limit(NamedTuple):
    """A row of equation (7): these transports have at most `containers` here between them."""

    transports: tuple[int, ...]
    containers: int


@dataclass(frozen=True, order=True)
class Room:
    """All that equation (7) says about the free cargo in one location."""

    most: tuple[int, ...]
    """For each transport, how many of its containers fit. A placement with 0 is dead."""
    limits: tuple[Limit, ...]


def room(free: Free, capacity: int, preplaced: Profile) -> Room:
    """The room that is left in a location beside its pre-placed cargo."""
    most = tuple(min(count, capacity - preplaced.peak(*transport)) for transport, count in free)
    rows = _rows(free, most, capacity, preplaced)
    binding = [row for row in rows if sum(most[t] for t in row.transports) > row.containers]
    return Room(most, undominated(binding))


def _rows(free: Free, most: Sequence[int], capacity: int, preplaced: Profile) -> Iterable[Limit]:
    """One row for each stretch on which the same live transports are on board: its tightest."""
    moves: dict[Port, set[int]] = {}
    for t, (transport, _) in enumerate(free):
        if most[t]:
            for port in transport:
                moves.setdefault(port, set()).add(t)
    on_board: set[int] = set()
    ports = sorted(moves)
    for port, next_port in pairwise(ports):
        on_board ^= moves[port]
        yield Limit(tuple(sorted(on_board)), capacity - preplaced.peak(port, next_port))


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
