import threading
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import HealthCheck, is_hypothesis_test, settings

from overstow.workers import processes

# pytest-xdist has a thread, unknown to `threading`, that only reads its own pipe. Counting it
# would put the workers in a new interpreter, out of the reach of a test's patches.
processes.threads = threading.active_count

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=50,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")

ROOT = Path(__file__).resolve().parent.parent
BRIEF = [ROOT / "tests" / folder for folder in ("formats", "proofs", "solvers", "spec")]
"""A property in these runs on a fifth of its examples, and on all of them as a slow test."""
TOGETHER = {ROOT / "tests" / folder for folder in ("report", "proofs/audit")}
"""These share `small_run`, so xdist gives them to one worker, as it does each other file."""


def pytest_generate_tests(metafunc):
    if is_hypothesis_test(metafunc.function) and set(BRIEF) & set(metafunc.definition.path.parents):
        shares = [pytest.param(5, id="brief"), pytest.param(1, id="full", marks=pytest.mark.slow)]
        metafunc.parametrize("_share_of_examples", shares, indirect=True)


@pytest.fixture(autouse=True)
def _share_of_examples(request):
    if hasattr(request, "param"):
        name = "_hypothesis_internal_use_settings"
        usual = getattr(request.function, name)
        fewer = settings(usual, max_examples=usual.max_examples // request.param)
        request.getfixturevalue("monkeypatch").setattr(request.function, name, fewer)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    begun = set()
    for item in items:
        is_together = not TOGETHER.isdisjoint(item.path.parents)
        item.add_marker(pytest.mark.xdist_group("together" if is_together else item.path.stem))
        if item.get_closest_marker("sweep") and not item.get_closest_marker("slow"):
            if item.function in begun:
                item.add_marker(pytest.mark.slow)
            begun.add(item.function)


@pytest.fixture(scope="session")
def small_run():
    """Every part of `verify`, at the least effort."""
    from overstow.report import FULL, verify  # late, so that the tests of spec/ need only spec/

    effort = replace(FULL, bounded=1, one_query=1, audit=2, amount="quick", second_solver=False)
    return verify(replace(effort, tries=lambda v: v.name in ("threshold-low", "long-arcs")), seed=5)


@pytest.fixture
def or_tools():
    pytest.importorskip("ortools")


def pytest_runtest_setup(item):
    if "cp-sat" in item.name:
        pytest.importorskip("ortools")


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def public_data():
    folder = ROOT.parent / "shared" / "data"
    if not folder.is_dir():
        pytest.skip("other people's benchmark files are not in ../shared/data")
    return folder


@pytest.fixture
def credulous(monkeypatch):
    """In the export for Coq, the solver says that arithmetic rules out whatever is left."""
    from overstow.proofs.logic.coq import resolution, steps

    def refutation(nogoods, theory):
        def lying(literals):
            if (conflict := theory(literals)) or len(literals) < len(numbers):
                return conflict
            clauses = theory.__self__
            with monkeypatch.context() as patch:
                known = [x for x in literals if x in clauses._arithmetic._switches]
                patch.setattr(clauses._arithmetic, "clash", lambda _: known)
                return theory(literals)

        numbers = {abs(x) for nogood in nogoods for x in nogood.literals}
        return resolution.refutation(nogoods, lying)

    monkeypatch.setattr(steps, "refutation", refutation)
