"""The engines by name, and the choice between them. Z3 and CP-SAT are imported on first use."""

from types import ModuleType
from typing import Any, Literal, get_args

from ..workers.interrupts import interrupts_held
from . import branch_and_bound
from .search import Search

Engine = Literal["auto", "z3", "cp-sat"]
ENGINES: tuple[Engine, ...] = get_args(Engine)

TINY = 24
"""The most variables for which "auto" tries branch and bound first."""
TINY_EFFORT = 5000
"""The steps that it gets: about as long as Z3 takes over a tiny program."""
SMALL = 64
"""The most variables for which "auto" tries Z3 before CP-SAT."""
Z3_EFFORT = 200_000
"""How long it then tries, in Z3's own steps: unlike seconds, they are the same in every run."""
EXACT = 2**53
"""CP-SAT reports bounds as floats, which hold every whole number below this."""


class EngineError(ValueError):
    """The engine that was asked for does not exist, or cannot take this instance exactly."""


def require_engine(engine: str) -> None:
    """Refuse a name that is not in `ENGINES`, and an engine that is not installed."""
    if engine not in ENGINES:
        raise EngineError(f"engine {engine!r} is not one of {', '.join(ENGINES)}")
    if engine == "cp-sat" and isinstance(error := _cp_sat(), ImportError):
        raise EngineError(
            f"engine cp-sat needs OR-Tools, which does not load here ({error}); "
            "use z3 or auto, or install ortools if it has a wheel for this Python"
        )


def run(search: Search[Any], engine: Engine) -> None:
    """Search until the question is answered or the time is up."""
    program, variables = search.program, len(search.program.bounds)
    fits = max(program.spread, sum(program.bounds), *(abs(r.limit) for r in program.rows)) < EXACT
    if engine == "cp-sat" and not fits:
        raise EngineError("the counts are too large for cp-sat to hold exactly; z3 has no limit")
    if engine == "auto" and variables <= TINY and search.goes_on:
        search.engine = "branch-and-bound"
        branch_and_bound.run(search, TINY_EFFORT)
    if engine == "auto" and fits and variables <= SMALL and search.goes_on:
        _run_z3(search, Z3_EFFORT)
    if not search.goes_on:
        return
    if engine == "z3" or not fits or isinstance(cp_sat := _cp_sat(), ImportError):
        _run_z3(search, None)
    else:
        search.engine = "cp-sat"
        cp_sat.run(search)


def _run_z3(search: Search[Any], effort: int | None) -> None:
    from . import z3_engine

    search.engine = "z3"
    z3_engine.run(search, effort)


def _cp_sat() -> ModuleType | ImportError:
    """The engine, or why there is none: OR-Tools lags behind new versions of Python."""
    with interrupts_held():  # its import would turn Ctrl-C into an `ImportError`
        try:
            from . import cp_sat_engine
        except ImportError as error:
            return error
    return cp_sat_engine
