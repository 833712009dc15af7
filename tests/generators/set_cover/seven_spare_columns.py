"""Wrong where the smallest cover has 8 sets or more: there are too few expensive columns."""

from itertools import pairwise

from overstow.spec import Instance, Transport, over, under


def reduce(problem):
    n, m = problem.n, problem.m
    width = m + min(m, 7)
    last, elements, columns = 7 * n + 4, range(1, n + 1), range(1, width + 1)
    free = {Transport(4 * i - 3, 4 * i + 1): 1 for i in elements} | {Transport(1, last): m}
    preplaced = {}
    for j in columns:
        firsts = [
            4 * n + 3 * i - 1 if j <= m and problem.contains(i, j) else 4 * i - 2 for i in elements
        ]
        stops = [first + step for first in firsts for step in range(3)]
        penalty = [last - 2, last - 1] if j > m else []
        for start, end in pairwise(sorted([1, *stops, *penalty, last])):
            preplaced[Transport(start, end), under(j)] = 1
    capacity = {deck(j): 1 for deck in (over, under) for j in columns}
    return Instance(last, width, free, preplaced, capacity, 3 * n * m + 2 * problem.k)
