"""It is NP-complete whether containers can be stowed in stacks of two with no shift.

That is the question which the report's introduction leaves open. The map from MLO two high keeps
the cargo, and makes each column a stack. A container above an empty hold drops into that hold.
"""
# ruff: noqa: F403, F405

from collections.abc import Callable
from functools import partial
from typing import Annotated, cast

from overstow.proofs import load_theorem
from overstow.proofs.language import *

TWO_HIGH = load_theorem("two-high")
MLO_TWO_HIGH = TWO_HIGH.restricted_target
is_two_high = cast(definition, TWO_HIGH.restriction)
COUNTS = library.only_free_cargo_is_placed


class Route(Record):
    """cargo(s, e) containers sail from port s to port e. Ports and stacks count in unary."""

    ports: Size
    stacks: Size
    cargo: Annotated[Table, "ports", "ports"]


class Tiers(Record):
    """bottom(s, e, j) is 1 if a container from s to e is the lower one in stack j, and else 0.

    With no shift, a container keeps its slot from loading to discharge.
    """

    bottom: Annotated[Block, "ports", "ports", "stacks"]
    top: Annotated[Block, "ports", "ports", "stacks"]


def voyages(R: Route) -> Range:
    return Range(1, R.ports, Range(1, R.ports))


def aboard(R: Route, p: Term, count: Callable[..., Term]) -> Term:
    """How many of the containers are on board on leaving port p."""
    return voyages(R).sum(lambda s, e: If(And(s <= p, p < e), count(s, e), 0))


def is_valid(R: Route) -> Term:
    """There is a port and a stack, cargo sails forward, and there are slots for all on board."""
    sails = voyages(R).every(lambda s, e: If(s < e, R.cargo(s, e) >= 0, R.cargo(s, e) == 0))
    fits = Range(1, R.ports).every(lambda p: aboard(R, p, R.cargo) <= 2 * R.stacks)
    return And(R.ports >= 1, R.stacks >= 1, sails, fits)


def is_all_stowed(R: Route, K: Tiers) -> Term:
    def is_stowed(s: Term, e: Term) -> Term:
        stacks, bottom, top = Range(1, R.stacks), partial(K.bottom, s, e), partial(K.top, s, e)
        natural = stacks.every(lambda j: And(bottom(j) >= 0, top(j) >= 0))
        return And(natural, stacks.sum(lambda j: bottom(j) + top(j)) == R.cargo(s, e))

    return voyages(R).every(is_stowed)


def filled(R: Route, K: Tiers, p: Term, j: Term) -> tuple[Term, Term]:
    """How many containers are at the bottom of stack j on leaving port p, and how many on top."""
    return aboard(R, p, lambda s, e: K.bottom(s, e, j)), aboard(R, p, lambda s, e: K.top(s, e, j))


def obeys_gravity(R: Route, K: Tiers) -> Term:
    """A slot holds one container at a time, and a top one always stands on a bottom one."""

    def stands(p: Term, j: Term) -> Term:
        bottom, top = filled(R, K, p, j)
        return And(top <= bottom, bottom <= 1)

    return Range(1, R.ports, Range(1, R.stacks)).every(stands)


def is_free(K: Tiers, j: Term, s: Term, e: Term, t: Term, f: Term) -> Term:
    """No container from t to f comes or goes at the bottom while one from s to e stays on top."""
    meanwhile = Or(And(s < t, t < e), And(s < f, f < e))
    return Not(And(K.top(s, e, j) > 0, K.bottom(t, f, j) > 0, meanwhile))


def is_last_in_first_out(R: Route, K: Tiers) -> Term:
    tops = Range(1, R.stacks, voyages(R))
    return tops.every(lambda j, s, e: voyages(R).every(partial(is_free, K, j, s, e)))


def solves(R: Route, K: Tiers) -> Term:
    return And(is_all_stowed(R, K), obeys_gravity(R, K), is_last_in_first_out(R, K))


@lemma
def no_entry_exceeds_1(R: Route, K: Tiers, s: Int, e: Int, j: Int) -> Proof:
    (bottoms, tops), bottom, top = filled(R, K, s, j), K.bottom(s, e, j), K.top(s, e, j)
    return Proof(
        given=[is_valid(R), solves(R, K), Range(1, R.stacks, voyages(R)).has(j, s, e)],
        steps=[Or(s >= e, And(bottom <= bottoms, top <= tops))],
        then=And(bottom <= 1, top <= 1),
    )


ZERO_SHIFT = Problem(
    Route,
    Tiers,
    is_valid,
    solves,
    name="zero shift",
    bound=lambda R: 1,
    lemmas=[no_entry_exceeds_1],
)


def reduce(B: Vessel) -> Route:
    """The same ports and cargo, with a stack for each column."""
    return Route(ports=B.P, stacks=B.L, cargo=B.ld)


@definition
def is_full(B: Vessel, alpha: Block, p: Int, j: Int) -> Term:
    """Hold j has a container on leaving port p."""
    return library.load(B, alpha, p, B.L + j) > 0


def forward(B: Vessel, plan: Stowage) -> Tiers:
    alpha = plan.placed

    def top(s: Term, e: Term, j: Term) -> Term:
        return If(is_full(B, alpha, s, j), alpha(s, e, j), 0)

    def bottom(s: Term, e: Term, j: Term) -> Term:
        return alpha(s, e, B.L + j) + alpha(s, e, j) - top(s, e, j)

    return Tiers(bottom=bottom, top=top)


def back(B: Vessel, K: Tiers) -> Stowage:
    return Stowage(lambda s, e, at: If(at <= B.L, K.top(s, e, at), K.bottom(s, e, at - B.L)))


def is_plain(B: Vessel) -> Term:
    ones = B.locations.every(lambda at: B.M(at) == 1)
    return And(MLO.is_valid(B), library.has_nothing_preplaced(B), ones, B.allowed == 0, B.L >= 1)


@lemma
def the_route_is_valid(B: Vessel) -> Proof:
    meanings = [is_two_high, library.is_preplaced, library.is_instance, library.in_naturals]
    room = [library.an_instance_has_room, sums.constant(B.columns, library.in_column(B, B.M), 2)]
    return Proof(
        given=[MLO_TWO_HIGH.is_valid(B)],
        steps=[is_plain(B)],
        then=And(is_plain(B), is_valid(reduce(B))),
        by=[meanings, room, library.an_instance_has_sound_numbers],
    )


@lemma
def a_location_holds_one_container(B: Vessel, plan: Stowage, p: Int, at: Int) -> Proof:
    return Proof(
        given=[is_plain(B), MLO.solves(B, plan), B.ports.has(p), B.locations.has(at)],
        then=Range(0, 1).has(library.load(B, plan.placed, p, at)),
        by=[library.no_location_is_overfull(B, plan.placed, p, at), COUNTS],
    )


def under_way(p: Term, table: Callable[..., Term], at: Term) -> Callable[..., Term]:
    """The terms of a load."""
    return library.leaving(p, lambda s, e: table(s, e, at))


@lemma
def the_hold_rests(B: Vessel, plan: Stowage, j: Int, s: Int, e: Int, p: Int) -> Proof:
    """A container on deck has one below it for all of its voyage, or for none of it."""
    alpha = plan.placed
    is_there = And(B.columns.has(j), B.voyages.has(s, e), alpha(s, e, j) != 0, s <= p, p < e)
    return Proof(
        given=[is_plain(B), MLO.solves(B, plan), is_there],
        then=is_full(B, alpha, p, j) == is_full(B, alpha, s, j),
        by=[is_full, library.a_crossing_costs(B, alpha, j, s, e), COUNTS],
    )


@lemma
def dropped_containers_stand(B: Vessel, plan: Stowage, p: Int, j: Int) -> Proof:
    """Over a full hold nothing drops, and over an empty one everything does."""
    K, alpha, total = forward(B, plan), plan.placed, B.voyages.sum
    top, bottom = under_way(p, K.top, j), under_way(p, K.bottom, j)
    deck, hold = under_way(p, alpha, j), under_way(p, alpha, B.L + j)
    stays = [sums.equal(B.voyages, top, deck), sums.equal(B.voyages, bottom, hold)]
    drops = [sums.zero(B.voyages, top), sums.adds(B.voyages, bottom, deck, hold)]
    return Proof(
        given=[is_plain(B), MLO.solves(B, plan), B.ports.has(p), B.columns.has(j)],
        then=And(total(top) <= total(bottom), total(bottom) <= 1),
        by=[is_full, the_hold_rests, stays, drops, a_location_holds_one_container],
    )


@lemma
def nothing_is_trapped(B: Vessel, plan: Stowage, j: Int, s: Int, e: Int, t: Int, f: Int) -> Proof:
    """A bottom container was in the hold, or had the deck to itself."""
    alpha, where = plan.placed, And(B.columns.has(j), B.voyages.has(s, e), B.voyages.has(t, f))
    return Proof(
        given=[is_plain(B), MLO.solves(B, plan), where],
        then=is_free(forward(B, plan), j, s, e, t, f),
        by=[
            [library.a_crossing_costs(B, alpha, j, s, e, t, f), library.no_count_is_negative],
            library.transports_share_the_room(B, alpha, If(s < t, t, s), j, s, e, t, f),
        ],
    )


@lemma
def a_stowage_drops_into_stacks(B: Vessel, plan: Stowage) -> Proof:
    return Proof(
        given=[is_plain(B), MLO.solves(B, plan)],
        then=solves(reduce(B), forward(B, plan)),
        by=[COUNTS, library.all_free_cargo_is_placed, dropped_containers_stand, nothing_is_trapped],
    )


@lemma
def a_slot_is_a_location(B: Vessel, K: Tiers, p: Int, at: Int) -> Proof:
    load = under_way(p, library.all_cargo(B, back(B, K).placed), at)
    slots = under_way(p, K.top, at), under_way(p, K.bottom, at - B.L)
    return Proof(
        given=[is_plain(B), obeys_gravity(reduce(B), K), B.ports.has(p), B.locations.has(at)],
        then=B.voyages.sum(load) <= 1,
        by=[sums.equal(B.voyages, load, slot) for slot in slots],
    )


@lemma
def stacks_give_a_stowage(B: Vessel, K: Tiers) -> Proof:
    return Proof(
        given=[is_plain(B), solves(reduce(B), K)],
        then=MLO.solves(B, back(B, K)),
        by=[a_slot_is_a_location, library.how_to_be_legal, library.only_crossings_cost],
    )


def with_a_spare_stack(B: Vessel) -> Route:
    return Route(ports=B.P, stacks=B.L + 1, cargo=B.ld)


def leaving_it_empty(B: Vessel, plan: Stowage) -> Tiers:
    tiers = forward(B, plan).parts
    return Tiers(*(lambda s, e, j, tier=tier: If(j <= B.L, tier(s, e, j), 0) for tier in tiers))


def without_the_last_port(B: Vessel) -> Route:
    return Route(ports=B.P, stacks=B.L, cargo=lambda s, e: If(e < B.P, B.ld(s, e), 0))


THEOREM = Theorem(
    "zero-shift",
    MLO_TWO_HIGH,
    ZERO_SHIFT,
    reduce,
    forward,
    back,
    lemmas=[the_route_is_valid, a_stowage_drops_into_stacks, stacks_give_a_stowage],
    idea=[
        "The report's introduction asks about real stacks of two: containers rest on each other, "
        "and one that is in the way of another has to be shifted.",
        "Take a vessel with one container to a location, and make each column a stack. If no lid "
        "is ever overstowed, a container on deck has one below it for all of its voyage or for "
        "none of it. In the second case it drops into the hold.",
    ],
    where="real stacks of two for its columns, and no shift",
    variants=[
        Variant(
            "spare-stack", "one stack too many", reduce=with_a_spare_stack, forward=leaving_it_empty
        ),
        Variant("left-ashore", "nothing sails to the last port", reduce=without_the_last_port),
    ],
)
