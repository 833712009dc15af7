from dataclasses import replace

import pytest

from overstow.report import verify


@pytest.fixture
def circles_fail(small_run):
    """As if the map from arcs were the broken variant that the run has caught."""
    verdict = next(t.verdict for t in small_run.trials if t.variant.name == "long-arcs")
    sampled, exhaustive = small_run.checks["two-high"]
    checks = {"two-high": (replace(sampled, verdict=verdict), exhaustive)}
    return replace(small_run, checks=small_run.checks | checks)


@pytest.fixture(scope="session")
def no_time():
    return verify(seed=5, coq=True, timeout=0)
