import pytest

from overstow.spec import SetCover, over, under
from overstow.spec.reduction import corresponding_instance, planned_ports
from overstow.spec.variants import BROKEN, CORRECT, VARIANTS

PROBLEM = SetCover([1, 2], [{1}, {2}, {1, 2}], k=1)
PUBLISHED = {
    "columns": 6,
    "allowed": 13,
    "cheap": [1, 5, 6, 8, 9, 14],
    "expensive": [1, 2, 3, 5, 6, 13, 14],
    "deck": 1,
    "hold": 1,
    "needs_cover": True,
}
CHANGES = {
    "report": {},
    "threshold-high": {"allowed": 14},
    "threshold-low": {"allowed": 12},
    "no-penalty-port": {"expensive": [1, 2, 3, 5, 6, 14]},
    "no-mirror-ports": {"cheap": [1, 5, 6, 14]},
    "inverted-membership": {"cheap": [1, 2, 3, 11, 12, 14]},
    "roomy-deck": {"deck": 2},
    "roomy-hold": {"hold": 2},
    "missing-column": {"columns": 5},
    "no-star": {"needs_cover": False},
    "extra-column": {"columns": 7},
    "single-port": {"allowed": 7, "cheap": [1, 5, 8, 14], "expensive": [1, 2, 5, 13, 14]},
}


def test_nine_variants_are_broken_and_two_correct():
    assert list(VARIANTS) == list(CHANGES)
    assert [variant.name for variant in BROKEN] == list(CHANGES)[1:10]
    assert [variant.name for variant in CORRECT] == ["extra-column", "single-port"]


@pytest.mark.parametrize("name", CHANGES)
def test_a_variant_changes_what_it_says_and_nothing_else(name):
    variant = VARIANTS[name]
    instance = corresponding_instance(PROBLEM, variant)
    assert PUBLISHED | CHANGES[name] == {
        "columns": instance.columns,
        "allowed": instance.allowed_overstows,
        "cheap": planned_ports(PROBLEM, 1, variant),
        "expensive": planned_ports(PROBLEM, 4, variant),
        "deck": instance.capacity[over(1)],
        "hold": instance.capacity[under(1)],
        "needs_cover": variant.needs_cover,
    }
