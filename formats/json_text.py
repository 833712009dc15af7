"""From text to a JSON value, more strictly than `json.loads` and with its size bounded first."""

import json
import re
from collections import Counter
from decimal import Decimal, InvalidOperation
from itertools import accumulate, islice

from .fields import Part, Repeated
from .lines import COMMENT, DECORATION, MOST_TITLE_LINES, Line, skip_title
from .source import Source

_DATA_LINE = re.compile(rf"^[^\S\n]*+(?!{COMMENT})(\S.{{0,200}})", re.MULTILINE)
# A JSON string cannot hold a line break, so this never matches inside one.
_COMMENT_LINE = re.compile(rf"\n[^\S\n]*+(?:#|%|//|{DECORATION}).*", re.MULTILINE)
_TYPED_SET = re.compile(r"[{\[][^{}\[\]:]*(?:[}\]]|(?<=.{201})$)")
_NOT_STRUCTURE = bytes(set(range(256)) - set(b'[]{}",'))
_DEPTH_CHANGE = {ord("["): 1, ord("{"): 1, ord("]"): -1, ord("}"): -1}


def json_start(source: Source) -> int | None:
    """Where JSON begins, below any title. A typed set such as `{1, 2}` is no such beginning."""
    for at, line in enumerate(islice(_DATA_LINE.finditer(source.text), MOST_TITLE_LINES + 1)):
        if line[1][0] in "{[":
            alone = at == 0 and not _DATA_LINE.search(source.text, line.end())
            return None if _TYPED_SET.match(line[1]) and not alone else line.start(1)
    return None


def parse_json(source: Source) -> Part:
    """The document. Whole numbers are integers however they are spelled, and others `Decimal`."""
    text, start = source.text, json_start(source) or 0
    if start:
        text = "\n" * text.count("\n", 0, start) + text[text.rfind("\n", 0, start) + 1 :]
    text = without_comment_lines(text)
    depth = require_modest(source, text)
    try:
        document = json.loads(text, object_pairs_hook=_object, parse_float=_exact)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise source.error(place, _syntax_fault(error)) from None
    except RecursionError:
        raise source.error("", f"{depth:,} levels of brackets are too deep to read") from None
    except (ValueError, InvalidOperation):
        long = re.search(r"[0-9]{600}|[eE][+-]?[0-9]{18}", text)
        number = text.count("\n", 0, long.start()) + 1 if long else 1
        raise source.error(number, "a number is too long to read") from None
    title = _DATA_LINE.finditer(source.text, 0, start)
    skip_title(source, (Line(source.text.count("\n", 0, m.start()) + 1, m[1]) for m in title))
    return Part(source, document)


def without_comment_lines(text: str) -> str:
    """`text` with each comment after its first line left blank."""
    return _COMMENT_LINE.sub("\n", text)


def require_modest(source: Source, text: str) -> int:
    """Check the limits on the brackets and commas outside strings, and return the depth."""
    data = text.encode("utf-8", "replace").replace(b"\\\\", b"").replace(b'\\"', b"")
    marks = data.translate(None, _NOT_STRUCTURE).replace(b'""', b"")
    marks = re.sub(rb'"[^"]*"?', b"", marks)
    source.limit("max_values", marks.count(b",") + 1, "values")
    brackets = marks.replace(b",", b"")
    rows = brackets.count(b"[") + brackets.count(b"{")
    steps = map(_DEPTH_CHANGE.__getitem__, brackets[: 2 * source.limits.max_items + 1])
    depth = max(accumulate(steps), default=0)
    source.limit("max_nesting", depth, "levels of brackets")
    source.limit("max_items", rows, "rows")
    return depth


def _object(pairs: list[tuple[str, object]]) -> dict[str, object]:
    if len(members := dict(pairs)) < len(pairs):
        members = Repeated(members)
        [(members.key, _)] = Counter(key for key, _ in pairs).most_common(1)
    return members


def _exact(text: str) -> int | Decimal:
    """A float would round 2.0000000000000001 to a whole number."""
    number = Decimal(text)
    return int(number) if number.adjusted() < 100 and number == int(number) else number


def _syntax_fault(error: json.JSONDecodeError) -> str:
    here = error.doc[error.pos : error.pos + 200].strip()
    if not here or error.msg.startswith("Unterminated"):
        return "the JSON ends before it is complete"
    if error.msg == "Extra data":
        return "more text follows the end of the JSON document"
    before = error.doc[max(0, error.pos - 200) : error.pos].rstrip()
    if re.match(r",\s*[\]}]", before[-1:] + here) or re.match(r",\s*[\]}]", here):
        return "JSON allows no comma before a closing bracket"
    if here[0] in "'‘’“”":
        return f'JSON needs straight double quotes ("), not {here[0]}'
    return f"not JSON: {error.msg[0].lower()}{error.msg[1:].removesuffix(' at')}"
