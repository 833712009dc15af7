import pytest

from overstow.spec import Assignment, Transport, over
from overstow.spec.examples import EXAMPLES

COLUMNS = {(1, 4): [1], (4, 7): [1], (7, 10): [1], (10, 13): [3], (13, 16): [3], (1, 32): [2, 4, 5]}
EXAMPLE_15 = Assignment({(Transport(*t), over(j)): 1 for t in COLUMNS for j in COLUMNS[t]})
VALUES = {
    "example-3": (True, 4000, 0),
    "example-5": 10,
    "example-8": (True, [[1, 3]]),
    "example-12": (32, 6, 32),
    "example-15": (EXAMPLE_15, 32),
}


def test_these_are_all_the_examples():
    assert list(EXAMPLES) == list(VALUES)


@pytest.mark.parametrize("name", VALUES)
def test_an_example_gives_its_value(name):
    assert EXAMPLES[name].compute() == EXAMPLES[name].expected == VALUES[name]
