import pytest

from overstow.spec import Transport, on_off_ports, overstows_by_transport
from overstow.spec.examples import EXAMPLE_3, EXAMPLE_3_ASSIGNMENT
from overstow.spec.overstows import count_between


def test_free_and_preplaced_cargo_both_open_a_lid():
    assert on_off_ports(EXAMPLE_3, EXAMPLE_3_ASSIGNMENT) == {1: [2, 3, 4], 2: [1, 2, 4]}


def test_each_transport_causes_its_term_of_example_5():
    caused = overstows_by_transport(EXAMPLE_3, EXAMPLE_3_ASSIGNMENT)
    assert +caused == {(1, 5): 2 * 3, (2, 4): 1 * 1, (3, 5): 3 * 1}


@pytest.mark.parametrize(
    ("start", "end", "count"), [(1, 7, 3), (2, 6, 1), (2, 4, 0), (4, 4, 0), (7, 1, 0)]
)
def test_only_ports_strictly_within_a_voyage_count(start, end, count):
    assert count_between([2, 4, 6], Transport(start, end)) == count
