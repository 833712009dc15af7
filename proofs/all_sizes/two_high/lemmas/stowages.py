"""Any list of containers: MLO with no lid overstow is a matter of two containers at a time."""

from functools import partial

from ....language import MLO, And, If, Implies, Not, Or, Proof, Stowage, Term, definition, lemma
from ....logic import counting, sums
from ....logic.kernel.notation import Body, Int, Predicate, Range, Row, Table, one_if
from ... import library
from ...mlo import Assignment, equation_6, is_instance, is_legal, is_preplaced
from ..cargo import Cargo, demand, place_of, stowed
from ..statements import is_two_high


@definition
def is_shipment(X: Cargo) -> Term:
    """There is a port and a column, k' = 0, and each container sails from a port to a later one."""
    sail = X.every(lambda c: And(X.load(c) >= 1, X.load(c) < X.discharge(c), X.discharge(c) <= X.P))
    return And(sail, X.P >= 1, X.L >= 1, X.allowed == 0)


def get_along(X: Cargo, place: Body, c: Term, d: Term) -> Term:
    """Container c is not in the location of d at once, nor on its lid when d moves."""
    s, e, start, end = X.load(c), X.discharge(c), X.load(d), X.discharge(d)
    moves_meanwhile = Or(And(s < start, start < e), And(s < end, end < e))
    return And(
        Implies(And(c != d, s < end, start < e), place(c) != place(d)),
        Implies(place(d) == X.L + place(c), Not(moves_meanwhile)),
    )


@definition
def is_stowage(X: Cargo, place: Row) -> Term:
    """Each container has a location to itself, and there is no lid overstow."""
    placed = X.every(lambda c: X.instance.locations.has(place(c)))
    return And(placed, X.every(lambda c: X.every(partial(get_along, X, place, c))))


def has_room(X: Cargo) -> Term:
    return X.instance.ports.every(lambda p: X.containers.count(X.aboard(X.carried, p)) <= 2 * X.L)


@lemma
def the_load_is_the_containers_aboard(X: Cargo, f: Table, chosen: Predicate, p: Int) -> Proof:
    voyages, here, count = X.instance.voyages, X.aboard(chosen, p), X.containers.count

    def part(s: Term, e: Term, c: Term) -> Term:
        return one_if(X.sailing(here, s, e)(c))

    return Proof(
        given=[voyages.every(lambda s, e: f(s, e) <= count(X.sailing(chosen, s, e)))],
        steps=[
            voyages.every(lambda s, e: library.leaving(p, f)(s, e) <= count(X.sailing(here, s, e))),
            X.containers.every(lambda c: voyages.sum(partial(part, c=c)) <= one_if(here(c))),
        ],
        then=library.aboard(X.instance, p, f) <= count(here),
        by=sums.exchange(voyages, X.containers, part),
    )


@lemma
def a_shipment_with_room_is_an_instance(X: Cargo) -> Proof:
    B = X.instance
    return Proof(
        given=[is_shipment(X), has_room(X)],
        then=And(is_instance(B), is_two_high(B)),
        by=[
            [is_shipment, is_two_high, is_preplaced, demand, library.how_to_be_an_instance(B)],
            the_load_is_the_containers_aboard(X, B.ld, X.carried),
            sums.constant(B.columns, lambda j: B.M(j) + B.M(j), 2),
        ],
    )


@lemma
def each_container_is_stowed_once(X: Cargo, place: Row, s: Int, e: Int) -> Proof:
    B, placed, sails = X.instance, partial(stowed, X, place, s, e), X.sailing(X.carried, s, e)

    def part(location: Term, c: Term) -> Term:
        return one_if(X.sailing(X.within(place, location), s, e)(c))

    once = X.containers.every(lambda c: B.locations.sum(partial(part, c=c)) == one_if(sails(c)))
    return Proof(
        given=[is_stowage(X, place), X.L >= 0],
        steps=[Proof(then=once, by=is_stowage), B.locations.sum(placed) == demand(X, s, e)],
        then=library.by_columns(B, placed) == demand(X, s, e),
        by=[
            [stowed, demand, sums.exchange(B.locations, X.containers, part)],
            library.a_column_at_a_time(B, placed),
        ],
    )


@lemma
def a_location_holds_one_container(X: Cargo, place: Row, p: Int, location: Int) -> Proof:
    within, K = X.within(place, location), Stowage(partial(stowed, X, place))
    cargo = partial(library.all_cargo(X.instance, K.placed), at=location)
    return Proof(
        given=[is_stowage(X, place)],
        then=library.aboard(X.instance, p, cargo) <= 1,
        by=[is_stowage, stowed, the_load_is_the_containers_aboard(X, cargo, within, p)],
    )


@lemma
def a_stowage_solves_the_instance(X: Cargo, place: Row) -> Proof:
    B, K = X.instance, Stowage(partial(stowed, X, place))
    legal = [each_container_is_stowed_once, a_location_holds_one_container, library.how_to_be_legal]
    return Proof(
        given=[is_shipment(X), is_instance(B), is_stowage(X, place)],
        steps=[Proof(then=is_legal(B, K.placed), by=[is_shipment, stowed, legal])],
        then=MLO.solves(B, K),
        by=[is_shipment, stowed, is_stowage, library.only_crossings_cost(B, K.placed)],
    )


@lemma
def each_container_has_a_location(X: Cargo, alpha: Assignment, c: Int) -> Proof:
    """No location has two containers of one voyage, so there are as many as containers."""
    B, s, e, place = X.instance, X.load(c), X.discharge(c), place_of(X, alpha, c)
    sails = X.sailing(X.carried, s, e)
    is_used: Body = lambda at: alpha(s, e, at) != 0  # noqa: E731
    r, few = counting.rank(sails, c), B.locations.every(lambda at: Range(0, 1).has(alpha(s, e, at)))
    alone = [library.transports_share_the_room(B, alpha, s), library.only_free_cargo_is_placed(B)]
    return Proof(
        given=[is_shipment(X), is_legal(B, alpha), X.has(c)],
        steps=[Proof(then=few, by=[is_shipment, alone])],
        then=And(B.locations.has(place), is_used(place), counting.rank(is_used, place) == r),
        by=[
            [place_of, demand, is_shipment, is_legal, equation_6],
            counting.a_rank_is_in_range(X.listed, sails, c),
            counting.the_nth_has_its_rank(2 * X.L, is_used, r),
        ],
    )


@lemma
def an_assignment_gives_a_stowage(X: Cargo, alpha: Assignment, c: Int, d: Int) -> Proof:
    B, place = X.instance, partial(place_of, X, alpha)
    ours, theirs = ((X.load(x), X.discharge(x)) for x in (c, d))
    later = If(X.load(c) < X.load(d), X.load(d), X.load(c))
    return Proof(
        given=[is_shipment(X), is_instance(B), MLO.solves(B, Stowage(alpha)), X.has(c), X.has(d)],
        then=And(B.locations.has(place(c)), get_along(X, place, c, d)),
        by=[
            [is_shipment, each_container_has_a_location, library.only_free_cargo_is_placed],
            counting.ranks_differ(X.sailing(X.carried, *ours), c, d),
            library.transports_share_the_room(B, alpha, later, place(c), *ours, *theirs),
            library.a_crossing_costs(B, alpha, place(c), *ours, *theirs),
        ],
    )
