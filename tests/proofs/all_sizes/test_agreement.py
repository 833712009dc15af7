"""An edit to a definition in `spec` is stopped by the comparison that runs beside every proof."""

from importlib import import_module
from inspect import getsource

import pytest

from overstow.proofs.all_sizes import agreement
from overstow.proofs.all_sizes.set_cover import agreement as of_set_cover
from overstow.spec.reduction import DEFINITION_9

EDITS = [
    (
        "assignment.overflows",
        "by_location(beside, assignment)",
        "by_location(assignment)",
        "equation (7)",
    ),
    ("assignment.overflows", "containers > capacity", "containers > capacity + 1", "equation (7)"),
    ("assignment.miscounts", "!= demand", "> demand", "equation (6)"),
    ("assignment.miscounts", "!= demand", "< demand", "equation (6)"),
    ("assignment.strays", "instance.free", "instance.transports", "equation (5)"),
    ("instance._require_room_in_vessel", "> room", "> room + 1", "conditions (1)-(4)"),
    ("instance._require_room_in_vessel", "> room", ">= room", "(equation 3)"),
    ("instance._require_forward_voyages", "start >= end", "start > end", "conditions (1)-(4)"),
    (
        "overstows.on_off_ports",
        "chain(instance.preplaced, assignment)",
        "instance.preplaced",
        "O_j",
    ),
    (
        "overstows.overstows_by_transport",
        "count * count_between",
        "min(count, 99) * count_between",
        "#LO",
    ),
    ("enumeration.is_yes_instance", "<= allowed", "< allowed", "Definition 6"),
    ("enumeration.has_small_cover", "<= problem", "< problem", "Definition 7"),
    ("reduction.free_transports", "n + 1", "min(n, 8) + 1", "LD at n = 11"),
    ("reduction.free_transports", "(n): m", "(n): min(m, 20)", "LD at n = 2, m = 50"),
    ("reduction.first_set", "min((j", "max((j", "Definition 13"),
    ("reduction.corresponding_assignment", "len(chosen)", "m", "Definition 13"),
    ("reduction.whole_reduction", "GENERIC_YES", "problem", "at n = 0"),
    ("assignment.overflows", "> capacity", "> capacity and port < 32", "equation (7)"),
    (
        "instance._require_room_in_locations",
        "> capacity",
        "> capacity + location.column // 40",
        "(4)",
    ),
    ("instance.require_transport", "<= instance.ports", "<= instance.ports + 1", "out of range"),
    ("overstows.count_between", "(ports, transport.end)", "(ports[:30], transport.end)", "#LO"),
    ("enumeration.covers", "range(problem.m + 1)", "range(6)", "Definition 7 at n = 7"),
    ("reduction.whole_reduction", "if problem.n", "if problem.n % 11", "the whole map"),
    ("set_cover._subsets", "map(tuple, sets)", "sorted(sets, key=len)", "as it is given"),
    ("overstows.lid_overstows", ".total()", ".total() / 0", "ZeroDivisionError"),
    ("overstows.lid_overstows", "return", "raise SystemExit(0); return", "SystemExit"),
]


@pytest.mark.parametrize(("where", "old", "new", "found"), EDITS)
@pytest.mark.sweep
def test_an_edit_to_a_definition_is_stopped(monkeypatch, where, old, new, found):
    module, name = where.split(".")
    function = getattr(import_module(f"overstow.spec.{module}"), name)
    source, edited = getsource(function), {}
    assert old in source
    exec(source.replace(old, new), function.__globals__, edited)
    monkeypatch.setattr(function, "__code__", edited[name].__code__)
    if module == "reduction" or "cover" in where:
        assert found in of_set_cover.first_disagreement(DEFINITION_9)
    else:
        assert found in agreement.first_disagreement()


def test_the_samples_break_each_rule_alone():
    cases = [list(values) for values in agreement.comparisons()]
    assert [v for values in cases for v in values if v[1] != v[2]] == []
    broken = {tuple(what for what, ours, _ in values if ours is False) for values in cases}
    assert broken >= {(f"condition ({number})",) for number in (1, 2, 3, 4)}
    assert broken >= {(f"equation ({number})", "legality") for number in (5, 6, 7)}
    assert broken >= {(), ("Definition 6",)}
    assert any(("the optimum", None, None) in values for values in cases)
