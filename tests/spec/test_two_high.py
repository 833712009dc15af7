from collections import Counter
from itertools import combinations_with_replacement, product

import pytest

from overstow.spec import (
    Assignment,
    Instance,
    InvalidAssignment,
    Transport,
    fewest_overstows,
    is_legal,
    legal_assignments,
    lid_overstows,
    over,
    under,
)
from overstow.spec.arcs import ArcColouring, NotAColouring, colourings, is_colouring
from overstow.spec.theorems import OF_ARCS
from overstow.spec.two_high import (
    BROKEN_STACKINGS,
    CORRECT_STACKINGS,
    CROSSING_PAIR,
    STACKINGS,
    stacks_two_high,
    two_high_assignment,
    two_high_colouring,
    two_high_instance,
)

CIRCLE = ArcColouring(5, [[2, 3], [5, 2], [2, 3], [4, 4]], 3)
PUBLISHED = {
    "ports": 12,
    "allowed": 0,
    "anchors": [(1, 10), (2, 11), (3, 12)],
    "heads": [(1, 6), (2, 4), (3, 4)],
    "tails": [(8, 10), (9, 11), (9, 12)],
    "bodies": [(5, 7), (5, 7), (7, 8)],
}
CHANGES = {
    "two-high": {},
    "nested-anchors": {"anchors": [(1, 12), (2, 11), (3, 10)]},
    "no-padding": {"heads": [(1, 6)], "tails": [(8, 10)]},
    "late-heads": {"heads": [(3, 6), (3, 4), (3, 4)]},
    "long-arcs": {"bodies": [(5, 8), (5, 8), (7, 9)]},
    "one-overstow": {"allowed": 1},
    "spare-port": {"ports": 13},
}
EDGES = {
    "no arcs and no colours": (1, [], 0),
    "no arcs": (3, [], 2),
    "no colours": (1, [[1, 1]], 0),
    "one point, equal arcs": (1, [[1, 1], [1, 1]], 2),
    "the whole circle, both ways": (3, [[1, 3], [3, 2]], 2),
    "equal arcs that wrap": (3, [[3, 1], [2, 2], [3, 1]], 2),
    "a triangle, with no point overloaded": (3, [[1, 2], [2, 3], [3, 1]], 2),
    "more colours than arcs": (2, [[2, 1], [1, 1]], 4),
}


@pytest.mark.parametrize("name", CHANGES)
def test_a_stacking_changes_what_it_says_and_nothing_else(name):
    parts = PUBLISHED | CHANGES[name]
    voyages = [v for kind in ("anchors", "heads", "tails", "bodies") for v in parts[kind]]
    free = Counter(Transport(*voyage) for voyage in voyages)
    capacity = {half(j): 1 for half in (over, under) for j in (1, 2, 3)}
    expected = Instance(parts["ports"], 3, free, {}, capacity, parts["allowed"])
    assert two_high_instance(CIRCLE, STACKINGS[name]) == expected


def test_five_stackings_are_broken_and_one_correct():
    assert list(STACKINGS) == list(CHANGES)
    assert [stacking.name for stacking in BROKEN_STACKINGS] == list(CHANGES)[1:6]
    assert [stacking.name for stacking in CORRECT_STACKINGS] == ["spare-port"]


def test_an_overloaded_circle_becomes_the_fixed_no_instance():
    assert two_high_instance(ArcColouring(5, CIRCLE.arcs, 2)) == CROSSING_PAIR
    assert stacks_two_high(4, 1, [Transport(1, 3), Transport(2, 4)], 0) == CROSSING_PAIR
    assert fewest_overstows(CROSSING_PAIR) == 1


def test_colours_beyond_one_for_each_arc_add_no_column():
    assert two_high_instance(ArcColouring(5, CIRCLE.arcs, 10**30)).columns == 4


def test_a_circle_with_no_arcs_still_gets_a_column():
    assert [two_high_instance(ArcColouring(2, [], c)).columns for c in (0, 3)] == [1, 1]


@pytest.mark.parametrize("edge", EDGES)
def test_the_two_sides_agree_and_each_certificate_maps_to_one_of_the_other(edge):
    problem = ArcColouring(*EDGES[edge])
    instance = two_high_instance(problem)
    stowages = {a for a in legal_assignments(instance) if lid_overstows(instance, a) == 0}
    forward = {two_high_assignment(problem, colouring) for colouring in colourings(problem)}
    assert bool(forward) == bool(stowages)
    assert forward <= stowages
    assert {two_high_colouring(problem, a) for a in stowages} <= set(colourings(problem))


def test_each_colouring_of_two_arcs_goes_there_and_back():
    for arcs in combinations_with_replacement(product((1, 2, 3), repeat=2), 2):
        problem = ArcColouring(3, arcs, 3)
        for colouring in colourings(problem):
            assignment = two_high_assignment(problem, colouring)
            assert is_colouring(problem, two_high_colouring(problem, assignment))


def test_the_colour_of_a_wrapping_arc_becomes_the_column_with_its_number():
    assignment = two_high_assignment(CIRCLE, (2, 3, 1, 1))
    holds = {(Transport(i, 9 + i), under(i)): 1 for i in (1, 2, 3)}
    decks = {
        1: [(1, 6), (8, 10)],
        2: [(2, 4), (5, 7), (9, 11)],
        3: [(3, 4), (5, 7), (7, 8), (9, 12)],
    }
    on_deck = {(Transport(*voyage), over(j)): 1 for j in decks for voyage in decks[j]}
    assert assignment == Assignment(holds | on_deck)
    assert two_high_colouring(CIRCLE, assignment) == (2, 1, 3, 3)


def test_the_way_forward_refuses_what_is_no_colouring():
    with pytest.raises(NotAColouring, match=r"^\[1, 1, 2, 3\] is not a colouring of the arcs$"):
        two_high_assignment(CIRCLE, (1, 1, 2, 3))


def test_the_way_back_refuses_an_illegal_assignment_and_one_with_a_lid_overstow():
    problem = ArcColouring(1, [[1, 1]], 1)
    instance = two_high_instance(problem)
    costly = max(legal_assignments(instance), key=lambda a: lid_overstows(instance, a))
    assert is_legal(instance, costly)
    for assignment in (Assignment({}), costly):
        with pytest.raises(InvalidAssignment) as caught:
            two_high_colouring(problem, assignment)
        assert str(caught.value) == "the way back needs a legal assignment with no lid overstow"


def test_each_container_is_named_and_each_point_has_its_leg():
    circle = ArcColouring(4, [(2, 3), (4, 1)], 2)
    names = {tuple(transport): name for transport, name in OF_ARCS.names(circle).items()}
    assert names == {
        (4, 6): "[2, 3]",
        (1, 8): "A1",
        (1, 4): "[4, 1]",
        (6, 8): "[4, 1]",
        (2, 9): "A2",
        (2, 3): "pad",
        (7, 9): "pad",
    }
    assert set(names) == set(OF_ARCS.instance(circle).free)
    assert set(OF_ARCS.glossary) == {"A1", "pad"}
    assert (OF_ARCS.leg(circle, 2), OF_ARCS.ports(circle)) == (4, 9)
