//! Samples in words.

use crate::plot::number;
use crate::sweep::Tables;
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

/// How many of the instances test an estimator at all.
pub(super) fn guessing(tables: &Tables) -> String {
    let places = tables.places();
    let wrong = places
        .iter()
        .filter(|place| !(0.5..=2.0).contains(&(place.pi * f64::from(place.n))));
    format!(
        "Guessing 1 / n misses π(t) by more than a factor 2 on {} of the {} instances.",
        wrong.count(),
        places.len()
    )
}

pub(super) fn count(count: usize) -> String {
    number(count as f64)
}

pub(super) fn or_none(value: Option<f64>) -> String {
    value.map_or(NONE.to_owned(), number)
}

/// Formulas that were written for a terminal, with the report's symbols.
pub(super) fn typeset(text: &str) -> String {
    let greek = [("alpha", "α"), ("delta", "δ"), ("eps", "ε"), ("pi", "π")];
    let spell = |piece: &str| {
        let word = piece.trim_end_matches(|c: char| !c.is_alphabetic());
        let letter = greek.iter().find(|(name, _)| *name == word);
        letter.map_or(piece.to_owned(), |(name, letter)| {
            piece.replacen(name, letter, 1)
        })
    };
    let text: String = text
        .split_inclusive(|c: char| !c.is_alphabetic())
        .map(spell)
        .collect();
    let signs = [
        ("π+(", "π⁺("),
        ("π-(", "π⁻("),
        ("G+", "G⁺"),
        ("G-", "G⁻"),
        (">=", "≥"),
        ("<=", "≤"),
        ("^2", "²"),
        ("''", "″"),
    ];
    signs
        .iter()
        .fold(text, |text, (plain, sign)| text.replace(plain, sign))
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_whole_words_become_letters() {
        assert_eq!(
            super::typeset("G- keeps pi+(t) >= eps alpha^2"),
            "G⁻ keeps π⁺(t) ≥ ε α²"
        );
    }
}
