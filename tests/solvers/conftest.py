"""Seeded instances that are rich in what the presolve looks for: twins, loners and openings."""

from collections import Counter
from itertools import combinations, count, islice, pairwise, product
from math import comb, prod
from random import Random

import pytest
from hypothesis import strategies as st

from overstow.solvers.program import Constraint, IntegerProgram
from overstow.spec import (
    Instance,
    InvalidInstance,
    SetCover,
    Transport,
    legal_assignments,
    lid_overstows,
    over,
    under,
)
from overstow.spec.cargo import by_transport, loads
from overstow.workers import Deadline


def peak(cargo):
    return max((load.containers for load in loads(cargo.items())), default=0)


def voyage(random, ports):
    return Transport(*sorted(random.sample(range(1, ports + 1), 2)))


def column(random, ports, slack, full_hold):
    """The pre-placed cargo and the capacity of the deck, and of the hold."""
    above = Counter(voyage(random, ports) for _ in range(random.choice([0, 0, 1, 2])))
    below = Counter(voyage(random, ports) for _ in range(random.randint(0, 3)))
    if full_hold:
        calls = sorted({1, ports, *random.sample(range(1, ports + 1), random.randint(0, 3))})
        below = Counter(Transport(*leg) for leg in pairwise(calls))
    spare = 0 if full_hold else random.randint(0, slack)
    return (above, peak(above) + random.randint(0, slack)), (below, peak(below) + spare)


def patterned(ports, kinds, transports, slack):
    """An endless stream of general instances, in which columns tend to repeat."""
    for random in map(Random, count()):
        full_holds = random.choice([0.3, 1])
        columns = []
        for _ in range(random.randint(1, kinds)):
            kind = column(random, ports, slack, random.random() < full_holds)
            columns += [kind] * random.choice([1, 1, 2, 3])
        random.shuffle(columns)
        preplaced, capacity = {}, {}
        for j, halves in enumerate(columns, start=1):
            for location, (cargo, size) in zip((over(j), under(j)), halves, strict=True):
                preplaced |= {(transport, location): n for transport, n in cargo.items()}
                capacity[location] = size
        free = {
            voyage(random, ports): random.choice([1, random.randint(1, slack + 1)])
            for _ in range(random.randint(2, transports))
        }
        try:
            yield Instance(ports, len(columns), free, preplaced, capacity)
        except InvalidInstance:
            continue


def crowded(instance):
    """In a vessel with room to spare the optimum is mostly 0, which tells little."""
    cargo = Counter(instance.free) + by_transport(instance.preplaced)
    return instance.columns > 1 and peak(cargo) > 0.75 * sum(instance.capacity.values())


@pytest.fixture(scope="session", params=[5, pytest.param(1, marks=pytest.mark.slow)])
def step(request):
    """A quick sweep takes every fifth instance, and asks for fewer telling ones among them."""
    return request.param


@pytest.fixture(scope="session")
def enumerated(step):
    """Small instances, each with the lid overstows of every legal assignment."""
    small = (
        instance
        for instance in patterned(ports=6, kinds=3, transports=4, slack=2)
        if prod(comb(2 * instance.columns + n - 1, n) for n in instance.free.values()) <= 3000
    )
    return [
        (instance, {a: lid_overstows(instance, a) for a in legal_assignments(instance)})
        for instance in islice(small, 0, 250, step)
    ]


@pytest.fixture(scope="session")
def beyond_enumeration():
    """Instances with more columns, and some with counts that Z3 must take as integers."""
    return [
        *islice(filter(crowded, patterned(ports=8, kinds=4, transports=9, slack=3)), 30),
        *islice(filter(crowded, patterned(ports=6, kinds=2, transports=5, slack=200)), 15),
    ]


@pytest.fixture(scope="session")
def lines():
    """Meet every line of the affine space over GF(3): 5, 18 and 61 points in dimension 2 to 4."""

    def problem(dimension):
        points = list(product(range(3), repeat=dimension))
        triples = sorted(
            {
                tuple(sorted([a, b, tuple(-(x + y) % 3 for x, y in zip(a, b, strict=True))]))
                for a, b in combinations(points, 2)
            }
        )
        sets = [{i for i, triple in enumerate(triples) if point in triple} for point in points]
        return SetCover(range(len(triples)), sets)

    return problem


@pytest.fixture(params=["z3", "cp-sat"])
def engine(request):
    return request.param


@st.composite
def any_program(draw):
    program = IntegerProgram(constant=draw(st.integers(0, 3)))
    for bound in draw(st.lists(st.sampled_from([1, 1, 2, 3]), min_size=1, max_size=4)):
        program.variable(bound, draw(st.integers(0, 3)))
    booleans = [program.variable(1, draw(st.integers(0, 3))) for _ in range(2)]
    conditions = st.sampled_from([*booleans, *(~v for v in booleans)])
    for _ in range(draw(st.integers(1, 4))):
        variables = draw(st.lists(st.sampled_from(range(len(program.bounds))), unique=True))
        cut = draw(st.integers(0, len(variables)))
        plus, minus = tuple(variables[:cut]), tuple(variables[cut:])
        limit, exactly = draw(st.integers(-1, 3)), draw(st.booleans())
        program.rows.append(Constraint(plus, minus, limit, exactly, draw(st.none() | conditions)))
    program.clauses += draw(st.lists(st.tuples(conditions, conditions), max_size=2))
    return program


@pytest.fixture(scope="session")
def programs():
    """A strategy for small programs with every kind of variable, row and clause."""
    return any_program()


@pytest.fixture(scope="session")
def solutions():
    """Every solution of a program, by trying all values."""

    def holds(condition, values):
        return values[condition] if condition >= 0 else not values[~condition]

    def meets(row, values):
        if row.when is not None and not holds(row.when, values):
            return True
        total = sum(values[v] for v in row.plus) - sum(values[v] for v in row.minus)
        return total == row.limit if row.exactly else total <= row.limit

    return lambda program: [
        list(values)
        for values in product(*(range(bound + 1) for bound in program.bounds))
        if all(meets(row, values) for row in program.rows)
        and all(any(holds(c, values) for c in clause) for clause in program.clauses)
    ]


@pytest.fixture
def stop_the_clock(monkeypatch):
    """Call it, and from then on every deadline has passed."""
    return lambda: monkeypatch.setattr(Deadline, "left", lambda *_: 0.0)
