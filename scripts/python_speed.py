#!/usr/bin/env python3
"""Time estimators in Python beside the pipe and the built-in BiPR. It needs `pip install .`."""

import inspect
import random
import shlex
import sys
from collections.abc import Callable
from functools import partial
from typing import Any

import pprlab

REPEATS = 5


def walks(q: Any, t: int, alpha: float, seed: int) -> float:
    """Walks in plain Python, with one call for each query."""
    rng, hits = random.Random(seed), 0
    for _ in range(2000):
        v = q.jump()
        while rng.random() >= alpha:
            v = q.out(v, int(rng.random() * q.outdeg(v)))
        hits += v == t
    return hits / 2000


def bipr(q: pprlab.Handle, t: int, alpha: float, seed: int) -> float:
    push = q.push(0.001)
    ends = q.walks(10_000)
    return float(push.reserve_total / q.n + push.residues(ends).mean())


OVER_THE_PIPE = f"""
import random, sys
from typing import Any

def ask(query):
    print(query, flush=True)
    return int(sys.stdin.readline())

class Pipe:
    def jump(self): return ask("jump")
    def outdeg(self, v): return ask(f"outdeg {{v}}")
    def out(self, v, i): return ask(f"out {{v}} {{i}}")

{inspect.getsource(walks)}
while line := sys.stdin.readline():
    _, n, t, alpha, seed, kind = line.split()
    print("estimate", walks(Pipe(), int(t), float(alpha), int(seed)), flush=True)
"""


def rates(*jobs: Callable[[], pprlab.Estimate]) -> list[float]:
    """The best queries per second of each job. They take turns, and must ask the same queries."""
    rounds = [[job() for job in jobs] for _ in range(REPEATS)]
    counts = {sum(run.queries for run in result.runs) for result in rounds[0]}
    if len(counts) > 1:
        sys.exit(f"the estimators disagree: {counts} queries")
    count = counts.pop()
    return [count / min(result.seconds.run for result in own) for own in zip(*rounds, strict=True)]


def main() -> None:
    graph = pprlab.Graph.read("family:uniform,n=65536")
    command = shlex.join([sys.executable, "-c", OVER_THE_PIPE])
    print("| threads | estimator | queries per second | against | theirs | ratio |")
    print("| --- " * 6 + "|")
    for threads in (1, 2):
        job = partial(pprlab.estimate, graph, None, record=False, threads=threads, progress=False)
        pairs = [
            (
                "walks",
                "the pipe",
                partial(job, walks, runs=10),
                partial(job, exec=command, runs=10),
            ),
            ("BiPR", "built in", partial(job, bipr, runs=200), partial(job, "bipr", runs=200)),
        ]
        for name, rival, *both in pairs:
            ours, theirs = rates(*both)
            figures = f"{ours:,.0f} | {rival} | {theirs:,.0f} | {ours / theirs:.2f}"
            print(f"| {threads} | {name} | {figures} |", flush=True)


if __name__ == "__main__":
    main()
