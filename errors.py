"""The errors that users see. Each message is translated, names the cause and says what to try."""


class MetroProfileError(Exception):
    """Both doors show the message of this error, and no traceback."""

    exit_code = 2


class InputError(MetroProfileError):
    """A layer, feature, file or parameter cannot be used."""


class DesignError(InputError):
    """A design key is unknown, or its value is wrong."""


class LimitError(InputError):
    """The input is beyond a stated size limit."""


class OutputError(MetroProfileError):
    """An output cannot be written where it was asked for."""


class MissingExtraError(MetroProfileError):
    """An optional library is not installed."""


class NoProfileError(MetroProfileError):
    """No profile can satisfy the rules between the chainages `start` and `end`."""

    exit_code = 3

    def __init__(self, message: str, start: float, end: float) -> None:
        super().__init__(message)
        self.start = start
        self.end = end


class CancelledError(MetroProfileError):
    """The user stopped the run."""

    exit_code = 130
