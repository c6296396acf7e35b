"""Users' functions: their names, and the generators that they may share."""

import functools
import random
from collections.abc import Callable
from typing import SupportsFloat

import numpy as np

from ._native import Handle

Estimator = Callable[[Handle, int, float, int], SupportsFloat]
"""A function of the query handle, the target, alpha and the seed, which estimates pi(t)."""


def name_of(function: object) -> str:
    if isinstance(function, functools.partial) and not hasattr(function, "__name__"):
        settings = [f"{key}={value}" for key, value in function.keywords.items()]
        return ",".join([name_of(function.func), *settings])
    return str(getattr(function, "__name__", type(function).__name__))


def keep_global_generators() -> Callable[[], None]:
    """Return a function that puts the generators of `random` and numpy back as they are now."""
    own, numpys = random.getstate(), np.random.get_state()

    def restore() -> None:
        random.setstate(own)
        np.random.set_state(numpys)

    return restore
