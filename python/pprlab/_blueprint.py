"""Graphs that are described and never stored."""

import os
from collections.abc import Iterable, Mapping
from typing import Any, Literal, Self

import numpy as np
import tomli_w

from . import _native
from ._running import Path

Formula = int | float | str
"""A number, or a formula in n and the blueprint's values, such as "sqrt(n / d)"."""


def _plain(value: Any) -> Any:
    """The same tables and lists, with Python's numbers in place of numpy's."""
    if isinstance(value, Mapping):
        return {key: _plain(entry) for key, entry in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(entry) for entry in value]
    return value.item() if isinstance(value, np.generic) else value


class Blueprint:
    """A graph for every n, as groups of vertices and links between them.

    The arguments are the keys of a blueprint's file:

    >>> star = Blueprint(
    ...     target="t",
    ...     groups={"t": 1, "near": "sqrt(n)", "idle": "rest"},
    ...     links=[{"from": "near", "to": "t"}],
    ... )
    >>> star.at(n=10**12).groups["near"]
    1000000
    """

    text: str
    """The blueprint as TOML."""

    def __init__(
        self,
        *,
        target: str,
        source: str | None = None,
        groups: Mapping[str, Formula],
        links: Iterable[Mapping[str, Formula | bool]] = (),
        values: Mapping[str, Formula] | None = None,
        kind: Literal["simple", "multi", "weighted"] = "simple",
        about: str = "",
        swap: Mapping[str, Any] | None = None,
        version: int | None = None,
    ) -> None:
        if version is None:
            version = 1 if swap is None else 2
        keys: dict[str, Any] = {"version": version, "about": about, "kind": kind, "target": target}
        if source is not None:
            keys["source"] = source
        keys["values"] = _plain(values or {})
        keys["groups"] = _plain(groups)
        keys["links"] = [_plain(link) for link in links]
        if swap is not None:
            keys["swap"] = _plain(swap)
        self._take(tomli_w.dumps(keys), "the blueprint")

    def _take(self, text: str, name: str) -> None:
        _native.check_blueprint(text, name)
        self.text = text
        self._name = name

    @classmethod
    def parse(cls, text: str, name: str = "the blueprint") -> Self:
        """From TOML. Errors and summaries call it `name`."""
        blueprint = cls.__new__(cls)
        blueprint._take(text, name)
        return blueprint

    @classmethod
    def read(cls, place: Path) -> Self:
        """From a file, or by the name of a built-in blueprint, such as "layers"."""
        name = os.fsdecode(place)
        return cls.parse(_native.read_blueprint(name), name)

    def write(self, path: Path) -> None:
        """Save it, for the command and for sweeps."""
        _native.write_text(os.fsdecode(path), self.text)

    def at(self, n: Formula, *, seed: int = 0, **values: Formula) -> "Layout":
        """The graph with n vertices. `seed` shuffles it, and other keywords set its values."""
        return Layout(self, n, seed, values)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Blueprint) and self.text == other.text

    def __hash__(self) -> int:
        return hash(self.text)

    def __repr__(self) -> str:
        return f"<pprlab.Blueprint\n{self.text}>"


class Layout:
    """A blueprint at one n. Every job takes it as a graph, and stores it only if it must."""

    n: int
    m: int
    kind: str
    groups: dict[str, int]
    """The size of each group, the levels of trees included."""

    def __init__(
        self, blueprint: Blueprint, n: Formula, seed: int, values: Mapping[str, Formula]
    ) -> None:
        self._arguments = (blueprint, n, seed, dict(values))
        formulas = [(name, str(formula)) for name, formula in values.items()]
        self._layout = _native.Layout(blueprint.text, blueprint._name, str(n), seed, formulas)
        self.n, self.m, self.kind = self._layout.size()
        self.groups = dict(self._layout.groups())
        self._name = f"{blueprint._name} at n = {self.n}"

    def __reduce__(self) -> tuple[Any, ...]:
        return Layout, self._arguments

    def __repr__(self) -> str:
        return f"<pprlab.Layout: {self._name}, {self.kind}, m = {self.m}>"
