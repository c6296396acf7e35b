"""Checks a lower bound on one stored graph, and shares no code with pprlab.

    python3 scripts/check_twins.py GRAPH.edges TWINS

GRAPH.edges is G, as `pprlab generate` or `pprlab convert` wrote it. TWINS is the file of
`--export-twins`. Exit code 0 means that each twin is a graph of G's kind, keeps the promise, and
has an answer beyond c^2 times G's, either way. By docs/bound.md, every right estimator then asks
at least the printed number of queries on G, on average, and the claimed `lower` is no larger.

The bound is for G with its lists in the order of the ids, or with its in-lists by out-degree
under the promise `sorted`. Nothing is shown about `upper`, T*, or other orders of the lists.
Answers are computed in floating point with a bound on the error, and `lower` to 12 digits.
"""

import csv
import json
import math
import re
import sys
from collections import ChainMap, Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any
from urllib.parse import unquote

import numpy as np
from scipy.sparse import csr_array

Slot = tuple[int, float]  # A neighbour and the edge's probability, or 1 if there are no weights.
Lists = Mapping[int, list[Slot]]
Sides = Mapping[str, Lists]  # Under "out" and "in". A twin has only the lists that it changes.
Query = tuple[str, int, int]
MOST_ROUNDS = 10**6


class Refusal(Exception):
    """The input is malformed, or its claim does not hold."""


def require(holds: object, cause: str) -> None:
    if not holds:
        raise Refusal(cause)


def number(value: Any, name: str, least: float, most: float = sys.float_info.max) -> float:
    fits = type(value) in (int, float) and least <= value <= most
    require(fits, f"{name} is {value!r}, but must be a number from {least:g} to {most:g}")
    return float(value)


def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    require(len(dict(pairs)) == len(pairs), "an object has a key twice")
    return dict(pairs)


@dataclass
class Graph:
    kind: str
    labels: list[str]
    ids: dict[str, int]
    sides: dict[str, dict[int, list[Slot]]]

    def vertex(self, label: Any) -> int:
        require(isinstance(label, str) and label in self.ids, f"G has no vertex {label!r}")
        return self.ids[label]

    def check_out_list(self, v: int, slots: list[Slot]) -> None:
        name = f"the out-list of {self.labels[v]!r}"
        require(slots, f"{name} is empty")
        require(self.kind == "multi" or len(dict(slots)) == len(slots), f"{name} has a repeat")
        if self.kind == "weighted":
            total = math.fsum(weight for _, weight in slots)
            require(abs(total - 1) <= 1e-9, f"the probabilities in {name} add up to {total}")


def probability(value: Any) -> float:
    return number(value, "a probability", math.ulp(0), 1 + 1e-9)


def read_graph(path: str) -> Graph:
    kind = "simple"
    names = set()
    edges = []
    csv.field_size_limit(2**28)
    with open(path, encoding="utf-8", newline="") as file:
        for line, row in enumerate(csv.reader(file, delimiter="\t", strict=True), 1):
            comment = row[0] if len(row) == 1 else ""
            if stated := re.fullmatch("# pprlab v1 kind (simple|multi|weighted)", comment):
                require(line == 1, f"line {line} states the kind, which only line 1 may")
                kind = stated[1]
            elif isolated := re.fullmatch("# pprlab isolated (.+)", comment):
                names.add(unquote(isolated[1]))
            else:
                is_edge = len(row) == (3 if kind == "weighted" else 2) and all(row)
                require(is_edge, f"line {line} is no edge as `pprlab convert` writes it")
                names.update(row[:2])
                edges.append((row[0], row[1], probability(float(row[2])) if row[2:] else 1.0))
    require(names, "it has no vertex")
    labels = sorted(names)
    if all(re.fullmatch("0|[1-9][0-9]{0,19}", name) and int(name) < 2**64 for name in names):
        labels.sort(key=int)
    ids = {label: v for v, label in enumerate(labels)}
    outs: dict[int, list[Slot]] = {v: [] for v in ids.values()}
    ins: dict[int, list[Slot]] = {v: [] for v in ids.values()}
    graph = Graph(kind, labels, ids, {"out": outs, "in": ins})
    for source, end, weight in edges:
        outs[ids[source]].append((ids[end], weight))
    for v in ids.values():
        outs[v] = sorted(outs[v]) or [(v, 1.0)]  # A dangling vertex gets a self-loop.
        graph.check_out_list(v, outs[v])
        for u, weight in outs[v]:
            ins[u].append((v, weight))
    return graph


def read_twin(graph: Graph, line: Any) -> Sides:
    """The lists of a twin, once they are known to make a graph of G's kind."""

    def slot(entry: Any) -> Slot:
        if graph.kind != "weighted":
            return graph.vertex(entry), 1.0
        require(isinstance(entry, list) and len(entry) == 2, f"{entry!r} is no [label, number]")
        return graph.vertex(entry[0]), probability(entry[1])

    twin: dict[str, dict[int, list[Slot]]] = {"out": {}, "in": {}}
    surplus: Counter[tuple[int, int, float]] = Counter()  # Of the out-lists over the in-lists.
    for side, sign in ("out", 1), ("in", -1):
        require(isinstance(line[side], dict), f"`{side}` is no object")
        for label, entries in line[side].items():
            require(isinstance(entries, list), f"the {side}-list of {label!r} is no list")
            v = graph.vertex(label)
            twin[side][v] = [slot(entry) for entry in entries]
            for slots, change in (twin[side][v], sign), (graph.sides[side][v], -sign):
                for u, weight in slots:
                    surplus[(v, u, weight) if side == "out" else (u, v, weight)] += change
    for v, slots in twin["out"].items():
        graph.check_out_list(v, slots)
    for (source, end, _), count in surplus.items():
        edge = f"{graph.labels[source]!r} to {graph.labels[end]!r}"
        require(count == 0, f"the in-lists and out-lists disagree on the edge from {edge}")
    return twin


def steps(lists: Lists, n: int) -> Any:
    """The chances of one step, with a row for each of these out-lists."""
    rows = np.repeat(np.arange(len(lists)), [len(slots) for slots in lists.values()])
    ends = [end for slots in lists.values() for end, _ in slots]
    weights = np.array([weight for slots in lists.values() for _, weight in slots])
    chances = weights / np.bincount(rows, weights)[rows]
    return csr_array((chances, (rows, ends)), shape=(len(lists), n))


class Claim:
    """The problem that the twins are for, and G's answer to it."""

    def __init__(self, graph: Graph, stated: Any) -> None:
        require(isinstance(stated, dict), "`claim` is no object")
        self.graph = graph
        self.stated = stated
        self.n = len(graph.labels)
        require(stated["kind"] == graph.kind, f"the claim's kind is not G's, {graph.kind}")
        require(number(stated["n"], "n", 1) == self.n, f"the claim's n is not G's, {self.n}")
        self.target = graph.vertex(stated["target"])
        self.source = None if stated["from"] is None else graph.vertex(stated["from"])
        require((self.source is None) == (stated["floor"] is None), "only a pair has a floor")
        self.floor = 0 if self.source is None else number(stated["floor"], "floor", 1e-200, 1)
        self.alpha = number(stated["alpha"], "alpha", 1e-200, 1)
        self.rise = number(stated["factor"], "factor", 1, 1e50) ** 2
        self.failure = number(stated["failure"], "failure", 0, 1)
        self.lower = None if stated["lower"] is None else number(stated["lower"], "lower", 0)
        self.promise = stated["promise"]
        require(isinstance(self.promise, list), "`promise` is no list")
        for part in self.promise:
            known = re.fullmatch("undirected|sorted|max-(in|out)=.+", str(part))
            require(known, f"the promise {part!r} is unknown")
            if known and known[1]:
                require(stated[f"max_{known[1]}"] is not None, f"{part!r} has no number")
        if "sorted" in self.promise:
            for slots in graph.sides["in"].values():
                slots.sort(key=lambda slot: (len(graph.sides["out"][slot[0]]), slot[0]))
        self.check_promise(graph.sides, "G")
        self.steps = steps(graph.sides["out"], self.n)
        *_, (self.low, self.high) = self.intervals({})

    def check_promise(self, changed: Sides, who: str) -> None:
        """Looks only near the changed lists, since G has passed with all of its own."""
        outs = ChainMap(dict(changed["out"]), self.graph.sides["out"])
        ins = ChainMap(dict(changed["in"]), self.graph.sides["in"])
        labels = self.graph.labels
        for side, lists in changed.items():
            if self.stated[f"max_{side}"] is not None:
                most = number(self.stated[f"max_{side}"], f"max_{side}", 1)
                require(most.is_integer(), f"max_{side} is no whole number")
                for v, slots in lists.items():
                    require(len(slots) <= most, f"{who} breaks max-{side} at {labels[v]!r}")
        if "undirected" in self.promise:
            require(self.graph.kind == "simple", "only a simple graph can be undirected")
            for v in {*changed["out"], *changed["in"]}:
                require(set(outs[v]) == set(ins[v]), f"{who} is not undirected at {labels[v]!r}")
        if "sorted" in self.promise:
            ends = {end for slots in changed["out"].values() for end, _ in slots}
            for v in ends.union(changed["in"]):
                degrees = [len(outs[source]) for source, _ in ins[v]]
                require(degrees == sorted(degrees), f"{who} is not sorted at {labels[v]!r}")

    def intervals(self, changed: Lists) -> Iterator[tuple[float, float]]:
        """Narrowing bounds on the raised answer of G with these out-lists in place of its own.

        After k rounds, `reach[v]` is the chance that a walk from v makes k moves and is then at
        t. The walks of k moves or more add a weighted mean of `reach`, so at most its largest
        entry. Nothing is subtracted, so each operation adds a relative error of at most 2^-53.
        """
        rows = np.array(list(changed), dtype=int)
        changed_steps = steps(changed, self.n) if changed else self.steps[:0]
        longest = max(map(len, [*self.graph.sides["out"].values(), *changed.values()]))
        reach = np.zeros(self.n)
        reach[self.target] = 1
        total = 0.0
        for rounds in range(1, MOST_ROUNDS):
            total += self.alpha * (reach.mean() if self.source is None else reach[self.source])
            moved = self.steps @ reach
            moved[rows] = changed_steps @ reach
            reach = (1 - self.alpha) * moved
            rest = reach.max()
            error = (self.n + rounds * (3 * longest + 8)) * 2.0**-52
            low = max(self.floor, total) * (1 - error)
            yield low, max(self.floor, total + rest) * (1 + error)
            if rest <= 1e-13 * low:
                return
        raise Refusal(f"the answer is not settled after {MOST_ROUNDS} rounds")

    def check_answer(self, twin: Sides) -> None:
        for low, high in self.intervals(twin["out"]):
            if low > self.rise * self.high or high * self.rise < self.low:
                return
        raise Refusal(f"its answer is {low / self.low:.9g} times G's, which is not beyond c^2")


def telling_queries(graph: Graph, twin: Sides) -> set[Query]:
    """The queries of G that the twin answers differently, or refuses."""
    n = len(graph.labels)
    found = set()
    for side, lists in twin.items():
        for v, new in lists.items():
            old = graph.sides[side][v]
            if len(new) != len(old):
                found.add((side + "deg", v, 0))
            # A `step` counts as the slot that it selects on G. Other probabilities may move it.
            has_step = graph.kind == "weighted" and side == "out"
            moves = has_step and [slot[1] for slot in old] != [slot[1] for slot in new]
            for index, slot in enumerate(old):
                if moves or index >= len(new) or new[index] != slot:
                    found.add((side, v, index))
            if graph.kind == "simple":
                # The twin may order its non-neighbours as it likes, so all others keep their place.
                found.update(("non" + side, v, i) for i in range(n - len(new), n - len(old)))
                neighbours = np.sort([u for u, _ in old])
                for u, _ in set(new) - set(old):
                    found.add(("non" + side, v, u - int(np.searchsorted(neighbours, u))))
    if graph.kind == "simple":
        for v in twin["out"]:
            before = {*graph.sides["out"][v], *graph.sides["in"][v]}
            after = {*twin["out"][v], *twin["in"].get(v, graph.sides["in"][v])}
            found.update(("adj", min(u, v), max(u, v)) for u, _ in before ^ after)
    return found


def fewest_queries(loads: Counter[Query], needed: float) -> float:
    """The least number of queries, whole or not, whose loads add up to `needed`."""
    queries = 0.0
    for load in sorted(loads.values(), reverse=True):
        if needed <= load:
            return queries + max(needed, 0) / load
        needed -= load
        queries += 1
    return queries


def main(graph_path: str, twins_path: str) -> int:
    place = graph_path
    try:
        graph = read_graph(graph_path)
        claim = None
        loads: Counter[Query] = Counter()
        place = twins_path
        with open(twins_path, "rb") as file:
            for count, text in enumerate(file, 1):
                place = f"{twins_path}, line {count}"
                line = json.loads(text, object_pairs_hook=without_repeats)
                require(isinstance(line, dict), "it is no object")
                claim = claim or Claim(graph, line["claim"])
                require(line["claim"] == claim.stated, "its claim is not that of line 1")
                twin = read_twin(graph, line)
                claim.check_promise(twin, "the twin")
                claim.check_answer(twin)
                loads.update(telling_queries(graph, twin))
        if claim is None:
            print("holds: there is no twin, which proves only 0 queries")
            return 0
        place = twins_path
        lower = fewest_queries(loads, (1 - 2 * claim.failure) * count)
        is_enough = claim.lower is None or claim.lower <= lower * (1 + 1e-12)
        require(is_enough, f"lower is {claim.lower}, but the twins give only {lower:.12g}")
    except KeyError as error:
        print(f"fails: {place}: the key {error} is missing", file=sys.stderr)
        return 1
    except (Refusal, OSError, ValueError, RecursionError, csv.Error) as error:
        print(f"fails: {place}: {error}", file=sys.stderr)
        return 1
    print(f"claim: {json.dumps(claim.stated)}")
    print(f"G's answer is {claim.low:.9g}, and the largest load is {max(loads.values())}")
    print(f"holds: {count} twins prove {lower:.12g} queries")
    return 0


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit("usage: python3 scripts/check_twins.py GRAPH.edges TWINS")
    sys.exit(main(sys.argv[1], sys.argv[2]))
