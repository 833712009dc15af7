"""Obligations as SMT-LIB 2.6 scripts: making them, putting them to a solver, and exporting them."""

import json
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Literal

import z3

from ...formats.output import write_whole
from ...workers import milliseconds

Answer = Literal["sat", "unsat", "unknown"]
SolverName = Literal["z3", "cvc5"]

_OF_THE_KERNEL = "(set-logic QF_UFLIA)", "(set-logic QF_UFNIA)"


class SolverMissing(RuntimeError):
    """The solver asked for is not installed."""


@dataclass(frozen=True)
class Obligation:
    """A script with one `check-sat`, and the answer that the proof needs.

    "unsat" proves a step. "sat" shows that a step's hypotheses can be met.
    """

    name: str
    script: str
    expected: Literal["sat", "unsat"] = "unsat"


def script_of(assertions: Iterable[z3.BoolRef], logic: str) -> str:
    """A script that asks whether the assertions can hold together."""
    solver = z3.Solver()
    solver.add(*assertions)
    return f"(set-logic {logic})\n{solver.sexpr()}(check-sat)\n"


def ask(
    script: str, solver: SolverName = "z3", timeout: float | None = None, seed: int = 0
) -> Answer:
    """The solver's answer to a script. It is never told which answer is expected."""
    return (_ask_z3 if solver == "z3" else _ask_cvc5)(script, timeout, seed)


@cache
def _shared() -> z3.Context:
    return z3.Context(model=False, rlimit=300_000, timeout=1000)


def _ask_z3(script: str, timeout: float | None, seed: int) -> Answer:
    """Most steps are over before a new solver has started, so a shared one has a short try."""
    logic, _, rest = script.partition("\n")
    if not seed and logic in _OF_THE_KERNEL and len(script) < 100_000:
        try:
            output = z3.Z3_eval_smtlib2_string(_shared().ref(), f"(push)\n{rest}\n(pop)")
            if (answer := _answer(output.strip())) != "unknown":
                return answer
        except z3.Z3Exception:  # it may not have forgotten the script
            _shared.cache_clear()
    solver = z3.SimpleSolver()
    solver.set(random_seed=seed)
    solver.from_string(script)
    return check(solver, timeout)


def check(solver: z3.Solver, timeout: float | None) -> Answer:
    """Z3's answer to what it has been told."""
    if timeout is None:
        return _answer(str(solver.check()))
    solver.set(timeout=milliseconds(timeout))
    answer = _answer(str(solver.check()))
    solver.set(timeout=2**32 - 1)  # Z3's "never", for the next query
    return answer


def _ask_cvc5(script: str, timeout: float | None, seed: int) -> Answer:
    solver_version("cvc5")
    import cvc5

    solver = cvc5.Solver(cvc5.TermManager())
    solver.setOption("seed", str(seed))
    solver.setOption("strict-parsing", "true")  # anything but standard SMT-LIB is an error
    if timeout is not None:
        solver.setOption("tlimit-per", str(milliseconds(timeout)))
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, script, "obligation")
    output = ""
    while not (command := parser.nextCommand()).isNull():
        output += command.invoke(solver, parser.getSymbolManager())
    return _answer(output.strip())


def _answer(output: str) -> Answer:
    if output == "unsat":
        return "unsat"
    return "sat" if output == "sat" else "unknown"


def solver_version(solver: SolverName) -> str:
    """Such as "Z3 5.5.0"."""
    if solver == "z3":
        return f"Z3 {z3.get_version_string()}"
    if solver != "cvc5":
        raise ValueError(f"no solver {solver!r}; there are z3 and cvc5")
    try:
        import cvc5
    except ImportError:
        raise SolverMissing("cvc5 is not installed: in the clone, pip install '.[cvc5]'") from None
    return f"cvc5 {cvc5.__version__}"


def export(obligations: Sequence[Obligation], folder: Path) -> None:
    """Write a file for each obligation, and then `index.json`, which lists them."""
    folder.mkdir(parents=True, exist_ok=True)
    index = []
    for number, obligation in enumerate(obligations, start=1):
        file = f"{number:05}-{re.sub(r'[^A-Za-z0-9.]+', '-', obligation.name).strip('-')}.smt2"
        logic, _, rest = obligation.script.partition("\n")
        write_whole(
            folder / file,
            f"; {obligation.name}\n(set-info :smt-lib-version 2.6)\n{logic}\n"
            f"(set-info :status {obligation.expected})\n{rest}",
        )
        index.append({"file": file, "name": obligation.name, "expected": obligation.expected})
    write_whole(folder / "index.json", json.dumps({"version": 1, "obligations": index}, indent=1))
