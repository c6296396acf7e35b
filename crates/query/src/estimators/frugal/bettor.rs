//! One bet on each walk, by which the interval narrows.

use super::evidence::{Bet, Evidence};
use super::forecast::{Forecast, MOST_LOSS};
use super::score::Trail;
use crate::interval::Interval;

/// The pivot moves whenever the weight of the walks has grown by this factor.
const EPOCH: f64 = 1.3;

pub(super) struct Bettor {
    evidence: Evidence,
    pub(super) forecast: Forecast,
    weight_at_pivot: f64,
}

/// What was known before a walk. The proof needs the bet to depend on nothing else.
#[derive(Clone, Copy)]
pub(super) struct Outlook {
    pub(super) known: Interval,
    pub(super) guess: f64,
    /// The part of the answer that no walk is needed for.
    pub(super) sure: f64,
    /// The largest residue that the walk could meet.
    pub(super) rho: f64,
}

impl Bettor {
    pub(super) fn new(failure: f64, forecast: Forecast) -> Self {
        Self {
            evidence: Evidence::new(failure),
            forecast,
            weight_at_pivot: 0.0,
        }
    }

    /// Settles the bet on `trail`, and returns what is known after it.
    pub(super) fn settle(&mut self, before: Outlook, trail: &Trail) -> Interval {
        let Outlook {
            known,
            guess,
            sure,
            rho,
        } = before;
        if self.forecast.weight() >= EPOCH * self.weight_at_pivot {
            self.evidence.move_pivot(guess);
            self.weight_at_pivot = self.forecast.weight();
        }
        // The forecast has not seen this walk yet.
        let stakes = self.forecast.stakes(known, guess);
        let mix = self.forecast.mix();
        let on_high = Bet {
            stake: stakes.on_high / rho,
            score: trail.mixed_score(f64::INFINITY, mix),
        };
        let on_low = Bet {
            stake: -stakes.on_low / rho,
            // The cap keeps this score at most MOST_LOSS over the size of its stake.
            score: trail.mixed_score(rho * (MOST_LOSS / stakes.on_low - 1.0), mix),
        };
        self.evidence.observe(sure, on_high, on_low);
        self.forecast.observe(sure, rho, trail);
        // Nothing is left only in a run that has ruled out the truth.
        let left = self.evidence.narrow(known);
        left.unwrap_or(Interval::new(guess, guess))
    }
}
