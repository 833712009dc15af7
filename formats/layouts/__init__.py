"""The layouts of a set-cover file. Every reader tries the file, and the best evidence decides."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from ...spec.set_cover import SetCover
from ..errors import CutShort, InputError
from ..lines import TextFile
from . import counts, graphs, literal, plain, tables
from .layout import CONVINCING, Evidence, Fit

IF_LIST = "if every line is a set, add --format list"


class Layout(NamedTuple):
    """One way to write a set cover down."""

    summary: str
    read: Callable[[TextFile], Fit]
    """It accounts for the whole file, or raises why not."""


LAYOUTS = {
    "steiner": Layout("an element a line, with its three sets", counts.read_steiner),
    "orlib": Layout("costs, then the sets of each element", counts.read_orlib),
    "rail": Layout("a cost, a size and elements for each set", counts.read_rail),
    "pace": Layout("a hitting set: an element a line", graphs.read_pace),
    "vertex-cover": Layout("a graph: each vertex covers its edges", graphs.read_vertex_cover),
    "dominating-set": Layout(
        "a graph: each vertex covers itself and its neighbours", graphs.read_dominating_set
    ),
    "counts": Layout("counts, then a set a line", counts.read_counts),
    "costs": Layout(
        "counts, then a cost or size and a set on each line",
        partial(counts.read_counts, costs=True),
    ),
    "pairs": Layout("a set and one of its elements a row", tables.read_pairs),
    "pairs-transposed": Layout(
        "an element and one of its sets a row", partial(tables.read_pairs, transposed=True)
    ),
    "matrix": Layout("a set a row", tables.read_matrix),
    "matrix-transposed": Layout("a set a column", partial(tables.read_matrix, transposed=True)),
    "literal": Layout("sets in JSON or Python", literal.read_literal),
    "list": Layout("a set a line", plain.read_list),
    "hitting-set": Layout("a set to be hit on each line", graphs.read_hitting_set),
}
"""By their `--format`. Of two that fail at the same line, the earlier gives its reason."""


def choose(file: TextFile) -> tuple[str, SetCover]:
    """The layout's name and its reading, or an error that says what is nearest."""
    if file.asked:
        return file.asked, LAYOUTS[file.asked].read(file)[0]
    claimed = graphs.claimed(file)
    # A file that begins like another layout is no list, even if it is cut or miscounted.
    resembled = claimed or [name for of in (counts, tables, literal) for name in of.resembled(file)]
    problems, evidence, warnings, faults, best = {}, {}, {}, {}, Evidence.REMOTE
    for name in claimed or LAYOUTS:
        if best is Evidence.CERTAIN or (name == "list" and (resembled or best >= Evidence.EXACT)):
            break
        try:
            with file.warnings_held() as warnings[name]:
                problems[name], evidence[name] = LAYOUTS[name].read(file)
            best = max(best, evidence[name])
        except InputError as fault:
            faults[name] = fault
    if claimed and not problems:
        raise faults[claimed[0]]
    if best < Evidence.LIKELY:
        possible = [name for name in evidence if evidence[name] is Evidence.POSSIBLE]
        reason = _nearest(file, resembled, faults)
        raise InputError(f"{reason}; the file fits {_options(possible)}" if possible else reason)

    name, header = max(evidence, key=evidence.__getitem__), file.untitled[0]
    least = {Evidence.CERTAIN: best, Evidence.EXACT: Evidence.LIKELY}.get(best, Evidence.POSSIBLE)
    asks = {each: (problem.n, problem.sets, problem.k) for each, problem in problems.items()}
    others = [each for each in problems if evidence[each] >= least and asks[each] != asks[name]]
    tied = best in map(evidence.get, others)
    typed = all(row.is_numeric and not row.has_repeats for row in file.untitled)
    if typed and file.size < CONVINCING and best is not Evidence.CERTAIN and "list" not in problems:
        others.append("list")
        tied |= best is Evidence.EXACT
    if tied:
        options = " or ".join(f"--format {each}" for each in (name, *others))
        raise header.error(f"the file fits more than one format; add {options}")
    if others:
        file.warn("", f"read as {_options([name])}, but it also fits {_options(others)}")
    for warning in warnings[name]:
        file.on_warning(warning)
    # A small one that has lost its end can be the other, whole.
    twin = {"orlib": "rail", "rail": "orlib"}.get(name, "")
    if file.size < 4 * CONVINCING and isinstance(faults.get(twin), CutShort):
        remark = f"read as {name}, though it could be an incomplete {twin} file"
        header.warn(f"{remark}; --format settles it")
    return name, problems[name]


def _options(names: list[str]) -> str:
    return " or ".join(f"--format {name} ({LAYOUTS[name].summary})" for name in names)


def _nearest(file: TextFile, resembled: list[str], faults: dict[str, InputError]) -> str:
    """The reason of the reader that got furthest."""
    if not resembled:
        return str(faults["list"])
    if not (declined := [name for name in resembled if name in faults]):
        return str(file.error("", f"the layout is not clear; {IF_LIST}"))
    if {"steiner", "orlib"}.intersection(declined):  # their headers are those of these two
        declined += [name for name in ("counts", "costs") if name in faults]
    # To reach a line says least of orlib, which takes numbers as they come.
    nearest = max(declined, key=lambda name: (faults[name].line, name != "orlib"))
    advice = f" (read as {nearest}, the nearest layout; {IF_LIST})"
    return f"{faults[nearest]}{'' if nearest == 'literal' else advice}"
