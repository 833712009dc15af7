"""Results go to standard output, and all else to standard error. No text is read as markup."""

import codecs
import io
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

from ..formats.errors import one_line
from ..formats.writing import VERSION, Document, dumps
from ..workers import watcher
from .columns import folded, laid_out

_IN_ASCII = {
    **{"≤": "<=", "≥": ">=", "≠": "!=", "×": "x", "·": "*", "→": "->", "′": "'", "…": "..."},
    **{"∈": "in", "∉": "not in", "Σ": "sum", "Φ": "Phi", "α": "alpha", "β": "beta"},
    **{"⌈": "ceil(", "⌉": ")", "²": "^2", "³": "^3", "─": "-", "–": "-"},
}
_PIPE_WIDTH = sys.maxsize

_held: list[str] = []


def prepare_streams() -> None:
    """A stream whose encoding lacks a character gets a stand-in for it."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="overstow")


def _stand_in(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    missing = error.object[error.start : error.end]
    return "".join(_IN_ASCII.get(c, ascii(c)[1:-1]) for c in missing), error.end


codecs.register_error("overstow", _stand_in)


class Grid(NamedTuple):
    """A table. A row of None is a gap. Cells wrap to fit a terminal, but never in a pipe."""

    headings: Sequence[str]
    rows: Iterable[Sequence[object] | None]


def say(*lines: str | Grid) -> None:
    """On a terminal a long line breaks between words."""
    room = width()
    for line in lines:
        if isinstance(line, Grid):
            _table(line, room)
        else:
            print(*folded(_as_printed(line), room), sep="\n")
    sys.stdout.flush()


def width() -> int:
    """The terminal's. A pipe has room for any line."""
    return Console().width if sys.stdout.isatty() else _PIPE_WIDTH


def emit(document: Document) -> None:
    """Print the one JSON document of a run."""
    print(dumps({"version": VERSION} | document), end="", flush=True)


def complain(message: str) -> None:
    print(f"overstow: {one_line(message)}", file=sys.stderr)


def tell(message: str) -> None:
    """As `complain`, but only once the input is accepted, so that a refusal is one line."""
    _held.append(message)


def warn(message: str) -> None:
    tell(f"warning: {message}")


def seconds(duration: float) -> str:
    return f"{duration:.1f} s"


def _table(grid: Grid, room: int) -> None:
    cells = [[_as_printed(str(value)) for value in row or ()] for row in grid.rows]
    console = Console(width=room)
    with console.capture() as captured:
        for line in laid_out([*map(_as_printed, grid.headings)], cells, room, _as_printed("─")):
            console.print(line, soft_wrap=True)
    print(captured.get(), end="")


def _as_printed(text: str) -> str:
    """A stand-in is wider than its character, so it has to be in place before the layout."""
    encoding = sys.stdout.encoding or "utf-8"
    return one_line(text).encode(encoding, "overstow").decode(encoding)


@contextmanager
def attending() -> Iterator[None]:
    """Shows what the workers are doing, if there is a terminal to show it on.

    What is held back is told when the first worker starts, and when the command has succeeded.
    """
    columns = TextColumn("{task.description}", markup=False), BarColumn(20), MofNCompleteColumn()
    bar = Progress(
        *columns,
        TimeElapsedColumn(),
        console=Console(stderr=True),
        transient=True,
        auto_refresh=False,  # its thread could hold a lock at the moment when a worker is forked
        redirect_stdout=False,
        redirect_stderr=False,
    )
    task = bar.add_task("Starting", total=None)

    def release() -> None:
        while _held:
            complain(_held.pop(0))

    def watch(title: str, done: int, total: int) -> None:
        if not bar.live.is_started:
            release()
        if sys.stderr.isatty():
            bar.start()
            bar.update(task, description=title, completed=done, total=total, refresh=True)

    _held.clear()
    token = watcher.set(watch)
    try:
        yield
    finally:
        watcher.reset(token)
        if bar.live.is_started:
            bar.stop()
    release()
