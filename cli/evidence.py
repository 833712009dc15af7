"""Set systems, assignments and counterexamples for people to read."""

import json
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import Any

from ..formats import dumps, write_whole
from ..formats.results import counterexample_document
from ..spec import Counterexample, Instance, SetCover, Transport, blocker, element_transport
from ..spec.cargo import Placement
from ..spec.verdicts import Verdict
from . import terminal
from .call import Call
from .columns import folded

_SHORT = 80


def set_name(problem: SetCover, j: int) -> str:
    return problem.names[j - 1] if problem.names else f"C{j}"


def braces(items: Iterable[object]) -> str:
    return "{" + ", ".join(map(str, items)) + "}"


def named_cover(problem: SetCover, cover: Collection[int]) -> str:
    return braces(set_name(problem, j) for j in sorted(cover))


def placement_lines(
    assignment: Mapping[Placement, int], roles: Mapping[Transport, str]
) -> Iterator[str]:
    """A line for each transport, such as `(1, 4): 2 in o1, 1 in u2`."""
    places = defaultdict(list)
    for (transport, location), count in sorted(assignment.items()):
        places[transport].append(f"{count} in {location}")
    for transport, parts in places.items():
        yield f"{transport}{roles.get(transport, '')}: {', '.join(parts)}"


def roles_in(found: Counterexample) -> dict[Transport, str]:
    """What the free transports stand for, unless another reduction chose them."""
    if (problem := found.set_cover) is None:
        return {}
    roles = {element_transport(i): f" element {s}" for i, s in enumerate(problem.elements, start=1)}
    roles[blocker(problem.n)] = " blocker"
    return roles if found.instance and set(found.instance.free) == set(roles) else {}


def labelled(label: str, *lines: str) -> Iterator[str]:
    for line in filter(None, lines):
        yield f"  {label:<12}{line}"
        label = ""


def listed(**texts: str) -> Iterator[str]:
    """Each text that is not empty, after its label. Even in a pipe, none is wider than 100."""
    for label, words in texts.items():
        for line in labelled(label, words):
            yield from folded(line, min(100, terminal.width()), line.removesuffix(words))


def _set_cover_lines(problem: SetCover) -> Iterator[str]:
    yield f"S = {braces(problem.elements)}" + ("" if problem.k is None else f", k = {problem.k}")
    for j, subset in enumerate(problem.sets, start=1):
        yield f"{set_name(problem, j)} = {braces(s for s in problem.elements if s in subset)}"


def _vessel_lines(instance: Instance) -> Iterator[str]:
    allowed = "" if instance.allowed_overstows is None else f", k' = {instance.allowed_overstows}"
    yield from listed(
        vessel=f"P = {instance.ports}, L = {instance.columns}{allowed}",
        capacity=", ".join(f"{at}: {instance.capacity[at]}" for at in instance.locations),
        free=", ".join(f"{count} of {t}" for t, count in sorted(instance.free.items())) or "none",
    )
    yield from labelled("pre-placed", *placement_lines(instance.preplaced, {}))


def record_lines(record: object) -> list[str]:
    """Some JSON on one line if it is short, and otherwise with a line for each table."""
    if not isinstance(record, Mapping):
        return [record if isinstance(record, str) else json.dumps(record)]
    parts = {name: f"{name} = {json.dumps(x)}" for name, x in record.items() if name != "version"}
    if len(whole := ", ".join(parts.values())) <= _SHORT:
        return [whole]
    tables = [name for name in parts if isinstance(record[name], list)]
    numbers = ", ".join(text for name, text in parts.items() if name not in tables)
    return [numbers, *(min(parts[x], _sparse(x, record[x]), key=len) for x in tables)]


def _sparse(name: str, table: list[Any]) -> str:
    """Such as `ld(1, 3) = 2, otherwise 0`."""
    from ..proofs.logic.records import entries

    some = [f"{name}({', '.join(map(str, at))}) = {x:d}" for at, x in entries(table).items()]
    return ", ".join([*some, "otherwise 0"]) if some else f"{name} = 0 throughout"


def counterexample_lines(found: Counterexample) -> Iterator[str]:
    for name, record in found.records.items():
        yield from labelled(name.replace("image_certificate", "solved by"), *record_lines(record))
    if (problem := found.set_cover) is not None:
        yield from labelled("set cover", *_set_cover_lines(problem))
        if found.cover is not None:
            yield from labelled("cover", named_cover(problem, found.cover))
    elif found.instance is not None:
        yield from _vessel_lines(found.instance)
    if found.assignment is not None:
        yield from labelled("placement", *placement_lines(found.assignment, roles_in(found)))
    values = (f"{name} = {'none' if v is None else v}" for name, v in found.values.items())
    yield from labelled("values", ", ".join(values))


def shown(subject: str, found: Counterexample | None) -> Iterator[str]:
    if found:
        yield from ("", f"Counterexample to {subject}: {found.reason}.")
        yield from counterexample_lines(found)


def keep(call: Call, cases: Iterable[Counterexample | None], what: str = "counterexample") -> None:
    """Writes the first, as `--save` and `--draw` ask."""
    if (found := next(filter(None, cases), None)) is None:
        for path in call.given("save", "picture").values():
            terminal.warn(f"there is no {what}, so {path} was not written")
        return
    if call.save:
        write_whole(call.save, dumps(counterexample_document(found)))
    if call.picture:
        from ..formats.pictures import draw_counterexample

        write_whole(call.picture, draw_counterexample(found, title=what.capitalize()))


def export(call: Call, *results: Any) -> list[str]:
    """Writes their `obligations` or their `coq_files`, as `--export` asks, and says where."""
    from ..proofs.logic.obligations import export as write

    if not (folder := call.export):
        return []
    if call.solver != "coq":
        obligations = list(dict.fromkeys(each for r in results for each in r.obligations))
        write(obligations, folder)
        if (more := len(list(folder.glob("*.smt2"))) - len(obligations)) > 0:  # not ours to delete
            terminal.warn(f"{folder} also holds older scripts ({more:,}), not in the index")
        return ["", f"{len(obligations):,} obligations are in {folder / 'index.json'}."]
    folder.mkdir(parents=True, exist_ok=True)
    files = {name: text for result in results for name, text in result.coq_files.items()}
    for name, text in files.items():
        write_whole(folder / name, text)
    if not files:
        return ["", "No proof for all sizes closed, so nothing was written for Coq."]
    last = ", Statements.v and Cost.v" if "Cost.v" in files else " and Statements.v"
    return ["", f"The files for Coq are in {folder}. Read Definitions.v{last}."]


def explained(verdicts: Sequence[Verdict]) -> Iterator[str]:
    """What a table has no room for: each note and cited fact once, and each counterexample."""
    notes: dict[str, list[str]] = {}
    for verdict in verdicts:
        cited = [f"cites: {fact}" for fact in verdict.assumes]
        for note in filter(None, [*verdict.note.splitlines(), *cited]):
            notes.setdefault(note, []).append(verdict.claim)
    yield from section("", (f"{', '.join(dict.fromkeys(c))}: {x}" for x, c in notes.items()))
    for verdict in verdicts:
        yield from shown(verdict.claim, verdict.counterexample)


def section(title: str, lines: Iterable[str]) -> list[str]:
    """After a gap, if there are any lines. Under a title they are indented."""
    body = [f"  {line}" if title else line for line in lines]
    return ["", *filter(None, [title]), *body] if body else []
