"""What must hold of each instance, whatever the theorem.

The two sides are solved apart. Their answers must agree, and the certificate maps must carry what
solves one to what solves the other. A subclass says how its instances are written and found.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from random import Random
from typing import TYPE_CHECKING, Any, ClassVar, Generic, NamedTuple, TypeVar

from ...formats.reading import read_source
from ...formats.source import Source
from ...formats.writing import Document
from ...solvers import Engine, WrongResult
from ...solvers.oracles import Undecided
from ...spec import Counterexample, Instance
from ...spec.verdicts import Scope
from ...workers import Deadline, Unfinished, run_parts
from ..reductions import UserCodeFailed
from .results import Outcome

if TYPE_CHECKING:
    from hypothesis.strategies import DrawFn

Input = TypeVar("Input")
Sizes = tuple[int, ...]

MAPS = ("forward", "back")


class Refuted(Exception):
    """A property fails on a case that has been replayed."""

    def __init__(self, name: str, found: Counterexample, refutes: bool = True) -> None:
        """A wrong certificate map need not refute the reduction."""
        super().__init__(name, found, refutes)
        self.name, self.counterexample, self.refutes = name, found, refutes

    @property
    def doubt(self) -> str:
        return f"the certificate map {self.name} is wrong, though no answers were found to differ"


class Side(NamedTuple):
    """A problem on concrete values. It is shown nothing of the other side."""

    name: str
    certificate: Callable[[Any], Any]
    """One for this instance, or None if there is none. Raises `Undecided`."""
    confirms_no: Callable[[Any], bool]
    """A second opinion, as a no has no witness. It is by enumeration wherever that is feasible."""
    fault: Callable[[Any, Any], str | None]
    """Why what a map has made does not solve the instance. Raises `UserCodeFailed` for junk."""


class Questions(NamedTuple):
    """What a run asks of each instance, as its result names them."""

    theorem: str
    properties: tuple[str, ...]
    axes: tuple[str, ...]
    ranges_over: str


class Counted(NamedTuple):
    """An instance as a run counts it."""

    key: str
    """Equal just for instances that differ in nothing but their labels."""
    size: Sizes
    min_cover: int | None = None


class Amount(NamedTuple):
    """How far `verify` goes with one theorem."""

    examples: int
    sampled: int | None
    small: int
    """The bound on every size, for the random instances and for the method that takes them all.
    With 0, that method is left out."""


@dataclass(frozen=True)
class Examiner(ABC, Generic[Input]):
    """Tests a theorem's own reduction, or a variant."""

    theorem: Any
    variant: Any = None
    engine: Engine = "auto"

    noun: ClassVar[str] = "the instances of another problem"
    reads: ClassVar[type | None] = None
    """The value of `spec` that an instance is. A file of that kind needs no theorem named."""
    stand_in: ClassVar[tuple[str, str]] = ("", "")
    """What the instances are called that have no `entry`, and what they test."""
    small_by: ClassVar[Scope] = "exhaustive"
    """How `verify` takes every small instance."""
    amounts: ClassVar[Mapping[str, Amount]]
    per_part: ClassVar[int] = 500
    """So many `candidates` are worth a process."""

    def __reduce__(self) -> tuple[Any, ...]:
        """Without what it has built and solved."""
        return type(self), (self.theorem, self.variant, self.engine)

    # The theorem

    @property
    @abstractmethod
    def questions(self) -> Questions: ...

    @property
    @abstractmethod
    def variants(self) -> Sequence[str]: ...

    @property
    @abstractmethod
    def source(self) -> Side: ...

    @property
    @abstractmethod
    def target(self) -> Side: ...

    @abstractmethod
    def image(self, problem: Input) -> Any:
        """Raises `Refuted` if it is no instance of the target."""

    @abstractmethod
    def carried(self, name: str, problem: Input, certificate: Any) -> Any:
        """What the map `forward` or `back` makes of a certificate. May raise `UserCodeFailed`."""

    @abstractmethod
    def failure(
        self, name: str, reason: str, problem: Input, image: Any, K: Any, J: Any
    ) -> Refuted:
        """With K for the source's certificate, and J for that of the image."""

    # What must hold

    def examine(self, problem: Input, seed: int | None = None) -> bool:
        """The answer, if every property holds. With a seed, random certificates may be tried."""
        image, K = self.image(problem), self.source.certificate(problem)
        self.judge(problem, image, K, self.target.certificate(image), seed)
        return K is not None

    def judge(self, problem: Input, image: Any, K: Any, J: Any, seed: int | None = None) -> None:
        source, target = self.source, self.target
        if (K is None) != (J is None):
            if not (source.confirms_no(problem) if K is None else target.confirms_no(image)):
                raise WrongResult("a failure did not come back on replay")
            ours, theirs = ("no", "yes") if K is None else ("yes", "no")
            reason = f"{source.name}'s answer is {ours}, and {target.name}'s is {theirs}"
            raise self.failure(self.questions.theorem, reason, problem, image, K, J)
        for name, given in () if K is None else self.trips(problem, image, K, J, seed):
            side, instance = (target, image) if name == "forward" else (source, problem)
            self.try_map(name, problem, image, given, partial(side.fault, instance))

    def trips(
        self, problem: Input, image: Any, K: Any, J: Any, seed: int | None
    ) -> Iterable[tuple[str, Any]]:
        """The certificates of a yes-instance that are to be carried over, each with its map."""
        return zip(MAPS, (K, J), strict=True)

    def try_map(
        self, name: str, problem: Input, image: Any, given: Any, fault: Callable[[Any], str | None]
    ) -> None:
        try:
            why = fault(made := self.carried(name, problem, given))
        except UserCodeFailed as error:
            why, made = str(error), None
        if why:
            K, J = (given, made) if name == "forward" else (made, given)
            raise self.failure(name, f"{name} {why}", problem, image, K, J)

    # The instances of a run

    @property
    def bound_names(self) -> tuple[str, ...]:
        """The option that bounds each axis."""
        return self.questions.axes

    @abstractmethod
    def default_bound(self, exhaustive: bool) -> int: ...

    @abstractmethod
    def in_words(self, bounds: Sizes, exhaustive: bool) -> str:
        """What `drawn` or `candidates` covers."""

    @abstractmethod
    def drawn(self, bounds: Sizes, answer: bool, draw: "DrawFn") -> Input:
        """A random instance, with that answer if the bounds allow it. Raises `Undecided`."""

    def chosen(
        self, bounds: Sizes, examples: int, chance: Random, by_default: bool
    ) -> tuple[Sequence[Input], str]:
        """Those of a random run that are not left to chance, and words for any beyond `bounds`."""
        return (), ""

    @abstractmethod
    def candidates(self, bounds: Sizes) -> Iterable[Any]:
        """Smallest first, and quickly: one process lists them for all the others."""

    def cases(self, candidate: Any) -> Iterable[Input]:
        """The instances that a candidate stands for, if any. Together they are every small one."""
        return [candidate]

    @abstractmethod
    def entry(self, problem: Input) -> Counted | None:
        """None if a fixed no-instance stands in for it."""

    @abstractmethod
    def smaller(self, problem: Input) -> Iterable[Input]:
        """The instances that are one step simpler."""

    # The instances that a user brings

    def read(self, source: Source, format: str | None, k: int | None = None) -> Input:
        """The valid instance in a file, with `k` if it is a set cover. Raises `InputError`."""
        return self.accepted(read_source(source, format, "set_cover").problem, source, k)

    @abstractmethod
    def accepted(self, problem: Any, source: Source, k: int | None) -> Input:
        """The same, from what `formats` has read."""

    def shown_image(self, problem: Input) -> Instance | Document:
        """As `reduce` prints it."""
        image: Instance | Document = self.image(problem)
        return image

    def apart(self, problem: Input) -> Sequence[Callable[[], Any]]:
        """The searches, each for a process of its own."""
        return partial(self.source.certificate, problem), partial(self._solve_image, problem)

    def _solve_image(self, problem: Input) -> Any:
        with suppress(Refuted):  # there is no image, as `_judged` will find too
            return self.target.certificate(self.image(problem))

    def compared(self, problem: Input, found: Sequence[Any], deadline: Deadline) -> Outcome:
        """From what each search has found, which may be `Unfinished`."""
        certificates = [None if isinstance(each, Unfinished) else each for each in found]
        answers = [
            "unknown" if isinstance(each, Unfinished) else "no" if each is None else "yes"
            for each in found
        ]
        facts = self.facts(problem, answers, *certificates)
        if "unknown" not in answers:
            found = run_parts("Answers", [partial(self._judged, problem, *found)], deadline)
        if stopped := [each for each in found if isinstance(each, Unfinished)]:
            return Outcome("unknown", facts, note=stopped[0].reason)
        if (failure := found[0]) is None:
            return Outcome("passed", facts)
        if failure.refutes:
            return Outcome("refuted", facts, failure.counterexample)
        return Outcome("unknown", facts, failure.counterexample, failure.doubt)

    def _judged(self, problem: Input, K: Any, J: Any) -> Refuted | Unfinished | None:
        try:
            self.judge(problem, self.image(problem), K, J)
        except Refuted as failure:
            return failure
        except Undecided as error:
            return Unfinished(str(error))
        return None

    def facts(self, problem: Input, answers: Sequence[str], K: Any, J: Any) -> Document:
        """What `check FILE` shows, beside the status."""
        entry, axes = self.entry(problem), self.questions.axes
        return {
            "sizes": entry and dict(zip(axes, entry.size, strict=True)),
            "source_answer": answers[0],
            "target_answer": answers[1],
            **({} if K is None else {"certificate": K}),
        }
