"""A user's own reduction from set cover to MLO, and loading one from a Python file."""

import runpy
import sys
import traceback
from collections.abc import Callable, Collection
from contextlib import redirect_stdout
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..formats.errors import InputError
from ..spec.assignment import Assignment
from ..spec.instance import Instance
from ..spec.set_cover import Cover, SetCover

NEEDS_K = "needs the size of cover; give it with -k"


@dataclass(frozen=True)
class Reduction:
    """`reduce` gets an MSC* instance with k, and must give an instance with k'.

    The certificate maps are optional. `forward` turns a cover of at most k sets into a legal
    assignment within k', and `back` turns such an assignment into such a cover.
    """

    reduce: Callable[[SetCover], Instance]
    forward: Callable[[SetCover, Cover], Assignment] | None = None
    back: Callable[[SetCover, Assignment], Collection[int]] | None = None


@dataclass(frozen=True)
class _FromFile(Reduction):
    """A worker in a new interpreter runs the file again: not all that it holds can be copied."""

    path: Path = Path()

    def __reduce__(self) -> tuple[Any, ...]:
        return load_reduction, (self.path,)


class UserCodeFailed(Exception):
    """The user's code raised. The message says what, and where in their file."""


def call(function: Callable[..., Any], *arguments: object) -> Any:
    """Run user code. What it prints goes to standard error, clear of our own output."""
    try:
        with redirect_stdout(sys.stderr):
            return function(*arguments)
    except (Exception, SystemExit) as error:
        ours = str(Path(__file__).parent.parent / "spec")
        frames = traceback.extract_tb(error.__traceback__)[1:]
        theirs = [f for f in frames if not f.filename.startswith((ours, "<"))]
        place = f" at {Path(theirs[-1].filename).name}:{theirs[-1].lineno}" if theirs else ""
        raise UserCodeFailed(f"raised {type(error).__name__}{place}: {error}") from error


def mapped(reduction: Reduction, problem: SetCover) -> Instance:
    """Raises `UserCodeFailed`."""
    instance = call(reduction.reduce, problem)
    if not isinstance(instance, Instance):
        raise UserCodeFailed(f"returned {type(instance).__name__}, not an Instance")
    if instance.allowed_overstows is None:
        raise UserCodeFailed("returned an instance without allowed_overstows")
    return instance


def load_reduction(path: Path) -> Reduction:
    """Runs the file, which defines `reduce` and may define `forward` and `back`."""
    if not path.is_file():
        raise InputError(f"{path}: no such file")
    if (folder := str(path.resolve().parent)) not in sys.path:
        sys.path.append(folder)  # so that it can import the files beside it
    try:
        names = call(runpy.run_path, str(path))
    except UserCodeFailed as error:
        raise InputError(f"{path}: loading it {error}") from None
    if "THEOREM" in names:
        raise InputError(f"{path}: it states a theorem, so give it with --theorem")
    functions = {name: names.get(name) for name in ("reduce", "forward", "back")}
    for name, function in functions.items():
        if not callable(function) and (name == "reduce" or function is not None):
            raise InputError(f"{path}: it must define a function named {name}")
    return _FromFile(**functions, path=path.resolve())
