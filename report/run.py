"""Every check in one run, and what they found together."""

import time
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from importlib.util import find_spec
from itertools import chain
from typing import NamedTuple

from ..generators import CheckResult, check_exhaustive, check_sampled
from ..generators.checks import examiner_of
from ..proofs.all_sizes import AllSizesResult
from ..proofs.all_sizes.catalogue import Reference, load_theorem, reductions, variants
from ..proofs.all_sizes.theorem import Theorem, Variant
from ..proofs.audit import AuditResult, audit
from ..proofs.bounded.prover import prove_bounded
from ..proofs.bounded.sizes import Bounds
from ..proofs.logic.obligations import SolverName
from ..proofs.reductions import prove_theorem, prove_to_bound
from ..spec.claims import CLAIMS
from ..spec.examples import EXAMPLES
from ..spec.theorems import OF_THE_REPORT
from ..spec.verdicts import Scope, Status, Verdict, worst
from ..workers import Deadline
from .all_sizes import KINDS, again_in_coq, build_lemmas, prove_all
from .stages import Stage, run_stages
from .trials import Trial, trial_stages


@dataclass(frozen=True)
class Effort:
    """How far each check goes. The bounds are the report's, and hold for n and for m."""

    bounded: int
    one_query: int
    audit: int
    amount: str
    """Which of its `amounts` each theorem is tested with."""
    examples: int
    """For a run of one theorem alone."""
    tries: Callable[[Variant], bool]
    methods: tuple[Scope, ...]
    """Those that are tried on the variants."""
    second_solver: bool

    @property
    def solvers(self) -> list[SolverName]:
        return ["z3", "cvc5"] if self.second_solver and find_spec("cvc5") else ["z3"]


FULL = Effort(
    bounded=6,
    one_query=3,
    audit=3,
    amount="full",
    examples=200,
    tries=lambda _: True,
    methods=("sampled", "exhaustive", "bounded", "all-sizes"),
    second_solver=True,
)
QUICK = Effort(
    bounded=2,
    one_query=2,
    audit=2,
    amount="quick",
    examples=50,
    tries=lambda variant: variant.broken,
    methods=("sampled", "exhaustive", "bounded"),
    second_solver=False,
)


@dataclass(frozen=True)
class Verification:
    """All that one run found."""

    seed: int
    proofs: Mapping[str, tuple[Verdict, ...]]
    """Verdicts for "all-sizes", "bounded", and maybe "one-query", "second-solver" and "coq"."""
    rests_on: Mapping[str, tuple[str, ...]]
    examples: tuple[Verdict, ...]
    checks: Mapping[str, tuple[CheckResult, ...]]
    """For each reduction, by its id. The first is what the run is mainly about."""
    audit: AuditResult | None
    trials: tuple[Trial, ...]
    seconds: float
    only: Theorem | None = None
    """The theorem, if the run is about one alone."""

    @property
    def verdicts(self) -> Iterator[Verdict]:
        """Those on the reductions themselves, and not on variants."""
        for verdicts in self.proofs.values():
            yield from verdicts
        yield from self.examples
        yield from (check.verdict for checks in self.checks.values() for check in checks)

    @property
    def status(self) -> Status:
        """It is "proved" only if each proof closes and every other check agrees."""
        parts = [v.status for v in self.verdicts] + [trial.status for trial in self.trials]
        status = worst(parts if self.audit is None else [*parts, self.audit.status])
        return "proved" if status == "passed" else status


def verify(
    effort: Effort = FULL,
    *,
    seed: int,
    theorem: Reference | None = None,
    size: int = 4,
    coq: bool = False,
    timeout: float | None = None,
    jobs: int | None = None,
) -> Verification:
    """Every theorem of the list, or the one that is given, to the bound `size`.

    cvc5 gives a second opinion on the proofs for all sizes, if it is installed.
    """
    started, deadline = time.monotonic(), Deadline.after(timeout)
    only = None if theorem is None or theorem in OF_THE_REPORT else theorem
    work = _everything(effort, seed) if only is None else _one_theorem(only, effort, size, seed)
    stages = [*(stage for _, stage in work.proofs), *chain(*work.checks.values()), *work.audit]
    found = run_stages([*stages, *(stage for _, stage in work.trials)], deadline, jobs)
    results = [(kind, found[stage]) for kind, stage in work.proofs]
    by_z3, audited = results[0][1], next((found[stage] for stage in work.audit), None)
    if coq:  # it takes longer than all the rest, so it has every core to itself
        again: Callable[..., AllSizesResult] = partial(again_in_coq, by_z3)
        if only is not None:
            again = partial(prove_theorem, only, size=size, solver="coq")
        results.append(("coq", again(timeout=deadline.left(), jobs=jobs)))
    proofs: dict[str, tuple[Verdict, ...]] = {}
    for kind, result in results:
        proofs[kind] = proofs.get(kind, ()) + getattr(result, "verdicts", (result,))
    return Verification(
        seed,
        proofs,
        by_z3.rests_on,
        () if only else tuple(map(_by_value, EXAMPLES)),
        {id: tuple(found[stage] for stage in each) for id, each in work.checks.items()},
        audited,
        tuple(trial(found[stage]) for trial, stage in work.trials),
        time.monotonic() - started,
        load_theorem(only) if only else None,
    )


class _Work(NamedTuple):
    proofs: list[tuple[str, Stage]]
    """Each with its kind of evidence. Z3's for all sizes is the first."""
    checks: dict[str, list[Stage]]
    audit: list[Stage]
    trials: list[tuple[Callable[[Verdict], Trial], Stage]]


def _everything(effort: Effort, seed: int) -> _Work:
    bounded = partial(prove_bounded, tuple(CLAIMS))
    large, small = (Bounds(bound, bound) for bound in (effort.bounded, effort.one_query))
    proofs = [(KINDS[s], Stage(8, partial(prove_all, s), build_lemmas)) for s in effort.solvers]
    proofs.append(("bounded", Stage(4, partial(bounded, large))))
    proofs.append(("one-query", Stage(2, partial(bounded, small, encoding="one-query"))))
    checks, trials = dict[str, list[Stage]](), []
    for id in reductions():
        examiner = examiner_of(id)
        examples, size, bound = examiner.amounts[effort.amount]
        sampled = partial(check_sampled, theorem=id, size=size, examples=examples, seed=seed)
        checks[id] = [Stage(1 + examples / 100, sampled)]
        if bound and examiner.small_by == "exhaustive":
            checks[id].append(Stage(bound / 2, partial(check_exhaustive, theorem=id, size=bound)))
        elif bound:
            grounded = partial(prove_to_bound, load_theorem(id), size=bound)
            proofs.append(("bounded", Stage(1, grounded)))
        methods = [each for each in effort.methods if bound or each != examiner.small_by]
        trials += trial_stages(id, filter(effort.tries, variants(id)), methods, seed)
    steps = partial(audit, elements=effort.audit, sets=effort.audit)
    return _Work(proofs, checks, [Stage(2, steps, build_lemmas)], trials)


def _one_theorem(reference: Reference, effort: Effort, size: int, seed: int) -> _Work:
    theorem, prove = load_theorem(reference), partial(prove_theorem, reference, size=size)
    sampled = partial(check_sampled, theorem=reference, size=size, examples=effort.examples)
    return _Work(
        [(KINDS[solver], Stage(4, partial(prove, solver=solver))) for solver in effort.solvers],
        {theorem.id: [Stage(4, partial(sampled, seed=seed))]},
        [Stage(3, partial(audit, theorem=reference, size=size))] if theorem.steps else [],
        trial_stages(reference, filter(effort.tries, theorem.variants), effort.methods, seed),
    )


def _by_value(name: str) -> Verdict:
    started, example = time.monotonic(), EXAMPLES[name]
    value = example.compute()
    status: Status = "passed" if value == example.expected else "refuted"
    note = "" if status == "passed" else f"expected {example.expected}, computed {value}"
    seconds = time.monotonic() - started
    return Verdict(name, status, "by-value", "this example", "spec", seconds, note=note)
