"""The theorems on where MLO is hard are files that a user could have written, and are sharp."""

import ast
import re

import pytest

from overstow.proofs.all_sizes.catalogue import goals, load_theorem
from overstow.proofs.language import MLO, Not, Stowage, library
from overstow.proofs.logic.grounding import ground
from overstow.proofs.logic.kernel.rules import derivation
from overstow.proofs.logic.obligations import ask
from overstow.proofs.reductions import prove_theorem, prove_to_bound
from overstow.proofs.theorems.easy_side import holds_first
from overstow.spec.theorems import LISTED, WHERE_HARD

HARD = ["four-ports", "three-ports", "one-hatch"]
B = MLO.A


@pytest.mark.parametrize(
    ("file", "most"),
    [
        ("proofs/theorems/four_ports.py", 150),
        ("proofs/theorems/three_ports.py", 150),
        ("proofs/theorems/one_hatch.py", 300),
        ("proofs/theorems/easy_side.py", 200),
        ("examples/three_ports_each.py", 150),
        ("examples/partition.py", 150),
    ],
)
def test_a_theorem_is_short_and_uses_only_the_public_language(root, file, most):
    text = (root / file).read_text(encoding="utf-8")
    imports = [x for x in ast.walk(ast.parse(text)) if isinstance(x, ast.Import | ast.ImportFrom)]
    standard = {"collections.abc", "functools", "typing"}
    assert {x.module for x in imports} - standard == {"overstow.proofs.language"}
    assert len(text.splitlines()) <= most


@pytest.mark.slow
def test_every_step_closes():
    wanted = goals([*HARD, "two-ports", "three-ports-free"])
    obligations = {f.obligation for g in wanted for f in derivation(g.theorem()) if f.obligation}
    assert [each.name for each in obligations if ask(each.script) != "unsat"] == []


@pytest.mark.slow
@pytest.mark.parametrize("id", HARD)
def test_grounding_proves_the_map_and_refutes_each_broken_variant(id):
    theorem = load_theorem(id)
    assert prove_to_bound(theorem, size=2).status == "proved"
    assert len(theorem.variants) >= 2
    for variant in theorem.variants:
        assert prove_to_bound(theorem.variant(variant.name), size=3).status == "refuted"


@pytest.mark.slow
def test_the_textbook_example_is_proved_for_all_sizes(root):
    [verdict] = prove_theorem(root / "examples" / "partition.py", all_sizes=True).verdicts
    assert (verdict.status, verdict.scope) == ("proved", "all-sizes")


@pytest.mark.parametrize(
    ("ports", "preplaced", "answer"),
    [(2, True, "unsat"), (3, True, "sat"), (3, False, "unsat"), (4, False, "sat")],
)
@pytest.mark.sweep
def test_the_easy_side_ends_where_we_say(ports, preplaced, answer):
    """Is there a vessel of one column, two high, whose every stowage has a lid overstow?"""
    given = [MLO.is_valid(B), B.allowed == 0, *[library.has_nothing_preplaced(B)] * (not preplaced)]
    small = {B.M: (1, 1), B.ld: (0, 2), B.pre: (0, 1)}
    found = ground([*given, Not(MLO.solvable(B))], {B.P: ports, B.L: 1}, small)
    assert found.answer == answer


def test_to_fill_the_decks_first_is_not_optimal():
    def decks_first(s, e, place):
        return holds_first(B, s, e, 3 - place)

    def costs(placed):
        alpha = Stowage(placed=placed).placed
        plan = [library.is_legal(B, alpha), library.lid_overstows(B, alpha) > 0]
        easy = [MLO.is_valid(B), library.has_nothing_preplaced(B)]
        return ground([*easy, *plan], {B.P: 3, B.L: 1}).answer

    assert costs(decks_first) == "sat"
    assert costs(lambda s, e, place: holds_first(B, s, e, place)) == "unsat"


def test_the_manual_has_the_table(root):
    page = (root / "docs" / "where-mlo-is-hard.md").read_text(encoding="utf-8")
    table = re.search(r"^\| MLO with .*?\n.*?\n(.*?)\n\n", page, re.DOTALL | re.MULTILINE)[1]
    rows = [[cell.strip(" `") for cell in line.split("|")[1:-1]] for line in table.splitlines()]
    assert rows == [[r.restriction, r.complexity, r.source, r.id] for r in WHERE_HARD]
    assert {row.id for row in WHERE_HARD} - {""} <= LISTED.keys()
