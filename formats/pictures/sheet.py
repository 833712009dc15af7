"""Puts a title, notes and a legend around a figure, and writes the SVG."""

from collections.abc import Sequence
from dataclasses import dataclass

import drawsvg as svg

from .lettering import FONT, shortened, width_of, wrapped
from .marks import GREY, INK, PAPER, RED, RULE, Shape, box, label

MARGIN = 18
LEAST_WIDTH = 440
LEGEND_WIDTH = 186
WIDEST_BESIDE_LEGEND = 620
LONGEST_NOTE = 600
SWATCH = 26
LEGEND_SIZE = 11

Entry = tuple[Sequence[Shape], str]
"""A sample drawn around (0, 0), at most 20 each way, and what it means."""


@dataclass(frozen=True)
class Figure:
    """Shapes between (0, 0) and (width, height), and how to read them."""

    kind: str
    shapes: Sequence[Shape]
    width: int
    height: int
    legend: Sequence[Entry]
    notes: Sequence[str] = ()


def sheet(figure: Figure, title: str, notes: Sequence[str], warnings: Sequence[str] = ()) -> str:
    """An `<svg>` element in ASCII, fit both for a file and for a place in an HTML page."""
    beside = figure.width <= WIDEST_BESIDE_LEGEND
    width = max(LEAST_WIDTH, figure.width + (SWATCH + LEGEND_WIDTH if beside else 0))
    title = shortened(title, LONGEST_NOTE)
    notes = [shortened(note, LONGEST_NOTE) for note in (*notes, *figure.notes)]
    warnings = [shortened(warning, LONGEST_NOTE) for warning in warnings]

    shapes, y = _heading(title, notes, warnings, width)
    if beside:
        legend, legend_height = _legend_in_a_column(figure.legend)
        shapes.append(_moved(legend, width - LEGEND_WIDTH, y, class_="legend"))
        height = y + max(figure.height, legend_height)
    else:
        legend, legend_height = _legend_in_rows(figure.legend, width)
        shapes.append(_moved(legend, 0, y, class_="legend"))
        y += legend_height + 8
        height = y + figure.height
    shapes.append(_moved(figure.shapes, 0, y, class_=figure.kind))

    width, height = width + 2 * MARGIN, height + 2 * MARGIN
    drawing = svg.Drawing(width, height, role="img", font_family=FONT, fill=INK)
    drawing.append_title(title)
    drawing.append(_Description(" ".join([*notes, *warnings])))
    # Its own paper keeps the picture legible on a dark page.
    drawing.append(box(1, 1, width - 2, height - 2, PAPER, rx=8, stroke=RULE))
    drawing.append(_moved(shapes, MARGIN, MARGIN))
    text: str = drawing.as_svg(header="")
    return text.encode("ascii", "xmlcharrefreplace").decode() + "\n"


class _Description(svg.Title):  # type: ignore[misc]
    TAG_NAME = "desc"


def _moved(shapes: Sequence[Shape], x: int, y: int, **style: object) -> Shape:
    return svg.Group(list(shapes), transform=f"translate({x} {y})", **style)


def _heading(
    title: str, notes: Sequence[str], warnings: Sequence[str], width: int
) -> tuple[list[Shape], int]:
    shapes, y = [], 0
    for text in wrapped(title, 16, width):  # measured a size up, as it is bold
        shapes.append(label(text, 0, y + 8, "start", 15, font_weight="bold"))
        y += 21
    for paragraphs, colour in (notes, GREY), (warnings, RED):
        for paragraph in paragraphs:
            for text in wrapped(paragraph, 12, width):
                shapes.append(label(text, 0, y + 8, "start", 12, fill=colour))
                y += 16
    return shapes, y + 12


def _legend_in_a_column(entries: Sequence[Entry]) -> tuple[list[Shape], int]:
    shapes, y = [], 0
    for sample, meaning in entries:
        shapes.append(_moved(sample, 10, y + 10))
        for text in wrapped(meaning, LEGEND_SIZE, LEGEND_WIDTH - SWATCH):
            shapes.append(label(text, SWATCH, y + 10, "start", LEGEND_SIZE))
            y += 13
        y += 12
    return shapes, y


def _legend_in_rows(entries: Sequence[Entry], width: int) -> tuple[list[Shape], int]:
    shapes, x, y = [], 0, 0
    for sample, meaning in entries:
        needed = SWATCH + width_of(meaning, LEGEND_SIZE)
        if x and x + needed > width:
            x, y = 0, y + 22
        shapes.append(_moved(sample, x + 10, y + 8))
        shapes.append(label(meaning, x + SWATCH, y + 8, "start", LEGEND_SIZE))
        x += needed + 10
    return shapes, y + 22
