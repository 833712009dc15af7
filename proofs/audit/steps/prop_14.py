"""Proposition 14: the assignment that corresponds to a cover is legal."""

from functools import partial

from ...all_sizes.library import layout
from ...all_sizes.mlo import equation_5, equation_6, equation_7, is_assignment, is_legal
from ...all_sizes.repairs.lemmas import of_layout
from ...all_sizes.repairs.shorthand import DEAR, HOLDS, B, alpha_of
from ...all_sizes.set_cover.problem import ELEMENTS, SETS, Choice, is_cover, m, size
from ...all_sizes.set_cover.reduction import corresponding_assignment, free_containers, is_first_set
from ...language import And, Inference, Int, Not, Range, step, sums
from ...logic.kernel.notation import one_if
from . import lemma_10


@step("prop-14.strays", "Proposition 14, equation (5)")
def no_strays(K: Choice) -> Inference:
    """α_K places free transports only."""
    return Inference(
        then=equation_5(B, alpha_of(K)),
        by=[equation_5, corresponding_assignment, free_containers],
    )


@step("prop-14.first-set", "Proposition 14, equation (6), element transports")
def one_first_set(K: Choice, i: Int) -> Inference:
    """K is a cover, so for each element exactly one set of K is the first to hold it."""
    return Inference(
        given=[is_cover(K), ELEMENTS.has(i)],
        then=SETS.count(partial(is_first_set, K, i)) == 1,
        by=[is_cover, layout.there_is_a_first_set(K, i), is_first_set],
    )


@step("prop-14.elements", "Proposition 14, equation (6), element transports")
def elements_are_placed(K: Choice, i: Int) -> Inference:
    """α_K places one container of each element transport."""
    return Inference(
        uses=[one_first_set(K, i)],
        given=[is_cover(K), ELEMENTS.has(i)],
        then=B.locations.sum(partial(alpha_of(K), *B.element(i))) == 1,
        by=[corresponding_assignment, is_first_set],
    )


@step("prop-14.blocker-parts", "Proposition 14, equation (6), the blocker")
def blocker_parts(K: Choice) -> Inference:
    """α_K has m - |K| blocker containers in cheap locations, |K| in expensive ones, and no
    others.
    """
    placed = partial(alpha_of(K), *B.blocker)
    return Inference(
        then=And(
            SETS.sum(placed) == m - size(K), DEAR.sum(placed) == size(K), HOLDS.sum(placed) == 0
        ),
        by=[layout.the_blockers_of_a_choice(K, B.L, placed), corresponding_assignment, size],
    )


@step("prop-14.blocker", "Proposition 14, equation (6), the blocker")
def blocker_is_placed(K: Choice) -> Inference:
    """α_K places m - |K| + |K| = m containers of the blocker."""
    placed = partial(alpha_of(K), *B.blocker)
    return Inference(
        uses=[blocker_parts],
        then=B.locations.sum(placed) == m,
        by=[sums.split(B.locations, B.L, placed), sums.split(B.columns, m, placed)],
    )


@step("prop-14.hold", "Proposition 14, equation (7), under deck")
def nothing_in_hold(K: Choice, s: Int, e: Int, at: Int) -> Inference:
    """α_K puts nothing under deck, and no more than one container of a transport anywhere."""
    return Inference(
        given=[B.voyages.has(s, e), B.locations.has(at)],
        then=Range(0, one_if(at <= B.L)).has(alpha_of(K)(s, e, at)),
        by=[corresponding_assignment, is_first_set, layout.a_choice_has_at_most_m_sets],
    )


@step("prop-14.apart", "Proposition 14, equation (7), over deck")
def apart(K: Choice, i: Int, j: Int) -> Inference:
    """An element transport is only above a set of K and the blocker never is, so they do not
    meet.
    """
    alpha = alpha_of(K)
    return Inference(
        given=[ELEMENTS.has(i), B.columns.has(j)],
        then=Not(And(alpha(*B.blocker, j) != 0, alpha(*B.element(i), j) != 0)),
        by=[corresponding_assignment, is_first_set],
    )


@step("prop-14.room", "Proposition 14, equation (7)")
def room(K: Choice) -> Inference:
    """No two element transports are on board together, so no location is over its capacity."""
    return Inference(
        uses=[
            lemma_10.nothing_on_deck,
            lemma_10.room_in_locations,
            no_strays,
            nothing_in_hold,
            apart,
        ],
        then=equation_7(B, alpha_of(K)),
        by=of_layout(layout.spaced_cargo_fits, alpha_of(K)),
    )


@step("prop-14.result", "Proposition 14")
def result(K: Choice) -> Inference:
    """For a cover K, α_K is legal."""
    alpha = alpha_of(K)
    return Inference(
        uses=[no_strays, elements_are_placed, blocker_is_placed, room],
        given=[is_cover(K)],
        then=is_legal(B, alpha),
        by=[is_legal, is_assignment, equation_6, corresponding_assignment, free_containers],
    )
