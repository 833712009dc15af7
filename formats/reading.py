"""The readers: from a file in any format, or from a parsed document, to a value of `spec`.

Each raises `InputError` for bad input, and calls `warn` with a line for each choice that it makes.
A `path` of "-" is standard input. Without `format` and `encoding`, the content decides.
"""

import warnings
from collections.abc import Sequence
from pathlib import Path

from ..spec.assignment import Assignment
from ..spec.instance import Instance
from ..spec.set_cover import SetCover
from .detection import COUNTED, IF_LIST, detect_set_cover
from .documents import Kind, kind_of, parse_assignment, parse_instance, parse_set_cover, wrong_kind
from .errors import InputError, shown
from .json_text import json_start, parse_json
from .limits import DEFAULT_LIMITS, Limits
from .lines import Line, Row, as_rows, data_lines
from .plain import read_list
from .source import Source, Warn, load
from .vessel import read_vessel, resembles_vessel

FORMATS = ("json", "list", *COUNTED, "vessel")


def read_set_cover(
    path: str | Path,
    *,
    format: str | None = None,
    encoding: str | None = None,
    limits: Limits = DEFAULT_LIMITS,
    warn: Warn = warnings.warn,
) -> SetCover:
    """The set cover in a file."""
    problem = _read(load(path, encoding, limits, warn), format, "set_cover")
    assert isinstance(problem, SetCover)
    return problem


def read_instance(
    path: str | Path,
    *,
    format: str | None = None,
    encoding: str | None = None,
    limits: Limits = DEFAULT_LIMITS,
    warn: Warn = warnings.warn,
) -> Instance:
    """The MLO instance in a JSON or vessel file."""
    instance = _read(load(path, encoding, limits, warn), format, "instance")
    assert isinstance(instance, Instance)
    return instance


def read_problem(
    path: str | Path,
    *,
    format: str | None = None,
    encoding: str | None = None,
    limits: Limits = DEFAULT_LIMITS,
    warn: Warn = warnings.warn,
) -> SetCover | Instance:
    """Whichever of the two a file holds. Of a counterexample with both, the instance."""
    return _read(load(path, encoding, limits, warn), format, None)


def read_assignment(
    path: str | Path,
    instance: Instance,
    *,
    encoding: str | None = None,
    limits: Limits = DEFAULT_LIMITS,
    warn: Warn = warnings.warn,
) -> Assignment:
    """The assignment for `instance` in a JSON file. It need not be legal."""
    source = load(path, encoding, limits, warn)
    if json_start(source) is None:
        fault = 'an assignment is JSON, as in {"assignment": [...]}'
        raise source.error(data_lines(source)[0].number, fault)
    return parse_assignment(source, parse_json(source), instance)


def set_cover_from_document(
    document: object, *, name: str = "document", limits: Limits = DEFAULT_LIMITS
) -> SetCover:
    """The inverse of `to_document` for a set cover. Errors begin with `name`."""
    return parse_set_cover(Source(name, "", limits, warnings.warn), document)


def instance_from_document(
    document: object, *, name: str = "document", limits: Limits = DEFAULT_LIMITS
) -> Instance:
    """The inverse of `to_document` for an instance."""
    return parse_instance(Source(name, "", limits, warnings.warn), document)


def assignment_from_document(
    document: object, instance: Instance, *, name: str = "document", limits: Limits = DEFAULT_LIMITS
) -> Assignment:
    """The inverse of `to_document` for an assignment."""
    return parse_assignment(Source(name, "", limits, warnings.warn), document, instance)


def _read(source: Source, format: str | None, wanted: Kind | None) -> SetCover | Instance:
    if format is not None and format not in FORMATS:
        raise source.error("", f"{shown(format)} is none of the formats {', '.join(FORMATS)}")
    if format == "json" or (format is None and json_start(source) is not None):
        document = parse_json(source)
        if (wanted or kind_of(document)) in ("instance", "assignment"):
            return parse_instance(source, document)
        return parse_set_cover(source, document)
    lines = data_lines(source, set_cover=wanted != "instance" and format != "vessel")
    rows = as_rows(lines)
    if not rows:
        raise source.error("", "the file holds no data")
    if format == "vessel" or (format is None and resembles_vessel(rows)):
        return _read_as_vessel(source, rows, wanted, guessed=format is None)
    if wanted == "instance":
        raise _not_an_instance(source, lines, rows, format)
    if format is None:
        return detect_set_cover(source, lines, rows)
    if format == "list":
        return read_list(source, lines, insist=True)
    return COUNTED[format](source, rows)


def _read_as_vessel(
    source: Source, rows: Sequence[Row], wanted: Kind | None, guessed: bool
) -> Instance:
    try:
        instance = read_vessel(source.quiet() if wanted == "set_cover" else source, rows)
    except InputError as error:
        if guessed and wanted != "instance":
            raise InputError(f"{error} (read as vessel; {IF_LIST})") from None
        raise
    if wanted == "set_cover":
        raise wrong_kind(source, "instance", wanted)
    return instance


def _not_an_instance(
    source: Source, lines: Sequence[Line], rows: Sequence[Row], format: str | None
) -> InputError:
    """The most helpful thing to say of a file that is neither JSON nor begins like a vessel."""
    try:
        if format is None:
            detect_set_cover(source.quiet(), lines, rows)
    except InputError:
        fault = "this begins neither JSON nor a vessel file (--format vessel says why)"
        return source.error(rows[0].number, f"{fault}; for a set cover, run overstow reduce first")
    return wrong_kind(source, "set_cover", "instance")
