"""Counting from 1: numbering the members of a set in order, and the pigeonhole principle."""

from functools import partial

from . import sums
from .kernel.definitions import definition
from .kernel.notation import Body, Int, Predicate, Range, Row, Summand, one_if
from .kernel.rules import unfold
from .kernel.terms import And, If, Implies, Not, Or, Term, Value, term
from .tactics import Facts, Proof, lemma


def ones(holds: Body) -> Body:
    """The summand of a count."""
    return lambda *xs: one_if(holds(*xs))


def rank(holds: Body, x: Value) -> Term:
    """How many of 1..x hold. That numbers those which hold 1, 2, and so on."""
    return Range(1, x).count(holds)


def nth(n: Value, holds: Body, r: Term) -> Term:
    """The r-th of 1..n that holds, or 0 if there is none."""
    return Range(1, n).sum(lambda x: If(And(holds(x), rank(holds, x) == r), x, 0))


@lemma
def ranks_increase(holds: Predicate, x: Int, y: Int) -> Proof:
    return Proof(
        given=[x >= 0, x <= y],
        then=rank(holds, x) + one_if(And(x < y, holds(y))) <= rank(holds, y),
        induction=(y, x),
        by=unfold(rank(holds, y)),
    )


@lemma
def a_rank_is_in_range(n: Int, holds: Predicate, x: Int) -> Proof:
    return Proof(
        given=[Range(1, n).has(x), holds(x)],
        then=Range(1, rank(holds, n)).has(rank(holds, x)),
        by=[ranks_increase(holds, 0, x), ranks_increase(holds, x, n)],
    )


@lemma
def ranks_differ(holds: Predicate, x: Int, y: Int) -> Proof:
    return Proof(
        given=[x >= 1, y >= 1, holds(x), holds(y), x != y],
        then=rank(holds, x) != rank(holds, y),
        by=ranks_increase,
    )


@lemma
def every_rank_is_taken(n: Int, holds: Predicate, r: Int) -> Proof:
    return Proof(
        given=[Range(1, rank(holds, n)).has(r)],
        then=Range(1, n).some(lambda x: And(holds(x), rank(holds, x) == r)),
        induction=(n, 1),
        by=[unfold(rank(holds, n)), unfold(rank(holds, n - 1))],
    )


@lemma
def the_nth_has_its_rank(n: Int, holds: Predicate, r: Int) -> Proof:
    x = nth(n, holds, r)
    return Proof(
        given=[Range(1, rank(holds, n)).has(r)],
        then=And(Range(1, n).has(x), holds(x), rank(holds, x) == r),
        by=[every_rank_is_taken(n, holds, r), ranks_differ],
    )


def _always(_: Term) -> Term:
    return And()


def is_one_to_one(n: Value, k: Value, g: Summand, holds: Body = _always) -> Term:
    """g sends those of 1..n that hold to different numbers in 1..k."""

    def apart(x: Term, y: Term) -> Term:
        return Implies(And(holds(x), holds(y), term(g(x)) == g(y)), x == y)

    inside = Range(1, n).every(lambda x: Implies(holds(x), Range(1, k).has(g(x))))
    return And(inside, Range(1, n, Range(1, n)).every(apart))


@lemma
def the_pigeonhole_principle(n: Int, k: Int, g: Row, holds: Predicate, fits: Predicate) -> Proof:
    """Count the pairs (x, g(x)) by rows and by columns."""
    pigeons, holes = Range(1, n), Range(1, k)

    def pair(x: Term, z: Term) -> Term:
        return one_if(And(holds(x), g(x) == z))

    return Proof(
        given=[
            is_one_to_one(n, k, g, holds),
            pigeons.every(lambda x: Implies(holds(x), fits(g(x)))),
        ],
        steps=[
            pigeons.every(lambda x: one_if(holds(x)) <= holes.sum(partial(pair, x))),
            holes.every(lambda z: pigeons.sum(lambda x: pair(x, z)) <= one_if(fits(z))),
        ],
        then=pigeons.count(holds) <= holes.count(fits),
        by=sums.exchange(pigeons, holes, pair),
    )


@lemma
def no_more_than(n: Int, k: Int, g: Row, holds: Predicate) -> Proof:
    return Proof(
        given=[is_one_to_one(n, k, g, holds), k >= 0],
        then=rank(holds, n) <= k,
        by=the_pigeonhole_principle(n, k, g, holds, _always),
    )


@definition
def preimage(n: Int, g: Row, z: Int) -> Term:
    """The x in 1..n with g(x) = z, or 0 if there is none."""
    return Range(1, n).sum(lambda x: If(g(x) == z, x, 0))


@lemma
def a_preimage_undoes_g(n: Int, k: Int, g: Row, z: Int) -> Proof:
    x = preimage(n, g, z)
    return Proof(
        given=[is_one_to_one(n, k, g)],
        then=If(Range(1, n).some(lambda y: g(y) == z), And(Range(1, n).has(x), g(x) == z), x == 0),
        by=preimage,
    )


def _is_missed(n: Term, g: Term) -> Body:
    return lambda z: preimage(n, g, z) == 0


@lemma
def few_are_missed(n: Int, k: Int, g: Row) -> Proof:
    missed = _is_missed(n, g)
    return Proof(
        given=[is_one_to_one(n, k, g), n >= 0, k >= 0],
        then=rank(missed, k) <= k - n,
        by=[
            the_pigeonhole_principle(n, k, g, _always, lambda z: Not(missed(z))),
            [a_preimage_undoes_g(n, k, g), sums.complement(Range(1, k), missed)],
        ],
    )


@lemma
def one_to_one_is_onto(n: Int, g: Row, z: Int) -> Proof:
    x = preimage(n, g, z)
    return Proof(
        given=[is_one_to_one(n, n, g), Range(1, n).has(z)],
        then=And(Range(1, n).has(x), g(x) == z),
        by=[few_are_missed(n, n, g), a_preimage_undoes_g(n, n, g, z)],
    )


@definition
def renumbered(n: Int, k: Int, g: Row, z: Int) -> Term:
    """New numbers for 1..k: g(x) gets x, and those that g misses count down from k."""
    missed = _is_missed(n, g)
    return If(missed(z), k + 1 - rank(missed, z), preimage(n, g, z))


@lemma
def renumbering_is_one_to_one(n: Int, k: Int, g: Row) -> Proof:
    new, missed = partial(renumbered, n, k, g), _is_missed(n, g)
    return Proof(
        given=[is_one_to_one(n, k, g), n >= 0, k >= 0],
        steps=[is_one_to_one(k, k, new)],
        then=And(is_one_to_one(k, k, new), Range(1, n).every(lambda x: new(g(x)) == x)),
        by=[
            [renumbered, a_preimage_undoes_g(n, k, g), few_are_missed(n, k, g)],
            [a_rank_is_in_range(k, missed), ranks_differ(missed)],
        ],
    )


@lemma
def one_to_one_and_one_way_is_fixed(n: Int, g: Row, z: Int) -> Proof:
    """g takes each value once, so its values add up to 1 + … + n."""
    span = Range(1, n)
    one_way = Or(span.every(lambda x: g(x) <= x), span.every(lambda x: g(x) >= x))

    def pair(x: Term, y: Term) -> Term:
        return If(g(x) == y, y, 0)

    def once(y: Term) -> Facts:
        alone = sums.only(span, lambda x: pair(x, y), [[preimage(n, g, y)]])
        return [one_to_one_is_onto(n, g, y), alone]

    by_value = sums.equal(span, lambda y: span.sum(lambda x: pair(x, y)), lambda y: y, once)
    by_place = sums.equal(span, lambda x: span.sum(partial(pair, x)), g)
    return Proof(
        given=[is_one_to_one(n, n, g), one_way, span.has(z)],
        steps=[Proof(given=[span.sum(g) == span.sum(lambda y: y)], then=g(z) == z)],
        then=g(z) == z,
        by=[by_value, by_place, sums.exchange(span, span, pair)],
    )
