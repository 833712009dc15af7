"""A reduction on concrete instances: what `overstow check` does."""

import json
import warnings
from collections.abc import Mapping
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

from ..formats import InputError, Limits
from ..formats.results import present
from ..formats.source import Source
from ..formats.writing import Document
from ..solvers import Engine
from ..spec import Instance
from ..spec.reduction import DEFINITION_9
from ..spec.theorems import LISTED, OF_THE_REPORT
from ..spec.variants import VARIANTS
from .running.examiner import Examiner, Refuted
from .running.results import CheckResult
from .running.runs import check
from .set_cover.examiner import SetCoverExaminer, Subject

if TYPE_CHECKING:
    from ..proofs.all_sizes.catalogue import Reference
    from ..proofs.all_sizes.theorem import Theorem


def check_sampled(
    reduction: "Subject | Theorem | str" = DEFINITION_9,
    *,
    theorem: "Reference | None" = None,
    size: int | None = None,
    examples: int = 500,
    elements: int | None = None,
    sets: int | None = None,
    seed: int | None = None,
    engine: Engine = "auto",
    timeout: float | None = None,
    jobs: int | None = None,
) -> CheckResult:
    """Half the instances are yes-instances. The same seed gives the same run, whatever `jobs`.

    `elements` and `sets` are 8 unless given. If neither is, a few instances go far beyond that.
    With `theorem`, `size` bounds every `Size`, and `reduction` may name one of its variants.
    """
    bounds = present(size=size, elements=elements, sets=sets)
    return check(_meant(reduction, theorem, engine, bounds), bounds, examples, seed, timeout, jobs)


def check_exhaustive(
    reduction: "Subject | Theorem | str" = DEFINITION_9,
    *,
    theorem: "Reference | None" = None,
    size: int | None = None,
    elements: int | None = None,
    sets: int | None = None,
    engine: Engine = "auto",
    timeout: float | None = None,
    jobs: int | None = None,
) -> CheckResult:
    """Goes by the sum of the sizes, so a counterexample is a smallest among those that it takes.

    `elements` and `sets` are 4 unless given. `theorem` and `size` are as for `check_sampled`.
    """
    bounds = present(size=size, elements=elements, sets=sets)
    return check(_meant(reduction, theorem, engine, bounds), bounds, None, None, timeout, jobs)


def _meant(reduction: Any, theorem: Any, engine: Engine, bounds: Document) -> Examiner[Any]:
    if theorem is None and hasattr(reduction, "obligations"):  # a `Theorem`, which needs Z3 to load
        reduction, theorem = DEFINITION_9, reduction
    if isinstance(reduction, Subject) and theorem in (None, *OF_THE_REPORT):
        return SetCoverExaminer(OF_THE_REPORT[0], reduction, engine)
    if theorem is None:
        raise TypeError(f"a reduction is Reduction(function) or VARIANTS[name], not {reduction!r}")
    if not (reduction is DEFINITION_9 or isinstance(reduction, str)):
        raise TypeError(f"with a theorem, a reduction is the name of a variant, not {reduction!r}")
    if bounds.keys() - {"size"} and theorem not in OF_THE_REPORT:
        raise ValueError("elements and sets are for the report's theorem: give size")
    return examiner_of(theorem, reduction if isinstance(reduction, str) else None, engine)


def examiner_of(
    theorem: "Reference", variant: str | None = None, engine: Engine = "auto"
) -> Examiner[Any]:
    """The one that the list of theorems names, or else the one that the statement gives."""
    if theorem in OF_THE_REPORT:
        construction = VARIANTS.get(variant or "", DEFINITION_9)
        examiner: Examiner[Any] = SetCoverExaminer(OF_THE_REPORT[0], construction, engine)
    else:
        listed = LISTED.get(theorem) if isinstance(theorem, str) else None
        name = (listed and listed.examiner) or "records.examiner:RecordExaminer"
        examiner = resolve_name(f"{__package__}.{name}")(theorem, variant, engine)
    if variant is not None and variant not in examiner.variants:
        known = ", ".join(examiner.variants) or "none"
        raise InputError(f"the theorem has no variant {variant}; it has {known}")
    return examiner


def image_of(theorem: "Reference", instance: Mapping[str, Any]) -> Instance | Document:
    """What a theorem's reduction makes of an instance, which is given as its JSON.

    That is an `Instance` if the target is MLO, and otherwise JSON. Raises `InputError` if the
    instance is not valid, and `ValueError` if its image is not.
    """
    examiner = examiner_of(theorem)
    source = Source("instance", json.dumps(instance), Limits(), warnings.warn)
    try:
        return examiner.shown_image(examiner.read(source, "json"))
    except Refuted as failure:
        raise ValueError(failure.counterexample.reason) from None
