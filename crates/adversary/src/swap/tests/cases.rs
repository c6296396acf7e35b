//! Tiny blueprints with arbitrary swaps, written as a user would write them.

use crate::swap::{Options, ProvedSize, prove};
use pprlab_oracle::blueprint::{Blueprint, Layout};
use pprlab_oracle::{Direction, Promise, Seed, Stream};

const RANDOM_DRAWS: usize = 120;
/// A case that is made for one rule may break it only a little.
const DRAWS_BY_HAND: usize = 2000;

pub(super) struct Case {
    pub(super) text: String,
    pub(super) layout: Layout,
    pub(super) options: Options,
    pub(super) size: ProvedSize,
    pub(super) draws: usize,
}

impl Case {
    /// None if the blueprint or the swap is refused.
    fn new(text: String, n: u64, promise: &[String], seed: Seed, draws: usize) -> Option<Self> {
        let blueprint = Blueprint::parse(&text, "case").ok()?;
        let options = Options {
            sizes: vec![n],
            alpha: 0.3,
            promise: Promise::of(promise).unwrap(),
            ..Options::default()
        };
        Some(Self {
            size: prove(&blueprint, &options, &()).ok()?.sizes.remove(0),
            layout: blueprint.at(n).unwrap().with_seed(seed),
            text: format!("{text}n = {n}, {promise:?}, {seed:?}"),
            options,
            draws,
        })
    }

    pub(super) fn random(number: u64) -> Self {
        let seed = Seed(number);
        let mut writer = Writer {
            stream: seed.stream("swaps", 0),
            undirected: number.is_multiple_of(3),
            groups: Vec::new(),
        };
        loop {
            let text = writer.blueprint();
            let n = writer.groups.iter().map(|group| u64::from(group.1)).sum();
            let Ok(layout) = Blueprint::parse(&text, "case").and_then(|it| it.at(n)) else {
                continue;
            };
            let text = text + &writer.swap(&layout);
            if let Some(case) = Self::new(text, n, &writer.promise(&layout), seed, RANDOM_DRAWS) {
                return case;
            }
        }
    }
}

struct Writer {
    stream: Stream,
    undirected: bool,
    groups: Vec<(&'static str, u32)>,
}

impl Writer {
    fn one_in(&mut self, count: u32) -> bool {
        self.stream.below(count) == 0
    }

    fn any<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.stream.below(items.len() as u32) as usize].clone()
    }

    fn any_group(&mut self) -> (&'static str, u32) {
        let groups = self.groups.clone();
        // The larger of two, since a group of one allows few picks.
        let [one, other] = [self.any(&groups), self.any(&groups)];
        if one.1 >= other.1 { one } else { other }
    }

    fn blueprint(&mut self) -> String {
        let mut text = "version = 2\ntarget = 't'\n".to_owned();
        self.groups = vec![("t", 1)];
        if self.one_in(3) {
            self.groups.push(("s", 1));
            text += "source = 's'\n";
        }
        for name in &["a", "b", "c"][..2 + self.stream.below(2) as usize] {
            let size = self.any(&[2, 3, 4, 4, 6, 8, 8]);
            self.groups.push((name, size));
        }
        let sizes = self
            .groups
            .iter()
            .map(|(name, size)| format!("{name} = {size}"));
        text += &format!(
            "groups = {{ {} }}\nlinks = [\n",
            Vec::from_iter(sizes).join(", ")
        );
        let groups = self.groups.clone();
        for _ in 0..2 + self.stream.below(4) {
            let (from, _) = self.any(&groups);
            let (to, size) = self.any(&groups);
            let mut degree = self.any(&[1, 1, 2, size.div_ceil(2), size]);
            if self.undirected && from == to {
                degree = size;
            }
            let both = from != to && (self.undirected || self.one_in(8));
            text +=
                &format!("{{ from = '{from}', to = '{to}', degree = {degree}, both = {both} }},\n");
        }
        text + "]\n"
    }

    fn swap(&mut self, layout: &Layout) -> String {
        let mut text = "[swap]\n".to_owned();
        let mut picks = Vec::new();
        let mut edges = Vec::new();
        for number in 0..1 + self.stream.below(4) {
            let name = format!("p{number}");
            let count = self.any(&[1, 1, 1, 2, 2, 3]);
            let (group, _) = self.any_group();
            let ends = ends_of(layout, group);
            let keys = if self.one_in(3) {
                edges.push(name.clone());
                let apart = self.one_in(4);
                format!("link = ['{group}', '{}'], apart = {apart}", self.any(&ends))
            } else {
                self.vertices(group, &ends)
            };
            text += &format!("picks.{name} = {{ count = {count}, {keys} }}\n");
            picks.push(name);
        }
        // Each pick of edges is left once and entered once. Vertices take what is left.
        let vertices = Vec::from_iter(picks.iter().filter(|name| !edges.contains(name)).cloned());
        let mut tails = edges.clone();
        let mut heads = edges;
        for _ in 0..self.stream.below(4) * u32::from(!vertices.is_empty()) {
            tails.push(self.any(&vertices));
            heads.push(self.any(&vertices));
        }
        self.stream.shuffle(&mut heads);
        text += "links = [\n";
        for (from, to) in tails.iter().zip(heads) {
            let way = if self.one_in(6) {
                "tree = 2"
            } else {
                "uneven = true"
            };
            text += &format!("{{ from = '{from}', to = '{to}', {way} }},\n");
        }
        text + "]\n"
    }

    fn vertices(&mut self, group: &str, ends: &[String]) -> String {
        let drop = match self.stream.below(3) {
            0 => return format!("group = '{group}'"),
            1 => "true".to_owned(),
            _ => format!("['{}']", self.any(ends)),
        };
        let mut keys = format!("group = '{group}', drop = {drop}");
        if self.one_in(2) {
            keys += &format!(
                ", heirs = '{}', heirs_each = {}",
                self.any_group().0,
                self.any(&[1, 1, 2])
            );
        }
        keys
    }

    fn promise(&mut self, layout: &Layout) -> Vec<String> {
        let mut parts = Vec::from_iter(self.undirected.then(|| "undirected".to_owned()));
        parts.extend(self.one_in(3).then(|| "sorted".to_owned()));
        for side in Direction::BOTH {
            let most = layout.largest_degree(side).0 + u128::from(self.stream.below(2));
            parts.extend(self.one_in(4).then(|| format!("max-{side}={most}")));
        }
        parts
    }
}

/// The groups that the edges of `group` lead to.
fn ends_of(layout: &Layout, group: &str) -> Vec<String> {
    let name = |position: usize| layout.groups()[position].name.clone();
    let mut ends = Vec::new();
    for link in layout.links() {
        ends.extend((name(link.from) == group).then(|| name(link.to)));
        ends.extend((link.both && name(link.to) == group).then(|| name(link.from)));
    }
    if ends.is_empty() {
        ends.push(group.to_owned());
    }
    ends
}

/// Cases that chance seldom draws: n, the promise, and the file.
const BY_HAND: &[(u64, &str, &str)] = &[
    // Heirs of both ends would inherit the same edge.
    (
        9,
        "undirected",
        "groups = { t = 1, a = 4, b = 4 }
        links = [{ from = 'a', to = 'b', degree = 4, both = true }, { from = 'a', to = 't', both = true }]
        swap.picks.p = { group = 'a', count = 2, drop = ['b'], heirs = 'b' }",
    ),
    // The only edge of a vertex is lost at its other end.
    (
        13,
        "undirected",
        "groups = { t = 1, a = 6, b = 6 }
        links = [{ from = 'a', to = 'b', both = true }, { from = 'a', to = 't', both = true }]
        swap.picks.p = { group = 'a', count = 2, drop = ['b'] }",
    ),
    // Two picked edges share a vertex, which is then linked to itself.
    (
        27,
        "undirected",
        "groups = { t = 1, a = 2, b = 12, c = 12 }
        links = [{ from = 'b', to = 'a', both = true }, { from = 'c', to = 'a', both = true }]
        swap.picks = { p = { link = ['a', 'b'] }, q = { link = ['c', 'a'] } }
        swap.links = [{ from = 'p', to = 'q' }, { from = 'q', to = 'p' }]",
    ),
    // Edges that are apart go to one relay, which any two with one source would spoil.
    (
        31,
        "",
        "groups = { t = 1, a = 12, b = 12, c = 6 }
        links = [{ from = 'a', to = 'b', degree = 6 }, { from = 'c', to = 't' }]
        swap.picks = { p = { link = ['a', 'b'], count = 3, apart = true }, q = { group = 'c' }, r = { group = 'c' } }
        swap.links = [{ from = 'p', to = 'q' }, { from = 'r', to = 'p' }]",
    ),
    // A dangling vertex with other in-edges drops its loop, so that another entry takes that slot.
    (
        15,
        "",
        "groups = { t = 1, a = 4, b = 10 }
        links = [{ from = 'b', to = 'a', degree = 2 }]
        swap.picks = { p = { group = 'a', count = 2, drop = true }, q = { group = 't' } }
        swap.links = [{ from = 'p', to = 'q' }]",
    ),
];

pub(super) fn by_hand() -> Vec<Case> {
    let case = |&(n, promise, keys): &(u64, &str, &str)| {
        let promise = Vec::from_iter(promise.split_whitespace().map(str::to_owned));
        let text = format!("target = 't'\n{keys}\n");
        Case::new(text, n, &promise, Seed(0), DRAWS_BY_HAND).expect(keys)
    };
    BY_HAND.iter().map(case).collect()
}
