"""The layout of tables and long lines. Rich or the terminal would cut a verdict in two."""

import re
from collections.abc import Iterator, Sequence
from itertools import zip_longest

from rich.cells import cell_len
from rich.text import Text

_GAP = "  "
_COLOURS = {
    **dict.fromkeys(["proved", "passed", "valid"], "green"),
    **dict.fromkeys(["refuted", "flawed"], "bold red"),
    "unknown": "bold yellow",
}
_NEVER_WRAPPED = ("verdict", "time")
_WORD = re.compile(r"\S+(?: (?:[≤≥<>=]|<=|>=) \S+)*")
"""A comparison such as "1 ≤ n ≤ 4" is one word."""
_MARGIN = re.compile(r"  \S+(?: \S+)?  +| *")
"""An indent, with the label that may stand in it."""


def folded(line: str, width: int, margin: str = "") -> list[str]:
    """The line in pieces of at most `width`, as far as its words allow, under its own margin."""
    if cell_len(line) <= width:
        return [line]
    margin = margin or "".join(_MARGIN.findall(line)[:1])
    indent = " " * (len(margin) or len(_GAP))
    first, *rest = _wrapped(_words("", line.removeprefix(margin)), width - len(indent))
    return [margin + first, *(indent + piece for piece in rest)]


def laid_out(
    headings: Sequence[str], rows: Sequence[Sequence[str]], width: int, rule: str
) -> Iterator[Text]:
    """Lines of at most `width`, broken between words only. An empty row is a gap."""
    columns = list(zip_longest(headings, *rows, fillvalue=""))
    widths = [max(map(cell_len, column)) for column in columns]
    least = [max(cell_len(w) for cell in c for w in _words(c[0], cell)) for c in columns]
    room = width - len(_GAP) * (len(columns) - 1)
    if sum(least) > room:
        yield from _stacked(headings, rows, width)
        return
    for _ in range(sum(widths) - room):
        widths[max((i for i, w in enumerate(widths) if w > least[i]), key=widths.__getitem__)] -= 1
    for line in _row(headings, headings, widths):
        line.stylize("bold")
        yield line
    yield Text(rule * (sum(widths) + width - room))
    for row in rows:
        yield from _row(headings, row, widths) if row else [Text()]


def _row(headings: Sequence[str], row: Sequence[str], widths: Sequence[int]) -> Iterator[Text]:
    cells = (
        [cell] if cell_len(cell) <= width else _wrapped(_words(heading, cell), width)
        for heading, cell, width in zip(headings, row, widths, strict=False)
    )
    for pieces in zip_longest(*cells, fillvalue=""):
        texts = list(map(_styled, headings, pieces))
        for heading, text, width in zip(headings, texts, widths, strict=False):
            text.align("right" if heading == "time" else "left", width)
        line = Text(_GAP).join(texts)
        line.rstrip()
        yield line


def _stacked(headings: Sequence[str], rows: Sequence[Sequence[str]], width: int) -> Iterator[Text]:
    """Where the columns do not fit side by side, a row is a paragraph with a line for each cell."""
    for number, row in enumerate(filter(None, rows)):
        if number:
            yield Text()
        for heading, cell in zip(headings, row, strict=False):
            if cell:
                label = f"{heading}:"
                first, *rest = _wrapped([label, *_words(heading, cell)], width - len(_GAP))
                yield Text(label) + _styled(heading, first.removeprefix(label))
                yield from (Text(_GAP) + _styled(heading, line) for line in rest)


def _words(heading: str, cell: str) -> list[str]:
    return [cell] if heading in _NEVER_WRAPPED else _WORD.findall(cell) or [""]


def _wrapped(words: Sequence[str], width: int) -> list[str]:
    lines = [words[0]]
    for word in words[1:]:
        if cell_len(joined := f"{lines[-1]} {word}") <= width:
            lines[-1] = joined
        else:
            lines.append(word)
    return lines


def _styled(heading: str, text: str) -> Text:
    return Text(text, _COLOURS.get(text.strip(), "") if heading == "verdict" else "")
