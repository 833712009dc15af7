from collections import defaultdict
from dataclasses import replace
from itertools import product
from math import prod
from random import Random

import pytest

from overstow.solvers import solve_mlo
from overstow.solvers.encoding import Encoding, charge, cheapest, loners
from overstow.solvers.presolve import presolve
from overstow.solvers.program import IntegerProgram
from overstow.spec import Instance, Location, Transport, corresponding_instance, over, under
from overstow.workers import Deadline

NEVER = Deadline(None)


def encode(instance):
    return Encoding(presolve(instance, NEVER), NEVER)


def shuffled(instance, random):
    """The same instance with its columns renumbered and its rows in another order."""
    numbers = random.sample(range(1, instance.columns + 1), instance.columns)

    def moved(location):
        return Location(location.deck, numbers[location.column - 1])

    def mixed(rows):
        return dict(random.sample(rows, len(rows)))

    return replace(
        instance,
        free=mixed([*instance.free.items()]),
        preplaced=mixed([((t, moved(at)), n) for (t, at), n in instance.preplaced.items()]),
        capacity=mixed([(moved(at), n) for at, n in instance.capacity.items()]),
    )


def test_with_no_engine_every_solution_is_legal_and_the_best_is_the_optimum(
    enumerated, solutions, step
):
    tried = 0
    for instance, costs in enumerated:
        encoding = encode(instance)
        program = encoding.program
        if prod(bound + 1 for bound in program.bounds) <= 5000:
            paid = []
            for values in solutions(program):
                paid.append(program.cost_of(values))
                assert costs[encoding.assignment(values)] <= paid[-1]
            assert min(paid, default=None) == min(costs.values(), default=None)
            tried += 1
    assert tried > 150 // step**2


def test_shuffled_columns_and_rows_give_the_very_same_program(
    enumerated, beyond_enumeration, lines
):
    random = Random(0)
    general = [instance for instance, _ in enumerated] + beyond_enumeration
    for instance in [*general, corresponding_instance(lines(2))]:
        assert encode(shuffled(instance, random)).program == encode(instance).program


def test_shuffled_columns_and_rows_give_the_same_optimum(enumerated):
    random = Random(0)
    for instance, costs in enumerated[:60]:
        solution = solve_mlo(shuffled(instance, random))
        assert solution.overstows == min(costs.values(), default=None)


def test_identical_columns_with_one_taker_need_one_variable_between_them():
    decks = {over(j): 3 for j in range(1, 101)}
    encoding = encode(Instance(3, 100, {Transport(1, 3): 7}, {}, decks))
    assert encoding.program.bounds == [300]
    assert list(encoding.assignment([7]).values()) == [3, 3, 1]


def test_other_identical_columns_fill_up_in_order(solutions):
    free = {Transport(1, 3): 2, Transport(2, 4): 2}
    encoding = encode(Instance(4, 2, free, {}, {over(1): 4, over(2): 4}))
    in_first = {
        tuple(encoding.assignment(values)[t, over(1)] for t in free)
        for values in solutions(encoding.program)
    }
    assert in_first == {counts for counts in product(range(3), repeat=2) if sum(counts) >= 2}


def test_loners_leave_a_program_that_is_linear_in_ports_and_columns(lines):
    instance = corresponding_instance(lines(3))
    assert len(encode(instance).program.bounds) <= len(instance.free) + instance.columns


def test_building_stops_at_the_deadline(lines):
    instance, passed = corresponding_instance(lines(2)), Deadline.after(0)
    with pytest.raises(TimeoutError):
        presolve(instance, passed)
    with pytest.raises(TimeoutError):
        Encoding(presolve(instance, NEVER), passed)


def lone_transports(instance):
    presolved = presolve(instance, Deadline(None))
    return [presolved.free[t][0] for t in sorted(loners(presolved))]


def test_once_the_rest_is_placed_no_loner_changes_the_room_or_the_cost_of_another(enumerated, step):
    telling = 0
    for instance, costs in enumerated:
        alone = lone_transports(instance)
        completions = defaultdict(dict)
        for assignment, cost in costs.items():
            rest = frozenset(row for row in assignment.items() if row[0][0] not in alone)
            completions[rest][tuple(assignment.locations_of(t)[0] for t in alone)] = cost
        for choices in completions.values():
            assert len(choices) == prod(len(set(each)) for each in zip(*choices, strict=True))
            base = next(iter(choices))
            for choice, cost in choices.items():
                moves = [(*base[:i], at, *base[i + 1 :]) for i, at in enumerate(choice)]
                assert cost - choices[base] == sum(choices[m] - choices[base] for m in moves)
            telling += len(alone) > 1 and len(set(choices.values())) > 1
    assert telling > 20 // step**2


def test_of_two_containers_that_compete_for_a_slot_only_one_is_a_loner():
    free = {Transport(1, 3): 1, Transport(2, 4): 1, Transport(3, 5): 1, Transport(5, 6): 2}
    instance = Instance(6, 2, free, {}, {over(1): 1, over(2): 1})
    assert lone_transports(instance) == [Transport(1, 3), Transport(3, 5)]


def test_containers_that_can_overstow_each_other_are_no_loners():
    free = {Transport(1, 3): 1, Transport(2, 4): 1}
    assert lone_transports(Instance(4, 1, free, {}, {over(1): 9, under(1): 9})) == []


@pytest.mark.parametrize("has_room", [*product([0, 1], repeat=4)])
@pytest.mark.parametrize("always", [None, 0, 1, 3])
def test_a_loner_pays_for_the_cheapest_location_that_has_room(has_room, always):
    prices, program, levels = [2, 5, 5, 9], IntegerProgram(), defaultdict(dict)
    for j, price in enumerate(prices):
        fits = program.variable()
        levels[price][None if j == always else fits] = over(j + 1)
    charge(program, levels)
    solutions = [
        values
        for extra in product([0, 1], repeat=len(program.bounds) - 4)
        for values in [(*has_room, *extra)]
        if all(any(values[c] if c >= 0 else not values[~c] for c in cs) for cs in program.clauses)
    ]
    first = next((j for j in range(4) if has_room[j] or j == always), None)
    if first is None:
        assert solutions == []
    else:
        assert min(map(program.cost_of, solutions)) == prices[first]
        assert cheapest(levels, has_room) == over(first + 1)
