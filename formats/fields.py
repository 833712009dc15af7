"""The typed parts of a JSON document. Each refusal names the part by its path, as `free[2].to`."""

import re
from collections.abc import Collection, Mapping, Sequence
from difflib import get_close_matches

from ..spec.cargo import Location, over, under
from .errors import shown
from .json_text import Repeated
from .source import Source

_LOCATION = re.compile(r"\s*([ouOU])\s*([0-9]{1,100})\s*")


def inside(place: str, key: str) -> str:
    """The path of a member of the object at `place`."""
    return f"{place}.{key}" if place else key


def an_object(
    source: Source,
    place: str,
    value: object,
    required: Collection[str],
    optional: Collection[str] = (),
) -> Mapping[str, object]:
    """An object with each required key once, and no key that is unknown."""
    if not isinstance(value, dict):
        keys = ", ".join(required or optional)
        raise source.error(place, f"{shown(value)} is not an object with the keys {keys}")
    if isinstance(value, Repeated):
        raise source.error(place, f"the key {shown(value.key)} is repeated")
    known = [*required, *optional]
    for key in value:
        if key not in known:
            near = get_close_matches(str(key)[:50].lower(), known, n=1)
            hint = f'did you mean "{near[0]}"?' if near else f"the keys are {', '.join(known)}"
            raise source.error(place, f"unknown key {shown(key)}; {hint}")
    for key in required:
        if key not in value:
            raise source.error(place, f'the key "{key}" is missing')
    return value


def a_list(source: Source, place: str, value: object) -> Sequence[object]:
    """A list within the limit."""
    if not isinstance(value, list | tuple):
        raise source.error(place, f"{shown(value)} is not a list")
    source.limit("max_items", len(value), "items", place)
    return value


def as_integer(value: object) -> int | None:
    """`value` if it is a whole number. Booleans are not, nor floats that may have been rounded."""
    if type(value) is int:
        return value
    if type(value) is float and value.is_integer() and abs(value) < 2**53:
        return int(value)
    return None


def a_count(source: Source, place: str, value: object, least: int = 0) -> int:
    """A whole number from `least` up."""
    number = as_integer(value)
    if number is None or number < least:
        rule = "text, not a number" if isinstance(value, str) else "not a whole number"
        raise source.error(place, f"{shown(value)} is {rule} of at least {least}")
    return number


def a_port(source: Source, place: str, value: object, ports: int) -> int:
    """One of the ports."""
    port = a_count(source, place, value, 1)
    if port > ports:
        raise source.error(place, f"port {shown(port)} is not in 1..{ports}")
    return port


def a_location(source: Source, place: str, value: object, columns: int) -> Location:
    """A location such as "o2" or "U2"."""
    match = _LOCATION.fullmatch(value) if isinstance(value, str) else None
    if match is None:
        rule = 'a location such as "o2" (column 2 over deck) or "u2" (under deck)'
        raise source.error(place, f"{shown(value)} is not {rule}")
    if not 1 <= int(match[2]) <= columns:
        raise source.error(place, f"the column of {shown(value)} is not in 1..{columns}")
    return (over if match[1] in "oO" else under)(int(match[2]))
