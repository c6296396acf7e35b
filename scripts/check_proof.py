"""Checks a certificate of `pprlab prove` in exact fractions, and shares no code with pprlab.

    python3 scripts/check_proof.py DIR/certificate.json

It applies the rules of docs/proofs.md, under their names, to each size. Exit code 0 means that on
every simple graph with that size's groups and links, every right estimator asks at least `lower`
queries on average. Under a promise, only graphs that keep it count, with the printed bounds.
It does not check T*, the exponents or the digest, nor that the numbers follow from the formulas.
"""

from __future__ import annotations

import json
import os
import re
import sys
from collections import defaultdict
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import combinations_with_replacement
from math import ceil, comb, inf
from typing import Any, TypeVar

T = TypeVar("T")
ZERO, ONE = Fraction(0), Fraction(1)


def require(holds: object, cause: str) -> None:
    if not holds:
        raise ValueError(cause)


def item(items: list[T], position: Any) -> T:
    require(type(position) is int and 0 <= position < len(items), f"{position!r} is no position")
    return items[int(position)]


class Record(dict[str, Any]):
    """An object of the JSON file, which refuses a value of the wrong kind."""

    def __init__(self, pairs: list[tuple[str, Any]]) -> None:
        super().__init__(pairs)
        require(len(self) == len(pairs), "an object has a key twice")

    def __missing__(self, key: str) -> None:
        raise ValueError(f"`{key}` is missing")

    def typed(self, key: str, *kinds: type) -> Any:
        require(type(self[key]) in kinds, f"`{key}` is no {kinds[-1].__name__}")
        return self[key]

    def whole(self, key: str) -> int:
        require(1 <= self.typed(key, int) <= 2**64, f"`{key}` is not from 1 to 2^64")
        return int(self[key])

    def number(self, key: str, most: float = 1) -> Fraction:
        require(0 <= self.typed(key, int, float) <= most, f"`{key}` is not from 0 to {most:g}")
        return Fraction(repr(self[key]))

    def each(self, key: str, read: Callable[[Record], T]) -> list[T]:
        found = []
        for position, entry in enumerate(self.typed(key, list)):
            try:
                require(isinstance(entry, Record), "it is no object")
                found.append(read(entry))
            except ValueError as cause:
                raise ValueError(f"{key}[{position}]: {cause}") from None
        return found


class Group:
    def __init__(self, entry: Record) -> None:
        self.size = entry.whole("size")
        self.degree, self.mean_in_degree = 0, ZERO
        self.chance = Fraction(1, max(1, self.size - 1))
        self.outs: dict[Group, Link] = {}
        self.ins: list[Link] = []
        self.parts: list[Part] = []

    def share(self, counts: Callable[[Part], object]) -> Fraction:
        return Fraction(sum(part.count for part in self.parts if counts(part)), self.size)


class Link:
    def __init__(self, entry: Record, groups: list[Group]) -> None:
        a, b = self.a, self.b = item(groups, entry["from"]), item(groups, entry["to"])
        self.degree, self.loops = entry.whole("degree"), entry.typed("loops", bool)
        require(b not in a.outs and self.degree <= b.size, "it makes parallel edges")
        self.edges = a.size * self.degree
        self.least, self.most = self.edges // b.size, ceil(Fraction(self.edges, b.size))
        self.picked, self.eligible, self.has_apart = 0, self.edges, False
        a.outs[b] = self
        a.degree += self.degree
        b.ins.append(self)
        b.mean_in_degree += Fraction(self.edges, b.size)

    def gone(self) -> Fraction:
        return self.a.share(lambda part: self in part.drop)

    def chance_among(self, picked: int) -> Fraction:
        return Fraction(picked, self.eligible) if picked else ZERO


class Part:
    def __init__(self, group: Group, count: int, drop: list[Link], inherits: int = 0) -> None:
        self.group, self.count, self.drop = group, count, drop
        self.busy = bool(drop or inherits)
        self.drops_loop = any(link.loops for link in drop)
        self.heirs: Part | None = None
        # New links add to the bounds on its out-degree, and to the in-edges that it has gained.
        self.least_degree = group.degree - sum(link.degree for link in drop)
        self.degree, self.gained = self.least_degree + inherits, 0
        group.parts.append(self)

    def surely_has(self, degree: int) -> bool:
        return self.least_degree == self.degree == degree


class End:
    """The tail or the head of a new link: a pick of vertices, or some picked edges of a link."""

    def __init__(self, pick: Part | Link, is_tail: bool) -> None:
        self.pick, self.of_edges = pick, isinstance(pick, Link)
        if isinstance(pick, Part):
            self.group, self.parts, self.drop = pick.group, [pick], pick.drop
            self.chance, self.slack = pick.group.chance, ONE
        else:
            room = pick.eligible - pick.picked + 1
            require(room >= 1, "too many edges of one link are picked")
            self.group, self.drop = (pick.a if is_tail else pick.b), []
            self.parts = [part for part in self.group.parts if not (is_tail and part.busy)]
            self.chance = min(ONE, Fraction(pick.degree if is_tail else pick.most, room))
            self.slack = Fraction(pick.edges, room)


class NewLink:
    def __init__(self, tail: Part | Link, head: Part | Link, edges: int, apart: bool) -> None:
        self.apart = apart
        self.tail, self.head, self.edges = End(tail, True), End(head, False), edges
        if isinstance(tail, Part):
            tail.least_degree += edges // tail.count
            tail.degree += ceil(Fraction(edges, tail.count))
        if isinstance(head, Part):
            head.gained += ceil(Fraction(edges, head.count))


class Graph:
    """G at one size. It refuses numbers that fit no simple graph which keeps the promise."""

    def __init__(self, size: Record, alpha: Fraction) -> None:
        self.alpha, self.n = alpha, size.whole("n")
        self.undirected, self.sorted = size.typed("undirected", bool), size.typed("sorted", bool)
        self.max_in = inf if size["max_in"] is None else size.whole("max_in")
        self.max_out = inf if size["max_out"] is None else size.whole("max_out")
        self.groups = size.each("groups", Group)
        self.links = size.each("links", lambda entry: Link(entry, self.groups))
        self.target = item(self.groups, size["target"])
        self.source = None if size["source"] is None else item(self.groups, size["source"])
        self.floor = ZERO if size["floor"] is None else size.number("floor")
        require(sum(g.size for g in self.groups) == self.n, "the groups do not add up to n")
        require(self.target.size == 1, "the target is not one vertex")
        require(not self.source or self.source.size == 1, "the source is not one vertex")
        require(bool(self.source) == bool(self.floor), "a pair, and only a pair, needs a floor")
        for group in self.groups:
            require(group.outs, "no link leaves one of the groups")
            require(group.degree <= self.max_out, "G breaks max-out")
            require(group.mean_in_degree <= self.max_in, "G breaks max-in")
        for link in self.links:
            a, b = link.a, link.b
            require(not link.loops or (a is b and a.degree == 1), "only a dangling group has loops")
            if self.undirected and not link.loops:
                has_reverse = a in b.outs and b.outs[a].edges == link.edges
                require(link.degree == a.size if a is b else has_reverse, "G is not undirected")

    def drops_reverse(self, end: Part | End, link: Link) -> bool:
        return bool(self.undirected and link.b.outs[link.a] in end.drop)

    def start(self, group: Group) -> Fraction:
        """The chance that a walk starts at one given vertex of the group."""
        return Fraction(group is self.source) if self.source else Fraction(1, self.n)

    def answer(self) -> Fraction:
        """Eliminates one pi(group, t) after another. The key None stands for the constant 1."""
        rows: dict[Group, dict[Group | None, Fraction]] = {}
        for g in self.groups:
            rows[g] = {b: (1 - self.alpha) * link.degree / g.degree for b, link in g.outs.items()}
            rows[g][None] = self.alpha * (g is self.target)
        answer: dict[Group | None, Fraction] = {g: g.size * self.start(g) for g in self.groups}
        while rows:
            unknown = min(rows, key=lambda group: len(rows[group]))
            row = rows.pop(unknown)
            leaving = 1 - row.pop(unknown, ZERO)
            for other in [*rows.values(), answer]:
                if weight := other.pop(unknown, ZERO) / leaving:
                    for key, value in row.items():
                        other[key] = other.get(key, ZERO) + weight * value
        return answer[None]


def read_pick(entry: Record, graph: Graph) -> tuple[Part | Link, int]:
    count = entry.whole("count")
    if entry.get("link") is not None:
        is_plain = entry.get("group") is entry.get("heirs") is None and not entry.get("drop")
        require(is_plain, "a pick of edges has no group, drop or heirs")
        link = item(graph.links, entry["link"])
        require(link.a is not link.b or not graph.undirected, "it picks edges within one group")
        for touched in [link, link.b.outs[link.a]] if graph.undirected else [link]:
            touched.picked += count
            touched.has_apart |= entry.typed("apart", bool)
        return link, count
    drop = [item(graph.links, position) for position in entry.typed("drop", list)]
    part = Part(item(graph.groups, entry["group"]), count, drop)
    require(len(set(drop)) == len(drop), "it drops a link twice")
    require(all(link.a is part.group for link in drop), "it drops another group's link")
    if entry["heirs"] is not None:
        require(drop, "it has heirs, but drops nothing")
        home, inherits = item(graph.groups, entry["heirs"]), sum(link.degree for link in drop)
        part.heirs = Part(home, count * entry.whole("heirs_each"), [], inherits)
    return part, count


def read_swap(size: Record, graph: Graph) -> tuple[list[NewLink], list[NewLink]]:
    """Divides G into parts, and gives the new links and their mirrors, if the swap is allowed."""
    picks = size.each("picks", lambda entry: read_pick(entry, graph))
    for group in graph.groups:
        remainder = group.size - sum(part.count for part in group.parts)
        require(remainder >= 0, "the picks and heirs do not fit into their group")
        if remainder:
            Part(group, remainder, [])
    for link in graph.links:
        link.eligible -= link.has_apart * link.picked * (link.degree + link.most)
        link.eligible -= link.degree * sum(part.count for part in link.a.parts if part.busy)
        if graph.undirected:
            link.eligible -= link.most * sum(part.count for part in link.b.parts if part.busy)

    def read_link(entry: Record) -> NewLink:
        (tail, tails), (head, heads) = item(picks, entry["from"]), item(picks, entry["to"])
        require(tail is not head or isinstance(tail, Link), "it links vertices to themselves")
        ends = [(tail, size["picks"][entry["from"]]), (head, size["picks"][entry["to"]])]
        apart = any(isinstance(end, Link) and pick["apart"] for end, pick in ends)
        return NewLink(tail, head, max(tails, heads), apart)

    def mirror(end: End) -> Part | Link:
        return end.pick.b.outs[end.pick.a] if isinstance(end.pick, Link) else end.pick

    news = size.each("new_links", read_link)
    mirrored = news if graph.undirected else []
    mirrors = [NewLink(mirror(x.head), mirror(x.tail), x.edges, x.apart) for x in mirrored]
    entries = list(zip(size["new_links"], news, strict=True))
    for position, (pick, count) in enumerate(picks):
        if isinstance(pick, Link):
            for key in "from", "to":
                edges = [new.edges for entry, new in entries if entry[key] == position]
                require(edges == [count], "picked edges need one new link each way, of their count")
            continue
        require(pick.degree >= 1, "a picked vertex keeps no edge")
        degree = max(pick.degree, pick.heirs.degree if pick.heirs else 0)
        in_degree = pick.group.mean_in_degree + pick.gained - (pick.drops_loop and not pick.heirs)
        require(degree <= graph.max_out, "a twin breaks max-out")
        require((degree if graph.undirected else in_degree) <= graph.max_in, "a twin breaks max-in")
    return news, mirrors


def rounded_down(value: Fraction) -> Fraction:
    """Keeps 80 significant bits, since exact values would grow longer with each round."""
    shift = max(0, 80 + value.denominator.bit_length() - value.numerator.bit_length())
    bits = (value.numerator << shift) // value.denominator
    excess = max(0, bits.bit_length() - 80)
    return Fraction(bits >> excess << excess, 1 << shift)


def cheapest(count: int, offers: list[tuple[Fraction, int]]) -> Fraction:
    """The sum of the smallest values, where each comes with the times that it is on offer."""
    value = ZERO
    for offer, times in sorted(offers):
        value += offer * min(times, count)
        count -= min(times, count)
    return value


def bound_twin_pi(graph: Graph, news: list[NewLink], rounds: int) -> Fraction:
    alpha, q = graph.alpha, 1 - graph.alpha
    parts = [part for group in graph.groups for part in group.parts]
    known_loops = {link for link in graph.links if link.loops and not link.picked}
    z = y = dict.fromkeys(parts, ZERO)

    def worth(head: End) -> Fraction:
        return min(z[part] for part in head.parts)

    def sends(tail: End) -> Fraction:
        return min(y[part] / part.degree for part in tail.parts)

    def with_loop(part: Part, value: Fraction) -> Fraction:
        if part.group.outs.get(part.group) in known_loops and not part.drops_loop:
            value *= part.degree / (part.degree - q)
        return rounded_down(value)

    def backwards(part: Part) -> Fraction:
        value = sum(x.edges // part.count * worth(x.head) for x in news if x.tail.pick is part)
        for link in part.group.outs.values():
            if link not in known_loops and link not in part.drop:
                ends = link.b.parts
                offers = [(ZERO if graph.drops_reverse(p, link) else z[p], p.count) for p in ends]
                offers += [(worth(new.head), new.edges) for new in news if new.tail.pick is link]
                value += cheapest(link.degree, offers)
        return with_loop(part, alpha * (part.group is graph.target) + q * value / part.degree)

    def forwards(part: Part) -> Fraction:
        value = ZERO
        for link in part.group.ins:
            if link not in known_loops and not graph.drops_reverse(part, link):
                ends = link.a.parts
                offers = [(ZERO if link in p.drop else y[p] / p.degree, p.count) for p in ends]
                value += cheapest(link.least, [*offers, (ZERO, link.picked)])
        return with_loop(part, graph.start(part.group) + q * value)

    for _ in range(rounds):
        before = z, y
        z, y = {part: backwards(part) for part in parts}, {part: forwards(part) for part in parts}
        if (z, y) == before:
            break
    by_new = sum(new.edges * sends(new.tail) * worth(new.head) for new in news)
    by_starts = sum((part.count * graph.start(part.group) * z[part] for part in parts), ZERO)
    return max(alpha * y[graph.target.parts[0]] + q * by_new, by_starts)


def power_rounded_up(base: Fraction, exponent: int) -> Fraction:
    """At least base^exponent, for a base from 0 to 1. The exact power may be far too long."""
    power = ONE
    for bit in f"{exponent:b}":
        power = Fraction(ceil(power**2 * base ** int(bit) * 2**400), 2**400)
    return power


def loads(graph: Graph, news: list[NewLink]) -> Iterator[Fraction]:
    """The table of queries. The rows for `nonin` and `nonout` cover `indeg` and `outdeg`."""
    lost = dict.fromkeys(graph.groups, ZERO)
    added: dict[tuple[Group, Group], Fraction] = defaultdict(Fraction)
    for new in news:
        added[new.tail.group, new.head.group] += new.edges * new.tail.chance * new.head.chance
    for part, link in ((p, link) for g in graph.groups for p in g.parts for link in p.drop):
        no_heir = ONE
        if heirs := part.heirs:
            home = heirs.group
            known = home.outs[link.b].most if link.b in home.outs else 0
            no_heir = power_rounded_up(min(ONE, known * home.chance), heirs.count // part.count)
            has_edge = min(ONE, link.most * link.a.chance)
            added[home, link.b] += Fraction(heirs.count, home.size) * has_edge
        if not link.loops:
            lost[link.b] += Fraction(part.count, link.a.size) * link.most * no_heir

    def is_frayed(part: Part) -> bool:
        return part.busy if graph.undirected else part.drops_loop

    def matches(tail: End, degree: int) -> bool:
        if isinstance(tail.pick, Part):
            return not graph.undirected and tail.pick.surely_has(degree)
        return tail.group.degree == degree and varies[tail.group] == 0

    indeg = {g: g.share(lambda p: is_frayed(p) or p.gained) + lost[g] for g in graph.groups}
    outdeg = {g: g.share(lambda p: not p.surely_has(p.group.degree)) for g in graph.groups}
    varies = indeg if graph.undirected else outdeg
    changed = dict(added)
    for g in graph.groups:
        yield indeg[g] + max(added.get((a, g), ZERO) for a in graph.groups)  # nonin
        moved = g.share(is_frayed) + lost[g]
        if graph.sorted:
            moved += indeg[g]
            for link in g.ins:
                fills = [new for new in news if new.head.pick is link]
                mismatched = sum(new.edges for new in fills if not matches(new.tail, link.a.degree))
                moved += link.most * (varies[link.a] + link.gone() + link.chance_among(mismatched))
        for link in g.ins:
            removed = link.chance_among(link.picked)
            if not link.loops:
                removed += link.gone()
                changed[link.a, g] = max(added.get((link.a, g), ZERO), removed)
            yield removed + moved  # in
        if not graph.undirected:
            yield outdeg[g] + max(added.get((g, b), ZERO) for b in graph.groups)  # nonout
            for link in g.outs.values():
                yield link.chance_among(link.picked) + g.share(lambda part: part.drop)  # out
    for (a, b), chance in changed.items():
        yield chance + changed.get((b, a), ZERO)  # adj


def parallel_edges(graph: Graph, new: NewLink) -> Fraction:
    """The mean number of its edges that are edges of G, or loops that meet their own mirror."""
    tail, head = new.tail, new.head
    of_edges = [end.chance for end in (tail, head) if end.of_edges]
    chance = min(of_edges, default=ZERO) if graph.undirected and tail.group is head.group else ZERO
    link = tail.group.outs.get(head.group)
    is_kept = link and link not in tail.drop and not graph.drops_reverse(head, link)
    if link and is_kept and (of_edges or not link.loops):
        chance += min(link.most * tail.chance * head.slack, link.degree * head.chance * tail.slack)
    return new.edges * chance


def equal_pairs(one: NewLink, other: NewLink) -> Fraction:
    """The mean number of pairs of their edges that agree at both ends."""

    def agree(a: End, b: End, are_tails: bool) -> Fraction:
        if a.group is not b.group:
            return ZERO
        if of_edges := [end.chance for end in (a, b) if end.of_edges]:
            return ZERO if are_tails and (a.drop or b.drop) else min(of_edges)
        if a.pick is not b.pick:
            return ZERO
        if one is not other:
            return Fraction(1, a.parts[0].count)
        return Fraction(ceil(Fraction(one.edges, a.parts[0].count)) - 1, max(1, one.edges - 1))

    pairs = comb(one.edges, 2) * (not one.apart) if one is other else one.edges * other.edges
    return pairs * agree(one.tail, other.tail, True) * agree(one.head, other.head, False)


def check_size(size: Record, certificate: Record) -> Fraction:
    graph = Graph(size, certificate.number("alpha"))
    keys = "undirected", "sorted", "max_in", "max_out"
    flags = {key.replace("_", "-"): size[key] for key in keys if size[key]}
    promised = {part.partition("=")[0] for part in certificate["promise"]}
    require(set(flags) == promised, "its flags are not the promise")
    pi, lower = graph.answer(), size.number("lower", 1e300)
    raised = max(pi, graph.floor)
    require(abs(size.number("pi", 2) - pi) <= raised / 10**8, f"`pi` is not {float(pi):.12g}")
    if lower:
        stated, mirrors = read_swap(size, graph)
        news = stated + mirrors
        twin_pi = bound_twin_pi(graph, news, size.whole("rounds"))
        load = min(ONE, max(loads(graph, news)))
        repeats = sum(equal_pairs(*pair) for pair in combinations_with_replacement(news, 2))
        bad = min(ONE, repeats + sum(parallel_edges(graph, new) for new in stated))
        require(size.number("twin_pi") <= twin_pi, f"`twin_pi` is above {float(twin_pi):.12g}")
        require(size.number("load") >= load, f"`load` is below {float(load):.12g}")
        require(size.number("bad") >= bad, f"`bad` is below {float(bad):.12g}")
        border = certificate.number("factor", 1e100) ** 2 * raised
        require(size.number("twin_pi") > border, "`twin_pi` does not pass c^2 times G's answer")
        proved = max(ZERO, 1 - 2 * certificate.number("failure")) * (1 - bad) / load
        require(lower <= proved, f"`lower` is above {float(proved):.17g}")
    bounds = "".join(f", {key} {flags[key]}" for key in ("max-in", "max-out") if key in flags)
    print(f"n = {graph.n}: pi {float(pi):.6g}, lower {size['lower']}{bounds}")
    return lower


def check(certificate: Record) -> None:
    require(isinstance(certificate, Record), "it is no object")
    require(certificate["format"] == "pprlab-proof", "its format is not pprlab-proof")
    require(certificate.whole("version") == 1, "its version is not 1")
    require(certificate.number("alpha") > 0, "`alpha` is 0")
    require(certificate.number("factor", 1e100) >= 1, "`factor` is below 1")
    certificate.number("failure")
    for part in certificate.typed("promise", list):
        is_known = re.fullmatch("undirected|sorted|max-(in|out)=.+", str(part))
        require(is_known, f"the promise {part!r} is unknown")
    lowers = certificate.each("sizes", lambda size: check_size(size, certificate))
    require(lowers, "it has no size")
    require(len({size["n"] for size in certificate["sizes"]}) == len(lowers), "an n comes twice")
    terms = (f"{key} {certificate[key]}" for key in ("alpha", "factor", "failure", "promise"))
    claim = f"{sum(map(bool, lowers))} of {len(lowers)} sizes prove a bound above 0"
    print(f"holds: {claim}, for {', '.join(terms)}. Not checked: T*, exponents, formulas, digest")


def main(path: str) -> int:
    if os.path.isdir(path):
        path = os.path.join(path, "certificate.json")
    try:
        with open(path, "rb") as file:
            check(json.load(file, object_pairs_hook=Record))
    except (OSError, ValueError, RecursionError) as cause:
        print(f"fails: {path}: {cause}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit("usage: python3 scripts/check_proof.py DIR/certificate.json")
    sys.exit(main(sys.argv[1]))
