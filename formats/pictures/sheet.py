"""Puts a title, notes and a legend around a figure, and writes the SVG."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import drawsvg as svg

from .lettering import shortened, width_of, wrapped
from .marks import FONT, GREY, INK, PAPER, RED, RULE, Canvas, Shape, box, label, moved

MARGIN = 18
LEAST_WIDTH = 440
LONGEST_NOTE = 600
GAP = 40
SWATCH = 26
LEGEND_SIZE = 11


class Panel(NamedTuple):
    """Shapes between (0, 0) and (width, height)."""

    kind: str
    shapes: Sequence[Shape]
    width: int
    height: int


@dataclass(frozen=True)
class Figure:
    """Panels that stand side by side, and how to read them."""

    panels: Sequence[Panel] = ()
    legend: Sequence[tuple[Sequence[Shape], str]] = ()
    """Samples, and what they mean."""
    notes: Sequence[str] = ()
    warnings: Sequence[str] = ()

    def below(self, *notes: str) -> "Figure":
        """The same figure, with these notes before its own."""
        return replace(self, notes=[*notes, *self.notes])

    def beside(self, right: "Figure") -> "Figure":
        panels, legend = [*self.panels, *right.panels], [*self.legend, *right.legend]
        return replace(right, panels=panels, legend=legend).below(*self.notes)


def as_figure(kind: str, canvas: Canvas, width: int, height: int) -> Figure:
    legend = [(sample, meaning) for meaning, sample in canvas.samples.items()]
    legend.sort(key=lambda entry: isinstance(entry[0][0], svg.Text))  # marks before names
    return Figure([Panel(kind, canvas.shapes, width, height)], legend)


def sheet(figure: Figure, title: str) -> str:
    """An `<svg>` element in ASCII, fit both for a file and for a place in an HTML page."""
    width = max(LEAST_WIDTH, sum(panel.width + GAP for panel in figure.panels) - GAP)
    title = shortened(title, LONGEST_NOTE)
    notes = [(shortened(note, LONGEST_NOTE), GREY) for note in figure.notes]
    notes += [(shortened(warning, LONGEST_NOTE), RED) for warning in figure.warnings]
    shapes, y = [], 0
    for text in wrapped(title, 16, width):  # measured a size up, as it is bold
        shapes.append(label(text, 0, y + 8, "start", 15, font_weight="bold"))
        y += 21
    for note, colour in notes:
        for text in wrapped(note, 12, width):
            shapes.append(label(text, 0, y + 8, "start", 12, fill=colour))
            y += 16
    legend, x, y = [], 0, y + 20
    for sample, meaning in figure.legend:
        needed = SWATCH + width_of(meaning, size=LEGEND_SIZE)
        if x and x + needed > width:
            x, y = 0, y + 22
        legend += [moved(sample, x + 10, y), label(meaning, x + SWATCH, y, "start", LEGEND_SIZE)]
        x += needed + 10
    shapes.append(svg.Group(legend, class_="legend"))
    x, y, height = 0, y + 22, max((panel.height for panel in figure.panels), default=0)
    for panel in figure.panels:
        shapes.append(moved(panel.shapes, x, y + (height - panel.height) // 2, class_=panel.kind))
        x += panel.width + GAP

    width, height = width + 2 * MARGIN, y + height + 2 * MARGIN
    drawing = svg.Drawing(width, height, role="img", font_family=FONT, fill=INK)
    drawing.append_title(title)
    drawing.append(_Description(" ".join(note for note, _ in notes)))
    # Its own paper keeps the picture legible on a dark page.
    drawing.append(box(1, 1, width - 2, height - 2, PAPER, rx=8, stroke=RULE))
    drawing.append(moved(shapes, MARGIN, MARGIN))
    markup: str = drawing.as_svg(header="")
    return markup.encode("ascii", "xmlcharrefreplace").decode() + "\n"


class _Description(svg.Title):  # type: ignore[misc]
    TAG_NAME = "desc"
