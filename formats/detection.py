"""Which set-cover format a text file is in, judged by its content alone.

A file of numbers is always a plain list as well, and stays one when it is cut or miscounted.
So it is read as a list only if it does not even resemble a format with a header.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace

from ..spec.set_cover import SetCover
from .counted import pace_header, read_orlib, read_pace, read_rail, read_steiner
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
    header, *body = rows[title_length(rows) :]
    if fits:
        return _only_fit(source, lines, [header, *body], fits)
    if likely := _resemblance(header, body):
        raise InputError(
            f"{faults[likely]} (read as {likely}; for a plain list of sets add --format list)"
        )
    problem = read_list(source, lines, insist=False)
    if _is_pair(header) and header.words[0] != 1 and problem.names is None:
        source.warn(header.number, "read as a set, not as a header; --format list says so")
    return problem


def _only_fit(
    source: Source,
    lines: Sequence[Line],
    rows: Sequence[Row],
    fits: dict[str, tuple[SetCover, list[str]]],
) -> SetCover:
    (problem, warnings), *others = fits.values()
    names = list(fits)
    also_list = sum(len(row.words) for row in rows) < _CONVINCING and _is_list(source, lines)
    if also_list or any(other != problem for other, _ in others):
        options = " or ".join(f"--format {name}" for name in names + ["list"] * also_list)
        raise source.error(rows[0].number, f"the file fits more than one format; add {options}")
    for warning in warnings:
        source.on_warning(warning)
    return problem


def _is_list(source: Source, lines: Sequence[Line]) -> bool:
    try:
        read_list(replace(source, on_warning=lambda _: None), lines, insist=False)
    except InputError:
        return False
    return True


def _is_pair(row: Row) -> bool:
    return len(row.words) == 2 and row.is_numeric


def _resemblance(header: Row, body: Sequence[Row]) -> str | None:
    """The format that the file would be in, but for some damage."""
    if not _is_pair(header):
        return None
    first, second = map(int, header.words)
    intact = body[:-1] or body  # a cut shortens the last line
    triples = sum(len(row.words) == 3 for row in intact)
    columns = sum(row.words[1:2] == [len(row.words) - 2] for row in intact)
    repeats = any(len(set(row.words)) < len(row.words) for row in body[:1])
    largest = max((w for row in body for w in row.words if isinstance(w, int)), default=0)
    if first <= 1 and max(triples, columns) < 4 and not repeats and body:
        return None
    if 2 * columns > len(intact) and columns > triples:
        return "rail"
    if 2 * triples >= len(intact) and not repeats and (first >= 3 or triples >= 4):
        return "steiner"
    if repeats or max(first, second) > largest or (body and len(body[0].words) == second > 2):
        return "orlib" if body and (repeats or len(body[0].words) > 3) else "steiner"
    return "steiner" if second == len(body) and first >= largest else None
