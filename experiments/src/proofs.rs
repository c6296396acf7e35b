//! A proof in words and as a table, for `prove`, `check`, `table` and the figures alike.

use crate::number::{figures, size_in_words, size_typeset};
use crate::screen::CONJECTURE;
use crate::tabular::{Column, Tabular, digits};
use pprlab_adversary::swap::{Proof, ProvedSize, as_fraction};
use pprlab_oracle::{Guarantee, Promise, Start};

/// Two exponents match if they differ by no more. A logarithm adds 0.035 on the usual sizes, and so does not pass.
const MATCH: f64 = 0.02;

/// What a bound is held against: U* for an undirected graph, and otherwise T*.
pub(crate) struct Yardstick {
    pub(crate) name: &'static str,
    pub(crate) value: fn(&ProvedSize) -> Option<f64>,
    pub(crate) exponent: Option<f64>,
}

impl Yardstick {
    pub(crate) fn of(proof: &Proof) -> Self {
        if proof.sizes.iter().all(|size| size.u_star.is_some()) {
            return Self {
                name: "U*",
                value: |size| size.u_star,
                exponent: proof.u_star_exponent,
            };
        }
        Self {
            name: if is_pair(proof) { "T*(s, t)" } else { "T*" },
            value: |size| size.t_star,
            exponent: proof.t_star_exponent,
        }
    }
}

fn is_pair(proof: &Proof) -> bool {
    proof.sizes.iter().any(|size| size.outline.source.is_some())
}

/// Such as "n^(3/4)" or "n^0.408".
pub(crate) fn power_of_n(exponent: f64) -> String {
    match as_fraction(exponent) {
        Some((0, _)) => "n^0".to_owned(),
        Some((1, 1)) => "n".to_owned(),
        Some((above, 1)) => format!("n^{above}"),
        Some((above, below)) => format!("n^({above}/{below})"),
        None => format!("n^{exponent:.3}"),
    }
}

/// One sentence: what every right estimator must ask, at which sizes, and whether that matches T*.
pub(crate) fn claim_in_words(proof: &Proof) -> String {
    let proved = Vec::from_iter(proof.sizes.iter().filter(|size| size.lower > 0.0));
    let (Some(first), Some(last)) = (proved.first(), proved.last()) else {
        return "Nothing is proved.".to_owned();
    };
    let yardstick = Yardstick::of(proof);
    let name = yardstick.name;
    let n = |size: &ProvedSize| size_in_words(size.outline.n);
    let lower = |size: &ProvedSize| digits::at_least(size.lower);
    let mut text = format!(
        "Every right estimator must ask at least {} queries at n = {}",
        lower(first),
        n(first)
    );
    if proved.len() == 1 {
        let share = (yardstick.value)(first).map(|value| digits::at_least(first.lower / value));
        text.extend(share.map(|share| format!(", which is {share} {name}")));
        return text + ".";
    }
    text += &format!(", and {} at n = {}", lower(last), n(last));
    let Some(exponent) = proof.exponent else {
        return text + "; no exponent is fitted, since some of the larger sizes prove nothing.";
    };
    text += &format!("; by a fit that grows as {}", power_of_n(exponent));
    text += &match yardstick.exponent {
        Some(other) if (exponent - other).abs() <= MATCH => format!(", which matches {name}"),
        Some(other) => {
            let side = if exponent < other { "slower" } else { "faster" };
            format!(", which is {side} than the {} of {name}", power_of_n(other))
        }
        None => String::new(),
    };
    text + "."
}

/// What a right estimator meets, and on which graphs.
pub(crate) fn right_in_words(proof: &Proof, guarantee: Guarantee, promise: &Promise) -> String {
    // The words depend on no one source or floor.
    let start = Start::at(0, 1.0).ok().filter(|_| is_pair(proof));
    let guarantee = guarantee.in_words(start.unwrap_or_default());
    match promise.is_empty() {
        true => format!("{guarantee}, on every simple graph with n vertices"),
        false => format!("{guarantee}, if it is promised {promise}"),
    }
}

/// A row for each size.
pub(crate) fn proof_table(proof: &Proof) -> Tabular {
    let yardstick = Yardstick::of(proof);
    let name = yardstick.name;
    let share = format!("lower / {name}");
    let mut table =
        Tabular::new(["n", name, "lower", &share, "rise", "load", "bad"].map(Column::figure));
    for size in &proof.sizes {
        let or_dash =
            |value: Option<f64>, shown: fn(f64) -> String| value.map_or("-".to_owned(), shown);
        let value = (yardstick.value)(size);
        table.add_row([
            size_typeset(size.outline.n),
            or_dash(value, figures),
            digits::at_least(size.lower),
            or_dash(value.map(|value| size.lower / value), digits::at_least),
            or_dash(size.rise(), digits::at_least),
            or_dash(size.load, digits::at_most),
            or_dash(size.bad, digits::at_most),
        ]);
    }
    table.add_note(format!(
        "Each row is a theorem, for alpha {}, the factor {} and the failure probability {}.",
        proof.alpha,
        figures(proof.factor),
        figures(proof.failure)
    ));
    if !proof.promise.is_empty() {
        table.add_note(format!("The promise is {}.", proof.promise.join(" and ")));
    }
    table.add_note("\"rise\" is a twin's PageRank over G's, and \"load\" the chance that one query tells them apart.");
    table.add_note("\"bad\" is the chance that a draw has a parallel edge.");
    if let Some(exponent) = proof.exponent {
        let mut note =
            format!("A fit to the upper half of the sizes gives lower the exponent {exponent:.3}");
        note.extend(
            yardstick
                .exponent
                .map(|other| format!(", and {name} {other:.3}")),
        );
        table.add_note(note + ".");
    }
    if is_pair(proof) {
        table.add_note(format!(
            "T*(s, t) is {CONJECTURE}. It needs each link from s to divide evenly."
        ));
    }
    table
}
