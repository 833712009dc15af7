"""A plain list: one set a line, as people type it or a spreadsheet saves it.

Almost any text is such a list, so `doubts` first looks for signs that it is something else.
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import chain

from ..spec.set_cover import SetCover
from .doubts import Entry, doubts, has_name_column, is_numbered, is_symbol, is_title
from .errors import shown
from .lines import MOST_TITLE_LINES, Line, Word, warn_of_title, word
from .source import Source

_NAME = re.compile(r'(?:"([^"]*)"\s*[:=]|"([^"]*):"|([^":=,;\t{}\[\]]*)[:=])\s*')
_BRACKETED = re.compile(r"(?:\{(.*)\}|\[(.*)\]|\(([^()]*)\)|∅)[\s,;]*")
_QUOTED = re.compile(r'"((?:[^"]|"")*+)"')
_DELIMITER = re.compile(r"[,;\t]")
_RESERVED = re.compile(r'["{}\[\]:=]')


def read_list(source: Source, lines: Sequence[Line], insist: bool) -> SetCover:
    """The sets of a list. A doubt is an error, or only a warning if the user does `insist`."""
    lines = [Line(number, unicodedata.normalize("NFC", text)) for number, text in lines]
    entries = _entries(source, lines)
    if has_name_column(entries):
        source.warn(entries[0].line, "the first column is read as the names of the sets")
        entries = [e._replace(name=str(e.elements[0]), elements=e.elements[1:]) for e in entries]
    universe = dict.fromkeys(chain.from_iterable(entry.elements for entry in entries))
    source.limit("max_items", len(universe), "elements")
    for line, doubt in doubts(entries, lines):
        if not insist:
            raise source.error(line, f"{doubt}, or add --format list to read it as it stands")
        source.warn(line, f"{doubt}; it is read as it stands")
    if not insist and len(entries) > 3 and is_numbered(entries):
        remark = "the numbers 1, 2, 3, ... that begin the lines are read as elements"
        source.warn(entries[0].line, f'{remark}; write "1:" for the name of a set')
    numbers = sorted(element for element in universe if isinstance(element, int))
    names = [entry.name or f"C{j}" for j, entry in enumerate(entries, start=1)]
    return SetCover(
        elements=numbers if len(numbers) == len(universe) else list(universe),
        sets=[entry.elements for entry in entries],
        names=names if any(entry.name for entry in entries) else None,
    )


def _entries(source: Source, lines: Sequence[Line]) -> list[Entry]:
    """The lines below any title. A title is free text, so its punctuation does not count."""
    delimited = any(_DELIMITER.search(line.text) for line in lines[1:] or lines)
    entries = [_entry(line, delimited) for line in lines]
    for length in range(min(MOST_TITLE_LINES, len(lines) - 1), 0, -1):
        if all(is_title(entry, entries[length:]) for entry in entries[:length]):
            for line in lines[:length]:
                warn_of_title(source, *line)
            entries = entries[length:]
            break
    for entry in entries:
        if entry.stray:
            fault = f"{shown(entry.stray)} is out of place in a list of sets"
            raise source.error(entry.line, f'{fault}; put an element that holds it in "quotes"')
    return entries


def _entry(line: Line, delimited: bool) -> Entry:
    name, text = None, line.text
    if match := _NAME.match(text):
        name, text = (match[1] or match[2] or match[3] or "").strip(), text[match.end() :]
    if brackets := _BRACKETED.fullmatch(text.lstrip(",;\t ")):
        text = brackets[1] or brackets[2] or brackets[3] or ""
    parts = _QUOTED.split(text)  # every second part was in quotes
    stray = _RESERVED.search("".join(parts[::2]))
    elements: list[Word] = []
    for at, part in enumerate(parts):
        elements += _quoted(part) if at % 2 else _bare(part, delimited)
    has_cells = bool(_DELIMITER.search(line.text))
    return Entry(line.number, name, elements, bool(brackets), has_cells, stray[0] if stray else "")


def _bare(text: str, delimited: bool) -> Iterator[Word]:
    """Between commas, "New York" is one element, while "1 2" and "a b" are still two."""
    for cell in _DELIMITER.split(text):
        words = [word(part) for part in cell.split()]
        if delimited and len(words) > 1 and not all(map(is_symbol, words)):
            yield " ".join(cell.split())
        else:
            yield from words


def _quoted(text: str) -> list[Word]:
    """One element, unless a spreadsheet has quoted a cell that holds a whole set."""
    words = [word(part) for part in _DELIMITER.sub(" ", text).split()]
    if all(map(is_symbol, words)) and not re.fullmatch(r"[0-9]+(,0[0-9]*)+", text):
        return words
    return [text.strip().replace('""', '"')]
