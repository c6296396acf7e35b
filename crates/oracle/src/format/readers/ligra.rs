//! The text form of Ligra and GBBS: a title, n, m, the offset of each vertex's list, and the m
//! targets, from 0. Under the title "WeightedAdjacencyGraph", m weights follow.

use super::info::FormatInfo;
use crate::error::Result;
use crate::format::bytes::input::Input;
use crate::format::bytes::lines::{integer, words};
use crate::format::draft::Draft;
use crate::format::fault::{self, check_count, shown};
use crate::format::options::{ReadOptions, Reading};
use crate::format::table::parse_weight;
use crate::graph::Kind;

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
    let mut draft = Draft {
        notes,
        ..Draft::numbered(0, [n, m], kind)?
    };
    let (mut offsets, mut source, mut count) = (Vec::<u64>::new(), 0, 0u64);
    let edges = &mut draft.edges;
    let mut add = |word: &[u8]| {
        count += 1;
        let number = |what: &str, range: std::ops::Range<u64>| {
            let fault = || {
                format!(
                    "the {what} {} is not from {} to below {}",
                    shown(word),
                    range.start,
                    range.end
                )
            };
            integer(word)
                .filter(|value| range.contains(value))
                .ok_or_else(fault)
        };
        match count.checked_sub(4) {
            Some(index) if index < n => {
                let range = offsets.last().map_or(0..1, |&last| last..m + 1);
                offsets.push(number("offset", range)?);
            }
            Some(index) if index < n + m => {
                source += offsets
                    .iter()
                    .skip(source + 1)
                    .take_while(|&&o| o <= index - n)
                    .count();
                edges
                    .pairs
                    .push([source as u32, number("target", 0..n)? as u32]);
            }
            Some(_) if weighted && kind == Kind::Weighted => {
                edges.weights.push(parse_weight(word)?)
            }
            _ => {}
        }
        Ok::<(), String>(())
    };
    input.each_line(|line, text| {
        words(text)
            .try_for_each(&mut add)
            .map_err(|c| fault::at(line, c))
    })?;
    check_count(
        2,
        "numbers",
        n + m * (1 + u64::from(weighted)),
        count.saturating_sub(3),
    )?;
    draft.finish(options)
}
