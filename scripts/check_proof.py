"""Checks a certificate of `pprlab prove` in exact fractions, and shares no code with pprlab.

    python3 scripts/check_proof.py DIR/certificate.json

It applies the rules of docs/proofs.md to each size. Exit code 0 means that on every simple graph
with that size's groups and links, every right estimator asks at least `lower` queries on average.
Under a promise, this is about the graphs that keep it, with the printed bounds on the degrees.

It does not check T*, the exponents or the digest, nor that the numbers follow from the formulas
of the blueprint and the promise. It shows nothing about an n that is not listed.
"""

from __future__ import annotations

import json
import math
import re
import sys
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import combinations
from typing import Any, TypeVar

T = TypeVar("T")
ZERO, ONE = Fraction(0), Fraction(1)


class Refusal(Exception):
    """The certificate is malformed, or its claim does not hold."""


def require(holds: object, cause: str) -> None:
    if not holds:
        raise Refusal(cause)


@contextmanager
def at(place: str) -> Iterator[None]:
    try:
        yield
    except KeyError as error:
        raise Refusal(f"{place}: the key {error} is missing") from None
    except (Refusal, OSError, ValueError, RecursionError) as error:
        raise Refusal(f"{place}: {error}") from None


def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    require(len(dict(pairs)) == len(pairs), "an object has a key twice")
    return dict(pairs)


def typed(record: Any, key: str, kind: type[T]) -> T:
    require(type(record[key]) is kind, f"`{key}` is no {kind.__name__}")
    return record[key]  # type: ignore[no-any-return]


def whole(record: Any, key: str) -> int:
    require(1 <= typed(record, key, int) <= 2**64, f"`{key}` is not from 1 to 2^64")
    return int(record[key])


def number(record: Any, key: str, most: float = 1) -> Fraction:
    fits = type(record[key]) in (int, float) and 0 <= record[key] <= most
    require(fits, f"`{key}` is no number from 0 to {most:g}")
    return Fraction(repr(record[key]))


def item(items: list[T], position: Any, what: str) -> T:
    require(type(position) is int and 0 <= position < len(items), f"no {what} is at {position!r}")
    return items[int(position)]


def each(record: Any, key: str, read: Callable[[Any], T]) -> list[T]:
    found = []
    for position, entry in enumerate(typed(record, key, list)):
        with at(f"{key}[{position}]"):
            require(isinstance(entry, dict), "it is no object")
            found.append(read(entry))
    return found


def total(terms: Iterable[Fraction]) -> Fraction:
    return sum(terms, ZERO)


def rounded_down(value: Fraction) -> Fraction:
    """Keeps 80 significant bits."""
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


@dataclass(eq=False)
class Group:
    size: int
    degree: int = 0
    outs: dict[Group, Link] = field(default_factory=dict)
    ins: list[Link] = field(default_factory=list)
    parts: list[Part] = field(default_factory=list)

    def share(self, counts: Callable[[Part], object]) -> Fraction:
        return Fraction(sum(part.count for part in self.parts if counts(part)), self.size)

    def in_degree(self) -> int:
        return math.ceil(Fraction(sum(link.edges for link in self.ins), self.size))


class Link:
    def __init__(self, a: Group, b: Group, degree: int, loops: bool) -> None:
        self.a, self.b, self.degree, self.loops = a, b, degree, loops
        self.edges = a.size * degree
        self.least = self.edges // b.size
        self.most = math.ceil(Fraction(self.edges, b.size))
        self.picks: list[Cut] = []
        self.eligible = self.room = self.edges

    def gone(self) -> Fraction:
        return self.a.share(lambda part: self in part.drop)

    def chance_picked(self, counts: Callable[[Cut], object] = lambda _: True) -> Fraction:
        return total(Fraction(cut.count, self.eligible) for cut in self.picks if counts(cut))


@dataclass(eq=False)
class Part:
    """A pick of vertices, the heirs of one, or the remainder of a group."""

    group: Group
    count: int
    drop: list[Link] = field(default_factory=list)
    heirs: Part | None = None
    inherits: int = 0
    outs: list[NewLink] = field(default_factory=list)
    ins: list[NewLink] = field(default_factory=list)

    def busy(self) -> bool:
        return bool(self.drop or self.inherits)

    def degree(self, rounded: Callable[[Fraction], int] = math.ceil) -> int:
        kept = self.group.degree - sum(link.degree for link in self.drop)
        gained = sum(rounded(Fraction(new.edges, self.count)) for new in self.outs)
        return kept + gained + self.inherits

    def surely_has(self, degree: int) -> bool:
        return not self.inherits and self.degree(math.floor) == self.degree() == degree

    def drops_loop(self) -> bool:
        return any(link.loops for link in self.drop)


@dataclass(eq=False)
class Cut:
    """A pick of edges."""

    link: Link
    count: int
    outs: list[NewLink] = field(default_factory=list)
    ins: list[NewLink] = field(default_factory=list)


class End:
    """The tail or the head of a new link."""

    def __init__(self, pick: Part | Cut, is_tail: bool) -> None:
        self.pick = pick
        if isinstance(pick, Part):
            self.group = pick.group
            self.drop = pick.drop
            self.chance = Fraction(1, max(1, self.group.size - 1))
            self.slack = ONE
        else:
            link = pick.link
            self.group = link.a if is_tail else link.b
            self.drop = []
            self.chance = min(ONE, Fraction(link.degree if is_tail else link.most, link.room))
            self.slack = Fraction(link.edges, link.room)


class NewLink:
    def __init__(self, tail: Part | Cut, head: Part | Cut, is_mirror: bool) -> None:
        self.tail, self.head, self.is_mirror = End(tail, True), End(head, False), is_mirror
        self.edges = max(tail.count, head.count)
        tail.outs.append(self)
        head.ins.append(self)


class Graph:
    """G at one size, once its numbers are known to fit a simple graph that keeps the promise."""

    def __init__(self, size: Any, alpha: Fraction) -> None:
        self.alpha = alpha
        self.n = whole(size, "n")
        self.undirected = typed(size, "undirected", bool)
        self.sorted = typed(size, "sorted", bool)
        self.max_in = math.inf if size["max_in"] is None else whole(size, "max_in")
        self.max_out = math.inf if size["max_out"] is None else whole(size, "max_out")
        self.groups = each(size, "groups", lambda group: Group(whole(group, "size")))
        require(sum(g.size for g in self.groups) == self.n, "the groups do not add up to n")
        self.links = each(size, "links", self.read_link)
        self.target = self.single(size, "target")
        self.source = None if size["source"] is None else self.single(size, "source")
        self.floor = ZERO if size["floor"] is None else number(size, "floor")
        require(bool(self.source) == bool(self.floor), "a pair, and only a pair, needs a floor")
        for position, group in enumerate(self.groups):
            with at(f"groups[{position}]"):
                self.check_group(group)

    def single(self, size: Any, key: str) -> Group:
        group = item(self.groups, size[key], "group")
        require(group.size == 1, f"the {key} is not one vertex")
        return group

    def read_link(self, entry: Any) -> Link:
        a, b = (item(self.groups, entry[key], "group") for key in ("from", "to"))
        link = Link(a, b, whole(entry, "degree"), typed(entry, "loops", bool))
        require(b not in a.outs and link.degree <= b.size, "it makes parallel edges")
        require(not link.loops or (a is b and link.degree == 1), "it is no link of loops")
        a.outs[b] = link
        a.degree += link.degree
        b.ins.append(link)
        return link

    def check_group(self, group: Group) -> None:
        require(group.outs, "no link leaves it")
        require(group.degree <= self.max_out, "G breaks max-out")
        require(group.in_degree() <= self.max_in, "G breaks max-in")
        for end, link in group.outs.items():
            require(not link.loops or group.degree == 1, "it has loops, but is not dangling")
            if end is group:
                is_symmetric = link.loops or link.degree == group.size
            else:
                is_symmetric = group in end.outs and end.outs[group].edges == link.edges
            require(is_symmetric or not self.undirected, "G is not undirected")

    def start(self, group: Group) -> Fraction:
        """The chance that a walk starts at one given vertex of the group."""
        return Fraction(group is self.source) if self.source else Fraction(1, self.n)

    def answer(self) -> Fraction:
        """Eliminates one pi(group, t) after another. The key None stands for the constant 1."""
        rows: dict[Group | None, defaultdict[Group | None, Fraction]] = {}
        for group in self.groups:
            rows[group] = defaultdict(Fraction, {None: self.alpha * (group is self.target)})
            for end, link in group.outs.items():
                rows[group][end] = (1 - self.alpha) * link.degree / group.degree
        answer: defaultdict[Group | None, Fraction] = defaultdict(Fraction)
        answer.update({group: group.size * self.start(group) for group in self.groups})
        while rows:
            unknown = min(rows, key=lambda key: len(rows[key]))
            row = rows.pop(unknown)
            leaving = 1 - row.pop(unknown, ZERO)
            for other in [*rows.values(), answer]:
                if unknown in other:
                    weight = other.pop(unknown) / leaving
                    for key, value in row.items():
                        other[key] += weight * value
        return answer[None]


class Swap:
    """A swap on G with its mirrors, once it is known to be allowed and to keep the promise."""

    def __init__(self, graph: Graph, size: Any) -> None:
        self.graph = graph
        self.mirrors: dict[Part | Cut, Part | Cut] = {}
        self.new_links: list[NewLink] = []
        self.picks = each(size, "picks", self.read_pick)
        for position, group in enumerate(graph.groups):
            remainder = group.size - sum(part.count for part in group.parts)
            require(remainder >= 0, f"the picks and heirs do not fit into groups[{position}]")
            if remainder:
                group.parts.append(Part(group, remainder))
        for position, link in enumerate(graph.links):
            link.eligible -= link.degree * sum(p.count for p in link.a.parts if p.busy())
            if graph.undirected:
                link.eligible -= link.most * sum(p.count for p in link.b.parts if p.busy())
            link.room = link.eligible - sum(cut.count for cut in link.picks) + 1
            require(link.room >= 1 or not link.picks, f"links[{position}] has too few edges")
        each(size, "new_links", self.read_new_link)
        for position, pick in enumerate(self.picks):
            with at(f"picks[{position}]"):
                self.check_pick(pick)

    def read_pick(self, entry: Any) -> Part | Cut:
        groups, links = self.graph.groups, self.graph.links
        count = whole(entry, "count")
        if entry.get("link") is not None:
            is_plain = entry.get("group") is entry.get("heirs") is None and not entry.get("drop")
            require(is_plain, "a pick of edges has no group, drop or heirs")
            link = item(links, entry["link"], "link")
            cut = Cut(link, count)
            link.picks.append(cut)
            if self.graph.undirected:
                require(link.a is not link.b, "an undirected edge is picked within one group")
                self.mirrors[cut] = mirror = Cut(link.b.outs[link.a], count)
                mirror.link.picks.append(mirror)
            return cut
        drop = [item(links, position, "link") for position in typed(entry, "drop", list)]
        part = Part(item(groups, entry["group"], "group"), count, drop)
        require(len(set(drop)) == len(drop), "it drops a link twice")
        require(all(link.a is part.group for link in drop), "it drops another group's link")
        part.group.parts.append(part)
        if entry["heirs"] is not None:
            require(drop, "it has heirs, but drops nothing")
            part.heirs = Part(item(groups, entry["heirs"], "group"), count)
            part.heirs.count *= whole(entry, "heirs_each")
            part.heirs.inherits = sum(link.degree for link in drop)
            part.heirs.group.parts.append(part.heirs)
        return part

    def read_new_link(self, entry: Any) -> None:
        tail, head = (item(self.picks, entry[key], "pick") for key in ("from", "to"))
        require(tail is not head or isinstance(tail, Cut), "it links vertices to themselves")
        self.new_links.append(NewLink(tail, head, is_mirror=False))
        if self.graph.undirected:
            tail, head = self.mirrors.get(head, head), self.mirrors.get(tail, tail)
            self.new_links.append(NewLink(tail, head, is_mirror=True))

    def check_pick(self, pick: Part | Cut) -> None:
        if isinstance(pick, Cut):
            for links in pick.outs, pick.ins:
                is_filled = [new.edges for new in links] == [pick.count]
                require(is_filled, "it needs one new link each way, with as many edges")
            return
        require(pick.degree() >= 1, "its vertices keep no edge")
        degree = max(pick.degree(), pick.heirs.degree() if pick.heirs else 0)
        in_degree = pick.group.in_degree() - (pick.drops_loop() and not pick.heirs)
        in_degree += sum(math.ceil(Fraction(new.edges, pick.count)) for new in pick.ins)
        if self.graph.undirected:
            in_degree = degree
        require(degree <= self.graph.max_out, "a twin breaks max-out")
        require(in_degree <= self.graph.max_in, "a twin breaks max-in")

    def twin_pi(self, rounds: int) -> Fraction:
        graph, alpha = self.graph, self.graph.alpha
        degrees = {part: part.degree() for group in graph.groups for part in group.parts}
        known_loops = {link for link in graph.links if link.loops and not link.picks}
        z = dict.fromkeys(degrees, ZERO)
        y = dict.fromkeys(degrees, ZERO)

        def worth(head: End) -> Fraction:
            if isinstance(head.pick, Part):
                return z[head.pick]
            return min(z[part] for part in head.group.parts)

        def sends(tail: End) -> Fraction:
            if isinstance(tail.pick, Part):
                return y[tail.pick] / degrees[tail.pick]
            return min(y[part] / degrees[part] for part in tail.group.parts if not part.busy())

        def drops_reverse(part: Part, link: Link) -> bool:
            return graph.undirected and link.b.outs[link.a] in part.drop

        def with_loop(part: Part, value: Fraction) -> Fraction:
            own = part.group.outs.get(part.group)
            if own in known_loops and own not in part.drop:
                value *= degrees[part] / (degrees[part] - 1 + alpha)
            return rounded_down(value)

        def backwards(part: Part) -> Fraction:
            value = total(new.edges // part.count * worth(new.head) for new in part.outs)
            for link in part.group.outs.values():
                if link not in known_loops and link not in part.drop:
                    ends = link.b.parts
                    offers = [(ZERO if drops_reverse(p, link) else z[p], p.count) for p in ends]
                    offers += [(worth(cut.outs[0].head), cut.count) for cut in link.picks]
                    value += cheapest(link.degree, offers)
            stop = alpha if part.group is graph.target else ZERO
            return with_loop(part, stop + (1 - alpha) * value / degrees[part])

        def forwards(part: Part) -> Fraction:
            value = ZERO
            for link in part.group.ins:
                if link not in known_loops and not drops_reverse(part, link):
                    ends = link.a.parts
                    offers = [
                        (ZERO if link in p.drop else y[p] / degrees[p], p.count) for p in ends
                    ]
                    offers += [(ZERO, cut.count) for cut in link.picks]
                    value += cheapest(link.least, offers)
            return with_loop(part, graph.start(part.group) + (1 - alpha) * value)

        for _ in range(rounds):
            before = z, y
            z, y = {p: backwards(p) for p in degrees}, {p: forwards(p) for p in degrees}
            if (z, y) == before:
                break
        by_new = total(new.edges * sends(new.tail) * worth(new.head) for new in self.new_links)
        return alpha * y[graph.target.parts[0]] + (1 - alpha) * by_new

    def lost_and_added(self) -> tuple[dict[Group, Fraction], dict[tuple[Group, Group], Fraction]]:
        lost = dict.fromkeys(self.graph.groups, ZERO)
        added: dict[tuple[Group, Group], Fraction] = defaultdict(Fraction)
        for new in self.new_links:
            added[new.tail.group, new.head.group] += new.edges * new.tail.chance * new.head.chance
        for pick in (pick for pick in self.picks if isinstance(pick, Part)):
            for link in pick.drop:
                no_heir = ONE
                if heirs := pick.heirs:
                    known = heirs.group.outs[link.b].most if link.b in heirs.group.outs else 0
                    taken = min(ONE, Fraction(known, max(1, heirs.group.size - 1)))
                    no_heir = power_rounded_up(taken, heirs.count // pick.count)
                    its_own = min(ONE, Fraction(link.most, max(1, pick.group.size - 1)))
                    added[heirs.group, link.b] += Fraction(heirs.count, heirs.group.size) * its_own
                if not link.loops:
                    lost[link.b] += Fraction(pick.count, pick.group.size) * link.most * no_heir
        return lost, added

    def loads(self) -> Iterator[tuple[str, Fraction]]:
        """Each entry of the table of queries."""
        graph = self.graph
        lost, added = self.lost_and_added()
        is_frayed = Part.busy if graph.undirected else Part.drops_loop
        indeg = {g: g.share(lambda p: is_frayed(p) or p.ins) + lost[g] for g in graph.groups}
        outdeg = {g: g.share(lambda p: not p.surely_has(p.group.degree)) for g in graph.groups}
        varies = indeg if graph.undirected else outdeg

        def mismatched(cut: Cut) -> bool:
            tail = cut.ins[0].tail
            if isinstance(tail.pick, Part):
                return graph.undirected or not tail.pick.surely_has(cut.link.a.degree)
            return tail.group.degree != cut.link.a.degree or varies[tail.group] > 0

        for group in graph.groups:
            # `nonin` and `nonout` are bounded by at least as much as `indeg` and `outdeg`.
            new_source = max((x for (_, b), x in added.items() if b is group), default=ZERO)
            yield "nonin", indeg[group] + new_source
            moved = group.share(is_frayed) + lost[group]
            if graph.sorted:
                moved += indeg[group]
                for link in group.ins:
                    resorts = varies[link.a] + link.gone() + link.chance_picked(mismatched)
                    moved += link.most * resorts
            for link in group.ins:
                yield "in", link.chance_picked() + (ZERO if link.loops else link.gone()) + moved
            if not graph.undirected:
                new_end = max((x for (a, _), x in added.items() if a is group), default=ZERO)
                yield "nonout", outdeg[group] + new_end
                for link in group.outs.values():
                    yield "out", link.chance_picked() + group.share(lambda p: p.drop)
        changed = dict(added)
        for link in graph.links:
            if not link.loops:
                removed = link.gone() + link.chance_picked()
                changed[link.a, link.b] = max(changed.get((link.a, link.b), ZERO), removed)
        for (a, b), chance in changed.items():
            yield "adj", chance + changed.get((b, a), ZERO)

    def bad(self) -> Fraction:
        bad = ZERO
        for new in self.new_links:
            if not new.is_mirror:
                bad += new.edges * self.parallel_to_old_or_mirror(new.tail, new.head)
            if new.edges > 1:
                bad += math.comb(new.edges, 2) * same_edge(new, new)
        for one, other in combinations(self.new_links, 2):
            bad += one.edges * other.edges * same_edge(one, other)
        return min(ONE, bad)

    def parallel_to_old_or_mirror(self, tail: End, head: End) -> Fraction:
        chance = ZERO
        of_edges = [end.chance for end in (tail, head) if isinstance(end.pick, Cut)]
        if self.graph.undirected and tail.group is head.group:
            chance = min(of_edges, default=ZERO)
        link = tail.group.outs.get(head.group)
        if link is None or link in tail.drop or (link.loops and not of_edges):
            return chance
        if self.graph.undirected and head.group.outs[tail.group] in head.drop:
            return chance
        by_tail = link.most * tail.chance * head.slack
        by_head = link.degree * head.chance * tail.slack
        return chance + min(by_tail, by_head)


def power_rounded_up(base: Fraction, exponent: int) -> Fraction:
    """At least base^exponent, for a base from 0 to 1. The exact power may be far too long."""
    power = ONE
    for bit in f"{exponent:b}":
        power = Fraction(math.ceil(power**2 * base ** int(bit) * 2**400), 2**400)
    return power


def same_edge(one: NewLink, other: NewLink) -> Fraction:
    """The chance that two different edges of these new links agree at both ends."""

    def agree(a: End, b: End, are_tails: bool) -> Fraction:
        if a.group is not b.group:
            return ZERO
        if of_edges := [end.chance for end in (a, b) if isinstance(end.pick, Cut)]:
            return ZERO if are_tails and (a.drop or b.drop) else min(of_edges)
        if a.pick is not b.pick:
            return ZERO
        if one is not other:
            return Fraction(1, a.pick.count)
        return Fraction(math.ceil(Fraction(one.edges, a.pick.count)) - 1, one.edges - 1)

    return agree(one.tail, other.tail, True) * agree(one.head, other.head, False)


def check_size(size: Any, certificate: Any, promised: set[str]) -> Fraction:
    graph = Graph(size, number(certificate, "alpha"))
    bounds = {"max-in": size["max_in"], "max-out": size["max_out"]}
    flags = {"undirected": graph.undirected, "sorted": graph.sorted} | bounds
    require({key for key in flags if flags[key]} == promised, "its flags are not the promise")
    pi = graph.answer()
    raised = max(pi, graph.floor)
    is_close = abs(number(size, "pi", 2) - pi) <= raised / 10**8
    require(is_close, f"`pi` is {size['pi']}, but G has {float(pi):.12g}")
    lower = number(size, "lower", 1e300)
    line = f"n = {graph.n}: pi {float(pi):.6g}, lower {size['lower']}"
    if lower:
        swap = Swap(graph, size)
        twin_pi = swap.twin_pi(whole(size, "rounds"))
        query, load = max(swap.loads(), key=lambda entry: entry[1])
        load = min(ONE, load)
        bad = swap.bad()
        stated_pi = number(size, "twin_pi")
        require(stated_pi <= twin_pi, f"`twin_pi` is above the proved {float(twin_pi):.12g}")
        require(number(size, "load") >= load, f"`load` is below {float(load):.12g}, for {query}")
        require(number(size, "bad") >= bad, f"`bad` is below {float(bad):.12g}")
        border = number(certificate, "factor", 1e100) ** 2 * raised
        require(stated_pi > border, f"`twin_pi` does not pass c^2 times {float(raised):.12g}")
        proved = max(ZERO, 1 - 2 * number(certificate, "failure")) * (1 - bad) / load
        require(lower <= proved, f"`lower` is above the proved {float(proved):.17g}")
        line += (
            f", rise {float(twin_pi / raised):.6g}, load {float(load):.6g}, bad {float(bad):.3g}"
        )
    print(line + "".join(f", {key} {bound}" for key, bound in bounds.items() if bound))
    return lower


def check(path: str) -> str:
    with open(path, "rb") as file:
        certificate = json.load(file, object_pairs_hook=without_repeats)
    require(isinstance(certificate, dict), "it is no object")
    require(certificate["format"] == "pprlab-proof", "its format is not pprlab-proof")
    require(whole(certificate, "version") == 1, "its version is not 1")
    require(number(certificate, "alpha") > 0, "`alpha` is 0")
    require(number(certificate, "factor", 1e100) >= 1, "`factor` is below 1")
    number(certificate, "failure")
    promise = typed(certificate, "promise", list)
    for part in promise:
        is_known = re.fullmatch("undirected|sorted|max-(in|out)=.+", str(part))
        require(is_known, f"the promise {part!r} is unknown")
    promised = {part.partition("=")[0] for part in promise}
    lowers = each(certificate, "sizes", lambda size: check_size(size, certificate, promised))
    require(lowers, "it has no size")
    require(len({size["n"] for size in certificate["sizes"]}) == len(lowers), "an n comes twice")
    terms = ", ".join(f"{key} {certificate[key]}" for key in ("alpha", "factor", "failure"))
    return (
        f"holds: {sum(map(bool, lowers))} of {len(lowers)} sizes prove a bound above 0, for"
        f" {terms} and the promise {promise}. Not checked: T*, exponents, formulas, digest"
    )


def main(path: str) -> int:
    try:
        with at(path):
            print(check(path))
    except Refusal as refusal:
        print(f"fails: {refusal}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit("usage: python3 scripts/check_proof.py DIR/certificate.json")
    sys.exit(main(sys.argv[1]))
