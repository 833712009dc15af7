"""MLO is NP-hard with one hatch."""
# ruff: noqa: E731, F403, F405

from collections.abc import Callable
from functools import partial
from typing import Annotated

from overstow.proofs.language import *


class Bipartite(Record):
    a: Size
    b: Size
    k: Size
    edge: Annotated[Relation, "a", "b"]


class Sides(Record):
    left: Annotated[Predicate, "a"]
    right: Annotated[Predicate, "b"]


def pairs(A: Bipartite) -> Range:
    return Range(1, A.a, Range(1, A.b))


def is_valid(A: Bipartite) -> Term:
    """Each side has a vertex, k is positive, and there are at least k² edges."""
    return And(A.a >= 1, A.b >= 1, A.k >= 1, A.k * A.k <= pairs(A).count(A.edge))


def joins(K: Sides, u: Term, v: Term) -> Term:
    return And(K.left(u), K.right(v))


def sizes(A: Bipartite, K: Sides) -> tuple[Term, Term]:
    return Range(1, A.a).count(K.left), Range(1, A.b).count(K.right)


def solves(A: Bipartite, K: Sides) -> Term:
    """k vertices on each side, with all the edges between them."""
    complete = pairs(A).every(lambda u, v: Implies(joins(K, u, v), A.edge(u, v)))
    return And(*(size == A.k for size in sizes(A, K)), complete)


CITED = (
    "Balanced complete bipartite subgraph is NP-hard (Garey and Johnson, GT24), "
    "also if k ≥ 1 and there are at least k² edges."
)
BICLIQUE = Problem(Bipartite, Sides, is_valid, solves, CITED, name="biclique")


@definition
def spare(A: Bipartite) -> Term:
    """How many edges stay on deck."""
    return pairs(A).count(A.edge) - A.k * A.k


@definition
def heavy(A: Bipartite) -> Term:
    """So many containers that to lift them once more costs more than all else."""
    return 2 * A.k * spare(A) + 1


def voyage(A: Bipartite, u: Term, v: Term) -> tuple[Term, Term]:
    return 1 + u, 1 + A.a + v


def ends(A: Bipartite, s: Term, e: Term) -> tuple[Term, Term]:
    return s - 1, e - 1 - A.a


def is_edge(A: Bipartite, s: Term, e: Term) -> Term:
    return And(pairs(A).has(*ends(A, s, e)), A.edge(*ends(A, s, e)))


def reduce(A: Bipartite, more_ports: int = 0) -> Vessel:
    """Edge (u, v) sails from 1 + u to 1 + a + v, and the heavy cargo from first to last."""
    P, deck = A.a + A.b + 2, heavy(A) + spare(A)
    return Vessel(
        P=P,
        L=1,
        ld=lambda s, e: If(is_edge(A, s, e), 1, 0),
        pre=lambda s, e, place: If(And(s == 1, e == P, place == 1), heavy(A), 0),
        M=lambda place: If(place == 1, deck, A.k * A.k),
        allowed=(2 * A.k + more_ports) * deck,
    )


def forward(A: Bipartite, K: Sides) -> Stowage:
    """The subgraph goes below."""

    def placed(s: Term, e: Term, place: Term) -> Term:
        return If(And(is_edge(A, s, e), place == If(joins(K, *ends(A, s, e)), 2, 1)), 1, 0)

    return Stowage(placed=placed)


def back(A: Bipartite, plan: Stowage) -> Sides:
    """The vertices at which the hatch opens."""
    opens = partial(library.is_on_off_port, reduce(A), plan.placed, 1)
    return Sides(left=lambda u: opens(1 + u), right=lambda v: opens(1 + A.a + v))


def edge_in(A: Bipartite, f: Term, *place: int) -> Callable[[Term, Term], Term]:
    """f of a voyage, as a function of the two vertices."""
    return lambda u, v: f(*voyage(A, u, v), *place)


def one_if_joined(K: Sides, u: Term, v: Term) -> Term:
    return If(joins(K, u, v), 1, 0)


@lemma
def the_numbers_are_positive(A: Bipartite) -> Proof:
    then = And(spare(A) >= 0, heavy(A) > 2 * A.k * spare(A), heavy(A) >= 1, A.k * A.k >= 1)
    return Proof(given=[is_valid(A)], then=then, by=[spare, heavy])


@lemma
def all_edges_are_aboard_midway(A: Bipartite, f: Table, p: Int) -> Proof:
    """f counts some of the edges."""
    B, load, edges = reduce(A), library.aboard(reduce(A), p, f), pairs(A).sum(edge_in(A, f))
    return Proof(
        given=[is_valid(A), B.voyages.every(lambda s, e: Range(0, B.ld(s, e)).has(f(s, e)))],
        then=And(load <= edges, Implies(p == 1 + A.a, load == edges)),
        by=library.a_sum_over_a_block(B, f, 1, A.a, 1 + A.a, A.b),
    )


@lemma
def the_heavy_cargo_stays_on_deck(A: Bipartite, p: Int, place: Int) -> Proof:
    B = reduce(A)
    return Proof(
        given=[is_valid(A), B.ports.has(p)],
        then=library.load(B, B.pre, p, place) == If(And(place == 1, p < B.P), heavy(A), 0),
        by=sums.only(B.voyages, library.leaving(p, lambda s, e: B.pre(s, e, place)), [(1, B.P)]),
    )


@lemma
def the_cargo_fits(A: Bipartite) -> Proof:
    B = reduce(A)
    loads = [the_heavy_cargo_stays_on_deck(A), all_edges_are_aboard_midway(A, B.ld)]
    return Proof(
        given=[is_valid(A)],
        steps=[pairs(A).sum(edge_in(A, B.ld)) == pairs(A).count(A.edge), library.fits(B, B.pre)],
        then=MLO.is_valid(B),
        by=[library.how_to_be_an_instance(B), the_numbers_are_positive(A), loads, spare],
    )


def places_each_edge(A: Bipartite, alpha: Term) -> Term:
    def is_placed(s: Term, e: Term) -> Term:
        deck, hold = alpha(s, e, 1), alpha(s, e, 2)
        return And(deck >= 0, hold >= 0, deck + hold == reduce(A).ld(s, e))

    return reduce(A).voyages.every(is_placed)


@lemma
def the_hold_takes_k_squared(A: Bipartite, plan: Stowage) -> Proof:
    """With any fewer the deck is overfull midway, and with any more the hold."""
    B, alpha = reduce(A), plan.placed
    deck, hold = edge_in(A, alpha, 1), edge_in(A, alpha, 2)
    whole = sums.adds(pairs(A), lambda u, v: If(A.edge(u, v), 1, 0), deck, hold)
    free = [all_edges_are_aboard_midway(A, lambda s, e, x=x: alpha(s, e, x)) for x in (1, 2)]
    loads = [*free, library.loads_add_up(B, alpha), the_heavy_cargo_stays_on_deck(A)]
    fits, below = library.fits(B, library.all_cargo(B, alpha)), pairs(A).sum(hold)
    return Proof(
        given=[is_valid(A), places_each_edge(A, alpha)],
        steps=[Proof(then=pairs(A).sum(deck) + below == spare(A) + A.k * A.k, by=[whole, spare])],
        then=fits == (below == A.k * A.k),
        by=[loads, the_numbers_are_positive(A), [at(fits, 1 + A.a, place) for place in (1, 2)]],
    )


@lemma
def the_hatch_may_open_2k_times(A: Bipartite, plan: Stowage) -> Proof:
    B, alpha, (left, right) = reduce(A), plan.placed, sizes(A, back(A, plan))
    opens = lambda p: If(library.is_on_off_port(B, alpha, 1, p), 1, 0)
    shifts = [library.a_sum_shifts(1, A.a, opens), library.a_sum_shifts(1 + A.a, A.b, opens)]
    sides = sums.split(Range(2, B.P - 1), 1 + A.a, opens)
    times, cost = library.openings(B, alpha, 1), library.lid_overstows(B, alpha)
    deck, order = heavy(A) + spare(A), library.products_keep_order
    either_way = order(times, 2 * A.k, deck), order(2 * A.k + 1, times, heavy(A))
    each = library.the_cost_of_each_opening(B, alpha, 1)
    return Proof(
        given=[is_valid(A), MLO.is_valid(B), library.is_legal(B, alpha)],
        steps=[
            Proof(then=times == left + right, by=[sides, shifts]),
            Proof(then=cost == library.column_cost(B, alpha, 1), by=library.the_cost_by_columns),
            Proof(then=alpha(1, B.P, 1) == 0, by=library.only_free_cargo_is_placed),
            Proof(then=Range(heavy(A) * times, deck * times).has(cost), by=each),
        ],
        then=(cost <= B.allowed) == (left + right <= 2 * A.k),
        by=[the_numbers_are_positive(A), either_way],
    )


@lemma
def a_subgraph_gives_a_stowage(A: Bipartite, K: Sides) -> Proof:
    B, plan = reduce(A), forward(A, K)
    alpha, opened = plan.placed, zip(sizes(A, back(A, plan)), sizes(A, K), strict=True)
    hold, joined = edge_in(A, alpha, 2), partial(one_if_joined, K)
    termwise = sums.equal(pairs(A), hold, joined)
    below = [library.pairs_multiply(A.a, K.left, A.b, K.right), the_hold_takes_k_squared(A, plan)]
    return Proof(
        given=[is_valid(A), MLO.is_valid(B), solves(A, K)],
        steps=[
            Proof(then=And(places_each_edge(A, alpha), library.is_placed_in_full(B, alpha))),
            Proof(then=pairs(A).sum(hold) == pairs(A).sum(joined), by=termwise),
            Proof(then=library.is_legal(B, alpha), by=[library.how_to_be_legal(B, alpha), below]),
            *(Proof(then=some <= all_, by=library.is_on_off_port) for some, all_ in opened),
        ],
        then=MLO.solves(B, plan),
        by=the_hatch_may_open_2k_times(A, plan),
    )


@lemma
def a_stowage_gives_a_subgraph(A: Bipartite, plan: Stowage) -> Proof:
    """k² edges fit between 2k vertices only if each side has k, and no edge is missing."""
    B, K, alpha = reduce(A), back(A, plan), plan.placed
    below, joined = edge_in(A, alpha, 2), partial(one_if_joined, K)
    missing = lambda u, v: joined(u, v) - below(u, v)
    (left, right), as_many = sizes(A, K), pairs(A).sum(below) == pairs(A).sum(joined)
    placed = [library.all_free_cargo_is_placed, library.only_free_cargo_is_placed]
    full = [the_hold_takes_k_squared(A, plan), library.no_location_is_overfull(B)]
    opens = library.a_hatch_opens_for_its_cargo(B, alpha, 1)
    square = library.the_square_is_largest(left, right, A.k)
    few = [the_hatch_may_open_2k_times(A, plan), library.pairs_multiply(A.a, K.left, A.b, K.right)]
    return Proof(
        given=[is_valid(A), MLO.is_valid(B), MLO.solves(B, plan)],
        steps=[
            Proof(then=places_each_edge(A, alpha), by=placed),
            Proof(then=pairs(A).sum(below) == A.k * A.k, by=full),
            Proof(then=pairs(A).every(lambda u, v: below(u, v) <= joined(u, v)), by=opens),
            Proof(then=And(left == A.k, right == A.k, as_many), by=[few, square]),
            Proof(then=pairs(A).sum(missing) == 0, by=sums.adds(pairs(A), joined, below, missing)),
            pairs(A).every(lambda u, v: below(u, v) == joined(u, v)),
        ],
        then=solves(A, K),
    )


THEOREM = Theorem(
    "one-hatch",
    BICLIQUE,
    MLO,
    reduce,
    forward,
    back,
    lemmas=[the_cargo_fits, a_subgraph_gives_a_stowage, a_stowage_gives_a_subgraph],
    restriction=lambda B: B.L == 1,
    where="one hatch",
    idea=[
        "Each vertex of a bipartite graph is a port, and each edge a container between two ports.",
        "The deck is so crowded that k² edges must go below, and the hatch may open 2k times.",
        "Those edges then touch only 2k vertices, so they join k on one side to k on the other.",
    ],
    example={"a": 2, "b": 3, "k": 2, "edge": [[True, True, False], [True, True, True]]},
    variants=[
        Variant(
            "one-more-port", "k' pays for 2k + 1 openings", reduce=partial(reduce, more_ports=1)
        ),
        Variant("one-port-fewer", "k' pays for 2k - 1", reduce=partial(reduce, more_ports=-1)),
    ],
)
