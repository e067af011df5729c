"""What Stallion raises and warns of."""


class StallionError(Exception):
    """A failure whose message names the place, the cause and the remedy."""


class InputError(StallionError, ValueError):
    """A malformed or missing input, a bad argument, or a method that does not suit the instance."""


class LimitError(StallionError):
    """A limit on size, time or memory left no answer, or a solver failed."""


class VerificationError(StallionError):
    """A schedule, a policy's move, a claim or a certificate failed its check."""


class JavaError(StallionError, RuntimeError):
    """Java is missing, or cannot run in this process."""


class StallionWarning(UserWarning):
    """Something in the input or the arguments that may not be what you meant."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a call.

    Attributes:
        result: What the call would have returned, from its best so far; None if it had nothing.
    """

    def __init__(self, result: object = None) -> None:
        super().__init__("" if result is None else "the best so far is this exception's `result`")
        self.result = result
