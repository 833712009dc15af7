"""A spreadsheet whose header row says which columns hold no elements: names, costs, remarks."""

import re
from collections.abc import Iterator, Mapping, Sequence

from ...errors import counted, shown
from ...lines import MOST_TITLE_LINES, Line, TextFile, skip_title
from ..layout import shape
from ..tables import cells, role, warn_of_ignored
from .entries import Entry, Written, as_entries

_ROLES = ("name", "cost", "remark")
_LONGEST_HEADER = 100_000  # the csv module has a limit of its own, a little above


def below_header(file: TextFile, lines: Sequence[Line]) -> list[Entry]:
    """The sets below such a header, or none if the file has none."""
    for at, header in enumerate(lines[:-1][: MOST_TITLE_LINES + 1]):
        if len(header.text) > _LONGEST_HEADER:
            break
        heads = cells(file, header, delimiter := max("\t;,", key=header.text.count))
        if len(filled := list(filter(None, heads))) < 2:  # a title fills one cell
            continue
        roles = {i: kind for i, head in enumerate(heads) if (kind := role(head, *_ROLES))}
        worded = all(re.search(r"[^\W\d_]", h) and not re.search("[:={]", h) for h in filled)
        if not (worded and 0 < len(roles) < len(filled) and [*roles.values()].count("name") < 2):
            break
        rows = {line: cells(file, line, delimiter) for line in lines[at + 1 :]}
        if any(cell in filled for row in rows.values() for cell in row):
            break  # the first set has an element that happens to be called "name" or "cost"
        skip_title(file, lines[:at])
        numbers = {row[0] for row in rows.values() if row[0].isdigit()}
        if role(heads[0], "index") and len(numbers) == len(rows) and heads[len(roles) + 1 :]:
            roles = {0: "index" if "name" in roles.values() else "name", **roles}
        _warn_of_columns(file, header, heads, roles)
        entries = as_entries(list(_sets(file, rows, len(heads), roles, delimiter)))
        # With no comma in any cell, "door seal" may be a set of two words or one element.
        split = (e for e in entries if len(e.elements) > 1 and not all(map(shape, e.elements)))
        if not any(entry.delimited for entry in entries) and (entry := next(split, None)):
            remark = f"{shown(entry.text)} is read as {len(entry.elements)} elements"
            file.warn(entry.line.number, f"{remark}; join the words with _ if they are one")
        return entries
    return []


def _warn_of_columns(file: TextFile, line: Line, heads: list[str], roles: dict[int, str]) -> None:
    others = [shown(head) for at, head in enumerate(heads) if at not in roles]
    listed = ", ".join(others[:4]) + ", ..." * (len(others) > 4)
    remark = f"read as a header: each line below is a set, with elements under {listed}"
    file.warn(line.number, remark)
    for at in roles:
        if roles[at] != "name":
            warn_of_ignored(file, line.number, "column", heads[at])


def _sets(
    file: TextFile, rows: Mapping[Line, list[str]], width: int, roles: dict[int, str], gap: str
) -> Iterator[Written]:
    """A name or a cost must not slip into another column. A last remark may be left out."""
    leading = max(roles) < len(roles)  # then a row of any length has them in their place
    needed = max((at + 1 for at, kind in roles.items() if kind != "remark"), default=0)
    for line, row in rows.items():
        if len(row) == 1 and row[0].count('"') % 2:
            fault = "a quote is not closed; take any line break out of the cell"
            raise file.error(line.number, fault)
        if not leading and (len(row) < needed or any(row[width:])):
            fault = f"{counted(len(row), 'cell')} under a header of {width}"
            raise file.error(line.number, f"{fault}; give each row every column")
        elements = [cell for at, cell in enumerate(row) if at not in roles and cell]
        if '"' in "".join(elements):
            raise file.error(line.number, "an element holds a quote; take it out")
        name = next((cell for at, cell in enumerate(row) if roles.get(at) == "name"), None)
        is_whole_set = len(elements) == 1 == width - len(roles)
        text = elements[0] if is_whole_set else "".join(f'"{cell}"{gap}' for cell in elements)
        yield line, name and name.removesuffix(":"), text
