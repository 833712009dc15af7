"""Text in a picture: made safe for XML, measured, and cut or wrapped to fit."""

import math
import unicodedata
from collections.abc import Iterator
from decimal import Decimal

from ..errors import one_line

SMALL = 10
"""The font size of labels."""


def number(value: int) -> str:
    """All the digits, unless they are too many to read."""
    return str(value) if value < 10**15 else f"≈{Decimal(value):.3e}"


def width_of(*texts: str, size: int = SMALL) -> int:
    """Of the widest. It is an estimate, on the wide side: the viewer chooses the font."""
    return max((math.ceil(size * sum(map(_ems, one_line(text)))) for text in texts), default=0)


def _ems(character: str) -> float:
    if character in " ,.:;'!|ijlft()[]{}/\\":
        return 0.34
    if character in "mwMW@%…" or unicodedata.east_asian_width(character) in "WF":
        return 1.05
    return 0.6 if character.isascii() and not character.isupper() else 0.78


def shortened(text: str, most: int) -> str:
    """At most `most` characters. The middle goes, as names tend to differ at either end."""
    text = one_line(text[:most] + text[-most:] if len(text) > 2 * most else text)
    tail = (most - 1) // 3
    return text if len(text) <= most else f"{text[: most - 1 - tail]}…{text[len(text) - tail :]}"


def wrapped(text: str, size: int, width: int) -> Iterator[str]:
    """The lines of `text`. A word is broken only if it is longer than a line."""
    line = ""
    for character in one_line(text):
        line += character
        if character != " " and width_of(line, size=size) > width:
            full, _, rest = line.rpartition(" ")
            yield full or line[:-1]
            line = rest if full else character
    yield line
