//! The `NAME,key=value,...` notation that names families and estimators.

use crate::error::{Error, Result};
use serde::Serialize;
use std::fmt::Display;
use std::str::FromStr;

/// A family or an estimator, as a catalogue describes it.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct Entry {
    /// The name that selects it.
    pub name: &'static str,
    /// What it is, in one line.
    pub summary: &'static str,
    /// The keys that it takes.
    pub parameters: &'static [Parameter],
}

/// One key of an [`Entry`].
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct Parameter {
    /// The key.
    pub name: &'static str,
    /// Its meaning and its default.
    pub summary: &'static str,
}

impl Entry {
    /// Describes a family or an estimator.
    pub const fn new(
        name: &'static str,
        summary: &'static str,
        parameters: &'static [Parameter],
    ) -> Self {
        Self {
            name,
            summary,
            parameters,
        }
    }
}

impl Parameter {
    /// Describes a key.
    pub const fn new(name: &'static str, summary: &'static str) -> Self {
        Self { name, summary }
    }
}

/// A parsed `NAME,key=value,...`.
#[derive(Clone, Debug)]
pub struct Settings {
    name: &'static str,
    values: Vec<(String, String)>,
}

impl Settings {
    /// Finds the entry that `text` names, and returns its position with the settings.
    /// `what` names the catalogue in errors, and every entry also takes the `common` keys.
    ///
    /// # Errors
    /// [`Error::Parameter`] for an unknown name, or a key that is unknown, repeated or has no value.
    pub fn parse(
        text: &str,
        what: &str,
        catalogue: &[Entry],
        common: &[Parameter],
    ) -> Result<(usize, Self)> {
        let mut parts = text.split(',').map(str::trim);
        let name = parts.next().unwrap_or_default();
        let Some(position) = catalogue.iter().position(|entry| entry.name == name) else {
            let names: Vec<_> = catalogue.iter().map(|entry| entry.name).collect();
            let cause = format!("unknown {what} {name:?}; choose from {}", names.join(", "));
            return Err(Error::Parameter(cause));
        };
        let entry = catalogue[position];
        let keys: Vec<_> = common
            .iter()
            .chain(entry.parameters)
            .map(|p| p.name)
            .collect();
        let mut settings = Self {
            name: entry.name,
            values: Vec::new(),
        };
        for part in parts {
            let Some((key, value)) = part.split_once('=').map(|(k, v)| (k.trim(), v.trim())) else {
                return Err(settings.refuse(format!("expected key=value, found {part:?}")));
            };
            if !keys.contains(&key) {
                let known = if keys.is_empty() {
                    "none".to_owned()
                } else {
                    keys.join(", ")
                };
                return Err(settings.refuse(format!("unknown key {key:?}; it takes {known}")));
            }
            if settings.text(key).is_some() {
                return Err(settings.refuse(format!("{key} is given twice")));
            }
            settings.values.push((key.to_owned(), value.to_owned()));
        }
        Ok((position, settings))
    }

    /// The value of `key` as it was written.
    pub fn text(&self, key: &str) -> Option<&str> {
        let found = self.values.iter().find(|(name, _)| name == key);
        found.map(|(_, value)| value.as_str())
    }

    /// The whole `NAME,key=value,...` again, but for the key `left_out`.
    pub fn written_without(&self, left_out: &str) -> String {
        let kept = self.values.iter().filter(|(key, _)| key != left_out);
        let settings = String::from_iter(kept.map(|(key, value)| format!(",{key}={value}")));
        format!("{}{settings}", self.name)
    }

    /// The value of `key`, if it is given.
    ///
    /// # Errors
    /// [`Error::Parameter`], which says that it must be `expected`, unless it parses and is `valid`.
    pub fn get<T: FromStr>(
        &self,
        key: &str,
        expected: &str,
        valid: impl Fn(&T) -> bool,
    ) -> Result<Option<T>> {
        let parse = |text: &str| {
            let value = text.parse().ok().filter(&valid);
            value.ok_or_else(|| self.refuse(format!("{key} must be {expected}, not {text:?}")))
        };
        self.text(key).map(parse).transpose()
    }

    /// The value of `key` as a whole number from `least` to `most`.
    ///
    /// # Errors
    /// As [`Settings::get`].
    pub fn count<T: FromStr + PartialOrd + Display>(
        &self,
        key: &str,
        least: T,
        most: T,
    ) -> Result<Option<T>> {
        let expected = format!("a whole number from {least} to {most}");
        self.get(key, &expected, |value| least <= *value && *value <= most)
    }

    /// The value of `key` as a number above 0 and at most 1.
    ///
    /// # Errors
    /// As [`Settings::get`].
    pub fn share(&self, key: &str) -> Result<Option<f64>> {
        self.get(key, "above 0 and at most 1", |x| *x > 0.0 && *x <= 1.0)
    }

    /// An error that names this family or estimator.
    pub fn refuse(&self, cause: impl Display) -> Error {
        Error::Parameter(format!("{}: {cause}", self.name))
    }
}
