"""`overstow verify` and `overstow report`: one run, as a table or as a page."""

import shlex
from pathlib import Path

from ..formats import InputError, write_whole
from ..spec import SetCover
from ..spec.theorems import OF_THE_REPORT
from . import exits, options, subjects, terminal
from .call import Call, Printout, command

_SEED = 2008
_EFFORT = (
    options.THEOREM,
    options.size(),
    options.option("--all in_full", "A row for every lemma and every test."),
    options.option("--quick", "Smaller bounds and fewer instances."),
    options.option("--coq", "Have Coq check the proofs too. Needs coqc."),
    options.option("--seed", f"For random instances.  [default: {_SEED}]", "S", int, default=_SEED),
    *options.WORKERS,
)


@command("Run every check, and print what is proved.", *_EFFORT)
def verify(call: Call) -> Printout:
    """Run every check at its default size, or those of one --theorem alone.

    That is Theorem 20 and the other proofs for all sizes, the bounded proofs, the report's
    examples, random and exhaustive tests, the audit, and each method on the broken variants, which
    it must catch.
    """
    return _run(call, "overstow verify")


@command(
    "Run every check, and write one HTML page.",
    options.output_file("-o --output", "The page.", "OUT.html", required=True),
    options.option("--example", "A set cover to show, for Example 8.", "FILE", options.INPUT),
    *_EFFORT,
    *options.REDUCING,
)
def report(call: Call) -> Printout:
    """Run `verify`, and write what it found as one page that loads nothing from the network.

    The page is written whatever the verdict, and the exit code is that of `verify`.
    """
    from ..report.page import render

    example = None
    if call.theorem not in (None, *OF_THE_REPORT):
        call.refuse(["example"], "is for the report's theorem")
    elif call.example is not None:
        name, example, *_ = subjects.read(call.example, subjects.chosen(call), call)
        if not isinstance(example, SetCover):
            raise InputError(f"{name}: --example takes a set cover")
    code, document, lines = _run(call, "overstow report -o audit.html")
    write_whole(call.output, render(document, example))
    return Printout(code, document, [*(lines or ()), f"The page is {call.output}."])


def _run(call: Call, line: str) -> Printout:
    from .. import report as verification
    from ..proofs.logic.coq import coqc
    from .verdict_table import run_lines

    if call.theorem in (None, *OF_THE_REPORT):
        call.refuse(["size"], "goes with a --theorem other than the report's")
    if call.coq and not coqc.command():  # said now, as the other checks take a while
        terminal.warn(coqc.MISSING)
    effort = verification.QUICK if call.quick else verification.FULL
    given = call.given("theorem", "size", "seed", "jobs")
    run = verification.verify(effort, coq=call.coq, timeout=call.deadline.left(), **given)
    # Folders and the page's own name are left out, as they are the referee's own.
    for name, value in call.given("theorem", "example", "size", "quick", "coq", "seed").items():
        line += f" --{name}" + f" {shlex.quote(Path(str(value)).name)}" * (value is not True)
    document = verification.verification_document(run, line)
    return Printout(exits.FOR_STATUS[run.status], document, run_lines(run, call.in_full))
