import pytest

from overstow.spec import (
    Assignment,
    Instance,
    InvalidAssignment,
    Transport,
    Violation,
    is_legal,
    lid_overstows,
    over,
    under,
    violations,
)

LONG, HELD = Transport(1, 5), Transport(2, 3)
VESSEL = Instance(5, 1, {LONG: 2}, {(HELD, under(1)): 1}, {over(1): 1, under(1): 2})
LEGAL = {(LONG, under(1)): 1, (LONG, over(1)): 1}


def test_a_legal_assignment_breaks_nothing():
    assert violations(VESSEL, Assignment(LEGAL)) == []
    assert is_legal(VESSEL, Assignment(LEGAL))


@pytest.mark.parametrize(
    ("counts", "violation", "words"),
    [
        (
            LEGAL | {(Transport(1, 2), over(1)): 3},
            Violation(5, 3, 0, Transport(1, 2), over(1)),
            "transport (1, 2) is not free, yet has 3 in o1 (equation 5)",
        ),
        (
            {(LONG, over(1)): 1},
            Violation(6, 1, 2, LONG),
            "transport (1, 5) has 1 placed, not its 2 (equation 6)",
        ),
        (
            {(LONG, under(1)): 2},
            Violation(7, 3, 2, None, under(1), 2, 2),
            "u1 holds 2, yet has 3 on leaving port 2 (equation 7)",
        ),
        (
            {(LONG, over(1)): 2},
            Violation(7, 2, 1, None, over(1), 1, 4),
            "o1 holds 1, yet has 2 on leaving ports 1 to 4 (equation 7)",
        ),
    ],
)
def test_a_broken_equation_is_named_with_its_place(counts, violation, words):
    assert violations(VESSEL, Assignment(counts)) == [violation]
    assert str(violation) == words
    assert not is_legal(VESSEL, Assignment(counts))


def test_every_broken_equation_is_listed_in_order():
    counts = {(LONG, under(1)): 1, (HELD, under(1)): 1, (LONG, over(1)): 2}
    found = [(v.equation, v.location) for v in violations(VESSEL, Assignment(counts))]
    assert found == [(5, under(1)), (6, None), (7, over(1)), (7, under(1))]


def test_a_transport_is_where_it_has_containers():
    assignment = Assignment(LEGAL | {(LONG, over(2)): 0, (HELD, over(3)): 1})
    assert assignment.locations_of(LONG) == [over(1), under(1)]


@pytest.mark.parametrize(
    "counts",
    [{(LONG, over(1)): -1}, {(LONG, over(1)): 0.5}, {(LONG, "o1"): 1}, {((1, 5), over(1)): 1}],
)
def test_only_whole_counts_of_placements_make_an_assignment(counts):
    with pytest.raises(InvalidAssignment):
        Assignment(counts)


@pytest.mark.parametrize("ask", [violations, lid_overstows])
@pytest.mark.parametrize("placement", [(Transport(1, 6), over(1)), (LONG, over(2))])
def test_an_assignment_for_another_vessel_is_refused(ask, placement):
    with pytest.raises(InvalidAssignment, match="is not in 1"):
        ask(VESSEL, Assignment({placement: 1}))
