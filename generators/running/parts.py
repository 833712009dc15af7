"""One part of a run: its cases one after another, and then the shrinking of a failure."""

from collections.abc import Iterable
from typing import Any, Generic

from ...solvers.oracles import Undecided
from .examiner import Examiner, Input, Refuted
from .tally import Tally


class Batch(Generic[Input]):
    """It goes on after a wrong certificate map, as answers that differ would show more."""

    def __init__(self, examiner: Examiner[Input]) -> None:
        self.examiner, self.tally = examiner, Tally()
        self._failing: tuple[Input, int | None] | None = None

    def take(self, problem: Input, seed: int | None = None) -> None:
        try:
            answer = self.examiner.examine(problem, seed)
        except Undecided as error:
            self.tally.undecided = str(error)
            return
        except Refuted as failure:
            if failure.refutes or not self._failing:
                self._failing = problem, seed
                self.tally.fail(failure)
            answer = True  # only a yes has its maps tried
        if not self.tally.is_refuted():
            self.tally.count(self.examiner.entry(problem), answer)

    def finished(self) -> Tally:
        """Until no one step makes a simpler failure. Steps that did not help are tried last."""
        start = 0
        while self._failing:
            (problem, seed), self._failing = self._failing, None
            steps = list(enumerate(self.examiner.smaller(problem)))
            for index, smaller in steps[start:] + steps[:start]:
                if self._still_fails(smaller, seed):
                    self._failing, start = (smaller, seed), index
                    break
        return self.tally

    def _still_fails(self, problem: Input, seed: int | None) -> bool:
        try:
            self.examiner.examine(problem, seed)
        except Refuted as failure:
            if failure.refutes or not self.tally.is_refuted():
                self.tally.fail(failure)
                return True
        except Undecided:
            pass
        return False


def run_listed(examiner: Examiner[Any], problems: Iterable[Any]) -> Tally:
    batch = Batch(examiner)
    for problem in problems:
        batch.take(problem)
        if batch.tally.is_refuted():
            break
    return batch.finished()
