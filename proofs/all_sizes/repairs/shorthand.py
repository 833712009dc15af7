"""Short names for what the report's sentences speak of. B is Φ(A)."""

from functools import partial

from ....spec.reduction import DEFINITION_9
from ...logic.kernel.notation import Body, Range, Summand, one_if
from ...logic.kernel.terms import INT, Term, Value, function, term
from ..library import layout
from ..mlo import on_board, overstows_by
from ..set_cover.problem import m, n
from ..set_cover.reduction import corresponding_assignment, reduced
from .definitions import carries_an_element

B = reduced(DEFINITION_9)
SIZES = n >= 0, m >= 1
"""Definition 7 allows an empty S, and so do the lemmas here."""
DEAR, HOLDS = Range(m + 1, B.L), Range(B.L + 1, 2 * B.L)
"""The expensive locations, and those under deck."""


def aboard(p: Value, f: Summand) -> Term:
    """The sum of f over the transports that are on board on leaving port p."""
    return B.voyages.sum(on_board(B, term(p), f))


def load_in(cargo: Summand, p: Value, at: Value) -> Term:
    """How much of the cargo is in one location on leaving port p."""
    return aboard(p, lambda s, e: cargo(s, e, at))


def all_preplaced(s: Term, e: Term) -> Term:
    return B.locations.sum(partial(B.pre, s, e))


def has_blocker(alpha: Term) -> Body:
    return layout.has_blocker(B, alpha)


def blocker_cost(alpha: Term) -> Term:
    return overstows_by(B, alpha, *B.blocker)


def cost_of(alpha: Term, i: Term) -> Term:
    """#LO(e_i)"""
    return overstows_by(B, alpha, *B.element(i))


def is_in_one_location(alpha: Term, i: Term) -> Term:
    def is_only_in(at: Term) -> Term:
        return B.locations.every(lambda h: alpha(*B.element(i), h) == one_if(h == at))

    return B.locations.some(is_only_in)


def alpha_of(K: Term) -> Term:
    """α_K"""
    return function([INT] * 3, partial(corresponding_assignment, B, K))


def sets_in_use(beta: Term) -> Term:
    """Proposition 18's K."""
    return function([INT], partial(carries_an_element, B, beta))
