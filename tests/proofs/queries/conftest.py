"""Brute force: every small case through `spec`, with none of the code under test."""

import ast
import re
from collections import Counter
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from itertools import combinations, combinations_with_replacement, product
from operator import eq
from types import SimpleNamespace

import pytest

from overstow import spec
from overstow.proofs.bounded.deciding import Decider
from overstow.proofs.queries.any_vessel import AnyVessel
from overstow.proofs.queries.expressions import Expression
from overstow.proofs.queries.images import Images
from overstow.proofs.queries.questions import Question
from overstow.spec.claims import Case, quantities
from overstow.spec.variants import VARIANTS


def of_vessel(instance, alpha):
    """Each name of a claim about any vessel, as a Python value or function."""
    P, L, places = instance.ports, instance.columns, dict(enumerate(instance.locations, start=1))
    caused = spec.overstows_by_transport(instance, alpha)
    s = SimpleNamespace(P=P, L=L, overstows=caused.total(), allowed=instance.allowed_overstows)
    s.ports, s.columns, s.locations = range(1, P + 1), range(1, L + 1), range(1, 2 * L + 1)
    s.over, s.under = lambda j: j, lambda j: L + j
    s.capacity = lambda at: instance.capacity[places[at]]
    s.free, s.caused = lambda *t: instance.free[t], lambda *t: caused[t if t[1:] else t[0]]
    s.preplaced = lambda start, end, at: instance.preplaced[(start, end), places[at]]
    s.placed = lambda start, end, at: alpha[(start, end), places[at]]
    s.on_off = lambda j, port: port in spec.on_off_ports(instance, alpha)[j]
    s.vessel = instance
    s.min_overstows = fewest(instance)
    s.optimal = s.overstows == s.min_overstows
    return s


fewest = cache(spec.fewest_overstows)


@cache
def others(vessel):
    """Each legal assignment of an instance, or of the instance of a case."""
    if isinstance(vessel, spec.Instance):
        return [of_vessel(vessel, alpha) for alpha in spec.legal_assignments(vessel)]
    return [plain(replace(vessel, assignment=a)) for a in spec.legal_assignments(vessel.instance)]


@cache
def some_assignment(vessel, text, **variables):
    return any(python_says(text, SimpleNamespace(**variables, **vars(s))) for s in others(vessel))


@cache
def every_vessel(P, L, most=2):
    """With up to `most` containers, capacities of 1 or 2, and every legal assignment."""
    voyages = [spec.Transport(*t) for t in combinations(range(1, P + 1), 2)]
    places = [half(j) for half in (spec.over, spec.under) for j in range(1, L + 1)]
    kinds = list(product(voyages, [None, *places]))
    cargoes = [c for size in range(most + 1) for c in combinations_with_replacement(kinds, size)]
    found = []
    for cargo, room in product(cargoes, product([1, 2], repeat=2 * L)):
        free, fixed = Counter(t for t, at in cargo if not at), Counter(c for c in cargo if c[1])
        with suppress(spec.InvalidInstance):
            instance = spec.Instance(P, L, free, fixed, dict(zip(places, room, strict=True)), 0)
            found += [of_vessel(instance, alpha) for alpha in spec.legal_assignments(instance)]
    return found


def plain(case):
    """The same of a claim about Φ(A)."""
    problem, instance, alpha = case.problem, case.instance, case.assignment
    caused = spec.overstows_by_transport(instance, alpha)
    s = SimpleNamespace(**vars(of_vessel(instance, alpha)) | quantities(case))
    s.elements, s.sets = range(1, s.n + 1), range(1, s.m + 1)
    s.vessel = replace(case, assignment=None)
    s.min_cover = len(spec.minimum_cover(problem))
    transports = {i: spec.element_transport(i) for i in s.elements}
    holders = dict.fromkeys(s.columns, ()) | dict(enumerate(problem.sets, start=1))
    columns = {i: alpha.locations_of(e)[0].column for i, e in transports.items()}
    blocked = {at.column for at in alpha.locations_of(spec.blocker(s.n))}
    s.member = lambda i, j: (transports[i] and problem.elements[i - 1]) in holders[j]
    s.column, s.cost = columns.__getitem__, lambda i: caused[transports[i]]
    s.blocked = {j: j in blocked for j in s.columns}.__getitem__
    s.count = lambda t, at: alpha[t, at]
    return s


@cache
def every_case(n, m, variant="report"):
    elements, found = range(1, n + 1), []
    subsets = [{i for i in elements if bits >> (i - 1) & 1} for bits in range(2**n)]
    for sets in product(subsets, repeat=m):
        if spec.is_star(problem := spec.SetCover(elements, sets)):
            instance = spec.corresponding_instance(problem, VARIANTS[variant])
            for alpha, k in product(spec.legal_assignments(instance), range(m + 1)):
                found.append(plain(Case(problem.with_k(k), None, alpha, VARIANTS[variant])))
    return found


@cache
def images(n, m, variant):
    return Images(Question(reduction=VARIANTS[variant]), Decider(), 20, n, m)


def decide(claim, n, m, variant="report"):
    return images(n, m, variant).decide(claim)


def decide_of_any_vessel(text, P, L):
    vessels = AnyVessel(Question(any_vessel=True), Decider(), 60, P, L)
    return vessels.decide(Expression(text, any_vessel=True))


def python_says(text, s):
    """The value of an expression to Python itself, with our own three words rewritten."""
    return eval(_compiled(text), vars(s) | {"some_assignment": some_assignment, "iff": eq})


@cache
def _compiled(text):
    class Lazy(ast.NodeTransformer):
        def visit_Call(self, node):
            if node.func.id == "some_assignment":
                inner = ast.unparse(node.args[0])
                free = set(re.findall(r"\bx\d+", inner)) - set(re.findall(r"for (x\d+)", inner))
                passed = ", ".join(f"{x}={x}" for x in free)
                return ast.parse(f"some_assignment(vessel, {inner!r}, {passed})", mode="eval").body
            self.generic_visit(node)
            if node.func.id != "implies":
                return node
            return ast.BoolOp(ast.Or(), [ast.UnaryOp(ast.Not(), node.args[0]), node.args[1]])

    return compile(
        ast.fix_missing_locations(Lazy().visit(ast.parse(text, mode="eval"))), "", "eval"
    )


def random_expression(random, kind=bool, depth=3, about="images"):
    """Any expression of the grammar whose indices are in range.

    It is about the "totals" of Φ(A), about those "images" in full, or about any of the "vessels".
    """
    totals_only, of_covers = about == "totals", about != "vessels"
    spans = ["elements", "sets", "columns"] if of_covers else ["ports", "locations", "columns"]
    spans += ["range(1, L + 1)", "range(2)"]
    size = "n" if of_covers else "P"

    def index(span, scope):
        inside = ("sets", "columns", "range(1, L + 1)") if span == "columns" else (span,)
        known = [name for name, its in scope.items() if its in inside]
        if known and random.random() < 0.7:
            return random.choice(known)
        if span == "columns":
            return random.choice(["1", "L", f"column({index('elements', scope)})"][: 2 + of_covers])
        if span == "locations":
            return f"{random.choice(['over', 'under'])}({index('columns', scope)})"
        if span == "ports":
            return random.choice(["1", "1", "P", "P", "min(2, P)", "min(overstows + 1, P)"])
        return random.choice(["1", "n", "min(k + 1, n)"])

    def calls(scope, **indices):
        def call(name):
            return f"{name}({', '.join(index(span, scope) for span in indices[name].split())})"

        return [] if totals_only else [partial(call, name) for name in indices]

    def loop(name, body, scope, depth):
        clauses = ""
        for _ in range(random.choice([1, 1, 1, 2])):
            variable, span = f"x{len(scope)}", random.choice(spans)
            scope = {**scope, variable: span}
            clauses += f" for {variable} in {span}"
            if random.random() < 0.3:
                tested = truth(scope, depth - 2)
                clauses += f" if ({tested}{f' or {variable} == 1' * (name in ('min', 'max'))})"
        inside = f"{body(scope, depth - 1)}{clauses}"
        if name == "len":
            return f"len([{inside}])" if clauses.count(" for ") > 1 else f"len({{{inside}}})"
        return f"{name}({inside})"

    def number(scope, depth):
        def a():
            return number(scope, depth - 1)

        names = "n m k allowed overstows blocker_overstows expensive misplaced min_cover"
        names = names if of_covers else "P L overstows overstows"
        ways = [lambda: random.choice([*names.split(), "min_overstows", *scope])] * 2
        ways += [lambda: str(random.randint(0, 4))]
        ways += calls(scope, cost="elements", column="elements") * 2 * of_covers
        ways += calls(scope, capacity="locations", free="ports ports", caused="ports ports")
        ways += calls(scope, **dict.fromkeys(["placed", "preplaced"], "ports ports locations"))
        if depth > 0:
            ways += [
                lambda: f"({a()} {random.choice('+--*' if of_covers else '+-')} {a()})",
                lambda: f"({size} ** {random.randint(0, 2)} * {truth(scope, depth - 1)})",
                lambda: f"({a()} - {a()} + {a()})",
                lambda: f"(({a()} - 3) {random.choice(['//', '%'])} {random.randint(1, 3)})",
                lambda: f"{random.choice(['-', '+', 'abs'])}({a()})",
                lambda: (
                    f"{random.choice(['min', 'max'])}({a()}, {a()}{random.choice(['', ', 1'])})"
                ),
                lambda: f"({a()} if {truth(scope, depth - 1)} else {a()})",
            ]
        if depth > 0 and not totals_only:
            ways += [lambda: loop("sum", random.choice([number, truth]), scope, depth)] * 2
            ways += [lambda: loop(random.choice(["min", "max", "len"]), number, scope, depth)]
        return random.choice(ways)()

    def truth(scope, depth):
        def a():
            return number(scope, depth - 1)

        def p():
            return truth(scope, depth - 1)

        def relation():
            return random.choice(["==", "!=", "<", "<=", ">", ">="])

        ways = [lambda: f"({a()} {relation()} {a()})"] * 3 + [lambda: "optimal"]
        ways += calls(scope, blocked="columns", member="elements columns") * of_covers
        ways += calls(scope, on_off="columns ports")
        if depth > 0:
            ways += [
                lambda: f"({a()} {relation()} {a()} {relation()} {a()})",
                lambda: (
                    f"({a()} {random.choice(['in', 'not in'])} {random.choice([*spans, '{0, L}'])})"
                ),
                lambda: f"({p()} {random.choice(['and', 'or', 'or', '==', '!='])} {p()})",
                lambda: f"(not {p()})",
                lambda: f"{random.choice(['implies', 'iff'])}({p()}, {p()})",
                lambda: f"({p()} == {random.choice(['True', 'False', '1'])})",
                lambda: f"({p()} if {p()} else {p()})",
            ]
        if depth > 0 and not totals_only:
            ways += [lambda: loop(random.choice(["all", "any"]), truth, scope, depth)] * 4
            ways += [lambda: f"some_assignment({p()})"] * 2
        return random.choice(ways)()

    return (truth if kind is bool else number)({}, depth)


def tight_claims(random, cases, about="images", premise=""):
    """A random claim is mostly false at once. Of these two, one just holds and one just fails."""
    while True:
        test, number = (random_expression(random, k, 2, about) for k in (bool, int))
        if values := {python_says(number, s) for s in cases if python_says(test, s)}:
            left_out = random.choice(sorted(values))
            return [
                f"implies({premise}{test}, {number} in {[*sorted(allowed), -999]})"
                for allowed in (values, values - {left_out})
            ]


@pytest.fixture(scope="session")
def brute():
    return SimpleNamespace(
        cases=every_case,
        plain=plain,
        vessels=every_vessel,
        of_vessel=of_vessel,
        decide=decide,
        decide_of_any_vessel=decide_of_any_vessel,
        says=python_says,
        expression=random_expression,
        tight=tight_claims,
    )
