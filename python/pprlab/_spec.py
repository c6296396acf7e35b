"""A dict with functions and graphs in it, as the text of a spec and what its keys stand for."""

import inspect
import os
import pathlib
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import tomli_w

from ._errors import InputError
from ._functions import fingerprint, name_of
from ._graph import Graph, graph_of
from ._native import Store
from ._running import Request

# Keys of the spec, which are no variables even if a function has such a parameter.
_KEYS = {"name", "family", "function", "alpha", "seeds", "targets", "kind"}


def _entries(value: Any, key: str) -> list[dict[str, Any]]:
    """A table for each entry. A dict that is no such table gives names to its values."""
    if isinstance(value, Mapping) and not {key, "exec", "function"} & value.keys():
        return [{"name": name, "function": entry} for name, entry in value.items()]
    entries = value if isinstance(value, list | tuple) else [value]
    named = (str, os.PathLike)
    return [
        dict(entry)
        if isinstance(entry, Mapping)
        else {key if isinstance(entry, named) else "function": entry}
        for entry in entries
    ]


def _plain(value: Any) -> Any:
    """With numpy's numbers, ranges and paths as TOML's own types."""
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items() if item is not None}
    if isinstance(value, list | tuple | range):
        return [_plain(item) for item in value]
    return os.fsdecode(value) if isinstance(value, os.PathLike) else value


class _Translation:
    def __init__(self) -> None:
        self.request = Request(generator=self.generate)
        self.makers: dict[str, tuple[Callable[..., Any], dict[str, list[Any]]]] = {}

    def estimators(self, table: dict[str, Any]) -> None:
        for key in {"algos", "attack"} & table.keys():
            table[key] = _entries(table[key], "algo")
            for entry in (entry for entry in table[key] if "function" in entry):
                function = entry["function"]
                if not callable(function):
                    raise TypeError(f"`{key}` needs a function here, not {function!r}")
                name = entry.setdefault("name", name_of(function))
                entry["function"] = f"{name} {fingerprint(function)}"
                self.request.functions[entry["function"]] = (name, function)

    def graph(self, entry: dict[str, Any], spec: Mapping[str, Any]) -> None:
        maker, variables = entry["function"], {}
        if callable(maker):
            mark = fingerprint(maker)
            entry.setdefault("family", entry.pop("name", name_of(maker)))
            variables = _variables(maker, {**spec, **entry})
        else:
            graph = graph_of(maker)
            mark, maker = graph.checksum()[:16], lambda: graph
            entry.setdefault("name", graph._name if graph._objects is None else f"graph {mark[:6]}")
            entry.setdefault("family", entry["name"])
        key = f"{mark} {len(self.makers)}" if mark in self.makers else mark
        self.makers[key] = (maker, variables)
        entry["function"] = "\t".join([key, *(f"{{{name}}}" for name in variables)])

    def generate(self, text: str) -> Store:
        key, *words = text.split("\t")
        maker, variables = self.makers[key]
        pairs = zip(variables.items(), words, strict=True)
        named = {name: _value(word, values) for (name, values), word in pairs}
        is_first = "n" in named and "n" not in inspect.signature(maker).parameters
        size = [named.pop("n")] if is_first else []
        return graph_of(maker(*size, **named))._store


def _variables(maker: Callable[..., Any], table: Mapping[str, Any]) -> dict[str, list[Any]]:
    """The values for each parameter that `table` sets. The first is `n`, whatever its name."""
    variables = {}
    for place, (name, parameter) in enumerate(inspect.signature(maker).parameters.items()):
        is_needed = parameter.default is parameter.empty and "VAR" not in parameter.kind.name
        name = "n" if place == 0 and is_needed and name not in table else name
        if name in table and name not in _KEYS:
            values = _plain(table[name])
            variables[name] = values if isinstance(values, list) else [values]
        elif is_needed:
            raise InputError(f"{name_of(maker)} needs the variable `{name}`, which is not set")
    return variables


def _value(word: str, values: list[Any]) -> Any:
    """The one of a variable's values that the spec has spelled as `word`."""
    exact = [value for value in values if str(value) == word]
    return (exact or [v for v in values if isinstance(v, float) and v == float(word)])[0]


def request_for(spec: Mapping[str, Any], out: pathlib.Path) -> Request:
    """The spec is named after its folder, unless it has a name."""
    translation, table = _Translation(), {"version": 2, "name": out.absolute().name, **spec}
    translation.estimators(table)
    if "graphs" in table:
        table["graphs"] = _entries(table["graphs"], "graph")
    for entry in table.get("graphs", []):
        if isinstance(entry.get("graph"), Graph) or callable(entry.get("graph")):
            entry["function"] = entry.pop("graph")
        translation.estimators(entry)
        if "function" in entry:
            translation.graph(entry, table)
    translation.request.spec = tomli_w.dumps(_plain(table))
    return translation.request
