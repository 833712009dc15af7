"""Stowages with no lid overstow, for any instance with every capacity 1 and nothing pre-placed.

There, equations (7) and (8) only ever forbid a pair of containers. A plain search over such pairs
mostly ends long before an engine has read its model.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence

from ..spec.assignment import Assignment
from ..spec.cargo import Transport
from ..spec.instance import Instance

_MOST_CONTAINERS = 500
"""The search recurses once for each."""
_STEPS = 10_000

Group = int
"""Some of the containers, as one bit for each."""


class TooHard(Exception):
    """The search has not ended within its steps."""


def has_unit_capacities(instance: Instance) -> bool:
    """Is every capacity 1, and nothing pre-placed?"""
    return not instance.preplaced and all(instance.capacity[x] == 1 for x in instance.locations)


def _meet(one: Transport, other: Transport) -> bool:
    return one.start < other.end and other.start < one.end


def _overstows(above: Transport, below: Transport) -> bool:
    return above.start < below.start < above.end or above.start < below.end < above.end


def clean_stowages(instance: Instance, steps: int = _STEPS) -> Iterator[Assignment]:
    """Each legal assignment with no lid overstow, at least once up to the order of the columns.

    Raises `TooHard` in place of ending early.
    """
    if not has_unit_capacities(instance):
        raise ValueError("this search needs every capacity 1, and nothing pre-placed")
    if sum(instance.free.values()) > _MOST_CONTAINERS:
        raise TooHard
    cargo, columns = sorted(Counter(instance.free).elements()), instance.columns

    def groups(related: Callable[[Transport, Transport], bool]) -> list[Group]:
        return [sum(1 << c for c, other in enumerate(cargo) if related(t, other)) for t in cargo]

    not_beside, not_under = groups(_meet), groups(_overstows)
    not_over = groups(lambda below, above: _overstows(above, below))
    crowds = set(groups(lambda t, other: other.start <= t.start < other.end))
    locations = instance.locations

    def complete(
        left: Group, takes: Sequence[Group], used: int, placed: list[tuple[int, int]]
    ) -> Iterator[Assignment]:
        """`takes[x]` may still go to location x. Only the first `used` columns hold anything."""
        nonlocal steps
        if (steps := steps - 1) < 0:
            raise TooHard
        if not left:
            yield Assignment(Counter((cargo[c], locations[x]) for c, x in placed))
            return
        for crowd in crowds:  # on board together, so each needs a location of its own
            waiting = crowd & left
            if waiting.bit_count() > len([group for group in takes if group & waiting]):
                return
        places = [x for x in range(2 * columns) if x % columns <= used]
        c = _hardest(left, [takes[x] for x in places])
        for x in places:
            if takes[x] >> c & 1:
                after = list(takes)
                after[x] &= ~not_beside[c]
                after[x - columns] &= ~(not_under if x < columns else not_over)[c]  # other half
                now_used = max(used, x % columns + 1)
                yield from complete(left & ~(1 << c), after, now_used, [*placed, (c, x)])

    everything = (1 << len(cargo)) - 1
    return complete(everything, [everything] * len(locations), 0, [])


def _hardest(left: Group, takes: Sequence[Group]) -> int:
    """The first container that has at most one place to go, or else two, or else the first."""
    once = twice = thrice = 0
    for group in takes:
        once, twice, thrice = once | group, twice | once & group, thrice | twice & group
    best = left & ~once or left & ~twice or left & ~thrice or left
    return (best & -best).bit_length() - 1
