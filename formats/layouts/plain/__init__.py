"""A plain list: one set a line, as people type it or a spreadsheet saves it.

Almost any text is such a list, so `doubts` first looks for signs that it is something else.
"""

import re
import unicodedata
from collections.abc import Sequence

from ....spec.set_cover import SetCover
from ...errors import shown
from ...lines import MOST_TITLE_LINES, Line, TextFile, skip_title
from ..layout import Evidence, Fit
from .doubts import doubts, remarks
from .entries import Entry, Written, as_entries, has_name_column, is_title
from .table import below_header

_NAME = re.compile(r'(?:"([^"]*)"\s*[:=]|"([^"]*):"|([^":=,;\t{}\[\]]*)[:=]|([0-9]+)[.)]\s)\s*')
_OTHER_QUOTES = re.compile(r"""(?<![^\s,;:{\[(])(?:'([^'",;]+)'|“([^“”"]+)”)(?![^\s,;}\])])""")


def read_list(file: TextFile) -> Fit:
    """The sets of a list. A doubt is an error, or only a warning if the user asked for a list."""
    lines = [line._replace(text=_normal(line.text)) for line in file.lines]
    table = below_header(file, lines)
    entries = table or _below_title(file, lines)
    for entry in entries:
        if entry.stray:
            fault = f"{shown(entry.stray[0])} is out of place in a list of sets"
            form = 'each line is one set, as in A: 1 2 3, and only a name in "quotes" can hold it'
            raise file.error(entry.line.number, f"{fault}; {form}")
    first = entries[0].line.number
    if has_name_column(entries):
        file.warn(first, "the first column is read as the names of the sets")
        for entry in entries:
            entry.name = str(entry.elements.pop(0))
    universe = list(dict.fromkeys(element for entry in entries for element in entry.elements))
    file.limit("max_items", len(universe), "elements")
    for line, doubt in doubts(file, entries, lines[: -len(entries)], headed=bool(table)):
        if not file.asked:
            advice = "or add --format list provided that every line is a set"
            raise file.error(line.number, f"{doubt}, {advice}")
        file.warn(line.number, f"{doubt}; it is read as it stands")
    if all(isinstance(element, int) for element in universe):
        universe.sort()
    names = [entry.name or f"C{j}" for j, entry in enumerate(entries, start=1)]
    sets, named = [entry.elements for entry in entries], any(entry.name for entry in entries)
    problem = SetCover(universe, sets, names=names if named else None)
    if file.asked != "list" and (remark := next(remarks(file, entries, problem), None)):
        file.warn(first, remark)
    return problem, Evidence.LIST


def _normal(text: str) -> str:
    """One spelling for each accent, and double quotes for Python's and a word processor's."""
    text = unicodedata.normalize("NFC", text)
    if '"' in text or ("'" not in text and "“" not in text):
        return text
    return _OTHER_QUOTES.sub(lambda match: f'"{match[1] or match[2]}"', text)


def _below_title(file: TextFile, lines: Sequence[Line]) -> list[Entry]:
    """The lines below any title. A title is free text, so its punctuation does not count."""
    entries = as_entries(rows := list(map(_named, lines)))
    last_delimited = max((at for at, entry in enumerate(entries) if entry.delimited), default=-1)
    for length in range(min(MOST_TITLE_LINES, len(lines) - 1), 0, -1):
        rest = as_entries(rows[length:]) if 0 <= last_delimited < length else entries[length:]
        end = lines[length - 1].number
        apart = not file.text.split("\n", end + 1)[end].strip(',; \t"')
        if all(is_title(entry, rest, apart) for entry in entries[:length]):
            skip_title(file, lines[:length])
            return rest
    return entries


def _named(line: Line) -> Written:
    if match := _NAME.match(line.text):
        return line, match[match.lastindex or 0].strip(), line.text[match.end() :]
    return line, None, line.text
