//! What an estimator asks on G, run by run.

use crate::error::Result;
use crate::twin::{Key, Twin, has_edge};
use pprlab_oracle::Direction::{In, Out};
use pprlab_oracle::{Graph, Seed, Vertex};
use pprlab_query::{Answer, Record, Run, Runner};

/// No further seeds are run once this many distinct queries are held. An estimator that asks so
/// much shows its habits in a few runs.
const MOST_KEYS: usize = 1 << 21;
const BATCH: usize = 20;

/// Which part of a vertex's out-list a query reads.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Part {
    Degree,
    Slots,
    Either,
}

#[derive(Default)]
pub(super) struct Observed {
    pub(super) seeds: Vec<Seed>,
    pub(super) estimates: Vec<f64>,
    /// The sums of queries, visited vertices and visited pairs.
    totals: [usize; 3],
    /// Each distinct query of each run, with the run's position, sorted.
    asked: Vec<(u128, u32)>,
    /// For each vertex, the runs that read each [`Part`] of it.
    reads: Vec<[u32; 3]>,
}

impl Observed {
    pub(super) fn new(runner: &Runner<'_>, graph: &Graph, seeds: &[Seed]) -> Result<Self> {
        let mut observed = Self {
            reads: vec![[0; 3]; graph.n() as usize],
            ..Self::default()
        };
        for batch in seeds.chunks(BATCH) {
            if observed.asked.len() > MOST_KEYS {
                break;
            }
            let digest = |run: Run| {
                let keys = run
                    .transcript
                    .iter()
                    .flatten()
                    .filter_map(|exchange| Key::of(exchange.0));
                let visits = run
                    .visits
                    .as_ref()
                    .map_or([0; 2], |v| [v.vertices().len(), v.pair_count()]);
                let totals = [run.queries as usize, visits[0], visits[1]];
                Ok((
                    run.estimate.value,
                    totals,
                    distinct(keys.map(Key::rank).collect()),
                    reads(graph, &run),
                ))
            };
            for (estimate, totals, keys, reads) in runner.map(batch, Record::Transcript, digest)? {
                let position = observed.estimates.len() as u32;
                observed.estimates.push(estimate);
                observed.totals = [0, 1, 2].map(|which| observed.totals[which] + totals[which]);
                observed
                    .asked
                    .extend(keys.into_iter().map(|key| (key, position)));
                reads
                    .into_iter()
                    .for_each(|(v, part)| observed.reads[v as usize][part as usize] += 1);
            }
            observed.seeds.extend(batch);
        }
        observed.asked.sort_unstable();
        Ok(observed)
    }

    pub(super) fn runs(&self) -> f64 {
        self.seeds.len() as f64
    }

    /// The mean numbers of queries, visited vertices and visited pairs.
    pub(super) fn means(&self) -> [f64; 3] {
        self.totals.map(|total| total as f64 / self.runs())
    }

    pub(super) fn reads(&self, v: Vertex, part: Part) -> u32 {
        self.reads[v as usize][part as usize]
    }

    fn askers(&self, key: Key) -> impl Iterator<Item = usize> {
        let rank = key.rank();
        let rest = &self.asked[self.asked.partition_point(|entry| entry.0 < rank)..];
        rest.iter()
            .take_while(move |entry| entry.0 == rank)
            .map(|entry| entry.1 as usize)
    }

    /// The share of the runs that ask `key`.
    pub(super) fn share(&self, key: Key) -> f64 {
        self.askers(key).count() as f64 / self.runs()
    }

    /// For each run, whether it asked something that `twin` answers differently.
    pub(super) fn notices(&self, twin: &Twin) -> Vec<bool> {
        let mut noticed = vec![false; self.seeds.len()];
        twin.differences(|key| self.askers(key).for_each(|run| noticed[run] = true));
        noticed
    }
}

fn distinct<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    items.sort_unstable();
    items.dedup();
    items
}

/// The out-lists that a run has read. An in-slot shows an edge of its source too.
fn reads(graph: &Graph, run: &Run) -> Vec<(Vertex, Part)> {
    let mut found = Vec::new();
    let mut read = |v, part| found.extend([(v, part), (v, Part::Either)]);
    for &(query, answer) in run.transcript.iter().flatten() {
        match (Key::of(query), answer) {
            (Some(Key::Degree(Out, v)), _) => read(v, Part::Degree),
            (Some(Key::Neighbour(Out, v, _) | Key::Step(v)), _) => read(v, Part::Slots),
            (Some(Key::Neighbour(In, ..)), Answer::Number(v) | Answer::Weighted(v, _)) => {
                read(v, Part::Slots)
            }
            (Some(Key::Adjacent(u, v)), _) => {
                let edges = [(u, v), (v, u)]
                    .into_iter()
                    .filter(|&(u, v)| has_edge(graph, u, v));
                edges.for_each(|(source, _)| read(source, Part::Slots));
            }
            _ => {}
        }
    }
    distinct(found)
}
