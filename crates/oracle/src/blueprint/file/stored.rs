//! The keys of a blueprint's file, before any is checked against another.

use crate::graph::Kind;
use serde::Deserialize;
use serde::de::{Deserializer, IgnoredAny, Visitor};
use std::collections::BTreeMap;
use std::fmt;
use toml::Spanned;

/// Version 2 adds the table `swap`.
const VERSION: u64 = 2;

/// A table of formulas. The spans give the order of the file.
pub(super) type Table = BTreeMap<String, Spanned<Text>>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Stored {
    #[serde(rename = "version")]
    _version: Option<u64>,
    #[serde(default)]
    pub(super) about: String,
    #[serde(default)]
    pub(super) kind: Kind,
    pub(super) target: String,
    pub(super) source: Option<String>,
    #[serde(default)]
    pub(super) values: Table,
    pub(super) groups: Table,
    #[serde(default)]
    pub(super) links: Vec<StoredLink>,
    /// The proof of a lower bound reads it from the text.
    #[serde(rename = "swap")]
    _swap: Option<IgnoredAny>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct StoredLink {
    pub(super) from: String,
    pub(super) to: String,
    pub(super) degree: Option<Text>,
    pub(super) tree: Option<Text>,
    pub(super) weight: Option<Text>,
    #[serde(default)]
    pub(super) both: bool,
}

/// Why a text is no blueprint, and on which line if that is known.
pub(super) struct Fault {
    pub(super) line: Option<u64>,
    pub(super) cause: String,
}

impl Stored {
    pub(super) fn parse(text: &str) -> Result<Self, Fault> {
        // The version goes first, since a later one may have keys that this one refuses.
        #[derive(Deserialize)]
        struct Header {
            version: Option<u64>,
            swap: Option<IgnoredAny>,
        }
        let header: Header = toml::from_str(text).map_err(|error| fault(text, &error))?;
        let refuse = |cause| Err(Fault { line: None, cause });
        match header.version {
            Some(version) if !(1..=VERSION).contains(&version) => {
                return refuse(format!(
                    "its version is {version}, and this pprlab reads up to version {VERSION}"
                ));
            }
            Some(1) if header.swap.is_some() => {
                return refuse("swap: this table needs `version = 2`".to_owned());
            }
            _ => {}
        }
        toml::from_str(text).map_err(|error| fault(text, &error))
    }
}

fn fault(text: &str, error: &toml::de::Error) -> Fault {
    let line_at = |byte| text.bytes().take(byte).filter(|&b| b == b'\n').count() as u64 + 1;
    Fault {
        line: error.span().map(|span| line_at(span.start)),
        cause: error.message().trim().to_owned(),
    }
}

/// The entries of `table` in the order of the file.
pub(super) fn in_order(table: Table) -> Vec<(String, String)> {
    let mut entries = Vec::from_iter(table);
    entries.sort_by_key(|(_, text)| text.span().start);
    let plain = |(name, text): (String, Spanned<Text>)| (name, text.into_inner().0);
    entries.into_iter().map(plain).collect()
}

/// A formula as it was written: in quotes, or as a bare number.
pub(super) struct Text(pub(super) String);

impl<'de> Deserialize<'de> for Text {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(TextVisitor)
    }
}

struct TextVisitor;

impl Visitor<'_> for TextVisitor {
    type Value = Text;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a number, or a formula in quotes")
    }

    fn visit_str<E>(self, text: &str) -> Result<Text, E> {
        Ok(Text(text.to_owned()))
    }

    fn visit_i64<E>(self, number: i64) -> Result<Text, E> {
        Ok(Text(number.to_string()))
    }

    fn visit_f64<E>(self, number: f64) -> Result<Text, E> {
        Ok(Text(format!("{number:?}")))
    }
}
