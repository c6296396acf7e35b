"""The fingerprint of a function, which decides whether a sweep's rows still hold.

Two fingerprints that differ needlessly cost time, and two that agree wrongly give stale numbers. So
whatever is in doubt counts as changed.
"""

import copyreg
import dis
import functools
import hashlib
import io
import itertools
import pathlib
import random
import re
import secrets
import sys
import threading
import types
import weakref
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np

from ._errors import tell
from ._functions import name_of
from ._graph import Graph
from ._results import Record

_ATOMS = {type(None), bool, int, float, complex, str, bytes, range}
# Whether two equal ones of these are the same object is up to the interpreter.
_VALUES = (tuple, frozenset, types.CodeType, np.dtype, np.generic)
_VIEWS: tuple[type[Iterable[object]], ...] = (type({}.keys()), type({}.values()), type({}.items()))
_LOCKS = (type(threading.Lock()), type(threading.RLock()))
# What Python, networkx and scipy write into an object that is only being read.
_CACHES = {"_abc_impl", "__networkx_cache__", "_has_sorted_indices", "_has_canonical_format"}
# An object can make up new parts without end.
_DEEPEST = 100_000


def fingerprint(function: object) -> str:
    """A hash of the function's code, and of all the values and user's functions that it names.

    If one of them cannot be read, there is a `Note`, and the fingerprint is new each time.
    """
    digest = hashlib.sha256()
    # The objects are kept, so that no other gets the same id.
    seen: dict[int, tuple[int, object]] = {}
    stack, end = [iter([function])], object()
    while stack:
        value = next(stack[-1], end)
        if value is end:
            stack.pop()
            digest.update(b")")
        elif type(value) in _ATOMS:
            data = _bytes(value)
            digest.update(f"{type(value).__name__} {len(data)}:".encode())
            digest.update(data)
        elif id(value) in seen:
            digest.update(f"object {seen[id(value)][0]};".encode())
        else:
            if not isinstance(value, _VALUES):
                seen[id(value)] = (len(seen), value)
            try:
                if len(stack) > _DEEPEST:
                    raise RecursionError("it is nested too deeply")
                stack.append(iter(_parts(value)))
            except Exception as cause:
                note = (
                    f"{name_of(function)} uses an object of the type {type(value).__name__}, in "
                    f"which a change cannot be noticed ({cause}), so every sweep makes its rows "
                    "again; to keep them, make that object inside the function"
                )
                tell([note])
                return secrets.token_hex(8)
            digest.update(f"{type(value).__name__}(".encode())
    return digest.hexdigest()[:16]


def _bytes(atom: Any) -> bytes:
    if isinstance(atom, bytes):
        return atom
    # repr refuses a long integer.
    return (hex(atom) if isinstance(atom, int) else repr(atom)).encode()


def _parts(value: Any) -> Iterable[object]:
    """All that `value` consists of."""
    if type(value) in (list, tuple):
        return list(value)
    if type(value) in (dict, types.MappingProxyType):
        return [part for item in value.items() for part in item]
    if type(value) in (set, frozenset):
        return sorted(value, key=_rank)
    if isinstance(value, _VIEWS):
        return list(value)
    if isinstance(value, np.dtype):
        return [repr(value)]
    if isinstance(value, Graph):
        return [value.checksum(), value.target, value._objects]
    if isinstance(value, Record):
        return [item for item in value.items() if item[0] not in ("seconds", "json")]
    if isinstance(value, weakref.ref):
        return [value()]
    if _holds_no_input(value):
        return []
    code = _code_parts(value)
    return _state(value) if code is None else code


def _rank(item: object) -> str:
    """An order for a set's items that is the same in every session."""
    if isinstance(item, frozenset):
        return str(sorted(map(_rank, item)))
    if isinstance(item, tuple):
        return str(list(map(_rank, item)))
    return re.sub(r" at 0x\w+", "", f"{item!r} {getattr(item, '__dict__', '')}")


def _holds_no_input(value: object) -> bool:
    """Locks, streams for output, and the global generators, which each run must seed anyway."""
    generators = (getattr(draw, "__self__", None) for draw in (random.random, np.random.rand))
    return (
        isinstance(value, _LOCKS)
        or any(value is other for other in (sys.stdout, sys.stderr, *generators))
        or (isinstance(value, io.IOBase) and not value.readable())
    )


def _state(value: Any) -> list[object]:
    """What pickle would save. Nothing is ever built from it."""
    reducer = copyreg.dispatch_table.get(type(value))
    reduced: Any = reducer(value) if reducer else value.__reduce_ex__(4)
    parts = [reduced] if isinstance(reduced, str) else list(reduced)
    parts[3:5] = [list(items or ()) for items in parts[3:5]]
    if len(parts) > 2 and type(parts[2]) is dict:
        parts[2] = _without_caches(parts[2], type(value))
    if not _is_library(type(value).__module__):
        # A class may keep from pickle what its methods use.
        parts.append(_without_caches(getattr(value, "__dict__", {}), type(value)))
    return [type(value), *parts]


def _without_caches(state: Mapping[Any, object], owner: type) -> dict[Any, object]:
    def is_cache(name: object) -> bool:
        maker = getattr(owner, str(name), None)
        is_lazy = isinstance(maker, functools.cached_property) and _is_library(
            maker.func.__module__
        )
        return is_lazy or name in _CACHES

    return {name: part for name, part in state.items() if not is_cache(name)}


def _code_parts(value: Any) -> list[object] | None:
    """The parts of functions, classes and modules, of which pickle saves only the names."""
    if isinstance(value, types.CodeType):
        parameters = value.co_varnames[: value.co_argcount + value.co_kwonlyargcount]
        return [value.co_code, value.co_exceptiontable, value.co_consts, value.co_names, parameters]
    if isinstance(value, types.ModuleType):
        return [value.__name__, None if _is_library(value.__name__) else _members(value)]
    if isinstance(value, type):
        if _is_library(value.__module__):
            return [value.__module__, value.__qualname__]
        return [value.__qualname__, value.__bases__, _members(value)]
    if isinstance(value, types.MethodType):
        return [value.__func__, value.__self__]
    if isinstance(value, staticmethod | classmethod):
        return [value.__func__]
    if isinstance(value, property):
        return [value.fget, value.fset]
    if not callable(value) or isinstance(value, functools.partial):
        return None
    if name := _library_name(value):
        return [name]
    if isinstance(value, types.FunctionType):
        return _function_parts(value)
    attributes = getattr(value, "__dict__", {})
    if "__wrapped__" in attributes and _is_library(type(value).__module__):
        # The rest of a library's wrapper is what it has cached or compiled.
        settings = {k: v for k, v in attributes.items() if type(v) in _ATOMS and k[0] != "_"}
        return [attributes["__wrapped__"], settings]
    return None


def _members(owner: type | types.ModuleType) -> dict[str, object]:
    return {
        name: member
        for name, member in vars(owner).items()
        if name not in _CACHES and (callable(member) or not re.fullmatch("__.*__", name))
    }


def _function_parts(function: types.FunctionType) -> list[object]:
    code, space = function.__code__, function.__globals__
    cells = list(zip(code.co_freevars, map(_content, function.__closure__ or ()), strict=True))
    defaults = [function.__defaults__, function.__kwdefaults__]
    # A decorator changes `__module__`, and not the globals.
    if _is_library(space.get("__name__")):
        return [space["__name__"], code.co_qualname, *defaults, cells]
    codes = list(_nested(code))
    steps = [s for c in codes for s in dis.get_instructions(c) if s.opname != "EXTENDED_ARG"]
    loaded = {step.argval for step in steps if re.search("LOAD_.*(GLOBAL|NAME)", step.opname)}
    # Of a variable that is passed on, and not only followed by a dot, any attribute may be used.
    passed = {
        step.argval
        for step, after in itertools.pairwise(steps)
        if re.search("LOAD_.*(GLOBAL|NAME|DEREF)", step.opname)
        and after.opname not in ("LOAD_ATTR", "LOAD_METHOD")
    }
    attributes = sorted({name for inner in codes for name in inner.co_names})
    variables = [*cells, *((name, space.get(name)) for name in sorted(loaded))]
    named = [value if name in passed else _used(value, attributes) for name, value in variables]
    return [code, *defaults, vars(function), *named]


def _content(cell: types.CellType) -> object:
    try:
        return cell.cell_contents
    except ValueError:
        return "a variable that is not yet set"


def _nested(code: types.CodeType) -> Iterator[types.CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from _nested(constant)


def _used(value: object, attributes: list[str], outer: tuple[object, ...] = ()) -> object:
    """Of a user's module, only these attributes, so that the rest of it may be edited."""
    if not isinstance(value, types.ModuleType) or _is_library(value.__name__):
        return value
    names = [] if value in outer else [name for name in attributes if name in vars(value)]
    return {name: _used(vars(value)[name], attributes, (*outer, value)) for name in names}


def _is_library(module: object) -> bool:
    """Whether the module of this name is an installed one, which the user does not edit."""
    if not isinstance(module, str) or module == "__main__":
        return False
    package = module.partition(".")[0]
    if package == "pprlab" or package in sys.stdlib_module_names:
        return True
    file = getattr(sys.modules.get(module) or sys.modules.get(package), "__file__", None)
    return _is_installed(file or "")


@functools.cache
def _is_installed(file: str) -> bool:
    return not {"site-packages", "dist-packages"}.isdisjoint(pathlib.PurePath(file).parts)


def _library_name(value: object) -> str | None:
    """The name under which a library offers this very object."""
    module, name = getattr(value, "__module__", ""), getattr(value, "__qualname__", None)
    if not isinstance(name, str) or not _is_library(module):
        return None
    found: object = sys.modules.get(module)
    for word in name.split("."):
        found = getattr(found, word, None)
    return f"{module}.{name}" if found is value else None
