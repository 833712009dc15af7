"""Lemma 11: no transport is both free and pre-placed, and the two definitions of O_j agree."""

from ...all_sizes.mlo import Assignment, is_assignment, is_legal, is_on_off_port, is_preplaced
from ...all_sizes.repairs.definitions import has_residue, in_three_cases
from ...all_sizes.repairs.lemmas import PREPLACED, G, free_cargo_starts_at_residue_1
from ...all_sizes.repairs.shorthand import B
from ...all_sizes.set_cover.lemmas.layout import PLAN, the_cargo_is_laid_out
from ...all_sizes.set_cover.problem import n
from ...all_sizes.set_cover.reduction import free_containers, is_next_planned, is_planned
from ...language import And, If, Implies, Inference, Int, Not, Or, Term, at, library, step
from ...logic.tactics import pick
from . import prop_16


@step("lemma-11.residues", "Lemma 11, first sentence of the proof")
def residue_1(s: Int, e: Int, j: Int) -> Inference:
    """A free transport starts at a port ≡ 1 (mod 3), and the only such ports in O_j are 1 and
    P - 1.
    """
    return Inference(
        given=[B.columns.has(j)],
        then=And(
            Implies(B.ld(s, e) != 0, has_residue(s, 1)),
            Implies(And(is_planned(B, j, s), has_residue(s, 1)), Or(s == 1, s == B.P - 1)),
        ),
        by=[free_cargo_starts_at_residue_1(s, e), PLAN, has_residue],
    )


def _three_cases(repaired: bool, s: Term, e: Term) -> Term:
    """As written, the first case lets e be P."""
    cases = in_three_cases(B, s, e)
    return cases if repaired else Or(cases, And(s == 1, has_residue(e, 2), e == B.P))


@step("lemma-11.cases", "Lemma 11, first chain, up to its third line")
def cases(repaired: bool, s: Int, e: Int) -> Inference:
    """A pre-placed (s, e) has s = 1 and e ≡ 2, or s = P - 1 and e = P, or s ≢ 1 (mod 3)."""
    [hold], is_there = pick(is_preplaced(B, s, e))
    j = hold - B.L
    [i], _ = pick(is_planned(B, j, e))
    earlier = (e - 1, i), (2, 1), (2 + 3 * n, 1)  # so from port 1 it sails to the first of some s_i
    return Inference(
        uses=[residue_1(s, e)],
        given=[is_preplaced(B, s, e)],
        then=_three_cases(repaired, s, e),
        by=[
            [in_three_cases, is_there, PREPLACED, PLAN],
            [[at(is_next_planned(B, j, s, e), p), at(is_planned(B, j, p), h)] for p, h in earlier],
            [at(has_residue(e, 2), q) for q in (0, i - 1, i - 1 + n)],
        ],
    )


@step("lemma-11.not-free", "Lemma 11, first chain, last line")
def not_free(repaired: bool, s: Int, e: Int) -> Inference:
    """A pair (s, e) in one of those three cases is no free transport."""
    return Inference(
        given=[_three_cases(repaired, s, e)],
        then=B.ld(s, e) == 0,
        by=[in_three_cases, has_residue, free_containers, free_cargo_starts_at_residue_1(s, e)],
    )


@step("lemma-11.disjoint", "Lemma 11, first part")
def disjoint(s: Int, e: Int) -> Inference:
    """No transport is both free and pre-placed."""
    return Inference(
        uses=[cases(s, e), not_free(s, e)], given=[B.ld(s, e) != 0], then=Not(is_preplaced(B, s, e))
    )


@step("lemma-11.only-planned", "Lemma 11, second part, O_j ⊆ O'_j")
def only_planned(repaired: bool, alpha: Assignment, j: Int, p: Int) -> Inference:
    """By equation (9), cargo moves under deck only at the ports that Definition 9 plans."""
    return Inference(
        setting=[is_legal(B, alpha)],
        uses=[prop_16.on_deck] if repaired else [],
        given=[B.columns.has(j), B.ports.has(p), is_on_off_port(B, alpha, j, p)],
        then=is_planned(B, j, p),
        by=[is_on_off_port, PREPLACED],
    )


@step("lemma-11.all-planned", "Lemma 11, second part, O'_j ⊆ O_j")
def all_planned(alpha: Assignment, j: Int, p: Int) -> Inference:
    """At each port that Definition 9 plans, a pre-placed container is loaded or discharged."""
    occupant = library.a_hold_has_an_occupant(B, G.stops, If(p < B.P, p, p - 1), B.L + j)
    return Inference(
        setting=[is_legal(B, alpha)],
        uses=[is_assignment(B, alpha)],
        given=[B.columns.has(j), B.ports.has(p), is_planned(B, j, p)],
        then=is_on_off_port(B, alpha, j, p),
        by=[is_on_off_port, is_assignment, PREPLACED, the_cargo_is_laid_out(B), occupant],
    )


@step("lemma-11.ports", "Lemma 11, second part")
def same_ports(alpha: Assignment, j: Int, p: Int) -> Inference:
    """Definitions 4 and 9 give the same O_j."""
    return Inference(
        setting=[is_legal(B, alpha)],
        uses=[only_planned(alpha, j, p), all_planned(alpha, j, p)],
        given=[B.columns.has(j), B.ports.has(p)],
        then=is_on_off_port(B, alpha, j, p) == is_planned(B, j, p),
    )
