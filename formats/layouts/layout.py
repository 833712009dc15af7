"""What the reader of a layout answers, and the signs that several of them go by."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Sequence
from enum import IntEnum, auto

from ...spec.set_cover import SetCover
from ..errors import shown
from ..lines import Row, Word
from ..source import Source

CONVINCING = 24
"""A typed list with fewer numbers than this can match a header by chance."""
DELIMITER = re.compile(r"[,;\t]")
NO_VALUE = {"nan", "na", "<na>", "n/a", "null", "none", "inf", "-inf", "infinity"}
_SYMBOL = re.compile(r"([^\W\d_]{1,3})_?[0-9]+|[^\W\d_]")


class Evidence(IntEnum):
    """How much a fit shows. Without `--format`, the strongest is read and the others are named."""

    REMOTE = auto()
    """Not worth naming."""
    POSSIBLE = auto()
    """Named, but never read unasked."""
    LIKELY = auto()
    """Read if the file is no plain list."""
    LIST = auto()
    """A plain list that raises no doubt."""
    STRONG = auto()
    """More than a list would show by chance."""
    EXACT = auto()
    """A benchmark, all of whose counts agree."""
    CERTAIN = auto()
    """Nothing else is worth naming."""


Fit = tuple[SetCover, Evidence]


def from_holders(
    source: Source, holders: Sequence[Iterable[Word]], sets: Sequence[Word], named: bool = False
) -> SetCover:
    """The set cover of the elements 1, 2, ..., given the sets that hold each."""
    source.limit_declared(len(holders), len(sets))
    held: defaultdict[Word, list[int]] = defaultdict(list)
    for i, names in enumerate(holders, start=1):
        for name in names:
            held[name].append(i)
    labels = list(map(str, sets)) if named else None
    return SetCover(range(1, len(holders) + 1), [held[name] for name in sets], names=labels)


def split_header(rows: Sequence[Row]) -> tuple[Row, list[Row]]:
    """The first row and the others. Two counts may each have a line of their own."""
    first, *body = rows
    if body and len(first) == len(body[0]) == 1:
        return body[0].of(first + body[0]), body[1:]
    return first, body


def largest(rows: Iterable[Iterable[Word]]) -> int:
    """The largest whole number, or 0."""
    return max((w for row in rows for w in row if isinstance(w, int)), default=0)


def are_sized(rows: Iterable[Row]) -> bool:
    """Does each line begin with the number of values that follow?"""
    return all(row[:1] == [len(row) - 1] for row in rows)


def shape(element: Word) -> str | None:
    """What 7 and 8, a and b, or s1 and s2 have in common. Ordinary words have no shape."""
    if isinstance(element, int):
        return "number"
    match = _SYMBOL.fullmatch(element)
    return None if match is None else f"{match[1]}#" if match[1] else "letter"


def warn_of_costs(source: Source) -> None:
    """Costs are never dropped in silence."""
    source.warn("", "the costs of the sets are ignored, since the theorem counts sets")


def universe_names(names: Iterable[str]) -> list[str]:
    """S, U and X are the usual letters for it, unless they are among their neighbours."""
    letters = {name: name.lower() for name in names if len(name) == 1}
    lettered = not set("rtvwyz").isdisjoint(letters.values())
    return [name for name, letter in letters.items() if letter in "sux" and not lettered]


def spelling(name: str) -> str:
    """What is left of a name without its case, its accents' encoding and the marks around it."""
    plain = unicodedata.normalize("NFKC", name).casefold().strip(" .!?*'")
    return plain if len(name) > 1 else name  # a and A may well differ


def warn_of_spellings(source: Source, names: Iterable[object]) -> None:
    """Two names that are spelled almost alike are likelier a slip than two things."""
    first: dict[str, str] = {}
    for name in names:
        if isinstance(name, str) and (other := first.setdefault(spelling(name), name)) != name:
            source.warn("", f"{shown(other)} and {shown(name)} are read as different")
            return
