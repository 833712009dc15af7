import threading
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
TOGETHER = [ROOT / "tests" / folder for folder in ("report", "proofs/audit")]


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
    """Under xdist, tests that share a costly fixture share a worker."""
    for item in items:
        group = next((x for x in TOGETHER if x in item.path.parents), item.path)
        item.add_marker(pytest.mark.xdist_group(group.stem))


@pytest.fixture(scope="session", autouse=True)
def _lemmas_built_once(request):
    """Workers are forks, so in a long run they start with what is built and compared here."""
    if request.session.testscollected > 1000:
        from overstow.report.all_sizes import build_lemmas

        build_lemmas()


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
