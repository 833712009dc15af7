"""Bounded proofs: each claim, for every instance of every size within bounds."""

from collections.abc import Sequence
from functools import partial
from typing import Literal

from ...spec.claims import CLAIMS
from ...spec.reduction import DEFINITION_9, Construction
from ...workers import Deadline
from ..all_sizes.results import AllSizesResult
from ..logic.obligations import SolverName, solver_version
from ..sizes import Sweep
from .deciding import Decider
from .one_size import ReportsClaims
from .sizes import Bounds

_PATIENCE = 5.0
"""Seconds at one size for a claim that lemmas do not settle, unless the user set a limit."""


def prove_bounded(
    claims: Sequence[str],
    bounds: Bounds,
    *,
    construction: Construction = DEFINITION_9,
    solver: SolverName = "z3",
    encoding: Literal["lemmas", "one-query"] = "lemmas",
    keep_obligations: bool = False,
    timeout: float | None = None,
    jobs: int | None = None,
) -> AllSizesResult:
    """A verdict for each claim, and all scripts that the proved sizes rest on, if they are kept."""
    if unknown := [claim for claim in claims if claim not in CLAIMS]:
        raise ValueError(f"no claim {unknown[0]!r}; there are {', '.join(CLAIMS)}")
    prover, large = solver_version(solver), encoding == "one-query"
    decider = Decider(solver, keep_obligations, large)  # each worker gets a copy
    patience = _PATIENCE if timeout is None and not large else None
    sweep = Sweep(partial(ReportsClaims, construction, decider, patience), bounds.rank)
    found = sweep.run(claims, bounds.rounds, Deadline.after(timeout), jobs)
    kept = (o for findings in found for finding in findings.values() for o in finding.obligations)
    verdicts = map(partial(bounds.verdict, prover), claims, found)
    return AllSizesResult(tuple(verdicts), tuple(dict.fromkeys(kept)))
