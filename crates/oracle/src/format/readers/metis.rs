//! METIS files: "N M [FMT [NCON]]", then line i lists the neighbours of vertex i, from 1.
//!
//! The three digits of FMT tell whether a line starts with the vertex's size, whether NCON vertex
//! weights follow, and whether each neighbour has an edge weight.

use super::info::FormatInfo;
use crate::error::Result;
use crate::format::bytes::input::Input;
use crate::format::bytes::lines::{integers, lines, words};
use crate::format::draft::GraphDraft;
use crate::format::fault;
use crate::format::labels::names::number_up_to;
use crate::format::options::{ReadOptions, Reading};
use crate::format::table::parse_weight;
use crate::graph::Kind;
use crate::graph::build::Edges;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

pub(super) const FORMAT: FormatInfo = FormatInfo {
    detect: |input| evidence(input).is_some(),
    ..FormatInfo::new(
        "metis",
        "METIS adjacency lines, with or without weights",
        read,
    )
};

struct Header {
    n: u64,
    m: u64,
    /// How many numbers on each line describe the vertex.
    skipped: usize,
    weighted: bool,
}

impl Header {
    fn of(line: &[u8]) -> Option<Self> {
        let numbers = integers(line).filter(|numbers| (2..=4).contains(&numbers.len()))?;
        let n = numbers[0];
        let m = numbers[1];
        let fmt = numbers.get(2).copied().unwrap_or(0);
        let ncon = numbers.get(3).map_or(1, |&ncon| ncon.max(1));
        if ncon > u16::MAX.into() {
            return None;
        }
        let size = fmt / 100;
        let weights = fmt / 10 % 10;
        let weighted = fmt % 10;
        (size.max(weights).max(weighted) <= 1).then(|| Self {
            n,
            m,
            skipped: (size + weights * ncon) as usize,
            weighted: weighted == 1,
        })
    }

    /// Adds the edges on the line of vertex `u`, with their weights if these are to be `kept`.
    fn add(&self, u: u64, line: &[u8], edges: &mut Edges, kept: bool) -> Result<()> {
        let n = self.n;
        let mut words = words(line).peekable();
        if u >= n && words.peek().is_some() {
            return Err(fault::whole(format!(
                "the header states {n} vertices, and this line is one more"
            )));
        }
        if u < n && words.by_ref().take(self.skipped).count() < self.skipped {
            return Err(fault::whole("the line lacks the vertex's size or weights"));
        }
        while let Some(word) = words.next() {
            let v = number_up_to(n, word).map_err(fault::whole)?;
            edges.push([u as u32, (v - 1) as u32])?;
            match self.weighted.then(|| words.next()) {
                Some(None) => return Err(fault::whole("the last neighbour's weight is missing")),
                Some(Some(weight)) if kept => edges
                    .weights
                    .push(parse_weight(weight).map_err(fault::whole)?),
                _ => {}
            }
        }
        Ok(())
    }

    /// Whether each of the M edges is listed at both its ends, which are one for a self-loop.
    fn lists_both_ends(&self, pairs: &[[u32; 2]]) -> bool {
        let loops = pairs.iter().filter(|[u, v]| u == v).count();
        [0, loops]
            .map(|extra| (pairs.len() + extra) as u64)
            .contains(&self.m.saturating_mul(2))
    }
}

fn is_comment(line: &[u8]) -> bool {
    line.trim_ascii_start().starts_with(b"%")
}

/// How well the head shows that a file is METIS.
#[derive(PartialEq)]
enum Evidence {
    Strong,
    /// The counts fit, but no edge has both its ends in the head.
    Weak,
}

/// Nothing marks the format, so the head must hold up as METIS in a way that an edge list would
/// not: its lines differ in length, it lists each edge at both ends, or its degrees add up to M.
fn evidence(input: &Input) -> Option<Evidence> {
    let content = lines(input.head()).filter(|line| !is_comment(line));
    let mut rows = content.skip_while(|line| line.trim_ascii().is_empty());
    let header = rows.next().and_then(Header::of)?;
    let mut widths = rows
        .clone()
        .map(|line| words(line).count())
        .filter(|&width| width > 0);
    let first = widths.next();
    let ragged = widths.take(1000).any(|width| Some(width) != first);
    if input.has_ending("metis") || (ragged && input.has_ending("graph")) {
        return Some(Evidence::Strong);
    }
    let mut edges = Edges::default();
    let mut count = 0;
    for line in rows {
        if header.add(count, line, &mut edges, false).is_err() {
            return None;
        }
        count += 1;
    }
    let pairs = &mut edges.pairs;
    let counts_agree = header.lists_both_ends(pairs) || (ragged && pairs.len() as u64 == header.m);
    if input.head_is_all() && !counts_agree {
        return None;
    }
    if ragged && input.head_is_all() && count >= header.n {
        return Some(Evidence::Strong);
    }
    let adds_up =
        pairs.len() as u128 * u128::from(header.n) / 2 == u128::from(header.m) * u128::from(count);
    pairs.retain(|&[_, v]| u64::from(v) < count);
    if pairs.is_empty() {
        return (!input.head_is_all() && (adds_up || ragged)).then_some(Evidence::Weak);
    }
    pairs.sort_unstable();
    let mirrored = |&[u, v]: &[u32; 2]| u != v && pairs.binary_search(&[v, u]).is_ok();
    pairs.iter().all(mirrored).then_some(Evidence::Strong)
}

/// Whether each pair has its reverse, by a sum in which the two cancel out.
fn is_symmetric(pairs: &[[u32; 2]]) -> bool {
    let hash = |pair: [u32; 2]| BuildHasherDefault::<DefaultHasher>::default().hash_one(pair);
    let add =
        |sum: u64, &[u, v]: &[u32; 2]| sum.wrapping_add(hash([u, v])).wrapping_sub(hash([v, u]));
    pairs.iter().fold(0, add) == 0
}

fn read(mut input: Input, options: &ReadOptions) -> Result<Reading> {
    let is_guess = options.format.is_none() && evidence(&input) == Some(Evidence::Weak);
    let is_content = |line: &[u8]| !line.is_empty() && !is_comment(line);
    let first = input.take_line(is_content)?.unwrap_or_default();
    let line = first.line;
    let header = Header::of(&first.text)
        .ok_or_else(|| first.is_not("the header must be \"N M [FMT [NCON]]\""))?;
    let Header { n, m, .. } = header;
    let mut notes = Vec::new();
    if options.format.is_none() {
        notes.push("the file was read as METIS; --format edges reads an edge list".to_owned());
    }
    let kind = options.kind_for(
        header.weighted.then_some("METIS's edge weights"),
        &mut notes,
    );
    let mut draft = GraphDraft::numbered(1, n, m.saturating_mul(2), kind)?;
    let mut count = 0;
    input.each_line(|_, line| {
        if !is_comment(line) {
            header.add(count, line, &mut draft.edges, kind == Kind::Weighted)?;
            count += 1;
        }
        Ok(())
    })?;
    if is_guess && !is_symmetric(&draft.edges.pairs) {
        let cause = "the file starts as METIS would, but lists some edge at one end only; \
                     --format metis reads it so, and --format edges as an edge list";
        return Err(fault::at(line, cause));
    }
    // Editors drop the empty lines of the last vertices, so a full count of edges will do.
    if !header.lists_both_ends(&draft.edges.pairs) {
        fault::check_count(line, "vertices", n, count.min(n))?;
        let listed = draft.edges.pairs.len();
        if listed as u64 != m {
            let cause =
                format!("the header states {m} edges, but the lines list {listed} neighbours");
            return Err(fault::at(line, format!("{cause}, and not twice as many")));
        }
        notes.push("the header counts each listed neighbour, so the edges are directed".to_owned());
    }
    GraphDraft { notes, ..draft }.finish(options)
}
