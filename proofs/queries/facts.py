"""A claim in the logic, and the theorems cited for it. A poor choice can only lose a proof."""

from collections.abc import Iterator
from functools import cache, partial
from itertools import product

from ...spec.reduction import DEFINITION_9
from ...spec.theorems import WHERE_HARD
from ..all_sizes import catalogue, library, mlo
from ..all_sizes.mlo_problem import no_entry_exceeds_its_transport
from ..all_sizes.set_cover import totals
from ..all_sizes.set_cover.lemmas import totals as lemmas
from ..all_sizes.set_cover.problem import ELEMENTS, SETS, is_minimum_cover, is_star, k, m, n
from ..all_sizes.set_cover.reduction import Reduced, reduced
from ..all_sizes.set_cover.statements import standing_hypothesis
from ..logic import sum_laws
from ..logic.kernel import rules
from ..logic.kernel.notation import SUM, Range, loop_of
from ..logic.kernel.terms import INT, And, Implies, Not, Term, binder, substitute, subterms
from ..logic.tactics import Facts, conclude, pick
from ..sizes import Sizes
from .any_vessel import hypotheses
from .expressions import Expression
from .parsing import absolute
from .quantities import INDICES, SYMBOLS, B, K, alpha, best, stated

_WITHOUT_SUMS, _WITH_SUMS = 2, 4
"""Attempts of the automation. The later ones take seconds when they fail."""
_EFFORT = 200_000
"""Of an attempt about Φ(A). A failure spends it all, and a proof seldom needs more."""


@cache
def statement(claim: Expression) -> tuple[list[Term], Term]:
    """The hypotheses and the conclusion. The theorem `optimum` shows that K and `best` exist."""
    names = *claim.mentioned, "legal", "overstows"
    meanings = {SYMBOLS[name]: stated(name, claim.any_vessel) for name in names}
    if claim.any_vessel:
        given = hypotheses(claim)
    else:
        V, needs_best = reduced(DEFINITION_9), claim.has_rivals  # it is a likely witness, too
        given = [standing_hypothesis(V), k <= m, mlo.is_legal(V, alpha)]
        given += [is_minimum_cover(K)] if needs_best or claim.optima else []
        given += [totals.is_optimal(V, best)] if needs_best else []
        meanings |= B.taken_as(V)
    *given, conclusion = (substitute(x, meanings) for x in (*given, *claim.parsed.laws, claim.goal))
    return given, conclusion


def is_about_totals(claim: Expression) -> bool:
    """It has no loop and no index. Then the theorems say all that is true."""
    has_loop = any(part.sort[:-1] == (INT,) for part in subterms(claim.goal))
    return not (claim.any_vessel or has_loop or any(INDICES[name] for name in claim.mentioned))


@cache
def step(claim: Expression, size: Sizes, is_draft: bool) -> rules.Fact:
    """The claim for n and m up to these, or with () for all. It may not close."""
    given, conclusion = statement(claim)
    limits = (x <= most for x, most in zip((n, m), size, strict=False))
    whole = Implies(And(*given, *limits), conclusion)
    parts = [x for x in subterms(whole) if x.parts and x.variables <= whole.variables]
    wanted = [x.parts[0] for x in parts if x.name == "exists" and x.parts[0].sort[0] == alpha.sort]
    plans = [a for a in (alpha, best) if a in whole.variables]
    plans += [binder("choose", predicate) for predicate in wanted]
    cited: list[Facts] = [absolute, *map(rules.witness, wanted)]
    cited += [rules.example(*pair) for pair in product(wanted, plans)]
    if claim.any_vessel:
        return conclude("the claim", whole, [cited, *_of_vessels(claim, plans)], plans, _WITH_SUMS)
    V, sums = reduced(DEFINITION_9), [x for x in parts if x.parts[0] is SUM]
    cited += [unproved_totals(V, a) if is_draft else lemmas.the_totals(V, a) for a in plans]
    if K in whole.variables:
        cited += [lemmas.the_range_of_the_minimum_cover(V, a, K) for a in plans]
    if best in whole.variables:
        cited += [lemmas.the_two_optima(V, best, K), rules.unfold(totals.is_optimal(V, best))]
    if is_about_totals(claim):
        return conclude("the claim", whole, cited, attempts=0)
    loops = [(x.parts[0], loop_of(x.parts[0])) for x in parts if x.name == "exists"]
    cited += [rules.example(holds, end) for holds, loop in loops if loop for end in loop[1:3]]
    cited += [totals.member, totals.misplaced_elements, is_star]
    if "member" in claim.mentioned and K in whole.variables:
        cited.append(lemmas.one_set_is_enough_if_it_holds_all(K))
    cited += [[*_of_columns(V, a, sums)] for a in plans]
    return conclude("the claim", whole, cited, attempts=_WITHOUT_SUMS, effort=_EFFORT)


def unproved_totals(V: Reduced, a: Term) -> rules.Fact:
    """For a draft, which reads only statements. Its obligation fails, so it proves nothing."""
    stated = lemmas.the_totals_stated(V, a)
    return rules.by_solver(
        "the totals", Implies(And(*V.hypotheses, *stated.given), stated.then), []
    )


def _of_columns(V: Reduced, a: Term, sums: list[Term]) -> Iterator[Facts]:
    """The totals count three things. A sum is known if its terms depend on one of them alone."""
    yield [lemmas.an_element_has_its_column(V, a), lemmas.the_blocked_columns(V, a)]
    yield [sum_laws.sum_splits(1, m, V.L, x.parts[1]) for x in sums if x.parts[3] is V.L]
    blocked, misplaced = partial(totals.is_blocked, V, a), partial(lemmas.is_misplaced, V, a)
    for span, holds in (ELEMENTS, misplaced), (SETS, blocked), (Range(m + 1, V.L), blocked):
        yield lemmas.the_ends_of_a_count(span.lo, span.hi, holds)
        [yes], why = pick(span.some(holds))
        [no], why_not = pick(span.some(lambda x, holds=holds: Not(holds(x))))
        for f in (x.parts[1] for x in sums if (x.parts[3] is n) == (span is ELEMENTS)):
            yield [
                why,
                why_not,
                lemmas.a_sum_of_two_values(span.lo, span.hi, f, holds, f(yes), f(no)),
            ]


def _of_vessels(claim: Expression, plans: list[Term]) -> Iterator[Facts]:
    yield [rules.unfold(mlo.is_instance(B)), rules.unfold(mlo.in_naturals(B))]
    yield library.an_instance_has_sound_numbers(B)
    yield [library.no_cost_means_nothing_is_disturbed(B, a) for a in plans]
    if "placed" in claim.mentioned:
        yield no_entry_exceeds_its_transport(B, alpha)
    if "on_off" in claim.mentioned:
        yield library.a_hatch_opens_for_its_cargo(B, alpha)
    if claim.has_rivals and B.P in claim.goal.variables:  # with few ports the optimum is 0
        for goal in catalogue.goals([row.id for row in WHERE_HARD if row.id and not row.source]):
            own = {x.name: x for x in goal.statement.variables}
            values = {own[x.name]: x for x in B.parts} | {own.get("placed", alpha): alpha}
            yield rules.instantiate(goal.theorem(), values)
