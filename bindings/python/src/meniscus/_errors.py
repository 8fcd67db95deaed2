"""What the package raises."""


class InputError(ValueError):
    """An array, name or value is not valid. Nothing has changed."""


class RunError(RuntimeError):
    """A solver failed. The accepted solution stands, so a shorter step can be tried."""


class StateError(RuntimeError):
    """The coupling is closed, or a trial does not start from its accepted solution."""


class MeniscusWarning(UserWarning):
    """A result may be wrong."""
