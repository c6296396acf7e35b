//! The text form of Ligra and GBBS: a title, n, m, the offset of each vertex's list, and the m
//! targets, from 0. Under the title "WeightedAdjacencyGraph", m weights follow.

use super::info::FormatInfo;
use crate::error::Result;
use crate::format::bytes::input::Input;
use crate::format::bytes::lines::{integer, words};
use crate::format::draft::GraphDraft;
use crate::format::fault::{self, check_count, shown};
use crate::format::options::{ReadOptions, Reading};
use crate::format::table::parse_weight;
use crate::graph::Kind;
use crate::graph::build::Edges;
use std::ops::Range;

pub(super) const FORMAT: FormatInfo = FormatInfo {
    aliases: &["gbbs"],
    detect: |input| is_weighted(input).is_some(),
    ..FormatInfo::new("ligra", "the AdjacencyGraph of Ligra and GBBS", read)
};

fn is_weighted(input: &Input) -> Option<bool> {
    match words(input.head()).next()? {
        b"AdjacencyGraph" => Some(false),
        b"WeightedAdjacencyGraph" => Some(true),
        _ => None,
    }
}

/// The words before the offsets: the title, n and m.
const HEADING: u64 = 3;

/// The numbers of a file, taken one at a time.
struct Numbers {
    n: u64,
    m: u64,
    keeps_weights: bool,
    /// The words so far.
    count: u64,
    offsets: Vec<u64>,
    /// The vertex whose list is being read.
    source: usize,
    edges: Edges,
}

impl Numbers {
    fn add(&mut self, word: &[u8]) -> Result<(), String> {
        let Self { n, m, .. } = *self;
        let index = self.count.checked_sub(HEADING);
        self.count += 1;
        match index {
            Some(index) if index < n => {
                let range = self.offsets.last().map_or(0..1, |&last| last..m + 1);
                self.offsets.push(number_in(range, "offset", word)?);
            }
            Some(index) if index < n + m => {
                let later = self.offsets.iter().skip(self.source + 1);
                self.source += later.take_while(|&&offset| offset <= index - n).count();
                let target = number_in(0..n, "target", word)?;
                self.edges.pairs.push([self.source as u32, target as u32]);
            }
            Some(index) if index < n + 2 * m && self.keeps_weights => {
                self.edges.weights.push(parse_weight(word)?)
            }
            _ => {}
        }
        Ok(())
    }
}

fn number_in(range: Range<u64>, what: &str, word: &[u8]) -> Result<u64, String> {
    let Range { start, end } = range;
    let number = integer(word).filter(|number| range.contains(number));
    number.ok_or_else(|| {
        format!(
            "the {what} {} is not from {start} to below {end}",
            shown(word)
        )
    })
}

fn read(mut input: Input, options: &ReadOptions) -> Result<Reading> {
    let weighted = is_weighted(&input)
        .ok_or_else(|| fault::at(1, "a Ligra file starts with \"AdjacencyGraph\""))?;
    let size: Option<Vec<u64>> = words(input.head()).skip(1).take(2).map(integer).collect();
    let Some(&[n, m]) = size.as_deref() else {
        return Err(fault::at(2, "n and m are expected below the title"));
    };
    let mut notes = Vec::new();
    let kind = options.kind_for(
        weighted.then_some("the numbers behind the targets"),
        &mut notes,
    );
    let mut draft = GraphDraft {
        notes,
        ..GraphDraft::numbered(0, n, m, kind)?
    };
    let mut numbers = Numbers {
        n,
        m,
        keeps_weights: weighted && kind == Kind::Weighted,
        count: 0,
        offsets: Vec::new(),
        source: 0,
        edges: Edges::default(),
    };
    input.each_line(|_, text| {
        words(text).try_for_each(|word| numbers.add(word).map_err(fault::whole))
    })?;
    let stated = n + m * (1 + u64::from(weighted));
    check_count(2, "numbers", stated, numbers.count.saturating_sub(HEADING))?;
    draft.edges = numbers.edges;
    draft.finish(options)
}
