"""`overstow refute`, and `overstow find`, which refutes a claim's denial."""

from collections.abc import Iterator
from itertools import accumulate
from typing import TYPE_CHECKING

import click

from ..formats import InputError, Limits
from ..formats.source import load
from ..spec.reduction import DEFINITION_9
from ..spec.variants import VARIANTS
from ..spec.verdicts import worst
from ..workers import Deadline
from . import evidence, exits, options
from .answers import reply_document, reply_lines, reply_table
from .call import Call, Printout, command

if TYPE_CHECKING:
    from ..proofs.queries.questions import Question, Reply

_ALONE = "the expression"
"""The place of a claim that is in no file."""
_SETTINGS = {"ignore_unknown_options": True}  # an expression may begin with a minus
_WITH_ANY_VESSEL = "With --any-vessel, at most this many"
_ASKING = (
    *options.bounds("6"),
    options.option("--any-vessel", "Ask about every valid MLO instance."),
    options.option("--ports", f"{_WITH_ANY_VESSEL} ports.  [default: 5]", "P", options.BOUND),
    options.option("--columns", f"{_WITH_ANY_VESSEL} columns.  [default: 2]", "L", options.BOUND),
    options.option("--all-sizes", "Let no bounds limit the verdict."),
    options.VARIANT,
    *options.PROVER,
    *options.KEEPING,
    *options.WORKERS,
    *options.limits("max_expression", "max_nesting"),
)


@command(
    "Prove a claim of your own, or find a smallest counterexample.",
    click.Argument(["expression"], required=False),
    options.option("--file", "Claims, one to a line. # begins a comment.", "FILE", options.INPUT),
    options.ENCODING,
    *options.limits("max_file_size"),
    *_ASKING,
    context_settings=_SETTINGS,
)
def refute(call: Call) -> Printout:
    """Prove EXPRESSION, for all sizes if that can be done, or find a smallest counterexample.

    The claim is of every MSC* instance, every k, and every legal assignment of the corresponding
    MLO instance. With --any-vessel it is of every valid MLO instance instead. With bounds and no
    --all-sizes, it is of those bounds alone. So it is with --reduction.

    It is written as in Python, with integers, + - * // % **, comparisons, and, or, not,
    implies(a, b), iff(a, b), min, max, abs, all, any, sum, len, range(a, b) and these:

    \b
      P, L                 the numbers of ports and of columns
      ports, columns       the ranges 1..P and 1..L
      locations            the range 1..2L, of over(j) and under(j) for each column j
      capacity(l), allowed M and k'
      free(s, e)           the free containers from port s to port e
      placed(s, e, l)      those of them in location l
      preplaced(s, e, l)   the pre-placed ones there
      on_off(j, p)         the hold of column j is loaded or discharged at port p
      overstows            all lid overstows; caused(s, e) is those of one transport
      min_overstows        the fewest lid overstows of any legal assignment
      optimal              this assignment has the fewest
      some_assignment(c)   c is true of some legal assignment of this vessel

    \b
    Without --any-vessel there are also:
      n, m, k              the numbers of elements and of sets, and the size of cover asked for
      elements, sets       the ranges 1..n and 1..m
      blocker_overstows    the lid overstows that the blocker causes
      expensive            x: the expensive locations that carry the blocker
      misplaced            the element transports that are not above a set that holds them
      min_cover            the size of a smallest cover
      member(i, j)         s_i is in C_j; false for an expensive column j
      column(i), cost(i)   the column that carries e_i, and its lid overstows
      blocked(j)           column j carries a container of the blocker

    \b
    For example: overstow refute 'overstows >= 2*n*m + expensive'
                 overstow refute 'implies(P <= 2, overstows == 0)' --any-vessel
    """
    if (call.expression is None) == (call.file is None):
        raise click.UsageError("Give either an EXPRESSION, in quotes, or --file FILE.")
    texts = {_ALONE: call.expression} if call.file is None else dict(_claims_in_file(call))
    return _answer(call, texts, finding=False)


@command(
    "Find a smallest case in which a claim holds.",
    click.Argument(["expression"]),
    *_ASKING,
    context_settings=_SETTINGS,
)
def find(call: Call) -> Printout:
    """Find a smallest vessel and legal assignment of which EXPRESSION is true.

    The expression and the options are those of `overstow refute`. The exit code is 0 if an example
    is found, 1 if there is none as far as the verdict reaches, and 3 if that is undecided.

    \b
    For example: overstow find 'min_overstows == 3' --any-vessel --draw three.svg
    """
    return _answer(call, {_ALONE: call.expression}, finding=True)


def _answer(call: Call, texts: dict[str, str], finding: bool) -> Printout:
    question = _question(call)
    replies = _replies(texts, finding, call.limits, question, call.deadline)
    status = worst(reply.verdict.status for reply in replies)
    cases = (reply.verdict.counterexample for reply in replies)
    evidence.keep(call, cases, "example" if finding else "counterexample")
    shared = {} if call.any_vessel else {"reduction": call.reduction}
    documents = [reply_document(reply, finding) | shared for reply in replies]
    vessels = "any vessel" if call.any_vessel else "the vessels Φ(A)"
    lines = [
        *(reply_lines(replies[0], finding, vessels) if _ALONE in texts else reply_table(replies)),
        "",
        f"This ranges over {question.ranges_over}.",
    ]
    if (variant := question.reduction) != DEFINITION_9:
        lines.append(f"It is of the variant {variant.name}: {variant.summary}.")
    code = exits.FOR_STATUS[status]
    if finding and status != "unknown":
        code = exits.HOLDS if status == "refuted" else exits.REFUTED
    document = documents[0] if _ALONE in texts else {"status": status, "claims": documents}
    return Printout(code, document, [*lines, *evidence.export(call, *replies)])


def _question(call: Call) -> "Question":
    from ..proofs.queries.questions import Question

    by_coq, reduction = call.solver == "coq", VARIANTS[call.reduction]
    reach = call.given("elements", "sets", "any_vessel", "ports", "columns", "all_sizes")
    means = call.given("solver", "max_bound", "jobs")
    try:
        question = Question(
            reduction=reduction, keep_obligations=bool(call.export) and not by_coq, **reach, **means
        )
    except ValueError as error:
        advice = "leave out" if call.any_vessel else "add"
        raise click.UsageError(f"{str(error).capitalize()}: {advice} --any-vessel.") from None
    if by_coq and not question.looks_beyond:
        advice = "add --all-sizes" if reduction == DEFINITION_9 else "leave out --reduction"
        raise click.UsageError(f"Coq checks the proofs for all sizes, of no variant: {advice}.")
    return question


def _claims_in_file(call: Call) -> Iterator[tuple[str, str]]:
    """Each after its place."""
    source = load(call.file, **call.reading)
    lines = [line.partition("#")[0].strip() for line in source.text.split("\n")]
    if not any(lines):
        raise source.error("", "there is no claim in it")
    return ((f"{source.name}: line {n}", line) for n, line in enumerate(lines, start=1) if line)


def _replies(
    texts: dict[str, str], finding: bool, limits: Limits, question: "Question", deadline: Deadline
) -> "list[Reply]":
    from ..proofs.queries.expressions import Expression
    from ..proofs.queries.parsing import ExpressionError
    from ..proofs.queries.refutation import replies

    claims = {}
    for place, text in texts.items():
        depth = max(accumulate((c in "([{") - (c in ")]}") for c in text), default=0)
        limits.require("max_expression", len(text), "characters", place)
        limits.require("max_nesting", depth, "nested brackets", place)
        try:
            claims[place] = Expression(text, question.any_vessel, denied=finding)
        except ExpressionError as error:
            raise InputError(f"{place}: {error}") from None
    try:
        return replies(list(claims.values()), question, deadline)
    except ExpressionError as error:
        places = (place for place, claim in claims.items() if claim.name == error.claim)
        raise InputError(f"{next(places, 'a premise')}: {error}") from None
