"""Lemmas about one element transport, summed over all columns."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from ...spec.reduction import element_transport
from .column_lemmas import ColumnLemmas, weight
from .deduction import Conclusion, Lemma, Names
from .statements import costs_0_or_2
from .symbolic_case import SymbolicCase
from .terms import Formula, how_many, negation, when


def indicators(conditions: Iterable[Formula]) -> Lemma:
    """The bounds of "1 if it holds, else 0". A solver that lacks them tries every case of a sum."""
    names = {f"condition_{number}": condition for number, condition in enumerate(conditions)}
    values = [(condition, when(condition)) for condition in names.values()]
    goals = [goal for c, value in values for goal in (value >= 0, value <= 1, c == (value >= 1))]
    return Lemma("indicators are 0 or 1", [], goals, [], names)


class ElementLemmas:
    """The lemmas for e_i. Their names for terms leave i out, so all elements share queries."""

    def __init__(self, world: SymbolicCase, i: int, columns: Sequence[ColumnLemmas]) -> None:
        self.world, self.instance, self.alpha, self.i = world, world.instance, world.assignment, i
        self.columns, self.transport = columns, element_transport(i)
        self.placed = self.alpha.placed_in_full[self.transport]
        self.misplaced = self.alpha.is_misplaced[i]
        self.names: Names = {
            **{f"in_C{j}": self.instance.member[i, j] for j in self.instance.sets},
            **{str(at): self.alpha.count[self.transport, at] for at in self.instance.locations},
            **{f"cost_{c.j}": self.alpha.caused_in[self.transport, c.j] for c in columns},
            **{f"fits_{c.j}": c.fits for c in columns},
        }

    def _from_columns(self, name: str, goal: Formula) -> Lemma:
        uses = [Conclusion(c.tidy_if_fits, self.i) for c in self.columns]
        uses += [Conclusion(c.element_costs, self.i - 1) for c in self.columns]
        given = [self.placed, *(c.fits for c in self.columns)]
        return Lemma(f"element: {name}", given, [goal], uses, self.names)

    @cached_property
    def costs_0_or_2(self) -> Lemma:
        return self._from_columns("costs 0 or 2", costs_0_or_2(self.world, self.i))

    @cached_property
    def pays_if_misplaced(self) -> Lemma:
        goal = self.alpha.caused[self.transport] == weight(self.world) * when(self.misplaced)
        return self._from_columns("pays if misplaced", goal)

    @cached_property
    def adds_one_set(self) -> Lemma:
        """On the way back a misplaced element adds one set at most, and any other adds none."""
        rescued = [self.alpha.rescued[self.i, j] for j in self.instance.sets]
        goals = [how_many(rescued) <= when(self.misplaced)]
        return Lemma("element: adds one set at most", [], goals, [indicators(rescued)], self.names)

    @cached_property
    def goes_to_first_set(self) -> Lemma:
        """Equation (10) places the element once, and well."""
        cover = self.world.cover
        given = [cover.covers[self.i], self.world.corresponds_on[self.transport]]
        goals = [self.placed, negation(self.misplaced)]
        uses = [indicators(cover.first[self.i, j] for j in self.instance.sets)]
        return Lemma("element: Definition 13 places it well", given, goals, uses, self.names)
