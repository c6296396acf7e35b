//! The keys that a spec sets for all graphs, and that an entry of `graphs` may set for its own.

use super::cell::stem;
use super::grid::{self, Variables, placeholders};
use super::keys::{Keys, refuse};
use crate::pick::Pick;
use anyhow::Result;
use pprlab_adversary::Adversary;
use pprlab_oracle::{DEFAULT_ALPHA, check_alpha};
use toml::Value;

pub(super) const MOST_SEEDS: u64 = 1_000_000;

#[derive(Clone)]
pub(super) struct Scope {
    pub(super) targets: Vec<Pick>,
    pub(super) alphas: Vec<f64>,
    pub(super) algos: Vec<AlgoEntry>,
    pub(super) attack: Vec<AlgoEntry>,
    pub(super) seeds: u64,
    pub(super) variables: Variables,
}

/// An entry of `algos` or `attack`, before its variables are filled in.
#[derive(Clone)]
pub(super) struct AlgoEntry {
    pub(super) path: String,
    /// A built-in estimator with its settings, or the name of an external one.
    pub(super) name: String,
    pub(super) exec: Option<String>,
    /// The key of an estimator that a host supplies.
    pub(super) function: Option<String>,
    /// Files that the command reads without naming them.
    pub(super) depends: Vec<String>,
    pub(super) seeds: Option<u64>,
    /// Only for an attack.
    pub(super) adversary: Option<Adversary>,
}

impl Default for Scope {
    fn default() -> Self {
        Self {
            targets: vec![Pick::DEFAULT],
            alphas: vec![DEFAULT_ALPHA],
            algos: Vec::new(),
            attack: Vec::new(),
            seeds: 20,
            variables: Variables::new(),
        }
    }
}

impl Scope {
    /// This scope with what `keys` sets. Its variables are left to [`variables_of`].
    pub(super) fn overridden(&self, keys: &mut Keys) -> Result<Self> {
        let mut scope = self.clone();
        if let Some(targets) = keys.list::<Value>("targets")? {
            let parse = |target| match target {
                Value::String(text) => Pick::parse(&text),
                Value::Integer(label) => Ok(vec![Pick::label(&label.to_string())]),
                other => Pick::parse(&other.to_string()),
            };
            let picks: Result<Vec<_>> = targets.into_iter().map(parse).collect();
            scope.targets = picks
                .map_err(|cause| keys.refuse("targets", cause))?
                .concat();
        }
        if let Some(alphas) = keys.list("alpha")? {
            let checked: Result<_, _> = alphas.into_iter().map(check_alpha).collect();
            scope.alphas = checked.map_err(|cause| keys.refuse("alpha", cause))?;
        }
        for (key, count) in [
            ("targets", scope.targets.len()),
            ("alpha", scope.alphas.len()),
        ] {
            if count == 0 {
                return Err(keys.refuse(key, "the list is empty"));
            }
        }
        for (key, slot) in [("algos", &mut scope.algos), ("attack", &mut scope.attack)] {
            if let Some(entries) = AlgoEntry::list(keys, key)? {
                *slot = entries;
            }
        }
        scope.seeds = keys.count("seeds", MOST_SEEDS)?.unwrap_or(scope.seeds);
        Ok(scope)
    }

    /// Adds estimators both to run and to attack.
    pub(super) fn admit(&mut self, entrants: &[AlgoEntry]) -> Result<()> {
        self.algos.extend_from_slice(entrants);
        self.attack.extend_from_slice(entrants);
        for entrant in entrants {
            // The league would take the two for settings of one estimator.
            let name = stem(&entrant.name);
            let clashes =
                |other: &AlgoEntry| stem(&other.name) == name && other.is_own() != entrant.is_own();
            if self.algos.iter().any(clashes) {
                let cause = format!(
                    "{name:?} names both a built-in estimator and your own; give yours another name"
                );
                return Err(refuse(&entrant.path, cause));
            }
        }
        Ok(())
    }

    /// The variables that this scope's estimators use.
    pub(super) fn used(&self) -> impl Iterator<Item = &str> {
        let entries = self.algos.iter().chain(&self.attack);
        entries.flat_map(|entry| placeholders(&entry.name))
    }
}

/// The keys that are left, as variables. One that is not `wanted` is taken for a misspelt key.
pub(super) fn variables_of(keys: &Keys, wanted: impl Fn(&str) -> bool) -> Result<Variables> {
    let read = |(key, value): (String, Value)| {
        if !wanted(&key) {
            let unknown = keys.unknown(&key);
            anyhow::bail!(
                "{unknown}, and no graph or estimator uses {{{key}}} as a variable (for a command, it must be in the `name` too, as in \"mine,{key}={{{key}}}\")"
            );
        }
        let values = grid::values(value).map_err(|cause| keys.refuse(&key, cause))?;
        Ok((key, values))
    };
    keys.left().into_iter().map(read).collect()
}

impl AlgoEntry {
    fn is_own(&self) -> bool {
        self.exec.is_some() || self.function.is_some()
    }

    pub(super) fn list(keys: &mut Keys, key: &'static str) -> Result<Option<Vec<Self>>> {
        let read_all = |entries: Vec<_>| {
            entries
                .into_iter()
                .map(|entry| Self::read(entry, key == "attack"))
                .collect()
        };
        keys.tables(key, "algo")?.map(read_all).transpose()
    }

    fn read(mut keys: Keys, is_attack: bool) -> Result<Self> {
        let (algo, name, exec) = (keys.take("algo")?, keys.take("name")?, keys.take("exec")?);
        let seeds = keys.count("seeds", MOST_SEEDS)?;
        let depends = exec.as_ref().map(|_| keys.list("depends")).transpose()?;
        let adversary = is_attack
            .then(|| keys.take("adversary"))
            .transpose()?
            .flatten();
        let function: Option<String> = keys.hidden("function")?;
        keys.finish()?;
        let name = match (algo, name, exec.as_ref().xor(function.as_ref())) {
            (Some(name), None, None) | (None, Some(name), Some(_)) => name,
            (None, None, Some(_)) => {
                return Err(keys.refuse("name", "it is missing; give both `name` and `exec`"));
            }
            _ => return Err(keys.refuse("algo", "give either `algo`, or both `name` and `exec`")),
        };
        Ok(Self {
            path: keys.path(if exec.is_some() { "name" } else { "algo" }),
            name,
            exec,
            function,
            depends: depends.flatten().unwrap_or_default(),
            seeds,
            adversary,
        })
    }
}
