"""Pictures of the counterexamples in a run's document."""

from collections.abc import Iterator
from dataclasses import replace

from ...formats.errors import counted
from ...formats.pictures import draw_counterexample, figure_of
from ...formats.pictures.sheet import Figure
from ...formats.reading import assignment_from_document
from ...formats.results import counterexample_from_document
from ...formats.writing import Document
from ...spec.assignment import Violation, violations
from ...spec.overstows import lid_overstows
from ...spec.verdicts import Counterexample

_TITLES = {
    "before": ("The counterexample", "Before the step"),
    "broken": ("Before the repair", "After the step as written"),
    "after": ("After the repair", "After the repaired step"),
}
"""Of each moment: as a picture of its own, and beside the others."""


def _cases(step: Document) -> Iterator[tuple[str, Counterexample]]:
    """The counterexample, and then with the stowage of each later moment that the step has."""
    yield "before", (found := counterexample_from_document(step["counterexample"]))
    later = [
        ("broken", step.get("broken"), "The step as written gives this assignment."),
        ("after", step.get("repair", {}).get("after"), _origin_of_after(step, found)),
    ]
    for moment, rows, reason in later:
        if rows is not None and found.instance:
            stowage = assignment_from_document({"assignment": rows}, found.instance)
            yield moment, replace(found, assignment=stowage, reason=reason, values={})


def flaw_pictures(step: Document) -> dict[str, str]:
    """An SVG text for each moment."""
    return {when: draw_counterexample(case, title=_TITLES[when][0]) for when, case in _cases(step)}


def moments(step: Document) -> dict[str, Figure]:
    """Of a step that moves containers, by their titles."""
    figures = {}
    for moment, case in _cases(step):
        assert case.instance is not None
        assert case.assignment is not None
        notes = list(map(_in_words, violations(case.instance, case.assignment)))
        if not notes:
            cost = counted(lid_overstows(case.instance, case.assignment), "lid overstow")
            notes = [f"Legal, with {cost}."]
        figure, _ = figure_of(case.set_cover or case.instance, case.assignment)
        figures[_TITLES[moment][1]] = replace(figure, notes=notes)
    return figures


def _in_words(fault: Violation) -> str:
    if fault.equation != 7:
        return f"Illegal: {fault}."
    room = f"{fault.location} has room for {counted(fault.limit, 'container')}"
    return f"Illegal: {room}, but leaves port {fault.port} with {fault.found}."


def _origin_of_after(step: Document, found: Counterexample) -> str:
    if "broken" in step:
        return "The repaired step gives this assignment."
    if found.set_cover is not None and found.set_cover.n == 0:
        return "An empty S is checked separately, with this assignment of the empty cover."
    return "The repaired step admits only legal assignments, such as this one."
