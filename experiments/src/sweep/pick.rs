//! How a spec chooses targets.

use anyhow::{Context, Result, bail};
use pprlab_oracle::{Dangling, Loaded, Seed, Solver, Vertex};
use std::collections::BTreeSet;
use std::fmt;

const MOST_RANDOM: u32 = 100_000;

/// One target of a graph.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Pick {
    /// A family's natural target.
    Default,
    Label(String),
    /// The one at this position in a list of distinct random vertices.
    Random(u32),
    /// By PageRank: 0 is the lowest, and 1 the highest.
    Quantile(f64),
}

impl Pick {
    pub(super) fn parse(text: &str) -> Result<Vec<Self>> {
        Ok(match text.split_once(':') {
            None if text == "default" => vec![Self::Default],
            Some(("label", label)) => vec![Self::Label(label.to_owned())],
            Some(("random", count)) => match count.parse() {
                Ok(count @ 1..=MOST_RANDOM) => (0..count).map(Self::Random).collect(),
                _ => bail!("{text:?} needs a count from 1 to {MOST_RANDOM}"),
            },
            Some(("quantile", share)) => match share.parse() {
                Ok(share @ 0.0..=1.0) => vec![Self::Quantile(share)],
                _ => bail!("{text:?} needs a number from 0 to 1"),
            },
            _ => bail!("{text:?} is none of default, label:LABEL, random:COUNT and quantile:Q"),
        })
    }
}

impl fmt::Display for Pick {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Default => f.write_str("default"),
            Self::Label(label) => write!(f, "label:{label}"),
            Self::Random(position) => write!(f, "random#{position}"),
            Self::Quantile(share) => write!(f, "quantile:{share}"),
        }
    }
}

/// Turns picks into vertices, and keeps what several of them share.
pub(super) struct Picker<'a> {
    loaded: &'a Loaded,
    random: Vec<Vertex>,
    by_pagerank: Option<(f64, Vec<Vertex>)>,
}

impl<'a> Picker<'a> {
    pub(super) fn new(loaded: &'a Loaded) -> Self {
        Self {
            loaded,
            random: Vec::new(),
            by_pagerank: None,
        }
    }

    pub(super) fn vertex(&mut self, pick: &Pick, alpha: f64) -> Result<Vertex> {
        let graph = &self.loaded.graph;
        match *pick {
            Pick::Default => self
                .loaded
                .target
                .context("the graph has no default target, so `targets` must choose others"),
            Pick::Label(ref label) => Ok(graph.vertex(label)?),
            Pick::Random(position) => {
                if self.random.is_empty() {
                    self.random = distinct(graph.n());
                }
                let found = self.random.get(position as usize).copied();
                found.with_context(|| format!("the graph has only {} vertices", graph.n()))
            }
            Pick::Quantile(share) => {
                let order = match &mut self.by_pagerank {
                    Some((known, order)) if *known == alpha => order,
                    slot => {
                        let scores = Solver::new(alpha)?
                            .pagerank(graph, Dangling::SelfLoop)?
                            .scores;
                        let mut order: Vec<Vertex> = (0..graph.n()).collect();
                        // Single precision makes ties go by id, whatever the solver's last bits.
                        order.sort_by_key(|&v| (scores[v as usize] as f32).to_bits());
                        &slot.insert((alpha, order)).1
                    }
                };
                Ok(order[(share * f64::from(graph.n() - 1)).round() as usize])
            }
        }
    }
}

/// The draw ignores `--seed`, so that fresh seeds measure the same instances and can be compared.
fn distinct(n: u32) -> Vec<Vertex> {
    let (mut stream, mut seen) = (Seed(0).stream("sweep targets", 0), BTreeSet::new());
    let fresh = std::iter::repeat_with(|| stream.below(n)).filter(|&v| seen.insert(v));
    fresh.take(n.min(MOST_RANDOM) as usize).collect()
}
