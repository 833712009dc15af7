"""Runs checks side by side. Each is a worker, which starts workers of its own."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from ..workers import Deadline, Unfinished, job_count, run_parts

_GRACE = 1.0
"""Seconds after the deadline in which a stage may still say how far it got."""


@dataclass(frozen=True, eq=False)
class Stage:
    """One check. `work` takes `timeout` and `jobs`, and keeps to both."""

    cost: float
    """Roughly its processor time in a full run. No result depends on it."""
    work: Callable[..., Any]
    prepare: Callable[[], object] | None = None
    """Stages that have the same one share a worker, which calls it first."""


def run_stages(stages: Sequence[Stage], deadline: Deadline, jobs: int | None) -> dict[Stage, Any]:
    """The first stage starts first, so that a time limit hits it last. The rest go by cost."""
    grouped: dict[object, list[Stage]] = {}
    for stage in stages:
        grouped.setdefault(stage.prepare or stage, []).append(stage)
    first, *rest = grouped.values()
    groups, jobs = [first, *sorted(rest, key=_cost, reverse=True)], job_count(jobs)
    shares = [max(1, round(jobs * _cost(group) / _cost(stages))) for group in groups]
    parts = [partial(_run, g, deadline, share) for g, share in zip(groups, shares, strict=True)]
    left = deadline.left()
    last_call = Deadline.after(left and left + _GRACE)
    results = run_parts("Checks", parts, last_call, jobs - sum(share - 1 for share in shares))
    found: dict[Stage, Any] = {}
    for group, result in zip(groups, results, strict=True):
        if isinstance(result, Unfinished):  # with no time left, each says that it decided nothing
            result = [stage.work(timeout=deadline.left(), jobs=jobs) for stage in group]
        found.update(zip(group, result, strict=True))
    return found


def _cost(stages: Sequence[Stage]) -> float:
    return sum(stage.cost for stage in stages)


def _run(group: Sequence[Stage], deadline: Deadline, jobs: int) -> list[Any]:
    if (prepare := group[0].prepare) and len(group) > 1 and not deadline.passed:
        prepare()
    if jobs == 1 or len(group) == 1:
        return [stage.work(timeout=deadline.left(), jobs=jobs) for stage in group]
    prepared = [replace(stage, prepare=None) for stage in group]
    found = run_stages(prepared, deadline, jobs)
    return [found[stage] for stage in prepared]
