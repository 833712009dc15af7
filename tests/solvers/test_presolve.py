from itertools import pairwise, product

from overstow.solvers.presolve import Limit, presolve, room, undominated
from overstow.spec import Assignment, Instance, Location, Transport, over, under
from overstow.spec.assignment import overflows
from overstow.spec.cargo import by_location
from overstow.workers import Deadline

NEVER = Deadline(None)


def presolved_cost(presolved, assignment):
    """The lid overstows as `Presolved` defines them."""
    cost = presolved.constant
    for column, numbers in presolved.columns.items():
        for j in numbers:
            deck = [assignment[t, over(j)] for t, _ in presolved.free]
            hold = [assignment[t, under(j)] for t, _ in presolved.free]
            cost += sum(price * n for price, n in zip(column.costs, deck, strict=True))
            for opening in column.openings:
                if any(hold[t] for t in opening.below):
                    cost += opening.preplaced + sum(deck[t] for t in opening.above)
    return cost


def test_constant_costs_and_openings_add_up_to_definition_4_on_every_assignment(enumerated, step):
    with_constant = with_openings = 0
    for instance, costs in enumerated:
        presolved = presolve(instance, NEVER)
        assert {a: presolved_cost(presolved, a) for a in costs} == costs
        with_constant += presolved.constant > 0
        with_openings += any(column.openings for column in presolved.columns)
    assert min(with_constant, with_openings) > 40 // step**2


def test_identical_columns_can_swap_their_cargo_at_no_cost(enumerated, step):
    changed = 0
    for instance, costs in enumerated:
        for numbers in presolve(instance, NEVER).columns.values():
            for i, j in pairwise(numbers):
                other = {i: j, j: i}
                for assignment, cost in costs.items():
                    swapped = Assignment(
                        {
                            (t, Location(deck, other.get(column, column))): n
                            for (t, (deck, column)), n in assignment.items()
                        }
                    )
                    assert costs[swapped] == cost
                    changed += swapped != assignment
    assert changed > 1000 // step**2


def test_columns_are_identical_if_they_differ_only_where_no_free_cargo_is_on_board():
    instance = Instance(
        ports=6,
        columns=3,
        free={Transport(1, 3): 1},
        preplaced={(Transport(4, 6), under(1)): 1, (Transport(2, 6), under(2)): 1},
        capacity={half(j): 1 for half in (over, under) for j in (1, 2, 3)},
    )
    assert sorted(presolve(instance, NEVER).columns.values()) == [[1, 3], [2]]


def rooms(enumerated):
    for instance, _ in enumerated:
        free, cargo = tuple(sorted(instance.free.items())), by_location(instance.preplaced)
        for at in instance.locations:
            preplaced = tuple(cargo.get(at, {}).items())
            yield instance, at, free, room(free, instance.capacity[at], preplaced)


def test_a_room_admits_exactly_the_cargo_that_equation_7_does(enumerated, step):
    stopped_by_a_row = 0
    for instance, at, free, left in rooms(enumerated[: 120 // step]):
        for counts in product(*(range(n + 1) for _, n in free)):
            placed = Assignment({(t, at): n for (t, _), n in zip(free, counts, strict=True)})
            each_fits = all(n <= most for n, most in zip(counts, left.most, strict=True))
            all_fit = all(sum(counts[t] for t in row) <= most for row, most in left.limits)
            assert (each_fits and all_fit) == (not any(overflows(instance, placed)))
            stopped_by_a_row += each_fits and not all_fit
    assert stopped_by_a_row > 100 // step**2


def test_a_placement_is_dead_if_the_location_is_full_at_one_port_of_the_voyage():
    free = ((Transport(1, 3), 5), (Transport(1, 4), 5), (Transport(4, 6), 1))
    assert room(free, 2, [(Transport(3, 4), 2)]).most == (2, 0, 1)


def test_ports_with_the_same_cargo_share_their_tightest_row():
    free = ((Transport(1, 10**12), 3), (Transport(2, 10**12), 3))
    assert room(free, 4, [(Transport(7, 9), 1)]).limits == (Limit((0, 1), 3),)


def test_a_row_that_cannot_be_broken_is_left_out():
    free = ((Transport(1, 3), 2), (Transport(2, 4), 2))
    assert room(free, 4, []).limits == ()


def test_a_row_goes_if_a_neighbour_has_more_transports_and_no_more_room():
    wide, narrow, tight = Limit((0, 1, 2), 2), Limit((0, 1), 2), Limit((1, 2), 1)
    assert undominated([narrow, wide, wide, narrow, tight]) == (wide, tight)
