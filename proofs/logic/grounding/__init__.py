"""Any formula of the logic at fixed sizes, with numbers of any size: a proof or a model.

With the sizes fixed every range is a list, so `expansion` writes a term out as a quantifier-free
`circuit`. What it cannot write out it leaves unknown, which only adds models, so "unsat" is a
proof. `searching` returns a model only after concrete evaluation has confirmed it.
"""

from .beyond import entry_beyond
from .circuit import GaveUp
from .expansion import Entries
from .searching import Grounded, Grounding, ground, least

__all__ = ["Entries", "GaveUp", "Grounded", "Grounding", "entry_beyond", "ground", "least"]
