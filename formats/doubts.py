"""Signs that a line of a plain list is no set: a title, a header, a label, a row of a matrix."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

from .errors import shown
from .lines import Line, Word

Doubt = tuple[int, str]
"""A line, and what is odd about it with the way to mend it."""

_SYMBOL = re.compile(r"([^\W\d_]{1,3})_?[0-9]+|[^\W\d_]")
_NAME_HEADER = re.compile(r"(?:sets?|subsets?|names?|id|no|nr|index|label)\b", re.IGNORECASE)
_SETTINGS = {"k", "n", "m", "elements", "universe", "cost", "costs", "weights", "total"}
_NO_VALUE = {"nan", "n/a", "null", "none", "inf", "-inf", "infinity"}
_IF_TITLE = "start the line with # if it is no set"


class Entry(NamedTuple):
    """A line, taken as a set."""

    line: int
    name: str | None
    elements: list[Word]
    bracketed: bool
    delimited: bool
    """Has the line a comma, semicolon or tab?"""
    stray: str
    """A bracket, colon or quote that has no place in a set."""

    @property
    def is_marked(self) -> bool:
        """Does a name or a pair of brackets show that the writer meant a set?"""
        return self.name is not None or self.bracketed


def _shape(element: Word) -> str | None:
    """What 7 and 8, a and b, or s1 and s2 have in common. Ordinary words have no shape."""
    if isinstance(element, int):
        return "number"
    match = _SYMBOL.fullmatch(element)
    return None if match is None else f"{match[1]}#" if match[1] else "letter"


def is_symbol(element: Word) -> bool:
    """Is it a number, a letter, or a numbered name such as s1?"""
    return _shape(element) is not None


def _all_elements(entries: Sequence[Entry]) -> set[Word]:
    return set(chain.from_iterable(entry.elements for entry in entries))


def has_name_column(entries: Sequence[Entry]) -> bool:
    """Does each line begin with a word of its own, and go on in numbers?"""
    if len(entries) < 2 or any(e.is_marked or not e.elements for e in entries):
        return False
    names = {entry.elements[0] for entry in entries}
    if len(names) < len(entries) or not all(any(map(str.isalpha, str(name))) for name in names):
        return False
    rest = {element for entry in entries for element in entry.elements[1:]}
    return bool(rest) and all(isinstance(element, int) for element in rest)


def is_numbered(entries: Sequence[Entry]) -> bool:
    """Do the lines begin with 1, 2, 3 and so on?"""
    return all(not e.is_marked and e.elements[:1] == [j] for j, e in enumerate(entries, start=1))


def is_title(first: Entry, rest: Sequence[Entry]) -> bool:
    """Is `first` plainly not of a kind with the sets below it? A set with a slip in it is."""
    if first.bracketed or (first.name is not None and rest[0].name is not None):
        return False
    if not first.elements:
        return first.name is not None  # "Sets:"
    words = [e for e in first.elements if isinstance(e, str) and any(map(str.isalpha, e))]
    numbers = [e for e in first.elements if isinstance(e, int)]
    if first.elements[0] not in words or any(str(e).lower() in _NO_VALUE for e in words):
        return False
    below = _all_elements(rest)
    if not below.isdisjoint(numbers) and (len(numbers) > 1 or first.delimited):
        return False
    if has_name_column(rest):
        if has_name_column([first, *rest]):  # then only the separators can tell
            return not first.delimited and all(entry.delimited for entry in rest)
        return first.name is not None or not _is_like(first.elements[0], rest)
    if all(entry.is_marked for entry in rest) and below.isdisjoint(words):
        return not {_shape(e) for e in below} >= {_shape(e) or "word" for e in words}
    prose = not all(map(is_symbol, words)) or len(words) == len(first.elements) > 1
    return prose and bool(below) and all(isinstance(element, int) for element in below)


def _is_like(name: Word, rest: Sequence[Entry]) -> bool:
    """Has `name` the shape of the other sets' names, as C1 has beside C2?"""
    names = (entry.name or entry.elements[0] for entry in rest if entry.name or entry.elements)
    return is_symbol(name) and _shape(name) in set(map(_shape, names))


def doubts(entries: Sequence[Entry], lines: Sequence[Line]) -> Iterator[Doubt]:
    """The first sign of each kind. `lines` still has the titles that `entries` has lost."""
    for signs in (
        _table(entries, lines),
        _settings(entries),
        _first_line(entries),
        _repeats(entries),
        _odd_elements(entries, lines),
        _label_column(entries),
    ):
        yield from islice(signs, 1)


def _table(entries: Sequence[Entry], lines: Sequence[Line]) -> Iterator[Doubt]:
    """A table whose cells are not simply elements."""
    first, titled = entries[0], len(lines) > len(entries)
    cells = {str(element).lower() for element in _all_elements(entries)}
    repeats = any(len(set(e.elements)) < len(e.elements) for e in entries)
    if cells <= {"0", "1", "x", "true", "false"} and (titled or repeats):
        yield first.line, "this looks like a matrix of marks; list each set's elements instead"
    if not titled or any(entry.is_marked or not entry.elements for entry in entries):
        return
    header = lines[len(lines) - len(entries) - 1]
    heads = [head.strip('" ') for head in re.split(r"[,;\t]", header.text)]
    pairs = all(len(entry.elements) == 2 for entry in entries)
    if len(heads) == 1 and (is_numbered(entries) or (pairs and len(header.text.split()) == 2)):
        heads = header.text.split()
    if len(heads) > 1 and any(heads[1:]) and (not heads[0] or _NAME_HEADER.match(heads[0])):
        fault = f"the column {shown(heads[0])} may hold the names of the sets"
        yield header.number, f'{fault}; write each set on one line as "name: elements"'


def _settings(entries: Sequence[Entry]) -> Iterator[Doubt]:
    """Lines such as "k = 2" and "S = {1, 2, 3}" have the form of a named set."""
    names = Counter(entry.name for entry in entries)
    lettered = {"j", "l"} & {str(name).lower() for name in names}  # A, B, ..., K is a sequence
    for entry in entries:
        name = (entry.name or "").lower()
        setting = name in _SETTINGS and not (lettered and len(name) == 1)
        if setting or (name in ("s", "u", "x") and set(entry.elements) == _all_elements(entries)):
            fault = f"{shown(entry.name)} may not be a set, and a list holds only sets"
            yield entry.line, f"{fault}; {_IF_TITLE}"
        if name and names[entry.name] > 1:
            yield entry.line, f"{names[entry.name]} sets are named {shown(entry.name)}; rename one"


def _first_line(entries: Sequence[Entry]) -> Iterator[Doubt]:
    first, *rest = entries
    if first.bracketed:
        return
    if not rest:
        if first.name is None:
            yield first.line, "one line is hardly a list of sets; put each set on its own line"
        return
    below = _all_elements(rest)
    if first.name is None and _is_sizes(first.elements, len(below), len(rest)):
        yield first.line, f"this may count the sets or the elements; {_IF_TITLE}"
    if first.name is None and all(isinstance(element, int) for element in first.elements):
        return
    if first.name is not None and (first.name.isdigit() or _is_like(first.name, rest)):
        return
    familiar = {_shape(element) for element in below} - {None}
    strangers = [e for e in first.elements if e not in below and _shape(e) not in familiar]
    caption = first.name is not None and len(first.elements) < 2  # "Example 8", "Year: 2008"
    if 2 * len(strangers) > len(first.elements) or (caption and below.isdisjoint(first.elements)):
        yield first.line, f"this may be a title or a header row; {_IF_TITLE}"


def _is_sizes(words: Sequence[Word], n: int, m: int) -> bool:
    """Is the line "n", "m", "n m" or "n m k", in some order that no one types a set in?"""
    match words:
        case [int(size)]:
            return size in (n, m) and size > 1
        case [int(a), int(b)]:
            return {a, b} == {n, m} and min(a, b) > 1
        case [int(a), int(b), int(k)]:
            return {a, b} == {n, m} and k <= m and not a < b < k
    return False


def _repeats(entries: Sequence[Entry]) -> Iterator[Doubt]:
    for entry in entries:
        if len(set(entry.elements)) < len(entry.elements):
            [(element, _)] = Counter(entry.elements).most_common(1)
            yield entry.line, f"{shown(element)} is in the set more than once; keep one"


def _odd_elements(entries: Sequence[Entry], lines: Sequence[Line]) -> Iterator[Doubt]:
    """Elements that are likelier a slip, a range or a stray remark than a name."""
    universe = _all_elements(entries)
    has_numbers = any(isinstance(element, int) for element in universe)
    spellings: dict[str, str] = {}
    # Where the first column holds names, a slip further right is the thing to show.
    cells = chain(
        ((entry, cell) for entry in entries for cell in entry.elements[1:]),
        ((entry, cell) for entry in entries for cell in entry.elements[:1]),
    )
    for entry, text in cells:
        if isinstance(text, int):
            continue
        other = spellings.setdefault(text.casefold().strip(".!?*'"), text)
        if not any(map(str.isalpha, text)) or text[0] in "#'“‘<" or "|" in text:
            fault = "is neither a whole number nor a name; write out each element"
        elif text.lower() in _NO_VALUE:
            fault = "may stand for a missing value; mend it"
        elif has_numbers:
            fault = f"is a word among numbers; mend it or {_IF_TITLE}"
        elif " " in text and not universe.isdisjoint(text.split()):
            fault = "may be one element or several; use one kind of separator"
        elif other != text and len(text + other) > 2:  # a and A may well differ
            fault = f"and {shown(other)} may be one element; spell them alike"
        else:
            continue
        yield entry.line, f"{shown(text)} {fault}"
    for number, text in lines[len(lines) - len(entries) :]:
        if re.search(r"[;\t]", text) and (match := re.search(r"[0-9]+,[0-9]+", text)):
            yield number, f"{shown(match[0])} may be one number or two; use one kind of separator"


def _label_column(entries: Sequence[Entry]) -> Iterator[Doubt]:
    """If each line began with an element of its own, every set would be in every cover."""
    if len(entries) < 2 or any(entry.is_marked or not entry.elements for entry in entries):
        return
    labels = {entry.elements[0] for entry in entries}
    rest = Counter(element for entry in entries for element in entry.elements[1:])
    if len(labels) < len(entries) or not rest or not labels.isdisjoint(rest):
        return
    if all(isinstance(label, str) for label in labels):
        fault = "the first column may hold the names of the sets"
        yield entries[0].line, f"{fault}; put a colon after each name"
