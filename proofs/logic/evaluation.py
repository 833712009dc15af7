"""The value of a term when its unknowns have values, for replay and for comparison with `spec`.

Terms are compiled to Python, because the definitions sum over all P² voyages at every port.
"""

from collections.abc import Callable, Iterable, Mapping
from functools import cache, partial
from typing import Any

from .kernel.definitions import Schema
from .kernel.notation import SUM, loop_of
from .kernel.rules import body_of, mentioned
from .kernel.terms import Sort, Term, function

_INFIX = {"=": "==", "and": "and", "or": "or", "<": "<", "<=": "<=", "+": "+", "-": "-", "*": "*"}
_LONGEST = 60
"""A subterm with more operators than this is compiled apart, and its values are remembered."""
_TERMS: dict[int, Term] = {}
"""The terms that compiled code refers to, by their `id`."""
_mentioned = cache(mentioned)


class Model:
    """Values for the unknowns. A quantifier that has no range tries the `candidates`."""

    def __init__(
        self,
        values: Mapping[Term, object],
        candidates: Callable[[Sort], Iterable[object]] | None = None,
    ) -> None:
        self._candidates = candidates
        self._functions: dict[tuple[Any, ...], Any] = {}
        self._names: dict[str, Any] = {_name(c): value for c, value in values.items()}
        self._names |= {"model": self, "shared": self._functions.setdefault}
        self._names["apart"] = cache(lambda key: cache(eval(_apart(_TERMS[key]), self._names)))

    def __call__(self, whole: Term) -> Any:
        """A number, a truth value or a Python function."""
        for f in _mentioned(whole):
            if _name(f) not in self._names and (body := body_of(f)) is not None:
                self._names[_name(f)] = cache(eval(_code(body), self._names))
        return eval(_code(whole), self._names)

    def of(self, defined: Schema, *first: object) -> Any:
        """A definition as a Python function of the arguments that follow the first."""
        return self(_awaiting(defined, *first))

    def let(self, unknown: Term, value: object) -> None:
        """Gives a value to an unknown that had none."""
        self._names.setdefault(_name(unknown), value)

    def span(self, lo: int, hi: int) -> range:
        """The points of a sum, or of a quantifier that has a range."""
        return range(lo, hi + 1)

    def tried(self, written: Term, predicate: Any) -> Iterable[object]:
        """Values among which is a witness of the predicate, if it has any."""
        if self._candidates is None:
            raise ValueError("a quantifier without a range needs candidates")
        return self._candidates(written.sort[0])

    def origin(self, f: object) -> tuple[Term, dict[Term, Any]] | None:
        """The term that this model made a function from, and the values of its variables."""
        for (key, *values), made in self._functions.items():
            if made is f:
                return _TERMS[key], dict(zip(_TERMS[key].variables, values, strict=True))
        defined = (c for c in _TERMS.values() if body_of(c) is not None)
        return next(((c, {}) for c in defined if self._names.get(_name(c)) is f), None)

    def _exists(self, key: int, predicate: Any) -> bool:
        return any(map(predicate, self.tried(_TERMS[key], predicate)))

    def _choose(self, key: int, predicate: Any) -> object:
        """The first witness. If there is none, any value will do."""
        failed = []
        for value in self.tried(_TERMS[key], predicate):
            if predicate(value):
                return value
            failed.append(value)
        return failed[0]


@cache
def _awaiting(defined: Any, *first: object) -> Term:
    sorts = list(defined.sorts.values())[len(first) - defined.selecting :]
    return function(sorts, partial(defined, *first))


def _key(whole: Term) -> int:
    return id(_TERMS.setdefault(id(whole), whole))


def _name(symbol: Term) -> str:
    return f"v{_key(symbol) if symbol.kind == 'constant' else id(symbol)}"


def _free(whole: Term) -> str:
    return "".join(f"{_name(x)}, " for x in whole.variables)


@cache
def _code(whole: Term) -> Any:
    return compile(_written_out(whole), "<term>", "eval")


@cache
def _apart(whole: Term) -> Any:
    return compile(f"lambda {_free(whole)}: {_written_out(whole)}", "<term>", "eval")


@cache
def _length(whole: Term) -> int:
    lengths = map(_length, whole.parts)
    return bool(whole.parts) + sum(1 if length > _LONGEST else length for length in lengths)


def _source(whole: Term) -> str:
    """A Python expression. It holds numerals, operators and made-up names, and no other text."""
    if _length(whole) > _LONGEST:
        return f"apart({_key(whole)})({_free(whole)})"
    return _written_out(whole)


def _written_out(whole: Term) -> str:
    if whole.kind in ("variable", "constant"):
        return _name(whole)
    if whole.kind == "numeral":
        return f"({whole.name})"
    if whole.name == "exists" and (loop := loop_of(whole.parts[0])):
        return f"any({_for_each(*loop)})"
    if whole.kind == "application" and whole.parts[0] is SUM:
        _, f, lo, hi = whole.parts
        if f.kind == "function":
            return f"sum({_for_each(f.parts[0], lo, hi, f.parts[1])})"
        return f"sum(map({_source(f)}, model.span({_source(lo)}, {_source(hi)})))"
    first, *rest = parts = [_source(part) for part in whole.parts]
    if whole.kind == "application":
        return f"{first}({', '.join(rest)})"
    if whole.kind == "function":
        # The same function must be the same object, or calls that take it are not remembered.
        free = _free(whole)
        made = f"(lambda {free}: lambda {', '.join(parts[:-1])}: {parts[-1]})({free})"
        return f"shared(({_key(whole)}, {free}), {made})"
    match whole.name:
        case "exists" | "choose":
            return f"model._{whole.name}({_key(whole.parts[0])}, {first})"
        case "not":
            return f"(not {first})"
        case "=>":
            return f"(not {first} or {rest[0]})"
        case "ite":
            return f"({rest[0]} if {first} else {rest[1]})"
        case "and" | "or":  # the cheapest first, since they often make the rest needless
            cheap = {text for text, part in zip(parts, whole.parts, strict=True) if _is_flat(part)}
            parts.sort(key=lambda text: text not in cheap)
    return f"({f' {_INFIX[whole.name]} '.join(parts)})"


def _is_flat(whole: Term) -> bool:
    return not any(part.parts for part in whole.parts) and whole.kind == "operator"


def _for_each(x: Term, lo: Term, hi: Term, body: Term) -> str:
    return f"{_source(body)} for {_name(x)} in model.span({_source(lo)}, {_source(hi)})"
