"""The report's Theorem 20: set cover reduces to MLO.

`all_sizes/set_cover/` has Definition 9, the statements of the report's results, and their lemmas.
"""

from functools import cache, partial
from typing import Any

from ...spec.reduction import Construction
from ...spec.theorems import BEYOND_THE_REPORT, LISTED
from ...spec.variants import BROKEN, CORRECT
from ...spec.verdicts import Scope, Verdict
from ..all_sizes import prove_all_sizes
from ..all_sizes.set_cover import certificates
from ..all_sizes.set_cover.agreement import first_disagreement
from ..all_sizes.set_cover.goals import goal
from ..all_sizes.set_cover.reduction import reduced
from ..bounded.prover import prove_bounded
from ..bounded.sizes import Bounds
from ..language import MLO, SET_COVER, Theorem, Variant

BOUND = 3
"""Each broken variant of Definition 9 has a counterexample within 3×3."""


@cache
def theorem_of(construction: Construction) -> Theorem:
    """Raises `Inexpressible` if the logic cannot follow the construction."""
    B = reduced(construction)
    return Theorem(
        "theorem-20",
        SET_COVER,
        MLO,
        partial(certificates.image, B),
        partial(certificates.forward, B),
        partial(certificates.back, B),
        partial(certificates.lemmas, B),
        summary=LISTED["theorem-20"].summary,
        claims=[goal(id, B) for id in LISTED if id not in BEYOND_THE_REPORT],
        comparisons=[(first_disagreement, construction)],
        variants=VARIANTS,
        steps=_written_proof,
    )


def _written_proof() -> Any:
    from ..audit.auditor import the_report  # no other command needs the steps

    return the_report()


def _on_prop_19(variant: Construction, method: Scope, **limits: Any) -> Verdict:
    """Within bounds by the hand encoding, which is faster than grounding."""
    if method == "all-sizes":
        return prove_all_sizes(["prop-19"], construction=variant, **limits).verdicts[0]
    bounds = Bounds(BOUND, BOUND)
    return prove_bounded(["prop-19"], bounds, construction=variant, **limits).verdicts[0]


VARIANTS = [
    Variant(
        each.name,
        each.summary,
        broken=each in BROKEN,
        make=partial(theorem_of, each),
        prove=partial(_on_prop_19, each),
    )
    for each in (*BROKEN, *CORRECT)
]
