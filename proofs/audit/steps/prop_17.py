"""Proposition 17: a cover of at most k sets gives a legal assignment within k'."""

from functools import partial

from ...all_sizes.library import layout
from ...all_sizes.mlo import Assignment, equation_5, is_legal, lid_overstows
from ...all_sizes.repairs.definitions import is_out_of_place
from ...all_sizes.repairs.lemmas import of_layout, the_blocker_by_location
from ...all_sizes.repairs.shorthand import B, alpha_of, blocker_cost, cost_of, has_blocker
from ...all_sizes.set_cover.problem import ELEMENTS, Choice, is_cover, k, m, n, size
from ...all_sizes.set_cover.reduction import corresponding_assignment, expensive, is_first_set
from ...language import And, Inference, Int, Not, step
from ...logic.counting import ones
from . import lemma_10, prop_14, prop_16


@step("prop-17.well-placed", "Proposition 17, second paragraph")
def well_placed(K: Choice, i: Int) -> Inference:
    """α_K puts each e_i above a set that holds s_i."""
    first = [is_cover, is_first_set, layout.there_is_a_first_set(K, i)]
    return Inference(
        given=[is_cover(K), ELEMENTS.has(i)],
        then=Not(is_out_of_place(B, alpha_of(K), i)),
        by=[first, corresponding_assignment, is_out_of_place],
    )


@step("prop-17.elements", "Proposition 17, second paragraph")
def elements_ride_free(K: Choice, i: Int) -> Inference:
    """So no element transport causes a lid overstow."""
    return Inference(
        uses=[prop_14.result, prop_16.element_cost(alpha_of(K), i), well_placed(K, i)],
        given=[is_cover(K), ELEMENTS.has(i)],
        then=cost_of(alpha_of(K), i) == 0,
        by=is_out_of_place,
    )


@step("prop-17.x", "Proposition 17, third paragraph")
def x_is_cover_size(K: Choice) -> Inference:
    """α_K has the blocker in |K| expensive locations."""
    counted = layout.the_blockers_of_a_choice(K, B.L, ones(has_blocker(alpha_of(K))))
    return Inference(
        then=expensive(B, alpha_of(K)) == size(K),
        by=[counted, corresponding_assignment, the_blocker_by_location(alpha_of(K))],
    )


@step("prop-17.blocker", "Proposition 17, first display")
def blocker_pays(K: Choice) -> Inference:
    """So the blocker causes 2nm + |K| lid overstows."""
    return Inference(
        uses=[prop_14.result, prop_16.blocker_sum(alpha_of(K)), x_is_cover_size],
        given=[is_cover(K)],
        then=blocker_cost(alpha_of(K)) == 2 * m * n + size(K),
    )


@step("prop-17.preplaced", "Proposition 17, last paragraph")
def only_free_cargo_counts(alpha: Assignment) -> Inference:
    """Pre-placed transports cause no lid overstows, so #LO is the sum over the free ones."""
    return Inference(
        setting=[is_legal(B, alpha)],
        uses=[equation_5(B, alpha), lemma_10.nothing_on_deck],
        then=lid_overstows(B, alpha) == blocker_cost(alpha) + ELEMENTS.sum(partial(cost_of, alpha)),
        by=of_layout(layout.the_cost_by_transport, alpha),
    )


@step("prop-17.result", "Proposition 17, last display")
def result(K: Choice) -> Inference:
    """If K is a cover of at most k sets, α_K is legal and causes at most k' lid overstows."""
    alpha = alpha_of(K)
    return Inference(
        uses=[prop_14.result, elements_ride_free, blocker_pays, only_free_cargo_counts(alpha)],
        given=[is_cover(K), size(K) <= k],
        then=And(is_legal(B, alpha), lid_overstows(B, alpha) <= B.allowed),
    )
