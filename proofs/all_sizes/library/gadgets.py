"""A reduction from any set cover, given a gadget. Its author has only to count the ports."""

from functools import partial

from ...logic.kernel.definitions import definition
from ...logic.kernel.notation import Int, Range
from ...logic.kernel.rules import Fact, instantiate
from ...logic.kernel.terms import And, If, Term, substitute
from ...logic.tactics import Proof, lemma
from ..mlo import Stowage, Vessel, is_instance, is_legal, lid_overstows
from ..set_cover.problem import SET_COVER, A, Selection, SetCover, is_cover, is_star
from . import blockers, covers, layout
from .blockers import has_its_prices, has_single_decks
from .full_holds import has_full_holds, has_hold_cargo, hold_cargo
from .layout import Gadget, is_laid_out


def _of(X: SetCover, formula: Term) -> Term:
    return substitute(formula, A.taken_as(X))


def _for(X: SetCover, fact: Fact) -> Fact:
    return instantiate(fact, A.taken_as(X))


def _columns(X: SetCover) -> Term:
    return If(X.m < 1, 1, 2 * X.m)


@definition
def gadget_cargo(X: SetCover, G: Gadget, s: Int, e: Int) -> Term:
    """LD: m blockers from the first port to the last, and a container for each element."""
    return _of(X, layout.free_cargo(G.P, G, s, e))


def gadget_vessel(X: SetCover, G: Gadget) -> Vessel:
    """It has 2m columns, or one if m = 0. Where there is no cover at all, k counts as 0."""
    return Vessel(
        P=G.P,
        L=_columns(X),
        ld=partial(gadget_cargo, X, G),
        pre=lambda s, e, place: hold_cargo(_columns(X), G.stops, s, e, place),
        M=lambda place: 1,
        allowed=G.base * X.m + If(_of(X, is_star()), G.penalty * X.k, 0),
    )


def gadget_stowage(X: SetCover, G: Gadget, K: Selection) -> Stowage:
    return Stowage(lambda s, e, j: _of(X, covers.assignment_of(G.P, G, K.chosen, s, e, j)))


def gadget_cover(X: SetCover, G: Gadget, plan: Stowage) -> Selection:
    return Selection(_of(X, covers.cover_of(G.P, G, plan.placed)))


def is_gadget(X: SetCover, G: Gadget) -> Term:
    """Each O_j has the first and the last port, and the prices are as G says."""

    def is_column(j: Term) -> Term:
        return And(G.stops(j, 1), G.stops(j, G.P), blockers.prices_hold(G.P, G, j))

    numbers = And(G.P >= 2, G.base >= 0, G.penalty >= 1, G.miss >= G.penalty)
    columns = Range(1, _columns(X)).every(is_column)
    return _of(X, And(numbers, layout.sail_in_turn(G.P, G), columns))


@lemma
def a_gadget_gives_an_instance(X: SetCover, G: Gadget) -> Proof:
    B, decks = gadget_vessel(X, G), [has_single_decks, has_full_holds]
    return Proof(
        given=[*SET_COVER.conditions(X), is_gadget(X, G)],
        steps=[
            Proof(then=has_hold_cargo(B, G.stops), by=[has_hold_cargo, gadget_cargo]),
            Proof(then=_of(X, is_laid_out(B, G)), by=[is_laid_out, gadget_cargo]),
        ],
        then=And(is_instance(B), _of(X, And(is_laid_out(B, G), has_its_prices(B, G)))),
        by=[_for(X, blockers.the_gadget_is_an_instance(B, G)), has_its_prices, decks],
    )


def _is_cheap(B: Vessel, plan: Stowage) -> Term:
    return And(is_legal(B, plan.placed), lid_overstows(B, plan.placed) <= B.allowed)


@lemma
def a_gadget_takes_a_cover(X: SetCover, G: Gadget, K: Selection) -> Proof:
    B, plan = gadget_vessel(X, G), gadget_stowage(X, G, K)
    cost = _for(X, covers.the_cost_of_a_cover(B, G, K.chosen, plan.placed))
    return Proof(
        given=[*SET_COVER.conditions(X), is_gadget(X, G), SET_COVER.solves(X, K)],
        then=_is_cheap(B, plan),
        by=[a_gadget_gives_an_instance(X, G), cost, is_star, is_cover],
    )


@lemma
def a_gadget_gives_a_cover(X: SetCover, G: Gadget, plan: Stowage) -> Proof:
    B = gadget_vessel(X, G)
    pays = _for(X, covers.an_assignment_pays_for_a_cover(B, G, plan.placed))
    return Proof(
        given=[*SET_COVER.conditions(X), is_gadget(X, G), _is_cheap(B, plan)],
        then=SET_COVER.solves(X, gadget_cover(X, G, plan)),
        by=[a_gadget_gives_an_instance(X, G), pays],
    )


GADGET_LEMMAS = [a_gadget_gives_an_instance, a_gadget_takes_a_cover, a_gadget_gives_a_cover]
"""With a lemma that `is_gadget` holds, they give the three obligations."""
