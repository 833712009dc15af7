"""The target of `zero-shift` is about real stacks: it agrees with a simulated crane."""

from collections import Counter
from dataclasses import replace
from functools import partial
from itertools import combinations, combinations_with_replacement, permutations, product

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from overstow import spec
from overstow.generators import check_exhaustive, check_sampled
from overstow.proofs import load_theorem, prove
from overstow.proofs.all_sizes.concrete import concretely
from overstow.proofs.logic.records import Shape
from overstow.proofs.reductions import prove_to_bound
from overstow.proofs.theorems.zero_shift import THEOREM, ZERO_SHIFT, Route, Tiers
from overstow.spec.two_high import stacks_two_high

TARGET = concretely(ZERO_SHIFT)
VARIANTS = [variant.name for variant in THEOREM.variants]


def fewest_shifts(ports, stacks, cargo):
    """A stack is the ports that its containers go to, from the bottom up."""
    best = {((),) * stacks: 0}
    for port in range(1, ports + 1):
        after = {}
        for ship, shifts in best.items():
            for heights in product(*(range(len(stack) + 1) for stack in ship)):
                left = tuple(stack[:h] for stack, h in zip(ship, heights, strict=True))
                if any(port in stack for stack in left):
                    continue
                lifted = [e for stack, h in zip(ship, heights, strict=True) for e in stack[h:]]
                shifted = [e for e in lifted if e != port]
                for full in loadings(left, shifted + [e for s, e in cargo if s == port]):
                    after[full] = min(shifts + len(shifted), after.get(full, 99))
        best = after
    return min(best.values())


def loadings(ship, quay):
    for order in set(permutations(quay)):
        for chosen in product(range(len(ship)), repeat=len(order)):
            full = [list(stack) for stack in ship]
            for j, container in zip(chosen, order, strict=True):
                full[j].append(container)
            if all(len(stack) <= 2 for stack in full):
                yield tuple(sorted(map(tuple, full)))


def a_crane_can_follow(ports, plan):
    """The plan has (tier, s, e) for each container of one stack. Tier 0 is the bottom."""
    stack = []
    for port in range(1, ports + 1):
        while stack and stack[-1] == port:
            stack.pop()
        if port in stack:
            return False
        for tier, _, e in sorted(c for c in plan if c[1] == port):
            if tier != len(stack):
                return False
            stack.append(e)
    return True


def voyages(ports):
    return list(combinations(range(1, ports + 1), 2))


def route(ports, stacks, cargo):
    cells = {("cargo", voyage): count for voyage, count in Counter(cargo).items()}
    return Shape(Route, {"ports": ports, "stacks": stacks}).of_cells(cells)


def needs_no_shift(ports, stacks, cargo):
    return TARGET.certificate(route(ports, stacks, cargo)) is not None


@pytest.mark.parametrize(("ports", "most"), [(4, 3), pytest.param(5, 4, marks=pytest.mark.slow)])
def test_tiers_solve_a_route_just_if_a_crane_can_follow_them(ports, most):
    slots, answers = [(tier, *voyage) for tier in (0, 1) for voyage in voyages(ports)], set()
    for size in range(most + 1):
        for plan in combinations_with_replacement(slots, size):
            R = route(ports, 1, [(s, e) for _, s, e in plan])
            cells = Counter((("bottom", "top")[tier], (s, e, 1)) for tier, s, e in plan)
            answers.add(solved := TARGET.solves(R, Shape(Tiers, R, Route).of_cells(cells)))
            assert solved == a_crane_can_follow(ports, plan), plan
    assert answers == {True, False}


@settings(max_examples=15)
@given(st.integers(1, 2), st.lists(st.sampled_from(voyages(5)), min_size=2, max_size=6))
def test_a_route_has_a_certificate_just_if_real_stacks_need_no_shift(stacks, cargo):
    assume(not TARGET.fault(route(5, stacks, cargo)))
    assert needs_no_shift(5, stacks, cargo) == (fewest_shifts(5, stacks, cargo) == 0)


@pytest.mark.parametrize(
    ("ports", "stacks", "cargo", "shifts"),
    [
        (4, 1, [(1, 3), (2, 4)], 1),
        (4, 2, [(1, 3), (2, 4)], 0),
        (4, 1, [(1, 4), (1, 2), (2, 4)], 0),
        (6, 2, [(1, 4), (2, 5), (3, 6)], 1),
        (3, 2, [(1, 3)] * 4, 0),
    ],
)
def test_both_answers_agree_with_real_stacks(ports, stacks, cargo, shifts):
    assert fewest_shifts(ports, stacks, cargo) == shifts
    assert needs_no_shift(ports, stacks, cargo) == (shifts == 0)


def test_the_optima_differ_where_they_are_not_0():
    cargo = [(1, 2), (1, 4), (3, 6), (5, 6)]
    vessel = stacks_two_high(6, 1, [spec.Transport(*voyage) for voyage in cargo], 0)
    assert min(spec.lid_overstows(vessel, each) for each in spec.legal_assignments(vessel)) == 2
    assert fewest_shifts(6, 1, cargo) == 1
    assert not needs_no_shift(6, 1, cargo)


@pytest.mark.parametrize("cargo", [[(1, 3)] * 3, [(2, 1)], [(2, 2)]])
def test_cargo_must_sail_forward_and_fit(cargo):
    assert TARGET.fault(route(3, 1, cargo))


@pytest.mark.slow
def test_it_is_proved_with_two_high_and_cites_only_what_that_cites():
    result = prove(["zero-shift"])
    [verdict] = result.verdicts
    assert (verdict.status, verdict.scope) == ("proved", "all-sizes")
    assert verdict.assumes[0] == load_theorem("two-high").source.hard
    assert [fact.split()[0] for fact in verdict.assumes] == ["Colouring", "Nested"]
    steps = {obligation.name for obligation in result.obligations}
    assert {"two-high keeps the answer", "no entry exceeds 1"} <= steps


@pytest.mark.slow
def test_containers_must_drop_for_the_certificate_to_be_one():
    def as_they_lie(B, plan):
        return Tiers(bottom=lambda s, e, j: plan.placed(s, e, B.L + j), top=plan.placed)

    verdict = prove_to_bound(replace(THEOREM, forward=as_they_lie), size=2)
    assert verdict.status == "unknown"
    assert [step.name for step in verdict.open] == ["forward"]


@pytest.mark.parametrize(
    "name", [pytest.param("spare-stack", marks=pytest.mark.slow), "left-ashore"]
)
@pytest.mark.parametrize("examples", [50, pytest.param(None, marks=pytest.mark.slow)])
def test_random_vessels_refute_a_broken_map_and_so_do_all_small_ones(name, examples):
    check = partial(check_sampled, examples=examples, seed=1) if examples else check_exhaustive
    assert check(name, theorem="zero-shift", size=4).verdict.status == "refuted"


@pytest.mark.slow
@pytest.mark.parametrize("name", VARIANTS)
def test_a_broken_map_reads_no_entry_beyond_a_table(name):
    assert prove_to_bound(THEOREM.variant(name), size=1).status == "proved"


def test_random_vessels_have_both_answers_and_pass():
    result = check_sampled(theorem="zero-shift", size=4, examples=12, seed=1)
    assert result.verdict.status == "passed"
    assert min(result.yes, result.no) >= 3


@pytest.mark.slow
def test_all_small_vessels_pass():
    assert check_exhaustive(theorem="zero-shift", size=4).verdict.status == "passed"


@pytest.mark.coq
def test_coq_accepts_it():
    [verdict] = prove(["zero-shift"], solver="coq").verdicts
    assert (verdict.status, "Coq" in verdict.method) == ("proved", True)
