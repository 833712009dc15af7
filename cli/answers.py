"""What `refute` and `find` answer, as text and as JSON. An example refutes the claim's denial."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from ..formats.results import present, verdict_document
from ..formats.writing import Document
from . import evidence, terminal

if TYPE_CHECKING:
    from ..proofs.queries.questions import Reply

_TO_FIND = {"refuted": "found", "proved": "none", "unknown": "unknown"}


def _words(reply: "Reply", finding: bool) -> tuple[str, str]:
    """The status, and what a case is called."""
    status = reply.verdict.status
    return (_TO_FIND[status], "example") if finding else (status, "counterexample")


def _parts(reply: "Reply") -> Sequence[tuple[str, int | bool]]:
    return getattr(reply.verdict.counterexample, "parts", ())


def reply_document(reply: "Reply", finding: bool) -> Document:
    (status, case), document = _words(reply, finding), verdict_document(reply.verdict)
    if found := document.pop("counterexample", None):
        found["parts"] = [{"part": part, "value": value} for part, value in _parts(reply)]
    expected = reply.expected_at and dict(zip("nm", reply.expected_at, strict=True))
    return document | present(
        status=status,
        note="; ".join(reply.remarks(case)) or None,
        smallest=reply.smallest,
        premises_never_met=list(reply.unmet) or None,
        **{case: found, "expected_at" if finding else "expected_to_fail_at": expected},
    )


def _reach(reply: "Reply", finding: bool = False) -> str:
    verdict = reply.verdict
    if verdict.status == "refuted":
        return f"at {verdict.extent}"
    only = "" if verdict.extent.startswith(("all ", "only ", "no ")) else "only "
    shown = "" if verdict.status != "unknown" else "ruled out " if finding else "proved "
    return f"{shown}{only}for {verdict.extent}"


def _because(reply: "Reply") -> Iterator[str]:
    for part, value in _parts(reply):
        yield f"{part} is {str(value).lower()}" if isinstance(value, bool) else f"{part} = {value}"


def reply_lines(reply: "Reply", finding: bool, vessels: str) -> Iterator[str]:
    verdict, (status, case) = reply.verdict, _words(reply, finding)
    yield f"{status}: {verdict.claim} ({_reach(reply, finding)}, of {vessels})"
    if verdict.counterexample:
        least = f"A smallest {case}" if reply.smallest else f"One {case}"
        yield from (
            "",
            f"{least}{' within the bounds' * (reply.smallest == 'bounded')} has {verdict.extent}:",
        )
        yield from evidence.labelled("because", *_because(reply))
        yield from evidence.counterexample_lines(verdict.counterexample)
    elif verdict.status == "proved":
        where = "of any size" if verdict.scope == "all-sizes" else f"with {verdict.extent}"
        yield f"There is no {case} {where} ({verdict.method})."
    yield from (f"{remark[0].upper()}{remark[1:]}." for remark in reply.remarks(case))
    if reply.expected_at:
        yield "Nothing is claimed of that size, which is above --max-bound."
    elif verdict.status == "proved" and verdict.scope == "bounded":
        yield "Nothing is claimed beyond these bounds."


def reply_table(replies: "Sequence[Reply]") -> Iterator[str | terminal.Grid]:
    rows = [
        (number, reply.verdict.claim, reply.verdict.status, _reach(reply))
        for number, reply in enumerate(replies, start=1)
    ]
    yield terminal.Grid(("", "claim", "verdict", "scope"), rows)
    notes = [
        f"{number}: {remark}"
        for number, reply in enumerate(replies, start=1)
        for remark in filter(None, (", ".join(_because(reply)), *reply.remarks()))
    ]
    yield from evidence.section("", notes)
