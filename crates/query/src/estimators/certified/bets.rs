//! An interval for pi(t) that stays valid however often it is looked at.
//!
//! Walk j sees a residue R_j in [0, rho_j] with mean pi(t) - B_j. For a stake s_j > -1 / rho_j,
//! chosen before the walk, E[1 + s_j R_j] <= exp(s_j (pi(t) - B_j)). So the product of
//! (1 + s_j R_j) exp(-s_j (pi(t) - B_j)) is a non-negative supermartingale, and by Ville's
//! inequality it ever reaches 2 / F with probability at most F / 2. Solving for pi(t) gives a lower
//! bound from positive stakes and an upper bound from negative ones.
//!
//! The size of the stakes affects only how soon the interval narrows.

/// The largest stakes, times rho. A negative one must stay above -1.
const MOST_STAKE: [f64; 2] = [2.0, -0.9];
/// What one imagined hit says of the spread, before any walk has.
const FIRST_SPREAD: f64 = 0.3;

pub(super) struct Bets {
    error: f64,
    /// ln(2 / F).
    evidence: f64,
    /// For each side, the sums of s_j and of s_j B_j + ln(1 + s_j R_j).
    stakes: [f64; 2],
    gains: [f64; 2],
    /// The sums of 1 / rho_j, (B_j + R_j) / rho_j and (R_j / rho_j)^2.
    weight: f64,
    hits: f64,
    squares: f64,
}

impl Bets {
    pub(super) fn new(error: f64, failure: f64) -> Self {
        Self {
            error,
            evidence: (2.0 / failure).ln(),
            stakes: [0.0; 2],
            gains: [0.0; 2],
            weight: 0.0,
            hits: 0.0,
            squares: 0.0,
        }
    }

    /// The stake times rho that narrows the interval fastest, were E[R^2] as the walks so far say.
    fn best_stake(&self) -> f64 {
        self.error * (1.0 + self.hits) / (FIRST_SPREAD + self.squares)
    }

    /// Adds a walk that saw `residue`, made when the mean reserve was `base`.
    pub(super) fn observe(&mut self, base: f64, largest: f64, residue: f64) {
        let best = self.best_stake();
        for (side, most) in MOST_STAKE.into_iter().enumerate() {
            // Rises as `best` does at first, and levels off at `most`.
            let stake = most * best / (most.abs() + best) / largest;
            self.stakes[side] += stake;
            self.gains[side] += stake * base + (stake * residue).ln_1p();
        }
        self.weight += 1.0 / largest;
        self.hits += (base + residue) / largest;
        self.squares += (residue / largest).powi(2);
    }

    /// The lower and the upper bound. Before the first walk they are 0 and 1.
    pub(super) fn interval(&self) -> [f64; 2] {
        if self.weight == 0.0 {
            return [0.0, 1.0];
        }
        [0, 1].map(|side| (self.gains[side] - self.evidence) / self.stakes[side])
    }

    /// The weighted mean of B_j + R_j.
    pub(super) fn mean(&self) -> f64 {
        self.hits / self.weight.max(f64::MIN_POSITIVE)
    }

    /// About how large the number of walks, times pi(t) / rho, must become.
    pub(super) fn hits_needed(&self) -> f64 {
        self.evidence / self.error * (2.0 / self.best_stake()).max(1.0)
    }
}
