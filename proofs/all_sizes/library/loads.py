"""Valid instances and legal assignments, a column at a time and with no mention of T."""

from functools import partial

from ...logic import sums
from ...logic.automation.laws import ordered_sums_differ_as_much_as_a_term
from ...logic.kernel.notation import Body, Int, Row, Summand, same
from ...logic.kernel.terms import And, If, Implies, Term, Value, term
from ...logic.tactics import Facts, Proof, lemma, take
from .. import mlo
from ..mlo import Assignment, Vessel, is_instance, is_legal, is_preplaced, is_transport, on_board
from .summing import a_sum_shifts


def in_column(B: Vessel, f: Summand, *first: Value) -> Body:
    """For a column, f of its deck plus f of its hold. Any other arguments of f come first."""
    return lambda j: term(f(*first, j)) + f(*first, B.L + j)


def by_columns(B: Vessel, f: Summand) -> Term:
    """The sum of f over the locations: each deck with its hold."""
    return B.columns.sum(in_column(B, f))


def leaving(p: Value, f: Summand) -> Body:
    return lambda s, e: If(And(s <= p, p < e), f(s, e), 0)


def aboard(B: Vessel, p: Value, f: Summand) -> Term:
    """The sum of f over the voyages that are under way on leaving p."""
    return B.voyages.sum(leaving(p, f))


def load(B: Vessel, cargo: Summand, p: Value, place: Value) -> Term:
    """How much of the cargo is in the location on leaving p."""
    return aboard(B, p, _in(cargo, place))


def all_cargo(B: Vessel, alpha: Term) -> Body:
    """α^pre + α^free"""
    return partial(mlo.total, B, alpha)


def _in(cargo: Summand, place: Value) -> Summand:
    return lambda s, e: cargo(s, e, place)


def everywhere(B: Vessel, body: Body) -> Term:
    """It holds of every voyage and location."""
    return B.voyages.every(lambda s, e: B.locations.every(partial(body, s, e)))


def has_nothing_preplaced(B: Vessel) -> Term:
    return everywhere(B, lambda s, e, place: B.pre(s, e, place) == 0)


def fits(B: Vessel, cargo: Summand) -> Term:
    """No location ever has more of the cargo than its capacity."""
    return B.ports.every(
        lambda p: B.locations.every(lambda place: load(B, cargo, p, place) <= B.M(place))
    )


def is_placed_in_full(B: Vessel, alpha: Term) -> Term:
    """Equations (5) and (6)."""
    return B.voyages.every(lambda s, e: by_columns(B, partial(alpha, s, e)) == B.ld(s, e))


def _is_sound(B: Vessel, s: Term, e: Term, place: Term) -> Term:
    free, fixed = B.ld(s, e), B.pre(s, e, place)
    return And(free >= 0, fixed >= 0, B.M(place) >= 1, Implies(s >= e, free + fixed == 0))


@lemma
def a_column_at_a_time(B: Vessel, f: Row) -> Proof:
    halves = sums.adds(B.columns, in_column(B, f), f, lambda j: f(B.L + j))
    by = [sums.split(B.locations, B.L, f), a_sum_shifts(B.L, B.L, f), halves]
    return Proof(given=[B.L >= 0], then=B.locations.sum(f) == by_columns(B, f), by=by)


def _in_all_locations(B: Vessel, cargo: Summand, p: Term) -> tuple[Body, Facts]:
    """How much of a voyage's cargo is aboard, and that all this adds up to the loads."""

    def part(s: Term, e: Term, place: Term) -> Term:
        return leaving(p, _in(cargo, place))(s, e)

    loads = a_column_at_a_time(B, partial(load, B, cargo, p))
    by_location = [sums.exchange(B.voyages, B.locations, part), loads]
    return (lambda s, e: B.locations.sum(partial(part, s, e))), by_location


def _unguarded(B: Vessel, p: Term, f: Summand) -> Facts:
    """The sum of f over T_p^on is that over all voyages, since only a transport has cargo."""
    return [sums.equal(B.voyages, on_board(B, p, f), leaving(p, f)), is_transport, is_preplaced]


@lemma
def an_instance_has_sound_numbers(B: Vessel, s: Int, e: Int, place: Int) -> Proof:
    """Counts are not negative, capacities are positive, and cargo sails forward."""
    return Proof(
        given=[is_instance(B), B.voyages.has(s, e), B.locations.has(place)],
        then=_is_sound(B, s, e, place),
        by=[is_instance, mlo.in_naturals, mlo.condition_1, mlo.condition_2, is_preplaced],
    )


@lemma
def all_that_is_aboard(B: Vessel, p: Int) -> Proof:
    """The left side of condition (3)."""
    whole = on_board(B, p, lambda s, e: B.ld(s, e) + B.locations.sum(partial(B.pre, s, e)))
    fixed, by_location = _in_all_locations(B, B.pre, p)
    each = B.voyages.every(lambda s, e: whole(s, e) == leaving(p, B.ld)(s, e) + fixed(s, e))
    return Proof(
        given=[B.L >= 0],
        steps=[Proof(then=each, by=[is_transport, is_preplaced])],
        then=B.voyages.sum(whole) == aboard(B, p, B.ld) + preplaced_aboard(B, p),
        by=[sums.adds(B.voyages, whole, leaving(p, B.ld), fixed), by_location],
    )


def preplaced_aboard(B: Vessel, p: Value) -> Term:
    return by_columns(B, partial(load, B, B.pre, p))


def spare_room(B: Vessel, p: Value) -> Term:
    """How many more containers the vessel could take on leaving p."""
    return by_columns(B, B.M) - aboard(B, p, B.ld) - preplaced_aboard(B, p)


def has_room(B: Vessel, p: Value) -> Term:
    """Condition (3) at port p."""
    return spare_room(B, p) >= 0


def _condition_3(B: Vessel) -> Facts:
    return [mlo.condition_3, all_that_is_aboard, a_column_at_a_time(B, B.M)]


@lemma
def an_instance_has_room(B: Vessel, p: Int) -> Proof:
    return Proof(
        given=[is_instance(B), B.ports.has(p)],
        then=And(B.L >= 1, B.allowed >= 0, has_room(B, p)),
        by=[is_instance, mlo.in_naturals, _condition_3(B)],
    )


@lemma
def how_to_be_an_instance(B: Vessel) -> Proof:
    """The numbers are sound, what is pre-placed fits, and there is room for the rest."""
    sound, room = everywhere(B, partial(_is_sound, B)), B.ports.every(partial(has_room, B))
    fit = take(mlo.condition_4(B), lambda p, place: _unguarded(B, p, _in(B.pre, place)))
    return Proof(
        given=[B.P >= 1, B.L >= 1, B.allowed >= 0, sound, fits(B, B.pre), room],
        then=is_instance(B),
        by=[is_instance, mlo.in_naturals, mlo.condition_1, mlo.condition_2, _condition_3(B), fit],
    )


@lemma
def only_free_cargo_is_placed(B: Vessel, alpha: Assignment, s: Int, e: Int, place: Int) -> Proof:
    return Proof(
        given=[is_legal(B, alpha), B.voyages.has(s, e), B.locations.has(place)],
        then=And(alpha(s, e, place) >= 0, Implies(B.ld(s, e) == 0, alpha(s, e, place) == 0)),
        by=[is_legal, mlo.is_assignment, mlo.equation_5],
    )


@lemma
def all_free_cargo_is_placed(B: Vessel, alpha: Assignment, s: Int, e: Int) -> Proof:
    placed = partial(alpha, s, e)
    return Proof(
        given=[is_legal(B, alpha), B.L >= 0, B.voyages.has(s, e)],
        then=by_columns(B, placed) == B.ld(s, e),
        by=[is_legal, mlo.equation_5, mlo.equation_6, a_column_at_a_time(B, placed)],
    )


@lemma
def equation_7_says_that_all_cargo_fits(B: Vessel, alpha: Assignment) -> Proof:
    cargo = all_cargo(B, alpha)
    sides = mlo.equation_7(B, alpha), fits(B, cargo)
    same_sums = [take(x, lambda p, place: _unguarded(B, p, _in(cargo, place))) for x in sides]
    by: Facts = [mlo.equation_5, same_sums]
    return Proof(given=[mlo.equation_5(B, alpha)], then=sides[0] == sides[1], by=by)


@lemma
def no_location_is_overfull(B: Vessel, alpha: Assignment, p: Int, place: Int) -> Proof:
    return Proof(
        given=[is_legal(B, alpha), B.ports.has(p), B.locations.has(place)],
        then=load(B, all_cargo(B, alpha), p, place) <= B.M(place),
        by=[is_legal, equation_7_says_that_all_cargo_fits],
    )


@lemma
def loads_add_up(B: Vessel, alpha: Assignment, p: Int, place: Int) -> Proof:
    whole, fixed, free = (leaving(p, _in(f, place)) for f in (all_cargo(B, alpha), B.pre, alpha))
    return Proof(
        then=B.voyages.sum(whole) == B.voyages.sum(fixed) + B.voyages.sum(free),
        by=sums.adds(B.voyages, whole, fixed, free),
    )


@lemma
def transports_share_the_room(
    B: Vessel, alpha: Assignment, p: Int, place: Int, s: Int, e: Int, start: Int, end: Int
) -> Proof:
    """Two free transports, or one if they are the same, fit beside what is pre-placed."""
    free, voyages = leaving(p, _in(alpha, place)), [(s, e), (start, end)]
    both = free(s, e) + If(same(*voyages), 0, free(start, end))
    where = And(*(B.voyages.has(*voyage) for voyage in voyages))
    loads = [law(B, alpha, p, place) for law in (no_location_is_overfull, loads_add_up)]
    return Proof(
        given=[is_legal(B, alpha), B.ports.has(p), B.locations.has(place), where],
        then=both + load(B, B.pre, p, place) <= B.M(place),
        by=[loads, only_free_cargo_is_placed],
    )


@lemma
def a_full_vessel_is_full_everywhere(B: Vessel, alpha: Assignment, p: Int, place: Int) -> Proof:
    whole, fixed, free = (partial(load, B, f, p) for f in (all_cargo(B, alpha), B.pre, alpha))
    parts, by_location = _in_all_locations(B, alpha, p)
    each = B.voyages.every(lambda s, e: parts(s, e) == leaving(p, B.ld)(s, e))
    return Proof(
        given=[is_legal(B, alpha), B.ports.has(p), B.locations.has(place), spare_room(B, p) == 0],
        steps=[Proof(then=each, by=[is_legal, mlo.equation_5, mlo.equation_6])],
        then=whole(place) == B.M(place),
        by=[
            [sums.equal(B.voyages, leaving(p, B.ld), parts), by_location],
            [sums.adds(B.locations, whole, fixed, free), loads_add_up(B, alpha, p)],
            [a_column_at_a_time(B, fixed), a_column_at_a_time(B, B.M), no_location_is_overfull],
            ordered_sums_differ_as_much_as_a_term(1, 2 * B.L, whole, B.M, place),
        ],
    )


@lemma
def how_to_be_legal(B: Vessel, alpha: Assignment) -> Proof:
    """No count is negative, all free cargo is placed, and it fits."""
    natural = everywhere(B, lambda s, e, place: alpha(s, e, place) >= 0)
    placed = B.voyages.every(lambda s, e: B.locations.sum(partial(alpha, s, e)) == B.ld(s, e))
    halves = take(placed, lambda s, e: a_column_at_a_time(B, partial(alpha, s, e)))
    return Proof(
        given=[B.L >= 0, natural, is_placed_in_full(B, alpha), fits(B, all_cargo(B, alpha))],
        steps=[
            Proof(then=placed, by=halves),
            Proof(then=mlo.equation_5(B, alpha), by=mlo.equation_5),
        ],
        then=is_legal(B, alpha),
        by=[is_legal, mlo.is_assignment, mlo.equation_6, equation_7_says_that_all_cargo_fits],
    )
