"""Where MLO is easy: two ports cost nothing, and so do three if nothing is pre-placed.

So four ports are the fewest that make it hard with no pre-placed cargo, and three with it.
"""
# ruff: noqa: F403, F405

from functools import partial

from overstow.proofs.language import *


@lemma
def two_ports_cost_nothing(B: Vessel, plan: Stowage) -> Proof:
    """With at most two ports, no legal assignment has a lid overstow."""
    alpha = plan.placed
    return Proof(
        given=[MLO.is_valid(B), B.P <= 2, library.is_legal(B, alpha)],
        then=library.lid_overstows(B, alpha) == 0,
        by=library.only_crossings_cost,
    )


def hold(B: Vessel, j: Term) -> Term:
    return B.M(B.L + j)


def overflow(B: Vessel) -> Term:
    """How much of (1, 3) the holds cannot take, if it is positive."""
    return B.ld(1, 3) - B.columns.sum(partial(hold, B))


@definition
def long_haul(B: Vessel, place: Int) -> Term:
    """How many containers from 1 to 3 go here. They fill the holds, and only then the decks."""
    below = library.poured(B.ld(1, 3), partial(hold, B), place - B.L)
    return If(place > B.L, below, library.poured(overflow(B), B.M, place))


def left_over(B: Vessel, place: Term) -> Term:
    return B.M(place) - long_haul(B, place)


@definition
def holds_first(B: Vessel, s: Int, e: Int, place: Int) -> Term:
    """With three ports, (1, 2) and then (2, 3) take the room that (1, 3) leaves."""
    short_haul = library.poured(B.ld(s, e), partial(left_over, B), place)
    return If(e == s + 2, long_haul(B, place), If(e == s + 1, short_haul, 0))


def is_easy(B: Vessel) -> Term:
    return And(MLO.is_valid(B), B.P == 3, library.has_nothing_preplaced(B))


@lemma
def free_cargo_sails_forward(B: Vessel, s: Int, e: Int) -> Proof:
    return Proof(
        given=[is_easy(B), B.voyages.has(s, e)],
        then=And(B.L >= 1, B.ld(s, e) >= 0, Implies(s >= e, B.ld(s, e) == 0)),
        by=[library.an_instance_has_room(B, 1), library.an_instance_has_sound_numbers(B, s, e, 1)],
    )


@lemma
def there_is_room_for_both(B: Vessel, s: Int, e: Int) -> Proof:
    return Proof(
        given=[is_easy(B), B.voyages.has(s, e), e == s + 1],
        then=B.ld(s, e) + B.ld(1, 3) <= library.by_columns(B, B.M),
        by=[library.an_instance_has_room(B, s), free_cargo_sails_forward],
    )


@lemma
def the_long_haul_fits(B: Vessel, place: Int) -> Proof:
    return Proof(
        given=[is_easy(B), B.locations.has(place)],
        then=And(long_haul(B, place) >= 0, left_over(B, place) >= 0),
        by=[long_haul, library.an_instance_has_sound_numbers(B, 1, 1, place)],
    )


@lemma
def the_decks_are_a_last_resort(B: Vessel, j: Int) -> Proof:
    is_full = library.enough_fills_every_place(B.ld(1, 3), partial(hold, B), B.L, j)
    return Proof(
        given=[is_easy(B), B.columns.has(j), long_haul(B, j) > 0],
        then=left_over(B, B.L + j) == 0,
        by=[long_haul, is_full, library.an_instance_has_sound_numbers(B, 1, 1)],
    )


@lemma
def the_long_haul_is_placed(B: Vessel) -> Proof:
    decks, holds = (overflow(B), B.M), (B.ld(1, 3), partial(hold, B))
    above, below = partial(library.poured, *decks), partial(library.poured, *holds)
    return Proof(
        given=[is_easy(B)],
        then=library.by_columns(B, partial(long_haul, B)) == B.ld(1, 3),
        by=[
            sums.adds(B.columns, library.in_column(B, partial(long_haul, B)), above, below),
            sums.adds(B.columns, library.in_column(B, B.M), B.M, partial(hold, B)),
            [library.pouring_loses_nothing(*pour, B.L) for pour in (decks, holds)],
            [long_haul, library.an_instance_has_sound_numbers(B, 1, 1)],
            [there_is_room_for_both(B, 1, 2), free_cargo_sails_forward(B, 1)],
        ],
    )


@lemma
def a_short_haul_is_placed(B: Vessel, s: Int, e: Int) -> Proof:
    long, left, placed = partial(long_haul, B), partial(left_over, B), partial(holds_first, B, s, e)
    return Proof(
        given=[is_easy(B), B.voyages.has(s, e), e == s + 1],
        then=library.by_columns(B, placed) == B.ld(s, e),
        by=[
            [library.a_column_at_a_time(B, f) for f in (B.M, long, placed)],
            [sums.adds(B.locations, B.M, long, left), the_long_haul_is_placed(B)],
            [sums.equal(B.locations, placed, partial(library.poured, B.ld(s, e), left))],
            [library.pouring_loses_nothing(B.ld(s, e), left, 2 * B.L), the_long_haul_fits],
            [holds_first, there_is_room_for_both(B, s, e), free_cargo_sails_forward(B, s, e)],
        ],
    )


@lemma
def no_location_is_overfull(B: Vessel, p: Int, place: Int) -> Proof:
    cargo = library.all_cargo(B, Stowage(placed=partial(holds_first, B)).placed)
    aboard = library.leaving(p, lambda s, e: cargo(s, e, place))
    return Proof(
        given=[is_easy(B), B.ports.has(p), B.locations.has(place)],
        then=B.voyages.sum(aboard) <= B.M(place),
        by=[sums.only(B.voyages, aboard, [(1, 3), (p, p + 1)]), holds_first, the_long_haul_fits],
    )


@lemma
def three_ports_cost_nothing(B: Vessel) -> Proof:
    """With three ports and nothing pre-placed, to put (1, 3) in the holds first costs nothing."""
    alpha = Stowage(placed=partial(holds_first, B)).placed
    placed = [the_long_haul_is_placed, a_short_haul_is_placed, free_cargo_sails_forward]
    legal = [library.how_to_be_legal(B), library.an_instance_has_room(B, 1), the_long_haul_fits(B)]
    return Proof(
        given=[is_easy(B)],
        steps=[
            Proof(then=library.fits(B, library.all_cargo(B, alpha)), by=no_location_is_overfull),
            Proof(then=library.is_placed_in_full(B, alpha), by=[placed, holds_first]),
            Proof(then=library.is_legal(B, alpha), by=[legal, holds_first]),
        ],
        then=And(library.is_legal(B, alpha), library.lid_overstows(B, alpha) == 0),
        by=[library.only_crossings_cost, holds_first, the_decks_are_a_last_resort],
    )


PROPOSITIONS = {"two-ports": two_ports_cost_nothing, "three-ports-free": three_ports_cost_nothing}
