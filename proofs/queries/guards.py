"""Keeps Python and z3py from settling any part of a claim before the solver sees it.

While the claim's function runs, and only in its worker process:

- terms have other methods for their truth, value, hash and text, and for arithmetic;
- a profile hook sees each call of z3py that would take a given term for a plain variable;
- a trace sees `is`, which calls no method at all.
"""

import re
import sys
import sysconfig
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from types import FrameType
from typing import Any, NoReturn

import z3

from . import bytecode
from .arithmetic import known, operators

GIVEN = "overstow:"
"""How the names begin of the terms that a claim is given."""

_LOGIC = (
    "Python's if, not, and, or, in, all, any, min, max and sorted cannot test a Z3 formula: "
    "use z3.If, z3.Not, z3.And, z3.Or and z3.Implies"
)
_HASH = (
    "a set or a dict cannot look a Z3 term up by its value: for `x in {1, 2}` write "
    "z3.Or(x == 1, x == 2), keep terms in lists, and key a dict by i or j"
)
_TEXT = "the text of a Z3 term is its name, not its value: compare the term itself, with =="
_SHAPE = (
    "z3.is_true, z3.is_false, eq and get_id look at how a term is written, not at its value: "
    "use the formula itself, z3.Not or =="
)
_BOUND = (
    "the claim is already about every value of the given terms, and binding or substituting one "
    "would leave the others as they are: write z3.Implies(s.k == 1, ...), bind a variable of "
    "your own, or use s.min_cover and s.min_overstows"
)
IS = "`is` asks whether two things are one object, and a Z3 term is never True or 0: write =="
_VALUE = "a given term has no one value to take out: compute with the term itself"
_SOLVED = "a solver of your own knows nothing of the given terms: return the formula instead"

_OURS = str(Path(z3.__file__).parent), str(Path(__file__).parent.parent)
_LIBRARIES = *_OURS, *map(sysconfig.get_path, ("stdlib", "purelib")), "<frozen"
_STORING = "BUILD_MAP", "MAP_ADD", "STORE_SUBSCR"


def _replaced(arguments: dict[str, Any]) -> list[Any]:
    """The terms that `z3.substitute` is to replace. Its pairs may be in a list."""
    pairs = [x for each in arguments["m"] for x in (each if isinstance(each, list) else [each])]
    return [pair[0] for pair in pairs if isinstance(pair, tuple)]


_OF_SOLVERS = [
    getattr(owner, name)
    for owner in (z3.Solver, z3.Optimize, z3.Goal, z3.ModelRef)
    for name in ("assert_exprs", "assert_and_track", "check", "eval", "minimize", "maximize")
    if hasattr(owner, name)
]
_MISUSES: dict[int, tuple[str, Any]] = {
    id(function.__code__): (reason, suspects)  # hashing the code of every call would be slow
    for reason, suspects, functions in [
        (_SHAPE, dict.values, [z3.is_true, z3.is_false, z3.eq, z3.AstRef.eq, z3.AstRef.hash]),
        (_SHAPE, dict.values, [z3.ExprRef.get_id, z3.QuantifierRef.get_id]),
        (_BOUND, lambda arguments: [arguments["vs"]], [z3.ForAll, z3.Exists, z3.Lambda]),
        (_BOUND, _replaced, [z3.substitute]),
        (_SOLVED, dict.values, _OF_SOLVERS),
    ]
    for function in functions
}
"""Functions of z3py, each with a refusal and those of its arguments that may hold no given term."""


def variables(*roots: Any) -> Iterator[z3.ExprRef]:
    """The free constants of terms, which may be in lists."""
    seen, waiting = set(), list(roots)
    while waiting:
        if isinstance(term := waiting.pop(), list | tuple | z3.AstVector):
            waiting += term
        elif z3.is_expr(term) and term.get_id() not in seen:
            seen.add(term.get_id())
            waiting += term.children()
            if z3.is_const(term) and term.decl().kind() == z3.Z3_OP_UNINTERPRETED:
                yield term


def is_given(*roots: Any) -> bool:
    return any(v.decl().name().startswith(GIVEN) for v in variables(*roots))


def _is_open(value: object) -> bool:
    return z3.is_expr(value) and known(value) is None


def _isinstance(value: Any, kind: Any) -> bool:
    """As if a numeral were a number."""
    return isinstance(known(value) if z3.is_expr(value) and not _is_open(value) else value, kind)


class _Text(str):
    """That of a given term. It can be printed, or joined to other text, but not read."""

    guard: "Guard"

    def __str__(self) -> str:
        return self


def _unless_by_user(method: Any) -> Any:
    def guarded(text: _Text, *arguments: Any, **named: Any) -> Any:
        if text.guard.is_users(sys._getframe(1)):
            text.guard.refuse(_TEXT)
        return method(text, *arguments, **named)

    return guarded


_READING = r"__([gl][te]|eq|ne|hash|len|contains|getitem|iter)__|is|r?find|r?index|count|.*swith"
for _name in filter(re.compile(_READING).match, vars(str)):
    setattr(_Text, _name, _unless_by_user(getattr(str, _name)))


@dataclass
class Guard:
    """Watches one call of a claim's function."""

    home: str
    """The function's file, which is the user's even if it is installed."""
    on_values: bool = False
    keys_apart: bool = False
    """Even terms that have a value are different keys."""
    keys: set[int] = field(default_factory=set)
    """The ids of the terms that it has stored as keys."""
    inverts: bool = False
    """It has used `~`, which makes -2 of a plain True."""
    hides_is: bool = False
    """It may have put a term to `is` unseen."""
    _asks_about_keys: bool = False
    _refusal: TypeError | None = None
    _undo: ExitStack = field(default_factory=ExitStack)

    @contextmanager
    def watching(self) -> Iterator[None]:
        """Within it, whatever would guess at the value of a term is a `TypeError`."""
        with self._undo:
            for owner, name, method in [*self._methods(), *operators()]:
                if name in vars(owner):
                    self._undo.callback(setattr, owner, name, vars(owner)[name])
                else:
                    self._undo.callback(delattr, owner, name)
                setattr(owner, name, method)
            self._undo.callback(sys.settrace, sys.gettrace())
            hook = sys.getprofile()  # cProfile's is no function, and cannot be put back
            self._undo.callback(sys.setprofile, hook if callable(hook) else None)
            sys.setprofile(self._on_call)  # `from z3 import ForAll` would get past a patch
            yield
        if self._refusal or (self.keys and self._asks_about_keys):
            self.refuse(_HASH)  # or the first refusal, which the function caught

    def refuse(self, reason: str) -> NoReturn:
        self._refusal = self._refusal or TypeError(reason)
        raise self._refusal

    def is_users(self, frame: FrameType) -> bool:
        return (file := frame.f_code.co_filename) == self.home or not file.startswith(_LIBRARIES)

    def _methods(self) -> Iterator[tuple[Any, str, Any]]:
        """Where in z3py each goes, its name there, and the function."""
        yield z3.ExprRef, "__bool__", lambda term: bool(self._value(term, _LOGIC))
        yield z3.ExprRef, "__hash__", lambda term: self._hash(term, sys._getframe(1))
        yield z3.BoolRef, "__invert__", lambda formula: self._invert(formula)
        yield z3.ExprRef, "sexpr", lambda term: self._text(term, z3.AstRef.sexpr)
        for name in "__str__", "__repr__":
            yield z3.ExprRef, name, lambda term: self._text(term, z3.obj_to_string)
        for name in "as_long", "__int__":
            yield z3.ArithRef, name, lambda term: int(self._value(term, _VALUE))
        if self.on_values:  # z3.Distinct and z3.AtMost would want a term among their operands
            yield z3.z3, "_ctx_from_ast_arg_list", lambda *_, **__: z3.main_ctx()

    def _value(self, term: z3.ExprRef, refusal: str) -> Any:
        return self.refuse(refusal) if (value := known(term)) is None else value

    def _hash(self, term: z3.ExprRef, caller: FrameType) -> int:
        """A term may be stored as a key, and found again, in code that cannot ask for another."""
        if (value := known(term)) is not None:
            return id(term) if self.keys_apart else hash(value)
        step = bytecode.running(caller) if self.is_users(caller) else ""
        if step in _STORING or (step in ("BUILD_SET", "SET_ADD") and z3.is_bool(term)):
            self.keys.add(term.get_id())
        elif step != "BINARY_SUBSCR" or term.get_id() not in self.keys:
            self.refuse(_HASH)
        return hash(("term", term.get_id()))

    def _invert(self, formula: z3.BoolRef) -> z3.BoolRef:
        self.inverts = True
        return z3.Not(formula)

    def _text(self, term: z3.ExprRef, write: Callable[[z3.ExprRef], str]) -> str:
        if (value := known(term)) is not None:
            return str(value)
        (text := _Text(write(term))).guard = self
        return text if is_given(term) else write(term)

    def _on_call(self, frame: FrameType, event: str, result: object) -> None:
        caller = frame.f_back or frame
        if event == "return" and caller.f_trace_opcodes and bytecode.feeds_is(caller):
            self._require_no_is([result])
        elif event == "call" and id(frame.f_code) in _MISUSES:
            reason, suspects = _MISUSES[id(frame.f_code)]
            is_routine = reason == _SHAPE and caller.f_code.co_filename.startswith(_OURS)
            if not is_routine and is_given(*suspects(dict(frame.f_locals))):
                self.refuse(reason)
        elif event == "call" and self.is_users(frame):
            self._enter(frame)

    def _enter(self, frame: FrameType) -> None:
        self._asks_about_keys |= bytecode.asks_about_keys(frame.f_code)
        if bytecode.operands_of_is(frame.f_code):
            frame.f_trace_opcodes = True  # Python 3.12 needs this before `settrace`, and 3.13 after
            sys.settrace(lambda *_: None)
            frame.f_trace, frame.f_trace_opcodes = self._on_step, True
            self.hides_is |= bytecode.hides_is(frame.f_code)
        if self.on_values and "isinstance" not in frame.f_globals:
            frame.f_globals["isinstance"] = _isinstance
            self._undo.callback(frame.f_globals.pop, "isinstance")

    def _on_step(self, frame: FrameType, event: str, _: object) -> Any:
        self._require_no_is(bytecode.put_to_is(frame) if event == "opcode" else [])
        return self._on_step

    def _require_no_is(self, operands: Iterable[object]) -> None:
        if any(map(_is_open, operands)):
            self.refuse(IS)
