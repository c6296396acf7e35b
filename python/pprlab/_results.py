"""What jobs return: the command's JSON as attributes, with arrays and tables."""

import html
import pathlib
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError
from ._figures import Figure
from ._graph import Graph
from ._native import csv_plain
from ._running import Answer

Vector = NDArray[np.float64]

# The keys whose values name a vertex.
_VERTICES = {"target", "from", "vertex", "x", "y", "x_star", "y_prime", "y_double_prime"}
# The columns of a sweep's tables that hold text, even where it looks like a number.
_TABLES = ("runs", "summary", "attacks", "frontier", "bounds", "levels", "league", "exponents")
_TEXTS = ("graph", "family", "kind", "target", "from", "algo", "refuted_by", "reason")


def _converted(key: str, value: Any, graph: Graph | None) -> Any:
    if isinstance(value, dict):
        return Record(value, graph)
    if isinstance(value, list):
        return [_converted(key, item, graph) for item in value]
    if graph and key in _VERTICES and isinstance(value, str):
        return graph._label(value)
    return value


class Record(Mapping[str, Any]):
    """A JSON object, as a mapping whose keys are attributes too."""

    def __init__(self, fields: dict[str, Any], graph: Graph | None = None) -> None:
        vars(self).update({key: _converted(key, value, graph) for key, value in fields.items()})

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(f"there is no {name!r}; the attributes are {', '.join(self)}")

    def __getitem__(self, key: str) -> Any:
        if str(key).startswith("_"):
            raise KeyError(key)
        return vars(self)[key]

    def __iter__(self) -> Iterator[str]:
        return (key for key in vars(self) if not key.startswith("_"))

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def __repr__(self) -> str:
        return f"Record({', '.join(f'{key}={self[key]!r}' for key in self)})"


class Result(Record):
    """What a job found. It prints as the command's summary."""

    json: dict[str, Any]
    """Exactly what the command prints with --json."""
    passed: bool
    """Whether the command would exit with 0, and not with 1."""
    notes: list[str]
    figures: list[Figure]
    _rows: str | None = None

    def __init__(self, answer: Answer, graph: Graph | None = None) -> None:
        super().__init__(answer.json, graph)
        self.json, self.passed, self.figures = answer.json, answer.passed, []
        self._summary, self._graph = answer.summary, graph

    def to_pandas(self, table: str | None = None) -> Any:
        """The list of records under the key `table`, or else the main table, as a data frame."""
        import pandas

        table = table or self._rows
        if table is None:
            plain = {key: self[key] for key in self.json}
            return pandas.DataFrame(
                [{k: v for k, v in plain.items() if not isinstance(v, Record | list)}]
            )
        if not isinstance(vars(self).get(table), list):
            raise InputError(f"the result has no table {table!r}")
        return pandas.DataFrame([dict(row) for row in self[table]])

    def _by_vertex(self, name: str, values: Vector) -> Any:
        import pandas

        labels = self._graph.labels if self._graph else []
        columns: dict[str, Any] = {"vertex": labels, name: values}
        if self._graph and any(self._graph.names):
            columns["name"] = self._graph.names
        return pandas.DataFrame(columns)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Result) and self.json | _TIMELESS == other.json | _TIMELESS

    def __repr__(self) -> str:
        return self._summary

    def _repr_html_(self) -> str:
        pictures = "".join(figure._html() for figure in self.figures)
        return pictures + (
            "" if isinstance(self, Plot) else f"<pre>{html.escape(self._summary)}</pre>"
        )


_TIMELESS = {"seconds": None}


class Oracle(Result):
    """pi(t) and T*. With several targets, `results` has a record for each."""

    pi: float
    pi_error: float
    t_star: float
    t_star_low: float
    t_star_high: float
    r_star: float
    u_star: float
    """Only under the promise "undirected"."""
    column: Vector
    """pi(v, t) for every v, in the order of the graph's labels."""

    def to_pandas(self, table: str | None = None) -> Any:
        """The column; or a row for each of several targets, or for each group of a blueprint."""
        if table is None and "column" in vars(self):
            return self._by_vertex("score", self.column)
        return super().to_pandas(table or ("groups" if "groups" in self.json else "results"))


class Census(Result):
    """T* of many targets. The arrays have an entry for each, in the order of `ids`."""

    targets: int
    mean: float
    hardest: Record
    ids: NDArray[np.int64]
    pi: Vector
    t_star: Vector
    t_star_low: Vector
    t_star_high: Vector

    def to_pandas(self, table: str | None = None) -> Any:
        """A row for each target, or one of the tables top, quantiles and histogram."""
        import pandas

        if table or self._graph is None:
            return super().to_pandas(table)
        targets = [self._graph.labels[v] for v in self.ids]
        names = ("pi", "t_star", "t_star_low", "t_star_high")
        columns: dict[str, Any] = {"target": targets} | {name: self[name] for name in names}
        if any(self._graph.names):
            columns["target_name"] = [self._graph.names[v] for v in self.ids]
        return pandas.DataFrame(columns)


class PageRank(Result):
    """The PageRank of every vertex."""

    scores: Vector
    """In the order of the graph's labels. The JSON has only the highest, which are `top` here."""
    top: list[Record]
    l1_error: float

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Vector:
        return np.array(self.scores, dtype=dtype)

    def to_dict(self) -> dict[Any, float]:
        """The score of each label, as networkx gives it."""
        return dict(
            zip(self._graph.labels if self._graph else [], self.scores.tolist(), strict=True)
        )

    def to_pandas(self, table: str | None = None) -> Any:
        """Every vertex with its score."""
        return super().to_pandas(table) if table else self._by_vertex("score", self.scores)


class Estimate(Result):
    """Each of `runs` has its seed, estimate, queries, visited_vertices and visited_pairs."""

    runs: list[Record]
    t_ag: float | None
    _rows = "runs"


class Verdict(Result):
    """Whether the estimator's claim was refuted, and on which grounds."""

    refuted: bool
    refuted_by: list[str]
    verdict: str
    blow_up: float | None
    g_plus: Graph | None
    """The changed graph, with the same labels, if one was built."""
    g_minus: Graph | None


class Bound(Result):
    """Every right estimator asks at least `lower` queries on average, and one asks `upper`."""

    pi: float
    t_star: float
    lower: float
    upper: float | None
    twins: int
    """The number of graphs behind `lower`."""

    def __init__(self, answer: Answer, graph: Graph) -> None:
        super().__init__(answer, graph)
        self._certificate = answer.twins

    def twin(self, index: int) -> Graph:
        """One of the graphs behind `lower`, with the same labels. Each call builds a whole graph.

        Its pi(t) is so far from the given graph's that no estimate is right for both.
        """
        if not -self.twins <= index < self.twins:
            raise IndexError(f"there is no twin {index}, since the bound has {self.twins}")
        if self._graph is None or self._certificate is None:
            raise InputError("this result does not hold its twins")
        position = index % self.twins
        store = self._graph._store.twin(self._certificate, position)
        return Graph(store, f"twin {position}", self._graph._objects)


class Check(Result):
    """Whether a certificate holds."""

    valid: bool
    failures: list[str]


class Regression(Result):
    """What got worse, what got better and what is missing. `passed` sums it up."""

    regressions: list[Record]
    improvements: list[Record]
    missing: list[Record]
    _rows = "regressions"


class Plot(Result):
    """The `files` that were written, and the `figures` in them."""

    files: list[str]

    def _repr_svg_(self) -> str | None:
        return self.figures[0]._repr_svg_() if len(self.figures) == 1 else None


class Sweep(Result):
    """A result folder. It can stand for its path."""

    jobs: int
    resumed: int
    failed: int

    def __init__(self, answer: Answer) -> None:
        super().__init__(answer)
        self._folder = pathlib.Path(self.out).absolute()

    def __fspath__(self) -> str:
        return str(self._folder)

    def to_pandas(self, table: str | None = None) -> Any:
        """The table of this name, such as "summary" or "exponents". The default is "runs"."""
        import pandas

        present = [name for name in _TABLES if (self._folder / f"{name}.csv").exists()]
        name = table or next(iter(present), "runs")
        if name not in present:
            raise InputError(f"the sweep has no table {name!r}; it has {', '.join(present)}")
        # In the summary, the error is a number.
        texts = dict.fromkeys(_TEXTS if name == "summary" else (*_TEXTS, "error"), csv_plain)
        return pandas.read_csv(self._folder / f"{name}.csv", converters=texts)
