"""Lower bounds for a family."""

import numpy as np
import pprlab
import pytest

LAYERS = dict(
    target="t",
    values={"d": "sqrt(n)", "k": "sqrt(n / d)"},
    groups={"t": 1, "near": "k", "decoys": "d", "sinks": "d - k", "idle": "rest"},
    links=[
        {"from": "near", "to": "t"},
        {"from": "decoys", "to": "near", "degree": "k"},
        {"from": "decoys", "to": "sinks", "degree": "d - k"},
    ],
)


def test_a_search_finds_the_exponent_of_the_worst_case():
    blueprint = pprlab.Blueprint(**LAYERS)
    proof = pprlab.prove(blueprint, out="proof")
    assert proof.exponent == pytest.approx(3 / 4, abs=0.005)
    assert proof.swap.toml.startswith("[swap]") and len(proof.to_pandas()) == 11
    assert pprlab.check("proof").valid
    # T* is sqrt(n d).
    thinner = pprlab.prove(blueprint, values={"d": "n^0.4"}, promise=["max-in=2*n^0.4"])
    assert thinner.exponent == pytest.approx(0.7, abs=0.005)


def test_a_stated_swap_is_checked_at_one_size():
    swap = {
        "picks": {
            "anchor": {"group": "near", "count": np.int64(1)},
            "donors": {"group": "idle", "count": "10 * k", "drop": True},
        },
        "links": [{"from": "donors", "to": "anchor"}],
    }
    (size,) = pprlab.prove(pprlab.Blueprint(**LAYERS, swap=swap).at(2**40)).sizes
    assert size.lower == pytest.approx(2**10 / 3, rel=1e-3)
    assert size.query == "`indeg` of a vertex of near"


def test_what_is_no_blueprint_is_refused():
    with pytest.raises(TypeError, match="use bound"):
        pprlab.prove(pprlab.Graph.read("family:cycle,n=9"))
    with pytest.raises(pprlab.InputError, match="max-in=FORMULA"):
        pprlab.prove("blueprint:layers", promise="thin")


def test_the_other_jobs_take_a_promise_too(tmp_path):
    clique = pprlab.Blueprint.read("clique").at(n=4096, k=30)
    exact = pprlab.oracle(clique, promise="undirected")
    assert exact.u_star == pytest.approx(30 / (4096 * exact.pi))
    run = pprlab.estimate(clique, estimator="symmetric", promise=["undirected", "sorted"])
    assert run.promise == ["undirected", "sorted"]
    assert run.runs[0].estimate == pytest.approx(exact.pi, rel=0.2)
    assert pprlab.hunt("guess", promise="undirected", tries=8).against == "U*"
    spec = {"graphs": ["family:grid,n=64"], "algos": ["symmetric"], "promise": "undirected"}
    pprlab.sweep(spec | {"seeds": 2}, out=tmp_path / "it")
    assert "u_star" in (tmp_path / "it" / "runs.csv").read_text()
    with pytest.raises(pprlab.InputError, match="breaks the promise"):
        pprlab.oracle(pprlab.Graph.from_edges([(0, 1)]), 1, promise="undirected")
