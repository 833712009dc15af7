from dataclasses import replace
from itertools import combinations, combinations_with_replacement
from random import Random

import pytest

from overstow.solvers import decide_mlo
from overstow.solvers.backtracking import TooHard, clean_stowages, has_unit_capacities
from overstow.spec import (
    InvalidInstance,
    Transport,
    is_legal,
    legal_assignments,
    lid_overstows,
    over,
    under,
)
from overstow.spec.two_high import stacks_two_high


def voyages(ports):
    return [Transport(*pair) for pair in combinations(range(1, ports + 1), 2)]


def instances(ports, columns, cargoes):
    for cargo in cargoes:
        try:
            yield stacks_two_high(ports, columns, cargo, 0)
        except InvalidInstance:
            continue


def without_column_numbers(assignment):
    columns = {}
    for transport, location in assignment:
        columns.setdefault(location.column, []).append((transport, location.deck))
    return tuple(sorted(tuple(sorted(cargo)) for cargo in columns.values()))


@pytest.mark.parametrize(("ports", "columns", "containers"), [(1, 0, 0), (5, 1, 3), (4, 2, 3)])
def test_it_finds_just_the_stowages_that_enumeration_finds(ports, columns, containers):
    cargoes = combinations_with_replacement(voyages(ports), containers)
    for instance in instances(ports, columns, cargoes):
        clean = {a for a in legal_assignments(instance) if lid_overstows(instance, a) == 0}
        found = set(clean_stowages(instance))
        assert found <= clean
        assert set(map(without_column_numbers, found)) == set(map(without_column_numbers, clean))


def test_on_larger_instances_it_agrees_with_the_general_solver(step):
    chance, answers = Random(1), []
    for instance in instances(
        12, 3, (chance.choices(voyages(12), k=10) for _ in range(50 // step))
    ):
        found = next(clean_stowages(instance), None)
        answers.append("no" if found is None else "yes")
        assert answers[-1] == decide_mlo(instance, engine="z3").answer
        assert found is None or (is_legal(instance, found) and not lid_overstows(instance, found))
    assert min(map(answers.count, ("yes", "no"))) >= max(3 // step, 1)


@pytest.mark.parametrize(("containers", "steps"), [(3, 3), (501, 10**6)])
def test_a_search_that_is_cut_short_does_not_look_like_a_no(containers, steps):
    instance = stacks_two_high(2, containers, [Transport(1, 2)] * containers, 0)
    with pytest.raises(TooHard):
        next(clean_stowages(instance, steps), None)


@pytest.mark.parametrize(
    "change",
    [
        {"capacity": {over(1): 2, under(1): 1}},
        {"capacity": {over(1): 1}},
        {"preplaced": {(Transport(1, 2), under(1)): 1}},
    ],
)
def test_any_other_kind_of_instance_is_refused(change):
    instance = replace(stacks_two_high(2, 1, [], 0), **change)
    assert not has_unit_capacities(instance)
    with pytest.raises(ValueError, match="every capacity 1"):
        clean_stowages(instance)
