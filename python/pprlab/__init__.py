"""A workbench for Thorup and Wang's "Instance-Optimality of Bidirectional PageRank Estimation".

>>> import pprlab
>>> graph = pprlab.Graph.read("family:cycle,n=100")
>>> round(pprlab.oracle(graph).t_star, 3)
8.192
>>> def mine(q, t, alpha, seed):
...     return q.indeg(t) / q.n
>>> pprlab.verify(graph, None, mine).refuted
True

Each function does what the command of its name does, and gives the same result for the same seed.
`alpha` is the probability that a walk *stops*, which is 1 minus the alpha of networkx.
"""

from ._blueprint import Blueprint, Layout
from ._errors import EstimatorError, InputError, Note, QueryError
from ._experiments import catalogue, claims, merge, plot, regress, reproduce, sweep, table
from ._figures import Figure
from ._functions import Estimator
from ._graph import Graph
from ._hunt import Hunt, hunt
from ._jobs import bound, census, check, estimate, oracle, pagerank, verify
from ._native import Handle, Push, __version__
from ._prove import Proof, prove
from ._results import (
    Bound,
    Census,
    Check,
    Estimate,
    Oracle,
    PageRank,
    Plot,
    Record,
    Regression,
    Result,
    Sweep,
    Verdict,
)

__all__ = [
    "Blueprint",
    "Bound",
    "Census",
    "Check",
    "Estimate",
    "Estimator",
    "EstimatorError",
    "Figure",
    "Graph",
    "Handle",
    "Hunt",
    "InputError",
    "Layout",
    "Note",
    "Oracle",
    "PageRank",
    "Plot",
    "Proof",
    "Push",
    "QueryError",
    "Record",
    "Regression",
    "Result",
    "Sweep",
    "Verdict",
    "__version__",
    "bound",
    "catalogue",
    "census",
    "check",
    "claims",
    "estimate",
    "hunt",
    "merge",
    "oracle",
    "pagerank",
    "plot",
    "prove",
    "regress",
    "reproduce",
    "sweep",
    "table",
    "verify",
]
