"""The rows of a JSON document that count containers."""

from collections.abc import Mapping

from ..spec.cargo import Location, Placement, Transport
from .fields import a_count, a_list, a_location, a_port, an_object
from .source import Source

_FREE_ROW = ("from", "to", "count")
_PLACED_ROW = ("from", "to", "location", "count")


def _cargo(
    source: Source, place: str, row: Mapping[str, object], ports: int, equation: int | None
) -> tuple[Transport, int]:
    """An assignment has no `equation`: a backward transport makes it illegal, not malformed."""
    start = a_port(source, f"{place}.from", row["from"], ports)
    end = a_port(source, f"{place}.to", row["to"], ports)
    count = a_count(source, f"{place}.count", row["count"])
    if equation and count and start >= end:
        raise source.error(place, f"from {start} is not before to {end} (equation {equation})")
    return Transport(start, end), count


def free_rows(source: Source, place: str, rows: object, ports: int) -> dict[Transport, int]:
    """The rows of `free`."""
    free: dict[Transport, int] = {}
    for i, value in enumerate(a_list(source, place, rows)):
        at = f"{place}[{i}]"
        transport, count = _cargo(source, at, an_object(source, at, value, _FREE_ROW), ports, 1)
        if transport in free:
            first = f"{place}[{list(free).index(transport)}]"
            raise source.error(at, f"transport {transport} repeats {first}; give it one row")
        free[transport] = count
    return free


def placed_rows(
    source: Source, place: str, rows: object, ports: int, columns: int, equation: int | None
) -> dict[Placement, int]:
    """The rows of `preplaced` or of an assignment."""
    stowage: dict[Placement, int] = {}
    # A million rows name only thousands of transports and locations, so each is checked and
    # stored once. A row that is not plainly made of known parts takes the careful way.
    transports: dict[tuple[int, int], Transport] = {}
    locations: dict[str, Location] = {}
    for i, row in enumerate(a_list(source, place, rows)):
        transport = location = None
        if type(row) is dict and len(row) == len(_PLACED_ROW):
            start, end, name = row.get("from"), row.get("to"), row.get("location")
            count = row.get("count", 0)
            if type(start) is type(end) is type(count) is int and count > 0 and type(name) is str:
                transport, location = transports.get((start, end)), locations.get(name)
        if transport is None or location is None:
            at = f"{place}[{i}]"
            parts = an_object(source, at, row, _PLACED_ROW)
            transport, count = _cargo(source, at, parts, ports, equation)
            location = a_location(source, f"{at}.location", parts["location"], columns)
            location = locations.setdefault(str(parts["location"]), location)
            if count:  # a row with no containers is excused from `equation`
                transport = transports.setdefault(transport, transport)
        placement = transport, location
        if placement in stowage:
            first = f"{place}[{list(stowage).index(placement)}]"
            fault = f"transport {transport} in {location} repeats {first}; give it one row"
            raise source.error(f"{place}[{i}]", fault)
        stowage[placement] = count
    return stowage
