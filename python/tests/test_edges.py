"""Edges in any form are read rightly, or refused."""

from collections import namedtuple

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pprlab
import pytest
import scipy.sparse as sp
from pprlab import Graph

ROWS = [(0, 1, 1), (0, 2, 3), (2, 1, 5), (1, 0, 7)]
S, T, W = map(list, zip(*ROWS, strict=True))
FRAME = pd.DataFrame({"weight": W, "dst": T, "src": S})
MULTI = nx.MultiDiGraph([(0, 1), (0, 1), (0, 2)])


def weights(graph):
    return {(u, v): weight for u, v, weight in graph.to_networkx().edges(data="weight")}


@pytest.mark.parametrize(
    "edges",
    [
        (S, T, W),
        Graph.from_edges(ROWS).edges(),
        pd.DataFrame(ROWS),
        pd.DataFrame({"Target": T, "Source": S, "Weight": W}),
        pd.DataFrame({"source": S, "target": T, "WEIGHTS": W, "when": 3}),
        FRAME,
        FRAME.to_dict("records"),
        FRAME.to_records(),
        list(FRAME.itertuples()),
        [namedtuple("Edge", "target source weight")(t, s, w) for s, t, w in ROWS],
        nx.from_pandas_edgelist(FRAME, "src", "dst", True, nx.MultiDiGraph).edges(data="weight"),
    ],
)
def test_each_form_gives_the_same_graph(edges):
    assert weights(Graph.from_edges(edges)) == weights(Graph.from_edges(ROWS))


@pytest.mark.parametrize(
    "edges",
    [
        ([0, 1, 2], [1, 2, 0]),
        ((0, 1, 2), (1, 2, 0)),
        [[0, 1, 2], [1, 2, 0]],
        np.array([[0, 1, 2], [1, 2, 0]]),
        np.array([[0, 1], [2, 3]]),
        ([0, 1], [2, 3], [4, 5]),
    ],
)
def test_two_readings_are_refused_and_each_can_be_asked_for(edges):
    with pytest.raises(pprlab.InputError, match=r"tuple\(row\).*\*edges"):
        Graph.from_edges(edges)
    rows, columns = Graph.from_edges([tuple(row) for row in edges]), Graph.from_edges(*edges)
    assert (edges[0][0], edges[0][1]) in weights(rows)
    assert set(weights(columns)) == set(zip(edges[0], edges[1], strict=True))


def test_a_column_that_is_left_out_is_told():
    with pytest.warns(pprlab.Note, match="count"):
        assert Graph.from_edges(FRAME.rename(columns={"weight": "count"})).kind == "simple"


def test_views_without_keys_are_rows():
    assert Graph.from_edges(MULTI.edges(), kind="multi").to_scipy()[0, 1] == 2
    assert set(weights(Graph.from_edges(nx.DiGraph(MULTI).edges))) == {(0, 1), (0, 2)}


def test_a_data_frame_as_a_matrix_has_its_labels():
    theirs = nx.DiGraph([(2, 0), (0, 1)])
    frame = nx.to_pandas_adjacency(theirs)
    for matrix in (frame, frame[[1, 2, 0]]):
        assert set(weights(Graph.from_scipy(matrix))) == set(theirs.edges)
    assert Graph.from_scipy(pd.DataFrame(np.eye(2)), labels="ab").labels == ["a", "b"]


def test_repeated_entries_add_up_beyond_their_type():
    places = ([0, 0, 0], [1, 1, 2])
    matrix = sp.coo_array((np.array([200, 100, 100], "u1"), places), shape=(3, 3))
    assert weights(Graph.from_scipy(matrix)) == {(0, 1): 0.75, (0, 2): 0.25}
    assert Graph.from_scipy(sp.coo_array(([True] * 3, places), shape=(3, 3))).kind == "simple"


def test_times_stay_times():
    days = np.array(["2020-01-01", "2020-01-02"], "datetime64[ns]")
    frame = pd.DataFrame({"source": days[:1], "target": days[1:]})
    assert Graph.from_edges(frame).labels == list(pd.to_datetime(days))
    for graph in (Graph.from_edges(days[:1], days[1:]), Graph.from_edges([days], vertices=days)):
        assert [type(label) for label in graph.labels] == [np.datetime64] * 2
        assert graph.index(days[1]) == 1


KARATE = nx.karate_club_graph()
SQUARE = pd.DataFrame(np.eye(2), index=["a", "b"], columns=["a", "b"])


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: Graph.from_edges(pd.DataFrame({"cited": S, "by": T})), ValueError, "cited"),
        (lambda: Graph.from_edges(FRAME.assign(Weight=1)), ValueError, "do not tell"),
        (lambda: Graph.from_edges(FRAME.assign(source=1, target=2)), ValueError, "do not tell"),
        (lambda: Graph.from_edges([{"src": 0, "dst": 1}, {"src": 1}]), ValueError, "'dst'"),
        (lambda: Graph.from_edges([{0, 1}]), ValueError, "tuple"),
        (lambda: Graph.from_edges([S, T]), ValueError, "sources, targets"),
        (lambda: Graph.from_edges(np.eye(2), np.eye(2)), ValueError, "one dimension"),
        (lambda: Graph.from_edges(MULTI.edges), ValueError, "key.*from_networkx"),
        (lambda: Graph.from_edges(MULTI.edges([0], keys=True)), ValueError, "key"),
        (lambda: Graph.from_edges({(0, 1): 5}), TypeError, "weights="),
        (lambda: Graph.from_edges(nx.grid_2d_graph(2, 2)), TypeError, "from_networkx"),
        (lambda: Graph.from_edges(igraph.Graph.Ring(3)), TypeError, "from_igraph"),
        (lambda: Graph.from_edges(sp.eye_array(3)), TypeError, "from_scipy"),
        (lambda: Graph.from_networkx(KARATE, weight="wieght"), ValueError, "wieght.*weight"),
        (lambda: Graph.from_networkx(KARATE, weight=lambda *_: 1), TypeError, "not a function"),
        (lambda: Graph.from_igraph(igraph.Graph.Ring(3), weight="w"), ValueError, "'w'"),
        (lambda: Graph.from_igraph(igraph.Graph.Ring(3), weight=[1] * 3), TypeError, "list"),
        (lambda: Graph.from_scipy(SQUARE.reset_index(drop=True)), ValueError, "index"),
        (lambda: Graph.from_scipy(SQUARE, labels="ba"), ValueError, "labels of its own"),
    ],
)
def test_what_would_be_misread_is_refused(call, error, words):
    with pytest.raises(error, match=words):
        call()
