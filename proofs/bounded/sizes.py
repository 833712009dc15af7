"""Bounds on two sizes: the order in which they are tried, and how far a verdict reaches."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import groupby, product
from typing import ClassVar

from ...spec.verdicts import IMAGES, Status, Verdict
from ..sizes import Findings, Round, Sizes, in_words

_SMALL, _MIDDLING = 6, 12


@dataclass(frozen=True)
class Bounds:
    """All sizes with 1 ≤ n ≤ `elements` and 1 ≤ m ≤ `sets`; or, if `exact`, the largest only."""

    elements: int
    sets: int
    exact: bool = False
    letters: ClassVar[str] = "nm"

    def __post_init__(self) -> None:
        if self.elements < 1 or self.sets < 1:
            raise ValueError("the bounds on elements and sets must be at least 1")

    def rank(self, size: Sizes) -> int:
        return sum(size)

    def up_to(self, size: Sizes) -> str:
        """In words, the sizes of no higher rank."""
        return f"n + m ≤ {sum(size)}"

    def share(self, size: Sizes) -> tuple[int, int]:
        """Its round, and its worker in that.

        A worker spends much on its first size that it saves on others, above all with the same n.
        Large sizes get one each, since it frees no term.
        """
        return (0, 0) if sum(size) <= _SMALL else (max(_MIDDLING, sum(size)), size[0])

    @property
    def sizes(self) -> list[Sizes]:
        """Smallest first."""
        grid = product(range(1, self.elements + 1), range(1, self.sets + 1))
        return [(self.elements, self.sets)] if self.exact else sorted(grid, key=self.rank)

    @property
    def rounds(self) -> Iterator[Round]:
        workers = (list(x) for _, x in groupby(sorted(self.sizes, key=self.share), self.share))
        for _, some in groupby(workers, lambda sizes: self.share(sizes[0])[0]):
            lists = list(some)
            reach = max((sizes[-1] for sizes in lists), key=self.rank)
            yield f"Sizes with {self.up_to(reach)}, of {self.extent(self.sizes)}", lists

    def extent(self, done: Collection[Sizes]) -> str:
        """In words, a range of sizes that are all in `done`."""
        missing = next((size for size in self.sizes if size not in done), None)
        if self.exact:
            return "no size" if missing else in_words(self.letters, self.sizes[0])
        whole = f"1 ≤ {self.letters[0]} ≤ {self.elements}, 1 ≤ {self.letters[1]} ≤ {self.sets}"
        if missing is None:
            return whole
        smaller = [size for size in self.sizes if self.rank(size) < self.rank(missing)]
        return f"only {self.up_to(smaller[-1])} of {whole}" if smaller else "no size"

    def verdict(self, prover: str, claim: str, findings: Findings) -> Verdict:
        """A proof needs every size proved, and hypotheses that are known to be satisfiable."""
        proved = {size: finding for size, finding in findings.items() if finding.status == "proved"}
        by_lemmas = bool(proved) and all(finding.by_lemmas for finding in proved.values())
        verdict = partial(
            Verdict,
            claim,
            scope="bounded",
            ranges_over=IMAGES,
            method=f"{prover}, lemmas" if by_lemmas else prover,
            seconds=sum(finding.seconds for finding in findings.values()),
        )
        for size, finding in findings.items():
            if found := finding.counterexample:
                return verdict("refuted", extent=in_words(self.letters, size), counterexample=found)
        status: Status = "proved"
        note, unmet = "", [f"{n}×{m}" for n, m in proved if not proved[n, m].hypotheses_met]
        if missing := [size for size in self.sizes if size not in proved]:
            n, m = missing[0]
            status, note = "unknown", f"at {n}×{m}: {findings[n, m].note}"
        elif unmet:
            status = "unknown" if len(unmet) == len(proved) else "proved"
            note = f"no case was found that meets the hypotheses at {', '.join(unmet)}"
        return verdict(status, extent=self.extent(proved), note=note)
