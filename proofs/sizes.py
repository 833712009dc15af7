"""The loop of every bounded proof: smallest sizes first, in workers, until a claim is settled."""

import time
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, partial
from itertools import pairwise
from typing import Any

from ..solvers.oracles import Undecided
from ..spec.errors import SpecError
from ..spec.verdicts import Counterexample, Status
from ..workers import Deadline, Unfinished, checkpoint, run_parts
from .logic.grounding import GaveUp
from .logic.kernel.terms import Term
from .logic.obligations import Obligation

Sizes = tuple[int, ...]
Dimensions = Mapping[Term, int]
"""The same, by the unknowns that they are the values of."""
Round = tuple[str, Sequence[Sequence[Sizes]]]
"""A title, and for each worker its sizes, smallest first. A later round has larger sizes."""


@dataclass(frozen=True)
class Finding:
    """What came of one claim at one size."""

    status: Status
    counterexample: Counterexample | None = None
    note: str = ""
    obligations: tuple[Obligation, ...] = ()
    hypotheses_met: bool = False
    by_lemmas: bool = False
    seconds: float = 0.0
    false: Mapping[str, Counterexample] = field(default_factory=dict)
    """The steps that fail here, though the claim may not."""


Findings = dict[Sizes, Finding]


def in_words(names: Iterable[str], sizes: Iterable[int]) -> str:
    pairs = zip(names, sizes, strict=True)
    return ", ".join(f"{name} = {size}" for name, size in pairs) or "its only size"


@dataclass(frozen=True)
class Sweep:
    """`at_size(*sizes).decide(claim)` gives a finding, or raises an error that says why it cannot.

    Claims share what `at_size` makes. That is timed with the first of them.
    """

    at_size: Callable[..., Any]
    rank: Callable[[Sizes], Any]
    """Of two sizes, the one with the lower rank is the smaller."""
    final: Collection[Status] = ("refuted", "unknown")
    """After such a finding, a claim is tried at no size of a higher rank."""

    def run(
        self, claims: Sequence[Any], rounds: Iterable[Round], deadline: Deadline, jobs: int | None
    ) -> list[Findings]:
        """Those of each claim, smallest first. They do not depend on `jobs`."""
        found: list[Findings] = [{} for _ in claims]
        for title, lists in rounds:
            alive = {place: x for place, x in enumerate(claims) if self._end(found[place]) is None}
            if not alive:
                break
            was_late = deadline.passed  # then this round's findings say so
            parts = [partial(self._in_turn, alive, sizes) for sizes in lists]
            in_order = all(self.rank(a[-1]) < self.rank(b[0]) for a, b in pairwise(lists))
            enough = self._have_ended if in_order else lambda _: False
            results = run_parts(title, parts, deadline, jobs, enough)
            for sizes, result in zip(lists, results, strict=False):
                if isinstance(result, Unfinished):
                    cut = dict.fromkeys(sizes, Finding("unknown", note=result.reason))
                    result = {x: cut | (result.so_far or {}).get(x, {}) for x in alive}
                for place in alive:
                    found[place] |= result[place]
            if was_late:
                break
        in_turn = (sorted(each.items(), key=lambda x: (self.rank(x[0]), x[0])) for each in found)
        return [self._to_the_end(dict(each)) for each in in_turn]

    def _end(self, found: Findings) -> Any:
        """The least rank of a final finding, or None."""
        return min((self.rank(x) for x in found if found[x].status in self.final), default=None)

    def _have_ended(self, found: Mapping[int, Findings]) -> bool:
        return None not in map(self._end, found.values())

    def _to_the_end(self, found: Findings) -> Findings:
        end = self._end(found)
        return {x: finding for x, finding in found.items() if end is None or self.rank(x) <= end}

    def _in_turn(self, claims: Mapping[int, Any], sizes: Sequence[Sizes]) -> dict[int, Findings]:
        found: dict[int, Findings] = {place: {} for place in claims}
        for size in sizes:
            shared = cache(partial(self.at_size, *size))
            for place, claim in claims.items():
                if (end := self._end(found[place])) is None or self.rank(size) <= end:
                    started = time.monotonic()
                    try:
                        finding = shared().decide(claim)
                    except (GaveUp, SpecError, Undecided) as reason:
                        finding = Finding("unknown", note=str(reason))
                    found[place][size] = replace(finding, seconds=time.monotonic() - started)
                    checkpoint(found)
        return found
