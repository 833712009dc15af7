"""A user's written proof."""

import json

import pytest
from click.testing import CliRunner

from overstow.cli.audit import audit as command
from overstow.formats import InputError
from overstow.proofs.audit import audit
from overstow.spec import is_legal


@pytest.fixture
def example(root):
    return root / "examples" / "written_proof.py"


@pytest.fixture
def edited(example, tmp_path):
    def edited(*changes):
        text = example.read_text(encoding="utf-8")
        for old, new in changes:
            assert old in text
            text = text.replace(old, new)
        (path := tmp_path / "proof.py").write_text(text, encoding="utf-8")
        return path

    return edited


def test_the_example_has_a_false_statement_and_a_gap(example):
    run = CliRunner().invoke(command, ["--theorem", str(example), "--json"], standalone_mode=False)
    steps = {step["id"]: step for step in json.loads(run.stdout)["steps"]}
    assert run.return_value == 1
    assert {name: (s["status"], s["scope"], s.get("false")) for name, s in steps.items()} == {
        "one-end": ("valid", "all-sizes", None),
        "other-end": ("flawed", "bounded", True),
        "count": ("valid", "all-sizes", None),
        "few": ("flawed", "bounded", False),
        "result": ("valid", "all-sizes", None),
    }
    assert steps["result"]["rests_on_flaws"] == ["few"]
    found = steps["other-end"]["counterexample"]
    u, v = (found["values"][end] - 1 for end in "uv")
    assert (found["source"]["edge"][u][v], found["K"]["has"]) == (True, [False, False])
    found = steps["few"]["counterexample"]
    assert sum(found["K"]["has"]) < found["source"]["k"]


def test_with_its_faults_mended_it_is_proved(edited):
    mended = edited(
        ("uses=[count]", "uses=[count, size(G, K) >= G.k]"), ("one_end, other_end,", "one_end,")
    )
    result = audit(theorem=mended, graph=False)
    assert (result.status, result.scope, len(result.steps)) == ("proved", "all-sizes", 4)


@pytest.mark.parametrize(
    ("old", "new", "advice"),
    [
        ("    steps=[one_end, other_end, count, few, result],\n", "", "has no written proof"),
        (
            "count, few, result]",
            "few, result]",
            r"proof.py:\d+: few uses count, which is not among",
        ),
        ("@step\ndef result", "def result", "functions under @step"),
        ("uses=[count]", "uses=count", r"proof.py:\d+: in few, write a list"),
        ("uses=[count]", "uses=[result]", "circular"),
        ("uses=[count]", "uses=[count(K, G)]", "G of count must be a Graph"),
        ("uses=[count]", "uses=[count(G, K, 1)]", r"count takes \(G, K\)"),
        ("uses=[count]", "uses=[size(G, K)]", "must be a formula"),
        ("uses=[count]", "by=[count]", "list it in `uses`"),
        ("uses=[count]", "by=[G.k <= G.n]", "a formula goes in `steps`"),
        ("def count(G: Graph, K: Vertices)", "def count(G, K)", "say what G is"),
        ("then=Or(K.has(u), K.has(v))", "then=K.has(u) or K.has(v)", r"proof.py:\d+: "),
        ("    return Inference(\n        then=size", "    dict(\n        then=size", "must return"),
    ],
)
@pytest.mark.sweep
def test_a_mistake_is_refused_with_what_to_write(edited, old, new, advice):
    with pytest.raises(InputError, match=advice):
        audit(theorem=edited((old, new)), size=1, graph=False)


def test_a_case_that_needs_an_entry_beyond_a_table_is_not_shown(edited):
    unranged = edited(("Range(1, G.n).has(u), Range(1, G.n).has(v), ", ""))
    [step] = audit(theorem=unranged, steps=["one-end"], size=1, graph=False).steps
    assert (step.status, "give each index its range" in step.note) == ("unknown", True)


ABOUT_A_VESSEL = '''
from dataclasses import replace
from overstow.proofs.language import *
from overstow.proofs.theorems.four_ports import THEOREM, Numbers, reduce

@step("back.holds", "Lemma 2")
def holds(A: Numbers, plan: Stowage, j: Int):
    """The first transport stays on deck."""
    return Inference(
        setting=[MLO.solves(reduce(A), plan)],
        given=[Range(1, A.n).has(j)],
        then=plan.placed(1, 3, A.n + j) == 0,
    )

THEOREM = replace(THEOREM, steps=[holds])
'''


def test_a_counterexample_about_a_vessel_is_one_of_specs(tmp_path):
    (path := tmp_path / "proof.py").write_text(ABOUT_A_VESSEL, encoding="utf-8")
    [step] = audit(theorem=path, graph=False).steps
    found = step.counterexample
    assert (step.claim, step.place, step.is_false, found.source["n"]) == (
        "back",
        "Lemma 2",
        True,
        1,
    )
    assert found.source["a"] == [1]
    assert is_legal(found.instance, found.assignment)
    assert any(at.deck == "u" for _, at in found.assignment)


@pytest.mark.slow
def test_the_time_limit_covers_stating_the_steps(edited):
    """To state a step is to build the lemmas that it cites, which can take long."""
    slow = edited(
        ("    return Inference(", "    __import__('time').sleep(600)\n    return Inference(")
    )
    result = audit(theorem=slow, timeout=0.1)
    assert (result.status, result.steps) == ("unknown", ())


@pytest.mark.slow
def test_a_time_limit_that_is_not_reached_changes_nothing(example, edited):
    result = audit(theorem=example, steps=["few"], timeout=600, graph=False)
    assert (result.status, [step.status for step in result.steps]) == ("refuted", ["flawed"])
    with pytest.raises(InputError, match=r"proof.py:\d+: in few, write a list"):
        audit(theorem=edited(("uses=[count]", "uses=count")), timeout=600)
