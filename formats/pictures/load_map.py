"""The load map, for instances too large for arrows: how full each location is at each port.

Beyond a fixed number of cells, neighbouring ports and columns share one, so the size of the
picture has a bound.
"""

import math
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import partial

import drawsvg as svg

from ...spec.cargo import Location, Port, Transport, loads, over, under
from ..errors import counted
from . import marks
from .lettering import number, width_of
from .marks import BLUE, GREY, HOLD, INK, ORANGE, PAPER, RED, Shape, box, label
from .scene import Scene
from .sheet import Figure, as_figure

MOST_ROWS = 20
MOST_IDLE_PORTS = 10_000
MOST_COLUMNS = 96
SHARED_COLUMNS = 48
"""About how many cells a row has once columns must share them."""
HEIGHT = 18
PALE = "#a9b4c0"
"""Pre-placed cargo. It is far lighter than free cargo, so that they differ in grey too."""

Cell = tuple[int, int]
"""A row and a place in it, both from 0."""


class LoadMap(marks.Canvas):
    def __init__(self, scene: Scene) -> None:
        """Gives each row of cells its ports, and each place in a row its columns."""
        super().__init__()
        self.scene, columns = scene, scene.instance.columns
        if len(ports := scene.ports(MOST_ROWS)) > MOST_ROWS:  # shared rows read better if even
            ports = scene.ports(MOST_IDLE_PORTS)
        self.rows = _runs(ports, math.ceil(len(ports) / MOST_ROWS))
        share = 1 if columns <= MOST_COLUMNS else math.ceil(columns / SHARED_COLUMNS)
        self.places = [run for group in scene.column_groups.values() for run in _runs(group, share)]
        self.row_of = {port: row for row, ports in enumerate(self.rows) for port in ports}
        self.place_of = {j: place for place, columns in enumerate(self.places) for j in columns}
        self.pitch = max(11, min(28, 900 // max(1, len(self.places))))
        self.left = max(30, width_of(*map(_span, self.rows))) + 8

    def drawn(self) -> Figure:
        lefts = {j: self._corner(0, place)[0] for j, place in self.place_of.items()}
        self.braces(self.scene.column_groups, lambda j: (lefts[j], lefts[j] + self.pitch - 2))
        y = 22 if self.shapes else 0
        width, height = self._corner(len(self.rows), len(self.places))
        for deck, name in ("o", "Over deck"), ("u", "Under deck"):
            start = len(self.shapes)
            self.add(label(name, 0, -26, "start", 12, font_weight="bold"))
            self._axes()
            self._gauges(deck)
            if deck == "o":
                width = self._overstows_and_margin(width)
            else:
                self._on_off()
            self._faults(deck)
            self.shapes[start:] = [marks.moved(self.shapes[start:], 0, y + 34, data_deck=deck)]
            y += height + 40
        return as_figure("load-map", self, max(width, 80), y).below(*self._notes())

    def _corner(self, row: int, place: int) -> tuple[int, int]:
        return self.left + self.pitch * place, (HEIGHT + 2) * row

    def _middle(self, row: int, place: int) -> tuple[int, int]:
        x, y = self._corner(row, place)
        return x + self.pitch // 2 - 1, y + HEIGHT // 2

    def _departures(self, first: Port, last: Port) -> Iterator[tuple[int, int]]:
        """The rows with ports from `first` to `last`, and how many each has."""
        for row in range(self.row_of[first], self.row_of.get(last + 1, len(self.rows) - 1) + 1):
            if shared := bisect_right(self.rows[row], last) - bisect_left(self.rows[row], first):
                yield row, shared

    def _axes(self) -> None:
        for row, text in enumerate(["port", *map(_span, self.rows)], start=-1):
            self.add(label(text, self.left - 6, max(self._middle(row, 0)[1], -9), "end", fill=GREY))
        room = width_of(str(len(self.place_of))) + 6
        for place in range(0, len(self.places), math.ceil(room / self.pitch)):
            self.add(label(str(self.places[place][0]), self._middle(0, place)[0], -9, fill=GREY))

    def _summed(self, cargo: Mapping[Location, Counter[Transport]], deck: str) -> Counter[Cell]:
        """The containers on board, summed over the departures and locations of each cell."""
        total: Counter[Cell] = Counter()
        for location, transports in cargo.items():
            if location.deck == deck:
                for first, last, containers in loads(transports.items()):
                    for row, ports in self._departures(first, last):
                        total[row, self.place_of[location.column]] += ports * containers
        return total

    def _gauges(self, deck: str) -> None:
        """One in each cell. Those of a kind are one path, which keeps the file small."""
        scene, half, width = self.scene, over if deck == "o" else under, self.pitch - 2
        preplaced, free = self._summed(scene.preplaced, deck), self._summed(scene.free, deck)
        colours = {"room": HOLD, "preplaced": PALE, "free": BLUE}
        paths, slashes = dict.fromkeys(colours, ""), ""
        for place, columns in enumerate(self.places):
            capacity = sum(scene.instance.capacity[half(j)] for j in columns)
            for row, ports in enumerate(self.rows):
                x, y = self._corner(row, place)
                if capacity == 0:
                    slashes += f"M{x} {y + HEIGHT}l{width} -{HEIGHT}"
                    continue
                # The vessel leaves its last port empty, which should not thin out a shared row.
                room = capacity * max(1, len(ports) - (ports[-1] == scene.instance.ports))
                low = _level(preplaced[row, place], room)
                high = _level(preplaced[row, place] + free[row, place], room)
                if free[row, place] and low == high:  # a little free cargo still shows
                    low, high = (low - 1, high) if low > 1 else (low, high + 1)
                bars = {"preplaced": (0, low), "free": (low, high), "room": (high, HEIGHT)}
                for kind, (start, end) in bars.items():
                    if start < end:
                        paths[kind] += f"M{x} {y + HEIGHT - end}h{width}v{end - start}h-{width}z"
        self.add(*(svg.Path(d, fill=colours[kind], class_=kind) for kind, d in paths.items() if d))
        for kind, meaning in ("preplaced", "pre-placed (light)"), ("free", "free (dark)"):
            if paths[kind]:
                self.explain(meaning, box(-5, -9, 10, 18, HOLD), box(-5, -2, 10, 11, colours[kind]))
        if slashes:
            self.add(svg.Path(slashes, stroke=GREY, stroke_width=0.7, class_="no-room"))
            self.explain("capacity 0", marks.slash(-5, -9, 10, 18))

    def _overstows_and_margin(self, x: int) -> int:
        """The margin has each row's lid overstows and unplaced containers. Where does it end?"""
        overstows, waiting, by_cell = [0] * len(self.rows), [0] * len(self.rows), Counter[Cell]()
        for j, place in self.place_of.items():
            for port, count in self.scene.overstows_at(j):
                by_cell[self.row_of[port], place] += count
        for (row, place), count in sorted(by_cell.items()):
            overstows[row] += count
            self.add(marks.diamond(*self._middle(row, place), **marks.standing_for(count)))
            self.shapes[-1].append_title(counted(count, "lid overstow"))
            self.explain("lid overstows, summed on the right", marks.diamond(0, 0))
        for first, last, containers in loads(self.scene.unplaced.items()):
            for row, _ in self._departures(first, last):
                waiting[row] = max(waiting[row], containers)
        if any(waiting):
            meaning = "to place: free containers on board with no location"
            self.explain(meaning, label("12", 0, 0, fill=BLUE))
        for head, colour, values in ("overstows", ORANGE, overstows), ("to place", BLUE, waiting):
            if any(values):
                x += 10 + width_of(*(texts := [head, *map(number, values)]))
                for row, text in enumerate(texts, start=-1):
                    self.add(label(text, x, self._middle(row, 0)[1], "end", fill=colour))
        return x

    def _on_off(self) -> None:
        on_off = self.scene.on_off
        cells = {(self.row_of[port], self.place_of[j]) for j in on_off for port in on_off[j]}
        if dots := "".join("M{} {}h0".format(*self._middle(*cell)) for cell in sorted(cells)):
            stroked = partial(svg.Path, dots, stroke_linecap="round")
            self.add(stroked(stroke=PAPER, stroke_width=6))
            self.add(stroked(stroke=INK, stroke_width=4, class_="on-off"))
            self.explain(marks.ON_OFF, marks.dot(0, 0))

    def _faults(self, deck: str) -> None:
        """Overflows and strays. A miscount (6) has no one place, and is left to the notes."""
        cells: dict[Cell, int] = {}
        for fault in self.scene.faults:
            if fault.location and fault.location.deck == deck:
                first, last = fault.port or 0, fault.last_port or 0
                if fault.transport:  # a stray has no ports of its own
                    first = last = fault.transport.start
                for row, _ in self._departures(first, last):
                    cells[row, self.place_of[fault.location.column]] = fault.equation
        for cell, equation in sorted(cells.items()):
            self.add(_cross(*self._corner(*cell), self.pitch - 2, **marks.violating(equation)))
            self.explain("overflow (eq. 7), or not a free transport (eq. 5)", _cross(-5, -9, 10))

    def _notes(self) -> Iterator[str]:
        cell = "A cell shows how full a location is on leaving a port."
        yield f"Load map: ports run down and columns across. {cell}"
        ports, columns = len(self.rows[0]), max(map(len, self.places), default=1)
        if ports * columns > 1:
            shared = f"{counted(ports, 'port')} and {counted(columns, 'column')}"
            yield f"A cell stands for up to {shared}: it has their mean load and all their marks."
        if len(self.row_of) < self.scene.instance.ports:
            yield "Ports where no cargo moves are left out."


def _runs(items: Sequence[int], length: int) -> list[Sequence[int]]:
    return [items[i : i + length] for i in range(0, len(items), length)]


def _span(run: Sequence[int]) -> str:
    return number(run[0]) if len(run) == 1 else f"{number(run[0])}–{number(run[-1])}"


def _level(load: int, room: int) -> int:
    """A gauge looks empty or full only if it is."""
    return min(HEIGHT, max(1, HEIGHT * load // room)) if load else 0


def _cross(x: int, y: int, width: int, **data: object) -> Shape:
    path = f"M{x} {y}h{width}v{HEIGHT}h-{width}zl{width} {HEIGHT}m0 -{HEIGHT}l-{width} {HEIGHT}"
    return svg.Path(path, fill=PAPER, stroke=RED, stroke_width=1.5, **data)
