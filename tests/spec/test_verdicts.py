from itertools import combinations

import pytest

from overstow.spec.verdicts import worst


@pytest.mark.parametrize(
    ("weaker", "stronger"), list(combinations(["refuted", "unknown", "passed", "proved"], 2))
)
def test_a_whole_is_as_weak_as_its_weakest_part(weaker, stronger):
    assert worst([weaker, stronger]) == worst(iter([stronger, weaker])) == weaker


def test_no_parts_prove_nothing():
    assert worst([]) == "unknown"
