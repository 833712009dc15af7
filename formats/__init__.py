"""Set covers, MLO instances and assignments, from files and to files."""

from .errors import InputError
from .limits import Limits, require_reducible
from .output import write_whole
from .reading import (
    FORMATS,
    assignment_from_document,
    instance_from_document,
    read_assignment,
    read_instance,
    read_problem,
    read_set_cover,
    set_cover_from_document,
)
from .writing import assignment_rows, dumps, to_document

__all__ = [
    "FORMATS",
    "InputError",
    "Limits",
    "assignment_from_document",
    "assignment_rows",
    "dumps",
    "instance_from_document",
    "read_assignment",
    "read_instance",
    "read_problem",
    "read_set_cover",
    "require_reducible",
    "set_cover_from_document",
    "to_document",
    "write_whole",
]
