from functools import cache

import pytest

from overstow.proofs.all_sizes.plan import plan
from overstow.proofs.all_sizes.reduction import Reduced
from overstow.proofs.obligations import ask
from overstow.spec.variants import BROKEN, CORRECT

FIRST_OPEN_STEP = {
    "threshold-high": "prop-18",
    "threshold-low": "prop-17",
    "no-penalty-port": "a port is planned for one reason",
    "no-mirror-ports": "free transports are not preplaced",
    "inverted-membership": "an element passes ports unless in the set",
    "roomy-deck": "the blocker shares with no element",
    "roomy-hold": "free cargo stays over deck",
    "missing-column": "one free container a deck location",
    "no-star": "prop-18",
}
answer = cache(ask)  # the variants have most of their scripts in common


def first_open_step(construction):
    obligations = plan("prop-19", Reduced(construction)).obligations
    return next((o.name for o in obligations if answer(o.script) != o.expected), None)


@pytest.mark.parametrize("construction", BROKEN, ids=lambda c: c.name)
def test_a_broken_variant_fails_at_the_step_that_it_breaks(construction):
    assert first_open_step(construction) == FIRST_OPEN_STEP[construction.name]


@pytest.mark.parametrize("construction", CORRECT, ids=lambda c: c.name)
def test_a_harmless_variant_leaves_no_step_open(construction):
    assert first_open_step(construction) is None
