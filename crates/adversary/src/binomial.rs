//! Exact confidence bounds on a share.

use statrs::function::beta::beta_reg;

/// The one-sided Clopper-Pearson bound: with probability 1 - `risk`, the true chance of a success
/// is at least this. For an upper bound, apply it to the failures and subtract from 1.
///
/// ```
/// let low = pprlab_adversary::share_at_least(300, 300, 0.05);
/// assert!((low - 0.05f64.powf(1.0 / 300.0)).abs() < 1e-9);
/// ```
pub fn share_at_least(successes: usize, trials: usize, risk: f64) -> f64 {
    if successes == 0 {
        return 0.0;
    }
    let (a, b) = (
        successes as f64,
        trials.saturating_sub(successes) as f64 + 1.0,
    );
    // Bisection, since statrs's own inverse is loose for many trials.
    let (mut low, mut high) = (0.0, 1.0);
    for _ in 0..60 {
        let middle = (low + high) / 2.0;
        *if beta_reg(a, b, middle) < risk {
            &mut low
        } else {
            &mut high
        } = middle;
    }
    low
}
