"""Proofs and counterexamples by solver. The audit of the report's own proofs is `proofs.audit`."""

from .expressions import ExpressionError
from .proving import ProofResult, prove
from .refutation import refute
from .symbols import Symbols

__all__ = ["ExpressionError", "ProofResult", "Symbols", "prove", "refute"]
