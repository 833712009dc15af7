"""SVG pictures of instances, assignments and counterexamples."""

from dataclasses import replace

from ...spec.arcs import ArcColouring
from ...spec.assignment import Assignment, require_assignment
from ...spec.errors import InvalidAssignment
from ...spec.instance import Instance
from ...spec.reduction import corresponding_instance, reduction_size
from ...spec.set_cover import SetCover, is_star, to_star
from ...spec.theorems import OF_ARCS
from ...spec.verdicts import Counterexample
from ..limits import DEFAULT_LIMITS
from .circle import arcs, stowed
from .diagram import diagram
from .load_map import LoadMap
from .scene import Scene
from .set_system import listed, set_system
from .sheet import Figure, sheet

__all__ = ["draw", "draw_counterexample"]


def draw(
    subject: Instance | SetCover | ArcColouring,
    assignment: Assignment | None = None,
    *,
    title: str | None = None,
) -> str:
    """An instance as SVG text. For a set cover, that is its corresponding instance.

    A circle of arcs stands beside its instance, which is stowed by a colouring if there is one
    and no assignment is given.

    The assignment may be illegal. One that names a port or a column that the instance lacks
    raises `InvalidAssignment`.
    """
    figure, usual_title = figure_of(subject, assignment)
    return sheet(figure, title or usual_title)


def draw_counterexample(counterexample: Counterexample, *, title: str | None = None) -> str:
    """A counterexample as SVG text: its instance, or its set system if it has no instance."""
    return sheet(figure_of_counterexample(counterexample), title or "Counterexample")


def figure_of(
    subject: Instance | SetCover | ArcColouring, assignment: Assignment | None
) -> tuple[Figure, str]:
    """What `draw` puts on a sheet, and a title for it."""
    if isinstance(subject, Instance):
        return _vessel(Scene(subject, assignment)), "MLO instance"
    if isinstance(subject, ArcColouring):
        scene, colouring, outcome = stowed(subject, assignment)
        return arcs(subject, colouring).beside(_vessel(scene)).below(outcome), OF_ARCS.title
    if not isinstance(subject, SetCover):
        kinds = "an Instance, a SetCover or an ArcColouring"
        raise TypeError(f"draw takes {kinds}, not {type(subject).__name__}")
    problem = to_star(subject)
    containers = reduction_size(problem.n, problem.m).preplaced_containers
    if containers > DEFAULT_LIMITS.max_reduction:  # a notebook draws whatever a cell returns
        size = f"{containers} pre-placed containers"
        notes = [f"The corresponding instance has {size}, too many to draw."]
        notes += ["The assignment is neither drawn nor checked."] * (assignment is not None)
        return set_system(problem).below(*notes), "Set system"
    figure = _vessel(Scene(corresponding_instance(problem), assignment, problem))
    if problem is not subject:
        figure = figure.below(
            "The given sets leave an element out, so there is no cover. Section 3 maps such a "
            "set cover to a fixed no-instance, which is the one drawn here."
        )
    return figure, "The corresponding MLO instance"


def figure_of_counterexample(found: Counterexample) -> Figure:
    """What `draw_counterexample` puts on a sheet."""
    instance, assignment, origin = found.instance, found.assignment, found.set_cover
    notes = [found.reason]
    notes.append(", ".join(f"{k} = {'none' if v is None else v}" for k, v in found.values.items()))
    if found.cover is not None:
        notes.append(f"Chosen sets: {{{listed(f'C{j}' for j in sorted(found.cover))}}}.")
    if origin and not is_star(origin):
        notes.append("The sets leave an element out, so there is no cover.")
    try:
        if instance is not None and assignment is not None:
            require_assignment(instance, assignment)
    except InvalidAssignment as error:  # that can be the very fault, as with a missing column
        notes.append(f"The assignment does not fit the instance, and is left out: {error}.")
        assignment = None
    figure = Figure(notes=["There is no MLO instance to draw."])
    if instance is not None:
        figure = _vessel(Scene(instance, assignment, origin))
    elif origin is not None:
        figure = figure.beside(set_system(origin, found.cover or ()))
    if record := found.records.get("circle"):
        circle = ArcColouring(record["points"], record["arcs"], record["colours"])
        figure = arcs(circle, found.records.get("colouring")).beside(figure)
    return figure.below(*filter(None, notes))


def _vessel(scene: Scene) -> Figure:
    figure = diagram(scene) or LoadMap(scene).drawn()
    return replace(figure.below(*scene.summary()), warnings=list(scene.first_faults()))
