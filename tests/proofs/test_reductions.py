"""A theorem file gets the verdict that it deserves, whatever slip its author makes."""

import re
from dataclasses import replace
from functools import partial
from pathlib import Path

import pytest

from overstow import spec, workers
from overstow.formats import InputError
from overstow.proofs import prove
from overstow.proofs.all_sizes.catalogue import load_theorem, reductions
from overstow.proofs.logic.obligations import ask
from overstow.proofs.reductions import prove_to_bound

slow = partial(pytest.param, marks=pytest.mark.slow)

FILES = Path(__file__).parent / "theorem_files"
STATED = 'THEOREM = Theorem("four-colours", THREE, FOUR, reduce, forward, back)'
SYMMETRIC = "pairs(G).every(lambda u, v: G.edge(u, v) == G.edge(v, u))"
NEW_COLOUR = "If(v <= G.n, K.colour(v), 4)"
NEW_EDGES = "G.edge(u, v), u != v)"


@pytest.fixture
def edited(tmp_path):
    def write(*changes, file="colours.py"):
        text = (FILES / file).read_text(encoding="utf-8")
        for old, new in changes:
            assert old in text
            text = text.replace(old, new, 1)
        (path := tmp_path / file).write_text(text, encoding="utf-8")
        return path

    return write


def verdict(theorem, **settings):
    [found] = prove(theorem=theorem, **{"size": 2, **settings}).verdicts
    return found


def with_lemma(proof, arguments="G: Graph", decorator="@lemma"):
    return STATED, (
        "from overstow.proofs.language import Int, Not, Proof, lemma\n"
        f"{decorator}\ndef law({arguments}):\n    return {proof}\n{STATED[:-1]}, lemmas=[law])"
    )


@pytest.mark.parametrize("file", ["colours.py", slow("tsp.py")])
def test_a_simple_reduction_is_proved_for_all_sizes_with_no_lemma(file):
    result = prove(theorem=FILES / file, size=2)
    [found] = result.verdicts
    assert result
    assert (found.status, found.scope, found.open) == ("proved", "all-sizes", ())
    assert "Karp" in found.assumes
    assert found.conclusion.endswith("is NP-complete")


@pytest.mark.slow
def test_without_its_lemmas_four_ports_is_proved_to_the_bound_and_no_further():
    result = prove(theorem=FILES / "four_ports.py", size=2)
    [found] = result.verdicts
    assert (found.status, found.scope) == ("proved", "bounded")
    assert found.extent == "n ≤ 2, numbers of any size"
    assert [step.name for step in found.open] == ["image", "forward", "back"]
    assert (found.conclusion, found.assumes) == ("", ())
    assert "A.n >= 1" in found.is_valid
    assert [ask(each.script) for each in result.obligations] == ["unsat"] * 9


@pytest.mark.slow
def test_definitions_that_differ_from_spec_prove_nothing_to_the_bound():
    theorem = replace(load_theorem(FILES / "four_ports.py"), comparisons=[(str, "they differ")])
    found = verdict(theorem, size=1)
    assert (found.status, found.extent) == ("unknown", "no size")
    assert found.note.endswith("not proved: they differ")


@pytest.mark.parametrize(
    ("change", "ending"),
    [
        slow((', hard="Karp"', ""), "none is claimed for the target"),
        slow((", bound=lambda G: 4", ""), "NP-hard; that it is in NP is not proved"),
        (("bound=lambda G: 4", "bound=lambda G: 3"), "NP-hard; that it is in NP is not proved"),
    ],
)
@pytest.mark.slow
def test_the_conclusion_goes_no_further_than_what_is_cited_and_proved(edited, change, ending):
    found = verdict(edited(change))
    assert (found.status, found.scope) == ("proved", "all-sizes")
    assert found.conclusion.endswith(ending)


@pytest.mark.parametrize(
    ("change", "reason", "n"),
    [
        slow(
            (NEW_EDGES, "G.edge(u, v), u != u)"), "the image is a yes-instance, but the source", 4
        ),
        ((NEW_EDGES, "G.edge(u, v), u < v)"), "the image is not valid", 1),
        (("n=G.n + 1", "n=G.n - 1"), "its size n is -1", 0),
        (("proper(G, K, 4)", "proper(G, K, 3)"), "the source is a yes-instance, but the image", 3),
        ((STATED, f"{STATED[:-1]}, restriction=lambda G: G.n < 3)"), "the restriction", 2),
    ],
)
@pytest.mark.sweep
def test_a_wrong_reduction_is_refuted_at_its_least_size(edited, change, reason, n):
    result = prove(theorem=edited(change))
    [found] = result.verdicts
    assert not result
    assert found.status == "refuted"
    assert reason in found.counterexample.reason
    assert found.counterexample.source["n"] == n


def test_a_vessel_that_refutes_is_confirmed_by_spec(edited):
    change = ("And(s == 2, e == 4), 2 * (total(A) - A.target)", "And(s == 2, e == 4), 0")
    found = verdict(edited(change, file="four_ports.py")).counterexample
    assert found.source == {"n": 1, "a": [2], "target": 1}
    assert spec.is_legal(found.instance, found.assignment)
    assert spec.lid_overstows(found.instance, found.assignment) == 0


def test_a_built_in_id_lends_a_file_nothing(edited):
    found = verdict(edited(('"four-colours"', '"theorem-20"'), ("n=G.n + 1", "n=G.n - 1")))
    assert (found.claim, found.status) == ("theorem-20", "refuted")


@pytest.mark.parametrize(
    ("name", "change"),
    [
        ("forward", (NEW_COLOUR, "If(v <= G.n, K.colour(v), 3)")),
        slow("back", ("K.colour(G.n + 1)", "1")),
    ],
)
def test_a_wrong_certificate_map_refutes_nothing(edited, name, change):
    found = verdict(edited(change))
    assert (found.status, found.counterexample) == ("unknown", None)
    assert [step.name for step in found.open] == [name]
    assert found.open[0].counterexample.source["n"] <= 2


@pytest.mark.parametrize(
    ("proof", "source"),
    [
        ("Proof(given=[is_valid(G)], then=Not(G.edge(1, 1)))", {"n": 1, "edge": [[True]]}),
        slow("Proof(then=reduce(G).n >= 1)", {"n": -1, "edge": []}),
        slow("Proof(steps=[G.n != 1], then=G.n == G.n)", {"n": 1, "edge": [[False]]}),
    ],
)
def test_a_false_lemma_stops_the_proof_though_nothing_needs_it(edited, proof, source):
    found = verdict(edited(with_lemma(proof)))
    [step] = found.open
    assert (found.status, step.name, step.counterexample.source) == ("unknown", "law", source)


@pytest.mark.slow
def test_a_lemma_that_is_true_only_to_the_bound_is_open(edited):
    file = edited(with_lemma("Proof(given=[G.n >= 0], then=G.n <= 9)"))
    found = verdict(file, all_sizes=True)
    [step] = found.open
    assert (found.status, found.scope, step.counterexample) == ("unknown", "bounded", None)
    assert "needs a lemma" in step.advice


@pytest.mark.slow
def test_a_reduction_that_is_wrong_beyond_the_bound_is_not_proved_there(edited):
    file = edited(("n=G.n + 1", "n=If(G.n < 3, G.n + 1, -1)"))
    assert verdict(file).scope == "bounded"
    assert prove_to_bound(load_theorem(file), size=3).status == "refuted"


@pytest.mark.slow
def test_a_target_that_reads_beyond_a_large_table_is_not_proved_for_all_sizes(edited):
    peeks = "And(proper(G, K, 4), Implies(G.n > 9, K.colour(0) == K.colour(0) * K.colour(0)))"
    found = verdict(edited(("proper(G, K, 4)", peeks)))
    assert found.scope == "bounded"
    assert any("within its table" in step.advice for step in found.open)


@pytest.mark.parametrize("never", ["False", "G.n < 0", "G.n > 2"])
def test_a_theorem_about_no_instance_within_the_bound_is_unknown(edited, never):
    found = verdict(edited((SYMMETRIC, never)))
    assert found.status == "unknown"
    assert "no valid instance" in found.note


def test_one_answer_for_all_instances_gets_a_warning():
    assert "the answer yes" in prove_to_bound(load_theorem(FILES / "colours.py"), size=1).warning
    assert prove_to_bound(load_theorem(FILES / "tsp.py"), size=1).warning == ""


@pytest.mark.parametrize(
    "change",
    [("L=A.n", "L=A.target"), ("allowed=0", "allowed=Range(1, A.target).sum(lambda _: 0)")],
)
def test_a_map_that_runs_to_a_binary_number_is_unknown(edited, change):
    found = verdict(edited(change, file="four_ports.py"))
    assert found.status == "unknown"
    assert "no polynomial bound" in found.note


@pytest.mark.slow
def test_a_time_limit_leaves_the_bound_that_was_reached():
    found = prove_to_bound(load_theorem(FILES / "colours.py"), size=10**6, timeout=0.5)
    assert found.status == "unknown"
    assert "out of time" in found.note


@pytest.mark.parametrize(
    ("change", "at", "advice"),
    [
        ((NEW_COLOUR, "K.colour(v) if v <= G.n else 4"), None, r"write If\(c, a, b\)"),
        (("And(u <= G.n, v <= G.n)", "1 <= u <= G.n"), None, r"And\(a <= b, b <= c\)"),
        (("n=G.n + 1", "n=G.n + 0.5"), None, "whole"),
        (("n=G.n + 1", "n=G.m"), None, "AttributeError"),
        (("def reduce(G):", "def reduce(G) oops"), None, "expected|invalid"),
        (("def forward(G, K)", "def forward(only)"), None, "function of a Graph and a Colouring"),
        (("n: Size", 'n: Annotated[Row, "2"]'), "THREE =", "`n: Size`"),
        (("    return Graph(", "    Graph("), "def reduce", "must return a Graph"),
        ((f"return {SYMMETRIC}", SYMMETRIC), "def is_valid", "must be a formula, and is None"),
        ((NEW_COLOUR, "{1: K.colour(1)}.get(v, 4)"), None, "dict or a set"),
        (("Range(1, k).has(K.colour(v))", "K.colour(v) + 0"), None, "take formulas"),
        (("has(K.colour(v))", "has(K.colour(v), v)"), None, "one value for each index"),
        (("And(u <= G.n, v <= G.n)", "u <= G.n"), "def reduce", r"edge\(1, 2\) decides"),
        (("K.colour(G.n + 1)", "K.colour(G.n + 2)"), "def back", r"colour\(3\) decides"),
        (with_lemma("Proof(then=G.m >= 0)"), "G.m >= 0", "AttributeError"),
        (with_lemma("Proof(then=G.n >= G.n)", decorator=""), "def law", "put @lemma above law"),
        ((STATED, "raise SystemExit(0)"), None, "SystemExit"),
    ],
)
@pytest.mark.sweep
def test_a_mistake_gets_its_line_and_what_to_write(edited, change, at, advice):
    file = edited(change)
    text = file.read_text(encoding="utf-8")
    line = text[: text.index(at or change[1])].count("\n") + 1
    with pytest.raises(InputError, match=rf"^{re.escape(str(file))}:{line}: .*({advice})"):
        verdict(file)


@pytest.mark.parametrize(
    ("reference", "words"),
    [("nowhere.py", "no such file"), ("lemma-10", "is no reduction"), (__file__, "must define")],
)
def test_what_is_no_theorem_is_refused(reference, words):
    with pytest.raises(InputError, match=words):
        load_theorem(reference)


def test_the_built_in_reductions_load_under_their_ids():
    assert load_theorem("set-cover").id in reductions()
    assert [load_theorem(id).id for id in reductions()] == reductions()


@pytest.mark.parametrize("given", [{"size": 2}, {"theorem": "theorem-20", "elements": 2}])
def test_a_bound_of_the_other_kind_is_refused(given):
    with pytest.raises(ValueError, match="size"):
        prove(**given)


@pytest.mark.slow
@pytest.mark.parametrize("from_file", [True, False])
def test_a_theorem_reaches_workers_that_are_no_forks(monkeypatch, from_file):
    monkeypatch.setattr(workers, "START_METHOD", "spawn")
    names = {"__name__": "__main__"}
    exec((FILES / "colours.py").read_text(encoding="utf-8"), names)
    found = verdict(FILES / "colours.py" if from_file else names["THEOREM"], size=1)
    assert (found.status, found.scope) == ("proved", "all-sizes")


def test_the_tutorial_shows_the_file_that_it_runs(root):
    page = (root / "docs/tutorial.md").read_text(encoding="utf-8")
    blocks = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
    whole = (root / "examples/partition.py").read_text(encoding="utf-8")
    shown = "\n\n".join(block for block in blocks if not block.startswith("THEOREM"))
    assert whole.partition("\n\n")[2] == shown
