"""The report's proofs, put together for the audit."""

from collections.abc import Iterator
from functools import cache
from importlib import import_module
from pkgutil import iter_modules
from typing import Any

from .... import spec
from ...all_sizes import agreement, library, mlo_problem
from ...all_sizes.mlo import ASSIGNMENT
from ...all_sizes.repairs import agreement as repairs_agreement
from ...all_sizes.repairs.shorthand import SIZES, B
from ...all_sizes.set_cover import agreement as set_cover_agreement
from ...all_sizes.set_cover import lemmas
from ...all_sizes.set_cover.problem import CHOICE, A, contains, is_star, k, m, n
from ...logic.evaluation import Model
from ...logic.kernel.definitions import Record
from ...logic.kernel.rules import Fact
from ...logic.kernel.terms import INT, Sort, Term
from ...logic.tactics import lemma
from ...logic.written import Step
from ..argument import Argument
from . import flaws, lemma_10, lemma_11, msc_star, prop_14, prop_16, prop_17, prop_18, theorem_20
from .showing import replayed

_PARTS = msc_star, lemma_10, lemma_11, prop_14, prop_16, prop_17, prop_18, theorem_20
_EXAMPLES = (
    spec.SetCover([1], [{1}], 1),
    spec.SetCover([1], [{1}, {1}], 1),
    spec.SetCover([], [set()], 1),
)
_IN_GENERAL = (
    library.full_holds_make_an_instance,
    library.how_to_be_legal_on_deck,
    library.free_cargo_stays_on_deck,
)
"""They have Lemma 10 and Propositions 14 and 16(1) as cases, and the rest of Lemma 11 needs one."""


def _standing(record: Record, is_mended: bool) -> list[Term]:
    """The repair of the empty S puts n ≥ 1 before every step."""
    if record is not A:
        return []
    return [n >= 1, m >= 1] if is_mended else [*SIZES]


@cache
def _our_own_proof() -> list[lemma]:
    """The two files called `layout` have no part of it."""
    names = (x.name for x in iter_modules(lemmas.__path__) if x.name != "layout")
    modules = {f"{lemmas.__name__}.{name}" for name in names}
    modules |= {f"{library.__name__}.{name}" for name in ("blockers", "covers", "gadgets")}
    found = (x for module in modules for x in vars(import_module(module)).values())
    return [x for x in found if isinstance(x, lemma) and x.source.__module__ in modules]


def _results(step: Step) -> Iterator[Fact]:
    """Stricter than need be: a written step has even an earlier result only as a premise.

    The case of an empty S is our own addition, so it may have our own proof.
    """
    barred = [*_our_own_proof(), *_IN_GENERAL] if step is not theorem_20.both_are_yes else []
    return (proof[1] for law in barred for proof in law.proofs.values() if proof)


def _example(problem: spec.SetCover) -> Model:
    vessel = spec.corresponding_instance(problem)
    plans = [agreement.as_function(a, vessel.columns) for a in spec.legal_assignments(vessel)]
    candidates: dict[Sort, Any] = {
        INT: range(1, 6 * problem.n + 3),
        CHOICE: [lambda _: True],
        ASSIGNMENT: plans,
    }
    return set_cover_agreement.model_of(problem, lambda sort: candidates[sort])


def written() -> Argument:
    found = (x for part in _PARTS for x in vars(part).values() if isinstance(x, Step))
    return Argument(
        [step for step in found if step is not theorem_20.both_are_yes],
        _standing,
        replayed,
        _results,
        ("all n ≥ 0 and m ≥ 1", "all n ≥ 1 and m ≥ 1"),
        [A, mlo_problem.B],
        [k >= 1, is_star(), k == 1, contains(1, 1)],
        lambda: map(_example, _EXAMPLES),
        [
            (agreement.first_disagreement,),
            (set_cover_agreement.first_disagreement, B.construction),
            (repairs_agreement.first_disagreement,),
        ],
        flaws.FLAWS,
        flaws.SUMMARIES,
    )
