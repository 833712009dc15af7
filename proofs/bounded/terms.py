"""Z3 terms that are quick to build, and that print as standard linear SMT-LIB.

z3py spends its time on coercions, and makes a term again whenever it is asked to. These terms
skip the first and are made once. They fold constants, and give no operator too few arguments.
They are z3py terms all the same, and mix with its own.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from typing import Any, TypeAlias

import z3

Formula: TypeAlias = z3.BoolRef
Number: TypeAlias = z3.ArithRef

_CONTEXT = z3.main_ctx()
_REF = _CONTEXT.ref()
_MADE: dict[tuple[object, ...], tuple[Any, Sequence[object]]] = {}
"""Each term, by its operator and the ids of its operands. Those are kept, so no id is reused."""


def _made(kind: type, make: Callable[..., Any], *operands: Any, listed: bool = False) -> Any:
    key = (make, *map(id, operands))
    if (known := _MADE.get(key)) is None:
        parts = (len(operands), _array(operands)) if listed else (term.ast for term in operands)
        known = _MADE[key] = kind(make(_REF, *parts), _CONTEXT), operands
    return known[0]


def _array(terms: Sequence[z3.ExprRef]) -> Any:
    return (z3.Ast * len(terms))(*[term.ast for term in terms])


class _Formula(z3.BoolRef):  # type: ignore[misc]
    __hash__ = z3.BoolRef.__hash__

    def __eq__(self, other: object) -> Formula:
        if isinstance(other, _Formula):
            return _made(_Formula, z3.Z3_mk_eq, self, other)
        return super().__eq__(other)


def _operator(name: str, apply: Callable[[Number, Number], z3.ExprRef]) -> Any:
    """`apply` where the other operand is an int or one of these terms, and otherwise z3py's."""

    def method(self: Number, other: object) -> z3.ExprRef:
        if type(other) is int:
            return apply(self, number(other))
        if isinstance(other, _Number):
            return apply(self, other)
        return getattr(z3.ArithRef, name)(self, other)

    return method


def _relation(name: str, make: Callable[..., Any]) -> Any:
    return _operator(name, lambda a, b: _made(_Formula, make, a, b))


def _product(term: Number, factor: Number) -> Number:
    """SMT-LIB's linear logics let a numeral multiply a variable, but no other term."""
    if isinstance(factor, _Numeral) and not isinstance(term, _Variable):
        times = factor.as_long()
        if isinstance(term, _Numeral):
            return number(times * term.as_long())
        if 0 <= times <= 64:  # no exported script has a larger one
            return total([term] * times)
    return _made(_Number, z3.Z3_mk_mul, factor, term, listed=True)


class _Number(z3.ArithRef):  # type: ignore[misc]
    __hash__ = z3.ArithRef.__hash__
    __eq__ = _relation("__eq__", z3.Z3_mk_eq)
    __ne__ = _operator("__ne__", lambda a, b: negation(a == b))
    __le__ = _relation("__le__", z3.Z3_mk_le)
    __lt__ = _relation("__lt__", z3.Z3_mk_lt)
    __ge__ = _relation("__ge__", z3.Z3_mk_ge)
    __gt__ = _relation("__gt__", z3.Z3_mk_gt)
    __add__ = _operator("__add__", lambda a, b: total([a, b]))
    __radd__ = _operator("__radd__", lambda a, b: total([b, a]))
    __sub__ = _operator("__sub__", lambda a, b: _made(_Number, z3.Z3_mk_sub, a, b, listed=True))
    __rsub__ = _operator("__rsub__", lambda a, b: _made(_Number, z3.Z3_mk_sub, b, a, listed=True))
    __mul__ = _operator("__mul__", _product)
    __rmul__ = _operator("__rmul__", _product)


class _Variable(_Number):
    pass


class _Numeral(_Number, z3.IntNumRef):  # type: ignore[misc]
    pass


_INT, _BOOL = z3.IntSort(), z3.BoolSort()


@cache
def integer(name: str) -> Number:
    """The integer variable with this name."""
    return _Variable(z3.Z3_mk_const(_REF, z3.Z3_mk_string_symbol(_REF, name), _INT.ast), _CONTEXT)


@cache
def boolean(name: str) -> Formula:
    """The Boolean variable with this name."""
    return _Formula(z3.Z3_mk_const(_REF, z3.Z3_mk_string_symbol(_REF, name), _BOOL.ast), _CONTEXT)


def variable_like(term: z3.ExprRef, name: str) -> Any:
    """The variable with this name and the term's sort."""
    return boolean(name) if isinstance(term, z3.BoolRef) else integer(name)


@cache
def number(value: int) -> Number:
    return _Numeral(z3.Z3_mk_numeral(_REF, f"{value:d}", _INT.ast), _CONTEXT)


TRUE: Formula = _Formula(z3.Z3_mk_true(_REF), _CONTEXT)
FALSE: Formula = _Formula(z3.Z3_mk_false(_REF), _CONTEXT)
ZERO, ONE = number(0), number(1)


def truth(value: bool) -> Formula:
    return TRUE if value else FALSE


def is_value(term: z3.ExprRef) -> bool:
    return term is TRUE or term is FALSE or isinstance(term, z3.IntNumRef)


def _fold(kind: type, make: Any, terms: Iterable[Any], neutral: Any, absorbing: Any = None) -> Any:
    parts = []
    for term in terms:
        if term is absorbing:
            return absorbing
        if term is not neutral:
            parts.append(term)
    if len(parts) < 2:
        return parts[0] if parts else neutral
    return _made(kind, make, *parts, listed=True)


def all_of(formulas: Iterable[Formula]) -> Formula:
    return _fold(_Formula, z3.Z3_mk_and, formulas, TRUE, FALSE)


def any_of(formulas: Iterable[Formula]) -> Formula:
    return _fold(_Formula, z3.Z3_mk_or, formulas, FALSE, TRUE)


def total(numbers: Iterable[Number]) -> Number:
    return _fold(_Number, z3.Z3_mk_add, numbers, ZERO)


def negation(formula: Formula) -> Formula:
    if formula is TRUE or formula is FALSE:
        return truth(formula is FALSE)
    return _made(_Formula, z3.Z3_mk_not, formula)


def implies(premise: Formula, conclusion: Formula) -> Formula:
    return conclusion if premise is TRUE else _made(_Formula, z3.Z3_mk_implies, premise, conclusion)


def when(condition: Formula, value: Number = ONE, otherwise: Number = ZERO) -> Number:
    """`value` if the condition holds."""
    if condition is TRUE or condition is FALSE:
        return value if condition is TRUE else otherwise
    return _made(_Number, z3.Z3_mk_ite, condition, value, otherwise)


def how_many(conditions: Iterable[Formula]) -> Number:
    return total(when(condition) for condition in conditions)


def replaced(formula: Formula, pairs: Sequence[tuple[z3.ExprRef, z3.ExprRef]]) -> Formula:
    """With each left term replaced by its right one, all at once, outermost first."""
    old, new = _array([pair[0] for pair in pairs]), _array([pair[1] for pair in pairs])
    return _Formula(z3.Z3_substitute(_REF, formula.ast, len(pairs), old, new), _CONTEXT)


def model_with(values: Iterable[tuple[z3.ExprRef, z3.ExprRef]]) -> z3.ModelRef:
    model = z3.Model()
    for x, value in values:
        z3.Z3_add_const_interp(_REF, model.model, z3.Z3_get_app_decl(_REF, x.ast), value.ast)
    return model


def is_true(model: z3.ModelRef, formula: Formula) -> bool:
    return bool(model.eval(formula, model_completion=True).eq(TRUE))


def value_of(model: z3.ModelRef, term: Number) -> int:
    return int(model.eval(term, model_completion=True).as_long())
