"""Imports run one way. That `spec` needs the standard library alone is in tests/spec."""

import ast
import re
import tomllib
from importlib.util import resolve_name

import pytest

LAYERS = {
    "": ["spec", "workers", "solvers", "formats", "proofs", "generators", "report", "cli"],
    "proofs": [
        *("logic", "sizes", "all_sizes", "language", "bounded", "audit", "theorems", "queries"),
        *("reductions", "proving"),
    ],
}
"""In each folder, a part imports only those before it."""
EXCEPTIONS = {
    "proofs/all_sizes/repairs/__init__.py": "proofs.audit.",  # in a function, to list its goals
    "proofs/theorems/zero_shift.py": "proofs.load_theorem",  # as a user's file would
    "lemmas": "proofs.language.",
}
"""What a file, or a folder or module of this name, may import out of turn."""


def imports(root, files):
    """The full name of everything in overstow that the files import, at any depth."""
    everything = set()
    for file in files:
        found = set()
        package = ".".join(("overstow", *file.relative_to(root).parent.parts))
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                found |= {alias.name for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                module = resolve_name("." * node.level + (node.module or ""), package)
                found |= {f"{module}.{alias.name}" for alias in node.names}
        ours = {name.removeprefix("overstow.") for name in found if name.startswith("overstow.")}
        places = file.relative_to(root).as_posix(), file.parent.name, file.stem
        late = tuple(EXCEPTIONS[place] for place in places if place in EXCEPTIONS)
        everything |= {name for name in ours if not name.startswith(late)}
    return everything


@pytest.mark.parametrize(("folder", "part"), [(f, part) for f in LAYERS for part in LAYERS[f]])
def test_a_part_imports_only_those_before_it(root, folder, part):
    files = [*(root / folder / part).rglob("*.py"), *(root / folder).glob(f"{part}.py")]
    prefix = f"{folder}." if folder else ""
    inside = [name.removeprefix(prefix) for name in imports(root, files) if name.startswith(prefix)]
    assert files
    allowed = LAYERS[folder][: LAYERS[folder].index(part) + 1]
    assert [name for name in inside if name.split(".")[0] not in allowed] == []


def test_every_part_of_proofs_has_its_layer(root):
    assert {f.stem for f in (root / "proofs").glob("[!_]*")} - {"py", "moves"} == set(
        LAYERS["proofs"]
    )


def test_the_logic_knows_nothing_of_the_report(root):
    used = imports(root, (root / "proofs/logic").rglob("*.py"))
    assert [name for name in used if name.startswith(("spec.", "solvers.", "generators."))] == []


def test_the_mlo_solver_sees_neither_the_reduction_nor_set_cover(root):
    both_sides = {"__init__.py", "oracles.py", "set_cover.py", "colouring.py"}
    used = imports(root, (f for f in (root / "solvers").glob("*.py") if f.name not in both_sides))
    of_spec = {name.split(".")[1] for name in used if name.startswith("spec.")}
    assert of_spec == {"assignment", "cargo", "errors", "instance", "overstows"}
    assert not [name for name in used if re.search("set_cover|colouring|oracles", name)]


def test_every_package_is_listed_for_the_wheel(root):
    listed = tomllib.loads((root / "pyproject.toml").read_text("utf-8"))["tool"]["setuptools"]
    folders = {f.parent.relative_to(root) for top in LAYERS[""] for f in (root / top).rglob("*.py")}
    assert set(listed["packages"]) == {".".join(("overstow", *f.parts)) for f in folders}
