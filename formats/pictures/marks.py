"""A canvas, and the marks on it. Marks differ in shape, not only in colour.

Many pictures may share one HTML page, so there is no style sheet and nothing that needs an id:
no marker, pattern or clip path.
"""

from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from typing import Any

import drawsvg as svg

from ..errors import one_line
from .lettering import SMALL, shortened

Shape = Any
"""An element of drawsvg, which has no type information."""

PAPER = "#ffffff"
INK = "#1f2933"
GREY = "#5f6b78"
RULE = "#c5cdd6"
HOLD = "#e9eef3"
STRIPE = "#f6f3ea"
BLUE = "#1560a8"
ORANGE = "#c8480a"
RED = "#b3122f"

FONT = "Helvetica, Arial, 'Liberation Sans', sans-serif"
ON_OFF = "port in Oⱼ: cargo is loaded or discharged under deck"


class Canvas:
    """Shapes, in order. Each mark is explained where it is drawn, which gives the legend."""

    def __init__(self) -> None:
        self.shapes: list[Shape] = []
        self.samples: dict[str, tuple[Shape, ...]] = {}

    def add(self, *shapes: Shape) -> None:
        self.shapes += shapes

    def explain(self, meaning: str, *sample: Shape) -> None:
        """The sample is drawn around (0, 0), at most 20 each way."""
        self.samples[meaning] = sample

    def braces(self, groups: Mapping[str, range], edges: Callable[[int], tuple[int, int]]) -> None:
        """The names of groups of columns, at the top."""
        for name, columns in groups.items():
            if name and columns:
                left, right = edges(columns[0])[0], edges(columns[-1])[1]
                self.add(label(name, (left + right) // 2, 6, size=11, font_weight="bold"))
                self.add(svg.Path(f"M{left} 19v-4H{right}v4", fill="none", stroke=GREY))


def label(
    text: str, x: int, y: int, anchor: str = "middle", size: int = SMALL, **style: object
) -> Shape:
    """One line, centred on the height `y`."""
    anchored = None if anchor == "start" else anchor
    return svg.Text(one_line(text), size, x, y + round(size * 0.35), text_anchor=anchored, **style)


def with_tooltip(text: str, *shapes: Shape, **data: object) -> Shape:
    """The shapes, which show `text` under the pointer."""
    return svg.Group([svg.Title(shortened(text, 300)), *shapes], **data)


def moved(shapes: Sequence[Shape], x: int, y: int, **style: object) -> Shape:
    """The shapes as one, with their origin at (x, y)."""
    return svg.Group(list(shapes), transform=f"translate({x} {y})", **style)


def line(x: int, y: int, to_x: int, to_y: int, colour: str = RULE, **style: object) -> Shape:
    return svg.Line(x, y, to_x, to_y, stroke=colour, **style)


def box(x: int, y: int, width: int, height: int, fill: str, **style: object) -> Shape:
    return svg.Rectangle(x, y, width, height, fill=fill, **style)


def dot(x: int, y: int, **data: object) -> Shape:
    """A port in O_j, as in Figure 4."""
    return svg.Circle(x, y, 3.5, fill=INK, **data)


def diamond(x: int, y: int, **data: object) -> Shape:
    corners = f"M{x} {y - 5}l5 5l-5 5l-5 -5z"
    return svg.Path(corners, fill=ORANGE, stroke=PAPER, stroke_width=0.8, **data)


def slash(x: int, y: int, width: int, height: int) -> Shape:
    """Strikes out a location of capacity 0."""
    return line(x, y + height, x + width, y, GREY, stroke_width=0.7)


def standing_for(overstows: int) -> dict[str, Any]:
    """The attributes by which a program adds up the marks."""
    return {"class_": "overstow", "data_overstows": Decimal(overstows)}  # str(int) has a limit


def violating(equation: int) -> dict[str, Any]:
    """The attributes by which a program finds where an assignment is illegal."""
    return {"class_": "violation", "data_equation": equation}
