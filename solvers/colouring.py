"""Exact colouring of arcs: a greedy try, then a Boolean for each arc and colour."""

from itertools import combinations, islice

import networkx as nx

from ..spec.arcs import ArcColouring, Colouring, is_colouring, overlap
from ..workers import Deadline
from .engines import Engine, require_engine, run
from .mlo import YesOrNo
from .oracles import Undecided
from .program import IntegerProgram
from .search import Search, WrongResult

_CLIQUES = 200
"""How many maximal cliques are looked at for a large one. A graph may have exponentially many."""


def overlaps(circle: ArcColouring) -> "nx.Graph[int]":
    """A vertex for each arc, from 0, and an edge where two have a point in common."""
    graph: nx.Graph[int] = nx.empty_graph(len(circle.arcs))
    pairs = combinations(enumerate(circle.arcs), 2)
    graph.add_edges_from((i, j) for (i, one), (j, other) in pairs if overlap(one, other))
    return graph


def solved_colouring(circle: ArcColouring, engine: Engine = "auto") -> Colouring | None:
    """One that `spec` has confirmed, or None if there is none. Raises `Undecided`."""
    answer, colours = colour_graph(overlaps(circle), circle.colours, engine)
    if answer == "unknown":
        raise Undecided("the colouring solver gave up")
    if answer == "no":
        return None
    if not is_colouring(circle, found := tuple(colours[i] for i in range(len(circle.arcs)))):
        raise WrongResult(f"the solver's colours {list(found)} are not a colouring")
    return found


def colour_graph(
    graph: "nx.Graph[int]", colours: int, engine: Engine = "auto"
) -> tuple[YesOrNo, dict[int, int]]:
    """Can it be done? A "yes" comes with a colour from 1 to `colours` for each vertex."""
    require_engine(engine)
    greedy = {v: colour + 1 for v, colour in nx.greedy_color(graph).items()}
    if max(greedy.values(), default=0) <= colours:
        return "yes", greedy
    clique = max(islice(nx.find_cliques(graph), _CLIQUES), key=len)
    if len(clique) > colours:
        return "no", {}
    program, palette = IntegerProgram(), range(1, colours + 1)
    has = {(v, colour): program.variable() for v in graph for colour in palette}
    program.clauses += [tuple(has[v, colour] for colour in palette) for v in graph]
    program.clauses += [(~has[u, c], ~has[v, c]) for u, v in graph.edges for c in palette]
    # Colours can be renamed, so a clique may as well take them in order.
    program.clauses += [(has[v, colour],) for colour, v in enumerate(clique, start=1)]

    def confirm(values: list[int]) -> tuple[dict[int, int], int]:
        found = {v: colour for (v, colour), variable in has.items() if values[variable]}
        if len(found) < len(graph) or any(found[u] == found[v] for u, v in graph.edges):
            raise WrongResult(f"the solver's colours {found} are not a colouring")
        return found, 0

    search = Search(program, confirm, Deadline(None))
    run(search, engine)
    if search.witness is not None:
        return "yes", search.witness
    return "no" if search.status == "infeasible" else "unknown", {}
