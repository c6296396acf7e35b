//! The `.properties` file, which tells how the `.graph` file is coded.

use super::bits::Code;
use crate::error::Result;
use crate::format::fault::{self, shown};

pub(super) struct Properties {
    pub(super) n: u64,
    pub(super) m: u64,
    /// How far back a list may refer.
    pub(super) window: u64,
    /// The shortest run of successors that is stored as an interval; 0 if none is.
    pub(super) min_interval: u64,
    pub(super) outdegrees: Code,
    pub(super) references: Code,
    pub(super) block_count: Code,
    pub(super) blocks: Code,
    pub(super) intervals: Code,
    pub(super) residuals: Code,
}

impl Properties {
    pub(super) fn parse(text: &str) -> Result<Self> {
        let get = |key: &str| {
            let mut entries = text.lines().filter_map(|line| line.split_once('='));
            entries
                .rfind(|entry| entry.0.trim() == key)
                .map(|entry| entry.1.trim())
        };
        let unread = |key: &str, value: &str| {
            fault::whole(format!(
                "pprlab does not read graphs with {key} {}",
                shown(value.as_bytes())
            ))
        };
        let number = |key: &str| {
            let value = get(key).and_then(|value| value.parse::<u64>().ok());
            value.ok_or_else(|| fault::whole(format!("the property {key} is missing or no number")))
        };
        for (key, known) in [
            ("graphclass", "BVGraph"),
            ("endianness", "big"),
            ("version", "0"),
        ] {
            if let Some(value) = get(key).filter(|value| value.rsplit('.').next() != Some(known)) {
                return Err(unread(key, value));
            }
        }
        let k = get("zetak").map_or(Ok(3), |_| number("zetak"))?;
        if !(1..=16).contains(&k) {
            return Err(unread("zetak", &k.to_string()));
        }
        let mut properties = Self {
            n: number("nodes")?,
            m: number("arcs")?,
            window: number("windowsize")?,
            min_interval: number("minintervallength")?,
            outdegrees: Code::Gamma,
            references: Code::Unary,
            block_count: Code::Gamma,
            blocks: Code::Gamma,
            intervals: Code::Gamma,
            residuals: Code::Zeta(k),
        };
        // Only webgraph-rs states the endianness. It has one code for the blocks and their count,
        // where the Java library has two.
        let is_rust = get("endianness").is_some();
        let flags = get("compressionflags")
            .unwrap_or_default()
            .split('|')
            .map(str::trim);
        for flag in flags.filter(|flag| !flag.is_empty() && !flag.starts_with("OFFSETS_")) {
            let (part, code) = flag.rsplit_once('_').unwrap_or_default();
            let code = match code {
                "UNARY" => Code::Unary,
                "GAMMA" => Code::Gamma,
                "DELTA" => Code::Delta,
                "ZETA" => Code::Zeta(k),
                _ => return Err(unread("the compression flag", flag)),
            };
            *match part {
                "OUTDEGREES" => &mut properties.outdegrees,
                "REFERENCES" => &mut properties.references,
                "BLOCK_COUNT" => &mut properties.block_count,
                "BLOCKS" => &mut properties.blocks,
                "INTERVALS" if is_rust => &mut properties.intervals,
                "RESIDUALS" => &mut properties.residuals,
                _ => return Err(unread("the compression flag", flag)),
            } = code;
            if is_rust && part == "BLOCKS" {
                properties.block_count = code;
            }
        }
        Ok(properties)
    }
}
