"""The one list of all that is proved for all sizes. Every command takes its theorems from here.

An entry names the module of `proofs` that states it, which is loaded only when it is needed.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from . import two_high
from .arcs import ArcColouring, Colouring
from .assignment import Assignment
from .cargo import Port, Transport
from .claims import CLAIMS
from .instance import Instance

THEOREM_20 = "Theorem 20, and its three parts."
OTHER_RESULTS = (
    "The report's other results, for an MSC* instance. They assume n ≥ 1, as Lemma 11 and "
    "Proposition 16(3) are false without it."
)
BEYOND = "Beyond the report."


HARD, HARD_IN_BINARY = "NP-complete, even in unary", "NP-complete, in binary"


@dataclass(frozen=True)
class Regime:
    """A row of "Where MLO is hard". Unary and binary are how the numbers are written."""

    restriction: str
    complexity: str
    source: str = ""
    id: str = ""
    """The claim that proves it."""


@dataclass(frozen=True)
class Listed:
    summary: str
    words: str
    """For a reader who has not seen the report's symbols."""
    home: str = "theorems.set_cover"
    """It defines `THEOREM`, or has a lemma for this id in `PROPOSITIONS`."""
    heading: str = BEYOND
    examiner: str = ""
    """A class of `generators` that tests it better than the one which its statement gives."""


@dataclass(frozen=True)
class ArcReduction:
    """What is needed to bound and to draw a circle's instance, in which deck j is colour j."""

    title: str
    instance: Callable[[ArcColouring], Instance]
    assignment: Callable[[ArcColouring, Colouring], Assignment]
    colouring: Callable[[ArcColouring, Assignment], Colouring]
    ports: Callable[[ArcColouring], int]
    leg: Callable[[ArcColouring, int], Port]
    """The port where a point's leg begins."""
    names: Callable[[ArcColouring], Mapping[Transport, str]]
    glossary: Mapping[str, str]


_PARTS = {
    "theorem-20": ("MLO is NP-complete", "minimizing lid overstows is NP-complete"),
    "msc-to-mlo": (
        "any set cover keeps its answer",
        "any set cover maps to a vessel with the same answer",
    ),
    "polynomial": ("the map takes polynomial time", "that vessel is built in polynomial time"),
    "in-np": ("MLO is in NP", "a stowage is short, and checked in polynomial time"),
}
_RESULTS = {
    "lemma-10": "the vessel is a valid instance",
    "lemma-11": "its lids open at just the planned ports",
    "prop-14": "a cover gives a legal stowage",
    "prop-16.1": "free cargo is on deck, and blockers ride alone",
    "prop-16.2": "an element takes one location, the blockers m",
    "prop-16.3": "blockers cost 2nm, and 1 for each expensive column",
    "prop-16.4": "an element costs 0 above a set that holds it, else 2",
    "prop-17": "a small cover gives a stowage with few overstows",
    "prop-18": "a stowage with few overstows gives a small cover",
    "prop-19": "so the two problems have the same answer",
    "optimum": "fewest lid overstows = 2nm + smallest cover",
}

LISTED = {
    **{id: Listed(*texts, heading=THEOREM_20) for id, texts in _PARTS.items()},
    **{
        id: Listed(claim.summary, _RESULTS.get(id, claim.summary), heading=OTHER_RESULTS)
        for id, claim in CLAIMS.items()
    },
    "two-high": Listed(
        "MLO two high is NP-complete",
        "NP-complete even two high with no pre-placed cargo",
        "theorems.two_high",
        examiner="two_high.examiner:CircleExaminer",
    ),
    "zero-shift": Listed(
        "no shift in stacks of two is NP-complete",
        "NP-complete whether real stacks of two need a shift",
        "theorems.zero_shift",
        examiner="zero_shift:StackExaminer",
    ),
    "one-hatch": Listed(
        "MLO with one hatch is NP-complete",
        "NP-complete even with a single hatch",
        "theorems.one_hatch",
    ),
    "four-ports": Listed(
        "MLO with four ports is NP-complete",
        "NP-complete even with four ports and no pre-placed cargo",
        "theorems.four_ports",
    ),
    "three-ports": Listed(
        "MLO with three ports is NP-complete",
        "NP-complete even with three ports",
        "theorems.three_ports",
    ),
    "three-ports-free": Listed(
        "with three ports and nothing pre-placed the optimum is 0",
        "three ports need no lid overstow if nothing is pre-placed",
        "theorems.easy_side",
    ),
    "two-ports": Listed(
        "with two ports #LO is 0", "two ports never have a lid overstow", "theorems.easy_side"
    ),
}

OF_ARCS = ArcReduction(
    "Stacks two high",
    two_high.two_high_instance,
    two_high.two_high_assignment,
    two_high.two_high_colouring,
    lambda circle: two_high.last_port(two_high.stack_count(circle), circle.points),
    lambda circle, point: two_high.stack_count(circle) + point,
    two_high.cargo_names,
    two_high.GLOSSARY,
)
"""The reduction that a circle of arcs is read for."""

OF_THE_REPORT = ("theorem-20", "set-cover")
"""What `--theorem` calls the report's own reduction."""

WHERE_HARD = (
    Regime("no restriction", HARD, "set cover", "theorem-20"),
    Regime("capacities of 1, nothing pre-placed, k' = 0", HARD, "arc colouring", "two-high"),
    Regime("real stacks of two for its columns, and no shift", HARD, "MLO two high", "zero-shift"),
    Regime("one hatch", HARD, "complete bipartite subgraph", "one-hatch"),
    Regime("one hatch, nothing pre-placed", "open to us"),
    Regime("four ports, nothing pre-placed, k' = 0", HARD_IN_BINARY, "subset sum", "four-ports"),
    Regime("three ports", HARD_IN_BINARY, "knapsack", "three-ports"),
    Regime("three ports, nothing pre-placed", "easy: the optimum is 0", id="three-ports-free"),
    Regime("at most two ports", "easy: no stowage has a lid overstow", id="two-ports"),
)

BEYOND_THE_REPORT = {id: each.summary for id, each in LISTED.items() if each.heading == BEYOND}
"""Each has a map of its own, so no variant of Definition 9 bears on it."""

_BY_PARTS = [*_PARTS][1:] + [*_PARTS][:1]
THEOREMS = {id: LISTED[id].summary for id in _BY_PARTS} | BEYOND_THE_REPORT
"""The claims that no concrete case can test."""

SUMMARIES = {id: LISTED[id].summary for id in [*CLAIMS, *THEOREMS]}
"""What each claim says, with each after those that it uses."""
