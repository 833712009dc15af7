"""Formulas as quantifier-free SMT-LIB, by forgetting what the solver cannot be told.

A quantified formula or a chosen value becomes an unknown. So does a function with its
function-valued arguments: `sum(f, lo, hi)` is `sum.1(lo, hi)`, with another symbol for another f.
Forgetting only adds models, so formulas whose script is unsatisfiable are contradictory.
"""

import re
from collections.abc import Sequence
from functools import cache

from .terms import Term

_LONGEST_COMMENT = 200


def script(formulas: Sequence[Term]) -> str:
    """A script that asks whether the formulas can hold together."""
    symbols: dict[tuple[Term, ...], str] = {}
    declarations: list[str] = []
    texts: dict[Term, str] = {}
    logic = "QF_UFLIA"

    def text(part: Term) -> str:
        if part not in texts:
            texts[part] = known(part) if _is_known(part) else unknown(part)
        return texts[part]

    def known(part: Term) -> str:
        nonlocal logic
        if part.kind == "numeral":
            return f"(- {part.name[1:]})" if part.name.startswith("-") else part.name
        if part.name == "*" and not _is_linear(*part.parts):
            logic = "QF_UFNIA"
        return f"({part.name} {' '.join([text(operand) for operand in part.parts])})"

    def unknown(part: Term) -> str:
        hidden, plain, stem, signature = _as_unknown(part)
        if (symbol := symbols.get(hidden)) is None:
            # The number keeps symbols apart, from each other and from SMT-LIB's own.
            symbol = symbols[hidden] = f"{stem}.{len(symbols) + 1}"
            declarations.append(f"(declare-fun {symbol} {signature}")
        return f"({symbol} {' '.join([text(x) for x in plain])})" if plain else symbol

    assertions = [f"(assert {text(formula)})" for formula in formulas]
    return "\n".join([f"(set-logic {logic})", *declarations, *assertions, "(check-sat)\n"])


def _is_known(part: Term) -> bool:
    return part.kind in ("numeral", "operator") and part.name not in ("exists", "choose")


@cache
def _as_unknown(whole: Term) -> tuple[tuple[Term, ...], list[Term], str, str]:
    """What its symbol stands for, the symbol's arguments, its stem and its declaration's end."""
    head, *arguments = whole.parts if whole.kind == "application" else [whole]
    plain = [a for a in arguments if isinstance(a.sort, str)]
    hidden = (head, *[a for a in arguments if not isinstance(a.sort, str)])
    signature = f"({' '.join([str(a.sort) for a in plain])}) {whole.sort})"
    if head.parts or len(hidden) > 1:
        signature += f" ; as in {' '.join(_sketch(whole).split())}"
    return hidden, plain, re.sub("^(?![A-Za-z])|[^A-Za-z0-9]", "_", head.name), signature


def _is_linear(*factors: Term) -> bool:
    """Every linear logic of SMT-LIB allows a numeral times a symbol. Some allow no more."""
    kinds = {"variable" if factor.name == "choose" else factor.kind for factor in factors}
    return kinds == {"numeral", "variable"}


@cache
def _sketch(whole: Term) -> str:
    """The term's beginning, for a comment. Chosen values in it are elided, for they nest deeply."""
    text = whole.name
    for part in whole.parts:
        text += " ε" if part.name == "choose" else f" {_sketch(part)}"
        if len(text) > _LONGEST_COMMENT:
            return f"({text[:_LONGEST_COMMENT].lstrip()}…"
    return f"({text.lstrip()})" if whole.parts else text
