"""The forms that `Graph.from_edges` takes, as columns. What has two readings is refused."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from ._errors import InputError, tell

_ENDS = [
    ("source", "target"),
    ("source", "destination"),
    ("source", "dest"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("from", "to"),
    ("u", "v"),
]
_APART = "from_edges(sources, targets) or from_edges(sources, targets, weights)"
# An attribute by which a whole graph is known, and the method that takes it.
_GRAPHS = {"is_multigraph": "from_networkx", "get_edgelist": "from_igraph", "tocoo": "from_scipy"}


def columns_of(edges: Any) -> list[Any]:
    """The sources, the targets, and perhaps the weights."""
    _refuse_others(edges)
    if hasattr(edges, "columns"):
        columns = [edges[name] for name in _chosen(edges.columns)]
    elif hasattr(edges, "__array__"):
        columns = _of_array(np.asarray(edges))
    else:
        columns = _of_items(list(edges), isinstance(edges, tuple))
    if len(columns) not in (2, 3):
        raise InputError(
            f"an edge has a source, a target and perhaps a weight, not {len(columns)} entries; "
            f"for columns, call {_APART}"
        )
    return columns


def _refuse_others(edges: Any) -> None:
    """Refuse what can be iterated over, but gives something else than its edges."""
    name = type(edges).__name__
    for attribute, method in _GRAPHS.items():
        if hasattr(type(edges), attribute):
            raise TypeError(f"expected edges, not a whole {name}; use Graph.{method}")
    if type(edges).__module__.startswith("networkx.") and "Edge" in name:
        if "Multi" in name and edges.keys:
            raise InputError(
                "the third entry of a multigraph's edges is a key, and no weight; "
                "use Graph.from_networkx"
            )
    elif isinstance(edges, Mapping):
        raise TypeError(
            "expected edges, not a mapping; for d = {(source, target): weight}, call "
            f"from_edges(list(d), weights=list(d.values())), and for columns, {_APART}"
        )


def _chosen(columns: Iterable[Any]) -> list[Any]:
    """The names of the source, the target and perhaps the weight, among those of the columns."""
    names = list(columns)
    if names == list(range(len(names))):
        return names
    roles = [re.sub(r"[\W_]", "", str(name).lower()).removesuffix("s") for name in names]
    pairs = [pair for pair in _ENDS if set(pair) <= set(roles)]
    wanted = [role for role in (*pairs[0], "weight") if role in roles] if pairs else []
    if len(pairs) != 1 or any(roles.count(role) > 1 for role in wanted):
        raise InputError(
            f"the names {names} do not tell which is the source, the target and the weight; "
            f"name them so, or call {_APART}"
        )
    chosen = [names[roles.index(role)] for role in wanted]
    if len(chosen) == 2 and (others := [name for name in names if name not in chosen]):
        tell([f"the columns {others} were left out, since none is named weight"])
    return chosen


def _refuse_either_way(items: Sequence[Any]) -> None:
    """Refuse what could be rows as well as columns, unless both give the same edges."""
    rows = [tuple(item) for item in items]
    if rows != list(zip(*rows, strict=True)):
        raise InputError(
            f"these {len(rows)} sequences of {len(rows[0])} could each be an edge or a column; "
            "for edges, call from_edges([tuple(row) for row in edges]), "
            "and for sources and targets, from_edges(*edges)"
        )


def _of_array(array: Any) -> list[Any]:
    if array.dtype.names:
        return [array[name] for name in _chosen(array.dtype.names)]
    if array.ndim != 2:
        raise InputError(f"an array of edges has two dimensions, not the shape {array.shape}")
    if len(array) != 2:
        return list(array.T)
    if array.shape[1] in (2, 3):
        _refuse_either_way(array)
    return list(array)


def _of_items(items: list[Any], in_tuple: bool) -> list[Any]:
    if not items:
        return [[], []]
    items = [item._asdict() if hasattr(item, "_asdict") else item for item in items]
    if all(isinstance(item, Mapping) for item in items):
        return _of_records(items)
    if not all(map(_is_sequence, items)):
        raise InputError("each edge must be a tuple (source, target) or (source, target, weight)")
    if len({len(item) for item in items}) > 1:
        raise InputError("some edges have more entries than others")
    are_tuples = all(isinstance(item, tuple) for item in items)
    if (len(items) in (2, 3) and in_tuple) or (len(items) == 2 and not are_tuples):
        if len(items[0]) in (2, 3):
            _refuse_either_way(items)
        elif in_tuple and not are_tuples:
            return items
    return [list(column) for column in zip(*items, strict=True)]


def _is_sequence(item: object) -> bool:
    is_text = isinstance(item, str | bytes)
    return not is_text and (isinstance(item, Sequence) or getattr(item, "ndim", 0) > 0)


def _of_records(records: list[Mapping[Any, Any]]) -> list[Any]:
    names = _chosen(dict.fromkeys(name for record in records for name in record))
    try:
        return [[record[name] for record in records] for name in names]
    except KeyError as name:
        raise InputError(f"some edges have the key {name}, and others lack it") from None
