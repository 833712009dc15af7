"""The verdict on one theorem: for all sizes if its proof closes, and otherwise to a bound."""

import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from inspect import getsource
from itertools import groupby, islice
from textwrap import dedent
from typing import Any

from ..spec.verdicts import Verdict
from ..workers import Deadline, Unfinished, run_parts
from .all_sizes.catalogue import Reference, authors_code, is_built_in, load_theorem
from .all_sizes.goals import Build, Goal
from .all_sizes.guidance import open_steps
from .all_sizes.prover import Checker, disagreements, prove_goals, solver_for
from .all_sizes.results import AllSizesResult, OpenStep
from .all_sizes.theorem import Theorem
from .all_sizes.to_bound import TheoremAt, answers_within, sizes_up_to
from .logic.obligations import solver_version
from .logic.running_time import NotPolynomial, running_time
from .logic.tactics import Facts
from .sizes import Findings, Round, Sizes, Sweep

SIZE = 4
_AT_A_TIME = 1000
"""How many sizes are listed. There may be too many to list them all."""
_GLANCE_SECONDS = 4


@dataclass(frozen=True, kw_only=True)
class TheoremVerdict(Verdict):
    """`note` repeats the conclusion and the warning."""

    summary: str = ""
    open: tuple[OpenStep, ...] = ()
    is_valid: str = field(default="", repr=False)
    """The source's `is_valid` as its author wrote it."""
    conclusion: str = ""
    """What follows for the target: that it is NP-hard, or NP-complete."""
    warning: str = ""


def prove_theorem(
    theorem: Reference,
    *,
    size: int = SIZE,
    all_sizes: bool = False,
    solver: Checker = "z3",
    timeout: float | None = None,
    jobs: int | None = None,
) -> AllSizesResult:
    """One verdict. With `all_sizes`, which Coq and a built-in id imply, bounded is "unknown".

    Raises `InputError` for a mistake in the theorem's code.
    """
    if type(size) is not int or size < 0:
        raise ValueError(f"size must be a whole number from 0, not {size!r}")
    started, deadline, built_in = time.monotonic(), Deadline.after(timeout), is_built_in(theorem)
    run = _Run(load_theorem(theorem), size, solver, deadline, jobs)
    result = run.result(built_in, all_sizes or built_in or solver == "coq")
    [verdict] = result.verdicts
    return replace(result, verdicts=(replace(verdict, seconds=time.monotonic() - started),))


def prove_to_bound(
    theorem: Theorem, *, size: int = SIZE, timeout: float | None = None, jobs: int | None = None
) -> Verdict:
    """By grounding alone. The running time and the comparison with `spec` are left out."""
    run = _Run(theorem, size, "z3", Deadline.after(timeout), jobs)
    findings = run.swept(size, run.deadline)
    is_proved = all(finding.status == "proved" for finding in findings.values())
    vacuous = run.vacuous() if is_proved else None  # only a proof can be empty, or need a warning
    return (run.to_bound(findings) if vacuous is None else vacuous).verdicts[0]


def _goals(theorem: Theorem, built_in: bool) -> list[Goal]:
    """The reduction, and the target's membership if that would make it NP-complete."""
    if built_in:
        return [theorem.claim(theorem.id)]
    member = theorem.source.hard and theorem.target.membership
    return [
        replace(goal, id=id, facts=partial(_authors, theorem.id, goal.facts))
        for goal, id in [(theorem.goal, theorem.id), (member, f"{theorem.id}-target-in-np")]
        if goal
    ]


def _authors(name: str, facts: Callable[[], Facts]) -> Facts:
    with authors_code(name):
        return facts()


def _rank(sizes: Sizes) -> tuple[int, int, Sizes]:
    return max(sizes, default=0), sum(sizes), sizes


def _worker(sizes: Sizes) -> object:
    """Small sizes share one, since they are over before another has warmed up."""
    largest, total, _ = _rank(sizes)
    return largest if largest < SIZE else (largest, total) if largest == SIZE else sizes


def _rounds(count: int, bound: int) -> Iterator[Round]:
    sizes = sizes_up_to(count, bound)
    while some := list(islice(sizes, _AT_A_TIME)):
        runs = groupby(some, _worker)
        yield f"Sizes up to {max(some[-1], default=0)}", [list(run) for _, run in runs]


class _Run:
    def __init__(
        self, theorem: Theorem, size: int, solver: Checker, deadline: Deadline, jobs: int | None
    ) -> None:
        self.theorem, self.size, self.checker = theorem, size, solver
        self.deadline, self.jobs, self.warning = deadline, jobs, ""
        self.solver = solver_for(solver)
        self.method = f"grounding, {solver_version(self.solver)}"

    def result(self, built_in: bool, all_sizes: bool) -> AllSizesResult:
        theorem = self.theorem
        for program in theorem.programs:
            try:
                running_time(program)
            except NotPolynomial as reason:
                return self._unknown(f"{program.name} has no polynomial bound: {reason}")
        if (vacuous := self.vacuous()) is not None:
            return vacuous
        # A search for a proof takes longest where there is none, so small cases come first.
        bound = min(self.size, 2) if theorem.lemmas else self.size
        glance = Deadline.after((self.deadline.left(4 * _GLANCE_SECONDS) or 0) / 4)
        findings = {} if built_in else self.swept(bound, glance)
        statuses = {each.status for each in findings.values()}
        if "refuted" in statuses:
            return self.to_bound(findings)
        if any(each.false for each in findings.values()):
            return self.to_bound(self.swept(self.size, self.deadline))
        build, left = partial(_goals, theorem, built_in), self.deadline.left()
        tried = prove_goals(
            [goal.id for goal in build()],
            build,
            solver=self.checker,
            timeout=left if all_sizes or left is None else left / 2,
            jobs=self.jobs,
            explain=partial(open_steps, self.size),
        )
        verdict, *member = tried.verdicts
        fault = tried.faults.get(theorem.id)
        if fault is None or fault.kind in ("plan", "differs"):
            is_member = theorem.target.membership is not None and all(member)
            conclusion = self._conclusion(is_member) if verdict else ""
            return replace(tried, verdicts=(self._described(verdict, conclusion=conclusion),))
        if bound < self.size or statuses != {"proved"}:
            findings = self.swept(self.size, self.deadline)
        bounded = self.to_bound(findings, fault.steps)
        if not bounded:
            return bounded
        if theorem.goal.comparisons and (difference := self._disagreement(build)):
            return self._unknown(f"not proved: {difference}")
        [verdict] = bounded.verdicts
        names = ", ".join(step.name for step in fault.steps)
        note = (
            f"for all sizes it is {f'open at {names}' if names else f'not proved: {fault.words}'}"
        )
        verdict = replace(verdict, status="unknown" if all_sizes else "proved", note=note)
        return replace(bounded, verdicts=(verdict,))

    def vacuous(self) -> AllSizesResult | None:
        """The result, if no valid instance is found. Sets the warning."""
        part = partial(answers_within, self.theorem, self.size)
        [answers] = run_parts("Valid instances", [part], self.deadline, self.jobs)
        if isinstance(answers, Unfinished):
            if answers.so_far is None:
                return self._unknown(f"{answers.reason} before a valid instance was found")
        elif answers is None:
            return self._unknown(
                f"no valid instance was found with sizes up to {self.size}, so the theorem may be "
                "empty: check is_valid, or raise the size"
            )
        elif len(answers) == 1:
            self.warning = (
                f"every valid instance with sizes up to {self.size} has the answer "
                f"{'yes' if True in answers else 'no'}: check is_valid and solves"
            )
        return None

    def swept(self, bound: int, deadline: Deadline) -> Findings:
        """The finding at each size, until one refutes or time is up."""
        sweep = Sweep(partial(TheoremAt, self.theorem, self.solver, deadline), _rank, ["refuted"])
        rounds = _rounds(len(self.theorem.A.sizes), bound)
        return sweep.run([self.theorem.id], rounds, deadline, self.jobs)[0]

    def _disagreement(self, build: Build) -> str | None:
        part = partial(disagreements, build)
        [found] = run_parts("The definitions beside spec", [part], self.deadline, self.jobs)
        return found.reason if isinstance(found, Unfinished) else found[self.theorem.id]

    def to_bound(self, by_size: Findings, steps: Sequence[OpenStep] = ()) -> AllSizesResult:
        theorem, findings = self.theorem, list(by_size.values())
        short = [max(sizes, default=0) - 1 for sizes, x in by_size.items() if x.status != "proved"]
        notes = [f"not proved: {found.note}" for found in findings if found.note]
        reached = self._extent(min(short, default=self.size))
        verdict = Verdict(theorem.id, "proved", "bounded", reached, self.method)
        if refuted := findings[-1].counterexample:
            verdict = replace(verdict, status="refuted", extent=self._extent(self.size))
            return AllSizesResult((self._described(replace(verdict, counterexample=refuted)),))
        false = {name: x for found in reversed(findings) for name, x in found.false.items()}
        still = [OpenStep(name, x.reason, x) for name, x in sorted(false.items(), reverse=True)]
        still += [step for step in steps if step.name not in false]
        if false:
            notes.insert(0, "a certificate map is wrong, but no difference of answers was found")
        elif any(step.counterexample for step in still):
            after = "it may close once the false lemma is mended"
            still = [x if x.counterexample else replace(x, advice=after) for x in still]
            notes.insert(0, "a lemma is false, but no difference of answers was found")
        if notes or short:
            verdict = replace(
                verdict, status="unknown", note="\n".join([*dict.fromkeys(notes)][:2])
            )
        obligations = tuple(each for found in findings for each in found.obligations)
        return AllSizesResult((self._described(verdict, open=tuple(still)),), obligations)

    def _extent(self, bound: int) -> str:
        sizes = "".join(f"{name} ≤ {bound}, " for name in self.theorem.source.instance.size_names)
        return f"{sizes}numbers of any size" if bound >= 0 else "no size"

    def _conclusion(self, is_member: bool) -> str:
        theorem = self.theorem
        where = f" ({theorem.where or 'under the restriction'})" if theorem.restricted else ""
        target = theorem.target.name + where
        if not theorem.source.hard:
            return "the source's hardness is not cited, so none is claimed for the target"
        if is_member:
            return f"so the target {target} is NP-complete"
        return f"so the target {target} is NP-hard; that it is in NP is not proved"

    def _unknown(self, note: str) -> AllSizesResult:
        verdict = Verdict(self.theorem.id, "unknown", "bounded", "no size", self.method, note=note)
        return AllSizesResult((self._described(verdict),))

    def _described(self, verdict: Verdict, conclusion: str = "", **more: Any) -> TheoremVerdict:
        source, warning = self.theorem.source, self.warning
        is_valid = source.functions["is_valid"]
        try:
            text = dedent(getsource(getattr(is_valid, "source", is_valid)))
        except (OSError, TypeError):
            text = ""
        lines = [conclusion, warning and f"warning: {warning}", verdict.note]
        plain: dict[str, Any] = vars(verdict) | {
            "note": "\n".join(filter(None, lines)),
            "summary": self.theorem.summary
            or f"{source.name} reduces to {self.theorem.target.name}",
            "ranges_over": f"every valid {source.instance.__name__}",
        }
        return TheoremVerdict(
            **plain, is_valid=text, conclusion=conclusion, warning=warning, **more
        )
