from dataclasses import replace
from functools import partial

import pytest

from overstow import spec
from overstow.spec import Assignment, Instance, SetCover, Transport, over, under
from overstow.spec.claims import CLAIMS, Case, expensive, quantities
from overstow.spec.counterexamples import ABOUT_LEGAL_ASSIGNMENTS
from overstow.spec.enumeration import covers
from overstow.spec.examples import EXAMPLE_8, EXAMPLE_15_ASSIGNMENT
from overstow.spec.reduction import DEFINITION_9
from overstow.spec.variants import VARIANTS

ONE = SetCover([1], [{1}], k=1)
TWINS = SetCover([1], [{1}, {1}], k=1)
APART = SetCover([1, 2], [{1}, {2}], k=1)
B, E = Transport(1, 8), Transport(1, 4)
ABOUT_COSTS = {"prop-16.3", "prop-16.4", "optimum"}


def false_claims(problem, construction=DEFINITION_9):
    case = partial(Case, problem, construction=construction)
    plain = case()
    legal = spec.legal_assignments(plain.instance) if plain.is_instance else []
    cases = dict.fromkeys(ABOUT_LEGAL_ASSIGNMENTS, tuple(case(assignment=a) for a in legal))
    cases["prop-14"] = [case(cover=cover) for cover in covers(problem)]
    return {c for c in CLAIMS if not all(map(CLAIMS[c].holds, cases.get(c, [plain])))}


def holds(claim, problem, variant, counts, **options):
    case = Case(problem, None, Assignment(counts), VARIANTS[variant], **options)
    return CLAIMS[claim].holds(case)


def test_the_claim_ids_are_those_of_the_interface():
    parts = [f"prop-16.{part}" for part in range(1, 5)]
    theorem = ["prop-17", "prop-18", "prop-19", "optimum"]
    assert list(CLAIMS) == ["lemma-10", "lemma-11", "prop-14", *parts, *theorem]


@pytest.mark.parametrize("problem", [ONE, ONE.with_k(0), TWINS, APART, APART.with_k(2)])
def test_every_claim_holds_of_definition_9(problem):
    assert false_claims(problem) == set()


def test_two_statements_fail_when_there_are_no_elements():
    assert false_claims(SetCover([], [set()], k=1)) == {"lemma-11", "prop-16.3"}


@pytest.mark.parametrize(
    ("variant", "problem", "false"),
    [
        ("threshold-high", ONE.with_k(0), {"prop-18", "prop-19"}),
        ("threshold-low", ONE, {"prop-17", "prop-19"}),
        ("no-penalty-port", ONE.with_k(0), {"prop-16.3", "prop-18", "prop-19", "optimum"}),
        (
            "no-mirror-ports",
            ONE.with_k(0),
            {"lemma-11", "prop-16.3", "prop-18", "prop-19", "optimum"},
        ),
        ("inverted-membership", ONE, {"prop-16.4", "prop-17", "prop-19", "optimum"}),
        ("roomy-deck", ONE.with_k(0), {"prop-16.1", "prop-18", "prop-19", "optimum"}),
        (
            "roomy-hold",
            ONE.with_k(0),
            {"lemma-11", "prop-16.1", "prop-16.3", "prop-18", "prop-19", "optimum"},
        ),
        ("missing-column", ONE, {"lemma-10", "prop-14", "prop-17", "prop-19", "optimum"}),
        ("missing-column", APART.with_k(2), {"prop-14", "prop-17", "prop-19", "optimum"}),
        ("no-star", SetCover([1], [(), ()], k=2), {"prop-18", "prop-19", "optimum"}),
        ("extra-column", APART, set()),
        ("single-port", APART, ABOUT_COSTS),
        ("single-port", APART.with_k(2), ABOUT_COSTS),
    ],
)
def test_a_variant_breaks_these_claims_and_no_others(variant, problem, false):
    assert false_claims(problem, VARIANTS[variant]) == false


def test_no_cover_and_no_legal_assignment_agree_on_the_optimum():
    construction = replace(VARIANTS["missing-column"], needs_cover=False)
    assert false_claims(SetCover([1], [()], k=1), construction) == {"lemma-10"}


def test_proposition_16_1_fails_if_preplaced_cargo_shares_with_the_blocker():
    roomy = {over(1): 2, over(2): 1}
    instance = Instance(8, 2, {B: 1, E: 1}, {(Transport(5, 6), over(1)): 1}, roomy)
    for blocked, other, answer in (1, 2, False), (2, 1, True):
        counts = {(B, over(blocked)): 1, (E, over(other)): 1}
        assert holds("prop-16.1", ONE, "report", counts, given_instance=instance) is answer


def test_proposition_16_2_fails_if_the_blocker_is_stacked():
    assert not holds("prop-16.2", TWINS, "roomy-deck", {(B, over(1)): 2, (E, over(2)): 1})


@pytest.mark.parametrize("i", [1, 2])
def test_proposition_16_2_fails_if_an_element_is_split(i):
    problem, split = SetCover([1, 2], [{1, 2}]), spec.element_transport(i)
    counts = {(t, over(1)): 1 for t in spec.corresponding_instance(problem).free}
    free = {t: 1 + (t == split) for t, _ in counts}
    instance = Instance(14, 2, free, {}, {over(1): 9, over(2): 9})
    counts[split, over(2)] = 1
    assert not holds("prop-16.2", problem, "report", counts, given_instance=instance)


@pytest.mark.parametrize("i", [1, 2])
def test_proposition_16_4_looks_at_each_element_and_at_the_last_column(i):
    problem, e = SetCover([1, 2], [{1, 2}]), spec.element_transport(i)
    instance = Instance(14, 2, {e: 1}, {}, {over(1): 1, over(2): 1})
    for j, answer in (1, True), (2, False):
        counts = {(e, over(j)): 1}
        assert holds("prop-16.4", problem, "report", counts, given_instance=instance) is answer


def test_x_counts_only_expensive_locations_over_deck():
    places = [over(2), over(3), over(4), under(3)]
    assert expensive(TWINS, Assignment({(B, place): 2 for place in places})) == 2


def test_the_quantities_of_example_15_with_an_element_moved_to_a_spare_column():
    last = spec.element_transport(5)
    moved = Assignment({**EXAMPLE_15_ASSIGNMENT, (last, over(3)): 0, (last, over(6)): 1})
    assert quantities(Case(EXAMPLE_8.with_k(1), assignment=moved)) == {
        "n": 5,
        "m": 3,
        "k": 1,
        "allowed": 31,
        "overstows": 34,
        "blocker_overstows": 32,
        "expensive": 2,
        "misplaced": 1,
    }


@pytest.mark.parametrize("claim", ABOUT_LEGAL_ASSIGNMENTS)
@pytest.mark.parametrize("assignment", [None, Assignment({})])
def test_a_claim_about_legal_assignments_is_not_judged_without_one(claim, assignment):
    with pytest.raises(spec.InvalidAssignment, match=r"^the claim is about a legal assignment$"):
        CLAIMS[claim].holds(Case(ONE, assignment=assignment))


def test_proposition_14_is_not_judged_without_a_cover():
    with pytest.raises(spec.NotACover, match=r"^the claim is about a cover$"):
        CLAIMS["prop-14"].holds(Case(ONE))
    with pytest.raises(spec.NotACover):
        CLAIMS["prop-14"].holds(Case(ONE, cover=frozenset()))


@pytest.mark.parametrize(("own", "allowed"), [(None, 3), (0, 0), (7, 7)])
def test_a_given_instance_brings_its_own_threshold_if_it_has_one(own, allowed):
    instance = Instance(1, 0, {}, {}, {}, own)
    case = Case(ONE, given_instance=instance)
    assert (case.instance, case.allowed, case.fewest_overstows) == (instance, allowed, 0)


def test_a_case_takes_its_optima_from_the_solvers_that_it_is_given():
    worse = Assignment({(B, over(1)): 1, (E, over(2)): 1})
    case = Case(
        ONE,
        find_minimum_cover={ONE: None}.__getitem__,
        find_best_assignment={spec.corresponding_instance(ONE): worse}.__getitem__,
    )
    assert (case.set_cover_is_yes, case.fewest_overstows, case.mlo_is_yes) == (False, 4, False)


def test_proposition_16_4_says_nothing_of_a_transport_that_is_no_elements():
    instance, other = spec.corresponding_instance(TWINS), Transport(4, 7)
    given = replace(instance, free={**instance.free, other: 1})
    counts = {(B, over(3)): 1, (B, over(4)): 1, (E, over(1)): 1, (other, over(1)): 1}
    assert holds("prop-16.4", TWINS, "report", counts, given_instance=given)
