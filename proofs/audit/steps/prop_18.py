"""Proposition 18: a legal assignment within k' gives a cover of at most k sets.

Here i is the report's i', j its j', and r the last column without the blocker. The steps about an
exchange assume that β is legal, not that it is optimal. That is all the report uses there, and as
no optimal β misplaces an element, more would make them hold for want of a case.
"""

from functools import partial

from ...all_sizes.library import layout
from ...all_sizes.mlo import (
    ASSIGNMENT,
    Assignment,
    equation_5,
    equation_6,
    is_assignment,
    is_legal,
    lid_overstows,
)
from ...all_sizes.repairs.definitions import (
    carries_an_element,
    first_exchange,
    is_last_without_blocker,
    is_out_of_place,
    repaired_exchange,
    second_exchange,
)
from ...all_sizes.repairs.lemmas import (
    G,
    of_layout,
    one_term_differs,
    the_blocker_by_location,
    the_blocker_sets_a_floor,
)
from ...all_sizes.repairs.shorthand import DEAR, B, blocker_cost, cost_of, has_blocker, sets_in_use
from ...all_sizes.set_cover.problem import (
    ELEMENTS,
    SETS,
    contains,
    is_cover,
    is_star,
    k,
    m,
    n,
    set_cover_is_yes,
    size,
)
from ...all_sizes.set_cover.reduction import expensive, free_containers
from ...all_sizes.set_cover.totals import is_optimal
from ...language import And, Implies, Inference, Int, Not, Proof, Term, at, library, step, sums
from ...logic.kernel.notation import exists, one_if
from ...logic.kernel.terms import INT, function
from ...logic.sum_laws import there_is_a_greatest
from ...logic.tactics import Facts, pick, take
from ...logic.written import Use
from ..argument import unknown
from . import lemma_10, prop_16, prop_17

of_legal = partial(Inference, setting=[is_legal(B, unknown("beta", ASSIGNMENT))])
_EXCHANGES = first_exchange, second_exchange, repaired_exchange


def _mu(beta: Term) -> Term:
    return lid_overstows(B, beta) - 2 * m * n


def _culprit(beta: Term, i: Term, j: Term) -> list[Term]:
    return [ELEMENTS.has(i), is_out_of_place(B, beta, i), SETS.has(j), contains(i, j)]


def _first(beta: Term, i: Term, j: Term) -> tuple[list[Term], Term]:
    """When the first exchange is made, and its β'."""
    after = function([INT] * 3, partial(first_exchange, B, beta, i, j))
    return [*_culprit(beta, i, j), beta(*B.blocker, j) == 0], after


def _second(repaired: bool, beta: Term, i: Term, j: Term, r: Term) -> tuple[list[Term], Term]:
    """When the second exchange is made, and its β'."""
    case = [*_culprit(beta, i, j), beta(*B.blocker, j) != 0, is_last_without_blocker(B, beta, r)]
    exchange = repaired_exchange if repaired else second_exchange
    return case, function([INT] * 3, partial(exchange, B, beta, i, j, r))


def _is_legal(beta: Term, case: list[Term], after: Term, j: Term, r: Term, *more: Use) -> Inference:
    """The blocker's counts in j and r change places, and each element stays or goes to j."""
    rules = is_assignment, equation_5, equation_6
    known = prop_16.on_deck_and_apart(beta), prop_16.one_blocker_each(beta)
    moves = [*_EXCHANGES, is_assignment, equation_5, free_containers, is_last_without_blocker]

    def loses_none(s: Term, e: Term) -> Facts:
        before, now = partial(beta, s, e), partial(after, s, e)
        return [
            sums.only(B.locations, now, [[j]]),
            sums.adds(B.locations, now, before, lambda at: now(at) - before(at)),
            sums.only(B.locations, lambda at: now(at) - before(at), [[j], [r]]),
        ]

    is_within_ld = library.everywhere(B, lambda s, e, at: beta(s, e, at) <= B.ld(s, e))
    in_full = equation_6(B, after)
    return of_legal(
        uses=[*(rule(B, beta) for rule in rules), lemma_10.nothing_on_deck, *known, *more],
        given=case,
        steps=[
            Proof(then=is_within_ld, by=rules),
            *(Proof(then=part, by=moves) for part in layout.is_spaced(B, G, after)),
            Proof(then=in_full, by=[moves, equation_6, take(in_full, loses_none)]),
        ],
        then=is_legal(B, after),
        by=[is_legal, is_assignment, of_layout(layout.spaced_cargo_fits, after)],
    )


def _by_element(beta: Term, after: Term, i: Term) -> Facts:
    return one_term_differs(n, partial(cost_of, beta), partial(cost_of, after), i)


def _for_element_costs(beta: Term, after: Term, i: Term) -> list[Use]:
    known = prop_16.on_deck(beta), prop_16.one_location_each(beta), misplaced_pays(beta, i)
    return [*known, prop_16.element_cost(beta), prop_16.element_cost(after)]


@step("prop-18.mu", "Proposition 18, first paragraph")
def mu_at_most_k(alpha: Assignment, beta: Assignment) -> Inference:
    """If β costs 2nm + μ and no more than a legal assignment within k', then μ ≤ k."""
    cost = lid_overstows(B, alpha)
    return Inference(given=[cost <= B.allowed, lid_overstows(B, beta) <= cost], then=_mu(beta) <= k)


@step("prop-18.x", "Proposition 18, first paragraph")
def x_at_most_mu(beta: Assignment) -> Inference:
    """x ≤ μ for β."""
    return of_legal(uses=[prop_16.lower_bound(beta)], then=expensive(B, beta) <= _mu(beta))


@step("prop-18.pays", "Proposition 18, third paragraph")
def misplaced_pays(beta: Assignment, i: Int) -> Inference:
    """A misplaced element transport e_i' causes 2 lid overstows."""
    return of_legal(
        uses=[
            prop_16.on_deck(beta, *B.element(i)),
            prop_16.one_location_each(beta, i),
            prop_16.element_cost(beta, i),
        ],
        given=[ELEMENTS.has(i), is_out_of_place(B, beta, i)],
        then=cost_of(beta, i) == 2,
        by=is_out_of_place,
    )


@step("prop-18.holder", "Proposition 18, third paragraph")
def some_set_holds_it(i: Int) -> Inference:
    """A is in MSC*, so some set C_j' holds s_i'."""
    return Inference(
        given=[is_star(), ELEMENTS.has(i)], then=SETS.some(partial(contains, i)), by=is_star
    )


@step("prop-18.first-exchange", "Proposition 18, the first β'")
def first_is_legal(beta: Assignment, i: Int, j: Int) -> Inference:
    """If l_j'^o has no blocker container, moving e_i' there gives a legal assignment."""
    return _is_legal(beta, *_first(beta, i, j), j, j)


@step("prop-18.first-saving", "Proposition 18, the first β'")
def first_saves_2(beta: Assignment, i: Int, j: Int) -> Inference:
    """That move saves 2 lid overstows."""
    case, after = _first(beta, i, j)
    totals = prop_16.blocker_sum, prop_17.only_free_cargo_counts
    saved = ELEMENTS.every(lambda h: cost_of(beta, h) - cost_of(after, h) == 2 * one_if(h == i))
    return of_legal(
        uses=[
            *_for_element_costs(beta, after, i),
            *(total(plan) for total in totals for plan in (beta, after)),
            first_is_legal(beta, i, j),
        ],
        given=case,
        steps=[Proof(then=saved, by=first_exchange)],
        then=lid_overstows(B, after) == lid_overstows(B, beta) - 2,
        by=[expensive, first_exchange, _by_element(beta, after, i)],
    )


@step("prop-18.blocked", "Proposition 18, after the first β'")
def holder_must_be_blocked(beta: Assignment, i: Int, j: Int) -> Inference:
    """So if no assignment beats β, it has a blocker container in l_j'^o."""
    return of_legal(
        uses=[first_is_legal(beta, i, j), first_saves_2(beta, i, j)],
        given=_culprit(beta, i, j),
        then=Implies(is_optimal(B, beta), beta(*B.blocker, j) != 0),
        by=at(is_optimal(B, beta), _first(beta, i, j)[1]),
    )


@step("prop-18.last-location", "Proposition 18, the second β'")
def last_is_expensive(beta: Assignment, j: Int) -> Inference:
    """Then there is a last location over deck without a blocker container, and it is expensive."""

    def is_left(r: Term) -> Term:
        return Not(has_blocker(beta)(r))

    return of_legal(
        uses=[prop_16.on_deck(beta, *B.blocker), prop_16.blocker_in_m_locations(beta)],
        given=[SETS.has(j), beta(*B.blocker, j) != 0],
        then=exists(INT, lambda r: And(is_last_without_blocker(B, beta, r), r > m)),
        steps=[Proof(then=DEAR.some(is_left), by=the_blocker_by_location(beta))],
        by=[there_is_a_greatest(m + 1, B.L, is_left), is_last_without_blocker],
    )


@step("prop-18.second-exchange", "Proposition 18, the second β'")
def second_is_legal(repaired: bool, beta: Assignment, i: Int, j: Int, r: Int) -> Inference:
    """Moving a blocker container from a cheap location to the last deck location without one, and
    a misplaced element into the place that it leaves, gives a legal assignment.
    """
    return _is_legal(beta, *_second(repaired, beta, i, j, r), j, r, last_is_expensive(beta, j))


@step("prop-18.second-blocker", "Proposition 18, after the second β'")
def second_costs_1(repaired: bool, beta: Assignment, i: Int, j: Int, r: Int) -> Inference:
    """The blocker then causes 1 lid overstow more."""
    case, after = _second(repaired, beta, i, j, r)
    return of_legal(
        uses=[
            *(prop_16.one_blocker_each(beta), last_is_expensive(beta, j)),
            *(second_is_legal(beta, i, j, r), *map(prop_16.blocker_sum, (beta, after))),
        ],
        given=case,
        then=blocker_cost(after) == blocker_cost(beta) + 1,
        by=[
            [*_EXCHANGES, is_last_without_blocker, expensive],
            one_term_differs(B.L, *(layout.dear(B, plan) for plan in (after, beta)), r),
        ],
    )


@step("prop-18.second-elements", "Proposition 18, after the second β'")
def second_saves_2(repaired: bool, beta: Assignment, i: Int, j: Int, r: Int, h: Int) -> Inference:
    """e_i' then causes 2 lid overstows fewer, and the other element transports as many as
    before.
    """
    case, after = _second(repaired, beta, i, j, r)
    saved, by_i = cost_of(beta, h) - cost_of(after, h), 2 * one_if(h == i)
    is_on_deck = B.columns.some(lambda x: beta(*B.element(h), x) != 0)
    return of_legal(
        uses=[
            *_for_element_costs(beta, after, i),
            *[last_is_expensive(beta, j)] * repaired,
            second_is_legal(beta, i, j, r),
        ],
        given=[*case, ELEMENTS.has(h)],
        steps=[is_on_deck, *[r > m] * repaired],
        then=saved >= by_i if repaired else saved == by_i,
        by=[*_EXCHANGES, is_last_without_blocker],
    )


@step("prop-18.second-saving", "Proposition 18, the display of #LO for β'")
def second_saves_1(repaired: bool, beta: Assignment, i: Int, j: Int, r: Int) -> Inference:
    """So the second exchange saves 1 lid overstow."""
    case, after = _second(repaired, beta, i, j, r)
    before, now = lid_overstows(B, beta), lid_overstows(B, after)
    parts = second_is_legal, second_costs_1, second_saves_2
    return of_legal(
        uses=[
            *map(prop_17.only_free_cargo_counts, (beta, after)),
            *(part(beta, i, j, r) for part in parts),
        ],
        given=case,
        then=now < before if repaired else now == before - 1,
        by=_by_element(beta, after, i),
    )


@step("prop-18.well-placed", 'Proposition 18, "Ergo"')
def all_well_placed(repaired: bool, beta: Assignment, i: Int) -> Inference:
    """So an optimal β has every e_i above a set that holds s_i."""
    [j], _ = pick(SETS.some(partial(contains, i)))
    [r], _ = pick(exists(INT, lambda r: And(is_last_without_blocker(B, beta, r), r > m)))
    parts = holder_must_be_blocked, second_is_legal, second_saves_1
    return Inference(
        uses=[some_set_holds_it(i), last_is_expensive(beta), *(part(beta, i) for part in parts)],
        given=[is_star(), is_optimal(B, beta), ELEMENTS.has(i)],
        then=Not(is_out_of_place(B, beta, i)),
        by=at(is_optimal(B, beta), _second(repaired, beta, i, j, r)[1]),
    )


@step("prop-18.cover", "Proposition 18, the display of K")
def gives_a_cover(beta: Assignment) -> Inference:
    """The sets that then have an element transport above them are a cover K."""
    return of_legal(
        uses=[prop_16.one_location_each(beta), all_well_placed],
        given=[is_star(), is_optimal(B, beta)],
        then=is_cover(sets_in_use(beta)),
        by=[is_cover, is_out_of_place, carries_an_element],
    )


@step("prop-18.cheap-blockers", "Proposition 18, last paragraph")
def cheap_blockers(beta: Assignment) -> Inference:
    """The blocker is in m - x cheap locations."""
    return of_legal(
        uses=[prop_16.on_deck(beta, *B.blocker), prop_16.blocker_in_m_locations(beta)],
        then=SETS.count(has_blocker(beta)) == m - expensive(B, beta),
        by=the_blocker_by_location(beta),
    )


@step("prop-18.size", "Proposition 18, last paragraph")
def cover_is_small(beta: Assignment) -> Inference:
    """No element transport is in one of those, so |K| ≤ x."""
    return of_legal(
        uses=[prop_16.on_deck_and_apart(beta), cheap_blockers],
        then=size(sets_in_use(beta)) <= expensive(B, beta),
        by=[size, carries_an_element, sums.complement(SETS, has_blocker(beta))],
    )


@step("prop-18.result", "Proposition 18, last display")
def result(alpha: Assignment) -> Inference:
    """If a legal assignment is within k', then |K| ≤ x ≤ μ ≤ k, so A is a yes-instance."""

    def is_as_said(beta: Term) -> Term:
        K, x, mu = sets_in_use(beta), expensive(B, beta), _mu(beta)
        return And(is_optimal(B, beta), is_cover(K), size(K) <= x, x <= mu, mu <= k)

    legal, cost, is_best = (partial(f, B) for f in (is_legal, lid_overstows, is_optimal))
    some_is_best = library.one_is_best(alpha, legal, cost, is_best, the_blocker_sets_a_floor)
    [beta], which = pick(exists(ASSIGNMENT, is_best))
    parts = mu_at_most_k, x_at_most_mu, gives_a_cover, cover_is_small
    return Inference(
        uses=parts,
        given=[is_star(), is_legal(B, alpha), lid_overstows(B, alpha) <= B.allowed],
        steps=[Proof(then=exists(ASSIGNMENT, is_best), by=[is_legal, some_is_best])],
        then=And(exists(ASSIGNMENT, is_as_said), set_cover_is_yes()),
        by=[
            [which, at(is_best(beta), alpha)],
            [mu_at_most_k(alpha, beta), *(part(beta) for part in parts[1:])],
            [at(exists(ASSIGNMENT, is_as_said), beta), at(set_cover_is_yes(), sets_in_use(beta))],
        ],
    )
