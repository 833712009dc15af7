"""Tests the checks: each method must catch every broken variant, and accept the correct ones."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import product
from typing import Any

from ..formats.results import present
from ..generators.checks import examiner_of
from ..generators.running.runs import check
from ..proofs.all_sizes import prove_goals
from ..proofs.all_sizes.catalogue import Reference, is_built_in, load_theorem
from ..proofs.all_sizes.goals import Goal
from ..proofs.all_sizes.theorem import Variant
from ..proofs.reductions import prove_to_bound
from ..spec.verdicts import Scope, Status, Verdict
from .all_sizes import build_lemmas
from .stages import Stage


@dataclass(frozen=True)
class Trial:
    """What one method made of one variant. The method was not told which kind it is."""

    theorem: str
    variant: Variant
    method: Scope
    verdict: Verdict

    @property
    def caught(self) -> bool:
        """By a counterexample, or by a step that is false. A time-out catches nothing."""
        return self.verdict.status == "refuted" or self.verdict.doubt == "false-step"

    @property
    def status(self) -> Status:
        """A miss casts doubt on the method, but is no counterexample to the theorem."""
        as_it_should_be = self.caught if self.variant.broken else bool(self.verdict)
        return "passed" if as_it_should_be else "unknown"


def trial_stages(
    theorem: Reference, variants: Iterable[Variant], methods: Sequence[Scope], seed: int
) -> list[tuple[Callable[[Verdict], Trial], Stage]]:
    """Each stage gives a verdict, and comes with what makes a trial of that."""
    id, stages = theorem if is_built_in(theorem) else load_theorem(theorem).id, []
    examiner = partial(examiner_of, theorem)  # most trials are short, so they share a worker
    usual = "sampled", examiner().small_by, "all-sizes"
    for variant, method in product(variants, methods):
        if variant.prove and method in ("bounded", "all-sizes"):
            work = partial(variant.prove, method)
        elif method in usual:
            work = partial(_check, theorem, variant.name, method, seed)
        else:
            continue
        # A search ends at its first counterexample, so it takes long on a correct variant only.
        prepare = build_lemmas if method == "all-sizes" and is_built_in(theorem) else examiner
        stage = Stage(0.2 if variant.broken else 0.5, work, prepare)
        stages.append((partial(Trial, str(id), variant, method), stage))
    return [*stages]


def _check(theorem: Reference, name: str, method: Scope, seed: int, **limits: Any) -> Verdict:
    examiner = examiner_of(theorem, name)
    examples, sampled, small = examiner.amounts["variants"]
    if method == "sampled":
        return check(examiner, present(size=sampled), examples, seed=seed, **limits).verdict
    if method == "exhaustive":
        return check(examiner, {"size": small}, None, **limits).verdict
    if method == "bounded":
        return prove_to_bound(load_theorem(theorem).variant(name), size=small, **limits)
    id = examiner.questions.theorem
    return prove_goals([id], partial(_goals, theorem, name), **limits).verdicts[0]


def _goals(theorem: Reference, name: str) -> list[Goal]:
    return [load_theorem(theorem).variant(name).goal]
