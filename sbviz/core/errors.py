"""The errors a caller can cause. Each message names the cause and the remedy."""


class InputError(ValueError):
    """The numbers, coefficients or options cannot be used as given."""


class MethodError(InputError):
    """The method is unknown, or does not fit this coefficient set or target."""


class TooLargeError(InputError):
    """The request is valid, but past a stated limit."""
