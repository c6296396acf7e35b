"""scripts/check_proof.py agrees with `pprlab check`, on true certificates and on forged ones."""

import copy
import json
import math
import runpy
import subprocess
import sys
from pathlib import Path

import pytest

SCRIPT = Path(__file__).parents[2] / "scripts" / "check_proof.py"
CERTIFICATE = Path("proof/certificate.json")
main = runpy.run_path(str(SCRIPT))["main"]

LAYERS = """
version = 2
target = "t"
values = { d = "sqrt(n)", k = "sqrt(n / d)" }
groups = { t = 1, near = "k", decoys = "d", sinks = "d - k", idle = "rest" }
links = [
    { from = "near", to = "t" },
    { from = "decoys", to = "near", degree = "k" },
    { from = "decoys", to = "sinks", degree = "d - k" },
]

[swap]
picks.anchor = { link = ["decoys", "near"] }
picks.collector = { group = "idle", drop = true }
picks.donors = { group = "idle", count = "10 * k", drop = true }
links = [
    { from = "anchor", to = "collector" },
    { from = "collector", to = "anchor" },
    { from = "donors", to = "collector" },
]
"""

UNDIRECTED = """
version = 1
target = "t"
groups = { t = 1, near = "sqrt(n)", far = "sqrt(n)", idle = "rest" }
links = [
    { from = "near", to = "t", both = true },
    { from = "near", to = "far", degree = "sqrt(n)", both = true },
]
"""

SPREAD = """
target = "t"
source = "s"
groups = { s = 1, t = 1, block = "n^(3/4)", fans = "n^(7/8)", idle = "rest" }
links = [
    { from = "s", to = "block", degree = "n^(3/4)" },
    { from = "block", to = "block", degree = "n^(3/4)" },
    { from = "fans", to = "t" },
]
"""
PAIR = """
version = 1
source = "s"
target = "t"
values = { k = "sqrt(n)" }
groups = { s = 1, t = 1, first = "k", second = "k", near = "k", decoys = "k", idle = "rest" }
links = [
    { from = "s", to = "first", degree = "k" },
    { from = "first", to = "second", degree = "k" },
    { from = "decoys", to = "near", degree = "k" },
    { from = "near", to = "t" },
]
"""


@pytest.fixture
def prove(command):
    """Gives the certificate for a built-in blueprint, or for the text of one."""

    def run(blueprint, *options):
        if "\n" in blueprint:
            Path("mine.toml").write_text(blueprint)
            blueprint = "mine.toml"
        command("prove", f"blueprint:{blueprint}", *options, "--out", "proof")
        return json.loads(CERTIFICATE.read_text())

    return run


@pytest.fixture
def refusal(capsys):
    """Runs the script on a certificate. Gives its message if it refuses, or else None."""

    def run(certificate):
        CERTIFICATE.parent.mkdir(exist_ok=True)
        CERTIFICATE.write_text(json.dumps(certificate))
        code = main(str(CERTIFICATE))
        message = capsys.readouterr().err
        assert code == (1 if message else 0)
        return message or None

    return run


def pprlab_refuses():
    """Whether `pprlab check` has a reason other than the digest, which every change spoils."""
    program = Path(sys.executable).with_name("pprlab")
    done = subprocess.run([program, "check", "proof", "--json"], capture_output=True, text=True)
    if not done.stdout:
        return done.returncode != 0 and done.stderr.startswith("error")
    failures = json.loads(done.stdout).get("failures")
    if failures is None:
        return done.returncode != 0
    return any("digest" not in json.dumps(failure) for failure in failures)


def forged(certificate, path, change):
    """A copy with another value at the path, which may be a function of the true value."""
    certificate = copy.deepcopy(certificate)
    *steps, key = path
    record = certificate
    for step in steps:
        record = record[step]
    record[key] = change(record[key]) if callable(change) else change
    return certificate


@pytest.mark.parametrize(
    "words",
    [
        ["layers"],
        ["sparse"],
        ["planted"],
        ["clique"],
        ["layers", "--promise", "sorted"],
        ["sparse", "--promise", "max-in=sqrt(n)", "--promise", "max-out=sqrt(n)"],
        ["in-tree,arity=2", "--promise", "max-in=2"],
        ["clique,k=sqrt(n)", "--promise", "undirected", "--promise", "sorted"],
        [SPREAD],
        [LAYERS],
        [UNDIRECTED, "--promise", "undirected"],
        [PAIR, "--floor", "1e-6"],
    ],
)
def test_both_accept_a_true_certificate(prove, refusal, words):
    certificate = prove(*words)
    assert any(size["lower"] > 0 for size in certificate["sizes"])
    assert not pprlab_refuses()
    assert refusal(certificate) is None


def test_both_refuse_a_forged_certificate(prove, refusal):
    certificate = prove(LAYERS)
    last = "sizes", -1
    names = [pick["name"] for pick in certificate["sizes"][-1]["picks"]]
    anchor, donors = ((*last, "picks", names.index(name)) for name in ("anchor", "donors"))
    for path, change, cause in [
        ((*last, "lower"), lambda lower: lower * 1.00001, "`lower` is above"),
        ((*last, "twin_pi"), lambda pi: pi * 1.00001, "`twin_pi` is above"),
        ((*last, "load"), lambda load: load * 0.99999, "`load` is below"),
        ((*last, "pi"), lambda pi: pi * 0.99999, "`pi` is"),
        ((*last, "rounds"), 1, "`twin_pi` is above"),
        ((*last, "n"), lambda n: n + 1, "do not add up"),
        ((*last, "links"), lambda links: links + links[:1], "parallel edges"),
        ((*last, "new_links"), lambda links: links * 2, "one new link each way"),
        ((*last, "sorted"), True, "flags are not the promise"),
        ((*last, "undirected"), True, "G is not undirected"),
        ((*last, "max_in"), 2, "G breaks max-in"),
        ((*anchor, "count"), 2, "`bad` is below"),
        ((*donors, "count"), lambda count: count // 2, "`twin_pi` is above"),
        ((*donors, "count"), 2**60, "do not fit"),
        ((*donors, "drop"), [], "`twin_pi` is above"),
        (("factor",), 4.0, "does not pass c^2"),
        (("failure",), 0.4, "`lower` is above"),
        (("alpha",), 0.21, "`pi` is"),
        (("promise",), ["undirected"], "flags are not the promise"),
    ]:
        assert cause in str(refusal(forged(certificate, path, change))), path
        assert pprlab_refuses(), path


def by_hand():
    """Ten vertices point to t, and so would 100 donors. The numbers are worked out by hand."""
    size = {
        "n": 10_000,
        "groups": [{"size": 1}, {"size": 10}, {"size": 9989}],
        "links": [
            {"from": 1, "to": 0, "degree": 1, "loops": False},
            {"from": 0, "to": 0, "degree": 1, "loops": True},
            {"from": 2, "to": 2, "degree": 1, "loops": True},
        ],
        "picks": [
            {"count": 1, "link": 0, "apart": False},
            {"count": 1, "group": 2, "drop": [2], "heirs": None, "heirs_each": 1},
            {"count": 100, "group": 2, "drop": [2], "heirs": None, "heirs_each": 1},
        ],
        "new_links": [{"from": 0, "to": 1}, {"from": 1, "to": 0}, {"from": 2, "to": 1}],
    }
    size |= {"target": 0, "source": None, "floor": None, "undirected": False, "sorted": False}
    size |= {"max_in": None, "max_out": None, "rounds": 3}
    # Of n walks, 1 + 9 q arrive by old edges, q from the collector, and q^2 from 101 vertices.
    size |= {"pi": 9e-4, "twin_pi": 73.6399e-4, "load": 0.1, "bad": 0, "lower": 5}
    certificate = {"format": "pprlab-proof", "version": 1, "promise": [], "sizes": [size]}
    return certificate | {"alpha": 0.2, "factor": 2, "failure": 0.25}


def test_it_runs_as_a_program_with_no_package():
    Path("mine.json").write_text(json.dumps(by_hand()))
    words = [sys.executable, "-S", SCRIPT]
    done = subprocess.run([*words, "mine.json"], capture_output=True, text=True, check=True)
    assert done.stdout.splitlines()[-1].startswith("holds: 1 of 1 sizes")
    missing = subprocess.run([*words, "missing.json"], capture_output=True, text=True)
    assert missing.returncode == 1
    assert missing.stderr.startswith("fails: missing.json")


def test_the_numbers_worked_by_hand_are_the_limit(refusal):
    assert refusal(by_hand()) is None
    for key, value in ("twin_pi", 73.6401e-4), ("load", 0.099999), ("lower", 5.00001):
        assert f"sizes[0]: `{key}` is" in refusal(forged(by_hand(), ("sizes", 0, key), value))


def test_a_twin_must_keep_the_bound_on_degrees(refusal):
    certificate = by_hand() | {"promise": ["max-in=101"]}
    assert refusal(forged(certificate, ("sizes", 0, "max_in"), 101)) is None
    assert "a twin breaks max-in" in refusal(forged(certificate, ("sizes", 0, "max_in"), 100))


def test_bad_draws_count(refusal):
    """A vertex that is put into the middle of a loop may be the owner of that loop."""
    certificate = by_hand()
    size = certificate["sizes"][0]
    size["picks"] += [{"count": 1, "link": 2, "apart": False}, size["picks"][1] | {"drop": []}]
    size["new_links"] += [{"from": 3, "to": 4}, {"from": 4, "to": 3}]
    assert "`bad` is below" in refusal(certificate)
    size |= {"bad": 0.001, "lower": 4.99}
    assert refusal(certificate) is None


def test_a_size_that_proves_nothing_needs_only_its_graph(refusal):
    certificate = by_hand()
    size = certificate["sizes"][0]
    size |= {"picks": [], "new_links": [], "twin_pi": None, "load": None, "bad": None, "lower": 0}
    assert refusal(certificate) is None
    size["pi"] *= 2
    assert "`pi` is" in refusal(certificate)


def test_no_malformed_value_passes_or_crashes(refusal):
    def paths(value, path):
        if isinstance(value, dict | list):
            for key in value if isinstance(value, dict) else range(len(value)):
                yield (*path, key)
                yield from paths(value[key], (*path, key))

    for path in paths(by_hand(), ()):
        # Without heirs, nothing reads their number.
        if path[-1] != "heirs_each":
            for value in math.nan, -1, "1", [[]]:
                assert refusal(forged(by_hand(), path, value)).startswith("fails: "), (path, value)
    for path, value in [
        (("sizes",), []),
        (("sizes",), lambda sizes: sizes * 2),
        (("sizes", 0, "picks"), []),
        (("sizes", 0, "picks", 0, "count"), True),
        (("sizes", 0, "picks", 2, "count"), 100.5),
        (("sizes", 0, "picks", 2, "drop"), [2, 2]),
        (("sizes", 0, "picks", 2, "drop"), [0, 2]),
        (("sizes", 0, "target"), 3),
        (("sizes", 0, "target"), 1),
        (("sizes", 0, "floor"), 0.1),
    ]:
        assert refusal(forged(by_hand(), path, value)).startswith("fails: "), (path, value)
