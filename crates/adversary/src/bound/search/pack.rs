//! Handing donors to one anchor after another.
//!
//! A twin first gets what the forecast says that it needs. It is then measured, and topped up until
//! it is proved. Several twins are measured at once, in batches whose size does not depend on the threads.

use super::offers::Lot;
use super::plan::Plan;
use super::pool::Pool;
use super::proving::{Prover, Reading};
use super::sample::Sample;
use crate::bound::screen::Screen;
use crate::error::Result;
use crate::progress::Progress;
use crate::twin::anchors::Anchor;
use crate::twin::{Donation, Editor, Forecast, Gift, Parts, Twin, heirs};
use pprlab_oracle::Kind;
use rayon::prelude::*;

/// The search ends after this many twins in a row have failed.
const FAILURES: usize = 12;
/// How many helpers are tried as an anchor's collector.
const COLLECTORS: usize = 64;

/// A batch holds at most this many twins, and one in so many of those that are still expected:
/// towards the end, twins of one batch would take each other's last donors.
const LARGEST_BATCH: usize = 64;
const BATCHES_AHEAD: usize = 16;

const TOP_UPS: i32 = 8;
/// A top-up adds this many times what seems to be missing.
const TOP_UP_EXCESS: f64 = 1.3;
/// It also adds this share of the twin's size, doubled in each round, so that near misses end.
const TOP_UP_FLOOR: f64 = 0.01;
/// A twin that seems to have gained less than this share is taken to have gained that much.
const LEAST_GAINED: f64 = 0.1;
/// The range in which one batch can pull the correction.
const LEAST_CORRECTION: f64 = 0.5;
const MOST_CORRECTION: f64 = 8.0;

/// A twin under construction.
struct GrowingTwin {
    parts: Parts,
    /// The size of gifts that the forecast asks for, and the size that it has.
    need: f64,
    size: f64,
    lots: Vec<Lot>,
    /// False once the pool has had no donor for it.
    may_grow: bool,
    /// The twin itself, once it is proved.
    proved: Option<Twin>,
}

pub(super) struct Packing<'a> {
    forecast: &'a Forecast<'a>,
    editor: Editor,
    anchors: std::vec::IntoIter<Anchor>,
    pool: Pool,
    relays: usize,
    prover: Prover<'a>,
    /// How many times its forecast a twin has lately needed.
    correction: f64,
}

impl<'a> Packing<'a> {
    /// For twins that must each raise pi(t) by `gain`, and have so many `relays`.
    pub(super) fn new(
        forecast: &'a Forecast<'a>,
        gain: f64,
        relays: usize,
        sample: Sample,
    ) -> Self {
        let plan = Plan::new(forecast, gain, relays);
        Self {
            forecast,
            pool: Pool::new(forecast, &plan, relays, sample),
            editor: plan.editor,
            anchors: sample.anchors(plan.anchors).into_iter(),
            relays,
            prover: Prover::new(forecast.solver, gain),
            correction: 1.0,
        }
    }

    pub(super) fn into_editor(self) -> Editor {
        self.editor
    }

    /// How many twins there would be if the forecast were right.
    pub(super) fn expected_twins(mut self) -> usize {
        let mut count = 0;
        while let Some(draft) = self.draft() {
            count += usize::from(draft.size >= draft.need);
            let halves = draft.lots.iter().filter_map(|lot| lot.other_half);
            self.pool.put_back(halves);
        }
        count
    }

    pub(super) fn build(
        &mut self,
        expected: usize,
        screen: &mut Screen<'_>,
        progress: &dyn Progress,
    ) -> Result<Vec<Parts>> {
        let mut twins = Vec::new();
        let mut failures_in_a_row = 0;
        while failures_in_a_row < FAILURES {
            // The first batches are small, since the correction is still unknown.
            let largest = (twins.len() + 2).min(LARGEST_BATCH);
            let count = (expected.saturating_sub(twins.len()) / BATCHES_AHEAD).clamp(1, largest);
            let batch: Vec<_> = std::iter::from_fn(|| self.draft()).take(count).collect();
            if batch.is_empty() {
                break;
            }
            for draft in self.finish(batch)? {
                let lots = draft.lots.iter();
                if let Some(twin) = &draft.proved {
                    screen.add(twins.len() as u32, twin)?;
                    self.pool.put_back(lots.filter_map(|lot| lot.other_half));
                    twins.push(draft.parts);
                    failures_in_a_row = 0;
                    progress.step();
                } else {
                    // Only one half of a vertex goes back, or a later twin could take both.
                    self.pool.put_back(lots.map(|lot| lot.offer));
                    failures_in_a_row += 1;
                }
            }
        }
        Ok(twins)
    }

    /// A draft for the next anchor that can have one, unless anchors or donors have run out.
    fn draft(&mut self) -> Option<GrowingTwin> {
        let graph = self.forecast.graph;
        let mut draft = self.anchors.find_map(|anchor| {
            Some(GrowingTwin {
                parts: anchor.parts(graph, self.pool.helpers().take(COLLECTORS))?,
                need: self.prover.gain / anchor.worth,
                size: 0.0,
                lots: Vec::new(),
                may_grow: true,
                proved: None,
            })
        })?;
        // The collector and the relays divert their own walks too.
        if let Some(collector) = draft.parts.collector {
            self.pool.take_vertex(collector);
            draft.size += self.forecast.mass(collector);
        }
        let helpers = self.pool.helpers().filter(|&u| u != draft.parts.y);
        draft.parts.relays = helpers.take(self.relays).collect();
        for &relay in &draft.parts.relays {
            self.pool.take_vertex(relay);
            draft.size += self.forecast.mass(relay);
        }
        let size = draft.need * self.correction;
        let has_donors = self.fill(&mut draft, size);
        (has_donors || draft.size >= size).then_some(draft)
    }

    /// Adds donors up to `size`, and heirs for them. Returns whether there was any donor to add.
    fn fill(&mut self, draft: &mut GrowingTwin, size: f64) -> bool {
        let before = draft.lots.len();
        let mut passed_over = Vec::new();
        while draft.size < size
            && let Some(lot) = self.pool.take(size - draft.size)
        {
            let donation = lot.offer.donation;
            if !self.has_room_for(&draft.parts, donation) {
                passed_over.push(lot.offer);
                continue;
            }
            if donation.gift == Gift::Edges {
                self.pool.offer_next_edge(donation.vertex);
            }
            draft.parts.add(donation);
            draft.size += lot.offer.size();
            draft.lots.push(lot);
        }
        self.pool.put_back(passed_over.into_iter());
        let y = draft.parts.y;
        let helpers = self.pool.helpers().filter(|&u| u != y);
        heirs::choose(self.forecast, &self.editor, &mut draft.parts, helpers);
        for &heir in &draft.parts.heirs {
            self.pool.take_vertex(heir);
        }
        draft.lots.len() > before
    }

    /// Within one twin, a heavy vertex is either widened or gives edges. Without parallel edges, it
    /// can give one for the entry and one for each relay.
    fn has_room_for(&self, parts: &Parts, donation: Donation) -> bool {
        let u = donation.vertex;
        if !self.pool.is_heavy(u) {
            return true;
        }
        let given = parts.edges_of(u).len();
        if donation.gift != Gift::Edges {
            return given == 0;
        }
        let has_place = self.forecast.graph.kind() == Kind::Multi || given <= self.relays;
        has_place && (given > 0 || !parts.widened.contains(&u))
    }

    /// Measures the drafts and tops them up, until each is proved or given up.
    fn finish(&mut self, mut open: Vec<GrowingTwin>) -> Result<Vec<GrowingTwin>> {
        let mut done = Vec::new();
        let mut corrections = Vec::new();
        for round in 0..=TOP_UPS {
            let is_last = round == TOP_UPS;
            let measure = |draft: &GrowingTwin| {
                let may_grow = draft.may_grow && !is_last;
                self.prover.measure(&self.editor, &draft.parts, may_grow)
            };
            let readings: Vec<Reading> = open.par_iter().map(measure).collect::<Result<_>>()?;
            for (mut draft, reading) in std::mem::take(&mut open).into_iter().zip(readings) {
                // At this many times its size, the draft would have just its headroom.
                let scale = self.prover.aim / reading.gain.max(LEAST_GAINED * self.prover.gain);
                if round == 0 {
                    corrections.push(draft.size * scale / draft.need);
                }
                draft.proved = reading.proved;
                let is_hopeless = is_last || !draft.may_grow || round > 0 && reading.gain <= 0.0;
                if draft.proved.is_some() || is_hopeless {
                    done.push(draft);
                } else {
                    draft.may_grow = self.top_up(&mut draft, scale, round);
                    open.push(draft);
                }
            }
        }
        self.correct(corrections);
        Ok(done)
    }

    /// Returns whether there was any donor to add.
    fn top_up(&mut self, draft: &mut GrowingTwin, scale: f64, round: i32) -> bool {
        let missing = draft.size * (scale - 1.0).max(0.0);
        let more = missing * TOP_UP_EXCESS + draft.size * TOP_UP_FLOOR * 2f64.powi(round);
        self.fill(draft, draft.size + more)
    }

    /// Moves the correction halfway to the median of what the last batch `needed`. The headroom
    /// lets most of the other half pass at once too.
    fn correct(&mut self, mut needed: Vec<f64>) {
        needed.sort_by(f64::total_cmp);
        let median = needed[needed.len() / 2].clamp(LEAST_CORRECTION, MOST_CORRECTION);
        self.correction = (self.correction + median) / 2.0;
    }
}
