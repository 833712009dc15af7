"""Z3 terms that are quick to build, and that print as standard linear SMT-LIB.

z3py spends its time on coercions, and makes a term again whenever it is asked to. These terms
skip the first and are made once. They fold constants, and give no operator too few arguments.
They are z3py terms all the same, and mix with its own integers and formulas.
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


def _relation(make: Callable[..., Any]) -> Any:
    return lambda a, b: _made(_Formula, make, a, as_term(b))


class _Formula(z3.BoolRef):  # type: ignore[misc]
    __hash__, __eq__ = z3.BoolRef.__hash__, _relation(z3.Z3_mk_eq)


def _product(term: Number, factor: Number) -> Number:
    """SMT-LIB's linear logics let a numeral multiply a variable, but no other term."""
    if isinstance(factor := as_term(factor), _Numeral) and not isinstance(term, _Variable):
        times = factor.as_long()
        if isinstance(term, _Numeral):
            return number(times * term.as_long())
        if 0 <= times <= 64:  # no exported script has a larger one
            return total([term] * times)
    return _made(_Number, z3.Z3_mk_mul, factor, term, listed=True)


class _Number(z3.ArithRef):  # type: ignore[misc]
    __hash__, __eq__ = z3.ArithRef.__hash__, _relation(z3.Z3_mk_eq)
    __le__, __lt__ = _relation(z3.Z3_mk_le), _relation(z3.Z3_mk_lt)
    __ge__, __gt__ = _relation(z3.Z3_mk_ge), _relation(z3.Z3_mk_gt)
    __mul__ = __rmul__ = _product

    def __ne__(self, other: object) -> Formula:
        return negation(self == other)

    def __add__(self, other: Any) -> Number:
        return total([self, as_term(other)])

    def __sub__(self, other: Any) -> Number:
        return _made(_Number, z3.Z3_mk_sub, self, as_term(other), listed=True)

    __radd__ = __add__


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


def as_term(value: Any) -> Any:
    """An `int` or a `bool` as a term, and a term as it is."""
    if isinstance(value, int):
        return truth(value) if isinstance(value, bool) else number(value)
    return value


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


def when(condition: Formula, value: Number = ONE) -> Number:
    """`value` if the condition holds."""
    if condition is TRUE or condition is FALSE:
        return value if condition is TRUE else ZERO
    return _made(_Number, z3.Z3_mk_ite, condition, value, ZERO)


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
