"""`overstow check`"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain
from typing import Any

import click

from ..formats.writing import Document
from ..generators.checks import examiner_of
from ..generators.running import runs
from ..generators.running.examiner import Examiner
from ..generators.running.results import CheckResult, Outcome, check_document
from ..spec import SetCover, to_star
from ..spec.reduction import DEFINITION_9, allowed_overstows
from ..spec.theorems import OF_THE_REPORT
from ..spec.verdicts import worst
from ..workers import OUT_OF_TIME
from . import evidence, exits, options, subjects, terminal
from .alarm import in_time
from .call import Call, Printout, command
from .subjects import AXES, Given

_EXAMPLES = 500
_FOR_PROGRAMS = ("n", "m", "assignment")
_RANGES = {
    True: "the two ranges agree",
    False: "the two ranges disagree",
    None: "too little is known to compare the ranges",
}


@command(
    "Test the theorem on random instances, all small ones, or your files.",
    options.input_file("files", "[FILE]...", nargs=-1),
    options.option("--examples", f"Instances.  [default: {_EXAMPLES}]", "N", options.POSITIVE),
    options.option("--seed", "Replays a run.  [default: a new one]", "S", int),
    options.option("--exhaustive", "Every small instance, in place of random ones."),
    *options.bounds("8, or 4 if exhaustive"),
    options.option("--points", "Like --elements, for circles.", "N", options.BOUND),
    options.option("--arcs", "Like --sets, for circles.", "M", options.BOUND),
    options.option("--size", "Bounds every size of a theorem.", "N", options.BOUND),
    *options.SUBJECT,
    options.ENGINE,
    *options.KEEPING,
    *options.WORKERS,
    *options.REDUCING,
)
def check(call: Call) -> Printout:
    """Solve set covers and their MLO instances apart, and compare the answers.

    The set covers are random, or those in each FILE. A FILE of - is standard input.
    With --theorem, the instances of its source take their place.
    """
    if call.files:
        call.refuse(["examples", "seed", "size", *AXES, "exhaustive"], "does not go with a FILE")
    elif call.k is not None:
        raise click.UsageError("-k goes with a FILE.")
    if call.exhaustive and call.given("examples", "seed"):
        raise click.UsageError("--exhaustive goes with neither --examples nor --seed.")
    # If the time runs out here, nothing below starts, so any examiner will do to say so.
    chosen = in_time(call.deadline, partial(subjects.chosen, call))
    examiner = chosen or examiner_of(OF_THE_REPORT[0])
    if call.files:
        return _check_files(call, examiner)
    examples = None if call.exhaustive else call.examples or _EXAMPLES
    bounds = call.given("size", *AXES)
    result = runs.check(examiner, bounds, examples, call.seed, call.deadline.left(), call.jobs)
    evidence.keep(call, [result.verdict.counterexample])
    own = DEFINITION_9.name if examiner.reads is SetCover else examiner.questions.theorem
    if chosen is None:  # what would have been asked is not known
        own = call.theorem or own
        verdict = replace(result.verdict, claim=call.theorem or "theorem", ranges_over="")
        result = replace(result, verdict=verdict, properties=())
    document = {"reduction": call.reduction or own} | check_document(result)
    return Printout(exits.FOR_STATUS[result.verdict.status], document, _summary(result, examiner))


def _summary(result: CheckResult, examiner: Examiner[Any]) -> Iterator[str]:
    verdict, (stand_in, tested) = result.verdict, examiner.stand_in
    why = f" ({verdict.note})" if verdict.note else ""
    yield f"{verdict.status}: {verdict.extent}{why}, in {terminal.seconds(verdict.seconds)}"
    facts = {"ranges over": verdict.ranges_over}
    if result.examples:
        shares = (("yes", result.yes), ("no", result.no))
        facts["answers"] = ", ".join(f"{n:,} {a} ({n / result.examples:.0%})" for a, n in shares)
        facts["distinct"] = f"{result.distinct:,}"
    for axis, name in enumerate(examiner.bound_names):
        facts[name] = _spread(Counter(size[axis] for size in Counter(result.sizes).elements()))
    facts["min cover"] = _spread(result.min_covers)
    if result.replaced:
        facts[stand_in] = f"{result.replaced:,} more, which test only {tested}"
    facts["properties"] = ", ".join(result.properties)
    if result.seed is not None:
        facts["replay"] = f"the same command with --seed {result.seed}"
    yield from chain(*map(evidence.labelled, facts, facts.values()))
    yield from evidence.shown(verdict.claim, verdict.counterexample)


def _spread(counts: Mapping[int, int]) -> str:
    return ", ".join(f"{value}: {count}" for value, count in sorted(counts.items()))


def _check_files(call: Call, examiner: Examiner[Any]) -> Printout:
    """Every file is read before any is solved, so that a bad one costs no waiting."""
    read = partial(subjects.read, examiner=examiner, call=call, tell=call.as_json)
    if (givens := in_time(call.deadline, lambda: [*map(read, call.files)])) is None:
        unread = dict.fromkeys(["format", "n", "m", "min_cover", "min_overstows"])
        results = [
            {"file": f, "status": "unknown", **unread, "note": OUT_OF_TIME} for f in call.files
        ]
        lines = [f"unknown: {OUT_OF_TIME} while reading"]
        return Printout(exits.UNDECIDED, {"status": "unknown", "results": results}, lines)
    pairs = [(given.examiner, given.problem) for given in givens]
    outcomes = runs.compare(pairs, call.deadline.left(), call.jobs)
    evidence.keep(call, (outcome.counterexample for outcome in outcomes))
    status = worst(outcome.status for outcome in outcomes)
    results = [
        {"file": file, "format": given.format, **outcome.document}
        for file, given, outcome in zip(call.files, givens, outcomes, strict=True)
    ]
    document = {"status": status, "results": results}
    return Printout(exits.FOR_STATUS[status], document, chain(*map(_lines, givens, outcomes)))


def _lines(given: Given, outcome: Outcome) -> Iterator[str]:
    problem, why = given.problem, f" ({outcome.note})" if outcome.note else ""
    if isinstance(problem, SetCover):
        yield f"{outcome.status}: {given.name}, n = {problem.n}, m = {problem.m}{why}"
        facts: Document = {"read as": given.layout, **dict(_optima(problem, outcome))}
    else:
        facts = {key: x for key, x in outcome.facts.items() if key not in _FOR_PROGRAMS}
        sizes = [f", {key} = {facts.pop(key)}" for key in [*facts] if type(facts[key]) is int]
        yield f"{outcome.status}: {given.name}{''.join(sizes)}{why}"
    for key, value in facts.items():
        yield from evidence.labelled(key.removesuffix("_answer"), *evidence.record_lines(value))
    yield from evidence.shown("the theorem", outcome.counterexample)


def _optima(problem: SetCover, outcome: Outcome) -> Iterator[tuple[str, str]]:
    facts, has_passed = outcome.facts, outcome.status == "passed"
    if "mapped_to_star" in facts:
        problem, facts = to_star(problem), facts["mapped_to_star"]
        yield "no cover", "so it was mapped to MSC*, and these figures are the fixed no-instance's"
    least, fewest, predicted = facts["min_cover"], facts["min_overstows"], facts["predicted_bounds"]
    if least is not None:
        yield (
            "set cover",
            f"the minimum is {least}: {evidence.named_cover(problem, facts['cover'])}",
        )
    elif predicted or outcome.status == "unknown":
        yield "set cover", _between(facts["cover_bounds"])
    if fewest is not None:
        yield "MLO", f"the fewest lid overstows are {fewest}" + f" = 2nm + {least}" * has_passed
        if (k := problem.k) is not None and has_passed:
            allowed = allowed_overstows(problem.n, problem.m, k)
            answer = "yes" if fewest <= allowed else "no"
            yield "answer", f"{answer} on both sides, for k = {k} and k' = {allowed}"
    elif predicted or outcome.status == "unknown":
        yield "MLO", _between(facts["overstows_bounds"])
    if predicted and not has_passed:
        verdict = _RANGES[facts["ranges_agree"]]
        yield "theorem", f"{verdict}: by the set cover, in MLO {_between(predicted)}"


def _between(bounds: Sequence[int | None]) -> str:
    least, most = bounds
    return f"the optimum is at least {least or 0}" + ("" if most is None else f", at most {most}")
