"""The edges of other libraries' graphs, in one form."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError
from ._rows import columns_of


@dataclass
class Edges:
    """Each row of `ends` has two positions in `labels`."""

    labels: Sequence[Hashable]
    ends: NDArray[np.int64]
    weights: NDArray[np.float64] | None = None
    multi: bool = False

    def mirrored(self, loops_too: bool = False) -> "Edges":
        """With each edge in both directions."""
        back = (self.ends[:, 0] != self.ends[:, 1]) | loops_too
        ends = np.concatenate([self.ends, self.ends[back, ::-1]])
        weights = None if self.weights is None else np.append(self.weights, self.weights[back])
        return Edges(self.labels, ends, weights, self.multi)

    def kind(self) -> str:
        return "weighted" if self.weights is not None else "multi" if self.multi else "simple"


def _pairs(values: object) -> NDArray[np.int64]:
    return np.array(values, dtype=np.int64).reshape(-1, 2)


def _listed(labels: Any) -> list[Any]:
    """Labels as Python's own values, but for numpy's times, which could become integers."""
    is_time = isinstance(labels, np.ndarray) and labels.dtype.kind in "mM"
    return list(labels.tolist() if hasattr(labels, "tolist") and not is_time else labels)


def _weights(values: Any, count: int) -> NDArray[np.float64]:
    try:
        if np.iscomplexobj(values):
            raise TypeError("some are complex")
        weights = np.asarray(values, dtype=np.float64)
    except (TypeError, ValueError) as cause:
        raise InputError(f"the weights must be real numbers: {cause}") from None
    if weights.shape != (count,):
        raise InputError(f"there are {count} edges, but the weights have the shape {weights.shape}")
    return weights


def _attribute(values: list[Any]) -> NDArray[np.float64] | None:
    """Weights, if any edge has one. The others then weigh 1, as in networkx."""
    if all(value is None for value in values):
        return None
    return _weights([1 if value is None else value for value in values], len(values))


def _expect(value: object, attribute: str, what: str) -> None:
    if not hasattr(value, attribute):
        raise TypeError(f"expected {what}, not {type(value).__name__}")


def _check_weight(weight: object, attributes: Iterable[Hashable]) -> None:
    """Only the default may name an attribute that no edge has."""
    if callable(weight) or not isinstance(weight, Hashable):
        raise TypeError(
            f"`weight` is the name of an edge attribute or None, not a {type(weight).__name__}; "
            "store the weights in an attribute"
        )
    if weight not in (None, "weight") and weight not in (known := set(attributes)):
        raise InputError(
            f"no edge has the attribute {weight!r}; the edges have {sorted(known, key=str)}"
        )


def of_networkx(graph: Any, weight: str | None) -> Edges:
    _expect(graph, "is_multigraph", "a networkx graph")
    position, rows = {node: i for i, node in enumerate(graph)}, list(graph.edges(data=True))
    _check_weight(weight, (name for _, _, data in rows for name in data))
    weights = _attribute([data.get(weight) for _, _, data in rows])
    ends = _pairs([(position[u], position[v]) for u, v, _ in rows])
    edges = Edges(list(graph), ends, weights, graph.is_multigraph())
    return edges if graph.is_directed() else edges.mirrored()


def of_igraph(graph: Any, weight: str | None) -> Edges:
    _expect(graph, "get_edgelist", "an igraph graph")
    _check_weight(weight, graph.edge_attributes())
    labels = graph.vs["name"] if graph.is_named() else range(graph.vcount())
    weights = _attribute(graph.es[weight]) if weight in graph.edge_attributes() else None
    # igraph's walk takes an undirected loop by either end.
    doubles_loops = not graph.is_directed() and any(graph.is_loop())
    multi = graph.has_multiple() or doubles_loops
    edges = Edges(labels, _pairs(graph.get_edgelist()), weights, multi)
    return edges if graph.is_directed() else edges.mirrored(loops_too=True)


def _of_frame(frame: Any, labels: Iterable[Hashable] | None) -> tuple[Any, list[Hashable]]:
    """The entries with the columns in the order of the rows, and the labels."""
    columns = list(frame.columns)
    rows = list(getattr(frame, "index", columns))
    position = {name: place for place, name in enumerate(columns)}
    if len(position) != len(columns) or len(rows) != len(columns) or set(rows) != set(columns):
        raise InputError(
            "the index and the columns of a data frame must each name every vertex once; "
            "to go by position, pass frame.to_numpy()"
        )
    names = rows if labels is None else _listed(labels)
    if names != rows and rows != list(range(len(rows))):
        raise InputError("the data frame has labels of its own, so `labels` must be None")
    return frame.to_numpy()[:, [position[name] for name in rows]], names


def of_matrix(matrix: Any, labels: Iterable[Hashable] | None, kind: str | None) -> Edges:
    import scipy.sparse

    if hasattr(matrix, "columns"):
        matrix, labels = _of_frame(matrix, labels)
    matrix = matrix if scipy.sparse.issparse(matrix) else np.asarray(matrix)
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"an adjacency matrix is square, and this has the shape {matrix.shape}")
    entries, n = scipy.sparse.coo_array(matrix, copy=True), matrix.shape[0]
    if entries.dtype != bool:
        # In a narrow type, the sum of repeated entries would wrap around.
        entries.data = _weights(entries.data, entries.nnz)
    entries.sum_duplicates()
    entries.eliminate_zeros()
    names = range(n) if labels is None else _listed(labels)
    if len(names) != n:
        raise InputError(f"there are {len(names)} labels for {n} vertices")
    ends, values = _pairs(np.c_[entries.row, entries.col]), _weights(entries.data, entries.nnz)
    if kind != "multi":
        return Edges(names, ends, None if (values == 1).all() else values)
    if not ((values >= 0) & (values < 2**32) & (values == np.floor(values))).all():
        raise InputError("the entries of a multigraph count its edges, and must be whole numbers")
    return Edges(names, np.repeat(ends, values.astype(np.int64), axis=0))


def _whole(ends: Any) -> Any:
    """Ids that became floats, as they do in one array with weights, as integers again."""
    if not hasattr(ends, "__array__"):
        return list(ends)
    array = np.asarray(ends)
    if array.ndim != 1:
        raise InputError(f"sources and targets have one dimension, not the shape {array.shape}")
    if array.dtype.kind in "mM":
        return _listed(ends if hasattr(ends, "tolist") else array)
    if array.dtype.kind == "f" and ((array == np.floor(array)) & (np.abs(array) <= 2**53)).all():
        return array.astype(np.int64)
    return array


def _is_missing(label: Any) -> bool:
    return label is None or type(label).__name__ == "NAType" or label != label


def of_arrays(edges: Any, targets: Any, weights: Any, vertices: Iterable[Hashable] | None) -> Edges:
    sources, ends, *third = columns_of(edges) if targets is None else (edges, targets)
    sources, ends = _whole(sources), _whole(ends)
    if len(sources) != len(ends):
        raise InputError(f"there are {len(sources)} sources for {len(ends)} targets")
    if third and weights is not None:
        raise InputError("the edges have weights of their own, so `weights` must be None")
    weights = third[0] if third else weights
    weights = None if weights is None else _weights(weights, len(sources))
    arrays = isinstance(sources, np.ndarray) and isinstance(ends, np.ndarray)
    if arrays and np.result_type(sources, ends).kind in "iu":
        used, places = np.unique(np.c_[sources, ends].ravel(), return_inverse=True)
        labels = used.tolist()
    else:
        lists = map(_listed, (sources, ends))
        first: dict[Hashable, int] = {}
        found = [first.setdefault(v, len(first)) for pair in zip(*lists, strict=True) for v in pair]
        labels, places = list(first), np.array(found, dtype=np.int64)
    if any(map(_is_missing, labels)):
        raise InputError("an edge has a missing value for its source or its target")
    if vertices is None:
        return Edges(labels, _pairs(places), weights)
    listed = _listed(vertices)
    position = {label: index for index, label in enumerate(listed)}
    if unknown := [label for label in labels if label not in position]:
        raise InputError(f"an edge has the end {unknown[0]!r}, which is not among the vertices")
    moved = np.array([position[label] for label in labels], dtype=np.int64)
    return Edges(listed, _pairs(moved[places]), weights)
