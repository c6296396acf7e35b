"""Users' functions: their names, their fingerprints, and the generators that they may share."""

import functools
import hashlib
import random
import sys
import types
from collections.abc import Callable, Iterator, Mapping
from typing import Any, SupportsFloat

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


def fingerprint(function: object) -> str:
    """A hash of the function's code, and of the user's functions and plain values that it names."""
    digest = hashlib.sha256()
    for part in _parts(function, {}):
        digest.update(part.encode(errors="replace") + b"\0")
    return digest.hexdigest()[:16]


def _is_installed(value: object) -> bool:
    """Whether a function, class or module is a library's, which the user does not edit."""
    module = sys.modules.get(getattr(value, "__module__", None) or "", value)
    name, file = getattr(module, "__name__", ""), getattr(module, "__file__", None) or ""
    return name.partition(".")[0] in sys.stdlib_module_names or "-packages" in file


def _names(code: types.CodeType) -> set[str]:
    inner = (_names(const) for const in code.co_consts if isinstance(const, types.CodeType))
    return set(code.co_names).union(*inner)


def _named_by(function: types.FunctionType) -> Iterator[object]:
    names = sorted(_names(function.__code__))
    for value in (function.__globals__[name] for name in names if name in function.__globals__):
        yield value
        if isinstance(value, types.ModuleType) and not _is_installed(value):
            yield [vars(value).get(name) for name in names]
    for cell in function.__closure__ or ():
        try:
            yield cell.cell_contents
        except ValueError:
            yield "a variable that is not yet set"


def _parts(value: Any, seen: dict[int, object]) -> Iterator[str]:
    if value is None or isinstance(value, str | bytes | int | float | complex | range | np.generic):
        yield repr(value)
        return
    if id(value) in seen:
        return
    seen[id(value)] = value
    yield type(value).__name__
    inner: list[object] = []
    if isinstance(value, np.ndarray):
        plain = value.dtype != object
        inner = [value.shape, hashlib.sha256(value.tobytes()).digest() if plain else value.tolist()]
    elif isinstance(value, list | tuple):
        inner = [len(value), *value]
    elif isinstance(value, set | frozenset):
        inner = [sorted("".join(_parts(item, dict(seen))) for item in value)]
    elif isinstance(value, Mapping):
        inner = [*value.keys(), *value.values()]
    elif isinstance(value, types.CodeType):
        inner = [value.co_code, value.co_consts, value.co_names]
    elif isinstance(value, functools.partial):
        inner = [value.func, value.args, value.keywords]
    elif isinstance(value, types.MethodType):
        inner = [value.__func__, value.__self__]
    elif isinstance(value, property):
        inner = [value.fget]
    elif isinstance(value, types.ModuleType):
        inner = [value.__name__]
    elif isinstance(value, types.FunctionType) and not _is_installed(value):
        inner = [value.__code__, value.__defaults__, value.__kwdefaults__, *_named_by(value)]
    elif hasattr(value, "__wrapped__"):
        inner = [value.__wrapped__]
    elif isinstance(value, type) and not _is_installed(value):
        own = vars(value).items()
        inner = [value.__bases__, {k: v for k, v in own if callable(v) or not k.startswith("__")}]
    elif hasattr(value, "__qualname__"):
        inner = [value.__qualname__]
    elif type(value).__module__ == "pprlab._graph":
        inner = [value.checksum()]
    elif not _is_installed(type(value)):
        slots = {name: getattr(value, name, None) for name in getattr(value, "__slots__", ())}
        inner = [type(value), getattr(value, "__dict__", None), slots]
    for item in inner:
        yield from _parts(item, seen)
