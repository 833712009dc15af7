"""Hunts a smallest counterexample to a user's own claim about legal assignments."""

import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import z3

from ..solvers.workers import Deadline
from ..spec.cargo import Location, Transport
from ..spec.claims import quantities
from ..spec.verdicts import Counterexample, Verdict
from .bounded import by_size, patience, verdict_on
from .expressions import Expression
from .lemmas import Lemmas
from .obligations import solver_version
from .one_size import Finding
from .replay import replayed, search
from .sizes import Bounds
from .steps import Checker, Step
from .terms import ZERO, Formula, Number, negation, truth
from .witnesses import Witnesses
from .world import World


class Symbols:
    """An MSC* instance of one size with a legal assignment of its MLO instance, as Z3 terms."""

    def __init__(self, world: World) -> None:
        self._world, terms = world, world.quantities
        self.n: int = world.instance.n
        self.m: int = world.instance.m
        self.k: Number = terms["k"]
        self.allowed: Number = terms["allowed"]
        self.overstows: Number = terms["overstows"]
        self.blocker_overstows: Number = terms["blocker_overstows"]
        self.expensive: Number = terms["expensive"]
        self.misplaced: Number = terms["misplaced"]

    def member(self, i: int, j: int) -> Formula:
        """s_i ∈ C_j"""
        return self._world.instance.member[i, j]

    def count(self, transport: Transport, location: Location) -> Number:
        """α^free(t)_l, for a free transport."""
        return self._world.assignment.count[transport, location]

    def caused(self, transport: Transport) -> Number:
        """#LO(t) (equation 8)."""
        return self._world.assignment.caused.get(transport, ZERO)

    def on_off(self, j: int, port: int) -> Formula:
        """port ∈ O_j (Definition 4)."""
        return self._world.assignment.on_off[j][port]


UserClaim = Callable[[Symbols], Formula | bool]


def refute(
    claim: str | UserClaim,
    *,
    elements: int = 6,
    sets: int = 6,
    timeout: float | None = None,
    jobs: int | None = None,
) -> Verdict:
    """Is "refuted", with a counterexample of least n + m, or "proved" within the bounds."""
    parsed = Expression(claim) if isinstance(claim, str) else claim
    name = parsed.text if isinstance(parsed, Expression) else getattr(claim, "__name__", "claim")
    bounds = Bounds(elements, sets)
    decide = partial(_decide_size, claim=parsed, seconds=patience(timeout))
    findings = by_size([name], decide, bounds, Deadline.after(timeout), jobs)
    return verdict_on(name, findings[name], bounds, solver_version("z3"))


def _decide_size(
    n: int, m: int, names: Sequence[str], claim: Expression | UserClaim, seconds: float | None
) -> dict[str, Finding]:
    started = time.monotonic()
    finding = _decide(World(n, m), claim, Deadline.after(seconds))
    return {names[0]: replace(finding, seconds=time.monotonic() - started)}


def _formula(world: World, claim: Expression | UserClaim) -> Formula:
    if isinstance(claim, Expression):
        return claim.formula(world.quantities)
    formula = claim(Symbols(world))
    if isinstance(formula, bool):
        return truth(formula)
    if not z3.is_bool(formula):
        raise TypeError(f"a claim must return a Z3 formula or a bool, not {formula!r}")
    return formula


def _decide(world: World, claim: Expression | UserClaim, deadline: Deadline) -> Finding:
    goal, given = _formula(world, claim), [world.instance.is_valid, world.assignment.legal]
    lemmas, checker = Lemmas(world), Checker("refute", "z3")
    proved = Finding("proved", hypotheses_met=Witnesses(world).meeting(given) is not None)

    # First with the assignment hidden behind its totals, which settles most true claims at once.
    summary = [step for step in (lemmas.total_cost, lemmas.x_is_needed) if checker.prove(step)]
    opaque = {**lemmas.totals, "misplaced": world.assignment.misplaced}
    by_totals = Step("the claim", given, [goal], summary, opaque).query()
    if search([by_totals], deadline.left(at_most=2)) == z3.unsat:
        return replace(proved, by_lemmas=True)

    details = [step for c in lemmas.columns for step in (c.tidy_if_fits, c.ports_agree)]
    details += [step for e in lemmas.elements for step in (e.costs_0_or_2, e.pays_if_misplaced)]
    known = [step.statement for step in (*summary, *details) if checker.prove(step)]
    model = search([*known, *given, negation(goal)], deadline.left())
    if not isinstance(model, z3.ModelRef):
        return proved if model == z3.unsat else Finding("unknown", note="Z3 gave up")
    case = replayed(world, model)
    values = quantities(case)
    if isinstance(claim, Expression) and claim.holds(values):
        return Finding("unknown", note="Z3's counterexample does not replay through spec")
    reason = "the claim is false of this legal assignment"
    found = Counterexample(case.problem, reason, case.instance, case.assignment, None, values)
    return Finding("refuted", found)
