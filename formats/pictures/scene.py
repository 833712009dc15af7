"""What a picture of an instance shows, as `spec` computes it, and the words for it."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator, Mapping

from ...spec.assignment import Assignment, violations
from ...spec.cargo import Counts, Port, Transport, by_location, by_transport, loads, over
from ...spec.instance import Instance
from ...spec.overstows import count_between, lid_overstows, on_off_ports
from ...spec.reduction import blocker, element_transport, free_transports, port_count
from ...spec.set_cover import SetCover
from ..errors import counted
from .lettering import number
from .set_system import listed, members, set_cover_size, set_name

MOST_FAULTS = 5


class Scene:
    """An instance, perhaps with an assignment, and perhaps with the set cover it was made from."""

    def __init__(
        self, instance: Instance, assignment: Assignment | None, origin: SetCover | None = None
    ) -> None:
        self.instance, self.assignment, self.origin = instance, assignment, origin
        self.placed = placed = assignment or Assignment({})
        self.preplaced, self.free = by_location(instance.preplaced), by_location(placed)
        self.unplaced = Counter(instance.free) - by_transport(placed)
        self.on_off = on_off_ports(instance, placed)
        self.faults = [] if assignment is None else violations(instance, assignment)
        self.overstows = None if self.faults else lid_overstows(instance, placed)
        """Definition 4 gives no #LO for an illegal assignment. With none, it is that of α^pre."""
        self.capacities = {instance.capacity[location] for location in instance.locations}
        self.names: Mapping[Transport, str] = {}
        """What a reduction calls the free transports, some of which `glossary` explains."""
        self.glossary: Mapping[str, str] = {"b": "the blocker", "e1": "the transport of element s1"}
        self.legs: Mapping[Port, str] = {}
        """What it calls the leg that begins at a port."""
        self.tints: Mapping[int, str] = {}
        """The colour that it gives a column's deck."""
        self.problem = origin if origin and _is_laid_out_for(origin, instance) else None
        columns = range(1, instance.columns + 1)
        self.column_groups = {"": columns}
        if self.problem:
            n, m = self.problem.n, self.problem.m
            elements = {element_transport(i): f"e{i}" for i in range(1, n + 1)}
            self.names = elements | {blocker(n): "b"}
            self.column_groups = {"cheap": columns[:m], "expensive": columns[m:]}

    def ports(self, most: int) -> list[Port]:
        """Every port, or if they are more than `most`, the first, the last and those with cargo."""
        if self.instance.ports <= most:
            return list(range(1, self.instance.ports + 1))
        transports = self.instance.transports | {transport for transport, _ in self.placed}
        return sorted({1, self.instance.ports}.union(*transports))

    def overstows_at(self, column: int) -> Iterator[tuple[Port, int]]:
        """The ports where a column has lid overstows, and how many."""
        deck = over(column)
        cargo = self.preplaced.get(deck, Counter()) + self.free.get(deck, Counter())
        # Cargo stays on board at the ports of ]s, e[, which are the departures of (s + 1, e).
        staying = loads((Transport(t.start + 1, t.end), count) for t, count in cargo.items())
        for port, last_port, containers in staying:
            if containers:
                for stop in self.overstowed_at(column, Transport(port - 1, last_port + 1)):
                    yield stop, containers

    def overstowed_at(self, column: int, transport: Transport) -> list[Port]:
        """O_j ∩ ]s, e[, if lid overstows are counted."""
        ports = self.on_off[column] if self.overstows else []
        first = bisect_right(ports, transport.start)
        return ports[first : first + count_between(ports, transport)]

    def summary(self) -> Iterator[str]:
        """The size of the instance, and what the assignment comes to."""
        instance, origin, allowed = self.instance, self.origin, self.instance.allowed_overstows
        size = f"MLO: {counted(instance.ports, 'port')}, {counted(instance.columns, 'column')}"
        if len(self.capacities) == 1:
            size += f", every capacity {number(*self.capacities)}"
        if allowed is not None:
            size += f", k′ = {number(allowed)}"
        if origin and not self.problem:
            sets = (f"{set_name(origin, j)} = {members(origin, j)}" for j in range(1, origin.m + 1))
            yield f"{set_cover_size(origin)} {listed(sets)}".strip()
            yield "The reduction is not laid out like Definition 9, so its parts are not named."
        yield f"{set_cover_size(self.problem)} {size}." if self.problem else f"{size}."
        overstows = counted(self.overstows or 0, "lid overstow")
        if self.overstows is None:
            yield "The assignment is illegal, so lid overstows are not counted."
        elif self.assignment is None:
            alone = f" The pre-placed cargo alone causes {overstows}." if self.overstows else ""
            waiting = counted(self.unplaced.total(), "free container")
            yield f"No assignment: {waiting} to place.{alone}"
        else:
            if allowed is not None:
                overstows += ", within k′" if self.overstows <= allowed else ", more than k′"
            yield f"The assignment is legal and causes {overstows}."

    def first_faults(self) -> Iterator[str]:
        """The first violations in `spec`'s words, with each broken equation among them."""
        first_of_kind = {fault.equation: fault for fault in reversed(self.faults)}.values()
        chosen = list(dict.fromkeys([*first_of_kind, *self.faults[:MOST_FAULTS]]))[:MOST_FAULTS]
        yield from map(str, sorted(chosen, key=lambda fault: fault.equation))
        if more := len(self.faults) - len(chosen):
            yield f"and {counted(more, 'more violation')}"


def _is_laid_out_for(origin: SetCover, instance: Instance) -> bool:
    """Do Definition 9's names fit? Another reduction may have no blocker at all."""
    has_room = instance.columns >= origin.m and instance.ports >= port_count(origin.n)
    return has_room and instance.free == Counts(free_transports(origin.n, origin.m))
