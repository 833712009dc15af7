"""How large an input may be. Each field is raised by the option of the same name."""

from dataclasses import dataclass, field
from math import comb

from ..spec.arcs import ArcColouring
from ..spec.reduction import reduction_size
from ..spec.set_cover import SetCover
from ..spec.theorems import OF_ARCS
from .errors import InputError, shown


def _limit(default: int, meaning: str) -> int:
    return field(default=default, metadata={"help": meaning})


@dataclass(frozen=True)
class Limits:
    """The defaults fit together: the largest reduction that they allow can be read back."""

    max_file_size: int = _limit(100_000_000, "Bytes in an input file.")
    max_nesting: int = _limit(50, "Depth of brackets.")
    max_items: int = _limit(2_000_000, "Elements, sets, ports, columns or rows in a file.")
    max_values: int = _limit(7_000_000, "Numbers and words in a file.")
    max_reduction: int = _limit(1_000_000, "Pre-placed containers, or pairs of arcs, to reduce.")
    max_expression: int = _limit(2_000, "Characters in an expression.")
    max_bound: int = _limit(64, "Elements or sets in a proof or a random check.")

    def require(self, limit: str, size: int, what: str, where: str) -> None:
        """Refuse `size` if it is above the field named `limit`.

        `require("max_bound", 99, "elements", "--elements")` raises "--elements: 99 elements,
        above the limit of 64; raise it with --max-bound".
        """
        most: int = getattr(self, limit)
        if size > most:
            amount = f"{size:,}" if size < 10**30 else shown(size)
            raise InputError(
                f"{where}: {amount} {what}, above the limit of {most:,}; "
                f"raise it with --{limit.replace('_', '-')}"
            )

    def require_reduction(self, n: int, m: int, name: str) -> None:
        """Refuse the reduction of n elements and m sets if it is too large."""
        size = reduction_size(n, m).preplaced_containers
        where = f"{name}: the reduction of {n:,} elements and {m:,} sets"
        self.require("max_reduction", size, "pre-placed containers", where)


DEFAULT_LIMITS = Limits()


def require_reducible(
    problem: SetCover | ArcColouring, name: str, limits: Limits = DEFAULT_LIMITS
) -> None:
    """Refuse a problem whose MLO instance would be too large, without building that."""
    if isinstance(problem, ArcColouring):
        arcs, ports = len(problem.arcs), OF_ARCS.ports(problem)
        where = f"{name}: the reduction of {arcs:,} arcs"
        limits.require("max_reduction", comb(arcs, 2), "pairs of arcs to compare", where)
        limits.require("max_items", ports, "ports", where)
    else:
        limits.require_reduction(problem.n, problem.m, name)
