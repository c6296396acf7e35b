//! The power with which one quantity grows with another.

/// The slope of the least-squares line through the logarithms of two or more `points`.
pub(crate) fn power(points: &[(f64, f64)]) -> Option<f64> {
    let (_, first_y) = points.first().filter(|_| points.len() > 1)?;
    let mean_x = points.iter().map(|(x, _)| x.ln()).sum::<f64>() / points.len() as f64;
    let mut covariance = 0.0;
    let mut variance = 0.0;
    for (x, y) in points {
        // Measured from the first, equal values give a slope of exactly 0.
        covariance += (x.ln() - mean_x) * (y / first_y).ln();
        variance += (x.ln() - mean_x).powi(2);
    }
    Some(covariance / variance)
}

/// The upper half of `items` that come by rising size, and at least two. Terms of lower order bend a
/// fit, and the largest sizes have least of those.
pub(crate) fn upper_half<T>(items: &[T]) -> &[T] {
    &items[(items.len() / 2).min(items.len().saturating_sub(2))..]
}
