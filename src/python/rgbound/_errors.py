class Error(Exception):
    """The base of all that rgbound raises."""


class InputError(Error, ValueError):
    """An argument cannot be read, or does not fit the others."""


class LimitReached(Error):
    """The time, the memory or the steps ran out. Nothing follows about the answer."""


class ContractViolation(Error):
    """A fault in rgbound, never in its input. The message has a file that reproduces it."""


class ReadingWarning(UserWarning):
    """The input was read, or the answer holds, in a way that its author may not expect."""
