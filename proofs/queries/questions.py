"""What is asked of a claim, and what is answered."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from ...formats.limits import DEFAULT_LIMITS
from ...spec.reduction import DEFINITION_9, Construction, port_count
from ...spec.verdicts import Counterexample, Scope, Verdict
from ..all_sizes.prover import Checker
from ..bounded.sizes import Bounds
from ..logic.obligations import Obligation
from ..sizes import Dimensions, Sizes
from .quantities import SIZES


class VesselBounds(Bounds):
    """On ports and columns, in the places of elements and sets. Fewer ports come first."""

    letters = "PL"

    def rank(self, size: Sizes) -> int:
        return size[0] * self.sets + size[1]

    def share(self, size: Sizes) -> tuple[int, int]:
        """One at a time, since the size after a counterexample can be much the harder."""
        return max(3, size[0]), 0

    def up_to(self, size: Sizes) -> str:
        P, L = size
        return f"P ≤ {P}" if self.sets == L else f"P < {P} (and P = {P} with L ≤ {L})"


@dataclass(frozen=True)
class Question:
    """Which vessels a verdict is to speak of, and by what means."""

    elements: int | None = None
    sets: int | None = None
    all_sizes: bool = False
    reduction: Construction = DEFINITION_9
    any_vessel: bool = False
    ports: int | None = None
    columns: int | None = None
    solver: Checker = "z3"
    keep_obligations: bool = False
    max_bound: int = DEFAULT_LIMITS.max_bound
    jobs: int | None = None

    def __post_init__(self) -> None:
        of_covers = (self.elements, self.sets, self.reduction) != (None, None, DEFINITION_9)
        if self.any_vessel and of_covers:
            raise ValueError("any vessel has ports and columns, but no elements, sets or reduction")
        if not self.any_vessel and (self.ports, self.columns) != (None, None):
            raise ValueError("ports and columns are the bounds of a claim about any vessel")
        if any(bound is not None and bound < 1 for bound in self._given):
            raise ValueError("the bounds must be at least 1")

    @property
    def _given(self) -> tuple[int | None, int | None]:
        return (self.ports, self.columns) if self.any_vessel else (self.elements, self.sets)

    @property
    def bounds(self) -> Bounds:
        a, b = self._given
        return VesselBounds(a or 5, b or 2) if self.any_vessel else Bounds(a or 6, b or 6)

    def sizes(self, a: int, b: int) -> Dimensions:
        if self.any_vessel:
            return dict(zip(SIZES.values(), (0, 0, a, b), strict=True))
        shape = port_count(a), self.reduction.column_count(b)
        return dict(zip(SIZES.values(), (a, b, *shape), strict=True))

    @property
    def looks_beyond(self) -> bool:
        """Are the theorems for all sizes to be asked? They are not about a variant."""
        return self.reduction == DEFINITION_9 and (self.all_sizes or self._given == (None, None))

    @property
    def ranges_over(self) -> str:
        if self.any_vessel:
            return "every valid MLO instance, with every legal assignment"
        maker = "Definition 9" if self.reduction == DEFINITION_9 else self.reduction.name
        return (
            f"only the vessels Φ(A) that {maker} makes of set covers, with every legal assignment"
        )


@dataclass(frozen=True)
class Explained(Counterexample):
    """A counterexample with the values of the claim's own parts."""

    parts: tuple[tuple[str, int], ...] = ()


@dataclass(frozen=True)
class Reply:
    verdict: Verdict
    obligations: tuple[Obligation, ...] = ()
    smallest: Scope | None = None
    """Among which counterexamples the verdict's is shown to be a smallest."""
    expected_at: Sizes | None = None
    """Where it is expected to fail, beyond `max_bound`."""
    unmet: tuple[str, ...] = ()
    """The premises that are never met, as far as the verdict reaches."""
    warning: str = ""
    """Why the formula that a function returned may not be what its author meant."""
    coq_files: Mapping[str, str] = field(default_factory=dict)

    def remarks(self, case: str = "counterexample") -> Iterator[str]:
        """To `find`, the case is an "example"."""
        yield from filter(None, [self.verdict.note])
        if self.verdict.counterexample and not self.smallest:
            yield f"there may be a smaller {case}"
        yield from filter(None, [self.warning])
        if self.expected_at:
            size = "n = {}, m = {}".format(*self.expected_at)
            outcome = "fail" if case == "counterexample" else "hold"
            yield f"it is expected to {outcome} at {size}, but a case that large was not built"
        where = "" if self.verdict.scope == "all-sizes" else " within these bounds"
        for premise in self.unmet:
            yield f"the premise {premise} is never met{where}, so what hangs on it holds vacuously"
