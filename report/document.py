"""A run as one JSON document. The HTML page is made from this alone."""

import platform
from contextlib import suppress
from dataclasses import asdict
from datetime import UTC, datetime
from importlib import metadata

from ..formats.results import verdict_document
from ..formats.writing import Document
from ..generators.running.results import check_document
from ..proofs.all_sizes.catalogue import load_theorem
from ..proofs.audit.document import audit_document
from ..spec.examples import EXAMPLES
from ..spec.theorems import BEYOND_THE_REPORT, LISTED, THEOREM_20, WHERE_HARD
from .claims import ClaimResult, claim_results, repairs_checked_by
from .run import Verification

_PACKAGES = ("overstow", "z3-solver", "cvc5", "ortools", "hypothesis", "networkx")


def verification_document(run: Verification, command: str) -> Document:
    """`command` is the one that repeats the run."""
    claims = claim_results(run)
    main, *others = theorems = [_theorem(run, claim) for claim in claims if claim.id in run.checks]
    checked_by = {"repairs_checked_by": [] if run.only else repairs_checked_by(run)}
    return {
        "status": run.status,
        "claims": [*map(_claim, claims)],
        "theorems": theorems,
        "where_hard": [] if run.only else [*map(asdict, WHERE_HARD)],
        "rests_on": {kind: list(names) for kind, names in run.rests_on.items()},
        "examples": [
            {**verdict_document(verdict), "says": EXAMPLES[verdict.claim].summary}
            for verdict in run.examples
        ],
        "audit": None if run.audit is None else audit_document(run.audit) | checked_by,
        **_tests(main),
        **{each["id"].replace("-", "_"): _tests(each) for each in others},
        "command": command,
        "seed": run.seed,
        "versions": _versions(),
        "finished": datetime.now(UTC).isoformat(timespec="seconds"),
        "seconds": round(run.seconds, 3),
    }


def _tests(theorem: Document) -> Document:
    return {key: theorem[key] for key in ("checks", "variants")}


def _claim(claim: ClaimResult) -> Document:
    return {
        "id": claim.id,
        "says": claim.says,
        "in_words": claim.in_words,
        "status": claim.status,
        "scope": claim.scope,
        "checked_by": claim.checked_by,
        "assumes": list(claim.proof.assumes),
        "running_times": claim.running_times,
        "conclusion": getattr(claim.proof, "conclusion", ""),
        "open": [{"name": s.name, "advice": s.advice} for s in getattr(claim.proof, "open", ())],
        "evidence": {kind: verdict_document(verdict) for kind, verdict in claim.evidence.items()},
    }


def _theorem(run: Verification, claim: ClaimResult) -> Document:
    is_main = run.only is None and claim.id not in BEYOND_THE_REPORT
    stated = None if is_main else run.only or load_theorem(claim.id)
    variants: dict[str, Document] = {}
    for trial in (trial for trial in run.trials if trial.theorem == claim.id):
        about = {key: getattr(trial.variant, key) for key in ("name", "summary", "broken")}
        variants.setdefault(trial.variant.name, about | {"trials": {}})["trials"][trial.method] = {
            "status": trial.status,
            "caught": trial.caught,
            "verdict": verdict_document(trial.verdict),
        }
    return {
        "id": claim.id,
        "in_words": claim.in_words,
        "main": is_main,
        "parts": [
            id for id in LISTED if is_main and id != claim.id and LISTED[id].heading == THEOREM_20
        ],
        "idea": list(stated.idea) if stated else [],
        "example": stated and stated.example,
        "checks": {check.verdict.scope: check_document(check) for check in run.checks[claim.id]},
        "variants": [*variants.values()],
    }


def _versions() -> dict[str, str]:
    versions = {"Python": platform.python_version()}
    for package in _PACKAGES:
        with suppress(metadata.PackageNotFoundError):
            versions[package] = metadata.version(package)
    return versions
