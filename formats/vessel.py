"""A file of the Master Planning Benchmark as an MLO instance.

One container stands for one TEU, and one column for an on-deck location with the hold below it.
"""

from collections import deque
from math import comb

from ..spec.cargo import Location, Transport, over, under
from ..spec.errors import SpecError
from ..spec.instance import Instance
from .errors import shown
from .lines import Row, TextFile, Word

_HEADER = ("ports", "bays", "locations", "pairs of adjacent bays", "container types")
_TEU: dict[Word, int] = {20: 1, 40: 2}
_COVERED_HOLD, _NO_PARTNER = -1, 0


def resembles_vessel(file: TextFile) -> bool:
    """Does the file begin as a vessel's does, however it goes on?"""
    match file.untitled[:4]:
        case [[_, _, _, _, _], _, partners, *_] if _COVERED_HOLD in partners:
            return True
        case [[_, _, size, _, _], _, partners, *_] if partners.count(_NO_PARTNER) == size:
            return len(partners) == size
        case [[int(ports), int(bays), int(locations), int(pairs), int()], *rest] if len(rest) < 3:
            return ports < bays < locations and pairs < bays
    return False


def read_vessel(file: TextFile) -> Instance:
    """Sections are told apart only by counting lines, so each line's length is checked."""
    rows = deque(file.below_title())

    def take(what: str, length: int | None = None) -> Row:
        if not rows:
            raise file.rows[-1].error(f"the file ends before {what}")
        return rows.popleft() if length is None else rows.popleft().of_length(length, what)

    def section(count: int, what: str, length: int | None = None) -> list[Row]:
        return [take(f"{what} {index} of {count}", length) for index in range(1, count + 1)]

    def containers(row: Row) -> int:
        return sum(row.whole(at, "a count") * size for at, size in enumerate(teu, start=2))

    ports, bays, locations, pairs, types = rows.popleft().sizes(*_HEADER)
    places = _places(take("the on-deck locations"), take("partners", locations))
    for row in section(bays, "bay"):
        row.whole(0, "the bay", bays)
    take("the bays of the locations", locations)
    row = take("the capacities in TEU", locations)
    capacity = {places[at]: row.whole(at - 1, f"the capacity of location {at}") for at in places}
    section(6, "location table", locations)
    section(ports - 1, "buoyancy line", bays)
    section(pairs, "pair of adjacent bays", 2)
    section(7, "bay table", bays)
    section(6, "stability line", ports - 1)
    teu, free, preplaced = [], {}, {}
    for row in section(types, "container type", 3):
        if row[0] not in _TEU:
            raise row.error(f"the length is {shown(row[0])} feet, not 20 or 40")
        teu.append(_TEU[row[0]])
    for row in section(comb(ports, 2), "transport", types + 2):
        start, end = row.whole(0, "the load port", ports), row.whole(1, "the discharge port", ports)
        if start >= end:
            raise row.error(f"from {start} is not before to {end} (equation 1)")
        if (transport := Transport(start, end)) in free:
            raise row.error(f"transport {transport} is listed twice")
        free[transport] = containers(row)
    for row in section((ports - 1) * locations, "on-board line", types + 2):
        end, at = row.whole(0, "the discharge port", ports), row.whole(1, "the location", locations)
        if end == 1:
            raise row.error("from 1 is not before to 1 (equation 2)")
        if (placement := (Transport(1, end), places[at])) in preplaced:
            raise row.error(f"port {end} and location {at} are listed twice")
        preplaced[placement] = containers(row)
    if rows:
        raise rows[0].error("the header's counts leave no room for this line")
    file.warn_if_cut(file.rows[-1])
    try:
        return Instance(ports, max(place.column for place in capacity), free, preplaced, capacity)
    except SpecError as error:
        raise file.error("", str(error)) from None


def _places(on_deck: Row, partners: Row) -> dict[int, Location]:
    """Columns follow the on-deck locations as listed. Holds with no deck above come last."""
    places: dict[int, Location] = {}

    def claim(row: Row, index: int, place: Location) -> int:
        if (at := row.whole(index, "a location", len(partners))) in places:
            raise row.error(f"location {at} has two places in the vessel")
        places[at] = place
        return at

    columns = len(on_deck)
    for j, at in enumerate([claim(on_deck, j, over(j + 1)) for j in range(columns)], start=1):
        if partners[at - 1] != _NO_PARTNER:
            claim(partners, at - 1, under(j))
    for at, partner in enumerate(partners, start=1):
        expected = _COVERED_HOLD if at in places else _NO_PARTNER
        if at not in places:
            places[at] = under(columns := columns + 1)
        if places[at].deck == "u" and partner != expected:
            fault = f"hold {at} has {'a' if expected else 'no'} location above it"
            raise partners.error(f"{fault}, so {shown(partner)} must be {expected}")
    return dict(sorted(places.items()))
