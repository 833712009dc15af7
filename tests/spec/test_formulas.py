"""`spec` stores only what is not 0. Here the report's formulas run over every entry instead."""

from itertools import product

from hypothesis import given
from hypothesis import strategies as st

from overstow import spec
from overstow.spec import Assignment, Instance, InvalidInstance, Transport, over, under

P, L = 4, 2
PORTS, COLUMNS = range(1, P + 1), range(1, L + 1)
LOCATIONS = [half(j) for half in (over, under) for j in COLUMNS]
VOYAGES = [Transport(s, e) for s, e in product(PORTS, PORTS)]
FORWARD = [t for t in VOYAGES if t.start < t.end]


def sparse(keys, most):
    return st.dictionaries(st.sampled_from(list(keys)), st.integers(1, 2), max_size=most)


capacities = st.fixed_dictionaries(dict.fromkeys(LOCATIONS, st.integers(0, 3)))


def on_board(transports, p):
    return [t for t in transports if t.start <= p < t.end]


def transports_of(free, pre):
    return {*free, *(t for t, _ in pre)}


def is_instance(free, pre, capacity):
    T = transports_of(free, pre)

    def load(p, at):
        return sum(pre.get((t, at), 0) for t in on_board(T, p))

    return all(s < e for s, e in T) and all(
        sum(free.get(t, 0) for t in on_board(T, p)) + sum(load(p, at) for at in LOCATIONS)
        <= sum(capacity.values())
        and all(load(p, at) <= capacity[at] for at in LOCATIONS)
        for p in PORTS
    )


@st.composite
def instances(draw, transports=3):
    free, pre = draw(sparse(FORWARD, transports)), draw(sparse(product(FORWARD, LOCATIONS), 3))
    capacity = draw(capacities)
    while not is_instance(free, pre, capacity):
        capacity = {at: room + 1 for at, room in capacity.items()}
    return Instance(P, L, free, pre, capacity)


@st.composite
def assigned(draw):
    instance, counts = draw(instances()), {}
    for t, demand in instance.free.items():
        for _ in range(demand):
            at = draw(st.sampled_from(LOCATIONS))
            counts[t, at] = counts.get((t, at), 0) + 1
    changes = sparse(product([*VOYAGES, *sorted(instance.transports) * 4], LOCATIONS), 2)
    return instance, Assignment(counts | draw(changes))


def total(B, alpha, t, at):
    return B.preplaced[t, at] + alpha[t, at]


def broken_equations(B, alpha):
    T = transports_of(B.free, B.preplaced)
    return (
        {(5, t, at) for t in VOYAGES for at in LOCATIONS if B.free[t] == 0 and alpha[t, at] != 0}
        | {(6, t) for t in B.free if sum(alpha[t, at] for at in LOCATIONS) != B.free[t]}
        | {
            (7, p, at)
            for p, at in product(PORTS, LOCATIONS)
            if sum(total(B, alpha, t, at) for t in on_board(T, p)) > B.capacity[at]
        }
    )


def on_off(B, alpha, j):
    def moved(p, q):
        return total(B, alpha, (q, p), under(j)) + total(B, alpha, (p, q), under(j))

    return [p for p in PORTS if sum(moved(p, q) for q in PORTS) > 0]


def caused(B, alpha, t):
    return sum(
        total(B, alpha, t, over(j)) * sum(t.start < p < t.end for p in on_off(B, alpha, j))
        for j in COLUMNS
    )


@given(
    sparse([*FORWARD, Transport(2, 2)], 4),
    sparse(product([*FORWARD, Transport(3, 1)], LOCATIONS), 3),
    capacities,
)
def test_an_instance_is_accepted_exactly_when_conditions_1_to_4_hold(free, pre, capacity):
    try:
        Instance(P, L, free, pre, capacity)
    except InvalidInstance:
        assert not is_instance(free, pre, capacity)
    else:
        assert is_instance(free, pre, capacity)


@given(assigned())
def test_the_violations_are_the_places_where_equations_5_to_7_fail(case):
    found = []
    for v in spec.violations(*case):
        if v.equation == 7:
            found += [(7, p, v.location) for p in range(v.port, v.last_port + 1)]
        else:
            found.append((5, v.transport, v.location) if v.equation == 5 else (6, v.transport))
    assert set(found) == broken_equations(*case)
    assert len(found) == len(set(found))


@given(assigned())
def test_lid_overstows_are_those_of_definition_4_and_equation_8(case):
    B, alpha = case
    expected = {t: caused(B, alpha, t) for t in transports_of(B.free, B.preplaced)}
    assert spec.on_off_ports(B, alpha) == {j: on_off(B, alpha, j) for j in COLUMNS}
    assert +spec.overstows_by_transport(B, alpha) == {t: n for t, n in expected.items() if n}
    assert spec.lid_overstows(B, alpha) == sum(expected.values())


@given(instances(transports=2))
def test_enumeration_finds_each_legal_assignment_once_and_the_optimum(B):
    vectors = [
        [
            {(t, at): count for at, count in zip(LOCATIONS, vector, strict=True)}
            for vector in product(range(demand + 1), repeat=2 * L)
            if sum(vector) == demand
        ]
        for t, demand in B.free.items()
    ]
    every = [
        Assignment({k: n for row in rows for k, n in row.items()}) for rows in product(*vectors)
    ]
    legal = [alpha for alpha in every if not broken_equations(B, alpha)]
    found = list(spec.legal_assignments(B))
    assert (set(found), len(found)) == (set(legal), len(legal))
    costs = [sum(caused(B, alpha, t) for t in B.transports) for alpha in legal]
    assert spec.fewest_overstows(B) == min(costs, default=None)
