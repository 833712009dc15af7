"""Grounding against concrete evaluation, and on each thing that it cannot simply write out."""

from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from overstow.proofs.logic.evaluation import Model
from overstow.proofs.logic.grounding import Entries, Grounding, circuit, entry_beyond, ground
from overstow.proofs.logic.grounding.circuit import Circuit, GaveUp
from overstow.proofs.logic.grounding.expansion import Expansion
from overstow.proofs.logic.kernel.notation import Range, exists, forall
from overstow.proofs.logic.kernel.terms import (
    BOOL,
    INT,
    And,
    If,
    Implies,
    Not,
    Or,
    binder,
    function,
    term,
    variable,
)
from overstow.proofs.logic.obligations import ask
from overstow.workers import Deadline

n, x, y = variable("n"), variable("x"), variable("y")
a, K = variable("a", (INT, INT)), variable("K", (INT, BOOL))
ITEMS = Range(1, n)

small = st.integers(-2, 3)
NUMBERS = ["+", "-", "*", "entry", "if", "min", "max", "let", "sum", "count"]
FORMULAS = ["<", "<=", "=", "member", "and", "or", "=>", "iff", "if", "some", "every"]
trees = st.recursive(
    st.tuples(st.sampled_from(["name", "name", "number"]), small),
    lambda tree: st.tuples(st.sampled_from(NUMBERS), st.sampled_from(FORMULAS), tree, tree, tree),
    max_leaves=12,
)


def clipped(t):
    return If(t <= -2, -2, If(t <= 3, t, 3))


def number(tree, names=(x, y)):
    if len(tree) == 2:
        return names[tree[1] % len(names)] if tree[0] == "name" else term(tree[1])
    u, v = number(tree[2], names), number(tree[3], names)
    span = Range(clipped(u), clipped(v))
    return {
        "+": lambda: u + v,
        "-": lambda: u - v,
        "*": lambda: u * v,
        "entry": lambda: a(clipped(u)),
        "if": lambda: If(formula(tree[4], names), u, v),
        "min": lambda: If(u < v, u, v),
        "max": lambda: If(u < v, v, u),
        "let": lambda: function([INT], lambda z: number(tree[4], (*names, z)))(u),
        "sum": lambda: span.sum(lambda z: number(tree[4], (*names, z))),
        "count": lambda: span.count(lambda z: formula(tree[4], (*names, z))),
    }[tree[0]]()


def formula(tree, names=(x, y)):
    if len(tree) == 2:
        return number(tree, names) < names[-1]
    u, v = number(tree[2], names), number(tree[3], names)
    p, q = formula(tree[2], names), formula(tree[3], names)
    span = Range(clipped(u), clipped(v))
    return {
        "<": lambda: u < v,
        "<=": lambda: u <= v,
        "=": lambda: u == v,
        "member": lambda: K(clipped(u)),
        "and": lambda: And(p, q),
        "or": lambda: Or(p, Not(q)),
        "=>": lambda: Implies(p, q),
        "iff": lambda: p == q,
        "if": lambda: If(formula(tree[4], names), p, q),
        "some": lambda: span.some(lambda z: formula(tree[4], (*names, z))),
        "every": lambda: span.every(lambda z: formula(tree[4], (*names, z))),
    }[tree[1]]()


@st.composite
def worlds(draw):
    row = Entries({(i,): draw(small) for i in range(-2, 4)})
    chosen = Entries({(i,): draw(st.booleans()) for i in range(-2, 4)}, False)
    return {x: draw(small), y: draw(small), a: row, K: chosen}


def pinned(values):
    entries = [a(*i) == v for i, v in values[a].entries.items()]
    members = [K(*i) if v else Not(K(*i)) for i, v in values[K].entries.items()]
    return [x == values[x], y == values[y], *entries, *members]


@settings(max_examples=100)
@given(trees, worlds(), st.sampled_from([(None, None), (-2, None), (-2, 3)]))
def test_a_random_term_has_its_concrete_value_and_no_other(tree, values, interval):
    whole = number(tree) + If(formula(tree), 1000, 0)
    right = whole == Model(values)(whole)
    assert ground([right], values).answer == "sat"
    unknown = Grounding({}, dict.fromkeys([x, y, a], interval))
    assert unknown.search([*pinned(values), right]).answer == "sat"
    assert unknown.search([*pinned(values), Not(right)]).answer == "unsat"


@given(st.lists(trees, min_size=1, max_size=3), trees, worlds())
def test_the_least_model_is_the_one_that_enumeration_finds(forest, tree, values):
    claims = [Range(0, 3).has(x), Range(0, 3).has(y), *map(formula, forest), number(tree) >= 0]
    tables = {a: values[a], K: values[K]}
    pairs = product(range(4), repeat=2)
    first = next((p for p in pairs if Model({x: p[0], y: p[1], **tables})(And(*claims))), None)
    found = ground(claims, tables, minimise=[x, y])
    assert found.answer == ("sat" if first else "unsat")
    assert first is None or (found.is_least and (found.values[x], found.values[y]) == first)


def test_numbers_have_any_size():
    big = 10**400
    claims = [ITEMS.sum(a) == 3 * big, ITEMS.every(lambda i: a(i) <= big)]
    assert ground(claims, {n: 3}).values[a](2) == big
    assert ground([*claims, a(1) < big], {n: 3}).answer == "unsat"
    assert ground([x > 1000002], {}, minimise=[x]).values[x] == 1000003


@pytest.mark.parametrize("solver", ["z3", "cvc5"])
def test_a_product_with_a_count_is_linear_and_other_solvers_read_the_script(solver):
    pytest.importorskip(solver)
    found = ground([x >= 0, a(y) == -1, y == 2, x * ITEMS.count(K) - a(2) > n * x + 1], {n: 4})
    assert found.answer == "unsat"
    assert "QF_UFLIA" in found.script
    assert ask(found.script, solver) == "unsat"


def test_entries_at_equal_unknown_indices_are_equal():
    assert ground([a(3) == 1, a(x) == 2, x + y == 3, y * 2 == 0], {}).answer == "unsat"
    found = ground([a(3) == 1, a(x + 1) == 2, a(a(x)) == 7, x > 500], {})
    assert found.values[a](found.values[x] + 1) == 2


def test_a_range_beyond_the_window_proves_nothing():
    assert ground([Range(1, x).sum(lambda _: 1) == 5], {}).values[x] == 5
    assert ground([Range(x, x + 1).sum(a) != a(x) + a(x + 1)], {}).answer == "unsat"
    for far in (Range(1, x).sum(lambda i: i) == 5050, Range(1, x).some(lambda i: i * i == 2500)):
        assert ground([far], {}).answer != "unsat"
        assert ground([far, x <= 100], {}).answer == "sat"
    false_beyond = ground([Range(1, x).sum(lambda _: 1) < x], {})
    assert false_beyond.answer == "unknown"
    assert "range" in false_beyond.reason


def is_split(chosen):
    return 2 * ITEMS.sum(lambda i: If(chosen(i), a(i), 0)) == ITEMS.sum(a)


def test_a_quantifier_over_tables_is_refined_until_it_is_settled():
    no_split = Not(exists(K.sort, is_split))
    assert ground([no_split, a(1) == a(2) + a(3)], {n: 3}).answer == "unsat"
    even = [no_split, ITEMS.sum(a) == 2 * x, ITEMS.every(lambda i: a(i) >= 1)]
    found = ground(even, {n: 3}, minimise=[ITEMS.sum(a)])
    assert sorted(found.values[a](i) for i in (1, 2, 3)) in ([1, 1, 4], [2, 2, 2])
    assert found.model(no_split) is True


def test_two_nested_quantifiers_over_tables_are_settled_in_few_rounds():
    def meet(left, right):
        pairs = ITEMS.every(lambda i: Implies(And(left(i), right(1)), K(i)))
        return And(ITEMS.count(left) == 1, right(1), pairs)

    none = Not(exists(K.sort, lambda left: exists(K.sort, lambda right: meet(left, right))))
    assert Grounding({n: 2}).search([none, ITEMS.some(K)], rounds=8).answer == "unsat"


def test_quantifiers_alternate():
    def is_best(chosen):
        return forall(K.sort, lambda other: worth(other) <= worth(chosen))

    def worth(chosen):
        return ITEMS.sum(lambda i: If(chosen(i), a(i), 0))

    assert ground([Not(exists(K.sort, is_best))], {n: 2}).answer == "unsat"
    assert ground([is_best(K), Not(K(1)), a(1) > 0], {n: 2}).answer == "unsat"
    assert ground([is_best(lambda i: i == x), a(2) > 0], {n: 2}).values[x] == 2


def test_a_chosen_value_is_a_witness_if_there_is_one():
    half = binder("choose", function([INT], lambda z: z + z == x))
    assert ground([x == 8, half != 4], {}).answer == "unsat"
    assert ground([x == 7, half == 9], {}).answer == "sat"


def test_refinement_that_does_not_end_is_unknown():
    no_larger = Not(exists(INT, lambda z: z > x))
    found = Grounding({}).search([no_larger], rounds=5)
    assert found.answer == "unknown"
    assert "quantifier" in found.reason


def test_what_is_too_large_or_too_late_is_unknown(monkeypatch):
    claim = [ITEMS.sum(a) == 1]
    assert ground(claim, {n: 3}, deadline=Deadline.after(0)).reason == "out of time"
    monkeypatch.setattr(circuit, "MOST_STEPS", 2000)
    assert "too large" in ground(claim, {n: 10**12}).reason


def test_writing_out_has_a_time_limit_even_where_there_is_no_loop(monkeypatch):
    claim = [x * If(K(1), 2, 3) == y]
    with pytest.raises(GaveUp, match="out of time"):
        Expansion({}, {}, 0, Deadline.after(0))(*claim)
    monkeypatch.setattr(circuit, "MOST_SECONDS", 0)
    assert "too large" in ground(claim, {}).reason


def test_a_model_of_a_wrong_circuit_is_not_returned(monkeypatch):
    monkeypatch.setattr(Circuit, "at_most", lambda *_: True)
    assert ground([x + 1 <= x], {}).answer == "unknown"


def test_shared_subterms_are_evaluated_once():
    nested = x
    for _ in range(100):
        nested = If(nested < 0, 0 - nested, nested)
    assert ground([nested == 4, x < 0], {}).values[x] == -4


def test_an_entry_beyond_its_table_is_found_only_if_it_decides_something():
    def beyond(whole, *conditions):
        return entry_beyond(whole, {a: [ITEMS]}, {n: 3}, conditions)

    table, index, _ = beyond(ITEMS.every(lambda i: a(i) <= a(i + 1)))
    assert table is a
    assert index == (4,)
    assert beyond(ITEMS.every(lambda i: Or(a(i) <= a(i + 1), i == n))) is None
    assert beyond(a(a(1)), Range(0, n).has(a(1)))[1] == (0,)
    assert beyond(a(a(1)), ITEMS.has(a(1))) is None


def test_of_wishes_that_clash_the_earlier_is_kept():
    wishes = [x == 7, y == 7, a(1) == 5, x < x]
    found = Grounding({}).search([x + y == 10], prefer=wishes)
    assert [found.model(wish) for wish in wishes] == [True, False, True, False]
