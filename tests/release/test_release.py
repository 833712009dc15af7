"""All that a release offered is still there.

Each JSON file here is what `offer()` gave with that release installed, less the optional packages:
the output of this file as a script, run from the root of the release's checkout.
The first release's record has no types.
"""

import dataclasses
import importlib
import inspect
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

SMALL = "--elements 1 --sets 1"
RUNS = [
    f"prove prop-19 {SMALL}",
    "prove lemma-10 --all-sizes",
    f"prove prop-19 --reduction threshold-low {SMALL}",
    "prove --timeout 0.001",
    "prove no-such-claim",
    f"refute misplaced==0 {SMALL}",
    f"refute misplaced<=n {SMALL}",
    "check --examples 4 --seed 7",
    f"check --exhaustive {SMALL}",
    f"check --exhaustive --reduction threshold-low {SMALL}",
    "check examples/example-8.json",
    "check examples/no-such-file.json",
    "audit --elements 2 --sets 2",
    "verify --quick",
    "reduce examples/example-8.json",
    "reduce examples/example-8.json -o OUT/reduced.json",
    "draw examples/example-8.json -o OUT/picture.svg",
    "solve examples/example-3.json",
    "score examples/example-3.json examples/example-3-assignment.json",
    "prove two-high",
    "check --theorem set-cover --examples 4 --seed 7",
    "check --theorem two-high --examples 4 --seed 7",
    "check --exhaustive --reduction one-overstow --points 3 --arcs 3",
    "check examples/five-arcs.json",
    "reduce examples/five-arcs.json",
    "refute overstows>=2*n*m",
    "refute overstows<=30 --all-sizes",
    "audit prop-18.second-exchange",
]
OFFERS = [json.loads(f.read_text("utf-8")) for f in sorted(Path(__file__).parent.glob("*.json"))]


def parameters(function):
    """Those that can go by position, in order; all that can go by name; and those required."""
    found = [p for p in inspect.signature(function).parameters.values() if p.name[0] != "_"]
    named = [p for p in found if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)]
    return {
        "by position": [p.name for p in named if p.kind != p.KEYWORD_ONLY],
        "by name": [p.name for p in named],
        "required": [p.name for p in named if p.default is p.empty],
    }


def shape(value):
    if inspect.isclass(value):
        ours = [c for c in value.__mro__ if c.__module__.startswith("overstow.")]
        members = {name for c in ours for name in vars(c) if name[0] != "_"}
        if dataclasses.is_dataclass(value):
            members |= {f.name for f in dataclasses.fields(value) if f.name[0] != "_"}
        built_by_users = dataclasses.is_dataclass(value) or issubclass(value, tuple)
        bases = [c.__name__ for c in value.__mro__ if issubclass(c, Exception)]
        return {"has": sorted(members) + bases} | (parameters(value) if built_by_users else {})
    if inspect.isfunction(value):
        return parameters(value)
    return {"has": list(value)} if type(value) in (dict, tuple, list) else {}


def api(root):
    table = re.findall(
        r"^\| `(overstow[\w.]+)` \|(.*)", (root / "docs/api.md").read_text("utf-8"), re.M
    )
    return {
        f"{module}.{name}": shape(getattr(importlib.import_module(module), name))
        for module, names in table
        for name in re.findall(r"`(\w+)`", names)
    }


def options():
    from overstow.cli.commands import overstow

    return {
        name: sorted(
            f"{flag} {choice}".strip()
            for option in command.params
            for flag in option.opts + option.secondary_opts
            if flag.startswith("-")
            for choice in ["", *getattr(option.type, "choices", ())]
        )
        for name, command in overstow.commands.items()
    }


def keys(document, path=""):
    """The path to every key. Under `values` and `trials` the keys are data."""
    if isinstance(document, list):
        return {key for item in document for key in keys(item, path)}
    if not isinstance(document, dict) or path.endswith(("values", "trials")):
        return {path}
    return {path}.union(*(keys(value, f"{path}/{key}") for key, value in document.items()))


def types(document, path=""):
    """The types found at each path, null aside."""
    if isinstance(document, list):
        below = [types(item, f"{path}[]") for item in document]
    elif isinstance(document, dict) and not path.endswith(("values", "trials")):
        below = [types(value, f"{path}/{key}") for key, value in document.items()]
    else:
        return set() if document is None else {f"{path}: {type(document).__name__}"}
    return set().union(*below)


def outcome(root, line):
    with tempfile.TemporaryDirectory() as folder:
        arguments = [word.replace("OUT", folder) for word in line.split()]
        command = [sys.executable, "-m", "overstow.cli", *arguments, "--json"]
        run = subprocess.run(command, cwd=root, capture_output=True, check=False)
    document = json.loads(run.stdout or "null")
    return {
        "exit": run.returncode,
        "keys": sorted(keys(document)),
        "types": sorted(types(document)),
    }


def offer(root):
    return {"api": api(root), "options": options(), "runs": {r: outcome(root, r) for r in RUNS}}


def test_there_is_a_release_to_hold():
    assert OFFERS


@pytest.mark.parametrize("released", OFFERS)
def test_every_name_keeps_its_arguments_and_fields(root, released):
    today = api(root)
    for name, then in released["api"].items():
        now = today[name]
        assert set(then.get("has", [])) <= set(now.get("has", [])), name
        if "required" in then:
            assert now["by position"][: len(then["by position"])] == then["by position"], name
            assert set(then["by name"]) <= set(now["by name"]), name
            assert set(now["required"]) <= set(then["required"]), name


@pytest.mark.parametrize("released", OFFERS)
def test_every_command_keeps_its_options(released):
    today = options()
    for command, flags in released["options"].items():
        # --theorem now takes a file too, so it lists no choices. The runs try its old ones.
        offered = {flag for flag in flags if not flag.startswith("--theorem ")}
        assert offered - set(today[command]) == set(), command


@pytest.mark.slow
@pytest.mark.parametrize("line", sorted({line for each in OFFERS for line in each["runs"]}))
def test_a_command_keeps_its_exit_code_and_its_json_keys_with_their_types(root, line):
    now = outcome(root, line)
    for then in (each["runs"][line] for each in OFFERS if line in each["runs"]):
        assert now["exit"] == then["exit"]
        assert set(then["keys"]) - set(now["keys"]) == set()
        assert set(then.get("types", [])) - set(now["types"]) == set()


if __name__ == "__main__":
    sections = [
        f' "{part}": {{\n'
        + ",\n".join(f"  {json.dumps(k)}: {json.dumps(v)}" for k, v in rows.items())
        + "\n }"
        for part, rows in offer(Path.cwd()).items()
    ]
    print("{\n" + ",\n".join(sections) + "\n}")
