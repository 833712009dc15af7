"""#LO a hatch at a time: whenever one opens, all that stays aboard on top of it is lifted."""

from functools import partial

from ...logic import sums
from ...logic.kernel.notation import Body, Int, Range
from ...logic.kernel.terms import And, If, Implies, Not, Or, Term, Value, term
from ...logic.tactics import Facts, Proof, lemma, take
from .. import mlo
from ..mlo import Assignment, Vessel, is_instance, is_legal, is_on_off_port, lid_overstows, total
from . import loads


def _staying(B: Vessel, alpha: Term, j: Value, p: Value) -> Body:
    return lambda s, e: If(And(s < p, p < e), loads.all_cargo(B, alpha)(s, e, j), 0)


def passing(B: Vessel, alpha: Term, j: Value, p: Value) -> Term:
    """How many containers on deck j pass through port p."""
    return B.voyages.sum(_staying(B, alpha, j, p))


def _if_open(B: Vessel, alpha: Term, j: Value, cost: Value, p: Value) -> Term:
    return If(is_on_off_port(B, alpha, j, p), cost, 0)


def lifted(B: Vessel, alpha: Term, j: Value, p: Value) -> Term:
    """The lid overstows of column j at port p."""
    return _if_open(B, alpha, j, passing(B, alpha, j, p), p)


def column_cost(B: Vessel, alpha: Term, j: Value) -> Term:
    return B.ports.sum(partial(lifted, B, alpha, j))


@lemma
def no_count_is_negative(B: Vessel, alpha: Assignment, s: Int, e: Int, place: Int) -> Proof:
    count = total(B, alpha, s, e, place)
    return Proof(
        given=[is_instance(B), is_legal(B, alpha), B.voyages.has(s, e), B.locations.has(place)],
        then=And(count >= 0, Implies(s >= e, count == 0)),
        by=[loads.an_instance_has_sound_numbers, loads.only_free_cargo_is_placed],
    )


@lemma
def a_hatch_opens_for_its_cargo(B: Vessel, alpha: Assignment, j: Int, p: Int) -> Proof:
    """p ∈ O_j just if a container in hold j is loaded or discharged there."""
    hold = B.L + j
    is_used = B.ports.some(lambda q: total(B, alpha, q, p, hold) + total(B, alpha, p, q, hold) > 0)
    return Proof(
        given=[is_instance(B), is_legal(B, alpha), B.columns.has(j), B.ports.has(p)],
        then=is_on_off_port(B, alpha, j, p) == is_used,
        by=[is_on_off_port, no_count_is_negative],
    )


@lemma
def the_cost_of_a_column(B: Vessel, alpha: Assignment, j: Int) -> Proof:
    """Count the lifts by transport, and then by port."""

    def lift(s: Term, e: Term, p: Term) -> Term:
        return _if_open(B, alpha, j, _staying(B, alpha, j, p)(s, e), p)

    def pays(s: Term, e: Term) -> Term:
        return mlo.overstows_in(B, alpha, s, e, j)

    def on_its_way(s: Term, e: Term) -> Facts:
        lifts, opens = partial(lift, s, e), partial(_if_open, B, alpha, j, 1)
        inside = sums.multiple(Range(s + 1, e - 1), lifts, total(B, alpha, s, e, j), opens)
        return [inside, sums.split(B.ports, s, lifts), sums.split(Range(s + 1, B.P), e - 1, lifts)]

    def if_open(p: Term) -> Facts:
        return sums.equal(B.voyages, lambda s, e: lift(s, e, p), _staying(B, alpha, j, p))

    by_transport = B.voyages.every(lambda s, e: pays(s, e) == B.ports.sum(partial(lift, s, e)))
    by_port = B.ports.every(
        lambda p: B.voyages.sum(lambda s, e: lift(s, e, p)) == lifted(B, alpha, j, p)
    )
    return Proof(
        steps=[
            Proof(then=by_transport, by=[mlo.ports_between, take(by_transport, on_its_way)]),
            Proof(then=by_port, by=take(by_port, if_open)),
        ],
        then=B.voyages.sum(pays) == column_cost(B, alpha, j),
        by=sums.exchange(B.voyages, B.ports, lift),
    )


@lemma
def the_cost_by_voyages(B: Vessel, alpha: Assignment) -> Proof:
    """A voyage that is no transport has no cargo, and adds nothing."""
    pays = partial(mlo.overstows_by, B, alpha)
    same_terms = sums.equal(B.voyages, partial(mlo.overstows_if_any, B, alpha), pays)
    no_cargo = [mlo.is_transport, mlo.is_preplaced, mlo.equation_5]
    return Proof(
        given=[mlo.equation_5(B, alpha)],
        then=lid_overstows(B, alpha) == B.voyages.sum(pays),
        by=[lid_overstows, mlo.overstows_by, same_terms, no_cargo],
    )


@lemma
def the_cost_by_columns(B: Vessel, alpha: Assignment) -> Proof:
    pays = partial(mlo.overstows_in, B, alpha)
    by_voyages = B.voyages.sum(lambda s, e: B.columns.sum(partial(pays, s, e)))
    equation_8 = [is_legal, the_cost_by_voyages, mlo.overstows_by]
    return Proof(
        given=[is_legal(B, alpha)],
        steps=[Proof(then=lid_overstows(B, alpha) == by_voyages, by=equation_8)],
        then=lid_overstows(B, alpha) == B.columns.sum(partial(column_cost, B, alpha)),
        by=[sums.exchange(B.voyages, B.columns, pays), the_cost_of_a_column],
    )


def is_undisturbed(B: Vessel, alpha: Term) -> Term:
    """No container on a deck passes an on/off port of its column."""

    def stays(j: Term, p: Term, s: Term, e: Term) -> Term:
        passes = And(s < p, p < e, total(B, alpha, s, e, j) > 0)
        return Implies(passes, Not(is_on_off_port(B, alpha, j, p)))

    return Range(1, B.L, B.ports).every(lambda j, p: B.voyages.every(partial(stays, j, p)))


@lemma
def no_cost_means_nothing_is_disturbed(B: Vessel, alpha: Assignment) -> Proof:
    cost = lid_overstows(B, alpha)
    return Proof(
        given=[is_instance(B), is_legal(B, alpha)],
        then=And(cost >= 0, (cost == 0) == is_undisturbed(B, alpha)),
        by=[the_cost_by_columns, no_count_is_negative],
    )


def crosses(B: Vessel, alpha: Term, j: Term, s: Term, e: Term, t: Term, f: Term) -> Term:
    """(s, e) is on deck j, and (t, f) is in its hold and is loaded or discharged meanwhile."""
    meanwhile = Or(And(s < t, t < e), And(s < f, f < e))
    return And(total(B, alpha, s, e, j) > 0, total(B, alpha, t, f, B.L + j) > 0, meanwhile)


@lemma
def a_crossing_costs(B: Vessel, alpha: Assignment, j: Int, s: Int, e: Int, t: Int, f: Int) -> Proof:
    where = And(B.columns.has(j), B.voyages.has(s, e), B.voyages.has(t, f))
    return Proof(
        given=[is_instance(B), is_legal(B, alpha), where, crosses(B, alpha, j, s, e, t, f)],
        then=lid_overstows(B, alpha) > 0,
        by=[
            [no_cost_means_nothing_is_disturbed(B, alpha), no_count_is_negative(B, alpha)],
            [a_hatch_opens_for_its_cargo(B, alpha, j, p) for p in (t, f)],
        ],
    )


@lemma
def only_crossings_cost(B: Vessel, alpha: Assignment) -> Proof:
    def crosses_none(j: Term, s: Term, e: Term) -> Term:
        return B.voyages.every(lambda t, f: Not(crosses(B, alpha, j, s, e, t, f)))

    return Proof(
        given=[is_instance(B), is_legal(B, alpha), Range(1, B.L, B.voyages).every(crosses_none)],
        then=lid_overstows(B, alpha) == 0,
        by=[no_cost_means_nothing_is_disturbed(B, alpha), a_hatch_opens_for_its_cargo(B, alpha)],
    )


def openings(B: Vessel, alpha: Term, j: Value) -> Term:
    """How often hatch j opens between the first port and the last."""
    return Range(2, B.P - 1).count(partial(is_on_off_port, B, alpha, j))


@lemma
def the_cost_of_each_opening(B: Vessel, alpha: Assignment, j: Int) -> Proof:
    """At least what sails all the way on the deck is lifted, and at most a full deck."""
    inner, cost = Range(2, B.P - 1), partial(lifted, B, alpha, j)
    least, most = total(B, alpha, term(1), B.P, j), B.M(j)
    low, high, opens = (partial(_if_open, B, alpha, j, each) for each in (least, most, term(1)))
    times, counts = openings(B, alpha, j), no_count_is_negative(B, alpha)
    aboard = partial(loads.load, B, loads.all_cargo(B, alpha))
    at_most, overfull = sums.at_most(inner, cost, high), loads.no_location_is_overfull(B, alpha)
    splits = [sums.split(B.ports, 1, cost), sums.split(Range(2, B.P), B.P - 1, cost)]
    return Proof(
        given=[is_instance(B), is_legal(B, alpha), B.columns.has(j), B.P >= 2],
        steps=[
            Proof(then=column_cost(B, alpha, j) == inner.sum(cost), by=splits),
            Proof(then=inner.every(lambda p: passing(B, alpha, j, p) >= least), by=counts),
            Proof(then=inner.every(lambda p: passing(B, alpha, j, p) <= aboard(p, j)), by=counts),
            Proof(then=inner.sum(low) <= inner.sum(cost)),
            Proof(then=inner.sum(cost) <= inner.sum(high), by=[at_most, overfull]),
        ],
        then=Range(least * times, most * times).has(column_cost(B, alpha, j)),
        by=[sums.multiple(inner, low, least, opens), sums.multiple(inner, high, most, opens)],
    )
