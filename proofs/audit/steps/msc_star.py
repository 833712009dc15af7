"""Section 3: MSC reduces to MSC*."""

from ....spec.set_cover import GENERIC_NO
from ...all_sizes.set_cover.problem import A, Choice, is_cover, is_star, set_cover_is_yes, size
from ...all_sizes.set_cover.statements import SET_COVER_IS_HARD
from ...language import And, If, Inference, Not, Or, SetCover, Term, step
from ...logic.kernel.notation import same
from ...logic.kernel.terms import substitute
from ...logic.tactics import pick
from ...logic.written import Step

_MEMBERS = [(i, j) for j, members in enumerate(GENERIC_NO.sets, start=1) for i in map(int, members)]
GENERIC = SetCover(
    GENERIC_NO.n,
    GENERIC_NO.m,
    GENERIC_NO.k,
    lambda i, j: Or(*(same((i, j), pair) for pair in _MEMBERS)),
).named("generic", "Section 3's generic no-instance.")


def _of_generic(formula: Term) -> Term:
    return substitute(formula, A.taken_as(GENERIC))


cited = Step(
    "msc-star.set-cover",
    "Section 3, after Example 8",
    "Minimum set cover is NP-complete.",
    note="It is cited from Garey and Johnson, and is about all algorithms.",
)


@step("msc-star.test", "Section 3, the definition of MSC*")
def whole_collection_decides(K: Choice) -> Inference:
    """If any choice of sets is a cover, then C itself is one."""
    return Inference(given=[is_cover(K)], then=is_star(), by=[is_cover, is_star])


@step("msc-star.no-cover", "Section 3, the map to MSC*")
def no_cover_means_no() -> Inference:
    """If C is no cover, the answer is no."""
    return Inference(
        given=[Not(is_star())],
        then=Not(set_cover_is_yes()),
        by=[pick(set_cover_is_yes())[1], is_cover, is_star],
    )


@step("msc-star.generic", "Section 3, the map to MSC*")
def generic_is_no() -> Inference:
    """Two elements, their two singletons and k = 1 make a no-instance of MSC*."""
    yes = _of_generic(set_cover_is_yes())
    return Inference(
        then=And(_of_generic(is_star()), Not(yes)), by=[pick(yes)[1], is_star, is_cover, size]
    )


@step("msc-star.map", "Section 3, the map to MSC*")
def map_keeps_the_answer() -> Inference:
    """Keeping an instance that has a cover, and replacing any other by the generic one, gives an
    MSC* instance with the same answer.
    """
    star, yes = is_star(), set_cover_is_yes()
    return Inference(
        uses=[no_cover_means_no, generic_is_no],
        then=And(Or(star, _of_generic(star)), If(star, yes, _of_generic(yes)) == yes),
    )


result = Step(
    "msc-star.result",
    "Section 3, last sentence",
    "The map takes polynomial time, so MSC* is NP-complete.",
    after=["msc-star.set-cover", "msc-star.test", "msc-star.map"],
    note="These claims speak of this map too, except that they take an empty S apart. "
    "MSC* is in NP because set cover is.",
    theorems=["msc-to-mlo", "polynomial"],
    assumes=[SET_COVER_IS_HARD, "Set cover is in NP (Garey and Johnson)."],
)
