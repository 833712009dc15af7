"""The whole proof, as written and with every repair made, and what rests on what."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache
from graphlib import CycleError, TopologicalSorter
from itertools import accumulate
from typing import Any

from ..logic.written import Step
from .argument import Argument, BadOutline, Source
from .inferences import Stated


class NoSuchStep(ValueError):
    """A name is neither a step's nor a result's."""


def _names_of(step: str) -> list[str]:
    return [*accumulate(step.split("."), "{}.{}".format)]


def is_named(step: str, names: Sequence[str]) -> bool:
    """A name is a step's or a result's, such as prop-16 or prop-16.3. None means all."""
    return not names or any(name in names for name in _names_of(step))


@dataclass(frozen=True)
class Excerpt:
    """What has to be checked for a verdict on some steps."""

    named: list[str]
    repairs: dict[str, list[str]]
    """For each known flaw among or behind them, the mended steps that its repair must carry."""

    @property
    def written(self) -> set[str]:
        return {*self.named, *self.repairs}

    @property
    def mended(self) -> set[str]:
        return {*self.named, *(name for names in self.repairs.values() for name in names)}


class Outline:
    """`written` and `mended` have the steps that have a formula."""

    def __init__(self, argument: Argument) -> None:
        self.argument = argument
        self.steps = {step.id: step for step in argument.steps}
        if len(self.steps) < len(argument.steps):
            raise BadOutline("two steps have the same id")
        self.flaws = {step.id: flaw for step, flaw in argument.flaws.items()}
        changed = {s.id: s for flaw in self.flaws.values() for s in flaw.repair.changes}
        self.all_steps = self.steps | changed
        self.written = _stated(argument, self.steps.values(), is_mended=False)
        self.mended = _stated(argument, self.all_steps.values(), is_mended=True)
        for proof in self.written, self.mended:
            _require_no_circle({name: self.steps_used(name, proof) for name in proof})
        self.by_name = {s.name: s for s in (*self.written.values(), *self.mended.values())}
        for name, stated in self.mended.items():
            stated.proved_as = self.repaired(name)
        self.uses = {name: self._uses_of(name) for name in self.steps}
        _require_no_circle(self.uses)

    def steps_used(self, name: str, proof: Mapping[str, Stated]) -> list[str]:
        if name not in proof:
            return list(self.steps[name].after)
        return list(dict.fromkeys(use.step.id for use in proof[name].uses))

    def _uses_of(self, name: str) -> dict[str, dict[str, bool]]:
        """Each step that it uses, with whether that comes later, and whether only a repair does."""
        position, own = list(self.steps).index, self.steps_used(name, self.written)
        return {
            used: {"forward": position(used) > position(name), "repair": used not in own}
            for used in (*own, *self._used_when_mended(name))
        }

    def _used_when_mended(self, name: str) -> Iterator[str]:
        """Only written steps: one that a repair brings in gives way to those that it uses."""
        for used in self.steps_used(name, self.mended):
            yield from [used] if used in self.steps else self._used_when_mended(used)

    def behind(self, *steps: str) -> set[str]:
        """The steps that these use, those that they use in turn, and so on."""
        used = {name for step in steps for name in self.uses[step]}
        return used | self.behind(*used) if used else used

    def graph(self) -> Any:
        import networkx as nx  # it takes longer to load than a short audit

        graph: nx.DiGraph[str] = nx.DiGraph()
        graph.add_nodes_from((name, {"claim": step.claim}) for name, step in self.steps.items())
        for name, uses in self.uses.items():
            graph.add_edges_from((used, name, flags) for used, flags in uses.items())
        return graph

    def repaired(self, name: str) -> Stated:
        """The mended step; or the written one, if that has no known flaw and says the same."""
        mended, written = self.mended[name], self.written.get(name)
        if written is None or name in self.flaws:
            return mended
        one, other = ({*s.hypotheses[len(s.standing) :], s.then} for s in (written, mended))
        return written if one == other else mended

    def steps_named(self, names: Sequence[str]) -> list[str]:
        known = {name for step in self.steps for name in _names_of(step)}
        for name in names:
            if name not in known:
                near = "".join(f"; try {other}" for other in get_close_matches(name, known, 1))
                raise NoSuchStep(f"there is no step {name}{near}")
        return [step for step in self.steps if is_named(step, names)]

    def selection(self, names: Sequence[str] = ()) -> Excerpt:
        """A flaw behind the named steps needs repairing only as far as they rest on it."""
        named = self.steps_named(names)
        wanted = {*named, *self.behind(*named)}
        repairs = {}
        for name in self.written:
            if name in self.flaws and name in wanted:
                needed = wanted | {*self.changed_by_repair(name)}
                affected = self.affected_by_repair(name)
                repairs[name] = [n for n in affected if name in named or n in needed]
        return Excerpt(named, repairs)

    def to_prove(self, selection: Excerpt) -> list[Stated]:
        """The inferences of the selection that are expected to hold."""
        written = (s for n, s in self.written.items() if n in selection.written - {*self.flaws})
        mended = (self.repaired(name) for name in self.mended if name in selection.mended)
        return list(dict.fromkeys([*written, *mended]))

    def theorems(self, selection: Excerpt) -> list[str]:
        """The other goals on which its verdicts rest."""
        ids = [name for flaw in selection.repairs for name in self.flaws[flaw].repair.theorems]
        ids += [name for step in selection.named for name in self.steps[step].theorems]
        return list(dict.fromkeys(ids))

    def changed_by_repair(self, name: str) -> list[str]:
        return [name, *(step.id for step in self.flaws[name].repair.changes)]

    def affected_by_repair(self, name: str) -> list[str]:
        """The steps of the mended proof that must follow for the step's repair to be proved."""
        changed = self.changed_by_repair(name)
        users = (n for n in self.mended if set(self.steps_used(n, self.mended)) & set(changed))
        return list(dict.fromkeys([*changed, *users]))


@cache
def outline_of(source: Source) -> Outline:
    """A forked worker finds it ready."""
    return Outline(source())


def _stated(argument: Argument, steps: Iterable[Step], is_mended: bool) -> dict[str, Stated]:
    proof: dict[Step, Stated] = {}
    proof |= {step: Stated(step, argument, proof, is_mended) for step in steps if step.says}
    for step, stated in proof.items():
        for use in stated.uses:
            if use.step not in proof:
                fault = "is not among the steps" if use.step.says else "has no formula"
                raise BadOutline(f"{step.id} uses {use.step.id}, which {fault}", step)
    return {step.id: stated for step, stated in proof.items()}


def _require_no_circle(uses: Mapping[str, Iterable[str]]) -> None:
    try:
        TopologicalSorter(uses).prepare()
    except CycleError as error:
        raise BadOutline(f"the argument is circular: {' → '.join(error.args[1][:-1])}") from None
