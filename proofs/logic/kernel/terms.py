"""Terms of the simply typed λ-calculus over the integers and the Booleans.

Terms are well sorted, β-reduced and shared: two that differ only in the names of their bound
variables are one object. So `is` compares terms, while `==` builds an equation.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import count
from typing import Any, Literal, NoReturn, TypeAlias

Sort: TypeAlias = "str | tuple[Sort, ...]"
"""INT, BOOL, or a function's: the sorts of its arguments and then that of its value."""
INT, BOOL = "Int", "Bool"

Kind = Literal["variable", "constant", "numeral", "operator", "application", "function"]


class Rejected(Exception):
    """A term is ill formed, or a rule does not apply."""


_NO_SUCH_OPERATOR = "terms have +, - and * only: multiply out, or use If"


def _refusal(advice: str) -> Callable[..., NoReturn]:
    def refuse(*_: object) -> NoReturn:
        raise Rejected(advice)

    return refuse


@dataclass(frozen=True, eq=False, repr=False, slots=True)
class Term:
    kind: Kind
    name: str
    sort: Sort
    parts: tuple["Term", ...] = ()
    """The operands; or a function and its arguments; or bound variables and a body."""
    variables: frozenset["Term"] = frozenset()
    """The free ones."""
    height: int = 0
    """How deeply functions nest in it."""

    def __call__(self, *arguments: "Value") -> "Term":
        values = tuple(map(term, arguments))
        if isinstance(self.sort, str) or self.sort[:-1] != tuple(v.sort for v in values):
            count = 0 if isinstance(self.sort, str) else len(self.sort) - 1
            raise Rejected(f"{self.name} cannot be applied to these arguments: it takes {count}")
        if self.kind == "function":
            return _applied(self, *values)
        return _shared("application", "", self.sort[-1], (self, *values))

    __bool__ = _refusal(
        "Python cannot branch on a term: write If(c, a, b) for `if`, `min` and `max`, "
        "And, Or and Not for `and`, `or` and `not`, and And(a <= b, b <= c) for a <= b <= c"
    )
    __index__ = __float__ = _refusal(
        "a term is no Python number: for range(1, n + 1) write Range(1, n).every, .some or .sum"
    )
    __getitem__ = _refusal("a table is called, and indexed from 1: write a(j)")
    __and__ = __rand__ = __or__ = __ror__ = __invert__ = _refusal(
        "for &, | and ~ write And(a, b), Or(a, b) and Not(a)"
    )
    __truediv__ = __floordiv__ = __mod__ = __pow__ = __abs__ = _refusal(_NO_SUCH_OPERATOR)
    __rtruediv__ = __rfloordiv__ = __rmod__ = __rpow__ = _refusal(_NO_SUCH_OPERATOR)

    # fmt: off
    __hash__ = object.__hash__
    def __eq__(self, other: Any) -> "Term": return _operator("=", self, other)  # type: ignore[override]
    def __ne__(self, other: Any) -> "Term": return Not(self == other)  # type: ignore[override]
    def __le__(self, other: "Value") -> "Term": return _operator("<=", self, other)
    def __lt__(self, other: "Value") -> "Term": return _operator("<", self, other)
    def __ge__(self, other: "Value") -> "Term": return _operator("<=", other, self)
    def __gt__(self, other: "Value") -> "Term": return _operator("<", other, self)
    def __add__(self, other: "Value") -> "Term": return _operator("+", self, other)
    def __sub__(self, other: "Value") -> "Term": return _operator("-", self, other)
    def __mul__(self, other: "Value") -> "Term": return _operator("*", self, other)
    def __radd__(self, other: int) -> "Term": return _operator("+", other, self)
    def __rsub__(self, other: int) -> "Term": return _operator("-", other, self)
    def __rmul__(self, other: int) -> "Term": return _operator("*", other, self)
    def __neg__(self) -> "Term": return _operator("-", 0, self)
    # fmt: on


Value = Term | int


def variable(name: str, sort: Sort = INT) -> Term:
    """A new variable. A theorem holds for every value of its free variables."""
    x = Term("variable", name, sort)
    object.__setattr__(x, "variables", frozenset([x]))
    return x


def constant(name: str, sort: Sort = INT) -> Term:
    """A new constant, of which nothing is known."""
    return Term("constant", name, sort)


_ADVICE = {
    "bool": ": it came from Python. Write And() for true, and Or() for false",
    "float": ": multiply through, so that every number is whole",
    "NoneType": ": is a `return` missing?",
    **dict.fromkeys(["list", "tuple", "generator"], ": write And(*items), or Range(...).every"),
}


def term(value: Value) -> Term:
    if isinstance(value, Term):
        return value
    if type(value) is not int:
        advice = _ADVICE.get(type(value).__name__, "")
        raise Rejected(f"{value!r} is neither a term nor an integer{advice}")
    return _shared("numeral", str(value), INT, ())


SPELLING: dict[Term, Sequence[str]] = {}
"""What a function's variables were first called. It is only for showing them."""


def function(sorts: Sequence[Sort], body: Callable[..., Value], names: Sequence[str] = ()) -> Term:
    """λ x₁ … xₙ. body(x₁, …, xₙ)"""
    fresh = [variable("x", sort) for sort in sorts]
    return _binding(fresh, term(body(*fresh)), names)


def _binding(xs: Sequence[Term], value: Term, names: Sequence[str]) -> Term:
    # Naming bound variables by height keeps them apart from all those that are bound inside.
    bound = _bound(value.height, tuple(x.sort for x in xs))
    if not value.variables.isdisjoint(bound):
        raise Rejected("a variable would be captured")
    return _abstraction(bound, _replace(value, dict(zip(xs, bound, strict=True))), names)


def _abstraction(bound: Sequence[Term], body: Term, names: Sequence[str]) -> Term:
    whole = _shared("function", "λ", (*(x.sort for x in bound), body.sort), (*bound, body))
    SPELLING[whole] = SPELLING.get(whole) or names
    return whole


def substitute(whole: Term, values: Mapping[Term, Term]) -> Term:
    """Replace free variables, all at once and without capture."""
    if any(x.kind != "variable" or x.sort != value.sort for x, value in values.items()):
        raise Rejected("only a variable can be replaced, and only by a term of its sort")
    return _replace(whole, {x: value for x, value in values.items() if x is not value})


def _replace(whole: Term, values: dict[Term, Term]) -> Term:
    return _replaced(whole, frozenset(values), values)


def _replaced(whole: Term, xs: frozenset[Term], done: dict[Term, Term]) -> Term:
    """`done` has the value of each of the xs, and takes that of each subterm on the way."""
    if xs.isdisjoint(whole.variables):
        return whole
    if whole not in done:
        if whole.kind == "function":
            done[whole] = _inside(whole, *[(x, done[x]) for x in xs & whole.variables])
        else:
            parts = tuple([_replaced(part, xs, done) for part in whole.parts])
            if whole.kind == "application" and parts[0].kind == "function":
                done[whole] = _applied(*parts)
            else:
                done[whole] = _shared(whole.kind, whole.name, whole.sort, parts)
    return done[whole]


@cache
def _inside(f: Term, *pairs: tuple[Term, Term]) -> Term:
    """The function with the second of each pair in the place of the first, a free variable."""
    *bound, body = f.parts
    values = dict(pairs)
    taken = f.variables.union(*[value.variables for value in values.values()])
    if taken.isdisjoint(bound) and not any(value.height for value in values.values()):
        return _abstraction(bound, _replace(body, values), SPELLING[f])
    # Its height may change, so its variables get names for the meantime, of a negative height.
    spare = (_bound(height, f.sort[:-1]) for height in count(-1, -1))
    xs = next(filter(taken.isdisjoint, spare))
    return _binding(xs, _replace(body, values | dict(zip(bound, xs, strict=True))), SPELLING[f])


def compound(name: str, parts: Sequence[Term]) -> Term:
    """The operator of this name applied to the parts. With no name, the first part is applied."""
    if name in ("exists", "choose"):
        return binder("exists" if name == "exists" else "choose", *parts)
    return _operator(name, *parts) if name else parts[0](*parts[1:])


@cache
def _applied(f: Term, *values: Term) -> Term:
    *bound, body = f.parts
    return _replace(body, dict(zip(bound, values, strict=True)))


def subterms(whole: Term, enter: Callable[[Term], bool] = lambda _: True) -> Iterator[Term]:
    """Each subterm once, from the left, looking only into those that pass `enter`."""
    seen, waiting = set(), [whole]
    while waiting:
        if (part := waiting.pop()) not in seen:
            seen.add(part)
            yield part
            if enter(part):
                waiting.extend(reversed(part.parts))


def And(*formulas: Term) -> Term:
    return _operator("and", *formulas) if formulas else term(0) == 0


def Or(*formulas: Term) -> Term:
    return _operator("or", *formulas) if formulas else term(0) != 0


def Not(formula: Term) -> Term:
    return _operator("not", formula)


def Implies(premise: Term, conclusion: Term) -> Term:
    return _operator("=>", premise, conclusion)


def If(condition: Term, then: Value, otherwise: Value) -> Term:
    return _operator("ite", condition, then, otherwise)


def binder(name: Literal["exists", "choose"], predicate: Term) -> Term:
    """∃x. predicate(x), or some x that satisfies it if there is one (Hilbert's ε)."""
    match predicate.sort:
        case (sort, "Bool"):
            return _shared("operator", name, BOOL if name == "exists" else sort, (predicate,))
    raise Rejected(f"{name} needs a predicate")


def _operator(name: str, *operands: Value) -> Term:
    parts = tuple(map(term, operands))
    match name, [part.sort for part in parts]:
        case "+" | "-" | "*", ["Int", "Int"]:
            sort = INT
        case ("<" | "<=" | "=", ["Int", "Int"]) | ("=", ["Bool", "Bool"]):
            sort = BOOL
        case "and" | "or", ["Bool"]:
            return parts[0]
        case "and" | "or" | "not" | "=>", sorts if set(sorts) == {BOOL}:
            sort = BOOL
        case "ite", ["Bool", str(sort), other] if sort == other:
            pass
        case _:
            raise Rejected(
                f"{name} cannot be applied to these operands: a formula c counts as If(c, 1, 0), "
                "a number x is tested by x != 0, and a table needs its indices"
            )
    return _shared("operator", name, sort, parts)


@cache
def _bound(height: int, sorts: tuple[Sort, ...]) -> tuple[Term, ...]:
    return tuple(_named(f"x{height}" + "'" * place, sort) for place, sort in enumerate(sorts))


_named = cache(variable)


_NONE: frozenset[Term] = frozenset()
_TERMS: defaultdict[str, dict[tuple[Term, ...], Term]] = defaultdict(dict)
"""By name, which tells the kind too, and then by parts."""


def _shared(kind: Kind, name: str, sort: Sort, parts: tuple[Term, ...]) -> Term:
    if (whole := _TERMS[name].get(parts)) is None:
        free, height = _NONE, 0
        for part in parts:
            if not (theirs := part.variables) <= free:
                free = theirs if free <= theirs else free | theirs
            if part.height > height:
                height = part.height
        if kind == "function":
            free, height = free.difference(parts[:-1]), height + 1
        whole = _TERMS[name][parts] = Term(kind, name, sort, parts, free, height)
    return whole
