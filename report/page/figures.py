"""Pictures for the page. Only the panels are SVG: notes and legends are text, and so can wrap."""

from collections.abc import Iterable
from dataclasses import fields, replace

import drawsvg as svg
from markupsafe import Markup

from ...formats.documents import is_stored, parse_problem
from ...formats.fields import given
from ...formats.pictures import figure_of, figure_of_counterexample
from ...formats.pictures.marks import FONT, INK
from ...formats.pictures.sheet import Figure, Panel
from ...formats.results import counterexample_from_document
from ...formats.writing import Document
from ...spec.verdicts import Counterexample


def of_example(document: Document) -> Figure | None:
    """Only a problem with a file format of its own has a picture."""
    if not is_stored(document):
        return None
    return figure_of(parse_problem(given(document, "example"), None), None)[0]


def of_counterexample(document: Document) -> Figure:
    found = counterexample_from_document(document)
    return figure_of_counterexample(replace(found, records=records(document)))


def records(counterexample: Document) -> Document:
    """The parts of a counterexample that `spec` does not define."""
    known = {"version", *(field.name for field in fields(Counterexample))}
    return {name: part for name, part in counterexample.items() if name not in known}


def panel(drawn: Panel, title: str) -> Markup:
    """It may shrink to fit a phone, but only so far that its labels can be read."""
    return _markup(
        drawn, (-5, -2), 12, role="img", aria_label=title, style=f"--width:{drawn.width}px"
    )


def legend(figures: Iterable[Figure]) -> dict[str, Markup]:
    """The sample for each meaning, once for figures that stand together."""
    samples = {meaning: sample for figure in figures for sample, meaning in figure.legend}
    return {
        meaning: _markup(Panel("sample", sample, 20, 20), (-11, -11), 2, aria_hidden="true")
        for meaning, sample in samples.items()
    }


def _markup(drawn: Panel, origin: tuple[int, int], border: int, **attributes: str) -> Markup:
    size = drawn.width + border, drawn.height + border
    safe = {name: str(Markup.escape(value)) for name, value in attributes.items()}
    drawing = svg.Drawing(*size, origin, font_family=FONT, fill=INK, class_=drawn.kind, **safe)
    drawing.extend(drawn.shapes)
    return Markup(drawing.as_svg(header=""))
