//! What both kinds of certificate share on disk: a version, a digest, and a line for each item.

use crate::error::{Error, Result};
use pprlab_oracle::write_atomically;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use sha2::{Digest, Sha256};
use std::path::Path;

#[derive(Deserialize)]
struct Head {
    version: u64,
    /// Only the certificate of a bound has it.
    format: Option<String>,
}

/// The key `format` of the file, if it can be read and has one.
pub(crate) fn format_of(path: &Path) -> Option<String> {
    serde_json::from_slice::<Head>(&std::fs::read(path).ok()?)
        .ok()?
        .format
}

pub(crate) fn read<T: DeserializeOwned>(path: &Path, newest: u64) -> Result<T> {
    let refuse = |cause: String| Error::Certificate(format!("{}: {cause}", path.display()));
    let bytes = std::fs::read(path).map_err(|cause| refuse(cause.to_string()))?;
    let malformed = |cause| refuse(format!("not a certificate: {cause}"));
    let Head { version, .. } = serde_json::from_slice(&bytes).map_err(malformed)?;
    if !(1..=newest).contains(&version) {
        return Err(refuse(format!(
            "its version is {version}, and this pprlab reads up to {newest}"
        )));
    }
    serde_json::from_slice(&bytes).map_err(malformed)
}

/// Writes atomically, with a line for each key and for each object in a list.
pub(crate) fn write(certificate: &impl Serialize, path: &Path) -> Result<()> {
    Ok(write_atomically(path, |out| {
        let value = serde_json::to_value(certificate)?;
        let mut separator = "{";
        for (key, value) in value.as_object().into_iter().flatten() {
            write!(out, "{separator}\n  \"{key}\": ")?;
            separator = ",";
            match value
                .as_array()
                .filter(|items| items.first().is_some_and(|v| v.is_object()))
            {
                Some(items) => {
                    let lines: Vec<String> = items.iter().map(ToString::to_string).collect();
                    write!(out, "[\n    {}\n  ]", lines.join(",\n    "))?;
                }
                None => write!(out, "{value}")?,
            }
        }
        writeln!(out, "\n}}")
    })?)
}

/// The SHA-256 of all keys but `digest`, as canonical JSON. It reveals accidents only.
pub(crate) fn digest(certificate: &impl Serialize) -> String {
    // Only a path that is not UTF-8 fails here, and `write` reports that.
    let mut facts = serde_json::to_value(certificate).unwrap_or_default();
    facts["digest"] = Value::Null;
    canonical(&mut facts);
    format!("{:x}", Sha256::digest(facts.to_string()))
}

/// Sorts keys and drops those that are null or false, so that an option which a later release adds
/// leaves the digests of earlier certificates as they are.
fn canonical(value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(canonical),
        Value::Object(fields) => {
            fields.retain(|_, field| !matches!(field, Value::Null | Value::Bool(false)));
            fields.sort_keys();
            fields.values_mut().for_each(canonical);
        }
        _ => {}
    }
}
