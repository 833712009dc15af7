"""Runs an audit: a search for each known flaw, a proof of every other step for all sizes, and a
search within the bounds for each step whose proof does not close.
"""

import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from ...formats.errors import InputError
from ...spec.verdicts import Verdict
from ...workers import Deadline, Unfinished, checkpoint, run_parts
from ..all_sizes import catalogue
from ..all_sizes.catalogue import Reference, authors_code, load_theorem
from ..all_sizes.goals import Goal
from ..all_sizes.prover import Checker, prove_goals, solver_for
from ..all_sizes.results import AllSizesResult
from ..all_sizes.shape import Inexpressible
from ..logic.kernel.terms import Rejected
from ..logic.obligations import solver_version
from .argument import Argument, Source
from .goals import all_goals, goal_id
from .judging import Judge
from .outline import Outline, outline_of
from .results import AuditResult
from .searching import Searched, Searcher, SizeRanges, searched
from .theorems import argument_of

_FALLBACK_SECONDS, _SECONDS_TO_JUDGE = 120, 1
_NOTHING_CHECKED = AuditResult((), "no size", "unknown", 0, ())
_SHARE_FOR_SEARCHES, _SHARE_FOR_PROOFS = 0.4, 0.6
"""Of the time that is left when each begins."""


def the_report() -> Argument:
    """The import builds Φ(A), which an edited `spec` may not allow. Other checks must still run."""
    from .steps.whole import written

    return written()


def source_of(theorem: Reference | None) -> Source:
    """Raises `InputError`, with the line at fault if a step has a mistake."""
    if theorem is None:
        return the_report
    source = partial(argument_of, load_theorem(theorem))
    with authors_code(getattr(theorem, "id", theorem)):
        outline_of(source)
    return source


@dataclass(frozen=True)
class Request:
    """What to audit, and how."""

    limits: SizeRanges
    source: Source = the_report
    names: Sequence[str] = ()
    checker: Checker = "z3"
    keep_obligations: bool = False


@dataclass(frozen=True)
class Findings:
    """The part of an audit that needs no proof for all sizes."""

    request: Request
    searches: Mapping[str, Searched]
    vacuities: Mapping[str, str | None]
    seconds: float


def audit(
    *,
    steps: Sequence[str] = (),
    elements: int = 3,
    sets: int = 3,
    solver: Checker = "z3",
    keep_obligations: bool = False,
    timeout: float | None = None,
    jobs: int | None = None,
    graph: bool = True,
    theorem: Reference | None = None,
    size: int = 4,
) -> AuditResult:
    """Prove each step of the report's proofs from its premises, for all sizes, or find a case that
    breaks it within 0 ≤ n ≤ `elements` and 1 ≤ m ≤ `sets`. `steps` narrows that to some steps or
    results. With `theorem` it is that one's written proof, and `size` bounds every size.

    `solver` checks the proofs. Counterexamples always come from Z3, and are replayed.
    Without `graph` the result has none, and networkx is not loaded.
    """
    if size < 1:
        raise ValueError("the bound on the sizes must be at least 1")
    limits = SizeRanges(size) if theorem else within(elements, sets)
    names = [steps] if isinstance(steps, str) else steps
    started, deadline = time.monotonic(), Deadline.after(timeout)
    request = Request(limits, the_report, names, solver, keep_obligations)
    work = partial(_audited, request, theorem, deadline, jobs, graph)
    if theorem is None or timeout is None:
        result = work()
    else:  # to state a step is to search for the proofs of its lemmas, which only a worker bounds
        [found] = run_parts(
            "The written proof", [work], Deadline.after(timeout + _SECONDS_TO_JUDGE)
        )
        result = _NOTHING_CHECKED if isinstance(found, Unfinished) else found
    return replace(result, seconds=time.monotonic() - started)


def _audited(
    request: Request, theorem: Reference | None, deadline: Deadline, jobs: int | None, graph: bool
) -> AuditResult:
    request, left = replace(request, source=source_of(theorem)), deadline.left()
    findings = check_steps(request, timeout=left and left * _SHARE_FOR_SEARCHES, jobs=jobs)
    try:
        result = widened(findings, timeout=deadline.left(), jobs=jobs)
    except Rejected as error:  # in a `by`, which is read only when its proof is built
        raise InputError(f"{getattr(theorem, 'id', theorem)}: {error}") from None
    drawn = outline_of(request.source).graph() if graph and result.steps else None
    return replace(result, graph=drawn)


def within(elements: int, sets: int) -> SizeRanges:
    """For the report's proofs. Definition 7 allows an empty S, but no empty C."""
    if elements < 1 or sets < 1:
        raise ValueError("the bounds on elements and sets must be at least 1")
    return SizeRanges(3, {"n": range(elements + 1), "m": range(1, sets + 1)})


def goals_for(request: Request) -> list[str]:
    """The ids of the goals for all sizes on which its verdicts rest."""
    try:
        outline = outline_of(request.source)
    except Inexpressible:
        return []
    selection = outline.selection(request.names)
    ids = [*map(goal_id, outline.to_prove(selection))]
    ids += [name for flaw in selection.repairs for name in outline.flaws[flaw].repair.theorems]
    ids += [name for step in selection.named for name in outline.steps[step].theorems]
    return list(dict.fromkeys(ids))


def _goals(source: Source, ids: Sequence[str]) -> list[Goal]:
    own = all_goals(source)
    return [own.get(name) or catalogue.goals([name])[0] for name in ids]


def check_steps(
    request: Request, *, timeout: float | None = None, jobs: int | None = None
) -> Findings:
    """Looks for each known flaw, and for a case that meets the premises of each other step."""
    solver_version(solver_for(request.checker))  # a missing one is an error now, not in a worker
    started, deadline = time.monotonic(), Deadline.after(timeout)
    if not goals_for(request):
        return Findings(request, {}, {}, 0)
    outline = outline_of(request.source)
    selection = outline.selection(request.names)
    wanted = selection.written | selection.mended
    inferences = [outline.repaired(name).name for name in outline.mended if name in wanted]
    tasks: dict[Task, list[str]] = {_search: [*selection.repairs], _vacuity: inferences}
    searches, vacuities = _run(request, tasks, deadline, jobs)
    return Findings(request, searches, vacuities, time.monotonic() - started)


def widened(
    findings: Findings,
    verdicts: Iterable[Verdict] = (),
    *,
    timeout: float | None = None,
    jobs: int | None = None,
) -> AuditResult:
    """Proves those of `goals_for` that have no verdict yet, and searches the steps left open."""
    deadline = Deadline.after(timeout)
    request, by_goal = findings.request, {verdict.claim: verdict for verdict in verdicts}
    try:
        outline = outline_of(request.source)
    except Inexpressible:
        return _NOTHING_CHECKED
    selection, proof = outline.selection(request.names), AllSizesResult(())
    if ids := [name for name in goals_for(request) if name not in by_goal]:
        build, share = partial(_goals, request.source, ids), timeout and timeout * _SHARE_FOR_PROOFS
        proof = prove_goals(ids, build, solver=request.checker, timeout=share, jobs=jobs)
        by_goal |= {verdict.claim: verdict for verdict in proof.verdicts}
    left = [s.name for s in outline.to_prove(selection) if not by_goal[goal_id(s)]]
    searches = dict(findings.searches)
    for name, search in _run(request, {_fallback: left}, deadline, jobs)[0].items() if left else ():
        goal = goal_id(outline.by_name[name])
        fault = proof.faults.get(goal)
        is_open = by_goal[goal].doubt == "false-step" or (fault and fault.kind == "open-step")
        if is_open or search.status != "proved":  # no search makes up for Coq, or for `spec`
            searches[name] = search
    judge = Judge(outline, selection, by_goal, searches, findings.vacuities)
    steps = [s for s in judge.steps if s.id in selection.named or s.status == "unknown"]
    sizes = (x for s in outline.written.values() for record in s.records for x in record.sizes)
    kept = tuple(obligation for search in searches.values() for obligation in search.obligations)
    titles = {name: flaw.title for name, flaw in outline.flaws.items()}
    kept += proof.obligations * request.keep_obligations
    result = AuditResult(
        tuple(steps), request.limits.extent([*sizes]), judge.status, findings.seconds, kept
    )
    return replace(result, titles=titles, coq_files=proof.coq_files)


Task = Callable[[Searcher, Outline, str], Any]


def _search(searcher: Searcher, outline: Outline, name: str) -> Searched:
    found = searcher.search(outline.written[name], outline.flaws[name])
    note = f"a flaw is known for it, but no case shows one for {found.extent}"
    return searched(note=note) if found.status == "proved" else found


def _fallback(searcher: Searcher, outline: Outline, name: str) -> Searched:
    """Bounds that are ample for a flaw can be far too wide for a proof, so it has a time limit."""
    stated, searcher = outline.by_name[name], copy(searcher)
    searcher.deadline = Deadline.after(searcher.deadline.left(_FALLBACK_SECONDS))
    if (found := searcher.search(stated)).status != "proved":
        return found
    note = "Its proof for all sizes did not close."
    if misuse := stated.misuse:
        note = f"Its proof for all sizes may not rest on '{misuse}', which the steps are to show."
    return replace(found, note=note)


def _vacuity(searcher: Searcher, outline: Outline, name: str) -> str | None:
    return searcher.vacuity(outline.by_name[name])


def _run(
    request: Request, tasks: Mapping[Task, Sequence[str]], deadline: Deadline, jobs: int | None
) -> list[dict[str, Any]]:
    """For each task, what it gives for each of its steps. One that is cut short says why."""
    parts = [partial(_each, request, task, names, deadline) for task, names in tasks.items()]
    results = run_parts("Steps, within the bounds", parts, deadline, jobs)
    for place, ((task, names), result) in enumerate(zip(tasks.items(), results, strict=True)):
        if isinstance(result, Unfinished):
            why = result.reason if task is _vacuity else searched(note=result.reason)
            results[place] = dict.fromkeys(names, why) | (result.so_far or {})
    return results  # type: ignore[return-value]


def _each(request: Request, task: Task, names: Sequence[str], deadline: Deadline) -> dict[str, Any]:
    solver, found = solver_for(request.checker), {}
    searcher = Searcher(request.limits, solver, request.keep_obligations, deadline)
    for name in names:
        found[name] = task(searcher, outline_of(request.source), name)
        checkpoint(found)
    return found
