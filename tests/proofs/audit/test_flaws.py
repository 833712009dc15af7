"""What the audit finds in the report, confirmed here with `spec` alone."""

import pytest

from overstow.proofs.audit import audit
from overstow.spec.assignment import Assignment, is_legal, violations
from overstow.spec.cargo import Transport, over, under
from overstow.spec.claims import Case
from overstow.spec.overstows import lid_overstows, on_off_ports
from overstow.spec.reduction import corresponding_instance, planned_ports, whole_reduction
from overstow.spec.set_cover import SetCover

EMPTY = SetCover([], [[]], 1)
ONE = SetCover([1], [[1]], 1)
PAIR = SetCover([1, 2], [[1, 2]], 1)
SINGLETONS = SetCover([1, 2], [[1], [2]], 1)
E1, E2 = Transport(1, 4), Transport(4, 7)

FLAWS = {
    "lemma-10.free-load": ("slip", ONE),
    "lemma-10.load": ("slip", ONE),
    "lemma-11.not-free": ("gap", ONE),
    "lemma-11.disjoint": ("false statement", EMPTY),
    "lemma-11.only-planned": ("gap", ONE),
    "prop-16.1.on-deck": ("gap", EMPTY),
    "prop-16.1.capacity": ("slip", ONE),
    "prop-16.2.one-blocker": ("gap", EMPTY),
    "prop-16.3.expensive": ("false statement", EMPTY),
    "prop-18.second-exchange": ("gap", PAIR),
    "definition-6.question": ("wording", SINGLETONS),
    "theorem-20.certificate": ("wording", ONE),
}


def placed(*placements):
    return Assignment(dict.fromkeys(placements, 1))


def test_just_the_known_steps_are_flawed_and_none_is_undecided(audited):
    assert [step.id for step in audited.steps if step.status == "flawed"] == list(FLAWS)
    assert {step.status for step in audited.steps} == {"valid", "flawed", "not-mechanised"}
    assert (audited.status, audited.extent) == ("proved", "0 ≤ n ≤ 2, 1 ≤ m ≤ 2")


@pytest.mark.parametrize("name", FLAWS)
def test_a_flaw_has_its_class_its_smallest_example_and_a_proved_repair(by_id, name):
    step, (kind, problem) = by_id[name], FLAWS[name]
    assert (step.flaw_class, step.counterexample.set_cover) == (kind, problem)
    assert step.counterexample.instance == corresponding_instance(problem)
    assert (step.repair.status, step.repair.scope) == ("proved", "all-sizes")
    extent = "all n ≥ 1 and m ≥ 1" + ", and n = 0, all m ≥ 1" * (problem == EMPTY)
    assert step.repair.extent == ("every MLO instance" if "certificate" in name else extent)


def test_a_repair_gives_a_legal_assignment_unless_it_only_corrects_a_formula(by_id):
    unchanged = [name for name in FLAWS if by_id[name].repair.after is None]
    assert unchanged == [
        "lemma-10.free-load",
        "lemma-10.load",
        "lemma-11.not-free",
        "prop-16.1.capacity",
    ]
    for step in (by_id[name] for name in FLAWS if name not in unchanged):
        assert is_legal(step.counterexample.instance, step.repair.after)
        assert step.repair.after != step.counterexample.assignment


def test_the_second_exchange_overfills_o2_and_its_repair_saves_overstows(by_id):
    step, b = by_id["prop-18.second-exchange"], Transport(1, 14)
    instance, beta = step.counterexample.instance, step.counterexample.assignment
    assert beta == placed((b, over(1)), (E1, over(2)), (E2, over(2)))
    assert step.broken == placed((b, over(2)), (E1, over(1)), (E2, over(2)))
    assert step.repair.after == placed((b, over(2)), (E1, over(1)), (E2, over(1)))
    assert is_legal(instance, beta)
    assert [(v.equation, v.location) for v in violations(instance, step.broken)] == [(7, over(2))]
    assert [lid_overstows(instance, a) for a in (beta, step.repair.after)] == [8, 5]
    assert "no expensive location empty" in step.counterexample.reason


def test_with_s_empty_the_blocker_is_preplaced_too_and_rides_free_in_o2(by_id):
    instance, b = corresponding_instance(EMPTY), Transport(1, 2)
    assert by_id["lemma-11.disjoint"].counterexample.values == {"s": 1, "e": 2}
    assert instance.preplaced_transports == set(instance.free) == {b}
    found = by_id["prop-16.3.expensive"].counterexample
    assert found.assignment == placed((b, over(2)))
    assert found.values == {"blocker_overstows": 0, "expensive": 1}
    assert is_legal(instance, found.assignment)
    assert lid_overstows(instance, found.assignment) == 0


def test_with_s_empty_proposition_16_1_lacks_an_argument_but_is_true(by_id):
    found, b = by_id["prop-16.1.on-deck"].counterexample, Transport(1, 2)
    assert found.assignment == placed((b, under(2)))
    legal = [at for at in found.instance.locations if is_legal(found.instance, placed((b, at)))]
    assert legal == [over(1), over(2)]


def test_with_s_empty_proposition_16_2_argues_at_a_port_that_nothing_leaves(by_id):
    found, b = by_id["prop-16.2.one-blocker"].counterexample, Transport(1, 2)
    assert found.assignment == Assignment({(b, over(2)): 2})
    assert found.instance.ports == found.values["port"] == 2
    assert 7 in {v.equation for v in violations(found.instance, found.assignment)}


def test_residues_do_not_tell_the_blocker_from_a_preplaced_transport(by_id):
    found = by_id["lemma-11.not-free"].counterexample
    assert found.values == {"s": 1, "e": 8}
    assert Transport(1, 8) in set(found.instance.free) - found.instance.preplaced_transports


def test_only_equation_7_keeps_free_cargo_from_adding_a_port_to_o_j(by_id):
    step = by_id["lemma-11.only-planned"]
    instance, alpha = step.counterexample.instance, step.counterexample.assignment
    assert set(on_off_ports(instance, alpha)[2]) - set(planned_ports(ONE, 2)) == {4}
    assert {v.equation for v in violations(instance, alpha)} == {7}
    assert step.repair.depends_on == ("prop-16.1.on-deck",)


@pytest.mark.parametrize(
    ("name", "port", "found", "stated"),
    [("lemma-10.free-load", 4, 1, 2), ("lemma-10.load", 4, 3, 4), ("prop-16.1.capacity", 2, 2, 1)],
)
def test_a_slip_has_its_figures(by_id, name, port, found, stated):
    assert by_id[name].counterexample.values == {"port": port, "found": found, "stated": stated}
    is_the_authors = name == "lemma-10.free-load"
    assert ("may come from the conversion" not in by_id[name].explanation) == is_the_authors


def test_definition_6_as_printed_maps_a_no_instance_to_a_yes_instance(by_id):
    found, case = by_id["definition-6.question"].counterexample, Case(SINGLETONS)
    assert found.assignment == placed()
    assert found.values == {"overstows": 0, "allowed": 9, "min_overstows": 10}
    assert (case.set_cover_is_yes, case.mlo_is_yes) == (False, False)


def test_counting_alone_accepts_an_illegal_certificate(by_id):
    found = by_id["theorem-20.certificate"].counterexample
    assert not is_legal(found.instance, found.assignment)
    assert lid_overstows(found.instance, found.assignment) <= found.instance.allowed_overstows


def test_every_valid_step_follows_for_all_sizes_even_with_no_element(audited):
    valid = [step for step in audited.steps if step.status == "valid"]
    assert (len(valid), {step.scope for step in valid}) == (69, {"all-sizes"})
    assert {s.extent for s in valid if not s.theorems} == {"all n ≥ 0 and m ≥ 1", "all sizes"}


def test_the_flaws_that_leave_their_statement_true_are_told_apart(by_id):
    true = [name for name in FLAWS if not by_id[name].is_false]
    assert true == ["lemma-11.only-planned", "prop-16.1.on-deck", "prop-16.2.one-blocker"]


def test_the_time_of_definition_9_is_not_claimed_where_the_checked_map_is_another(by_id):
    empty = SetCover([], [set(), set()], 1)
    assert whole_reduction(empty) != corresponding_instance(empty)
    assert by_id["theorem-20.reduction-time"].extent == "all n ≥ 1 and m ≥ 1"


def test_only_the_citation_is_not_mechanised(audited):
    [step] = (step for step in audited.steps if step.status == "not-mechanised")
    assert (step.id, step.scope, step.extent) == ("msc-star.set-cover", None, "")
    assert "cited" in step.note


def test_the_steps_about_time_hold_for_all_sizes_and_say_what_they_cite(audited):
    steps = [step for step in audited.steps if step.theorems]
    assert {step.id: (step.flaw_class, step.theorems) for step in steps} == {
        "msc-star.result": (None, ("msc-to-mlo", "polynomial")),
        "theorem-20.reduction-time": ("wording", ("msc-to-mlo", "polynomial")),
        "theorem-20.counting-time": ("wording", ("in-np",)),
        "theorem-20.result": (None, ("theorem-20",)),
    }
    assert all(step.status == "valid" and "Immerman" in step.assumes[-1] for step in steps)
    assert ["NP-hard" in step.assumes[0] for step in steps] == [True, False, False, True]


def test_the_theorem_needs_every_repair_and_lemmas_10_and_11_look_ahead(audited, by_id):
    assert by_id["theorem-20.result"].rests_on_repairs == tuple(FLAWS)
    assert not any(step.rests_on_flaws for step in audited.steps)
    assert {s.id: s.forward_references for s in audited.steps if s.forward_references} == {
        "lemma-10.load": ("lemma-11.disjoint",),
        "lemma-11.only-planned": ("prop-16.1.on-deck",),
    }


def test_an_audit_of_only_a_cited_step_proves_nothing():
    result = audit(steps=["msc-star.set-cover"], graph=False)
    assert (result.status, [step.status for step in result.steps]) == (
        "unknown",
        ["not-mechanised"],
    )
