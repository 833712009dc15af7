"""A user's claim as a Python function, and the formula that it makes."""

from collections.abc import Iterable, Iterator
from contextlib import redirect_stderr, redirect_stdout, suppress
from dataclasses import replace
from functools import cache, partial
from io import StringIO
from typing import Any

import z3

from ..bounded.deciding import search
from ..bounded.terms import Formula, as_term, negation, replaced
from ..logic.grounding import GaveUp
from ..sizes import Dimensions
from .arithmetic import OPEN, known
from .guards import GIVEN, IS, Guard, is_given, variables
from .quantities import OPTIMA, Key, Lookup, Observed, in_words
from .symbols import Symbols, UserClaim, sort_of

REPLAY_SECONDS = 10
_CONSTANT = (
    "with n = {} and m = {} the function used a term but returned a constant, "
    "so Python may have settled what was meant for Z3"
)


def _numeral(value: int) -> z3.ExprRef:
    """One of z3py's own, whose methods the guard replaces."""
    return z3.BoolVal(value) if isinstance(value, bool) else z3.IntVal(value)


def _can_hold(formula: Formula, seconds: float = REPLAY_SECONDS) -> bool | None:
    with suppress(GaveUp):
        return search([formula], seconds) is not None
    return None


def _validity(formula: Formula) -> bool | None:
    """Whether it holds for all values of the user's own variables, if that is plain."""
    if (value := known(formula)) is not None:
        return bool(value)
    can_fail = None if _left_open(formula) else _can_hold(z3.Not(formula), 1)
    return None if can_fail is None else not can_fail


def _left_open(formula: Formula) -> list[z3.ExprRef]:
    return [v for v in variables(formula) if v.decl().name().startswith(OPEN)]


class Function:
    """A claim that is a function. Any variable of its own is free, and so "for all"."""

    def __init__(self, function: UserClaim, name: str | None = None) -> None:
        if not callable(function):
            raise TypeError(f"a claim is a string or a function, not {function!r}")
        self.function = function
        self.name: str = name or getattr(function, "__name__", "claim")
        self._home = getattr(getattr(function, "__code__", None), "co_filename", "")
        self._keys: dict[str, Key] = {}
        self._calls: dict[tuple[int, ...], tuple[Formula, Guard]] = {}
        self.warning = ""
        """About its last call."""

    @property
    def optima(self) -> list[str]:
        """Those that the function has asked for so far."""
        return [name for name in OPTIMA if (name,) in self._keys.values()]

    def premises(self) -> Iterator["Function"]:
        """The claim that the premise is never met, if the formula is an implication."""

        def never(symbols: Symbols) -> Formula | bool:
            formula: Any = self.function(symbols)
            return z3.Not(formula.arg(0)) if z3.is_implies(formula) else False

        doubt = Function(never, "of z3.Implies")
        doubt._home = self._home
        yield doubt

    def formula(self, sizes: Dimensions, lookup: Lookup) -> Formula:
        return self._filled(self._written(sizes)[0], lookup)

    def failure(self, case: Observed, _: object = ()) -> tuple[()] | None:
        """Is not None if the claim is false of a concrete case."""
        denial = negation(self.formula(case.sizes, case))
        if not _can_hold(denial):
            return None
        if (left_open := _left_open(denial)) and not _can_hold(z3.ForAll(left_open, denial)):
            raise TypeError(
                f"with {in_words(case.sizes, any_vessel=False)} the verdict "
                "depends on how / or % rounds, on a division by 0, or on an index out of range: "
                "write // to round down, multiply to be exact, and guard with z3.Implies"
            )
        self._require_same(case.sizes, case)
        return ()

    def require_same_on_values(self, cases: Iterable[Observed]) -> None:
        """No guard sees all that Python can do, so the function is also called with values.

        The cases are of one size. One that has the same values as an earlier one is left out.
        """
        tried: list[dict[Key, Any]] = []

        def noted(lookup: Lookup, key: Key) -> Any:
            return tried[-1].setdefault(key, lookup(key))

        for case in cases:
            if not any(all(case(key) == old[key] for key in old) for old in tried):
                tried.append({})
                self._require_same(case.sizes, partial(noted, case))

    def _require_same(self, sizes: Dimensions, lookup: Lookup) -> None:
        written, guard = self._written(sizes)
        numerals = cache(lambda key: _numeral(lookup(key)))
        said = [_validity(self._filled(written, lookup))]
        with suppress(Exception):  # it may well need one kind, as for a method of theirs
            said.append(self._on_values(sizes, numerals, guard))
        if not (guard.keys or guard.inverts):
            with suppress(Exception):
                said.append(self._on_values(sizes, lookup, guard))
                guard = replace(guard, hides_is=False)
        if guard.hides_is:
            raise TypeError(IS)
        if said[0] is not None and (not said[0]) in said:
            raise TypeError(
                "the function says one thing of Z3 terms and another of their values, so Python "
                "settles a part of it, as `is`, isinstance, str and rounded floats do: "
                "compare terms with ==, and multiply in place of a fraction"
            )

    def _on_values(self, sizes: Dimensions, lookup: Lookup, first: Guard) -> bool | None:
        with redirect_stdout(StringIO()), redirect_stderr(StringIO()):
            return _validity(self._call(sizes, lookup, Guard(first.home, True, bool(first.keys))))

    def _written(self, sizes: Dimensions) -> tuple[Formula, Guard]:
        """The formula over stand-ins, so that the function cannot reach into the encoding."""

        @cache
        def stand_in(key: Key) -> z3.ExprRef:
            self._keys[name := GIVEN + " ".join(map(str, key))] = key
            return z3.Const(name, sort_of(key[0]))

        if (size := tuple(sizes.values())) not in self._calls:
            guard = Guard(self._home)
            self._calls[size] = self._call(sizes, stand_in, guard), guard
            is_lost = stand_in.cache_info().currsize and not is_given(self._calls[size][0])
            self.warning = _CONSTANT.format(*size) if is_lost else ""
        return self._calls[size]

    def _call(self, sizes: Dimensions, lookup: Lookup, guard: Guard) -> Formula:
        with guard.watching():
            formula = self.function(Symbols(sizes, lookup))
        if not (isinstance(formula, bool) or z3.is_bool(formula)):
            raise TypeError(f"a claim must return a Z3 formula or a bool, not {formula!r}")
        return as_term(formula)

    def _filled(self, formula: Formula, lookup: Lookup) -> Formula:
        """To Z3 equal names are one variable, so the user's must never meet the encoding's."""
        pairs = []
        for variable in variables(formula):
            if (name := variable.decl().name()) in self._keys:
                pairs.append((variable, as_term(lookup(self._keys[name]))))
            elif not name.startswith(OPEN):
                pairs.append((variable, z3.Const(f"own:{name}", variable.sort())))
        return replaced(formula, pairs)
