"""What an author cites, as a step for the search. Arguments that were left out are guessed."""

from collections.abc import Iterator, Sequence
from itertools import islice, product
from typing import Any

from ..kernel import rules
from ..kernel.definitions import Record, definition, passed
from ..kernel.rules import Fact
from ..kernel.terms import BOOL, INT, Term, subterms, variable
from ..tactics import Citation, Cited, lemma
from .moves import Task

_MOST_GUESSES = 12


def step_of(claim: Term, cited: Sequence[Cited], context: Sequence[object]) -> Task:
    """The context has the records, tables and variants that a cited lemma may be about."""
    wanted = [item for item in cited if isinstance(item, definition)]

    def may_unfold(f: Term) -> bool:
        return any(f is constant for each in wanted for constant in each.constants.values())

    facts = [item for item in cited if isinstance(item, Fact)]
    general = []
    candidates = list(context)
    if lemmas := [item for item in cited if isinstance(item, lemma | Citation)]:
        for formula in claim, *(fact.statement for fact in facts):
            free = formula.variables.issuperset
            candidates += [x for x in passed(formula) if all(free(p.variables) for p in _parts(x))]
        for item in lemmas:
            for fact, variables in _completions(item, candidates):
                facts += [] if variables else [fact]
                general += [(fact, variables)] if variables else []
    known = {fact.statement: fact for fact in facts}
    formulas = [claim, *known]
    for formula in formulas:  # the list grows as definitions unfold
        for call in subterms(formula, lambda part: part.kind != "function"):
            if call.kind == "application" and may_unfold(call.parts[0]):
                equation = rules.unfold(call)
                if equation.statement not in known:
                    known[equation.statement] = equation
                    formulas.append(equation.statement.parts[1])
    tables = [x for x in candidates if isinstance(x, Term) and not isinstance(x.sort, str)]
    return Task(claim, list(known.values()), general, may_unfold, tables)


def _parts(x: object) -> Sequence[Any]:
    return x.parts if isinstance(x, Record) else [x]


def _completions(
    item: lemma | Citation, candidates: Sequence[object]
) -> Iterator[tuple[Fact, list[Term]]]:
    """The lemma for each guess, with a variable for each integer that was left out."""
    law, given = (item, ()) if isinstance(item, lemma) else (item.law, item.arguments)
    choices: list[Sequence[object]] = []
    variables = []
    for name, parameter in list(law.__signature__.parameters.items())[len(given) :]:
        kind = law.sorts.get(name, parameter.annotation)
        if kind == INT:
            variables.append(variable(name))
            choices.append(variables[-1:])
            continue
        fitting = (x for x in candidates if _fits(x, kind))
        choices.append(list({tuple(map(id, _parts(x))): x for x in fitting}.values()))
    for guess in islice(product(*choices), _MOST_GUESSES):
        fact = law(*given, *guess)
        yield fact, [x for x in variables if x in fact.statement.variables]


def _fits(x: object, kind: Any) -> bool:
    if isinstance(kind, type):
        return isinstance(x, kind)
    return isinstance(x, Term) and x.sort == kind != BOOL
