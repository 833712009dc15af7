"""All that a bounded claim ranges over, and the passage between it and `spec`, both ways."""

from collections.abc import Collection, Iterable, Iterator
from functools import cached_property
from typing import Any

import z3

from ...solvers.oracles import confirmed_best_assignment, confirmed_minimum_cover
from ...spec.assignment import Assignment, is_legal
from ...spec.cargo import Counts, Transport
from ...spec.claims import Case, quantities
from ...spec.overstows import on_off_ports, overstows_by_transport
from ...spec.reduction import DEFINITION_9, Construction, blocker, corresponding_cover
from ...spec.reduction import corresponding_assignment as definition_13_of
from ...spec.set_cover import SetCover, is_cover, is_star
from ..logic.grounding import GaveUp
from .symbolic_assignment import SymbolicAssignment, corresponding_assignment
from .symbolic_instance import SymbolicCover, SymbolicInstance
from .terms import Formula, Number, all_of, is_true, model_with, number, total, truth, value_of


class EncodingMismatch(GaveUp):
    """The encoding and `spec` differ on a concrete case, so nothing may be concluded from it."""


class SymbolicCase:
    """An instance of one size, a choice of sets and an assignment, all left to the solver."""

    def __init__(
        self,
        n: int,
        m: int,
        construction: Construction = DEFINITION_9,
        strays: Iterable[Transport] = (),
    ) -> None:
        self.instance = SymbolicInstance(n, m, construction)
        self.cover = SymbolicCover.unknown(self.instance)
        self.assignment = SymbolicAssignment.unknown(self.instance, strays=strays)

    @cached_property
    def definition_13(self) -> SymbolicAssignment:
        """The assignment that corresponds to this cover."""
        return corresponding_assignment(self.instance, self.cover)

    @cached_property
    def corresponds_on(self) -> dict[Transport, Formula]:
        """The assignment places the transport as Definition 13 does."""
        ours, planned = self.assignment.count, self.definition_13.count
        return {
            t: all_of(ours[t, at] == planned[t, at] for at in self.instance.locations)
            for t in self.instance.free
        }

    @cached_property
    def corresponds(self) -> Formula:
        """The assignment is the one that corresponds to its cover."""
        return all_of(self.corresponds_on.values())

    @cached_property
    def quantities(self) -> dict[str, Number]:
        """The terms for `spec.claims.quantities`."""
        instance, assignment = self.instance, self.assignment
        return {
            "n": number(instance.n),
            "m": number(instance.m),
            "k": instance.k,
            "allowed": instance.allowed,
            "overstows": assignment.overstows,
            "blocker_overstows": assignment.caused[blocker(instance.n)],
            "expensive": assignment.expensive,
            "misplaced": assignment.misplaced,
        }

    def values(self, case: Case) -> Iterator[tuple[z3.ExprRef, z3.ExprRef]]:
        """Each variable with its value in a concrete case."""
        yield self.instance.k, number(case.problem.required_k)
        for (i, j), member in self.instance.member.items():
            yield member, truth(case.problem.contains(i, j))
        for j, chosen in self.cover.chosen.items():
            yield chosen, truth(j in (case.cover or ()))
        for placement, count in self.assignment.count.items():
            yield count, number(case.assignment[placement] if case.assignment else 0)

    def model_of(self, case: Case) -> z3.ModelRef:
        """The variables pinned to a concrete case."""
        return model_with(self.values(case))

    def case_of(self, model: z3.ModelRef) -> Case:
        """What a model stands for. Counts below 0, which no assignment has, are read as 0."""
        instance = self.instance
        sets = [
            {i for i in instance.elements if is_true(model, instance.member[i, j])}
            for j in instance.sets
        ]
        return Case(
            SetCover(instance.elements, sets, value_of(model, instance.k)),
            frozenset(j for j, chosen in self.cover.chosen.items() if is_true(model, chosen)),
            Assignment({at: max(0, value_of(model, n)) for at, n in self.assignment.count.items()}),
            instance.construction,
            confirmed_minimum_cover,
            confirmed_best_assignment,
        )

    def require_agreement(self, case: Case) -> z3.ModelRef:
        """Pinned to the case, as in the model returned, the encoding gives what `spec` computes."""
        model = self.model_of(case)
        for what, *formulas in self._agreements(case):
            if not is_true(model, all_of(formulas)):
                raise EncodingMismatch(f"the encoding and spec disagree on {what}")
        return model

    def _agreements(self, case: Case) -> Iterator[tuple[Any, ...]]:
        """Each has a name, and then the formulas that have to be true."""
        ours, alpha, problem, chosen = (
            self.instance,
            self.assignment,
            case.problem,
            case.cover or (),
        )
        accepted = is_star(problem) or not case.construction.needs_cover
        yield "what is in MSC*", ours.is_valid == accepted
        yield "what is a cover", self.cover.is_cover == is_cover(problem, chosen)
        yield "|K|", self.cover.size == len(chosen)
        if is_cover(problem, chosen):
            planned = definition_13_of(problem, chosen)
            yield "Definition 13", *(n == planned[at] for at, n in self.definition_13.count.items())
        yield "conditions (1)-(4)", ours.is_instance == case.is_instance
        if not case.is_instance:
            return
        theirs, assignment = case.instance, case.assignment or Assignment({})
        yield (
            "P or L",
            truth((len(ours.ports), len(ours.columns)) == (theirs.ports, theirs.columns)),
        )
        yield "LD or M", truth((ours.free, Counts(ours.capacity)) == (theirs.free, theirs.capacity))
        yield "k'", ours.allowed == theirs.allowed_overstows
        fixed = {
            (t, at): n for at, cargo in ours.preplaced.items() for t, n in cargo.counts.items()
        }
        each = (fixed.get(place, number(0)) == n for place, n in theirs.preplaced.items())
        yield "the pre-placed cargo", *each, total(fixed.values()) == sum(theirs.preplaced.values())
        yield "legality", alpha.legal == (legal := is_legal(theirs, assignment))
        ports = {j: set(stops) for j, stops in on_off_ports(theirs, assignment).items()}
        yield "O_j", *(o == (p in ports[j]) for j in ports for p, o in alpha.on_off[j].items())
        caused = overstows_by_transport(theirs, assignment)
        yield "equation (8)", *(alpha.caused[t] == caused[t] for t in ours.free)
        yield "#LO", alpha.overstows == caused.total()
        if legal:
            yield from ((name, self.quantities[name] == x) for name, x in quantities(case).items())
            back = corresponding_cover(problem, assignment)
            yield "the way back", *(alpha.cover.chosen[j] == (j in back) for j in ours.sets)

    def chosen(self, sets: Collection[int]) -> SymbolicCover:
        """These sets, of whichever instance."""
        return SymbolicCover(self.instance, {j: truth(j in sets) for j in self.instance.sets})

    def best_of(self, case: Case) -> SymbolicAssignment:
        """The counts that are best in this case, in whichever instance."""
        counts = {at: number(count) for at, count in (case.best_assignment or {}).items()}
        return SymbolicAssignment(self.instance, counts)
