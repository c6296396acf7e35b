//! Samples in words.

use crate::plot::number;
use crate::sweep::stats::{median, span};

/// For a table's cell that has no value.
pub(super) const NONE: &str = "–";

/// Such as "2 to 90 (median 7)".
pub(super) fn spread(values: &[f64]) -> Option<String> {
    let ([low, high], middle) = (
        span(values.iter().copied())?,
        median(values.iter().copied())?,
    );
    Some(format!(
        "{} to {} (median {})",
        number(low),
        number(high),
        number(middle)
    ))
}

pub(super) fn count(count: usize) -> String {
    number(count as f64)
}

pub(super) fn or_none(value: Option<f64>) -> String {
    value.map_or(NONE.to_owned(), number)
}
