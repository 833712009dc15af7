"""Lemmas about the whole vessel, and from them a proof of each statement.

One query for a claim hides a pigeonhole argument, which takes a solver exponential time. These
lemmas leave it linear sums. None of them is trusted: a wrong one only fails to be proved.
"""

from collections.abc import Sequence
from functools import cached_property

from ...spec.cargo import over
from ...spec.reduction import blocker
from . import statements
from .column_lemmas import ColumnLemmas, weight
from .deduction import Conclusion, Lemma, Names
from .element_lemmas import ElementLemmas, indicators
from .statements import State, Statement
from .symbolic_case import SymbolicCase
from .terms import all_of, how_many, implies, negation, total, when


class Lemmas:
    """The lemmas for one world. Each is built when a proof first asks for it."""

    def __init__(self, world: SymbolicCase) -> None:
        self.world, self.instance, self.alpha = world, world.instance, world.assignment
        instance, alpha = self.instance, self.alpha
        self.columns = [ColumnLemmas(world, j) for j in instance.columns]
        self.elements = [ElementLemmas(world, i, self.columns) for i in instance.elements]
        self.blocker = blocker(instance.n)

        self.rules: Names = {
            **{f"fits_{c.j}": c.fits for c in self.columns},
            **{f"placed_{e.i}": e.placed for e in self.elements},
        }
        """The parts of legality, but for the blocker's equation (6)."""
        self.misplaced: Names = {f"misplaced_{e.i}": e.misplaced for e in self.elements}
        self.caused: Names = {f"caused_{t.start}_{t.end}": n for t, n in alpha.caused.items()}
        self.totals: Names = {"legal": alpha.legal, "x": alpha.expensive, **self.caused}
        self.outline: Names = {**self.totals, "misplaced": alpha.misplaced}
        """All that the last lemmas see of an assignment. Then what they see of the two ways."""
        self.forward: Names = {"corresponds": world.corresponds, "size": world.cover.size}
        self.back: Names = {"covers": alpha.cover.is_cover, "back": alpha.cover.size}
        self.base_cost = weight(world) * instance.n * instance.m

    @cached_property
    def blocker_cost(self) -> Lemma:
        alpha, m = self.alpha, self.instance.m
        in_cheap = total(alpha.count[self.blocker, over(j)] for j in self.instance.sets)
        goals = [
            alpha.caused[self.blocker] == self.base_cost + alpha.expensive,
            all_of([alpha.expensive >= 0, alpha.expensive <= m]),
            alpha.expensive == m - in_cheap,
        ]
        uses = [x for c in self.columns for x in (Conclusion(c.tidy_if_fits, 0), c.blocker_cost)]
        costs = {f"cost_{j}": alpha.caused_in[self.blocker, j] for j in self.instance.columns}
        return Lemma("the blocker's cost", [alpha.legal], goals, uses, {**self.rules, **costs})

    @cached_property
    def total_cost(self) -> Lemma:
        """#LO = 2nm + x + 2·misplaced, with the range of each term."""
        alpha = self.alpha
        goals = [
            *self.blocker_cost.goals[:2],
            alpha.overstows == alpha.caused[self.blocker] + weight(self.world) * alpha.misplaced,
            alpha.misplaced >= 0,
            alpha.misplaced <= self.instance.n,
        ]
        uses = [e.pays_if_misplaced for e in self.elements]
        uses += [self.blocker_cost, indicators(self.misplaced.values())]
        opaque = {**self.rules, **self.caused, **self.misplaced, "x": alpha.expensive}
        return Lemma("the total cost", [alpha.legal], goals, uses, opaque)

    @cached_property
    def x_is_needed(self) -> Lemma:
        """With the blocker in every cheap location, every element is misplaced."""
        alpha = self.alpha
        goal = implies(alpha.expensive == 0, alpha.misplaced == self.instance.n)
        uses = [self.blocker_cost, *(c.tidy_if_fits for c in self.columns[: self.instance.m])]
        opaque = {**self.rules, **self.caused, "x": alpha.expensive}
        return Lemma("x = 0 misplaces every element", [alpha.legal], [goal], uses, opaque)

    def _chosen_or_blocked(self, column: ColumnLemmas) -> Lemma:
        """A set on the way back is there for a misplaced element, or has no blocker above it."""
        alpha, j = self.alpha, column.j
        rescued = {f"rescued_{i}": alpha.rescued[i, j] for i in self.instance.elements}
        chosen = when(alpha.cover.chosen[j])
        goal = chosen + column.deck[self.blocker] <= 1 + how_many(rescued.values())
        uses = [column.tidy_if_fits, indicators(rescued.values())]
        opaque = {"fits": column.fits, **rescued, **column.variables}
        return Lemma("a chosen set has no blocker", [column.fits], [goal], uses, opaque)

    @cached_property
    def way_back(self) -> Lemma:
        """The way back gives a cover of at most x + misplaced sets."""
        instance, alpha, back = self.instance, self.alpha, self.alpha.cover
        covered = [
            Lemma("the way back covers an element", [holds], [back.covers[i]])
            for i, holds in instance.every_set.covers.items()
        ]
        parts = _numbered([f for lemma in covered for f in (*lemma.given, lemma.goal)])
        uses: list[Lemma | Conclusion] = [
            Lemma("the way back covers", [instance.is_star], [back.is_cover], covered, parts),
            Conclusion(self.blocker_cost, 2),
            *(e.adds_one_set for e in self.elements),
            *map(self._chosen_or_blocked, self.columns[: instance.m]),
        ]
        opaque = {"x": alpha.expensive, "covers": back.is_cover, **self.rules}
        opaque |= {name: when(misplaced) for name, misplaced in self.misplaced.items()}
        opaque |= {f"rescued_{i}_{j}": when(rescued) for (i, j), rescued in alpha.rescued.items()}
        opaque |= {f"chosen_{j}": when(chosen) for j, chosen in back.chosen.items()}
        goals = [back.is_cover, back.size <= alpha.expensive + alpha.misplaced]
        return Lemma("the way back is small", [instance.is_star, alpha.legal], goals, uses, opaque)

    @cached_property
    def _blocker_is_placed(self) -> Lemma:
        """Equation (11) has the cheap columns outside K, and |K| expensive ones."""
        instance, alpha, cover = self.instance, self.alpha, self.world.cover
        planned = self.world.definition_13.count
        beyond = total(planned[self.blocker, over(j)] for j in instance.columns if j > instance.m)
        expensive = Lemma(
            "Definition 13 fills |K| expensive columns",
            [cover.size >= 0, cover.size <= instance.m],
            [beyond == cover.size],
            opaque={"size": cover.size},
        )
        outside = [planned[self.blocker, over(j)] + when(c) == 1 for j, c in cover.chosen.items()]
        cheap = Lemma("Definition 13 fills the columns outside K", [], outside)
        in_cheap = total(alpha.count[self.blocker, over(j)] for j in instance.sets)
        return Lemma(
            "Definition 13 places the blocker",
            [self.world.corresponds_on[self.blocker]],
            [alpha.placed_in_full[self.blocker], in_cheap + cover.size == instance.m],
            [cheap, expensive, indicators(cover.chosen.values())],
        )

    def _is_tidy(self, column: ColumnLemmas) -> Lemma:
        """Definition 13 puts an element only above a set of K, and the blocker never."""
        world, j = self.world, column.j
        places = [place for place in self.alpha.count if place[1].column == j]
        given = [self.alpha.count[place] == world.definition_13.count[place] for place in places]
        opaque = dict(column.variables)
        if j in self.instance.sets:
            first = {f"first_{i}": world.cover.first[i, j] for i in self.instance.elements}
            in_k = [implies(is_first, world.cover.chosen[j]) for is_first in first.values()]
            uses = [Lemma("a first set is in K", [], in_k)]
            opaque |= {**first, "chosen": world.cover.chosen[j]}
        else:
            uses, opaque["room"] = [], world.cover.size >= j - self.instance.m
        return Lemma("Definition 13 is tidy", given, [column.is_tidy], uses, opaque)

    @cached_property
    def way_forward(self) -> Lemma:
        """Definition 13's assignment is legal, has x = |K|, and misplaces nothing."""
        world, alpha, cover = self.world, self.alpha, self.world.cover
        given = [cover.is_cover, world.corresponds]
        tidy = [self._is_tidy(column) for column in self.columns]
        uses = [*tidy, *(c.fits_if_tidy for c in self.columns), self._blocker_is_placed]
        uses += [e.goes_to_first_set for e in self.elements]
        hidden = [
            *cover.covers.values(),
            *(f for lemma in tidy for f in (*lemma.given, lemma.goal)),
        ]
        opaque = {**self.rules, **self.misplaced, **_numbered(hidden)}
        goals = [alpha.legal, *map(negation, self.misplaced.values())]
        goals.append(self._blocker_is_placed.goal)
        legal = Lemma("Definition 13 is legal", given, goals, uses, opaque)
        return Lemma(
            "Definition 13 has x = |K|",
            given,
            [alpha.legal, alpha.misplaced == 0, alpha.expensive == cover.size],
            [legal, Conclusion(self.blocker_cost, 2)],
            {**self.totals, **self.misplaced, **_numbered(given), "size": cover.size},
        )

    @cached_property
    def optima_agree(self) -> Lemma:
        """A cover K gives an assignment that costs 2nm + |K| at most, and the other way round."""
        alpha, cover, back = self.alpha, self.world.cover, self.alpha.cover
        forward = all_of([alpha.legal, alpha.overstows <= self.base_cost + cover.size])
        backward = all_of([back.is_cover, self.base_cost + back.size <= alpha.overstows])
        goals = [implies(all_of(self.way_forward.given), forward), implies(alpha.legal, backward)]
        uses = [self.total_cost, self.way_forward, self.way_back]
        opaque = {**self.outline, **self.forward, **self.back}
        return Lemma("the optima agree", [self.instance.is_valid], goals, uses, opaque)

    def proof_of(self, state: State, statement: Statement) -> Lemma:
        """The statement as a last lemma, which uses those that `_plan` names for it."""
        uses, opaque = self._plan(state)
        name = f"{state.__name__.replace('_', ' ')}, from the lemmas"
        return Lemma(name, statement.given, [statement.goal], uses, opaque)

    def _plan(self, state: State) -> tuple[Sequence[Lemma | Conclusion], Names]:
        alpha = self.alpha
        match state:
            case statements.lemma_10:
                loads = [load for c in self.columns for load in c.loads.values()]
                return [c.hold_is_full for c in self.columns], _numbered(loads)
            case statements.lemma_11:
                return self._gathered([c.ports_agree for c in self.columns])
            case statements.prop_16_1:
                return self._gathered([c.on_deck_and_apart for c in self.columns])
            case statements.prop_16_2:
                present = _numbered([when(is_there) for is_there in alpha.present.values()])
                fits = {f"fits_{c.j}": c.fits for c in self.columns}
                return [c.one_at_a_time for c in self.columns], {**fits, **present}
            case statements.prop_16_4:
                return self._gathered([e.costs_0_or_2 for e in self.elements])
            case statements.prop_18 | statements.optimum_at_least:
                return [self.total_cost, self.way_back], {**self.outline, **self.back}
            case statements.prop_14 | statements.prop_17 | statements.optimum_at_most:
                return [self.total_cost, self.way_forward], {**self.outline, **self.forward}
            case _:  # enough for any claim about the totals; another falls back on one query
                return [self.total_cost], self.outline

    def _gathered(self, parts: list[Lemma]) -> tuple[list[Lemma], Names]:
        """The plan for a statement that is the conjunction of what `parts` conclude."""
        return parts, {**self.rules, **_numbered([part.goal for part in parts])}


def _numbered(terms: Sequence[object]) -> Names:
    return {f"term_{number}": term for number, term in enumerate(terms)}
