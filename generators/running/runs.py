"""Brings an examiner its cases: random ones, all small ones, or those that a user has."""

import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain, islice
from random import Random, SystemRandom
from typing import Any

from ...solvers.oracles import Undecided
from ...spec.verdicts import Scope, Verdict
from ...workers import Deadline, Unfinished, job_count, run_parts
from .examiner import Examiner, Sizes
from .parts import run_listed
from .results import CheckResult, Outcome
from .tally import Tally

_WAVE = 16
"""Parts for each job that are listed at once, so that a run of any length fits in memory."""
_FOR_SOLVING = 0.9
"""Of the time limit. The rest is kept, so that one hard file costs no other its verdict."""


def check(
    examiner: Examiner[Any],
    bounds: Mapping[str, int],
    examples: int | None,
    seed: int | None = None,
    timeout: float | None = None,
    jobs: int | None = None,
) -> CheckResult:
    """So many random instances, or with None every small one.

    `bounds` may have each axis, and "size" for all the others.
    """
    if min([*bounds.values(), 1 if examples is None else examples]) < 1:
        raise ValueError("examples and sizes must each be at least 1")
    started, deadline, tally = time.monotonic(), Deadline.after(timeout), Tally()
    default = bounds.get("size") or examiner.default_bound(examples is None)
    sizes = tuple(bounds.get(name, default) for name in examiner.bound_names)
    whole = examiner.in_words(sizes, examples is None)
    if examples is None:
        title, seed, parts = "Small instances", None, _listed_parts(examiner, sizes)
    else:
        from .sampling import random_parts  # Hypothesis is slow to load

        seed = SystemRandom().randrange(10**6) if seed is None else seed  # short enough to type
        chosen, words = examiner.chosen(sizes, examples, Random(seed), not bounds)
        parts = random_parts(examiner, sizes, examples - len(chosen), seed)
        parts = chain(parts, [partial(run_listed, examiner, chosen)] if chosen else [])
        title, whole = "Random instances", f"{whole}{words}, seed {seed}"
    while wave := list(islice(parts, _WAVE * job_count(jobs))):
        for part in run_parts(title, wave, deadline, jobs, Tally.is_refuted):
            tally.add(part)
        if tally.is_refuted() or (tally.undecided and (examples or deadline.passed)):
            break
    return _result(examiner, tally, whole, seed, time.monotonic() - started)


def _listed_parts(examiner: Examiner[Any], bounds: Sizes) -> Iterator[Callable[[], Tally]]:
    candidates = iter(examiner.candidates(bounds))
    while some := list(islice(candidates, examiner.per_part)):
        yield partial(_run_candidates, examiner, some)


def _run_candidates(examiner: Examiner[Any], candidates: Sequence[Any]) -> Tally:
    return run_listed(examiner, chain.from_iterable(map(examiner.cases, candidates)))


def _result(
    examiner: Examiner[Any], tally: Tally, whole: str, seed: int | None, seconds: float
) -> CheckResult:
    """`whole` says what a run that reaches its end has covered."""
    theorem, properties, axes, ranges_over = examiner.questions
    examples, yes, no = tally.answers.total(), tally.answers[True], tally.answers[False]
    scope: Scope = "exhaustive" if seed is None else "sampled"
    method = "enumeration" if seed is None else "Hypothesis"
    extent = f"{examples:,} instance{'s' * (examples != 1)}"
    verdict = Verdict(
        theorem, "passed", scope, f"{extent}: {whole}", method, seconds, ranges_over=ranges_over
    )
    if tally.is_refuted() or tally.undecided or not examples:
        note = tally.undecided or "no valid instance is within the bounds"
        verdict = replace(verdict, status="unknown", extent=f"stopped after {extent}", note=note)
    elif examples > 1 and not (yes and no):
        verdict = replace(verdict, note=f"every answer was {'yes' if yes else 'no'}")
    if failure := tally.failure:
        verdict = replace(verdict, counterexample=failure.counterexample)
        if failure.refutes:
            verdict = replace(verdict, claim=failure.name, status="refuted", note="")
        else:
            verdict = replace(verdict, status="unknown", note=failure.doubt, doubt="false-step")
    counts = examples, len(tally.digests), yes, no, dict(tally.sizes)
    return CheckResult(
        verdict, properties, *counts, seed, tally.replaced, axes, dict(tally.min_covers)
    )


def compare(
    given: Sequence[tuple[Examiner[Any], Any]],
    timeout: float | None = None,
    jobs: int | None = None,
) -> list[Outcome]:
    """Each side of each instance is solved in a process of its own. They share the time."""
    deadline, solving = Deadline.after(timeout), Deadline.after(timeout and _FOR_SOLVING * timeout)
    searches = [examiner.apart(problem) for examiner, problem in given]
    parts = [partial(_timed, search) for search in chain(*searches)]
    results = iter(run_parts("Both sides of each file", parts, solving, jobs, take_turns=True))
    outcomes = []
    for (examiner, problem), own in zip(given, searches, strict=True):
        timed = [(r, 0.0) if isinstance(r, Unfinished) else r for r in islice(results, len(own))]
        found, seconds = zip(*timed, strict=True)
        outcomes.append(replace(examiner.compared(problem, found, deadline), seconds=max(seconds)))
    return outcomes


def _timed(search: Callable[[], Any]) -> tuple[Any, float] | Unfinished:
    started = time.monotonic()
    try:
        return search(), time.monotonic() - started
    except Undecided as error:
        return Unfinished(str(error))
