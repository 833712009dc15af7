"""Signs that a line of a plain list is no set: a title, a header, a label, a row of a matrix."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain, islice, pairwise

from ....spec.set_cover import SetCover
from ...errors import shown
from ...lines import Line, Row, TextFile, Word, has_letter
from ..layout import DELIMITER, NO_VALUE, largest, shape, spelling, universe_names
from .entries import Entry, all_elements, is_like, labelled

Doubt = tuple[Line | Row, str]
"""A line, and what is odd about it with the way to mend it."""

_NAME_HEADER = re.compile(r"(?:sets?|subsets?|names?|id|no|nr|index|label)\b", re.IGNORECASE)
_SETTINGS = {"k", "n", "m", "elements", "universe", "cost", "costs", "weights", "total", "sum"}
_SETTINGS |= {"sets", "subsets"}
_CAPTIONS = {"title", "date", "author", "source", "note", "notes", "comment", "description"}
_MARKS = {"0", "1", "x", "true", "false", "yes", "no", "✓"}
_SET_HEADER = re.compile(r"(?:c|(?:sub)?set)[ _]?[0-9]+|element|item", re.IGNORECASE)
_THOUSANDS = re.compile(  # a cell that is "1,234" or 1 234
    r'(?<![^,;\t])(?:"[0-9]{1,3}(?:,[0-9]{3})+"|"?[0-9]{1,3}(?:[^\S\t][0-9]{3})+"?)(?![^,;\t])'
)
_DECIMAL_COMMA = re.compile(r"(?<![0-9,])[0-9]+,[0-9]+(?![0-9,])")
_IF_TITLE = "start the line with # if it is no set"
_AS_JSON = 'to keep it, write JSON: {"elements": [...], "sets": [[...], ...], "k": ...}'


def doubts(
    file: TextFile, entries: Sequence[Entry], above: Sequence[Line], headed: bool
) -> Iterator[Doubt]:
    """The first sign of each kind. `above` is the title, or if `headed` the header understood."""
    universe = all_elements(entries)
    for signs in (
        _broken_header(file),
        _table(entries, universe, above),
        () if above else _data_frame(entries),
        _continuations(entries),
        _settings(entries, universe),
        () if headed else _universe(entries, universe),
        () if headed else _first_line(entries),
        _repeats(entries),
        _odd_elements(entries, universe),
        _phrases(entries, universe),
        _odd_numbers(entries),
    ):
        yield from islice(signs, 1)
    if labelled(entries):  # if those were elements, every set would be in every cover
        fault = "the first column may hold the names of the sets"
        yield entries[0].line, f"{fault}; if so, put a colon after each name"


def remarks(file: TextFile, entries: Sequence[Entry], problem: SetCover) -> Iterator[str]:
    """What else the numbers may be, where that is too unlikely for a doubt."""
    if len(entries) > 3 and _are_numbered(entries):
        remark = "the numbers 1, 2, 3, ... that begin the lines are read as elements"
        yield f'{remark}; write "1:" for the name of a set'
    for name in universe_names(entry.name or "" for entry in entries):
        yield f"{shown(name)} is read as one of the sets, not as the universe"
    if _are_triples(file.untitled) and problem.m > problem.n:
        yield "read as sets of three; a Steiner file needs its header"
    lines = [[e for e in entry.elements if isinstance(e, int)] for entry in entries]
    if len(lines) > 2 and all(len(line) > 1 for line in lines[:3]) and all(lines):
        if len({line[-1] for line in lines}) == 1 and lines[0][-1] in (0, -1):
            yield f"the {lines[0][-1]} that ends each line is read as an element"
        if min(line[0] for line in lines) > max(e for line in lines for e in line[1:]):
            yield "the numbers that begin the lines are read as elements, though they may be costs"
    first, *body = file.untitled
    if problem.names is None and first.is_numeric and first[0] not in (0, 1):
        sizes = list(map(int, first))
        counts = len(body) in sizes or max(sizes[:2]) >= largest(body)
        if len(sizes) < 3 or (len(sizes) < 5 and counts):
            yield "read as a set, not as a header; start it with # if it is one"
    if len(problem.sets[0]) == problem.n > 1 and problem.m > (1 if problem.names is None else 2):
        yield "read as a set, though it holds every element and may be the universe"


def _are_numbered(entries: Sequence[Entry]) -> bool:
    return all(not e.is_marked and e.elements[:1] == [j] for j, e in enumerate(entries, start=1))


def _are_triples(rows: Sequence[Row]) -> bool:
    """Seven is the fewest that a Steiner system of any interest has."""
    return len(rows) >= 7 and all(len(row) == 3 and row.is_numeric for row in rows)


def _broken_header(file: TextFile) -> Iterator[Doubt]:
    first, *body = file.title[-1:] + file.untitled
    if list(map(type, first)) in ([int], [int, str], [str, int]) and _are_triples(body):
        yield first, "this may be a Steiner header, yet is not two whole numbers; mend it"


def _table(entries: Sequence[Entry], universe: set[Word], above: Sequence[Line]) -> Iterator[Doubt]:
    """A table whose cells are not simply elements."""
    cells = {str(element).lower() for element in universe}
    if cells and cells <= _MARKS and (above or any(_repeats(entries))):
        yield entries[0].line, "this looks like a matrix of marks; --format matrix tries it as one"
    if not above:
        return
    header = above[-1]
    heads = [head.strip('" ') for head in DELIMITER.split(header.text)]
    if len(heads) > 1 and _SET_HEADER.fullmatch(heads[0]) and heads[0].lower() != heads[1].lower():
        yield header, "the lines may stand for elements; put each set on its own line"
    if any(entry.is_marked or not entry.elements for entry in entries):
        return
    pairs = all(len(entry.elements) == 2 for entry in entries)
    if len(heads) == 1 and (_are_numbered(entries) or (pairs and len(header.text.split()) == 2)):
        heads = header.text.split()
    if len(heads) > 1 and any(heads[1:]) and (not heads[0] or _NAME_HEADER.match(heads[0])):
        fault = f"the column {shown(heads[0])} may hold the names of the sets"
        yield header, f'{fault}; write each set on one line as "name: elements"'


def _data_frame(entries: Sequence[Entry]) -> Iterator[Doubt]:
    """Unless told otherwise, pandas numbers the columns and the rows from 0."""
    first, *rest = entries
    width, line = len(first.elements), first.line
    are_cells = width > 1 and first.delimited and not first.is_marked
    if rest and are_cells and first.elements == list(range(width)):
        indexed = all(entry.elements[:1] == [row] for row, entry in enumerate(rest))
        commas = {entry.line.text.count(",") for entry in entries}
        if indexed and (line.indent == "\t" or line.text[0] in ",;"):
            yield line, "the rows and columns may be numbered; save the sets alone"
        elif len(commas) == 1 and all(len(entry.elements) <= width for entry in rest):
            yield line, "this may number the columns; start the line with # if it does"


def _continuations(entries: Sequence[Entry]) -> Iterator[Doubt]:
    """A line without a name may carry on the named set above it."""
    for above, entry in pairwise(entries):
        if above.name is not None and not above.bracketed and entry.name is None:
            upper, lower = above.line, entry.line
            unfinished = upper.text[-1] in ",;" and upper.text.count(",") != lower.text.count(",")
            if unfinished or not above.elements or len(lower.indent) > len(upper.indent):
                yield lower, f"this may go on with {shown(above.name)}; put each set on one line"


def _settings(entries: Sequence[Entry], universe: set[Word]) -> Iterator[Doubt]:
    """Lines such as "k = 2" and "S = {1, 2, 3}" have the form of a named set."""
    names = Counter(entry.name for entry in entries)
    lettered = {"j", "l"} & {str(name).lower() for name in names}  # A, B, ..., K is a sequence
    for entry in entries:
        name = (entry.name or "").lower()
        setting = name in _SETTINGS | _CAPTIONS and not (lettered and len(name) == 1)
        if setting or (name in ("s", "u", "x") and set(entry.elements) == universe):
            fault = f"{shown(entry.name)} may not be a set, and a list holds only sets"
            yield entry.line, f"{fault}; {_without_setting(entry, entries)}"
        if entry.name == "" and len(names) > 1:
            yield entry.line, f"the name is empty, so this may not be a set; {_IF_TITLE}"
        if name and names[entry.name] > 1:
            fault = f"{names[entry.name]} sets are named {shown(entry.name)}"
            yield entry.line, f"{fault}; join the lines if they are one set"


def _universe(entries: Sequence[Entry], universe: set[Word]) -> Iterator[Doubt]:
    """A set that holds every element makes the question trivial, so few begin a list with one."""
    first, *rest = entries
    smaller = len(rest) > 2 and all(set(entry.elements) < universe for entry in rest)
    if first.name is None and smaller and set(first.elements) == all_elements(rest):
        yield first.line, f"this holds every element, and may be the universe; {_IF_TITLE}"


def _without_setting(setting: Entry, entries: Sequence[Entry]) -> str:
    """To strike out k, or a universe that the sets do not cover, would change the question."""
    name = str(setting.name).lower()
    union = all_elements([entry for entry in entries if entry is not setting])
    universe = name in ("s", "u", "x", "elements", "universe") and set(setting.elements) != union
    miscounts = name == "n" and setting.elements != [len(union)]
    return _AS_JSON if universe or miscounts or name in ("k", "sets", "subsets") else _IF_TITLE


def _first_line(entries: Sequence[Entry]) -> Iterator[Doubt]:
    first, *rest = entries
    if first.bracketed:
        return
    if not rest:
        if first.name is None:
            yield first.line, "one line is hardly a list of sets; put each set on its own line"
        return
    below = all_elements(rest)
    if first.name is None and _is_sizes(first.elements, len(below), len(rest)):
        advice = "start it with # if it does and the lines below hold only elements"
        if len(first.elements) > 1 or len(rest[0].elements) == 1:
            advice = "try --format counts, or --format costs if a cost or size begins each set"
        yield first.line, f"this may count the sets or the elements; {advice}"
    if first.name is None and all(isinstance(element, int) for element in first.elements):
        return
    if first.name is not None and (first.name.isdigit() or is_like(first.name, rest)):
        return
    shares = not below.isdisjoint(first.elements)
    if shares and (first.name is not None or first.delimited):
        return
    familiar = {shape(element) for element in below} - {None}
    strangers = [e for e in first.elements if e not in below and shape(e) not in familiar]
    caption = first.name is not None and len(first.elements) < 2  # "Example 8", "Year: 2008"
    if 2 * len(strangers) > len(first.elements) or (caption and not shares):
        if_sheet = 'head a column of names with "name", or ' if first.delimited else ""
        yield first.line, f"this may be a title or a header row; {if_sheet}{_IF_TITLE}"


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
            fault = f"{shown(element)} is in the set more than once"
            yield entry.line, f"{fault}; check that the lines hold no costs, sizes or marks"


def _odd_elements(entries: Sequence[Entry], universe: set[Word]) -> Iterator[Doubt]:
    """Elements that are likelier a slip, a range or a stray remark than a name."""
    has_numbers = any(isinstance(element, int) for element in universe)
    all_single = all(len(entry.elements) < 2 for entry in entries)
    spellings: dict[str, str] = {}
    # Where the first column holds names, a slip further right is the thing to show.
    cells = chain(
        ((entry, cell) for entry in entries for cell in entry.elements[1:]),
        ((entry, cell) for entry in entries for cell in entry.elements[:1]),
    )
    for entry, text in cells:
        if isinstance(text, int):
            continue
        other = spellings.setdefault(spelling(text), text)
        if not has_letter(text) or text[0] in "#'“‘<" or "|" in text:
            fault = "is neither a whole number nor a name; write out each element"
        elif text.lower() in NO_VALUE:
            fault = "may stand for a missing value; mend it"
        elif has_numbers:
            fault = f"is a word among numbers; mend it or {_IF_TITLE}"
        elif "," in text and all_single:
            fault = "may be one element or several; if several, take the quotes away"
        elif other != text:
            fault = f"and {shown(other)} may be one element; if so, spell them alike"
        else:
            continue
        yield entry.line, f"{shown(text)} {fault}"


def _phrases(entries: Sequence[Entry], universe: set[Word]) -> Iterator[Doubt]:
    """Where some lines have commas, the spaces of another may still be meant to separate."""
    uses = Counter(part for element in universe for part in set(str(element).split()))
    for entry in entries:
        for text in entry.elements:
            if isinstance(text, str) and " " in text and '"' not in entry.text:
                shared = not entry.delimited and any(uses[part] > 1 for part in text.split())
                if shared or universe.issuperset(text.split()):
                    fault = "may be one element or several; use one kind of separator"
                    yield entry.line, f"{shown(text)} {fault}"


def _odd_numbers(entries: Sequence[Entry]) -> Iterator[Doubt]:
    """A decimal comma, or a separator of thousands, looks like the gap between two elements."""
    for entry in entries:
        match = _THOUSANDS.search(entry.text) if entry.delimited else None
        if ";" in entry.text or "\t" in entry.text:
            match = match or _DECIMAL_COMMA.search(entry.text)
        if match:
            found = shown(match[0].strip('"'))
            yield entry.line, f"{found} may be one number or two; use one kind of separator"
