"""What a check has found, and that as JSON."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ...formats.results import counterexample_document, present, verdict_document
from ...formats.writing import Document
from ...spec.verdicts import Counterexample, Status, Verdict


@dataclass(frozen=True)
class CheckResult:
    """A run on concrete instances. If a property failed, `verdict.claim` is its name."""

    verdict: Verdict
    properties: tuple[str, ...]
    examples: int
    """The instances that the reduction was tested on."""
    distinct: int
    """How many of those differ in more than their labels. From 250,000 on, a lower bound."""
    yes: int
    no: int
    sizes: Mapping[tuple[int, ...], int]
    """How many examples had each size."""
    seed: int | None
    replaced: int = 0
    """Further instances, with no cover or an overloaded point, that become a fixed no-instance."""
    axes: tuple[str, ...] = ("n", "m")
    """What the numbers of a size are."""
    min_covers: Mapping[int, int] = field(default_factory=dict)
    """How many examples had each minimum cover, if they are set covers."""

    def __bool__(self) -> bool:
        """True only if every instance has passed."""
        return bool(self.verdict)


def check_document(result: CheckResult) -> Document:
    verdict = verdict_document(result.verdict)
    counterexample = present(counterexample=verdict.pop("counterexample", None))
    counts = ("examples", "distinct", "replaced", "yes", "no", "seed")
    return {
        **verdict,
        **{name: getattr(result, name) for name in counts},
        "properties": list(result.properties),
        "sizes": [
            dict(zip(result.axes, size, strict=True), examples=count)
            for size, count in sorted(result.sizes.items())
        ],
        "min_covers": [
            {"min_cover": size, "examples": count}
            for size, count in sorted(result.min_covers.items())
        ],
        **counterexample,
    }


@dataclass(frozen=True)
class Outcome:
    """Both sides of one instance that a user has brought."""

    status: Status
    facts: Document
    counterexample: Counterexample | None = None
    note: str = ""
    seconds: float = 0.0

    @property
    def document(self) -> Document:
        found = self.counterexample and counterexample_document(self.counterexample)
        more = present(seconds=round(self.seconds, 3), note=self.note or None, counterexample=found)
        return {"status": self.status, **self.facts, **more}
