//! A certificate on disk: a version, a digest, and a line for each item.

pub(crate) use super::digest::digest;
use crate::error::{Error, Result};
use pprlab_oracle::{check_memory, write_atomically};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::ser::{Formatter, Serializer};
use std::io::{self, Write};
use std::path::Path;

/// The peak of reading a certificate and computing its digest, for each byte of its file. A list of
/// labels takes most: one of 6 digits has 9 bytes in the file, and 56 as a string in a vector that
/// may be half empty.
const BYTES_PER_FILE_BYTE: u64 = 10;

/// The keys that say how to read the rest.
#[derive(Deserialize)]
struct Label {
    version: u64,
    /// Only the certificate of a bound has it.
    format: Option<String>,
}

/// The key `format` of the file, if it can be read and has one.
pub(crate) fn format_of(path: &Path) -> Option<String> {
    let file = io::BufReader::new(std::fs::File::open(path).ok()?);
    serde_json::from_reader::<_, Label>(file).ok()?.format
}

/// Reads a certificate whose version is from 1 to `newest`.
pub(crate) fn read<T: DeserializeOwned>(path: &Path, newest: u64) -> Result<T> {
    let refuse = |cause: String| Error::Certificate(format!("{}: {cause}", path.display()));
    let size = std::fs::metadata(path).map_or(0, |file| file.len());
    check_memory(size.saturating_mul(BYTES_PER_FILE_BYTE), || {
        format!("the contents of {}", path.display())
    })?;
    let bytes = std::fs::read(path).map_err(|cause| refuse(cause.to_string()))?;
    let malformed = |cause| refuse(format!("not a certificate: {cause}"));
    let Label { version, .. } = serde_json::from_slice(&bytes).map_err(malformed)?;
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
        let mut serializer = Serializer::with_formatter(&mut *out, Lines::default());
        certificate.serialize(&mut serializer)?;
        writeln!(out)
    })?)
}

/// The depth of the certificate's own keys.
const KEYS: usize = 1;
/// The depth of the items in a list that is the value of such a key.
const ITEMS: usize = 2;

/// Compact JSON, but for the line breaks that [`write()`] promises.
#[derive(Default)]
struct Lines {
    /// The number of objects and lists that are open.
    depth: usize,
    /// Whether the present key of the certificate has a list,
    is_in_list: bool,
    /// and whether that has shown an object.
    has_lines: bool,
}

impl Formatter for Lines {
    fn begin_object<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        if self.depth == ITEMS && self.is_in_list {
            self.has_lines = true;
            out.write_all(b"\n    ")?;
        }
        self.depth += 1;
        out.write_all(b"{")
    }

    fn end_object<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        if self.depth == KEYS {
            out.write_all(b"\n")?;
        }
        self.depth -= 1;
        out.write_all(b"}")
    }

    fn begin_object_key<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        if !first {
            out.write_all(b",")?;
        }
        if self.depth == KEYS {
            self.is_in_list = false;
            self.has_lines = false;
            out.write_all(b"\n  ")?;
        }
        Ok(())
    }

    fn begin_object_value<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        out.write_all(if self.depth == KEYS { b": " } else { b":" })
    }

    fn begin_array<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.is_in_list |= self.depth == KEYS;
        self.depth += 1;
        out.write_all(b"[")
    }

    fn end_array<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        if self.depth == ITEMS && self.has_lines {
            out.write_all(b"\n  ")?;
        }
        self.depth -= 1;
        out.write_all(b"]")
    }
}
