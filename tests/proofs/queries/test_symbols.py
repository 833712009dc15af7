import cProfile
import logging
import math
import re
import subprocess
import sys
from collections import Counter
from functools import partial, reduce
from pprint import pprint
from random import Random
from types import SimpleNamespace

import pytest
import z3
from z3 import ForAll

from overstow.proofs import refute
from overstow.proofs.queries.functions import Function
from overstow.spec import blocker, element_transport, is_legal, over, under

slow = partial(pytest.param, marks=pytest.mark.slow)

SMALL = {"elements": 2, "sets": 2, "jobs": 1}
ONE = {"elements": 1, "sets": 1, "jobs": 1}
E1 = element_transport(1)

PLAIN_Z3 = SimpleNamespace(
    And=lambda *parts: all(parts),
    Or=lambda *parts: any(parts),
    Not=lambda part: not part,
    Implies=lambda a, b: not a or b,
    If=lambda test, a, b: a if test else b,
    Sum=sum,
    Distinct=lambda a, b: a != b,
    AtMost=lambda a, b, most: a + b <= most,
    simplify=lambda value: value,
    is_true=bool,
    eq=lambda a, b: a == b,
    substitute=lambda value, _: value,
)
"""What z3's functions appear to mean."""
METHODS = {
    "sexpr": (str, lambda a: a.sexpr()),
    "get_id": (int, lambda a: a.get_id()),
    "as_long": (int, lambda a: a.as_long()),
    "same": (lambda a, b: a == b, lambda a, b: a.eq(b)),
}
"""What each appears to mean, and how it is called."""

NUMBERS = ["s.k", "s.misplaced", "s.expensive", "s.caused(E1)", "s.column(s.n)", "s.cost(1)"]
NUMBERS += ["s.min_cover", "(s.overstows - s.min_overstows)", "s.count(E1, over(1))"]
TRUTHS = ["s.member(1, 1)", "s.blocked(2)", "s.optimal", "s.on_off(1, 2)"]
TRUTHS += ["s.member(1, s.column(1))", "(A == C)", "(A <= A)", "(C != A)", "(A > 0.5)"]
IN_Z3 = {
    "A": "(A + C); (A - A); (C - A); (C * A); (-A); abs(A - 2); (A ** 2); (A ** 0); sum([A, A]); "
    "((A - 2) // 2); ((A - 2) // -2); ((A - 2) % 3); z3.If(P, A, C); z3.Sum([A, C]); "
    "sum([P, P]); z3.simplify(A); (7 // (s.k + 1))",
    "P": "z3.And(P, P); z3.Or(P, P); z3.Or(P, s.n > 1); z3.Not(P); z3.Implies(P, P); (P == P); "
    "(P & P); (P | P); (P ^ P); z3.Distinct(A, A); z3.AtMost(P, P, 1); z3.simplify(P)",
}
IN_PYTHON = {
    "A": "max(A, A); min(A, C); sorted([A, C])[0]; [A, A].count(C); len({A, A}); (A / 2); "
    "{0: 1, 2: 3}.get(A, 0); Counter([A, A])[C]; (A % -2); (A if P else C); [C, C, C][A % 3]; "
    "int(A); round(A); (A or C); len(str(A)); as_long(z3.simplify(A)); len({A: 0, A: 1}); "
    "(C if isinstance(A, int) else A); (A if type(A) is int else C); len('x%s' % A)",
    "P": "(A in {1, 2}); (A not in {0: 1}); (C in {A}); (A in [0, 2]); (A in range(2)); (not P); "
    "(P and P); (P or P); all([P, P]); any([P, P]); (C < A < 3); (P is True); (P is not False); "
    "(str(A) == '0'); (format(A) != '2'); z3.is_true(z3.simplify(P)); z3.eq(A, A); "
    "((A, A) == (C, C)); (P in {True}); (P == 1); isinstance(P, bool); ('1' in str(A)); "
    "str(P).startswith('T'); ('x{}'.format(A) != 'x2'); "
    "(sexpr(A) != '0'); (get_id(A) != get_id(A)); "
    "(A is A); (s.k is not A); same(A, A); (z3.substitute(A, (s.k, s.k)) == C); "
    "(lambda p: p is not True)(P); ([P][0] is True); (C in {A: 0})",
}


def random_function(random, idioms):
    """Each of A, P and C in an idiom is a number, a truth value and a constant."""

    def made(kind, depth):
        if kind == "C":
            return str(random.randint(0, 3))
        leaves = NUMBERS if kind == "A" else TRUTHS
        form = random.choice(random.choice(idioms)[kind].split("; ") if depth > 0 else leaves)
        return re.sub(r"\b[APC]\b", lambda hole: made(hole[0], depth - 1), form)

    def with_a_number():
        return f"({made('A', 2)} {random.choice(['<=', '!=', '>='])} {made('C', 0)})"

    return random.choice([with_a_number, lambda: made("P", 2), lambda: made("P", 1)])()


def verdicts(brute, source):
    """That of brute force, and that of the solver or else None."""
    names = {"E1": E1, "over": over, "Counter": Counter}
    meant, called = ({name: both[side] for name, both in METHODS.items()} for side in (0, 1))
    appears = eval(f"lambda s: {source}", {**names, **meant, "z3": PLAIN_Z3})
    expected = "proved" if all(map(appears, brute.cases(1, 2))) else "refuted"
    try:
        claim = Function(eval(f"lambda s: {source}", {**names, **called, "z3": z3}))
        return expected, brute.decide(claim, 1, 2).status
    except (TypeError, AttributeError, z3.Z3Exception):
        return expected, None


@pytest.mark.parametrize("count", [10, slow(50)])
def test_a_random_function_in_z3s_idioms_gets_the_verdict_of_brute_force(brute, count):
    random, seen = Random(9), set()
    for source in (random_function(random, [IN_Z3]) for _ in range(count)):
        expected, found = verdicts(brute, source)
        assert found == expected, source
        seen.add(found)
    assert seen == {"proved", "refuted"}


@pytest.mark.parametrize("count", [25, slow(150)])
def test_with_pythons_idioms_mixed_in_it_gets_that_verdict_or_is_refused(brute, count):
    random, seen = Random(9), set()
    for source in (random_function(random, [IN_Z3, IN_PYTHON]) for _ in range(count)):
        expected, found = verdicts(brute, source)
        assert found in (expected, None), source
        seen.add(found)
    assert seen == {"proved", "refuted", None}


def caught(s):
    try:
        return s.misplaced in {1}
    except TypeError:
        return True


def solved_apart(s):
    solver = z3.Solver()
    solver.add(s.misplaced > s.n)
    return solver.check() == z3.unsat


def counts(s):
    return [s.count(t, over(j)) for t in (E1, blocker(1)) for j in s.columns]


@pytest.mark.parametrize(
    ("claim", "advice"),
    [
        (lambda s: s.caused(E1) not in {1, 2}, r"write z3.Or\(x == 1"),
        (lambda s: s.caused(E1) in {0, 2}, r"write z3.Or\(x == 1"),
        (lambda s: {0: True}.get(s.misplaced + 0, False), "keep terms in lists"),
        (caught, "keep terms in lists"),
        (lambda s: z3.Exists(counts(s), s.misplaced == 0), "s.min_overstows"),
        (lambda s: z3.Implies(s.allowed > 2, ForAll([s.k], s.allowed > 2)), "of your own"),
        (lambda s: z3.Lambda([s.k], s.allowed)[0] == 2, "binding"),
        (lambda s: z3.substitute(s.allowed == 2, (s.k, z3.IntVal(0))), "substituting"),
        (lambda s: z3.substitute(s.allowed == 2, [(s.k, z3.IntVal(0))]), "substituting"),
        (solved_apart, "return the formula"),
        (lambda s: not z3.is_true(z3.simplify(s.misplaced == 1)), "use the formula itself"),
        (lambda s: not s.misplaced.eq(s.expensive), "use the formula itself"),
        (lambda s: str(s.k) != "1", "compare the term itself"),
        (lambda s: z3.Or(s.k == 0, s.k == 7) is not False, "write =="),
        (lambda s: s.k is not s.expensive, "write =="),
        (lambda s: all(p is not False for p in [s.overstows != 77, True]), "write =="),
        (lambda s: z3.And([True is not p for p in [s.overstows == 77]]), "write =="),
        (lambda s: (lambda p, q: p is not q)(s.overstows == 77, True), "write =="),
        (lambda s: (lambda p, q: q is not p)(s.overstows == 77, True), "write =="),
        (lambda s: [s.k == 0][0] is not False, "compare terms with =="),
        (lambda s: z3.AtMost([s.k == 0][0] is True, z3.simplify(s.k < 0), 0), "=="),
        (lambda s: z3.Distinct(z3.simplify(s.k), 0 if isinstance(s.k, int) else -1), "=="),
        (lambda s: len(str(s.k)) > 1, "compare the term itself"),
        (lambda s: "7" not in s.overstows.sexpr(), "compare the term itself"),
        (lambda s: f"k={s.k}" != "k=1", "compare terms with =="),
        (lambda s: z3.Or(z3.Bool("p"), f"k={s.k}" != "k=1"), "compare terms with =="),
        (lambda s: not z3.is_int_value(z3.simplify(s.k + 1)), "compare terms with =="),
        (lambda s: s.k.get_id() != s.expensive.get_id(), "use the formula itself"),
        (lambda s: z3.simplify(s.k).as_long() >= 0, "compute with the term itself"),
        (lambda s: len({s.k: 0, s.expensive: 0}) == 2, "keep terms in lists"),
        (lambda s: 77 not in {s.overstows: 0}, "keep terms in lists"),
        (lambda s: z3.Sum([1 for _ in {s.k, s.expensive}]) == 2, "keep terms in lists"),
        (lambda s: Counter([0])[s.k] == 0, "keep terms in lists"),
        (lambda s: not isinstance(s.k, int), "compare terms with =="),
        (lambda s: s.overstows / 2 * 2 == s.overstows, "write // to round down"),
        (lambda s: s.misplaced / 2 == 0 * s.k, "write // to round down"),
        (lambda s: s.misplaced % -2 >= 0, "how / or % rounds"),
        (lambda s: s.k // s.k == 1, "division by 0"),
        (lambda s: s.cost(s.k) >= 0, "index out of range"),
        (lambda s: z3.Sum([s.k, 0.5]) == s.k, "would round 0.5"),
    ],
)
def test_what_python_or_z3py_would_settle_is_refused_with_the_way_to_write_it(brute, claim, advice):
    with pytest.raises(TypeError, match=advice):
        brute.decide(Function(claim), 1, 1)


@pytest.mark.slow
def test_the_first_is_of_a_process_is_seen():
    """The function is called with values too, but no sample has 27 lid overstows."""
    claim = "lambda s: (lambda p: p is not True)(s.overstows == 27)"
    code = f"from overstow.proofs import refute; refute({claim}, elements=1, sets=1)"
    outcome = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert "TypeError: `is` asks" in outcome.stderr


def test_a_function_that_uses_a_term_and_returns_a_constant_gets_a_warning():
    with pytest.warns(UserWarning, match="used a term but returned a constant"):
        verdict = refute(lambda s: f"#LO={s.overstows}" != "#LO=27", **ONE)
    assert "returned a constant" in verdict.note


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize("claim", [lambda s: s.n > 0, lambda s: z3.Implies(s.n > 1, s.k > 9)])
def test_no_other_function_gets_that_warning(claim):
    assert "constant" not in refute(claim, **ONE).note


def test_a_given_term_cannot_be_set(brute):
    with pytest.raises(AttributeError):
        brute.decide(Function(lambda s: setattr(s, "k", 0) or s.allowed == 2), 1, 1)


def with_its_own_variable(s):
    x = z3.Int("x")
    return z3.substitute(x <= s.n, (x, s.misplaced))


def weighted(s):
    weights = {s.count(E1, over(j)): j for j in s.columns}
    return z3.Sum([weights[count] * count for count in weights]) == s.column(1)


def with_a_flag(s, strict=True, other=None):
    if strict is True and {"a": False}["a"] is False and s.k is not None and other is None:
        return s.overstows > 0
    return False


def lifted(value):
    return z3.IntVal(value) if isinstance(value, int) else value


def printed(s):
    print(s.k, f"{s.k + 1}", [s.member(1, 1)], s.k.sexpr(), "k = " + str(s.k), f"{s.k!s:>9}")
    pprint({"k": s.k})
    logging.getLogger().warning("%s", s.k)
    return z3.Int(f"copy of {s.k}") * 0 == 0


@pytest.mark.parametrize(
    ("claim", "status"),
    [
        (lambda s: s.overstows / 2 >= s.n * s.m, "proved"),
        (lambda s: s.overstows / 2 >= 2, "refuted"),
        (lambda s: s.caused(E1) / 2 == s.misplaced, "proved"),
        (lambda s: z3.Implies(s.k > 0, s.k // s.k == 1), "proved"),
        (lambda s: s.overstows * (1 / 3) * 3 == s.overstows, "proved"),
        (lambda s: s.overstows * (1 / 3) < 1 + s.misplaced, "refuted"),
        (lambda s: s.overstows > math.sqrt(2), "proved"),
        (lambda s: s.k**0 == 1, "proved"),
        (lambda s: ~s.member(1, 1) == s.on_off(1, 2), "proved"),
        (lambda s: reduce(z3.And, [s.k >= 0, s.m in {1, 2}]), "proved"),
        (lambda s: z3.IntVal(1) in {1, 2}, "proved"),
        (lambda s: z3.Implies(s.optimal, s.member(1, s.column(1))), "proved"),
        (lambda s: z3.Implies(s.k > 0, s.cost(s.k) >= 0), "proved"),
        (lambda s: z3.Exists([z3.Int("x")], 2 * z3.Int("x") == s.overstows), "refuted"),
        (with_its_own_variable, "proved"),
        (lambda s: z3.And(*tuple(~(s.cost(i) == 1) for i in s.elements)), "proved"),
        (printed, "proved"),
        (weighted, "proved"),
        (lambda s: type(s.n) is int and z3.Distinct(s.k, -1), "proved"),
        (with_a_flag, "proved"),
        (lambda s: (lambda p, flag: z3.And(p, flag is True))(s.k >= 0, True), "proved"),
        (lambda s: (lambda a, b: z3.And(s.k >= 0, a is b))(True, True), "proved"),
        (lambda s: lifted(s.n) >= lifted(s.misplaced), "proved"),
        (lambda s: z3.Or(*{s.k == 0, s.k == 1}), "proved"),
        (lambda s: z3.And([x * w >= x for x, w in {z3.Int("x"): 2}.items()]), "refuted"),
        (lambda s: ForAll([x := z3.FreshInt()], z3.Implies(x > s.m, x > s.k)), "proved"),
        (lambda s: z3.Implies((x := z3.FreshInt()) > s.m, x > s.k), "proved"),
        (lambda s: (f := z3.Function("f", *[z3.IntSort()] * 2))(s.k) == f(0), "refuted"),
    ],
)
def test_what_has_one_meaning_gets_its_verdict(brute, claim, status):
    assert brute.decide(Function(claim), 1, 1).status == status


def test_a_print_shows_once_for_a_size(brute, capsys):
    brute.decide(Function(lambda s: print("k is", s.k) or s.k >= 0), 1, 1)
    assert capsys.readouterr().out == "k is overstow:k\n"


def test_z3py_is_as_it_was_afterwards(brute):
    brute.decide(Function(lambda s: s.k >= 0), 1, 1)
    x = z3.Int("x")
    assert (x in {x}, bool(x == 0), (x / 2).is_int()) == (True, False, True)


def test_a_function_is_decided_under_a_profiler(brute):
    assert (
        cProfile.Profile().runcall(brute.decide, Function(lambda s: s.k >= 0), 1, 1).status
        == "proved"
    )


def holds_are_left_alone(s):
    return z3.And([s.count(blocker(s.n), under(j)) == 0 for j in range(1, 2 * s.m + 1)])


def port_2_tells_membership(s):
    return z3.And([s.on_off(j, 2) == z3.Not(s.member(1, j)) for j in range(1, s.m + 1)])


def the_total_is_the_sum_of_its_parts(s):
    parts = [s.caused(element_transport(i)) for i in range(1, s.n + 1)]
    return s.overstows == s.blocker_overstows + z3.Sum(parts)


def no_cover_is_empty(s):
    chosen = [z3.Bool(f"chosen_{j}") for j in range(1, s.m + 1)]
    covers = z3.Or([z3.And(c, s.member(1, j)) for j, c in enumerate(chosen, start=1)])
    return z3.Implies(covers, z3.AtLeast(*chosen, 1))


def k_is_one_of_0_to_m(s):
    k = z3.Int("k")
    return z3.Exists([k], z3.And(k == s.k, k >= 0, k <= s.m, s.allowed == 2 * s.n * s.m + k))


@pytest.mark.parametrize(
    "claim",
    [
        slow(holds_are_left_alone),
        slow(port_2_tells_membership),
        slow(the_total_is_the_sum_of_its_parts),
        no_cover_is_empty,
        slow(k_is_one_of_0_to_m),
    ],
)
def test_a_true_claim_as_a_function_is_proved(claim):
    verdict = refute(claim, elements=1, sets=2, jobs=1)
    assert (verdict.claim, verdict.status) == (claim.__name__, "proved")


def test_a_false_claim_as_a_function_gets_a_counterexample_that_spec_confirms():
    def stays_above_its_sets(s):
        return z3.Implies(s.count(element_transport(1), over(1)) == 1, s.member(1, 1))

    found = refute(stays_above_its_sets).counterexample
    assert (found.set_cover.n, found.set_cover.m) == (1, 2)
    assert is_legal(found.instance, found.assignment)
    assert found.assignment[element_transport(1), over(1)] == 1
    assert not found.set_cover.contains(1, 1)


def test_a_function_may_answer_with_a_bool():
    assert refute(lambda s: s.n < 2, **SMALL).extent == "n = 2, m = 1"


@pytest.mark.parametrize(
    "claim",
    [
        slow(lambda s: z3.Int("k") >= 0),
        lambda s: z3.Int("k") == s.k,
        slow(lambda s: z3.Int("?x") == s.expensive),
        slow(lambda s: z3.Bool("s1_in_C1")),
    ],
)
def test_a_variable_of_the_function_is_not_one_of_the_encodings_for_having_its_name(claim):
    assert refute(claim, **ONE).status == "refuted"


@pytest.mark.parametrize(
    "claim",
    [
        lambda s: not s.misplaced == 1,  # noqa: SIM201
        lambda s: s.overstows < 0 if s.misplaced == 0 else True,
        lambda s: s.misplaced not in (0, 1),
        lambda s: s.misplaced == 1 or s.k >= 0,
        lambda s: 0 <= s.k <= s.m,
    ],
)
def test_pythons_own_logic_on_a_formula_is_an_error_and_no_proof(claim):
    with pytest.raises(TypeError, match="cannot test a Z3 formula"):
        refute(claim, **ONE)


@pytest.mark.parametrize("claim", [lambda s: None, lambda s: s.overstows, lambda s: 1])
def test_a_function_that_gives_no_formula_is_an_error(claim):
    with pytest.raises(TypeError, match="must return a Z3 formula or a bool"):
        refute(claim, **ONE)


def test_an_error_in_the_function_reaches_the_caller():
    with pytest.raises(KeyError):
        refute(lambda s: {}[s.n], **ONE)


@pytest.mark.parametrize(
    "claim",
    [
        lambda s: s.member(0, 1),
        lambda s: s.count(blocker(s.n), over(3)) == 0,
        lambda s: s.caused(blocker(s.n + 1)) == 0,
        lambda s: s.on_off(1, -1),
    ],
)
def test_a_claim_about_what_the_instance_lacks_is_an_error(claim):
    with pytest.raises(ValueError, match="with n = 1 and m = 1 there is no "):
        refute(claim, **ONE)
