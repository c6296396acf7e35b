"""A fingerprint changes with what a function depends on, and with nothing else."""

import os
import subprocess
import sys
import types

import networkx as nx
import pprlab
import pytest
from pprlab._fingerprint import fingerprint

pytestmark = pytest.mark.filterwarnings("error:.*cannot be noticed")

IMPORTS = """
import abc, array, collections, dataclasses, datetime, decimal, enum, fractions, functools, logging
import pathlib, random, re, sys, threading, types
import igraph, networkx as nx, numpy as np, pandas as pd, pprlab, scipy.sparse as sp, scipy.stats
"""

# In each, a 1 becomes a 2.
VALUES = [
    "np.full(9999, 1)",
    "np.zeros(4, 'i1').view('u1')",
    "np.ma.array([5, 5, 5], mask=np.arange(3) == 1)",
    "pd.Series([1])",
    "pd.Series([5], index=['a1'])",
    "pd.DataFrame({'a': [1], 'b': ['x']})",
    "sp.csr_array([[1]])",
    "types.SimpleNamespace(a=1)",
    "collections.deque([1])",
    "collections.defaultdict(lambda: 1)",
    "collections.namedtuple('P', 'x')(1)",
    "fractions.Fraction(1, 3)",
    "decimal.Decimal(1)",
    "datetime.timedelta(1)",
    "array.array('i', [1])",
    "bytearray([1])",
    "re.compile('1')",
    "pathlib.Path('1')",
    "nx.Graph([(0, 1)])",
    "nx.path_graph(5).subgraph([0, 1])",
    "igraph.Graph(3, [(0, 1)])",
    "pprlab.Graph.from_edges([(0, 1)])",
    "pprlab.oracle('family:cycle,n=19')",
    "scipy.stats.norm(1)",
    "np.random.default_rng(1)",
    "np.vectorize(lambda x: 1)",
    "{'a': 1}.get",
    "{'a': 1}.values()",
    "{frozenset('ab'), frozenset('cd1'), 'e', ('f', 'g')}",
    "9**9999 + 1",
    "functools.reduce(lambda inner, _: [inner], range(5000), 1)",
    "(1, threading.Lock(), sys.stderr, logging.getLogger('a'), random.seed, np.random.rand)",
    "(1, nx.pagerank, np.log, np.mean, pd.concat, pprlab.oracle, len)",
]
SOURCES = [
    *(f"X = {value}\ndef mine(q): return X" for value in VALUES),
    "def mine(q, k=1): return k",
    "def mine(q): return [lambda: 1]",
    "def mine(q): return mine.k\nmine.k = 1",
    "def make(k): return lambda q: k\nmine = make(1)",
    "mine = functools.partial(max, 1)",
    "@functools.cache\ndef f(): return 1\ndef mine(q): return f()",
    "@functools.wraps(nx.pagerank)\ndef mine(q): return 1",
    "class A:\n def __init__(s, k): s.k = k\n def __call__(s): return s.k\nmine = A(1)",
    "class A:\n def run(s): return {'a', 1}\nmine = A().run",
    "class A(abc.ABC):\n @staticmethod\n def f(): return 1\ndef mine(q): return A.f()",
    "class A:\n @functools.cached_property\n def k(s): return 1\ndef mine(q): return A().k",
    "class A:\n def __getstate__(s): return {}\nX = A()\nX.k = 1\ndef mine(q): return X.k",
    "@dataclasses.dataclass(slots=True)\nclass A:\n k: int\nX = A(1)\ndef mine(q): return X",
    "class A(enum.Enum):\n K = 1\ndef mine(q): return A.K",
    "m = types.ModuleType('m')\nm.n = types.ModuleType('m.n')\nm.n.k = 1\nmine = lambda: m.n.k",
    "m = types.ModuleType('m')\nm.k = 1\ndef f(c): return c.k\ndef mine(q): return f(m)",
    "def a(): return 5\ndef b(): return 6\ncur = (0, a, b)[1]\ndef mine(q): return a, b, cur",
    "a, b = object(), object()\nmode = (0, a, b)[1]\ndef mine(q): return mode is a, mode is b",
]


def defined(source):
    space = {"__name__": "__main__"}
    exec(IMPORTS + source, space)
    return space["mine"]


@pytest.mark.parametrize("source", SOURCES)
def test_a_fingerprint_follows_what_a_function_depends_on(source):
    same, other = (fingerprint(defined(text)) for text in (source, source.replace("1", "2")))
    assert fingerprint(defined(source)) == same != other


def test_a_fingerprint_is_the_same_in_every_session():
    script = f"""
from pprlab._fingerprint import fingerprint
for source in {SOURCES!r}:
    exec({IMPORTS!r} + source, space := {{"__name__": "__main__"}})
    print(fingerprint(space["mine"]))
"""
    first, second = (
        subprocess.check_output(
            [sys.executable, "-c", script], env=os.environ | {"PYTHONHASHSEED": seed}, text=True
        )
        for seed in "12"
    )
    assert first.split() == second.split()


@pytest.mark.parametrize(
    "source",
    [
        "X = nx.path_graph(4)\ndef mine(): return X.degree[0], list(X.edges), nx.pagerank(X)",
        "X = sp.csr_array(([5], [0], [0, 1]))\ndef mine(): return X.has_canonical_format, X.sum()",
        "X = pd.DataFrame({'a': [1], 'b': [2]})\ndef mine(): return X.a[0], X.loc[0], X.sum()",
        "X = pprlab.Graph.from_edges([(0, 1)])\ndef mine(): return X.labels, X.index(0)",
        "from numpy.random import rand\nfrom random import gauss\nmine = lambda: rand() + gauss()",
        "@functools.cache\ndef f(): return 1\ndef mine(): return f()",
        "m = types.ModuleType('m')\nm.k = 1\ndef mine(): return m.k, exec('m.other = 2')",
        "class A: pass\nX = A()\ndef mine(): return A, X",
        "real = []\ndef mine(): return globals()['real'].append((1).real)",
    ],
)
def test_calling_a_function_leaves_its_fingerprint(source):
    function = defined(source)
    before = fingerprint(function)
    function()
    assert fingerprint(function) == before


def sweep(**keys):
    return pprlab.sweep(out="a", targets=0, seeds=2, **keys)


def test_rows_follow_the_objects_that_an_estimator_and_a_graph_name():
    theirs, settings = nx.cycle_graph(9), types.SimpleNamespace(answer=0.1)
    keys = dict(graphs=lambda: pprlab.Graph.from_networkx(theirs), algos=lambda *_: settings.answer)
    assert (sweep(**keys).resumed, sweep(**keys).resumed) == (0, 2)
    settings.answer = 0.2
    assert set(sweep(**keys).to_pandas().estimate) == {0.2}
    theirs.add_edge(0, 4)
    assert set(sweep(**keys).to_pandas().m) == {20}


@pytest.mark.filterwarnings("always:.*cannot be noticed")
def test_what_cannot_be_read_is_told_and_run_again():
    stream = (k for k in range(9))
    for _ in range(2):
        with pytest.warns(pprlab.Note, match="type generator.*rows again"):
            assert sweep(graphs="family:cycle", algos=lambda *_: bool(stream)).resumed == 0
