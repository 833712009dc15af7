"""The report's claims for all sizes, by induction. `statements.py` says what is proved."""

from .prover import AllSizesResult, prove_all_sizes

__all__ = ["AllSizesResult", "prove_all_sizes"]
