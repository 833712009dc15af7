"""`overstow prove`"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import click

from ..formats.results import counterexample_document, present, verdict_document
from ..formats.writing import Document
from ..spec.reduction import DEFINITION_9
from ..spec.theorems import BEYOND_THE_REPORT, SUMMARIES, THEOREMS
from ..spec.variants import VARIANTS
from ..spec.verdicts import Verdict, worst
from . import evidence, exits, options, terminal
from .call import Call, Printout, command
from .columns import folded

if TYPE_CHECKING:
    from ..proofs import ProofResult

_OF_A_CLAIM = ("elements", "sets", "exact", "one_query")


@command(
    "Prove the claims, within bounds or for all sizes.",
    click.Argument(["claims"], nargs=-1, type=click.Choice(list(SUMMARIES)), metavar="[CLAIM]..."),
    options.THEOREM,
    options.size(click.IntRange(0)),
    *options.bounds("6"),
    options.option("--exact", "That size only, not the smaller ones."),
    options.option("--all-sizes", "Every size, by induction."),
    options.option("--one-query", "No lemmas. The bounds default to 3."),
    options.VARIANT,
    *options.PROVER,
    *options.KEEPING,
    *options.WORKERS,
    epilog="\b\n" + "\n".join(folded(f"Claims: {', '.join(SUMMARIES)}.", 78)),
)
def prove(call: Call) -> Printout:
    """Prove each CLAIM, or all of them, for every instance with 1 ≤ n ≤ N and 1 ≤ m ≤ M.

    A --theorem is proved for all sizes if its proof closes, and otherwise up to --size.
    """
    _require_one_question(call)
    from .. import proofs

    result = proofs.prove(
        call.claims or None,
        reduction=VARIANTS[call.reduction],
        keep_obligations=bool(call.export),
        timeout=call.deadline.left(),
        **call.given("theorem", "size", "all_sizes", "solver", "jobs", *_OF_A_CLAIM),
    )
    verdicts, where = result.verdicts, evidence.export(call, result)
    cases = [*sorted(verdicts, key=lambda v: v.claim != "prop-19"), *_open(verdicts[0])]
    evidence.keep(call, (each.counterexample for each in cases))
    status = worst(verdict.status for verdict in (*verdicts, *result.repairs))
    document = present(
        status=status,
        **call.given("theorem" if call.theorem else "reduction"),
        claims=[verdict_document(verdict) | _guidance(verdict) for verdict in verdicts],
        repairs=[*map(verdict_document, result.repairs)] or None,
        rests_on=result.rests_on or None,
    )
    return Printout(exits.FOR_STATUS[status], document, [*_lines(result, call.reduction), *where])


def _require_one_question(call: Call) -> None:
    is_varied = call.reduction != DEFINITION_9.name
    if call.theorem is None:
        call.refuse(["size"], "goes with --theorem. A claim has --elements and --sets")
    else:
        because = "does not go with --theorem, whose bound is --size"
        if call.claims or is_varied:
            raise click.UsageError(f"{'A CLAIM' if call.claims else '--reduction'} {because}.")
        call.refuse(_OF_A_CLAIM, because)
    only_all_sizes = next((claim for claim in call.claims if claim in THEOREMS), None)
    if (only_all_sizes or call.all_sizes) and (call.exact or call.one_query):
        asked = f"{only_all_sizes} implies --all-sizes, which" if only_all_sizes else "--all-sizes"
        raise click.UsageError(f"{asked} goes with neither --exact nor --one-query.")
    if call.solver == "coq" and not (only_all_sizes or call.all_sizes or call.theorem):
        raise click.UsageError("Coq checks the proofs for all sizes: add --all-sizes.")
    if is_varied and (apart := [claim for claim in call.claims if claim in BEYOND_THE_REPORT]):
        raise click.UsageError(f"{apart[0]} has a map of its own, so --reduction does not apply.")


def _open(verdict: Verdict) -> Sequence[Any]:
    return getattr(verdict, "open", ())


def _guidance(verdict: Verdict) -> Document:
    """What only the verdict on a --theorem has."""
    steps = [
        present(
            name=step.name,
            advice=step.advice,
            counterexample=step.counterexample and counterexample_document(step.counterexample),
        )
        for step in _open(verdict)
    ]
    texts = {key: getattr(verdict, key, "") for key in ("is_valid", "conclusion", "warning")}
    return {key: value for key, value in {"open": steps, **texts}.items() if value}


def _lines(result: "ProofResult", reduction: str) -> Iterator[str | terminal.Grid]:
    if reduction != DEFINITION_9.name:
        owed = "It is a correct reduction if prop-19 holds."
        yield from (f"Variant {reduction}: {VARIANTS[reduction].summary}. {owed}", "")
    verdicts, repairs = [*result.verdicts], result.repairs
    if repairs:
        weakest = next((v for v in repairs if not v), replace(repairs[0], extent="all sizes"))
        verdicts.append(replace(weakest, claim="repairs", seconds=sum(v.seconds for v in repairs)))
    says = SUMMARIES | {"repairs": f"those of the audit, as {len(repairs)} theorems"}
    rows = [_row(v, getattr(v, "summary", None) or says[v.claim]) for v in verdicts]
    yield terminal.Grid(("claim", "says", "method", "scope", "verdict", "time"), rows)
    yield from evidence.explained(verdicts)
    is_valid = getattr(first := verdicts[0], "is_valid", "")
    yield from evidence.section(f"It is about {first.ranges_over}:", is_valid.splitlines())
    for step in _open(first):
        yield from ("", f"Open: {step.name}: {step.advice}.")
        yield from evidence.counterexample_lines(step.counterexample) if step.counterexample else ()
    if any(v.status == "proved" and v.scope == "all-sizes" for v in verdicts):
        yield from ("", "The proof for all sizes rests on:")
        yield from evidence.listed(**{kind: ", ".join(x) for kind, x in result.rests_on.items()})


def _row(verdict: Verdict, says: str) -> tuple[str, ...]:
    time = terminal.seconds(verdict.seconds)
    return verdict.claim, says, verdict.method, verdict.extent, verdict.status, time
