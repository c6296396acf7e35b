//! From the parts of a twin to its slots.

use super::changes::{Change, Twin, has_edge};
use super::parts::{Editor, Parts};
use pprlab_oracle::Direction::{self, In, Out};
use pprlab_oracle::{Access, Graph, Kind, Slot, Vertex};
use rustc_hash::FxHashMap;

/// What a donor on a weighted graph leaves to its old edges.
const REMAINDER: f64 = 1.0 / (1 << 20) as f64;

/// The new out-lists, and what they do to the in-lists.
type Draft = (Vec<(Vertex, Vec<Slot>)>, Vec<Arrival>);

/// What a twin does to the in-lists: the list, the slot unless it is added, the entry unless it goes.
type Arrival = (Vertex, Option<u32>, Option<Slot>);

fn plain(vertex: Vertex) -> Slot {
    Slot {
        vertex,
        probability: None,
    }
}

impl Editor {
    /// The slot at the other end of the edge in slot `index` of one of `v`'s lists.
    pub(crate) fn mirror(&self, side: Direction, v: Vertex, index: u32) -> u32 {
        let copy = |side, v, index| match self.graph.kind() {
            Kind::Multi => self.graph.copy_number(side, v, index).unwrap_or(0),
            Kind::Simple | Kind::Weighted => 0,
        };
        let (end, own) = (
            self.graph.neighbours(side, v)[index as usize],
            copy(side, v, index),
        );
        let list = self.graph.neighbours(side.reverse(), end);
        let is_it =
            |&at: &u32| list.get(at as usize) == Some(&v) && copy(side.reverse(), end, at) == own;
        // The first guess is right unless G was itself rewired.
        let guess = list.partition_point(|&u| u < v) as u32 + own;
        [guess]
            .into_iter()
            .chain(0..list.len() as u32)
            .find(is_it)
            .unwrap_or(0)
    }

    /// The twin that `parts` describe, or why they describe no graph of G's kind.
    pub(crate) fn apply(&self, parts: &Parts) -> Result<Twin, String> {
        let (graph, targets) = (&self.graph, parts.targets());
        let mut named: Vec<_> = parts
            .givers(&targets)
            .map(|giver| giver.0)
            .chain(parts.heirs.iter().copied())
            .collect();
        named.sort_unstable();
        if named.last().is_some_and(|&last| last >= graph.n()) || parts.y >= graph.n() {
            return Err("it names something that is no vertex".to_owned());
        }
        if let Some(pair) = named.windows(2).find(|pair| pair[0] == pair[1]) {
            return Err(format!("it gives vertex {} two parts", pair[0]));
        }
        let (lists, arrivals) = match graph.kind() {
            Kind::Weighted => self.reweigh(parts, &targets),
            Kind::Simple | Kind::Multi => self.rewire(parts, &targets)?,
        };
        let mut outgoing = Vec::new();
        lists
            .into_iter()
            .for_each(|(u, list)| compare(graph, Out, u, &list, &mut outgoing));
        Twin::new(graph, [self.settle(arrivals), outgoing])
    }

    fn reweigh(&self, parts: &Parts, targets: &[Vertex]) -> Draft {
        let (mut lists, mut arrivals) = (Vec::new(), Vec::new());
        for (u, _, to) in parts.givers(targets) {
            let mut ends: Vec<_> = self
                .graph
                .slots(Out, u)
                .map(|slot| (slot.vertex, slot.probability.unwrap_or(0.0)))
                .collect();
            let degree = ends.len() as u32;
            ends.extend((!has_edge(&self.graph, u, to[0])).then_some((to[0], 0.0)));
            let list = (0..).zip(ends).map(|(index, (vertex, p))| {
                let probability =
                    Some(p * REMAINDER + f64::from(vertex == to[0]) * (1.0 - REMAINDER));
                let place = (index < degree).then(|| self.mirror(Out, u, index));
                arrivals.extend((probability != Some(p)).then_some((
                    vertex,
                    place,
                    Some(Slot {
                        vertex: u,
                        probability,
                    }),
                )));
                Slot {
                    vertex,
                    probability,
                }
            });
            lists.push((u, list.collect()));
        }
        (lists, arrivals)
    }

    fn rewire(&self, parts: &Parts, targets: &[Vertex]) -> Result<Draft, String> {
        let (graph, mut arrivals) = (&self.graph, Vec::new());
        let (mut lists, own) = (FxHashMap::default(), |u| graph.neighbours(Out, u).to_vec());
        let mut place = parts.slot;
        if let Some((slot, collector)) = parts.slot.zip(parts.collector) {
            let x = *graph
                .neighbours(In, parts.y)
                .get(slot as usize)
                .ok_or("y has no such slot")?;
            lists.entry(x).or_insert_with(|| own(x))[self.mirror(In, parts.y, slot) as usize] =
                collector;
            arrivals.push((collector, None, Some(plain(x))));
        }
        let (mut tried, mut inherited) = (FxHashMap::<Vertex, usize>::default(), Vec::new());
        for giver @ (u, ..) in parts.givers(targets) {
            let release = |index, end| {
                let next = tried.entry(end).or_default();
                let heir = match graph.kind() {
                    Kind::Multi => parts.heirs.first(),
                    _ => parts.heirs[*next..]
                        .iter()
                        .inspect(|_| *next += 1)
                        .find(|&&heir| !has_edge(graph, heir, end)),
                };
                let goes = heir.is_some() || parts.cut;
                arrivals.extend(goes.then(|| {
                    (
                        end,
                        Some(self.mirror(Out, u, index)),
                        heir.copied().map(plain),
                    )
                }));
                inherited.extend(heir.map(|&heir| (heir, end)));
                goes
            };
            for end in self.give(
                giver,
                parts.cut,
                lists.entry(u).or_insert_with(|| own(u)),
                release,
            ) {
                arrivals.push((
                    end,
                    place.take_if(|_| Some(u) == parts.collector),
                    Some(plain(u)),
                ));
            }
        }
        inherited
            .into_iter()
            .for_each(|(heir, end)| lists.entry(heir).or_insert_with(|| own(heir)).push(end));
        let lists = lists
            .into_iter()
            .map(|(u, list)| (u, list.into_iter().map(plain).collect()));
        Ok((lists.collect(), arrivals))
    }

    /// The changes to the in-lists. The last entry of a list takes the place of one that is deleted.
    fn settle(&self, mut arrivals: Vec<Arrival>) -> Vec<Change> {
        arrivals.sort_by_key(|arrival| arrival.0);
        let mut changes = Vec::with_capacity(arrivals.len());
        for same in arrivals.chunk_by(|a, b| a.0 == b.0) {
            let (owner, mut end) = (same[0].0, self.graph.degree(In, same[0].0)..);
            let placed = same.iter().map(|&(_, index, new)| Change {
                owner,
                index: index.or_else(|| end.next()).unwrap_or(0),
                new,
            });
            if same.iter().all(|arrival| arrival.2.is_some()) {
                changes.extend(placed);
                continue;
            }
            let mut list: Vec<_> = self.graph.slots(In, owner).map(Some).collect();
            for change in placed {
                list.resize(list.len().max(change.index as usize + 1), None);
                list[change.index as usize] = change.new;
            }
            for index in (0..list.len()).rev() {
                if list[index].is_none() {
                    list.swap_remove(index);
                }
            }
            compare(
                &self.graph,
                In,
                owner,
                &Vec::from_iter(list.into_iter().flatten()),
                &mut changes,
            );
        }
        changes
    }
}

/// Adds the slots in which `list` differs from the one that `owner` has in G.
fn compare(
    graph: &Graph,
    side: Direction,
    owner: Vertex,
    list: &[Slot],
    changes: &mut Vec<Change>,
) {
    let mut old = graph.slots(side, owner);
    for index in 0..old.len().max(list.len()) {
        let new = list.get(index).copied();
        changes.extend((new != old.next()).then_some(Change {
            owner,
            index: index as u32,
            new,
        }));
    }
}
