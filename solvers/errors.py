"""The two ways in which a search fails. Running out of time is not one of them."""


class EngineError(ValueError):
    """The engine that was asked for does not exist, or cannot take this instance exactly."""


class WrongResult(RuntimeError):
    """`spec` contradicts a solver. That is a fault here or in the engine, not in the input."""
