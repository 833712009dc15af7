"""Steps at fixed sizes: a case that meets a step's premises, and one that breaks the step."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, partial
from itertools import product
from typing import Any

from ...solvers.oracles import Undecided
from ...spec.verdicts import Status, Verdict
from ...workers import Deadline
from ..all_sizes.to_bound import weight
from ..logic.evaluation import Model
from ..logic.grounding import GaveUp, Grounded, Grounding, ground
from ..logic.kernel.notation import exists
from ..logic.kernel.terms import And, Not, Term, substitute
from ..logic.obligations import Obligation, SolverName, ask
from ..sizes import Dimensions, in_words
from .argument import Flaw, Shown, Unconfirmed
from .inferences import Stated


@dataclass(frozen=True)
class SizeRanges:
    """Each size runs from 0 to `size`, unless `ranges` has its name."""

    size: int
    ranges: Mapping[str, range] = field(default_factory=dict)

    def of(self, name: str) -> range:
        return self.ranges.get(name, range(self.size + 1))

    def extent(self, names: Sequence[str]) -> str:
        spans = (f"{self.of(name)[0]} ≤ {name} ≤ {self.of(name)[-1]}" for name in names)
        return ", ".join(dict.fromkeys(spans)) or "all sizes"


@dataclass(frozen=True, kw_only=True)
class Searched(Verdict):
    """What came of looking for a counterexample within the bounds."""

    is_false: bool | None = None
    """Whether the statement fails too, or only the inference. None if that is undecided."""
    shown: Shown | None = None
    """Set if the case shows the flaw that is known for the step."""
    explanation: str = ""
    obligations: tuple[Obligation, ...] = ()


def searched(status: Status = "unknown", extent: str = "no size", **more: Any) -> Searched:
    return Searched("", status, "bounded", extent, "grounding", **more)


def _in_words(sizes: Dimensions) -> str:
    return in_words((size.name for size in sizes), sizes.values())


class Searcher:
    def __init__(
        self, limits: SizeRanges, solver: SolverName, keep: bool, deadline: Deadline
    ) -> None:
        self.limits, self.solver, self.keep, self.deadline = limits, solver, keep, deadline
        self._examples = cache(lambda argument: list(argument.examples()))

    def _sizes(self, stated: Stated, zero_first: bool = False) -> list[Dimensions]:
        """Smallest first, and those with a 0 apart."""
        xs = [size for record in stated.records for size in record.sizes.values()]
        grid = product(*(self.limits.of(size.name) for size in xs))
        in_order = sorted(grid, key=lambda values: ((0 in values) != zero_first, sum(values)))
        return [dict(zip(xs, values, strict=True)) for values in in_order]

    def _extent(self, stated: Stated) -> str:
        return self.limits.extent([name for record in stated.records for name in record.sizes])

    def _plainest(
        self, stated: Stated, formulas: Sequence[Term], at: Dimensions, wishes: Sequence[Term]
    ) -> Grounded:
        """The instances among its arguments get small numbers."""
        own = (x for x in stated.records if x.sizes and x not in stated.argument.context)
        grounding = Grounding(at, None, formulas, deadline=self.deadline)
        return grounding.search(minimise=[*map(weight, own)], prefer=wishes)

    def vacuity(self, stated: Stated) -> str | None:
        """Why no case was found that meets its setting and its premises, unless one was."""
        formulas = [*stated.given, *stated.conditions, *stated.hypotheses]
        if any(map(partial(_can_hold, And(*formulas), stated), self._examples(stated.argument))):
            return None
        reason = f"no case within the bounds meets the hypotheses of {stated.step.id}"
        for sizes in self._sizes(stated):
            if (found := ground(formulas, sizes, deadline=self.deadline)).answer == "sat":
                return None
            if found.answer == "unknown":
                reason = f"at {_in_words(sizes)}: {found.reason}"
        return reason

    def search(self, stated: Stated, flaw: Flaw | None = None) -> Searched:
        """It stops at the first counterexample."""
        sizes = self._sizes(stated, zero_first=bool(flaw and flaw.needs_zero))
        kept = []
        wishes = [*(flaw.wishes if flaw else ()), *stated.argument.wishes]
        wishes += stated.parts_of_setting
        guesses = [flaw.guess, {}] if flaw and flaw.guess else [{}]
        for guess, at, (formulas, reason) in product(guesses, sizes, _failures(stated, flaw)):
            found = self._plainest(stated, formulas, {**at, **guess}, wishes)
            if found.answer == "sat":
                return self._refuted(stated, flaw, found.model, at, formulas, reason)
            if found.answer == "unknown" or not self._confirms(found.script):
                why = found.reason or f"{self.solver} did not confirm Z3's answer"
                return searched(note=f"at {_in_words(at)}: {why}")
            name = f"audit {stated.name} at {_in_words(at)}"
            kept += [Obligation(name, found.script)] * self.keep
        return searched("proved", self._extent(stated), obligations=tuple(kept))

    def _confirms(self, script: str) -> bool:
        return self.solver == "z3" or ask(script, self.solver, self.deadline.left()) == "unsat"

    def _refuted(
        self,
        stated: Stated,
        flaw: Flaw | None,
        model: Model,
        at: Dimensions,
        formulas: list[Term],
        reason: str,
    ) -> Searched:
        try:
            is_false: bool | None = all(map(model, _denial(stated)[0]))
            if not is_false and flaw is None:
                is_false, false_case = self._falsity(stated)
                model, at = false_case or (model, at)
            if is_false:
                formulas, reason = _denial(stated)
            found = replace(
                stated.argument.replay(stated.arguments, model, formulas), reason=reason
            )
            shown = flaw.show(found, model) if flaw else None
        except (Unconfirmed, Undecided, GaveUp) as why:
            return searched(note=f"at {_in_words(at)}: {why}")
        if shown:
            found = replace(found, reason=shown.reason, values=shown.values)
        note = f"{stated.step.id} does not follow at {_in_words(at)}"
        explanation = {
            True: "The statement is false.",
            False: f"The statement is true for {self._extent(stated)}, but needs another premise.",
            None: "Whether the statement itself is true was not decided.",
        }[is_false]
        refuted = searched("refuted", _in_words(at), note=note, counterexample=found)
        return replace(refuted, is_false=is_false, shown=shown, explanation=explanation)

    def _falsity(self, stated: Stated) -> tuple[bool | None, tuple[Model, Dimensions] | None]:
        """Whether the statement itself fails within the limits, and where."""
        for at in self._sizes(stated):
            found = self._plainest(stated, _denial(stated)[0], at, stated.argument.wishes)
            if found.answer != "unsat":
                return (True, (found.model, at)) if found.answer == "sat" else (None, None)
        return False, None


def _can_hold(formula: Term, stated: Stated, example: Model) -> bool:
    """An example is a case of the first record of the context."""
    for x in reversed(stated.arguments.values()):
        if isinstance(x, Term):
            formula = exists(x.sort, lambda y, x=x, body=formula: substitute(body, {x: y}))
    return formula.variables <= {*stated.argument.context[0].parts} and example(formula)


def _denial(stated: Stated) -> tuple[list[Term], str]:
    return [*stated.conditions, Not(stated.then)], f"this case makes {stated.step.id} false"


def _failures(stated: Stated, flaw: Flaw | None) -> Iterator[tuple[list[Term], str]]:
    """The ways in which a step can fail, each with its reason. A known flaw has just one."""
    name = stated.step.id
    if flaw and flaw.outright:
        yield _denial(stated)
        return
    reason = f"this case meets the premises of {name}, but not its conclusion"
    yield [*stated.hypotheses, Not(stated.then)], reason
    if stated.cited and not flaw:
        reason = f"this case meets the setting of {name}, but not what it cites"
        yield [*stated.conditions, Not(And(*stated.cited))], reason
