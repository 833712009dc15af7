"""From the proofs and the searches to a result for each step and each repair."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from ...spec.verdicts import Status, Verdict, worst
from ..logic.kernel.definitions import DEFINED
from ..logic.written import Step
from .goals import goal_id
from .inferences import Stated
from .outline import Excerpt, Outline
from .results import RepairResult, StepResult
from .searching import Searched


def _together(parts: Sequence[Verdict]) -> Verdict:
    status = worst(part.status for part in parts)
    weakest = [part for part in parts if part.status == status]
    weakest = [part for part in weakest if part.scope == "bounded"] or weakest
    extent = ", and ".join(dict.fromkeys(part.extent for part in weakest))
    return replace(weakest[0], extent=extent)


@dataclass(frozen=True)
class Judge:
    outline: Outline
    selection: Excerpt
    verdicts: Mapping[str, Verdict]
    """For all sizes, by the goal's id."""
    searches: Mapping[str, Searched]
    """By the name of the step as it is stated."""
    cases: Mapping[str, Searched]
    """For each step, whether a case meets its hypotheses."""

    def claims(self, names: Iterable[str]) -> Verdict:
        """One that is proved has no note here."""
        found = _together([self.verdicts[name] for name in names])
        return replace(found, note="" if found else f"{found.claim} is {found.note}")

    def inference(self, stated: Stated) -> Verdict:
        name, case = stated.name, self.cases[stated.step.id]
        found = self.searches[name] if name in self.searches else self.claims([goal_id(stated)])
        return replace(case, seconds=found.seconds) if found and not case else found

    def _mended(self, names: Iterable[str]) -> list[Verdict]:
        outline = self.outline
        return [self.inference(outline.repaired(name)) for name in names if name in outline.mended]

    @cached_property
    def steps(self) -> list[StepResult]:
        chosen = (s for s in self.outline.steps.values() if s.id in self.selection.written)
        steps = [self._step(step) for step in chosen]
        repaired = {s.id: s.repaired == "proved" for s in steps if s.status == "flawed"}
        return [self._with_dependencies(step, repaired) for step in steps]

    @property
    def status(self) -> Status:
        """Each step stands or is repaired, and the mended proof goes through.

        If none of the steps that were asked for has a formula, nothing is known.
        """
        checked = [step for step in self.steps if step.status != "not-mechanised"]
        is_asked = any(step.id in self.selection.named for step in checked)
        goes_through = is_asked and all(self._mended(self.selection.mended))
        return worst(["proved" if goes_through else "unknown", *(s.repaired for s in checked)])

    def _step(self, step: Step) -> StepResult:
        used = tuple(self.outline.steps_used(step.id, self.outline.written))
        result = StepResult(
            step.id, step.claim, step.place, step.statement, "not-mechanised", used, note=step.note
        )
        if stated := self.outline.written.get(step.id):
            found = self.inference(stated)
            result = replace(result, definitions=tuple(_definitions(stated)))
        elif step.theorems:
            found = self.claims(step.theorems)
            found = replace(found, extent=step.extent) if found and step.extent else found
            cited = (fact for name in step.theorems for fact in self.verdicts[name].assumes)
            assumes = tuple(dict.fromkeys([*step.assumes, *cited]))
            result = replace(result, theorems=tuple(step.theorems), assumes=assumes)
        else:
            return result
        result = replace(result, scope=found.scope, extent=found.extent, seconds=found.seconds)
        if isinstance(found, Searched) and found.counterexample:
            return self._flawed(result, found)
        note = " ".join(filter(None, [step.note, found.note]))
        result = replace(result, status="valid" if found else "unknown", note=note)
        if step.id in self.outline.flaws and not stated:  # only the reason that it gives is amiss
            return self._with_flaw(replace(result, repair=self._repair(step, found)))
        return result

    def _flawed(self, result: StepResult, search: Searched) -> StepResult:
        name, case, shown = result.id, search.counterexample, search.shown
        result = replace(result, status="flawed", counterexample=case, is_false=search.is_false)
        if name not in self.outline.flaws:
            return replace(result, explanation=search.explanation)
        found = _together(self._mended(self.selection.repairs[name]))
        theorems = self.outline.flaws[name].repair.theorems
        if found and found.scope == "all-sizes" and theorems:
            found = self.claims(theorems)
        repair = self._repair(self.outline.steps[name], found)
        if shown is None:
            return replace(result, repair=repair)
        repair = replace(repair, after=shown.after)
        return self._with_flaw(replace(result, repair=repair, broken=shown.broken))

    def _with_flaw(self, result: StepResult) -> StepResult:
        flaw = self.outline.flaws[result.id]
        kind = flaw.kind or flaw.flaw_class
        return replace(result, flaw_class=flaw.flaw_class, explanation=flaw.explanation, kind=kind)

    def _repair(self, step: Step, found: Verdict) -> RepairResult:
        outline, repair = self.outline, self.outline.flaws[step.id].repair
        own = outline.changed_by_repair(step.id)
        used = (n for part in own for n in outline.steps_used(part, outline.mended) if n not in own)
        return RepairResult(
            repair.statement,
            found.status,
            tuple(dict.fromkeys(used)),
            found.extent,
            note=found.note,
            scope=found.scope,
            theorems=(*repair.theorems, *step.theorems),
        )

    def _with_dependencies(self, step: StepResult, repaired: Mapping[str, bool]) -> StepResult:
        edges, ancestors = self.outline.uses[step.id], self.outline.behind(step.id)
        flaws = [flaw for flaw in repaired if flaw in ancestors]
        return replace(
            step,
            forward_references=tuple(used for used in edges if edges[used]["forward"]),
            rests_on_flaws=tuple(flaw for flaw in flaws if not repaired[flaw]),
            rests_on_repairs=tuple(flaw for flaw in flaws if repaired[flaw]),
        )


def _definitions(stated: Stated) -> Iterable[str]:
    """Those that it cites from its setting, by the first words of their docstrings."""
    for formula in stated.cited:
        if formula.kind == "application" and (defined := DEFINED.get(formula.parts[0])):
            yield re.split(r"[.:](?: |$)", defined.source.__doc__ or defined.source.__name__)[0]
