//! An interval for T* from pushback.
//!
//! With reserves p, residues r and the largest residue rho,
//!
//! pi(v, t) = p(v) + sum over u of pi(v, u) r(u).
//!
//! A walk from v stops at once with probability alpha, and the rest of it ends somewhere. So
//! pi(v, t) lies between x(v) = p(v) + alpha r(v) and x(v) + (1 - alpha) rho. T* rises with every
//! pi(v, t) and falls with pi(t), so the two ends give an interval for it. Its width is at most
//! (1 - alpha) rho / pi(t), apart from the error of pi(t), and that tells how far to push.

use super::push::Search;
use crate::graph::{Direction, Vertex};

/// Each pass lowers the largest residue by this factor, or to what is sure to be enough.
const STRIDE: f64 = 0.7;

/// T* lies in `low..=high`, and `estimate` is the likeliest value.
pub(super) struct Bracket {
    pub(super) low: f64,
    pub(super) estimate: f64,
    pub(super) high: f64,
}

/// The largest min(T_r, r / pi) over `top`, which has falling values with their costs, after
/// `shift` is added to each value.
fn crossing(top: &[(f64, u64)], shift: f64, pi: f64) -> f64 {
    let (mut total, mut best) = (0, 1.0f64);
    for &(x, cost) in top {
        total += cost;
        best = best.max(((x + shift) / pi).min(total as f64));
    }
    best
}

impl Search<'_> {
    /// Pushes from `t` until T* is known within the factor 1 + `tolerance` either way. It gives up
    /// after `budget` updates, or if `pi_error` alone leaves too wide an interval.
    pub(super) fn bracket(
        &mut self,
        t: Vertex,
        [pi, pi_error]: [f64; 2],
        tolerance: f64,
        budget: u64,
    ) -> Option<Bracket> {
        let (alpha, widest) = (self.alpha, (1.0 + tolerance).powi(2));
        let (mut top, mut low) = (Vec::new(), 1.0);
        self.start(t);
        while self.work <= budget {
            // Every sum has terms of one sign, and no value has passed through more than `work` of them.
            let rounding = (self.work + 1) as f64 * 16.0 * f64::EPSILON / alpha;
            let [least_pi, most_pi] = [
                (pi - pi_error) * (1.0 - rounding),
                (pi + pi_error) * (1.0 + rounding),
            ];
            let room = widest * least_pi / most_pi - 1.0;
            if room < tolerance / 2.0 {
                return None;
            }
            let rho = self.survey(low * least_pi / 2.0, &mut top);
            low = crossing(&top, 0.0, most_pi).max(low);
            // All that is not in `top` has a value below this.
            let (slack, rest) = (
                (1.0 - alpha) * rho,
                (low * least_pi / 2.0).max(alpha * self.floor),
            );
            let high = crossing(&top, slack, least_pi).max((rest + slack) / least_pi);
            let [low, high] = [low, high].map(|end| end.min(self.graph.n().into()));
            if high <= widest * low {
                // What the pushes have not yet seen is mostly far below its bound.
                let estimate = crossing(&top, 0.0, pi).max(high / (1.0 + tolerance));
                let estimate = estimate
                    .min(low * (1.0 + tolerance))
                    .clamp(low, high.max(low));
                return Some(Bracket {
                    low,
                    estimate,
                    high,
                });
            }
            let enough = 0.999 * room * low * most_pi / (1.0 - alpha);
            self.floor = self.floor.max(enough);
            let (before, threshold) = (self.work, (STRIDE * rho).max(self.floor).min(1.0));
            self.pass(threshold);
            if self.work == before {
                return None;
            }
            // Passes cost time too, even where few vertices are pushed.
            self.work += self.warm.len() as u64 / 8;
        }
        None
    }

    /// Puts the values of at least `least` into `top`, falling and with their costs, and gives rho.
    fn survey(&self, least: f64, top: &mut Vec<(f64, u64)>) -> f64 {
        top.clear();
        let mut rho = self.floor;
        for warm in &self.warm {
            let residue = self.residue(warm.vertex);
            rho = rho.max(residue);
            let x = warm.reserve + self.alpha * residue;
            if x >= least {
                top.push((
                    x,
                    1 + u64::from(self.graph.degree(Direction::In, warm.vertex)),
                ));
            }
        }
        top.sort_unstable_by_key(|entry| !entry.0.to_bits());
        rho
    }
}
