"""Φ(A) is a gadget of the library, so the argument there gives Lemma 10 and Propositions 14-18."""

from functools import partial

from ....language import And, Int, Proof, Stowage, Term, at, lemma, sums
from ....logic.tactics import Facts
from ...library import blockers, covers, has_full_holds
from ...mlo import Assignment, is_instance, is_legal, lid_overstows
from .. import reduction
from ..problem import Choice, is_cover, is_star, k, m, n, size
from ..reduction import Reduced, corresponding_assignment, free_containers, is_planned
from . import layout
from .layout import gadget, the_cargo_is_laid_out


def base_cost(B: Reduced) -> Term:
    """2nm in the report."""
    return layout.weight(B) * n * m


@lemma
def each_location_takes_one_container(B: Reduced) -> Proof:
    facts = [blockers.has_single_decks, has_full_holds, the_cargo_is_laid_out]
    return Proof(then=blockers.has_single_decks(B, gadget(B)), by=facts)


@lemma
def the_ports_set_the_prices(B: Reduced) -> Proof:
    return Proof(
        then=blockers.has_its_prices(B, gadget(B)),
        by=[
            [blockers.has_its_prices, each_location_takes_one_container],
            layout.an_element_passes_ports_unless_in_the_set,
            layout.the_blocker_passes_one_port_more_in_an_expensive_column,
        ],
    )


def of_cargo(law: lemma, B: Reduced, *arguments: object) -> Facts:
    """A law of the library that says where cargo can go, for Φ(A)."""
    return [each_location_takes_one_container(B), law(B, gadget(B), *arguments)]


def of_costs(law: lemma, B: Reduced, *arguments: object) -> Facts:
    """A law of the library that says what it costs there."""
    return [the_ports_set_the_prices(B), of_cargo(law, B, *arguments)]


@lemma
def the_reduction_gives_an_instance(B: Reduced) -> Proof:
    decks = sums.constant(B.columns, B.M, B.construction.deck_capacity)
    facts: Facts = [the_cargo_is_laid_out, blockers.the_gadget_is_an_instance(B, gadget(B)), decks]
    return Proof(given=[k >= 0], then=is_instance(B), by=facts)


@lemma
def free_transports_are_not_preplaced(B: Reduced, s: Int, e: Int, place: Int) -> Proof:
    """An element ends at no planned port, and the blocker passes those of the first element."""
    j, passed = place - B.L, [*B.element_ports(1, True), *B.element_ports(1, False)]
    is_next = reduction.is_next_planned(B, j, s, e)
    return Proof(
        given=[B.ld(s, e) != 0],
        then=B.pre(s, e, place) == 0,
        by=[
            [free_containers, reduction.equation_9, layout.PLAN],
            [[at(is_next, p), at(is_planned(B, j, p), 1)] for p in passed],
        ],
    )


def assignment_of(B: Reduced, K: Term) -> Term:
    """α_K^free"""
    return Stowage(partial(corresponding_assignment, B, K)).placed


@lemma
def the_cost_of_a_cover(B: Reduced, K: Choice) -> Proof:
    alpha = assignment_of(B, K)
    cost = of_costs(covers.the_cost_of_a_cover, B, K, alpha)
    return Proof(
        given=[is_cover(K)],
        then=And(is_legal(B, alpha), lid_overstows(B, alpha) == base_cost(B) + size(K)),
        by=[cost, the_cargo_is_laid_out, corresponding_assignment],
    )


def cover_of(B: Reduced, alpha: Term) -> Term:
    return covers.cover_of(B.P, gadget(B), alpha)


@lemma
def an_assignment_pays_for_a_cover(B: Reduced, alpha: Assignment) -> Proof:
    K = cover_of(B, alpha)
    return Proof(
        given=[is_star(), is_legal(B, alpha)],
        then=And(is_cover(K), base_cost(B) + size(K) <= lid_overstows(B, alpha)),
        by=of_costs(covers.an_assignment_pays_for_a_cover, B, alpha),
    )
