//! A spec, read from TOML. `docs/sweeps.md` describes every key.

use super::builtin;
use super::cell::stem;
use super::command::is_plain;
use super::figure_kind::FigureKind;
use super::grid::placeholders;
use super::keys::{Keys, refuse};
use super::scope::{AlgoEntry, MOST_SEEDS, Scope, variables_of};
use anyhow::{Context, Result};
use pprlab_adversary::{Guarantee, Options};
use pprlab_oracle::format::ReadOptions;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use toml::{Table, Value};

const VERSION: i64 = 2;

pub(crate) struct Spec {
    pub(super) version: i64,
    /// It extends a built-in spec that has changed since that version.
    has_earlier_base: bool,
    pub(super) name: String,
    /// The TOML, as it was written.
    pub(super) text: String,
    /// Where relative paths start, and where commands run.
    pub(super) home: PathBuf,
    pub(super) figures: Vec<FigureKind>,
    pub(super) groups: Vec<Group>,
    pub(super) method: Method,
}

/// How every job is done.
#[derive(Clone, Copy)]
pub(super) struct Method {
    pub(super) record: bool,
    pub(super) levels: bool,
    pub(super) bound: bool,
    pub(super) time_limit: u64,
    /// Its query limit holds for plain runs too.
    pub(super) adversary: Options,
}

/// Where a graph comes from.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Origin {
    /// A built-in family or a file.
    Named,
    Command,
    /// The generator that a host supplies.
    Function,
}

/// An entry of `graphs`, before its variables are filled in.
pub(super) struct Group {
    pub(super) path: String,
    /// A family, a file, a command, or the text for a function.
    pub(super) graph: String,
    pub(super) origin: Origin,
    /// Files that the command reads without naming them.
    pub(super) depends: Vec<String>,
    pub(super) name: Option<String>,
    pub(super) family: Option<String>,
    pub(super) options: ReadOptions,
    pub(super) scope: Scope,
}

impl Spec {
    /// Reads a file, or else the built-in spec of that name.
    pub(crate) fn load(source: &Path) -> Result<Self> {
        // A result folder often has the name of its spec.
        if source.is_dir() || !source.exists() {
            return Self::built_in(&source.to_string_lossy());
        }
        let home = source.parent().unwrap_or(Path::new(""));
        Self::parse(&pprlab_oracle::format::read_text(source)?, home)
    }

    pub(crate) fn built_in(name: &str) -> Result<Self> {
        let unknown = || {
            format!(
                "it is no file, and the built-in specs are {}",
                builtin::names()
            )
        };
        Self::parse(
            builtin::text_of(name, VERSION).with_context(unknown)?,
            Path::new(""),
        )
    }

    pub(crate) fn parse(text: &str, home: &Path) -> Result<Self> {
        let mut own: Table = text.parse()?;
        let version = match own.remove("version") {
            None => 1,
            Some(Value::Integer(version @ 1..=VERSION)) => version,
            Some(other) => {
                let cause =
                    format!("this pprlab reads specs of version 1 to {VERSION}, not {other}");
                return Err(refuse("version", cause));
            }
        };
        let base = own.remove("extends");
        let mut table = inherited(base.as_ref(), version)?;
        let has_earlier_base = table != inherited(base.as_ref(), VERSION)?;
        table.extend(own.clone());
        let mut keys = Keys::new("", table);

        let name = keys.take("name")?;
        keys.take::<String>("about")?;
        let figures = keys.list("figures")?.unwrap_or_default();
        let method = Method::read(&mut keys)?;
        let scope = Scope::default().overridden(&mut keys)?;
        // In an older spec, `entrants` may be a variable.
        let entrants = match text.contains("{entrants}") {
            true => Vec::new(),
            false => AlgoEntry::list(&mut keys, "entrants")?.unwrap_or_default(),
        };
        let entries = keys.tables("graphs", "graph")?.unwrap_or_default();
        let groups = entries
            .into_iter()
            .map(|entry| Group::read(entry, &scope, &entrants));
        let mut groups: Vec<_> = groups.collect::<Result<_>>()?;

        // An inherited variable may have lost its use, which is no slip of the writer's.
        let used = |key: &str| !own.contains_key(key) || groups.iter().any(|group| group.uses(key));
        let variables = variables_of(&keys, used)?;
        for group in &mut groups {
            let own = std::mem::replace(&mut group.scope.variables, variables.clone());
            group.scope.variables.extend(own);
        }
        if groups.is_empty() {
            return Err(refuse("graphs", "at least one graph is needed"));
        }
        Ok(Self {
            version,
            has_earlier_base,
            name: name.ok_or_else(|| refuse("name", "it is missing"))?,
            text: text.to_owned(),
            home: home.to_owned(),
            figures,
            groups,
            method,
        })
    }
}

impl Spec {
    /// A warning for each value that a spec of version 1 hands to the shell as code, for an
    /// earlier form of its base, and for each estimator that a league would leave out.
    pub(crate) fn warnings(&self) -> BTreeSet<String> {
        let mut warnings = BTreeSet::new();
        for group in self.groups.iter().filter(|_| self.version < 2) {
            let entries = group.scope.algos.iter().chain(&group.scope.attack);
            let commands = entries.filter_map(|entry| entry.exec.as_ref());
            let commands =
                commands.chain((group.origin == Origin::Command).then_some(&group.graph));
            for name in commands.flat_map(|command| placeholders(command)) {
                let mut values = group.scope.variables.get(name).into_iter().flatten();
                warnings.extend(values.find(|value| !is_plain(value)).map(|value| {
                    format!("the shell interprets the value {value:?} of `{name}`; with `version = 2` it stays one word of text")
                }));
            }
        }
        if self.has_earlier_base {
            warnings.insert("the built-in spec under `extends` has changed, and this spec of version 1 keeps its earlier form; with `version = 2` it gets today's".to_owned());
        }
        warnings.extend(self.unranked());
        warnings
    }

    /// In a league, a warning for each estimator that is run but attacked nowhere.
    fn unranked(&self) -> Vec<String> {
        let scopes = || self.groups.iter().map(|group| &group.scope);
        let attacked = |name| {
            scopes()
                .flat_map(|scope| &scope.attack)
                .any(|entry| stem(&entry.name) == name)
        };
        let run = scopes()
            .flat_map(|scope| &scope.algos)
            .map(|entry| stem(&entry.name));
        run.filter(|&name| self.figures.contains(&FigureKind::League) && !attacked(name))
            .map(|name| format!("{name} is not attacked, so the league will not rank it; put it under `entrants`"))
            .collect()
    }
}

/// The keys that a spec of this version gets from the built-in spec `base`.
fn inherited(base: Option<&Value>, version: i64) -> Result<Table> {
    let Some(base) = base else {
        return Ok(Table::new());
    };
    let unknown = || refuse("extends", format!("{base} is none of {}", builtin::names()));
    let text = base
        .as_str()
        .and_then(|name| builtin::text_of(name, version))
        .ok_or_else(unknown)?;
    let mut base: Table = text.parse()?;
    base.remove("version");
    let mut keys = inherited(base.remove("extends").as_ref(), version)?;
    keys.extend(base);
    Ok(keys)
}

impl Method {
    fn read(keys: &mut Keys) -> Result<Self> {
        let mut own = Keys::new("adversary.", keys.take("adversary")?.unwrap_or_default());
        let mut adversary = Options::default();
        for (key, slot) in [
            ("factor", &mut adversary.factor),
            ("failure", &mut adversary.failure),
            ("delta", &mut adversary.delta),
        ] {
            *slot = own.take(key)?.unwrap_or(*slot);
        }
        let seeds = own.count("seeds", MOST_SEEDS)?;
        adversary.seeds = seeds.map_or(adversary.seeds, |seeds| seeds as usize);
        adversary.split = own.take("split")?.unwrap_or_default();
        adversary.adversary = own.take("name")?.unwrap_or_default();
        own.finish()?;
        adversary
            .validate()
            .map_err(|cause| keys.refuse("adversary", cause))?;
        adversary.query_limit = keys
            .count("query_limit", i64::MAX as u64)?
            .unwrap_or(u64::MAX);
        // Any other value makes `bound` a variable, which older specs may have.
        let is_flag = keys.left().get("bound").is_some_and(Value::is_bool);
        let bound = is_flag && keys.take("bound")?.unwrap_or(false);
        let method = Self {
            bound,
            record: keys.take("record")?.unwrap_or(true),
            levels: keys.take("levels")?.unwrap_or(false),
            time_limit: keys.count("time_limit", 1 << 30)?.unwrap_or(60),
            adversary,
        };
        if bound {
            method
                .guarantee()
                .validate()
                .map_err(|cause| keys.refuse("adversary", cause))?;
        }
        Ok(method)
    }

    /// The bounds are for the claim that the adversary attacks.
    pub(super) fn guarantee(&self) -> Guarantee {
        let mut guarantee = Guarantee::default();
        (guarantee.factor, guarantee.failure) = (self.adversary.factor, self.adversary.failure);
        guarantee
    }
}

impl Group {
    fn read(mut keys: Keys, outer: &Scope, entrants: &[AlgoEntry]) -> Result<Self> {
        let mut options = ReadOptions::default();
        options.kind = keys.take("kind")?;
        options.format = keys.take("format")?;
        options.columns = keys.take("columns")?;
        options.undirected = keys.take("undirected")?.unwrap_or(false);
        options.vertices = keys.take("vertices")?;
        options.header = keys.take("header")?;
        options.quotes = keys.take("quotes")?;
        options.encoding = keys.take("encoding")?;
        // In an older spec, `family` may be a variable.
        let graph: Option<String> = keys.take("graph")?;
        let (origin, key) = match graph {
            None if keys.left().contains_key("exec") => (Origin::Command, "exec"),
            None if keys.left().contains_key("function") => (Origin::Function, "function"),
            _ => (Origin::Named, "graph"),
        };
        let is_variable = graph
            .as_ref()
            .is_some_and(|graph| graph.contains("{family}"))
            || outer.used().any(|name| name == "family")
            || ["algos", "attack"].iter().any(|key| {
                keys.left()
                    .get(*key)
                    .is_some_and(|own| own.to_string().contains("{family}"))
            })
            || keys
                .left()
                .get("family")
                .is_some_and(|value| !value.is_str());
        let graph = graph.or(keys.hidden(key)?);
        let mut group = Self {
            path: keys.path(key),
            graph: graph.with_context(|| keys.refuse("graph", "it is missing"))?,
            origin,
            depends: (origin == Origin::Command)
                .then(|| keys.list("depends"))
                .transpose()?
                .flatten()
                .unwrap_or_default(),
            family: (!is_variable)
                .then(|| keys.take("family"))
                .transpose()?
                .flatten(),
            name: keys.take("name")?,
            options,
            scope: outer.overridden(&mut keys)?,
        };
        group.scope.admit(entrants)?;
        group.scope.variables = variables_of(&keys, |key| group.uses(key))?;
        Ok(group)
    }

    /// The variables that tell its graphs apart. A command may have other braces too.
    pub(super) fn variables(&self) -> Vec<&str> {
        let is_set = |name: &&str| {
            self.origin != Origin::Command || self.scope.variables.contains_key(*name)
        };
        let mut names = Vec::new();
        for name in placeholders(&self.graph).filter(is_set) {
            names.extend(Some(name).filter(|name| !names.contains(name)));
        }
        names
    }

    fn uses(&self, variable: &str) -> bool {
        let mut used = placeholders(&self.graph).chain(self.scope.used());
        used.any(|name| name == variable)
    }
}
