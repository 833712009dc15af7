"""A claim at one size as a Z3 formula, by grounding."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import Any

import z3

from ...workers import Deadline
from ..bounded.terms import Formula
from ..logic.grounding.circuit import GaveUp, Node, Transcript, Wire
from ..logic.grounding.expansion import Expansion, Unknown
from ..logic.kernel.terms import BOOL, INT, Term
from .quantities import INDICES, SYMBOLS, Key, alpha, largest, quotient, selected, span


class Formulas(Expansion):
    """A subclass says what the quantities are.

    `some_assignment` becomes a formula about one unknown assignment, its witness. That can lose a
    proof, but make none. `rivals` and `any_rival` tell the solver what a witness is for.
    """

    def __init__(self, sizes: Mapping[Term, Any], deadline: Deadline) -> None:
        known: dict[Any, Any] = {quotient: self._quotient, largest: self._largest, **sizes}
        for name, indices in INDICES.items():
            spans = [span(each, sizes) for each in indices]
            known[SYMBOLS[name]] = partial(self._quantity, name, spans)
        super().__init__(known, {}, 0, deadline)
        self.sizes = sizes

    def entry(self, assignment: Any, key: Key) -> Wire:
        raise NotImplementedError

    def counts(self, assignment: Any) -> list[z3.ExprRef]:
        """The variables of an unknown assignment."""
        raise NotImplementedError

    def wired(self, value: Any, sort: Any) -> Any:
        return super().wired(value, sort) if isinstance(value, Unknown | int) else value

    def _quantity(self, name: str, spans: Sequence[range], assignment: Any, *at: Wire) -> Any:
        sort = SYMBOLS[name].sort[-1]

        def choose(index: Wire, x: int, then: Wire, otherwise: Wire) -> Wire:
            return self.circuit.choice(self.circuit.equal(index, x), then, otherwise, sort)

        lookup = partial(self.entry, assignment)
        return selected(lookup, (name, *at), spans, choose, False if sort == BOOL else 0)

    def _quotient(self, a: Wire, d: int) -> Wire:
        # For a positive divisor, SMT-LIB's division rounds down too.
        return self.circuit.node("div", INT, a, d) if isinstance(a, Node) else a // d

    def _largest(self, passes: Any, f: Any, lo: int, hi: int) -> Wire:
        c = self.circuit
        best: Wire = 0
        begun: Wire = False
        for x in range(lo, hi + 1):
            is_better = c.every([passes(x), c.implies(begun, c.at_most(best, f(x)))])
            best, begun = c.choice(is_better, f(x), best), c.some([begun, passes(x)])
        return best

    def formula(self, wire: Wire) -> Formula:
        text = (transcript := Transcript()).add([wire])
        if any(transcript.symbols.values()):  # they would be asserted even where it is denied
            raise GaveUp("a part of the claim cannot be written out")
        return z3.parse_smt2_string(text)[0]

    def rivals(self, *assignments: Any) -> Formula:
        """If one of these is a witness, then the witness is one."""
        found = (self.instances(written, a) for written in [*self.witnesses] for a in assignments)
        return self.formula(self.circuit.every(wire for wires in found for wire in wires))

    def any_rival(self) -> Iterator[Formula]:
        """The same of every assignment, if the claim has a witness."""
        if self.witnesses:
            rival = self.wired(Unknown(self.circuit, "rival", alpha.sort), alpha.sort)
            body = self.rivals(rival)
            yield z3.ForAll(counts, body) if (counts := self.counts(rival)) else body
