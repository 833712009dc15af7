"""Cheap draws. Building a strategy costs Hypothesis more than drawing from one."""

from collections.abc import Sequence
from functools import cache
from typing import TypeVar

from hypothesis import strategies as st

Item = TypeVar("Item")

SEEDS = st.binary(min_size=4, max_size=4).map(int.from_bytes)
"""For a `Random` that makes many choices which need not shrink."""


@cache
def between(least: int, most: int) -> st.SearchStrategy[int]:
    """Shrinks towards `least`. Unlike `st.integers` it does not favour it."""
    return st.sampled_from(range(least, most + 1))


def pick(draw: st.DrawFn, choices: Sequence[Item]) -> Item:
    """Like `st.sampled_from`."""
    return choices[draw(between(0, len(choices) - 1))]


def permuted(draw: st.DrawFn, items: Sequence[Item]) -> list[Item]:
    """Like `st.permutations`."""
    rest = list(items)
    return [rest.pop(draw(between(0, len(rest) - 1))) for _ in items]


def size_up_to(draw: st.DrawFn, most: int) -> int:
    """Favours large sizes, which have far more instances than small ones."""
    return max(draw(between(1, most)), draw(between(1, most)))
