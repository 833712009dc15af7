"""The theorem on concrete instances. The Hypothesis strategies are in `generators.strategies`."""

from .checks import check_exhaustive, check_sampled, image_of
from .reductions import Reduction
from .running.results import CheckResult

__all__ = ["CheckResult", "Reduction", "check_exhaustive", "check_sampled", "image_of"]
