"""Proposition 19 with the question that it asks of Φ(A), and Theorem 20."""

from ...all_sizes import mlo_problem
from ...all_sizes.library import blockers, covers
from ...all_sizes.mlo import (
    ASSIGNMENT,
    Assignment,
    equation_5,
    equation_6,
    equation_7,
    is_assignment,
    is_instance,
    is_legal,
    lid_overstows,
    mlo_is_yes,
    overstows_by,
    ports_between,
)
from ...all_sizes.repairs.lemmas import of_layout
from ...all_sizes.repairs.shorthand import B, alpha_of
from ...all_sizes.set_cover.problem import is_cover, is_star, k, m, n, set_cover_is_yes, size
from ...all_sizes.set_cover.reduction import corresponding_assignment
from ...language import And, Inference, Or, Selection, Term, at, step, sums
from ...logic.kernel.notation import exists
from ...logic.tactics import pick
from ...logic.written import Step
from . import lemma_10, prop_17, prop_18


def _answers(repaired: bool, alpha: Term) -> list[Term]:
    """What Definition 6 asks of an assignment."""
    return [
        (is_legal if repaired else is_assignment)(B, alpha),
        lid_overstows(B, alpha) <= B.allowed,
    ]


def _is_star(repaired: bool) -> list[Term]:
    """Definition 7 has k ≥ 1. The repair holds for k = 0 as well."""
    return [k >= (0 if repaired else 1), is_star()]


def _is_yes(repaired: bool) -> Term:
    return mlo_is_yes(B) if repaired else exists(ASSIGNMENT, lambda a: And(*_answers(False, a)))


@step("definition-6.question", "Definition 6, as Proposition 19 uses it")
def any_assignment_will_do(repaired: bool, alpha: Assignment) -> Inference:
    """If Φ(A) has any assignment within k', then by Proposition 18 A is a yes-instance."""
    return Inference(
        uses=[prop_18.result],
        given=[*_is_star(repaired), *_answers(repaired, alpha)],
        then=set_cover_is_yes(),
    )


@step("prop-19.forward", "Proposition 19")
def yes_gives_yes(repaired: bool) -> Inference:
    """If A is a yes-instance, so is Φ(A)."""
    [K], is_small = pick(set_cover_is_yes())
    return Inference(
        uses=[prop_17.result, *[lemma_10.result] * repaired],
        given=[k >= 0, set_cover_is_yes()],
        then=_is_yes(repaired),
        by=[is_small, prop_17.result(K), at(_is_yes(repaired), alpha_of(K)), is_legal],
    )


@step("prop-19.result", "Proposition 19")
def same_answer(repaired: bool) -> Inference:
    """A is a yes-instance if and only if Φ(A) is."""
    [alpha], is_cheap = pick(_is_yes(repaired))
    return Inference(
        uses=[any_assignment_will_do, yes_gives_yes],
        given=[*_is_star(repaired)],
        then=set_cover_is_yes() == _is_yes(repaired),
        by=[is_cheap, any_assignment_will_do(alpha)],
    )


@step("prop-19.empty-s", "not in the report")
def both_are_yes() -> Inference:
    """If S is empty, Φ(A) is an MLO instance, and the empty cover makes both answers yes."""
    K = Selection(lambda _: Or()).chosen
    alpha = alpha_of(K)
    valid = [of_layout(blockers.the_gadget_is_an_instance), sums.constant(B.columns, B.M, 1)]
    legal = of_layout(covers.the_assignment_of_a_cover_is_legal, K, alpha), corresponding_assignment
    yes = at(set_cover_is_yes(), K), at(mlo_is_yes(B), alpha)
    return Inference(
        given=[n == 0, m >= 1, k >= 0],
        steps=[And(is_cover(K), size(K) == 0), lid_overstows(B, alpha) == 0],
        then=And(is_instance(B), And(*_answers(True, alpha)), set_cover_is_yes(), mlo_is_yes(B)),
        by=[is_cover, size, lid_overstows, overstows_by, ports_between, valid, legal, yes],
    )


reduction_time = Step(
    "theorem-20.reduction-time",
    "Theorem 20, first sentence",
    "Φ(A) is an MLO instance that can be computed in polynomial time.",
    after=["lemma-10.result"],
    note='The map of the claim "polynomial" is Φ on every MSC* instance that has an element.',
    theorems=["msc-to-mlo", "polynomial"],
    extent="all n ≥ 1 and m ≥ 1",
)


@step("theorem-20.certificate", "Theorem 20, membership in NP, the certificate")
def counting_is_enough(repaired: bool, alpha: Assignment) -> Inference:
    """To check a certificate it is enough to count its lid overstows and compare them with k'."""
    if not repaired:
        return Inference(given=_answers(False, alpha), then=is_legal(B, alpha))
    V, accepts = mlo_problem.B, mlo_problem.verifier_accepts
    equations = (rule(V, alpha) for rule in (equation_5, equation_6, equation_7))
    return Inference(
        given=[is_instance(V), is_assignment(V, alpha)],
        then=And(*equations, lid_overstows(V, alpha) <= V.allowed) == accepts(V, alpha),
        by=[accepts, is_legal],
    )


counting_time = Step(
    "theorem-20.counting-time",
    "Theorem 20, membership in NP, the running time",
    "The lid overstows of an assignment can be counted in polynomial time.",
    note='The verifier of the claim "in-np" counts them, for any MLO instance.',
    theorems=["in-np"],
)
_LAST = same_answer, reduction_time, counting_is_enough, counting_time

result = Step(
    "theorem-20.result",
    "Theorem 20",
    "MLO is NP-complete.",
    after=["msc-star.result", *(step.id for step in _LAST)],
    theorems=["theorem-20"],
)
