"""A spreadsheet whose header row says which columns hold no elements: names, costs, remarks."""

import csv
import re
from collections.abc import Sequence
from typing import NamedTuple

from .errors import counted, shown
from .lines import MOST_TITLE_LINES, Line, warn_of_title
from .source import Source

_ROLES = {
    "name": re.compile(r"(?:sub)?set(?:[ _]?(?:name|id))?|name|label", re.IGNORECASE),
    "cost": re.compile(r"(?:cost|weight|price)s?(?: ?\(.*\))?", re.IGNORECASE),
    "remark": re.compile(r"(?:remark|note|comment|description)s?", re.IGNORECASE),
}
_LONGEST_HEADER = 100_000  # the csv module has a limit of its own, a little above


class Written(NamedTuple):
    """A set whose name has been told from its elements, and these not yet from each other."""

    line: int
    name: str | None
    text: str


def read_table(source: Source, lines: Sequence[Line]) -> list[Written] | None:
    """The sets below such a header, or None if the file has none."""
    for at, header in enumerate(lines[: min(MOST_TITLE_LINES + 1, len(lines) - 1)]):
        if len(header.text) > _LONGEST_HEADER:
            break
        delimiter = max("\t;,", key=header.text.count)
        heads = _cells(source, header, delimiter)
        if sum(map(bool, heads)) < 2:  # a title fills one cell
            continue
        if not _is_header(heads):
            break
        rows = [(line.number, _cells(source, line, delimiter)) for line in lines[at + 1 :]]
        if any(cell in heads for _, cells in rows for cell in cells if cell):
            break  # the first set has an element that happens to be called "name" or "cost"
        for title in lines[:at]:
            warn_of_title(source, title.number, title.text)
        return _sets(source, header.number, heads, rows, delimiter)
    return None


def _cells(source: Source, line: Line, delimiter: str) -> list[str]:
    """The cells from the first column on, though a tab may begin the line."""
    text = line.indent + line.text
    if '"' not in text:
        return [cell.strip() for cell in text.split(delimiter)]
    if text.count('"') % 2:
        return [text]
    try:
        [cells] = csv.reader([text], delimiter=delimiter, skipinitialspace=True)
    except csv.Error:
        raise source.error(line.number, "a cell is too long to read") from None
    return [cell.strip() for cell in cells]


def _role(head: str) -> str | None:
    return next((role for role, pattern in _ROLES.items() if pattern.fullmatch(head)), None)


def _is_header(heads: Sequence[str]) -> bool:
    roles = [_role(head) for head in heads if head]
    worded = all(
        re.search(r"[^\W\d_]", head) and not re.search("[:={]", head) for head in heads if head
    )
    return worded and any(roles) and None in roles and roles.count("name") < 2


def _sets(
    source: Source,
    line: int,
    heads: Sequence[str],
    rows: Sequence[tuple[int, list[str]]],
    delimiter: str,
) -> list[Written]:
    roles = {at: role for at, head in enumerate(heads) if (role := _role(head))}
    others = [head for at, head in enumerate(heads) if at not in roles]
    listed = ", ".join(map(shown, others[:4])) + ", ..." * (len(others) > 4)
    source.warn(line, f"read as a header: each line below is a set, with elements under {listed}")
    for at, role in roles.items():
        if role != "name":
            why = ", since the theorem counts sets" * (role == "cost")
            source.warn(line, f"the column {shown(heads[at])} is ignored{why}")
    leading = max(roles) < len(roles)  # then a row of any length has them in their place
    sets = []
    for number, cells in rows:
        if len(cells) == 1 and cells[0].count('"') % 2:
            raise source.error(number, "a quote is not closed; take any line break out of the cell")
        if not leading and _is_ragged(cells, heads, roles):
            fault = f"{counted(len(cells), 'cell')} under a header of {len(heads)}"
            raise source.error(number, f"{fault}; give each row every column")
        if '"' in "".join(cell for at, cell in enumerate(cells) if at not in roles):
            raise source.error(number, "an element holds a quote; take it out")
        name = next((cell for at, cell in enumerate(cells) if roles.get(at) == "name"), None)
        elements = [cell for at, cell in enumerate(cells) if at not in roles and cell]
        if len(others) == 1 and len(elements) == 1:  # one cell holds the whole set
            text = elements[0]
        else:
            text = "".join(f'"{cell}"{delimiter}' for cell in elements)
        sets.append(Written(number, name and name.removesuffix(":"), text))
    return sets


def _is_ragged(cells: Sequence[str], heads: Sequence[str], roles: dict[int, str]) -> bool:
    """Might a name or a cost have slipped into another column? A last remark may be left out."""
    needed = max((at + 1 for at, role in roles.items() if role != "remark"), default=0)
    return len(cells) < needed or any(cells[len(heads) :])
