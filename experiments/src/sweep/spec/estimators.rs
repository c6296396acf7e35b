//! An entry of `algos`, `attack` or `entrants`, before its variables are filled in.

use super::keys::Keys;
use anyhow::Result;
use pprlab_adversary::Adversary;
use pprlab_query::Algorithm;

/// The most that `verify` takes, so that one limit holds for runs and for attacks.
pub(super) const MOST_SEEDS: u64 = 1_000_000;

#[derive(Clone)]
pub(crate) struct AlgoEntry {
    /// The key that an error about this entry names.
    pub(crate) path: String,
    /// A built-in estimator with its settings, or the name that the user gives to one.
    pub(crate) name: String,
    pub(crate) program: Program,
    pub(crate) seeds: Option<u64>,
    /// Whether it gets a memory, if the entry itself says.
    pub(crate) memory: Option<bool>,
    /// Only for an attack.
    pub(crate) adversary: Option<Adversary>,
}

/// What runs the estimator.
#[derive(Clone)]
pub(crate) enum Program {
    BuiltIn,
    /// A built-in estimator with these settings, which the rows call by another name.
    Renamed(String),
    Command {
        template: String,
        /// Files that the command reads without naming them.
        depends: Vec<String>,
    },
    /// The key of an estimator that Python supplies.
    Function(String),
}

/// An estimator's name without its settings.
pub(crate) fn stem(algo: &str) -> &str {
    algo.split(',').next().unwrap_or(algo)
}

/// The built-in estimator that an attack's row of this name is taken for. Stored rows may have the
/// names of later estimators for a user's own, so those stand for none.
pub(crate) fn built_in_of_row(algo: &str) -> Option<Algorithm> {
    let is_later = ["symmetric", "rbs", "rounding-push"].contains(&stem(algo));
    Algorithm::parse(algo).ok().filter(|_| !is_later)
}

impl AlgoEntry {
    /// The entries under `key`, if it is set.
    pub(super) fn list(keys: &mut Keys, key: &'static str) -> Result<Option<Vec<Self>>> {
        let Some(tables) = keys.tables(key, "algo")? else {
            return Ok(None);
        };
        let is_attack = key == "attack";
        let entries = tables.into_iter().map(|table| Self::read(table, is_attack));
        entries.collect::<Result<_>>().map(Some)
    }

    pub(super) fn is_built_in(&self) -> bool {
        matches!(self.program, Program::BuiltIn)
    }

    /// The template of its shell command, if it has one.
    pub(super) fn command(&self) -> Option<&str> {
        match &self.program {
            Program::Command { template, .. } => Some(template),
            Program::BuiltIn | Program::Renamed(_) | Program::Function(_) => None,
        }
    }

    fn read(mut keys: Keys, is_attack: bool) -> Result<Self> {
        let algo: Option<String> = keys.take("algo")?;
        let name: Option<String> = keys.take("name")?;
        let mut program = Program::read(&mut keys)?;
        let seeds = keys.count("seeds", MOST_SEEDS)?;
        let memory = keys.take("memory")?;
        let adversary = if is_attack {
            keys.take("adversary")?
        } else {
            None
        };
        keys.finish()?;

        let is_own = !matches!(program, Program::BuiltIn);
        let name = match (algo, name) {
            (Some(algo), None) if !is_own => algo,
            (Some(algo), Some(name)) if !is_own => {
                program = Program::Renamed(algo);
                name
            }
            (None, Some(name)) if is_own => name,
            (None, None) if is_own => {
                return Err(keys.refuse("name", "it is missing; give both `name` and `exec`"));
            }
            _ => return Err(keys.refuse("algo", "give either `algo`, or both `name` and `exec`")),
        };
        let key = match program {
            Program::Command { .. } => "name",
            Program::BuiltIn | Program::Renamed(_) | Program::Function(_) => "algo",
        };
        Ok(Self {
            path: keys.path(key),
            name,
            program,
            seeds,
            memory,
            adversary,
        })
    }
}

impl Program {
    fn read(keys: &mut Keys) -> Result<Self> {
        if let Some(template) = keys.take("exec")? {
            let depends = keys.list("depends")?.unwrap_or_default();
            return Ok(Self::Command { template, depends });
        }
        let function = keys.take_quietly("function")?;
        Ok(function.map_or(Self::BuiltIn, Self::Function))
    }
}
