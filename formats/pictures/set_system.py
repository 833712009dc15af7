"""A set cover in words, and as a table of elements by sets for when it has no instance to draw."""

from collections.abc import Collection, Iterable
from itertools import islice

from ...spec.set_cover import SetCover
from ..errors import counted
from .lettering import shortened, width_of
from .marks import BLUE, GREY, INK, RED, STRIPE, Canvas, Shape, box, label, with_tooltip
from .sheet import Figure, as_figure

MOST_LISTED = 12
LONGEST_NAME = 20
MOST_SHOWN = 40
CELL = 22


def set_name(problem: SetCover, j: int, most: int = LONGEST_NAME) -> str:
    """C_j, and the user's name for it."""
    name = problem.names[j - 1] if problem.names else f"C{j}"
    return name if name == f"C{j}" else f"C{j}: {shortened(name, most)}"


def element_name(problem: SetCover, i: int, most: int = LONGEST_NAME) -> str:
    """s_i, and the user's name for it unless that is just i."""
    element = problem.elements[i - 1]
    return f"s{i}" if element in (i, f"s{i}") else f"s{i}: {shortened(str(element), most)}"


def members(problem: SetCover, j: int) -> str:
    return "{" + listed(f"s{i}" for i in range(1, problem.n + 1) if problem.contains(i, j)) + "}"


def listed(items: Iterable[str]) -> str:
    first = list(islice(items, MOST_LISTED + 1))
    return ", ".join(first if len(first) <= MOST_LISTED else [*first[:-1], "…"])


def set_cover_size(problem: SetCover) -> str:
    k = "" if problem.k is None else f", k = {problem.k}"
    return f"Set cover: {counted(problem.n, 'element')}, {counted(problem.m, 'set')}{k}."


def set_system(problem: SetCover, chosen: Collection[int] = ()) -> Figure:
    elements = {i: element_name(problem, i) for i in range(1, min(problem.n, MOST_SHOWN) + 1)}
    sets = {j: set_name(problem, j) for j in range(1, min(problem.m, MOST_SHOWN) + 1)}
    left, longest = width_of(*elements.values()) + 14, width_of(*sets.values())
    upright = longest <= CELL
    top = 18 if upright else longest + 8
    width = right = left + CELL * len(sets)
    heights = {i: top + CELL * i - CELL // 2 for i in elements}
    canvas, covered = Canvas(), set().union(*problem.sets)
    canvas.explain("the set holds the element", _square(0, 0, True))
    canvas.explain("it does not", _square(0, 0, False))
    for i, y in heights.items():
        if i % 2:
            canvas.add(box(0, y - CELL // 2, right, CELL, STRIPE))
        canvas.add(with_tooltip(element_name(problem, i, 200), label(elements[i], 6, y, "start")))
        if problem.elements[i - 1] not in covered:
            canvas.add(label("in no set", right + 6, y, "start", fill=RED))
            width = right + 56
    for j, name in sets.items():
        x = left + CELL * j - CELL // 2
        turned = None if upright else f"rotate(-90 {x} {top - 8})"
        text = label(name, x, top - 8, "middle" if upright else "start", transform=turned)
        canvas.add(with_tooltip(set_name(problem, j, 200), text))
        if j in chosen:
            canvas.add(_chosen(x, top, CELL * len(elements), class_="chosen"))
            canvas.explain("a chosen set", _chosen(0, -9, 18))
        for i, y in heights.items():
            is_member = problem.contains(i, j)
            canvas.add(_square(x, y, is_member, class_="member", data_element=i, data_set=j))

    notes = [set_cover_size(problem)]
    if (len(elements), len(sets)) != (problem.n, problem.m):
        shown = f"{counted(len(elements), 'element')} and {counted(len(sets), 'set')}"
        notes.append(f"The table shows the first {shown}.")
    return as_figure("set-system", canvas, width, top + CELL * len(elements)).below(*notes)


def _square(x: int, y: int, member: bool, **data: object) -> Shape:
    return box(x - 5, y - 5, 10, 10, INK, rx=2, **data) if member else box(x - 1, y - 1, 2, 2, GREY)


def _chosen(x: int, y: int, height: int, **data: object) -> Shape:
    return box(x - 9, y, 18, height, "none", stroke=BLUE, stroke_width=2, rx=4, **data)
