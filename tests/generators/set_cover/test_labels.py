from random import Random

import pytest

from overstow.generators.set_cover.classes import every_order
from overstow.generators.set_cover.labels import OTHER_LABELS, numbered, relabelled, shuffled
from overstow.spec import SetCover

PROBLEM = SetCover([1, 2, 3], [{1}, {1, 2}, {3}], 2)


@pytest.mark.parametrize("labelling", OTHER_LABELS)
def test_relabelling_changes_the_labels_and_nothing_else(labelling):
    other = relabelled(PROBLEM, labelling)
    assert other.elements != PROBLEM.elements
    assert numbered(other) == PROBLEM


def test_shuffling_reaches_every_order_and_no_other_system():
    chance = Random(0)
    assert {shuffled(PROBLEM, chance) for _ in range(400)} == {
        order.with_k(2) for order in every_order(PROBLEM.with_k(None))
    }
