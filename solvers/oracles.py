"""The solvers in the shape of `spec`'s enumeration: an optimal witness, or None if none exists."""

from contextlib import suppress
from math import comb, prod

from ..spec.assignment import Assignment, is_legal
from ..spec.enumeration import best_assignment, minimum_cover
from ..spec.instance import Instance
from ..spec.overstows import lid_overstows
from ..spec.set_cover import Cover, SetCover
from . import Engine, WrongResult, decide_mlo, solve_mlo, solve_set_cover
from .backtracking import TooHard, clean_stowages, has_unit_capacities

_ENUMERABLE = 30_000


class Undecided(RuntimeError):
    """A solver gave up before it had proved an optimum."""


def solved_best_assignment(instance: Instance, engine: Engine = "auto") -> Assignment | None:
    solution = solve_mlo(instance, engine=engine)
    if solution.status not in ("optimal", "infeasible"):
        raise Undecided("the MLO solver gave up")
    return solution.assignment


def stowage_within(instance: Instance, engine: Engine = "auto") -> Assignment | None:
    """A legal assignment within k'. Where every capacity is 1, a plain search goes first."""
    if engine == "auto" and has_unit_capacities(instance):
        with suppress(TooHard):
            found = next(clean_stowages(instance), None)
            if found is not None and (
                not is_legal(instance, found) or lid_overstows(instance, found)
            ):
                raise WrongResult("the search's assignment is illegal, or has a lid overstow")
            if found is not None or instance.allowed_overstows == 0:
                return found
    decision = decide_mlo(instance, engine=engine)
    if decision.answer == "unknown":
        raise Undecided("the MLO solver gave up")
    return decision.assignment


def solved_minimum_cover(problem: SetCover, engine: Engine = "auto") -> Cover | None:
    solution = solve_set_cover(problem, engine=engine)
    if solution.status not in ("optimal", "infeasible"):
        raise Undecided("the set-cover solver gave up")
    return solution.cover


def confirmed_best_assignment(instance: Instance) -> Assignment | None:
    """For replaying a counterexample: by `spec`'s own enumeration wherever that is feasible."""
    places = 2 * instance.columns
    demands = instance.free.values()
    small = sum(demands) <= 20 and (
        prod(comb(places + count - 1, count) for count in demands) <= _ENUMERABLE
    )
    return best_assignment(instance) if small else solved_best_assignment(instance)


def confirmed_minimum_cover(problem: SetCover) -> Cover | None:
    """For replaying a counterexample: by `spec`'s own enumeration wherever that is feasible."""
    return minimum_cover(problem) if 2**problem.m <= _ENUMERABLE else solved_minimum_cover(problem)
