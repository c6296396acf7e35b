//! Handing donors to one anchor after another.
//!
//! A twin first gets what the forecast says that it needs. The gauge then measures it, and it is
//! topped up until it passes. Several twins are measured at once, in batches whose size does not
//! depend on the threads.

use super::anchors::{self, Anchor, Way};
use super::heirs;
use super::pool::{Offer, Pool};
use super::supply::Supply;
use crate::twin::{Editor, Parts, Side, has_edge};
use crate::verify::Progress;
use pprlab_oracle::Direction::In;
use rayon::prelude::*;
use std::collections::BTreeSet;

/// The width to which a twin's pi(t) is measured, as a share of what it must gain.
const PRECISION: f64 = 0.1;
const TOP_UPS: i32 = 8;
/// The search ends after this many twins in a row have failed.
const FAILURES: usize = 12;

/// A twin under construction.
struct Draft {
    anchor: Anchor,
    parts: Parts,
    /// The size of its gifts, by the forecast.
    size: f64,
    /// The offers that it took, and the other halves of their vertices.
    taken: Vec<Offer>,
    left: Vec<Offer>,
}

pub(super) struct Packing<'a> {
    supply: &'a Supply<'a>,
    editor: Editor,
    anchors: std::vec::IntoIter<Anchor>,
    pool: Pool,
    relays: usize,
    /// The value that pi(t) must pass, and the gain that this takes.
    goal: Side,
    gain: f64,
    /// How many times its forecast a twin has lately needed.
    correction: f64,
}

/// By how much pi(t) must rise. The checker solves G by another method, so there is a margin.
pub(super) fn gain(supply: &Supply<'_>, factor: f64) -> f64 {
    let pi = supply.gauge.instance.pi();
    supply.gauge.apart(factor)[0].shortfall([pi; 2]) * (1.0 + 1e-4) + 1e-7 * pi
}

impl<'a> Packing<'a> {
    pub(super) fn new(supply: &'a Supply<'a>, factor: f64, relays: usize) -> Self {
        let pi = supply.gauge.instance.pi();
        let gain = gain(supply, factor);
        let (editor, anchors) = anchors::plan(supply, gain, relays);
        let own = |looped: bool| {
            let entry = |anchor: &Anchor| match anchor.way {
                Way::Direct => (!looped).then_some(anchor.y),
                Way::Looped => looped.then_some(anchor.y),
                Way::Through(x) => looped.then_some(x),
                Way::Slot(_) => None,
            };
            anchors.iter().filter_map(entry).collect::<BTreeSet<_>>()
        };
        let worth = anchors
            .get(anchors.len() * 2 / 3)
            .map_or(1.0, |anchor| anchor.worth);
        let pool = Pool::new(supply, &editor, relays, worth, [&own(false), &own(true)]);
        Self {
            supply,
            editor,
            anchors: anchors.into_iter(),
            pool,
            relays,
            goal: Side::Above(pi + gain),
            gain,
            correction: 1.0,
        }
    }

    /// How many twins there would be if the forecast were right.
    pub(super) fn forecast(mut self) -> usize {
        let mut count = 0;
        while let Some(draft) = self.draft() {
            count += usize::from(draft.size >= self.need(draft.anchor));
            draft.left.into_iter().for_each(|half| self.pool.put(half));
        }
        count
    }

    pub(super) fn build(
        mut self,
        expected: usize,
        progress: &dyn Progress,
    ) -> (Editor, Vec<Parts>) {
        let (mut twins, mut failures) = (Vec::new(), 0);
        while failures < FAILURES {
            // Towards the end, twins of one batch would take each other's last donors.
            let count =
                (expected.saturating_sub(twins.len()) / 16).clamp(1, 2 + twins.len().min(62));
            let batch: Vec<_> = std::iter::from_fn(|| self.draft()).take(count).collect();
            if batch.is_empty() {
                break;
            }
            for (draft, passed) in self.finish(batch) {
                // A twin that failed gives its offers back, but not both halves of one vertex.
                let spare = if passed { draft.left } else { draft.taken };
                spare.into_iter().for_each(|offer| self.pool.put(offer));
                failures = if passed { 0 } else { failures + 1 };
                twins.extend(passed.then_some(draft.parts).inspect(|_| progress.step()));
            }
        }
        (self.editor, twins)
    }

    /// The size that the forecast asks for.
    fn need(&self, anchor: Anchor) -> f64 {
        self.gain / anchor.worth
    }

    /// A draft for the next anchor that can have one.
    fn draft(&mut self) -> Option<Draft> {
        let graph = self.supply.graph;
        let (anchor, collector, slot) = self.anchors.find_map(|anchor| match anchor.way {
            Way::Direct | Way::Looped => Some((anchor, None, None)),
            Way::Through(x) => Some((anchor, Some(x), None)),
            Way::Slot(slot) => {
                let (x, y) = (graph.neighbours(In, anchor.y)[slot as usize], anchor.y);
                let suits =
                    |&u: &_| u != x && u != y && !has_edge(graph, x, u) && !has_edge(graph, u, y);
                Some((
                    anchor,
                    Some(self.pool.helpers().take(64).find(suits)?),
                    Some(slot),
                ))
            }
        })?;
        collector.into_iter().for_each(|u| self.pool.take_helper(u));
        let mut parts = Parts {
            y: anchor.y,
            collector,
            slot,
            ..Parts::default()
        };
        parts
            .whole
            .extend((anchor.way == Way::Looped).then_some(anchor.y));
        let mut draft = Draft {
            anchor,
            parts,
            size: collector.map_or(0.0, |u| self.supply.mass(u)),
            taken: Vec::new(),
            left: Vec::new(),
        };
        let relays = self
            .pool
            .helpers()
            .filter(|&u| u != anchor.y)
            .take(self.relays);
        draft.parts.relays = relays.collect();
        for &relay in &draft.parts.relays {
            self.pool.take_helper(relay);
            draft.size += self.supply.mass(relay);
        }
        let size = self.need(anchor) * self.correction;
        (self.fill(&mut draft, size) || draft.size >= size).then_some(draft)
    }

    /// Adds donors up to `size`, and heirs for them. Returns whether there was any donor to add.
    fn fill(&mut self, draft: &mut Draft, size: f64) -> bool {
        let before = draft.taken.len();
        while draft.size < size {
            let Some((offer, left)) = self.pool.take(size - draft.size) else {
                break;
            };
            draft.parts.donors(offer.gift).push(offer.vertex);
            draft.size += offer.size();
            draft.taken.push(offer);
            draft.left.extend(left);
        }
        let y = draft.anchor.y;
        heirs::choose(
            self.supply,
            &self.editor,
            &mut draft.parts,
            self.pool.helpers().filter(|&u| u != y),
        );
        draft
            .parts
            .heirs
            .iter()
            .for_each(|&heir| self.pool.take_helper(heir));
        draft.taken.len() > before
    }

    /// Measures and tops up, and says of each draft whether it passed.
    fn finish(&mut self, mut open: Vec<Draft>) -> Vec<(Draft, bool)> {
        let (mut done, mut corrections) = (Vec::new(), Vec::new());
        for round in 0..=TOP_UPS {
            let shortfalls: Vec<_> = open
                .par_iter()
                .map(|draft| self.shortfall(&draft.parts))
                .collect();
            for (mut draft, shortfall) in std::mem::take(&mut open).into_iter().zip(shortfalls) {
                let scale = self.gain / (self.gain - shortfall).max(0.1 * self.gain);
                corrections
                    .extend((round == 0).then(|| draft.size * scale / self.need(draft.anchor)));
                let more = draft.size * (scale - 1.0).max(0.0) * 1.3
                    + draft.size * 0.01 * 2f64.powi(round);
                let size = draft.size + more;
                if shortfall < 0.0
                    || round == TOP_UPS
                    || shortfall >= self.gain && round > 0
                    || !self.fill(&mut draft, size)
                {
                    done.push((draft, shortfall < 0.0));
                } else {
                    open.push(draft);
                }
            }
        }
        corrections.sort_by(f64::total_cmp);
        // Enough for most twins to pass at once, since each top-up is measured anew.
        let ample = corrections[corrections.len() * 3 / 4];
        self.correction = (self.correction + ample.clamp(0.5, 8.0)) / 2.0;
        done
    }

    /// By how much the twin's pi(t) may fall short of the goal.
    fn shortfall(&self, parts: &Parts) -> f64 {
        let Ok(twin) = self.editor.apply(parts) else {
            return self.gain;
        };
        let narrow = |[low, high]: [f64; 2]| {
            high - low <= PRECISION * self.gain.max(self.goal.shortfall([low, high]).abs())
        };
        let interval = self.supply.gauge.measure(&twin, narrow);
        self.goal.shortfall(interval)
    }
}
