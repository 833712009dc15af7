"""Every proof for all sizes together, so that the lemmas are built once."""

from contextlib import suppress
from functools import partial
from typing import Any

from ..proofs.all_sizes import AllSizesResult, prove_goals, repairs
from ..proofs.all_sizes.catalogue import goals
from ..proofs.all_sizes.in_coq import checked_by_coq
from ..proofs.all_sizes.prover import checked_steps, disagreements
from ..proofs.all_sizes.results import unproved
from ..proofs.all_sizes.shape import Inexpressible
from ..proofs.logic.coq import coqc
from ..proofs.logic.obligations import SolverName
from ..spec.theorems import SUMMARIES
from ..workers import Deadline

KINDS: dict[SolverName, str] = {"z3": "all-sizes", "cvc5": "second-solver"}


def prove_all(solver: SolverName, **limits: Any) -> AllSizesResult:
    """The claims and the audit's repairs. Its steps are many, so only Z3 and Coq get those."""
    ids = [id for id in _ids() if solver == "z3" or not id.startswith("step-")]
    return prove_goals(ids, partial(goals, ids), solver=solver, **limits)


def again_in_coq(by_z3: AllSizesResult, timeout: float | None, jobs: int | None) -> AllSizesResult:
    """Without `coqc` the files are not written either, since a run keeps none of them."""
    if coqc.command():
        return checked_by_coq(by_z3, partial(goals, _ids()), Deadline.after(timeout), jobs)
    unchecked = partial(unproved, method="Coq", seconds=0, fault=coqc.MISSING, doubt="no-checker")
    return AllSizesResult(tuple(unchecked(v.claim, assumes=v.assumes) for v in by_z3.verdicts))


def _ids() -> list[str]:
    return [*SUMMARIES, *repairs.ids()]


def build_lemmas() -> None:
    """Its forks then have the terms, Z3's answers and the comparisons, and add only their own."""
    with suppress(Inexpressible):  # each stage then says so in its verdict
        build = partial(goals, _ids())
        checked_steps(build)
        disagreements(build)
