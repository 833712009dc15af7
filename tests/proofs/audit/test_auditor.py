"""The verdicts, on arguments that are wrong on purpose."""

import os
import time
from dataclasses import replace

import pytest

from overstow.proofs.audit import searching
from overstow.proofs.audit.argument import Flaw, Repair, Shown, Summary, Unconfirmed
from overstow.proofs.language import And, Int, Or, Proof, Range, Record, Size, lemma, sums
from overstow.proofs.logic.grounding import Grounded
from overstow.proofs.logic.written import Inference, Step
from overstow.spec.verdicts import Counterexample

pytestmark = pytest.mark.skipif(not hasattr(os, "sched_getaffinity"), reason="they need a fork")


class Pile(Record):
    n: Size
    k: Int


def step(name, then, *uses, given=lambda A: And(), mended=None, **more):
    """In a setting where k ≤ n. A use is a step, or a function of A that gives a formula."""

    def says(repaired: bool, A: Pile):
        if repaired and mended:
            return mended.says(True, A)
        used = [use if isinstance(use, Step) else use(A) for use in uses]
        parts = {key: value(A) for key, value in more.items()}
        return Inference(setting=[A.k <= A.n], uses=used, given=[given(A)], then=then(A), **parts)

    return Step(name, "", "", says)


def k_at_most(more, name="a", use=lambda A: A.k <= A.n, **options):
    return step(name, lambda A: A.k <= A.n + more, use, **options)


def chain(first):
    user = k_at_most(1, "b", first)
    return first, user, k_at_most(2, "c", user)


def flaw(show=lambda *_: Shown("shown"), **repair):
    return Flaw("title", "slip", "why", Repair("how", **repair), show)


TRUE_STEP, FALSE_STEP = k_at_most(0), k_at_most(-1)
NEVER = step("a", lambda A: Or(), given=lambda A: Or())


def test_true_steps_are_valid_for_all_sizes(run):
    status, steps = run(*chain(TRUE_STEP))
    assert (status, {(s.status, s.scope) for s in steps.values()}) == (
        "proved",
        {("valid", "all-sizes")},
    )
    assert (steps["b"].depends_on, steps["b"].extent) == (("a",), "all sizes")


def test_a_false_step_is_flawed_and_marks_all_that_rests_on_it(run):
    status, steps = run(*chain(FALSE_STEP), k_at_most(0, "d"))
    assert (status, steps["a"].status, steps["a"].repair) == ("refuted", "flawed", None)
    assert (steps["a"].is_false, steps["a"].extent) == (True, "n = 1")
    assert [steps[name].rests_on_flaws for name in "abcd"] == [(), ("a",), ("a",), ()]


def test_a_true_step_that_needs_its_setting_and_does_not_cite_it_only_does_not_follow(run):
    status, steps = run(step("a", lambda A: A.k <= A.n))
    assert (status, steps["a"].status, steps["a"].is_false) == ("refuted", "flawed", False)
    assert "true for 0 ≤ n ≤ 2" in steps["a"].explanation


def test_a_step_that_is_false_only_at_a_larger_size_is_called_false_with_that_case(run):
    _, steps = run(step("a", lambda A: And(A.k <= A.n, A.n != 2)))
    assert (steps["a"].is_false, steps["a"].counterexample.values) == (True, {"n": 2})


def test_a_step_cannot_cite_more_than_its_setting_gives(run):
    _, steps = run(k_at_most(5, use=lambda A: A.k < A.n))
    assert (steps["a"].status, steps["a"].is_false) == ("flawed", False)
    assert "but not what it cites" in steps["a"].counterexample.reason


def test_a_premise_keeps_the_setting_that_its_user_does_not_share(run):
    def says(A: Pile):
        return Inference(uses=[TRUE_STEP], then=A.k <= A.n)

    _, steps = run(TRUE_STEP, Step("b", "", "", says))
    assert (steps["b"].status, steps["b"].is_false) == ("flawed", True)


def test_a_setting_about_one_number_is_not_taken_for_every_number_of_that_name(run):
    def first(A: Pile, x: Int):
        return Inference(setting=[x <= A.n], uses=[x <= A.n], then=x <= A.n + 1)

    def second(A: Pile, x: Int):
        return Inference(setting=[x <= A.n], uses=[a], then=A.k <= A.n + 1)

    a = Step("a", "", "", first)
    _, steps = run(a, Step("b", "", "", second))
    assert (steps["a"].status, steps["b"].status) == ("valid", "flawed")


def twice(A):
    return Range(1, A.n).sum(lambda _: 2) == 2 * A.n


@lemma
def the_result(A: Pile) -> Proof:
    return Proof(given=[A.n >= 0], then=twice(A), by=sums.constant(Range(1, A.n), lambda _: 2, 2))


@lemma
def a_detour(A: Pile) -> Proof:
    return Proof(given=[A.n >= 0], then=twice(A), by=the_result(A))


def test_a_step_that_does_not_close_stays_bounded_and_says_so(run):
    status, steps = run(step("a", twice))
    found = steps["a"].status, steps["a"].scope, steps["a"].extent
    assert (status, *found) == ("proved", "valid", "bounded", "0 ≤ n ≤ 2")
    assert "did not close" in steps["a"].note


def test_a_proof_may_not_rest_on_the_result_even_at_one_remove(run):
    cheat = step("a", twice, by=a_detour)
    assert run(cheat)[1]["a"].scope == "all-sizes"
    barred = [proof[1] for proof in the_result.proofs.values()]
    _, steps = run(cheat, results=lambda _: barred)
    assert (steps["a"].status, steps["a"].scope) == ("valid", "bounded")
    assert "may not rest on 'the result'" in steps["a"].note


def test_a_step_that_fails_only_beyond_the_bounds_is_not_valid_for_all_sizes(run):
    _, steps = run(step("a", lambda A: A.n <= 2))
    assert (steps["a"].status, steps["a"].scope) == ("valid", "bounded")


def test_a_proved_repair_lifts_the_marks(run):
    first = k_at_most(-1, mended=TRUE_STEP)
    status, steps = run(*chain(first), flaws={first: flaw()})
    repair = steps["a"].repair
    assert (status, steps["a"].status, repair.status) == ("proved", "flawed", "proved")
    assert (steps["a"].flaw_class, repair.scope) == ("slip", "all-sizes")
    assert (steps["c"].rests_on_flaws, steps["c"].rests_on_repairs) == ((), ("a",))


@pytest.mark.parametrize(
    ("mended", "culprit"),
    [(FALSE_STEP, "a"), (k_at_most(2), "b"), (NEVER, "b")],
    ids=["false", "too weak for its users", "empty"],
)
def test_a_bad_repair_leaves_the_marks(run, mended, culprit):
    first = k_at_most(-1, mended=mended)
    status, steps = run(*chain(first), flaws={first: flaw()})
    note = f"{culprit} does not follow at n = 1"
    assert (status, steps["a"].repair.status, steps["a"].repair.note) == (
        "refuted",
        "refuted",
        note,
    )
    assert (steps["c"].rests_on_flaws, steps["c"].rests_on_repairs) == (("a",), ())


def test_a_repair_that_holds_for_want_of_a_case_is_not_proved(run):
    first = k_at_most(-1, mended=NEVER)
    status, steps = run(first, flaws={first: flaw()})
    assert (status, steps["a"].repair.status) == ("unknown", "unknown")


def test_a_repair_stays_bounded_unless_all_its_steps_close(run):
    first = k_at_most(-1, mended=step("a", twice))
    _, steps = run(first, flaws={first: flaw()})
    assert (steps["a"].repair.status, steps["a"].repair.scope) == ("proved", "bounded")


def test_a_summary_is_not_proved_while_a_premise_behind_it_is_false(run):
    behind = k_at_most(-1, "z")
    first = k_at_most(-2, mended=k_at_most(-1, use=behind))
    summaries = {"both": Summary("", [first])}
    _, steps = run(behind, first, flaws={first: flaw(theorems=["both"])}, summaries=summaries)
    assert steps["a"].repair.status == "unknown"
    assert steps["a"].repair.note.startswith("both is not proved")


def test_a_known_flaw_that_no_case_shows_leaves_its_step_undecided(run):
    status, steps = run(TRUE_STEP, flaws={TRUE_STEP: flaw()})
    assert (status, steps["a"].status, steps["a"].flaw_class) == ("unknown", "unknown", None)


def test_a_failure_other_than_the_known_one_does_not_get_its_class(run):
    first = k_at_most(-1, mended=TRUE_STEP)
    _, steps = run(first, flaws={first: flaw(show=lambda *_: None)})
    assert (steps["a"].status, steps["a"].flaw_class, steps["a"].explanation) == (
        "flawed",
        None,
        "",
    )


def test_the_counterexample_is_of_the_smallest_size_and_an_empty_one_goes_last(run):
    _, steps = run(step("a", lambda A: A.n == 1), step("b", lambda A: A.n != 0), size=3)
    assert [steps[name].extent for name in "ab"] == ["n = 2", "n = 0"]


def test_nothing_is_valid_by_contradictory_premises(run):
    premise = step("a", lambda A: A.n < 0)
    _, steps = run(premise, step("b", lambda A: Or(), premise))
    assert steps["b"].status == "unknown"
    assert "meets the hypotheses of b" in steps["b"].note


def test_a_case_that_never_arises_is_not_valid_and_one_that_arises_late_is(run):
    late = step("a", lambda A: And(), given=lambda A: A.n == 3)
    status, steps = run(late)
    assert (status, steps["a"].status, steps["a"].extent) == ("unknown", "unknown", "no size")
    assert run(late, size=3)[0] == "proved"


def test_with_no_time_nothing_is_valid_or_flawed(run):
    status, steps = run(*chain(FALSE_STEP), timeout=0, jobs=2)
    assert status == "unknown"
    assert {(s.status, s.note) for s in steps.values()} == {("unknown", "out of time")}


@pytest.mark.slow
def test_a_search_that_runs_out_of_time_leaves_the_step_undecided(run):
    slow = flaw(show=lambda *_: time.sleep(600))
    status, steps = run(FALSE_STEP, flaws={FALSE_STEP: slow}, timeout=1, jobs=2)
    assert (status, steps["a"].status, steps["a"].note) == ("unknown", "unknown", "out of time")


def test_a_search_that_dies_keeps_the_counterexamples_found_before(run):
    fatal = k_at_most(-1, "z")
    flaws = {FALSE_STEP: flaw(), fatal: flaw(show=lambda *_: os._exit(9))}
    _, steps = run(FALSE_STEP, fatal, flaws=flaws, jobs=2)
    assert (steps["a"].status, steps["z"].status) == ("flawed", "unknown")
    assert steps["z"].note == "a worker died (exit 9)"


def test_a_solver_that_gives_up_proves_nothing(run, monkeypatch):
    gives_up = Grounded("unknown", reason="Z3 gave up")
    monkeypatch.setattr(searching.Grounding, "search", lambda *_, **__: gives_up)
    status, steps = run(TRUE_STEP, step("b", twice))
    assert (status, {s.status for s in steps.values()}) == ("unknown", {"unknown"})
    assert steps["b"].note == "at n = 1: Z3 gave up"


@pytest.mark.cvc5
def test_a_second_solver_must_confirm_a_bounded_proof(run, monkeypatch):
    assert run(step("a", twice), checker="cvc5")[0] == "proved"
    monkeypatch.setattr(searching, "ask", lambda *_: "sat")
    assert "cvc5 did not confirm" in run(step("a", twice), checker="cvc5")[1]["a"].note


def test_no_search_makes_up_for_definitions_that_differ_from_spec(run):
    status, steps = run(TRUE_STEP, comparisons=[(str, "they differ")])
    assert (status, steps["a"].status) == ("unknown", "unknown")
    assert steps["a"].note.endswith("they differ")


def test_no_search_makes_up_for_coq(run, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    status, steps = run(TRUE_STEP, checker="coq")
    assert (status, steps["a"].status) == ("unknown", "unknown")


def test_a_model_that_is_not_confirmed_is_no_counterexample(run):
    def replay(*_) -> Counterexample:
        raise Unconfirmed("they disagree")

    status, steps = run(FALSE_STEP, replay=replay)
    assert (status, steps["a"].counterexample) == ("unknown", None)
    assert steps["a"].note.endswith("they disagree")


def test_the_results_do_not_depend_on_the_number_of_jobs(run):
    one, three = (run(*chain(FALSE_STEP), jobs=jobs)[1].values() for jobs in (1, 3))
    assert [replace(s, seconds=0) for s in one] == [replace(s, seconds=0) for s in three]


def test_naming_a_step_checks_it_and_the_flaws_behind_it_and_no_other(run):
    first, fatal = k_at_most(-1, mended=TRUE_STEP), k_at_most(-1, "z")
    flaws = {first: flaw(), fatal: flaw(show=lambda *_: os._exit(9))}
    status, steps = run(*chain(first), fatal, names=["b"], flaws=flaws, jobs=2)
    assert (status, list(steps), steps["b"].rests_on_repairs) == ("proved", ["b"], ("a",))
