"""Exact solvers for MLO and for set cover. They know nothing of the reduction.

No engine is loaded until a search needs it.
"""

from .engines import ENGINES, Engine, EngineError
from .mlo import Decision, MloSolution, decide_mlo, solve_mlo
from .search import WrongResult
from .set_cover import CoverSolution, solve_set_cover

__all__ = [
    "ENGINES",
    "CoverSolution",
    "Decision",
    "Engine",
    "EngineError",
    "MloSolution",
    "WrongResult",
    "decide_mlo",
    "solve_mlo",
    "solve_set_cover",
]
