#!/usr/bin/env python3
"""Time pprlab beside scipy, igraph, scikit-network and polars, and confirm that they agree.

The peers are installed from PyPI into target/peers. Each job runs pprlab and its peer in turn,
and the best time of each is reported, since noise only adds.
Files are read as simple graphs.
"""

import argparse
import json
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
PEERS = ROOT / "target" / "peers"
FAMILIES = ["family:rmat,n=1048576,degree=16", "family:uniform,n=1048576,degree=8"]


@dataclass
class Result:
    output: Any
    wall: float
    mebibytes: float


def run(*words: object) -> Result:
    """Run a command on 2 threads, and return its JSON, its wall time and its peak memory."""
    command = [str(word) for word in words]
    names = ("RAYON_NUM_THREADS", "POLARS_MAX_THREADS", "OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS")
    environment = os.environ | dict.fromkeys(names, "2")
    with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as log:
        start = time.perf_counter()
        child = subprocess.Popen(command, stdout=out, stderr=log, env=environment)
        _, status, usage = os.wait4(child.pid, 0)
        wall = time.perf_counter() - start
        out.seek(0)
        log.seek(0)
        if status != 0:
            sys.exit(f"{' '.join(command)} failed:\n{log.read().decode()}")
        unit = 2**20 if sys.platform == "darwin" else 2**10
        return Result(json.load(out), wall, usage.ru_maxrss / unit)


def pprlab(*words: object) -> Result:
    return run(ROOT / "target" / "release" / "pprlab", *words, "--json")


def peer(*words: object) -> Result:
    return run(PEERS / "bin" / "python", ROOT / "scripts" / "peers.py", *words)


def agree(holds: bool, what: str) -> None:
    if not holds:
        sys.exit(f"the answers disagree: {what}")


def compare(
    job: str, repeats: int, trial: Callable[[], tuple[float, float, str]], bare: float = 0
) -> float:
    """Print one row from trials of (our seconds, their seconds, a remark). Return their time.

    A solve is also stated as a multiple of `bare`, the seconds of one bare pass over the edges.
    """
    trials = [trial() for _ in range(repeats)]
    ours, theirs = min(t[0] for t in trials), min(t[1] for t in trials)
    remark = (f"{ours / bare:.0f} bare passes; " if bare else "") + trials[-1][2]
    print(f"| {job} | {ours:.4g} | {theirs:.4g} | {theirs / ours:.2f} | {remark} |", flush=True)
    return theirs


def memory(ours: Result, theirs: Result) -> str:
    return f"peak {ours.mebibytes:.0f} MiB, against {theirs.mebibytes:.0f}"


def against_power(*graph: object) -> tuple[float, float, str]:
    ours, power = pprlab("oracle", *graph).output, pprlab("oracle", *graph, "--solver=power").output
    agree(abs(ours["pi"] - power["pi"]) <= ours["pi_error"] + power["pi_error"], "pi(t) by power")
    return ours["seconds"]["solve"], power["seconds"]["solve"], ""


class Bench:
    """The jobs on one graph."""

    def __init__(self, source: str, folder: Path) -> None:
        self.folder, self.text, self.binary = folder, folder / "g.txt", folder / "g.pprg"
        pprlab("convert", source, "--kind=simple", "--out", folder / "g.mtx")
        facts = peer("prepare", self.text, folder / "g.mtx").output
        self.n, self.m, self.target = facts["n"], facts["m"], facts["target"]
        pprlab("convert", self.text, "--out", self.binary)
        self.instance = (self.binary, "--target", self.target)
        self.pi = pprlab("oracle", *self.instance).output["pi"]
        self.bare = run(ROOT / "target" / "release" / "examples" / "bare_pass", self.binary).output

    def load_words(self) -> tuple[float, float, str]:
        text = f"{self.text}.words"
        ours = pprlab("estimate", text, "--target=user_0", "--algo=monte-carlo,walks=1")
        theirs = peer("load_words", text)
        agree(ours.output["graph"]["m"] == theirs.output["m"], "m with text labels")
        return ours.output["seconds"]["load"], theirs.output["seconds"], memory(ours, theirs)

    def load(self) -> tuple[float, float, str]:
        ours = pprlab("estimate", self.text, "--target=0", "--algo=monte-carlo,walks=1")
        theirs = peer("load", self.text)
        agree(ours.output["graph"]["m"] == theirs.output["m"], "m")
        return ours.output["seconds"]["load"], theirs.output["seconds"], memory(ours, theirs)

    def column(self, method: str) -> tuple[float, float, str]:
        ours, theirs = (
            pprlab("oracle", *self.instance),
            peer("column", self.text, self.target, method),
        )
        agree(abs(ours.output["pi"] / theirs.output["pi"] - 1) < 1e-8, "pi(t)")
        allowed = f"; 12 m + 100 n bytes are {(12 * self.m + 100 * self.n) / 2**20:.0f}"
        seconds = ours.output["seconds"]["solve"]
        return seconds, theirs.output["seconds"], memory(ours, theirs) + allowed

    def pagerank(self, job: str) -> tuple[float, float, str]:
        ours = pprlab("pagerank", self.binary, "--out", self.folder / "scores.csv")
        theirs = peer(job, self.text, self.folder / "scores.csv")
        agree(theirs.output["distance"] < 1e-8, "the PageRank vector")
        return ours.output["seconds"]["solve"], theirs.output["seconds"], memory(ours, theirs)

    def pagerank_by_power(self) -> tuple[float, float, str]:
        ours = pprlab("pagerank", self.binary).output
        power = pprlab("pagerank", self.binary, "--solver=power").output
        agree(
            abs(ours["scores"][0]["score"] - power["scores"][0]["score"]) < 2e-10, "the top score"
        )
        return ours["seconds"]["solve"], power["seconds"]["solve"], ""

    def estimate(self, full_solve: float) -> tuple[float, float, str]:
        runs = [pprlab("estimate", *self.instance, "--seed", seed) for seed in range(40)]
        right = sum(abs(r.output["runs"][0]["estimate"] / self.pi - 1) <= 0.1 for r in runs)
        agree(right >= 32, "the estimates")
        return statistics.median(r.wall for r in runs), full_solve, f"{right} of 40 within 10%"

    def pair(self) -> tuple[float, float, str]:
        """A source by its out-degree, and a random target that is at the floor or above."""
        exact = pprlab("oracle", self.binary, "--from=by-degree:1", "--target=reached:1").output
        theirs = peer("pair", self.text, exact["from"], exact["target"]).output
        agree(abs(theirs["pi"] / exact["pi"] - 1) < 1e-4, "pi(s, t)")
        words = ("estimate", self.binary, "--from", exact["from"], "--target", exact["target"])
        runs = [pprlab(*words, "--algo=frugal", "--seed", seed) for seed in range(40)]
        right = sum(abs(r.output["runs"][0]["estimate"] / exact["pi"] - 1) <= 0.1 for r in runs)
        agree(right >= 32, "the estimates of a pair")
        remark = f"{right} of 40 within 10%; pi(s, t) is {exact['pi'] * self.n:.3g} / n"
        return statistics.median(r.wall for r in runs), theirs["seconds"], remark

    def recorder(self, algo: str) -> tuple[float, float, str]:
        words = ("estimate", *self.instance, "--algo", algo, "--runs=20")
        off, on = pprlab(*words, "--no-record").output, pprlab(*words).output
        agree(off["runs"][0]["estimate"] == on["runs"][0]["estimate"], "runs with the recorder")
        return off["seconds"]["run"], on["seconds"]["run"], "here the ratio is the recorder's cost"

    def targets(self) -> tuple[float, float, str]:
        targets = random.Random(0).sample(range(self.n), min(64, self.n))
        (self.folder / "targets").write_text("\n".join(map(str, targets)))
        together = pprlab("oracle", self.binary, "--targets", self.folder / "targets").output
        alone = [pprlab("oracle", self.binary, "--target", t).output for t in targets]
        for a, b in zip(together["results"], alone, strict=True):
            agree(abs(a["pi"] - b["pi"]) <= a["pi_error"] + b["pi_error"], "pi(t) of a batch")
        return together["seconds"]["solve"], sum(a["seconds"]["solve"] for a in alone), ""

    def census(self) -> tuple[float, float, str]:
        """Seconds for each target. Those of the census include its PageRank vector."""
        count, rows = min(20_000, self.n), self.folder / "census.csv"
        ours = pprlab("census", self.binary, f"--targets=random:{count}", "--out", rows).output
        exact = pprlab("oracle", self.binary, "--targets=random:64").output
        for line, result in zip(rows.read_text().split()[1:], exact["results"], strict=False):
            low, high = map(float, line.split(",")[3:])
            agree(low <= result["t_star_high"] and result["t_star_low"] <= high, "a census")
        each = exact["seconds"]["solve"] / 64
        return ours["seconds"]["solve"] / count, each, f"{ours['solved']} of {count} were solved"

    def report(self, repeats: int, is_file: bool) -> None:
        compare("text to graph, against polars and scipy", repeats, self.load)
        compare("text labels to graph, against the same", repeats, self.load_words)
        print(f"| one bare pass | {self.bare:.4g} | | | |")
        for method in ("bicgstab", "gmres"):
            compare(
                f"one column, against {method}", repeats, partial(self.column, method), self.bare
            )
        for alpha in (0.2, 0.01) if is_file else (0.2,):
            power = partial(against_power, *self.instance, "--alpha", alpha)
            compare(f"one column at alpha {alpha}, against power", 2, power)
        igraph, sknetwork = (
            partial(self.pagerank, job) for job in ("pagerank", "pagerank_sknetwork")
        )
        solve = compare("PageRank vector, against igraph", repeats, igraph, self.bare)
        compare("PageRank vector, against scikit-network", 1, sknetwork)
        compare("a target of a census, against oracle --targets", 1, self.census)
        compare("PageRank vector, against power", 2, self.pagerank_by_power)
        compare("estimate, whole process, against igraph", 1, partial(self.estimate, solve))
        compare("a pair, whole process, against igraph", 1, self.pair)
        for algo in ("adaptive", "certified"):
            compare(
                f"{algo} counting only, against recording", repeats, partial(self.recorder, algo)
            )
        if is_file:
            compare("64 targets together, against one at a time", repeats, self.targets)


def heading(title: str) -> None:
    print(f"\n{title}\n\n| job | pprlab, s | other, s | ratio | remark |\n{'| --- ' * 5}|")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", help="further graphs, which also get the 64-target job")
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--only-files", action="store_true", help="skip the generated graphs")
    arguments = parser.parse_args()
    build = ["build", "--release", "--bin=pprlab", "--example=bare_pass"]
    subprocess.run(["cargo", *build], cwd=ROOT, check=True)
    subprocess.run([sys.executable, "-m", "venv", PEERS], check=True)
    install = ["install", "--quiet", "--disable-pip-version-check"]
    install += ["scipy", "igraph", "polars", "scikit-network"]
    subprocess.run([PEERS / "bin" / "pip", *install], check=True)
    for source in ([] if arguments.only_files else FAMILIES) + arguments.files:
        with tempfile.TemporaryDirectory() as folder:
            bench = Bench(source, Path(folder))
            heading(f"{Path(source).name}: n = {bench.n}, m = {bench.m}, target id {bench.target}")
            bench.report(arguments.repeats, source not in FAMILIES)
    if not arguments.only_files:
        heading("Graphs on which acceleration is hard, against power iteration")
        for family in ("cycle", "path"):
            for alpha in (0.2, 0.01):
                trial = partial(against_power, f"family:{family},n=262144", "--alpha", alpha)
                compare(f"{family}, n = 2^18, alpha {alpha}", 1, trial)


if __name__ == "__main__":
    main()
