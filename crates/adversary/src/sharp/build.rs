//! Building one twin: donors are added in order until its pi(t) passes the goal.

use super::donors::Donor;
use crate::error::Result;
use crate::twin::anchors::Anchor;
use crate::twin::{Editor, Forecast, Goal, Interval, Parts, Twin, heirs};
use pprlab_oracle::Vertex;
use rustc_hash::FxHashSet;

/// A twin is given up once fewer than exp(-this) of the runs would miss its donors.
const HOPELESS: f64 = 2.0;
/// A donor is oversized if it gives this many times what is wanted, and has a cost that matters.
const OVERSIZE: f64 = 3.0;
const NOTABLE_COST: f64 = 0.05;
/// The width to which a twin's pi(t) is measured, as a share of the change that it needs.
const PRECISION: f64 = 0.04;

/// How often a twin is measured before it is given up.
const ROUNDS: i32 = 12;
/// A top-up adds this many times what seems to be missing.
const TOP_UP_EXCESS: f64 = 1.2;
/// It adds at least this share, which grows by this factor in each round, so that near misses end.
const TOP_UP_FLOOR: f64 = 0.01;
const FLOOR_GROWTH: f64 = 1.5;
/// A twin that seems to have made less than this share of the change is taken to have made that much.
const LEAST_ACHIEVED: f64 = 0.3;

pub(super) struct Candidate {
    pub(super) parts: Parts,
    pub(super) twin: Twin,
    pub(super) pi: Interval,
}

/// A twin that is to be built.
pub(super) struct Order<'a> {
    pub(super) anchor: Anchor,
    pub(super) goal: Goal,
    /// The best first.
    pub(super) donors: &'a [Donor],
    /// As [`Parts::cut`].
    pub(super) cut: bool,
}

impl Order<'_> {
    /// By how much the forecast says that `donor` moves pi(t) towards the goal.
    fn gain(&self, donor: &Donor) -> f64 {
        let rise = donor.diverted.size * (self.anchor.worth - donor.diverted.value);
        match self.goal {
            Goal::Above(_) => rise,
            Goal::Below(_) => -rise,
        }
    }
}

/// How visible a twin may become.
#[derive(Clone, Copy)]
struct Limits {
    /// For the sum of its donors' costs.
    most_cost: f64,
    /// Oversized donors are seen more often than the goal calls for.
    skips_oversized: bool,
}

pub(super) struct Builder<'a> {
    pub(super) forecast: &'a Forecast<'a>,
    /// The vertices to try as the collector and as heirs, the best first.
    pub(super) helpers: Vec<Vertex>,
}

impl Builder<'_> {
    pub(super) fn at_any_cost(&self, order: &Order<'_>) -> Result<Option<Candidate>> {
        let limits = Limits {
            most_cost: f64::INFINITY,
            skips_oversized: false,
        };
        self.build(order, limits)
    }

    /// Falls back on oversized donors, since there may be no others.
    pub(super) fn unless_hopeless(&self, order: &Order<'_>) -> Result<Option<Candidate>> {
        for skips_oversized in [true, false] {
            let limits = Limits {
                most_cost: HOPELESS,
                skips_oversized,
            };
            if let Some(candidate) = self.build(order, limits)? {
                return Ok(Some(candidate));
            }
        }
        Ok(None)
    }

    fn build(&self, order: &Order<'_>, limits: Limits) -> Result<Option<Candidate>> {
        let forecast = self.forecast;
        let helpers = self.helpers.iter().copied();
        let Some(parts) = order.anchor.parts(forecast.graph, helpers.clone()) else {
            return Ok(None);
        };
        let kept = Vec::from_iter(order.anchor.edge(forecast.graph));
        let editor = Editor::new(forecast.graph, kept);
        let mut draft = GrowingAttack::new(order, parts);
        let need = order
            .goal
            .shortfall(Interval::point(forecast.instance.pi()));
        let mut wanted = need;
        for round in 0..ROUNDS {
            if !draft.add_donors(wanted, limits) {
                break;
            }
            let free = helpers.clone().filter(|u| !draft.used.contains(u));
            heirs::choose(forecast, &editor, &mut draft.parts, free);
            draft.used.extend(&draft.parts.heirs);
            let Ok(twin) = editor.apply(&draft.parts)? else {
                break;
            };
            let is_narrow = |interval: Interval| interval.width() <= PRECISION * need;
            let pi = forecast.solver.measure(&twin, is_narrow);
            let shortfall = order.goal.shortfall(pi);
            if shortfall < 0.0 {
                let parts = draft.parts;
                return Ok(Some(Candidate { parts, twin, pi }));
            }
            wanted = draft.gain * (1.0 + top_up(need, shortfall, round));
        }
        Ok(None)
    }
}

/// The share by which a twin should grow, if it has missed the change that it `need`s by `shortfall`.
fn top_up(need: f64, shortfall: f64, round: i32) -> f64 {
    let achieved = (need - shortfall).max(LEAST_ACHIEVED * need);
    let floor = TOP_UP_FLOOR * FLOOR_GROWTH.powi(round);
    (TOP_UP_EXCESS * shortfall / achieved).max(floor)
}

/// A twin under construction.
struct GrowingAttack<'a> {
    order: &'a Order<'a>,
    untried: std::slice::Iter<'a, Donor>,
    parts: Parts,
    /// The vertices that have a part.
    used: FxHashSet<Vertex>,
    /// Sums over its donors.
    gain: f64,
    cost: f64,
}

impl<'a> GrowingAttack<'a> {
    fn new(order: &'a Order<'a>, mut parts: Parts) -> Self {
        parts.cut = order.cut;
        Self {
            order,
            untried: order.donors.iter(),
            used: [parts.y].into_iter().chain(parts.collector).collect(),
            parts,
            gain: 0.0,
            cost: 0.0,
        }
    }

    /// Adds donors until their gain is what is `wanted`. Returns whether the limits allowed that.
    fn add_donors(&mut self, wanted: f64, limits: Limits) -> bool {
        while self.gain < wanted {
            let Some(donor) = self.untried.next() else {
                return false;
            };
            let gain = self.order.gain(donor);
            let is_oversized = gain > OVERSIZE * wanted && donor.cost > NOTABLE_COST;
            let is_skipped = is_oversized && limits.skips_oversized;
            if gain > 0.0 && !is_skipped && self.used.insert(donor.donation.vertex) {
                self.parts.add(donor.donation);
                self.gain += gain;
                self.cost += donor.cost;
            }
            if self.cost > limits.most_cost {
                return false;
            }
        }
        true
    }
}
