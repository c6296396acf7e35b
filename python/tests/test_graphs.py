"""Graphs keep their labels and their walks on the way in and out."""

import random

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pprlab
import pytest
import scipy.sparse as sp
from pprlab import Graph


def random_graph(cls, weighted, seed):
    rng, graph = random.Random(seed), cls()
    nodes = [*range(8), "1", "x y", (0, 1), frozenset([3]), object(), 2.5][: rng.randint(9, 14)]
    graph.add_nodes_from(nodes)
    for _ in range(20):
        data = {"weight": rng.choice([0, 0.5, 3])} if weighted and rng.random() < 0.8 else {}
        graph.add_edge(rng.choice(nodes), rng.choice(nodes), **data)
    return graph


def usual(graph):
    return pprlab.pagerank(graph, damping=0.85, dangling="uniform")


@pytest.mark.parametrize("cls", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize("weighted", [False, True])
def test_pagerank_matches_networkx_there_and_back(cls, weighted):
    for seed in range(10):
        theirs = random_graph(cls, weighted, seed)
        ours, expected = Graph.from_networkx(theirs), nx.pagerank(theirs, tol=1e-14, max_iter=999)
        assert ours.kind == (
            "weighted" if weighted else "multi" if theirs.is_multigraph() else "simple"
        )
        assert usual(ours).to_dict() == pytest.approx(expected, abs=1e-9)
        assert nx.pagerank(ours.to_networkx(), tol=1e-14, max_iter=999) == pytest.approx(expected)
        restart = {"1": 1, 3: 2.5}
        personal = pprlab.pagerank(ours, restart=restart, damping=0.85, dangling="uniform")
        assert personal.to_dict() == pytest.approx(
            nx.pagerank(theirs, 0.85, restart, 999, 1e-14), abs=1e-9
        )
        again = Graph.from_scipy(ours.to_scipy(), labels=ours.labels, kind=ours.kind)
        assert usual(again).to_dict() == pytest.approx(expected, abs=1e-9)


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("weighted", [False, True])
def test_pagerank_matches_igraph(directed, weighted):
    for seed in range(10):
        rng = np.random.default_rng(seed)
        theirs = igraph.Graph(14, rng.integers(14, size=(25, 2)).tolist(), directed=directed)
        theirs.vs["name"] = [f"v{14 - v}" for v in range(14)]
        if weighted:
            theirs.es["weight"] = rng.random(25)
        scores = theirs.pagerank(weights="weight" if weighted else None)
        expected = dict(zip(theirs.vs["name"], scores, strict=True))
        assert usual(Graph.from_igraph(theirs)).to_dict() == pytest.approx(expected, abs=1e-9)


def test_the_column_is_networkx_personalised_at_each_vertex():
    ours = Graph.from_networkx(random_graph(nx.DiGraph, True, 1))
    found, theirs = pprlab.oracle(ours, "1"), ours.to_networkx(loops=True)
    expected = [nx.pagerank(theirs, 0.8, {v: 1}, 999, 1e-14)["1"] for v in ours.labels]
    assert found.column == pytest.approx(expected, abs=1e-9)
    assert found.target == "1" and pprlab.oracle(ours, 1).target == 1
    assert list(found.to_pandas().vertex) == ours.labels
    rows = pprlab.census(ours, [1, "1"]).to_pandas()
    assert list(rows.target) == [1, "1"] and rows.t_star[1] == pytest.approx(found.t_star, rel=0.01)


def test_every_form_of_edges_gives_the_graph_of_the_file():
    edges = np.array([[10, 2], [2, 7], [7, 10], [7, 3]])
    np.savetxt("g.txt", edges, fmt="%d")
    frame = pd.DataFrame({"target": edges[:, 1], "when": "x", "source": edges[:, 0]})
    forms = [(edges,), (edges.T,), (edges.tolist(),), (edges * 1.0,), (frame,), tuple(edges.T)]
    assert {Graph.from_edges(*form).checksum() for form in forms} == {
        Graph.read("g.txt").checksum()
    }
    assert Graph.from_edges(edges).labels == [2, 3, 7, 10]
    assert Graph.from_edges(edges, n=12).labels == list(range(12))
    assert Graph.from_edges(edges, undirected=True).m == 8
    assert Graph.from_edges([(0, 1), (0, 1)], kind="multi").to_scipy()[0, 1] == 2
    weighted = Graph.from_edges([("a", "b", 1), ("a", "c", 3)])
    assert weighted.to_networkx()["a"]["c"]["weight"] == 0.75
    weighted.write("w.pprg")
    assert Graph.read("w.pprg").checksum() == weighted.checksum()


def test_a_decision_about_a_file_is_a_warning(tmp_path):
    (tmp_path / "g.csv").write_text("source,target\na,b\n")
    with pytest.warns(pprlab.Note, match="header") as caught:
        assert Graph.read(tmp_path / "g.csv").labels == ["a", "b"]
    assert caught[0].filename == __file__


RING = "family:cycle,n=9"


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: Graph.read("none.txt"), FileNotFoundError, "none.txt"),
        (lambda: Graph.read("family:cycle,n=0"), ValueError, "n must"),
        (lambda: Graph.read("family:complete,n=2000000000"), MemoryError, "too large"),
        (lambda: Graph.read(RING, kind="odd"), ValueError, "odd"),
        (lambda: Graph.from_edges([]), ValueError, "no vertices"),
        (lambda: Graph.from_edges([(0, 1), (1,)]), ValueError, "more entries"),
        (lambda: Graph.from_edges(["ab", "bc"]), ValueError, "tuple"),
        (lambda: Graph.from_edges([(0, 1, -1)]), ValueError, "negative"),
        (lambda: Graph.from_edges([(0, 1, "x")]), ValueError, "real numbers"),
        (lambda: Graph.from_edges(np.array([[0, np.nan]])), ValueError, "missing"),
        (lambda: Graph.from_edges([(0, -1)], n=3), ValueError, "-1"),
        (lambda: Graph.from_edges([0, 1], [1]), ValueError, "2 sources"),
        (lambda: Graph.from_scipy(sp.eye(2, 3)), ValueError, "square"),
        (lambda: Graph.from_scipy(sp.eye(2) / 2, kind="multi"), ValueError, "whole"),
        (lambda: Graph.from_scipy(sp.eye(2), labels="aa"), ValueError, "two vertices"),
        (lambda: Graph.from_igraph(nx.Graph()), TypeError, "igraph"),
        (lambda: pprlab.oracle(nx.path_graph(3), 0), TypeError, "from_networkx"),
        (lambda: pprlab.oracle(RING, "--x"), ValueError, '"--x"'),
        (lambda: pprlab.oracle(RING, alpha=2), ValueError, "alpha"),
        (lambda: pprlab.oracle(RING, sead=2), TypeError, "sead"),
        (lambda: pprlab.oracle(Graph.from_edges([(0, 1)])), ValueError, "`target`"),
        (lambda: pprlab.estimate(RING, runs=0), ValueError, "`runs`"),
        (lambda: pprlab.estimate(RING, 0, "psuh"), ValueError, "psuh"),
        (lambda: pprlab.estimate(RING, 0, 3), TypeError, "function or a name"),
    ],
)
def test_bad_input_is_an_ordinary_exception(call, error, words):
    with pytest.raises(error, match=words):
        call()
