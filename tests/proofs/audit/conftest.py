from functools import partial

import pytest

from overstow.proofs.all_sizes import prover
from overstow.proofs.audit import auditor
from overstow.proofs.audit.argument import Argument
from overstow.proofs.audit.auditor import Auditor, the_report
from overstow.proofs.audit.outline import outline_of
from overstow.proofs.audit.searching import SizeRanges
from overstow.spec.verdicts import Counterexample
from overstow.workers import Deadline


@pytest.fixture(scope="session")
def outline():
    return outline_of(the_report)


@pytest.fixture(scope="session")
def audited(small_run):
    """The whole audit, at the smallest bounds that show every flaw."""
    return small_run.audit


@pytest.fixture(scope="session")
def by_id(audited):
    return {step.id: step for step in audited.steps}


def _replayed(arguments, model, _):
    return Counterexample(None, "", values={"n": model(arguments["A"].n)})


def _standing(record, _):
    return [size >= 0 for size in record.sizes.values()]


@pytest.fixture
def run(monkeypatch):
    """Audits some steps, and gives the status of the whole and the result of each.

    Without `jobs` there are no workers, which take far longer to start than these steps to check.
    """

    def run(*steps, size=2, names=(), timeout=None, jobs=None, checker="z3", **fields):
        source = partial(Argument, steps, **{"standing": _standing, "replay": _replayed, **fields})
        for module in () if jobs else (auditor, prover):
            monkeypatch.setattr(module, "run_parts", lambda _, parts, *__: [f() for f in parts])
        limits, deadline = SizeRanges(size), Deadline.after(timeout)
        result = Auditor(limits, names, checker, deadline=deadline, jobs=jobs).run(source)
        return result.status, {step.id: step for step in result.steps}

    return run
