"""The engines by name, and the choice between them. Each is imported when it is first used."""

from typing import Any, Literal, get_args

from .errors import EngineError
from .program import Program
from .search import Search

Engine = Literal["auto", "z3", "cp-sat"]
ENGINES: tuple[Engine, ...] = get_args(Engine)

SMALL = 64
"""The most variables for which "auto" tries Z3 first."""
Z3_EFFORT = 200_000
"""How long it then tries, in Z3's own steps: unlike seconds, they are the same in every run."""
EXACT = 2**53
"""CP-SAT reports bounds as floats, which hold every whole number below this."""


def require_engine(engine: str) -> None:
    """Refuse a name that is not in `ENGINES`."""
    if engine not in ENGINES:
        raise EngineError(f"engine {engine!r} is not one of {', '.join(ENGINES)}")


def fits_cp_sat(program: Program) -> bool:
    """Is every number and every sum in the program one that CP-SAT holds exactly?"""
    limit = max((abs(row.limit) for row in program.rows), default=0)
    return max(program.spread, limit, sum(program.bounds)) < EXACT


def run(search: Search[Any], engine: Engine) -> None:
    """Search until the question is answered or the time is up."""
    fits = fits_cp_sat(search.program)
    if engine == "cp-sat" and not fits:
        raise EngineError("the counts are too large for cp-sat to hold exactly; z3 has no limit")
    if search.finished or search.deadline.passed:
        return
    z3_alone = engine == "z3" or not fits
    if z3_alone or (engine == "auto" and len(search.program.bounds) <= SMALL):
        from . import z3_engine

        search.engine = "z3"
        z3_engine.run(search, effort=None if z3_alone else Z3_EFFORT)
    if not (z3_alone or search.finished or search.deadline.passed):
        from . import cp_sat_engine

        search.engine = "cp-sat"
        cp_sat_engine.run(search)
