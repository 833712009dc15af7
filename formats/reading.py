"""The readers: from a file in any format, or from a parsed document, to a value of `spec`.

Each raises `InputError` for bad input, and calls `warn` with a line for each choice that it makes.
A `path` of "-" is standard input. Without `format` and `encoding`, the content decides.
"""

import warnings
from contextlib import nullcontext
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from ..spec.arcs import ArcColouring
from ..spec.assignment import Assignment
from ..spec.instance import Instance
from ..spec.set_cover import SetCover
from . import documents
from .documents import Kind, wrong_kind
from .errors import InputError, shown
from .fields import given
from .json_text import json_start, parse_json
from .layouts import IF_LIST, LAYOUTS, choose
from .layouts.literal import from_literal
from .limits import DEFAULT_LIMITS, Limits
from .lines import TextFile
from .source import Source, Warn, load
from .vessel import read_vessel, resembles_vessel

FORMATS = tuple(
    dict.fromkeys(["json", "list", "steiner", "orlib", "rail", "pace", "vessel", *LAYOUTS])
)


class Reading(NamedTuple):
    """What a file holds, and the `--format` that it was read in."""

    format: str
    problem: SetCover | ArcColouring | Instance

    @property
    def layout(self) -> str:
        """The format, with what it means."""
        layout = LAYOUTS.get(self.format)
        return f"{self.format} ({layout.summary})" if layout else self.format


def read_set_cover(
    path: str | Path,
    *,
    format: str | None = None,
    encoding: str | None = None,
    limits: Limits = DEFAULT_LIMITS,
    warn: Warn = warnings.warn,
) -> SetCover:
    """The set cover in a file."""
    source = load(path, encoding, limits, warn)
    if not isinstance(problem := _read(source, format, "set_cover").problem, SetCover):
        raise wrong_kind(source, "circle", "set_cover")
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
    instance = read_source(load(path, encoding, limits, warn), format, "instance").problem
    assert isinstance(instance, Instance)
    return instance


def read_problem(
    path: str | Path,
    *,
    format: str | None = None,
    encoding: str | None = None,
    limits: Limits = DEFAULT_LIMITS,
    warn: Warn = warnings.warn,
) -> SetCover | ArcColouring | Instance:
    """Whichever of these a file holds. Of a counterexample that has one, the instance."""
    return read_source(load(path, encoding, limits, warn), format, None).problem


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
        raise source.error(TextFile(source).lines[0].number, fault)
    return documents.parse_assignment(parse_json(source), instance)


def set_cover_from_document(
    document: object, *, name: str = "document", limits: Limits = DEFAULT_LIMITS
) -> SetCover:
    """The inverse of `to_document` for a set cover. Errors begin with `name`."""
    return documents.parse_set_cover(given(document, name, limits))


def instance_from_document(
    document: object, *, name: str = "document", limits: Limits = DEFAULT_LIMITS
) -> Instance:
    """The inverse of `to_document` for an instance."""
    return documents.parse_instance(given(document, name, limits))


def assignment_from_document(
    document: object, instance: Instance, *, name: str = "document", limits: Limits = DEFAULT_LIMITS
) -> Assignment:
    """The inverse of `to_document` for an assignment."""
    return documents.parse_assignment(given(document, name, limits), instance)


def read_source(source: Source, format: str | None, wanted: Kind | None) -> Reading:
    """The problem of the `wanted` kind, or of any kind, and how it was read.

    A circle of arcs serves for a set cover, as both are there to be reduced.
    """
    return _read(replace(source, to_reduce=wanted == "set_cover"), format, wanted)


def _read(source: Source, format: str | None, wanted: Kind | None) -> Reading:
    if format is not None and format not in FORMATS:
        raise source.error("", f"{shown(format)} is none of the formats {', '.join(FORMATS)}")
    if format == "json" or (format is None and json_start(source) is not None):
        return _read_json(source, wanted, guessed=format is None)
    file = TextFile(source, format, set_cover=wanted != "instance" and format != "vessel")
    if format == "vessel" or (format is None and resembles_vessel(file)):
        try:
            instance = read_vessel(file)
        except InputError as error:
            if format or wanted == "instance":
                raise
            raise InputError(f"{error} (read as vessel; {IF_LIST})") from None
        if wanted == "set_cover":
            raise wrong_kind(source, "instance", wanted)
        return Reading("vessel", instance)
    if wanted != "instance":
        return Reading(*choose(file))
    try:
        with file.warnings_held():
            if format is None:
                choose(file)
    except InputError:
        fault = "this begins neither JSON nor a vessel file (--format vessel says why)"
        raise file.rows[0].error(f"{fault}; for a set cover, run overstow reduce first") from None
    raise wrong_kind(source, "set_cover", wanted)


def _read_json(source: Source, wanted: Kind | None, guessed: bool) -> Reading:
    may_be_pasted = guessed and wanted != "instance"
    is_list = may_be_pasted and source.text.startswith("[", json_start(source))  # sets, or a matrix
    try:
        with source.warnings_held() if is_list else nullcontext():
            document = parse_json(source)
    except InputError as broken:
        if not may_be_pasted:
            raise
        try:  # Python begins as JSON does. With double quotes in it, JSON is the likelier intent.
            return Reading(*choose(TextFile(source, set_cover=True)))
        except InputError as fault:
            raise (broken if '"' in source.text else fault) from None
    if is_list:
        return Reading(*choose(TextFile(source, set_cover=True)))
    if wanted != "instance" and not documents.is_stored(document.value):
        return Reading("literal", from_literal(source, document.value))
    return Reading("json", documents.parse_problem(document, wanted))
