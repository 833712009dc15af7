"""Φ(A) as a gadget of the library: its cargo, and how many ports of O_j each transport passes.

None of it is a result of the report, so the audit may use it, also where the report allows n = 0.
"""

from functools import partial

from ....logic import sums
from ....logic.counting import ones
from ....logic.kernel.notation import Int, Range, one_if
from ....logic.kernel.terms import And, If, Term
from ....logic.tactics import Proof, lemma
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
        steps=[Proof(then=is_equation_9, by=[equation_9, is_next_planned])],
        then=And(has_hold_cargo(B, stops), is_laid_out(B, gadget(B))),
        by=[is_laid_out, has_hold_cargo, free_containers, is_planned],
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
    passed, own = Range(s + 1, e - 1), partial(stands_for, B, i, j)
    stops = passed.count(partial(is_planned, B, j))
    return Proof(
        given=[ELEMENTS.has(i)],
        steps=[stops == passed.count(own)],
        then=stops == If(And(j <= m, contains(i, j)), 0, weight(B)),
        by=[PLAN, sums.only(passed, lambda p: one_if(own(p)), _candidates(B, i))],
    )


@lemma
def the_blocker_passes_one_port_more_in_an_expensive_column(B: Reduced, j: Int) -> Proof:
    """Each port that it passes stands for one element, or is the P - 1 of an expensive column."""
    s, e = B.blocker
    passed = Range(s + 1, e - 1)

    def stands(p: Term, i: Term) -> Term:
        return one_if(stands_for(B, i, j, p))

    def for_elements(p: Term) -> Term:
        return ELEMENTS.sum(partial(stands, p))

    planned = ones(partial(is_planned, B, j))
    penalty = ones(lambda p: And(j > m, p == B.P - 1))
    last_but_one = sums.only(passed, penalty, [[B.P - 1]])
    each_element = sums.constant(
        ELEMENTS,
        lambda i: passed.sum(lambda p: stands(p, i)),
        weight(B),
        lambda i: sums.only(passed, lambda p: stands(p, i), _candidates(B, i)),
    )
    return Proof(
        steps=[
            Proof(then=passed.every(lambda p: planned(p) == for_elements(p) + penalty(p)), by=PLAN),
            Proof(
                then=passed.sum(for_elements) == weight(B) * n,
                by=[sums.exchange(passed, ELEMENTS, stands), each_element, stands_for],
            ),
        ],
        then=passed.sum(planned) == weight(B) * n + one_if(j > m),
        by=[sums.adds(passed, planned, for_elements, penalty), last_but_one],
    )
