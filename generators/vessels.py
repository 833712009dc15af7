"""MLO as `spec` has it: the side of a reduction, and assignments to try a map on."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from ..solvers.oracles import confirmed_best_assignment
from ..spec import Assignment, Instance, InvalidAssignment, Transport, lid_overstows, violations
from ..spec.cargo import Load, Placement, by_location, loads
from .reductions import UserCodeFailed
from .running.examiner import Side

Pick = Callable[[Sequence[Any]], Any]
"""Takes one of the choices."""


def mlo_side(stowage: Callable[[Instance], Assignment | None]) -> Side:
    """None in the place of an instance, where a map has made no valid one, has the answer no."""
    return Side(
        "MLO",
        lambda vessel: vessel and stowage(vessel),
        lambda vessel: not vessel or within(vessel, confirmed_best_assignment(vessel)) is None,
        lambda vessel, made: stowage_fault(vessel, vessel.allowed_overstows, made),
    )


def within(instance: Instance, legal: Assignment | None) -> Assignment | None:
    """The assignment, if it keeps to k'."""
    if legal is None or lid_overstows(instance, legal) > (instance.allowed_overstows or 0):
        return None
    return legal


def stowage_fault(instance: Instance, limit: int, made: object) -> str | None:
    """Why it is no legal assignment with at most `limit` lid overstows."""
    if not isinstance(made, Assignment):
        raise UserCodeFailed(f"returned {type(made).__name__}, not an Assignment")
    try:
        if broken := violations(instance, made):
            return f"gave an illegal assignment: {broken[0]}"
    except InvalidAssignment as error:
        raise UserCodeFailed(f"gave no assignment for this instance: {error}") from None
    cost = lid_overstows(instance, made)
    return f"gave {cost} lid overstows, where {limit} are allowed" if cost > limit else None


def one_move_from(instance: Instance, assignment: Assignment) -> Iterator[Assignment]:
    """One container goes elsewhere, whether it fits or not."""
    for transport, here in assignment:
        for there in (location for location in instance.locations if location != here):
            counts = Counter(dict(assignment))
            counts.update({(transport, here): -1, (transport, there): 1})
            yield Assignment(counts)


def packing(instance: Instance, pick: Pick) -> Assignment:
    """Each container, those of the longest voyages first, put in any location that has room."""
    aboard = {location: Counter[Transport]() for location in instance.locations}
    aboard |= by_location(instance.preplaced)
    stretches = {location: list(loads(cargo.items())) for location, cargo in aboard.items()}
    placed: Counter[Placement] = Counter()
    for transport in sorted(instance.free, key=lambda t: (t.start - t.end, t.start)):
        room = {
            location: instance.capacity[location] - _peak_during(transport, stretches[location])
            for location in aboard
        }
        for _ in range(instance.free[transport]):
            if choices := [location for location in room if room[location] > 0]:
                location = pick(choices)
                room[location] -= 1
                aboard[location][transport] += 1
                stretches[location] = list(loads(aboard[location].items()))
                placed[transport, location] += 1
    return Assignment(placed)


def _peak_during(voyage: Transport, stretches: Iterable[Load]) -> int:
    start, end = voyage
    return max([0, *(n for port, last, n in stretches if port < end and start <= last)])
