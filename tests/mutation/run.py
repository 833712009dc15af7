"""Mutation testing: every change that mutmut makes to `spec/` must fail a test in `tests/spec/`.

A mutant that cannot change behaviour is listed, with the reason, in `equivalent.toml`. Any other
survivor fails the run, and so does an entry that no longer matches one. Arguments go to
`mutmut run`, such as `--max-children 1`.

mutmut changes the bodies of functions only. Tables at module level (the variants, the examples)
are not mutated; the tests compare them with values written out a second time.
"""

import ast
import re
import shutil
import subprocess
import sys
import tempfile
import tomllib
from collections import Counter
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent

CONFIGURATION = """
[tool.mutmut]
source_paths = ["overstow"]
pytest_add_cli_args = ["--import-mode=importlib"]
pytest_add_cli_args_test_selection = ["tests"]
"""

NO_SHRINKING = """
from hypothesis import Phase
settings.register_profile("mutation", settings(), phases=[Phase.explicit, Phase.generate])
settings.load_profile("mutation")
"""


def undecorated(source):
    """The same module with `f = property(f)` for `@property`, as mutmut skips what is decorated."""
    lines = source.splitlines(keepends=True)
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.FunctionDef):
            for decorator in reversed(node.decorator_list):
                lines[decorator.lineno - 1] = "\n"
                call = f"{node.name} = {ast.unparse(decorator)}({node.name})"
                lines[node.end_lineno - 1] += f"{' ' * node.col_offset}{call}\n"
    return "".join(lines)


def lay_out(scratch):
    """mutmut finds a module by its path, so `spec/` has to lie in a folder named `overstow`."""
    package = scratch / "overstow" / "spec"
    package.mkdir(parents=True)
    (package.parent / "__init__.py").touch()
    for file in (ROOT / "spec").glob("*.py"):
        (package / file.name).write_text(undecorated(file.read_text("utf-8")), "utf-8")
    # A mutated module imports mutmut, which the test of the imports would rightly refuse.
    left_out = shutil.ignore_patterns("__pycache__", "test_imports.py")
    shutil.copytree(ROOT / "tests" / "spec", scratch / "tests", ignore=left_out)
    conftest = (ROOT / "tests" / "conftest.py").read_text("utf-8")
    (scratch / "tests" / "conftest.py").write_text(conftest + NO_SHRINKING, "utf-8")
    (scratch / "pyproject.toml").write_text(CONFIGURATION, "utf-8")


def mutmut(scratch, *arguments):
    command = [sys.executable, "-m", "mutmut", *arguments]
    done = subprocess.run(command, cwd=scratch, capture_output=True, encoding="utf-8")
    if done.returncode:
        sys.exit(f"mutmut {arguments[0]} failed:\n{done.stdout[-4000:]}{done.stderr}")
    return done.stdout


def described(scratch, mutant):
    """A mutant's function and its change. Unlike its number, these outlast edits nearby."""
    function = re.sub(r"^overstow\.spec\.|(?<=\.)x[_ǁ]|__mutmut_\d+$", "", mutant)
    diff = mutmut(scratch, "show", mutant).splitlines()
    old, new = (
        " ".join(line[1:].strip() for line in diff if line[:1] == sign and line[:3] != sign * 3)
        for sign in "-+"
    )
    return function.replace("ǁ", "."), old, new


def complaints(alive, entries):
    """What keeps the mutants that are alive and the list of equivalent ones from being the same."""
    listed = Counter((e["function"], e["old"], e["new"]) for e in entries if e["reason"].strip())
    return [
        f"{title}: {function}\n  - {old}\n  + {new}"
        for title, mutants in [
            ("not killed", Counter(alive) - listed),
            ("listed as equivalent, but not a survivor", listed - Counter(alive)),
        ]
        for function, old, new in mutants
    ]


def main():
    entries = tomllib.loads((HERE / "equivalent.toml").read_text("utf-8")).get("mutant", [])
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        lay_out(scratch)
        print("Mutating spec/. This takes some minutes.", flush=True)
        mutmut(scratch, "run", *sys.argv[1:])
        results = mutmut(scratch, "results", "--all", "true")
        statuses = dict(re.findall(r"^\s*(overstow\.\S+): (.+)$", results, re.MULTILINE))
        if not statuses:
            sys.exit("mutmut reported no mutants")
        # `spec` has no unbounded loop, so a time-out is more likely a busy machine than a kill.
        alive = [described(scratch, name) for name in statuses if statuses[name] != "killed"]
    found = complaints(alive, entries)
    counts = ", ".join(f"{n} {status}" for status, n in Counter(statuses.values()).most_common())
    print(
        *found, f"{len(statuses)} mutants: {counts}; {len(entries)} listed as equivalent", sep="\n"
    )
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
