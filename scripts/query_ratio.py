#!/usr/bin/env python3
"""How many times fewer queries `certified` needs than `adaptive`, at the paper's guarantee.

For each graph it draws random targets, and prints the geometric mean of the ratio of mean queries,
with each estimator's measured failure rate. Build first, with `cargo build --release`.
"""

import argparse
import csv
import math
import random
import statistics
import tempfile
from pathlib import Path

from benchmark import pprlab

ALGOS = ("adaptive", "certified,error=paper,failure=paper")


def measure(graph: Path, target: str, runs: int) -> tuple[float, list[float]]:
    """The ratio on one target, and the two failure rates."""
    exact = pprlab("oracle", graph, f"--target={target}").output
    error = math.log2(exact["graph"]["n"]) ** -0.25
    queries, failures = [], []
    for algo in ALGOS:
        words = ("estimate", graph, f"--target={target}", "--algo", algo, "--runs", runs)
        rows = pprlab(*words, "--no-record").output["runs"]
        queries.append(statistics.mean(row["queries"] for row in rows))
        failures.append(sum(abs(row["estimate"] / exact["pi"] - 1) > error for row in rows) / runs)
    return queries[0] / queries[1], failures


def row(name: str, results: list[tuple[float, list[float]]]) -> None:
    ratios = [ratio for ratio, _ in results]
    rates = " | ".join(f"{statistics.mean(r[1][i] for r in results):.3f}" for i in (0, 1))
    mean = statistics.geometric_mean(ratios)
    print(f"| {name} | {mean:.1f} | {min(ratios):.1f} to {max(ratios):.1f} | {rates} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graphs", nargs="+")
    parser.add_argument("--targets", type=int, default=30)
    parser.add_argument("--runs", type=int, default=20)
    arguments = parser.parse_args()
    print("| graph | ratio | range | adaptive fails | certified fails |\n" + "| --- " * 5 + "|")
    everything = []
    for source in arguments.graphs:
        with tempfile.TemporaryDirectory() as folder:
            graph, scores = Path(folder, "g.pprg"), Path(folder, "scores.csv")
            pprlab("convert", source, "--out", graph)
            pprlab("pagerank", graph, "--out", scores)
            with scores.open(encoding="utf-8", newline="") as file:
                labels = [line["vertex"] for line in csv.DictReader(file)]
            targets = random.Random(0).sample(labels, min(arguments.targets, len(labels)))
            results = [measure(graph, target, arguments.runs) for target in targets]
        row(Path(source).name, results)
        everything += results
    row("all", everything)


if __name__ == "__main__":
    main()
