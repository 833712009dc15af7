"""The commands on a single instance: `reduce`, `solve`, `score` and `draw`."""

import time
from functools import cache, partial

import click

from .. import formats
from ..formats import InputError, assignment_rows, dumps, to_document, write_whole
from ..formats.errors import counted
from ..formats.results import present, violation_document
from ..solvers import Engine, MloSolution, solve_mlo
from ..solvers.lp import integer_program
from ..spec import Instance, overstows_by_transport, violations
from ..workers import OUT_OF_TIME, Deadline, Unfinished, checkpoint, run_parts
from . import evidence, exits, options, subjects, terminal
from .alarm import in_time
from .call import Call, Printout, command

_NOTHING = MloSolution("unknown", None, 0, None, "none")


@command(
    "Print what a reduction makes of an instance.",
    options.input_file(),
    options.output_file("-o --output", "Write it here.", "FILE.json"),
    *options.SUBJECT,
    *options.REDUCING,
)
def reduce(call: Call) -> Printout:
    """Print the MLO instance that Definition 9 makes of the set cover in FILE, as JSON.

    Without k it has no allowed_overstows. A circle of arcs goes to its own theorem. With
    --theorem, FILE is an instance of that theorem's source. A FILE of - is standard input.
    """
    image = subjects.read(call.file, subjects.chosen(call), call).image()
    document = to_document(image) if isinstance(image, Instance) else image
    if not call.output:
        return Printout(exits.HOLDS, document, None)
    write_whole(call.output, dumps(document))
    return Printout(exits.HOLDS, {"output": str(call.output)}, [])


@command(
    "Find the fewest lid overstows of an MLO instance.",
    options.input_file(),
    options.output_file("--export", "First write it as an integer program.", "FILE.lp"),
    options.ENGINE,
    options.TIMEOUT,
    *options.READING,
)
def solve(call: Call) -> Printout:
    """Find a legal assignment with the fewest lid overstows for the MLO instance in FILE.

    A FILE of - is standard input. The output of --json is an assignment that `score` reads.
    """
    deadline = call.deadline
    read = partial(formats.read_instance, call.file, format=call.format, **call.reading)
    instance = in_time(deadline, read)
    if call.export:
        if text := instance and in_time(deadline, partial(integer_program, instance)):
            write_whole(call.export, text)
        else:
            terminal.warn(f"{call.export} is not written: {OUT_OF_TIME}")
    started = time.monotonic()
    found, note = _solved(instance, call.engine, deadline) if instance else (_NOTHING, OUT_OF_TIME)
    allowed = instance.allowed_overstows if instance else None
    answer = None if allowed is None else found.answer(allowed)
    document = {
        "status": found.status,
        "overstows": found.overstows,
        "lower_bound": found.lower_bound,
        **present(answer=answer, note=note),
        "engine": found.engine,
        "seconds": round(time.monotonic() - started, 3),
        "assignment": None if found.assignment is None else assignment_rows(found.assignment),
    }
    lines = [f"{found.status}: {_in_words(found, note)}"]
    lines += [f"Is there a legal assignment with at most {allowed}? {answer}"] if answer else []
    lines += (f"  {row}" for row in evidence.placement_lines(found.assignment or {}, {}))
    settled = found.status in ("optimal", "infeasible") or answer in ("yes", "no")
    return Printout(exits.HOLDS if settled else exits.UNDECIDED, document, lines)


def _solved(vessel: Instance, engine: Engine, deadline: Deadline) -> tuple[MloSolution, str | None]:
    """The solution, and why the search stopped short if it did."""
    work = partial(solve_mlo, vessel, engine=engine, on_progress=checkpoint)
    [result] = run_parts("Solving", [work], deadline)
    if isinstance(result, Unfinished):
        return (_NOTHING if result.so_far is None else result.so_far), result.reason
    return result, None


def _in_words(solution: MloSolution, note: str | None) -> str:
    if solution.status == "infeasible":
        return "there is no legal assignment"
    if solution.status == "optimal":
        return f"the fewest lid overstows are {solution.overstows}"
    best = f"the best assignment found has {solution.overstows} lid overstows"
    if solution.overstows is None:
        best = "no legal assignment was found"
    return f"{note or 'the solver gave up'}; {best}, and none has fewer than {solution.lower_bound}"


@command(
    "Check an assignment, and count its lid overstows.",
    options.input_file("instance"),
    options.input_file("assignment"),
    *options.READING,
)
def score(call: Call) -> Printout:
    """Say whether ASSIGNMENT is legal for INSTANCE (Definition 2), and count its lid overstows.

    Either file may be - for standard input. A saved counterexample serves as both.
    """
    instance = formats.read_instance(call.instance, format=call.format, **call.reading)
    assignment = formats.read_assignment(call.assignment, instance, **call.reading)
    broken = violations(instance, assignment)
    caused = {} if broken else overstows_by_transport(instance, assignment)
    causes = sorted((transport, count) for transport, count in caused.items() if count)
    total, allowed = sum(caused.values()), instance.allowed_overstows
    within = None if allowed is None else not broken and total <= allowed
    document = {
        "legal": not broken,
        "overstows": None if broken else total,
        "allowed": allowed,
        "within": within,
        "violations": [violation_document(violation) for violation in broken],
        "by_transport": [{"from": s, "to": e, "overstows": n} for (s, e), n in causes],
    }
    if broken:
        return Printout(exits.REFUTED, document, ["illegal:", *(f"  {each}" for each in broken)])
    line = f"legal: {counted(total, 'lid overstow')}"
    if allowed is not None:
        line += f", {'within' if within else 'above'} the {allowed} allowed"
    return Printout(exits.HOLDS, document, [line, *(f"  {t} causes {n}" for t, n in causes)])


@command(
    "Draw a vessel, or what a reduction makes of an instance, as SVG.",
    options.input_file(),
    options.input_file("assignment", required=False),
    options.output_file("-o --output", "The picture.", "OUT.svg", required=True),
    options.option("--title", "The picture's heading.", "TEXT"),
    options.option("--optimal", "Stow it with the fewest lid overstows."),
    *options.SUBJECT,
    options.TIMEOUT,
    *options.REDUCING,
)
def draw(call: Call) -> Printout:
    """Draw the MLO instance in FILE, or the one that corresponds to the set cover in FILE.

    A circle of arcs is drawn beside its instance, and is coloured if it can be.
    An illegal ASSIGNMENT is drawn with its faults, and the exit code is then 1.
    """
    from ..formats import pictures

    if call.optimal and call.assignment is not None:
        raise click.UsageError("--optimal does not go with an ASSIGNMENT.")
    or_vessel = not call.given("theorem", "reduction")
    given = subjects.read(call.file, subjects.chosen(call), call, or_vessel)
    vessel = cache(partial(_vessel, given))
    # A picture knows the built-in maps, and shows what they start from too.
    shown = vessel() if call.reduction or isinstance(given.problem, dict) else given.problem
    assignment, code, more = None, exits.HOLDS, {}
    if call.assignment is not None:
        assignment = formats.read_assignment(call.assignment, vessel(), **call.reading)
        if broken := violations(vessel(), assignment):
            terminal.warn(f"the assignment is illegal, as {call.output} shows: {broken[0]}")
            code = exits.REFUTED
    elif call.optimal:
        solution, note = _solved(vessel(), "auto", call.deadline)
        assignment = solution.assignment
        more = {"status": solution.status, "overstows": solution.overstows}
        if not solution:
            terminal.warn(_in_words(solution, note))
            code = exits.HOLDS if solution.status == "infeasible" else exits.UNDECIDED
    write_whole(call.output, pictures.draw(shown, assignment, title=call.title))
    legal = None if assignment is None else code != exits.REFUTED
    return Printout(code, {"output": str(call.output), "legal": legal, **more}, [])


def _vessel(given: subjects.Given) -> Instance:
    if not isinstance(image := given.image(), Instance):
        raise InputError(f"{given.name}: its image is not a vessel, so there is nothing to draw")
    return image
