from itertools import product

from overstow.solvers.room import Limit, profile, room, undominated
from overstow.spec import Assignment, Transport
from overstow.spec.assignment import overflows
from overstow.spec.cargo import by_location


def rooms(enumerated):
    for instance, _ in enumerated:
        free, cargo = sorted(instance.free.items()), by_location(instance.preplaced)
        for at in instance.locations:
            preplaced = profile(cargo.get(at, {}).items())
            yield instance, at, free, room(free, instance.capacity[at], preplaced)


def test_a_room_admits_exactly_the_cargo_that_equation_7_does(enumerated):
    stopped_by_a_row = 0
    for instance, at, free, left in rooms(enumerated[:120]):
        for counts in product(*(range(n + 1) for _, n in free)):
            placed = Assignment({(t, at): n for (t, _), n in zip(free, counts, strict=True)})
            each_fits = all(n <= most for n, most in zip(counts, left.most, strict=True))
            all_fit = all(sum(counts[t] for t in row) <= most for row, most in left.limits)
            assert (each_fits and all_fit) == (not any(overflows(instance, placed)))
            stopped_by_a_row += each_fits and not all_fit
    assert stopped_by_a_row > 100


def test_a_placement_is_dead_if_the_location_is_full_at_one_port_of_the_voyage():
    free = [(Transport(1, 3), 5), (Transport(1, 4), 5), (Transport(4, 6), 1)]
    assert room(free, 2, profile([(Transport(3, 4), 2)])).most == (2, 0, 1)


def test_ports_with_the_same_cargo_share_their_tightest_row():
    free = [(Transport(1, 10**12), 3), (Transport(2, 10**12), 3)]
    assert room(free, 4, profile([(Transport(7, 9), 1)])).limits == (Limit((0, 1), 3),)


def test_a_row_that_cannot_be_broken_is_left_out():
    free = [(Transport(1, 3), 2), (Transport(2, 4), 2)]
    assert room(free, 4, profile([])).limits == ()


def test_a_row_goes_if_a_neighbour_has_more_transports_and_no_more_room():
    wide, narrow, tight = Limit((0, 1, 2), 2), Limit((0, 1), 2), Limit((1, 2), 1)
    assert undominated([narrow, wide, wide, narrow, tight]) == (wide, tight)
