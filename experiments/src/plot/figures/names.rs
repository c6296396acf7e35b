//! What a figure calls estimators, families and graphs: the user's label, or a name that a reader knows.

use super::view::{View, algos};
use crate::sweep::cell::{grouped, stem};
use crate::sweep::{Place, Tables};
use std::collections::{BTreeMap, BTreeSet};

const KNOWN: [(&str, &str); 8] = [
    ("adaptive", "AdaptiveBiPR"),
    ("bipr", "BiPR"),
    ("monte-carlo", "Monte Carlo"),
    ("push", "pushback"),
    ("fast-ppr", "FAST-PPR"),
    ("bippr", "balanced BiPPR"),
    ("setpush", "SetPush"),
    ("backmc", "BackMC"),
];

pub(super) struct Names<'a> {
    labels: &'a BTreeMap<String, String>,
    algos: BTreeSet<&'a str>,
    /// A name without folders for each graph file.
    files: BTreeMap<&'a str, String>,
}

impl<'a> Names<'a> {
    pub(super) fn new(tables: &'a Tables, view: &'a View) -> Self {
        let graphs = tables.places().into_iter().map(|place| &*place.graph);
        let paths: BTreeSet<_> = graphs
            .filter(|graph| !graph.starts_with("family:"))
            .collect();
        let last = |path: &&'a str| path.rsplit(std::path::is_separator).next().unwrap_or(path);
        let mut files = BTreeMap::new();
        for namesakes in grouped(paths, last) {
            for (number, path) in (1..).zip(&namesakes) {
                let name = match namesakes.len() {
                    1 => last(path).to_owned(),
                    _ => format!("{} ({number})", last(path)),
                };
                files.insert(*path, name);
            }
        }
        Self {
            labels: &view.labels,
            algos: algos(tables),
            files,
        }
    }

    /// An estimator, whatever its settings.
    pub(super) fn stem(&self, algo: &str) -> String {
        let known = KNOWN
            .iter()
            .find(|known| known.0 == stem(algo))
            .map(|known| known.1);
        let label = self.labels.get(stem(algo)).map(String::as_str);
        label.or(known).unwrap_or(stem(algo)).to_owned()
    }

    /// An estimator, with the settings that tell it from the others of its name.
    pub(super) fn algo(&self, algo: &str) -> String {
        let namesakes = || self.algos.iter().filter(|other| stem(other) == stem(algo));
        let tells =
            |setting: &&str| namesakes().any(|other| other.split(',').all(|part| part != *setting));
        self.with_settings(algo, tells)
    }

    /// An estimator with those of its settings that are `shown`.
    pub(super) fn with_settings(&self, algo: &str, shown: impl Fn(&&str) -> bool) -> String {
        let own = || spelled(self.stem(algo), algo.split(',').skip(1).filter(shown));
        self.labels.get(algo).cloned().unwrap_or_else(own)
    }

    /// Tells the settings that the names of `shown` leave out, if there are any.
    pub(super) fn settings_note<'b>(&self, shown: impl Iterator<Item = &'b str>) -> Option<String> {
        let told = BTreeSet::from_iter(shown).into_iter().filter_map(|algo| {
            let (name, settings) = (self.algo(algo), algo.split_once(',')?.1);
            let hidden =
                name != self.with_settings(algo, |_| true) || self.labels.contains_key(algo);
            hidden.then(|| format!("{name} has {}", settings.replace(',', ", ")))
        });
        let told: Vec<_> = told.collect();
        (!told.is_empty()).then(|| format!("Settings: {}.", told.join("; ")))
    }

    pub(super) fn family(&self, place: &Place) -> String {
        self.source(&place.family)
    }

    pub(super) fn graph(&self, place: &Place) -> String {
        self.source(&place.graph)
    }

    fn source(&self, name: &str) -> String {
        let plain = self
            .files
            .get(name)
            .map_or(name.trim_start_matches("family:"), String::as_str);
        let own = || match plain.contains('=') {
            true => spelled(stem(plain).to_owned(), plain.split(',').skip(1)),
            false => plain.to_owned(),
        };
        self.labels.get(name).cloned().unwrap_or_else(own)
    }
}

/// Such as "BiPR (walks = 100)".
fn spelled<'a>(name: String, settings: impl Iterator<Item = &'a str>) -> String {
    let settings: Vec<_> = settings
        .map(|setting| setting.replace('=', " = "))
        .collect();
    match settings.is_empty() {
        true => name,
        false => format!("{name} ({})", settings.join(", ")),
    }
}
