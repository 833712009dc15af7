"""Families of set systems. Each has a cover, 1 to `max_elements` elements and 1 to `max_sets` sets.

Every value is built valid, without filtering, and shrinks towards fewer elements and sets.
"""

from collections.abc import Callable, Sequence
from functools import cache
from itertools import combinations
from random import Random

import networkx as nx
from hypothesis import strategies as st

from ...solvers import solve_set_cover
from ...spec.set_cover import SetCover
from ..draws import Item, between, permuted, pick, size_up_to


def _numbered(n: int, sets: Sequence[set[int]]) -> SetCover:
    return SetCover(range(1, n + 1), sets)


def _several(draw: st.DrawFn, choices: Sequence[Item], least: int, most: int) -> list[Item]:
    return [pick(draw, choices) for _ in range(draw(between(least, most)))]


def _blocks(draw: st.DrawFn, n: int, blocks: int) -> list[set[int]]:
    """The elements, dealt into blocks. Some blocks may stay empty."""
    sets: list[set[int]] = [set() for _ in range(blocks)]
    for element in range(1, n + 1):
        sets[draw(between(0, blocks - 1))].add(element)
    return sets


@cache
def _dice(n: int) -> st.SearchStrategy[bytes]:
    """n numbers below 256 in one draw, since draws are most of what Hypothesis costs."""
    return st.binary(min_size=n, max_size=n)


def _subset(draw: st.DrawFn, n: int, tenths: int) -> set[int]:
    rolls = enumerate(draw(_dice(n)), start=1)
    return {i for i, roll in rolls if roll >= 25.6 * (10 - tenths)}


@st.composite
def random_densities(draw: st.DrawFn, max_elements: int, max_sets: int) -> SetCover:
    """Each element is in one set, and in each other one by chance."""
    n, m = size_up_to(draw, max_elements), size_up_to(draw, max_sets)
    tenths = draw(between(1, 8))
    return _numbered(n, [block | _subset(draw, n, tenths) for block in _blocks(draw, n, m)])


@st.composite
def planted_covers(draw: st.DrawFn, max_elements: int, max_sets: int) -> SetCover:
    """A few sets that cover everything, hidden among sparse ones."""
    n, m = size_up_to(draw, max_elements), size_up_to(draw, max_sets)
    planted = _blocks(draw, n, draw(between(1, min(m, 4))))
    decoys = [_subset(draw, n, 3) for _ in range(m - len(planted))]
    return _numbered(n, permuted(draw, planted + decoys))


@st.composite
def partitions(draw: st.DrawFn, max_elements: int, max_sets: int) -> SetCover:
    """Disjoint sets, so that all are needed: the blocker ends up wholly in expensive columns."""
    n, m = size_up_to(draw, max_elements), size_up_to(draw, max_sets)
    return _numbered(n, [block for block in _blocks(draw, n, m) if block])


@st.composite
def known_optima(draw: st.DrawFn, max_elements: int, max_sets: int) -> SetCover:
    """Every minimum cover is as likely: so many elements are in one set each, and no other."""
    least = draw(between(1, min(max_elements, max_sets)))
    n, m = draw(between(least, max_elements)), draw(between(least, max_sets))
    tenths, blocks = draw(between(0, 10)), _blocks(draw, n - least, least)
    needed = [block | {n - j} for j, block in enumerate(blocks)]
    sets = [s | _subset(draw, n - least, tenths) for s in [*needed, *[set()] * (m - least)]]
    return _numbered(n, permuted(draw, sets))


@st.composite
def greedy_traps(draw: st.DrawFn, max_elements: int, max_sets: int) -> SetCover:
    """Two halves cover everything, but the largest set takes a part of both and needs both.

    The smallest has 6 elements and 3 sets. Within tighter bounds this gives partitions.
    """
    if max_elements < 6 or max_sets < 3:
        return draw(partitions(max_elements, max_sets))
    n = 2 * draw(between(3, max_elements // 2))
    odd, even, bait = set(range(1, n, 2)), set(range(2, n + 1, 2)), set(range(3, n + 1))
    singles = _several(draw, range(1, n + 1), 0, max_sets - 3)
    return _numbered(n, permuted(draw, [odd, even, bait, *({i} for i in singles)]))


@st.composite
def equal_and_empty_sets(draw: st.DrawFn, max_elements: int, max_sets: int) -> SetCover:
    """Copies of sets and empty sets, which give identical columns."""
    base = draw(random_densities(max_elements, (max_sets + 1) // 2))
    spare = max_sets - base.m
    extra = _several(draw, [frozenset(), *base.sets], min(1, spare), spare)
    return SetCover(base.elements, permuted(draw, [*base.sets, *extra]))


def _graph(draw: st.DrawFn, least: int, most: int, max_edges: int) -> "nx.Graph[int]":
    """A graph on the vertices 0, 1, ..., with an edge if it has two vertices."""
    order = max(least, size_up_to(draw, most))
    if order > 1 and draw(st.booleans()):
        edges = _several(draw, list(combinations(range(order), 2)), 1, max_edges)
    else:
        shapes: list[Callable[[range], nx.Graph[int]]] = [nx.path_graph, nx.star_graph]
        if order > 3:
            shapes += [nx.cycle_graph, nx.wheel_graph, nx.complete_graph]
        edges = list(pick(draw, shapes)(range(order)).edges)[:max_edges]
    graph: nx.Graph[int] = nx.empty_graph(order)
    graph.add_edges_from(edges)
    return graph


@st.composite
def vertex_covers(draw: st.DrawFn, max_elements: int, max_sets: int) -> SetCover:
    """The elements are a graph's edges, and each vertex is the set of those that touch it."""
    if max_sets < 2:
        return draw(partitions(max_elements, max_sets))
    graph = _graph(draw, 2, max_sets, max_elements)
    edges = dict(enumerate(graph.edges, start=1))
    return _numbered(len(edges), [{i for i in edges if v in edges[i]} for v in graph])


@st.composite
def dominating_sets(draw: st.DrawFn, max_elements: int, max_sets: int) -> SetCover:
    """The elements are a graph's vertices, and the sets are their closed neighbourhoods."""
    order = min(max_elements, max_sets)
    graph = _graph(draw, 1, order, 2 * order)
    return _numbered(len(graph), [{u + 1 for u in (v, *graph[v])} for v in graph])


def decided_last(n: int, m: int, chance: Random) -> list[SetCover]:
    """One system of n ≥ 2 elements and m ≥ 2 sets, with k at the boundary and at both its ends.

    The last set is the last element alone, so code that stops short of either gets another optimum.
    """
    sets = [{i for i in range(1, n) if chance.random() < 0.15} for _ in range(m - 1)]
    for element in range(1, n):
        chance.choice(sets).add(element)
    system = _numbered(n, [*sets, {n}])
    least = len(solve_set_cover(system).cover or ())
    return [system.with_k(k) for k in (least - 1, least, 0, m)]


def extremes(n: int, m: int) -> list[SetCover]:
    """The ends of the minimum cover, of k, of a set's size and of how often an element occurs.

    Each system comes with a k that is too small, and then with one that is enough.
    """
    most, everything = min(n, m), set(range(1, n + 1))
    apart = _numbered(n, [set(range(j, n + 1, most)) if j <= n else set() for j in range(1, m + 1)])
    full, lone = _numbered(n, [everything] * m), _numbered(n, [*[set()] * (m - 1), everything])
    pairs = (apart, most - 1, most), (apart, 0, m), (full, 0, m), (lone, 0, 1)
    return [system.with_k(k) for system, *ks in pairs for k in ks]


FAMILIES: dict[str, Callable[[int, int], st.SearchStrategy[SetCover]]] = {
    "random-density": random_densities,
    "planted-cover": planted_covers,
    "partition": partitions,
    "known-optimum": known_optima,
    "greedy-trap": greedy_traps,
    "equal-and-empty": equal_and_empty_sets,
    "vertex-cover": vertex_covers,
    "dominating-set": dominating_sets,
}


@cache
def mixed(max_elements: int, max_sets: int) -> st.SearchStrategy[SetCover]:
    """All families, with more of that whose minimum covers are spread evenly."""
    kinds = [*FAMILIES.values(), known_optima, known_optima]
    strategies = [kind(max_elements, max_sets) for kind in kinds]
    return between(0, len(kinds) - 1).flatmap(strategies.__getitem__)
