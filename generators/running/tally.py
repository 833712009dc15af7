"""Counts the cases of a run, part by part."""

import time
from collections import Counter
from dataclasses import dataclass, field
from hashlib import blake2b

from ...workers import Unfinished, checkpoint
from .examiner import Counted, Refuted

_BETWEEN_CHECKPOINTS = 0.2
"""Seconds. Each checkpoint sends the whole tally to another process."""
_MOST_DISTINCT = 250_000


@dataclass
class Tally:
    """What one part, or a whole run, has seen so far. It does not grow with the cases."""

    answers: Counter[bool] = field(default_factory=Counter)
    """Of the cases on which the two sides agreed."""
    sizes: Counter[tuple[int, ...]] = field(default_factory=Counter)
    min_covers: Counter[int] = field(default_factory=Counter)
    digests: set[bytes] = field(default_factory=set)
    replaced: int = 0
    failure: Refuted | None = None
    undecided: str | None = None
    _next_checkpoint: float = 0.0

    def count(self, entry: Counted | None, answer: bool) -> None:
        """One more case has passed. With no entry, the fixed no-instance stood in for it."""
        if entry is None:
            self.replaced += 1
        else:
            self.answers[answer] += 1
            self.sizes[entry.size] += 1
            self.digests.add(blake2b(entry.key.encode(), digest_size=8).digest())
            if entry.min_cover is not None:
                self.min_covers[entry.min_cover] += 1
        if time.monotonic() >= self._next_checkpoint:
            checkpoint(self)
            self._next_checkpoint = time.monotonic() + _BETWEEN_CHECKPOINTS

    def add(self, part: "Tally | Unfinished") -> None:
        """The first doubt is kept, and the first failure unless a later one refutes."""
        if isinstance(part, Unfinished):
            self.undecided = self.undecided or part.reason
        other = (part.so_far or Tally()) if isinstance(part, Unfinished) else part
        self.answers += other.answers
        self.sizes += other.sizes
        self.min_covers += other.min_covers
        self.replaced += other.replaced
        if len(self.digests) < _MOST_DISTINCT:
            self.digests |= other.digests
        if not self.failure or (other.is_refuted() and not self.is_refuted()):
            self.failure = other.failure
        self.undecided = self.undecided or other.undecided

    def fail(self, failure: Refuted) -> None:
        self.failure = failure
        checkpoint(self)

    def is_refuted(self) -> bool:
        return self.failure is not None and self.failure.refutes
