"""Sweeps with functions."""

import functools
import subprocess
import sys
from pathlib import Path

import networkx as nx
import numpy as np
import pprlab
import pytest


def ring(size, reach=1):
    return pprlab.Graph.from_edges([(v, (v + reach) % size) for v in range(size)])


def defined(source, name="mine"):
    space = {"__name__": "__main__"}
    exec(source, space)
    return space[name]


MINE = """
SCALE = 1
def helper(q): return SCALE / q.n / q.outdeg(0)
def mine(q, t, alpha, seed): return helper(q)
"""


def test_an_edit_runs_again_what_depends_on_it():
    def sweep(source, **more):
        keys = dict(graphs=[ring], n=np.array([8, 32]), targets=0, seeds=2) | more
        return pprlab.sweep(out="a", algos=[defined(source), "push"], **keys)

    rows = sweep(MINE).to_pandas()
    assert list(rows.graph.unique()) == ["ring,n=8", "ring,n=32"] and set(rows.target) == {"0"}
    assert list(rows[rows.algo == "mine"].estimate) == [1 / 8] * 2 + [1 / 32] * 2
    assert sweep("# a comment\n" + MINE).resumed == 8
    edited = sweep(MINE.replace("SCALE = 1", "SCALE = 3"))
    assert edited.resumed == 4 and edited.to_pandas("summary").error.max() == pytest.approx(2)
    assert sweep(MINE, reach=[1, 3]).jobs == 16

    figures = pprlab.plot("a", "growth", format=["svg", "pdf"], labels={"mine": "<Ours>"})
    assert "&lt;Ours&gt;" in figures._repr_svg_() and "<img" in figures._repr_html_()
    assert figures.figures[0].files["pdf"].read_bytes().startswith(b"%PDF")
    program = Path(sys.executable).with_name("pprlab")
    refused = subprocess.run([program, "sweep", "a/spec.toml", "--out", "b"], capture_output=True)
    assert refused.returncode == 2 and b"only Python" in refused.stderr


def test_a_dict_gives_the_rows_of_the_command_and_regress_sees_a_loss(command):
    Path("s.toml").write_text('name = "s"\ngraphs = "family:rmat,n=256"\nalgos = "certified"')
    command("sweep", "s.toml", "--out", "old")
    keys = {"graphs": "family:rmat,n=256", "algos": "certified"}
    parts = [pprlab.sweep(keys, f"part{i}", name="s", shard=f"{i}/2") for i in (0, 1)]
    new, old = pprlab.merge(parts, "new"), pprlab.sweep("s.toml", "old")
    assert old.resumed == 20 and pprlab.regress(old, new).passed
    assert new.to_pandas().drop(columns="seconds").equals(old.to_pandas().drop(columns="seconds"))

    def walks(q, t, alpha, seed, count):
        return (q.walks(count) == t).mean()

    graph = pprlab.Graph.read("family:in-star,n=50")
    cheap, dear = (
        pprlab.sweep(out=str(k), graphs=graph, algos={"=w": functools.partial(walks, count=k)})
        for k in (100, 300)
    )
    assert set(cheap.to_pandas().algo) == {"=w"}
    assert "queries" in set(pprlab.regress(cheap, dear).to_pandas().metric)


def test_functions_are_attacked_and_their_failures_are_told():
    attacked = pprlab.sweep(out="a", graphs=ring, n=2000, targets=0, attack=defined(MINE))
    assert attacked.to_pandas().refuted.all()
    with pytest.warns(pprlab.Note, match="2 jobs failed.*ZeroDivisionError"):
        pprlab.sweep(out="b", graphs="family:cycle", algos=lambda *_: 1 / 0, seeds=2)
    with pytest.raises(ZeroDivisionError):
        pprlab.sweep(out="c", graphs=lambda n: 1 / 0, n=5, algos="push")
    with pytest.raises(ValueError, match="`n`"):
        pprlab.sweep(out="d", graphs=ring, algos="push")


def grid(n):
    return pprlab.Graph.from_networkx(nx.grid_2d_graph(n, n))


def test_targets_may_be_any_labels():
    graphs = [grid, {"graph": grid(4), "targets": [(3, 3)]}]
    keys = dict(graphs=graphs, n=3, targets=[(0, 1), "label:(2, 2)"], algos="push", seeds=1)
    rows = pprlab.sweep(out="a", **keys).to_pandas()
    assert list(rows.target) == ["(0, 1)", "(2, 2)", "(3, 3)"]
    assert rows.pi[0] == pytest.approx(pprlab.oracle(grid(3), (0, 1)).pi)


def test_a_dict_may_hold_built_in_estimators_and_a_variable_may_be_a_set():
    algos = {"x": defined(MINE), "y": "push"}
    with pytest.warns(pprlab.Note, match="'y' are called 'push'"):
        done = pprlab.sweep(out="a", graphs=ring, n={100, 9, 16}, targets=0, algos=algos, seeds=1)
    rows = done.to_pandas()
    assert set(rows.algo) == {"x", "push"} and list(rows.n.unique()) == [9, 16, 100]


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (dict(targets=(2, 3)), r"\[\(2, 3\)\] for one, and \[2, 3\] for several"),
        (dict(targets=[[2, 3]]), "no label"),
        (dict(graphs=lambda n: pprlab.Graph.from_edges([(object(), 0)])), "write 'label:1'"),
        (dict(algos=[lambda *_: 1, lambda *_: 2]), "two estimators are called '<lambda>'.*dict"),
        (dict(n=[5, None]), "key `n`.*None"),
        (dict(n=nx.path_graph(3)), "key `n`.*Graph"),
    ],
)
def test_an_unclear_spec_is_refused_with_its_cause(keys, words):
    with pytest.raises(pprlab.InputError, match=words):
        pprlab.sweep(dict(graphs=ring, n=5, targets=0, algos="push") | keys, "a")


def test_a_function_enters_the_league():
    small = dict(graphs="family:cycle,n=128", seeds=3)
    result = pprlab.sweep(out="a", extends="league", entrants=defined(MINE), **small)
    table = result.to_pandas("league").set_index("algo")
    assert table.loc["mine", ["queries_at_equal_error", "refuted"]].tolist() == [1, 1]
    assert [row.algo for row in result.league] == list(table.index) and len(table) == 13


def test_a_blueprint_is_swept_without_being_stored():
    graphs = "blueprint:layers,n={n}"
    exact = pprlab.sweep(out="a", graphs=graphs, n=np.logspace(9, 15, 4).round())
    assert exact.to_pandas("exponents").exponent[0] == pytest.approx(0.75, abs=0.01)

    def size(q, t, alpha, seed):
        return float(q.n)

    runs = pprlab.sweep(out="b", graphs=graphs, n=4e9, algos=size, seeds=1).to_pandas()
    assert list(runs.estimate) == [4e9]


def test_a_blueprint_object_is_a_family_and_an_edit_is_noticed():
    def star(k):
        return pprlab.Blueprint(
            target="t",
            values={"k": k},
            groups={"t": 1, "near": "k", "idle": "rest"},
            links=[{"from": "near", "to": "t"}],
        )

    def t_stars(sweep):
        return dict(sweep.to_pandas("levels")[["graph", "t_star"]].values)

    sizes = [10**8, 10**12]
    first = pprlab.sweep(out="a", graphs={"star": star("n^(1/4)")}, n=sizes)
    assert list(t_stars(first).values()) == [202, 2002]
    assert list(first.to_pandas("exponents").family) == ["blueprint:star"]
    assert pprlab.sweep(out="a", graphs={"star": star("n^(1/4)")}, n=sizes).resumed == 2
    assert pprlab.sweep(out="a", graphs={"star": star("n^(1/5)")}, n=sizes).resumed == 0

    mixed = pprlab.sweep(out="b", graphs=[star(1), star(2).at(10**6, k=7)], n=10**8, k=[3])
    assert t_stars(mixed) == {
        "blueprint:unnamed,n=100000000,k=3": 8,
        "blueprint:unnamed-2,n=1000000,k=7": 16,
    }


def test_a_variable_in_a_name_reaches_the_function_or_gets_a_note():
    def mine(q, t, alpha, seed, effort=0):
        return effort / q.n

    small = dict(graphs="family:cycle,n=8", effort=[1, 2.5], seeds=1)
    result = pprlab.sweep(out="a", algos={"mine,effort={effort}": mine}, **small)
    runs = result.to_pandas()
    assert dict(zip(runs.algo, runs.estimate * 8, strict=True)) == {
        "mine,effort=1": 1,
        "mine,effort=2.5": 2.5,
    }
    assert "Ours" in pprlab.table(result, labels={"mine": "Ours"}).text

    with pytest.warns(pprlab.Note, match="changes only its name"):
        pprlab.sweep(out="b", algos={"flat,effort={effort}": defined(MINE)}, **small)


def test_a_refuted_function_is_not_said_to_have_a_command():
    def wrong(q, t, alpha, seed):
        return 0.9

    result = pprlab.sweep(out="a", graphs="family:cycle,n=64", attack=wrong)
    assert result.refutations_without_command == 1
    assert "no command can certify" in str(result)
    assert "certifies each" not in str(result)
