"""A spreadsheet's cells and headings, and the tables of sets against elements: pairs, matrices."""

import csv
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence

from ...spec.set_cover import SetCover
from ..errors import counted, shown
from ..lines import MOST_TITLE_LINES, Line, Row, TextFile, Word, has_letter, skip_title, word
from ..source import Source
from .layout import DELIMITER, NO_VALUE, Evidence, Fit, shape, split_header, warn_of_spellings

_HEADINGS = {
    "name": r"(?:sub)?set(?:[ _]?(?:name|id))?|name|label",
    "cost": r"(?:cost|weight|price)s?(?: ?\(.*\))?",
    "remark": r"(?:remark|note|comment|description)s?",
    "total": r"(?:grand )?totals?|sum",
    "index": r"|id|index",  # what pandas and databases put above the first column
    "sets": r"(?:sub)?sets?(?:[ _]?(?:name|id|[0-9]+))?|[cs]_?[0-9]+",
    "elements": r"(?:element|item)s?(?:[ _]?(?:name|id|[0-9]+))?",
}
_NESTED = re.compile(
    r"(?:import \w+(?: as \w+)? )?(?:\w+\s*=\s*)?(?:[\w.]*array\()?"
    r"\[\s*((?:[\[(][^\[\]()]*+[\])][\s,]*+)++)\]\)?"
)
_SEPARATOR = re.compile("[\t;,|]")
_YES, _NO = {"1", "x", "true", "yes", "y", "✓"}, {"0", "false", "no", "n"}
_MARKS = _YES | _NO | {""}


def role(head: Word, *among: str) -> str | None:
    """Which of these the heading of a column or a row says that it holds."""
    return next((r for r in among if re.fullmatch(_HEADINGS[r], str(head), re.IGNORECASE)), None)


def warn_of_ignored(source: Source, line: int, what: str, label: Word) -> None:
    """No row or column is dropped in silence."""
    why = ", since the theorem counts sets" if role(label, "cost") else ""
    source.warn(line, f"the {what} {shown(label)} is ignored{why}")


def cells(source: Source, line: Line, delimiter: str) -> list[str]:
    """The cells from the first column on, though a tab may begin the line."""
    text = line.indent + line.text
    if '"' not in text:
        return [cell.strip() for cell in text.split(delimiter)]
    if text.count('"') % 2:
        return [text]
    try:
        [found] = csv.reader([text], delimiter=delimiter, skipinitialspace=True)
    except csv.Error:
        raise source.error(line.number, "a cell is too long to read") from None
    return [cell.strip() for cell in found]


def grid(source: Source, lines: Sequence[Line]) -> Iterator[Row]:
    """The rows below any title, without costs, remarks, totals and empty cells at their ends."""
    bracketed = any("[" in line.text for line in lines[:2])
    if bracketed and (nested := _NESTED.fullmatch(" ".join(line.text for line in lines))):
        inner = re.findall(r"[\[(](.*?)[\])]", nested[1].replace("'", '"'))
        lines = [Line(lines[0].number, text.strip()) for text in inner]
    sample = "".join(line.text for line in lines[len(lines) // 2 :][:50])
    delimiter = max("\t;,|", key=sample.count) if _SEPARATOR.search(sample) else " "

    def split(line: Line) -> list[Word]:
        text, indent = unicodedata.normalize("NFC", line.text), line.indent
        if delimiter in " |":
            text, indent = " ".join(text.removeprefix("|").split()), ""
        words = list(map(word, cells(source, Line(line.number, text, indent), delimiter)))
        while words and words[-1] == "":
            words.pop()
        return words

    width, asides, empty = len(split(lines[-1])), ("cost", "remark", "total"), True
    for line in lines[:-1][:MOST_TITLE_LINES]:
        words = split(line)
        prose = delimiter == " " and width - len(words) not in (0, 1) and "," not in line.text
        recurs = any(set(words) & set(split(other)) for other in lines[1:51])
        if recurs or not (prose or len(words) == 1) or not line.text.lstrip('"')[:1].isalpha():
            break
        skip_title(source, [line])
        lines = lines[1:]
    ignored = {at: head for at, head in enumerate(split(lines[0])) if role(head, *asides)}
    for head in ignored.values():
        warn_of_ignored(source, lines[0].number, "column", head)
    for line in lines:
        words = [cell for at, cell in enumerate(split(line)) if at not in ignored]
        among = asides if words[2:] else ["total"] * (line is lines[-1])  # else a set, in a pair
        if words and role(words[0], *among):
            warn_of_ignored(source, line.number, "row", words[0])
        elif delimiter != "|" or line.text.strip("|-: "):  # the rule in a Markdown table
            empty = False
            yield Row(source, line.number, words)
    if empty:
        raise source.error(lines[-1].number, "the table has no rows")


def resembled(file: TextFile) -> Iterator[str]:
    """The layouts that the file looks like."""
    heads, *rows = (DELIMITER.split(line.indent + line.text) for line in file.lines[:50])
    roles = [role(head.strip('" '), "name", "elements") for head in heads]
    if {"name", "elements"} <= set(roles):
        names = [name for row in rows for name in row[roles.index("name") :][:1] if name]
        if len(set(names)) < len(names):
            yield "pairs"
    last = file.rows[-50:][1:]
    marks = [cell for row in last for cell in row[1:]]
    mostly_bits = 4 * sum(cell in (0, 1) for cell in marks) > 3 * len(marks)
    if mostly_bits and 0 in marks and any(row.has_repeats for row in last):
        yield "matrix"


def read_pairs(file: TextFile, transposed: bool = False) -> Fit:
    """A row for each set and element. The set is first, unless `transposed` or by a header."""
    first, *rest = rows = list(map(_pair, _unnumbered(grid(file, file.lines))))
    # A header is two words that no row repeats, and that are not of a kind with the cells below.
    below = {cell for row in rest for cell in row}
    shapes = set(map(shape, below)) - {None} | {"number"}
    headed = bool(rest) and all(cell not in below and shape(cell) not in shapes for cell in first)
    roles = [role(head, "sets", "elements") for head in first if headed]
    said = next((at if of == "sets" else 1 - at for at, of in enumerate(roles) if of), None)
    at = 1 if transposed else said or 0
    if headed:
        rows, what = rest, f"sets under {shown(first[at])}, elements under {shown(first[1 - at])}"
        advice = "; if it is a pair, put the header set,element above it" * (said is None)
        first.warn(f"read as a header, with {what}{advice}")
    sets: dict[Word, list[Word]] = {}
    for row in rows:
        sets.setdefault(row[at], []).append(row[1 - at])
    elements = dict.fromkeys(row[1 - at] for row in rows)
    problem = SetCover(list(elements), list(sets.values()), names=list(map(str, sets)))
    warn_of_spellings(file, sets)
    warn_of_spellings(file, elements)

    if said is not None:
        return problem, Evidence.LIKELY if said == at else Evidence.REMOTE
    grouped, apart = len(sets) < len(rows), elements.keys().isdisjoint(sets)
    named_numbers = set(map(type, sets)) == {str} and set(map(type, elements)) == {int}
    # Between spaces, two unknown words above two others are as likely a title above a list.
    in_columns = headed and DELIMITER.search(file.lines[-1].text)
    if grouped and apart and not transposed and (in_columns or named_numbers):
        return problem, Evidence.LIKELY
    worth_naming = grouped and (apart or headed or len(rows) > 3)
    return problem, Evidence.POSSIBLE if worth_naming else Evidence.REMOTE


def _unnumbered(rows: Iterator[Row]) -> Iterator[Row]:
    """Without a first column that only numbers the pairs."""
    first, *heads = (header := next(rows)) or [""]
    of_sets = sorted(bool(role(head, "sets")) for head in heads)
    if numbered := bool(role(first, "index")) and of_sets == [False, True]:
        warn_of_ignored(header.source, header.number, "column", first)
    yield header.of(header[numbered:])
    for at, row in enumerate(rows):
        if numbered and row[:1] not in ([at], [at + 1]):
            raise row.error("the first column does not number the rows")
        yield row.of(row[numbered:])


def _pair(row: Row) -> Row:
    if len(row) != 2:
        raise row.error(f"{counted(len(row), 'cell')} in a row of pairs")
    for cell in (cell for cell in row if isinstance(cell, str)):
        if not cell or cell.lower() in NO_VALUE or cell.startswith("#"):
            raise row.error(f"{shown(cell)} may stand for a missing value")
        parts = re.split(r"[\s,;|]+", cell)
        several = len(parts) > 1 and all(part.isdigit() or shape(part) for part in parts)
        if several or re.search(r'["{}\[\]:=;]', cell):
            raise row.error(f"{shown(cell)} is not one name")
    return row


def read_matrix(file: TextFile, transposed: bool = False) -> Fit:
    """Marks, perhaps with sizes and labels. A set is a row or a column, as only a heading shows."""
    if bits := all(re.fullmatch("[01]{2,}", line.text) for line in file.lines):
        file.limit("max_values", sum(len(line.text) for line in file.lines), "values")
        first, *rows = (Row(file, line.number, map(int, line.text)) for line in file.lines)
    else:
        first, rows = next(table := grid(file, file.lines)), list(map(_marks, table))
    if len(rows) > 1 and len(rows[1]) > 1:
        first, rows = split_header([first, *rows])
    if rows and first.is_numeric and len(rows[0]) != len(first) in (1, 2):
        sizes, (first, *rows) = first, rows
        if not Counter(sizes) <= Counter[Word]([len(rows) + 1, len(first)]):
            raise sizes.error("these are not the sizes of the matrix below")
    corner = role(first[0] if first else "", "index", "name", "elements")
    titled_corner = corner in ("index", "name")
    headed = bool(rows) and (titled_corner or not all(map(_is_mark, first[1:])))
    rows = rows if headed else [first, *rows]
    named = (headed and titled_corner) or not all(_is_mark(row[0]) for row in rows if row)
    width = max(map(len, (first, *rows))) - named
    file.limit("max_items", width, "columns")
    heads = first[named and len(first) > width :] if headed else range(1, width + 1)
    names = [(*row, "")[0] for row in rows] if named else range(1, len(rows) + 1)
    marks = [[str(cell).lower() for cell in row[named:]] for row in rows]
    # Between spaces, nothing shows which column a blank is in.
    separated = any(_SEPARATOR.search(line.text) for line in file.lines[-len(rows) :])
    blank_is_no = headed and separated and all(map(_NO.isdisjoint, marks))
    for row in rows:
        if not blank_is_no and (len(row) != width + named or "" in row):
            raise row.error(f"the row does not fill {counted(width, 'column')}")
    if (len(set(heads) - {""}), len(set(names) - {""})) != (width, len(rows)):
        raise first.error("each row and each column needs a label of its own")

    ones = [(i, j) for i, row in enumerate(marks) for j, mark in enumerate(row) if mark in _YES]
    elements, labels, labelled = (names, heads, headed) if transposed else (heads, names, named)
    sets: list[list[Word]] = [[] for _ in labels]
    for one in ones:
        sets[one[transposed]].append(elements[one[not transposed]])
    problem = SetCover(elements, sets, names=list(map(str, labels)) if labelled else None)
    if min(width, len(rows), len(ones)) < 2:
        return problem, Evidence.REMOTE
    by_column = corner == "elements" or (corner != "name" and all(role(h, "sets") for h in heads))
    if transposed != by_column or not (_are_labels(heads) and _are_labels(names)):
        return problem, Evidence.POSSIBLE
    return problem, Evidence.STRONG if bits and width > 3 else Evidence.LIKELY


def _marks(row: Row) -> Row:
    for cell in row[1:]:
        if not _is_mark(cell):
            raise row.error(f"{shown(cell)} is neither 0 nor 1")
    return row


def _is_mark(cell: Word) -> bool:
    return str(cell).lower() in _MARKS


def _are_labels(labels: Sequence[Word]) -> bool:
    """Other numbers than 0, 1, 2, ... or 1, 2, 3, ... may be costs, or a slip."""
    counting = list(labels) in (list(range(len(labels))), list(range(1, len(labels) + 1)))
    return counting or all(map(has_letter, labels))
