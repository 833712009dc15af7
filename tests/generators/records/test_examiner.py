"""A theorem that no code knows of, and each honest mistake in it."""

from dataclasses import replace

import pytest

from overstow.formats import InputError
from overstow.generators import check_exhaustive, check_sampled, image_of
from overstow.generators.checks import examiner_of
from overstow.generators.running.runs import compare
from overstow.proofs.language import And, Problem, Variant
from overstow.spec import is_legal, lid_overstows

FEW = {"examples": 20, "size": 3, "seed": 1, "jobs": 1}


def changed(theorem, **parts):
    def reduce(A):
        B = theorem.reduce(A)
        return type(B)(**{name: getattr(B, name) for name in B.sorts} | parts)

    return replace(theorem, reduce=reduce)


def with_validity(theorem, is_valid):
    old = theorem.source
    return replace(theorem, source=Problem(old.instance, old.certificate, is_valid, old.solves))


def test_a_right_reduction_passes_with_both_answers_and_says_what_it_covered(four_ports):
    result = check_sampled(theorem=four_ports, **FEW)
    assert (bool(result), result.yes, result.no) == (True, 10, 10)
    assert result.verdict.extent == "20 instances: n ≤ 3, seed 1"
    assert "valid instances of numbers" in result.verdict.ranges_over


def test_an_exhaustive_run_takes_each_valid_instance_once(to_clique):
    result = check_exhaustive(to_clique, size=2)
    assert (bool(result), result.sizes) == (True, {(0,): 3, (1,): 3, (2,): 6})
    assert result.verdict.extent == "12 instances: all with n ≤ 2, numbers from 0 to 2"


def test_answers_that_differ_refute_with_a_small_case_that_spec_confirms(four_ports):
    verdict = check_sampled(changed(four_ports, allowed=2), **FEW).verdict
    found = verdict.counterexample
    assert (verdict.status, found.source) == ("refuted", {"n": 1, "a": [2], "target": 1})
    assert is_legal(found.instance, found.assignment)
    assert lid_overstows(found.instance, found.assignment) <= 2


@pytest.mark.parametrize(
    ("mistake", "reason"),
    [
        (lambda t: changed(t, P=3), "answer is"),
        (lambda t: changed(t, M=lambda _: 1), "no instance of MLO"),
        (lambda t: with_validity(t, lambda A: A.target == 0), "at least 1"),
        (lambda t: replace(t, restriction=lambda B: B.L <= 1), "restriction"),
    ],
)
def test_a_wrong_image_refutes(four_ports, mistake, reason):
    verdict = check_exhaustive(mistake(four_ports), size=2, jobs=1).verdict
    assert verdict.status == "refuted"
    assert reason in verdict.counterexample.reason


@pytest.mark.parametrize("name", ["forward", "back"])
def test_a_wrong_certificate_map_is_shown_but_refutes_nothing(to_clique, name):
    wrong = replace(to_clique, **{name: lambda G, K: type(K)(lambda v: False)})
    verdict = check_exhaustive(wrong, size=1).verdict
    assert (verdict.status, verdict.doubt) == ("unknown", "false-step")
    assert name in verdict.note
    assert verdict.counterexample.source == {"n": 1, "edge": [[False]], "k": 1}
    [answers] = compare([(examiner_of(wrong), verdict.counterexample.source)])
    assert (answers.status, answers.note) == ("unknown", verdict.note)


def test_a_wrong_map_does_not_hide_answers_that_differ_later(to_clique):
    wrong = replace(to_clique, reduce=lambda G: G, back=lambda G, K: type(K)(lambda v: False))
    verdict = check_exhaustive(wrong, size=2).verdict
    assert (verdict.status, verdict.counterexample.source["n"]) == ("refuted", 2)


@pytest.mark.parametrize("check", [check_sampled, check_exhaustive])
def test_a_run_without_a_valid_instance_has_not_passed(to_clique, check):
    verdict = check(with_validity(to_clique, lambda G: G.n > 9), size=2).verdict
    assert (verdict.status, "no valid instance" in verdict.note) == ("unknown", True)


def test_a_run_with_one_answer_only_says_so(four_ports):
    def is_valid(A):
        return And(four_ports.source.is_valid(A), A.target == 0)

    result = check_sampled(with_validity(four_ports, is_valid), **FEW | {"examples": 4})
    assert (bool(result), result.verdict.note) == (True, "every answer was yes")


def test_a_variant_is_named_in_the_place_of_a_reduction(to_clique):
    theorem = replace(to_clique, variants=[Variant("same", "no complement", reduce=lambda G: G)])
    assert check_exhaustive("same", theorem=theorem, size=2).verdict.status == "refuted"
    with pytest.raises(InputError, match="no variant sane; it has same"):
        check_exhaustive("sane", theorem=theorem)
    with pytest.raises(ValueError, match="give size"):
        check_sampled(theorem=theorem, elements=2)


def test_the_image_is_a_vessel_or_a_record(four_ports, to_clique):
    assert image_of(four_ports, {"n": 2, "a": [2, 3], "target": 3}).columns == 2
    assert image_of(to_clique, {"n": 1, "edge": [[0]], "k": 1})["edge"] == [[False]]
    with pytest.raises(InputError, match="is_valid is false"):
        image_of(to_clique, {"n": 1, "edge": [[1]], "k": 1})
