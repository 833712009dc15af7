"""Definitions as Python functions, and records, which are the instances of a problem.

The rules know nothing of records: a definition that takes one takes each of its parts.
"""

import ast
import operator
import sys
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from inspect import Parameter, get_annotations, isfunction, signature
from itertools import product
from pkgutil import resolve_name
from typing import Any, ClassVar, Self, TypeVar

from .notation import UNARY, Range, spelling
from .rules import define
from .terms import (
    BOOL,
    INT,
    And,
    Or,
    Rejected,
    Sort,
    Term,
    function,
    substitute,
    subterms,
    term,
    variable,
)

Kind = TypeVar("Kind", bound="Record")

_ARITHMETIC = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul}


class Record:
    """A direct subclass lists the parts as annotations, which give their sorts.

    A class below that one builds a particular value, such as the instance that a reduction makes.
    """

    kind: ClassVar[type["Record"]]
    sorts: ClassVar[dict[str, Sort]]
    size_names: ClassVar[tuple[str, ...]]
    extents: ClassVar[dict[str, tuple[str, ...]]]
    """For each table, the last value of each index as it was written, such as "2*L"."""
    shown_as: ClassVar[str]
    """Its name in Coq."""
    parts: tuple[Term, ...] = ()

    def __init_subclass__(cls, shown_as: str = "") -> None:
        written = get_annotations(cls, eval_str=True)
        if Record not in cls.__bases__:
            if written:
                raise Rejected(f"{cls.__name__} cannot add parts: list them all under Record")
            return
        cls.kind, cls.shown_as = cls, shown_as or cls.__name__
        notes: dict[str, Any] = {
            name: getattr(a, "__metadata__", ()) for name, a in written.items()
        }
        for name, note in notes.items():
            if hasattr(Record, name) or name in get_annotations(Record):
                raise Rejected(
                    f"every record has a `{name}` of its own: give the part another name"
                )
            if not note or written[name].__origin__ is not Term:
                raise Rejected(f'{name} must be a Size, an Int or a table: Annotated[Row, "n"]')
        cls.sorts = {name: note[0] for name, note in notes.items()}
        cls.size_names = tuple(name for name, note in notes.items() if UNARY in note)
        cls.extents = {name: note[1:] for name, note in notes.items() if note[0] != INT}

    def __init__(self, /, *parts: Any, **named: Any) -> None:
        given = dict(zip(self.sorts, parts, strict=False)) | named
        if given.keys() != self.sorts.keys() or len(parts) + len(named) != len(given):
            kind, wanted = self.kind.__name__, ", ".join(f"{name}=..." for name in self.sorts)
            raise Rejected(f"give each part of {kind} once: {kind}({wanted})")
        self.parts = tuple(of_sort(given[name], sort, name) for name, sort in self.sorts.items())
        for name, part in zip(self.sorts, self.parts, strict=True):
            if isfunction(given[name]):
                _require_no_look_up(name, given[name], part)
        vars(self).update(zip(self.sorts, self.parts, strict=True))

    @property
    def sizes(self) -> dict[str, Term]:
        return {name: getattr(self, name) for name in self.size_names}

    def ranges(self, instance: "Record | None" = None) -> dict[str, tuple[Range, ...]]:
        """For each table, the range of each index. A certificate has the sizes of its instance."""
        found, sizes = {}, (instance or self).sizes
        for name, texts in self.extents.items():
            if len(texts) != (indices := len(self.sorts[name]) - 1):
                example = ", ".join(['"n"'] * indices)
                raise Rejected(f"{name} needs a size for each index: Annotated[..., {example}]")
            found[name] = tuple(Range(1, _extent(name, text, sizes)) for text in texts)
        return found

    @classmethod
    def unknown(cls, name: str) -> Self:
        """A value of which nothing is known: its parts are new variables."""
        record = cls(*(variable(part, sort) for part, sort in cls.sorts.items()))
        NAMES[record.parts] = Named(name, record)
        return record

    @classmethod
    def ambient(cls, name: str) -> Self:
        """An unknown value that each definition which mentions it takes, as a hidden argument."""
        _AMBIENT.append(record := cls.unknown(name))
        return record

    @classmethod
    def the_ambient(cls) -> Self | None:
        return next((record for record in _AMBIENT if isinstance(record, cls)), None)

    def named(self, name: str, says: str) -> Self:
        """Gives the value a name, for those who read the statements."""
        NAMES[self.parts] = Named(name, self, says)
        return self

    def taken_as(self, other: "Record") -> dict[Term, Term]:
        """The substitution that puts the other value in the place of this unknown one."""
        if not isinstance(other, self.kind):
            raise Rejected(f"a {self.kind.__name__} is needed, and not {type(other).__name__}")
        return dict(zip(self.parts, other.parts, strict=True))


def composed(outer: Kind, unknown: Record, inner: Record) -> Kind:
    """What `outer`, which is made from `unknown`, is when made from `inner`."""
    record = outer.kind(*(substitute(part, unknown.taken_as(inner)) for part in outer.parts))
    NAMES[record.parts] = Named("", record, composition=(outer, inner))
    return record  # type: ignore[return-value]


@dataclass(frozen=True, eq=False)
class Named:
    """How a record is shown. It has no bearing on what is proved."""

    name: str
    record: Record
    says: str = ""
    composition: tuple[Record, Record] | None = None

    @property
    def is_unknown(self) -> bool:
        return not (self.says or self.composition)


@dataclass(frozen=True)
class Defined:
    """How a constant was written. Its arguments are the records' parts, and then the variables."""

    source: Callable[..., Term]
    records: tuple[Record, ...]
    variables: tuple[Term, ...]
    body: Term
    owner: "definition"

    @property
    def arguments(self) -> list[Record | Term]:
        return [*self.records, *self.variables]


_AMBIENT: list[Record] = []
NAMES: dict[tuple[Term, ...], Named] = {}
DEFINED: dict[Term, Defined] = {}
SCHEMAS: list["Schema"] = []


def _extent(table: str, text: object, sizes: Mapping[str, Term]) -> Term:
    def read(node: ast.expr) -> Term:
        match node:
            case ast.Constant(int(number)):
                return term(number)
            case ast.Name(name) if name in sizes:
                return sizes[name]
            case ast.Name(name):
                raise Rejected(f"{table} runs to {name}, so the instance needs `{name}: Size`")
            case ast.BinOp(left, sign, right) if type(sign) in _ARITHMETIC:
                return term(_ARITHMETIC[type(sign)](read(left), read(right)))
        raise SyntaxError

    try:
        return read(ast.parse(str(text).strip(), mode="eval").body)
    except SyntaxError:
        raise Rejected(f"{table} runs to {text!r}: use sizes, numbers, +, - and *") from None


def of_sort(value: Any, sort: Sort, what: str) -> Term:
    """The value as a term. A Python function stands for a table, and True for a true formula."""
    if isinstance(sort, tuple) and callable(value) and not isinstance(value, Term):
        try:
            if isfunction(value):
                signature(value).bind(*sort[:-1])
        except TypeError:
            raise Rejected(f"{what} must be {_in_words(sort)}") from None
        entry = f"an entry of {what}"
        return function(
            sort[:-1], lambda *xs: of_sort(value(*xs), sort[-1], entry), spelling(value)
        )
    if sort == BOOL and isinstance(value, bool):
        return And() if value else Or()
    if type(value) is int:
        value = term(value)
    if not isinstance(value, Term) or value.sort != sort:
        found = _in_words(value.sort) if isinstance(value, Term) else repr(value)
        raise Rejected(f"{what} must be {_in_words(sort)}, and is {found}")
    return value


def _require_no_look_up(name: str, written: Callable[..., Any], table: Term) -> None:
    """A dict or a set finds no term among its keys, in silence. The index then seems unused."""
    *xs, body = table.parts
    if body.variables.issuperset(xs):
        return
    fresh = {x: variable("index") for x in xs}
    tried: list[Any] = [[fresh[x]] if x in body.variables else range(1, 5) for x in xs]
    for index in product(*tried):
        try:
            entry = of_sort(written(*index), body.sort, name)
        except Exception:  # it was written for terms
            return
        if entry is not table(*index):
            raise Rejected(f"{name} looks an index up in a dict or a set: write If(j == 1, ...)")


def _in_words(sort: Sort) -> str:
    if isinstance(sort, str):
        return "an integer" if sort == INT else "a formula"
    return f"a function from {len(sort) - 1} indices to {_in_words(sort[-1])}".replace(
        "1 indices", "1 index"
    )


def unknown(name: str, sort: "Sort | type[Record]") -> Record | Term:
    return sort.unknown(name) if isinstance(sort, type) else variable(name, sort)


def flat(values: Sequence[Record | Term]) -> list[Term]:
    return [t for value in values for t in (value.parts if isinstance(value, Record) else [value])]


@cache
def passed(whole: Term) -> Sequence[Record | Term]:
    """The records and other arguments that a term gives to definitions."""
    found: list[Record | Term] = []
    for call in subterms(whole):
        if call.kind == "application" and call.parts[0] in DEFINED:
            rest = call.parts[1:]
            for record in DEFINED[call.parts[0]].records:
                found.append(record.kind(*rest[: len(record.parts)]))
                rest = rest[len(record.parts) :]
            found += rest
    return found


def by_name(value: object) -> tuple[Any, ...] | None:
    """How to pickle a value that one of our own modules defines."""
    ours = [name for name in sys.modules if name.startswith(__name__.partition(".")[0] + ".")]
    for module in ours:
        for name, other in vars(sys.modules[module]).items():
            if other is value:
                return resolve_name, (f"{module}:{name}",)
    return None


class Schema:
    """A Python function whose last arguments are terms and records, as its annotations say.

    Any arguments before those, such as a variant of a reduction, select one of several.
    """

    def __init__(self, source: Callable[..., Any]) -> None:
        self.name, self.source = source.__name__, source
        self.sorts: dict[str, Any] = {}
        parameters = signature(source, eval_str=True).parameters
        for name, parameter in parameters.items():
            if parameter.annotation in (Parameter.empty, int):
                raise Rejected(f"say what {name} is in {self.name}: `{name}: Int`, or its record")
            if hasattr(parameter.annotation, "__metadata__"):
                self.sorts[name] = parameter.annotation.__metadata__[0]
            elif Record in getattr(parameter.annotation, "__bases__", ()):
                self.sorts[name] = parameter.annotation
        self.selecting = len(parameters) - len(self.sorts)
        self.__signature__ = signature(source)
        SCHEMAS.append(self)

    def __reduce__(self) -> tuple[Any, ...]:
        """Terms cannot leave their process, so they are made again."""
        return by_name(self) or (type(self), (self.source,))

    def unknowns(self) -> list[Record | Term]:
        return [unknown(name, sort) for name, sort in self.sorts.items()]

    def split(self, arguments: Sequence[Any]) -> tuple[tuple[Any, ...], list[Term]]:
        """The arguments that select, and the terms."""
        cut = self.selecting
        if len(arguments) != cut + len(self.sorts):
            raise Rejected(f"{self.name} takes ({', '.join(spelling(self.source))})")
        values = []
        for value, (name, sort) in zip(arguments[cut:], self.sorts.items(), strict=True):
            if isinstance(sort, type) and not isinstance(value, sort):
                raise Rejected(f"{name} in {self.name} must be a {sort.__name__}")
            values.append(value if isinstance(sort, type) else of_sort(value, sort, name))
        return tuple(arguments[:cut]), flat(values)


class definition(Schema):
    """Makes a Python function a defined constant, which stays folded until a proof unfolds it.

    Records come before other arguments.
    """

    def __init__(self, source: Callable[..., Term]) -> None:
        super().__init__(source)
        are_records = [isinstance(sort, type) for sort in self.sorts.values()]
        if are_records != sorted(are_records, reverse=True):
            raise Rejected(f"put the records first among the arguments of {self.name}")
        self.constants: dict[tuple[Any, ...], Term] = {}
        self._hidden: dict[Term, list[Term]] = {}

    def __call__(self, *arguments: Any) -> Term:
        selection, values = self.split(arguments)
        if selection not in self.constants:
            self.constants[selection] = self._define(selection)
        f = self.constants[selection]
        return f(*self._hidden[f], *values)

    def _define(self, selection: tuple[Any, ...]) -> Term:
        own = self.unknowns()
        body = term(self.source(*selection, *own))
        hidden = [record for record in _AMBIENT if not body.variables.isdisjoint(record.parts)]
        xs = flat([*hidden, *own])
        f = define(
            self.name,
            (*(x.sort for x in xs), body.sort),
            lambda _, *ys: substitute(body, dict(zip(xs, ys, strict=True))),
        )
        self._hidden[f] = flat(hidden)
        records = (*hidden, *(x for x in own if isinstance(x, Record)))
        DEFINED[f] = Defined(self.source, records, tuple(xs[len(flat(records)) :]), body, self)
        return f
