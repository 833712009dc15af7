"""`overstow audit`"""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

import click

from ..formats import InputError, write_whole
from ..formats.errors import counted
from . import evidence, exits, options, terminal
from .call import Call, Printout, command
from .terminal import Grid

if TYPE_CHECKING:
    from ..proofs.audit import AuditResult, StepResult
    from ..proofs.audit.errata import Erratum

_STATUSES = ("valid", "flawed", "unknown", "not-mechanised")


@command(
    "Check the report's proofs, step by step.",
    click.Argument(["steps"], nargs=-1, metavar="[STEP]..."),
    options.option("--all in_full", "List every step, and show each flaw in full."),
    options.THEOREM,
    options.size(),
    *options.bounds("3"),
    *options.PROVER,
    options.output_folder("--draw pictures", "Draw each flaw, before and after its repair."),
    *options.WORKERS,
)
def audit(call: Call) -> Printout:
    """Prove each step of the report's proofs from its premises, for all sizes, or find a case
    within the bounds that breaks it. Each repair is proved too.

    Naming a STEP, or a result such as prop-18, checks just that and shows it in full.
    """
    if call.theorem:
        call.refuse(["elements", "sets"], "does not go with --theorem, whose bound is --size")
    else:
        call.refuse(["size"], "needs --theorem; the report has --elements and --sets")
    from ..proofs.audit import audit as run
    from ..proofs.audit.document import audit_document
    from ..proofs.audit.outline import NoSuchStep, is_named

    steps, given = call.steps, call.given("theorem", "size", "elements", "sets", "solver", "jobs")
    given |= {"keep_obligations": bool(call.export), "timeout": call.deadline.left()}
    try:
        result = run(steps=steps, graph=False, **given)
    except NoSuchStep as error:
        raise InputError(f"{error} (overstow audit --all lists them)") from None
    named = [step for step in result.steps if is_named(step.id, steps)]
    behind = [step.id for step in result.steps if not is_named(step.id, steps)]
    result = replace(result, steps=tuple(named))
    document = audit_document(result)
    evidence.export(call, result)
    if pictures := call.pictures:
        from ..report.page.flaws import flaw_pictures

        pictures.mkdir(parents=True, exist_ok=True)
        for step in (
            step for step in document["steps"] if "instance" in step.get("counterexample", ())
        ):
            for moment, svg in flaw_pictures(step).items():
                write_whole(pictures / f"{step['id']}-{moment}.svg", svg)
    lines: list[str | Grid] = [line for step in named if steps for line in _details(step)]
    if not steps:
        lines += (_in_full if call.in_full or call.theorem else _summary)(result)
    if behind:
        lines.append(f"Undecided among the steps that this rests on: {', '.join(behind)}.")
    lines += _conclusion(result, document["headline"])
    return Printout(exits.FOR_STATUS[result.status], document, lines)


def _summary(result: "AuditResult") -> Iterator[str | Grid]:
    from ..proofs.audit.errata import errata

    claims = dict.fromkeys(step.claim for step in result.steps)
    by_claim = ((claim, _tally(s for s in result.steps if s.claim == claim)) for claim in claims)
    yield Grid(("result", "steps"), by_claim)
    yield ""
    if found := errata(result):
        rows = ((e.kind, e.title, _repair_in_brief(e), _names(e)) for e in found)
        yield Grid(("kind", "flaw", "repair", "step"), rows)
        yield ""
    yield "Name a step or a result to see it in full, or add --all."


def _repair_in_brief(erratum: "Erratum") -> str:
    if erratum.repair == "proved":
        return "all sizes" if erratum.scope == "all-sizes" else "bounded"
    return "none" if erratum.repair == "refuted" else "unknown"


def _names(erratum: "Erratum") -> str:
    first, *others = erratum.steps
    return f"{first.id} and {len(others)} more" if others else first.id


def _in_full(result: "AuditResult") -> Iterator[str | Grid]:
    from ..proofs.audit.errata import errata

    yield Grid(("step", "verdict", "scope", "remark"), map(_row, result.steps))
    yield ""
    for erratum in errata(result):
        yield from (f"{erratum.title} ({erratum.kind})", "")
        for step in erratum.steps:
            yield from _details(step)


def _row(step: "StepResult") -> tuple[str, ...]:
    remarks = [_fault(step)]
    if step.repair is not None:
        remarks.append(f"repair {step.repair.status}")
    if step.forward_references:
        remarks.append(f"looks ahead to {', '.join(step.forward_references)}")
    if step.rests_on_flaws:
        remarks.append(f"rests on the flaw in {', '.join(step.rests_on_flaws)}")
    if step.status == "unknown" or (step.status, step.scope) == ("valid", "bounded"):
        remarks.append(step.note)
    return step.id, step.status, step.extent, "; ".join(filter(None, remarks))


def _fault(step: "StepResult") -> str:
    if step.flaw_class or step.status != "flawed":
        return step.flaw_class or ""
    return "false statement" if step.is_false else "does not follow"


def _details(step: "StepResult") -> Iterator[str]:
    kind = f" ({_fault(step)})" if _fault(step) else ""
    yield f"{step.id}: {step.status}{kind}"
    yield from evidence.listed(
        place=step.place,
        says=step.statement,
        uses=", ".join([*step.depends_on, *step.definitions]),
        scope=step.extent,
        proof=", ".join(step.theorems),
        needs="" if step.status == "flawed" else _repairs_needed(step),
        note=step.note,
        fault=step.explanation,
    )
    if found := step.counterexample:
        yield from evidence.counterexample_lines(found)
        yield from evidence.listed(here=found.reason)
    roles = evidence.roles_in(found) if found else {}
    if step.broken is not None:
        yield from evidence.labelled("becomes", *evidence.placement_lines(step.broken, roles))
    if (repair := step.repair) is not None:
        outcome = f"{repair.status}: {repair.note or repair.extent}"
        yield from evidence.listed(repair=f"{repair.statement} ({outcome})")
        yield from evidence.listed(proof=", ".join(repair.theorems) * (repair.scope == "all-sizes"))
        if repair.after is not None:
            yield from evidence.labelled("repaired", *evidence.placement_lines(repair.after, roles))
    yield ""


def _repairs_needed(step: "StepResult") -> str:
    """A valid step only follows from its premises. It may be false where one of them is."""
    parts = (
        ("the repair of", step.rests_on_repairs),
        ("a repair, which is not proved, of", step.rests_on_flaws),
    )
    return "; ".join(f"{what} {', '.join(flaws)}" for what, flaws in parts if flaws)


def _tally(steps: Iterable["StepResult"]) -> str:
    counts = Counter[str](step.status for step in steps)
    return ", ".join(f"{counts[status]} {status}" for status in _STATUSES if counts[status])


def _conclusion(result: "AuditResult", headline: str) -> Iterator[str]:
    count, time = counted(len(result.steps), "step"), terminal.seconds(result.seconds)
    reach = f"{result.reach}; " * any(result.steps)
    yield f"{count}: {_tally(result.steps)} ({reach}{time})."
    for fact in result.assumes:
        yield from evidence.listed(cited=fact)
    doubt = "; some steps or repairs are undecided" * (result.status == "unknown")
    if result.steps and all(step.status == "not-mechanised" for step in result.steps):
        headline, doubt = "no step has a formula, so none was checked", ""
    yield f"{result.status}: {headline}{doubt}."
