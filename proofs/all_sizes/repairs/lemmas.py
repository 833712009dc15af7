"""The sums and quantifiers that several written steps need. None of this has to be believed."""

from ...language import And, If, Implies, Int, Proof, Range, Row, at, lemma, library, sums
from ...logic.counting import ones
from ...logic.kernel.notation import one_if
from ...logic.kernel.rules import unfold
from ...logic.tactics import Facts, pick
from .. import mlo
from ..library import layout
from ..mlo import Assignment, is_assignment, is_transport, on_board, overstows_by
from ..set_cover.lemmas.layout import gadget, planned_ports_are_ports, the_cargo_is_laid_out
from ..set_cover.problem import ELEMENTS, SETS
from ..set_cover.reduction import equation_9, expensive, free_containers, is_next_planned
from .definitions import has_residue
from .shorthand import DEAR, SIZES, B, blocker_cost, has_blocker, load_in

G = gadget(B)
FREE = is_transport, free_containers
PREPLACED = equation_9, is_next_planned, planned_ports_are_ports(B)


def of_layout(law: lemma, *arguments: object) -> Facts:
    """A law of the library's `layout`, for Φ(A)."""
    return [the_cargo_is_laid_out(B), law(B, G, *arguments)]


@lemma
def free_cargo_starts_at_residue_1(s: Int, e: Int) -> Proof:
    [i], which = pick(B.ld(s, e))
    by = [which, at(has_residue(s, 1), 0), at(has_residue(s, 1), i - 1)]
    return Proof(given=[B.ld(s, e) != 0], then=has_residue(s, 1), by=by)


@lemma
def the_preplaced_load(p: Int, place: Int) -> Proof:
    unguarded = library.the_holds_are_full(B, G.stops, p, place)
    return Proof(
        given=[*SIZES, B.ports.has(p), B.locations.has(place)],
        then=load_in(B.pre, p, place) == one_if(And(place > B.L, p < B.P)),
        by=[the_cargo_is_laid_out(B), unguarded, is_transport, mlo.is_preplaced],
    )


@lemma
def loads_add_up(alpha: Assignment, p: Int, place: Int) -> Proof:
    cargoes = library.all_cargo(B, alpha), B.pre, alpha
    whole, fixed, free = (load_in(cargo, p, place) for cargo in cargoes)
    h, f, g = (on_board(B, p, lambda s, e, f=cargo: f(s, e, place)) for cargo in cargoes)
    return Proof(then=whole == fixed + free, by=sums.adds(B.voyages, h, f, g))


@lemma
def both_are_aboard(alpha: Assignment, p: Int, i: Int, place: Int) -> Proof:
    is_under_way = And(ELEMENTS.has(i), 3 * i - 2 <= p, p <= 3 * i)
    return Proof(
        given=[*SIZES, is_assignment(B, alpha), B.locations.has(place), is_under_way],
        then=load_in(alpha, p, place) >= alpha(*B.blocker, place) + alpha(*B.element(i), place),
        by=[is_assignment, FREE],
    )


@lemma
def the_blocker_by_location(alpha: Assignment) -> Proof:
    """x counts the expensive ones. If it is over deck, all others are cheap."""
    there, x = has_blocker(alpha), expensive(B, alpha)
    on_deck = B.columns.every(lambda j: alpha(*B.blocker, B.L + j) == 0)
    cheap = B.columns.count(there) - x == SETS.count(there)
    none_below = B.locations.count(there) == B.columns.count(there)
    return Proof(
        given=SIZES,
        then=And(x == DEAR.count(there), cheap, Implies(on_deck, none_below)),
        by=[
            [expensive, layout.x_counts_the_expensive_columns(B, alpha)],
            sums.split(B.locations, B.L, ones(there)),
        ],
    )


@lemma
def the_blocker_sets_a_floor(alpha: Assignment) -> Proof:
    return Proof(
        given=[*SIZES, is_assignment(B, alpha)],
        then=Range(0, mlo.lid_overstows(B, alpha)).has(blocker_cost(alpha)),
        by=[mlo.lid_overstows, overstows_by, mlo.ports_between, is_assignment, equation_9, FREE],
    )


@lemma
def one_term_differs(last: Int, f: Row, g: Row, i: Int) -> Proof:
    """Where no other term of g is larger, or none differs, the sums differ as that one does."""
    span = Range(1, last)
    gap = span.sum(f) - span.sum(g) - If(span.has(i), f(i) - g(i), 0)
    return Proof(
        given=[span.every(lambda x: f(x) >= g(x))],
        then=And(gap >= 0, Implies(span.every(lambda x: Implies(x != i, f(x) == g(x))), gap == 0)),
        induction=(last, 0),
        by=[unfold(span.sum(f)), unfold(span.sum(g))],
    )
