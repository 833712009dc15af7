"""Sums in which most terms are 0, taken over the others only; and other arithmetic."""

from functools import partial

from ...logic import sums
from ...logic.kernel.notation import Body, Int, Predicate, Range, Row, Summand, Table, exists, same
from ...logic.kernel.rules import unfold
from ...logic.kernel.terms import And, If, Implies, Term, Value, term
from ...logic.sum_laws import least, there_is_a_least, without
from ...logic.tactics import Facts, Proof, Why, at, lemma, pick, take
from ..mlo import Vessel


@lemma
def a_sum_shifts(offset: Int, n: Int, f: Row) -> Proof:
    far, near = Range(offset + 1, offset + n).sum(f), Range(1, n).sum(lambda i: f(offset + i))
    return Proof(then=far == near, induction=(n, 0), by=[unfold(far), unfold(near)])


@lemma
def a_sum_over_a_stretch(last: Int, offset: Int, n: Int, f: Row) -> Proof:
    """Of 1..last, only the n terms after the offset are not 0."""
    whole, stretch = Range(1, last), Range(offset + 1, offset + n)
    given = whole.every(lambda x: Implies(f(x) != 0, stretch.has(x)))
    splits = [sums.split(whole, offset, f), sums.split(Range(offset + 1, last), offset + n, f)]
    return Proof(
        given=[offset >= 0, n >= 0, offset + n <= last, given],
        then=whole.sum(f) == Range(1, n).sum(lambda i: f(offset + i)),
        by=[splits, a_sum_shifts(offset, n, f)],
    )


@lemma
def a_sum_over_a_block(B: Vessel, f: Table, start: Int, a: Int, end: Int, b: Int) -> Proof:
    """Only the voyages from the a ports after `start` to the b ports after `end` count."""
    block = Range(1, a, Range(1, b))
    within = And(start >= 0, a >= 0, start + a <= B.P, end >= 0, b >= 0, end + b <= B.P)
    are_all = B.voyages.every(lambda s, e: Implies(f(s, e) != 0, block.has(s - start, e - end)))
    rows = sums.equal(
        Range(1, a),
        lambda u: B.ports.sum(partial(f, start + u)),
        lambda u: Range(1, b).sum(lambda v: f(start + u, end + v)),
        lambda u: a_sum_over_a_stretch(B.P, end, b, partial(f, start + u)),
    )
    return Proof(
        given=[within, are_all],
        then=B.voyages.sum(f) == block.sum(lambda u, v: f(start + u, end + v)),
        by=[rows, a_sum_over_a_stretch(B.P, start, a, lambda s: B.ports.sum(partial(f, s)))],
    )


@lemma
def pairs_multiply(a: Int, left: Predicate, b: Int, right: Predicate) -> Proof:
    x, y = Range(1, a).count(left), Range(1, b).count(right)

    def row(u: Term) -> Term:
        return Range(1, b).count(lambda v: And(left(u), right(v)))

    return Proof(
        then=And(Range(1, a).sum(row) == x * y, x >= 0, y >= 0),
        by=sums.multiple(Range(1, a), row, y, lambda u: If(left(u), 1, 0)),
    )


@lemma
def a_sum_over_listed_voyages(B: Vessel, f: Table, n: Int, start: Row, end: Row) -> Proof:
    """f is 0 but on (1, P), and on a list of n different voyages that end before P."""
    items, others = Range(1, n), without(f, (1, B.P))

    def is_item(s: Term, e: Term, i: Term) -> Term:
        return same((s, e), (start(i), end(i)))

    def part(s: Term, e: Term, i: Term) -> Term:
        return If(is_item(s, e, i), f(s, e), 0)

    def found(i: Term) -> Term:
        return B.voyages.sum(lambda s, e: part(s, e, i))

    def alone(i: Term) -> Facts:
        return sums.only(B.voyages, lambda s, e: part(s, e, i), [(start(i), end(i))])

    def once(s: Term, e: Term) -> Facts:
        [i], which = pick(items.some(partial(is_item, s, e)))
        return [which, sums.only(items, partial(part, s, e), [[i]])]

    are_voyages = items.every(lambda i: And(B.voyages.has(start(i), end(i)), end(i) < B.P))
    differ = Range(1, n, items).every(lambda h, i: Implies(is_item(start(h), end(h), i), h == i))
    are_all = B.voyages.every(
        lambda s, e: Implies(term(others(s, e)) != 0, items.some(partial(is_item, s, e)))
    )
    return Proof(
        given=[And(B.P >= 1, are_voyages, differ, are_all)],
        then=B.voyages.sum(f) == f(1, B.P) + items.sum(lambda i: f(start(i), end(i))),
        by=[
            sums.double_sum_less_one_term(1, B.P, 1, B.P, f, 1, B.P),
            sums.equal(B.voyages, others, lambda s, e: items.sum(partial(part, s, e)), once),
            sums.exchange(B.voyages, items, part),
            sums.equal(items, found, lambda i: f(start(i), end(i)), alone),
        ],
    )


@lemma
def two_prices(lo: Int, hi: Int, h: Row, a: Int, f: Row, b: Int, g: Row) -> Proof:
    """A term of h has a where f is 1, and b more where g is."""
    span = Range(lo, hi)
    are_flags = span.every(lambda x: And(Range(0, 1).has(f(x)), Range(0, 1).has(g(x))))
    return Proof(
        given=[are_flags, span.every(lambda x: h(x) == If(f(x) == 1, a, 0) + If(g(x) == 1, b, 0))],
        then=span.sum(h) == a * span.sum(f) + b * span.sum(g),
        induction=(hi, lo - 1),
        by=[unfold(span.sum(row)) for row in (h, f, g)],
    )


def _clipped(x: Term, most: Term) -> Term:
    return If(x < 0, 0, If(x < most, x, most))


def poured(amount: Value, room: Summand, j: Term) -> Term:
    """What place j gets if the amount is poured into places 1, 2, and so on, each until full."""
    return _clipped(amount - Range(1, j - 1).sum(room), term(room(j)))


@lemma
def pouring_loses_nothing(amount: Int, room: Row, n: Int) -> Proof:
    """The first n places get all of the amount, or are full."""
    space, held = Range(1, n).sum(room), Range(1, n).sum(partial(poured, amount, room))
    return Proof(
        given=[Range(1, n).every(lambda j: room(j) >= 0)],
        then=And(space >= 0, held == _clipped(amount, space)),
        induction=(n, 0),
        by=[unfold(space), unfold(held)],
    )


@lemma
def enough_fills_every_place(amount: Int, room: Row, n: Int, j: Int) -> Proof:
    places = Range(1, n)
    return Proof(
        given=[places.every(lambda i: room(i) >= 0), amount >= places.sum(room), places.has(j)],
        then=poured(amount, room, j) == room(j),
        by=sums.split(places, j - 1, room),
    )


@lemma
def products_keep_order(x: Int, y: Int, factor: Int) -> Proof:
    """Solvers are slow to see this inside a larger step."""
    return Proof(given=[x <= y, factor >= 0], then=factor * x <= factor * y)


@lemma
def the_square_is_largest(x: Int, y: Int, k: Int) -> Proof:
    """xy ≤ x(2k - x) = k² - (k - x)²"""
    squares = [products_keep_order(1, gap, gap) for gap in (k - x, x - k)]
    return Proof(
        given=[x >= 0, k >= 1, x + y <= 2 * k, k * k <= x * y],
        steps=[x == k],
        then=And(x == k, y == k, x * y == k * k),
        by=[products_keep_order(y, 2 * k - x, x), squares],
    )


def one_is_best(example: Term, is_fit: Body, cost: Body, is_best: Body, natural: Why) -> Facts:
    """Some table is best, if the example is fit and `natural` shows that no cost is negative."""

    def is_reached(amount: Term) -> Term:
        return exists(example.sort, lambda x: And(is_fit(x), cost(x) == amount))

    def has_a_cost(x: Term) -> Facts:
        return [natural(x), at(is_reached(cost(x)), x)]

    [fewest], _ = pick(least(0, cost(example), is_reached))
    [best], reaches_it = pick(is_reached(fewest))
    return [
        [has_a_cost(example), there_is_a_least(0, cost(example), is_reached), reaches_it],
        [take(is_best(best), has_a_cost), at(exists(example.sort, is_best), best)],
    ]
