"""The jobs on one graph.

Each takes `seed` (0), `threads` (one for each core) and `progress` (True). An argument that is None
has the command's default. A target is a label, "hardest", "quantile:Q" or "random:1"; None is a
family's own. `from_` names a source s in the same way, and the question is then pi(s, t). Values
below its `floor` (1 / n) count as the floor.
"""

import os
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Literal, Unpack

import numpy as np

from ._blueprint import Layout
from ._figures import figures_of
from ._functions import Estimator, name_of
from ._graph import Graph, GraphLike, graph_of
from ._results import Bound, Census, Check, Estimate, Oracle, PageRank, Verdict
from ._running import Answer, Common, Path, Request, run, word

Solver = Literal["accelerated", "power"]


def _on(
    command: str,
    graph: Graph,
    target: Hashable,
    options: dict[str, object],
    common: Common,
    request: Request | None = None,
) -> Answer:
    request = request or Request()
    request.store = graph._store
    options["target"] = None if target is None else graph._text(target)
    if options.get("from") is not None:
        options["from"] = graph._text(options["from"])
    return run(command, [graph._name], options, common, request)


def _is_blueprint(graph: GraphLike) -> bool:
    return isinstance(graph, Layout) or isinstance(graph, str) and graph.startswith("blueprint:")


def _unstored(
    command: str, graph: GraphLike, options: dict[str, object], common: Common, request: Request
) -> Answer:
    """Run `command` on a blueprint, which it stores only if it must."""
    if isinstance(graph, Layout):
        request.layout = graph._layout
        return run(command, [graph._name], options, common, request)
    return run(command, [graph], options, common, request)


def _with(estimator: Estimator | str | None, options: dict[str, object]) -> Request:
    """Pass a built-in estimator as an option, and a function in the request."""
    if estimator is not None and options["exec"] is not None:
        raise TypeError("give an estimator or `exec`, not both")
    if callable(estimator):
        return Request(estimator=(name_of(estimator), estimator))
    if not isinstance(estimator, str | None):
        raise TypeError(f"an estimator is a function or a name, not {type(estimator).__name__}")
    options["algo"] = estimator
    return Request()


def _listed(
    graph: Graph, targets: Iterable[Hashable] | Path | None, options: dict[str, object]
) -> Request:
    """Pass a file or a rule as an option, and labels in the request."""
    if isinstance(targets, str | os.PathLike | None):
        options["targets"] = targets
        return Request()
    options["targets"] = "a list"
    return Request(vertices=[(graph.index(label), 1.0) for label in targets])


def oracle(
    graph: GraphLike,
    target: Hashable = None,
    *,
    from_: Hashable = None,
    floor: float | None = None,
    promise: Sequence[str] | str | None = None,
    targets: Iterable[Hashable] | Path | None = None,
    r: float | None = None,
    top: int | None = None,
    plot: Path | None = None,
    draw: Path | None = None,
    alpha: float | None = None,
    damping: float | None = None,
    solver: Solver | None = None,
    tolerance: float | None = None,
    **common: Unpack[Common],
) -> Oracle:
    """Compute pi(t), the column pi(v, t) and the instance complexity T* exactly.

    `targets` solves several at once. `r` also counts V_r and T_r, and `top` lists the largest pi(v,
    t). `plot` names a file for the figure of how T* comes about. `alpha` is the stop probability
    (0.2), and `damping` is 1 - alpha.

    A blueprint gives `groups` in place of the column, and `draw` names a file for its figure.
    A `promise` is as for `prove`, and "undirected" adds `u_star`.
    """
    options: dict[str, object] = dict(
        r=r, top=top, plot=plot, alpha=alpha, damping=damping, solver=solver, tolerance=tolerance
    )
    options |= {"from": from_, "floor": floor, "draw": draw, "promise": promise}
    if _is_blueprint(graph) and all(it is None for it in (target, targets, top, from_)):
        answer = _unstored("oracle", graph, options, common, Request())
        result = Oracle(answer)
    else:
        graph = graph_of(graph)
        answer = _on("oracle", graph, target, options, common, _listed(graph, targets, options))
        result = Oracle(answer, graph)
    drawn = [word(path) for path in (plot, draw) if path]
    vars(result).update(answer.vectors, figures=figures_of(drawn))
    return result


def census(
    graph: GraphLike,
    targets: Iterable[Hashable] | Path | None = None,
    *,
    tolerance: float | None = None,
    top: int | None = None,
    out: Path | None = None,
    plot: Path | None = None,
    alpha: float | None = None,
    damping: float | None = None,
    **common: Unpack[Common],
) -> Census:
    """Compute T* for all targets, or for some: labels, a file, or a rule such as "random:100".

    Each is within the relative `tolerance` (0.01). `plot` names a file for the histogram.
    """
    graph = graph_of(graph)
    options: dict[str, object] = dict(
        tolerance=tolerance, top=top, out=out, plot=plot, alpha=alpha, damping=damping
    )
    answer = _on("census", graph, None, options, common, _listed(graph, targets, options))
    result = Census(answer, graph)
    result.ids = answer.vectors.pop("target").astype(np.int64)
    vars(result).update(answer.vectors, figures=figures_of([word(plot)] if plot else []))
    return result


def pagerank(
    graph: GraphLike,
    *,
    from_: Hashable | list[Hashable] = None,
    restart: Mapping[Hashable, float] | Path | None = None,
    dangling: Literal["self-loop", "uniform"] | None = None,
    top: int | None = None,
    alpha: float | None = None,
    damping: float | None = None,
    solver: Solver | None = None,
    tolerance: float | None = None,
    **common: Unpack[Common],
) -> PageRank:
    """Compute the PageRank of every vertex, with a bound on the error.

    It is personalised if walks start at `from_`, which is a label or a list of labels, or by the
    weights of `restart`. For the numbers of networkx and igraph, give damping=0.85 and
    dangling="uniform".
    """
    graph = graph_of(graph)
    options: dict[str, object] = dict(
        dangling=dangling, top=top, alpha=alpha, damping=damping, solver=solver, tolerance=tolerance
    )
    request = Request()
    if from_ is not None and restart is not None:
        raise TypeError("give `from_` or `restart`, not both")
    if from_ is not None:
        restart = dict.fromkeys(from_ if isinstance(from_, list) else [from_], 1.0)
    if isinstance(restart, str | os.PathLike | None):
        options["restart"] = restart
    else:
        request.vertices = [(graph.index(label), weight) for label, weight in restart.items()]
    answer = _on("pagerank", graph, None, options, common, request)
    result = PageRank(answer, graph)
    result.top, result.scores = result["scores"], answer.vectors["scores"]
    return result


def estimate(
    graph: GraphLike,
    target: Hashable = None,
    estimator: Estimator | str | None = None,
    *,
    from_: Hashable = None,
    floor: float | None = None,
    promise: Sequence[str] | str | None = None,
    runs: int | None = None,
    record: bool = True,
    memory: bool = False,
    bound: bool = False,
    factor: float | None = None,
    error: float | None = None,
    failure: float | None = None,
    exec: str | None = None,
    time_limit: float | None = None,
    query_limit: int | None = None,
    alpha: float | None = None,
    damping: float | None = None,
    **common: Unpack[Common],
) -> Estimate:
    """Run an estimator `runs` times, and count its queries and, with `record`, what it visits.

    The estimator is a function, a built-in one such as "certified,error=0.1" (the default), or the
    command `exec`. The first run uses `seed` itself. `bound` sets the queries against the two
    bounds, for `factor` or `error`, and `failure`. With `memory`, it pays for no degree or
    neighbour twice, and for no `jump`. A `promise` is as for `prove`.
    """
    options: dict[str, object] = dict(
        runs=runs, no_record=not record, bound=bound, factor=factor, error=error, failure=failure
    )
    options |= dict(
        exec=exec, time_limit=time_limit, query_limit=query_limit, alpha=alpha, damping=damping
    )
    options |= {"from": from_, "floor": floor, "memory": memory, "promise": promise}
    request = _with(estimator, options)
    if _is_blueprint(graph):
        options["target"] = target
        return Estimate(_unstored("estimate", graph, options, common, request))
    graph = graph_of(graph)
    return Estimate(_on("estimate", graph, target, options, common, request), graph)


def verify(
    graph: GraphLike,
    target: Hashable = None,
    estimator: Estimator | str | None = None,
    *,
    from_: Hashable = None,
    floor: float | None = None,
    adversary: Literal["paper", "sharp"] | None = None,
    factor: float | None = None,
    error: float | None = None,
    failure: float | None = None,
    delta: float | None = None,
    seeds: int | None = None,
    split: Literal["tight", "paper"] | None = None,
    out: Path | None = None,
    export_graphs: bool = False,
    plot: Path | None = None,
    memory: bool = False,
    exec: str | None = None,
    time_limit: float | None = None,
    query_limit: int | None = None,
    alpha: float | None = None,
    damping: float | None = None,
    **common: Unpack[Common],
) -> Verdict:
    """Look for a changed graph G+ on which the estimator (by default "spot-check") is wrong.

    The claim under test is that on every graph it is within `factor` (2) of pi(t), or within the
    relative `error`, except with probability `failure` (1/3). `out` names a folder for a
    certificate, which `check` validates. `plot` names a file for a drawing of G+ beside the graph.
    """
    graph = graph_of(graph)
    options: dict[str, object] = dict(
        adversary=adversary, factor=factor, error=error, failure=failure, delta=delta, seeds=seeds
    )
    options |= dict(
        split=split, out=out, export_graphs=export_graphs, exec=exec, time_limit=time_limit
    )
    options |= dict(query_limit=query_limit, alpha=alpha, damping=damping)
    options |= {"from": from_, "floor": floor, "memory": memory, "plot": plot}
    answer = _on("verify", graph, target, options, common, _with(estimator, options))
    result = Verdict(answer, graph)
    vars(result).update(figures=figures_of([word(plot)] if plot else []))
    for name, title in (("g_plus", "G+"), ("g_minus", "G-")):
        store = answer.stores.get(name)
        setattr(result, name, store and Graph(store, title, graph._objects))
    return result


def bound(
    graph: GraphLike,
    target: Hashable = None,
    *,
    from_: Hashable = None,
    floor: float | None = None,
    factor: float | None = None,
    error: float | None = None,
    failure: float | None = None,
    out: Path | None = None,
    export_twins: Path | None = None,
    plot: Path | None = None,
    alpha: float | None = None,
    damping: float | None = None,
    **common: Unpack[Common],
) -> Bound:
    """Bound from both sides how many queries any right estimator needs on this graph.

    Right means within `factor` (2), or the relative `error`, on every graph, except with
    probability `failure` (1/3). `out` names a folder for a certificate. `plot` names a file for a
    drawing of where the cost lies, and of one twin.
    """
    graph = graph_of(graph)
    options: dict[str, object] = dict(
        factor=factor, error=error, failure=failure, out=out, export_twins=export_twins
    )
    options |= dict(plot=plot, alpha=alpha, damping=damping)
    options |= {"from": from_, "floor": floor}
    result = Bound(_on("bound", graph, target, options, common), graph)
    vars(result).update(figures=figures_of([word(plot)] if plot else []))
    return result


def check(
    folder: Path,
    estimator: Estimator | None = None,
    *,
    graph: GraphLike | None = None,
    max_seeds: int | None = None,
    exec: str | None = None,
    time_limit: float | None = None,
    query_limit: int | None = None,
    **common: Unpack[Common],
) -> Check:
    """Validate the certificate of `verify`, `bound` or `prove`, by deriving its result again.

    A certificate holds no code, so pass your function or command again. Pass `graph` if its file
    has moved. New seeds must establish a refutation. They follow from `challenge_seed`, which is
    drawn from the operating system. Give `seed` only to repeat a check: a false certificate can be
    fitted to a seed that its author foresees.
    """
    if not (estimator is None or callable(estimator)):
        raise TypeError(
            "the estimator to check is a function; a built-in one is in the certificate"
        )
    options: dict[str, object] = dict(
        max_seeds=max_seeds, exec=exec, time_limit=time_limit, query_limit=query_limit
    )
    request = _with(estimator, options)
    if isinstance(graph, str | os.PathLike):
        options["graph"] = graph
    elif graph is not None:
        request.store = graph_of(graph)._store
    return Check(run("check", [folder], options, common, request))
