"""Φ(A) as a gadget of the library: its cargo, and how many ports of O_j each transport passes.

None of it is a result of the report, so the audit may use it, also where the report allows n = 0.
"""

from functools import partial

from ....language import And, If, Int, Proof, Range, Term, lemma, sums
from ....logic.counting import ones
from ....logic.tactics import Facts
from ...library import Gadget, everywhere, has_hold_cargo, hold_cargo
from ...library.layout import is_laid_out
from ..problem import ELEMENTS, contains, m, n
from ..reduction import (
    Reduced,
    equation_9,
    free_containers,
    is_next_planned,
    is_planned,
    stands_for,
)

PLAN = [is_planned, stands_for]


def weight(B: Reduced) -> int:
    """How many ports stand for an element: 2 in the report."""
    return len(B.element_ports(1, False))


def gadget(B: Reduced) -> Gadget:
    """In the report a blocker pays 2n or 2n + 1, and a misplaced element 2."""
    start, end = (lambda i: B.element(i)[0]), (lambda i: B.element(i)[1])
    return Gadget(B.P, partial(is_planned, B), start, end, weight(B) * n, 1, weight(B))


@lemma
def the_cargo_is_laid_out(B: Reduced) -> Proof:
    stops = gadget(B).stops
    is_equation_9 = everywhere(B, lambda *at: B.pre(*at) == hold_cargo(B.L, stops, *at))
    return Proof(
        given=[n >= 0, m >= 1],
        steps=[
            Proof(then=is_equation_9, by=[equation_9, is_next_planned]),
            Proof(then=has_hold_cargo(B, stops), by=[has_hold_cargo, free_containers, is_planned]),
        ],
        then=And(has_hold_cargo(B, stops), is_laid_out(B, gadget(B))),
        by=[is_laid_out, free_containers],
        standing=False,
    )


def _candidates(B: Reduced, i: Term) -> list[list[Term]]:
    """The ports that stand for s_i in one column or another."""
    ports = [*B.element_ports(i, True), *B.element_ports(i, False), *B.expensive_element_ports(i)]
    return [[port] for port in dict.fromkeys(ports)]


@lemma
def planned_ports_are_ports(B: Reduced, j: Int, p: Int) -> Proof:
    return Proof(given=[n >= 0, is_planned(B, j, p)], then=B.ports.has(p), by=PLAN, standing=False)


@lemma
def an_element_passes_ports_unless_in_the_set(B: Reduced, i: Int, j: Int) -> Proof:
    s, e = B.element(i)
    passed, planned = Range(s + 1, e - 1), ones(partial(is_planned, B, j))
    return Proof(
        given=[ELEMENTS.has(i)],
        then=passed.sum(planned) == If(And(j <= m, contains(i, j)), 0, weight(B)),
        by=[PLAN, sums.only(passed, planned, _candidates(B, i))],
    )


@lemma
def the_blocker_passes_one_port_more_in_an_expensive_column(B: Reduced, j: Int) -> Proof:
    """Each port that it passes stands for one element, or is the P - 1 of an expensive column."""
    s, e = B.blocker
    passed, stands = Range(s + 1, e - 1), ones(lambda p, i: stands_for(B, i, j, p))
    planned, penalty = ones(partial(is_planned, B, j)), ones(lambda p: And(j > m, p == B.P - 1))

    def ports_of(i: Term) -> Term:
        return passed.sum(lambda p: stands(p, i))

    def has_its_weight(i: Term) -> Facts:
        return sums.only(passed, lambda p: stands(p, i), _candidates(B, i))

    def owners(p: Term) -> Term:
        return ELEMENTS.sum(partial(stands, p))

    each = sums.constant(ELEMENTS, ports_of, weight(B), has_its_weight)
    return Proof(
        steps=[
            Proof(then=passed.every(lambda p: planned(p) == owners(p) + penalty(p)), by=PLAN),
            Proof(then=ELEMENTS.sum(ports_of) == weight(B) * n, by=[each, stands_for]),
        ],
        then=passed.sum(planned) == weight(B) * n + If(j > m, 1, 0),
        by=[
            sums.adds(passed, planned, owners, penalty),
            sums.exchange(passed, ELEMENTS, stands),
            sums.only(passed, penalty, [[B.P - 1]]),
        ],
    )
