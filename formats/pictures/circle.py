"""A circle of arcs, and the scene that it maps to, where a deck has its colour's tint."""

import math
from contextlib import suppress
from functools import partial
from itertools import count

import drawsvg as svg

from ...spec.arcs import ArcColouring, Colouring, depth, is_overloaded, overlap, wraps
from ...spec.assignment import Assignment
from ...spec.errors import InvalidAssignment
from ...spec.theorems import OF_ARCS
from ..errors import counted
from .lettering import number
from .marks import GREY, INK, PAPER, RED, RULE, Canvas, Shape, label, line, with_tooltip
from .scene import Scene
from .sheet import Figure, as_figure

MOST_ARCS = 30
MOST_IDLE_POINTS = 24
"""Of more points than this, only the ends of arcs are shown."""
RING = 17
PALETTE = ("#0072b2", "#b8560a", "#00805c", "#a8457f", "#6b4fbb", "#7d6b00", "#00788a", "#8a4b38")


def stowed(circle: ArcColouring, given: Assignment | None) -> tuple[Scene, Colouring | None, str]:
    """The image with the given assignment or a colouring's, the arcs' colours, and the outcome."""
    if is_overloaded(circle):
        outcome = "A point lies on more arcs than there are colours: this is the fixed no-instance."
        return Scene(OF_ARCS.instance(circle), given), None, outcome
    assignment, outcome = given, "The assignment gives no colouring."
    if given is None:
        assignment, outcome = _solved(circle)
    scene, colouring = Scene(OF_ARCS.instance(circle), assignment), None
    scene.names, scene.glossary = OF_ARCS.names(circle), OF_ARCS.glossary
    if circle.points < 100:
        scene.legs = {OF_ARCS.leg(circle, x): f"point {x}" for x in range(1, circle.points + 1)}
    with suppress(InvalidAssignment):
        if assignment is not None:
            colouring = OF_ARCS.colouring(circle, assignment)
            scene.tints = {j: _colour(j) for j in range(1, scene.instance.columns + 1)}
            outcome = "The arcs can be coloured: colour j rides on deck j."
    return scene, colouring, outcome


def _solved(circle: ArcColouring) -> tuple[Assignment | None, str]:
    if len(circle.arcs) > MOST_ARCS:
        return None, "No colouring was looked for."
    from ...solvers.colouring import solved_colouring  # networkx is slow to load
    from ...solvers.oracles import Undecided

    try:
        colouring = solved_colouring(circle)
    except Undecided:
        return None, "No colouring was found."
    if colouring is None:
        return None, "The arcs cannot be coloured, so no stowage is free of lid overstows."
    return OF_ARCS.assignment(circle, colouring), ""


def arcs(circle: ArcColouring, colouring: Colouring | None) -> Figure:
    sizes = (circle.points, "point"), (len(circle.arcs), "arc"), (circle.colours, "colour")
    notes = [f"Circle: {', '.join(counted(*size) for size in sizes)}."]
    if len(circle.arcs) > MOST_ARCS:
        return Figure().below(*notes, f"Over {MOST_ARCS} arcs are too many to draw.")
    ends = {1, circle.points}.union(*circle.arcs)
    points = sorted(ends) if circle.points > MOST_IDLE_POINTS else range(1, circle.points + 1)
    notes += ["Points where no arc ends are left out."] * (len(points) < circle.points)
    rings = [sorted(set(colouring or ())).index(colour) + 1 for colour in colouring or ()]
    for arc in circle.arcs[len(rings) :]:  # without colours, the first ring that has room
        taken = {ring for i, ring in enumerate(rings) if overlap(arc, circle.arcs[i])}
        rings.append(next(ring for ring in count(1) if ring not in taken))
    inner = max(52, 14 + len(points) * (2 + len(number(circle.points))))
    outer = inner + RING * max(rings, default=0) + 10

    def at(place: float, radius: float) -> tuple[int, int]:
        """Point 1 is just past the top, where the circle is cut."""
        angle = math.tau * (place + 0.5) / len(points)
        return round(outer + radius * math.sin(angle)), round(outer - radius * math.cos(angle))

    canvas, heavy = Canvas(), partial(line, colour=RED, stroke_width=9, stroke_opacity=0.4)
    canvas.add(svg.Circle(outer, outer, inner, fill="none", stroke=RULE))
    canvas.add(line(outer, 0, outer, outer - inner + 8, GREY, stroke_dasharray="3 3"))
    canvas.explain("where the circle is cut", line(0, -8, 0, 8, GREY, stroke_dasharray="3 3"))
    for place, point in enumerate(points):
        spoke = *at(place, inner), *at(place, outer - 2)
        canvas.add(line(*spoke), svg.Circle(*at(place, inner), 2, fill=GREY))
        canvas.add(label(number(point), *at(place, inner - 8 - 3 * len(number(point)))))
        if depth(circle, point) > circle.colours:
            canvas.add(heavy(*spoke, class_="overloaded", data_point=str(point)))
            canvas.explain("more arcs than colours", heavy(0, -8, 0, 8))
    for i, arc in enumerate(circle.arcs):
        first = points.index(arc.first) - 0.3
        last = points.index(arc.last) + 0.3 + len(points) * wraps(arc)
        radius, colour = inner + RING * rings[i], colouring[i] if colouring else None
        start, *quarters = (at(first + (last - first) * q / 4, radius) for q in range(5))
        path = "M{} {}".format(*start)
        path += "".join(f"A{radius} {radius} 0 0 1 {x} {y}" for x, y in quarters)
        parts = _arc(path, *quarters[1], colour)
        canvas.add(with_tooltip(str(arc), *parts, class_="arc", data_colour=colour))
        meaning = "an arc of colour 1" if colour else "an arc"
        canvas.explain(meaning, *_arc("M-9 0H9", 0, 0, colour and 1))
    return as_figure("circle", canvas, 2 * outer, 2 * outer).below(*notes)


def _colour(j: int) -> str:
    return PALETTE[(j - 1) % len(PALETTE)]


def _arc(path: str, x: int, y: int, colour: int | None) -> list[Shape]:
    """Its colour is also written on it, at (x, y)."""
    ink = _colour(colour) if colour else INK
    stroke = svg.Path(path, fill="none", stroke=ink, stroke_width=4, stroke_linecap="round")
    text = label(str(colour), x, y, fill=PAPER, font_weight="bold")
    return [stroke, svg.Circle(x, y, 7, fill=ink), text] if colour else [stroke]
