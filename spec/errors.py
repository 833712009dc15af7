"""One exception for each definition that a value can fail to meet."""


class SpecError(ValueError):
    """A value is not what one of the report's definitions asks for."""


class InvalidInstance(SpecError):
    """Not an MLO instance: a part is out of range, or one of conditions (1)-(4) fails."""


class InvalidAssignment(SpecError):
    """Not an assignment (Definition 1). An illegal assignment is still an assignment."""


class InvalidSetCover(SpecError):
    """Not an MSC instance (Definition 7), or not an MSC* instance where one is needed."""


class NotACover(SpecError):
    """The chosen sets do not exist, or leave an element out."""


def require_whole(value: object, least: int, what: str, error: type[SpecError]) -> None:
    """Refuse anything but an integer from `least` up. Python's booleans do not count."""
    if type(value) is not int or value < least:
        raise error(f"{what} is {value!r}, not a whole number of at least {least}")
