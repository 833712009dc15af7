"""The voyage diagram: the report's Figures 3, 4, 7 and 8 in one. Every transport is an arrow.

A port has a row. From left to right a column has its deck's lanes, its lid, and its hold's lanes.
"""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

import drawsvg as svg

from ...spec.assignment import Violation
from ...spec.cargo import Location, Port, Transport, over, under
from ...spec.reduction import element_ports, element_transport
from ...spec.set_cover import SetCover
from . import marks
from .lettering import number, width_of
from .marks import BLUE, GREY, HOLD, ORANGE, PAPER, RED, RULE, Shape, box, label, line
from .scene import Scene
from .set_system import element_name, members, set_name
from .sheet import Figure, as_figure

MOST_ROWS = 130
MOST_COLUMNS = 32
MOST_ARROWS = 1500
MOST_WIDTH = 2000
MOST_IDLE_ROWS = 24
"""Of more ports than this, only the busy ones get a row."""
MOST_DIAMONDS = 4
"""More containers than this get one mark with their number in it."""
LINE = 13
LID = 5
"""The room on either side of a lid, for its circles."""
GAP = 8
_MEANINGS = {
    "free": "free transport",
    "unplaced": "free, not placed",
    "preplaced": "pre-placed transport",
    5: "eq. 5: not a free transport",
    6: "eq. 6: too few or too many placed",
    7: "eq. 7: load > capacity",
}


class Arrow(NamedTuple):
    """The containers of one transport in one location."""

    kind: str
    transport: Transport
    containers: int
    words: list[str]
    broken: int | None
    """The equation, (5) or (6), that fails for it."""
    reach: int
    """How far its marks extend to either side."""


class Band(NamedTuple):
    """A location, or the quay where unplaced cargo waits. Positions count from its left edge."""

    arrows: Sequence[tuple[int, Arrow]]
    overflows: Sequence[Violation]
    width: int


def diagram(scene: Scene) -> Figure | None:
    """None if it would be too large to read."""
    instance = scene.instance
    arrows = len(instance.preplaced) + len(scene.placed) + len(scene.unplaced)
    ports = scene.ports(MOST_ROWS if scene.problem else MOST_IDLE_ROWS)
    too_long = len(ports) > MOST_ROWS or (scene.problem and len(ports) < instance.ports)
    if too_long or instance.columns > MOST_COLUMNS or arrows > MOST_ARROWS:
        return None
    laid_out = _Diagram(scene, ports)
    return None if laid_out.width > MOST_WIDTH else laid_out.drawn()


class _Diagram(marks.Canvas):
    def __init__(self, scene: Scene, ports: Sequence[Port]) -> None:
        """Finds the place of everything, and draws nothing."""
        super().__init__()
        self.scene, problem = scene, scene.problem
        self.has_capacities = len(scene.capacities) > 1
        self.headings: dict[int, list[str]] = {}
        gutter = width_of(number(scene.instance.ports)) + 14
        if problem:
            elements = (element_name(problem, i) for i in range(1, problem.n + 1))
            gutter += width_of(*elements, f"s{problem.n} mirrored") + 4
            for j in range(1, problem.m + 1):
                held = [members(problem, j)] if problem.n <= 6 else []
                self.headings[j] = [set_name(problem, j, 14), *held]
        self.gutter = x = max(gutter, 56)
        self.bands = {location: self._location(location) for location in scene.instance.locations}
        self.edges = {}
        """Each column's left edge, lid and right edge."""
        for j in range(1, scene.instance.columns + 1):
            deck, hold = self.bands[over(j)].width + LID, LID + self.bands[under(j)].width
            right = x + max(deck + hold, width_of(*self.headings.get(j, ())))
            self.edges[j], x = (x, right - hold, right), right + GAP
        self.quay = _band(self._arrows("unplaced", scene.unplaced, marked=False), [], 46)
        self.width = x + self.quay.width if self.quay.arrows else max(self.gutter, x - GAP)

        lines = max(map(len, self.headings.values()), default=0) + 1 + self.has_capacities
        self.top = LINE * lines + (20 if problem and self.edges else 0) + 2
        most = max([*scene.placed.values(), *scene.instance.preplaced.values()], default=0)
        small_marks = problem and not scene.faults and most <= MOST_DIAMONDS
        self.step = 34 if len(ports) <= 6 else 11 if len(ports) > 14 and small_marks else 20
        self.rows = {port: self.top + 9 + self.step * row for row, port in enumerate(ports)}
        self.bottom = self.rows[ports[-1]] + 9

    def _location(self, location: Location) -> Band:
        scene, on_deck = self.scene, location.deck == "o"
        marked = on_deck and bool(scene.overstows)
        arrows = self._arrows("preplaced", scene.preplaced.get(location, {}), marked)
        arrows += self._arrows("free", scene.free.get(location, {}), marked)
        overflows = [f for f in scene.faults if f.equation == 7 and f.location == location]
        return _band(arrows, overflows, max(width_of(*self._heads(location)), 32 * on_deck))

    def _heads(self, location: Location) -> list[str]:
        capacity = number(self.scene.instance.capacity[location])
        return [str(location), capacity] if self.has_capacities else [str(location)]

    def _arrows(self, kind: str, cargo: Mapping[Transport, int], marked: bool) -> list[Arrow]:
        names, arrows = self.scene.names, []
        broken = {f.transport: f.equation for f in self.scene.faults if kind != "preplaced"}
        for transport, count in cargo.items():
            words = [names[transport]] if kind != "preplaced" and transport in names else []
            if count > 1 or not names:  # in a reduction nearly every arrow is one container
                words.append(f"×{number(count)}")
            if equation := broken.get(transport):
                words.append(f"(eq. {equation})")
            diamonds = 10 * count if count <= MOST_DIAMONDS else width_of(number(count)) + 12
            reach = diamonds // 2 if marked else 6 if equation else 4
            arrows.append(Arrow(kind, transport, count, words, equation, reach))
        return arrows

    def drawn(self) -> Figure:
        for j, tint in self.scene.tints.items():
            (left, lid, _), height = self.edges[j], self.bottom - self.top
            self.add(box(left, self.top, lid - left, height, tint, fill_opacity=0.16))
        if self.scene.problem:
            self._elements(self.scene.problem)
        self._ports()
        self.braces(self.scene.column_groups, lambda j: self.edges[j][::2])
        for j in self.edges:
            self._column(j)
        if self.quay.arrows:
            left = self.width - self.quay.width
            self.add(label("to place", left + self.quay.width // 2, self.top - 8, fill=BLUE))
            self._cargo(self.quay, left)
        if self.scene.overstows:
            y = self.bottom + 12
            self.add(label("overstows", self.gutter - 8, y, "end", fill=ORANGE))
            for j, (left, _, right) in self.edges.items():
                total = number(sum(count for _, count in self.scene.overstows_at(j)))
                x = (left + right) // 2
                self.add(label(total, x, y, fill=ORANGE, font_weight="bold", class_="column-total"))
        return as_figure("diagram", self, self.width, self.bottom + 20 * bool(self.scene.overstows))

    def _elements(self, problem: SetCover) -> None:
        """Each element's name beside its two ports, and again beside their mirror images."""
        for i in range(1, problem.n + 1):
            for mirrored in (False, True):
                first, last = (self.rows[port] for port in element_ports(problem.n, i, mirrored))
                half, y = self.step // 2, (first + last) // 2
                self.add(box(0, first - half, self.width, last - first + 2 * half, marks.STRIPE))
                if mirrored:
                    self.add(label(f"s{i} mirrored", 4, y, "start", fill=GREY))
                else:
                    story = f"{element_name(problem, i, 200)}, e{i} = {element_transport(i)}"
                    name = label(element_name(problem, i), 4, y, "start")
                    self.add(marks.with_tooltip(story, name))

    def _ports(self) -> None:
        x = self.gutter - 8
        for at, head in enumerate(["port", "capacity"][: 1 + self.has_capacities]):
            self.add(label(head, x, self.top - 8 - LINE * at, "end", fill=GREY))
        for port, y in self.rows.items():
            self.add(label(number(port), x, y, "end", min(10, self.step - 2), fill=GREY))
            if self.step > 12:
                self.add(line(x + 4, y, self.width, y, stroke_width=0.5))
        for port, following in pairwise(self.rows):
            y = self.rows[port] + self.step // 2
            if following > port + 1:
                self.add(_gap(x - 3, y))
                self.explain("ports left out: no cargo moves there", _gap(0, 0))
            elif port in self.scene.legs:
                self.add(label(self.scene.legs[port], 31, y, "end", fill=GREY))

    def _column(self, j: int) -> None:
        scene, top, height = self.scene, self.top, self.bottom - self.top
        (left, lid, right), deck = self.edges[j], self.bands[over(j)]
        for location, x in (over(j), lid - LID - deck.width // 2), (under(j), (lid + right) // 2):
            for at, head in enumerate(self._heads(location)):
                self.add(label(head, x, top - 8 - LINE * at, fill=GREY))
        if scene.problem and j in self.headings:
            (name, *rest), x = self.headings[j], (left + right) // 2
            story = f"{set_name(scene.problem, j, 200)} = {members(scene.problem, j)}"
            self.add(marks.with_tooltip(story, label(name, x, 27, font_weight="bold")))
            self.add(*(label(text, x, 27 + LINE) for text in rest))
        self.add(box(lid, top, right - lid, height, HOLD))
        self.add(box(left, top, right - left, height, "none", stroke=RULE, rx=2))
        self.add(line(lid, top, lid, self.bottom))
        halves = box(-9, -8, 9, 16, PAPER, stroke=RULE), box(0, -8, 9, 16, HOLD, stroke=RULE)
        self.explain("column: over deck (o), lid, under deck (u)", *halves)
        for location, start, end in (over(j), left, lid), (under(j), lid, right):
            if scene.instance.capacity[location] == 0:
                self.add(marks.slash(start, top, end - start, height))
                frame = box(-6, -8, 12, 16, PAPER, stroke=RULE)
                self.explain("capacity 0", frame, marks.slash(-6, -8, 12, 16))

        left = lid - LID - deck.width
        hits = [
            (left + x, port, arrow.containers)
            for x, arrow in deck.arrows
            for port in scene.overstowed_at(j, arrow.transport)
        ]
        self.add(*(line(x, self.rows[port], lid, self.rows[port], ORANGE) for x, port, _ in hits))
        self._cargo(deck, left)
        self._cargo(self.bands[under(j)], lid + LID)
        for port, y in self.rows.items():
            if port in scene.on_off[j]:
                self.add(marks.dot(lid, y, class_="on-off", data_column=j, data_port=Decimal(port)))
                self.explain(marks.ON_OFF, marks.dot(0, 0))
            else:
                self.add(svg.Circle(lid, y, 2, fill=PAPER, stroke=RULE))
        for x, port, count in hits:
            self._overstows(x, self.rows[port], count, data_column=j, data_port=Decimal(port))

    def _overstows(self, x: int, y: int, count: int, **place: object) -> None:
        self.explain("one lid overstow", marks.diamond(0, 0))
        if count > MOST_DIAMONDS:
            self.add(_numbered_diamond(x, y, count, **marks.standing_for(count), **place))
            self.explain("that many lid overstows", _numbered_diamond(0, 0, 7))
        else:
            for offset in range(5 - 5 * count, 5 * count, 10):
                self.add(marks.diamond(x + offset, y, **marks.standing_for(1), **place))

    def _cargo(self, band: Band, left: int) -> None:
        for overflow in band.overflows:
            start, end = self.rows[overflow.port or 0], self.rows[(overflow.last_port or 0) + 1]
            self._alarm(7, left, start, band.width, end - start, data_location=overflow.location)
            excess = _excess(overflow)
            self.add(label(excess, left + 4, start + 10, "start", fill=RED, font_weight="bold"))
        for offset, (kind, transport, _, words, broken, reach) in band.arrows:
            x, (start, end) = left + offset, (self.rows[port] for port in transport)
            if broken:
                self._alarm(broken, x - 6, min(start, end) - 4, 12, abs(end - start) + 8)
            self.add(_arrow(kind, x, start, end, kind))
            self.explain(_MEANINGS[kind], _arrow(kind, 0, -9, 9))
            if words:
                # Between two rows, so that it is clear of the lines and marks on them.
                y = min(start, end) + (self.step // 2 if start != end else 0)
                y += self.step if self.step < 12 else 0
                colour = RED if broken else GREY if kind == "preplaced" else BLUE
                clear = reach if self.step < 30 or broken else 4
                self.add(label(" ".join(words), x - clear - 2, y, "end", fill=colour))
            for word in words:
                if word[0] == "×":
                    self.explain("2 containers", label("×2", 0, 0, fill=BLUE))
                elif word in self.scene.glossary:
                    self.explain(self.scene.glossary[word], label(word, 0, 0, fill=BLUE))

    def _alarm(
        self, equation: int, x: int, y: int, width: int, height: int, **data: object
    ) -> None:
        """A heavy frame around something illegal."""
        style = {"fill_opacity": 0.12, "stroke": RED, "stroke_width": 2}
        half = 9 if equation == 7 else 4
        self.add(box(x, y, width, height, RED, **style, **marks.violating(equation), **data))
        self.explain(_MEANINGS[equation], box(-half, -8, 2 * half, 16, RED, **style))


def _band(arrows: Sequence[Arrow], overflows: Sequence[Violation], least: int) -> Band:
    """Arrows share a lane if one ends before the other starts."""
    lanes: list[list[Arrow]] = []
    for arrow in sorted(arrows, key=lambda arrow: (min(arrow.transport), -max(arrow.transport))):
        for lane in lanes:
            gap = min(arrow.transport) - max(lane[-1].transport)
            if gap > 0 or (gap == 0 and not arrow.broken and not lane[-1].broken):
                lane.append(arrow)
                break
        else:
            lanes.append([arrow])
    x = width_of(*map(_excess, overflows)) + 6 * bool(overflows)
    placed: list[tuple[int, Arrow]] = []
    for lane in lanes:
        x += GAP if placed else 2
        x += max(a.reach + (width_of(" ".join(a.words)) + 4 if a.words else 0) for a in lane)
        placed += [(x, arrow) for arrow in lane]
        x += 2 + max(arrow.reach for arrow in lane)
    spare = max(0, least - x)
    return Band([(at + spare // 2, arrow) for at, arrow in placed], overflows, x + spare)


def _excess(overflow: Violation) -> str:
    return f"{number(overflow.found)} > {number(overflow.limit)}"


def _arrow(kind: str, x: int, start: int, end: int, name: str | None = None) -> Shape:
    """A transport: fat if free, dotted if pre-placed (as in Figure 3), hollow if not placed."""
    if start == end:  # an illegal assignment may send cargo from a port to itself
        return svg.Circle(x, start, 3, fill=BLUE, class_=name)
    if kind == "preplaced":
        shaft = svg.Path(f"M{x} {start + 1}V{end - 2}", stroke_dasharray="2 2")
        head = svg.Path(f"M{x - 3} {end - 5}l3 4l3 -4")
        return svg.Group([shaft, head], class_=name, stroke=GREY, stroke_width=1.2, fill="none")
    neck = end - 7 if start < end else end + 7
    outline = f"M{x - 1.5} {start}V{neck}h-2.5L{x} {end}L{x + 4} {neck}h-2.5V{start}z"
    style = {"fill": PAPER, "stroke": BLUE} if kind == "unplaced" else {"fill": BLUE}
    return svg.Path(outline, class_=name, **style)


def _numbered_diamond(x: int, y: int, count: int, **data: object) -> Shape:
    half = width_of(text := number(count)) // 2
    outline = svg.Path(f"M{x - half} {y - 6}h{2 * half}l6 6l-6 6h-{2 * half}l-6 -6z", fill=ORANGE)
    return svg.Group([outline, label(text, x, y, fill=PAPER, font_weight="bold")], **data)


def _gap(x: int, y: int) -> Shape:
    return line(x, y - 4, x, y + 4, marks.INK, stroke_dasharray="1.5 1.5", stroke_width=1.5)
