//! A TOML table whose keys are taken one by one, so that every error names its key.

use anyhow::{Error, Result, anyhow};
use serde::de::DeserializeOwned;
use std::fmt::Display;
use toml::{Table, Value};

pub(super) struct Keys {
    /// The way to this table, such as `graphs[2].`.
    path: String,
    table: Table,
    asked: Vec<&'static str>,
}

impl Keys {
    pub(super) fn new(path: impl Into<String>, table: Table) -> Self {
        Self {
            path: path.into(),
            table,
            asked: Vec::new(),
        }
    }

    pub(super) fn path(&self, key: &str) -> String {
        format!("{}{key}", self.path)
    }

    pub(super) fn refuse(&self, key: &str, cause: impl Display) -> Error {
        refuse(&self.path(key), cause)
    }

    fn convert<T: DeserializeOwned>(&self, key: &str, value: Value) -> Result<T> {
        let refused = |cause: toml::de::Error| self.refuse(key, cause.message());
        value.try_into().map_err(refused)
    }

    pub(super) fn take<T: DeserializeOwned>(&mut self, key: &'static str) -> Result<Option<T>> {
        self.asked.push(key);
        self.hidden(key)
    }

    /// A key that programs write, and that no error offers.
    pub(super) fn hidden<T: DeserializeOwned>(&mut self, key: &str) -> Result<Option<T>> {
        let value = self.table.remove(key);
        value.map(|value| self.convert(key, value)).transpose()
    }

    /// A whole number from 1 to `most`.
    pub(super) fn count(&mut self, key: &'static str, most: u64) -> Result<Option<u64>> {
        match self.take::<Value>(key)? {
            None => Ok(None),
            Some(Value::Integer(count)) if count >= 1 && count as u64 <= most => {
                Ok(Some(count as u64))
            }
            Some(other) => Err(self.refuse(
                key,
                format!("must be a whole number from 1 to {most}, not {other}"),
            )),
        }
    }

    /// A list, for which one value may stand alone.
    pub(super) fn list<T: DeserializeOwned>(
        &mut self,
        key: &'static str,
    ) -> Result<Option<Vec<T>>> {
        let values = self.take(key)?.map(listed);
        let convert = |values: Vec<_>| values.into_iter().map(|v| self.convert(key, v)).collect();
        values.map(convert).transpose()
    }

    /// A list of tables, for each of which a string may stand as the value of its key `short`.
    pub(super) fn tables(&mut self, key: &'static str, short: &str) -> Result<Option<Vec<Self>>> {
        let values = self.list::<Value>(key)?;
        let open = |(index, value)| {
            let table = match value {
                Value::Table(table) => table,
                text @ Value::String(_) => Table::from_iter([(short.to_owned(), text)]),
                other => return Err(self.refuse(key, format!("{other} is no string or table"))),
            };
            Ok(Self::new(format!("{}[{index}].", self.path(key)), table))
        };
        let open_all = |values: Vec<_>| values.into_iter().enumerate().map(open).collect();
        values.map(open_all).transpose()
    }

    /// The keys that nothing has asked for.
    pub(super) fn left(&self) -> Table {
        self.table.clone()
    }

    /// The error for a key that means nothing here.
    pub(super) fn unknown(&self, key: &str) -> Error {
        let known = self.asked.join(", ");
        self.refuse(key, format!("unknown key; the keys here are {known}"))
    }

    /// Refuses any key that is left.
    pub(super) fn finish(&self) -> Result<()> {
        let left = self.table.keys().next();
        left.map_or(Ok(()), |key| Err(self.unknown(key)))
    }
}

pub(super) fn refuse(path: &str, cause: impl Display) -> Error {
    anyhow!("key `{path}`: {cause}")
}

pub(super) fn listed(value: Value) -> Vec<Value> {
    match value {
        Value::Array(values) => values,
        value => vec![value],
    }
}
