import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

import pytest

from overstow.cli import main
from overstow.cli.commands import overstow as group

HEAVY = {"z3", "cvc5", "ortools", "hypothesis", "networkx"}


def loaded_by(*arguments):
    script = (
        "import sys; from overstow.cli.main import run; code = run(sys.argv[1:]);"
        "print(*sys.modules, file=sys.stderr); sys.exit(code)"
    )
    command = [sys.executable, "-c", script, *arguments]
    return HEAVY & set(
        subprocess.run(command, capture_output=True, check=True).stderr.decode().split()
    )


@pytest.mark.parametrize("line", ["--help", "--version", "prove --help", "reduce example-8.json"])
@pytest.mark.sweep
def test_what_needs_no_solver_loads_none(line):
    assert loaded_by(*line.split()) == set()


def test_the_version_is_the_distributions(overstow):
    assert overstow("--version") == (0, f"overstow {version('overstow')}\n", "")


@pytest.mark.parametrize("name", group.commands)
def test_each_command_has_help_and_json(overstow, name):
    code, out, _ = overstow(f"{name} --help")
    assert code == 0
    assert "--json" in out


def test_no_arguments_show_the_commands(overstow):
    code, _, err = overstow("")
    assert code == 2
    assert all(name in err for name in group.commands)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("proof", "No such command"),
        ("prove prop-15", "prop-19"),
        ("prove --elements 0", "0 is below 1"),
        ("prove --sets 65", "--max-bound"),
        ("prove --all-sizes --exact", "--all-sizes goes with neither"),
        ("prove --reduction my_reduction.py", "threshold-high"),
        ("prove --timeout 0", "not a positive number"),
        ("prove --timeout nan", "not a positive number"),
        ("prove --export example-3.json/x", "not a writable folder"),
        ("check --jobs 0", "0 is below 1"),
        ("check --reduction nothing", "no FILE.py"),
        ("check --reduction absent.py", "absent.py: no such file"),
        ("check --exhaustive --seed 1", "--exhaustive goes with neither"),
        ("check example-8.json --seed 1", "--seed does not go with a FILE"),
        ("check example-8.json example-3.json", "example-3.json"),
        ("check - -", "only once"),
        ("refute 'cost > 1'", "blocker_overstows"),
        ("refute '__import__(\"os\")'", "the expression"),
        ("refute 'n + m > 1' --max-expression 5", "--max-expression"),
        ("audit prop-99", "prop-99"),
        ("reduce absent.json", "absent.json"),
        ("reduce .", ".: cannot be read"),
        ("reduce example-8.json -k 4", "example-8.json"),
        ("reduce example-8.json --max-reduction 10", "69 pre-placed containers"),
        ("reduce example-8.json -o example-8.json", "not overwritten"),
        ("solve example-8.json", "example-8.json"),
        ("score example-3.json example-8.json", "example-8.json"),
        ("draw example-3.json -o out.png", "would be .svg, not .png"),
        ("report -o out.pdf", "would be .html, not .pdf"),
        ("draw example-3.json", "--output"),
        ("report -o absent/page.html", "there is no folder absent"),
    ],
)
def test_bad_input_gets_one_line_and_changes_no_file(overstow, line, cause):
    before = {file: file.read_bytes() for file in Path().glob("*.*")}
    code, out, err = overstow(line)
    assert (code, out, err.count("\n")) == (2, "", 1)
    assert cause in err
    as_json = overstow(line, "--json")
    assert (as_json.code, as_json.err, as_json.json["status"]) == (2, err, "error")
    assert cause in as_json.json["message"]
    assert {file: file.read_bytes() for file in Path().glob("*.*")} == before


def test_a_malformed_file_is_named_with_the_place_and_the_rule(overstow):
    text = Path("example-3.json").read_text().replace('"from": 1, "to": 5', '"from": 4, "to": 3')
    Path("plan.json").write_text(text)
    message = "overstow: plan.json: free[2]: from 4 is not before to 3 (equation 1)\n"
    assert overstow("solve plan.json") == (2, "", message)


def test_a_fault_of_our_own_is_undecided_and_not_refuted(monkeypatch, capsys):
    monkeypatch.setattr(main, "run", lambda _: 1 // 0)
    monkeypatch.setattr(main.signal, "signal", lambda *_: None)
    monkeypatch.setattr(sys, "unraisablehook", sys.unraisablehook)
    assert main.main() == 3
    assert "nothing was decided" in capsys.readouterr().err
