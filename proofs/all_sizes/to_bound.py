"""A theorem at fixed sizes, with numbers of any size: a proof by grounding, or what is wrong."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache
from itertools import product
from typing import Any

from ...solvers.oracles import Undecided
from ...spec.verdicts import Counterexample, Status
from ...workers import Deadline, checkpoint
from ..logic.evaluation import Model
from ..logic.grounding import GaveUp, Grounding, entry_beyond
from ..logic.kernel.definitions import Record
from ..logic.kernel.notation import Range, one_if
from ..logic.kernel.terms import BOOL, And, If, Not, Or, Term, term, variable
from ..logic.obligations import Obligation, SolverName, ask
from ..logic.records import Json, written
from ..sizes import Finding, Sizes, in_words
from .catalogue import authors_code
from .concrete import concretely, counterexample
from .goals import Mistake
from .problem import Problem
from .theorem import Theorem

_SEARCH_SECONDS, _ROUNDS = 3, 60
"""For an instance with no certificate, which is sought by ruling out one certificate at a time."""
_SECOND_OPINION_SECONDS = 20
"""cvc5 may never end on a script that Z3 has settled."""
_UNCONFIRMED = "a counterexample was not confirmed"


def sizes_up_to(count: int, bound: int, least: int = 0) -> Iterator[Sizes]:
    """So many sizes at a time: the largest of them grows, and then their sum."""
    for largest in range(least, bound + 1 if count else least + 1):
        every = product(range(least, largest + 1), repeat=count)
        yield from sorted((each for each in every if largest in each or not count), key=sum)


def absolute(x: Term) -> Term:
    return one_if(x) if x.sort == BOOL else If(x < 0, 1 - x, x)


@cache
def weight(record: Record, instance: Record | None = None) -> Term:
    """It is small if the record's numbers are."""
    total, ranges = term(0), record.ranges(instance)
    for name, x in zip(record.sorts, record.parts, strict=True):
        if name in ranges:
            total += Range.product(ranges[name]).sum(lambda *at, f=x: absolute(f(*at)))
        else:
            total += absolute(x)
    return total


@cache
def cut(record: Record, instance: Record | None = None) -> Record:
    """The record as it is written down: 0 or false beyond its tables."""

    def table(f: Term, ranges: Sequence[Range]) -> Any:
        nothing = Or() if f.sort[-1] == BOOL else 0
        return lambda *at: If(Range.product(ranges).has(*at), f(*at), nothing)

    parts = dict(zip(record.sorts, record.parts, strict=True))
    tables = {name: table(parts[name], each) for name, each in record.ranges(instance).items()}
    return record.kind(**parts | tables)


def _known(problem: Problem, sizes: Sequence[int]) -> dict[Term, int]:
    return dict(zip(problem.A.sizes.values(), sizes, strict=True))


def answers_within(theorem: Theorem, bound: int) -> set[bool] | None:
    """The answers that the source's instances may have, or None if no instance was found.

    An answer is left out only if no instance within the bound has it.
    """
    problem, A, found, deadline = theorem.source, theorem.A, None, Deadline(None)
    questions = {True: problem.accepts(A, problem.K), False: Not(problem.solvable(A))}
    for sizes in sizes_up_to(len(A.sizes), bound):
        known, given = _known(problem, sizes), [problem.valid(A)]
        if found is None and Grounding(known, given=given).search().answer == "sat":
            checkpoint({True, False})
            found, deadline = set[bool](), Deadline.after(_SEARCH_SECONDS)
        if found is not None:
            search = Grounding(known, given=given, deadline=deadline).search
            found |= {
                x for x in questions.keys() - found if search([questions[x]]).answer != "unsat"
            }
            if len(found) == len(questions):
                break
    return found


def _clipped(x: Term, span: Range) -> Term:
    """In the form from which grounding sees its bounds."""
    x = If(x <= span.hi, x, span.hi)
    return If(x <= span.lo, span.lo, x)


@cache
def _any_entry(record: Record, instance: Record) -> Term:
    """A number that stands for any part of the record, at any index within its table."""
    entry, ranges, part = term(0), record.ranges(instance), variable("part")
    for place, (name, x) in enumerate(zip(record.sorts, record.parts, strict=True)):
        spans = ranges.get(name, ())
        at = [_clipped(variable("index"), span) for span in spans]
        value, is_meant = x(*at) if at else x, And(part == place, *map(Range.has, spans, at))
        entry = If(is_meant, one_if(value) if value.sort == BOOL else value, entry)
    return entry


def _require_tables(
    problem: Problem,
    sizes: Sequence[int],
    role: str,
    function: object,
    output: Term,
    given: Sequence[Term],
    tables: Sequence[tuple[Record, Record]] = (),
) -> None:
    """Of the instance, and of other records, each with the one that has its sizes."""
    tables = [(problem.A, problem.A), *tables]
    shapes = {getattr(x, name): r for x, owner in tables for name, r in x.ranges(owner).items()}
    with suppress(GaveUp):  # the last of what is given is the dearest, and seldom needed
        if not entry_beyond(output, shapes, _known(problem, sizes), given[:-1]):
            return
    if found := entry_beyond(output, shapes, _known(problem, sizes), given):
        table, index, model = found
        ends = " and ".join(f"1 to {model(term(each.hi))}" for each in shapes[table])
        raise Mistake(
            f"{table.name}({', '.join(map(str, index))}) decides something in "
            f"{role} at {in_words(problem.instance.size_names, sizes)}, but "
            f"the table's indices run from {ends}: keep the index in range with If or Implies",
            function,
        )


def require_tables_of(problem: Problem, sizes: Sequence[int]) -> None:
    """Raises a `Mistake` if an entry beyond a table decides something, or `GaveUp`."""
    A, K, valid, source = problem.A, problem.K, problem.valid(problem.A), problem.functions
    _require_tables(problem, sizes, "is_valid", source["is_valid"], valid, [])
    solves = problem.accepts(A, K)
    _require_tables(problem, sizes, "solves", source["solves"], solves, [valid], [(K, A)])


class TheoremAt:
    """One size. The target is shown only what is written down, even if it would look further."""

    def __init__(
        self, theorem: Theorem, solver: SolverName, deadline: Deadline, *sizes: int
    ) -> None:
        self.theorem, self.solver, self.deadline, self.sizes = theorem, solver, deadline, sizes
        self.source, self.target = concretely(theorem.source), concretely(theorem.target)
        self.place = in_words(theorem.source.instance.size_names, sizes)
        self.known, self.valid = _known(theorem.source, sizes), theorem.source.valid(theorem.A)
        self.grounding = Grounding(self.known, given=[self.valid], deadline=deadline)
        self.false: dict[str, Counterexample] = {}
        self.kept: list[Obligation] = []
        self.undecided = ""

    def decide(self, claim: str) -> Finding:
        """A refutation stands whatever the certificate maps read, so those are looked at last."""
        with authors_code(claim):
            self._attempt(require_tables_of, self.theorem.source, self.sizes)
            has_instances = self.grounding.search().answer != "unsat"
            if has_instances:
                self._attempt(self._require_tables, "reduce")
            if found := self._attempt(self._refutation):
                return Finding("refuted", found)
            for role in ["forward", "back"] if has_instances else []:
                self._attempt(self._require_tables, role)
        status: Status = "unknown" if self.undecided or self.false else "proved"
        return Finding(status, None, self.undecided, tuple(self.kept), false=self.false)

    def _attempt(self, work: Any, *arguments: Any) -> Any:
        try:
            return work(*arguments)
        except (GaveUp, Undecided) as reason:
            self.undecided = f"{reason} at {self.place}"

    def _require_tables(self, role: str) -> None:
        theorem, A, B = self.theorem, self.theorem.A, self.theorem.image
        source, target = theorem.source, theorem.target
        made, given, read = {
            "reduce": ((B, B), [], []),
            "forward": ((theorem.forwarded, B), [source.accepts(A, source.K)], [(source.K, A)]),
            "back": ((theorem.recovered, A), [target.accepts(B, target.K)], [(target.K, B)]),
        }[role]
        function, given = getattr(theorem, role), [self.valid, *given]
        _require_tables(source, self.sizes, role, function, _any_entry(*made), given, read)

    def _refutation(self) -> Counterexample | None:
        theorem, A, B = self.theorem, self.theorem.A, cut(self.theorem.image)
        source, target = theorem.source, theorem.target
        if model := self._model("image", [Not(And(*theorem.fitness(B)))]):
            return self._invalid(model)
        forward = source.accepts(A, source.K), Not(target.accepts(B, cut(theorem.forwarded, B)))
        back = target.accepts(B, cut(target.K, B)), Not(source.accepts(A, theorem.recovered))
        for name, fails, is_yes in (
            ("forward", forward, target.solvable(B)),
            ("back", back, source.solvable(A)),
        ):
            if model := self._model(name, fails):
                found = self._difference(name, model) or self._sought(name, [*fails, Not(is_yes)])
                if found:
                    return found
        return None

    def _model(self, name: str, formulas: Sequence[Term]) -> Model | None:
        """A smallest counterexample, or None if the obligation is proved."""
        found = self.grounding.search(formulas, minimise=[weight(self.theorem.A)])
        if found.answer == "unknown":
            raise GaveUp(f"{name}: {found.reason}")
        if found.answer == "sat":
            return found.model
        seconds = self.deadline.left(_SECOND_OPINION_SECONDS)
        if self.solver != "z3" and (answer := ask(found.script, self.solver, seconds)) != "unsat":
            raise GaveUp(f"{name}: {self.solver} answered {answer}")
        self.kept.append(Obligation(f"{name} at {self.place}", found.script))
        return None

    def _records(self, model: Model) -> dict[str, Json]:
        """The source as it is written, and the image of just that."""
        source = written(self.theorem.A, model)
        if self.source.fault(source):
            raise GaveUp(_UNCONFIRMED)
        image, target = written(self.theorem.image, self.source.model(source)), self.theorem.target
        sizes = [image[name] for name in target.instance.size_names]
        if not target.comparisons and min(sizes, default=0) >= 0:  # `spec` has no other entries
            require_tables_of(target, sizes)
        return {"source": source, "image": image}

    def _invalid(self, model: Model) -> Counterexample:
        image = (records := self._records(model))["image"]
        if negative := [name for name in self.theorem.image.size_names if image[name] < 0]:
            reason = f"the image is not valid: its size {negative[0]} is {image[negative[0]]}"
        elif fault := self.target.fault(image):
            reason = f"the image is not valid: {fault}"
        elif not self.target.holds(And(*self.theorem.restricted), image):
            reason = "the image does not meet the restriction"
        else:
            raise GaveUp(_UNCONFIRMED)
        return counterexample(self.theorem, reason, **records)

    def _difference(self, name: str, model: Model) -> Counterexample | None:
        """Notes that the map is false. It refutes if the side that got no certificate has none."""
        theorem, records, is_forward = self.theorem, self._records(model), name == "forward"
        ours = written(theorem.source.K if is_forward else theorem.recovered, model, theorem.A)
        theirs = written(
            theorem.forwarded if is_forward else theorem.target.K, model, theorem.image
        )
        solved = (
            self.source.solves(records["source"], ours),
            self.target.solves(records["image"], theirs),
        )
        if solved != (is_forward, not is_forward):
            raise GaveUp(_UNCONFIRMED)
        yes, no = ("source", "image") if is_forward else ("image", "source")
        reason = f"{name} is given a certificate of the {yes}, and makes none of the {no}"
        both = {"certificate": ours, "image_certificate": theirs}
        self.false.setdefault(name, counterexample(theorem, reason, **records, **both))
        other = self.target if is_forward else self.source
        with suppress(Undecided):
            if other.certificate(records[no]) is None and other.confirms_no(records[no]):
                del both["image_certificate" if is_forward else "certificate"]
                reason = f"the {yes} is a yes-instance, but the {no} is a no-instance"
                return counterexample(theorem, reason, **records, **both)
        return None

    def _sought(self, name: str, formulas: Sequence[Term]) -> Counterexample | None:
        """It leaves time to report that the map is false."""
        deadline = Deadline.after((self.deadline.left(10 * _SEARCH_SECONDS) or 0) / 2)
        search = Grounding(self.known, given=[self.valid, *formulas], deadline=deadline).search
        rounds = min(_ROUNDS, 4 << sum(self.sizes))  # a small instance has few to rule out
        found = search(minimise=[weight(self.theorem.A)], rounds=rounds)
        if found.answer == "unknown":
            self.undecided = f"the search for a difference was cut short at {self.place}"
        return self._difference(name, found.model) if found.answer == "sat" else None
