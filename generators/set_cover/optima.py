"""Both optima of a set cover that a user brings, which may be too hard to solve to the end."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from ...formats.writing import Document
from ...solvers import CoverSolution, Engine, MloSolution, WrongResult, solve_mlo, solve_set_cover
from ...spec.claims import Case
from ...spec.counterexamples import counterexample_to
from ...spec.reduction import DEFINITION_9, allowed_overstows, corresponding_instance
from ...spec.set_cover import SetCover
from ...spec.verdicts import Counterexample
from ...workers import Unfinished, checkpoint
from ..running.examiner import Examiner, Refuted
from ..running.results import Outcome

_NO_COVER = CoverSolution("unknown", None, None)
_NO_ASSIGNMENT = MloSolution("unknown", None, None, None, "none")


def searches(examiner: Examiner[SetCover], problem: SetCover) -> Sequence[Callable[[], Any]]:
    """Only Definition 9 owes an optimum. Another reduction is asked at the k's that matter."""
    if examiner.variant != DEFINITION_9:
        return [partial(_at_the_boundary, examiner, problem)]
    return [partial(side, problem.with_k(None), examiner.engine) for side in (_cover, _mlo)]


def _cover(problem: SetCover, engine: Engine) -> CoverSolution:
    return solve_set_cover(problem, engine=engine, on_progress=checkpoint)


def _mlo(problem: SetCover, engine: Engine) -> MloSolution:
    return solve_mlo(corresponding_instance(problem), engine=engine, on_progress=checkpoint)


def _at_the_boundary(examiner: Examiner[SetCover], problem: SetCover) -> tuple[Any, ...]:
    """The cover, and then the rest of an `Outcome`."""
    cover = _cover(problem.with_k(None), examiner.engine)
    try:
        for k in (asked := _telling_ks(problem, cover)):
            examiner.examine(problem.with_k(k))
    except Refuted as failure:
        return cover, "refuted", failure.counterexample
    return cover, "passed", None, f"for k = {', '.join(map(str, asked))}"


def _telling_ks(problem: SetCover, solution: CoverSolution) -> list[int]:
    """The file's own k, and the two at the boundary, where a wrong k' would show."""
    least = len(solution.cover or ())
    return sorted({k for k in (problem.k, least, least - 1) if k is not None and k >= 0})


def compared(given: SetCover, problem: SetCover, *found: Any) -> Outcome:
    """From what `searches` found for `problem`, which is the given one or its image in MSC*."""
    why = next((each.reason for each in found if isinstance(each, Unfinished)), "a solver gave up")
    if len(found) == 1:
        if isinstance(found[0], Unfinished):
            return Outcome(
                "unknown", _facts(given, problem, _so_far(found[0], _NO_COVER)), note=why
            )
        cover, status, *rest = found[0]
        return Outcome(status, _facts(given, problem, cover), *rest)
    cover, mlo = _so_far(found[0], _NO_COVER), _so_far(found[1], _NO_ASSIGNMENT)
    base = 2 * problem.n * problem.m
    most = None if cover.cover is None else base + len(cover.cover)
    predicted = [base + (cover.lower_bound or 0), most]
    facts, agree = _facts(given, problem, cover, mlo, predicted), _agree(predicted, mlo)
    if cover.status == "optimal" and mlo.status in ("optimal", "infeasible"):
        wrong = _against_the_optima(problem, cover, mlo, bool(agree))
        return Outcome("refuted" if wrong else "passed", facts, wrong)
    if agree is False:
        reason = "the range of the fewest lid overstows misses that of 2nm + the minimum cover"
        instance = corresponding_instance(problem)
        wrong = Counterexample(problem, reason, instance, mlo.assignment, cover.cover)
        return Outcome("refuted", facts, wrong)
    return Outcome("unknown", facts, note=why)


def _so_far(found: Any, nothing: object) -> Any:
    found = found.so_far if isinstance(found, Unfinished) else found
    return nothing if found is None else found


def _agree(predicted: Sequence[int | None], mlo: MloSolution) -> bool | None:
    """Does MLO's range meet the predicted one? None if too little is known for it to miss."""
    if mlo.status == "infeasible":
        return False  # the problem is in MSC*, so it has a cover
    pairs = (predicted[0], mlo.overstows), (mlo.lower_bound, predicted[1])
    met = [low <= high for low, high in pairs if low is not None and high is not None]
    return all(met) if met else None


def _against_the_optima(
    problem: SetCover, cover: CoverSolution, mlo: MloSolution, agree: bool
) -> Counterexample | None:
    """`spec` has counted both witnesses. Φ(A) is built again only to show a failure."""
    for k in _telling_ks(problem, cover):
        expected = "yes" if len(cover.cover or ()) <= k else "no"
        if agree and mlo.answer(allowed_overstows(problem.n, problem.m, k)) == expected:
            continue
        case = Case(
            problem.with_k(k),
            find_minimum_cover=lambda _: cover.cover,
            find_best_assignment=lambda _: mlo.assignment,
        )
        if found := counterexample_to("prop-19", case) or counterexample_to("optimum", case):
            return found
        raise WrongResult("a failure did not come back on replay")
    return None


def _facts(
    given: SetCover,
    problem: SetCover,
    cover: CoverSolution,
    mlo: MloSolution = _NO_ASSIGNMENT,
    predicted: Sequence[int | None] | None = None,
) -> Document:
    """A problem with no cover has no optima. Those of its image in MSC* are kept apart."""
    best_cover = None if cover.cover is None else len(cover.cover)
    figures: Document = {
        "min_cover": best_cover if cover.status == "optimal" else None,
        "min_overstows": mlo.overstows if mlo.status == "optimal" else None,
        "cover": None if cover.cover is None else sorted(cover.cover),
        "cover_bounds": [cover.lower_bound, best_cover],
        "overstows_bounds": [mlo.lower_bound, mlo.overstows],
        "predicted_bounds": predicted,
        "ranges_agree": predicted and _agree(predicted, mlo),
    }
    if problem != given:
        figures = {"min_cover": None, "min_overstows": None, "mapped_to_star": figures}
    return {"n": given.n, "m": given.m, "k": given.k, **figures}
