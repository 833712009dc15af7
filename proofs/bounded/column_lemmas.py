"""Lemmas about one column, from equation (9) to what a container costs there."""

from functools import cached_property

from ...spec.cargo import Transport, over, under
from ...spec.reduction import blocker, element_transport
from .deduction import Lemma, Names
from .statements import on_deck_and_apart, ports_agree
from .symbolic_case import SymbolicCase
from .terms import FALSE, ZERO, Formula, all_of, implies, negation, total, when


def weight(world: SymbolicCase) -> int:
    """How many ports of O_j stand for one element: 2 in the report."""
    return len(world.instance.construction.element_ports(world.instance.n, 1, False))


class ColumnLemmas:
    """The lemmas for column j. Their names for terms leave j out, so like columns share queries."""

    def __init__(self, world: SymbolicCase, j: int) -> None:
        self.world, self.instance, self.alpha, self.j = world, world.instance, world.assignment, j
        self.blocker = blocker(self.instance.n)
        self.hold = self.instance.preplaced[under(j)]
        self.deck = self.alpha.cargo[over(j)].counts
        self.fits = self.alpha.fits[j]
        self.kind = "cheap" if j <= self.instance.m else "expensive"

        member = self.instance.member
        self.variables: Names = {
            **{f"holds_s{i}": member[i, j] for i in self.instance.elements if (i, j) in member},
            **{
                f"{at.deck}_{t.start}_{t.end}": count
                for at in (over(j), under(j))
                for t, count in self.alpha.cargo[at].counts.items()
            },
        }
        self.loads: Names = {f"on_board_{p}": n for p, n in self.hold.on_board.items()}
        self.moves: Names = {
            **{f"loaded_{p}": n for p, n in self.hold.loaded.items()},
            **{f"discharged_{p}": n for p, n in self.hold.discharged.items()},
        }
        self.stops: Names = {
            "fits": self.fits,
            **{f"stop_{p}": is_stop for p, is_stop in self.alpha.on_off[j].items()},
        }

    def _lemma(
        self,
        name: str,
        given: list[Formula],
        goals: list[Formula],
        uses: list[Lemma],
        opaque: Names,
    ) -> Lemma:
        return Lemma(
            f"{self.kind} column: {name}", given, goals, uses, {**opaque, **self.variables}
        )

    @cached_property
    def one_off_one_on(self) -> list[Lemma]:
        """By equation (9), at a planned port one container comes off and one goes on."""
        ports, goals = self.instance.ports, []
        for moved, exception in (self.hold.loaded, ports[-1]), (self.hold.discharged, ports[0]):
            for p, is_stop in self.instance.planned[self.j].items():
                moves = FALSE if p == exception else is_stop
                goals += [implies(moves, moved[p] == 1), implies(negation(moves), moved[p] == 0)]
        # The goals share no reasoning, and the solver's time grows faster than their number.
        batches = (goals[start : start + 80] for start in range(0, len(goals), 80))
        return [self._lemma("one off, one on", [], batch, [], {}) for batch in batches]

    @cached_property
    def nothing_is_lost(self) -> Lemma:
        """The load on leaving a port is the load on arriving, less what came off, plus the new."""
        hold = self.hold
        goals = [
            hold.on_board[p] + hold.discharged[p] == hold.on_board.get(p - 1, ZERO) + hold.loaded[p]
            for p in self.instance.ports
        ]
        counts = {f"pre_{t.start}_{t.end}": count for t, count in hold.counts.items()}
        return self._lemma("nothing is lost", [], goals, [], counts)

    @cached_property
    def hold_is_full(self) -> Lemma:
        """One pre-placed container is on board from the first port to the last."""
        *underway, last = self.hold.on_board.values()
        goals = [*(load == 1 for load in underway), last == 0]
        uses = [*self.one_off_one_on, self.nothing_is_lost]
        return self._lemma("the hold is full", [], goals, uses, {**self.moves, **self.loads})

    def _is_tidy(self, t: Transport) -> Formula:
        beside = ZERO if t == self.blocker else self.deck[self.blocker]
        in_hold = self.alpha.count[t, under(self.j)]
        return all_of([in_hold == 0, self.deck[t] >= 0, total([beside, self.deck[t]]) <= 1])

    @cached_property
    def is_tidy(self) -> Formula:
        """No free cargo is in the hold, and the deck has one blocker or one of each element."""
        return all_of(map(self._is_tidy, self.deck))

    @cached_property
    def fits_if_tidy(self) -> Lemma:
        uses = [self.hold_is_full]
        return self._lemma("tidy cargo fits", [self.is_tidy], [self.fits], uses, self.loads)

    @cached_property
    def one_at_a_time(self) -> Lemma:
        """No location has two containers of one transport. That holds in roomier holds too."""
        places = [(t, at) for t in self.deck for at in (over(self.j), under(self.j))]
        goals = [when(self.alpha.present[place]) == self.alpha.count[place] for place in places]
        goals += [all_of([self.alpha.count[p] >= 0, self.alpha.count[p] <= 1]) for p in places]
        return self._lemma("one at a time", [self.fits], goals, [self.hold_is_full], self.loads)

    @cached_property
    def tidy_if_fits(self) -> Lemma:
        """A goal for the blocker, then one for each element. A count is 1 where it is not 0."""
        alpha, places, goals = self.alpha, (over(self.j), under(self.j)), []
        for t in self.deck:
            counted = (when(alpha.present[t, at]) == alpha.count[t, at] for at in places)
            goals.append(all_of([self._is_tidy(t), *counted]))
        return self._lemma("what fits is tidy", [self.fits], goals, [self.hold_is_full], self.loads)

    @cached_property
    def on_deck_and_apart(self) -> Lemma:
        goals, uses = [on_deck_and_apart(self.world, self.j)], [self.tidy_if_fits]
        return self._lemma("on deck and apart", [self.fits], goals, uses, {"fits": self.fits})

    @cached_property
    def ports_agree(self) -> Lemma:
        goals, uses = [ports_agree(self.world, self.j)], [*self.one_off_one_on, self.tidy_if_fits]
        opaque = {"fits": self.fits, **self.moves}
        return self._lemma("O_j is as planned", [self.fits], goals, uses, opaque)

    @cached_property
    def element_costs(self) -> Lemma:
        """A goal for each element: well placed it is free, and elsewhere it costs the weight."""
        goals = []
        for i in self.instance.elements:
            cost = self.alpha.caused_in[element_transport(i), self.j]
            full = weight(self.world) * self.deck[element_transport(i)]
            well_placed = self.alpha.well_placed.get((i, self.j), FALSE)
            cases = [implies(well_placed, cost <= 0), implies(negation(well_placed), cost >= full)]
            goals.append(all_of([cost >= 0, cost <= full, *cases]))
        uses = [self.ports_agree, self.tidy_if_fits]
        return self._lemma("an element's cost", [self.fits], goals, uses, self.stops)

    @cached_property
    def blocker_cost(self) -> Lemma:
        """The blocker pays the weight for each element, mirrored or not, and 1 for port P - 1."""
        n, count = self.instance.n, self.deck[self.blocker]
        lifts = self.alpha.lifts(self.blocker, self.j)
        rest, ports_of = dict(lifts), self.instance.construction.element_ports
        shares = [
            total(rest.pop(p, ZERO) for side in (False, True) for p in ports_of(n, i, side))
            == weight(self.world) * count
            for i in self.instance.elements
        ]
        penalty = int(self.kind == "expensive")
        shares.append(total(rest.values()) == penalty * count)
        parts = self._lemma(
            "the blocker's lifts", [self.fits], shares, [self.ports_agree], self.stops
        )
        each = weight(self.world) * n + penalty
        cost = self.alpha.caused_in[self.blocker, self.j] == each * count
        opaque = {"fits": self.fits, **{f"lifts_{p}": lifts[p] for p in lifts}}
        return self._lemma("the blocker's cost", [self.fits], [cost], [parts], opaque)
