//! The values of pi(t) that the walks have not ruled out.
//!
//! Each candidate p has its own *wealth*, the product over the walks of (1 + s Y) exp(-s (p - S)).
//! The stake s is chosen before the walk, and keeps 1 + s Y positive. For p = pi(t) the wealth is a
//! non-negative supermartingale, so it ever reaches 1 / F with probability at most F (Ville).
//!
//! A candidate below the *pivot*, our guess of pi(t), bets on a high score, and one above it on a low
//! score. Each makes one bet on each walk, so F need not be divided between the two sides.

use crate::estimators::goal::ROUNDING;

/// The bets on the walks that share a pivot. Side 0 is for the candidates below it.
struct Epoch {
    pivot: f64,
    /// A candidate's logarithmic wealth is `gains - stakes * p`.
    gains: [f64; 2],
    stakes: [f64; 2],
}

pub(super) struct Evidence {
    /// ln(1 / F), and a margin for rounding.
    needed: f64,
    /// By rising pivot.
    epochs: Vec<Epoch>,
    current: usize,
}

impl Evidence {
    pub(super) fn new(failure: f64) -> Self {
        Self {
            needed: -failure.ln(),
            epochs: Vec::new(),
            current: 0,
        }
    }

    /// Sets the pivot for the walks to come. The first walk needs one.
    pub(super) fn move_pivot(&mut self, pivot: f64) {
        self.current = self.epochs.partition_point(|epoch| epoch.pivot < pivot);
        self.epochs.insert(
            self.current,
            Epoch {
                pivot,
                gains: [0.0; 2],
                stakes: [0.0; 2],
            },
        );
    }

    /// Adds a walk, as the stake and the score of each side.
    pub(super) fn observe(&mut self, sure: f64, bets: [[f64; 2]; 2]) {
        let epoch = &mut self.epochs[self.current];
        for (side, [stake, score]) in bets.into_iter().enumerate() {
            let gain = stake * sure + (stake * score).ln_1p();
            epoch.gains[side] += gain;
            epoch.stakes[side] += stake;
            self.needed += ROUNDING * gain.abs();
        }
    }

    /// The least and the greatest candidate from `low` to `high` that is not ruled out, if any.
    pub(super) fn narrow(&self, [low, high]: [f64; 2]) -> Option<[f64; 2]> {
        let mut gain: f64 = self.epochs.iter().map(|epoch| epoch.gains[0]).sum();
        let mut stake: f64 = self.epochs.iter().map(|epoch| epoch.stakes[0]).sum();
        let (mut left, mut from) = (None::<[f64; 2]>, low);
        // Between two pivots, the logarithm of the wealth is a straight line.
        for epoch in self.epochs.iter().map(Some).chain([None]) {
            let to = epoch.map_or(high, |epoch| epoch.pivot.min(high));
            let is_out = [from, to].map(|p| gain - stake * p >= self.needed);
            if from <= to && is_out != [true; 2] {
                let edge = |end: usize| match is_out[end] {
                    true => ((gain - self.needed) / stake).clamp(from, to),
                    false => [from, to][end],
                };
                left = Some([left.map_or(edge(0), |left| left[0]), edge(1)]);
            }
            if let Some(epoch) = epoch {
                gain += epoch.gains[1] - epoch.gains[0];
                stake += epoch.stakes[1] - epoch.stakes[0];
                from = from.max(epoch.pivot);
            }
        }
        left
    }
}

#[cfg(test)]
mod tests {
    use super::Evidence;
    use pprlab_oracle::Seed;

    #[test]
    fn the_interval_is_the_hull_of_the_candidates_whose_own_wealth_is_small() {
        let mut tight = 0;
        for seed in 0..200 {
            let (mut stream, mut evidence) = (Seed(seed).stream("test", 0), Evidence::new(0.3));
            let mut wealth: Vec<_> = (100..=900).map(|i| [f64::from(i) / 1e3, 1.0]).collect();
            for _ in 0..12 {
                let [pivot, sure, score] = [1.0, 0.1, 1.0].map(|scale| scale * stream.unit());
                let bets = [[2.0, score], [-0.9, score]];
                evidence.move_pivot(pivot);
                evidence.observe(sure, bets);
                for [p, wealth] in &mut wealth {
                    let [stake, score] = bets[usize::from(*p > pivot)];
                    *wealth *= (1.0 + stake * score) * (-stake * (*p - sure)).exp();
                }
            }
            wealth.retain(|[_, wealth]| *wealth < 1.0 / 0.3);
            let [low, high] = evidence.narrow([0.1, 0.9]).unwrap_or([1.0, 0.0]);
            assert!(wealth.iter().all(|[p, _]| (low..=high).contains(p)));
            tight += usize::from(
                wealth
                    .first()
                    .is_some_and(|[p, _]| *p > 0.1 && p - low < 2e-3),
            );
        }
        assert!(tight > 100, "{tight}");
    }

    /// Scores of 0 or 1, with the mean 0.01, and a pivot that jumps about the truth.
    #[test]
    fn the_truth_is_ruled_out_nearly_as_often_as_is_allowed_and_no_more() {
        let is_lost = |&seed: &u64| {
            let (mut stream, mut evidence) = (Seed(seed).stream("test", 0), Evidence::new(0.25));
            (0..3000).any(|walk| {
                if walk % 1000 == 0 {
                    evidence.move_pivot(0.02 * stream.unit());
                }
                let score = f64::from(stream.unit() < 0.01);
                evidence.observe(0.0, [[0.5, score], [-0.5, score]]);
                evidence.narrow([0.01, 0.01]).is_none()
            })
        };
        let lost = (0..1000).filter(is_lost).count();
        // 250 and three standard deviations. Betting on both sides at once would lose over 400.
        assert!((150..291).contains(&lost), "{lost}");
    }
}
