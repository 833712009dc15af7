"""The cells of a load map.

Beyond a fixed number of cells, neighbouring ports and columns share one, so the size of the
picture has a bound.
"""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from ...spec.cargo import Port
from .lettering import number, width_of
from .marks import SMALL
from .scene import Scene

MOST_ROWS = 20
MOST_IDLE_PORTS = 10_000
MOST_COLUMNS = 96
SHARED_COLUMNS = 48
"""About how many cells a row has once columns must share them."""
HEIGHT = 18

Cell = tuple[int, int]
"""A row and a place in it, both from 0."""


@dataclass(frozen=True)
class Grid:
    """The ports of each row of cells, and the columns of each place in a row."""

    rows: Sequence[Sequence[Port]]
    places: Sequence[Sequence[int]]

    @cached_property
    def row_of(self) -> dict[Port, int]:
        return {port: row for row, ports in enumerate(self.rows) for port in ports}

    @cached_property
    def place_of(self) -> dict[int, int]:
        return {j: place for place, columns in enumerate(self.places) for j in columns}

    @cached_property
    def pitch(self) -> int:
        return max(11, min(28, 900 // max(1, len(self.places))))

    @cached_property
    def left(self) -> int:
        return max(30, *(width_of(span(ports), SMALL) for ports in self.rows)) + 8

    def corner(self, cell: Cell) -> tuple[int, int]:
        return self.left + self.pitch * cell[1], (HEIGHT + 2) * cell[0]

    def middle(self, cell: Cell) -> tuple[int, int]:
        x, y = self.corner(cell)
        return x + self.pitch // 2 - 1, y + HEIGHT // 2

    def departures(self, first: Port, last: Port) -> Iterator[tuple[int, int]]:
        """The rows with ports from `first` to `last`, and how many each has."""
        for row in range(self.row_of[first], self.row_of[last + 1] + 1):
            ports = self.rows[row]
            if shared := bisect_right(ports, last) - bisect_left(ports, first):
                yield row, shared


def grid_for(scene: Scene) -> Grid:
    columns = scene.instance.columns
    share = 1 if columns <= MOST_COLUMNS else math.ceil(columns / SHARED_COLUMNS)
    ports = scene.ports(MOST_ROWS)
    if len(ports) > MOST_ROWS:  # rows are shared anyway, and even ones are easier to read
        ports = scene.ports(MOST_IDLE_PORTS)
    return Grid(
        rows=_runs(ports, math.ceil(len(ports) / MOST_ROWS)),
        places=[run for group in scene.column_groups.values() for run in _runs(group, share)],
    )


def _runs(items: Sequence[int], length: int) -> list[Sequence[int]]:
    return [items[i : i + length] for i in range(0, len(items), length)]


def span(run: Sequence[int]) -> str:
    return number(run[0]) if len(run) == 1 else f"{number(run[0])}–{number(run[-1])}"
