"""Lemma 10: Φ(A) meets conditions (1)-(4)."""

from functools import partial

from ...all_sizes.mlo import (
    condition_1,
    condition_2,
    condition_3,
    condition_4,
    in_naturals,
    is_instance,
    is_preplaced,
    on_board,
)
from ...all_sizes.repairs.lemmas import PREPLACED, the_preplaced_load
from ...all_sizes.repairs.shorthand import HOLDS, B, aboard, all_preplaced, load_in
from ...all_sizes.set_cover.problem import k, m
from ...all_sizes.set_cover.reduction import equation_9, free_containers
from ...language import And, Inference, Int, Or, Proof, Range, Term, at, lemma, library, step, sums
from ...logic.kernel.notation import same
from ...logic.tactics import pick
from . import lemma_11


@step("lemma-10.free-forward", "Lemma 10, condition (1)")
def free_go_forward(s: Int, e: Int) -> Inference:
    """A free transport (s, e) has s < e."""
    return Inference(given=[B.voyages.has(s, e), B.ld(s, e) != 0], then=s < e, by=free_containers)


@step("lemma-10.preplaced-forward", "Lemma 10, condition (2)")
def preplaced_go_forward(s: Int, e: Int) -> Inference:
    """A pre-placed transport (s, e) has s < e."""
    return Inference(
        given=[B.voyages.has(s, e), is_preplaced(B, s, e)],
        then=s < e,
        by=[is_preplaced, PREPLACED],
    )


@step("lemma-10.deck", "Definition 9, and the starred equality of Lemma 10")
def nothing_on_deck(s: Int, e: Int, j: Int) -> Inference:
    """Nothing is pre-placed over deck."""
    return Inference(
        given=[B.voyages.has(s, e), B.columns.has(j)], then=B.pre(s, e, j) == 0, by=equation_9
    )


@step("lemma-10.one-at-a-time", "Lemma 10, condition (4)")
def one_at_a_time(p: Int, at: Int) -> Inference:
    """Pre-placed transports join consecutive ports of O_j, so a hold has at most one pre-placed
    container at a time.
    """
    return Inference(
        given=[B.ports.has(p), HOLDS.has(at)],
        then=Range(0, 1).has(load_in(B.pre, p, at)),
        by=the_preplaced_load(p, at),
    )


@step("lemma-10.locations", "Lemma 10, condition (4)")
def room_in_locations() -> Inference:
    """Each location has room for what is pre-placed in it."""
    return Inference(uses=[nothing_on_deck, one_at_a_time], then=condition_4(B), by=condition_4)


def _two_entries(i: Term) -> Term:
    """Past port 3n, e_i is no transport, and its entry in LD is 0."""
    return B.ld(*B.element(i)) + B.ld(*B.blocker)


@step("lemma-10.free-on-board", "Lemma 10, condition (3), first display")
def free_on_board(p: Int, i: Int) -> Inference:
    """The free containers on board at port p are at most those of e_⌈p/3⌉ and of the blocker."""
    two, load = [B.blocker, B.element(i)], library.leaving(p, B.ld)
    only_two = B.voyages.every(lambda *t: Or(load(*t) == 0, *(same(t, each) for each in two)))
    return Inference(
        given=[B.ports.has(p), 3 * i - 2 <= p, p <= 3 * i],
        steps=[
            Proof(then=only_two, by=free_containers),
            Proof(then=And(*(B.ld(*each) >= 0 for each in two)), by=free_containers),
        ],
        then=aboard(p, B.ld) <= _two_entries(i),
        by=sums.only(B.voyages, on_board(B, p, B.ld), two),
    )


@step("lemma-10.free-load", "Lemma 10, condition (3), first display")
def free_load(repaired: bool, p: Int, i: Int) -> Inference:
    """At every port e_⌈p/3⌉ is a transport, so those two entries of LD add up to 1 + m."""
    return Inference(
        given=[B.ports.has(p), 3 * i - 2 <= p, p <= 3 * i],
        then=_two_entries(i) <= 1 + m if repaired else _two_entries(i) == 1 + m,
        by=free_containers,
    )


@step("lemma-10.preplaced-load", "Lemma 10, condition (3), second display")
def preplaced_load(p: Int) -> Inference:
    """At most 2m pre-placed containers are on board."""
    fixed, load = aboard(p, all_preplaced), partial(load_in, B.pre, p)

    def part(s: Term, e: Term, at: Term) -> Term:
        return on_board(B, p, lambda s, e: B.pre(s, e, at))(s, e)

    by_location = B.voyages.sum(lambda s, e: B.locations.sum(partial(part, s, e)))
    return Inference(
        uses=[nothing_on_deck, one_at_a_time(p)],
        given=[B.ports.has(p)],
        steps=[Proof(then=B.columns.sum(load) == 0), Proof(then=fixed == by_location)],
        then=fixed <= 2 * m,
        by=[sums.exchange(B.voyages, B.locations, part), sums.split(B.locations, B.L, load)],
    )


@lemma
def there_is_a_third(p: Int) -> Proof:
    """⌈p/3⌉"""
    then = Range(1, p).some(lambda i: Range(0, 2).has(3 * i - p))
    [before], _ = pick(Range(1, p - 1).some(lambda i: Range(0, 2).has(3 * i - (p - 1))))
    return Proof(given=[p >= 1], then=then, induction=(p, 1), by=at(then, before + 1))


@step(
    "lemma-10.load",
    "Lemma 10, condition (3), last display",
    note="The report cites Lemma 11 to split the sum, which splits without it too.",
)
def whole_load(repaired: bool, p: Int) -> Inference:
    """At every port, the free and the pre-placed containers on board are exactly 1 + m + 2m."""
    free, fixed = on_board(B, p, B.ld), on_board(B, p, all_preplaced)
    both = on_board(B, p, lambda s, e: B.ld(s, e) + all_preplaced(s, e))
    load = B.voyages.sum(both)
    return Inference(
        uses=[free_on_board(p), free_load(p), preplaced_load(p), lemma_11.disjoint],
        given=[B.ports.has(p)],
        then=load <= 1 + 3 * m if repaired else load == 1 + 3 * m,
        by=[sums.adds(B.voyages, both, free, fixed), there_is_a_third(p)],
    )


@step(
    "lemma-10.vessel",
    "Lemma 10, condition (3), last display",
    note="It needs m ≥ 1, which Definition 7 gives by 1 ≤ k ≤ m.",
)
def room_in_vessel() -> Inference:
    """1 + 3m is at most 4m, which is the room in the vessel."""
    return Inference(uses=[whole_load], then=condition_3(B), by=condition_3)


@step("lemma-10.result", "Lemma 10")
def result() -> Inference:
    """Φ(A) is an MLO instance."""
    return Inference(
        uses=[free_go_forward, preplaced_go_forward, room_in_locations, room_in_vessel],
        given=[k >= 0],
        then=is_instance(B),
        by=[is_instance, in_naturals, condition_1, condition_2, free_containers, equation_9],
    )
