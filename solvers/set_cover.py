"""An exact minimum set cover: a Boolean for each set and a clause for each element."""

from collections.abc import Callable
from dataclasses import dataclass

from ..spec.set_cover import Cover, Element, SetCover, is_cover
from ..workers import Deadline
from .engines import Engine, require_engine, run
from .program import IntegerProgram, Variable
from .search import Optimality, Search, WrongResult


@dataclass(frozen=True)
class CoverSolution:
    """How far a search got. `spec` has confirmed the cover."""

    status: Optimality
    cover: Cover | None
    lower_bound: int | None
    """No cover has fewer sets. None if there is no cover."""

    def __bool__(self) -> bool:
        """True only for a cover that is proved smallest."""
        return self.status == "optimal"


def solve_set_cover(
    problem: SetCover,
    *,
    engine: Engine = "auto",
    timeout: float | None = None,
    on_progress: Callable[[CoverSolution], None] | None = None,
) -> CoverSolution:
    """A smallest cover or, after `timeout` seconds, the best cover and bound so far.

    `on_progress` is called in the caller's thread whenever either of the two improves.
    """
    require_engine(engine)
    deadline = Deadline.after(timeout)

    def confirm(values: list[int]) -> tuple[Cover, int]:
        cover = frozenset(j for j, chosen in enumerate(values, start=1) if chosen)
        if not is_cover(problem, cover):
            raise WrongResult(f"the solver's sets {sorted(cover)} are not a cover")
        return cover, len(cover)

    def report(search: Search[Cover]) -> None:
        if on_progress:
            on_progress(_solution(search))

    search = Search(cover_program(problem), confirm, deadline, on_change=report)
    run(search, engine)
    return _solution(search)


def cover_program(problem: SetCover) -> IntegerProgram:
    """Variable j - 1 says that set j is chosen."""
    holders: dict[Element, list[Variable]] = {element: [] for element in problem.elements}
    program = IntegerProgram()
    for subset in problem.sets:
        chosen = program.variable(cost=1)
        for element in subset:
            holders[element].append(chosen)
    program.clauses += map(tuple, holders.values())
    return program


def _solution(search: Search[Cover]) -> CoverSolution:
    return CoverSolution(search.status, search.witness, search.bound)
