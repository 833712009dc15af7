"""The set-cover benchmarks' formats, whose headers count the elements and the sets.

Elements and sets are numbered from 1. Every count is checked, so a cut file does not load.
"""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import accumulate, chain
from typing import cast

from ..spec.set_cover import SetCover
from .errors import counted, shown
from .lines import MOST_TITLE_LINES, Row, Word, below_title, warn_if_cut, warn_of_title, whole
from .source import Source

ENDS_EARLY = "the file ends"


def read_steiner(source: Source, rows: Sequence[Row]) -> SetCover:
    """`m n`, then a line for each element with the three sets that hold it."""
    header, *body = below_title(source, rows)
    if len(header.words) != 2:
        found = counted(len(header.words), "value")
        raise source.error(header.number, f"the header has {found}, not 2 (sets and elements)")
    m = _size(source, header.number, header.words[0], "sets")
    n = _size(source, header.number, header.words[1], "elements")
    for row in body:
        if len(row.words) != 3:
            raise source.error(row.number, f"{counted(len(row.words), 'set')} on a line, not 3")
    return _line_per_element(source, header, body, n, m)


def read_pace(source: Source, rows: Sequence[Row]) -> SetCover:
    """`p hs m n`, then a line for each element with the sets that hold it. `c` is a comment."""
    rows = _without_c_lines(rows)
    at = pace_header(rows)
    if at is None:
        raise source.error(rows[0].number if rows else "", 'the header "p hs" is missing')
    for row in rows[:at]:
        warn_of_title(source, row.number, " ".join(map(str, row.words)))
    header = rows[at]
    if len(header.words) != 4 or str(header.words[1]).lower() != "hs":
        found = shown(" ".join(map(str, header.words)))
        raise source.error(header.number, f'the header is {found}, not "p hs SETS ELEMENTS"')
    m = _size(source, header.number, header.words[2], "sets")
    n = _size(source, header.number, header.words[3], "elements")
    return _line_per_element(source, header, rows[at + 1 :], n, m)


def _without_c_lines(rows: Sequence[Row]) -> list[Row]:
    return [row for row in rows if row.words[0] not in ("c", "C")]


def pace_header(rows: Sequence[Row]) -> int | None:
    """Where a DIMACS-style problem line stands among the lines that are no `c` comments."""
    for at, row in enumerate(_without_c_lines(rows)[: MOST_TITLE_LINES + 1]):
        match row.words:
            case ["p" | "P", "hs" | "HS", *_] | ["p" | "P", str(), int(), int()]:
                return at
        if row.is_numeric:
            break
    return None


def read_orlib(source: Source, rows: Sequence[Row]) -> SetCover:
    """`n m`, m costs, then for each element a count and that many sets."""
    numbers = _Numbers(source, below_title(source, rows))
    n, m = numbers.size("elements"), numbers.size("sets")
    costs = {numbers.count("the cost of set", j, m) for j in range(1, m + 1)}
    holders = [numbers.group("element", i, n, "set", m) for i in range(1, n + 1)]
    numbers.require_end(counted(n, "element"))
    _warn_of_costs(source, costs)
    return _from_holders(holders, n, m)


def read_rail(source: Source, rows: Sequence[Row]) -> SetCover:
    """`n m`, then for each set its cost, a count and that many elements."""
    numbers = _Numbers(source, below_title(source, rows))
    n, m = numbers.size("elements"), numbers.size("sets")
    costs, sets = set(), []
    for j in range(1, m + 1):
        costs.add(numbers.count("the cost of set", j, m))
        sets.append(numbers.group("set", j, m, "element", n))
    numbers.require_end(counted(m, "set"))
    _warn_of_costs(source, costs)
    return SetCover(range(1, n + 1), sets)


class _Numbers:
    """A file in which line breaks mean nothing, taken number by number."""

    def __init__(self, source: Source, rows: Sequence[Row]) -> None:
        self.source, self.rows, self.at = source, rows, 0
        self.words = list(chain.from_iterable(row.words for row in rows))
        self.ends = list(accumulate(len(row.words) for row in rows))

    def line(self, at: int) -> int:
        return self.rows[min(bisect_right(self.ends, at), len(self.rows) - 1)].number

    def size(self, what: str) -> int:
        if self.at == len(self.words):
            raise self.source.error(self.line(self.at), f"the header lacks the number of {what}")
        self.at += 1
        return _size(self.source, self.line(self.at - 1), self.words[self.at - 1], what)

    def count(self, what: str, index: int, total: int) -> int:
        if self.at == len(self.words):
            fault = f"{ENDS_EARLY} before {what} {index} of {total}"
            raise self.source.error(self.line(self.at), fault)
        value = self.words[self.at]
        if isinstance(value, str) or value < 0:
            value = whole(self.source, self.line(self.at), value, f"{what} {index}")
        self.at += 1
        return value

    def group(self, owner: str, index: int, total: int, member: str, most: int) -> frozenset[int]:
        """A count, and that many different numbers from 1 to `most`."""
        count = self.count(f"the count of {owner}", index, total)
        words = self.words[self.at : self.at + count]
        members = _distinct_indexes(words, most)
        if members is None:
            places = ((self.line(at), value) for at, value in enumerate(words, self.at))
            _explain(self.source, places, f"{owner} {index}", member, most)
        if members is None or len(words) < count:
            fault = f"{ENDS_EARLY} after {len(words)} of the {counted(count, member)}"
            raise self.source.error(self.line(len(self.words)), f"{fault} of {owner} {index}")
        self.at += count
        return members

    def require_end(self, declared: str) -> None:
        if self.at < len(self.words):
            fault = f"{shown(self.words[self.at])} follows the {declared} that the header gives"
            raise self.source.error(self.line(self.at), fault)
        warn_if_cut(self.source, self.rows[-1].number)


def _size(source: Source, line: int, value: Word, what: str) -> int:
    size = whole(source, line, value, f"the number of {what}")
    source.limit("max_items", size, what, line)
    return size


def _distinct_indexes(words: list[Word], most: int) -> frozenset[int] | None:
    """The words as a set, if they are different numbers from 1 to `most`."""
    members = cast(frozenset[int], frozenset(words))
    if len(members) < len(words) or str in map(type, members):
        return None
    return members if not members or (min(members) >= 1 and max(members) <= most) else None


def _explain(
    source: Source, places: Iterable[tuple[int, Word]], owner: str, member: str, most: int
) -> None:
    """Raise the error for what `_distinct_indexes` turned down."""
    seen = set()
    for line, value in places:
        if whole(source, line, value, f"{owner}: the {member} number", most) in seen:
            raise source.error(line, f"{owner} lists {member} {value} twice")
        seen.add(value)


def _line_per_element(source: Source, header: Row, body: Sequence[Row], n: int, m: int) -> SetCover:
    for i, row in enumerate(body, start=1):
        if _distinct_indexes(row.words, m) is None:
            _explain(source, ((row.number, w) for w in row.words), f"element {i}", "set", m)
    declared = f"the header gives {counted(n, 'element')}"
    last = body[-1] if body else header
    if len(body) < n:
        raise source.error(last.number, f"{ENDS_EARLY} after {len(body)}, and {declared}")
    if len(body) > n:
        raise source.error(body[n].number, f"{declared}, and the file has {len(body)}")
    warn_if_cut(source, last.number)
    return _from_holders((cast(list[int], row.words) for row in body), n, m)


def _from_holders(holders: Iterable[Iterable[int]], n: int, m: int) -> SetCover:
    members: defaultdict[int, list[int]] = defaultdict(list)
    for i, sets in enumerate(holders, start=1):
        for j in sets:
            members[j].append(i)
    empty: frozenset[int] = frozenset()  # shared, since a short file can declare millions
    return SetCover(range(1, n + 1), [members.get(j, empty) for j in range(1, m + 1)])


def _warn_of_costs(source: Source, costs: set[int]) -> None:
    if costs - {1}:
        source.warn("", "the costs of the sets are ignored, since the theorem counts sets")
