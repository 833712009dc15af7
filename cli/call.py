"""What every command does around its own work: it checks the options, and prints the result."""

import os
from collections.abc import Callable, Iterable
from dataclasses import fields
from functools import partial, wraps
from pathlib import Path
from types import SimpleNamespace
from typing import Any, NamedTuple

import click

from ..formats import InputError, Limits
from ..formats.writing import Document
from ..workers import OUT_OF_TIME
from . import exits, options, terminal
from .alarm import in_time


class Call(SimpleNamespace):
    """The value of each of a command's options, by its name."""

    def given(self, *names: str) -> dict[str, Any]:
        """Those of these that the command has, and that are set."""
        values = {name: getattr(self, name, None) for name in names}
        return {name: x for name, x in values.items() if x is not None and x is not False}

    def refuse(self, names: Iterable[str], because: str) -> None:
        if name := next(iter(self.given(*names)), None):
            raise click.UsageError(f"--{name.replace('_', '-')} {because}.")

    @property
    def limits(self) -> Limits:
        return Limits(**self.given(*(field.name for field in fields(Limits))))

    @property
    def reading(self) -> dict[str, Any]:
        """The keyword arguments of every reader in `formats`."""
        return {"encoding": self.encoding, "limits": self.limits, "warn": terminal.warn}


class Printout(NamedTuple):
    """A command's result, for programs and for people. Only one of the two is printed."""

    code: int
    document: Document
    lines: Iterable[str | terminal.Grid] | None
    """None if the document is for people too."""


def command(
    summary: str, *parameters: click.Parameter, **settings: Any
) -> Callable[[Callable[[Call], Printout]], click.Command]:
    def decorate(work: Callable[[Call], Printout]) -> click.Command:
        @wraps(work)
        def run(as_json: bool, **values: Any) -> int:
            call = Call(as_json=as_json, **values)
            _require_sound(call, parameters)
            with terminal.attending():
                code, document, lines = _stuck_in_its_theorem(call) or work(call)
            if as_json or lines is None:
                terminal.emit(document)
            else:
                terminal.say(*lines)
            return code

        every = [*parameters, options.JSON]
        made: click.Command = click.command(short_help=summary, params=every, **settings)(run)
        return made

    return decorate


def _stuck_in_its_theorem(call: Call) -> Printout | None:
    """A theorem file is its author's code, and runs in this process: try it under the alarm."""
    is_timed = call.given("deadline") and call.deadline.left() is not None
    if not (is_timed and call.given("theorem") and os.path.isfile(call.theorem)):
        return None
    from ..proofs import load_theorem

    if in_time(call.deadline, partial(load_theorem, call.theorem)):
        return None
    note = f"{OUT_OF_TIME} while loading {call.theorem}"
    return Printout(exits.UNDECIDED, {"status": "unknown", "note": note}, [f"unknown: {note}"])


def _require_sound(call: Call, parameters: Iterable[click.Parameter]) -> None:
    """No bound is past the limit, no input is written over, and none is read twice."""
    inputs: list[str] = []
    for parameter in parameters:
        value = getattr(call, name := str(parameter.name))
        if parameter.type is options.BOUND and value:
            call.limits.require("max_bound", value, name, f"--{name}")
        elif parameter.type is options.INPUT and value:
            inputs += [value] if isinstance(value, str) else value
    if inputs.count("-") > 1:
        raise click.UsageError("Standard input (-) can be read only once.")
    for output in (x for x in vars(call).values() if isinstance(x, Path) and x.is_file()):
        if any(os.path.isfile(each) and output.samefile(each) for each in inputs):
            raise InputError(f"{output}: this is an input, so it is not overwritten")
