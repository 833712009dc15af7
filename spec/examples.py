"""The report's Examples 3, 5, 8, 12 and 15: their data, and the values that they should give."""

from collections.abc import Callable
from dataclasses import dataclass

from .assignment import Assignment, is_legal
from .cargo import Transport, over, under
from .enumeration import covers, has_small_cover, legal_assignments
from .instance import Instance
from .overstows import lid_overstows
from .reduction import corresponding_assignment, corresponding_instance
from .set_cover import SetCover

__all__ = ["EXAMPLE_3", "EXAMPLE_3_ASSIGNMENT", "EXAMPLE_8", "EXAMPLE_15_ASSIGNMENT"]

EXAMPLE_3 = Instance(
    ports=5,
    columns=2,
    free={Transport(1, 2): 1, Transport(1, 4): 2, Transport(1, 5): 2, Transport(2, 4): 2},
    preplaced={
        (Transport(2, 3), under(1)): 1,
        (Transport(1, 2), under(2)): 1,
        (Transport(3, 5), over(2)): 3,
    },
    capacity={over(1): 10, over(2): 10, under(1): 10, under(2): 10},
    allowed_overstows=10,
)

EXAMPLE_3_ASSIGNMENT = Assignment(
    {
        (Transport(1, 2), over(2)): 1,
        (Transport(1, 4), under(2)): 2,
        (Transport(1, 5), over(1)): 2,
        (Transport(2, 4), over(1)): 1,
        (Transport(2, 4), under(1)): 1,
    }
)

EXAMPLE_8 = SetCover(elements=(1, 2, 3, 4, 5), sets=({1, 2, 3}, {2, 5}, {3, 4, 5}), k=2)

EXAMPLE_15_ASSIGNMENT = Assignment(
    {
        (Transport(1, 4), over(1)): 1,
        (Transport(4, 7), over(1)): 1,
        (Transport(7, 10), over(1)): 1,
        (Transport(10, 13), over(3)): 1,
        (Transport(13, 16), over(3)): 1,
        (Transport(1, 32), over(2)): 1,
        (Transport(1, 32), over(4)): 1,
        (Transport(1, 32), over(5)): 1,
    }
)


def _example_3() -> object:
    costs = [lid_overstows(EXAMPLE_3, a) for a in legal_assignments(EXAMPLE_3)]
    return is_legal(EXAMPLE_3, EXAMPLE_3_ASSIGNMENT), len(costs), min(costs)


def _example_5() -> object:
    return lid_overstows(EXAMPLE_3, EXAMPLE_3_ASSIGNMENT)


def _example_8() -> object:
    return has_small_cover(EXAMPLE_8), [sorted(c) for c in covers(EXAMPLE_8) if len(c) <= 2]


def _example_12() -> object:
    instance = corresponding_instance(EXAMPLE_8)
    return instance.ports, instance.columns, instance.allowed_overstows


def _example_15() -> object:
    assignment = corresponding_assignment(EXAMPLE_8, {1, 3})
    return assignment, lid_overstows(corresponding_instance(EXAMPLE_8), assignment)


@dataclass(frozen=True)
class Example:
    """An example holds if `compute` gives `expected`."""

    summary: str
    compute: Callable[[], object]
    expected: object


EXAMPLES = {
    "example-3": Example("4,000 legal assignments, optimum 0", _example_3, (True, 4000, 0)),
    "example-5": Example("10 lid overstows", _example_5, 10),
    "example-8": Example("{C1, C3} is the one cover of 2", _example_8, (True, [[1, 3]])),
    "example-12": Example("P = 32, L = 6, k' = 32", _example_12, (32, 6, 32)),
    "example-15": Example("32 lid overstows", _example_15, (EXAMPLE_15_ASSIGNMENT, 32)),
}
