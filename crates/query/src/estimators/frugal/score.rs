//! What one walk says of the residues.

use crate::error::Result;
use pprlab_oracle::Stream;

/// The residues along a walk from the front, after its forced first move.
pub(super) struct Trail {
    alpha: f64,
    /// Each is multiplied by 1 - alpha, the chance of that first move, and by the share of all
    /// walks that wait at the front.
    residues: Vec<f64>,
}

impl Trail {
    pub(super) fn new(alpha: f64) -> Self {
        Self {
            alpha,
            residues: Vec::new(),
        }
    }

    /// Replaces the walk by a fresh one. `go_on` makes one move, and returns the residue that it reaches.
    pub(super) fn walk(
        &mut self,
        stream: &mut Stream,
        mut go_on: impl FnMut(&mut Stream) -> Result<f64>,
    ) -> Result<()> {
        self.residues.clear();
        loop {
            self.residues.push(go_on(stream)?);
            if stream.unit() < self.alpha {
                return Ok(());
            }
        }
    }

    /// The residue at the end, which has the same mean as the score.
    pub(super) fn end(&self) -> f64 {
        self.residues.last().copied().unwrap_or(0.0)
    }

    /// The share `mix` of the score under `cap`, and the rest from the end.
    pub(super) fn mixed_score(&self, cap: f64, mix: f64) -> f64 {
        mix * self.score(cap) + (1.0 - mix) * self.end()
    }

    /// Each vertex adds alpha times its residue. Once that would pass `cap`, the residue at the end
    /// stands for the rest of the walk. So the mean is the same for every cap, and the score is at
    /// most the cap plus one residue.
    pub(super) fn score(&self, cap: f64) -> f64 {
        let mut sum = 0.0;
        for residue in &self.residues {
            if sum + self.alpha * residue > cap {
                return sum + self.end();
            }
            sum += self.alpha * residue;
        }
        sum
    }
}

#[cfg(test)]
mod tests {
    use super::Trail;

    #[test]
    fn every_cap_gives_the_mean_of_the_residue_at_the_end_and_bounds_the_score() {
        let alpha = 0.3f64;
        let path = Vec::from_iter((0..200).map(|k| [0.0, 1.0, 0.2, 0.9, 1.0][k % 5]));
        let mean = |of: &dyn Fn(&[f64]) -> f64| -> f64 {
            let chance = |k| alpha * (1.0 - alpha).powi(k as i32);
            (0..path.len()).map(|k| chance(k) * of(&path[..=k])).sum()
        };
        let caps = [0.0, 0.1, 0.35, 1.0, f64::INFINITY];
        for (cap, mix) in caps.into_iter().flat_map(|cap| [(cap, 1.0), (cap, 0.3)]) {
            let score = |residues: &[f64]| {
                let score = Trail {
                    alpha,
                    residues: residues.into(),
                }
                .mixed_score(cap, mix);
                assert!(score <= cap + 1.0);
                score
            };
            assert!((mean(&score) - mean(&|walk| walk[walk.len() - 1])).abs() < 1e-12);
        }
    }
}
