"""Every kind of exported script, against the rules of SMT-LIB 2.6 and of the logic it declares.

Solvers forgive much, even cvc5 when told to be strict, so the rules are written out here.
"""

import re

import pytest

from overstow.proofs import prove
from overstow.proofs.all_sizes import prove_all_sizes, repairs
from overstow.proofs.audit import audit
from overstow.proofs.logic.obligations import export
from overstow.spec.theorems import SUMMARIES
from overstow.spec.variants import VARIANTS

NUMERAL = re.compile(r"0|[1-9][0-9]*")
SYMBOL = re.compile(r"[A-Za-z~!$%^&*_+=<>?/-][A-Za-z0-9~!@$%^&*_+=<>.?/-]*")
RESERVED = {
    *("!", "_", "as", "let", "exists", "forall", "match", "par", "assert", "echo", "exit", "pop"),
    *("push", "reset", "BINARY", "DECIMAL", "HEXADECIMAL", "NUMERAL", "STRING"),
    *("true", "false", "ite", "xor", "div", "mod", "abs"),
}
LOGICS = {"QF_LIA", "QF_UFLIA", "QF_NIA", "QF_UFNIA"}
SIGNATURES = {  # the sort of the arguments (None for any one sort), the fewest, and of the value
    **dict.fromkeys(["and", "or", "=>"], ("Bool", 2, "Bool")),
    **dict.fromkeys(["=", "distinct"], (None, 2, "Bool")),
    **dict.fromkeys(["<", "<=", ">", ">="], ("Int", 2, "Bool")),
    **dict.fromkeys(["+", "*"], ("Int", 2, "Int")),
    "-": ("Int", 1, "Int"),
    "not": ("Bool", 1, "Bool"),
}


def parsed(text):
    stack = [[]]
    for token in re.findall(r"[()]|[^\s()]+", re.sub(r";.*", "", text)):
        if token == "(":
            stack.append([])
        elif token == ")":
            done = stack.pop()
            stack[-1].append(done)
        else:
            stack[-1].append(token)
    assert len(stack) == 1, "unbalanced"
    return stack[0]


def is_coefficient(term):
    match term:
        case ["-", str(digits)] | str(digits):
            return bool(NUMERAL.fullmatch(digits))
    return False


class Script:
    """Fails an assertion at the first rule that the text breaks."""

    def __init__(self, text):
        version, (command, self.logic), status, *body, last = parsed(text)
        assert version == ["set-info", ":smt-lib-version", "2.6"]
        assert command == "set-logic"
        assert self.logic in LOGICS, "logic"
        assert status in (["set-info", ":status", "sat"], ["set-info", ":status", "unsat"])
        assert last == ["check-sat"]
        self.declared = {}
        for command, *parts in body:
            assert command in ("declare-fun", "assert"), "command"
            if command == "assert":
                assert [self.sort(part, {}) for part in parts] == ["Bool"], "sort"
                continue
            name, arguments, sort = parts
            self.require_new(name)
            assert {*arguments, sort} <= {"Int", "Bool"}, "sort"
            assert "UF" in self.logic or not arguments, "a function"
            self.declared[name] = arguments, sort

    def require_new(self, name):
        assert SYMBOL.fullmatch(name), "symbol"
        assert name not in RESERVED, "symbol"
        assert name not in SIGNATURES, "symbol"
        assert name not in self.declared, "symbol"

    def sort(self, term, bound):
        if isinstance(term, str):
            if term in ("true", "false") or NUMERAL.fullmatch(term):
                return "Int" if term.isdigit() else "Bool"
            return bound[term] if term in bound else self.applied(term, [])
        head, *parts = term
        assert isinstance(head, str), "unknown operator"
        assert parts, "arity"
        if head == "let":
            pairs, body = parts
            assert 0 < len(pairs) == len(dict(pairs)), "arity"
            for name, _ in pairs:
                self.require_new(name)
            return self.sort(body, bound | {name: self.sort(v, bound) for name, v in pairs})
        if head == "*" and self.logic.endswith("LIA"):
            others = [part for part in parts if not is_coefficient(part)]
            assert (len(parts), len(others)) == (2, 1), "not linear"
            assert str(others[0]) in self.declared, "not linear"
        return self.applied(head, [self.sort(part, bound) for part in parts])

    def applied(self, head, sorts):
        if head == "ite":
            assert sorts == ["Bool", sorts[-1], sorts[-1]], "sort"
            return sorts[-1]
        if head in SIGNATURES:
            wanted, fewest, value = SIGNATURES[head]
            assert len(sorts) == 1 if head == "not" else len(sorts) >= fewest, "arity"
            assert set(sorts) == {wanted or sorts[0]}, "sort"
            return value
        assert head in self.declared, "unknown operator"
        assert sorts == self.declared[head][0], "sort"
        return self.declared[head][1]


def script(line, logic="QF_LIA"):
    return (
        f"(set-info :smt-lib-version 2.6) (set-logic {logic}) (set-info :status sat)"
        f"(declare-fun x () Int) (declare-fun p () Bool) {line} (check-sat)"
    )


@pytest.mark.parametrize(
    ("line", "rule"),
    [
        ("(assert (= x (* 2 (ite p 1 0))))", "not linear"),
        ("(assert (= x (* x x)))", "not linear"),
        ("(assert (= x (* 2 3 x)))", "not linear"),
        ("(assert (let ((y (+ x 1))) (= x (* 2 y))))", "not linear"),
        ("(assert (and p))", "arity"),
        ("(assert or)", "arity"),
        ("(assert (= x (+ x)))", "arity"),
        ("(assert (not p p))", "arity"),
        ("(assert ((_ at-most 1) p p))", "unknown operator"),
        ("(assert (implies p p))", "unknown operator"),
        ("(assert (= x (div x 2)))", "unknown operator"),
        ("(assert (= x -1))", "unknown operator"),
        ("(assert (= x p))", "sort"),
        ("(assert (< 0 (+ p 1)))", "sort"),
        ("(declare-fun f (Int) Int)", "a function"),
        ("(declare-fun x () Int)", "symbol"),
        ("(declare-fun α () Int)", "symbol"),
        ("(declare-fun j' () Int)", "symbol"),
        ("(declare-fun as () Int)", "symbol"),
        ("(minimize x)", "command"),
    ],
)
def test_a_script_that_breaks_a_rule_is_found_out(line, rule):
    with pytest.raises(AssertionError, match=f"^{rule}"):
        Script(script(line))


def test_a_script_may_do_what_its_logic_allows():
    assert Script(script("(assert (= (* 2 x) (* x (- 3))))")).logic == "QF_LIA"
    nonlinear = script("(declare-fun f (Int) Int) (assert (= x (* x (f x))))", "QF_UFNIA")
    assert "f" in Script(nonlinear).declared


SMALL = {"elements": 2, "sets": 2, "exact": True, "keep_obligations": True}
KINDS = {
    "bounded": lambda: prove(**SMALL),
    "one-query": lambda: prove(one_query=True, **SMALL),
    "a variant": lambda: prove(["prop-19"], reduction=VARIANTS["single-port"], **SMALL),
    "audit": lambda: audit(steps=["lemma-10"], keep_obligations=True, graph=False),
    "all-sizes": lambda: prove_all_sizes([*SUMMARIES, *repairs.ids()]),
}
LONG = "audit", "all-sizes"


@pytest.mark.parametrize(
    "kind", [pytest.param(kind, marks=[pytest.mark.slow] * (kind in LONG)) for kind in KINDS]
)
@pytest.mark.sweep
def test_each_exported_script_conforms(kind, tmp_path):
    export(KINDS[kind]().obligations, tmp_path)
    files, faults = sorted(tmp_path.glob("*.smt2")), []
    assert len(files) > 20
    for file in files:
        try:
            Script(file.read_text("utf-8"))
        except AssertionError as fault:
            faults.append((file.name, str(fault).partition("\n")[0]))
    assert faults == []
