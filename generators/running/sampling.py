"""The parts of a random run. Hypothesis draws the instances, and promises no distribution."""

import os
import warnings
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache, partial
from importlib import import_module
from itertools import count
from typing import Any

import hypothesis
from hypothesis import strategies as st
from hypothesis.configuration import set_hypothesis_home_dir
from hypothesis.errors import Unsatisfiable

from ...solvers.oracles import Undecided
from ..draws import SEEDS
from .examiner import Examiner, Sizes
from .parts import Batch
from .tally import Tally

_SHARE = 125
"""Examples in a part. Hypothesis starts each run small, so shorter parts would repeat."""
_SMALL = 3
"""A few examples within this bound go first, since a broken reduction may make large ones hard."""


def random_parts(
    examiner: Examiner[Any], bounds: Sizes, examples: int, seed: int
) -> Iterator[Callable[[], Tally]]:
    """Each has one answer and its own seed, so that a seed gives one run whatever the jobs."""
    run = partial(_run_drawn, examiner, bounds)
    if small := min(examples // 25, 20):
        yield from (partial(run, _SMALL, yes, small, f"{seed}/{yes}") for yes in (True, False))
    rest = examples - 2 * small
    parts = 2 * -(-rest // (2 * _SHARE))
    for number in range(parts):
        if share := (rest + parts - 1 - number) // parts:
            yield partial(run, max(bounds, default=0), number % 2 == 1, share, f"{seed}/{number}")


class _Enough(BaseException):
    """Ends a run of Hypothesis, which lets only such exceptions through. `Batch` shrinks faster."""


def _run_drawn(
    examiner: Examiner[Any], bounds: Sizes, most: int, answer: bool, examples: int, seed: str
) -> Tally:
    """So many examples, not counting those for which a fixed no-instance stands in."""
    _set_hypothesis_up()
    batch, seen = Batch(examiner), set()
    tally, redraws = batch.tally, examples  # small bounds have few instances, so repeats may stay

    def try_one(data: st.DataObject) -> None:
        nonlocal redraws
        of_certificates = data.draw(SEEDS) if examiner.draws_certificates else None
        try:
            problem = _drawn(examiner, bounds, most, answer, data.draw)
            entry = examiner.entry(problem)
        except Undecided as error:
            tally.undecided = str(error)
            raise _Enough from None
        if entry and entry in seen and redraws:
            redraws -= 1
            return
        seen.add(entry)
        batch.take(problem, of_certificates)
        if tally.is_refuted() or tally.undecided or tally.answers.total() == examples:
            raise _Enough

    settings = hypothesis.settings(
        max_examples=3 * examples,
        database=None,
        deadline=None,
        phases=[hypothesis.Phase.generate],
        suppress_health_check=list(hypothesis.HealthCheck),
        verbosity=hypothesis.Verbosity.quiet,
    )
    with suppress(_Enough):
        for attempt in count():  # Hypothesis stops early once it has tried all that bounds allow
            test = settings(hypothesis.given(st.data())(try_one))
            with suppress(Unsatisfiable):
                hypothesis.seed(f"{seed}/{attempt}")(test)()
    return batch.finished()


def _drawn(examiner: Examiner[Any], bounds: Sizes, most: int, answer: bool, draw: Any) -> Any:
    with suppress(Undecided):  # a problem may have no instance that is so small
        return examiner.drawn(tuple(min(bound, most) for bound in bounds), answer, draw)
    return examiner.drawn(bounds, answer, draw)


def _set_hypothesis_up() -> None:
    set_hypothesis_home_dir(os.devnull)  # or it leaves a folder wherever the user stands
    # From Python 3.14, Hypothesis cannot see who holds its own generator after `gc.freeze`.
    warnings.filterwarnings("ignore", "It looks like `register_random`", module="hypothesis")
    # It mixes in the literals of each loaded module outside site-packages. A seed's instances would
    # then depend on what is loaded, and each worker would spend half a second on parsing it. There
    # is no setting for this, so if these names go, only that is lost.
    with suppress(ImportError, AttributeError):
        providers: Any = import_module("hypothesis.internal.conjecture.providers")
        providers._get_local_constants = cache(providers.Constants)
        providers.CONSTANTS_CACHE.cache.clear()
