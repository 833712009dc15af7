"""What a step claims, as formulas: its statement, and that its premises give it.

The two are kept apart. The inference has the premises as hypotheses and knows nothing of the
setting, so a true statement may fail it, and a false one may pass.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from inspect import signature
from typing import Any

from ..all_sizes.goals import settled
from ..logic.kernel import rules
from ..logic.kernel.definitions import DEFINED, Record, Schema, of_sort
from ..logic.kernel.notation import Range, forall
from ..logic.kernel.rules import Fact
from ..logic.kernel.terms import BOOL, INT, And, Implies, Term, substitute
from ..logic.tactics import Facts, at, conclude, pick, proved
from ..logic.written import Inference, Step, Use
from .argument import Argument, BadOutline, unknown

Substitution = dict[Term, Term]


def implication(hypotheses: Sequence[Term], conclusion: Term) -> Term:
    return Implies(And(*hypotheses), conclusion) if hypotheses else conclusion


@dataclass(frozen=True, eq=False)
class Premise:
    """What another step says, for some `values` of its arguments and all values of the `rest`."""

    used: "Stated"
    values: Substitution
    rest: Sequence[Term]
    formula: Term

    def shown(self) -> Facts:
        """The formula, from the statement of that step."""
        points, facts = pick(self.formula, len(self.rest))
        values = self.values | dict(zip(self.rest, points, strict=True))
        return [facts, rules.instantiate(self.used.established, values)]


class Stated:
    """A step of the proof as written, or of the proof with every repair made."""

    def __init__(
        self, step: Step, argument: Argument, proof: Mapping[Step, "Stated"], is_mended: bool
    ) -> None:
        assert step.says is not None
        self.step, self.argument, self.is_mended, self._proof = step, argument, is_mended, proof
        self.proved_as = self
        """The step whose inference is this one's too."""
        self.name = f"{step.id}-repaired" if is_mended else step.id
        sorts, parameters = Schema(step.says).sorts, signature(step.says).parameters
        self.arguments = {name: unknown(name, sort) for name, sort in sorts.items()}
        version = {"repaired": is_mended} if "repaired" in parameters else {}
        self.says = says = step.says(**version, **self.arguments)
        if not isinstance(says, Inference):
            raise BadOutline(f"{step.id} must return Inference(uses=[...], then=...)", step)
        for part in "setting", "given", "uses", "steps":
            if not isinstance(getattr(says, part), list | tuple):
                raise BadOutline(f"in {step.id}, write a list: {part}=[...]", step)
        formula = partial(of_sort, sort=BOOL, what=f"each part of {step.id}")
        self.setting, self.given = [*map(formula, says.setting)], [*map(formula, says.given)]
        self.then = formula(says.then)
        uses = [Use(item) if isinstance(item, Step) else item for item in says.uses]
        self.uses = [item for item in uses if isinstance(item, Use)]
        self.cited = [formula(item) for item in uses if not isinstance(item, Use)]
        own = And(*self.setting, *self.given, *self.cited, self.then).variables
        self.records = [x for x in argument.context if not own.isdisjoint(x.parts)]
        self.records += [x for x in self.arguments.values() if isinstance(x, Record)]
        self.standing = [h for x in self.records for h in argument.standing(x, is_mended)]
        if step not in argument.steps:  # a repair may add one for the cases that it sets aside
            self.standing = []

    @cached_property
    def premises(self) -> list[Premise]:
        return [self._premise(self._proof[use.step], use.arguments) for use in self.uses]

    def _premise(self, used: "Stated", arguments: Sequence[object]) -> Premise:
        names, values, rest = list(used.arguments), Substitution(), []
        if len(arguments) > len(names):
            raise BadOutline(
                f"in {self.step.id}: {used.step.id} takes ({', '.join(names)})", self.step
            )
        for (name, x), value in zip(used.arguments.items(), arguments, strict=False):
            what = f"in {self.step.id}: {name} of {used.step.id}"
            if not isinstance(x, Record):
                values[x] = of_sort(value, x.sort, what)
            elif isinstance(value, x.kind):
                values |= x.taken_as(value)
            else:
                raise BadOutline(f"{what} must be a {x.kind.__name__}", self.step)
        for name in names[len(arguments) :]:
            x = used.arguments[name]
            if isinstance(x, Record) and self.arguments.get(name) is not x:
                advice = f"give it the argument `{name}: {x.kind.__name__}`, or pass one"
                raise BadOutline(f"{self.step.id} uses {used.step.id}, so {advice}", self.step)
            if not isinstance(x, Record) and (x.sort == INT or self.arguments.get(name) is not x):
                rest.append(x)
        shared = {*self.standing, *self.setting}

        def instance(values: Substitution) -> Term:
            fixed = (substitute(h, values) for h in (*used.standing, *used.setting))
            hypotheses = [h for h in fixed if h not in shared]
            hypotheses += [substitute(h, values) for h in used.given]
            return implication(hypotheses, substitute(used.then, values))

        return Premise(used, values, rest, _for_all(rest, used.given, values, instance))

    @property
    def hypotheses(self) -> list[Term]:
        """All that the inference may assume."""
        premises = (premise.formula for premise in self.premises)
        return [*self.standing, *premises, *self.cited, *self.given]

    @property
    def conditions(self) -> list[Term]:
        """Where the statement says that its conclusion holds."""
        return [*self.standing, *self.setting, *self.given]

    @property
    def claims(self) -> list[Term]:
        """The step is valid if these hold: the inference, and that it cites the setting rightly."""
        citing = [implication(self.conditions, And(*self.cited))] if self.cited else []
        return [implication(self.hypotheses, self.then), *citing]

    @property
    def parts_of_setting(self) -> list[Term]:
        """The setting, and then what its definitions are made of."""
        equations = _unfolded(self.setting, ())
        bodies = [equation.statement.parts[1] for equation in equations]
        return [*self.setting, *conjuncts([*self.setting, *bodies])]

    @cached_property
    def facts(self) -> list[Fact]:
        """A proof of each of the claims, subject to its obligations."""
        found = [self._unaided() if self.misuse else self._as_proposed]
        for claim in self.claims[1:]:
            parts = [*_unfolded(self.setting, self.cited)]
            found.append(settled(f"{self.name} cites its setting", claim, [parts], self._context))
        return found

    @cached_property
    def misuse(self) -> str | None:
        """A result that its proposed proof rests on, though the steps are to lead there."""
        if not (self.says.by or self.says.steps):
            return None
        steps = set(rules.derivation(self._as_proposed))
        used = (fact for fact in self.argument.results(self.step) if fact in steps)
        named = (fact if fact.obligation else fact.premises[0] for fact in used)
        return next((fact.obligation.name for fact in named if fact.obligation), None)

    @property
    def _context(self) -> list[Any]:
        return [*self.records, *self.arguments.values()]

    def _unaided(self) -> Fact:
        return settled(self.name, self.claims[0], [()], self._context)

    @cached_property
    def _as_proposed(self) -> Fact:
        if not (self.says.by or self.says.steps or self.says.induction):
            return self._unaided()
        proof = replace(self.says, given=(), then=self.then, by=self._resolved(self.says.by))
        return proved(self.name, proof, self.hypotheses, self._context)

    def _resolved(self, by: Any) -> Any:
        """A step in `by` is a premise at these values of all its arguments."""
        if isinstance(by, list | tuple):
            return [self._resolved(item) for item in by]
        if not isinstance(by, Use | Step):
            return by
        use = Use(by) if isinstance(by, Step) else by
        for listed, premise in zip(self.uses, self.premises, strict=True):
            if listed.step is use.step:
                points = use.arguments[len(use.arguments) - len(premise.rest) :]
                return at(premise.formula, *points)
        raise BadOutline(f"{self.step.id} has {use.step.id} in `by`: list it in `uses`")

    @cached_property
    def established(self) -> Fact:
        """The statement itself, from the inference and the statements of the premises."""
        facts: Facts = [self.proved_as.facts, [premise.shown() for premise in self.premises]]
        statement = implication(self.conditions, self.then)
        return conclude(f"{self.name} with its premises", statement, facts, attempts=0)


def conjuncts(formulas: Sequence[Term]) -> Iterator[Term]:
    for formula in formulas:
        yield from conjuncts(formula.parts) if formula.name == "and" else [formula]


def _unfolded(setting: Sequence[Term], cited: Sequence[Term]) -> Iterator[Fact]:
    """The definitions that the setting is made of, down to those that are cited."""
    for part in conjuncts(setting):
        if part.kind == "application" and part.parts[0] in DEFINED and part not in {*cited}:
            yield (equation := rules.unfold(part))
            yield from _unfolded(equation.statement.parts[1:], cited)


def _for_all(
    xs: Sequence[Term],
    given: Sequence[Term],
    values: Substitution,
    body: Callable[[Substitution], Term],
) -> Term:
    """A number that is given both its ends runs over that range, so that it can be written out."""
    if not xs:
        return body(values)
    x, *others = xs
    bounds = [part.parts for part in conjuncts(given) if part.name == "<="]
    lows = [lo for lo, y in bounds if y is x and lo.variables.isdisjoint(xs)]
    highs = [hi for y, hi in bounds if y is x and hi.variables.isdisjoint(xs)]

    def inside(y: Term) -> Term:
        return _for_all(others, given, values | {x: y}, body)

    if lows and highs:
        return Range(substitute(lows[0], values), substitute(highs[0], values)).every(inside)
    return forall(x.sort, inside)
