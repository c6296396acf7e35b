//! The checker's own binomial bound, by summing the tail.

/// The chance p at which `successes` or more in `trials` has probability `risk`.
pub(super) fn lower_bound(successes: usize, trials: usize, risk: f64) -> f64 {
    let tail = |p: f64| {
        let (mut log_term, mut sum) = (trials as f64 * p.ln(), 0.0);
        for k in (successes..=trials).rev() {
            sum += log_term.exp();
            log_term += (k as f64 / (trials - k + 1) as f64 * (1.0 - p) / p).ln();
        }
        sum
    };
    (1..=52).fold(0.0, |p, bit| {
        Some(p + 0.5f64.powi(bit))
            .filter(|&more| tail(more) < risk)
            .unwrap_or(p)
    })
}
