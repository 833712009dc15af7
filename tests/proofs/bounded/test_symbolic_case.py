"""The encoding, pinned to concrete cases, against `spec`.

The comparisons are written out here, so that they do not rest on `SymbolicCase.require_agreement`.
"""

from dataclasses import replace
from functools import cache
from itertools import combinations, product

import pytest
import z3
from hypothesis import given, settings
from hypothesis import strategies as st

from overstow.proofs.bounded.deciding import search
from overstow.proofs.bounded.symbolic_assignment import SymbolicAssignment
from overstow.proofs.bounded.symbolic_case import EncodingMismatch, SymbolicCase
from overstow.proofs.bounded.symbolic_instance import SymbolicInstance
from overstow.proofs.bounded.terms import FALSE, TRUE, is_true, value_of
from overstow.spec import (
    Assignment,
    SetCover,
    Transport,
    blocker,
    corresponding_assignment,
    corresponding_cover,
    corresponding_instance,
    element_transport,
    is_cover,
    is_legal,
    is_star,
    legal_assignments,
    lid_overstows,
    on_off_ports,
    over,
    overstows_by_transport,
    under,
    violations,
)
from overstow.spec.claims import Case, quantities
from overstow.spec.examples import EXAMPLE_8, EXAMPLE_15_ASSIGNMENT
from overstow.spec.reduction import DEFINITION_9, planned_ports
from overstow.spec.variants import VARIANTS

# Pre-placed always, or for some set systems only, or never; backwards; and going nowhere.
STRAYS = [Transport(*pair) for pair in [(1, 2), (3, 7), (1, 5), (3, 8), (2, 6), (6, 2), (4, 4)]]

every_variant = pytest.mark.parametrize(
    "name",
    [
        pytest.param(name, marks=[pytest.mark.slow] * (name != DEFINITION_9.name))
        for name in VARIANTS
    ],
)


@cache
def world_of(n, m, name="report"):
    return SymbolicCase(n, m, VARIANTS[name], STRAYS)


def subsets(items):
    return [set(c) for size in range(len(items) + 1) for c in combinations(items, size)]


def every_system(n, m):
    elements = range(1, n + 1)
    return [SetCover(elements, sets, m) for sets in product(subsets(elements), repeat=m)]


def assert_same_as_spec(world, case):
    model, alpha = world.model_of(case), world.assignment
    instance, assignment = case.instance, case.assignment
    assert is_true(model, alpha.legal) == is_legal(instance, assignment)
    stops = {j: [p for p in o if is_true(model, o[p])] for j, o in alpha.on_off.items()}
    assert stops == on_off_ports(instance, assignment)
    assert value_of(model, alpha.overstows) == lid_overstows(instance, assignment)
    caused = overstows_by_transport(instance, assignment)
    for transport in instance.free:
        assert value_of(model, alpha.caused[transport]) == caused[transport]
    if is_legal(instance, assignment):
        assert {k: value_of(model, t) for k, t in world.quantities.items()} == quantities(case)
        back = {j for j, chosen in alpha.cover.chosen.items() if is_true(model, chosen)}
        assert back == corresponding_cover(case.problem, assignment)


@st.composite
def cases(draw, construction):
    """Free cargo placed in full and mostly where it fits, and then up to two counts changed."""
    fewest_sets = 2 if construction.name == "missing-column" else 1  # with 1, (3) fails
    n, m = draw(st.integers(1, 3)), draw(st.integers(fewest_sets, 3))
    sets = [draw(st.sets(st.integers(1, n))) for _ in range(m)]
    if construction.needs_cover:
        sets[draw(st.integers(0, m - 1))] |= set(range(1, n + 1)).difference(*sets)
    problem = SetCover(range(1, n + 1), sets, draw(st.integers(0, m)))
    instance = corresponding_instance(problem, construction)
    decks = draw(st.permutations([over(j) for j in range(1, instance.columns + 1)]))
    counts = {(blocker(n), deck): 1 for deck in decks[:m]}
    for i in range(1, n + 1):
        counts[element_transport(i), draw(st.sampled_from(decks[m:] or decks))] = 1
    places = st.tuples(
        st.sampled_from([*instance.free, *STRAYS]), st.sampled_from(instance.locations)
    )
    counts |= draw(st.dictionaries(places, st.integers(0, 3), max_size=2))
    return Case(problem, draw(st.frozensets(st.integers(1, m))), Assignment(counts), construction)


@every_variant
def test_the_pinned_encoding_gives_the_legality_ports_and_count_of_spec(name):
    broken = set()

    @settings(max_examples=150 if name == "report" else 30)
    @given(cases(VARIANTS[name]))
    def compare(case):
        assert_same_as_spec(world_of(case.problem.n, case.problem.m, name), case)
        broken.update([v.equation for v in violations(case.instance, case.assignment)] or [None])

    compare()
    assert broken == {None, 5, 6, 7}


@every_variant
def test_the_solver_finds_exactly_the_legal_assignments_that_spec_enumerates(name):
    world = SymbolicCase(1, 2, VARIANTS[name])
    problem = SetCover([1], [{1}, set()], k=1)
    solver, found = z3.Solver(), set()
    solver.add(world.assignment.legal, world.instance.k == 1)
    solver.add(world.instance.member[1, 1], z3.Not(world.instance.member[1, 2]))
    while solver.check() == z3.sat:
        model = solver.model()
        found.add(world.case_of(model).assignment)
        solver.add(z3.Or([n != model[n] for n in world.assignment.count.values()]))
    assert found == set(legal_assignments(corresponding_instance(problem, VARIANTS[name])))


@every_variant
def test_every_set_system_gets_the_instance_of_definition_9(name):
    construction, world = VARIANTS[name], world_of(3, 2, name)
    ours = world.instance
    for problem in every_system(3, 2):
        model = world.model_of(Case(problem))
        accepted = is_star(problem) or not construction.needs_cover
        assert is_true(model, ours.is_valid) == accepted
        if accepted:
            theirs = corresponding_instance(problem, construction)
            preplaced = {
                (t, at): value
                for at, cargo in ours.preplaced.items()
                for t, count in cargo.counts.items()
                if (value := value_of(model, count))
            }
            assert preplaced == theirs.preplaced
            assert value_of(model, ours.allowed) == theirs.allowed_overstows
            assert (ours.free, ours.capacity) == (theirs.free, theirs.capacity)
            for j, planned in ours.planned.items():
                stops = [p for p in planned if is_true(model, planned[p])]
                assert stops == planned_ports(problem, j, construction)


def test_every_choice_of_sets_is_judged_and_placed_as_in_spec():
    world = world_of(2, 3)
    for problem, chosen in product(every_system(2, 3), subsets([1, 2, 3])):
        model = world.model_of(Case(problem, frozenset(chosen)))
        assert is_true(model, world.cover.is_cover) == is_cover(problem, chosen)
        assert value_of(model, world.cover.size) == len(chosen)
        if is_cover(problem, chosen):
            counts = {at: value_of(model, n) for at, n in world.definition_13.count.items()}
            assert Assignment(counts) == corresponding_assignment(problem, chosen)


def test_example_15_has_32_lid_overstows_in_the_encoding():
    world = SymbolicCase(5, 3)
    model = world.model_of(Case(EXAMPLE_8, frozenset({1, 3}), EXAMPLE_15_ASSIGNMENT))
    assert is_true(model, z3.And(world.assignment.legal, world.corresponds))
    assert value_of(model, world.assignment.overstows) == 32


def test_a_stray_outside_t_causes_no_lid_overstows():
    case = Case(SetCover([1], [{1}], 1), None, Assignment({(Transport(2, 6), over(1)): 1}))
    world = world_of(1, 1)
    assert value_of(world.model_of(case), world.assignment.overstows) == 0


def test_a_stray_that_is_preplaced_elsewhere_is_in_t_and_causes_lid_overstows():
    # (3, 7) lies in the expensive hold, and passes the ports 5 and 6 of column 1.
    case = Case(SetCover([1], [{1}], 1), None, Assignment({(Transport(3, 7), over(1)): 2}))
    world = world_of(1, 1)
    assert value_of(world.model_of(case), world.assignment.overstows) == 4
    assert_same_as_spec(world, case)


def test_k_ranges_from_0_to_m():
    instance = SymbolicInstance(2, 3)
    possible = [search([instance.is_valid, instance.k == k], None) for k in range(-1, 5)]
    assert [isinstance(found, z3.ModelRef) for found in possible] == [0, 1, 1, 1, 1, 0]


@pytest.mark.parametrize("count", [-1, 2])
@pytest.mark.parametrize("location", [over(1), over(2), under(1), under(2)])
def test_counts_are_integers_on_every_location_until_legality_bounds_them(location, count):
    alpha = SymbolicCase(1, 1).assignment
    for transport in blocker(1), element_transport(1):
        facts = [*alpha.placed_in_full.values(), alpha.count[transport, location] == count]
        assert isinstance(search(facts, None), z3.ModelRef)
        assert search([*facts, alpha.legal], None) is None


def test_a_model_turns_back_into_its_case():
    world, case = SymbolicCase(5, 3), Case(EXAMPLE_8, frozenset({1, 3}), EXAMPLE_15_ASSIGNMENT)
    back = world.case_of(world.model_of(case))
    assert (back.problem, back.cover, back.assignment) == (
        case.problem,
        case.cover,
        case.assignment,
    )


@pytest.mark.parametrize(
    ("what", "spoil"),
    [
        ("what is in MSC", lambda w: setattr(w.instance, "is_valid", FALSE)),
        ("what is a cover", lambda w: setattr(w.cover, "is_cover", FALSE)),
        (r"\|K\|", lambda w: setattr(w.cover, "size", w.cover.size + 1)),
        (
            "Definition 13",
            lambda w: setattr(w, "definition_13", SymbolicAssignment(w.instance, {})),
        ),
        ("conditions", lambda w: setattr(w.instance, "is_instance", FALSE)),
        ("k'", lambda w: setattr(w.instance, "allowed", w.instance.allowed + 1)),
        ("pre-placed", lambda w: w.instance.preplaced[under(4)].counts.popitem()),
        ("legality", lambda w: setattr(w.assignment, "legal", FALSE)),
        ("O_j", lambda w: w.assignment.on_off[1].update({4: TRUE})),
        ("#LO", lambda w: setattr(w.assignment, "overstows", w.assignment.overstows + 1)),
        ("misplaced", lambda w: setattr(w.assignment, "misplaced", w.assignment.expensive)),
    ],
)
def test_an_encoding_that_differs_from_spec_is_noticed(what, spoil):
    world, case = SymbolicCase(5, 3), Case(EXAMPLE_8, frozenset({1, 3}), EXAMPLE_15_ASSIGNMENT)
    spoil(world)
    with pytest.raises(EncodingMismatch, match=what):
        world.require_agreement(case)


@pytest.mark.parametrize(
    "allowed",
    [
        lambda n, m, k: 2 * n * m + k + (1 if k == 0 else 0),
        lambda n, m, k: 2 * n * m + max(k, 1),
        lambda n, m, k: k * k,
        lambda n, m, k: 7,
    ],
)
def test_any_function_for_the_threshold_is_encoded_at_every_k(allowed):
    world = SymbolicCase(2, 3, replace(DEFINITION_9, allowed_overstows=allowed))
    for k in range(4):
        model = world.model_of(Case(SetCover([1, 2], [{1, 2}] * 3, k)))
        assert value_of(model, world.instance.allowed) == allowed(2, 3, k)
