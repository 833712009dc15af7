"""What `overstow verify` prints: a row for each theorem, and one for each kind of check."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..generators import CheckResult
from ..proofs.audit import AuditResult
from ..proofs.audit.errata import errata, headline
from ..report import Verification
from ..report.claims import ClaimResult, claim_results
from ..report.trials import Trial
from ..spec.claims import CLAIMS
from ..spec.theorems import BEYOND_THE_REPORT
from ..spec.verdicts import Verdict, worst
from . import terminal
from .evidence import explained, section
from .terminal import Grid

Row = Sequence[str]

_THE_PROBLEM = "A lid overstow is a container that must be lifted off a hatch to reach the hold."
_AGAIN = {"bounded": "the lemmas again, by another encoding", "one-query": "and each in one query"}
_INSTANCES = {"sampled": "random instances", "exhaustive": "all small instances"}
_CONCLUSIONS = {
    "proved": "minimizing lid overstows is NP-complete, given the cited facts",
    "refuted": "a check failed",
    "unknown": "some checks are undecided, so this run confirms nothing",
}


def run_lines(run: Verification, in_full: bool = False) -> Iterator[str | Grid]:
    """A part or a lemma gets a row of its own only `in_full`, or if it is not proved."""
    main, *others = claims = claim_results(run)
    lemmas = [claim for claim in others if claim.id not in BEYOND_THE_REPORT]
    shown = [c for c in claims if in_full or c not in lemmas or c.status != "proved"]
    cited = list(dict.fromkeys(fact for claim in shown for fact in claim.proof.assumes))
    if run.only is None:
        yield from (_THE_PROBLEM, "")
    headings = ("theorem", "says", "scope", "rests on", "verdict")
    yield Grid(headings, (_claim(claim, cited) for claim in shown))
    if others:
        yield from ("", f"The report has {main.id} and its lemmas. The rest go beyond it.")
    yield from section("Cited, not checked:", (f"[{i}] {fact}" for i, fact in enumerate(cited, 1)))
    timed = shown if in_full else [main]
    by_coq = " (the bounds are ours; Coq proves them polynomial)" * ("Coq" in main.checked_by)
    yield from section(
        f"Running times{by_coq}:", (f"{c.id}: {time}" for c in timed for time in c.running_times)
    )
    yield ""
    yield Grid(("check", "what", "scope", "verdict"), _other_checks(run, lemmas, in_full))
    if run.audit is not None:
        yield from ("", *_flaws(run.audit))
    yield from explained([replace(verdict, assumes=()) for verdict in run.verdicts if not verdict])
    doubts = (_doubt(trial) for trial in run.trials if trial.status != "passed")
    yield from section("", dict.fromkeys(doubts))
    conclusion = _CONCLUSIONS[run.status]
    if run.only is not None and run.status == "proved":
        more = filter(None, (getattr(main.proof, key) for key in ("conclusion", "warning")))
        conclusion = "; ".join([f"{main.says}, for {main.proof.extent}", *more])
    yield from ("", f"{run.status}: {conclusion} ({terminal.seconds(run.seconds)}).")


def _claim(claim: ClaimResult, cited: list[str]) -> Row:
    marks = "".join(f"[{i}]" for i, fact in enumerate(cited, 1) if fact in claim.proof.assumes)
    rests_on = " ".join(filter(None, [", ".join(claim.checked_by), marks]))
    return claim.id, claim.in_words, claim.proof.extent, rests_on, claim.status


def _other_checks(run: Verification, lemmas: Sequence[ClaimResult], in_full: bool) -> Iterator[Row]:
    if lemmas:
        says = "the report's, on the vessels that its map makes"
        proofs = [replace(c.proof, status=c.status) for c in lemmas if c.id in CLAIMS]
        yield _together("lemmas", says, proofs)
        for kind, says in _AGAIN.items():
            yield _together(kind, says, [v for v in run.proofs[kind] if v.claim in CLAIMS])
    if grounded := [v for v in run.proofs.get("bounded", ()) if v.claim not in CLAIMS]:
        if in_full:
            yield from (_together("grounded", verdict.claim, [verdict]) for verdict in grounded)
        else:
            says = f"{len(grounded)} other reductions, any numbers"
            yield "grounded", says, "small sizes (see --all)", worst(v.status for v in grounded)
    for method in _INSTANCES:
        checks = {id: c for id in run.checks for c in run.checks[id] if c.verdict.scope == method}
        yield from _tests(method, checks, run.seed, in_full)
    if run.examples:
        examples = ", ".join(verdict.claim.removeprefix("example-") for verdict in run.examples)
        status = worst(verdict.status for verdict in run.examples)
        yield "examples", "the report's own, recomputed", f"Examples {examples}", status
    if (audit := run.audit) is not None:
        checked = sum(step.status in ("valid", "flawed") for step in audit.steps)
        says = f"{checked} of {len(audit.steps)} written steps, with repairs"
        yield "audit", says, audit.reach, audit.status
    for broken, outcome in (True, "broken reductions caught"), (False, "harmless changes accepted"):
        if trials := [trial for trial in run.trials if trial.variant.broken == broken]:
            yield _trials(outcome, trials)


def _tests(method: str, checks: dict[str, CheckResult], seed: int, in_full: bool) -> Iterator[Row]:
    if in_full or len(checks) == 1:
        for id, check in checks.items():
            verdict = check.verdict
            yield method, f"{_INSTANCES[method]} for {id}", verdict.extent, verdict.status
    elif checks:
        count = f"{sum(check.examples for check in checks.values()):,}"
        extent = f"{count}, seed {seed}" if method == "sampled" else f"{count} (see --all)"
        status = worst(check.verdict.status for check in checks.values())
        yield method, f"{_INSTANCES[method]} for {len(checks)} reductions", extent, status


def _together(kind: str, says: str, verdicts: Sequence[Verdict]) -> Row:
    status = worst(verdict.status for verdict in verdicts)
    extents = {verdict.extent for verdict in verdicts if verdict.status == status}
    return kind, says, extents.pop() if len(extents) == 1 else "differs by claim", status


def _trials(outcome: str, trials: Sequence[Trial]) -> Row:
    names = {(trial.theorem, trial.variant.name) for trial in trials}
    right = names - {(t.theorem, t.variant.name) for t in trials if t.status != "passed"}
    says = f"{len(right)} of {len(names)} {outcome}"
    left_open = sum(t.verdict.status == "unknown" and not t.caught for t in trials)
    extent = f"{len(trials)} trials" + f", {left_open} undecided" * bool(left_open)
    return "variants", says, extent, worst(trial.status for trial in trials)


def _flaws(audit: AuditResult) -> Iterator[str]:
    if audit.status == "unknown":
        yield "The audit of the written proof is not complete, so there may be more to find."
    if errata(audit) or audit:
        yield f"The written proof: {headline(audit)}."
    yield from (f"  {e.title} ({e.kind})" for e in errata(audit) if not e.is_brief)


def _doubt(trial: Trial) -> str:
    verdict = trial.verdict
    if verdict.status == "unknown":
        return f"variants of {trial.theorem}, {trial.method}: {verdict.note}"
    return f"variant {trial.variant.name}, {trial.method}: {verdict.status}, which is wrong"
