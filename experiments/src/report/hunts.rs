//! A hunt for the cost of every built-in estimator.

use crate::context::Context;
use crate::sweep::text;
use anyhow::Result;
use pprlab_adversary::hunt::{Options, Report, Subject, hunt_under};
use pprlab_oracle::Promise;
use pprlab_oracle::blueprint::Link;
use pprlab_query::{Algorithm, catalogue};
use serde::Serialize;

/// A fault that is common shows in so few tries. The full report takes the hunt's own default.
const FEW_TRIES: usize = 40;
/// The estimators that take a guarantee get the one that T* is about. It has the smallest constants.
const GUARANTEE: &str = "factor=2,failure=1/3";

/// A row of `hunts.csv`.
#[derive(Serialize)]
pub(super) struct Hunted {
    #[serde(with = "text")]
    pub(super) algo: String,
    undirected: bool,
    pub(super) pairs: bool,
    pub(super) found: bool,
    pub(super) exponent: Option<f64>,
    pub(super) worst_ratio: Option<f64>,
    pub(super) worst_ratio_is_lower_bound: bool,
    pub(super) tries: usize,
    /// The links of the worst family, in words.
    pub(super) family: String,
    blueprint: String,
    pub(super) promise: String,
    /// `T*` or `U*`.
    pub(super) against: &'static str,
}

pub(super) fn of_every_estimator(full: bool, context: &Context) -> Result<Vec<Hunted>> {
    let frugal = format!("frugal,{GUARANTEE}");
    let mut subjects = Vec::new();
    for entry in catalogue() {
        subjects.push(match entry.name {
            name @ ("certified" | "frugal" | "symmetric") => format!("{name},{GUARANTEE}"),
            name => name.to_owned(),
        });
    }
    subjects.extend(full.then(|| format!("{frugal},revision=1")));

    let mut options = Options::default();
    options.seed = context.seed();
    options.tries = if full { options.tries } else { FEW_TRIES };
    let mut rows = Vec::new();
    for algo in subjects {
        let assumed = Algorithm::parse(&algo)?.assumes().clone();
        rows.push(Hunted::new(algo, &options, &assumed, context)?);
    }
    rows.push(Hunted::new(
        frugal.clone(),
        &options,
        &Promise::undirected(),
        context,
    )?);
    options.pairs = true;
    for algo in [frugal, "bippr".to_owned()] {
        rows.push(Hunted::new(algo, &options, &Promise::default(), context)?);
    }
    Ok(rows)
}

impl Hunted {
    fn new(algo: String, options: &Options, promise: &Promise, context: &Context) -> Result<Self> {
        let subject = Subject::BuiltIn(Algorithm::parse(&algo)?);
        let report = hunt_under(&subject, options, promise, &context.progress)?;
        let worst = report.worst();
        Ok(Self {
            algo,
            undirected: promise.is_undirected(),
            pairs: options.pairs,
            found: report.is_find(),
            exponent: report.exponent(),
            worst_ratio: worst.map(|size| size.ratio()),
            worst_ratio_is_lower_bound: worst.is_some_and(|size| size.cut_off > 0),
            tries: report.tries,
            family: links_in_words(&report)?,
            blueprint: report.blueprint.text().to_owned(),
            promise: promise.parts().join(" and "),
            against: report.yardstick(),
        })
    }
}

/// Such as "a (n / 8) → t". The levels of a tree are one link.
fn links_in_words(report: &Report) -> Result<String> {
    let layout = report.blueprint.at(report.telling_n())?;
    let values = Vec::from_iter(report.blueprint.values());
    let group = |position: usize| {
        let group = &layout.groups()[position];
        let formula = group.formula.as_deref()?;
        // Where sizes are powers of 2, a value holds the logarithm of the size.
        let logarithm = values
            .iter()
            .find(|(name, _)| formula == format!("2^{name}"));
        let size = logarithm.map_or(formula, |(_, value)| value.trim_start_matches("log"));
        Some(match size {
            "1" | "rest" => group.name.clone(),
            _ if logarithm.is_some() => format!("{} {size}", group.name),
            _ => format!("{} ({size})", group.name),
        })
    };
    let mut words = Vec::new();
    let mut root_of_tree = None;
    for &Link {
        from,
        to,
        degree,
        both,
        ..
    } in layout.links()
    {
        match (group(from), group(to)) {
            (Some(from), Some(to)) => {
                let arrow = if both { "↔" } else { "→" };
                let many = if degree > 1 {
                    ", with several edges each"
                } else {
                    ""
                };
                words.push(format!("{from} {arrow} {to}{many}"));
            }
            (Some(from), None) => root_of_tree = Some(from),
            (None, Some(to)) => words.extend(
                root_of_tree
                    .take()
                    .map(|from| format!("{from} → {to}, by a tree")),
            ),
            (None, None) => {}
        }
    }
    Ok(if words.is_empty() {
        "self-loops only".to_owned()
    } else {
        words.join("; ")
    })
}
