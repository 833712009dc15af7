"""A line of a plain list, and how to tell a title or a column of names from the sets."""

import re
from collections.abc import Iterable, Iterator, Sequence

from ...lines import Line, Word, has_letter, word
from ..layout import DELIMITER, NO_VALUE, shape

_BRACKETED = re.compile(r"(?:\{(.*)\}|\[(.*)\]|\(([^()]*)\)|∅)[\s,;]*")
_QUOTED = re.compile(r'"((?:[^"]|"")*+)"')
_RESERVED = re.compile(r'["{}\[\]:=]')

Written = tuple[Line, str | None, str]
"""A line, the name of its set, and the text of the elements."""


class Entry:
    """A line, taken as a set. With `phrases`, only commas, semicolons and tabs part two words."""

    def __init__(self, line: Line, name: str | None, text: str, phrases: bool) -> None:
        self.line, self.name, self.text = line, name, text
        self.delimited = bool(DELIMITER.search(text))
        self.bracketed = bool(inner := _BRACKETED.fullmatch(text.lstrip(",;\t ")))
        parts = _QUOTED.split("".join(inner.groups("")) if inner else text)
        self.stray = _RESERVED.search("".join(parts[::2]))  # every second was in quotes
        self.elements: list[Word] = []
        for at, part in enumerate(parts):
            self.elements += _quoted(part) if at % 2 else _bare(part, phrases)

    @property
    def is_marked(self) -> bool:
        """Does a name or a pair of brackets show that the writer meant a set?"""
        return self.name is not None or self.bracketed


def as_entries(rows: Sequence[Written]) -> list[Entry]:
    phrases = any(DELIMITER.search(text) for *_, text in rows)
    return [Entry(*row, phrases) for row in rows]


def _bare(text: str, phrases: bool) -> Iterator[Word]:
    """Between commas, "New York" is one element, while "1 2" and "a b" are still two."""
    for cell in DELIMITER.split(text):
        words = list(map(word, cell.split()))
        is_phrase = phrases and len(words) > 1 and not all(map(shape, words))
        yield from [" ".join(cell.split())] if is_phrase else words


def _quoted(text: str) -> list[Word]:
    """One element, unless a spreadsheet has quoted a cell that holds a whole set."""
    words = [word(part) for part in DELIMITER.sub(" ", text).split()]
    if all(map(shape, words)) and not re.fullmatch(r"[0-9]+(,0[0-9]*)+", text):
        return words
    return [text.strip().replace('""', '"')]


def all_elements(entries: Iterable[Entry]) -> set[Word]:
    return {element for entry in entries for element in entry.elements}


def labelled(entries: Sequence[Entry]) -> set[Word]:
    """If each line begins with a word of its own, the elements that follow those words."""
    labels = {entry.elements[0] for entry in entries if entry.elements and not entry.is_marked}
    if not 1 < len(labels) == len(entries) or not all(isinstance(label, str) for label in labels):
        return set()
    rest = {element for entry in entries for element in entry.elements[1:]}
    return rest if labels.isdisjoint(rest) else set()


def has_name_column(entries: Sequence[Entry]) -> bool:
    """Does each line begin with a name of its own, and go on in numbers?"""
    are_numbers = set(map(type, labelled(entries))) == {int}
    return are_numbers and all(has_letter(entry.elements[0]) for entry in entries)


def is_title(first: Entry, rest: Sequence[Entry], apart: bool) -> bool:
    """Is `first` plainly not of a kind with the sets below it? A set with a slip in it is.

    `apart` says that an empty line lies between them.
    """
    if not first.elements and (first.name or "").lower() in ("sets", "subsets"):
        return True
    if first.bracketed or (first.name is not None and rest[0].name is not None):
        return False
    if not first.elements:
        return first.name is not None  # "Sets:"
    words = [str(e) for e in first.elements if has_letter(e)]
    numbers = [e for e in first.elements if isinstance(e, int)]
    if first.elements[0] not in words or any(e.lower() in NO_VALUE for e in words):
        return False
    below = all_elements(rest)
    if not below.isdisjoint(numbers) and (len(numbers) > 1 or first.delimited):
        return False
    lone = apart and len(first.elements) == 1 and first.name is None and len(rest) > 1
    if lone and " " in words[0] and below.isdisjoint(words):
        beginning = [part for cell in rest[0].elements[:1] for part in str(cell).split()]
        if beginning[:1] != words[0].split()[:1]:  # as "Set 1" does above "Set 2"
            return True
    if has_name_column(rest):
        if has_name_column([first, *rest]):  # then only the separators can tell
            return not first.delimited and all(entry.delimited for entry in rest)
        return first.name is not None or not is_like(first.elements[0], rest)
    if all(entry.is_marked for entry in rest) and below.isdisjoint(words):
        return not {shape(e) for e in below} >= {shape(e) or "word" for e in words}
    prose = not all(map(shape, words)) or len(words) == len(first.elements) > 1
    return prose and set(map(type, below)) == {int}


def is_like(name: Word, rest: Sequence[Entry]) -> bool:
    """Has `name` the shape of the other sets' names, as C1 has beside C2?"""
    names = (entry.name or entry.elements[0] for entry in rest if entry.name or entry.elements)
    return shape(name) in set(map(shape, names)) - {None}
