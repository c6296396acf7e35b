//! A sequential decoder for the BV form of Boldi and Vigna.
//!
//! A list is its length, blocks copied from one of the last few lists, intervals, and the gaps
//! between the remaining successors. The `webgraph` crate decodes it too, but panics on a cut-off
//! file; here every count is checked before it is used.

mod bits;
mod properties;

use crate::error::{Error, Result};
use crate::format::draft::GraphDraft;
use crate::format::fault;
use crate::format::options::ReadOptions;
use crate::graph::pages;
use crate::memory::check_memory;
use bits::Bits;
use properties::Properties;
use std::path::Path;

pub(super) fn read(path: &Path, options: &ReadOptions) -> Result<GraphDraft> {
    let described = path.with_extension("properties");
    let properties = Properties::parse(&String::from_utf8_lossy(&content(&described)?));
    let properties = properties.map_err(|error| fault::in_file(error, &described))?;
    let Properties { n, m, .. } = properties;
    let mut draft = GraphDraft::numbered(0, n, m, options.kind.unwrap_or_default())?;
    pages::reserve(&mut draft.edges.pairs, m as usize);
    let bytes = content(&path.with_extension("graph"))?;
    let mut decoder = Decoder {
        bits: Bits::new(&bytes),
        properties: &properties,
        pairs: &mut draft.edges.pairs,
        starts: Vec::new(),
    };
    if let Some(u) = (0..n).find(|&u| decoder.list(u).is_none()) {
        let cause = "the graph is cut off or damaged, or the properties are another graph's";
        return Err(fault::whole(format!(
            "the list of vertex {u} cannot be decoded: {cause}"
        )));
    }
    let found = draft.edges.pairs.len();
    if found as u64 != m {
        let cause = format!("the properties state {m} arcs, but the graph has {found}");
        return Err(fault::whole(cause));
    }
    Ok(draft)
}

fn content(path: &Path) -> Result<Vec<u8>> {
    let failed = |cause| Error::io(path, cause);
    let size = path.metadata().map_err(failed)?.len();
    check_memory(size, || format!("the {size} bytes of the file"))?;
    std::fs::read(path).map_err(failed)
}

struct Decoder<'a> {
    bits: Bits<'a>,
    properties: &'a Properties,
    pairs: &'a mut Vec<[u32; 2]>,
    /// Where each list so far starts in `pairs`.
    starts: Vec<usize>,
}

impl Decoder<'_> {
    fn list(&mut self, u: u64) -> Option<()> {
        let properties = self.properties;
        let start = self.pairs.len();
        self.starts.push(start);
        let degree = self.bits.read(properties.outdegrees)?;
        let end = Some(start as u64 + degree).filter(|&end| end <= properties.m)?;
        let left = |decoder: &Self| end.checked_sub(decoder.pairs.len() as u64);
        if degree > 0 && properties.window > 0 {
            self.copy_blocks(u)?;
        }
        if left(self)? > 0 && properties.min_interval > 0 {
            let mut after = None;
            for _ in 0..self.bits.read(properties.intervals)? {
                let first = follow(u, after, self.bits.read(properties.intervals)?)?;
                let len = self
                    .bits
                    .read(properties.intervals)?
                    .checked_add(properties.min_interval)?;
                left(self)?.checked_sub(len)?;
                (first..first + len).try_for_each(|v| self.push(u, v))?;
                after = Some(first + len);
            }
        }
        let mut after = None;
        for _ in 0..left(self)? {
            let v = follow(u, after, self.bits.read(properties.residuals)?)?;
            self.push(u, v)?;
            after = Some(v);
        }
        let list = &mut self.pairs[start..];
        list.sort_by_key(|pair| pair[1]);
        list.is_sorted_by(|a, b| a[1] < b[1]).then_some(())
    }

    /// Blocks of an earlier list are copied and skipped in turn, and its rest is one more block.
    fn copy_blocks(&mut self, u: u64) -> Option<()> {
        let back = self.bits.read(self.properties.references)?;
        if back == 0 {
            return Some(());
        }
        let earlier = u
            .checked_sub(back)
            .filter(|_| back <= self.properties.window)? as usize;
        let mut from = self.starts[earlier];
        let end = self.starts[earlier + 1];
        let count = self.bits.read(self.properties.block_count)?;
        for block in 0..=count {
            let mut to = end;
            if block < count {
                // Only the first block may be empty.
                let len = self.bits.read(self.properties.blocks)? + u64::from(block > 0);
                to = Some(from as u64 + len).filter(|&to| to <= end as u64)? as usize;
            }
            if block % 2 == 0 {
                (from..to).try_for_each(|at| self.push(u, self.pairs[at][1].into()))?;
            }
            from = to;
        }
        Some(())
    }

    fn push(&mut self, u: u64, v: u64) -> Option<()> {
        (v < self.properties.n).then(|| self.pairs.push([u as u32, v as u32]))
    }
}

/// A gap counts from the value before it. The first counts from `u`, and odd ones go down.
fn follow(u: u64, after: Option<u64>, gap: u64) -> Option<u64> {
    match after {
        Some(before) => Some(before + gap + 1),
        None if gap.is_multiple_of(2) => Some(u + gap / 2),
        None => u.checked_sub(gap.div_ceil(2)),
    }
}
