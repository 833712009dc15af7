"""The options that commands share."""

import os
from dataclasses import fields
from pathlib import Path
from typing import Any

import click

from ..formats import FORMATS, InputError, Limits
from ..solvers import ENGINES
from ..spec.reduction import DEFINITION_9
from ..spec.variants import VARIANTS
from ..workers import Deadline, cores

_LONGEST_TIMEOUT = 10**8
_NEVER_WRITTEN = {".png", ".jpg", ".jpeg", ".gif", ".webp", ".pdf", ".eps"}


class _Positive(click.ParamType[int]):
    """Unlike `click.IntRange`, it adds nothing to the help."""

    name = "integer"

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> int:
        if (number := int(click.INT.convert(value, param, ctx))) < 1:
            self.fail(f"{number} is below 1.", param, ctx)
        return number


class _Jobs(_Positive):
    """-1 means every core, as it does to many tools."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> int:
        return cores() if str(value) == "-1" else super().convert(value, param, ctx)


POSITIVE = _Positive()
BOUND = _Positive()
"""One that `--max-bound` limits."""
INPUT = click.types.StringParamType()
"""It may name a file that the command reads."""


def _deadline(_: click.Context, __: click.Parameter, seconds: float | None) -> Deadline:
    if seconds is not None and not seconds > 0:
        raise click.BadParameter(f"{seconds:g} is not a positive number of seconds.")
    return Deadline.after(seconds and min(seconds, _LONGEST_TIMEOUT))


def _writable(_: click.Context, option: click.Parameter, path: Path | None) -> Path | None:
    """Fail before the work rather than after it."""
    if path == Path("-"):
        raise click.BadParameter("give a file's name (or /dev/stdout).")
    if path is not None and path.suffix.lower() in _NEVER_WRITTEN:
        written = Path(option.metavar or "").suffix
        raise click.BadParameter(f"the file would be {written}, not {path.suffix}.")
    if path is not None and not path.exists():
        if not path.parent.is_dir():
            raise InputError(f"{path}: there is no folder {path.parent}")
        if not os.access(path.parent, os.W_OK):
            raise InputError(f"{path}: the folder {path.parent} is not writable")
    return path


def _can_be_made(_: click.Context, __: click.Parameter, folder: Path | None) -> Path | None:
    if folder is not None:
        nearest = next(place for place in (folder, *folder.absolute().parents) if place.exists())
        if not (nearest.is_dir() and os.access(nearest, os.W_OK)):
            raise InputError(f"{folder}: {nearest} is not a writable folder")
    return folder


def _installed(_: click.Context, __: click.Parameter, name: str) -> str:
    if name == "cvc5":
        from ..proofs.logic.obligations import SolverMissing, solver_version

        try:
            solver_version("cvc5")
        except SolverMissing as error:
            raise InputError(str(error)) from None
    return name


def option(names: str, help: str, metavar: str = "", type: Any = None, **more: Any) -> click.Option:
    """Without a `metavar` or a `type` it is a flag."""
    kind = {"metavar": metavar or None, "type": type} if metavar or type else {"is_flag": True}
    return click.Option(names.split(), help=help, **kind, **more)


def input_file(name: str = "file", metavar: str | None = None, **more: Any) -> click.Argument:
    return click.Argument([name], type=INPUT, metavar=metavar, **more)


def output_file(names: str, help: str, metavar: str, required: bool = False) -> click.Option:
    kind = click.Path(dir_okay=False, readable=False, writable=True, path_type=Path)
    return option(names, help, metavar, kind, required=required, callback=_writable)


def output_folder(names: str, help: str) -> click.Option:
    kind = click.Path(file_okay=False, path_type=Path)
    return option(names, help, "DIR", kind, callback=_can_be_made)


def limits(*names: str) -> list[click.Option]:
    """The options for these fields of `Limits`."""
    return [
        option(
            f"--{field.name.replace('_', '-')}",
            f"Limit: {field.metadata['help'].lower()}  [default: {field.default}]",
            "N",
            POSITIVE,
        )
        for field in fields(Limits)
        if field.name in names
    ]


def bounds(default: str) -> list[click.Option]:
    return [
        option("--elements", f"At most this many elements.  [default: {default}]", "N", BOUND),
        option("--sets", f"At most this many sets.  [default: {default}]", "M", BOUND),
        *limits("max_bound"),
    ]


def size(kind: Any = POSITIVE) -> click.Option:
    return option("--size", "Bounds every size of a --theorem.  [default: 4]", "N", kind)


_VARIANTS = ", ".join(list(VARIANTS)[1:])

JSON = option("--json as_json", "Print one JSON document.")
TIMEOUT = option(
    "--timeout deadline",
    "Stop the whole command after this long, and say how far it got.",
    "SECONDS",
    float,
    callback=_deadline,
)
WORKERS = TIMEOUT, option("--jobs", "Processes at once.  [default: every core]", "N", _Jobs())
ENGINE = option(
    "--engine", "What solves concrete instances.", type=click.Choice(ENGINES), default="auto"
)
PROVER = (
    option(
        "--solver",
        "What checks the proofs. Coq takes those for all sizes.  [default: z3]",
        type=click.Choice(["z3", "cvc5", "coq"]),
        default="z3",
        callback=_installed,
    ),
    output_folder("--export", "Write the obligations as SMT-LIB, or the files for Coq."),
)
KEEPING = (
    output_file("--save", "Save the counterexample, if there is one.", "FILE.json"),
    output_file("--draw picture", "Draw the counterexample.", "FILE.svg"),
)
THEOREM = option(
    "--theorem", "Your own FILE.py, which is run, or an id.  [default: the report's]", "T", INPUT
)
VARIANT = option(
    "--reduction",
    f"A built-in variant of Definition 9: {_VARIANTS}.",
    "R",
    click.Choice(list(VARIANTS)),
    default=DEFINITION_9.name,
)
SUBJECT = (
    THEOREM,
    option(
        "--reduction",
        f"Your own FILE.py, which is run, or a variant of the theorem. The report's: {_VARIANTS}.",
        "R",
        INPUT,
    ),
    option("-k", "The size of cover, in place of the file's.", type=click.IntRange(min=0)),
)
ENCODING = option("--encoding", "Such as cp1250.  [default: by content]", "NAME")
READING = (
    option(
        "--format",
        f"One of {', '.join(FORMATS)}.  [default: by content]",
        "NAME",
        click.Choice(FORMATS),
    ),
    ENCODING,
    *limits("max_file_size", "max_nesting", "max_items", "max_values"),
)
REDUCING = *READING, *limits("max_reduction")
