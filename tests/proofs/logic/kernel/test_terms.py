import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from overstow.proofs.logic.kernel.notation import SUM
from overstow.proofs.logic.kernel.terms import (
    BOOL,
    INT,
    And,
    If,
    Not,
    Rejected,
    binder,
    constant,
    function,
    substitute,
    term,
    variable,
)

x, y = variable("x"), variable("y")
f = variable("f", (INT, INT))


def test_functions_that_differ_in_bound_names_are_one_term():
    assert function([INT], lambda a: a + x) is function([INT], lambda b: b + x)
    assert function([INT, INT], lambda a, b: a - b) is not function([INT, INT], lambda a, b: b - a)


def test_symbols_with_one_name_stay_apart():
    assert variable("x") + 1 is not x + 1


def test_substitution_is_simultaneous():
    assert substitute(x - y, {x: y, y: x}) is y - x


def test_substitution_does_not_capture():
    inner = function([INT], lambda a: a + x)
    [bound, _] = inner.parts
    assert substitute(inner, {x: y})(1) is 1 + y
    with pytest.raises(Rejected, match="captured"):
        substitute(inner, {x: bound})


def test_a_function_put_under_a_binder_keeps_its_own_variable():
    def has_root(g):
        return binder("exists", function([INT], lambda a: g(a) == 0))

    def above(a):
        return If(has_root(lambda b: b - a), 0, 1)

    assert substitute(has_root(f), {f: function([INT], above)}) is has_root(above)


@pytest.mark.parametrize(
    "build",
    [
        lambda: x + (x < y),
        lambda: And(x < y, x),
        lambda: Not(x),
        lambda: If(x < y, x, x < y),
        lambda: If(x < y, f, f),
        lambda: f == f,
        lambda: f(x, y),
        lambda: f(x < y),
        lambda: x(1),
        lambda: term(True),
        lambda: term(1.5),
        lambda: binder("exists", f),
        lambda: substitute(x + 1, {x: variable("b", BOOL)}),
        lambda: substitute(x + 1, {constant("n"): y}),
        lambda: bool(x == x),
    ],
)
def test_ill_formed_terms_are_rejected(build):
    with pytest.raises(Rejected):
        build()


recipes = st.recursive(
    st.integers(0, 4),
    lambda inner: st.tuples(st.sampled_from(["-", "call", "sum", "choose"]), inner, inner),
    max_leaves=12,
)


def built(recipe, table, numbers):
    """A leaf picks one of the numbers, to which each binder adds its own."""
    if isinstance(recipe, int):
        return numbers[-1 - recipe % len(numbers)]
    kind, left, right = recipe
    outside = built(left, table, numbers)
    if kind == "sum":
        return SUM(function([INT], lambda a: built(right, table, [*numbers, a])), 1, outside)
    if kind == "choose":
        fits = function([INT], lambda a: outside < built(right, table, [*numbers, a]))
        return binder("choose", fits)
    difference = outside - built(right, table, numbers)
    return table(difference) if kind == "call" else difference


@settings(max_examples=500)
@given(recipes, recipes, recipes)
def test_substitution_gives_the_very_term_that_is_built_from_the_values(whole, row, number):
    table, value = function([INT], lambda a: built(row, f, [x, y, a])), built(number, f, [x, y])
    after = substitute(built(whole, f, [x, y]), {f: table, x: value, y: x})
    assert after is built(whole, table, [value, x])
