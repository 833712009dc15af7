"""The report's proofs, step by step: which steps hold, which do not, and how to repair those."""

from .auditor import audit
from .results import AuditResult, FlawClass, RepairResult, StepResult, StepStatus

__all__ = ["AuditResult", "FlawClass", "RepairResult", "StepResult", "StepStatus", "audit"]
