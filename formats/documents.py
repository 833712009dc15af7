"""From a JSON document to a set cover, a circle of arcs, an instance or an assignment."""

import re
from typing import Any, Literal

from ..spec.arcs import Arc, ArcColouring
from ..spec.assignment import Assignment
from ..spec.cargo import Location, Transport, over, under
from ..spec.errors import SpecError
from ..spec.instance import Instance
from ..spec.set_cover import Element, SetCover
from .errors import InputError, counted, shown
from .fields import Part, as_integer
from .source import Source
from .writing import VERSION

Kind = Literal["set_cover", "circle", "instance", "assignment"]

_KINDS: dict[Kind, tuple[str, str, str]] = {  # what it is called, its keys, and optional ones
    "set_cover": ("a set cover", "elements sets", "k names"),
    "circle": ("a circle of arcs", "points arcs colours", ""),
    "instance": ("an MLO instance", "ports columns capacity", "free preplaced allowed_overstows"),
    "assignment": (  # the optional ones are what `solve --json` adds
        "an assignment",
        "assignment",
        "status overstows lower_bound answer engine seconds note",
    ),
}
_PROBLEMS = ("set_cover", "circle", "instance")
_RECORDS = ("source", "certificate", "image", "image_certificate")
_COUNTEREXAMPLE = (*_KINDS, "reason", "cover", "colouring", "values", "version", *_RECORDS)
_LOCATION = re.compile(r"\s*([ouOU])\s*([0-9]{1,100})\s*")
_ADVICE = {
    ("set_cover", "instance"): "run overstow reduce first",
    ("circle", "instance"): "run overstow reduce first",
    ("instance", "set_cover"): "overstow solve reads it",
    ("assignment", "instance"): "the instance comes first, and its assignment second",
    ("instance", "assignment"): "overstow solve --json writes one",
}


def wrong_kind(source: Source, found: Kind, wanted: Kind) -> InputError:
    """The error for a file that is meant for another command."""
    advice = f"; {_ADVICE[found, wanted]}" if (found, wanted) in _ADVICE else ""
    return source.error("", f"this is {_KINDS[found][0]}, not {_KINDS[wanted][0]}{advice}")


def kind_of(document: object) -> Kind | None:
    """What the keys suggest. A counterexample counts as the most that it holds."""
    if not isinstance(document, dict):
        return None
    if _is_counterexample(document):
        if document.get("instance") is not None:
            return "instance"
        return "circle" if "circle" in document else "set_cover"
    votes = {
        kind: len(document.keys() & {*required.split(), *optional.split()})
        for kind, (_, required, optional) in _KINDS.items()
    }
    best = max(votes, key=votes.__getitem__)
    return best if votes[best] else None


def is_stored(document: object) -> bool:
    """Is it in overstow's own JSON, rather than sets in someone else's?"""
    if not isinstance(document, dict) or (kind := kind_of(document)) is None:
        return False
    if kind == "circle" and isinstance(document.get("points"), list):
        return "arcs" in document  # else the points are elements
    if kind != "set_cover" or "version" in document or _is_counterexample(document):
        return True
    costed = document.keys() & {"costs", "weights"}
    return not costed and all(isinstance(document.get(key), list) for key in ("elements", "sets"))


def _is_counterexample(document: object) -> bool:
    return isinstance(document, dict) and not document.keys().isdisjoint(_PROBLEMS)


def _require_version(document: Part) -> None:
    """Checked first, since a later version's new keys would look like mistakes."""
    versioned = isinstance(document.value, dict) and "version" in document.value
    if versioned and (version := document["version"]).count(1) > VERSION:
        raise version.wrong(f"is newer than this release reads ({VERSION}); upgrade overstow")


def _of_kind(document: Part, kind: Kind) -> Part:
    """The object of that kind: the document, or a part of a counterexample."""
    _require_version(document)
    if _is_counterexample(document.value):
        if document.with_keys((), _COUNTEREXAMPLE)[kind].value is None:
            advice = "; run overstow reduce first" if kind == "instance" else ""
            raise document.error(f'the counterexample holds no "{kind}"{advice}')
        if kind == "assignment":
            return document
        _require_version(document := document[kind])
    elif (found := kind_of(document.value) or kind) != kind:
        raise wrong_kind(document.source, found, kind)
    _, required, optional = _KINDS[kind]
    return document.with_keys(required.split(), [*optional.split(), "version"])


def parse_problem(document: Part, wanted: Kind | None) -> SetCover | ArcColouring | Instance:
    """Whichever `document` holds. A circle of arcs serves for a set cover."""
    kind = kind_of(document.value)
    if (wanted or kind) in ("instance", "assignment"):
        return parse_instance(document)
    is_circle = kind == "circle" or "circle" in document.value
    return parse_circle(document) if is_circle else parse_set_cover(document)


def parse_set_cover(document: Part) -> SetCover:
    """The set cover in `document`."""
    parts = _of_kind(document, "set_cover")
    elements, subsets = _elements(parts["elements"], None), parts["sets"]
    values = sum(len(subset) for subset in subsets.items() if isinstance(subset, list | tuple))
    document.source.limit_set_cover(values, subsets.place)
    sets = [list(_elements(subset, elements)) for subset in subsets]
    if (k := parts["k"].optional_count()) is not None and k > len(sets):
        raise parts["k"].wrong(f"is above the {counted(len(sets), 'set')} (Definition 7)")
    names = None if parts["names"].value is None else [name.text() for name in parts["names"]]
    if names is not None and len(names) != len(sets):
        raise parts["names"].error(f"{counted(len(names), 'name')} for {counted(len(sets), 'set')}")
    return SetCover(list(elements), sets, k, names)


def _elements(listed: Part, universe: dict[Element, None] | None) -> dict[Element, None]:
    """S itself, or with `universe` a subset of it."""
    elements: dict[Element, None] = {}
    for i, item in enumerate(listed.items()):
        element = listed[i].text() if type(item) is str else as_integer(item)
        if element is None:
            raise listed[i].wrong("is neither a whole number nor a string")
        if universe is not None and element not in universe:
            raise listed[i].wrong("is not among the elements (Definition 7)")
        if element in elements:
            raise listed[i].wrong("is listed twice")
        elements[element] = None
    return elements


def parse_circle(document: Part) -> ArcColouring:
    """The circle of arcs in `document`. Any number of colours is cheap, so that has no limit."""
    parts = _of_kind(document, "circle")
    points, arcs = parts["points"].size("points", 1), []
    for ends in parts["arcs"]:
        if len(ends.items()) != 2:
            raise ends.error(f"{counted(len(ends.value), 'value')}, not a first and a last point")
        arcs.append(Arc(*(end.count(1) for end in ends)))
        if max(arcs[-1]) > points:
            raise ends.error(f"point {shown(max(arcs[-1]))} is not in 1..{points}")
    return ArcColouring(points, arcs, parts["colours"].count())


def parse_instance(document: Part) -> Instance:
    """The MLO instance in `document`."""
    parts = _of_kind(document, "instance")
    ports, columns = parts["ports"].size("ports", 1), parts["columns"].size("columns")
    decks, capacity = parts["capacity"].with_keys(("over", "under")), dict[Location, int]()
    for sizes, location in (decks["over"], over), (decks["under"], under):
        if (found := len(sizes.items())) != columns:
            raise sizes.error(f"{counted(found, 'value')} for {counted(columns, 'column')}")
        capacity |= {location(j): size.count() for j, size in enumerate(sizes, start=1)}
    free = _cargo(parts["free"], ports, None, 1) if "free" in parts.value else {}
    fixed = _cargo(parts["preplaced"], ports, columns, 2) if "preplaced" in parts.value else {}
    allowed = parts["allowed_overstows"].optional_count()
    try:
        return Instance(ports, columns, free, fixed, capacity, allowed)
    except SpecError as error:  # conditions (3) and (4), which no single row breaks
        raise parts.error(str(error)) from None


def parse_assignment(document: Part, instance: Instance) -> Assignment:
    """The assignment in `document`, which may be illegal but names only `instance`'s parts."""
    parts = _of_kind(document, "assignment")
    if (rows := parts["assignment"]).value is None:
        why = f" (the status is {shown(parts['status'].value)})" * ("status" in parts.value)
        raise rows.error(f"null: the file holds no assignment{why}")
    return Assignment(_cargo(rows, instance.ports, instance.columns, None))


def _cargo(rows: Part, ports: int, columns: int | None, equation: int | None) -> dict[Any, int]:
    """The containers of each transport, or given `columns` of each transport and location.

    An assignment has no `equation`: a backward transport makes it illegal, not malformed.
    """
    keys = ("from", "to", "count") if columns is None else ("from", "to", "location", "count")
    cargo: dict[Any, int] = {}
    # A million rows name only thousands of transports and locations, so each is checked and
    # stored once. A row that is not plainly made of known parts takes the careful way.
    transports: dict[tuple[int, int], Transport] = {}
    locations: dict[str, Location] = {}
    for i, row in enumerate(rows.items()):
        transport = location = None
        if type(row) is dict and len(row) == len(keys):
            start, end, name = row.get("from"), row.get("to"), row.get("location")
            count = row.get("count", 0)
            if type(start) is type(end) is type(count) is int and count > 0 and type(name) is str:
                transport, location = transports.get((start, end)), locations.get(name)
        if transport is None or location is None:
            part = rows[i].with_keys(keys)
            transport = Transport(*(part[key].index("port", ports) for key in keys[:2]))
            if count := part["count"].count():  # a row with no containers is excused
                start, end = transport = transports.setdefault(transport, transport)
                if equation and start >= end:
                    raise part.error(f"from {start} is not before to {end} (equation {equation})")
            if columns is not None:
                location = _location(part["location"], columns)
                location = locations.setdefault(part["location"].value, location)
        if (key := (transport, location) if location else transport) in cargo:
            what = f"{transport} in {location}" if location else transport
            first = rows[list(cargo).index(key)].place
            raise rows[i].error(f"transport {what} repeats {first}; give it one row")
        cargo[key] = count
    return cargo


def _location(name: Part, columns: int) -> Location:
    if not (match := isinstance(name.value, str) and _LOCATION.fullmatch(name.value)):
        raise name.wrong('is not a location such as "o2" (column 2 over deck) or "u2" (under deck)')
    if not 1 <= int(match[2]) <= columns:
        raise name.error(f"the column of {shown(name.value)} is not in 1..{columns}")
    return (over if match[1] in "oO" else under)(int(match[2]))
