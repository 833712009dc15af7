"""Runs an audit: a proof for all sizes of each step that has no known flaw, and then searches
within the bounds: for each flaw, for a case that meets each step's premises, and against each step
whose proof did not close.
"""

import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from ...formats.errors import InputError
from ...workers import Deadline, Unfinished, checkpoint, run_parts
from ..all_sizes import catalogue
from ..all_sizes.catalogue import Reference, authors_code, load_theorem
from ..all_sizes.goals import Goal
from ..all_sizes.prover import Checker, prove_goals, solver_for
from ..all_sizes.shape import Inexpressible
from ..logic.kernel.terms import Rejected
from .argument import Argument, Source
from .goals import all_goals, goal_id
from .judging import Judge
from .outline import Outline, outline_of
from .results import AuditResult
from .searching import Searched, Searcher, SizeRanges, searched
from .theorems import argument_of

_SHARE_FOR_PROOFS, _FALLBACK_SECONDS, _SECONDS_TO_JUDGE = 0.6, 120, 1
_NOTHING_CHECKED = AuditResult((), "no size", "unknown", 0, ())


def the_report() -> Argument:
    """The import builds Φ(A), which an edited `spec` may not allow. Other checks must still run."""
    from .steps.whole import written

    return written()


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
    auditor = Auditor(limits, names, solver, keep_obligations, deadline, jobs, graph)
    if theorem is None:
        result = auditor.run(the_report)
    elif timeout is None:
        result = auditor.run_on(theorem)
    else:  # to state a step is to search for the proofs of its lemmas, which only a worker bounds
        work, end = partial(auditor.run_on, theorem), Deadline.after(timeout + _SECONDS_TO_JUDGE)
        [found] = run_parts("The written proof", [work], end)
        result = _NOTHING_CHECKED if isinstance(found, Unfinished) else found
    return replace(result, seconds=time.monotonic() - started)


def within(elements: int, sets: int) -> SizeRanges:
    """For the report's proofs. Definition 7 allows an empty S, but no empty C."""
    if elements < 1 or sets < 1:
        raise ValueError("the bounds on elements and sets must be at least 1")
    return SizeRanges(3, {"n": range(elements + 1), "m": range(1, sets + 1)})


Search = Callable[[Searcher, Outline, str], Searched]


@dataclass(frozen=True)
class Auditor:
    """Which steps to audit, and how."""

    limits: SizeRanges
    names: Sequence[str] = ()
    checker: Checker = "z3"
    keep_obligations: bool = False
    deadline: Deadline = Deadline(None)  # noqa: RUF009
    jobs: int | None = None
    graph: bool = False

    def run_on(self, theorem: Reference) -> AuditResult:
        """Raises `InputError`, with the line at fault if a step has a mistake."""
        source, name = partial(argument_of, load_theorem(theorem)), getattr(theorem, "id", theorem)
        with authors_code(name):
            outline_of(source)
        try:
            return self.run(source)
        except Rejected as error:  # in a `by`, which is read only when its proof is built
            raise InputError(f"{name}: {error}") from None

    def run(self, source: Source) -> AuditResult:
        try:
            outline = outline_of(source)
        except Inexpressible:
            return _NOTHING_CHECKED
        selection, left = outline.selection(self.names), self.deadline.left()
        inferences = {goal_id(stated): stated.name for stated in outline.to_prove(selection)}
        ids = [*inferences, *outline.theorems(selection)]
        build, share = partial(_goals, source, ids), left and left * _SHARE_FOR_PROOFS
        proof = prove_goals(ids, build, solver=self.checker, timeout=share, jobs=self.jobs)
        faults = {name: proof.faults[id] for id, name in inferences.items() if id in proof.faults}
        wanted = (name for name in outline.mended if name in selection.written | selection.mended)
        searches, cases, fallbacks = self._searched(
            source,
            {_for_its_flaw: [*selection.repairs], _for_a_case: [*wanted], _fallback: [*faults]},
        )
        for name, search in fallbacks.items():  # no search makes up for Coq, or for `spec`
            if faults[name].kind in ("false-step", "open-step") or not search:
                searches[name] = search
        verdicts = {verdict.claim: verdict for verdict in proof.verdicts}
        judge = Judge(outline, selection, verdicts, searches, cases)
        sizes = (x for s in outline.written.values() for record in s.records for x in record.sizes)
        is_decided = (step.status in ("valid", "flawed") for step in judge.steps)
        kept = tuple(each for search in searches.values() for each in search.obligations)
        return AuditResult(
            tuple(s for s in judge.steps if s.id in selection.named or s.status == "unknown"),
            self.limits.extent([*sizes]) if any(is_decided) else "no size",
            judge.status,
            0,
            kept + proof.obligations * self.keep_obligations,
            outline.graph() if self.graph else None,
            {name: flaw.title for name, flaw in outline.flaws.items()},
            proof.coq_files,
        )

    def _searched(
        self, source: Source, tasks: Mapping[Search, Sequence[str]]
    ) -> list[dict[str, Searched]]:
        """What each search finds for each of its steps. One that is cut short says why."""
        found: dict[Search, dict[str, Searched]] = {task: {} for task in tasks}
        tasks = {task: names for task, names in tasks.items() if names}
        parts = [partial(self._each, source, *task) for task in tasks.items()]
        results = run_parts("Steps, within the bounds", parts, self.deadline, self.jobs)
        for (task, names), done in zip(tasks.items(), results, strict=True):
            if isinstance(done, Unfinished):
                done = dict.fromkeys(names, searched(note=done.reason)) | (done.so_far or {})
            found[task] = done
        return list(found.values())

    def _each(self, source: Source, task: Search, names: Sequence[str]) -> dict[str, Searched]:
        solver, found = solver_for(self.checker), {}
        searcher = Searcher(self.limits, solver, self.keep_obligations, self.deadline)
        for name in names:
            if task is _fallback:  # bounds that are ample for a flaw can be too wide for a proof
                searcher.deadline = Deadline.after(self.deadline.left(_FALLBACK_SECONDS))
            found[name] = task(searcher, outline_of(source), name)
            checkpoint(found)
        return found


def _goals(source: Source, ids: Sequence[str]) -> list[Goal]:
    own = all_goals(source)
    return [own.get(name) or catalogue.goals([name])[0] for name in ids]


def _for_its_flaw(searcher: Searcher, outline: Outline, name: str) -> Searched:
    found = searcher.search(outline.written[name], outline.flaws[name])
    note = f"a flaw is known for it, but no case shows one for {found.extent}"
    return searched(note=note) if found else found


def _for_a_case(searcher: Searcher, outline: Outline, name: str) -> Searched:
    """If a flawed premise holds of no case, the step has to have one when that is repaired."""
    note = searcher.vacuity(outline.repaired(name))
    return searched(note=note) if note else searched("proved")


def _fallback(searcher: Searcher, outline: Outline, name: str) -> Searched:
    if not (found := searcher.search(stated := outline.by_name[name])):
        return found
    note = "Its proof for all sizes did not close."
    if misuse := stated.misuse:
        note = f"Its proof for all sizes may not rest on '{misuse}', which the steps are to show."
    return replace(found, note=note)
