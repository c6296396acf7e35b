#!/usr/bin/env python3
"""An estimator for `pprlab --exec`: four random paths back from the target.

On a graph with even degrees it is usually right. It sees too little to be right on every graph,
and `pprlab verify family:uniform,n=65536` fools it.
"""

import random
import sys


def ask(query: str) -> list[str]:
    print(query, flush=True)
    return sys.stdin.readline().split()


def path_back(v: int, alpha: float, rng: random.Random) -> float:
    """Estimate n pi(v) = alpha + (1 - alpha) * (the sum of p(u, v) n pi(u)) by sampling u."""
    total, weight = 0.0, 1.0
    for _ in range(6):
        total += alpha * weight
        indeg = int(ask(f"indeg {v}")[0])
        if indeg == 0:
            return total
        u, *probability = ask(f"in {v} {rng.randrange(indeg)}")
        share = float(probability[0]) if probability else 1 / int(ask(f"outdeg {u}")[0])
        v, weight = int(u), weight * (1 - alpha) * indeg * share
    return total + weight


while line := sys.stdin.readline():
    _, n, target, alpha, seed, _kind = line.split()
    rng = random.Random(int(seed))
    mean = sum(path_back(int(target), float(alpha), rng) for _ in range(4)) / 4
    print("estimate", mean / int(n), flush=True)
