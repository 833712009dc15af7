"""The layouts whose header counts the elements and the sets. A cut file fails a count."""

import re
from collections.abc import Sequence
from itertools import combinations, islice

from ...spec.set_cover import SetCover, is_star
from ..errors import CutShort, counted, shown
from ..lines import Row, TextFile
from .layout import (
    CONVINCING,
    Evidence,
    Fit,
    are_sized,
    from_holders,
    largest,
    split_header,
    warn_of_costs,
)

_COST = re.compile(r"\+?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")
_COMMA_IN_COST = re.compile(r"[0-9]+(?:,[0-9]+)+(?:;|\s+[0-9])")


def element_a_line(file: TextFile, header: Row, body: Sequence[Row]) -> SetCover:
    """`m n`, then a line for each element with the sets that hold it."""
    m, n = header.sizes("sets", "elements")
    holders = [row.members(range(1, m + 1), f"element {i}: set") for i, row in enumerate(body, 1)]
    file.require_rows(header, body, n, "element")
    return from_holders(file, holders, range(1, m + 1))


def read_steiner(file: TextFile) -> Fit:
    """An element a line, in three sets each."""
    header, *body = file.below_title()
    m, n = header.sizes("sets", "elements")
    for row in body:
        if len(row) != 3:
            raise row.error(f"{counted(len(row), 'set')} on a line, not 3")
    pairs = {frozenset(pair) for row in body for pair in combinations(row, 2)}
    is_system = m >= 7 and 3 * n == len(pairs) == m * (m - 1) // 2
    return element_a_line(file, header, body), Evidence.CERTAIN if is_system else Evidence.EXACT


def read_orlib(file: TextFile) -> Fit:
    """`n m`, m costs, then for each element a count and that many sets."""
    numbers = _Numbers(file)
    n, m = numbers.n, numbers.m
    for j in range(1, m + 1):
        numbers.cost(j)
    holders = [numbers.group(f"element {i}", n, "set", m) for i in range(1, n + 1)]
    numbers.finish(counted(n, "element"))
    # Wherever the costs end among m lines that each give their size, the rest soon falls in step.
    body = file.untitled[1:]
    by_chance = len(body) == m > 1 and len(body[0]) != m and are_sized(body)
    problem = from_holders(file, holders, range(1, m + 1))
    return problem, Evidence.POSSIBLE if by_chance else Evidence.EXACT


def read_rail(file: TextFile) -> Fit:
    """`n m`, then for each set its cost, a count and that many elements."""
    numbers, sets = _Numbers(file), []
    for j in range(1, numbers.m + 1):
        numbers.cost(j)
        sets.append(numbers.group(f"set {j}", numbers.m, "element", numbers.n))
    numbers.finish(counted(numbers.m, "set"))
    return SetCover(range(1, numbers.n + 1), sets), Evidence.EXACT


class _Numbers:
    """A file in which line breaks mean nothing, taken number by number. `row` is the latest."""

    def __init__(self, file: TextFile) -> None:
        self.file, self.row, self.costed = file, file.rows[0], False
        self.rest = (word for self.row in file.below_title() for word in self.row)
        [self.n] = self.take("the number of elements").sizes("elements")
        [self.m] = self.take("the number of sets").sizes("sets")

    def take(self, what: str) -> Row:
        if (word := next(self.rest, None)) is None:
            raise self.row.error(f"the file ends before {what}", CutShort)
        return self.row.of([word])

    def count(self, what: str, total: int) -> int:
        return self.take(f"{what} of {total}").whole(0, what)

    def cost(self, j: int) -> None:
        self.costed |= self.count(f"the cost of set {j}", self.m) != 1

    def group(self, owner: str, total: int, member: str, most: int) -> set[int]:
        """A count, and that many different numbers from 1 to `most`."""
        count = self.count(f"the count of {owner}", total)
        words = self.row.of(islice(self.rest, min(count, most + 1)))
        if len(found := words.members(range(1, most + 1), f"{owner}: {member}")) < count:
            fault = f"the file ends after {len(found)} of the {counted(count, member)} of {owner}"
            raise self.row.error(fault, CutShort)
        return found

    def finish(self, total: str) -> None:
        if (extra := next(self.rest, None)) is not None:
            raise self.row.error(f"{shown(extra)} follows the {total} that the header gives")
        self.file.warn_if_cut(self.row)
        if self.costed:
            warn_of_costs(self.file)


def read_counts(file: TextFile, costs: bool = False) -> Fit:
    """The two counts, then a set a line, which with `costs` begins with its cost or its size.

    The counts stand on one line or two, in either order, and a third on their line is k. Elements
    are numbered from 0 or from 1.
    """
    header, body = split_header(file.below_title())
    first = file.untitled[0]
    if len(header) not in (2, 3):
        raise first.error("the numbers of elements and of sets should come first")
    n, m, *k = first.of(header).sizes(*["elements or sets"] * len(header))
    has_empty_sets = len(file.with_blanks(header, body, m)) == m > n >= largest(body)
    if swapped := len(body) == n != m and not has_empty_sets:
        n, m = m, n
        first.warn("the first count is read as that of the sets, one to a line")
    if not costs:
        body = file.with_blanks(header, body, m)
    span = range(n) if any(0 in row[costs:] for row in body) else range(1, n + 1)
    sets = [row.of(row[costs:]).members(span, "the element") for row in body]
    file.require_rows(header, body, m, "set")
    if k:
        header.whole(2, "the third count, k,", m)
        header.warn("the third count is read as k")
    if [] in body:
        min(body).warn("a blank line is read as an empty set, as the count shows")
    if costs:
        _check_costs(file, body)
    elif body and are_sized(body):
        body[0].warn("each line may begin with its size; --format costs reads it so")
    problem = SetCover(span, sets, k[0] if k else None)
    evidence = _evidence(file, body, problem, costs, two_lines=header is not first)
    # Sizes below swapped counts are just what an OR-Library file without its costs looks like.
    return problem, min(evidence, Evidence.POSSIBLE) if swapped and costs else evidence


def _check_costs(file: TextFile, body: Sequence[Row]) -> None:
    for row in body:
        if not _COST.fullmatch(str(row[0])):
            raise row.error(f"{shown(row[0])} is not a cost")
    for line in file.lines:
        if _COMMA_IN_COST.match(line.text):
            fault = "the comma may lie within the cost; write a cost as 1234.5, and one separator"
            raise file.error(line.number, fault)
    if not are_sized(body) and any(row[0] != 1 for row in body):
        warn_of_costs(file)


def _evidence(
    file: TextFile, body: Sequence[Row], problem: SetCover, costs: bool, two_lines: bool
) -> Evidence:
    """A fit is convincing if both counts are exact, and it is no benchmark with one bad line."""
    n, m = problem.n, problem.m
    if not is_star(problem) and (costs or not two_lines or n - 1 <= largest(body)):
        elements = set(problem.elements)
        plain = all(row[0] in elements and not row.has_repeats for row in body if row)
        return Evidence.REMOTE if costs and plain and not are_sized(body) else Evidence.POSSIBLE
    damaged = m >= 7 and m - 1 in _benchmark_lines(body)
    if damaged or min(n, m) < 2 or problem.k is not None or (are_sized(body) and not costs):
        return Evidence.POSSIBLE
    # In a short list, a first set can give the sizes by chance. Its elements then recur, or fill
    # a gap among the others.
    below = {word for row in body for word in row if isinstance(word, int)}
    numbers = below if two_lines else below | {n, m}
    ordinary = {n, m} <= numbers and max(numbers) - min(numbers) < len(numbers)
    return Evidence.LIKELY if ordinary and file.size < 4 * CONVINCING else Evidence.STRONG


def _benchmark_lines(rows: Sequence[Row]) -> tuple[int, int]:
    """How many could be Steiner's, and how many rail's."""
    return sum(len(row) == 3 for row in rows), sum(row[1:2] == [len(row) - 2] for row in rows)


def resembled(file: TextFile) -> list[str]:
    """The layouts that the file begins like."""
    most = largest(body := file.untitled[1:])
    match file.untitled[:2]:
        case [[int(n)], [int(m)]] if file.size >= CONVINCING:
            most = largest(body[1:])
            return ["counts", "costs"] * (m - 1 > n >= most or n - 1 > most)
        case [[int(n), int(m)], *below]:
            repeats = any(row.has_repeats for row in below)
        case _:
            return []
    intact = body[:-1] or body  # a cut shortens the last line
    triples, sized = _benchmark_lines(intact)
    # Typed lists often begin with 1, and no benchmark has one set or one element.
    if n <= 1 and m < 100 * most and not repeats and max(triples, sized) < 4:
        return []
    are_counts = max(n, m) > most or (m == len(body) and n >= most)
    dear = sum(isinstance(row[0], str) or row[0] > n for row in body)
    costed = file.size >= CONVINCING and 4 * dear > 3 * len(body) > 12
    signs = {
        "steiner": 2 * triples >= len(intact) and (n >= 3 or triples >= 4),
        "orlib": repeats or any(len(costs) == m > 2 for costs in below),
        "rail": 2 * sized > len(intact) and sized > triples,
        "counts": are_counts,
        "costs": are_counts or (costed and n >= largest(row[1:] for row in body)),
    }
    return [name for name, sign in signs.items() if sign]
