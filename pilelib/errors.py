"""The error and the warning that every method uses."""


class PileError(ValueError):
    """The input is bad, or the method has no answer for it. The message says which."""


class PileWarning(UserWarning):
    """There is an answer, but from outside the range that the method was made for.

    Its `args[0]` is the `Caution`, which is also in the `notes` of the result.
    """
