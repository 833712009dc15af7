from dataclasses import FrozenInstanceError, replace

import pytest

from overstow.spec import Instance, InvalidInstance, Location, Transport, over, under
from overstow.spec.examples import EXAMPLE_3

T = Transport(1, 3)
SMALL = Instance(ports=3, columns=1, free={}, preplaced={}, capacity={over(1): 2, under(1): 1})
WHOLE = "not a whole number of at least"


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"ports": 0}, f"the number of ports is 0, {WHOLE} 1"),
        ({"ports": True}, f"the number of ports is True, {WHOLE} 1"),
        ({"ports": "3"}, f"the number of ports is '3', {WHOLE} 1"),
        ({"columns": -1}, f"the number of columns is -1, {WHOLE} 0"),
        ({"allowed_overstows": -1}, f"allowed_overstows is -1, {WHOLE} 0"),
        ({"free": {(1, 3): 1}}, "(1, 3) is not a Transport"),
        ({"free": {Transport(0, 3): 1}}, "transport (0, 3): port 0 is not in 1..3"),
        ({"free": {Transport(1, 4): 1}}, "transport (1, 4): port 4 is not in 1..3"),
        ({"free": {Transport(1, 2.0): 1}}, "transport (1, 2.0): port 2.0 is not in 1..3"),
        ({"free": {T: -1}}, f"the count of transport (1, 3) is -1, {WHOLE} 0"),
        ({"free": {T: 0.0}}, f"the count of transport (1, 3) is 0.0, {WHOLE} 0"),
        ({"capacity": {"o1": 1}}, "'o1' is not a Location"),
        ({"capacity": {Location("x", 1): 1}}, "Location(deck='x', column=1) is not a Location"),
        ({"capacity": {over(0): 1}}, "location o0: the column is not in 1..1"),
        ({"capacity": {under(2): 1}}, "location u2: the column is not in 1..1"),
        ({"capacity": {over(True): 1}}, "location oTrue: the column is not in 1..1"),
        ({"capacity": {over(1): -1}}, f"the capacity of o1 is -1, {WHOLE} 0"),
        ({"preplaced": {"o1": 1}}, "'o1' is not a pair of a Transport and a Location"),
        ({"preplaced": {(T, over(1)): -1}}, f"a count of placed containers is -1, {WHOLE} 0"),
        ({"preplaced": {(T, over(2)): 1}}, "location o2: the column is not in 1..1"),
        (
            {"preplaced": {(Transport(1, 4), over(1)): 1}},
            "transport (1, 4): port 4 is not in 1..3",
        ),
        ({"free": {Transport(2, 2): 1}}, "from 2 is not before to 2 (equation 1)"),
        ({"preplaced": {(Transport(3, 1), over(1)): 1}}, "from 3 is not before to 1 (equation 2)"),
        (
            {"free": {T: 3}, "preplaced": {(Transport(2, 3), under(1)): 1}},
            "port 2: 4 containers are on board, and the vessel holds 3 (equation 3)",
        ),
        (
            {"preplaced": {(T, under(1)): 1, (Transport(2, 3), under(1)): 1}},
            "port 2: 2 containers are pre-placed in u1, which holds 1 (equation 4)",
        ),
    ],
)
def test_a_bad_part_is_refused_with_its_value_and_the_rule(change, message):
    with pytest.raises(InvalidInstance) as refusal:
        replace(SMALL, **change)
    assert str(refusal.value) == message


def test_the_least_instance_has_one_port_and_no_column():
    assert Instance(1, 0, {}, {}, {}, allowed_overstows=0).locations == []


def test_a_vessel_may_be_exactly_full_and_reload_where_it_discharges():
    hold = {(Transport(1, 2), under(1)): 1, (Transport(2, 3), under(1)): 1}
    assert replace(SMALL, free={T: 2}, preplaced=hold).preplaced == hold


def test_zero_entries_are_no_transports_and_a_missing_capacity_is_zero():
    back = Transport(3, 1)
    instance = Instance(3, 1, {back: 0}, {(back, over(1)): 0}, {over(1): 0})
    assert instance == Instance(3, 1, {}, {}, {})
    assert (instance.transports, instance.capacity[under(1)]) == (set(), 0)


def test_locations_are_in_the_order_of_the_reports_vectors():
    assert EXAMPLE_3.locations == [over(1), over(2), under(1), under(2)]


def test_a_transport_can_be_both_free_and_preplaced():
    assert EXAMPLE_3.preplaced_transports == {(1, 2), (2, 3), (3, 5)}
    assert EXAMPLE_3.transports == {(1, 2), (1, 4), (1, 5), (2, 3), (2, 4), (3, 5)}
    assert EXAMPLE_3.free[Transport(1, 2)] == 1


def test_an_instance_is_an_immutable_value():
    assert len({EXAMPLE_3, replace(EXAMPLE_3)}) == 1
    with pytest.raises(FrozenInstanceError):
        EXAMPLE_3.ports = 6
    with pytest.raises(TypeError):
        EXAMPLE_3.free[T] = 1
