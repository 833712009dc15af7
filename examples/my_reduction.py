"""A smaller reduction than the report's. Try `overstow check --reduction examples/my_reduction.py`.

Element i sails from port 2i - 1 to 2i + 1, and a hold is opened at port 2i, under it, unless that
column's set holds the element. Column m + j is opened there always, and at one more port.
"""

from itertools import pairwise

from overstow.spec import Instance, Transport, over, under


def reduce(problem):
    n, m = problem.n, problem.m
    last, elements, columns = 3 * n + 3, range(1, n + 1), range(1, 2 * m + 1)
    free = {Transport(2 * i - 1, 2 * i + 1): 1 for i in elements} | {Transport(1, last): m}
    preplaced = {}
    for j in columns:
        stops = [2 * n + 1 + i if j <= m and problem.contains(i, j) else 2 * i for i in elements]
        penalty = [last - 1] if j > m else []
        for start, end in pairwise(sorted([1, *stops, *penalty, last])):
            preplaced[Transport(start, end), under(j)] = 1
    capacity = {deck(j): 1 for deck in (over, under) for j in columns}
    return Instance(last, 2 * m, free, preplaced, capacity, n * m + problem.k)
