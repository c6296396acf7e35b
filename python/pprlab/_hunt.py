"""The search for an estimator's worst graphs."""

from collections.abc import Sequence
from typing import Literal, Unpack

from ._blueprint import Blueprint
from ._figures import figures_of
from ._functions import Estimator
from ._jobs import _with
from ._results import Record, Result
from ._running import Common, Path, run


class Hunt(Result):
    """Whether a fault was `found`, and the family on which the estimator did worst."""

    found: bool
    exponent: float | None
    worst_ratio: float | None
    sizes: list[Record]
    blueprint: Blueprint
    _rows = "sizes"


def hunt(
    estimator: Estimator | str | None = None,
    *,
    for_: Literal["cost", "misses"] | None = None,
    tries: int | None = None,
    pairs: bool = False,
    promise: Sequence[str] | str | None = None,
    undirected: bool = False,
    max_degree: int | None = None,
    max_n: int | None = None,
    kind: Literal["simple", "multi", "weighted"] | None = None,
    factor: float | None = None,
    error: float | None = None,
    failure: float | None = None,
    out: Path | None = None,
    memory: bool = False,
    exec: str | None = None,
    time_limit: float | None = None,
    query_limit: int | None = None,
    alpha: float | None = None,
    damping: float | None = None,
    **common: Unpack[Common],
) -> Hunt:
    """Search for a family on which the estimator's queries over T* grow as a power of n.

    With for_="misses", search for a graph on which it is not within `factor` (2), or the relative
    `error`, except with probability `failure` (1/3). An exception in the estimator is a find too.
    `out` names a folder for the blueprint and the figures. With `pairs`, it asks for pi(s, t).
    Under a `promise`, as for `prove`, it tries only graphs that keep it.
    """
    options: dict[str, object] = {"for": for_, "tries": tries, "out": out, "pairs": pairs}
    options |= dict(undirected=undirected, max_degree=max_degree, max_n=max_n, kind=kind)
    options |= dict(factor=factor, error=error, failure=failure, alpha=alpha, damping=damping)
    options |= dict(exec=exec, time_limit=time_limit, query_limit=query_limit, memory=memory)
    options["promise"] = promise
    answer = run("hunt", [], options, common, _with(estimator, options))
    result = Hunt(answer)
    result.blueprint = Blueprint.parse(answer.json["blueprint"], "the hunt's blueprint")
    files = answer.json.get("files", [])
    result.figures = figures_of(name for name in files if name.endswith((".svg", ".pdf")))
    return result
