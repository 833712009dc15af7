"""From assignments of Python literals to their values. The text is parsed, and never run."""

import ast
import re
import warnings
from collections.abc import Sequence

from ..errors import shown
from ..json_text import require_modest, without_comment_lines
from ..lines import MOST_TITLE_LINES, TextFile, skip_title
from ..source import Source

_NEXT_ON_THE_LINE = re.compile(r"""("[^"\n]*"|'[^'\n]*')|, *+(?=\w++ *=)""")
_STRING = re.compile(r"""#.*|(?:"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')(\s+(?=["']))?""")
_COMMAS = "a comma is missing; put one between any two elements, and between any two sets"
_DEEPEST = 100  # Python's parser stops at 200


class Symbol(str):
    """A word without quotes: an element, as in {a, b}, or the name of a set."""


def parse_python(source: TextFile) -> object:
    """The one value in the file, or a dictionary of those that it names. Collections are lists."""
    text = without_comment_lines(f"\n{source.text}").replace("\xa0", " ")  # as web pages have it
    rows = [row.strip() for row in text.split("\n")[1:]]
    for line in source.lines[:-1][:MOST_TITLE_LINES]:
        if re.search(r"[=\[{(]|^[0-9]|:.*[0-9]", line.text):
            break
        skip_title(source, [line])
        rows[line.number - 1] = ""
    text = _NEXT_ON_THE_LINE.sub(lambda match: match[1] or "; ", "\n".join(rows))
    depth = require_modest(source, text.replace("(", "[").replace(")", "]"))
    if depth > _DEEPEST:
        raise source.error("", f"{depth:,} levels of brackets are too deep to read")
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(text)
        for string in _STRING.finditer(text):  # Python would join 'a' 'b' into one element
            if string[1]:
                raise source.error(text.count("\n", 0, string.end()) + 1, _COMMAS)
        size = sum(
            max(span.stop - span.start, 0) for span in filter(None, map(_range, ast.walk(tree)))
        )
        source.limit("max_items", size, "elements in ranges")
        return _assigned(source, tree.body)
    except SyntaxError as error:
        fault = (
            _COMMAS if "forgot a comma" in error.msg else f"neither JSON nor Python: {error.msg}"
        )
        raise source.error(error.lineno or 1, fault) from None
    except (RecursionError, MemoryError):
        raise source.error("", "the expression is too deep to read") from None


def _assigned(source: Source, statements: Sequence[ast.stmt]) -> object:
    values: dict[object, object] = {}
    for statement in statements:
        match statement:
            case ast.Expr(value) if len(statements) == 1:
                return _value(source, value)
            case ast.Assign([ast.Name(name)], value) | ast.AnnAssign(
                ast.Name(name), _, ast.expr() as value
            ):
                _put(source, values, name, value)
            case ast.Assign([ast.Subscript(ast.Name(name), key)], value) if isinstance(
                table := values.get(name), dict
            ):
                _put(source, table, _value(source, key), value)
            case _:
                raise source.error(statement.lineno, "only assignments of literals are read")
    return values


def _put(source: Source, values: dict[object, object], key: object, value: ast.expr) -> None:
    if not isinstance(key, int | str) or key in values:
        raise source.error(value.lineno, f"{shown(key)} is not a name, or is given twice")
    values[key] = _value(source, value)


def _range(node: ast.AST) -> range | None:
    match node:
        case ast.Call(ast.Name("range"), [ast.Constant(int(stop))], []):
            return range(stop)
        case ast.Call(ast.Name("range"), [ast.Constant(int(start)), ast.Constant(int(stop))], []):
            return range(start, stop)
    return None


def _value(source: Source, node: ast.expr) -> object:
    match node:
        case ast.Constant(str(value)):
            return value
        case ast.Constant(int(number) | float(number)) if abs(number) < 10**100:
            return number
        case ast.UnaryOp(ast.USub(), ast.Constant(int(number))) if number < 10**100:
            return -number
        case ast.Name(name) if name not in ("true", "false", "null", "nan", "NaN"):
            return Symbol(name)
        case ast.List(items) | ast.Set(items) | ast.Tuple(items):
            return [_value(source, item) for item in items]
        case ast.Dict(keys, items) if all(keys):
            members: dict[object, object] = {}
            for key, item in zip(filter(None, keys), items, strict=True):
                _put(source, members, _value(source, key), item)
            return members
        case ast.Call(ast.Name("set" | "frozenset" | "list" | "tuple"), [] | [_] as given, []):
            if isinstance(inner := _value(source, given[0]) if given else [], list):
                return inner
        case _ if (span := _range(node)) is not None:
            return list(span)
    raise source.error(node.lineno, "this is no literal, and nothing is run; write each element")
