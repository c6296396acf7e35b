//! The notation `blueprint:FILE,n=N,VALUE=X`, which may name a built-in blueprint in place of a file.

use super::built_in::{BuiltIn, catalogue};
use super::file::Blueprint;
use super::formula::{Formula, is_name};
use super::layout::{Layout, MAX_N};
use crate::error::{Error, Result};
use crate::random::Seed;
use std::path::Path;

const PREFIX: &str = "blueprint:";
/// That of the families.
const DEFAULT_N: u64 = 1024;

/// What such a text names: a blueprint with its values set, and perhaps one of its sizes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Named {
    /// The blueprint.
    pub blueprint: Blueprint,
    /// Its key `n`, if it has one.
    pub n: Option<u64>,
    /// Its key `seed`, or else 0.
    pub seed: Seed,
}

impl Named {
    /// The layout at that n, or else at 1024.
    ///
    /// # Errors
    /// As [`Blueprint::at`].
    pub fn layout(&self) -> Result<Layout> {
        let layout = self.blueprint.at(self.n.unwrap_or(DEFAULT_N))?;
        Ok(layout.with_seed(self.seed))
    }
}

impl From<&Layout> for Named {
    fn from(layout: &Layout) -> Self {
        Self {
            blueprint: layout.blueprint().clone(),
            n: Some(layout.n()),
            seed: layout.seed(),
        }
    }
}

/// Such a text, taken apart.
pub(crate) struct Choice<'a> {
    name: &'a str,
    /// Empty, or `,key=value` once or more.
    settings: &'a str,
}

impl<'a> Choice<'a> {
    /// `None` unless `text` begins with `blueprint:`.
    pub(crate) fn of(text: &'a str) -> Option<Self> {
        let text = text.strip_prefix(PREFIX)?;
        let (name, settings) = text.split_at(next_setting(text).unwrap_or(text.len()));
        Some(Self { name, settings })
    }

    /// Its file, unless it is built in.
    pub(crate) fn file(&self) -> Option<&'a Path> {
        BuiltIn::named(self.name)
            .is_none()
            .then(|| Path::new(self.name))
    }

    /// The same text with another file.
    pub(crate) fn with_file(&self, file: &Path) -> String {
        format!("{PREFIX}{}{}", file.display(), self.settings)
    }

    /// With `text`, the blueprint is that TOML, and the name only names it.
    pub(crate) fn named(&self, text: Option<&str>) -> Result<Named> {
        let mut blueprint = match text {
            Some(text) => Blueprint::parse(text, self.name)?,
            None => self.blueprint()?,
        };
        let mut n = None;
        let mut seed = Seed(0);
        let mut given = Vec::new();
        for (key, text) in self.pairs() {
            if given.contains(&key) {
                return Err(blueprint.refuse(format!("{key} is given twice")));
            }
            given.push(key);
            let refuse = |range| blueprint.refuse(format!("{key} must be {range}, not {text:?}"));
            match key {
                "n" => {
                    n = Some(read_n(text).ok_or_else(|| refuse("a whole number from 1 to 2^53"))?)
                }
                "seed" => {
                    seed = Seed(
                        text.parse()
                            .map_err(|_| refuse("a whole number below 2^64"))?,
                    )
                }
                _ => blueprint = blueprint.with_value(key, text)?,
            }
        }
        Ok(Named { blueprint, n, seed })
    }

    fn blueprint(&self) -> Result<Blueprint> {
        if let Some(built_in) = BuiltIn::named(self.name) {
            return built_in.blueprint();
        }
        let path = Path::new(self.name);
        if !path.exists() {
            let names = Vec::from_iter(catalogue().iter().map(|built_in| built_in.name()));
            return Err(Error::Parameter(format!(
                "there is no blueprint {:?}; name a file, or one of {}, and then ,key=value",
                self.name,
                names.join(", ")
            )));
        }
        Blueprint::read(path)
    }

    fn pairs(&self) -> Vec<(&'a str, &'a str)> {
        let mut pairs = Vec::new();
        let mut rest = self.settings;
        while let Some((key, after)) = rest.strip_prefix(',').and_then(|text| text.split_once('='))
        {
            let (value, later) = after.split_at(next_setting(after).unwrap_or(after.len()));
            pairs.push((key.trim(), value.trim()));
            rest = later;
        }
        pairs
    }
}

/// The place of the first comma that `key=` follows. Others belong to a file's name, or to `min`.
fn next_setting(text: &str) -> Option<usize> {
    let mut commas = text.match_indices(',').map(|(place, _)| place);
    commas.find(|&place| {
        let setting = text[place + 1..].split_once('=');
        setting.is_some_and(|(key, _)| is_name(key.trim()))
    })
}

/// Reads a number of vertices from 1 to 2^53, written as `65536`, `4e9` or `2^32-1`.
pub fn read_n(text: &str) -> Option<u64> {
    let n = Formula::parse(text).ok()?.evaluate(|_| None)?.whole()?;
    (1.0..=MAX_N as f64).contains(&n).then_some(n as u64)
}
