"""The theorem on concrete instances. The Hypothesis strategies are in `generators.strategies`."""

from .exhaustive import check_exhaustive
from .reductions import Reduction
from .sampling import check_sampled
from .tally import CheckResult

__all__ = ["CheckResult", "Reduction", "check_exhaustive", "check_sampled"]
