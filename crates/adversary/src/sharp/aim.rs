//! Twins that are just far enough from G for an estimator's usual answers to be wrong.

use super::donors::{self, Donor};
use super::observe::{Observed, Part};
use crate::bound::search::anchors::{self, Anchor, Way};
use crate::bound::search::heirs;
use crate::bound::search::supply::Supply;
use crate::twin::{Editor, Key, Parts, Side, Twin, has_edge};
use pprlab_oracle::Direction::{In, Out};
use pprlab_oracle::{Kind, Vertex};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

/// The shares of the runs that may ask about the anchor. Each gives the best anchor within it.
const ANCHOR_SHARES: [f64; 6] = [1.0, 0.45, 0.3, 0.15, 0.05, 0.0];
/// The shares of the estimates that a twin is to make wrong.
const WRONG_SHARES: [f64; 3] = [1.0, 0.9, 0.6];
/// A twin is given up once fewer than exp(-this) of the runs would miss its donors.
const HOPELESS: f64 = 2.0;
/// The width to which a twin's pi(t) is measured, as a share of the change that it needs.
const PRECISION: f64 = 0.04;

pub(super) struct Candidate {
    pub(super) parts: Parts,
    pub(super) twin: Twin,
    /// Holds its pi(t).
    pub(super) interval: [f64; 2],
}

struct Aim<'a> {
    supply: &'a Supply<'a>,
    /// Every vertex, the least read and least useful first.
    helpers: Vec<Vertex>,
}

/// Several anchors times several goals, rising and falling. The first is built however surely it is
/// seen, for an estimator that asks much and uses little of it.
pub(super) fn candidates(supply: &Supply<'_>, observed: &Observed, factor: f64) -> Vec<Candidate> {
    let (pi, graph) = (supply.gauge.instance.pi(), supply.graph);
    let seen = |v| {
        observed.reads(v, Part::Either) as f64 / observed.runs()
            + observed.share(Key::Degree(In, v))
    };
    let mut helpers = Vec::from_iter(0..graph.n());
    helpers.sort_by_cached_key(|&v| [seen(v), supply.mass(v)].map(|x| (x as f32).to_bits()));
    let sink = helpers
        .iter()
        .copied()
        .find(|&v| supply.value(v) <= pi / 100.0)
        .or_else(|| {
            helpers
                .iter()
                .copied()
                .find(|&v| v != supply.gauge.instance.target())
        });
    let aim = Aim { supply, helpers };

    let mut estimates = observed.estimates.clone();
    estimates.sort_by(f64::total_cmp);
    let at = |share: f64| estimates[(share * (estimates.len() - 1) as f64).round() as usize];
    let goals = |of: &dyn Fn(f64) -> f64| {
        let mut goals = Vec::from(WRONG_SHARES.map(of));
        goals.dedup_by(|a, b| (*a / *b - 1.0).abs() < 0.01);
        goals
    };
    let margin = factor * (1.0 + 1e-6);
    let rises = [
        vec![pi * margin * margin],
        goals(&|share| at(share) * margin),
    ]
    .concat();
    let falls = [
        vec![pi / margin / margin],
        goals(&|share| at(1.0 - share) / margin),
    ]
    .concat();

    let all = donors::all(supply, observed);
    let rising = donors::ranked(&all, |donor| donor.given.size);
    let falling = donors::ranked(&all, |donor| donor.given.size * donor.given.value);
    let mut tries = Vec::new();
    for anchor in rarely_asked(supply, observed) {
        let goals = rises
            .iter()
            .filter(|&&goal| goal > pi && goal < anchor.worth);
        tries.extend(goals.map(|&goal| (anchor, Side::Above(goal), &rising)));
    }
    // A sink that can reach t is first turned into a self-loop.
    if let Some(y) = sink {
        let way = if supply.value(y) > pi / 100.0 {
            Way::Looped
        } else {
            Way::Direct
        };
        let goals = falls.iter().filter(|&&goal| goal > 0.0 && goal < pi);
        tries.extend(
            goals.map(|&goal| (Anchor { y, way, worth: 0.0 }, Side::Below(goal), &falling)),
        );
    }
    // Where most vertices point to one, its in-edges find no heirs, and deleting them may go unseen.
    let crowded =
        graph.kind() == Kind::Simple && (0..graph.n()).any(|v| graph.degree(In, v) > graph.n() / 2);
    let cuts = &[false, true][..1 + usize::from(crowded)];
    let tries: Vec<_> = tries
        .into_iter()
        .flat_map(|one| cuts.iter().map(move |&cut| (one, cut)))
        .collect();
    let build = |(index, ((anchor, goal, donors), cut)): (usize, ((_, _, &Vec<Donor>), _))| {
        let most = if index == 0 { f64::INFINITY } else { HOPELESS };
        let attempt = |frugal| {
            aim.build(
                aim.start(anchor, cut)?,
                anchor.worth,
                goal,
                donors,
                (most, frugal),
            )
        };
        attempt(index > 0).or_else(|| attempt(false))
    };
    tries
        .into_par_iter()
        .enumerate()
        .filter_map(build)
        .collect()
}

/// For each of the shares, the anchor of most worth that no more of the runs ask about.
fn rarely_asked(supply: &Supply<'_>, observed: &Observed) -> Vec<Anchor> {
    let editor = Editor {
        graph: supply.graph.clone(),
        kept: Vec::new(),
    };
    let share = |anchor: &Anchor| match anchor.way {
        Way::Direct | Way::Looped => observed.share(Key::Degree(In, anchor.y)),
        Way::Through(x) => {
            observed.share(Key::Degree(In, x))
                + f64::from(observed.reads(x, Part::Either)) / observed.runs()
        }
        Way::Slot(slot) => {
            let (y, x) = (
                anchor.y,
                supply.graph.neighbours(In, anchor.y)[slot as usize],
            );
            let keys = [
                Key::Neighbour(In, y, slot),
                Key::Neighbour(Out, x, editor.mirror(In, y, slot)),
                Key::Adjacent(x.min(y), x.max(y)),
            ];
            // A source that points to nearly all has no collector to turn to.
            let full = supply.graph.kind() == Kind::Simple
                && supply.graph.degree(Out, x) + 8 > supply.graph.n();
            keys.map(|key| observed.share(key)).iter().sum::<f64>() + f64::from(full)
        }
    };
    let column = supply.gauge.instance.column();
    let mut ranking = column.ranking(column.pi());
    ranking.sort_by_key(|&v| (!(supply.value(v) as f32).to_bits(), v));
    let (mut found, mut allowed) = (Vec::new(), &ANCHOR_SHARES[..]);
    for anchor in ranking.into_iter().flat_map(|y| anchors::at(supply, y)) {
        let met = allowed
            .iter()
            .take_while(|&&most| share(&anchor) <= most)
            .count();
        found.extend((met > 0).then_some(anchor));
        allowed = &allowed[met..];
        if allowed.is_empty() {
            break;
        }
    }
    found
}

impl Aim<'_> {
    /// The anchor's own parts, and an editor that keeps its edge.
    fn start(&self, anchor: Anchor, cut: bool) -> Option<(Editor, Parts)> {
        let (graph, y) = (self.supply.graph, anchor.y);
        let (mut editor, mut parts) = (
            Editor {
                graph: graph.clone(),
                kept: Vec::new(),
            },
            Parts {
                y,
                cut,
                ..Parts::default()
            },
        );
        match anchor.way {
            Way::Direct => {}
            Way::Looped => parts.whole.push(y),
            Way::Through(x) => parts.collector = Some(x),
            Way::Slot(slot) => {
                let x = graph.neighbours(In, y)[slot as usize];
                let suits = |&u: &Vertex| {
                    u != x && u != y && !has_edge(graph, x, u) && !has_edge(graph, u, y)
                };
                (parts.collector, parts.slot) =
                    (Some(self.helpers.iter().copied().find(suits)?), Some(slot));
                editor.kept.push((x, editor.mirror(In, y, slot)));
            }
        }
        Some((editor, parts))
    }

    /// Adds `donors` in order until pi(t) passes `goal`, or their cost passes `most`. If `frugal`, it
    /// skips those that are far too large, and so seen more often than the goal calls for.
    fn build(
        &self,
        (editor, mut parts): (Editor, Parts),
        worth: f64,
        goal: Side,
        donors: &[Donor],
        (most, frugal): (f64, bool),
    ) -> Option<Candidate> {
        let gauge = self.supply.gauge;
        let (need, sign) = (
            goal.shortfall([gauge.instance.pi(); 2]),
            if worth > 0.0 { 1.0 } else { -1.0 },
        );
        let gain = |donor: &Donor| sign * donor.given.size * (worth - donor.given.value);
        let mut used: FxHashSet<_> = [parts.y].into_iter().chain(parts.collector).collect();
        let (mut donors, mut wanted, mut gained, mut cost) = (donors.iter(), need, 0.0, 0.0);
        for round in 0..12 {
            while gained < wanted {
                let donor = donors.next()?;
                let wasteful = gain(donor) > 3.0 * wanted && donor.cost > 0.05 && frugal;
                if gain(donor) > 0.0 && !wasteful && used.insert(donor.vertex) {
                    parts.donors(donor.gift).push(donor.vertex);
                    (gained, cost) = (gained + gain(donor), cost + donor.cost);
                }
                if cost > most {
                    return None;
                }
            }
            let free = self
                .helpers
                .iter()
                .copied()
                .filter(|helper| !used.contains(helper));
            heirs::choose(self.supply, &editor, &mut parts, free);
            used.extend(&parts.heirs);
            let twin = editor.apply(&parts).ok()?;
            let interval = gauge.measure(&twin, |[low, high]| high - low <= PRECISION * need);
            let shortfall = goal.shortfall(interval);
            if shortfall < 0.0 {
                return Some(Candidate {
                    parts,
                    twin,
                    interval,
                });
            }
            wanted = gained
                * (1.0
                    + (1.2 * shortfall / (need - shortfall).max(0.3 * need))
                        .max(0.01 * 1.5f64.powi(round)));
        }
        None
    }
}
