"""A lemma of a bounded proof, and the rules by which it becomes a small query.

1. A lemma may use what a proved lemma concludes, or any one of its conclusions.
2. A term may be replaced throughout by a new constant. What holds for any value of the constant
   holds for the term's value, so this can lose a proof but never make a false one.
3. A lemma that is false as it stands may be proved from the hypotheses of the claim that needs it.

The second rule keeps a query from seeing inside terms that it has no need of. It also turns the
same lemma for different columns or elements into the same query, which is then asked once.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import z3

from ...workers import Deadline
from .deciding import Decider
from .terms import Formula, all_of, implies, is_value, negation, replaced, variable_like

Names = Mapping[str, z3.ExprRef]


@dataclass(frozen=True, eq=False)
class Lemma:
    """`given` implies each of `goals`. It uses only lemmas built before it, so none is circular."""

    name: str
    given: Sequence[Formula]
    goals: Sequence[Formula]
    uses: Sequence["Lemma | Conclusion"] = ()
    opaque: Names = field(default_factory=dict)

    @cached_property
    def goal(self) -> Formula:
        return all_of(self.goals)

    @cached_property
    def statement(self) -> Formula:
        return implies(all_of(self.given), self.goal)

    @cached_property
    def query(self) -> Formula:
        """Is unsatisfiable only if the statement follows from those of `uses`."""
        facts = [*(used.statement for used in self.uses), *self.given, negation(self.goal)]
        # No variable of the encoding has a "?" in its name, so these are new.
        pairs = [
            (term, variable_like(term, f"?{name}"))
            for name, term in self.opaque.items()
            if not is_value(term)
        ]
        return replaced(all_of(facts), pairs)

    def is_proved(self, decider: Decider, prefix: str = "", until: Deadline | None = None) -> bool:
        """Its query is `unsat`, and so is that of all it rests on.

        The third rule is tried only `until` a deadline, as its queries are not small.
        """
        for part in with_all_they_use([self]):
            answer = decider.can_hold(prefix + part.name, part.query)
            if until and answer == "sat" and part is not self:
                here = Lemma(part.name, [*self.given, *part.given], part.goals, part.uses)
                answer = decider.can_hold(prefix + part.name, here.query, until.left())
            if answer != "unsat":
                return False
        return True


@dataclass(frozen=True)
class Conclusion:
    """One of a lemma's goals, for a later lemma that has no need of the others."""

    lemma: Lemma
    index: int

    @property
    def statement(self) -> Formula:
        return implies(all_of(self.lemma.given), self.lemma.goals[self.index])


def with_all_they_use(lemmas: Iterable[Lemma]) -> list[Lemma]:
    """The lemmas and all that they rest on, each after what it uses."""
    ordered: dict[Lemma, None] = {}

    def visit(lemma: Lemma) -> None:
        if lemma not in ordered:
            for used in lemma.uses:
                visit(used if isinstance(used, Lemma) else used.lemma)
            ordered[lemma] = None

    for lemma in lemmas:
        visit(lemma)
    return list(ordered)
