"""The report's definitions and claims as plain Python, on the standard library alone."""

from .assignment import Assignment, Violation, is_legal, violations
from .cargo import Location, Transport, over, under
from .enumeration import (
    best_assignment,
    fewest_overstows,
    has_small_cover,
    is_yes_instance,
    legal_assignments,
    minimum_cover,
)
from .errors import InvalidAssignment, InvalidInstance, InvalidSetCover, NotACover, SpecError
from .instance import Instance
from .overstows import lid_overstows, on_off_ports, overstows_by_transport
from .reduction import (
    blocker,
    corresponding_assignment,
    corresponding_cover,
    corresponding_instance,
    element_transport,
    reduction_size,
)
from .set_cover import SetCover, is_cover, is_star, to_star
from .verdicts import Counterexample, Verdict

__all__ = [
    "Assignment",
    "Counterexample",
    "Instance",
    "InvalidAssignment",
    "InvalidInstance",
    "InvalidSetCover",
    "Location",
    "NotACover",
    "SetCover",
    "SpecError",
    "Transport",
    "Verdict",
    "Violation",
    "best_assignment",
    "blocker",
    "corresponding_assignment",
    "corresponding_cover",
    "corresponding_instance",
    "element_transport",
    "fewest_overstows",
    "has_small_cover",
    "is_cover",
    "is_legal",
    "is_star",
    "is_yes_instance",
    "legal_assignments",
    "lid_overstows",
    "minimum_cover",
    "on_off_ports",
    "over",
    "overstows_by_transport",
    "reduction_size",
    "to_star",
    "under",
    "violations",
]
