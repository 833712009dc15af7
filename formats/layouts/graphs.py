"""The covering problems on a graph or a hypergraph. Each vertex becomes a set.

A graph says so in a header (PACE, DIMACS, Matrix Market), or only its shape shows it.
"""

import re
from collections.abc import Sequence
from itertools import chain, islice, product

from ...spec.set_cover import SetCover
from ..errors import counted, shown
from ..json_text import json_start
from ..lines import MOST_TITLE_LINES, Row, TextFile, Word, skip_title, word
from .counts import element_a_line
from .layout import Evidence, Fit, are_sized, from_holders, split_header, warn_of_costs
from .literal import read_literal
from .plain import read_list
from .tables import grid

_ASKS = {"hs": "pace", "ds": "dominating-set", "td": "vertex-cover", "vc": "vertex-cover"}
_ANY_GRAPH = ("edge", "edges", "col", "tw", "tdp")
_BANNER = re.compile(r"^\W*%MatrixMarket\b.*", re.IGNORECASE | re.MULTILINE)
_WITH_DATA = re.compile(r"(\S+\s+\S+)\s+(?:\{\}|\{'.*\}|-?[0-9]*\.[0-9]+)")
"""An edge with its attributes or its weight, as networkx writes it."""

Edge = tuple[Word, Word]
Graph = tuple[Sequence[Word], list[Edge], Evidence]


def read_pace(file: TextFile) -> Fit:
    """Hitting set: each line is an element, with the sets that hold it."""
    header, body = _under_problem_line(file, ["hs"])
    if repeating := next((row for row in body if row.has_repeats), None):
        repeating.warn("a vertex that is repeated in a line counts once")
    distinct = [row.of(dict.fromkeys(row)) for row in body]
    return element_a_line(file, header, distinct), Evidence.CERTAIN


def read_hitting_set(file: TextFile) -> Fit:
    """The sets to be hit become the elements. Nothing in a list asks this, so only the user can."""
    if not file.asked:
        raise file.error("", "only --format asks for a hitting set")
    if _kind(file):
        return read_pace(file)
    given, _ = read_list(file) if json_start(file) is None else read_literal(file)
    problem = from_holders(file, given.sets, given.elements, named=True)
    return problem.with_k(given.k and min(given.k, problem.m)), Evidence.CERTAIN


def read_vertex_cover(file: TextFile) -> Fit:
    """The elements are the edges, numbered in their order."""
    vertices, edges, evidence = _graph(file)
    distinct = list(dict.fromkeys(map(frozenset, edges)))
    if repeats := len(edges) - len(distinct):
        file.warn("", f"an edge that is listed again counts once ({counted(repeats, 'line')})")
    if loops := sum(len(ends) == 1 for ends in distinct):
        file.warn("", f"a loop puts its vertex in every cover ({counted(loops, 'line')})")
    return from_holders(file, distinct, vertices, named=True), evidence


def read_dominating_set(file: TextFile) -> Fit:
    """The elements are the vertices. Of a graph that asks nothing, this is the second question."""
    vertices, edges, evidence = _graph(file)
    file.limit_declared(len(vertices), len(vertices))
    sets = {vertex: [vertex] for vertex in vertices}
    for u, v in edges:
        sets[u].append(v)
        sets[v].append(u)
    problem = SetCover(vertices, list(sets.values()), names=list(map(str, sets)))
    return problem, Evidence.POSSIBLE if evidence is Evidence.STRONG else evidence


def claimed(file: TextFile) -> list[str]:
    """The layouts that a header leaves, if there is one."""
    if (kind := _kind(file)) in _ASKS:
        return [_ASKS[kind]]
    return ["vertex-cover", "dominating-set"] if kind else []


def _graph(file: TextFile) -> Graph:
    """Neighbours are tried before edges, since two lines of them hardly agree by chance."""
    if kind := _kind(file):
        return _headed(file, kind)
    first, *rest = file.untitled
    graph = _neighbours(file, first, rest) or _neighbours(file, *split_header(file.untitled))
    return graph or _edges(file)


def _kind(file: TextFile) -> str:
    """The KIND of the line `p KIND vertices edges`, or Matrix Market's banner, or nothing."""
    if row := _problem_line(file):
        return str(row[1]).lower()
    return banner[0].lower() if (banner := _BANNER.search(file.text, 0, 1000)) else ""


def _is_comment(row: Row) -> bool:
    return row[0] == "C" or str(row[0]).startswith("c")


def _problem_line(file: TextFile) -> Row | None:
    for row in islice((row for row in file.rows if not _is_comment(row)), MOST_TITLE_LINES + 1):
        match row[:]:
            case ["p" | "P", "hs" | "HS", *_] | ["p" | "P", str(), int(), int()]:
                return row
        if row.is_numeric:
            break
    return None


def _under_problem_line(file: TextFile, kinds: Sequence[str]) -> tuple[Row, list[Row]]:
    """The counts of the `p` line, and the rows below."""
    if (header := _problem_line(file)) is None:
        raise file.rows[0].error(f'the header "p {kinds[0]}" is missing')
    if (kind := _kind(file)) not in kinds:
        read_by = "vertex-cover" if kind in _ANY_GRAPH else _ASKS.get(kind)
        fault = f"is read by --format {read_by}" if read_by else "is no problem that overstow reads"
        raise header.error(f"{shown(f'p {kind}')} {fault}")
    if len(header) != 4:
        raise header.error(f'"p {kind}" needs two counts: vertices and edges')
    rows = [row for row in file.rows if not _is_comment(row)]
    skip_title(file, rows[: (at := rows.index(header))])
    return header.of(header[2:]), rows[at + 1 :]


def _under_banner(file: TextFile, banner: str) -> tuple[Row, list[Row]]:
    """The same for Matrix Market, which gives the number of vertices twice."""
    header, *body = file.below_title()
    if "coordinate" not in banner or len(header) != 3 or header[0] != header[1]:
        fault = "of Matrix Market, only a graph is read: a square matrix in coordinate form"
        raise header.error(fault)
    if "general" in banner and not file.asked:
        fault = "a general matrix may be a table of sets and elements, or a graph"
        advice = "if it is a graph, add --format vertex-cover or --format dominating-set"
        raise header.error(f"{fault}; {advice}")
    if "pattern" not in banner:
        header.warn("each entry is an edge, and its value is ignored")
        body = [row.of(row[:2]) for row in body]
    return header.of(header[1:]), body


def _headed(file: TextFile, kind: str) -> Graph:
    """An edge a line, as `1 2` or `e 1 2`."""
    kinds = ["ds", "td", "vc", *_ANY_GRAPH]
    header, body = _under_banner(file, kind) if "%" in kind else _under_problem_line(file, kinds)
    size, count = header.sizes("vertices", "edges")
    if any(row[0] == "n" for row in body):  # DIMACS gives a vertex its weight so
        warn_of_costs(file)
        body = [row for row in body if row[0] != "n" or len(row) != 3]
    edges = [_edge(row.of(row[1:]) if row[0] in ("e", "E") else row) for row in body]
    vertices = _numbering(size, edges)
    for row, ends in zip(body, edges, strict=True):
        row.of(dict.fromkeys(ends)).members(vertices, "vertex")
    if 0 in vertices:
        header.warn("the vertices are read as numbered from 0")
    both_ways = len(edges) == 2 * count and set(edges) == {(v, u) for u, v in edges}
    file.require_rows(header, body, 2 * count if both_ways else count, "edge")
    return vertices, edges, Evidence.CERTAIN if kind in _ASKS else Evidence.STRONG


def _neighbours(file: TextFile, header: Row, body: list[Row]) -> Graph | None:
    """A line for each vertex, below METIS's header `vertices [edges [kinds of weight [how many]]]`.

    A line may begin with its vertex, or with its length.
    """
    if not header.is_numeric or len(header) > 4:
        return None
    size, count, weights, each = [*map(int, header), *(0, 0, 1)[len(header) - 1 :]]
    if size < 2 or weights < 0 or len(body := file.with_blanks(header, body, size)) != size:
        return None
    rows = [[word(str(w).removesuffix(":")) for w in row if w != ":"] for row in body]
    before, step = weights // 100 + max(each, 1) * (weights // 10 % 10), 1 + weights % 10
    for vertices, skip in product((range(1, size + 1), range(size)), (before, before + 1)):
        labelled = skip == 1 != weights and [r[:1] for r in rows] == [[v] for v in vertices]
        if skip > before and not labelled and not are_sized(body):
            continue
        arcs = [(u, v) for u, row in zip(vertices, rows, strict=True) for v in row[skip::step]]
        edges: list[Edge] = list({frozenset(arc): arc for arc in arcs}.values())
        mutual = len(set(arcs)) == len(arcs) == 2 * len(edges)
        if (mutual or labelled) and _within(edges, vertices) and count in (0, len(edges)):
            header.warn("read as counts, above a line of neighbours for each vertex")
            file.warn_if_cut(body[-1])
            if before:
                warn_of_costs(file)
            skip_title(file, file.title)
            return vertices, edges, Evidence.STRONG if mutual and size > 3 else Evidence.POSSIBLE
    return None


def _edges(file: TextFile) -> Graph:
    """An edge a line: alone, below a header row, or below the number of vertices and of edges."""
    lines = file.lines
    if has_data := all(_WITH_DATA.fullmatch(line.text) for line in lines):
        lines = [line._replace(text=_WITH_DATA.sub(r"\1", line.text)) for line in lines]
        file.warn(lines[0].number, "what follows the two ends of an edge is ignored")
    rows = grid(file, lines)
    first, *second = islice(rows, 2)
    header, body = split_header([first, *second])
    edges = list(map(_edge, chain(body, rows)))
    ends = set(chain.from_iterable(edges))
    size, *counts = header or [""]
    agrees = counts in ([], [len(edges)], [size, len(edges)]) and (edges or counts) and not has_data
    if agrees and isinstance(size, int) and _within(edges, vertices := _numbering(size, edges)):
        [size] = first.of([size]).sizes("vertices")
        first.warn(f"read as the number of vertices{' and edges' * bool(counts)}")
        # Two counts are also those of elements and sets, and one may be that of the sets.
        sure = not counts and 3 < len(edges) != size and vertices[-1] in ends
        return vertices, edges, Evidence.STRONG if sure else Evidence.POSSIBLE
    titled = first.text.lower() in ("source target", "from to")
    if header == [len(edges)]:
        first.warn("read as the number of edges")
    elif first.is_numeric and len(first) == 1:
        raise first.error("this counts neither the vertices nor the edges below")
    elif not titled:
        if set(map(type, top := _edge(first))) == {str} and set(map(type, ends)) == {int}:
            skip_title(file, [first])
        else:
            edges.insert(0, top)
            if not ends.issuperset(top):
                first.warn("read as an edge; start it with # if it is a header")
    named = list(dict.fromkeys(chain.from_iterable(edges)))
    file.limit("max_items", len(named), "vertices")
    linked = len(edges) > 3 and not {u for u, _ in edges}.isdisjoint(v for _, v in edges)
    return named, edges, Evidence.POSSIBLE if linked or has_data or titled else Evidence.REMOTE


def _edge(row: Row) -> Edge:
    u, v = row.of_length(2, "an edge")
    if any(re.search(r"^$|[:=()\[\]{}]", end) for end in row if isinstance(end, str)):
        raise row.error("an edge is two vertices, with no name or brackets")
    return u, v


def _numbering(size: int, edges: Sequence[Edge]) -> range:
    """Vertices count from 1, unless a 0 shows otherwise."""
    ends = set(chain.from_iterable(edges))
    return range(size) if 0 in ends and size not in ends else range(1, size + 1)


def _within(edges: Sequence[Edge], vertices: range) -> bool:
    return all(isinstance(end, int) and end in vertices for end in chain.from_iterable(edges))
