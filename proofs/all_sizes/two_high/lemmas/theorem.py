"""The three obligations and the statement, assembled from the lemmas."""

from functools import partial
from itertools import permutations

from ....language import MLO, Theorem, at
from ....logic.tactics import Facts, pick
from ...mlo import mlo_is_yes
from ...mlo_problem import IN_NP, T, an_instance_is_its_tables
from ..cargo import place_of
from ..certificates import place_by_colour
from ..problem import ARC_COLOURING, is_circle, is_colourable
from ..reduction import Stacked
from . import backward, circle, containers, forward, stowages


def obligations(X: Stacked) -> dict[str, Facts]:
    colour, alpha = ARC_COLOURING.K.colour, MLO.K.placed
    place, sail = partial(place_of, X, alpha), containers.the_containers_sail_forward(X)
    overloaded = containers.the_fixed_instance_has_room_but_no_stowage(X, place)
    return {
        "image": [
            [sail, containers.the_vessel_has_room(X), overloaded],
            stowages.a_shipment_with_room_is_an_instance(X),
        ],
        "forward": [
            circle.a_coloured_circle_is_not_overloaded(colour),
            forward.a_colouring_gives_a_stowage(X, colour),
            [sail, stowages.a_stowage_solves_the_instance(X, partial(place_by_colour, colour))],
        ],
        "back": [
            [sail, stowages.is_stowage, stowages.an_assignment_gives_a_stowage(X, alpha)],
            [overloaded, backward.a_stowage_gives_a_colouring(X, place)],
        ],
    }


def two_high(X: Stacked, reduction: Theorem) -> Facts:
    """The statement asks the two questions of the reduction, under other names."""
    facts: list[Facts] = [[is_circle, P.valid, P.accepts] for P in (MLO, ARC_COLOURING)]
    circles = ARC_COLOURING.solvable(reduction.A), is_colourable()
    vessels = MLO.solvable(X.instance), mlo_is_yes(X.instance)
    for one, other in (*permutations(circles), *permutations(vessels)):
        [witness], is_there = pick(one)
        facts += [is_there, at(other, witness)]
    tables = an_instance_is_its_tables(X.instance, T)
    return [facts, reduction.reduces.theorem(), tables, IN_NP.theorem()]
