//! What `prove` prints.

use crate::context::{Printed, Seconds};
use crate::number::{figures, size_in_words};
use crate::proofs::{claim_in_words, proof_table, right_in_words};
use crate::screen::{INDENT, evidence_row, row, row_if};
use pprlab_adversary::swap::{Options, Proof, ProvedSize, Written};
use serde::Serialize;
use std::path::Path;

#[derive(Serialize)]
pub(super) struct Proved<'a> {
    blueprint: &'a str,
    alpha: f64,
    factor: f64,
    error: Option<f64>,
    failure: f64,
    promise: &'a [String],
    exponent: Option<f64>,
    t_star_exponent: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    u_star_exponent: Option<f64>,
    sizes: Vec<Size<'a>>,
    /// Null unless the search found it.
    swap: Option<&'a Written>,
    /// With `--export-twins`: the draws that were written.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) twins: Option<usize>,
    #[serde(skip_serializing_if = "Seconds::is_empty")]
    pub(super) seconds: Seconds,
    /// The folder of `--out`, once it is written.
    #[serde(skip)]
    pub(super) evidence: Option<&'a Path>,
    #[serde(skip)]
    pub(super) proof: &'a Proof,
    #[serde(skip)]
    options: &'a Options,
}

/// As [`ProvedSize`], without the graph and the swap.
#[derive(Serialize)]
struct Size<'a> {
    n: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    floor: Option<f64>,
    pi: f64,
    t_star: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    u_star: Option<f64>,
    twin_pi: Option<f64>,
    load: Option<f64>,
    query: Option<&'a str>,
    bad: Option<f64>,
    lower: f64,
    reason: Option<&'a str>,
}

impl<'a> Proved<'a> {
    pub(super) fn new(proof: &'a Proof, options: &'a Options) -> Self {
        let size = |size: &'a ProvedSize| Size {
            n: size.outline.n,
            floor: size.outline.floor,
            pi: size.pi,
            t_star: size.t_star,
            u_star: size.u_star,
            twin_pi: size.twin_pi,
            load: size.load,
            query: size.query.as_deref(),
            bad: size.bad,
            lower: size.lower,
            reason: size.reason.as_deref(),
        };
        Self {
            blueprint: proof.name(),
            alpha: proof.alpha,
            factor: proof.factor,
            error: options.guarantee.accuracy().error(),
            failure: proof.failure,
            promise: &proof.promise,
            exponent: proof.exponent,
            t_star_exponent: proof.t_star_exponent,
            u_star_exponent: proof.u_star_exponent,
            sizes: proof.sizes.iter().map(size).collect(),
            swap: proof.written.as_ref(),
            twins: None,
            seconds: Seconds::new(),
            evidence: None,
            proof,
            options,
        }
    }

    /// Why the largest size that proves nothing does not.
    fn why(&self) -> Option<String> {
        let size = self.sizes.iter().rfind(|size| size.lower == 0.0)?;
        Some(format!(
            "At n = {}: {}",
            size_in_words(size.n),
            size.reason?
        ))
    }

    /// The query that limits the bound, at the largest size that has a swap.
    fn telling_query(&self) -> Option<String> {
        let size = self.sizes.iter().rfind(|size| size.query.is_some())?;
        let often = match size.load? {
            1.0.. => "always".to_owned(),
            load => format!("in 1 draw of {}", figures(1.0 / load)),
        };
        Some(format!(
            "{}, {often}. No query tells a twin from G more often, at n = {}.",
            size.query?,
            size_in_words(size.n)
        ))
    }

    fn swap_rows(&self) -> String {
        let Some(written) = self.swap else {
            return String::new();
        };
        let mut text =
            "The search found it. To state it, add it to the file, with `version = 2`.".to_owned();
        match written.from_n.zip(written.share) {
            Some((n, share)) if self.sizes.len() > 1 => {
                let percent = (100.0 * share).floor();
                let n = size_in_words(n);
                text += &format!(
                    " As written, it gives {percent}% or more of each bound from n = {n} on."
                );
            }
            Some(_) => {}
            None => text += " Its counts will need tuning.",
        }
        let lines = written
            .toml
            .lines()
            .map(|line| format!("{:INDENT$}{line}\n", ""));
        format!("\n{}\n{}", row("swap", &text), String::from_iter(lines))
    }
}

impl Printed for Proved<'_> {
    fn summary(&self) -> String {
        let right = right_in_words(self.proof, self.options.guarantee, &self.options.promise);
        let twins = self
            .twins
            .map(|count| format!("{count} draws are written."));
        [
            row("result", &claim_in_words(self.proof)),
            row_if("why", self.why()),
            row("right", &format!("means {right}")),
            row_if("query", self.telling_query()),
            format!("\n{}\n", proof_table(self.proof).for_terminal()),
            self.swap_rows(),
            if self.twins.is_some() || self.evidence.is_some() {
                "\n"
            } else {
                ""
            }
            .to_owned(),
            row_if("twins", twins),
            evidence_row(self.evidence),
        ]
        .concat()
    }
}
