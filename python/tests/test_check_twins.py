"""scripts/check_twins.py accepts what `pprlab bound` exports, and refuses forgeries."""

import json
import math
import runpy
import subprocess
import sys
from pathlib import Path

import pytest

SCRIPT = Path(__file__).parents[2] / "scripts" / "check_twins.py"
main = runpy.run_path(str(SCRIPT))["main"]


@pytest.fixture
def export(command):
    """Writes g.edges, and gives the report and the twins of `bound` on the graph."""

    def run(graph, *options):
        writer = "generate" if graph.startswith("family:") else "convert"
        command(writer, graph, "--out", "g.edges")
        report = command("bound", graph, *options, "--export-twins", "twins.jsonl")
        return report, [json.loads(line) for line in Path("twins.jsonl").read_bytes().splitlines()]

    return run


@pytest.fixture
def check(capsys):
    """Gives the script's exit code and its last line. All lines get the given keys of the claim."""

    def run(twins, **keys):
        lines = [json.dumps(twin | {"claim": twin["claim"] | keys}) + "\n" for twin in twins]
        Path("checked.jsonl").write_text("".join(lines))
        code = main("g.edges", "checked.jsonl")
        printed = capsys.readouterr()
        return code, (printed.out + printed.err).splitlines()[-1]

    return run


def assert_gives_exactly(check, report, twins):
    assert len(twins) == report["twins"] > 0
    assert twins[0]["claim"]["lower"] == report["lower"]
    assert check(twins) == (0, f"holds: {len(twins)} twins prove {report['lower']:.12g} queries")


def assert_refused(result, cause):
    code, message = result
    assert code == 1
    assert cause in message


@pytest.mark.parametrize(
    "words",
    [
        "family:layers,n=256",
        "family:uniform,n=256 --alpha 0.02",
        "family:rmat,n=256 --error 0.2 --failure 0.05",
        "family:parallel,n=256",
        "family:weighted-trap,n=256",
        "family:complete,n=16",
        "family:in-star,n=64",
        "family:uniform,n=256 --from 0 --target 77",
        "family:parallel,n=128 --from 3 --target 77 --floor 0.001",
        "family:weighted-trap,n=128 --from 100",
    ],
)
def test_it_derives_the_same_bound(export, check, words):
    assert_gives_exactly(check, *export(*words.split()))


def test_a_twin_may_fall(export, check):
    report, twins = export("family:in-star,n=64")
    assert report["pi"] * 2**2 > 1, "no twin can rise"
    assert_gives_exactly(check, report, twins)


@pytest.mark.parametrize("weighted", [False, True])
def test_labels_may_be_text_and_vertices_isolated(export, check, weighted):
    odd = ["#rust", "# pprlab isolated x", 'a"b', '"q', " pad", "a\tb", "a\nb", "5%", "é", "007"]
    labels = odd + [f"v{i}" for i in range(90)]
    edges = [
        {"source": label, "target": labels[(i * i + 7 * j) % 100]}
        | ({"weight": j + 0.1} if weighted else {})
        for i, label in enumerate(labels[:80])
        for j in range(3)
    ]
    nodes = [{"id": label} for label in [*labels, "all alone", "100%\n", "ü"]]
    Path("g.json").write_text(json.dumps({"directed": True, "nodes": nodes, "links": edges}))
    report, twins = export("g.json", "--target", "v6")
    assert "# pprlab isolated all%20alone" in Path("g.edges").read_text(encoding="utf-8")
    assert_gives_exactly(check, report, twins)


def test_it_runs_as_a_program(export):
    export("family:layers,n=256")
    words = [sys.executable, SCRIPT, "g.edges"]
    assert subprocess.run([*words, "twins.jsonl"], capture_output=True).returncode == 0
    missing = subprocess.run([*words, "missing.jsonl"], capture_output=True, text=True)
    assert missing.returncode == 1
    assert missing.stderr.startswith("fails: missing.jsonl")


def test_it_needs_no_twin_and_no_stated_bound(export, check):
    _, twins = export("family:layers,n=256")
    assert check([]) == (0, "holds: there is no twin, which proves only 0 queries")
    assert check(twins[:6], lower=None) == (0, "holds: 6 twins prove 2 queries")
    assert check(twins[:6] * 2, lower=None) == (0, "holds: 12 twins prove 2 queries")
    assert check(twins, lower=None, failure=0.6)[1].endswith("prove 0 queries")


def test_a_forged_claim_is_refused(export, check):
    report, twins = export("family:layers,n=256")
    for keys, cause in [
        ({"lower": report["lower"] * 1.000001}, "the twins give only"),
        ({"failure": 0.34}, "the twins give only"),
        ({"factor": 3.0}, "not beyond c^2"),
        ({"target": "255"}, "not beyond c^2"),
        ({"target": "nobody"}, "G has no vertex"),
        ({"kind": "multi"}, "kind is not G's"),
        ({"n": 255}, "n is not G's"),
        ({"floor": 0.1}, "only a pair"),
        ({"lower": math.nan}, "lower is nan"),
        ({"failure": -1}, "failure is -1"),
        ({"factor": True}, "factor is True"),
        ({"alpha": 0}, "alpha is 0"),
        ({"promise": ["planar"]}, "unknown"),
        ({"promise": ["max-in=4"]}, "has no number"),
        ({"promise": ["undirected"]}, "G is not undirected"),
        ({"max_out": 2}, "G breaks max-out"),
    ]:
        assert_refused(check(twins, **keys), cause)


def test_a_forged_twin_is_refused(export, check):
    _, twins = export("family:layers,n=256")
    first, *others = twins
    owner, ends = next(iter(first["out"].items()))
    for keys, cause in [
        ({"out": {}, "in": {}}, "not beyond c^2"),
        ({"in": {}}, "disagree"),
        ({"in": []}, "no object"),
        ({"out": first["out"] | {owner: []}}, "is empty"),
        ({"out": first["out"] | {owner: ends * 2}}, "has a repeat"),
        ({"out": first["out"] | {owner: ["256"]}}, "G has no vertex"),
        ({"out": first["out"] | {owner: [0]}}, "G has no vertex"),
        ({"claim": first["claim"] | {"alpha": 0.21}}, "not that of line 1"),
        (others[0], "the twins give only"),
    ]:
        assert_refused(check([first | keys, *others], failure=0, lower=len(twins)), cause)
    assert_refused(check(others), "the twins give only")


def test_a_forged_probability_is_refused(export, check):
    _, twins = export("family:weighted-trap,n=256")
    slot = max(next(iter(twins[0]["out"].values())), key=lambda slot: slot[1])
    true = slot[1]
    for slot[1], cause in [
        (true / 2, "add up to"),
        (true * (1 - 1e-12), "disagree"),
        (0, "a probability is 0"),
        (math.nan, "a probability is nan"),
    ]:
        assert_refused(check(twins), cause)


def by_hand(edges, *twins, **keys):
    """Twins of a tiny graph with the target 0, for the factor 1 and no failure."""
    Path("g.edges").write_text(edges)
    claim = {"kind": "simple", "n": 6, "target": "0", "from": None, "floor": None, "alpha": 0.2}
    claim |= {"factor": 1, "failure": 0, "lower": None}
    claim |= {"promise": [], "max_in": None, "max_out": None}
    return [{"out": outs, "in": ins, "claim": claim | keys} for outs, ins in twins]


def test_twins_must_keep_the_promise(check):
    edges = "0\t1\n1\t0\n2\t3\n3\t2\n4\t5\n5\t4\n"
    one_way = {"2": ["3", "0"]}, {"0": ["1", "2"]}
    both_ways = ({"2": ["3", "0"], "0": ["1", "2"]},) * 2
    unsorted = {"2": ["3", "0"]}, {"0": ["2", "1"]}
    assert check(by_hand(edges, both_ways), promise=["undirected"], max_in=2, max_out=2)[0] == 0
    assert check(by_hand(edges, one_way), promise=["sorted"])[0] == 0
    assert_refused(check(by_hand(edges, one_way), promise=["undirected"]), "twin is not undirected")
    assert_refused(check(by_hand(edges, unsorted), promise=["sorted"]), "twin is not sorted")
    assert_refused(check(by_hand(edges, one_way), max_in=1), "twin breaks max-in")
    assert_refused(check(by_hand(edges, one_way), max_out=1), "twin breaks max-out")


def test_a_list_that_stays_may_cease_to_be_sorted(check):
    edges = "0\t1\n1\t0\n2\t3\n3\t2\n4\t3\n5\t4\n"
    twins = by_hand(edges, ({"2": ["3", "0"]}, {"0": ["1", "2"]}))
    assert_refused(check(twins, promise=["sorted"]), "twin is not sorted at '3'")


def test_twins_that_share_only_a_degree_count_once(check):
    edges = "0\t1\n1\t0\n2\t3\n3\t2\n4\t5\n5\t4\n"
    twins = [({v: [end, "0"]}, {"0": ["1", v]}) for v, end in (("2", "3"), ("4", "5"))]
    assert check(by_hand(edges, *twins)) == (0, "holds: 2 twins prove 1 queries")


@pytest.mark.parametrize(
    ("edges", "cause"),
    [("", "no vertex"), ("0 1\n", "line 1 is no edge"), ("0\t1\n0\t1\n", "has a repeat")],
)
def test_a_malformed_graph_is_refused(check, edges, cause):
    assert_refused(check(by_hand(edges, ({}, {}))), cause)
