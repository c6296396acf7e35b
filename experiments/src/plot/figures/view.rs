//! Which estimators a figure shows, and under which names.

use crate::sweep::Tables;
use crate::sweep::cell::stem;
use anyhow::{Context, Result, ensure};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Default)]
pub(crate) struct View {
    /// Estimators with or without their settings. None stands for all.
    pub(super) algos: Vec<String>,
    pub(super) labels: BTreeMap<String, String>,
    /// Whether estimators share a panel where each would have its own.
    pub(super) together: bool,
}

pub(super) fn algos(tables: &Tables) -> BTreeSet<&str> {
    let attacked = tables.attacks.iter().map(|row| &*row.body.algo);
    tables
        .runs
        .iter()
        .map(|row| &*row.body.algo)
        .chain(attacked)
        .collect()
}

impl View {
    /// Each of `labels` is NAME=TEXT, for an estimator, a family or a graph of `tables`.
    pub(crate) fn new(
        tables: &Tables,
        chosen: &[String],
        labels: &[String],
        together: bool,
    ) -> Result<Self> {
        let mut known = algos(tables);
        let listed =
            |names: &BTreeSet<&str>| Vec::from_iter(names.iter().take(30).copied()).join("; ");
        let estimators = listed(&known);
        known.extend(known.clone().into_iter().map(stem));
        for algo in chosen {
            ensure!(
                known.contains(algo.as_str()),
                "no estimator is called {algo:?}; the rows have {estimators}"
            );
        }
        known.extend(
            tables
                .places()
                .iter()
                .flat_map(|place| [&*place.family, &*place.graph]),
        );
        // Names hold "=" too, so the longest that fits is meant.
        let split = |label: &String| {
            let mut cuts = label
                .rmatch_indices('=')
                .map(|(at, _)| (&label[..at], &label[at + 1..]));
            let (name, text) = cuts
                .find(|(name, _)| known.contains(name))
                .with_context(|| {
                    format!(
                        "the label {label:?} is not NAME=TEXT with one of the names {}",
                        listed(&known)
                    )
                })?;
            Ok((name.to_owned(), text.to_owned()))
        };
        Ok(Self {
            algos: chosen.to_vec(),
            labels: labels.iter().map(split).collect::<Result<_>>()?,
            together,
        })
    }

    /// The rows of the chosen estimators, in the order of the choice. Attacks all stay unless an
    /// attacked estimator is among them.
    pub(super) fn select(&self, tables: &Tables) -> Tables {
        let mut tables = tables.clone();
        let rank = |algo: &str| {
            self.algos
                .iter()
                .position(|name| name == algo || name == stem(algo))
        };
        if !self.algos.is_empty() {
            tables.runs.retain(|row| rank(&row.body.algo).is_some());
            tables.runs.sort_by_key(|row| rank(&row.body.algo));
        }
        if tables
            .attacks
            .iter()
            .any(|row| rank(&row.body.algo).is_some())
        {
            tables.attacks.retain(|row| rank(&row.body.algo).is_some());
        }
        tables
    }
}
