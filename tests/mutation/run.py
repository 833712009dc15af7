"""Mutation testing: each change that mutmut's operators make to `spec/` is put to two judges.

unit-tests   A change to a function must fail a test in `tests/spec/`.
comparison   A change to a definition must leave the claims about it unproved for all sizes.

Each judge has a list, JUDGE.toml. `left_out` names the places that it does not try, and `survivor`
says what it lets through, and how many. The run fails unless that is exactly what happens.

Each mutant is imported afresh in a process of its own. `mutmut run` would switch it on in a
process that has already read the formulas of `spec` and built its constants.
"""

import argparse
import difflib
import gc
import os
import resource
import sys
import tomllib
from collections import Counter
from contextlib import suppress
from fnmatch import fnmatchcase
from importlib import import_module
from importlib.machinery import SourceFileLoader
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import libcst as cst
import pytest
from hypothesis import Phase, settings
from mutmut.mutation.mutators import mutation_operators

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
CPU_SECONDS, BYTES = 120, 2**31
OUTCOMES = ["survived", "raised", "failed a test", "differed", "failed the proof", "hung"]


class Mutant(NamedTuple):
    place: str
    """Such as `instance.Instance.locations`. Within a `raise` it ends in `.raise`."""
    old: str
    new: str
    source: str
    in_function: bool = True

    @property
    def module(self):
        return self.place.partition(".")[0]


def mutants(file):
    module = cst.parse_module(file.read_text("utf-8"))
    parts = [module.code_for_node(statement) for statement in module.body]
    for index, statement in enumerate(module.body):
        for place, in_function, node, changed in changes(statement, file.stem, False):
            code = module.code_for_node(statement.deep_replace(node, changed))
            diff = list(difflib.unified_diff(parts[index].splitlines(), code.splitlines()))[2:]
            old, new = (" ".join(x[1:].strip() for x in diff if x[0] == sign) for sign in "-+")
            source = "".join([*parts[:index], code, *parts[index + 1 :]])
            yield Mutant(place, old, new, source, in_function)


def changes(node, place, in_function):
    match node:
        case cst.Annotation() | cst.Decorator():
            return
        case cst.ClassDef(name=name) | cst.FunctionDef(name=name):
            place, in_function = f"{place}.{name.value}", isinstance(node, cst.FunctionDef)
        case cst.Assign(targets=[cst.AssignTarget(target=name)]) | cst.AnnAssign(target=name):
            place += "" if in_function else f".{cst.Module([]).code_for_node(name)}"
        case cst.Raise():
            place += ".raise"
    for kind, _, operator in mutation_operators:
        if isinstance(node, kind):
            yield from ((place, in_function, node, changed) for changed in operator(node))
    for child in node.children:
        yield from changes(child, place, in_function)


def matches(place, patterns):
    return any(fnmatchcase(place, pattern) for pattern in patterns)


class NoShrinking:
    def pytest_collection(self):
        settings.register_profile("mutation", settings(), phases=[Phase.explicit, Phase.generate])
        settings.load_profile("mutation")


def unit_tests(mutant):
    """The module's own tests come first, as they stop most of its mutants."""
    tests = ROOT / "tests" / "spec"
    options = ["-qx", "--tb=no", "--assert=plain", "-p", "no:cacheprovider"]
    os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
    for path in filter(Path.exists, [tests / f"test_{mutant.module}.py", tests]):
        if pytest.main([*options, str(path)], [NoShrinking()]):
            return "failed a test"
    return "survived"


def comparison(mutant):
    """One claim stands for each definition: of those that rest on it, the least compared."""
    from overstow.proofs.all_sizes.catalogue import goals
    from overstow.spec.theorems import BEYOND_THE_REPORT, SUMMARIES

    of_set_cover = ["set_cover.*", "reduction.*", "claims.*", "enumeration.*cover*", "*_of"]
    if mutant.module in ("arcs", "two_high"):
        claims = ["two-high"]
    elif matches(mutant.place, of_set_cover):
        claims = [claim for claim in SUMMARIES if claim not in BEYOND_THE_REPORT]
    else:
        claims = ["in-np"]
    compare, *arguments = goals(claims[:1])[0].comparisons[-1]
    if compare(*arguments):
        return "differed"
    # The logic reads its formulas from these two, so there a mutant may change the theorem.
    if mutant.module in ("reduction", "two_high") and not all(map(closes, goals(claims))):
        return "failed the proof"
    return "survived"


CLOSED = set()


def closes(goal):
    from overstow.proofs.all_sizes.goals import STEP_SECONDS
    from overstow.proofs.all_sizes.plan import plan
    from overstow.proofs.logic.obligations import ask

    steps = plan(goal)
    for step in steps.obligations:
        if (step.script, step.expected) not in CLOSED:
            if ask(step.script, "z3", STEP_SECONDS) != step.expected:
                return False
            CLOSED.add((step.script, step.expected))
    return not steps.fault


JUDGES = {"comparison": comparison, "unit-tests": unit_tests}


def forget_the_project():
    for name in [name for name in sys.modules if name.partition(".")[0] in ("overstow", "tests")]:
        del sys.modules[name]


def start(judge, mutant):
    """A process that imports the mutant in place of its module, and exits with the outcome."""
    if child := os.fork():
        return child
    outcome, name, get_code = "raised", f"overstow.spec.{mutant.module}", SourceFileLoader.get_code
    with suppress(BaseException):
        resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS, CPU_SECONDS))
        resource.setrlimit(resource.RLIMIT_DATA, (BYTES, BYTES))
        for stream in 1, 2:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
        SourceFileLoader.get_code = lambda self, wanted: (
            compile(mutant.source, self.path, "exec") if wanted == name else get_code(self, wanted)
        )
        import_module(name)
        outcome = judge(mutant)
    os._exit(OUTCOMES.index(outcome))


def outcomes(judge, tried, children):
    waiting, running = tried[::-1], {}
    while waiting or running:
        if waiting and len(running) < children:
            mutant = waiting.pop()
            running[start(judge, mutant)] = mutant
        else:
            child, status = os.wait()
            code = os.waitstatus_to_exitcode(status)
            yield running.pop(child), OUTCOMES[code] if code >= 0 else "hung"


def warm_up(judge):
    """The judge must pass `spec` as it is. The libraries that it loads stay loaded."""
    for module in "cargo", "reduction", "two_high":
        same = Mutant(f"{module}.", "", "", (ROOT / "spec" / f"{module}.py").read_text("utf-8"))
        here = judge(same)
        forget_the_project()
        if {here, dict(outcomes(judge, [same], 1))[same]} != {"survived"}:
            sys.exit("spec/ fails before any mutation")
    gc.collect()
    gc.freeze()


def complaints(survivors, entries):
    """An entry is for those in its `places` with its `old` and `new` in the lines that changed."""
    for entry in entries:
        its = [
            mutant
            for mutant in survivors
            if matches(mutant.place, entry["places"])
            and entry.get("old", "") in mutant.old
            and entry.get("new", "") in mutant.new
        ]
        survivors = [mutant for mutant in survivors if mutant not in its]
        if len(its) != entry["count"] or not entry["reason"]:
            yield f"{len(its)} survive, and {entry['count']} are listed: {entry['reason']}"
            yield from map(shown, its)
    yield from (f"not stopped: {shown(mutant)}" for mutant in survivors)


def shown(mutant):
    return f"{mutant.place}\n  - {mutant.old}\n  + {mutant.new}"


def passes(name, everything, children):
    listed = tomllib.loads((HERE / f"{name}.toml").read_text("utf-8"))
    left_out = [place for entry in listed.get("left_out", []) for place in entry["places"]]
    # The unit tests compare the tables of `spec` with values that are written out a second time.
    offered = [mutant for mutant in everything if mutant.in_function or name == "comparison"]
    tried = [mutant for mutant in offered if not matches(mutant.place, left_out)]
    print(f"{name}: trying {len(tried)} of {len(offered)} mutants", flush=True)
    warm_up(JUDGES[name])
    found = dict(outcomes(JUDGES[name], tried, children))
    survivors = [mutant for mutant in tried if found[mutant] == "survived"]
    faults = [
        f"no such place: {p}" for p in left_out if not any(matches(m.place, [p]) for m in offered)
    ]
    faults += complaints(survivors, listed.get("survivor", []))
    counts = ", ".join(f"{n} {outcome}" for outcome, n in Counter(found.values()).most_common())
    print(*faults, f"{name}: {counts}", sep="\n", flush=True)
    return not faults


def all_mutants():
    files = sorted((ROOT / "spec").glob("*.py"))
    return list(dict.fromkeys(mutant for file in files for mutant in mutants(file)))


def main():
    parser = argparse.ArgumentParser(description="Mutation testing of spec/.")
    parser.add_argument("--judge", choices=JUDGES, help="only this one")
    parser.add_argument("--max-children", type=int, default=os.cpu_count(), metavar="N")
    options, everything = parser.parse_args(), all_mutants()
    names = [options.judge] if options.judge else JUDGES
    with TemporaryDirectory() as sys.pycache_prefix:
        sys.dont_write_bytecode = False
        passed = [passes(name, everything, max(1, options.max_children)) for name in names]
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
