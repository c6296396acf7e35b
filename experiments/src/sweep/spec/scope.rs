//! The keys that a spec sets for all graphs, and that an entry of `graphs` may set for its own.

use super::estimators::{AlgoEntry, MOST_SEEDS, stem};
use super::keys::{Keys, refuse};
use super::variables::{Variables, placeholders};
use crate::pick::Pick;
use anyhow::{Result, ensure};
use pprlab_oracle::{DEFAULT_ALPHA, Promise, check_alpha, check_floor};
use toml::Value;

const DEFAULT_SEEDS: u64 = 20;

#[derive(Clone)]
pub(crate) struct Scope {
    pub(crate) targets: Vec<Pick>,
    /// Empty unless the spec is about pairs.
    pub(crate) sources: Vec<Pick>,
    pub(crate) floor: Option<f64>,
    /// In an older spec, `sources` and `floor` may be variables.
    has_pair_keys: bool,
    pub(crate) promise: Promise,
    /// Likewise.
    has_promise_key: bool,
    pub(crate) alphas: Vec<f64>,
    pub(crate) algos: Vec<AlgoEntry>,
    pub(crate) attack: Vec<AlgoEntry>,
    pub(crate) seeds: u64,
    pub(crate) variables: Variables,
}

impl Scope {
    /// The defaults of the spec with this `text`.
    pub(super) fn new(text: &str) -> Self {
        Self {
            targets: vec![Pick::DEFAULT],
            sources: Vec::new(),
            floor: None,
            has_pair_keys: !text.contains("{sources}") && !text.contains("{floor}"),
            promise: Promise::default(),
            has_promise_key: !text.contains("{promise}"),
            alphas: vec![DEFAULT_ALPHA],
            algos: Vec::new(),
            attack: Vec::new(),
            seeds: DEFAULT_SEEDS,
            variables: Variables::new(),
        }
    }

    /// This scope with what `keys` sets. Variables are read later, from the keys that are left.
    pub(super) fn overridden(&self, keys: &mut Keys) -> Result<Self> {
        let mut scope = self.clone();
        if let Some(values) = keys.list("targets")? {
            scope.targets = picks(values).map_err(|cause| keys.refuse("targets", cause))?;
        }
        if self.has_pair_keys {
            scope.read_pair_keys(keys)?;
        }
        if self.has_promise_key
            && let Some(parts) = keys.list::<String>("promise")?
        {
            scope.promise = Promise::of(&parts).map_err(|cause| keys.refuse("promise", cause))?;
        }
        if let Some(values) = keys.list("alpha")? {
            scope.alphas = alphas(values).map_err(|cause| keys.refuse("alpha", cause))?;
        }
        if let Some(entries) = AlgoEntry::list(keys, "algos")? {
            scope.algos = entries;
        }
        if let Some(entries) = AlgoEntry::list(keys, "attack")? {
            scope.attack = entries;
        }
        if let Some(seeds) = keys.count("seeds", MOST_SEEDS)? {
            scope.seeds = seeds;
        }
        Ok(scope)
    }

    fn read_pair_keys(&mut self, keys: &mut Keys) -> Result<()> {
        if let Some(values) = keys.list("sources")? {
            self.sources = picks(values).map_err(|cause| keys.refuse("sources", cause))?;
        }
        if let Some(floor) = keys.take("floor")? {
            self.floor = Some(check_floor(floor).map_err(|cause| keys.refuse("floor", cause))?);
        }
        Ok(())
    }

    /// Adds estimators both to run and to attack.
    pub(super) fn admit(&mut self, entrants: &[AlgoEntry]) -> Result<()> {
        self.algos.extend_from_slice(entrants);
        self.attack.extend_from_slice(entrants);
        for entrant in entrants {
            let name = stem(&entrant.name);
            let mut namesakes = self.algos.iter().filter(|other| stem(&other.name) == name);
            // The league would take the two for settings of one estimator.
            if namesakes.any(|other| other.is_built_in() != entrant.is_built_in()) {
                let cause = format!(
                    "{name:?} names both a built-in estimator and your own; give yours another name"
                );
                return Err(refuse(&entrant.path, cause));
            }
        }
        Ok(())
    }

    /// The estimators to run, and then those to attack.
    pub(super) fn estimators(&self) -> impl Iterator<Item = &AlgoEntry> {
        self.algos.iter().chain(&self.attack)
    }

    /// Whether the name of one of its estimators holds `variable`.
    pub(super) fn uses(&self, variable: &str) -> bool {
        self.estimators()
            .flat_map(|entry| placeholders(&entry.name))
            .any(|name| name == variable)
    }
}

fn picks(values: Vec<Value>) -> Result<Vec<Pick>> {
    ensure!(!values.is_empty(), "the list is empty");
    let mut picks = Vec::new();
    for value in values {
        match value {
            Value::String(text) => picks.extend(Pick::parse(&text)?),
            Value::Integer(label) => picks.push(Pick::label(&label.to_string())),
            other => picks.extend(Pick::parse(&other.to_string())?),
        }
    }
    Ok(picks)
}

fn alphas(values: Vec<f64>) -> Result<Vec<f64>> {
    ensure!(!values.is_empty(), "the list is empty");
    for &alpha in &values {
        check_alpha(alpha)?;
    }
    Ok(values)
}
