//! Real twins of a stored graph, drawn as a swap says. `docs/proofs.md` has the five steps.

use super::lists::{Closed, Lists, Member};
use super::outline::Outline;
use super::recipe::{NewLink, Place, Swap};
use super::rung::ProvedSize;
use crate::error::{Error, Result};
use crate::twin::{Change, Changes, Twin};
use pprlab_oracle::Direction::{In, Out};
use pprlab_oracle::blueprint::Layout;
use pprlab_oracle::{Graph, Slot, Stream, Vertex};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

/// A stored graph, and the swap to draw its twins by.
pub struct Urn {
    graph: Graph,
    outline: Outline,
    swap: Swap,
    /// By vertex.
    group_of: Vec<usize>,
    /// By group.
    members: Vec<Vec<Vertex>>,
}

/// A vertex that gives up edges.
struct Dropper<'a> {
    links: &'a [usize],
    heirs: Vec<Vertex>,
}

/// What the picks have drawn.
#[derive(Default)]
struct Drawn<'a> {
    /// By pick, its members as tails and as heads.
    tails: BTreeMap<usize, Vec<Member>>,
    heads: BTreeMap<usize, Vec<Member>>,
    droppers: BTreeMap<Vertex, Dropper<'a>>,
    busy: FxHashSet<Vertex>,
}

impl Urn {
    /// Stores the graph of `layout`, for which [`prove`](super::prove) gave `size`.
    ///
    /// # Errors
    /// As [`Layout::store`], and [`Error::Oracle`] if `size` has no swap or does not go with `layout`.
    pub fn new(layout: &Layout, size: &ProvedSize) -> Result<Self> {
        let outline = &size.outline;
        let sizes = layout.groups().iter().map(|group| group.size);
        if size.twin_pi.is_none() || !sizes.eq(outline.groups.iter().map(|group| group.size)) {
            return Err(Error::parameter("there is no swap to draw at this size"));
        }
        let mut graph = layout.store()?.graph;
        if outline.sorted {
            graph = graph.with_sorted_in_lists()?;
        }
        let wired = layout.wire()?;
        let group_of = Vec::from_iter((0..graph.n()).map(|v| wired.group_of(v)));
        let mut members = vec![Vec::new(); outline.groups.len()];
        for (v, &group) in (0..).zip(&group_of) {
            members[group].push(v);
        }
        Ok(Self {
            graph,
            outline: outline.clone(),
            swap: size.swap.clone(),
            group_of,
            members,
        })
    }

    /// G. Under `sorted`, its in-lists are in that order.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    #[cfg(test)]
    pub(super) fn group_of(&self, v: Vertex) -> usize {
        self.group_of[v as usize]
    }

    /// One draw, or `None` if it has a parallel edge.
    ///
    /// # Errors
    /// [`Error::Invariant`] for a bug.
    pub fn draw(&self, stream: &mut Stream) -> Result<Option<Twin>> {
        let mut drawn = Drawn::default();
        self.pick_vertices(&mut drawn, stream);
        self.pick_edges(&mut drawn, stream);

        let mut lists = Lists::new(&self.graph);
        self.hand_over(&drawn, &mut lists);
        for &NewLink { from, to } in &self.swap.new_links {
            let edges = drawn.tails[&from].len().max(drawn.heads[&to].len());
            let tails = dealt(&drawn.tails[&from], edges, stream);
            let heads = dealt(&drawn.heads[&to], edges, stream);
            for (tail, head) in tails.into_iter().zip(heads) {
                lists.add_edge(tail, head);
                if self.outline.undirected {
                    lists.add_edge(head, tail);
                }
            }
        }
        let mut lists = lists.closed();
        if self.outline.sorted {
            self.sort(&mut lists);
        }
        self.twin(&lists)
    }

    fn any_of(&self, group: usize, stream: &mut Stream) -> Vertex {
        let members = &self.members[group];
        members[stream.below(members.len() as u32) as usize]
    }

    fn pick_vertices<'a>(&'a self, drawn: &mut Drawn<'a>, stream: &mut Stream) {
        let mut taken = FxHashSet::default();
        let mut fresh = |group| loop {
            let v = self.any_of(group, stream);
            if taken.insert(v) {
                return v;
            }
        };
        for (position, pick) in self.swap.picks.iter().enumerate() {
            let Place::Vertices {
                group,
                drop,
                heirs,
                heirs_each,
            } = &pick.place
            else {
                continue;
            };
            let mut members = Vec::new();
            for _ in 0..pick.count {
                let vertex = fresh(*group);
                let replaces = None;
                members.push(Member { vertex, replaces });
                if !drop.is_empty() {
                    let homes = heirs
                        .iter()
                        .flat_map(|&home| (0..*heirs_each).map(move |_| home));
                    let heirs = Vec::from_iter(homes.map(&mut fresh));
                    drawn.busy.extend(heirs.iter().chain([&vertex]));
                    drawn
                        .droppers
                        .insert(vertex, Dropper { links: drop, heirs });
                }
            }
            drawn.tails.insert(position, members.clone());
            drawn.heads.insert(position, members);
        }
    }

    fn pick_edges(&self, drawn: &mut Drawn<'_>, stream: &mut Stream) {
        let undirected = self.outline.undirected;
        let mut taken = FxHashSet::default();
        for (position, pick) in self.swap.picks.iter().enumerate() {
            let Place::Edges { link, apart } = pick.place else {
                continue;
            };
            let link = self.outline.links[link];
            let mut sources = FxHashSet::default();
            let mut old_ends = FxHashSet::default();
            let mut count = 0;
            while count < pick.count {
                let source = self.any_of(link.from, stream);
                let ends = self.graph.neighbours(Out, source).iter();
                let ends = Vec::from_iter(ends.filter(|&&v| self.group_of[v as usize] == link.to));
                let end = *ends[stream.below(ends.len() as u32) as usize];
                let is_barred = drawn.busy.contains(&source)
                    || undirected && (drawn.busy.contains(&end) || taken.contains(&(end, source)));
                let touches = apart && (sources.contains(&source) || old_ends.contains(&end));
                if !is_barred && !touches && taken.insert((source, end)) {
                    sources.insert(source);
                    old_ends.insert(end);
                    let member = |vertex, other| Member {
                        vertex,
                        replaces: Some(other),
                    };
                    drawn
                        .tails
                        .entry(position)
                        .or_default()
                        .push(member(source, end));
                    drawn
                        .heads
                        .entry(position)
                        .or_default()
                        .push(member(end, source));
                    count += 1;
                }
            }
        }
    }

    /// Cuts the dropped edges, and gives each to an heir if one can take it.
    fn hand_over(&self, drawn: &Drawn<'_>, lists: &mut Lists<'_>) {
        let undirected = self.outline.undirected;
        let drops = |source: Vertex, end: Vertex| {
            let mut links = drawn
                .droppers
                .get(&source)
                .into_iter()
                .flat_map(|it| it.links);
            links.any(|&link| self.outline.links[link].to == self.group_of[end as usize])
        };
        let mut orphans = Vec::new();
        for &source in drawn.droppers.keys() {
            for &end in self.graph.neighbours(Out, source) {
                if drops(source, end) {
                    lists.cut(source, end);
                    if undirected {
                        lists.cut(end, source);
                    }
                    if !undirected || !drops(end, source) {
                        orphans.push((source, end));
                    }
                }
            }
        }
        for (source, end) in orphans {
            let mut heirs = drawn.droppers[&source].heirs.iter().copied();
            let Some(heir) = heirs.find(|&heir| !lists.has_edge(heir, end)) else {
                continue;
            };
            let head = Member {
                vertex: end,
                replaces: Some(source),
            };
            // An heir that is the end itself gets a loop, in the slots of the dropped edge.
            let is_loop = undirected && heir == end;
            let tail = Member {
                vertex: heir,
                replaces: is_loop.then_some(source),
            };
            lists.add_edge(tail, head);
            if undirected && !is_loop {
                lists.add_edge(head, tail);
            }
        }
    }

    /// Sorts each in-list again that has changed, or that holds a vertex whose out-list has.
    fn sort(&self, lists: &mut Closed) {
        let sources = lists.iter().filter(|((side, _), _)| *side == Out);
        let degrees: FxHashMap<_, _> = sources
            .clone()
            .map(|(&(_, v), list)| (v, list.len()))
            .collect();
        for end in Vec::from_iter(sources.flat_map(|(_, list)| list.iter().copied())) {
            let original = || self.graph.neighbours(In, end).to_vec();
            lists.entry((In, end)).or_insert_with(original);
        }
        let degree = |&v: &Vertex| {
            degrees
                .get(&v)
                .copied()
                .unwrap_or(self.graph.degree(Out, v) as usize)
        };
        for (_, list) in lists.iter_mut().filter(|((side, _), _)| *side == In) {
            list.sort_by_key(degree);
        }
    }

    fn twin(&self, lists: &Closed) -> Result<Option<Twin>> {
        let mut changes = Changes::default();
        for (&(side, owner), list) in lists {
            if FxHashSet::from_iter(list).len() < list.len() {
                return Ok(None);
            }
            let old = self.graph.neighbours(side, owner);
            for index in (0..old.len().max(list.len())).filter(|&i| old.get(i) != list.get(i)) {
                let probability = None;
                changes.side_mut(side).push(Change {
                    owner,
                    index: index as u32,
                    new: list.get(index).map(|&vertex| Slot {
                        vertex,
                        probability,
                    }),
                });
            }
        }
        Twin::new(&self.graph, changes)
            .map(Some)
            .map_err(Error::Invariant)
    }
}

/// `count` ends in a uniform order, which the `members` share as evenly as can be.
fn dealt(members: &[Member], count: usize, stream: &mut Stream) -> Vec<Member> {
    let mut members = members.to_vec();
    stream.shuffle(&mut members);
    let mut ends = Vec::from_iter(members.into_iter().cycle().take(count));
    stream.shuffle(&mut ends);
    ends
}
