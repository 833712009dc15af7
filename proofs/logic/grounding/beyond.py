"""Whether an entry beyond its table decides something.

In the logic a table is a function on all integers, while an instance in a file has only the
entries within its sizes. The two agree if no other entry matters.
"""

from collections.abc import Mapping, Sequence
from typing import Any

from ....workers import Deadline
from ..evaluation import Model
from ..kernel.notation import Range
from ..kernel.terms import And, If, Term, function, substitute, variable
from .circuit import GaveUp
from .expansion import Entries
from .searching import NO_DEADLINE, ground


def entry_beyond(
    whole: Term,
    shapes: Mapping[Term, Sequence[Range]],
    known: Mapping[Term, Any],
    given: Sequence[Term] = (),
    deadline: Deadline = NO_DEADLINE,
) -> tuple[Term, tuple[int, ...], Model] | None:
    """A table, an index outside its ranges, and a model in which that entry changes the term.

    None if there is proved to be none where `given` holds. Raises `GaveUp` if that is undecided.
    """
    others = {table: variable(table.name, table.sort) for table in shapes}

    def patched(table: Term) -> Term:
        def entry(*index: Term) -> Term:
            inside = And(*(span.has(i) for span, i in zip(shapes[table], index, strict=True)))
            return If(inside, table(*index), others[table](*index))

        return function(table.sort[:-1], entry)

    changed = substitute(whole, {table: patched(table) for table in shapes})
    found = ground([*given, whole != changed], known, deadline=deadline)
    if found.answer == "unsat":
        return None
    if found.answer == "unknown":
        raise GaveUp(found.reason)
    # Going from one model to the other an entry at a time, some entry makes the difference.
    values, before = dict(found.values), found.model(whole)
    for table, other in others.items():
        old, new = found.model(table), found.model(other)
        for index in sorted({*old.entries, *new.entries}):
            if not all(
                found.model(span.has(i)) for span, i in zip(shapes[table], index, strict=True)
            ):
                entries = values.get(table, old).entries | {index: new(*index)}
                values[table] = Entries(entries, old.default)
                if ground([], values, deadline=deadline).model(whole) != before:
                    return table, index, found.model
    raise GaveUp("entries beyond a table matter, but no single one was found that does")
