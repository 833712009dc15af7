"""Sets as people paste them from JSON or Python: a list or dictionary of sets, or each by name.

Every key must be understood, so a document about some other problem is declined.
"""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from decimal import Decimal

from ...spec.set_cover import SetCover
from ..documents import parse_set_cover
from ..errors import InputError, counted, shown
from ..fields import Part, Repeated
from ..json_text import json_start, parse_json
from ..lines import TextFile
from ..source import Source
from .layout import Evidence, Fit, universe_names, warn_of_costs, warn_of_spellings
from .python_text import Symbol, parse_python

_BEGINNING = re.compile(r"^[\[{(]|=\s*(?:[\[{(]|\w++\()")
_NO_LIST = re.compile(
    r"=\s*(?:[\[{(]\s*(?:[\[{(]|\w*set\(|$)|\{[^{}:]*:.*[\[{]|(?:\w*set|list)\([\[{r])"
)
_KEYS = {
    "universe": "universe|elements|(?:universal|ground)_?set",
    "n": "n|universe(?:_?size)?|(?:n|num)_?(?:elements|items)|elements",
    "m": "m|(?:n|num)_?(?:sub)?sets",
    "k": "k|budget",
    "costs": "(?:set_?)?(?:cost|weight|price)s?",
    "names": "names|set_?names",
    "caption": "name|id|title|description|comment|source",
    "foreign": "edges|arcs|links|clauses|intervals|pairs|graph|adj(?:acency)?(?:_?list)?|version",
}
_CIRCLE = '; a circle is JSON, as in {"points": 5, "arcs": [[1, 2], [5, 1]], "colours": 2}'
_FIELDS = {"elements": "sets", "items": "sets", "name": "names", "id": "names"}
_FIELDS |= {"cost": "costs", "weight": "costs"}


def resembled(file: TextFile) -> list[str]:
    """Brackets within brackets, a call, or a bracket left open: no plain list has them."""
    nested = any(_NO_LIST.search(line.text[:1000]) for line in file.lines[:6])
    return ["literal"] if nested or json_start(file) is not None else []


def read_literal(file: TextFile) -> Fit:
    """The sets, with their universe and k if the file gives them."""
    if not file.asked and not any(_BEGINNING.search(line.text) for line in file.lines[:6]):
        raise file.error(file.lines[0].number, "this is neither JSON nor Python")
    document = None
    with suppress(InputError):
        document = None if json_start(file) is None else parse_json(file).value
    return from_literal(file, parse_python(file) if document is None else document), Evidence.LIKELY


def from_literal(source: Source, document: object) -> SetCover:
    """The set cover in a parsed document."""
    if isinstance(document, dict) and len(document) == 1:
        [(key, value)] = document.items()
        if isinstance(value, dict) and _role(key, value) is None:  # data = {"sets": ...}
            return from_literal(source, _keyed(source, document)[str(key)])
    parts = (
        _resolved(source, _keyed(source, document))
        if isinstance(document, dict)
        else {"sets": document}
    )
    given: dict[str, object] = {}
    for key, value in list(parts.items()):
        if (role := _role(key, value)) == "foreign" or role in given:
            fault = "repeats an earlier key" if role in given else "is no part of a set cover"
            raise source.error("", f"{shown(key)} {fault}{_CIRCLE * (key == 'arcs')}")
        if role == "caption":
            source.warn("", f"the key {shown(key)} is ignored")
            del parts[key]
        elif role:
            given[role] = parts.pop(key)
    family = _family(source, parts, given)
    named = _keyed(source, family) if isinstance(family, dict) else None
    members = list(named.values()) if named is not None else Part(source, family, "sets").items()
    source.limit_set_cover(sum(len(member) for member in members if isinstance(member, list)))
    if members and all(isinstance(member, dict) and member for member in members):
        members = _from_records(source, members, given)
    sets = [_members(source, f"sets[{j}]", member) for j, member in enumerate(members)]
    union = list(dict.fromkeys(e for subset in sets for e in subset if isinstance(e, int | str)))
    if len(sets) > 1 and set(union) == {0, 1} and min(map(len, sets)) > 1:
        advice = "a matrix is read as a bare list of its rows, or as CSV"
        raise source.error("", f"these may be the rows of a 0/1 matrix, not sets; {advice}")
    warn_of_spellings(source, union)
    if "n" in given:
        n, base = Part(source, given["n"], "n").size("elements"), int(0 not in union)
        given.setdefault("universe", list(range(base, base + n)))
    if all(isinstance(element, int) for element in union):
        union.sort()
    elements = _members(source, "elements", given.get("universe", union))
    for count, size in ("n", len(elements)), ("m", len(sets)):
        if given.get(count, size) != size:
            raise source.error(count, f"{shown(given[count])} is given, but there are {size}")
    if costs := given.get("costs"):
        if not _are_costs(costs, len(sets)):
            raise source.error("costs", f"not one number for each of {counted(len(sets), 'set')}")
        if any(value != 1 for value in _values(costs)):
            warn_of_costs(source)
    names = given.get("names") if named is None else list(named)
    stored = {"elements": elements, "sets": sets, "k": given.get("k"), "names": names}
    return parse_set_cover(Part(source, stored))


def _values(value: object) -> list[object]:
    if isinstance(value, dict):
        return list(value.values())
    return value if isinstance(value, list) else []


def _are_costs(value: object, m: int) -> bool:
    return [isinstance(v, int | float | Decimal) for v in _values(value)] == [True] * m


def _keyed(source: Source, members: Mapping[object, object]) -> dict[str, object]:
    keyed = {str(key): value for key, value in members.items()}
    if isinstance(members, Repeated) or len(keyed) < len(members):
        raise source.error("", "a key is repeated")
    return keyed


def _resolved(source: Source, parts: dict[str, object]) -> dict[str, object]:
    """`sets = [a, b]` takes in the sets that are named a and b."""
    for key, value in parts.items():
        items = _values(value)
        if any(type(i) is Symbol and i in parts for i in items):
            known = all(type(i) is Symbol and i in parts and i != key for i in items)
            if not known or len(set(items)) < len(items):
                raise source.error(key, "this should name each of its sets once")
            names = list(value) if isinstance(value, dict) else items
            family = {name: parts[str(item)] for name, item in zip(names, items, strict=True)}
            taken = set(items)
            return {k: v for k, v in parts.items() if k not in taken} | {key: family}
    return parts


def _role(key: object, value: object) -> str | None:
    """A set may be called k, and a number cannot be the universe."""
    is_collection = isinstance(value, list | dict)
    roles = ("costs", "universe", "names") if is_collection else ("n", "m", "k", "caption")
    found = (r for r in (*roles, "foreign") if re.fullmatch(_KEYS[r], str(key), re.IGNORECASE))
    return next(found, None)


def _family(source: Source, parts: dict[str, object], given: dict[str, object]) -> object:
    """C, among the parts that have no known key. One that is S under another name joins `given`."""
    for key, value in parts.items():
        if not isinstance(value, list | dict):
            fault = f"{shown(key)} is {shown(value)}, which is no part of a set cover"
            raise source.error("", fault)
    nested = [key for key, value in parts.items() if _is_nested(key, value)]
    family = parts.pop(nested[0]) if nested else parts
    candidates = list(parts) if nested else universe_names(parts)
    for key in candidates[: "universe" not in given]:
        others = [v for v in _values(family) if nested or v is not parts[key]]
        sets = [_members(source, "sets", subset) for subset in others]
        union = {str(element) for subset in sets for element in subset}
        whole = set(map(str, _members(source, key, parts[key])))
        if sets and (whole == union or (whole > union and key.lower() in ("s", "u", "x"))):
            source.warn("", f"{shown(key)} is read as the universe, not as one of the sets")
            given["universe"] = parts.pop(key)
        elif sets and not nested:
            source.warn("", f"{shown(key)} is read as one of the sets, not as the universe")
    if nested and parts:
        key, value = next(iter(parts.items()))
        fault = f"{shown(key)} stands beside the sets in {shown(nested[0])}"
        raise source.error("", f"{fault}; {_advice(value, _values(family))}")
    if not family and not nested:
        raise source.error("", "the file holds no sets")
    return family


def _advice(value: object, sets: list[object]) -> str:
    """To rename it must not change the question."""
    if {str(e) for subset in sets for e in _values(subset)} <= set(map(str, _values(value))):
        return 'if it is all the elements, call it "universe"'
    if _are_costs(value, len(sets)):
        return 'if it is a cost for each set, call it "costs"'
    return "it is neither all the elements nor a cost for each set"


def _is_nested(key: str, value: object) -> bool:
    inner = any(isinstance(item, list | dict) for item in _values(value))
    return inner or key.lower() in ("sets", "subsets")


def _from_records(
    source: Source, records: Sequence[object], given: dict[str, object]
) -> list[object]:
    """Sets such as {"name": "A", "cost": 3, "elements": [1, 2]}. Names and costs join `given`."""
    columns: dict[str, list[object]] = {}
    for record in Part(source, records, "sets"):
        for key, value in record.with_keys((), _FIELDS).value.items():
            columns.setdefault(_FIELDS[key], []).append(value)
    if any(len(columns.get(part, ())) != len(records) for part in {"sets", *columns}):
        raise source.error("sets", "each set needs its elements, and the same keys as the others")
    sets = columns.pop("sets")
    given |= {
        part: list(map(str, values)) if part == "names" else values
        for part, values in columns.items()
    }
    return sets


def _members(source: Source, place: str, value: object) -> list[object]:
    """The elements of a set. In Python's spelling of it, {} is the empty one."""
    items = [] if value == {} else Part(source, value, place).items()
    return [str(item) if type(item) is Symbol else item for item in items]
