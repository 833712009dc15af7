"""The parts of a random run.

Hypothesis draws many instances as one of its examples. Between examples it would start small, and
vary those that it has, which costs more than testing them and gives many that are alike.
"""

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
from hypothesis.errors import Flaky, UnsatisfiedAssumption

from ...solvers.oracles import Undecided
from ..draws import SEEDS
from .examiner import Examiner, Sizes
from .parts import Batch
from .tally import Tally

_FEWEST_PAIRS, _MOST_PAIRS = 25, 64
"""Of a yes and a no, in one part. Within these, a run has four parts."""
_SMALL = (*[2] * 8, *[3] * 32)
"""Bounds for the first few, since a broken reduction may make large instances hard."""
_SETTINGS = hypothesis.settings(
    max_examples=2,
    database=None,
    deadline=None,
    phases=[hypothesis.Phase.generate],  # `Batch` shrinks faster
    suppress_health_check=list(hypothesis.HealthCheck),
    verbosity=hypothesis.Verbosity.quiet,
)


def random_parts(
    examiner: Examiner[Any], bounds: Sizes, examples: int, seed: int
) -> Iterator[Callable[[], Tally]]:
    """Each has its own seed, so that a seed gives one run whatever the jobs."""
    small = _SMALL[: examples // 12]
    step = 2 * min(max(-(-examples // 8), _FEWEST_PAIRS), _MOST_PAIRS)
    for done in range(0, examples, step):
        share = min(step, examples - done)
        yield partial(_run_drawn, examiner, bounds, share, small[done:], f"{seed}/{done}")


def _run_drawn(
    examiner: Examiner[Any], bounds: Sizes, examples: int, small: Sizes, seed: str
) -> Tally:
    """Every other one is a no. Those for which a fixed no-instance stands in do not count."""
    _set_hypothesis_up()
    batch, seen = Batch(examiner), set()
    tally, redraws = batch.tally, examples  # small bounds have few instances, so repeats may stay

    def drawn(done: int, draw: Any) -> Any:
        answer = done % 2 == 0
        if done < len(small):
            with suppress(Undecided):  # a problem may have no such instance that is so small
                problem = examiner.drawn(tuple(min(x, small[done]) for x in bounds), answer, draw)
                if (examiner.source.certificate(problem) is not None) == answer:
                    return problem
        return examiner.drawn(bounds, answer, draw)

    def take_all(draw: Any) -> None:
        nonlocal redraws
        while not (tally.is_refuted() or tally.undecided or tally.answers.total() == examples):
            entry = examiner.entry(problem := drawn(tally.answers.total(), draw))
            if entry and entry in seen and redraws:
                redraws -= 1
            else:
                seen.add(entry)
                batch.take(problem, draw(SEEDS))

    try:
        _with_draws(take_all, seed)
    except Undecided as error:
        tally.undecided = str(error)
    return batch.finished()


class _Ended(BaseException):
    """Ends a run of Hypothesis, which lets only such exceptions through."""


def _with_draws(work: Callable[[Any], None], seed: str) -> None:
    """Calls `work` until it returns or raises. A call is cut off when its example is full.

    Hypothesis is shown no error. It would try that example again, the work would go on with other
    instances, and the error would be lost.
    """

    @_SETTINGS
    @hypothesis.given(st.booleans(), st.data())
    def test(is_random: bool, data: st.DataObject) -> None:
        if is_random:  # the first example has the least of every draw
            try:
                work(data.draw)
            except (Flaky, UnsatisfiedAssumption):  # of a draw
                raise
            except Exception as error:
                raise _Ended(error) from None
            raise _Ended

    try:
        for attempt in count():
            with suppress(Flaky):  # an example was full, and the next went on where it stopped
                hypothesis.seed(f"{seed}/{attempt}")(test)()
    except _Ended as ended:
        errors = ended.args
    if errors:
        raise errors[0]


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
