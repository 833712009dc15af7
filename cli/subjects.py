"""From the options to the reduction that they mean, and from a file to its instance."""

import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

import click

from ..formats import InputError
from ..formats.reading import read_source
from ..formats.source import load
from ..formats.writing import Document
from ..generators.checks import examiner_of
from ..generators.reductions import UserCodeFailed, load_reduction
from ..generators.running.examiner import Examiner, Refuted
from ..solvers.oracles import Undecided
from ..spec import Instance, SetCover
from ..spec.reduction import DEFINITION_9
from ..spec.theorems import LISTED, OF_THE_REPORT
from . import terminal
from .call import Call
from .exits import NoImage

AXES = ("elements", "sets", "points", "arcs")


def chosen(call: Call) -> Examiner[Any]:
    """A bound or a variant may imply its theorem. With none of them, it is the report's."""
    theorem, reduction = (getattr(call, name, None) for name in ("theorem", "reduction"))
    axes, is_file = [*call.given(*AXES)], bool(reduction and reduction.endswith(".py"))
    if theorem:
        option = f"--theorem {theorem}"
    elif axes:
        option = f"--{axes[0]}"
        theorem = next(each.theorem for each in _built_in() if axes[0] in each.bound_names)
    else:
        option = f"--reduction {reduction}"
        theorem = _with_variant(reduction) if reduction and not is_file else OF_THE_REPORT[0]
    variant = None if is_file or reduction == theorem else reduction
    examiner = examiner_of(theorem, variant, getattr(call, "engine", "auto"))
    because = f"does not go with {option}, which is for {examiner.noun}"
    fitting = [x for x in AXES if x in examiner.bound_names]
    advice = ", ".join(f"--{x}" for x in (*fitting, "size"))
    call.refuse([x for x in axes if x not in fitting], f"{because}: give {advice}")
    if is_file and examiner.reads is not SetCover:
        raise click.UsageError(f"--reduction {reduction} {because}.")
    return replace(examiner, variant=load_reduction(Path(call.reduction))) if is_file else examiner


def _built_in() -> Iterator[Examiner[Any]]:
    """Theorems that bring an examiner of their own come first, as they are quick to load."""
    own = [OF_THE_REPORT[0], *(id for id in LISTED if LISTED[id].examiner)]
    yield from map(examiner_of, own)
    from ..proofs.all_sizes.catalogue import reductions

    yield from (examiner_of(id) for id in reductions() if id not in own)


def _with_variant(name: str) -> Any:
    known: list[str] = []
    for examiner in _built_in():
        if name in (examiner.theorem, *examiner.variants):
            return examiner.theorem
        known += examiner.variants
    raise InputError(f"--reduction: {name} is no FILE.py, and none of {', '.join(known)}")


class Given(NamedTuple):
    """An instance from a file, and the reduction that it is for."""

    name: str
    problem: Any
    examiner: Examiner[Any]
    format: str = "json"
    layout: str = ""

    def image(self) -> Instance | Document:
        """A vessel is its own. Raises `NoImage` if a theorem's reduction gives no instance."""
        problem = self.problem
        try:
            return problem if isinstance(problem, Instance) else self.examiner.shown_image(problem)
        except UserCodeFailed as error:
            raise InputError(f"{self.name}: reduce {error}") from None
        except Refuted as failure:
            raise NoImage(f"{self.name}: {failure.counterexample.reason}") from None
        except Undecided as error:
            raise InputError(f"{self.name}: {error}") from None


def read(
    file: str, examiner: Examiner[Any], call: Call, or_vessel: bool = False, tell: bool = True
) -> Given:
    """With Definition 9 as the reduction, a file of another kind goes to its own theorem."""
    source, k = load(file, **call.reading), getattr(call, "k", None)
    if not examiner.reads:
        return Given(source.name, examiner.read(source, call.format, k), examiner)
    found = read_source(source, call.format, None if or_vessel else "set_cover")
    if isinstance(problem := found.problem, Instance):
        if k is not None:
            raise source.error("", "-k is for set covers")
        return Given(source.name, problem, examiner)
    if examiner.variant == DEFINITION_9:
        own = next(each for each in _built_in() if each.reads is type(problem))
        examiner = replace(own, engine=examiner.engine)
    problem = examiner.accepted(problem, source, k)
    # A set cover has many layouts, and its sizes show at once if the wrong one was taken. Our own
    # JSON has one reading, so a script that feeds it gets nothing on standard error.
    if tell and isinstance(problem, SetCover) and (found.format != "json" or sys.stderr.isatty()):
        terminal.tell(f"{source.name}: read as {found.layout}, n = {problem.n}, m = {problem.m}")
    return Given(source.name, problem, examiner, found.format, found.layout)
