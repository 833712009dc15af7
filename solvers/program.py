"""An integer program that belongs to no engine. Both problems are stated as one."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

Variable = int
"""An index. The variable is a whole number from 0 to its bound, and a Boolean if that is 1."""
Condition = int
"""A Boolean variable `v`, or its negation `~v`."""


class Constraint(NamedTuple):
    """Σ `plus` - Σ `minus` is at most `limit`, or `exactly` that, `when` a condition holds."""

    plus: tuple[Variable, ...]
    minus: tuple[Variable, ...] = ()
    limit: int = 0
    exactly: bool = False
    when: Condition | None = None


@dataclass
class IntegerProgram:
    """Minimise `constant` + Σ cost · variable. Costs are positive, so `constant` is a bound."""

    bounds: list[int] = field(default_factory=list)
    rows: list[Constraint] = field(default_factory=list)
    clauses: list[tuple[Condition, ...]] = field(default_factory=list)
    costs: dict[Variable, int] = field(default_factory=dict)
    constant: int = 0

    def variable(self, bound: int = 1, cost: int = 0) -> Variable:
        """Add a variable."""
        variable = len(self.bounds)
        self.bounds.append(bound)
        if cost:
            self.costs[variable] = cost
        return variable

    def greatest(self, variables: Iterable[Variable]) -> int:
        """The most that the variables can add up to."""
        return sum(self.bounds[v] for v in variables)

    @property
    def spread(self) -> int:
        """The most that a solution can cost above `constant`."""
        return sum(cost * self.bounds[v] for v, cost in self.costs.items())

    def cost_of(self, values: Sequence[int]) -> int:
        """The objective at a solution."""
        return self.constant + sum(cost * values[v] for v, cost in self.costs.items())

    def inequalities(self) -> Iterator[tuple[dict[Variable, int], int]]:
        """Every clause and row as Σ weight · variable ≤ limit."""
        for clause in self.clauses:
            terms = {~c: 1 for c in clause if c < 0}
            yield terms | {c: terms.get(c, 0) - 1 for c in clause if c >= 0}, len(terms) - 1
        for row in self.rows:
            when = row.when
            sides = [(row.plus, row.minus, row.limit), (row.minus, row.plus, -row.limit)]
            for plus, minus, limit in sides if row.exactly else sides[:1]:
                terms = dict.fromkeys(plus, 1) | dict.fromkeys(minus, -1)
                if when is not None:
                    excess = max(0, self.greatest(plus) - limit)  # allowed if it is false
                    v, weight = (when, excess) if when >= 0 else (~when, -excess)
                    terms[v] = terms.get(v, 0) + weight
                    limit += max(weight, 0)
                yield terms, limit
