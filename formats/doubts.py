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
_IF_TITLE = "start the line with # if it is no set"


class Entry(NamedTuple):
    """A line, taken as a set."""

    line: int
    name: str | None
    elements: list[Word]
    bracketed: bool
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


def is_title(first: Entry, rest: Sequence[Entry]) -> bool:
    """Is `first` plainly not of a kind with the sets below it?"""
    words = [e for e in first.elements if isinstance(e, str) and any(map(str.isalpha, e))]
    if first.name is not None and not first.elements and not first.bracketed:
        return all(entry.name is None for entry in rest)  # "Sets:"
    if first.bracketed or not words or (first.name is not None and rest[0].name is not None):
        return False
    if has_name_column(rest):
        return len(words) > 1 or not has_name_column([first, *rest]) or _is_caption(first, rest)
    below = _all_elements(rest)
    if all(entry.is_marked for entry in rest) and below.isdisjoint(words):
        return not {_shape(e) for e in below} >= {_shape(e) or "word" for e in first.elements}
    prose = not all(map(is_symbol, words)) or len(words) == len(first.elements) > 1
    numbers = bool(below) and all(isinstance(element, int) for element in below)
    return numbers and prose and 2 * len(words) >= len(first.elements)


def _is_caption(first: Entry, rest: Sequence[Entry]) -> bool:
    """Above "A 1 2", the line "Example 8" is no set named Example."""
    return not is_symbol(first.elements[0]) and all(is_symbol(e.elements[0]) for e in rest)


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
    numbered = [entry.elements[0] for entry in entries] == list(range(1, len(entries) + 1))
    if len(heads) == 1 and (numbered or (pairs and len(header.text.split()) == 2)):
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
    if first.name is None and first.elements == [len(rest)] and len(rest) > 1:
        yield first.line, f"{len(rest)} may be the number of sets; {_IF_TITLE}"
    if first.name is not None:
        shapes = {_shape(entry.name) for entry in rest if entry.name}
        if shapes and (_shape(first.name) in shapes or first.name.isdigit()):
            return
    below = _all_elements(rest)
    familiar = {_shape(element) for element in below} - {None}
    strangers = [e for e in first.elements if e not in below and _shape(e) not in familiar]
    if 2 * len(strangers) > len(first.elements) or not first.elements:
        yield first.line, f"this may be a title or a header row; {_IF_TITLE}"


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
    for entry in entries:
        for text in entry.elements:
            if isinstance(text, int):
                continue
            if not any(map(str.isalpha, text)) or text[0] in "#'“‘<" or "|" in text:
                fault = "is neither a whole number nor a name; write out each element"
            elif has_numbers:
                fault = f"is a word among numbers; mend it or {_IF_TITLE}"
            elif " " in text and not universe.isdisjoint(text.split()):
                fault = "may be one element or several; use one kind of separator"
            elif (other := spellings.setdefault(text.casefold(), text)) != text and len(text) > 1:
                fault = f"and {shown(other)} differ only in case; spell them alike"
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
