"""A presolved MLO instance as a program, and a solution of that as an assignment.

Loners are single containers that never compete with each other for room. Once the other cargo is
placed, each goes to the cheapest location where it still fits. So it needs no variable for each
location, only one for each of its distinct costs, which is true if nothing that cheap has room.
"""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from functools import cache, partial
from itertools import pairwise

from ..spec.assignment import Assignment
from ..spec.cargo import Location, Placement, over, under
from ..workers import Deadline
from .presolve import Column, Limit, Presolved, Room, require_time
from .program import Condition, Constraint, IntegerProgram, Variable

Placed = Mapping[int, Variable]
"""For a location or a pool, the variable that counts each transport's containers there."""
Pool = tuple[Sequence[Location], int]
"""One or more identical locations. They are filled in order, with up to so many in each."""
Levels = Mapping[int, dict[Condition | None, Location]]
"""For each cost, where a loner fits under which condition. None means always."""


class Encoding:
    """Its program has the instance's optimum. Raises `TimeoutError` past the deadline."""

    def __init__(self, presolved: Presolved, deadline: Deadline) -> None:
        self.program = IntegerProgram(constant=presolved.constant)
        self.free, self._deadline = presolved.free, deadline
        alone = loners(presolved)
        self._share = cache(partial(_share, alone=alone))
        self._levels: dict[int, Levels] = {t: defaultdict(dict) for t in sorted(alone)}
        self.pools = {t: dict[Variable, Pool]() for t in range(len(self.free)) if t not in alone}
        for column, numbers in presolved.columns.items():
            self._add_identical(column, numbers)
        for t, pools in self.pools.items():
            self._place_in_full(tuple(pools), self.free[t][1])
        for levels in self._levels.values():
            require_time(deadline)
            charge(self.program, levels)
        self.program.clauses = list(dict.fromkeys(self.program.clauses))

    def assignment(self, values: Sequence[int]) -> Assignment:
        """The assignment that a solution stands for."""
        counts: dict[Placement, int] = {}
        for t, pools in self.pools.items():
            for variable, (locations, most) in pools.items():
                unplaced = range(values[variable], 0, -most)
                for location, left in zip(locations, unplaced, strict=False):
                    counts[self.free[t][0], location] = min(most, left)
        for t, levels in self._levels.items():
            if (chosen := cheapest(levels, values)) is not None:
                counts[self.free[t][0], chosen] = 1
        return Assignment(dict(sorted(counts.items())))

    def _add_identical(self, column: Column, numbers: Sequence[int]) -> None:
        """Identical columns count as one where that loses nothing. Others fill up in order."""
        takers = (sum(room.most[t] > 0 for t in self.pools) for room in (column.deck, column.hold))
        if max(takers) <= 1 and not column.openings:
            self._add_column(column, numbers)
        else:
            loads = [self._add_column(column, [j]) for j in numbers]
            self.program.rows += [Constraint(later, earlier) for earlier, later in pairwise(loads)]

    def _add_column(self, column: Column, numbers: Sequence[int]) -> tuple[Variable, ...]:
        require_time(self._deadline)
        deck = self._add_pool([*map(over, numbers)], column.deck, column.costs)
        hold = self._add_pool([*map(under, numbers)], column.hold, [0] * len(self.free))
        program = self.program
        for below, above, preplaced in column.openings:  # Definition 4, at one port
            opens = program.variable(cost=preplaced)
            program.rows.append(Constraint(tuple(hold[t] for t in below), when=~opens))
            if staying := tuple(deck[t] for t in above):
                overstows = program.variable(program.greatest(staying), cost=1)
                program.rows.append(Constraint(staying, (overstows,), when=opens))
        return (*deck.values(), *hold.values())

    def _add_pool(self, locations: Sequence[Location], room: Room, costs: Sequence[int]) -> Placed:
        """Equation (7), and the part of equation (8) that no choice under deck can change."""
        placed = {}
        for t, pools in self.pools.items():
            if most := room.most[t]:
                placed[t] = self.program.variable(most * len(locations), costs[t])
                pools[placed[t]] = locations, most
        always, needs = self._share(room)
        self.program.rows += [_row(limit, placed) for limit in always]
        # A loner goes to the last location of a pool, which gets only what the others cannot take.
        before_last = (len(locations) - 1) * sum(room.most[t] for t in placed)
        for rows, transports in needs.items():
            limits = [Limit(others, containers + before_last) for others, containers in rows]
            fits = self._meets(limits, placed)
            for t in transports:
                self._levels[t][costs[t]].setdefault(fits, locations[-1])
        return placed

    def _meets(self, limits: Sequence[Limit], placed: Placed) -> Condition | None:
        """A condition that may hold just if the limits are met. None if there are none."""
        match limits:
            case []:
                return None
            case [Limit([t], 0)] if self.program.bounds[placed[t]] == 1:
                return ~placed[t]
        met = self.program.variable()
        self.program.rows += [_row(limit, placed, when=met) for limit in limits]
        return met

    def _place_in_full(self, variables: tuple[Variable, ...], count: int) -> None:
        """Equation (6). It makes the cost of a transport's cheapest location a constant."""
        program = self.program
        program.rows.append(Constraint(variables, limit=count, exactly=True))
        if least := min((program.costs.get(v, 0) for v in variables), default=0):
            program.constant += least * count
            for v in variables:
                program.costs[v] -= least
                if not program.costs[v]:
                    del program.costs[v]


def _row(limit: Limit, placed: Placed, when: Condition | None = None) -> Constraint:
    return Constraint(tuple(placed[t] for t in limit.transports), limit=limit.containers, when=when)


def loners(presolved: Presolved) -> frozenset[int]:
    """Single containers that have no part in any opening, and of which no two share a row."""
    columns, free = presolved.columns, presolved.free
    entangled = {t for c in columns for o in c.openings for t in (*o.below, *o.above)}
    rooms = {room for column in columns for room in (column.deck, column.hold)}
    rows: defaultdict[int, list[int]] = defaultdict(list)
    for row, transports in enumerate({limit.transports for r in rooms for limit in r.limits}):
        for t in transports:
            rows[t].append(row)
    chosen, taken = set(), set[int]()
    # Taking the earliest discharge first finds the most voyages that do not overlap.
    for t in sorted(range(len(free)), key=lambda t: (free[t][0].end, -free[t][0].start)):
        if free[t][1] == 1 and t not in entangled and taken.isdisjoint(rows[t]):
            chosen.add(t)
            taken.update(rows[t])
    return frozenset(chosen)


def _share(
    room: Room, alone: Collection[int]
) -> tuple[list[Limit], dict[tuple[Limit, ...], list[int]]]:
    """The rows that other cargo must meet, and tighter ones with the loners that fit if it does."""
    always: dict[Limit, None] = {}
    needs: dict[int, list[Limit]] = {t: [] for t in sorted(alone) if room.most[t]}
    for transports, containers in room.limits:
        others = tuple(t for t in transports if t not in alone)
        if sum(room.most[t] for t in others) > containers:
            always[Limit(others, containers)] = None
        for t in needs.keys() & transports:
            needs[t].append(Limit(others, containers - 1))
    alike = defaultdict(list)
    for t, rows in needs.items():
        alike[tuple(rows)].append(t)
    return list(always), alike


def charge(program: IntegerProgram, levels: Levels) -> None:
    """Make the program find room for one loner, and pay for the cheapest that has it."""
    costs = sorted(levels)
    program.constant += min(costs, default=0)
    cheaper_has_room: list[Condition] = []
    anywhere: set[Condition] = set()
    for at, cost in enumerate(costs, start=1):
        fits = sorted(condition for condition in levels[cost] if condition is not None)
        if None in levels[cost]:
            return
        anywhere.update(fits)
        if at < len(costs):
            pays_more = program.variable(cost=costs[at] - cost)
            program.clauses.append((*fits, *cheaper_has_room, pays_more))
            cheaper_has_room = [~pays_more]
    # Stated over all levels, this clause is the same for loners with the same locations.
    program.clauses.append(tuple(sorted(anywhere)))


def cheapest(levels: Levels, values: Sequence[int]) -> Location | None:
    """Where a loner goes in a solution."""
    for cost in sorted(levels):
        for fits, location in levels[cost].items():
            if fits is None or (values[fits] if fits >= 0 else not values[~fits]):
                return location
    return None
