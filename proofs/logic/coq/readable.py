"""Definitions.v and Statements.v, the two files that are for people."""

import sys
from collections.abc import Callable, Container, Iterator, Sequence
from dataclasses import dataclass, replace
from importlib.resources import files
from itertools import groupby

from ..kernel.definitions import DEFINED, NAMES, Named, Record, flat, passed
from ..kernel.rules import Fact
from ..kernel.terms import BOOL, Term, subterms
from .explicit import type_of
from .formulas import Item, Scope, headed, literal, unknown_records, unused
from .lines import Group, Text, broken, comment
from .programs import DecisionProblem, ReducesTo, Timed

NOTATIONS = (
    "Import Definitions.Notations.\nLocal Open Scope Z_scope.\nLocal Open Scope overstow_scope."
)


@dataclass(frozen=True)
class Export:
    """A theorem, with its id and what it says in words."""

    id: str
    says: str
    statement: Term
    proof: Callable[[], Fact]
    """It is built only for the files that have proofs."""
    heading: str = ""
    """It is shown before the first theorem that has it."""
    timed: Timed | None = None
    """What is stated in the place of `statement`, which is then the premise of this."""
    claims: Sequence[str] = ()
    """The verdicts that rest on it, if they have other ids."""

    @property
    def shown(self) -> list[Term]:
        if self.timed is None:
            return [self.statement]
        return [each for problem in self.timed.problems for each in (problem.valid, problem.yes)]


def coq_name(claim: str) -> str:
    return unused(claim, ())


def shipped(file: str) -> str:
    return (files(__package__) / file).read_text(encoding="utf-8")


def arguments_of(statement: Term) -> list[Record | Term]:
    """What a statement holds for all values of."""
    records = unknown_records(statement)
    free = statement.variables.difference(flat(records))
    return [*records, *(x for x in subterms(statement) if x in free)]


def _records_in(*terms: Term) -> list[Named]:
    """The particular records that are passed to a definition."""
    records = (x for whole in terms for x in passed(whole) if isinstance(x, Record))
    named = filter(None, (NAMES.get(record.parts) for record in records))
    return [each for each in dict.fromkeys(named) if not each.is_unknown]


def _needs(item: Item) -> list[Item]:
    if isinstance(item, type):
        return []
    if isinstance(item, Term):
        return [*(r.kind for r in DEFINED[item].records), *_used_by(DEFINED[item].body)]
    if item.composition:
        return [NAMES[record.parts] for record in item.composition]
    return [item.record.kind, *_used_by(*item.record.parts)]


def _used_by(*terms: Term) -> list[Item]:
    constants = (part for whole in terms for part in subterms(whole) if part in DEFINED)
    return [*(r.kind for r in unknown_records(*terms)), *_records_in(*terms), *constants]


def _each_after_its_needs(items: Sequence[Item], done: Container[Item] = ()) -> list[Item]:
    found: dict[Item, None] = {}

    def visit(item: Item) -> None:
        if item not in found and item not in done:
            for need in _needs(item):
                visit(need)
            found[item] = None

    for item in items:
        visit(item)
    return [item for item in found if not (isinstance(item, Named) and item.composition)]


class Vocabulary:
    """The definitions that the terms need, in the order of their source files, with names."""

    def __init__(self, terms: Sequence[Term], first: "Vocabulary | None" = None) -> None:
        """The items of `first` keep their places and their names."""
        modules: dict[str, tuple[int, int, int]] = {}
        """Of those that one term is the first to need, what several folders share comes first."""
        self._places: dict[Item, tuple[tuple[int, int, int], int, str]] = {}
        for place, whole in enumerate(terms):
            for item in _each_after_its_needs(_used_by(whole), self._places):
                if isinstance(item, Named):
                    needs = _each_after_its_needs(_needs(item))
                    self._places[item] = max(self._places[need] for need in needs)
                    continue
                source = item if isinstance(item, type) else DEFINED[item].source
                line = 0 if isinstance(source, type) else source.__code__.co_firstlineno
                module = source.__module__
                rank = modules.setdefault(module, (place, module.count("."), len(modules)))
                self._places[item] = rank, line, module
        in_order = sorted(self._places, key=self._places.__getitem__)
        self.items: list[Item] = _each_after_its_needs([*(first.items if first else ()), *in_order])
        self.names: dict[object, str] = {}
        """Of each item, and of each field with its kind of record."""
        # The first to be used has the plain name, so that a later theorem renames nothing.
        for item in dict.fromkeys([*(first.items if first else ()), *self._places]):
            wish = item.shown_as if isinstance(item, type) else item.name
            self.names[item] = unused(wish, self.names.values())
            for field in item.sorts if isinstance(item, type) else ():
                longer = f"{wish.lower()}_{field}" if field in self.names.values() else field
                self.names[item, field] = unused(longer, self.names.values())

    def inside(
        self, arguments: Sequence[Record | Term], *bodies: Term
    ) -> tuple[Scope, list[tuple[str, str]]]:
        """The scope of the bodies, and the name and type of each argument.

        A variable may have the name of something that has nothing to do with the bodies.
        """
        near = _each_after_its_needs(_used_by(*flat(arguments), *bodies))
        fields = [(item, field) for item in near if isinstance(item, type) for field in item.sorts]
        scope = Scope(self.names, frozenset(self.names[key] for key in [*near, *fields]))
        binders = []
        for argument in arguments:
            scope, name, sort = scope.binding(argument)
            binders.append((name, sort))
        return scope, binders

    def definitions(self) -> str:
        blocks = [shipped("Prelude.v").rstrip()]
        for module, items in groupby(self.items, lambda item: self._places[item][-1]):
            heading = comment("== " + (sys.modules[module].__doc__ or ""))
            blocks += [heading] if heading not in blocks else []
            blocks.append("\n".join(map(self.declaration, items)))
        return "\n\n".join(blocks) + "\n"

    def declaration(self, item: Item) -> str:
        name = self.names[item]
        if isinstance(item, type):
            pairs = item.sorts.items()
            fields = [f"{self.names[item, f]} : {type_of(sort)};" for f, sort in pairs]
            fields[-1] = fields[-1].rstrip(";")
            whole = Group([f"Record {name} :=", Group(fields, 0, "{ ", " }")], after=".")
            says, text = item.__doc__, broken(whole)
        elif isinstance(item, Named):
            scope, binders = self.inside(unknown_records(*item.record.parts), *item.record.parts)
            body = scope.literal(item.record.kind, item.record.parts)
            says, text = item.says, _declared(name, binders, body)
        else:
            defined = DEFINED[item]
            scope, binders = self.inside(defined.arguments, defined.body)
            says, text = defined.source.__doc__, _declared(name, binders, scope.text(defined.body))
        return (f"{comment(says)}\n" if says else "") + text

    def statements(self, exports: Sequence[Export]) -> str:
        problems = {p.name: p for e in reversed(exports) if e.timed for p in e.timed.problems}
        blocks = [
            "(* What is proved. Theorems.v has a theorem for each statement. *)\n"
            "From Coq Require Import ZArith.\n"
            "From Overstow Require Import Definitions.\n"
            + "From Overstow Require Cost.\nImport List.ListNotations.\n" * bool(problems)
            + NOTATIONS
        ]
        conjuncts = {
            part for e in exports if e.statement.name == "and" for part in e.statement.parts
        }
        parts = {e.statement: e for e in reversed(exports) if e.statement in conjuncts}
        for export in exports:
            needs = [comment(f"== {export.heading}")] if export.heading else []
            if export.timed:
                for each in export.timed.problems:
                    needs += self._problem(problems[each.name])
                text: Text = self._timed(export.timed)
            else:
                whole = export.statement
                used = [parts[part] for part in (whole, *whole.parts) if part in parts]
                needs += map(self._part, used)
                text = self.closed(whole, used)
            blocks += [block for block in dict.fromkeys(needs) if block not in blocks]
            stated = _declared(f"{coq_name(export.id)}_statement : Prop", [], text)
            blocks.append(f"{comment(export.says)}\n{stated}")
        return "\n\n".join(blocks) + "\n"

    def _opened(self, statement: Term) -> tuple[Scope, list[tuple[str, str]]]:
        scope, binders = self.inside(arguments_of(statement), statement)
        for named in _records_in(statement):
            scope = scope.with_fields_of(named.record)
        return scope, binders

    def closed(self, statement: Term, parts: Sequence[Export] = ()) -> Text:
        """For all values of its variables, and with these parts called by their names."""
        scope, binders = self._opened(statement)
        for part in parts:
            values = (x.parts if isinstance(x, Record) else x for x in arguments_of(part.statement))
            call = " ".join([f"{coq_name(part.id)}_holds", *(scope.known[x] for x in values)])
            scope = replace(scope, known={**scope.known, part.statement: call})
        text = scope.text(statement)
        for name, sort in reversed(binders):
            text = headed(f"∀ {name} : {sort},", text)
        return text

    def _part(self, part: Export) -> str:
        scope, binders = self._opened(part.statement)
        text = _declared(f"{coq_name(part.id)}_holds", binders, scope.text(part.statement))
        return f"{comment(f'What {part.id} says of each case.')}\n{text}"

    def _timed(self, timed: Timed) -> str:
        words = ["Cost.reduces_to" if isinstance(timed, ReducesTo) else "Cost.in_NP"]
        return " ".join([*words, *(f"{problem.name}_problem" for problem in timed.problems)])

    def _problem(self, problem: DecisionProblem) -> Iterator[str]:
        """How an instance is read from data, and the problem as one about data."""
        kind, name = problem.instance.kind, self.names[problem.instance.kind]
        fields: list[Text] = []
        for place, (part, sort) in enumerate(kind.sorts.items(), start=1):
            at = [] if isinstance(sort, str) else [*"ijklmnopq"[: len(sort) - 1]]
            how = "unary" if part in kind.size_names else "binary"
            value = f"Cost.{how} x [{'; '.join([str(place), *at])}]{' ≠ 0' * (sort[-1] == BOOL)}"
            binders = f"fun {' '.join(at)} => " if at else ""
            fields.append(f"{self.names[kind, part]} := {binders}{value}")
        yield _declared(f"{name}_of_data", [("x", "Cost.data")], literal(fields))
        scope, [(A, _)] = self.inside([problem.instance], problem.valid, problem.yes)
        x = unused("x", scope.taken)
        fields = [
            Group([f"Cost.{part} {x} := let {A} := {name}_of_data {x} in", scope.text(formula)])
            for part, formula in (("valid", problem.valid), ("yes", problem.yes))
        ]
        yield _declared(f"{problem.name}_problem", [], literal(fields))

    def restated(
        self, arguments: Sequence[Record | Term], body: Term, values: Sequence[str]
    ) -> str:
        """A proof that the body as people read it equals the body as the kernel has it.

        `values` are the Coq terms for the arguments, with each record taken apart.
        """
        scope, binders = self.inside(arguments, body)
        pairs = zip(binders, self.packed(arguments, values), strict=True)
        lets = "".join(f"let {name} := {value} in " for (name, _), value in pairs)
        text = replace(scope, folded=True).text(body)
        return f"({lets}classically {type_of(body.sort)} (fun all_ every_ => {text}))"

    def packed(self, arguments: Sequence[Record | Term], values: Sequence[str]) -> list[str]:
        rest = iter(values)
        return [
            f"(Build_{self.names[x.kind]} {' '.join(next(rest) for _ in x.parts)})"
            if isinstance(x, Record)
            else next(rest)
            for x in arguments
        ]


def for_people(exports: Sequence[Export]) -> dict[str, str]:
    """The generated files that a reader must believe. They take no proof to write."""
    words = Vocabulary([term for export in exports for term in export.shown])
    return {"Definitions.v": words.definitions(), "Statements.v": words.statements(exports)}


def _declared(name: str, binders: Sequence[tuple[str, str]], body: Text) -> str:
    groups = groupby(binders, lambda binder: binder[1])
    typed = (f"({' '.join(x for x, _ in group)} : {sort})" for sort, group in groups)
    return broken(Group([" ".join(["Definition", name, *typed, ":="]), body], after="."))
