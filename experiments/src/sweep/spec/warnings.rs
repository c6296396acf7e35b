//! What a valid spec does that its writer may not expect.

use super::document::Spec;
use super::estimators::{AlgoEntry, built_in_of_row, stem};
use super::figure_kind::FigureKind;
use super::graphs::{GraphEntry, Origin};
use super::shell::is_plain;
use super::variables::placeholders;
use std::collections::BTreeSet;

const EARLIER_BASE: &str = "the built-in spec under `extends` has changed, and this spec \
                            keeps its earlier form; with `version = 3` it gets today's";
const LARGE_ALPHA: &str =
    "alpha is the probability to stop, which is 1 minus the alpha of networkx";

impl Spec {
    pub(crate) fn warnings(&self) -> BTreeSet<String> {
        let mut warnings = BTreeSet::new();
        if self.shell_interprets_values() {
            warnings.extend(self.graphs.iter().flat_map(interpreted_values));
        }
        if self.has_earlier_base {
            warnings.insert(EARLIER_BASE.to_owned());
        }
        if self.figures.contains(&FigureKind::League) {
            warnings.extend(unranked(&self.graphs));
        }
        warnings.extend(self.graphs.iter().flat_map(borrowed_names));
        // Those who mean a damping factor write about 0.85.
        let mut alphas = self.graphs.iter().flat_map(|entry| &entry.scope.alphas);
        if alphas.any(|&alpha| alpha > 0.5) {
            warnings.insert(LARGE_ALPHA.to_owned());
        }
        warnings
    }
}

/// A warning for each variable that puts more than a plain word into one of the entry's commands.
fn interpreted_values(entry: &GraphEntry) -> Vec<String> {
    let generator = (entry.origin == Origin::Command).then_some(entry.template.as_str());
    let estimators = entry.scope.estimators().filter_map(AlgoEntry::command);
    let mut warnings = Vec::new();
    for name in estimators.chain(generator).flat_map(placeholders) {
        let mut values = entry.scope.variables.get(name).into_iter().flatten();
        if let Some(value) = values.find(|value| !is_plain(value)) {
            warnings.push(format!(
                "the shell interprets the value {value:?} of `{name}`; \
                 with `version = 2` it stays one word of text"
            ));
        }
    }
    warnings
}

/// A warning for each of the user's estimators that is attacked under a built-in one's name. The
/// rows hold only that name.
fn borrowed_names(entry: &GraphEntry) -> Vec<String> {
    let own = entry.scope.attack.iter().filter(|algo| !algo.is_built_in());
    let names = own.map(|algo| stem(&algo.name));
    let warning = |name| {
        format!(
            "{name} is also a built-in estimator, so the league and `regress` may take yours \
             for it, with its guarantee; give yours another name"
        )
    };
    let borrowed = names.filter(|name| built_in_of_row(name).is_some());
    borrowed.map(warning).collect()
}

/// A warning for each estimator that is run but attacked nowhere, which a league leaves out.
fn unranked(graphs: &[GraphEntry]) -> Vec<String> {
    let mut run = BTreeSet::new();
    let mut attacked = BTreeSet::new();
    for entry in graphs {
        run.extend(entry.scope.algos.iter().map(|algo| stem(&algo.name)));
        attacked.extend(entry.scope.attack.iter().map(|algo| stem(&algo.name)));
    }
    let warning = |name| {
        format!("{name} is not attacked, so the league will not rank it; put it under `entrants`")
    };
    run.difference(&attacked).map(warning).collect()
}
