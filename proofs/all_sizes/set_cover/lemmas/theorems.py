"""Each statement, assembled from the lemmas."""

from ....logic.kernel.notation import exists
from ....logic.kernel.rules import instantiate
from ....logic.tactics import Facts, Proof, at, lemma, pick
from ... import library
from ...library import blockers, covers
from ...library.summing import one_is_best
from ...mlo import equation_6, is_legal, is_preplaced, mlo_is_yes
from ...mlo_problem import T, an_instance_is_its_tables
from .. import reduction
from ..goals import goal, parts_of_theorem_20
from ..problem import CHOICE, A, is_cover, is_minimum_cover, is_star, m, n, set_cover_is_yes, size
from ..reduction import STAR, Reduced, equation_9, expensive, free_containers, whole_map
from ..statements import K, alpha, fewest_overstows_are, i
from . import gadget, layout, star
from .gadget import assignment_of, of_cargo, of_costs, the_reduction_gives_an_instance


def lemma_10(B: Reduced) -> Facts:
    return [the_reduction_gives_an_instance(B), free_containers, layout.planned_ports_are_ports(B)]


def lemma_11(B: Reduced) -> Facts:
    same_ports = library.the_on_off_ports_are_the_stops(B, layout.gadget(B).stops, alpha)
    disjoint: Facts = [is_preplaced, gadget.free_transports_are_not_preplaced(B)]
    return [disjoint, layout.the_cargo_is_laid_out(B), library.has_full_holds, same_ports]


def prop_14(B: Reduced) -> Facts:
    law = covers.the_assignment_of_a_cover_is_legal(B, layout.gadget(B), K, assignment_of(B, K))
    is_its_case: Facts = [layout.the_cargo_is_laid_out(B), reduction.corresponding_assignment]
    return [the_reduction_gives_an_instance(B), is_its_case, law]


def prop_16_1(B: Reduced) -> Facts:
    return [of_cargo(blockers.where_cargo_can_go, B, alpha), equation_9]


def prop_16_2(B: Reduced) -> Facts:
    return [of_cargo(blockers.where_cargo_can_go, B, alpha), is_legal, equation_6, free_containers]


def prop_16_3(B: Reduced) -> Facts:
    return [expensive, of_costs(blockers.the_total_cost, B, alpha)]


def prop_16_4(B: Reduced) -> Facts:
    laws = blockers.the_cost_of_an_element, blockers.an_element_has_one_column
    return [of_costs(law, B, alpha, i) for law in laws]


def prop_17(B: Reduced) -> Facts:
    [cover], is_small = pick(set_cover_is_yes())
    return [
        [is_small, gadget.the_cost_of_a_cover(B, cover)],
        [the_reduction_gives_an_instance(B), at(mlo_is_yes(B), assignment_of(B, cover))],
    ]


def prop_18(B: Reduced) -> Facts:
    [plan], is_cheap = pick(mlo_is_yes(B))
    return [
        [is_cheap, gadget.an_assignment_pays_for_a_cover(B, plan)],
        at(set_cover_is_yes(), gadget.cover_of(B, plan)),
    ]


def prop_19(B: Reduced) -> Facts:
    return [goal("prop-17", B).theorem(), goal("prop-18", B).theorem()]


@lemma
def there_is_a_minimum_cover() -> Proof:
    """C is a cover, and of the sizes that covers have one is the least."""
    least = one_is_best(covers.EVERY_SET, is_cover, size, is_minimum_cover, lambda _: size)
    then = exists(CHOICE, is_minimum_cover)
    return Proof(given=[m >= 0, is_star()], then=then, by=[is_cover, is_star, least])


def optimum(B: Reduced) -> Facts:
    is_reached, is_not_beaten = fewest_overstows_are(B, 2 * m * n + size(K))
    [plan], is_cheaper = pick(is_not_beaten)
    return [
        [there_is_a_minimum_cover(), the_reduction_gives_an_instance(B)],
        [gadget.the_cost_of_a_cover(B, K), at(is_reached, assignment_of(B, K))],
        [is_cheaper, gadget.an_assignment_pays_for_a_cover(B, plan)],
        at(is_minimum_cover(K), gadget.cover_of(B, plan)),
    ]


def msc_to_mlo(B: Reduced) -> Facts:
    of_star = [goal(claim, B).theorem() for claim in ("lemma-10", "prop-19")]
    return [
        [instantiate(theorem, A.taken_as(STAR)) for theorem in of_star],
        [star.the_map_gives_a_star_instance(), star.the_map_keeps_the_answer()],
    ]


def polynomial(B: Reduced) -> Facts:
    return an_instance_is_its_tables(whole_map(B), T)


def theorem_20(B: Reduced) -> Facts:
    return [part.theorem() for part in parts_of_theorem_20(B)]
