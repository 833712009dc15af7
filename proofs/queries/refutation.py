"""Answers users' claims about legal assignments: for all sizes if it can, else within bounds."""

import time
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from ...spec.reduction import DEFINITION_9, Construction
from ...spec.verdicts import Counterexample, Scope, Verdict
from ...workers import Deadline, Unfinished, run_parts
from ..all_sizes.prover import prove_goals, solver_for
from ..bounded.deciding import Decider
from ..logic.obligations import solver_version
from ..sizes import Findings, Sweep, in_words
from . import cases, theorems
from .any_vessel import AnyVessel
from .expressions import Expression
from .functions import Function
from .images import Images
from .questions import Question, Reply
from .replay import Claim, counterexample
from .symbols import UserClaim
from .theorems import Draft

PATIENCE = 20.0
"""Seconds for a claim at one size, unless the user set a limit."""
TINY = 4
"""Up to this n + m, trying each size is quicker than checking the theorems."""


def refute(
    claim: str | UserClaim,
    *,
    elements: int | None = None,
    sets: int | None = None,
    all_sizes: bool = False,
    reduction: Construction = DEFINITION_9,
    any_vessel: bool = False,
    ports: int | None = None,
    columns: int | None = None,
    timeout: float | None = None,
    jobs: int | None = None,
) -> Verdict:
    """Is "refuted", with a counterexample, or "proved" as far as its `scope` says.

    With `all_sizes`, a proof within the bounds is not enough. The claim is about the vessels Φ(A),
    unless it is about `any_vessel`, whose bounds are `ports` and `columns`.
    """
    if not isinstance(reduction, Construction):
        raise TypeError(f"a reduction to ask about is VARIANTS[name], not {reduction!r}")
    if any_vessel and not isinstance(claim, str):
        raise TypeError("a claim about any vessel is an expression, in a string")
    question = Question(elements, sets, all_sizes, reduction, any_vessel, ports, columns, jobs=jobs)
    parsed = Expression(claim, any_vessel) if isinstance(claim, str) else Function(claim)
    [reply] = replies([parsed], question, Deadline.after(timeout))
    if reply.warning:
        warnings.warn(reply.warning, stacklevel=2)
    subject = [] if isinstance(claim, str) else ["it is about the formula that was returned"]
    return replace(reply.verdict, note="; ".join([*subject, *reply.remarks()]))


def replies(claims: Sequence[Claim], question: Question, deadline: Deadline) -> list[Reply]:
    """One to each claim. They share the lemmas."""
    bounds, started = question.bounds, time.monotonic()
    for claim in claims:
        if isinstance(claim, Expression):
            claim.require_room(question.sizes(bounds.elements, bounds.sets))
    drafts = _drafts(claims, question, deadline)
    found = _by_theorems(drafts, question, deadline)
    # What another checker did not close may still hold within bounds. Z3 does not stand in for Coq.
    failed = {c: r.verdict.note for c, r in found.items() if r.verdict.status == "unknown"}
    left = [c for c in claims if c not in found or (c in failed and question.solver != "coq")]
    for claim, reply in _within_bounds(left, question, deadline).items():
        if claim in failed and reply.verdict:
            reply = _with(reply, note=f"from the theorems it is {failed[claim]}")
        found[claim] = reply
    found = {c: _seen_from_beyond(found[c], drafts.get(c, Draft()), question) for c in found}
    unmet = _premises_never_met({c: r.verdict for c, r in found.items()}, question, deadline)
    seconds = (time.monotonic() - started) / len(claims)
    shared = partial(_with, seconds=seconds, ranges_over=question.ranges_over)
    return [shared(replace(found[claim], unmet=unmet[claim])) for claim in claims]


def _with(reply: Reply, **changes: Any) -> Reply:
    return replace(reply, verdict=replace(reply.verdict, **changes))


def _drafts(claims: Sequence[Claim], question: Question, deadline: Deadline) -> dict[Claim, Draft]:
    """A function gets none, since it can be called at one size only."""
    texts = [claim for claim in claims if isinstance(claim, Expression)]
    if not (texts and question.looks_beyond):
        return {}
    part = partial(theorems.drafts, texts, question)
    [done] = run_parts("Asking the theorems for all sizes", [part], deadline, question.jobs)
    done = (done.so_far or []) if isinstance(done, Unfinished) else done
    return dict(zip(texts, done, strict=False))


def _is_to_be_proved(draft: Draft, question: Question) -> bool:
    tiny = min(TINY, question.bounds.elements + 1, question.bounds.sets + 1)
    return draft.lessons is not None and (draft.below is None or draft.below > tiny)


def _by_theorems(
    drafts: Mapping[Claim, Draft], question: Question, deadline: Deadline
) -> dict[Claim, Reply]:
    """The replies that the drafts lead to, once the kernel's proofs have been checked."""
    found: dict[Claim, Reply] = {}
    wanted: dict[str, tuple[Expression, Draft]] = {}
    for number, (claim, draft) in enumerate(drafts.items(), start=1):
        if draft.found and draft.below == 2:
            found[claim] = Reply(_refuted(claim.name, draft.found), smallest="all-sizes")
        elif isinstance(claim, Expression) and _is_to_be_proved(draft, question):
            wanted[f"claim-{number}"] = claim, draft
    if not wanted:
        return found
    build, left = partial(theorems.goals, wanted), deadline.left()
    result = prove_goals([*wanted], build, solver=question.solver, timeout=left, jobs=question.jobs)
    for verdict, (claim, draft) in zip(result.verdicts, wanted.values(), strict=True):
        reply = Reply(verdict, result.obligations, coq_files=result.coq_files)
        if draft.found is None:
            reply = _with(reply, claim=claim.name, scope="bounded" if draft.bounds else "all-sizes")
        else:  # the verdict is on the smaller sizes
            note = "" if verdict else f"of smaller sizes it is {verdict.note}"
            refuted = replace(_refuted(claim.name, draft.found), note=note)
            reply = replace(reply, verdict=refuted, smallest="all-sizes" if verdict else None)
        found[claim] = reply
    return found


def _refuted(name: str, found: Counterexample) -> Verdict:
    A, B = found.set_cover, found.instance
    assert B is not None
    extent = in_words("PL", (B.ports, B.columns)) if A is None else in_words("nm", (A.n, A.m))
    return Verdict(name, "refuted", "bounded", extent, solver_version("z3"), 0, found)


def _within_bounds(
    claims: Sequence[Claim], question: Question, deadline: Deadline
) -> dict[Claim, Reply]:
    bounds, solver = question.bounds, solver_for(question.solver)
    decider, found = Decider(solver, question.keep_obligations), {}
    patience = PATIENCE if deadline.moment is None else None
    at_size = partial(AnyVessel if question.any_vessel else Images, question, decider, patience)
    swept = Sweep(at_size, bounds.rank).run(claims, bounds.rounds, deadline, question.jobs)
    for claim, findings in zip(claims, swept, strict=True):
        verdict = bounds.verdict(solver_version(solver), claim.name, findings)
        obligations = tuple(o for finding in findings.values() for o in finding.obligations)
        reply = Reply(verdict, obligations, _smallest_among(findings, question))
        remark = next((f.note for f in findings.values() if f.status == "proved" and f.note), "")
        if not question.any_vessel:
            reply = replace(reply, warning=remark)
        elif remark and verdict.status != "refuted":
            reply = _with(reply, extent=f"{verdict.extent}, with {remark}")
        if verdict and question.solver == "coq":
            note = "only Z3 proves it, and Coq checks nothing but proofs from the theorems"
            reply = _with(reply, status="unknown", note=note)
        found[claim] = reply
    return found


def _smallest_among(findings: Findings, question: Question) -> Scope | None:
    """One that is smallest within the bounds is smallest of all, if they hold each smaller size."""
    bounds = question.bounds
    size = next((size for size, f in findings.items() if f.status == "refuted"), None)
    if size is None or (question.any_vessel and any(f.note for f in findings.values())):
        return None
    if question.any_vessel:
        return "all-sizes" if size[0] == 1 else "bounded"
    return "bounded" if sum(size) - 2 > min(bounds.elements, bounds.sets) else "all-sizes"


def _seen_from_beyond(reply: Reply, draft: Draft, question: Question) -> Reply:
    """A reply within the bounds, with what is known of larger sizes."""
    verdict = reply.verdict
    if verdict.status == "refuted" or verdict.scope == "all-sizes":
        return reply
    if draft.found:
        return Reply(_refuted(verdict.claim, draft.found))
    if verdict and (question.all_sizes or draft.expected_at):
        note = verdict.note or "it is settled within these bounds, but not proved for all sizes"
        reply = _with(reply, status="unknown", note=note)
    return replace(reply, expected_at=draft.expected_at)


def _premises_never_met(
    verdicts: Mapping[Claim, Verdict], question: Question, deadline: Deadline
) -> dict[Claim, tuple[str, ...]]:
    """For each proved claim, those that are proved never to be met as far as it reaches."""
    question = replace(question, solver="z3", keep_obligations=False)
    doubts: dict[Claim, Claim] = {
        never: claim
        for claim, verdict in verdicts.items()
        for never in (claim.premises() if verdict else ())
        if not _fails_on_a_sample(never, question)
    }
    bounded = [never for never in doubts if verdicts[doubts[never]].scope == "bounded"]
    drafts = _drafts(list(doubts), question, deadline)
    found = _by_theorems({d: x for d, x in drafts.items() if x.is_general}, question, deadline)
    found |= _within_bounds([d for d in bounded if d not in found], question, deadline)
    never_met = [d for d in doubts if d in found and found[d].verdict]
    return {claim: tuple(d.name for d in never_met if doubts[d] == claim) for claim in verdicts}


def _fails_on_a_sample(claim: Claim, question: Question) -> bool:
    """Most premises are met at once, and need no solver."""
    if question.any_vessel or not isinstance(claim, Expression):
        return False
    sizes = (size for size in question.bounds.sizes if max(size) <= 2)
    found = (case for n, m in sizes for case in cases.samples(n, m, question.reduction, 4))
    return any(counterexample(claim, case) for case in found)
