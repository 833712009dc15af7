"""Which set-cover format a text file is in, judged by its content alone.

A file of numbers is always a plain list as well, and stays one when it is cut or miscounted.
So it is read as a list only if it does not even resemble a format with a header.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace

from ..spec.set_cover import SetCover
from .counted import ENDS_EARLY, pace_header, read_orlib, read_pace, read_rail, read_steiner
from .errors import InputError
from .lines import Line, Row, title_length
from .plain import read_list
from .source import Source

COUNTED: dict[str, Callable[[Source, Sequence[Row]], SetCover]] = {
    "steiner": read_steiner,
    "orlib": read_orlib,
    "rail": read_rail,
    "pace": read_pace,
}

# A typed list with fewer numbers than this can match a header by chance.
_CONVINCING = 24
IF_LIST = "for a plain list of sets add --format list"


def detect_set_cover(source: Source, lines: Sequence[Line], rows: Sequence[Row]) -> SetCover:
    """The one reading of the file, or an error that asks for --format."""
    if pace_header(rows) is not None:
        return read_pace(source, rows)
    fits: dict[str, tuple[SetCover, list[str]]] = {}
    faults: dict[str, InputError] = {}
    for name in "steiner", "orlib", "rail":
        warnings: list[str] = []
        try:
            fits[name] = COUNTED[name](replace(source, on_warning=warnings.append), rows), warnings
        except InputError as fault:
            faults[name] = fault
    titles = title_length(rows)
    header, *body = rows[titles:]
    if fits:
        problem = _only_fit(source, [header, *body], fits)
        _warn_of_cut_twin(source, [header, *body], next(iter(fits)), faults)
        return problem
    if likely := _resemblance(header, body):
        raise InputError(f"{faults[likely]} (read as {likely}; {IF_LIST})")
    first = max(titles - 1, 0)
    if _is_broken_header(rows[first], rows[first + 1 :]):
        doubt = "this may be a Steiner header, yet is not two whole numbers"
        raise source.error(rows[first].number, f"{doubt}; {IF_LIST}")
    problem = read_list(source, lines, insist=False)
    if _is_pair(header) and header.words[0] != 1 and problem.names is None:
        source.warn(header.number, "read as a set, not as a header; --format list says so")
    elif _are_triples(rows[titles:]) and problem.m > problem.n:
        source.warn(header.number, "read as sets of three; a Steiner file needs its header")
    return problem


def _only_fit(
    source: Source, rows: Sequence[Row], fits: dict[str, tuple[SetCover, list[str]]]
) -> SetCover:
    (problem, warnings), *others = fits.values()
    names = list(fits)
    also_list = sum(len(row.words) for row in rows) < _CONVINCING and not _has_repeats(rows)
    if also_list or any(other != problem for other, _ in others):
        options = " or ".join(f"--format {name}" for name in names + ["list"] * also_list)
        raise source.error(rows[0].number, f"the file fits more than one format; add {options}")
    for warning in warnings:
        source.on_warning(warning)
    return problem


def _warn_of_cut_twin(
    source: Source, rows: Sequence[Row], fit: str, faults: dict[str, InputError]
) -> None:
    """A small OR-Library file that has lost its end can be a whole rail file, and the reverse."""
    if sum(len(row.words) for row in rows) < 4 * _CONVINCING:
        for name in "orlib", "rail":
            if fit != "steiner" and f": {ENDS_EARLY} " in str(faults.get(name)):
                remark = f"read as {fit}, though it could be an incomplete {name} file"
                source.warn(rows[0].number, f"{remark}; --format settles it")


def _has_repeats(rows: Sequence[Row]) -> bool:
    """Costs and counts repeat numbers on a line, as a typed set does not."""
    return any(len(set(row.words)) < len(row.words) for row in rows)


def _is_pair(row: Row) -> bool:
    return len(row.words) == 2 and row.is_numeric


def _are_triples(rows: Sequence[Row]) -> bool:
    """Seven is the fewest that a Steiner system of any interest has."""
    return len(rows) >= 7 and all(len(row.words) == 3 and row.is_numeric for row in rows)


def _is_broken_header(first: Row, body: Sequence[Row]) -> bool:
    numbers = sum(isinstance(word, int) for word in first.words)
    return numbers == 1 and len(first.words) <= 2 and _are_triples(body)


def _resemblance(header: Row, body: Sequence[Row]) -> str | None:
    """The format that the file would be in, but for some damage."""
    if not _is_pair(header):
        return None
    first, second = map(int, header.words)
    intact = body[:-1] or body  # a cut shortens the last line
    triples = sum(len(row.words) == 3 for row in intact)
    columns = sum(row.words[1:2] == [len(row.words) - 2] for row in intact)
    repeats = _has_repeats(body[:1])
    largest = max((w for row in body for w in row.words if isinstance(w, int)), default=0)
    if first <= 1 and max(triples, columns) < 4 and not repeats and second < 100 * largest:
        return None  # typed lists often begin with 1, and no benchmark has one set or element
    if 2 * columns > len(intact) and columns > triples:
        return "rail"
    if 2 * triples >= len(intact) and not repeats and (first >= 3 or triples >= 4):
        return "steiner"
    if repeats or max(first, second) > largest or (body and len(body[0].words) == second > 2):
        return "orlib" if body and (repeats or len(body[0].words) > 3) else "steiner"
    return "steiner" if second == len(body) and first >= largest else None
