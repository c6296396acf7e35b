"""What pprlab raises and warns of."""

import inspect
import os
import warnings
from collections.abc import Iterable


class InputError(ValueError):
    """A bad argument, graph, file or spec. The message names the cause."""


class QueryError(RuntimeError):
    """A query that the model does not allow, one past the limit, or one on an ended run."""


class EstimatorError(RuntimeError):
    """An estimator misbehaved on `seed`, for example by not being deterministic."""

    def __init__(self, message: str, seed: int) -> None:
        super().__init__(message, seed)
        self.seed = seed

    def __str__(self) -> str:
        return str(self.args[0])


class Note(UserWarning):
    """A decision that pprlab took for you, such as skipping the header of a file."""


def tell(notes: Iterable[str]) -> None:
    """Warn of each note, at the user's own line."""
    frame, level = inspect.currentframe(), 1
    while frame and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
        frame, level = frame.f_back, level + 1
    for note in notes:
        warnings.warn(note, Note, stacklevel=level)
